//! What a declaration starts with: its storage and its base type.

use super::names::Meaning;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Definition, Storage, Type};

pub struct Specifiers {
    pub storage: Storage,
    pub is_friend: bool,
    /// It makes the declared name constant, and not what that points to.
    pub is_constexpr: bool,
    /// `None` where no type is written.
    pub ty: Option<Type>,
    pub defines: Option<Definition>,
    /// The type has no name of its own, and took that of its `typedef`.
    pub borrows_name: bool,
}

impl Parser<'_> {
    /// Stops before the name of a constructor. If `is_type_certain`, any name is taken for a type.
    pub(super) fn specifiers(&mut self, is_type_certain: bool) -> Outcome<Specifiers> {
        let mut it = Specifiers {
            storage: Storage::None,
            is_friend: false,
            is_constexpr: false,
            ty: None,
            defines: None,
            borrows_name: false,
        };
        let (mut words, mut is_const, mut has_qualifier) = (Vec::new(), false, false);
        loop {
            self.skip_attributes();
            let (word, has_type) = (self.peek(), it.ty.is_some() || !words.is_empty());
            match word {
                _ if !self.is_qualifier(word) && !self.is_type_word(word) => {
                    if has_type || !self.is_type_next(is_type_certain) {
                        break;
                    }
                    it.ty = Some(self.named_type()?);
                    continue;
                }
                "struct" | "class" | "union" | "enum" if has_type => return self.expected("`;`"),
                "struct" | "class" | "union" | "enum" => {
                    self.tagged_type(&mut it)?;
                    continue;
                }
                "const" => is_const = true,
                "constexpr" => it.is_constexpr = true,
                "static" => it.storage = Storage::Static,
                "extern" => it.storage = Storage::Extern,
                "typedef" => it.storage = Storage::Typedef,
                "friend" => it.is_friend = true,
                "typename" => {}
                "auto" if !self.is_cpp => {}
                "void" | "char" | "short" | "int" | "long" | "float" | "double" | "signed"
                | "unsigned" | "bool" | "_Bool" | "auto" => {
                    if it.ty.is_some() {
                        return self.expected("a name");
                    }
                    words.push(word);
                }
                _ => return unsupported(&format!("a use of `{word}`")),
            }
            has_qualifier = true;
            self.take();
        }
        if !words.is_empty() {
            let Some(name) = built_in(words) else { return self.expected("a valid type") };
            it.ty = Some(Type::Named(name));
        } else if it.ty.is_none() && has_qualifier && (is_const || !self.is_cpp) {
            it.ty = Some(Type::Named("int".into()));
        }
        if is_const {
            it.ty = it.ty.map(|ty| Type::Const(ty.into()));
        }
        Ok(it)
    }

    pub(super) fn skip_attributes(&mut self) {
        while self.peek() == "[" && self.ahead(1) == "[" {
            self.at = self.after(self.at);
        }
    }

    fn is_type_next(&self, is_certain: bool) -> bool {
        let Some(path) = self.path(self.at) else { return false };
        let pointers_end = self.after_pointers(path.end);
        if self.is_constructor() || self.text(path.end) == "::" {
            return false;
        }
        is_certain
            || path.meaning == Some(Meaning::Type)
            || self.is_identifier(pointers_end)
            || self.text(pointers_end) == "operator"
            || pointers_end > path.end
    }

    /// Whether the name at the cursor is a constructor's: `A::A(`, or `A(` inside the class.
    pub(super) fn is_constructor(&self) -> bool {
        let Some(end) = self.path(self.at).map(|path| path.end) else { return false };
        let class = match end - self.at {
            1 => self.class_being_read.as_deref().unwrap_or_default(),
            2 => "",
            _ => self.text(end - 3),
        };
        self.is_cpp
            && self.text(end) == "("
            && self.text(end + 1) != "*"
            && self.text(end - 1) == class
    }

    pub(super) fn named_type(&mut self) -> Outcome<Type> {
        let Some(path) = self.path(self.at) else { return self.expected("a type") };
        self.eat("::");
        if self.peek() == "std" && self.at + 2 < path.end {
            self.at += 2;
        }
        let (start, word) = (self.at, self.peek());
        self.shows_cpp |= match word {
            "bool" => self.lacks_bool(word),
            _ => path.meaning.is_none() && self.names.tags.contains(word),
        };
        let open = (start..path.end).find(|&at| self.text(at) == "<");
        let Some(open) = open.filter(|&open| self.angle_end(open) == Some(path.end)) else {
            self.at = path.end;
            return Ok(Type::Named(self.spelled(start, path.end)));
        };
        self.at = open + 1;
        let arguments = self.nested(Self::template_arguments)?;
        self.grow(start)?;
        Ok(Type::Template(self.spelled(start, open), arguments))
    }

    fn template_arguments(&mut self) -> Outcome<Vec<Type>> {
        let was_in_template = std::mem::replace(&mut self.is_in_template, true);
        let mut arguments = Vec::new();
        while !self.eat(">") {
            let is_unknown = self.path(self.at).is_some_and(|path| {
                path.meaning.is_none() && matches!(self.text(path.end), "," | ">")
            });
            arguments.push(if is_unknown || self.specifiers_end(self.at).is_some() {
                self.type_name()?
            } else {
                Type::Value(self.assignment()?.into())
            });
            self.separator(">")?;
        }
        self.is_in_template = was_in_template;
        Ok(arguments)
    }

    /// Specifiers that only name a type.
    pub(super) fn plain_specifiers(&mut self) -> Outcome<Type> {
        let class = self.class_being_read.take();
        let specifiers = self.specifiers(true);
        self.class_being_read = class;
        match specifiers? {
            Specifiers { defines: Some(_), .. } => unsupported("a type that is defined in passing"),
            Specifiers { ty: Some(ty), .. } => Ok(ty),
            _ => self.expected("a type"),
        }
    }
}

/// The one spelling of the type that these keywords name, in any order.
fn built_in(mut words: Vec<&str>) -> Option<String> {
    let (is_unsigned, is_signed) = (words.contains(&"unsigned"), words.contains(&"signed"));
    words.retain(|word| !word.ends_with("signed"));
    words.sort_unstable();
    let name = match words[..] {
        [] | ["int"] => "int",
        ["short"] | ["int", "short"] => "short",
        ["long"] | ["int", "long"] => "long",
        ["long", "long"] | ["int", "long", "long"] => "long long",
        ["char"] if is_signed => "signed char",
        ["char"] => "char",
        _ if is_signed || is_unsigned => return None,
        ["double", "long"] => "long double",
        ["_Bool"] => "bool",
        [word] => word,
        _ => return None,
    };
    (!is_signed || !is_unsigned)
        .then(|| format!("{}{name}", if is_unsigned { "unsigned " } else { "" }))
}
