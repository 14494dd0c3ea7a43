//! Elements, members and pointers. A pointer's value is the place that it points to, so taking an
//! address or following one writes no code: the borrow is written where the pointer is handed on.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{Expr, call};
use super::scope::Binding;
use super::types::{Scalar, TEXT, Type};
use super::value::{Step, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

impl Translator<'_> {
    /// Notes something of the variable or field that `value` is, or is an element of.
    pub fn learn_of(&mut self, value: &Value, fact: fn(Span) -> Fact) {
        if let Some(place) = &value.place {
            self.facts.learn(fact(place.declaration()));
        }
    }

    /// A global that is never written may stand in code that never runs, where rustc would refuse
    /// a constant.
    pub fn may_vary(&mut self, value: &Value) {
        self.learn_of(value, Fact::Computed);
    }

    pub fn length_of(&mut self, sequence: Value) -> Value {
        self.narrow(&sequence.place, Step::Length);
        Value::size(sequence.expr.method("len", []))
    }

    pub fn element(&mut self, base: Value, index: Value) -> Result<Value> {
        if let Type::Record(_) = base.ty {
            return self.call_operator("[]", vec![base, index]);
        }
        let position = index.as_integer();
        if let Type::Array(_, length) = &base.ty
            && let Some(position) = position.filter(|it| !(0..length.count.into()).contains(it))
        {
            self.may_vary(&index);
            let what = format!("element {position} of an array of {}", length.count);
            return Advice::Undefined.refuse(what);
        }
        if position.is_some_and(|position| position < 0) {
            return Advice::Pointer.refuse("a negative index");
        }
        let base = match base.ty {
            Type::Pointer(_) if position == Some(0) => return self.follow(base),
            Type::Pointer(_) => self.sequence(base)?,
            _ => base,
        };
        let index = self.index(index)?;
        let place = self.narrow(&base.place, Step::Element);
        let value = match &base.ty {
            Type::SharedBuffer(element, _) => {
                Value::new(base.expr.method("get", [index]), *element)
            }
            Type::Text(_) | Type::Buffer(_) | Type::String => {
                Value::new(call("c::byte", [self.text(base)?, index]), Scalar::Char)
            }
            ty => match ty.element() {
                Some(element) => {
                    let nesting = if matches!(ty, Type::Array(..)) { base.nesting + 1 } else { 1 };
                    Value { nesting, ..Value::new(base.expr.index(index), element.clone()) }
                }
                None => {
                    return Advice::Pointer.refuse(format!("an index into {}", self.describe(ty)));
                }
            },
        };
        Ok(value.at(place))
    }

    /// A pointer as the elements from there on.
    pub fn sequence(&mut self, pointer: Value) -> Result<Value> {
        let Type::Pointer(element) = &pointer.ty else { return Ok(pointer) };
        let ty = Type::Slice(element.clone());
        let mut place = pointer.place.clone();
        let expr = match pointer.expr.clone() {
            Expr::Index(base, index) => {
                place.iter_mut().for_each(|place| _ = place.path.pop());
                base.from(*index)
            }
            _ if pointer.is_pointer_variable => {
                self.learn_of(&pointer, Fact::Indexed);
                pointer.expr
            }
            _ => return Advice::Pointer.refuse("a pointer to one variable, used as an array"),
        };
        Ok(Value::new(expr, ty).at(place))
    }

    pub fn pointee(&mut self, pointer: &ast::Expr) -> Result<Value> {
        if let Some(Binding::Cursor(byte, _)) =
            syntax::name(pointer).and_then(|it| self.body.lookup(it))
        {
            return Ok(*byte.clone());
        }
        if let ExprKind::Postfix("++", cursor) = &syntax::bare(pointer).kind
            && let Some(Binding::Cursor(byte, span)) =
                syntax::name(cursor).and_then(|it| self.body.lookup(it))
            && self.body.stepping_cursor == Some(*span)
        {
            return Ok(*byte.clone());
        }
        let pointer = self.expr(pointer)?;
        self.follow(pointer)
    }

    pub fn follow(&mut self, pointer: Value) -> Result<Value> {
        match &pointer.ty {
            Type::Pointer(target) | Type::Object(target) => {
                Ok(Value::new(pointer.expr, (**target).clone()).at(pointer.place))
            }
            Type::Calendar => Ok(pointer),
            Type::Slice(element) => match pointer.expr.clone() {
                // `*(a + i)` is `a[i]`.
                Expr::Index(base, start) if matches!(*start, Expr::From(_)) => {
                    let index = start.children()[0].clone();
                    let place = self.narrow(&pointer.place, Step::Element);
                    Ok(Value::new(base.index(index), (**element).clone()).at(place))
                }
                _ => self.element(pointer, Value::integer(0, Scalar::I32)),
            },
            _ => self.element(pointer, Value::integer(0, Scalar::I32)),
        }
    }

    pub fn address(&mut self, place: &ast::Expr) -> Result<Value> {
        if let ExprKind::Index(base, index) = &syntax::bare(place).kind
            && matches!(self.type_of(base)?, Type::Text(_) | Type::Buffer(_) | Type::String)
            && syntax::is_zero(index)
        {
            return self.expr(base);
        }
        let value = self.expr(place)?;
        match &value.ty {
            // These have the same address as what they stand for.
            Type::Function(_) | Type::Text(_) | Type::Buffer(_) | Type::SharedBuffer(..) => {
                Ok(value)
            }
            _ if matches!(&value.expr, Expr::Call(path, _) if path == "c::byte") => {
                self.learn_of(&value, Fact::Bytes);
                Advice::Text.refuse("a pointer into a string")
            }
            ty => Ok(Value {
                nesting: value.nesting,
                ..Value::new(self.in_own_type(&value), Type::Pointer(Box::new(ty.clone())))
            }
            .at(value.place)),
        }
    }

    pub fn member(&mut self, base: Value, name: &str) -> Result<Value> {
        let (ty, field, step) = match (&base.ty, name) {
            (Type::Record(record), _) => {
                let record = &self.records[*record];
                let Some(field) = record.field(name) else {
                    let qualified = format!("{}::{name}", record.c_name);
                    return match self.global_binding(&qualified).cloned() {
                        Some(Binding::Value(value)) => Ok(self.read(*value)),
                        _ => Advice::Follows
                            .refuse(format!("a use of `{qualified}`, which is not ported")),
                    };
                };
                let expr = Expr::Field(Box::new(base.expr), field.name.clone(), Some(field.span));
                (field.ty.clone(), expr, field.span)
            }
            (Type::Pair(first, _), "first") => {
                ((**first).clone(), base.expr.field("0"), Span::default())
            }
            (Type::Pair(_, second), "second") => {
                ((**second).clone(), base.expr.field("1"), Span { token: 1, ..Span::default() })
            }
            (Type::Calendar, _) if name.starts_with("tm_") && name != "tm_isdst" => {
                return Ok(Value::new(base.expr.field(name), Scalar::I32));
            }
            (ty, _) => {
                return Advice::Library.refuse(format!("`.{name}` of {}", self.describe(ty)));
            }
        };
        let place = self.narrow(&base.place, Step::Field(step));
        Ok(variable(field, ty).at(place))
    }

    /// `pointer + offset`.
    pub fn advanced(&mut self, pointer: Value, offset: Value) -> Result<Value> {
        let offset = self.index(offset)?;
        if matches!(pointer.ty, Type::Text(_) | Type::Buffer(_)) {
            if self.facts.has(Fact::WideText) {
                return Advice::Text
                    .refuse("a pointer into a string, in a program whose text is not all ASCII");
            }
            let place = pointer.place.clone();
            return Ok(Value::new(
                pointer.expr.index(Expr::From(Box::new(offset))).unary("&"),
                TEXT,
            )
            .at(place));
        }
        let sequence = self.sequence(pointer)?;
        match sequence.ty.element() {
            Some(element) => {
                let ty = Type::Slice(Box::new(element.clone()));
                Ok(Value::new(sequence.expr.from(offset), ty).at(sequence.place))
            }
            None => {
                Advice::Pointer.refuse(format!("arithmetic on {}", self.describe(&sequence.ty)))
            }
        }
    }
}

/// The value of a variable or a field that Rust calls `expr`.
pub fn variable(expr: Expr, ty: Type) -> Value {
    let is_pointer_variable = ty.is_reference();
    Value {
        is_pointer_variable,
        ..Value::new(if is_pointer_variable { expr.deref() } else { expr }, ty)
    }
}
