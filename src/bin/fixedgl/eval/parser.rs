//! Reads calls and variables as C writes them, and works out their arguments as C does.

use super::Mistake;
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;
use std::ops::Range;

const DEEPEST_NESTING: usize = 100;
const INTEGER_TYPES: [&str; 2] = ["int", "GLint"];
const OTHER_TYPE_WORDS: [&str; 6] = ["const", "static", "float", "double", "GLfloat", "GLdouble"];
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

#[derive(Debug)]
pub struct Call<'a> {
    pub name: &'a str,
    pub arguments: Vec<Argument>,
    pub span: Range<usize>,
    /// What C does here that the writer may not expect.
    pub notes: Vec<String>,
}

pub fn parse(source: &str) -> Result<Vec<Call<'_>>, Mistake> {
    let variables = [("M_PI", Value::Real(PI)), ("PI", Value::Real(PI))].into();
    let mut parser = Parser { source, variables, ..Parser::default() };
    let mut calls = Vec::new();
    while !parser.peek().0.is_empty() {
        if !parser.eat(";") {
            calls.extend(parser.statement()?);
        }
    }
    Ok(calls)
}

#[derive(Default)]
struct Parser<'a> {
    source: &'a str,
    /// Of the last token that was taken.
    end: usize,
    depth: usize,
    variables: BTreeMap<&'a str, Value>,
    /// The variables that were declared as integers.
    integers: BTreeSet<&'a str>,
    notes: Vec<String>,
}

impl<'a> Parser<'a> {
    /// The next token, which is empty at the end, and its place.
    fn peek(&self) -> (&'a str, Range<usize>) {
        let rest = without_leading_blanks(&self.source[self.end..]);
        let start = if rest.is_empty() { self.end } else { self.source.len() - rest.len() };
        let text = &rest[..token_length(rest)];
        // Slides print a minus as one of these.
        let plain = if matches!(text, "\u{2212}" | "\u{2013}") { "-" } else { text };
        (plain, start..start + text.len())
    }

    fn take(&mut self) -> (&'a str, Range<usize>) {
        let token = self.peek();
        self.end = token.1.end;
        token
    }

    fn eat(&mut self, wanted: &str) -> bool {
        self.peek().0 == wanted && !self.take().0.is_empty()
    }

    fn expected(&self, what: &str) -> Mistake {
        match self.peek() {
            ("", span) => Mistake::new(span, format!("expected {what}, but the text ends here")),
            (_, span) => Mistake::new(span, format!("expected {what} here")),
        }
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Mistake> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    fn name(&mut self, what: &str) -> Result<(&'a str, Range<usize>), Mistake> {
        if is_name(self.peek().0) { Ok(self.take()) } else { Err(self.expected(what)) }
    }

    fn statement(&mut self) -> Result<Option<Call<'a>>, Mistake> {
        let (mut is_declaration, mut is_integer) = (false, false);
        while is_type(self.peek().0) {
            is_declaration = true;
            is_integer |= INTEGER_TYPES.contains(&self.take().0);
        }
        let (mut name, span) = self.name("a call, such as glTranslatef(0, 0, -5),")?;
        if !is_declaration && !matches!(self.peek().0, "=" | "[") {
            self.expect("(")?;
            let arguments = self.list(")")?;
            let notes = std::mem::take(&mut self.notes);
            return Ok(Some(Call { name, arguments, span: span.start..self.end, notes }));
        }
        loop {
            while self.eat("[") {
                self.list("]")?;
            }
            if is_integer {
                self.integers.insert(name);
            } else if is_declaration {
                self.integers.remove(name);
            }
            if !is_declaration || !matches!(self.peek().0, "," | ";") {
                self.assignment(name)?;
            }
            if !self.eat(",") {
                return Ok(None);
            }
            name = self.name("a variable")?.0;
        }
    }

    fn assignment(&mut self, name: &'a str) -> Result<(), Mistake> {
        self.expect("=")?;
        let Argument { value, span } = self.sum()?;
        let value = match (value, self.integers.contains(name)) {
            (Value::Real(value), true) => {
                let whole = truncated(value, span)?;
                if value.fract() != 0.0 {
                    self.notes.push(format!("{name} is an int, so in C it holds {whole}"));
                }
                Value::Integer(whole)
            }
            (Value::Integer(value), false) => Value::Real(value.into()),
            (value, _) => value,
        };
        self.variables.insert(name, value);
        Ok(())
    }

    /// Values with commas between them, and then `close`.
    fn list(&mut self, close: &str) -> Result<Vec<Argument>, Mistake> {
        let mut items = Vec::new();
        while !((items.is_empty() || close == "}") && self.eat(close)) {
            items.push(self.sum()?);
            if self.eat(close) {
                break;
            } else if !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn sum(&mut self) -> Result<Argument, Mistake> {
        self.chain(["+", "-"], |parser| parser.chain(["*", "/"], Self::factor))
    }

    fn chain(
        &mut self,
        operators: [&str; 2],
        operand: fn(&mut Self) -> Result<Argument, Mistake>,
    ) -> Result<Argument, Mistake> {
        let mut left = operand(self)?;
        while operators.contains(&self.peek().0) {
            let operator = self.take().0;
            let right = operand(self)?;
            left = self.operate(&left, operator, &right)?;
        }
        Ok(left)
    }

    fn operate(
        &mut self,
        left: &Argument,
        operator: &str,
        right: &Argument,
    ) -> Result<Argument, Mistake> {
        let (a, b, span) = (left.number()?, right.number()?, left.span.start..right.span.end);
        let exact = match operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            _ if b == 0.0 => return Err(Mistake::new(span, "this divides by zero")),
            _ => a / b,
        };
        let is_whole =
            matches!((&left.value, &right.value), (Value::Integer(_), Value::Integer(_)));
        if !is_whole || exact.abs() > i32::MAX.into() {
            return real(exact, span);
        }
        if exact.fract() != 0.0 {
            let whole = exact as i32;
            self.notes.push(format!("in C, {a}/{b} is {whole}; {a}.0/{b} keeps the fraction"));
        }
        Ok(Argument { value: Value::Integer(exact as i32), span })
    }

    fn factor(&mut self) -> Result<Argument, Mistake> {
        let (text, span) = self.peek();
        if self.depth == DEEPEST_NESTING {
            return Err(Mistake::new(span, "this is nested too deeply"));
        }
        if !is_name(text) && !is_number(text) && !matches!(text, "-" | "+" | "(" | "{") {
            return Err(self.expected("a number"));
        }
        self.take();
        self.depth += 1;
        let value = self.value(text, span.clone())?;
        self.depth -= 1;
        Ok(Argument { value, span: span.start..self.end })
    }

    /// The rest of the factor that starts with `text`.
    fn value(&mut self, text: &'a str, span: Range<usize>) -> Result<Value, Mistake> {
        Ok(match text {
            "-" | "+" => {
                let operand = self.factor()?;
                self.operate(&Argument { value: Value::Integer(0), span }, text, &operand)?.value
            }
            "(" if is_type(self.peek().0) => {
                let is_integer = INTEGER_TYPES.contains(&self.take().0);
                self.expect(")")?;
                let number = self.factor()?.number()?;
                if is_integer {
                    Value::Integer(truncated(number, span.start..self.end)?)
                } else {
                    Value::Real(number)
                }
            }
            "(" => {
                let inner = self.sum()?;
                self.expect(")")?;
                inner.value
            }
            "{" => {
                let mut numbers = Vec::new();
                for item in self.list("}")? {
                    match item.value {
                        Value::List(row) if row.len() <= 4 => numbers.extend(row),
                        _ => numbers.push(item.number()?),
                    }
                }
                if numbers.len() > 16 {
                    return Err(Mistake::new(span.start..self.end, "a matrix has only 16 numbers"));
                }
                Value::List(numbers)
            }
            _ if is_octal(text) => self.octal(text, span)?,
            _ if is_number(text) => number(text, span)?,
            _ if text.starts_with("GL_") => Value::Constant(text.into()),
            _ if self.eat("(") => {
                let is_it = |name: &str| text == name || text.strip_suffix('f') == Some(name);
                let Some((_, function)) = FUNCTIONS.iter().find(|(name, _)| is_it(name)) else {
                    let known = FUNCTIONS.map(|(name, _)| name);
                    let otherwise = format!("the functions are {}", known.join(", "));
                    return Err(Mistake::unknown(span, text, known.into_iter(), &otherwise));
                };
                let argument = self.sum()?.number()?;
                self.expect(")")?;
                real(function(argument), span.start..self.end)?.value
            }
            _ => self.variables.get(text).cloned().ok_or_else(|| {
                let otherwise = format!("give it a value first, as in `{text} = 5;`");
                Mistake::unknown(span, text, self.variables.keys().copied(), &otherwise)
            })?,
        })
    }

    fn octal(&mut self, text: &str, span: Range<usize>) -> Result<Value, Mistake> {
        let rule = "in C, a leading 0 makes a number octal";
        let value = i32::from_str_radix(text, 8)
            .map_err(|_| Mistake::new(span, format!("{rule}, and this is no octal int")))?;
        if value > 7 {
            self.notes.push(format!("{rule}: {text} is {value}"));
        }
        Ok(Value::Integer(value))
    }
}

/// C leaves the result undefined where it does not fit.
fn truncated(value: f64, span: Range<usize>) -> Result<i32, Mistake> {
    i32::try_from(value as i64).map_err(|_| Mistake::new(span, "this does not fit in an int"))
}

fn real(value: f64, span: Range<usize>) -> Result<Argument, Mistake> {
    if value.is_finite() {
        Ok(Argument { value: Value::Real(value), span })
    } else {
        Err(Mistake::new(span, "this is not a finite number"))
    }
}

fn number(text: &str, span: Range<usize>) -> Result<Value, Mistake> {
    match (text.parse(), text.strip_suffix(['f', 'F']).unwrap_or(text).parse()) {
        (Ok(integer), _) => Ok(Value::Integer(integer)),
        (_, Ok(value)) => Ok(real(value, span)?.value),
        _ => Err(Mistake::new(span, format!("{text} is not a number"))),
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

fn is_octal(token: &str) -> bool {
    token.starts_with('0') && token.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_type(token: &str) -> bool {
    INTEGER_TYPES.contains(&token) || OTHER_TYPE_WORDS.contains(&token)
}

fn without_leading_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = match (text.strip_prefix("//"), text.strip_prefix("/*")) {
            (Some(comment), _) => comment.split_once('\n').map_or("", |(_, rest)| rest),
            (_, Some(comment)) => comment.split_once("*/").map_or("", |(_, rest)| rest),
            _ => return text,
        };
    }
}

fn token_length(text: &str) -> usize {
    if !is_name(text) && !is_number(text) {
        return text.chars().next().map_or(0, char::len_utf8);
    }
    let goes_on = |&(at, c): &(usize, char)| {
        let is_exponent_sign = matches!(c, '+' | '-') && text[..at].ends_with(['e', 'E']);
        c.is_alphanumeric() || c == '_' || is_number(text) && (c == '.' || is_exponent_sign)
    };
    text.char_indices().find(|place| !goes_on(place)).map_or(text.len(), |(at, _)| at)
}
