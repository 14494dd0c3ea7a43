//! Joins spliced lines, and gives each token its class and its place.

use super::ast::{Comment, Span};
use super::limits::{Excess, Limit};
use super::tokens::{self, Kind};
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Also a keyword.
    Name,
    Number,
    /// With its prefix and quotes.
    String,
    Character,
    Header,
    Mark,
    Comment,
    /// What the preprocessor could not expand. The text says what it is.
    Fault,
    /// The two ends of what a macro or its argument became, by an index into the unit's origins.
    Open(u32),
    Close(u32),
    /// The macro of this index may be expanded again from here on.
    Release(u32),
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub class: Class,
    pub text: Rc<str>,
    pub span: Span,
    /// In the text that was read.
    pub bytes: Range<u32>,
    /// Only comments come before it on its line.
    pub starts_line: bool,
    pub follows_space: bool,
    pub follows_blank_line: bool,
    /// It named a macro inside that macro's own expansion, and so is never expanded.
    pub is_final: bool,
    /// `#pragma pack` is in force.
    pub is_packed: bool,
}

impl Lexeme {
    pub fn is(&self, text: &str) -> bool {
        &*self.text == text
    }

    /// Whether it only marks a place in an expansion.
    pub fn is_marker(&self) -> bool {
        matches!(self.class, Class::Open(_) | Class::Close(_) | Class::Release(_))
    }

    /// Another in the same place.
    pub fn with(&self, class: Class, text: &str) -> Self {
        Self { class, text: text.into(), is_final: false, ..self.clone() }
    }

    pub fn exceeds(&self, limit: Limit) -> Excess {
        Excess { file: self.span.file, line: self.span.line, limit }
    }

    pub fn to_comment(&self) -> Comment {
        let lines = match self.text.strip_prefix("/*") {
            Some(rest) => block_lines(rest.strip_suffix("*/").unwrap_or(rest)),
            None => vec![self.text[2..].trim_end().to_owned()],
        };
        Comment { lines, follows_blank_line: self.follows_blank_line }
    }
}

pub fn read(source: &str, file: u32) -> Vec<Lexeme> {
    let (text, splices) = without_splices(source);
    // The lines and bytes that splices took before `at`.
    let spliced = |at: usize| match splices.partition_point(|splice| splice.0 <= at) {
        0 => (0, 0),
        count => (count as u32, splices[count - 1].1),
    };
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let (mut end, mut line, mut newlines) = (0, 1, 0);
    let (mut starts_line, mut follows_space) = (true, false);
    for (kind, piece) in tokens::pieces(&text) {
        let (start, first_line) = (end, line);
        end += piece.len();
        line += piece.bytes().filter(|&byte| byte == b'\n').count() as u32;
        let class = match kind {
            Kind::Blank if piece.starts_with('/') => Class::Comment,
            Kind::Blank => {
                newlines += line - first_line;
                starts_line |= line > first_line;
                follows_space = true;
                continue;
            }
            Kind::Word if tokens::is_number(piece) => Class::Number,
            Kind::Word => Class::Name,
            Kind::String => Class::String,
            Kind::Character => Class::Character,
            Kind::Header => Class::Header,
            Kind::Mark => Class::Mark,
        };
        let ends_line = piece.starts_with("//") && piece.ends_with('\n');
        let (before, through) = (spliced(start), spliced(end - 1));
        let last_line = line - u32::from(ends_line) + through.0;
        let lexeme = Lexeme {
            class,
            text: piece.into(),
            span: Span { file, line: first_line + before.0, last_line, token: 0 },
            bytes: (start + before.1) as u32..(end + through.1) as u32,
            starts_line,
            follows_space,
            follows_blank_line: newlines > 1,
            is_final: false,
            is_packed: false,
        };
        let is_quoted = matches!(class, Class::String | Class::Character);
        match lexemes.last_mut().filter(|last| is_quoted && !follows_space && is_prefix(last)) {
            Some(prefix) => {
                *prefix = prefix.with(class, &format!("{}{piece}", prefix.text));
                (prefix.span.last_line, prefix.bytes.end) = (last_line, lexeme.bytes.end);
            }
            None => lexemes.push(lexeme),
        }
        follows_space = class == Class::Comment;
        starts_line = follows_space && (starts_line || ends_line);
        newlines = ends_line.into();
    }
    lexemes
}

fn is_prefix(lexeme: &Lexeme) -> bool {
    matches!(&*lexeme.text, "L" | "u" | "U" | "u8" | "R" | "LR" | "uR" | "UR" | "u8R")
}

/// With each splice's offset in the result, and the bytes removed up to there. Compilers allow
/// spaces after the backslash.
fn without_splices(source: &str) -> (String, Vec<(usize, usize)>) {
    let (mut text, mut splices, mut removed) = (String::new(), Vec::new(), 0);
    for line in source.split_inclusive('\n') {
        match line.trim_ascii_end().strip_suffix('\\').filter(|_| line.ends_with('\n')) {
            Some(start) => {
                text += start;
                removed += line.len() - start.len();
                splices.push((text.len(), removed));
            }
            None => text += line,
        }
    }
    (text, splices)
}

/// The lines of a block comment, without their common margin or empty lines at the ends.
fn block_lines(inside: &str) -> Vec<String> {
    let mut lines: Vec<_> = inside.trim_matches('*').lines().map(str::trim_end).collect();
    if let Some((first, rest)) = lines.split_first_mut() {
        *first = first.trim_start();
        if rest.iter().all(|line| line.is_empty() || line.trim_start().starts_with('*')) {
            rest.iter_mut().for_each(|line| *line = line.trim_start().trim_start_matches('*'));
        }
        let indent = |line: &&str| line.len() - line.trim_ascii_start().len();
        let margin = rest.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
        rest.iter_mut().for_each(|line| *line = line.get(margin..).unwrap_or_default());
    }
    let start = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    lines[start..end].iter().map(|&line| line.to_owned()).collect()
}
