//! `vector`, `stack`, `queue`, `pair`, and the algorithms that coursework uses on them.

use crate::port::translate::arguments::{Operand, Passed};
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, atom, call};
use crate::port::translate::types::{Scalar::*, Type};
use crate::port::translate::value::Value;
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

impl Translator<'_> {
    pub fn library_method(
        &mut self,
        object: Operand,
        name: &str,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        let element = match &object.value.ty {
            Type::FileStream => return self.file_stream_method(object, name, arguments),
            Type::String | Type::Stream => return self.string_method(object, name, arguments),
            Type::Vector(element)
            | Type::Array(element, _)
            | Type::Stack(element)
            | Type::Queue(element) => (**element).clone(),
            other => {
                return Advice::Library.refuse(format!("`{name}` of {}", self.describe(other)));
            }
        };
        let declaration =
            object.value.place.as_ref().map(|it| it.declaration()).unwrap_or_default();
        let item = |this: &mut Self, value: &ast::Expr| {
            this.operand(|this| {
                Ok(Value::new(this.initial(value, &element, declaration)?, element.clone()))
            })
        };
        let count = |this: &mut Self, count: &ast::Expr| {
            this.operand(|this| this.expr(count).and_then(|it| this.index(it)).map(Value::size))
        };
        let zero = || Operand::from(Value::size(rust::number(0)));
        let is_queue = matches!(object.value.ty, Type::Queue(_));
        let push = if is_queue { "push_back" } else { "push" };
        let (method, operands) = match (name, arguments) {
            ("pop", []) => (if is_queue { "pop_front" } else { "pop" }, vec![]),
            ("push_back" | "push", [value]) => (push, vec![item(self, value)?]),
            ("emplace_back" | "emplace", _) => (
                push,
                vec![self.operand(|this| {
                    Ok(Value::new(this.construct(&element, arguments)?, element.clone()))
                })?],
            ),
            ("push_front", [value]) => ("insert", vec![zero(), item(self, value)?]),
            ("pop_back", []) => ("pop", vec![]),
            ("pop_front", []) => ("remove", vec![zero()]),
            ("clear", []) => ("clear", vec![]),
            ("fill", [value]) => ("fill", vec![item(self, value)?]),
            ("reserve", [length]) => ("reserve", vec![count(self, length)?]),
            ("resize", [length, value]) => {
                ("resize", vec![count(self, length)?, item(self, value)?])
            }
            ("resize", [length]) => {
                let start = self.now();
                let value = self.operand(|this| {
                    Ok(Value::new(this.default_value(&element)?, element.clone()))
                })?;
                if !self.since(start).is_pure() {
                    return Advice::Library.refuse("`resize` with a constructor that has effects");
                }
                ("resize", vec![count(self, length)?, value])
            }
            ("erase", [position]) => {
                ("remove", vec![self.operand(|this| this.position(position).map(Value::size))?])
            }
            ("insert", [position, value]) => (
                "insert",
                vec![
                    self.operand(|this| this.position(position).map(Value::size))?,
                    item(self, value)?,
                ],
            ),
            _ => {
                let vector = self.at_once(object);
                return self.inspect(vector, name, arguments);
            }
        };
        let mut all = vec![self.argument("vector", object, |this, it| {
            Ok(Passed::borrowed(this.write(&it)?.unary("&mut "), it, true))
        })?];
        for operand in operands {
            all.push(self.argument("item", operand, |_, value| Ok(value.expr.into()))?);
        }
        self.invoke(all, None, Type::Void, |mut all| all.remove(0).method(method, all))
    }

    fn inspect(&mut self, mut vector: Value, name: &str, arguments: &[ast::Expr]) -> Result<Value> {
        if let Type::Stack(element) | Type::Queue(element) = vector.ty {
            vector.ty = Type::Vector(element);
        }
        match (name, arguments) {
            ("size", []) => Ok(self.length_of(vector)),
            ("empty", []) => Ok(Value::new(vector.expr.method("is_empty", []), Bool)),
            ("data", []) => Ok(vector),
            ("at", [index]) => self.expr(index).and_then(|index| self.element(vector, index)),
            ("front", []) => self.element(vector, Value::integer(0, I32)),
            ("back" | "top", []) if !vector.expr.has_call() => {
                let last = vector.expr.clone().method("len", []).binary("-", rust::number(1));
                self.element(vector, Value::size(last))
            }
            _ => Advice::Library.refuse(format!("`{name}` of a vector")),
        }
    }

    /// The index that `v.begin() + i` or `v.end() - i` stands for.
    fn position(&mut self, iterator: &ast::Expr) -> Result<Expr> {
        match &syntax::bare(iterator).kind {
            ExprKind::Binary(operator @ ("+" | "-"), start, offset) => {
                let (start, offset) =
                    (self.position(start)?, self.expr(offset).and_then(|it| self.index(it))?);
                Ok(if start.is_zero() && *operator == "+" {
                    offset
                } else {
                    start.binary(operator, offset)
                })
            }
            _ => match end_of(iterator) {
                Some((_, "begin")) => Ok(rust::number(0)),
                Some((vector, _)) => self.expr(vector).map(|it| self.length_of(it).expr),
                None => Advice::Pointer.refuse("an iterator"),
            },
        }
    }

    pub fn algorithm_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        match (name, arguments) {
            ("make_pair", [_, _]) => {
                let (mut types, mut passed) = (Vec::new(), Vec::new());
                for operand in self.operands(arguments)? {
                    let ty = operand.value.ty.clone();
                    passed.push(self.argument("part", operand, |this, it| {
                        Ok(this.store(it, &ty, Span::default())?.into())
                    })?);
                    types.push(Box::new(ty));
                }
                return self
                    .invoke(passed, None, Type::Pair(types.remove(0), types.remove(0)), Expr::Tuple)
                    .map(Some);
            }
            ("swap", [first, second]) => {
                let (first, second) = (self.expr(first)?, self.expr(second)?);
                let is_apart = first
                    .place
                    .as_ref()
                    .zip(second.place.as_ref())
                    .is_some_and(|(a, b)| a.root != b.root);
                let (a, b) = (self.write(&first)?, self.write(&second)?);
                match (a, b) {
                    (Expr::Index(all, i), Expr::Index(same, j)) if all == same => {
                        self.run(all.change("swap", [*i, *j]))
                    }
                    (a, b) if is_apart => {
                        self.run(call("std::mem::swap", [a.borrow(true), b.borrow(true)]))
                    }
                    (a, b) => {
                        let (first, second) = (self.copy(first)?, self.copy(second)?);
                        let first = self.temporary("first", first);
                        self.run(rust::assign(a, second));
                        self.run(rust::assign(b, first));
                    }
                }
            }
            ("sort" | "reverse", [start, end]) => {
                let all = self.span_of(start, end)?;
                let place = self.write(&all)?;
                match (name, all.ty.element().and_then(Type::scalar)) {
                    ("reverse", _) => self.run(place.change("reverse", [])),
                    (_, Some(ty)) if ty.is_float() => self
                        .run(place.change("sort_by", [atom(format!("{}::total_cmp", ty.rust()))])),
                    _ if all.ty.element().is_some_and(is_ordered) => {
                        self.run(place.change("sort", []))
                    }
                    _ => {
                        return Advice::Library
                            .refuse("`sort` of what are no numbers: use `sort_by`");
                    }
                }
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::nothing()))
    }

    /// `v.begin(), v.end()` or `a, a + n`.
    fn span_of(&mut self, start: &ast::Expr, end: &ast::Expr) -> Result<Value> {
        match (end_of(start), end_of(end), &syntax::bare(end).kind) {
            (Some((vector, "begin")), Some((_, "end")), _) => {
                self.expr(vector).and_then(|it| match it.ty.element() {
                    Some(_) => Ok(it),
                    None => Advice::Library.refuse("an algorithm on what is no vector"),
                })
            }
            (_, _, ExprKind::Binary("+", array, count))
                if syntax::name(array).is_some() && syntax::name(array) == syntax::name(start) =>
            {
                let (array, count) =
                    (self.expr(array)?, self.expr(count).and_then(|it| self.index(it))?);
                let array = self.sequence(array)?;
                Ok(Value {
                    expr: array.expr.clone().index(rust::number(0).binary("..", count)),
                    ..array
                })
            }
            _ => Advice::Pointer.refuse("a range of iterators"),
        }
    }
}

/// Whether Rust has the order that C++ has.
fn is_ordered(ty: &Type) -> bool {
    match ty {
        Type::Scalar(scalar) => !scalar.is_float() && *scalar != Char,
        Type::Pair(first, second) => is_ordered(first) && is_ordered(second),
        _ => *ty == Type::String,
    }
}

/// The container and the method of `v.begin()` or `v.end()`.
fn end_of(iterator: &ast::Expr) -> Option<(&ast::Expr, &str)> {
    let ExprKind::Call(callee, _) = &syntax::bare(iterator).kind else { return None };
    match &callee.kind {
        ExprKind::Member(vector, name) if name == "begin" || name == "end" => Some((vector, name)),
        _ => None,
    }
}
