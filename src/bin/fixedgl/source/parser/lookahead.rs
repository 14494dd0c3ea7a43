//! Settles C's and C++'s ambiguities before anything is parsed.

use super::Parser;
use super::names::Meaning;
use crate::source::lexer::{Class, Lexeme};

/// In tokens. A `<` with no `>` this near is an operator.
const LONGEST_TEMPLATE: usize = 200;

/// For each opening bracket the index of its closing one, and for other tokens their own. A brace
/// closes any parentheses that were left open inside it.
pub fn partners(tokens: &[Lexeme]) -> Vec<usize> {
    let mut partners: Vec<_> = (0..tokens.len()).collect();
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.class == Class::Mark) {
        let opener = match &*token.text {
            "(" | "[" | "{" => {
                open.push(at);
                continue;
            }
            ")" => "(",
            "]" => "[",
            "}" => "{",
            _ => continue,
        };
        while open.pop_if(|start| opener == "{" && !tokens[*start].is("{")).is_some() {}
        if let Some(start) = open.pop_if(|start| tokens[*start].is(opener)) {
            partners[start] = at;
        }
    }
    partners
}

impl Parser<'_> {
    /// The index after the token at `at`, or after the whole bracket that it opens.
    pub(super) fn after(&self, at: usize) -> usize {
        self.partners.get(at).unwrap_or(&at) + 1
    }

    /// The indices from `at` on that are inside no further bracket, up to one with no partner.
    pub(super) fn level(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&at| Some(self.after(at))).take_while(|&at| {
            match self.text(at) {
                "(" | "[" | "{" => self.after(at) > at + 1,
                text => !matches!(text, "" | ")" | "]" | "}"),
            }
        })
    }

    /// The index after the `>` that closes the `<` at `at`.
    pub(super) fn angle_end(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        for at in self.level(at).take(LONGEST_TEMPLATE) {
            match self.text(at) {
                "<" => depth += 1,
                ">" if depth <= 1 => return Some(at + 1),
                ">" => depth -= 1,
                ";" | "{" | "||" => break,
                _ => {}
            }
        }
        None
    }

    /// The index after the template arguments at `at`, which follow a name of this meaning.
    pub(super) fn template_end(&self, at: usize, meaning: Option<Meaning>) -> Option<usize> {
        if !self.is_cpp || self.text(at) != "<" {
            return None;
        }
        match meaning {
            Some(Meaning::TypeTemplate | Meaning::FunctionTemplate) => self.angle_end(at),
            Some(_) => None,
            // No operand of `<` is a bare type, and no comparison is followed by `::`.
            None => self.angle_end(at).filter(|&end| {
                let (first, next) = (self.text(at + 1), self.text(at + 2));
                let is_type = self.is_type_word(first)
                    || first == "const"
                    || self.names.get(first) == Some(Meaning::Type)
                    || crate::source::system::is_c_type(first);
                let is_bare = is_type && !matches!(next, "(" | "{" | "::");
                let is_qualified = self.text(at.wrapping_sub(2)) == "::";
                let is_library =
                    is_qualified && matches!(self.text(at.wrapping_sub(3)), "std" | "chrono");
                is_bare || self.text(end) == "::" || (is_library && self.text(end) == "(")
            }),
        }
    }

    /// The index after the name of a type at `at`. A name that nothing declares, such as another
    /// library's, counts if what follows could follow no value.
    pub(super) fn type_name_end(&self, at: usize) -> Option<usize> {
        let path = self.path(at)?;
        let next = self.after_pointers(path.end);
        let is_type = match path.meaning {
            _ if self.text(path.end) == "::" => false,
            Some(Meaning::Type) => true,
            Some(Meaning::Value | Meaning::FunctionTemplate) => false,
            _ if next > path.end => matches!(self.text(next), ")" | "," | ">"),
            _ => !self.is_snippet && (self.is_identifier(next) || self.text(next) == "operator"),
        };
        is_type.then_some(path.end)
    }

    pub(super) fn after_pointers(&self, mut at: usize) -> usize {
        while matches!(self.text(at), "*" | "&" | "&&" | "const") {
            at += 1;
        }
        at
    }

    /// The index after the specifiers at `at`, if there are any.
    pub(super) fn specifiers_end(&self, start: usize) -> Option<usize> {
        let (mut at, mut has_type) = (start, false);
        loop {
            let word = self.text(at);
            at = match word {
                _ if self.is_qualifier(word) => at + 1,
                _ if !self.is_type_word(word) => match self.type_name_end(at) {
                    Some(end) if !has_type => end,
                    _ => return (at > start).then_some(at),
                },
                "struct" | "union" | "enum" | "class" => {
                    self.path(at + 1).map_or(at + 1, |path| path.end)
                }
                "decltype" | "typeof" | "__typeof__" | "__typeof" => self.after(at + 1),
                _ => at + 1,
            };
            has_type |= !self.is_qualifier(word);
        }
    }

    /// Whether a type with no name starts at `at`, as in a cast, and not an expression.
    pub(super) fn is_type_at(&self, at: usize) -> bool {
        self.specifiers_end(at).is_some_and(|end| match self.text(end) {
            "(" => {
                self.after_pointers(end + 1) > end + 1
                    && self.text(self.after_pointers(end + 1)) == ")"
            }
            "{" => !self.is_cpp,
            _ => true,
        })
    }

    /// Whether the `(` at the cursor starts a cast.
    pub(super) fn is_cast(&self) -> bool {
        let after = self.after(self.at);
        let is_unknown =
            || self.path(self.at + 1).is_some_and(|it| it.meaning.is_none() && it.end + 1 == after);
        let is_operand = self.is_identifier(after)
            || matches!(self.class(after), Some(Class::Number | Class::String | Class::Character));
        self.is_type_at(self.at + 1) || (is_operand && !self.is_snippet && is_unknown())
    }

    /// Whether a declaration starts at `at`. As in C++, whatever can be one is one.
    pub(super) fn is_declaration_at(&self, at: usize) -> bool {
        let Some(end) = self.specifiers_end(at) else { return self.is_unknown_pointer(at) };
        let has_keyword = matches!(self.text(at), "struct" | "union" | "enum" | "class");
        match self.text(end) {
            _ if !self.is_cpp || has_keyword || self.is_qualifier(self.text(at)) => true,
            "{" | "." => false,
            "(" => {
                let name = self.after_pointers(end + 1);
                let rest = name + usize::from(self.is_identifier(name));
                matches!(self.text(rest), ")" | "[")
                    && matches!(self.text(self.after(end)), ";" | "=" | "," | "[" | "(" | ")")
                    && (rest > end + 1)
            }
            _ => true,
        }
    }

    /// `Window *window;`, where nothing declares `Window`: a product would have no use here.
    fn is_unknown_pointer(&self, at: usize) -> bool {
        self.path(at).filter(|path| path.meaning.is_none()).is_some_and(|path| {
            let name = self.after_pointers(path.end);
            let is_own = self.text(at).chars().any(char::is_lowercase);
            let next = self.text(name + 1);
            name > path.end
                && !self.is_snippet
                && self.is_identifier(name)
                && (matches!(next, ";" | "=" | ":") || (is_own && matches!(next, "," | "[" | ")")))
                && !matches!(self.text(at.wrapping_sub(1)), "(" if next != "=" && next != ":")
        })
    }

    /// `Window *window`, where nothing declares either name.
    fn is_unknown_parameter(&self, at: usize) -> bool {
        let is_unknown = |at| self.path(at).filter(|path| path.meaning.is_none());
        is_unknown(at).is_some_and(|path| {
            let name = self.after_pointers(path.end);
            let is_own = self.text(name).chars().any(char::is_lowercase);
            name > path.end && is_own && is_unknown(name).is_some() && self.text(name + 1) != "("
        })
    }

    /// Whether the `(` at the cursor holds parameters, and not a constructor's arguments.
    pub(super) fn holds_parameters(&self) -> bool {
        let starts = self.level(self.at + 1).filter(|&at| self.text(at) == ",").map(|at| at + 1);
        let first = self.at + 1;
        let is_parameter = |at| self.specifiers_end(at).is_some() && self.is_declaration_at(at);
        // A comma may also be a template's or a default's, so one plain parameter settles it.
        let is_plain =
            |at| self.specifiers_end(at).is_some_and(|end| !matches!(self.text(end), "(" | "{"));
        let mut starts = [first].into_iter().chain(starts);
        matches!(self.text(first), ")" | "...")
            || matches!(self.text(self.after(self.at)), "{" | "const")
            || is_plain(first)
            || self.is_unknown_parameter(first)
            || starts.all(is_parameter)
    }
}
