//! Operators, by precedence climbing.

use super::{Outcome, Parser};
use crate::source::ast::{Expr, ExprKind};
use crate::source::stream::HALF_SHIFT;

/// From the loosest to the tightest.
const BINARY: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const COMPOUND: [&str; 10] = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];
const PREFIXES: [&str; 8] = ["-", "+", "!", "~", "*", "&", "++", "--"];

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let mut left = self.assignment()?;
        while self.eat(",") {
            let right = self.assignment()?;
            left = self.node(start, ExprKind::Binary(",", left.into(), right.into()))?;
        }
        Ok(left)
    }

    /// An expression with no comma, or a list in braces.
    pub(super) fn value(&mut self) -> Outcome<Expr> {
        if self.peek() == "{" { self.list() } else { self.assignment() }
    }

    pub(super) fn assignment(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let left = self.binary(0)?;
        if self.eat("?") {
            if self.peek() == ":" {
                return super::unsupported("a `?:` with no middle");
            }
            let yes = self.nested(Self::expression)?;
            self.expect(":")?;
            let no = self.nested(Self::assignment)?;
            return self.node(start, ExprKind::Conditional(left.into(), yes.into(), no.into()));
        }
        let operator = match self.peek().strip_suffix('=') {
            Some("") => None,
            Some(text) if COMPOUND.contains(&text) => COMPOUND.into_iter().find(|it| *it == text),
            _ => return Ok(left),
        };
        self.take();
        let right = self.nested(Self::value)?;
        self.node(start, ExprKind::Assign(operator, left.into(), right.into()))
    }

    /// The operator at the cursor, and how tightly it binds.
    fn binary_operator(&self) -> Option<(&'static str, usize)> {
        let text = &*self.tokens.get(self.at)?.text;
        if matches!(text, "," | ")" | ";") || (self.is_in_template && self.peek() == ">") {
            return None;
        }
        let find = |(level, row): (usize, &[&'static str])| {
            row.iter().find(|operator| **operator == text).map(|operator| (*operator, level))
        };
        BINARY.into_iter().enumerate().find_map(find)
    }

    fn binary(&mut self, loosest: usize) -> Outcome<Expr> {
        let start = self.at;
        let mut left = self.unary()?;
        while let Some((operator, level)) = self.binary_operator().filter(|it| it.1 >= loosest) {
            self.at += if operator == HALF_SHIFT { 2 } else { 1 };
            let right = self.binary(level + 1)?;
            left = self.node(start, ExprKind::Binary(operator, left.into(), right.into()))?;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Outcome<Box<Expr>> {
        self.nested(Self::unary).map(Box::new)
    }

    fn unary(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let kind = match self.peek() {
            "(" if self.is_cast() => {
                let ty = self.parenthesized_type()?;
                if self.peek() == "{" {
                    let list = self.list()?;
                    let literal = self.node(start, ExprKind::Cast(ty, list.into()))?;
                    return self.postfixes(start, literal);
                }
                ExprKind::Cast(ty, self.operand()?)
            }
            "sizeof" => {
                self.take();
                if self.peek() == "(" && self.is_type_at(self.at + 1) {
                    ExprKind::SizeOfType(self.parenthesized_type()?)
                } else {
                    ExprKind::SizeOf(self.operand()?)
                }
            }
            "new" if self.is_cpp => self.new_expression()?,
            "delete" if self.is_cpp => {
                self.take();
                if self.peek() == "[" {
                    self.at = self.after(self.at);
                }
                ExprKind::Delete(self.operand()?)
            }
            "throw" if self.is_cpp => {
                return self.skip_expression(self.end_of_expression(), "a `throw`");
            }
            text => match PREFIXES.into_iter().find(|prefix| *prefix == text) {
                Some(prefix) => {
                    self.take();
                    ExprKind::Prefix(prefix, self.operand()?)
                }
                None => {
                    let primary = self.primary()?;
                    return self.postfixes(start, primary);
                }
            },
        };
        self.node(start, kind)
    }

    fn postfixes(&mut self, start: usize, mut expr: Expr) -> Outcome<Expr> {
        loop {
            let kind = match self.peek() {
                "(" if self.is_snippet && !matches!(expr.kind, ExprKind::Name(_)) => {
                    return Ok(expr);
                }
                "(" => ExprKind::Call(expr.into(), self.arguments()?),
                // `m[] = {..}`, with its type left out.
                "[" if self.is_snippet && self.ahead(1) == "]" => {
                    let span = self.span_from(self.at);
                    self.at += 2;
                    let size = Expr { kind: ExprKind::List(Vec::new()), span };
                    ExprKind::Index(expr.into(), size.into())
                }
                "[" => ExprKind::Index(expr.into(), self.bracketed("]", Self::expression)?.into()),
                "++" | "--" => {
                    ExprKind::Postfix(if self.take() == "++" { "++" } else { "--" }, expr.into())
                }
                "." | "->" => {
                    if self.take() == "->" {
                        self.grow(start)?;
                        expr = Expr { span: expr.span, kind: ExprKind::Prefix("*", expr.into()) };
                    }
                    ExprKind::Member(expr.into(), self.member_name()?)
                }
                "->*" => return super::unsupported("a pointer to a member"),
                _ => return Ok(expr),
            };
            expr = self.node(start, kind)?;
        }
    }

    fn member_name(&mut self) -> Outcome<String> {
        match (self.peek(), self.ahead(1)) {
            ("*", _) => super::unsupported("a pointer to a member"),
            ("~", _) => super::unsupported("a call of a destructor"),
            (_, "::") => super::unsupported("a member that is named with its class"),
            ("operator", _) if self.is_cpp => self.operator_name(),
            _ => {
                let start = self.at;
                self.identifier()?;
                self.at = self.template_end(self.at, None).unwrap_or(self.at);
                Ok(self.spelled(start, self.at))
            }
        }
    }

    /// Runs `parse` between the bracket at the cursor and `close`.
    pub(super) fn bracketed<T>(
        &mut self,
        close: &str,
        parse: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.take();
        let was_in_template = std::mem::take(&mut self.is_in_template);
        let inside = self.nested(parse)?;
        self.is_in_template = was_in_template;
        self.expect(close)?;
        Ok(inside)
    }

    /// Values in the parentheses or braces at the cursor.
    pub(super) fn arguments(&mut self) -> Outcome<Vec<Expr>> {
        let close = if self.peek() == "{" { "}" } else { ")" };
        self.bracketed(close, |this| {
            let mut values = Vec::new();
            while this.peek() != close || (close == ")" && this.text(this.at - 1) == ",") {
                values.push(this.value()?);
                this.separator(close)?;
            }
            Ok(values)
        })
    }

    /// Takes a comma, unless the list ends here.
    pub(super) fn separator(&mut self, close: &str) -> Outcome<()> {
        if self.peek() == close || self.eat(",") {
            return Ok(());
        }
        self.expected(&format!("`,` or `{close}`"))
    }
}
