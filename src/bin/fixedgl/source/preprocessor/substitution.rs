//! Puts arguments into a macro's body, with `#` and `##` (C11 6.10.3.1 to 6.10.3.3).

use super::{Macro, Outcome, Preprocessor, weight};
use crate::source::lexer::{self, Class, Lexeme};
use crate::source::stream::Origin;
use std::collections::HashSet;

impl Macro {
    fn has(&self, at: Option<usize>, text: &str) -> bool {
        at.and_then(|at| self.body.get(at)).is_some_and(|lexeme| lexeme.is(text))
    }

    fn is_pasted(&self, at: usize) -> bool {
        self.has(at.checked_sub(1), "##") || self.has(Some(at + 1), "##")
    }

    /// How many places take an argument, if each argument has one and none is quoted or pasted.
    pub(super) fn plain_places(&self) -> Option<usize> {
        let places: Vec<_> = (0..self.body.len()).filter(|&at| self.places[at].is_some()).collect();
        let used: HashSet<_> = self.places.iter().flatten().collect();
        let is_plain = |&at: &usize| !self.is_pasted(at) && !self.has(at.checked_sub(1), "#");
        let uses_all = used.len() == self.parameters.as_ref().map_or(0, Vec::len);
        (uses_all && !self.is_variadic && places.iter().all(is_plain)).then_some(places.len())
    }
}

impl Preprocessor<'_, '_> {
    pub(super) fn substitute(
        &mut self,
        definition: &Macro,
        name: &Lexeme,
        arguments: &[Vec<Lexeme>],
        call: u32,
    ) -> Outcome<Vec<Lexeme>> {
        let mut expanded = vec![None; arguments.len()];
        let mut result: Vec<Lexeme> = Vec::new();
        // Where the left operand of a `##` would start.
        let mut operand_start = 0;
        for (at, (lexeme, place)) in definition.body.iter().zip(&definition.places).enumerate() {
            let is_quote =
                lexeme.is("#") && definition.places.get(at + 1).is_some_and(Option::is_some);
            if lexeme.is("##") || is_quote {
                continue;
            }
            let is_quoted = place.is_some() && definition.has(at.checked_sub(1), "#");
            let mut piece = match *place {
                None => vec![lexeme.clone()],
                Some(index) if is_quoted => {
                    vec![definition.body[at - 1].with(Class::String, &quoted(&arguments[index]))]
                }
                Some(index) if definition.is_pasted(at) => {
                    arguments[index].iter().filter(|word| !word.is_marker()).cloned().collect()
                }
                Some(index) => {
                    if expanded[index].is_none() {
                        expanded[index] = Some(self.expand(&arguments[index])?);
                    }
                    let id = self.add_origin(Origin::Argument { call, index });
                    let mut piece = vec![lexeme.with(Class::Open(id), "")];
                    piece.extend(expanded[index].iter().flatten().cloned());
                    piece.push(lexeme.with(Class::Close(id), ""));
                    piece
                }
            };
            let follows_paste = definition.has(at.checked_sub(1 + usize::from(is_quoted)), "##");
            let first = piece.iter_mut().find(|word| !word.is_marker());
            if let Some(first) = first.filter(|_| !is_quoted && !follows_paste) {
                first.follows_space = lexeme.follows_space;
            }
            self.spend(1 + piece.iter().map(weight).sum::<usize>(), name)?;

            if !follows_paste {
                operand_start = result.len();
            } else if let Some(left) = result.get(operand_start..).and_then(<[_]>::last).cloned() {
                let is_rest = definition.is_variadic && *place == Some(arguments.len() - 1);
                if is_rest && left.is(",") {
                    // GNU's `, ## __VA_ARGS__` drops the comma before nothing.
                    result.truncate(result.len() - usize::from(piece.is_empty()));
                } else if !piece.is_empty() {
                    result.pop();
                    piece[0] = pasted(&left, &piece[0]);
                    self.spend(weight(&piece[0]), name)?;
                }
            }
            result.append(&mut piece);
        }
        Ok(result)
    }
}

fn pasted(left: &Lexeme, right: &Lexeme) -> Lexeme {
    match &lexer::read(&format!("{}{}", left.text, right.text), 0)[..] {
        [one] if one.class != Class::Comment => left.with(one.class, &one.text),
        _ => left.with(Class::Fault, "a ## that makes no token"),
    }
}

fn quoted(argument: &[Lexeme]) -> String {
    let mut text = String::new();
    for lexeme in argument.iter().filter(|lexeme| !lexeme.is_marker()) {
        if lexeme.follows_space && !text.is_empty() {
            text.push(' ');
        }
        match lexeme.class {
            Class::String | Class::Character => {
                text += &lexeme.text.replace('\\', "\\\\").replace('"', "\\\"");
            }
            _ => text += &lexeme.text,
        }
    }
    format!("\"{text}\"")
}
