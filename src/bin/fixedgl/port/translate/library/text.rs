//! C strings and `std::string`.
//!
//! A C string is a `&str` while nothing changes it, a `String` once it is replaced as a whole, and
//! bytes with a closing zero only where single characters are written.

use crate::port::translate::Translator;
use crate::port::translate::arguments::{Operand, Passed};
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, Piece, atom, call};
use crate::port::translate::scope::Binding;
use crate::port::translate::syntax;
use crate::port::translate::types::{Scalar::*, TEXT, Type};
use crate::port::translate::value::{Step, Value};
use crate::source::ast::{self, Span};

impl Translator<'_> {
    /// As a `&str`, or as a reference that Rust turns into one.
    pub fn text(&mut self, value: Value) -> Result<Expr> {
        let value = if matches!(&value.ty, Type::Pointer(it) if matches!(it.scalar(), Some(Char | U8)))
        {
            self.sequence(value)?
        } else {
            value
        };
        match &value.ty {
            Type::Text(_) => Ok(value.expr),
            ty if ty.is_string() => Ok(value.expr.borrow(false)),
            ty if ty.is_bytes() => Ok(call("c::text", [value.expr.borrow(false)])),
            ty => Advice::Text.refuse(format!("{} used as a string", self.describe(ty))),
        }
    }

    pub fn pass_text(&mut self, value: Value) -> Result<Passed> {
        let text = self.text(value.clone())?;
        Ok(if value.ty == TEXT { text.into() } else { Passed::borrowed(text, value, false) })
    }

    /// For the `&str` that is declared at `span`. Only a local may borrow from what can change.
    pub fn kept_text(&mut self, value: Value, span: Span) -> Result<Expr> {
        let is_local =
            self.body.text_variables.contains(&span) && !self.facts.has(Fact::Static(span));
        match &value.ty {
            Type::Text(_) if !is_local => {
                let bindings = self.body.scopes.iter().flat_map(|scope| scope.names.values());
                for binding in bindings {
                    if let Binding::Value(own) = binding
                        && let (Type::Text(_), Expr::Local(local), Some(place)) =
                            (&own.ty, &own.expr, &own.place)
                        && value.expr.mentions(*local)
                    {
                        self.facts.learn(Fact::Static(place.root));
                    }
                }
                Ok(value.expr)
            }
            Type::Text(_) => Ok(value.expr),
            ty if is_local => {
                self.borrow_place(&value, span, false)?;
                if ty.is_string() { Ok(value.expr.method("as_str", [])) } else { self.text(value) }
            }
            _ => Advice::Text.refuse("a pointer that is kept, into a string that changes"),
        }
    }

    pub fn owned_text(&mut self, value: Value) -> Result<Expr> {
        match &value.ty {
            ty if ty.is_string() && value.place.is_none() => Ok(value.expr),
            ty if ty.is_string() => Ok(value.expr.method("clone", [])),
            _ if value.expr == atom("\"\"") => Ok(call("String::new", [])),
            _ => Ok(self.text(value)?.method("to_string", [])),
        }
    }

    pub fn text_length(&mut self, value: Value) -> Result<Value> {
        if value.ty.is_bytes() {
            return Ok(Value::size(self.text(value)?.method("len", [])));
        }
        self.text(value.clone())?;
        Ok(Value::size(value.expr.method("len", [])))
    }

    /// A C string that is about to be replaced.
    pub fn buffer(&mut self, value: Value) -> Result<Value> {
        match value.ty {
            Type::Text(_) => {
                self.learn_of(&value, Fact::Edited);
                self.learn_of(&value, Fact::Written);
                Advice::Text.refuse("a change to a string that is not the program's own")
            }
            Type::Pointer(_) => self.sequence(value),
            _ if value.ty.is_textual() => Ok(value),
            _ => Advice::Text.refuse(format!("{} used as a string", self.describe(&value.ty))),
        }
    }

    /// `strcpy`, or `strcat`.
    pub fn put_text(&mut self, target: &ast::Expr, text: Value, appends: bool) -> Result<Value> {
        // `s + strlen(s)` is the end of `s`.
        if let ast::ExprKind::Binary("+", start, length) = &syntax::bare(target).kind
            && let Some(("strlen", [same])) = syntax::call(length)
            && syntax::name(start).is_some_and(|name| syntax::name(same) == Some(name))
        {
            return self.put_text(start, text, true);
        }
        let target = self.expr(target).and_then(|it| self.buffer(it))?;
        let place = self.write(&target)?;
        if target.ty.is_bytes() {
            let text = self.text_apart_from(&place, text)?;
            self.run(call(
                if appends { "c::strcat" } else { "c::strcpy" },
                [place.borrow(true), text],
            ));
        } else if appends {
            return self.append(target, text);
        } else {
            let text = self.owned_text(text)?;
            self.run(rust::assign(place, text));
        }
        Ok(target)
    }

    /// `text`, or a copy that is made first if it borrows from the same variable as `target`.
    fn text_apart_from(&mut self, target: &Expr, text: Value) -> Result<Expr> {
        let mut whole = target;
        let mut inner = target;
        while let Expr::Index(base, _) | Expr::Field(base, ..) = inner {
            whole = if matches!(inner, Expr::Index(..)) { base } else { whole };
            inner = base;
        }
        if !text.expr.any(&mut |it| it == whole) {
            return self.text(text);
        }
        let copy = self.owned_text(text)?;
        Ok(self.temporary("text", copy).unary("&"))
    }

    /// `target += value`.
    pub fn append(&mut self, target: Value, value: Value) -> Result<Value> {
        let place = self.write(&target)?;
        let appended = match value.ty {
            Type::Scalar(_) => place.change("push", [self.character(value)?]),
            _ => place.clone().change("push_str", [self.text_apart_from(&place, value)?]),
        };
        self.run(appended);
        Ok(target)
    }

    pub fn character(&mut self, value: Value) -> Result<Expr> {
        let byte = if value.held == Char { value } else { self.hold(value, U8)? };
        Ok(match &byte.expr {
            Expr::Atom(text)
                if text.starts_with("b'")
                    && byte.as_integer().is_some_and(|it| (0..128).contains(&it)) =>
            {
                atom(&text[1..])
            }
            _ => byte.pinned().cast("char"),
        })
    }

    /// What `format!` needs to show a string or a character.
    pub fn text_pieces(&mut self, value: Value) -> Result<Vec<Piece>> {
        let shown = match value.expr {
            Expr::Format("format", pieces) => return Ok(pieces),
            Expr::Method(number, name, _) if name == "to_string" => *number,
            _ if value.ty.scalar().is_some() => self.character(value)?,
            _ if value.ty.is_string() => value.expr,
            _ => self.text(value)?,
        };
        Ok(vec![
            rust::text::as_text(&shown).map_or(Piece::Value(shown, String::new()), Piece::Text),
        ])
    }

    pub fn concatenation(&mut self, left: Value, right: Value) -> Result<Value> {
        let pieces = [self.text_pieces(left)?, self.text_pieces(right)?].concat();
        Ok(Value::new(Expr::Format("format", pieces), Type::String))
    }

    pub fn compare_texts(
        &mut self,
        operator: &'static str,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let is_equality = matches!(operator, "==" | "!=");
        let mut side = |value: Value| match value.ty.is_string() {
            true if is_equality && !matches!(value.expr, Expr::Unary(..)) => Ok(value.expr),
            true => Ok(value.expr.method("as_str", [])),
            false => self.text(value),
        };
        Ok(Value::new(side(left)?.binary(operator, side(right)?), Bool))
    }

    pub fn text_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        let mut text = |argument| self.expr(argument).and_then(|it| self.text(it));
        Ok(Some(match (name, arguments) {
            ("atoi" | "stoi", [only]) => Value::new(call("c::atoi", [text(only)?]), I32),
            ("stof", [only]) => Value::new(call("c::atof", [text(only)?]).cast("f32"), F32),
            ("atof" | "stod", [only]) => Value::new(call("c::atof", [text(only)?]), F64),
            ("strcmp", [first, second]) => {
                Value::new(call("c::strcmp", [text(first)?, text(second)?]), I32)
            }
            ("strlen", [only]) => self.expr(only).and_then(|it| self.text_length(it))?,
            ("strcpy" | "strcat" | "strcpy_s" | "strcat_s", [target, .., text]) => {
                let text = self.expr(text)?;
                self.put_text(target, text, name.starts_with("strcat"))?
            }
            ("itoa" | "_itoa" | "_itoa_s", [number, target, .., base])
                if self.constant_integer(base)?.1 == 10 =>
            {
                let number = self.expr(number).and_then(|it| self.hold(it, I32))?;
                self.put_text(
                    target,
                    Value::new(number.pinned().method("to_string", []), Type::String),
                    false,
                )?
            }
            ("to_string", [only]) => {
                let value = self.expr(only)?;
                let ty = self.scalar_of(&value)?.promoted();
                let shown = self.shown_number(value, ty)?;
                let text = match ty.is_float() {
                    true => Expr::Format("format", vec![Piece::Value(shown, ".6".into())]),
                    false => shown.method("to_string", []),
                };
                Value::new(text, Type::String)
            }
            (_, [only]) => return self.character_call(name, only),
            _ => return Ok(None),
        }))
    }

    pub fn string_method(
        &mut self,
        object: Operand,
        name: &str,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        let text = self.at_once(object);
        Ok(match (name, arguments) {
            ("c_str" | "data", []) => Value { ty: Type::Buffer(Default::default()), ..text },
            ("str", []) => Value { ty: Type::String, ..text },
            ("str", [value]) => {
                let (value, place) =
                    (self.initial(value, &Type::String, Span::default())?, self.write(&text)?);
                self.run(rust::assign(place, value));
                Value::nothing()
            }
            ("length" | "size", []) => {
                self.narrow(&text.place, Step::Length);
                Value::size(text.expr.method("len", []))
            }
            ("substr", [start, count @ ..])
                if count.len() < 2 && !self.facts.has(Fact::WideText) =>
            {
                let rest = text
                    .expr
                    .index(Expr::From(Box::new(self.expr(start).and_then(|it| self.index(it))?)));
                Value::new(
                    match count {
                        [count] => rest
                            .method("chars", [])
                            .method("take", [self.expr(count).and_then(|it| self.index(it))?])
                            .method("collect::<String>", []),
                        _ => rest.method("to_string", []),
                    },
                    Type::String,
                )
            }
            ("empty", []) => Value::new(text.expr.method("is_empty", []), Bool),
            ("at", [index]) => self.expr(index).and_then(|index| self.element(text, index))?,
            // A stream's `clear` is for its error flags.
            ("clear", []) if text.ty == Type::Stream => Value::nothing(),
            ("clear", []) => Value::new(self.write(&text)?.change("clear", []), Type::Void),
            ("pop_back", []) => Value::new(self.write(&text)?.change("pop", []), Type::Void),
            ("append" | "push_back", [more]) => {
                self.expr(more).and_then(|more| self.append(text, more))?
            }
            _ => return Advice::Text.refuse(format!("`{name}` of a string")),
        })
    }
}
