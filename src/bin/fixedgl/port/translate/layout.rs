//! What a type's values take and allow: their size in C, and in Rust their zero and their copies.

use super::Translator;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, atom, call};
use super::types::{Aside, Scalar, Type};

const POINTER: u64 = size_of::<usize>() as u64;

impl Translator<'_> {
    pub fn size_of(&self, ty: &Type) -> Result<u64> {
        Ok(self.layout(ty)?.0)
    }

    /// The size and the alignment.
    fn layout(&self, ty: &Type) -> Result<(u64, u64)> {
        Ok(match ty {
            Type::Scalar(scalar) => (scalar.bytes(), scalar.bytes()),
            Type::SharedBuffer(scalar, length) => (scalar.bytes() * length.count, scalar.bytes()),
            Type::Array(element, length) => {
                let (size, alignment) = self.layout(element)?;
                (size.saturating_mul(length.count), alignment)
            }
            Type::Text(Aside(Some(size))) | Type::Buffer(Aside(Some(size))) => (*size, 1),
            Type::Record(record) => match self.records[*record].layout {
                Some(layout) => layout,
                None => return Advice::ByHand.refuse(format!("the size of {}", self.describe(ty))),
            },
            Type::Slice(_)
            | Type::Pointer(_)
            | Type::Heap(_)
            | Type::Object(_)
            | Type::Text(_)
            | Type::Buffer(_)
            | Type::Font
            | Type::Handle(_)
            | Type::Null => (POINTER, POINTER),
            _ => return Advice::ByHand.refuse(format!("the size of {}", self.describe(ty))),
        })
    }

    pub fn layout_of_fields<'t>(
        &self,
        fields: impl Iterator<Item = &'t Type>,
    ) -> Option<(u64, u64)> {
        let (mut end, mut widest) = (0_u64, 1);
        for field in fields {
            let (size, alignment) = self.layout(field).ok()?;
            end = end.checked_next_multiple_of(alignment)?.checked_add(size)?;
            widest = widest.max(alignment);
        }
        Some((end.max(1).checked_next_multiple_of(widest)?, widest))
    }

    pub fn is_copy(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(element, _) | Type::Object(element) => self.is_copy(element),
            Type::Pair(first, second) => self.is_copy(first) && self.is_copy(second),
            Type::Record(record) => self.records[*record].is_copy,
            Type::Heap(_)
            | Type::Vector(_)
            | Type::Stack(_)
            | Type::Queue(_)
            | Type::SharedBuffer(..) => false,
            _ => !ty.is_string(),
        }
    }

    /// Whether a copy in C shares memory with the original, which one in Rust would not.
    pub fn shares_when_copied(&self, ty: &Type) -> bool {
        match ty {
            Type::Heap(_) | Type::Object(_) | Type::Buffer(Aside(None)) => true,
            Type::Array(element, _) | Type::Vector(element) => self.shares_when_copied(element),
            Type::Pair(first, second) => {
                self.shares_when_copied(first) || self.shares_when_copied(second)
            }
            Type::Record(record) => self.records[*record].shares_when_copied,
            _ => false,
        }
    }

    /// Whether `#[derive(Default)]` can make a field of this type.
    pub fn derives_default(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(element, length) => length.count <= 32 && self.derives_default(element),
            Type::Pair(first, second) => {
                self.derives_default(first) && self.derives_default(second)
            }
            Type::Font | Type::SharedBuffer(..) | Type::Pointer(_) => false,
            _ => true,
        }
    }

    /// What C gives a global of this type before any constructor runs.
    pub fn zero(&self, ty: &Type) -> Result<Expr> {
        Ok(match ty {
            Type::Scalar(Scalar::Bool) => atom("false"),
            Type::Scalar(Scalar::GlEnum) => call("GLenum", [rust::number(0)]),
            Type::Scalar(scalar) => rust::number(if scalar.is_float() { "0.0" } else { "0" }),
            Type::Array(element, length) => {
                self.repeat(self.zero(element)?, element, atom(length.to_string()))
            }
            Type::Slice(_) => atom("&[]"),
            Type::Heap(_) | Type::Vector(_) | Type::Stack(_) => call("Vec::new", []),
            Type::Queue(_) => call("std::collections::VecDeque::new", []),
            Type::Object(element) => self.zero(element)?,
            Type::Pair(first, second) => Expr::Tuple(vec![self.zero(first)?, self.zero(second)?]),
            Type::SharedBuffer(_, length) => {
                call("SharedBuffer::zeroed", [atom(length.to_string())])
            }
            Type::Record(_) | Type::Calendar => call(format!("{}::default", self.spell(ty)), []),
            Type::Text(_) => atom("\"\""),
            Type::Buffer(_) | Type::String | Type::Stream => call("String::new", []),
            // The font whose handle is null.
            Type::Font => atom("GLUT_STROKE_ROMAN"),
            Type::FileStream => atom("c::File::NULL"),
            Type::Handle(path) => atom(format!("{path}::NULL")),
            _ => {
                return Advice::Pointer
                    .refuse(format!("{} that is not set at once", self.describe(ty)));
            }
        })
    }

    /// An array whose every element is `value`.
    pub fn repeat(&self, value: Expr, element: &Type, length: Expr) -> Expr {
        if self.is_copy(element) {
            Expr::Repeat(Box::new(value), Box::new(length))
        } else {
            call("std::array::from_fn", [Expr::Closure("_".into(), Box::new(value))])
        }
    }
}
