//! C's operators on numbers.

use super::Translator;
use super::refusal::{Advice, Result};
use super::rust::Expr;
use super::types::{Scalar, Scalar::*};
use super::value::{Constant, Typing, Value};

pub fn is_comparison(operator: &str) -> bool {
    matches!(operator, "==" | "!=" | "<" | "<=" | ">" | ">=")
}

fn wrapping(operator: &str) -> Option<&'static str> {
    match operator {
        "+" => Some("wrapping_add"),
        "-" => Some("wrapping_sub"),
        "*" => Some("wrapping_mul"),
        _ => None,
    }
}

/// Before it is brought into the range of its type.
fn fold(operator: &str, left: Constant, right: Constant) -> Option<Constant> {
    use Constant::*;
    if is_comparison(operator) {
        let order = match (left, right) {
            (Integer(a), Integer(b)) => a.cmp(&b),
            _ => left.float().partial_cmp(&right.float())?,
        };
        let holds = match operator {
            "==" => order.is_eq(),
            "!=" => order.is_ne(),
            "<" => order.is_lt(),
            "<=" => order.is_le(),
            ">" => order.is_gt(),
            _ => order.is_ge(),
        };
        return Some(Integer(holds.into()));
    }
    Some(match (left, right) {
        (Integer(a), Integer(b)) => Integer(match operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a.wrapping_mul(b),
            "/" => a.checked_div(b)?,
            "%" => a.checked_rem(b)?,
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            "<<" => a.checked_shl(b.try_into().ok()?)?,
            _ => a.checked_shr(b.try_into().ok()?)?,
        }),
        (a, b) => Float(match operator {
            "+" => a.float() + b.float(),
            "-" => a.float() - b.float(),
            "*" => a.float() * b.float(),
            _ => a.float() / b.float(),
        }),
    })
}

fn typing_of(left: &Value, right: &Value) -> Typing {
    if left.typing == Typing::Known || right.typing == Typing::Known {
        Typing::Known
    } else {
        Typing::Inferred
    }
}

/// The opposite of a condition.
pub fn negated(condition: Expr) -> Expr {
    match condition.ungrouped() {
        Expr::Unary("!", inner) => *inner,
        Expr::Binary("==", left, right) => Expr::Binary("!=", left, right),
        Expr::Binary("!=", left, right) => Expr::Binary("==", left, right),
        Expr::Atom(text) if text == "true" => Expr::Atom("false".into()),
        Expr::Atom(text) if text == "false" => Expr::Atom("true".into()),
        other => other.unary("!"),
    }
}

impl Translator<'_> {
    pub fn unary(&mut self, operator: &'static str, value: Value) -> Result<Value> {
        if operator == "!" {
            let value = self.truth(value)?;
            let constant = value.as_integer().map(|it| Constant::Integer(1 - it));
            return Ok(Value { constant, ..Value::new(negated(value.expr), Bool) });
        }
        let ty = self.scalar_of(&value)?.promoted();
        if operator == "+" {
            return self.convert(value, ty);
        }
        let constant = value.constant.and_then(|constant| match constant {
            Constant::Integer(it) => {
                Constant::Integer(if operator == "-" { -it } else { !it }).to(ty)
            }
            Constant::Float(it) => Some(Constant::Float(-it)),
        });
        // A float's negative is as exact as the float.
        let held = if ty.is_float() && value.held.is_float() { value.held } else { ty };
        let value = self.convert(value, ty)?;
        let value = self.hold_in(value, held);
        let is_number = value.is_literal() && matches!(value.expr, Expr::Number(_));
        let mut typing = if value.is_literal() { Typing::Inferred } else { value.typing };
        let expr = match operator {
            "-" if ty.is_unsigned() => {
                typing = Typing::Known;
                value.method("wrapping_neg", [])
            }
            "-" => {
                typing = if is_number { Typing::Literal } else { typing };
                value.expr.unary("-")
            }
            _ => value.expr.unary("!"),
        };
        Ok(Value { held, typing, constant, ..Value::new(expr, ty) })
    }

    pub fn binary(&mut self, operator: &'static str, left: Value, right: Value) -> Result<Value> {
        let (Some(left_ty), Some(right_ty)) = (left.ty.scalar(), right.ty.scalar()) else {
            return self.binary_on_objects(operator, left, right);
        };
        if operator == "<<" || operator == ">>" {
            return self.shift(operator, left, right);
        }
        let ty = left_ty.common(right_ty);
        let (left, right) = (self.convert(left, ty)?, self.convert(right, ty)?);
        let exact = left.constant.zip(right.constant).and_then(|(a, b)| fold(operator, a, b));
        if is_comparison(operator) {
            return Ok(Value { constant: exact, ..self.compare(operator, left, right, ty) });
        }
        if matches!(operator, "/" | "%") && right.as_integer() == Some(0) {
            self.may_vary(&right);
            return Advice::Undefined.refuse("a division by zero");
        }
        if ty.is_float() && !matches!(operator, "+" | "-" | "*" | "/") {
            return Advice::Undefined.refuse(format!("`{operator}` on a float"));
        }
        let overflows = exact.is_some_and(|it| !ty.is_float() && !it.fits(ty));
        if overflows && !ty.is_unsigned() {
            return Advice::Undefined.refuse("arithmetic that overflows its type");
        }
        let may_wrap = ty.is_unsigned() && (overflows || exact.is_none());
        let value = self.arithmetic(operator, left, right, ty, may_wrap);
        Ok(Value { constant: exact.and_then(|it| it.to(ty)), ..value })
    }

    fn arithmetic(
        &mut self,
        operator: &'static str,
        left: Value,
        right: Value,
        ty: Scalar,
        may_wrap: bool,
    ) -> Value {
        let is_bitwise = matches!(operator, "&" | "|" | "^");
        if left.held == GlEnum
            && operator == "+"
            && !matches!(right.held, GlEnum | Bool | Char | F32 | F64)
        {
            return Value { held: GlEnum, ..Value::new(left.expr.binary("+", right.expr), ty) };
        }
        let is_mask = |it: &Value| it.held == U32 && self.is_natural(it);
        let held = match (left.held, right.held) {
            (Bool, Bool) if is_bitwise => Bool,
            _ if is_bitwise
                && (is_mask(&left) || is_mask(&right))
                && self.is_natural(&left)
                && self.is_natural(&right) =>
            {
                U32
            }
            _ => ty,
        };
        // Indices stay `usize` through all that cannot make them negative.
        let is_index = |it: &Value| self.is_natural(it) && (it.held == Size || it.is_literal());
        let on_indices =
            is_index(&left) && is_index(&right) && (left.held == Size || right.held == Size);
        let is_small = |it: &Value| it.as_integer().is_none_or(|it| it <= u16::MAX.into());
        let stays_natural = on_indices
            && match operator {
                "-" => self.range(&left).0 >= self.range(&right).1,
                // Only an `int` may not pass `i32::MAX`, and an `unsigned` must wrap round.
                "*" if ty != Size => ty == I32,
                "+" | "*" => ty == I32 || (is_small(&left) && is_small(&right)),
                _ => true,
            };
        let candidates = [&left.candidates[..], &right.candidates].concat();
        let typing = typing_of(&left, &right);
        if stays_natural {
            let expr = left.expr.binary(operator, right.expr);
            return Value {
                held: Size,
                typing,
                is_natural: true,
                candidates,
                ..Value::new(expr, ty)
            };
        }

        let shortcut = if on_indices {
            Some((Size, left.expr.clone().binary(operator, right.expr.clone())))
        } else {
            self.shortcut(operator, &left, &right, ty)
        };
        let votes = self.votes.len();
        let (left, right) = (self.hold_in(left, held), self.hold_in(right, held));
        let mut value = Value { held, typing: typing_of(&left, &right), ..Value::nothing() };
        if on_indices {
            self.votes.truncate(votes);
            value.candidates = candidates;
        }
        value.is_natural = (held == U32 && held != ty)
            || (matches!(operator, "%" | "/" | "&")
                && self.is_natural(&left)
                && self.is_natural(&right));
        value.expr = match wrapping(operator).filter(|_| may_wrap) {
            Some(name) => {
                value.typing = Typing::Known;
                left.method(name, [right.expr])
            }
            None => left.expr.binary(operator, right.expr),
        };
        // A `size_t` that has wrapped round must stay so, which only its own expression does.
        Value { ty: ty.into(), shortcut: shortcut.map(Box::new), ..value }
    }

    /// The same operation in the operands' own narrower type, where that gives the same result once
    /// it is converted back. For one operation on floats it does, as a double has over twice the digits.
    fn shortcut(
        &mut self,
        operator: &'static str,
        left: &Value,
        right: &Value,
        ty: Scalar,
    ) -> Option<(Scalar, Expr)> {
        let narrow = [left, right].into_iter().find(|it| it.constant.is_none())?.held;
        let is_narrow = |it: &Value| {
            it.held.rust() == narrow.rust() || (it.is_literal() && self.fits(it, narrow))
        };
        let applies = match narrow {
            F32 => ty == F64,
            Bool => false,
            _ => narrow.bytes() < 4 && ty == I32 && !matches!(operator, "/" | "%"),
        };
        if !applies || !is_narrow(left) || !is_narrow(right) {
            return None;
        }
        let mut narrowed = |it: &Value| {
            if it.is_literal() { self.hold_in(it.clone(), narrow) } else { it.clone() }
        };
        let (left, right) = (narrowed(left), narrowed(right));
        Some(match wrapping(operator).filter(|_| narrow != F32) {
            Some(name) => (narrow, left.method(name, [right.expr])),
            None => (narrow, left.expr.binary(operator, right.expr)),
        })
    }

    /// Compares in the type that one side is held in, if that has all that the other may be.
    fn compare(&mut self, operator: &'static str, left: Value, right: Value, ty: Scalar) -> Value {
        let is_equality = matches!(operator, "==" | "!=");
        let serves = |own: &Value, other: &Value| {
            let is_free = other.held.rust() == own.held.rust()
                || other.is_literal()
                || !other.candidates.is_empty();
            let has_order =
                is_equality || (self.range(own).0 >= 0 || own.held != Char) && own.held != Bool;
            // rustc warns of a comparison that the type decides.
            let (least, most) = own.held.range();
            let is_at_limit = other.as_integer().is_some_and(|it| it == least || it == most);
            !own.is_literal()
                && (is_free && (other.held == own.held || self.fits(other, own.held)))
                && (own.held != Char || other.held == Char || self.fits(other, U8))
                && (own.held.is_float() == ty.is_float() || other.held == own.held)
                && (own.held != GlEnum || other.held == GlEnum)
                && has_order
                && (is_equality || !is_at_limit || own.held.is_float())
        };
        let mut sides = [(&left, &right), (&right, &left)];
        sides.sort_by_key(|(own, _)| (own.constant.is_some(), !own.candidates.is_empty()));
        let held = sides
            .into_iter()
            .find(|(own, other)| serves(own, other))
            .map_or(ty, |(own, _)| own.held);
        let mixes =
            |a: &Value, b: &Value| is_equality && a.held == GlEnum && matches!(b.held, I32 | U32);
        if mixes(&left, &right) || mixes(&right, &left) {
            return Value::new(left.standalone().binary(operator, right.standalone()), Bool);
        }
        let (least, most) = held.range();
        let is_at_limit = |it: &Value| {
            it.is_literal() && it.as_integer().is_some_and(|it| it == least || it == most)
        };
        if !is_equality && (is_at_limit(&left) || is_at_limit(&right)) {
            self.lints.insert("unused_comparisons");
        }
        // Beside a literal, a counter or a constant needs no cast in any type.
        let votes = (left.is_literal() || right.is_literal()).then_some(self.votes.len());
        let (left, right) = (self.hold_in(left, held), self.hold_in(right, held));
        self.votes.truncate(votes.unwrap_or(usize::MAX));
        let left = if typing_of(&left, &right) == Typing::Known {
            left.expr
        } else if held == F32 || right.constant.is_some_and(|it| !held.is_float() && !it.fits(I32))
        {
            left.pinned()
        } else {
            left.standalone()
        };
        Value::new(left.binary(operator, right.expr), Bool)
    }

    fn shift(&mut self, operator: &'static str, left: Value, right: Value) -> Result<Value> {
        let ty = self.scalar_of(&left)?.promoted();
        let count_ty = self.scalar_of(&right)?.promoted();
        if ty.is_float() || count_ty.is_float() {
            return Advice::Undefined.refuse("a shift of a float");
        }
        if right.as_integer().is_some_and(|count| count < 0 || count >= (ty.bytes() * 8).into()) {
            return Advice::Undefined.refuse("a shift by more than the width of its type");
        }
        let exact = left.constant.zip(right.constant).and_then(|(a, b)| fold(operator, a, b));
        let left = self.hold(left, ty)?;
        let count = match right.held {
            Bool | GlEnum | F32 | F64 => self.number(right, count_ty)?,
            _ => right.standalone(),
        };
        // The count says nothing of the result's type.
        let typing = if left.is_literal() { Typing::Inferred } else { left.typing };
        let expr = left.expr.binary(operator, count);
        Ok(Value { typing, constant: exact.and_then(|it| it.to(ty)), ..Value::new(expr, ty) })
    }
}
