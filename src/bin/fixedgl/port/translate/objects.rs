//! Binary operators on what is no number: pointers, strings, handles and records.

use super::Translator;
use super::operators::{is_comparison, negated};
use super::refusal::{Advice, Result};
use super::types::{Scalar, Type};
use super::value::Value;

impl Translator<'_> {
    pub fn binary_on_objects(
        &mut self,
        operator: &'static str,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let is_null =
            |it: &Value| it.ty == Type::Null || (it.is_literal() && it.as_integer() == Some(0));
        let is_equality = matches!(operator, "==" | "!=");
        let has_string = left.ty == Type::String || right.ty == Type::String;
        match (&left.ty, &right.ty) {
            (Type::Record(_), _) | (_, Type::Record(_)) => {
                self.call_operator(operator, vec![left, right])
            }
            _ if has_string && operator == "+" => self.concatenation(left, right),
            _ if has_string && is_comparison(operator) => self.compare_texts(operator, left, right),
            (Type::Null, Type::Scalar(_)) => {
                self.binary(operator, Value::integer(0, Scalar::I32), right)
            }
            (Type::Scalar(_), Type::Null) => {
                self.binary(operator, left, Value::integer(0, Scalar::I32))
            }
            _ if is_equality && (is_null(&left) || is_null(&right)) => {
                let is_set = self.truth(if is_null(&left) { right } else { left })?.expr;
                Ok(Value::new(
                    if operator == "!=" { is_set } else { negated(is_set) },
                    Scalar::Bool,
                ))
            }
            (Type::Handle(_) | Type::Font | Type::Pair(..), _)
                if is_equality && left.ty == right.ty =>
            {
                Ok(Value::new(left.expr.binary(operator, right.expr), Scalar::Bool))
            }
            (_, Type::Scalar(_)) if operator == "+" => self.advanced(left, right),
            (Type::Scalar(_), _) if operator == "+" => self.advanced(right, left),
            _ => {
                let (left, right) = (self.describe(&left.ty), self.describe(&right.ty));
                Advice::Pointer.refuse(format!("`{operator}` between {left} and {right}"))
            }
        }
    }
}
