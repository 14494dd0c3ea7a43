//! A typing mistake, and where it is.

use std::ops::Range;

/// How much of a long line is shown on each side of the mistake.
const CONTEXT: usize = 60;

#[derive(Debug)]
pub struct Mistake {
    /// In bytes.
    pub span: Range<usize>,
    pub message: String,
}

impl Mistake {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// That `name` is none of `known`, with the one that was probably meant.
    pub fn unknown<'a>(
        span: Range<usize>,
        name: &str,
        known: impl Iterator<Item = &'a str>,
        otherwise: &str,
    ) -> Self {
        let start: String = name.chars().take(40).flat_map(char::to_lowercase).collect();
        let distance = |other: &&str| strsim::osa_distance(&start, &other.to_lowercase());
        match known.min_by_key(distance).filter(|other| distance(other) <= start.len() / 4) {
            Some(other) => Self::new(span, format!("{name} is not known: did you mean {other}?")),
            None => Self::new(span, format!("{name} is not known: {otherwise}")),
        }
    }

    /// The message, and the line with the mistake underlined.
    pub fn shown_in(&self, source: &str) -> String {
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let (before, after) = source.split_at(self.span.start);
        let number = (before.matches('\n').count() + 1).to_string();
        let mut before: Vec<_> =
            before.chars().rev().take_while(|&c| c != '\n').take(CONTEXT).collect();
        before.reverse();
        let after: Vec<_> = after.chars().take_while(|&c| c != '\n').take(CONTEXT).collect();
        let width = source[self.span.clone()].chars().count().min(after.len()).max(1);

        let line: String = before.iter().chain(&after).copied().map(printable).collect();
        let (margin, gap) = (" ".repeat(number.len()), " ".repeat(before.len()));
        format!("{}\n {number} | {line}\n {margin} | {gap}{}", self.message, "^".repeat(width))
    }
}
