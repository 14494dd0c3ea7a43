//! The lines that start with `#`.

use super::{Entry, Macro, Outcome, Owner, Preprocessor, Source, weight};
use crate::source::ast::{Define, Item, ItemKind, Span, Trivia};
use crate::source::lexer::{self, Class, Lexeme};
use crate::source::limits::{DEEPEST_INCLUDE, Limit};
use crate::source::stream::AsideKind;
use crate::source::{COPY_PREFIX, system};
use std::collections::HashMap;
use std::rc::Rc;

struct Line {
    hash: Lexeme,
    /// What follows the `#`.
    words: Vec<Lexeme>,
    comments: Vec<Lexeme>,
    is_users: bool,
}

impl Line {
    fn word(&self, index: usize) -> &str {
        self.words.get(index).map_or("", |word| &word.text)
    }

    fn operands(&self) -> &[Lexeme] {
        self.words.get(1..).unwrap_or_default()
    }
}

impl Preprocessor<'_, '_> {
    pub(super) fn directive(&mut self) -> Outcome<()> {
        let line = self.take_line()?;
        match line.word(0) {
            "define" => self.define_directive(&line),
            "include" | "import" | "include_next" => self.include(&line)?,
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => self.branch(line)?,
            "undef" => {
                self.defined.remove(line.word(1));
                self.keep_comments(&line);
            }
            "pragma" => self.pragma(&line),
            "" | "line" | "warning" | "ident" => self.keep_comments(&line),
            "error" => self.refuse(&line, "an #error"),
            _ if line.words[0].class == Class::Number => self.keep_comments(&line),
            _ => self.refuse(&line, "an unknown directive"),
        }
        Ok(())
    }

    pub(super) fn close(&mut self) {
        let Some(file) = self.files.pop() else { return };
        if let Some(hash) = file.lexemes.last().filter(|_| !file.conditions.is_empty()).cloned() {
            let line = Line { hash, words: Vec::new(), comments: Vec::new(), is_users: true };
            self.refuse(&line, "an #if with no #endif");
        }
    }

    fn file(&mut self) -> &mut super::OpenFile {
        self.files.last_mut().expect("a directive stands in a file")
    }

    fn take_line(&mut self) -> Outcome<Line> {
        let file = self.file();
        let (hash, rest) = (file.lexemes[file.at].clone(), &file.lexemes[file.at + 1..]);
        let rest = &rest[..rest.iter().take_while(|lexeme| !lexeme.starts_line).count()];
        let (comments, words) =
            rest.iter().cloned().partition(|lexeme| lexeme.class == Class::Comment);
        let (cost, is_users) =
            (rest.iter().map(weight).sum::<usize>(), matches!(file.source, Source::Users(_)));
        file.at += 1 + rest.len();
        self.spend(1 + cost, &hash)?;
        Ok(Line { hash, words, comments, is_users })
    }

    fn keep_comments(&mut self, line: &Line) {
        for comment in line.comments.iter().filter(|_| line.is_users) {
            self.put_comment(comment, false);
        }
    }

    /// Makes the line an item, and returns its span.
    fn put_item(&mut self, line: &Line, kind: ItemKind) -> Span {
        let counter = self.counters.entry((line.hash.span.file, line.hash.span.line)).or_default();
        let last_line = line.words.last().unwrap_or(&line.hash).span.last_line;
        let span = Span { last_line, token: *counter, ..line.hash.span };
        *counter += 1;
        let mut before: Vec<_> = line.comments.iter().map(Lexeme::to_comment).collect();
        let (after, follows_blank_line) = (before.pop(), line.hash.follows_blank_line);
        let trivia = Trivia { before, follows_blank_line, after };
        self.put_aside(AsideKind::Directive(Box::new(Item { kind, span, trivia })));
        span
    }

    fn refuse(&mut self, line: &Line, what: &str) {
        if line.is_users {
            self.put_item(line, ItemKind::Unsupported { what: what.into(), names: Vec::new() });
        }
    }

    fn define_directive(&mut self, line: &Line) {
        let Some(mut definition) = read_macro(line.operands()) else {
            return self.refuse(line, "a #define that does not parse");
        };
        definition.owner = if !line.is_users {
            if system::is_spelling(line.word(1)) { Owner::Nobody } else { Owner::System }
        } else if self.is_guard(line) {
            self.keep_comments(line);
            Owner::Nobody
        } else {
            let names = |names: &Vec<Rc<str>>| names.iter().map(|name| name.to_string()).collect();
            let parameters = definition.parameters.as_ref().map(names);
            let define = Define { name: line.word(1).into(), parameters, value: None };
            Owner::User(self.put_item(line, ItemKind::Define(define)))
        };
        self.define(definition);
    }

    /// Whether this `#define` stands at the top of a file, under the test of its own name.
    fn is_guard(&mut self, line: &Line) -> bool {
        let (name, file) = (line.word(1), self.file());
        let is_flag = line.words.len() == 2
            || (line.words.len() == 3 && line.word(2) == "1" && name.contains("_H"));
        let before = file.lexemes[..file.at].iter().rev();
        let words = before.filter(|lexeme| lexeme.class != Class::Comment);
        let words = words.skip(line.words.len() + 1).take(8).map(|lexeme| &*lexeme.text);
        let words: Vec<_> = words.filter(|word| !matches!(*word, "(" | ")")).collect();
        is_flag && (words == [name, "ifndef", "#"] || words == [name, "defined", "!", "if", "#"])
    }

    /// `NAME` or `NAME=VALUE`, as after `-D`.
    pub(super) fn define_from_option(&mut self, text: &str, owner: Owner) {
        let (name, value) = text.split_once('=').unwrap_or((text, "1"));
        let mut words = lexer::read(&format!("{name} {value}"), 0);
        words.retain(|word| word.class != Class::Comment);
        if let Some(definition) = read_macro(&words) {
            self.define(Macro { owner, ..definition });
        }
    }

    fn define(&mut self, definition: Macro) {
        self.defined.insert(definition.name.text.clone(), self.macros.len());
        let definition = Rc::new(definition);
        self.macros.push(Entry { definition, is_expanding: false, has_value: false });
    }

    fn include(&mut self, line: &Line) -> Outcome<()> {
        let Some(header) = line.words.get(1).filter(|word| word.class == Class::Header) else {
            self.refuse(line, "an #include whose file a macro names");
            return Ok(());
        };
        if self.files.len() > DEEPEST_INCLUDE && line.is_users {
            return Err(line.hash.exceeds(Limit::Includes));
        }
        if line.is_users {
            self.put_item(line, ItemKind::Empty);
        }
        let name = header.text.trim_matches(['<', '>', '"']);
        let index = name.strip_prefix(COPY_PREFIX).and_then(|index| index.parse::<usize>().ok());
        match index.and_then(|index| Some((index, &self.library.inputs.get(index)?.path))) {
            Some((_, path)) if system::is_vendored(path) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                self.output.system_headers.insert(name.into());
            }
            Some((index, _)) => self.open(Source::Users(index)),
            None => self.include_system_header(name, header.text.starts_with('"')),
        }
        Ok(())
    }

    fn include_system_header(&mut self, name: &str, is_quoted: bool) {
        // A stand-in such as that for stdafx.h is known by what it includes.
        let is_stand_in = |name: &str| name.starts_with(COPY_PREFIX);
        let (name, is_listed) = match &self.file().source {
            Source::Users(_) => (name.to_owned(), true),
            Source::Ours(_) if is_quoted => {
                (name.strip_prefix("../").map_or_else(|| format!("GL/{name}"), Into::into), false)
            }
            Source::Ours(includer) => (name.to_owned(), is_stand_in(includer)),
        };
        if is_listed && !is_stand_in(&name) {
            self.output.system_headers.insert(name.clone());
        }
        self.output.uses_namespace_std |= name == "fixedgl-iostream.h";
        if (self.library.setting.our_header)(&name).is_some() {
            return self.open(Source::Ours(name));
        }
        for text in system::macros_of(&name) {
            // A header is read once, so a macro that the user has since redefined stays theirs.
            if self.once.insert(Source::Ours(text.into())) {
                self.define_from_option(text, Owner::System);
            }
        }
    }

    fn pragma(&mut self, line: &Line) {
        self.keep_comments(line);
        let has = |text| line.words.iter().any(|word| word.is(text));
        match line.word(1) {
            "once" => {
                let source = self.file().source.clone();
                self.once.insert(source);
            }
            "pack" if has("pop") => self.is_packed = self.saved_packing.pop().unwrap_or(false),
            "pack" => {
                let has_size = line.words.iter().any(|word| word.class == Class::Number);
                if has("push") {
                    self.saved_packing.push(self.is_packed);
                }
                self.is_packed = has_size || (has("push") && self.is_packed);
            }
            "push_macro" | "pop_macro" => self.refuse(line, "a #pragma that saves a macro"),
            _ => {}
        }
    }

    /// Goes on to the next branch that is taken, or to the end of the `#if`.
    fn branch(&mut self, mut line: Line) -> Outcome<()> {
        if line.word(0).starts_with("if") {
            self.file().conditions.push(false);
        }
        loop {
            self.keep_comments(&line);
            let Some(was_taken) = self.file().conditions.pop() else {
                self.refuse(&line, &format!("an #{} with no #if", line.word(0)));
                return Ok(());
            };
            let holds = match line.word(0) {
                "endif" => return Ok(()),
                _ if was_taken => Some(false),
                "else" => Some(true),
                "ifdef" => Some(self.defined.contains_key(line.word(1))),
                "ifndef" => Some(!self.defined.contains_key(line.word(1))),
                _ => self.condition(line.operands())?,
            };
            if holds.is_none() {
                self.refuse(&line, "an #if whose condition has no value");
            }
            self.file().conditions.push(was_taken || holds == Some(true));
            if holds == Some(true) || !self.skip_branch(&line.hash)? {
                return Ok(());
            }
            line = self.take_line()?;
        }
    }

    /// Stops before the directive that ends this branch, and says whether there is one.
    fn skip_branch(&mut self, place: &Lexeme) -> Outcome<bool> {
        let file = self.file();
        let rest = &file.lexemes[file.at..];
        let mut depth = 0;
        let end =
            (0..rest.len()).filter(|&at| rest[at].starts_line && rest[at].is("#")).find(|at| {
                let mut words = rest[at + 1..].iter().take_while(|word| !word.starts_line);
                match words.find(|word| word.class != Class::Comment).map_or("", |word| &word.text)
                {
                    "if" | "ifdef" | "ifndef" => depth += 1,
                    "elif" | "else" | "endif" if depth == 0 => return true,
                    "endif" => depth -= 1,
                    _ => {}
                }
                false
            });
        let skipped = end.unwrap_or(rest.len());
        file.at += skipped;
        // Skipping is cheap, and a guarded header is skipped often.
        self.spend(skipped / 16, place)?;
        Ok(end.is_some())
    }
}

/// From the words after `#define`.
fn read_macro(words: &[Lexeme]) -> Option<Macro> {
    let (name, mut body) = words.split_first().filter(|(name, _)| name.class == Class::Name)?;
    let (mut parameters, mut is_variadic) = (None, false);
    if body.first().is_some_and(|open| open.is("(") && !open.follows_space) {
        let close = body.iter().position(|word| word.is(")"))?;
        let mut names = Vec::new();
        for part in body[1..close].split(|word| word.is(",")).filter(|_| close > 1) {
            is_variadic = part.last()?.is("...");
            names.push(match &part[..part.len() - usize::from(is_variadic)] {
                [] => "__VA_ARGS__".into(),
                [name] if name.class == Class::Name => name.text.clone(),
                _ => return None,
            });
        }
        (parameters, body) = (Some(names), &body[close + 1..]);
    }
    let indices: HashMap<&Rc<str>, usize> = parameters.iter().flatten().zip(0..).collect();
    let places = body.iter().map(|word| indices.get(&word.text).copied()).collect();
    let (name, body) = (name.clone(), body.to_vec());
    Some(Macro { name, parameters, is_variadic, body, places, owner: Owner::Nobody })
}
