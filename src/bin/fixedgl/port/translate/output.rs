//! Puts the items together in the author's order, with the imports and attributes that they need.

use super::Translator;
use super::library;
use super::rust::names;
use super::rust::text::{self, braces, commented};
use crate::source::ast::{Comment, Item, Span, Trivia};
use std::collections::{HashMap, HashSet};

/// Above this size the globals are built when the program starts, and not into the executable.
const LARGEST_CONSTANT: u64 = 1 << 20;
const UNUSED: &str = "#[allow(dead_code)]\n";

pub struct Entry {
    pub kind: Kind,
    pub trivia: Trivia,
    pub file: u32,
}

#[derive(Clone)]
pub enum Kind {
    Text(String),
    /// An item that is unused unless another has its name.
    Named(String, String),
    Function(usize),
    Record(usize),
    Macro(Span),
    Globals,
}

impl Entry {
    pub fn comments(item: &Item) -> Self {
        Self { kind: Kind::Text(String::new()), trivia: item.trivia.clone(), file: item.span.file }
    }
}

/// A comment directly above an item documents it, unless it is code that the author put aside.
fn documented(trivia: &Trivia, code: &str) -> String {
    let mut trivia = trivia.clone();
    let is_prose = |line: &String| {
        !line.contains([';', '{', '}', '`'])
            && !line.trim_start().starts_with(['/', '*', '#', '-', '='])
    };
    let is_adjacent =
        |it: &Comment| !code.is_empty() && !code.starts_with("//") && it.lines.iter().all(is_prose);
    let run = trivia.before.iter().rposition(|it| it.follows_blank_line).unwrap_or(0);
    if trivia.follows_blank_line
        || trivia.before.is_empty()
        || !trivia.before[run..].iter().all(is_adjacent)
    {
        return commented(&trivia, code);
    }
    let docs = trivia.before.split_off(run);
    trivia.follows_blank_line = docs[0].follows_blank_line;
    let docs: String = docs.iter().map(|it| text::comment("///", &it.lines)).collect();
    commented(&trivia, &(docs + code))
}

impl Translator<'_> {
    pub fn source(&mut self) -> String {
        if !self.globals.is_empty()
            && !self.entries.iter().any(|it| matches!(it.kind, Kind::Globals))
        {
            let at = self
                .entries
                .iter()
                .position(|it| matches!(it.kind, Kind::Function(_)))
                .unwrap_or(0);
            let file = self.entries.get(at).map_or(0, |it| it.file);
            self.entries.insert(at, Entry { kind: Kind::Globals, trivia: Trivia::default(), file });
        }
        let reached = self.reached();
        let mut items = Vec::new();
        for Entry { kind, trivia, file } in std::mem::take(&mut self.entries) {
            let kinds = match kind {
                Kind::Macro(span) => self.macro_items(span),
                kind => vec![kind],
            };
            for (at, kind) in kinds.into_iter().enumerate() {
                let (name, text, is_large) = match kind {
                    Kind::Named(name, text) => (Some(name), text.clone(), text.contains("fn ")),
                    Kind::Function(index) => (None, self.function_text(index, &reached), true),
                    Kind::Record(index) => (
                        Some(self.records[index].name.clone()),
                        self.record_text(index, &reached),
                        true,
                    ),
                    Kind::Globals => (None, self.globals_text(), true),
                    Kind::Text(text) => (None, text, false),
                    Kind::Macro(_) => continue,
                };
                items.push((
                    name,
                    text,
                    is_large,
                    if at == 0 { trivia.clone() } else { Trivia::default() },
                    file,
                ));
            }
        }

        let mut mentions: HashMap<String, usize> = HashMap::new();
        for words in items.iter().map(|item| names::words(&item.1)) {
            // `c::` is the module, whatever else is called `c`.
            let words: HashSet<_> = words
                .into_iter()
                .map(|word| if word == "c::" { word } else { word.trim_end_matches(':') })
                .collect();
            words.into_iter().for_each(|word| *mentions.entry(word.into()).or_default() += 1);
        }
        let (mut head, mut body, mut last_file) = (String::new(), String::new(), None);
        let has_files = items.iter().any(|item| item.4 != items[0].4 && !item.1.is_empty());
        for (name, text, is_large, mut trivia, file) in items {
            // What stands above the first `#include` is about the whole file.
            if last_file.is_none() && text.is_empty() && !trivia.before.is_empty() {
                head = commented(
                    &Trivia { before: std::mem::take(&mut trivia.before), ..Trivia::default() },
                    "",
                ) + "\n";
            }
            if (last_file != Some(file) && !text.is_empty()) && has_files {
                let path = self.program.files[file as usize]
                    .path
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy();
                body += &format!("\n{}\n", text::comment("//", &[format!("---- {path} ----")]));
            }
            last_file = if text.is_empty() { last_file.or(Some(u32::MAX)) } else { Some(file) };
            let is_unused =
                name.is_some_and(|name| mentions.get(&name).is_none_or(|count| *count < 2));
            let text =
                documented(&trivia, &format!("{}{text}", if is_unused { UNUSED } else { "" }));
            body += &if is_large { format!("\n{text}\n") } else { text };
        }
        let mut source = head + &self.preamble(&mentions) + &body;
        while source.contains("\n\n\n") {
            source = source.replace("\n\n\n", "\n\n");
        }
        format!("{}\n", source.trim_matches('\n'))
    }

    fn preamble(&mut self, words: &HashMap<String, usize>) -> String {
        let mut text = String::from("#![forbid(unsafe_code)]\n");
        let (naming, others): (Vec<&str>, Vec<&str>) =
            self.lints.iter().partition(|lint| lint.starts_with("non_"));
        if !naming.is_empty() {
            text +=
                &format!("// The names are the C program's.\n#![allow({})]\n", naming.join(", "));
        }
        if !others.is_empty() {
            text += &format!("#![allow({})]\n", others.join(", "));
        }
        if !self.gaps.is_empty() {
            text += "// Take this out once each `todo!` is done.\n#![allow(unused)]\n";
        }
        text += "\n";
        let is_own = |word: &str| {
            self.names.taken_values.contains(word)
                || self.names.taken_types.contains(word)
                || self.facts.local_names.contains(word)
        };
        if words.contains_key("c::") {
            text += "use fixedgl::c;\n";
        }
        if words.keys().any(|word| library::is_in_prelude(word) && !is_own(word)) {
            text += "use fixedgl::prelude::*;\n";
        }
        for path in &self.imports {
            if words.contains_key(path.rsplit("::").next().unwrap_or_default()) {
                text += &format!("use {path};\n");
            }
        }
        text + "\n"
    }

    fn macro_items(&mut self, span: Span) -> Vec<Kind> {
        // One that is not used at all is kept as a constant.
        if self.macros.get(&span).is_some_and(|it| self.count_in_sources(it.name()) < 2) {
            self.macro_constant(span);
        }
        match self.macros.get(&span).map(|it| it.items.clone()).filter(|items| !items.is_empty()) {
            Some(items) => items,
            // One with no body only steers the headers.
            None if self.original(span).concat().split_whitespace().count() <= 2 => {
                vec![Kind::Text(String::new())]
            }
            None => vec![Kind::Text(text::comment(
                "//",
                &[vec!["Written out wherever it is used:".into()], self.original(span)].concat(),
            ))],
        }
    }

    pub fn count_in_sources(&self, word: &str) -> usize {
        let is_other = |c: char| !c.is_alphanumeric() && c != '_';
        let words = || {
            self.lines
                .iter()
                .flatten()
                .flat_map(|line| line.split("//").next().unwrap_or_default().split(is_other))
        };
        let counts = self.word_counts.get_or_init(|| {
            words().fold(HashMap::new(), |mut counts, word| {
                *counts.entry(word).or_default() += 1;
                counts
            })
        });
        counts.get(word).copied().unwrap_or(0)
    }

    /// The functions that `main` or the globals' first values lead to.
    fn reached(&self) -> HashSet<usize> {
        let mut used: HashMap<Option<usize>, Vec<usize>> = HashMap::new();
        let is_other = |c: char| !c.is_alphanumeric() && c != '_';
        let words: Vec<HashSet<_>> = self
            .functions
            .iter()
            .map(|it| {
                let code = it.text.lines().filter(|line| !line.trim_start().starts_with("//"));
                code.flat_map(|line| line.split(is_other)).collect()
            })
            .collect();
        for &(user, function) in &self.uses {
            // A call whose result is not used, and which does nothing else, has been left out.
            let is_written = user
                .is_none_or(|user| words[user].contains(self.functions[function].name.as_str()));
            if is_written || self.trait_of(function).is_some() {
                used.entry(user).or_default().push(function);
            }
        }
        let mut next = used.remove(&None).unwrap_or_default();
        next.extend(self.functions.iter().position(|function| function.is_main()));
        let mut reached = HashSet::new();
        while let Some(function) = next.pop() {
            reached.insert(function);
            next.extend(used.remove(&Some(function)).unwrap_or_default());
        }
        reached
    }

    fn function_text(&self, index: usize, reached: &HashSet<usize>) -> String {
        let function = &self.functions[index];
        let is_used = reached.contains(&index)
            || self.trait_of(index).is_some()
            || function.refusal.is_some();
        documented(
            &function.trivia,
            &format!("{}{}", if is_used { "" } else { UNUSED }, function.text),
        )
    }

    fn field_text(&self, name: &str, ty: &str, span: Span, trivia: &Trivia) -> String {
        let attribute =
            if self.read_fields.contains(&span) || name.starts_with('_') { "" } else { UNUSED };
        documented(trivia, &format!("{attribute}{name}: {ty},\n"))
    }

    fn record_text(&self, index: usize, reached: &HashSet<usize>) -> String {
        let record = &self.records[index];
        let mut fields: String = record
            .fields
            .iter()
            .map(|it| self.field_text(&it.name, &it.spelled, it.span, &it.trivia))
            .collect();
        fields.extend(record.remarks.iter().map(|item| commented(&item.trivia, "")));
        let derived =
            [("Clone", true), ("Copy", record.is_copy), ("Default", record.default.is_none())];
        let derived: Vec<_> =
            derived.into_iter().filter(|(_, holds)| *holds).map(|(name, _)| name).collect();
        let name = &record.name;
        let mut text =
            format!("#[derive({})]\nstruct {name} {}\n", derived.join(", "), braces(&fields));
        if let Some(default) = &record.default {
            text += &format!(
                "\nimpl Default for {name} {}\n",
                braces(&format!("fn default() -> Self {default}"))
            );
        }
        let (operators, methods): (Vec<usize>, Vec<usize>) =
            record.methods.iter().partition(|it| self.trait_of(**it).is_some());
        let texts = |all: &[usize]| {
            all.iter()
                .map(|it| format!("\n{}", self.function_text(*it, reached)))
                .collect::<String>()
        };
        if !methods.is_empty() {
            text += &format!("\nimpl {name} {}\n", braces(&texts(&methods)));
        }
        text + &texts(&operators)
    }

    fn globals_text(&self) -> String {
        let (mut fields, mut values) = (String::new(), String::new());
        for global in &self.globals {
            fields +=
                &self.field_text(&global.name, &global.spelled, global.source.span, &global.trivia);
            values += &format!("{}: {},\n", global.name, global.first_value);
        }
        for flag in &self.flags {
            fields += &format!("{flag}: bool,\n");
            values += &format!("{flag}: false,\n");
        }
        let size = self
            .globals
            .iter()
            .map(|it| self.size_of(&it.ty).unwrap_or(0))
            .fold(0, u64::saturating_add);
        let make = if self.globals.iter().all(|it| it.is_const) && size <= LARGEST_CONSTANT {
            "new("
        } else {
            "lazy(|| "
        };
        let is_used = self.functions.iter().any(|function| function.text.contains("GLOBALS"));
        let attribute = if is_used { "" } else { UNUSED };
        format!(
            "struct Globals {}\n\n{attribute}static GLOBALS: Global<Globals> = Global::{make}Globals {});\n",
            braces(&fields),
            braces(&values)
        )
    }
}
