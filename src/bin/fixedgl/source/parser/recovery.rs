//! Skips what was given up, and learns what it can of the names declared there.

use super::names::Meaning;
use super::trivia::Checkpoint;
use super::{Outcome, Parser, Stop};
use crate::source::ast::{Expr, ExprKind};

/// What an `Unsupported` node says.
pub struct Skipped {
    pub what: String,
    pub names: Vec<String>,
}

impl Parser<'_> {
    /// Skips the item or statement that starts at `start`.
    pub(super) fn recover(
        &mut self,
        stop: Stop,
        start: usize,
        checkpoint: Checkpoint,
    ) -> Outcome<Skipped> {
        let what = match stop {
            Stop::Unsupported(what) if !self.is_snippet => what,
            Stop::Expected(what, _) if !self.is_snippet => {
                self.syntax_errors += 1;
                format!("text that does not parse: expected {what}")
            }
            stop => return Err(stop),
        };
        self.take_back(checkpoint);
        self.is_in_template = false;
        // Never back before the error, or nested errors would be parsed again at each level.
        self.at = self.end_of_statement(start, self.at).max(start + 1).min(self.tokens.len());
        Ok(Skipped { what, names: self.declare_skipped(start) })
    }

    fn end_of_statement(&self, start: usize, reached: usize) -> usize {
        // Whether a `;` must follow the braces.
        let mut needs_semicolon = self.text(start) == "do";
        let (mut end, mut has_parameters) = (start, false);
        for at in std::iter::successors(Some(start), |&at| Some(self.after(at))) {
            if matches!(self.text(at), "" | "}") && at >= reached.min(self.tokens.len()) {
                break;
            }
            end = self.after(at);
            let goes_on = end < reached || matches!(self.text(end), "else" | "catch");
            let is_in_head = self.text(start) == "template" && self.angle_end(start + 1) > Some(at);
            match self.text(at) {
                _ if is_in_head => {}
                ";" if !goes_on => break,
                "{" if !goes_on
                    && !needs_semicolon
                    && !matches!(self.text(end), "," | "{" | ";") =>
                {
                    break;
                }
                "(" => {
                    needs_semicolon &= has_parameters || !self.is_function_head(at);
                    has_parameters = true;
                }
                "=" => needs_semicolon |= self.text(at.wrapping_sub(1)) != "operator",
                "struct" | "class" | "union" | "enum" | "return" => needs_semicolon = true,
                _ => {}
            }
        }
        end
    }

    fn is_function_head(&self, open: usize) -> bool {
        self.is_identifier(open.wrapping_sub(1)) && self.text(self.after(open)) == "{"
    }

    /// Declares and returns the names that the tokens from `start` to the cursor seem to declare.
    fn declare_skipped(&mut self, start: usize) -> Vec<String> {
        let is_template = self.text(start) == "template";
        let first = if is_template { self.angle_end(start + 1).unwrap_or(start) } else { start };
        if !is_template && self.text(start) != "namespace" && !self.is_declaration_at(start) {
            return Vec::new();
        }
        let (mut found, mut is_typedef, mut awaits_name) = (Vec::new(), false, true);
        for at in self.level(first).take_while(|&at| at < self.at) {
            let (word, before) = (self.text(at), self.text(at.wrapping_sub(1)));
            is_typedef |= word == "typedef" || word == "using";
            let is_tag = matches!(before, "struct" | "class" | "union" | "enum") && at > first;
            let ends_name = matches!(self.text(at + 1), "(" | "[" | "=" | "," | ";" | ":" | "{");
            match word {
                "," | "{" => awaits_name = true,
                ":" | "=" | "(" | "<" => awaits_name = false,
                ">" => awaits_name = true,
                _ if !self.is_identifier(at) || !ends_name || !awaits_name || before == "::" => {}
                _ if before == "namespace" => found.push((word, None)),
                _ if is_tag && !self.is_cpp => found.push((word, None)),
                _ => found.push((
                    word,
                    Some(match (is_tag || is_typedef, is_template) {
                        (true, true) => Meaning::TypeTemplate,
                        (true, false) => Meaning::Type,
                        (false, true) => Meaning::FunctionTemplate,
                        (false, false) => Meaning::Value,
                    }),
                )),
            }
            // What follows a function's parameters or a class's bases declares nothing.
            if word == ":" && before == ")" {
                break;
            }
            if word == "," && found.last().is_some_and(|(_, it)| *it != Some(Meaning::Value)) {
                awaits_name = is_typedef;
            }
        }
        for (name, meaning) in &found {
            meaning.iter().for_each(|&meaning| self.names.declare(name, meaning));
        }
        found.into_iter().map(|(name, _)| name.to_owned()).collect()
    }

    /// An `Unsupported` expression from the cursor to `end`.
    pub(super) fn skip_expression(&mut self, end: usize, what: &str) -> Outcome<Expr> {
        let start = self.at;
        self.at = end.min(self.tokens.len());
        self.node(start, ExprKind::Unsupported(what.into()))
    }

    /// The index of the `,`, `;` or closing bracket that ends the expression at the cursor.
    pub(super) fn end_of_expression(&self) -> usize {
        let inside = self.level(self.at).take_while(|&at| !matches!(self.text(at), "," | ";"));
        inside.last().map_or(self.at, |at| self.after(at))
    }
}
