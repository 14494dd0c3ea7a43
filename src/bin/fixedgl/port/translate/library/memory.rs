//! The heap. A pointer that is given an allocation owns it: as a `Vec`, a `String` or a record.

use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, call};
use crate::port::translate::types::{Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

fn factors<'e>(expr: &'e ast::Expr, all: &mut Vec<&'e ast::Expr>) {
    match &syntax::bare(expr).kind {
        ExprKind::Binary("*", left, right) => {
            [left, right].into_iter().for_each(|it| factors(it, all))
        }
        _ => all.push(expr),
    }
}

impl Translator<'_> {
    /// `value` for a pointer of type `ty`, if it is a call of `malloc` or the like.
    pub fn allocate(&mut self, value: &ast::Expr, ty: &Type, span: Span) -> Result<Option<Expr>> {
        let value = syntax::core(value);
        let sizes = match (syntax::call(value), &value.kind) {
            (Some((name @ ("malloc" | "calloc"), sizes)), _) if self.binding(name).is_none() => {
                sizes
            }
            (_, ExprKind::New(ast::Type::Array(..), _))
                if matches!(ty, Type::Text(_) | Type::Buffer(_)) =>
            {
                &[]
            }
            _ => return Ok(None),
        };
        let element = match ty {
            Type::Text(_) | Type::Buffer(_) => {
                self.facts.learn(Fact::Edited(span));
                return Ok(Some(call("String::new", [])));
            }
            Type::Heap(element) | Type::Object(element) => element,
            _ => {
                return Advice::Pointer
                    .refuse(format!("an allocation kept as {}", self.describe(ty)));
            }
        };
        let (count, zero) = (self.count_of(sizes, element)?, self.zero(element)?);
        if let (Type::Object(_), Type::Record(record)) = (ty, &**element) {
            if count.as_integer() != Some(1) {
                self.facts.learn(Fact::Allocated(self.records[*record].span));
            }
            return Ok(Some(zero));
        }
        self.filled_vector(zero, count).map(Some)
    }

    /// How many elements fit the product of `sizes`, in bytes.
    fn count_of(&mut self, sizes: &[ast::Expr], element: &Type) -> Result<Value> {
        let (mut all, size) = (Vec::new(), self.size_of(element)?);
        sizes.iter().for_each(|size| factors(size, &mut all));
        let is_size = |this: &mut Self, it: &ast::Expr| {
            matches!(syntax::bare(it).kind, ExprKind::SizeOf(_) | ExprKind::SizeOfType(_))
                && this.unevaluated(it).is_ok_and(|it| it.as_integer() == Some(size.into()))
        };
        let own = all.iter().position(|factor| is_size(self, factor)).map(|at| all.remove(at));
        let mut count = None;
        for factor in all {
            let factor = self.expr(factor)?;
            count = Some(if let Some(count) = count {
                self.binary("*", count, factor)?
            } else {
                factor
            });
        }
        let count = count.unwrap_or(Value::integer(1, I32));
        if own.is_some() || size == 1 {
            Ok(count)
        } else {
            self.binary("/", count, Value::integer(size.into(), Size))
        }
    }

    pub fn allocate_with_new(&mut self, ty: &ast::Type, arguments: &[ast::Expr]) -> Result<Value> {
        let ast::Type::Array(element, Some(count)) = ty else {
            let ty = self.resolve(ty)?;
            let value = self.construct(&ty, arguments)?;
            return Ok(match ty {
                Type::Record(_) => Value::new(value, Type::Object(Box::new(ty))),
                _ => Value::new(rust::array([value]).unary("vec!"), Type::Heap(Box::new(ty))),
            });
        };
        let element = self.resolve(element).and_then(|it| self.storage(it, count.span))?;
        if let Type::Record(record) = element {
            self.facts.learn(Fact::Allocated(self.records[record].span));
        }
        let (count, start) = (self.expr(count)?, self.now());
        let value = self.default_value(&element)?;
        if !arguments.iter().all(|it| matches!(&it.kind, ExprKind::List(all) if all.is_empty()))
            || !self.since(start).is_pure()
        {
            return Advice::ByHand.refuse("this `new[]`");
        }
        Ok(Value::new(self.filled_vector(value, count)?, Type::Heap(Box::new(element))))
    }

    /// Rust frees a local's memory at the end of its scope, and any other's when it is replaced.
    pub fn release(&mut self, pointer: &ast::Expr) -> Result<Value> {
        let pointer = self.expr(pointer)?;
        if matches!(pointer.ty, Type::Heap(_)) && pointer.expr.owner().is_none() {
            let place = self.write(&pointer)?;
            self.run(rust::assign(place, call("Vec::new", [])));
        }
        Ok(Value::nothing())
    }

    pub fn memory_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        match (name, arguments) {
            ("free", [pointer]) => return self.release(pointer).map(Some),
            ("memset", [target, byte, size]) if syntax::is_zero(byte) => {
                self.clear_memory(target, size)?
            }
            ("ZeroMemory" | "bzero", [target, size]) => self.clear_memory(target, size)?,
            ("memcpy", [target, source, size]) => {
                let (source, target) = (self.whole(source, size)?, self.whole(target, size)?);
                if !source.ty.is_like(&target.ty) {
                    return Advice::Pointer.refuse("`memcpy` between different types");
                }
                let (value, place) = (self.copy(source)?, self.write(&target)?);
                self.run(rust::assign(place, value));
            }
            ("malloc" | "calloc" | "realloc", _) => {
                return Advice::Pointer.refuse(format!("this use of `{name}`"));
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::nothing()))
    }

    fn clear_memory(&mut self, target: &ast::Expr, size: &ast::Expr) -> Result<()> {
        let mut target = self.whole(target, size)?;
        if target.ty.is_textual() {
            target = self.buffer(target)?;
        }
        let (zero, place) = (self.zero(&target.ty)?, self.write(&target)?);
        self.run(rust::assign(place, zero));
        Ok(())
    }

    /// The variable that `pointer` points to, of which `size` must be the size.
    fn whole(&mut self, pointer: &ast::Expr, size: &ast::Expr) -> Result<Value> {
        let (mut value, size) = (self.expr(pointer)?, self.unevaluated(size)?.as_integer());
        if let Type::Pointer(target) = value.ty.clone() {
            value.ty = *target;
        }
        match Some(self.size_of(&value.ty)?.into()) == size
            && !matches!(value.ty, Type::Slice(_) | Type::Heap(_))
        {
            true => Ok(value),
            false => Advice::Pointer.refuse(
                "`memset` or `memcpy` on a part of a variable: use `fill` or `copy_from_slice`",
            ),
        }
    }
}
