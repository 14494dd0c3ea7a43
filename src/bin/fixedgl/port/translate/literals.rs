//! Literals and `sizeof`.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::text;
use super::rust::{self};
use super::types::{Aside, LONG, Scalar, Scalar::*, Type};
use super::value::{Constant, Typing, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind};

pub fn number(text: &str) -> Result<Value> {
    let refuse = || Advice::ByHand.on(format!("the number {text}"));
    let lower = text.to_lowercase();
    let radix = match lower.as_bytes() {
        [b'0', b'x', ..] => 16,
        [b'0', b'b', ..] => 2,
        _ if lower.contains(['.', 'e']) => return float(&lower).ok_or_else(refuse),
        [b'0', b'0'..=b'9', ..] => 8,
        _ => 10,
    };
    let digits = lower.trim_end_matches(['u', 'l']);
    let suffix = &lower[digits.len()..];
    let value =
        i128::from_str_radix(&digits[if radix == 16 || radix == 2 { 2 } else { 0 }..], radix);
    let value = value.map_err(|_| refuse())?;
    let by_length = [[I32, U32], LONG, [I64, U64]].into_iter().skip(suffix.matches('l').count());
    let is_allowed = |ty: &Scalar| {
        if suffix.contains('u') { ty.is_unsigned() } else { radix != 10 || !ty.is_unsigned() }
    };
    let ty = by_length
        .flatten()
        .filter(is_allowed)
        .find(|ty| ty.holds((value, value)))
        .ok_or_else(refuse)?;
    let written = match radix {
        16 | 2 => format!("{}{}", &lower[..2], &text[2..digits.len()]),
        8 if value > 7 => format!("0o{value:o}"),
        _ => value.to_string(),
    };
    Ok(Value { expr: rust::number(written), ..Value::integer(value, ty) })
}

fn float(text: &str) -> Option<Value> {
    let (digits, ty) = text.strip_suffix('f').map_or((text, F64), |digits| (digits, F32));
    let value =
        if ty == F32 { digits.parse::<f32>().ok()?.into() } else { digits.parse::<f64>().ok()? };
    let (mantissa, exponent) = digits.split_at(digits.find('e').unwrap_or(digits.len()));
    let start = if mantissa.starts_with('.') { "0" } else { "" };
    let end = if mantissa.ends_with('.') { "0" } else { "" };
    let expr = rust::number(format!("{start}{mantissa}{end}{exponent}"));
    let constant = Some(Constant::Float(value));
    value.is_finite().then(|| Value { typing: Typing::Literal, constant, ..Value::new(expr, ty) })
}

impl Translator<'_> {
    pub fn size_value(&mut self, ty: &Type) -> Result<Value> {
        let size = Value::integer(self.size_of(ty)?.into(), Size);
        let is_plain = matches!(ty.innermost(), Type::Scalar(_))
            && matches!(ty, Type::Scalar(_) | Type::Array(..));
        if !is_plain {
            return Ok(size);
        }
        let expr = rust::atom(format!("size_of::<{}>()", self.spell(ty)));
        Ok(Value { expr, typing: Typing::Known, ..size })
    }

    /// `sizeof a / sizeof a[0]`, and its like.
    pub fn element_count(&mut self, expr: &ast::Expr) -> Result<Option<Value>> {
        let ExprKind::Binary("/", whole, part) = &expr.kind else { return Ok(None) };
        let ExprKind::SizeOf(array) = &syntax::bare(whole).kind else { return Ok(None) };
        if !matches!(syntax::bare(part).kind, ExprKind::SizeOf(_) | ExprKind::SizeOfType(_)) {
            return Ok(None);
        }
        let Type::Array(element, length) = self.type_of(array)? else { return Ok(None) };
        if self.unevaluated(part)?.as_integer() != Some(self.size_of(&element)?.into()) {
            return Ok(None);
        }
        let count = Value::integer(length.count.into(), Size);
        if self.body.function.is_none() || self.body.needs_constant {
            return Ok(Some(count));
        }
        let array = self.expr(array)?;
        Ok(Some(Value { constant: count.constant, ..self.length_of(array) }))
    }

    /// A C string ends at its first zero.
    pub fn string(&mut self, bytes: &[u8]) -> Result<Value> {
        let text = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
        let Ok(text) = str::from_utf8(text) else {
            return Advice::Text.refuse("a string of bytes that are not UTF-8");
        };
        if !text.is_ascii() {
            self.facts.learn(Fact::NegativeChars);
            self.facts.learn(Fact::WideText);
        }
        Ok(Value::new(
            rust::atom(text::string(text)),
            Type::Text(Aside(Some(bytes.len() as u64 + 1))),
        ))
    }
}
