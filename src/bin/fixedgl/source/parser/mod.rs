//! A recursive-descent parser that knows which names are types.
//!
//! It looks ahead, over whole brackets at a step, and never backtracks. What it has no node for
//! stops the nearest expression, statement or item, which is skipped and becomes `Unsupported`.
//! A unit is parsed twice. The first pass learns each class's members, which its methods may use
//! before they are declared, and which of the macros' regions are whole nodes.

mod declarations;
mod declarators;
mod expressions;
mod items;
mod literals;
mod lookahead;
mod macros;
mod names;
mod operands;
mod records;
mod recovery;
mod specifiers;
mod statements;
mod trivia;

use super::ast::{Comment, Expr, Item, ItemKind, Span, Stmt, Unit};
use super::lexer::{Class, Lexeme};
use super::limits::{DEEPEST_NESTING, Excess, LONGEST_CHAIN, Limit};
use super::stream::{Aside, HALF_SHIFT, MacroValue, Preprocessed, Stream};
use macros::Marks;
use names::Names;
use std::collections::{BTreeSet, HashMap, HashSet};

pub use lookahead::partners;

pub struct Parsed {
    pub unit: Unit,
    pub syntax_errors: usize,
    /// It was parsed as C, but uses what only C++ has.
    pub shows_cpp: bool,
    pub has_extern_c: bool,
    /// The variables of a `for` that are used after it.
    pub outliving: BTreeSet<String>,
}

/// Why a node was given up.
#[derive(Debug)]
pub enum Stop {
    Unsupported(String),
    /// What should stand at the token of this index.
    Expected(String, usize),
    Excess(Excess),
}

type Outcome<T> = Result<T, Stop>;

fn unsupported<T>(what: &str) -> Outcome<T> {
    Err(Stop::Unsupported(what.into()))
}

#[derive(Default)]
struct Parser<'a> {
    tokens: &'a [Lexeme],
    at: usize,
    /// For each opening bracket the index of its closing one, and for other tokens their own.
    partners: Vec<usize>,
    is_cpp: bool,
    /// Semicolons may be left out, and the first error ends the parse.
    is_snippet: bool,
    has_stdbool: bool,
    names: Names,
    /// The class among whose members the cursor is, outside any parameters or body.
    class_being_read: Option<String>,
    /// How many `extern "C" {` are open.
    open_linkages: usize,
    marks: Marks,

    asides: &'a [Aside],
    next_aside: usize,
    /// Comments that wait for the end of the node around them.
    strays: Vec<Comment>,
    /// Directives that wait for the end of the item around them.
    directives: Vec<Item>,
    /// The macros whose values are still to be parsed.
    waiting_values: &'a [MacroValue],
    values: HashMap<Span, Expr>,

    depth: usize,
    /// The first token and the height of each node that has no parent yet.
    heights: Vec<(usize, usize)>,
    /// Tokens of types that were copied for further declarators.
    copied: usize,
    /// A `>` ends the expression.
    is_in_template: bool,

    syntax_errors: usize,
    shows_cpp: bool,
    has_extern_c: bool,
    uses_namespace_std: bool,
    /// Those of the function that is being read.
    loop_variables: HashSet<String>,
    outliving: BTreeSet<String>,
}

pub fn unit(input: Preprocessed) -> Result<Parsed, Excess> {
    let mut first = Parser::new(&input.stream, input.is_cpp);
    first.items(input.end)?;
    let mut parser = Parser {
        has_stdbool: input.system_headers.contains("stdbool.h"),
        asides: &input.asides,
        waiting_values: &input.values,
        names: first.names.members_only(),
        marks: first.marks.settled(&input.stream),
        ..Parser::new(&input.stream, input.is_cpp)
    };
    let mut items = parser.items(input.end)?;
    for item in &mut items {
        if let ItemKind::Define(define) = &mut item.kind {
            define.value = parser.values.get(&item.span).cloned();
        }
    }
    let has_cpp_header = input.system_headers.iter().any(|name| !name.contains('.'));
    Ok(Parsed {
        syntax_errors: parser.syntax_errors,
        shows_cpp: parser.shows_cpp || has_cpp_header,
        has_extern_c: parser.has_extern_c,
        outliving: parser.outliving,
        unit: Unit {
            is_cpp: input.is_cpp,
            uses_namespace_std: parser.uses_namespace_std || input.uses_namespace_std,
            system_headers: input.system_headers,
            items,
        },
    })
}

/// The expression that is all of `stream`, if there is one.
pub fn expression(stream: &Stream) -> Result<Option<Expr>, Excess> {
    Parser::new(stream, false).whole_expression()
}

/// Statements whose semicolons may be left out. An error comes with the index of the token reached.
pub fn snippet(stream: &Stream) -> Result<Vec<Stmt>, (Stop, usize)> {
    let mut parser = Parser { is_snippet: true, ..Parser::new(stream, false) };
    let mut statements = Vec::new();
    while !parser.is_at_end() {
        let start = parser.at;
        statements.push(parser.statement().map_err(|stop| match stop {
            Stop::Unsupported(_) => (stop, start),
            _ => (stop, parser.at),
        })?);
    }
    Ok(statements)
}

impl<'a> Parser<'a> {
    fn new(stream: &'a Stream, is_cpp: bool) -> Self {
        let (tokens, marks) = (&stream.tokens[..], Marks::of(stream));
        Self { tokens, partners: partners(tokens), is_cpp, marks, ..Self::default() }
    }

    fn whole_expression(&mut self) -> Result<Option<Expr>, Excess> {
        match self.value() {
            Err(Stop::Excess(excess)) => Err(excess),
            outcome => Ok(outcome.ok().filter(|_| self.is_at_end())),
        }
    }

    /// Empty past the end.
    fn text(&self, at: usize) -> &'a str {
        match self.tokens.get(at).map_or("", |token| &token.text) {
            HALF_SHIFT => ">",
            text => text,
        }
    }

    fn class(&self, at: usize) -> Option<Class> {
        self.tokens.get(at).map(|token| token.class)
    }

    fn peek(&self) -> &'a str {
        self.text(self.at)
    }

    fn ahead(&self, count: usize) -> &'a str {
        self.text(self.at + count)
    }

    fn is_at_end(&self) -> bool {
        self.at >= self.tokens.len()
    }

    fn take(&mut self) -> &'a str {
        let text = self.peek();
        self.at += usize::from(!self.is_at_end());
        text
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek() == text;
        self.at += usize::from(is_there);
        is_there
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        match self.class(self.at) {
            Some(Class::Fault) => unsupported(self.peek()),
            _ => Err(Stop::Expected(what.into(), self.at)),
        }
    }

    fn expect(&mut self, text: &str) -> Outcome<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn end_statement(&mut self) -> Outcome<()> {
        self.expect(";").or_else(|stop| if self.is_snippet { Ok(()) } else { Err(stop) })
    }

    fn identifier(&mut self) -> Outcome<&'a str> {
        if self.is_identifier(self.at) { Ok(self.take()) } else { self.expected("a name") }
    }

    /// From the token `start` to the last that was taken.
    fn span_from(&self, start: usize) -> Span {
        let Some(first) = self.tokens.get(start).or(self.tokens.last()) else {
            return Span::default();
        };
        let last = self.tokens.get(self.at.saturating_sub(1)).unwrap_or(first).span;
        let last_line = if last.file == first.span.file { last.last_line } else { 0 };
        Span { last_line: last_line.max(first.span.last_line), ..first.span }
    }

    fn exceeds<T>(&self, limit: Limit) -> Outcome<T> {
        let Span { file, line, .. } = self.span_from(self.at);
        Err(Stop::Excess(Excess { file, line, limit }))
    }

    /// Every cycle of calls in the parser passes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth >= DEEPEST_NESTING {
            return self.exceeds(Limit::Nesting);
        }
        self.depth += 1;
        let outcome = parse(self);
        self.depth -= 1;
        outcome
    }

    /// Notes a node that starts at `start`, above all that have been made since.
    fn grow(&mut self, start: usize) -> Outcome<()> {
        let mut height = 1;
        while let Some((_, below)) = self.heights.pop_if(|(first, _)| *first >= start) {
            height = height.max(below + 1);
        }
        self.heights.push((start, height));
        if height > DEEPEST_NESTING + LONGEST_CHAIN { self.exceeds(Limit::Chain) } else { Ok(()) }
    }
}
