//! A translated expression, with what is known of it.

use super::rust::{self, Expr};
use super::types::{Scalar, Type};
use crate::source::ast::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    Integer(i128),
    Float(f64),
}

impl Constant {
    pub fn float(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    /// Converted as C does, unless C leaves that undefined.
    pub fn to(self, ty: Scalar) -> Option<Self> {
        let (least, most) = ty.range();
        Some(match (self, ty) {
            (_, Scalar::Bool) => Self::Integer((self.float() != 0.0).into()),
            (Self::Integer(value), Scalar::F32) => Self::Float((value as f32).into()),
            (Self::Float(value), Scalar::F32) => Self::Float((value as f32).into()),
            (_, Scalar::F64) => Self::Float(self.float()),
            (Self::Integer(value), _) => {
                Self::Integer(value.wrapping_sub(least).rem_euclid(most - least + 1) + least)
            }
            (Self::Float(value), _) => {
                let whole = Some(value as i128).filter(|it| (least..=most).contains(it));
                Self::Integer(whole.filter(|_| !value.is_nan())?)
            }
        })
    }

    pub fn fits(self, ty: Scalar) -> bool {
        match self {
            Self::Integer(value) => ty.holds((value, value)),
            Self::Float(value) => self.to(ty).is_some_and(|other| other.float() == value),
        }
    }
}

/// How Rust comes by an expression's type.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Typing {
    /// One number, which can be spelled again for another type.
    Literal,
    /// By inference, as for `1.0 / 3.0`: it must be pinned down where nothing else tells.
    Inferred,
    Known,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Field(Span),
    Element,
    Length,
}

/// A variable, or a part of one.
#[derive(Clone, Debug)]
pub struct Place {
    pub root: Span,
    pub path: Vec<Step>,
    /// The root is a field of the globals.
    pub is_global: bool,
    /// The root is a `const` or a `static`.
    pub is_static: bool,
    /// Where in the log its reading stands.
    pub entry: Option<usize>,
}

impl Place {
    pub fn new(root: Span) -> Self {
        Self { root, path: Vec::new(), is_global: false, is_static: false, entry: None }
    }

    /// That of a value which in C is a place and in Rust a copy, so that nothing may be written to it.
    /// `method` has returned it, if one has.
    pub fn of_copy(method: Option<Span>) -> Self {
        Self { path: method.map(Step::Field).into_iter().collect(), ..Self::new(Span::default()) }
    }

    pub fn is_copy(&self) -> bool {
        self.root == Span::default()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.root == other.root && self.path.iter().zip(&other.path).all(|(a, b)| a == b)
    }

    pub fn fields(&self) -> impl DoubleEndedIterator<Item = Span> {
        self.path
            .iter()
            .filter_map(|step| if let Step::Field(span) = step { Some(*span) } else { None })
    }

    /// The variable or field whose declaration gives this place its type.
    pub fn declaration(&self) -> Span {
        self.fields().next_back().unwrap_or(self.root)
    }
}

/// Conversions that lose nothing are put off: `ty` changes, and `expr` stays in `held` until
/// something needs it in another type. So `key == 'w'` compares bytes, and a cast that a comparison,
/// an index or a GL call does not need is never written.
#[derive(Clone, Debug)]
pub struct Value {
    pub expr: Expr,
    /// Its type in C.
    pub ty: Type,
    /// For a scalar, the type of `expr` in Rust.
    pub held: Scalar,
    pub typing: Typing,
    pub constant: Option<Constant>,
    /// An integer from 0 to `i32::MAX`.
    pub is_natural: bool,
    /// A shorter way to the same result, for when it is converted to this type next.
    pub shortcut: Option<Box<(Scalar, Expr)>>,
    pub place: Option<Place>,
    /// It is a pointer variable, which can be pointed elsewhere.
    pub is_pointer_variable: bool,
    /// How many indices in a row lead to it through memory that is all of a piece.
    pub nesting: usize,
    /// The counters and constants that it is made of, whose types are put to the vote.
    pub candidates: Vec<Span>,
}

impl Value {
    pub fn new(expr: Expr, ty: impl Into<Type>) -> Self {
        let ty = ty.into();
        Self {
            expr,
            held: ty.scalar().unwrap_or(Scalar::I32),
            ty,
            typing: Typing::Known,
            constant: None,
            is_natural: false,
            shortcut: None,
            place: None,
            is_pointer_variable: false,
            nesting: 0,
            candidates: Vec::new(),
        }
    }

    /// The result of what has been written as statements.
    pub fn nothing() -> Self {
        Self::new(Expr::Tuple(Vec::new()), Type::Void)
    }

    pub fn integer(value: i128, ty: Scalar) -> Self {
        let constant = Some(Constant::Integer(value));
        Self { typing: Typing::Literal, constant, ..Self::new(rust::number(value), ty) }
    }

    pub fn boolean(value: bool) -> Self {
        let constant = Some(Constant::Integer(value.into()));
        Self { constant, ..Self::new(rust::atom(value.to_string()), Scalar::Bool) }
    }

    /// A length or a size.
    pub fn size(expr: Expr) -> Self {
        Self { is_natural: true, ..Self::new(expr, Scalar::Size) }
    }

    pub fn at(self, place: Option<Place>) -> Self {
        Self { place, ..self }
    }

    pub fn as_integer(&self) -> Option<i128> {
        match self.constant? {
            Constant::Integer(value) => Some(value),
            Constant::Float(_) => None,
        }
    }

    pub fn is_literal(&self) -> bool {
        self.typing == Typing::Literal
    }

    /// Its expression, with a type that Rust does not have to guess.
    pub fn pinned(mut self) -> Expr {
        fn pin(expr: &mut Expr, ty: &str) -> bool {
            match expr {
                Expr::Number(text) => *text += &format!("_{ty}"),
                Expr::Unary(_, first) | Expr::Group(first) | Expr::If(_, first, _) => {
                    return pin(first, ty);
                }
                Expr::Binary("<<" | ">>", first, _) | Expr::Block(_, Some(first)) => {
                    return pin(first, ty);
                }
                Expr::Binary(_, first, second) => return pin(first, ty) || pin(second, ty),
                _ => return false,
            }
            true
        }
        if self.typing != Typing::Known {
            pin(&mut self.expr, self.held.rust());
        }
        self.expr
    }

    /// Its expression, where Rust would fall back on `i32` or `f64`.
    pub fn standalone(self) -> Expr {
        let is_harmless = match self.constant {
            Some(constant) if self.is_literal() && self.held == Scalar::F32 => {
                literal_text(&self.expr).is_some_and(|text| text.parse() == Ok(constant.float()))
            }
            Some(constant) if self.is_literal() && !self.held.is_float() => {
                constant.fits(Scalar::I32)
            }
            _ => self.is_natural && self.held == Scalar::Size,
        };
        let is_fallback = matches!(self.held, Scalar::I32 | Scalar::F64);
        if is_fallback || is_harmless { self.expr } else { self.pinned() }
    }

    /// A method of its held type, called by its path where the receiver's type is not known yet.
    pub fn method(self, name: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
        if self.typing == Typing::Known {
            return self.expr.method(name, arguments);
        }
        let all: Vec<_> = [self.expr].into_iter().chain(arguments.into()).collect();
        rust::call(format!("{}::{name}", self.held.rust()), all)
    }
}

/// A number with its sign.
pub fn literal_text(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Number(text) => Some(text.clone()),
        Expr::Group(inner) => literal_text(inner),
        Expr::Unary("-", inner) => Some(format!("-{}", literal_text(inner)?)),
        _ => None,
    }
}
