//! Which names are types, scope by scope.

use super::Parser;
use crate::source::lexer::Class;
use crate::source::system;
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Value,
    Type,
    TypeTemplate,
    FunctionTemplate,
}

type Scope = HashMap<String, Meaning>;

#[derive(Default)]
pub struct Names {
    /// For each name its meanings, innermost last, each with the depth of its scope.
    meanings: HashMap<String, Vec<(usize, Meaning)>>,
    /// The names that each scope but the outermost declares.
    scopes: Vec<Vec<String>>,
    members: HashMap<String, Scope>,
    /// The classes whose members are in sight, each with the depth at which they came.
    classes: Vec<(usize, String)>,
    /// C's tags, which are no type names by themselves.
    pub tags: HashSet<String>,
}

impl Names {
    pub fn members_only(self) -> Self {
        Self { members: self.members, ..Self::default() }
    }

    pub fn enter(&mut self) {
        self.scopes.push(Vec::new());
    }

    pub fn leave(&mut self) {
        self.classes.pop_if(|(depth, _)| *depth == self.scopes.len());
        for name in self.scopes.pop().unwrap_or_default() {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }

    /// Brings a class's members into the innermost scope.
    pub fn see_members(&mut self, class: &str) {
        let class = class.rsplit("::").next().unwrap_or(class);
        self.classes.push((self.scopes.len(), class.into()));
    }

    /// Keeps the innermost scope's names as the members of `class`.
    pub fn keep_members(&mut self, class: &str) {
        let names = self.scopes.last().into_iter().flatten();
        let members = names.filter_map(|name| Some((name.clone(), self.get(name)?))).collect();
        self.members.insert(class.into(), members);
    }

    pub fn declare(&mut self, name: &str, meaning: Meaning) {
        self.meanings.entry(name.into()).or_default().push((self.scopes.len(), meaning));
        if let Some(scope) = self.scopes.last_mut() {
            scope.push(name.into());
        }
    }

    pub fn get(&self, name: &str) -> Option<Meaning> {
        let declared = self.meanings.get(name).and_then(|meanings| meanings.last());
        let nearer = |(depth, _): &&(usize, String)| declared.is_none_or(|(at, _)| at < depth);
        let mut classes = self.classes.iter().rev().take_while(nearer);
        let member = classes.find_map(|(_, class)| self.member(class, name));
        member.or(declared.map(|(_, meaning)| *meaning))
    }

    pub fn global(&self, name: &str) -> Option<Meaning> {
        let meanings = self.meanings.get(name)?;
        let count = meanings.partition_point(|(depth, _)| *depth == 0);
        meanings[..count].last().map(|(_, meaning)| *meaning)
    }

    pub fn member(&self, class: &str, name: &str) -> Option<Meaning> {
        self.members.get(class)?.get(name).copied()
    }
}

/// A name with its qualifiers and template arguments.
pub struct Path {
    pub end: usize,
    /// `None` if nothing that we have read declares it.
    pub meaning: Option<Meaning>,
}

impl Parser<'_> {
    pub(super) fn is_identifier(&self, at: usize) -> bool {
        self.class(at) == Some(Class::Name) && !self.is_keyword(self.text(at))
    }

    fn is_keyword(&self, word: &str) -> bool {
        match word {
            "break" | "case" | "continue" | "default" | "do" | "else" | "for" | "goto" | "if"
            | "return" | "sizeof" | "switch" | "while" | "asm" | "__asm" | "__asm__" => true,
            "new" | "delete" | "operator" | "template" | "namespace" | "using" | "try"
            | "catch" | "throw" | "public" | "private" | "protected" => self.is_cpp,
            _ => self.is_type_word(word) || self.is_qualifier(word),
        }
    }

    /// Whether a keyword starts or continues the name of a type.
    pub(super) fn is_type_word(&self, word: &str) -> bool {
        match word {
            "void" | "char" | "short" | "int" | "long" | "float" | "double" | "signed" => true,
            "unsigned" | "_Bool" | "auto" | "struct" | "union" | "enum" | "_Complex" => true,
            "typeof" | "__typeof__" | "__typeof" | "_Atomic" => true,
            "bool" | "class" | "decltype" => self.is_cpp,
            _ => false,
        }
    }

    /// Whether a keyword may stand beside a type in a declaration.
    pub(super) fn is_qualifier(&self, word: &str) -> bool {
        match word {
            "const" | "static" | "extern" | "typedef" | "_Thread_local" | "_Alignas" => true,
            "constexpr" | "friend" | "typename" | "thread_local" | "alignas" => self.is_cpp,
            _ => false,
        }
    }

    fn system_meaning(&self, name: &str) -> Option<Meaning> {
        let is_pointer = name.starts_with("PFNGL") && name.ends_with("PROC");
        if system::is_c_type(name) || is_pointer || name == "bool" {
            Some(Meaning::Type)
        } else if !self.is_cpp {
            None
        } else if system::is_template(name) {
            Some(Meaning::TypeTemplate)
        } else {
            system::is_cpp_type(name).then_some(Meaning::Type)
        }
    }

    /// The name that starts at `at`, if one does. It stops before `::~`, `::*` and `::operator`.
    pub(super) fn path(&self, mut at: usize) -> Option<Path> {
        let is_global = self.is_cpp && self.text(at) == "::";
        at += usize::from(is_global);
        let mut qualifier = None;
        while self.is_identifier(at) {
            let name = self.text(at);
            let mut meaning = match qualifier {
                None if is_global => self.names.global(name).or_else(|| self.system_meaning(name)),
                None => self.names.get(name).or_else(|| self.system_meaning(name)),
                Some("std" | "chrono") => self.system_meaning(name),
                Some(class) => (self.names.member(class, name))
                    .or_else(|| system::is_member_type(name).then_some(Meaning::Type)),
            };
            at += 1;
            if let Some(end) = self.template_end(at, meaning) {
                at = end;
                meaning = meaning.map(|meaning| match meaning {
                    Meaning::TypeTemplate => Meaning::Type,
                    _ => Meaning::Value,
                });
            }
            if !self.is_cpp || self.text(at) != "::" || !self.is_identifier(at + 1) {
                return Some(Path { end: at, meaning });
            }
            (qualifier, at) = (Some(name), at + 1);
        }
        None
    }
}
