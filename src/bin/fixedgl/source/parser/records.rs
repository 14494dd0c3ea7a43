//! `struct`, `class` and `enum`.

use super::names::Meaning;
use super::specifiers::Specifiers;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Definition, Enumerator, Item, Storage, Type};

impl Parser<'_> {
    /// Fills in the type that the keyword at the cursor names or defines.
    pub(super) fn tagged_type(&mut self, specifiers: &mut Specifiers) -> Outcome<()> {
        let is_packed = self.tokens[self.at].is_packed;
        let keyword = self.take();
        let is_scoped =
            keyword == "enum" && self.is_cpp && (self.eat("class") || self.eat("struct"));
        self.skip_attributes();
        let mut name = String::new();
        if let Some(path) = self.path(self.at) {
            name = self.spelled(self.at, path.end);
            self.at = path.end;
        }
        if self.peek() == "final" && matches!(self.ahead(1), "{" | ":") {
            self.take();
        }
        if keyword == "enum" && self.peek() == ":" && self.ahead(1) == "int" {
            self.at += 2;
        }
        let has_body = self.peek() == "{";
        match (keyword, self.peek()) {
            ("union", "{" | ";") => return unsupported("a union"),
            ("enum", ":") => return unsupported("an enum with an underlying type"),
            (_, ":") if self.is_cpp => return unsupported("a class with a base"),
            ("struct" | "class", "{") if is_packed => return unsupported("a packed struct"),
            _ if name.is_empty() && !has_body => return self.expected("a name or `{`"),
            _ if name.is_empty() => name = self.name_for_unnamed(specifiers),
            _ => {}
        }
        if name.is_empty() && keyword != "enum" {
            return unsupported("a struct with no name and no variable");
        }
        // `struct stat` must not hide the function of that name.
        let is_declared = has_body || self.peek() == ";";
        if !self.is_cpp {
            self.names.tags.insert(name.clone());
        } else if is_declared || (self.names.get(&name).is_none() && name != "stat") {
            self.names.declare(&name, Meaning::Type);
        }
        specifiers.ty = Some(Type::Named(name.clone()));
        specifiers.defines = match keyword {
            "enum" if has_body => {
                let enumerators = self.bracketed("}", |this| this.enumerators(is_scoped))?;
                Some(Definition::Enum { name, is_scoped, enumerators })
            }
            _ if has_body => Some(Definition::Record { members: Some(self.members(&name)?), name }),
            "struct" | "class" if is_declared && !specifiers.is_friend => {
                Some(Definition::Record { name, members: None })
            }
            _ => None,
        };
        Ok(())
    }

    /// From the declarators after the braces at the cursor.
    fn name_for_unnamed(&self, specifiers: &mut Specifiers) -> String {
        let declarators = || self.level(self.after(self.at)).take_while(|&at| self.text(at) != ";");
        let is_plain = |&at: &usize| {
            matches!(self.text(at - 1), "}" | ",") && matches!(self.text(at + 1), "," | ";")
        };
        if specifiers.storage == Storage::Typedef
            && let Some(at) = declarators().filter(is_plain).find(|&at| self.is_identifier(at))
        {
            specifiers.borrows_name = true;
            return self.text(at).into();
        }
        let first = declarators().find(|&at| self.is_identifier(at));
        first.map_or(String::new(), |at| format!("{}_type", self.text(at)))
    }

    fn members(&mut self, name: &str) -> Outcome<Vec<Item>> {
        let outer = self.class_being_read.replace(name.into());
        // In C the types and enumerators that are declared among members belong outside.
        let read = |this: &mut Self| this.bracketed("}", Self::member_list);
        let members = match self.is_cpp {
            true => self.scoped(|this| read(this).inspect(|_| this.names.keep_members(name))),
            false => read(self),
        };
        self.class_being_read = outer;
        members
    }

    fn enumerators(&mut self, is_scoped: bool) -> Outcome<Vec<Enumerator>> {
        let mut enumerators = Vec::new();
        while self.peek() != "}" {
            let (start, opened) = (self.at, self.open());
            let name = self.identifier()?.to_owned();
            let value = self.eat("=").then(|| self.assignment()).transpose()?;
            let span = self.span_from(start);
            self.separator("}")?;
            if !is_scoped {
                self.names.declare(&name, Meaning::Value);
            }
            enumerators.push(Enumerator { name, value, span, trivia: self.close(opened) });
        }
        Ok(enumerators)
    }
}
