//! Works out the condition of an `#if`, in 64 bits (C11 6.10.1).

use super::{Outcome, Preprocessor};
use crate::source::ast::{Expr, ExprKind};
use crate::source::lexer::{Class, Lexeme};
use crate::source::parser;
use crate::source::stream::Stream;

#[derive(Clone, Copy)]
struct Integer {
    bits: i64,
    is_unsigned: bool,
}

impl Integer {
    fn signed(bits: impl Into<i64>) -> Self {
        Self { bits: bits.into(), is_unsigned: false }
    }
}

impl Preprocessor<'_, '_> {
    /// `None` if `words` are no constant expression.
    pub(super) fn condition(&mut self, words: &[Lexeme]) -> Outcome<Option<bool>> {
        self.is_in_condition = true;
        let words = self.expand(words)?;
        self.is_in_condition = false;
        let is_cpp = self.output.is_cpp;
        let plain = |word: Lexeme| match word.class {
            Class::Name => {
                word.with(Class::Number, if is_cpp && word.is("true") { "1" } else { "0" })
            }
            _ => word,
        };
        let stream = Stream::of(words.into_iter().filter(|word| !word.is_marker()).map(plain));
        Ok(parser::expression(&stream)?.as_ref().and_then(value).map(|value| value.bits != 0))
    }
}

fn value(expr: &Expr) -> Option<Integer> {
    let holds = |expr| Some(value(expr)?.bits != 0);
    Some(match &expr.kind {
        ExprKind::Number(text) => number(&text.to_lowercase())?,
        ExprKind::Character(byte) => Integer::signed(*byte as i8),
        ExprKind::Parenthesized(inner) | ExprKind::Prefix("+", inner) => value(inner)?,
        ExprKind::Prefix("!", inner) => Integer::signed(!holds(inner)?),
        ExprKind::Prefix("-", inner) => binary("-", Integer::signed(0), value(inner)?)?,
        ExprKind::Prefix("~", inner) => binary("^", Integer::signed(-1), value(inner)?)?,
        ExprKind::Binary("&&", left, right) => Integer::signed(holds(left)? && holds(right)?),
        ExprKind::Binary("||", left, right) => Integer::signed(holds(left)? || holds(right)?),
        ExprKind::Binary(operator, left, right) => binary(operator, value(left)?, value(right)?)?,
        ExprKind::Conditional(test, yes, no) => value(if holds(test)? { yes } else { no })?,
        _ => return None,
    })
}

fn binary(operator: &str, left: Integer, right: Integer) -> Option<Integer> {
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !matches!(operator, "<<" | ">>"));
    let wide = |bits: i64| if is_unsigned { i128::from(bits as u64) } else { bits.into() };
    let (a, b) = (wide(left.bits), wide(right.bits));
    let truth = |holds: bool| Some(Integer::signed(holds));
    let exact = match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        "%" => a.checked_rem(b)?,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "<<" => a.checked_shl(b.try_into().ok()?)?,
        ">>" => a.checked_shr(b.try_into().ok()?)?,
        "<" => return truth(a < b),
        ">" => return truth(a > b),
        "<=" => return truth(a <= b),
        ">=" => return truth(a >= b),
        "==" => return truth(a == b),
        "!=" => return truth(a != b),
        _ => return Some(right),
    };
    Some(Integer { bits: exact as i64, is_unsigned })
}

fn number(text: &str) -> Option<Integer> {
    let digits = text.trim_end_matches(['u', 'l']);
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x', ..] => (&digits[2..], 16),
        [b'0', b'b', ..] => (&digits[2..], 2),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    let bits = u64::from_str_radix(digits, radix).ok()? as i64;
    Some(Integer { bits, is_unsigned: bits < 0 || text.contains('u') })
}
