//! Follows the front end's tree of calls and variables, and works out the arguments as C does.

use super::Mistake;
use super::values::{Argument, Value, function, is_octal, number, real, truncated};
use crate::source::ast::{Declaration, Declarator, Element, Expr, ExprKind, Initializer};
use crate::source::ast::{Stmt, StmtKind, Type};
use crate::source::{self, snippet::Cause, snippet::Snippet};
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;
use std::ops::Range;

const MARKS: &str = "( ) [ ] { } , ; = + - * /";
const INTEGER_TYPES: [&str; 2] = ["int", "GLint"];
const OTHER_TYPE_WORDS: [&str; 6] = ["const", "static", "float", "double", "GLfloat", "GLdouble"];
const A_CALL: &str = "a call, such as glTranslatef(0, 0, -5),";

#[derive(Debug)]
pub struct Call<'a> {
    pub name: &'a str,
    pub arguments: Vec<Argument>,
    pub span: Range<usize>,
    /// What C does here that the writer may not expect.
    pub notes: Vec<String>,
}

/// The calls in `source`, each with the values that its arguments have there.
pub fn calls(source: &str) -> Result<Vec<Call<'_>>, Mistake> {
    source::with_deep_stack(|| {
        let snippet = Snippet::parse(source, MARKS).map_err(|error| match error.cause {
            Cause::Expected(what) if what == "an expression" => expected("a number", error.bytes),
            Cause::Expected(what) if what == "a statement" => expected(A_CALL, error.bytes),
            Cause::Expected(what) => expected(&what, error.bytes),
            Cause::Limit(message) => Mistake::new(error.bytes, message),
        })?;
        let mut reader = Reader {
            snippet: &snippet,
            variables: [("M_PI", Value::Real(PI)), ("PI", Value::Real(PI))].into(),
            integers: BTreeSet::new(),
            notes: Vec::new(),
            calls: Vec::new(),
        };
        snippet.statements.iter().try_for_each(|statement| reader.statement(statement))?;
        Ok(reader.calls)
    })
}

fn expected(what: &str, span: Range<usize>) -> Mistake {
    match span.is_empty() {
        true => Mistake::new(span, format!("expected {what}, but the text ends here")),
        false => Mistake::new(span, format!("expected {what} here")),
    }
}

struct Reader<'a, 'b> {
    snippet: &'b Snippet<'a>,
    variables: BTreeMap<&'a str, Value>,
    /// The variables that were declared as integers.
    integers: BTreeSet<&'a str>,
    notes: Vec<String>,
    calls: Vec<Call<'a>>,
}

impl<'a> Reader<'a, '_> {
    fn expected(&self, what: &str, token: usize) -> Mistake {
        expected(what, self.snippet.place(token))
    }

    fn first_word(&self, expr: &Expr) -> &'a str {
        self.snippet.text(expr.span.token as usize)
    }

    fn statement(&mut self, statement: &Stmt) -> Result<(), Mistake> {
        let start = statement.span.token as usize;
        match &statement.kind {
            StmtKind::Empty if self.snippet.text(start) == ";" => Ok(()),
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::Declaration(Declaration { declarators, .. }) if !declarators.is_empty() => {
                let is_integer = self.is_integer(start..declarators[0].span.token as usize)?;
                declarators.iter().try_for_each(|declarator| self.declare(declarator, is_integer))
            }
            _ => Err(self.expected(A_CALL, start)),
        }
    }

    /// Whether these tokens name an integer type, and not a real one.
    fn is_integer(&self, mut tokens: Range<usize>) -> Result<bool, Mistake> {
        tokens.try_fold(false, |is_integer, at| match self.snippet.text(at) {
            word if INTEGER_TYPES.contains(&word) => Ok(true),
            word if OTHER_TYPE_WORDS.contains(&word) => Ok(is_integer),
            _ => Err(self.expected("int, float or double", at)),
        })
    }

    fn declare(&mut self, declarator: &Declarator, is_integer: bool) -> Result<(), Mistake> {
        let start = declarator.span.token as usize;
        let name = self.snippet.text(start);
        if matches!(name, "*" | "(") {
            return Err(self.expected("a variable", start));
        }
        if is_integer {
            self.integers.insert(name);
        } else {
            self.integers.remove(name);
        }
        let (mut ty, mut next) = (&declarator.ty, start + 1);
        while let Type::Array(element, size) = ty {
            size.as_ref().map(|size| self.argument(size)).transpose()?;
            (ty, next) = (element, self.snippet.after(next));
        }
        match &declarator.initializer {
            Some(Initializer::Value(value)) => self.assign(name, value),
            _ if matches!(self.snippet.text(next), "," | ";") => Ok(()),
            _ => Err(self.expected("`=`", next)),
        }
    }

    /// An expression that stands as a statement.
    fn effect(&mut self, expr: &Expr) -> Result<(), Mistake> {
        let (start, name) = (expr.span.token as usize, self.first_word(expr));
        match &expr.kind {
            ExprKind::Binary(",", first, second) => {
                self.effect(first).and_then(|()| self.effect(second))
            }
            ExprKind::Call(callee, arguments) if matches!(callee.kind, ExprKind::Name(_)) => {
                let arguments = arguments.iter().map(|argument| self.argument(argument));
                let arguments = arguments.collect::<Result<_, _>>()?;
                let (span, notes) = (self.snippet.bytes(expr), std::mem::take(&mut self.notes));
                self.calls.push(Call { name, arguments, span, notes });
                Ok(())
            }
            ExprKind::Assign(None, target, value) => {
                // `m[16] = {..}` is a declaration with its type left out.
                let mut target = target;
                while let ExprKind::Index(array, size) = &target.kind {
                    self.argument(size)?;
                    target = array;
                }
                match target.kind {
                    ExprKind::Name(_) => self.assign(name, value),
                    _ => Err(expected("a variable", self.snippet.bytes(target))),
                }
            }
            ExprKind::Name(_) => Err(self.expected("`=`", start + 1)),
            ExprKind::Index(..) => Err(self.expected("`=`", self.snippet.end(expr))),
            // What follows a call with no semicolon between them.
            ExprKind::Binary(_, first, _) | ExprKind::Call(first, _) => {
                self.effect(first)?;
                Err(self.expected(A_CALL, self.snippet.end(first)))
            }
            _ => Err(self.expected(A_CALL, start)),
        }
    }

    fn assign(&mut self, name: &'a str, value: &Expr) -> Result<(), Mistake> {
        let Argument { value, span } = self.argument(value)?;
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

    fn argument(&mut self, expr: &Expr) -> Result<Argument, Mistake> {
        let (text, span) = (self.first_word(expr), self.snippet.bytes(expr));
        let start = expr.span.token as usize;
        let value = match &expr.kind {
            ExprKind::Binary(",", first, _) => {
                return Err(self.expected("`)`", self.snippet.end(first)));
            }
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.argument(left)?, self.argument(right)?);
                self.operate(&left, operator, &right)?.value
            }
            ExprKind::Prefix(sign @ ("-" | "+"), operand) => {
                let zero = Argument { value: Value::Integer(0), span: span.clone() };
                let operand = self.argument(operand)?;
                self.operate(&zero, sign, &operand)?.value
            }
            ExprKind::Cast(_, operand) => {
                let is_integer = self.is_integer(start + 1..self.snippet.after(start) - 1)?;
                match self.argument(operand)?.number()? {
                    number if is_integer => Value::Integer(truncated(number, span.clone())?),
                    number => Value::Real(number),
                }
            }
            ExprKind::Parenthesized(inner) => self.argument(inner)?.value,
            ExprKind::List(elements) => self.list(elements, span.clone())?,
            ExprKind::Number(_) if is_octal(text) => self.octal(text, span.clone())?,
            ExprKind::Number(_) => number(text, span.clone())?,
            ExprKind::Name(_) if text.starts_with("GL_") => Value::Constant(text.into()),
            ExprKind::Name(_) => self.variables.get(text).cloned().ok_or_else(|| {
                let otherwise = format!("give it a value first, as in `{text} = 5;`");
                Mistake::unknown(span.clone(), text, self.variables.keys().copied(), &otherwise)
            })?,
            ExprKind::Call(callee, arguments) if matches!(callee.kind, ExprKind::Name(_)) => {
                let function = function(text, self.snippet.place(start))?;
                let [argument] = &arguments[..] else {
                    return Err(Mistake::new(span, format!("{text} takes one number")));
                };
                real(function(self.argument(argument)?.number()?), span.clone())?.value
            }
            ExprKind::Call(first, _)
            | ExprKind::Index(first, _)
            | ExprKind::Assign(_, first, _) => {
                self.argument(first)?;
                return Err(
                    self.expected("`+`, `-`, `*`, `/` or the value's end", self.snippet.end(first))
                );
            }
            _ => return Err(self.expected("a number", start)),
        };
        Ok(Argument { value, span })
    }

    fn list(&mut self, elements: &[Element], span: Range<usize>) -> Result<Value, Mistake> {
        let mut numbers = Vec::new();
        for element in elements {
            let item = self.argument(&element.value)?;
            match item.value {
                Value::List(row) if row.len() <= 4 => numbers.extend(row),
                _ => numbers.push(item.number()?),
            }
        }
        if numbers.len() > 16 {
            return Err(Mistake::new(span, "a matrix has only 16 numbers"));
        }
        Ok(Value::List(numbers))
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
