//! The numbers and lists that arguments are.

use super::Mistake;
use std::ops::Range;

type Function = fn(f64) -> f64;
const FUNCTIONS: [(&str, Function); 8] = [
    ("sqrt", f64::sqrt),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("fabs", f64::abs),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Integer(i32),
    Real(f64),
    List(Vec<f64>),
    /// A name that starts with `GL_`.
    Constant(String),
}

#[derive(Debug)]
pub struct Argument {
    pub value: Value,
    pub span: Range<usize>,
}

impl Argument {
    pub fn number(&self) -> Result<f64, Mistake> {
        match self.value {
            Value::Integer(value) => Ok(value.into()),
            Value::Real(value) => Ok(value),
            _ => Err(Mistake::new(self.span.clone(), "a number is needed here")),
        }
    }
}

/// C leaves the result undefined where it does not fit.
pub fn truncated(value: f64, span: Range<usize>) -> Result<i32, Mistake> {
    i32::try_from(value as i64).map_err(|_| Mistake::new(span, "this does not fit in an int"))
}

pub fn real(value: f64, span: Range<usize>) -> Result<Argument, Mistake> {
    if value.is_finite() {
        Ok(Argument { value: Value::Real(value), span })
    } else {
        Err(Mistake::new(span, "this is not a finite number"))
    }
}

pub fn number(text: &str, span: Range<usize>) -> Result<Value, Mistake> {
    match (text.parse(), text.strip_suffix(['f', 'F']).unwrap_or(text).parse()) {
        (Ok(integer), _) => Ok(Value::Integer(integer)),
        (_, Ok(value)) => Ok(real(value, span)?.value),
        _ => Err(Mistake::new(span, format!("{text} is not a number"))),
    }
}

pub fn function(name: &str, span: Range<usize>) -> Result<Function, Mistake> {
    let is_it = |known: &str| name == known || name.strip_suffix('f') == Some(known);
    FUNCTIONS.iter().find(|(known, _)| is_it(known)).map(|row| row.1).ok_or_else(|| {
        let known = FUNCTIONS.map(|(known, _)| known);
        let otherwise = format!("the functions are {}", known.join(", "));
        Mistake::unknown(span, name, known.into_iter(), &otherwise)
    })
}

pub fn is_octal(token: &str) -> bool {
    token.starts_with('0') && token.bytes().all(|byte| byte.is_ascii_digit())
}
