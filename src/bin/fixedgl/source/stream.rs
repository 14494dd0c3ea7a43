//! What the preprocessor hands to the parser: tokens, the stretches of them that macros made, and
//! the comments and directives that stood between them.

use super::ast::{Comment, Item, Span};
use super::lexer::{Class, Lexeme};
use std::collections::{BTreeSet, HashMap};

pub struct Preprocessed {
    pub is_cpp: bool,
    pub stream: Stream,
    pub asides: Vec<Aside>,
    /// In the order of their first uses.
    pub values: Vec<MacroValue>,
    pub system_headers: BTreeSet<String>,
    pub uses_namespace_std: bool,
    /// The end of the unit's own file.
    pub end: Span,
}

pub struct Aside {
    /// The index of the token that follows it.
    pub position: usize,
    pub kind: AsideKind,
}

pub enum AsideKind {
    /// `trails` is its line, if code comes before it there.
    Comment {
        comment: Comment,
        trails: Option<u32>,
    },
    Directive(Box<Item>),
}

/// An object-like macro's body, expanded as at its first use.
pub struct MacroValue {
    pub definition: Span,
    pub position: usize,
    pub stream: Stream,
}

#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// A macro that has no `Define` item.
    Unnamed,
    Object(Span),
    /// `places` counts where its arguments go. It is `None` if one is unused, quoted or pasted.
    Function {
        definition: Span,
        places: Option<usize>,
    },
    /// `call` is the index of the macro's own origin.
    Argument {
        call: u32,
        index: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Region {
    pub start: usize,
    /// Equal to `start` if a call took the macro's end away.
    pub end: usize,
    pub id: u32,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Stream {
    /// `>>` is two tokens, since it may close two templates. The first one's text is [`HALF_SHIFT`].
    pub tokens: Vec<Lexeme>,
    /// Outer ones before those inside them.
    pub regions: Vec<Region>,
    open: HashMap<u32, usize>,
    /// `starts_line` and `follows_blank_line` of what has vanished since the last token.
    layout: (bool, bool),
}

pub const HALF_SHIFT: &str = ">>";

impl Stream {
    /// `counter` numbers the tokens.
    pub fn push(&mut self, mut lexeme: Lexeme, origins: &[Origin], counter: &mut u32) {
        let at = self.tokens.len();
        match lexeme.class {
            Class::Open(id) => {
                self.pass_over(&lexeme);
                let origin = origins[id as usize];
                if !matches!(origin, Origin::Unnamed) {
                    self.open.insert(id, self.regions.len());
                    self.regions.push(Region { start: at, end: at, id, origin });
                }
            }
            Class::Close(id) => {
                if let Some(region) = self.open.remove(&id) {
                    self.regions[region].end = at;
                }
            }
            _ => {
                self.pass_over(&lexeme);
                (lexeme.starts_line, lexeme.follows_blank_line) = std::mem::take(&mut self.layout);
                lexeme.span.token = *counter;
                *counter += 1;
                let second = lexeme.is(HALF_SHIFT).then(|| lexeme.with(Class::Mark, ">"));
                self.tokens.push(lexeme);
                if let Some(second) = second {
                    self.push(second, origins, counter);
                }
            }
        }
    }

    /// Hands the layout of a token that vanishes on to the next.
    pub fn pass_over(&mut self, lexeme: &Lexeme) {
        self.layout.0 |= lexeme.starts_line;
        self.layout.1 |= lexeme.follows_blank_line;
    }

    /// Of tokens that need no preprocessing.
    pub fn of(lexemes: impl IntoIterator<Item = Lexeme>) -> Self {
        let (mut stream, mut counter) = (Self::default(), 0);
        lexemes.into_iter().for_each(|lexeme| stream.push(lexeme, &[], &mut counter));
        stream
    }
}
