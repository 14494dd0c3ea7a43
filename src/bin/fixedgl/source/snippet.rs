//! Parses statements as a slide or an exercise prints them: with no file around them, and with
//! semicolons left out at will. There is no preprocessing, and the first error ends the parse.

use super::ast::{Expr, ExprKind, Stmt};
use super::lexer::{self, Class, Lexeme};
use super::parser::{self, Stop};
use super::stream::Stream;
use std::collections::HashSet;
use std::ops::Range;

/// A node's `span.token` is an index into its tokens.
pub struct Snippet<'a> {
    pub source: &'a str,
    pub statements: Vec<Stmt>,
    places: Vec<Range<usize>>,
    partners: Vec<usize>,
}

#[derive(Debug)]
pub struct Error {
    /// Empty at the end of the text.
    pub bytes: Range<usize>,
    pub cause: Cause,
}

#[derive(Debug)]
pub enum Cause {
    /// Such as "`)`" or "an expression".
    Expected(String),
    /// A whole message.
    Limit(String),
}

impl<'a> Snippet<'a> {
    /// `marks` are the operators and brackets that the caller has a use for. Any other is an error
    /// where it stands, and so are strings.
    pub fn parse(source: &'a str, marks: &str) -> Result<Self, Error> {
        let stream = Stream::of(plain(lexer::read(source, 0), marks));
        let place = |token: &Lexeme| token.bytes.start as usize..token.bytes.end as usize;
        let places = stream.tokens.iter().map(place).collect();
        let partners = parser::partners(&stream.tokens);
        let mut snippet = Self { source, statements: Vec::new(), places, partners };
        snippet.statements = parser::snippet(&stream).map_err(|(stop, reached)| {
            let (at, cause) = match stop {
                Stop::Expected(what, at) => (at, Cause::Expected(what)),
                Stop::Unsupported(_) => (reached, Cause::Expected("a statement".into())),
                Stop::Excess(excess) => (reached, Cause::Limit(excess.limit.to_string())),
            };
            Error { bytes: snippet.place(at), cause }
        })?;
        Ok(snippet)
    }

    /// The bytes of the token of this index, or none after the last one.
    pub fn place(&self, token: usize) -> Range<usize> {
        let end = self.places.last().map_or(0, |last| last.end);
        self.places.get(token).cloned().unwrap_or(end..end)
    }

    /// As it is written.
    pub fn text(&self, token: usize) -> &'a str {
        &self.source[self.place(token)]
    }

    /// The index after the token, or after the whole bracket that it opens.
    pub fn after(&self, token: usize) -> usize {
        self.partners.get(token).unwrap_or(&token) + 1
    }

    pub fn bytes(&self, expr: &Expr) -> Range<usize> {
        self.place(expr.span.token as usize).start..self.place(self.end(expr) - 1).end
    }

    /// The index after an expression's last token.
    pub fn end(&self, expr: &Expr) -> usize {
        match &expr.kind {
            ExprKind::Prefix(_, last)
            | ExprKind::Cast(_, last)
            | ExprKind::Binary(_, _, last)
            | ExprKind::Assign(_, _, last) => self.end(last),
            ExprKind::Call(first, _) | ExprKind::Index(first, _) => self.after(self.end(first)),
            _ => self.after(expr.span.token as usize),
        }
    }
}

/// The tokens as C would have them.
fn plain(mut lexemes: Vec<Lexeme>, marks: &str) -> Vec<Lexeme> {
    lexemes.retain(|lexeme| lexeme.class != Class::Comment);
    // What is given a value is a variable, even if C reserves its name, as it does `long`.
    let is_assigned = |pair: &&[Lexeme]| pair[1].is("=") || pair[1].is("[");
    let assigned = lexemes.windows(2).filter(is_assigned).map(|pair| &*pair[0].text);
    let is_type = |name: &str| {
        matches!(name.trim_start_matches("GL"), "int" | "float" | "double" | "const" | "static")
    };
    let assigned: HashSet<_> = assigned.filter(|name| !is_type(name)).collect();
    let mut plain = Vec::new();
    for lexeme in &lexemes {
        match (lexeme.class, &*lexeme.text) {
            (Class::Name, name) if assigned.contains(name) => {
                plain.push(lexeme.with(Class::Name, &format!("{name}'")));
            }
            (Class::Name | Class::Number, _) => plain.push(lexeme.clone()),
            (_, mark) if marks.split(' ').any(|known| known == mark) => plain.push(lexeme.clone()),
            // Slides print a minus as one of these.
            (_, "\u{2212}" | "\u{2013}") => plain.push(lexeme.with(Class::Mark, "-")),
            // In arithmetic, `1--2` is two signs.
            (_, signs @ ("--" | "++")) => {
                let Range { start, end } = lexeme.bytes;
                let sign = |bytes| Lexeme { bytes, ..lexeme.with(Class::Mark, &signs[1..]) };
                plain.extend([start..start + 1, end - 1..end].map(sign));
            }
            // No rule takes this one.
            _ => plain.push(lexeme.with(Class::Mark, "@")),
        }
    }
    plain
}
