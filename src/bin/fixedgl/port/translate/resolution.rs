//! From a type as it is written to the form that it takes, which for pointers and C strings depends
//! on where it stands and how it is used.

use super::Translator;
use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::print::Printer;
use super::scope::NamedType;
use super::syntax;
use super::types::{Aside, FILE, Length, Scalar, TEXT, Type};
use super::value::Value;
use crate::source::ast::{self, Span};

/// Rust would take minutes over a longer one, if it took it at all.
const LONGEST_ARRAY: i128 = 1 << 28;

fn handle(name: &str) -> Option<Type> {
    Some(match name {
        "GLUquadric" | "GLUquadricObj" => Type::Handle("GLUquadric"),
        "GLUnurbs" | "GLUnurbsObj" => Type::Handle("GLUnurbs"),
        "GLUtesselator" | "GLUtesselatorObj" | "GLUtriangulatorObj" => {
            Type::Handle("GLUtesselator")
        }
        "FILE" => FILE,
        "tm" => Type::Calendar,
        // Coursework keeps nothing else in a `void *`.
        "void" | "GLvoid" => Type::Font,
        _ => return None,
    })
}

/// Aliases of aliases would build types of any size, which the front end's limits do not see.
const MOST_PARTS: usize = 256;

fn parts(ty: &Type) -> usize {
    use Type::*;
    1 + match ty {
        Pointer(inner) | Slice(inner) | Array(inner, _) => parts(inner),
        Vector(inner) | Stack(inner) | Queue(inner) => parts(inner),
        Pair(first, second) => parts(first) + parts(second),
        _ => 0,
    }
}

impl Translator<'_> {
    /// The type as C has it: each pointer is a `Pointer`, and an array of no length a `Slice`.
    pub fn resolve(&mut self, ty: &ast::Type) -> Result<Type> {
        Ok(match ty {
            ast::Type::Named(name) => match (self.named_type(name), name.as_str()) {
                (Some(NamedType { ty: Ok(ty), .. }), _) if parts(ty) > MOST_PARTS => {
                    return Advice::ByHand.refuse(format!("a type of over {MOST_PARTS} parts"));
                }
                (Some(named), _) => named.ty.clone()?,
                (_, "void" | "GLvoid" | "VOID") => Type::Void,
                (_, "string") => Type::String,
                (_, "stringstream" | "ostringstream" | "ostream") => Type::Stream,
                (_, "ifstream") => Type::FileStream,
                (_, "tm") => Type::Calendar,
                (_, "LPSTR" | "LPCSTR" | "LPCTSTR") => Type::Pointer(Box::new(Scalar::Char.into())),
                _ => match Scalar::named(name) {
                    Some(scalar) => scalar.into(),
                    None if name.starts_with("AUX_") => {
                        return Advice::Image.refuse(format!("the type `{name}`"));
                    }
                    None => return Advice::Library.refuse(format!("the type `{name}`")),
                },
            },
            ast::Type::Const(inner) | ast::Type::Reference(inner) => self.resolve(inner)?,
            ast::Type::Pointer(inner) => match syntax::without_const(inner) {
                ast::Type::Named(name)
                    if self.named_type(name).is_none() && handle(name).is_some() =>
                {
                    handle(name).unwrap_or(Type::Null)
                }
                ast::Type::Function(..) => return Advice::ByHand.refuse("a pointer to a function"),
                _ => Type::Pointer(Box::new(self.resolve(inner)?)),
            },
            ast::Type::Array(element, None) => Type::Slice(Box::new(self.resolve(element)?)),
            ast::Type::Array(element, Some(length)) => {
                let element = Box::new(self.resolve(element)?);
                Type::Array(element, self.length(length)?)
            }
            ast::Type::Template(name, arguments) => match (name.as_str(), &arguments[..]) {
                ("vector" | "deque", [element]) => Type::Vector(Box::new(self.resolve(element)?)),
                ("stack", [element]) => Type::Stack(Box::new(self.resolve(element)?)),
                ("queue", [element]) => Type::Queue(Box::new(self.resolve(element)?)),
                ("pair", [first, second]) => {
                    Type::Pair(Box::new(self.resolve(first)?), Box::new(self.resolve(second)?))
                }
                ("array", [element, ast::Type::Value(length)]) => {
                    Type::Array(Box::new(self.resolve(element)?), self.length(length)?)
                }
                _ => return Advice::Library.refuse(format!("the type `{name}<..>`")),
            },
            ast::Type::Value(_) | ast::Type::Function(..) => {
                return Advice::ByHand.refuse("a function or a value as a type");
            }
        })
    }

    /// An expression that must be an integer when compiling.
    pub fn constant_integer(&mut self, expr: &ast::Expr) -> Result<(Value, i128)> {
        let needed_constant = std::mem::replace(&mut self.body.needs_constant, true);
        let value = self.apart(|this| this.expr(expr));
        self.body.needs_constant = needed_constant;
        let (before, value) = value?;
        match value.as_integer().filter(|_| before.is_empty()) {
            Some(integer) => Ok((value, integer)),
            None => Advice::ByHand.refuse("a length or a label that is no constant"),
        }
    }

    fn length(&mut self, expr: &ast::Expr) -> Result<Length> {
        let start = self.now();
        let (value, count) = self.constant_integer(expr)?;
        if !(0..=LONGEST_ARRAY).contains(&count) {
            return Advice::ByHand.refuse(format!("an array of {count} elements"));
        }
        for place in self.since(start).reads {
            self.facts.learn(Fact::Length(place.root));
        }
        let size = self.index(value)?;
        let spelling = match size.is_const() {
            true => Printer { locals: &[] }.expr(&size),
            false => count.to_string(),
        };
        Ok(Length { count: count as u64, spelling: Aside(spelling) })
    }

    /// The form of a variable, a field or a result that is declared at `span`.
    pub fn storage(&mut self, ty: Type, span: Span) -> Result<Type> {
        let has = |fact: fn(Span) -> Fact| self.facts.has(fact(span));
        let text = |size| {
            if has(Fact::Edited) { Type::Buffer(Aside(size)) } else { Type::Text(Aside(size)) }
        };
        let is_text = |element: &Type| match element.scalar() {
            Some(Scalar::Char) => !has(Fact::Bytes),
            Some(Scalar::U8) => has(Fact::Textual) && !has(Fact::Bytes),
            _ => false,
        };
        Ok(match ty {
            Type::Void => return Advice::Pointer.refuse("a variable of no type"),
            Type::Scalar(_) if has(Fact::Font) => Type::Font,
            Type::Array(element, length) if is_text(&element) => text(Some(length.count)),
            Type::Pointer(element) | Type::Slice(element) if is_text(&element) => text(None),
            Type::Array(element, length) => match element.scalar() {
                Some(scalar) if has(Fact::Kept) => Type::SharedBuffer(scalar, length),
                _ => Type::Array(Box::new(self.storage(*element, span)?), length),
            },
            Type::Pointer(element) | Type::Slice(element) => {
                let (is_borrowed, is_indexed) = (has(Fact::Borrows), has(Fact::Indexed));
                let element = Box::new(self.storage(*element, span)?);
                match *element {
                    _ if is_borrowed && is_indexed => Type::Slice(element),
                    _ if is_borrowed => Type::Pointer(element),
                    Type::Record(record) if !self.records[record].is_complete => {
                        return Advice::Pointer.refuse("a linked structure");
                    }
                    Type::Record(record)
                        if !self.facts.has(Fact::Allocated(self.records[record].span)) =>
                    {
                        Type::Object(element)
                    }
                    _ => Type::Heap(element),
                }
            }
            Type::Vector(element) => Type::Vector(Box::new(self.storage(*element, span)?)),
            Type::Stack(element) => Type::Stack(Box::new(self.storage(*element, span)?)),
            Type::Queue(element) => Type::Queue(Box::new(self.storage(*element, span)?)),
            other => other,
        })
    }

    /// The form of a parameter, where a pointer or an array is a borrow.
    pub fn parameter_type(&mut self, ty: &ast::Type, span: Span) -> Result<Type> {
        // The first length means nothing, and need not be a constant.
        let ty = match syntax::without_const(ty) {
            ast::Type::Array(element, _) => Type::Slice(Box::new(self.resolve(element)?)),
            ast::Type::Reference(inner)
                if matches!(syntax::without_const(inner), ast::Type::Pointer(_)) =>
            {
                return self.resolve(ty).and_then(|ty| self.storage(ty, span)).and_then(
                    |ty| match ty.is_reference() {
                        true => Advice::Pointer.refuse("a reference to a pointer"),
                        false => Ok(ty),
                    },
                );
            }
            ast::Type::Template(..) => {
                return self.resolve(ty).and_then(|ty| self.storage(ty, span));
            }
            _ => self.resolve(ty)?,
        };
        let is_indexed = self.facts.has(Fact::Indexed(span)) || !matches!(ty, Type::Pointer(_));
        let (Type::Pointer(element) | Type::Slice(element) | Type::Array(element, _)) = ty else {
            return self.storage(ty, span);
        };
        Ok(match self.storage(Type::Pointer(element.clone()), span)? {
            text @ (Type::Text(_) | Type::Buffer(_)) => text,
            _ if is_indexed || element.scalar() == Some(Scalar::Char) => {
                Type::Slice(Box::new(self.storage(*element, span)?))
            }
            _ => Type::Pointer(Box::new(self.storage(*element, span)?)),
        })
    }

    /// The type in Rust. A borrow is one that lasts.
    pub fn spell(&self, ty: &Type) -> String {
        match ty {
            Type::Scalar(scalar) => scalar.rust().into(),
            Type::Array(element, length) => format!("[{}; {length}]", self.spell(element)),
            Type::Slice(element) => format!("&'static [{}]", self.spell(element)),
            Type::Pointer(element) => format!("&'static {}", self.spell(element)),
            Type::Heap(element) | Type::Vector(element) => format!("Vec<{}>", self.spell(element)),
            Type::Stack(element) => format!("Vec<{}>", self.spell(element)),
            Type::Queue(element) => format!("std::collections::VecDeque<{}>", self.spell(element)),
            Type::Object(element) => self.spell(element),
            Type::Pair(first, second) => format!("({}, {})", self.spell(first), self.spell(second)),
            Type::SharedBuffer(element, _) => format!("SharedBuffer<{}>", element.rust()),
            Type::Record(record) => self.records[*record].name.clone(),
            Type::Text(_) => "&'static str".into(),
            Type::Buffer(_) | Type::String | Type::Stream => "String".into(),
            Type::FileStream => "c::File".into(),
            Type::Font => "Font".into(),
            Type::Handle(path) => (*path).into(),
            Type::Calendar => "c::Tm".into(),
            Type::Void | Type::Function(_) | Type::Null => "()".into(),
        }
    }

    /// As [`Self::spell`], but with the author's names for types where they still fit.
    pub fn spell_declared(&self, written: &ast::Type, ty: &Type) -> String {
        match (written, ty) {
            (ast::Type::Const(inner) | ast::Type::Reference(inner), _) => {
                self.spell_declared(inner, ty)
            }
            (ast::Type::Named(name), _) => match self.named_type(name) {
                Some(super::scope::NamedType { ty: Ok(own), alias: Some(alias) }) if own == ty => {
                    alias.clone()
                }
                _ => self.spell(ty),
            },
            (ast::Type::Array(inner, _), Type::Array(element, length)) => {
                format!("[{}; {length}]", self.spell_declared(inner, element))
            }
            (ast::Type::Array(inner, _) | ast::Type::Pointer(inner), Type::Slice(element)) => {
                format!("&'static [{}]", self.spell_declared(inner, element))
            }
            _ => self.spell(ty),
        }
    }

    /// The type of a parameter or a local that is declared at `span`, where a borrow need not last.
    pub fn spell_local(&self, written: &ast::Type, ty: &Type, span: Span) -> String {
        let spelled = self.spell_declared(written, ty);
        match spelled.strip_prefix("&'static ") {
            Some(rest) if ty.is_reference() && self.facts.has(Fact::Written(span)) => {
                format!("&mut {rest}")
            }
            _ if self.facts.has(Fact::Static(span)) => spelled,
            Some(rest) => format!("&{rest}"),
            None => spelled,
        }
    }

    /// For a message.
    pub fn describe(&self, ty: &Type) -> String {
        match ty {
            Type::Void => "a call with no result".into(),
            Type::Scalar(_) => "a number".into(),
            Type::Array(..) | Type::SharedBuffer(..) => "an array".into(),
            Type::Slice(_) | Type::Pointer(_) | Type::Heap(_) | Type::Object(_) => {
                "a pointer".into()
            }
            _ if *ty == TEXT || ty.is_string() => "a string".into(),
            Type::Font => "a `void *`".into(),
            Type::Function(_) => "a function".into(),
            Type::Null => "`NULL`".into(),
            _ => format!("a `{}`", self.spell(ty)),
        }
    }
}
