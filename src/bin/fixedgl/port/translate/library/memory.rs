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
        if !arguments.iter().all(|it| matches!(&it.kind, ExprKind::List(all) if all.is_empty())) {
            return Advice::ByHand.refuse("`new[]` with a list of values");
        }
        let count = self.expr(count)?;
        Ok(Value::new(self.default_vector(&element, count)?, Type::Heap(Box::new(element))))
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
            ("memset", [target, byte, size]) => {
                let byte = self.constant_integer(byte)?.1;
                self.fill_memory(target, byte, size)?;
            }
            ("ZeroMemory" | "bzero", [target, size]) => self.fill_memory(target, 0, size)?,
            ("memcpy" | "memmove", [target, source, size]) => {
                self.copy_memory(target, source, size)?
            }
            ("malloc" | "calloc" | "realloc", _) => {
                return Advice::Pointer.refuse(format!("this use of `{name}`"));
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::nothing()))
    }

    fn fill_memory(&mut self, target: &ast::Expr, byte: i128, size: &ast::Expr) -> Result<()> {
        let (mut target, is_whole) = self.extent(target, size)?;
        if byte == 0 && is_whole {
            if target.ty.is_textual() {
                target = self.buffer(target)?;
            }
            let (zero, place) = (self.zero(&target.ty)?, self.write(&target)?);
            self.run(rust::assign(place, zero));
            return Ok(());
        }
        if target.ty.is_textual() {
            self.learn_of(&target, Fact::Bytes);
        }
        let element = target.ty.element().cloned().unwrap_or(Type::Void);
        let value = match element.scalar() {
            _ if byte == 0 => self.zero(&element)?,
            Some(ty) if !ty.is_float() && (ty.bytes() == 1 || byte == -1) => {
                self.number(Value::integer(byte, I32), ty)?
            }
            _ => return Advice::Pointer.refuse("`memset` with a byte that makes no plain value"),
        };
        let place = self.write(&target)?;
        self.run(place.change("fill", [value]));
        Ok(())
    }

    fn copy_memory(
        &mut self,
        target: &ast::Expr,
        source: &ast::Expr,
        size: &ast::Expr,
    ) -> Result<()> {
        let ((source, is_all), (target, is_whole)) =
            (self.extent(source, size)?, self.extent(target, size)?);
        if [&source, &target].iter().any(|it| matches!(it.ty, Type::Text(_) | Type::Buffer(_))) {
            [&source, &target].into_iter().for_each(|it| self.learn_of(it, Fact::Bytes));
        }
        let is_same =
            source.place.as_ref().zip(target.place.as_ref()).is_some_and(|(a, b)| a.root == b.root);
        let place = self.write(&target)?;
        match (source.ty.element(), target.ty.element()) {
            _ if is_all && is_whole && source.ty.is_like(&target.ty) => {
                let value = self.copy(source)?;
                self.run(rust::assign(place, value));
            }
            (Some(from), Some(to)) if from.is_like(to) && self.is_copy(to) => {
                let source = if is_same {
                    self.temporary("part", source.expr.method("to_vec", []))
                } else {
                    source.expr
                };
                self.run(place.change("copy_from_slice", [source.borrow(false)]));
            }
            _ => return Advice::Pointer.refuse("`memcpy` between different types"),
        }
        Ok(())
    }

    /// The `size` bytes from where `pointer` points, and whether they are one whole variable.
    fn extent(&mut self, pointer: &ast::Expr, size: &ast::Expr) -> Result<(Value, bool)> {
        let (pointer, bytes) = (self.expr(pointer)?, self.unevaluated(size)?.as_integer());
        let whole = match pointer.ty.clone() {
            Type::Pointer(target) => Value { ty: *target, ..pointer.clone() },
            _ => pointer.clone(),
        };
        let is_sized = !matches!(whole.ty, Type::Slice(_) | Type::Heap(_) | Type::Vector(_));
        if is_sized && Some(self.size_of(&whole.ty)?.into()) == bytes {
            return Ok((whole, true));
        }
        if matches!(pointer.ty, Type::Text(_) | Type::Buffer(_)) {
            self.learn_of(&pointer, Fact::Bytes);
        }
        let all = self.sequence(pointer)?;
        let Some(element) = all.ty.element().cloned() else {
            return Advice::Pointer.refuse("`memset` or `memcpy` on a part of a variable");
        };
        // A part of an element would be lost in the division.
        let each = i128::from(self.size_of(&element)?.max(1));
        let count = match bytes {
            Some(bytes) if bytes % each == 0 => Value::integer(bytes / each, Size),
            None if each == 1 || self.has_factor(size, each) => {
                self.count_of(std::slice::from_ref(size), &element)?
            }
            _ => return Advice::Pointer.refuse("`memset` or `memcpy` on a part of an element"),
        };
        let range = rust::number(0).binary("..", self.index(count)?);
        Ok((Value::new(all.expr.index(range), Type::Slice(Box::new(element))).at(all.place), false))
    }

    fn has_factor(&mut self, product: &ast::Expr, factor: i128) -> bool {
        let mut all = Vec::new();
        factors(product, &mut all);
        all.into_iter()
            .any(|it| self.unevaluated(it).is_ok_and(|it| it.as_integer() == Some(factor)))
    }
}
