//! Names, parentheses, lists, constructions and `new`.

use super::names::Meaning;
use super::{Outcome, Parser, unsupported};
use crate::source::ast::{Element, Expr, ExprKind, Type};
use crate::source::lexer::Class;

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Outcome<Expr> {
        let start = self.at;
        if let Some(kind) = self.literal() {
            return self.node(start, kind);
        }
        let (word, after_call) = (self.peek(), self.after(start + 1));
        let kind = match word {
            "(" if self.ahead(1) == "{" && !self.is_snippet => {
                return self.skip_expression(self.after(start), "a block inside an expression");
            }
            "(" => ExprKind::Parenthesized(self.bracketed(")", Self::expression)?.into()),
            "{" if self.is_snippet => return self.list(),
            "[" if self.is_cpp => {
                let body = self.level(start).find(|&at| matches!(self.text(at), "{" | ";"));
                let Some(body) = body.filter(|&at| self.text(at) == "{") else {
                    return self.expected("an expression");
                };
                return self.skip_expression(self.after(body), "a lambda");
            }
            "static_cast" | "const_cast" | "reinterpret_cast" | "dynamic_cast" if self.is_cpp => {
                self.take();
                self.expect("<")?;
                let ty = self.nested(Self::type_name)?;
                self.expect(">")?;
                if self.peek() != "(" {
                    return self.expected("`(`");
                }
                ExprKind::Cast(ty, self.bracketed(")", Self::expression)?.into())
            }
            "va_arg" | "offsetof" | "typeid" | "alignof" | "_Alignof" | "_Generic"
                if self.ahead(1) == "(" && self.names.get(word).is_none() =>
            {
                return self.skip_expression(after_call, &format!("a use of `{word}`"));
            }
            "operator" if self.is_cpp => ExprKind::Name(self.operator_name()?),
            _ if self.is_construction() => {
                let ty = self.nested(Self::plain_specifiers)?;
                ExprKind::Construct(ty, self.arguments()?)
            }
            _ => ExprKind::Name(self.name()?),
        };
        self.node(start, kind)
    }

    fn is_construction(&self) -> bool {
        let end = self.specifiers_end(self.at).filter(|_| self.is_cpp);
        end.is_some_and(|end| matches!(self.text(end), "(" | "{"))
    }

    fn name(&mut self) -> Outcome<String> {
        let start = self.at;
        let Some(path) = self.path(start) else { return self.expected("an expression") };
        let is_users_type = self.names.get(self.peek()) == Some(Meaning::Type);
        if is_users_type && path.end == start + 1 && self.text(path.end) != "::" {
            return self.expected("an expression");
        }
        self.at = path.end;
        let name = self.spelled(start, path.end);
        if self.eat("::") {
            return Ok(format!("{name}::{}", self.operator_name()?));
        }
        if self.is_cpp && self.peek() == "{" && path.meaning != Some(Meaning::Value) {
            return unsupported("a list for a type that is not known");
        }
        if path.meaning.is_none() && self.peek() != "(" && self.loop_variables.contains(&name) {
            self.outliving.insert(name.clone());
        }
        self.shows_cpp |= matches!(&*name, "true" | "false") && self.lacks_bool(&name);
        Ok(name)
    }

    /// Whether C would not know `word`, one of those that `stdbool.h` defines.
    pub(super) fn lacks_bool(&self, word: &str) -> bool {
        !self.has_stdbool && self.names.get(word).is_none()
    }

    /// The tokens from `start` to `end`, with spaces only between words and after commas.
    pub(super) fn spelled(&self, start: usize, end: usize) -> String {
        let is_word = |at| matches!(self.class(at), Some(Class::Name | Class::Number));
        let mut text = String::new();
        for at in start..end {
            if at > start && (self.text(at - 1) == "," || (is_word(at - 1) && is_word(at))) {
                text.push(' ');
            }
            text += self.text(at);
        }
        text
    }

    /// `operator+`, from the keyword on.
    pub(super) fn operator_name(&mut self) -> Outcome<String> {
        self.expect("operator")?;
        let start = self.at;
        match (self.class(start), self.peek()) {
            (_, "new" | "delete") => return unsupported("an operator that allocates"),
            (Some(Class::Name), _) => return unsupported("a conversion operator"),
            (Some(Class::Mark), "(" | "[") => self.at = self.after(start),
            (Some(Class::Mark), ">") if self.ahead(1) == ">" => self.at += 2,
            (Some(Class::Mark), _) => self.at += 1,
            _ => return self.expected("an operator"),
        }
        Ok(format!("operator{}", self.spelled(start, self.at)))
    }

    pub(super) fn parenthesized_type(&mut self) -> Outcome<Type> {
        self.bracketed(")", Self::type_name)
    }

    pub(super) fn new_expression(&mut self) -> Outcome<ExprKind> {
        let start = self.at;
        self.take();
        if self.peek() == "(" {
            return unsupported("a `new` with a placement or a type in parentheses");
        }
        let ty = self.nested(Self::allocated_type)?;
        let has_arguments = matches!(self.peek(), "(" | "{");
        let arguments = if has_arguments { self.arguments()? } else { Vec::new() };
        self.grow(start)?;
        Ok(ExprKind::New(ty, arguments))
    }

    pub(super) fn list(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let elements = self.bracketed("}", |this| {
            let mut elements = Vec::new();
            while this.peek() != "}" {
                elements.push(this.element()?);
            }
            Ok(elements)
        })?;
        self.node(start, ExprKind::List(elements))
    }

    fn element(&mut self) -> Outcome<Element> {
        let opened = self.open();
        let starts_line = self.tokens.get(self.at).is_some_and(|token| token.starts_line);
        let mut field = None;
        if self.peek() == "." && self.ahead(2) == "=" {
            self.take();
            field = Some(self.identifier()?.to_owned());
            self.take();
        }
        let is_index = self.peek() == "["
            && !self.is_snippet
            && matches!(self.text(self.after(self.at)), "=" | "." | "[");
        let value = if is_index || (self.peek() == "." && !self.is_snippet) {
            self.skip_expression(self.end_of_expression(), "a designator other than `.name`")?
        } else {
            self.value()?
        };
        self.separator("}")?;
        Ok(Element { field, value, trivia: self.close(opened), starts_line })
    }
}
