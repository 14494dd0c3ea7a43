//! Casts, and pointers that are given for pointers of another form.

use super::Translator;
use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr};
use super::types::{Scalar, Type};
use super::value::Value;
use crate::source::ast::{self, ExprKind, Span};

/// `&m[0][0]` is how C says all of `m`. `depth` is how many arrays lie round the row.
fn all_rows(row: Expr, depth: usize) -> Expr {
    match row {
        Expr::Index(rows, first) if first.is_zero() && depth > 0 => {
            all_rows(*rows, depth - 1).method(FLATTEN, []).deref()
        }
        row => row,
    }
}

pub const FLATTEN: &str = "as_flattened";

impl Translator<'_> {
    /// The place that a pointer of type `ty` would point to, given `value`.
    pub fn pointer_as(&mut self, value: Value, ty: &Type) -> Result<Value> {
        let mismatch = |this: &Self, value: &Value| {
            let target =
                if let Type::Pointer(target) | Type::Slice(target) = ty { target } else { ty };
            let (given, target) = (this.describe(&value.ty), this.describe(target));
            Advice::Pointer.on(format!("{given} given for a pointer that leads to {target}"))
        };
        if matches!(value.ty, Type::Text(_) | Type::Buffer(_)) && ty.is_bytes() {
            self.learn_of(&value, Fact::Bytes);
            if value.place.is_none() {
                let text = Expr::Format(
                    "format",
                    vec![
                        rust::Piece::Value(value.expr, String::new()),
                        rust::Piece::Text("\0".into()),
                    ],
                );
                return Ok(Value::new(
                    text.method("into_bytes", []),
                    Type::Vector(Box::new(Scalar::Char.into())),
                ));
            }
        }
        if let (Type::SharedBuffer(own, _), Type::Slice(element)) = (&value.ty, ty)
            && element.is_like(&(*own).into())
        {
            // A copy, so it has a place that cannot be written.
            let place = Some(super::value::Place::of_copy(None));
            return Ok(Value::new(value.expr.method("to_vec", []), Type::Vector(element.clone()))
                .at(place));
        }
        match ty {
            Type::Pointer(target) => {
                let pointee = self.follow(value.clone()).map_err(|_| mismatch(self, &value))?;
                if pointee.ty.is_like(target) { Ok(pointee) } else { Err(mismatch(self, &value)) }
            }
            Type::Slice(target) => {
                let mut sequence = self.sequence(value.clone())?;
                if matches!(value.ty, Type::Pointer(_)) {
                    sequence.expr = all_rows(sequence.expr, value.nesting.saturating_sub(1));
                }
                // C takes the rows of an array as one run of elements.
                while let Some(element) =
                    sequence.ty.element().filter(|it| !it.is_like(target)).cloned()
                {
                    let Type::Array(inner, _) = element else { return Err(mismatch(self, &value)) };
                    sequence =
                        Value::new(sequence.expr.method(FLATTEN, []).deref(), Type::Slice(inner))
                            .at(sequence.place);
                }
                if sequence.ty.element().is_some() {
                    Ok(sequence)
                } else {
                    Err(mismatch(self, &value))
                }
            }
            _ => Err(mismatch(self, &value)),
        }
    }

    pub fn explicit_cast(&mut self, ty: &ast::Type, operand: &ast::Expr) -> Result<Value> {
        let ty = self.resolve(ty)?;
        if let ExprKind::List(elements) = &operand.kind {
            let ty = self.sized_by(ty, Some(operand));
            let ty = if elements.is_empty() { ty } else { self.storage(ty, operand.span)? };
            return Ok(Value::new(self.initial(operand, &ty, operand.span)?, ty));
        }
        let value = self.expr(operand)?;
        match (&ty, &value.ty) {
            // Old code keeps a font in an `int`.
            (Type::Scalar(_), Type::Font) | (Type::Font, Type::Font) => Ok(value),
            (Type::Scalar(to), _) => Ok(self.convert(value, *to)?.at(None)),
            (Type::Font | Type::Pointer(_) | Type::Handle(_), Type::Scalar(_))
                if value.as_integer() == Some(0) =>
            {
                Ok(Value::new(rust::atom("NULL"), Type::Null))
            }
            (Type::Font, _) | (_, Type::Null) => Ok(value),
            (Type::Pointer(element), from)
                if from.is_textual() && Type::Slice(element.clone()).is_bytes() =>
            {
                Ok(value)
            }
            (Type::Pointer(element), from)
                if self.numbers_of(element).is_some()
                    && self.numbers_of(element) == self.numbers_of(from) =>
            {
                Ok(value)
            }
            (Type::String, from) if from.is_textual() => {
                Ok(Value::new(self.store(value, &ty, Span::default())?, ty))
            }
            _ if ty == value.ty => Ok(value),
            _ => Advice::Pointer.refuse(format!(
                "a cast of {} to {}",
                self.describe(&value.ty),
                self.describe(&ty)
            )),
        }
    }

    /// The one type of number that all of this type's memory holds.
    pub fn numbers_of(&self, ty: &Type) -> Option<Scalar> {
        match ty {
            Type::Scalar(scalar) | Type::SharedBuffer(scalar, _) => Some(*scalar),
            Type::Pointer(inner) => self.numbers_of(inner),
            Type::Record(record) => {
                let fields = &self.records[*record].fields;
                let first = fields.first()?.ty.scalar()?;
                fields.iter().all(|field| field.ty == first.into()).then_some(first)
            }
            _ => match ty.element()? {
                inner @ (Type::Scalar(_) | Type::Array(..) | Type::Record(_)) => {
                    self.numbers_of(inner)
                }
                _ => None,
            },
        }
    }
}
