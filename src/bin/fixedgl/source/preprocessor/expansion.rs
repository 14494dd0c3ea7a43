//! Finds the uses of macros, collects their arguments, and rescans what they become.

use super::{Macro, Outcome, Owner, Preprocessor, weight};
use crate::source::lexer::{Class, Lexeme};
use crate::source::limits::{DEEPEST_NESTING, Limit};
use crate::source::stream::Origin;
use crate::source::{system, tokens};
use std::collections::HashMap;

/// Attributes that change a layout or run code, and so must not vanish.
const WEIGHTY_ATTRIBUTES: [&str; 6] =
    ["packed", "constructor", "destructor", "cleanup", "vector_size", "mode"];

/// Tokens that wait to be scanned.
#[derive(Default)]
pub struct Queue {
    /// The next one is last.
    waiting: Vec<Lexeme>,
    goes_on_in_files: bool,
}

impl Queue {
    pub fn of_files() -> Self {
        Self { waiting: Vec::new(), goes_on_in_files: true }
    }
}

/// What stands between a call's parentheses, and the last of them.
struct Call {
    arguments: Vec<Vec<Lexeme>>,
    close: Lexeme,
}

impl Preprocessor<'_, '_> {
    pub(super) fn next_expanded(&mut self, queue: &mut Queue) -> Outcome<Option<Lexeme>> {
        while let Some(mut name) = self.next_raw(queue)? {
            if name.class != Class::Name || name.is_final {
                return Ok(Some(name));
            }
            let is_expanded = |&index: &usize| {
                self.macros[index].definition.owner != Owner::System
                    || (self.is_in_condition
                        && !name.text.starts_with("__has_")
                        && !name.is("__LINE__"))
            };
            let Some(index) = self.defined.get(&name.text).copied().filter(is_expanded) else {
                return self.built_in(name, queue).map(Some);
            };
            let definition = self.macros[index].definition.clone();
            let mut arguments = Vec::new();
            if definition.parameters.is_some() {
                if !self.sees_parenthesis(queue) {
                    return Ok(Some(name));
                }
                let call = self.call(queue, &definition)?;
                let Some(call) = call else {
                    let what = format!("a use of the macro {} with the wrong arguments", name.text);
                    return Ok(Some(name.with(Class::Fault, &what)));
                };
                if call.close.span.file == name.span.file {
                    name.span.last_line = name.span.last_line.max(call.close.span.last_line);
                }
                arguments = call.arguments;
            } else if !self.is_in_condition {
                self.record_value(index)?;
            }
            let origin = self.add_origin(match (definition.owner, &definition.parameters) {
                (Owner::User(span), None) => Origin::Object(span),
                (Owner::User(span), Some(_)) => {
                    Origin::Function { definition: span, places: definition.plain_places() }
                }
                _ => Origin::Unnamed,
            });
            self.replace(index, &name, &arguments, origin, queue)?;
        }
        Ok(None)
    }

    pub(super) fn add_origin(&mut self, origin: Origin) -> u32 {
        self.origins.push(origin);
        self.origins.len() as u32 - 1
    }

    /// Puts what the macro of this index becomes at the front of `queue`.
    pub(super) fn replace(
        &mut self,
        index: usize,
        name: &Lexeme,
        arguments: &[Vec<Lexeme>],
        origin: u32,
        queue: &mut Queue,
    ) -> Outcome<()> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(name.exceeds(Limit::Nesting));
        }
        let definition = self.macros[index].definition.clone();
        let mut result = self.substitute(&definition, name, arguments, origin)?;
        for lexeme in &mut result {
            (lexeme.span, lexeme.bytes) = (name.span, name.bytes.clone());
            (lexeme.starts_line, lexeme.follows_blank_line) = (false, false);
        }
        if let Some(first) = result.iter_mut().find(|lexeme| !lexeme.is_marker()) {
            first.follows_space = name.follows_space;
        }
        self.spend(2, name)?;
        self.macros[index].is_expanding = true;
        queue.waiting.push(name.with(Class::Release(index as u32), ""));
        queue.waiting.push(name.with(Class::Close(origin), ""));
        queue.waiting.extend(result.into_iter().rev());
        queue.waiting.push(name.with(Class::Open(origin), ""));
        Ok(())
    }

    /// `lexemes` with their macros expanded, apart from what follows them.
    pub(super) fn expand(&mut self, lexemes: &[Lexeme]) -> Outcome<Vec<Lexeme>> {
        let waiting = lexemes.iter().rev().cloned().collect();
        let mut queue = Queue { waiting, goes_on_in_files: false };
        std::iter::from_fn(|| self.next_expanded(&mut queue).transpose()).collect()
    }

    fn next_raw(&mut self, queue: &mut Queue) -> Outcome<Option<Lexeme>> {
        while let Some(mut lexeme) = queue.waiting.pop() {
            if let Class::Release(index) = lexeme.class {
                self.macros[index as usize].is_expanding = false;
                self.depth -= 1;
                continue;
            }
            if lexeme.class == Class::Name {
                let index = self.defined.get(&lexeme.text);
                lexeme.is_final |= index.is_some_and(|&index| self.macros[index].is_expanding);
            }
            return Ok(Some(lexeme));
        }
        if queue.goes_on_in_files { self.next_in_files() } else { Ok(None) }
    }

    fn sees_parenthesis(&self, queue: &Queue) -> bool {
        let file = self.files.last().filter(|_| queue.goes_on_in_files);
        let in_file = file.into_iter().flat_map(|file| &file.lexemes[file.at..]);
        let mut ahead = queue.waiting.iter().rev().chain(in_file);
        let next = ahead.find(|lexeme| !lexeme.is_marker() && lexeme.class != Class::Comment);
        next.is_some_and(|lexeme| lexeme.is("("))
    }

    /// Reads through the `)` that closes the next `(`. Only the first `most` arguments end at a comma.
    fn arguments(&mut self, queue: &mut Queue, most: usize) -> Outcome<Option<Call>> {
        while self.next_raw(queue)?.is_some_and(|lexeme| !lexeme.is("(")) {}
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        while let Some(lexeme) = self.next_raw(queue)? {
            self.spend(weight(&lexeme), &lexeme)?;
            match &*lexeme.text {
                ")" if depth == 0 => {
                    arguments.push(without_lone_markers(current));
                    return Ok(Some(Call { arguments, close: lexeme }));
                }
                "," if depth == 0 && arguments.len() < most => {
                    arguments.push(without_lone_markers(std::mem::take(&mut current)));
                    continue;
                }
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
            current.push(lexeme);
        }
        Ok(None)
    }

    /// `None` if the arguments do not end, or do not suit the macro.
    fn call(&mut self, queue: &mut Queue, definition: &Macro) -> Outcome<Option<Call>> {
        let count = definition.parameters.as_ref().map_or(0, Vec::len);
        let most = if definition.is_variadic { count - 1 } else { usize::MAX };
        let Some(mut call) = self.arguments(queue, most)? else { return Ok(None) };
        if definition.is_variadic && call.arguments.len() == most {
            call.arguments.push(Vec::new());
        } else if count == 0 && call.arguments.iter().flatten().all(Lexeme::is_marker) {
            call.arguments.pop();
        }
        Ok((call.arguments.len() == count).then_some(call))
    }

    /// What a name that is no macro of the user's stands for, which is mostly itself.
    fn built_in(&mut self, name: Lexeme, queue: &mut Queue) -> Outcome<Lexeme> {
        let truth = |holds| name.with(Class::Number, if holds { "1" } else { "0" });
        let mut operand = |this: &mut Self| -> Outcome<Vec<Lexeme>> {
            if this.sees_parenthesis(queue) {
                let call = this.arguments(queue, 0)?;
                return Ok(call.map_or(Vec::new(), |call| call.arguments.concat()));
            }
            Ok(this.next_raw(queue)?.into_iter().collect())
        };
        let text = |words: Vec<Lexeme>| words.iter().map(|word| &*word.text).collect::<String>();
        Ok(match &*name.text {
            "__LINE__" => name.with(Class::Number, &name.span.line.to_string()),
            "__FILE__" => {
                let path = self.library.inputs[name.span.file as usize].path.to_string_lossy();
                name.with(Class::String, &tokens::literal(&path))
            }
            "defined" if self.is_in_condition => {
                let operand = text(operand(self)?);
                truth(self.defined.contains_key(&*operand))
            }
            "__has_include" if self.is_in_condition => {
                let header = text(operand(self)?);
                truth((self.library.setting.has_header)(header.trim_matches(['<', '>', '"'])))
            }
            "__attribute__" | "__attribute" | "__declspec" | "_Pragma" => {
                let inside = operand(self)?;
                let weighs = |word: &Lexeme| {
                    WEIGHTY_ATTRIBUTES.contains(&word.text.trim_matches('_'))
                        || word.text.starts_with("\"pack")
                };
                match inside.iter().find(|word| weighs(word)) {
                    Some(word) => name.with(Class::Fault, &format!("the attribute {}", word.text)),
                    None => name.with(Class::Open(0), ""),
                }
            }
            word => match system::operator_named(word) {
                Some(operator)
                    if self.output.is_cpp || self.output.system_headers.contains("iso646.h") =>
                {
                    name.with(Class::Mark, operator)
                }
                _ => name,
            },
        })
    }
}

/// An expansion that reaches beyond an argument is torn apart by the call, and marks nothing.
fn without_lone_markers(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let mut keeps: Vec<_> = lexemes.iter().map(|lexeme| !lexeme.is_marker()).collect();
    let mut open = HashMap::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        match lexeme.class {
            Class::Open(id) => drop(open.insert(id, at)),
            Class::Close(id) => {
                if let Some(start) = open.remove(&id) {
                    (keeps[start], keeps[at]) = (true, true);
                }
            }
            _ => {}
        }
    }
    let mut keeps = keeps.into_iter();
    lexemes.retain(|_| keeps.next() == Some(true));
    lexemes
}
