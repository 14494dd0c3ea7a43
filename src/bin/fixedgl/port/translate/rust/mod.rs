//! The Rust that is written: its tree, the passes that make it read as a person's, and its text.
//!
//! A reference is always dereferenced in the tree, and a receiver that changes is always borrowed
//! with `&mut`, so that the passes see what is written to. The printer leaves out what Rust infers.

mod flow;
pub mod locals;
pub mod names;
pub mod print;
pub mod text;

use super::work;
use crate::source::ast::{Span, Trivia};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalId(pub usize);

/// The borrow of the program's globals, in every function.
pub const GLOBALS: LocalId = LocalId(0);
/// `self`, or what a constructor builds.
pub const THIS: LocalId = LocalId(1);

#[derive(Clone, Debug, Default)]
pub struct Local {
    pub name: String,
    pub ty: String,
    /// What it starts as where C leaves it uninitialised and Rust cannot see that it is set.
    pub zero: Option<Expr>,
    pub is_mutable: bool,
    pub is_read: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// With no sign.
    Number(String),
    /// A path, or a literal that is no number.
    Atom(String),
    Local(LocalId),
    Unary(&'static str, Box<Expr>),
    Binary(&'static str, Box<Expr>, Box<Expr>),
    /// The author's parentheses, which stay where they group operators.
    Group(Box<Expr>),
    Cast(Box<Expr>, &'static str),
    Call(String, Vec<Expr>),
    Method(Box<Expr>, String, Vec<Expr>),
    /// With the field's declaration, if it is the user's.
    Field(Box<Expr>, String, Option<Span>),
    Index(Box<Expr>, Box<Expr>),
    /// `start..`
    From(Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Block(Vec<Stmt>, Option<Box<Expr>>),
    Array(Vec<Element>),
    Repeat(Box<Expr>, Box<Expr>),
    Tuple(Vec<Expr>),
    /// With the base that gives the other fields.
    Struct(String, Vec<(String, Expr)>, Option<Box<Expr>>),
    Closure(String, Box<Expr>),
    /// `format!` or a macro like it.
    Format(&'static str, Vec<Piece>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// With what follows the colon.
    Value(Expr, String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub value: Expr,
    pub comments: Comments,
    pub starts_line: bool,
}

/// Comments say nothing of what code does, so any two are equal.
#[derive(Clone, Debug, Default)]
pub struct Comments(pub Trivia);

impl PartialEq for Comments {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    pub comments: Comments,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Empty,
    /// A `const`, as text.
    Item(String),
    Let {
        local: LocalId,
        value: Option<Expr>,
        is_annotated: bool,
    },
    Assign {
        operator: Option<&'static str>,
        place: Expr,
        value: Expr,
    },
    Expr(Expr),
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    /// `loop` has no condition.
    While {
        condition: Option<Expr>,
        body: Vec<Stmt>,
    },
    /// `replaces` is C's counter where that outlives the loop, with the loop's place.
    For {
        local: LocalId,
        range: Expr,
        body: Vec<Stmt>,
        replaces: Option<(LocalId, Span)>,
    },
    Match {
        value: Expr,
        arms: Vec<Arm>,
    },
    Block {
        label: Option<String>,
        body: Vec<Stmt>,
    },
    /// Out of the block with this label, or else the innermost loop.
    Break(Option<String>),
    Continue,
    Return(Option<Expr>),
    /// The value of the function, at its end.
    Tail(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub pattern: String,
    pub comments: Comments,
    pub body: Vec<Stmt>,
}

pub const EXIT: &str = "std::process::exit";

pub fn atom(text: impl Into<String>) -> Expr {
    Expr::Atom(text.into())
}

pub fn number(value: impl ToString) -> Expr {
    let text = value.to_string();
    match text.strip_prefix('-') {
        Some(size) => Expr::Number(size.into()).unary("-"),
        None => Expr::Number(text),
    }
}

pub fn call(path: impl Into<String>, arguments: impl Into<Vec<Expr>>) -> Expr {
    Expr::Call(path.into(), arguments.into())
}

pub fn array(values: impl IntoIterator<Item = Expr>) -> Expr {
    let element = |value| Element { value, comments: Comments::default(), starts_line: false };
    Expr::Array(values.into_iter().map(element).collect())
}

pub fn assign(place: Expr, value: Expr) -> Stmt {
    StmtKind::Assign { operator: None, place, value }.into()
}

/// Gives an expression's or a statement's parts, for a shared and for a unique borrow alike.
macro_rules! parts {
    ($children:ident, $parts:ident, $($unique:ident)?) => {
        impl Expr {
            /// The expressions directly inside, but for those in a block's statements.
            pub fn $children(&$($unique)? self) -> Vec<&$($unique)? Expr> {
                match self {
                    Self::Number(_) | Self::Atom(_) | Self::Local(_) => vec![],
                    Self::Unary(_, a) | Self::Group(a) | Self::Cast(a, _) | Self::Field(a, ..)
                    | Self::From(a) | Self::Closure(_, a) => vec![a],
                    Self::Binary(_, a, b) | Self::Index(a, b) | Self::Repeat(a, b) => vec![a, b],
                    Self::If(a, b, c) => vec![a, b, c],
                    Self::Call(_, all) | Self::Tuple(all) => all.into_iter().collect(),
                    Self::Method(a, _, all) => [&$($unique)? **a].into_iter().chain(all).collect(),
                    Self::Block(_, value) => value.into_iter().map(|a| &$($unique)? **a).collect(),
                    Self::Array(all) => all.into_iter().map(|a| &$($unique)? a.value).collect(),
                    Self::Struct(_, fields, base) => {
                        let base = base.into_iter().map(|a| &$($unique)? **a);
                        fields.into_iter().map(|(_, a)| a).chain(base).collect()
                    }
                    Self::Format(_, pieces) => pieces
                        .into_iter()
                        .filter_map(|piece| match piece {
                            Piece::Value(a, _) => Some(a),
                            Piece::Text(_) => None,
                        })
                        .collect(),
                }
            }
        }

        impl Stmt {
            /// The statement's own expressions, and its bodies.
            pub fn $parts(
                &$($unique)? self,
            ) -> (Vec<&$($unique)? Expr>, Vec<&$($unique)? Vec<Stmt>>) {
                use StmtKind::*;
                match &$($unique)? self.kind {
                    Empty | Item(_) | Break(_) | Continue => (vec![], vec![]),
                    Let { value, .. } | Return(value) => (value.into_iter().collect(), vec![]),
                    Assign { place, value, .. } => (vec![place, value], vec![]),
                    Expr(value) | Tail(value) => (vec![value], vec![]),
                    If { condition, then, otherwise } => (vec![condition], vec![then, otherwise]),
                    While { condition, body } => (condition.into_iter().collect(), vec![body]),
                    For { range, body, .. } => (vec![range], vec![body]),
                    Match { value, arms } => {
                        (vec![value], arms.into_iter().map(|arm| &$($unique)? arm.body).collect())
                    }
                    Block { body, .. } => (vec![], vec![body]),
                }
            }
        }
    };
}

parts!(children, parts,);
parts!(children_mut, parts_mut, mut);

impl Expr {
    pub fn unary(self, operator: &'static str) -> Self {
        Self::Unary(operator, Box::new(self))
    }

    pub fn binary(self, operator: &'static str, right: Self) -> Self {
        Self::Binary(operator, Box::new(self), Box::new(right))
    }

    pub fn cast(self, ty: &'static str) -> Self {
        Self::Cast(Box::new(self), ty)
    }

    pub fn method(self, name: &str, arguments: impl Into<Vec<Self>>) -> Self {
        Self::Method(Box::new(self), name.into(), arguments.into())
    }

    /// A method that takes `&mut self`.
    pub fn change(self, name: &str, arguments: impl Into<Vec<Self>>) -> Self {
        self.unary("&mut ").method(name, arguments)
    }

    pub fn field(self, name: &str) -> Self {
        Self::Field(Box::new(self), name.into(), None)
    }

    pub fn index(self, index: Self) -> Self {
        Self::Index(Box::new(self), Box::new(index))
    }

    /// `self[start..]`
    pub fn from(self, start: Self) -> Self {
        if start.is_zero() { self } else { self.index(Self::From(Box::new(start))) }
    }

    pub fn deref(self) -> Self {
        self.unary("*")
    }

    /// A reference to this place, for a parameter whose type is a reference.
    pub fn borrow(self, is_unique: bool) -> Self {
        match self {
            Self::Unary("*", reference) => *reference,
            place => place.unary(if is_unique { "&mut " } else { "&" }),
        }
    }

    pub fn ungrouped(self) -> Self {
        match self {
            Self::Group(inner) => inner.ungrouped(),
            other => other,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Number(text) if text == "0")
    }

    /// Whether `test` holds for it or for anything inside it.
    pub fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        !work::spend(1)
            || test(self)
            || matches!(self, Self::Block(body, _) if body.iter().any(|it| it.any(test)))
            || self.children().into_iter().any(|child| child.any(test))
    }

    pub fn mentions(&self, local: LocalId) -> bool {
        self.any(&mut |expr| *expr == Self::Local(local))
    }

    /// Changes everything inside it, and then itself.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        if let Self::Block(body, _) = self {
            body.iter_mut().for_each(|statement| statement.rewrite(change));
        }
        work::spend(4);
        self.children_mut().into_iter().for_each(|child| child.rewrite(change));
        change(self);
    }

    /// The variable that this place is a part of, unless a reference leads to it.
    pub fn owner(&self) -> Option<LocalId> {
        match self {
            Self::Local(local) => Some(*local),
            Self::Field(base, ..) | Self::Index(base, _) | Self::Group(base) => base.owner(),
            _ => None,
        }
    }

    /// Whether this place is `whole`, or a part of it.
    pub fn is_within(&self, whole: &Self) -> bool {
        self == whole
            || matches!(self, Self::Field(base, ..) | Self::Index(base, _) if base.is_within(whole))
    }

    /// Arithmetic that wraps round does not count.
    pub fn has_call(&self) -> bool {
        self.any(&mut |expr| match expr {
            Self::Method(_, name, _) => !name.starts_with("wrapping_"),
            _ => matches!(expr, Self::Call(..) | Self::Block(..) | Self::Format(..)),
        })
    }

    /// Whether it may initialise a `const`.
    pub fn is_const(&self) -> bool {
        const METHODS: [&str; 5] =
            ["wrapping_add", "wrapping_sub", "wrapping_mul", "wrapping_neg", "abs"];
        !self.any(&mut |expr| match expr {
            Self::Call(path, _) => {
                !["GLenum", "Vec::new", "String::new", "c::chars"].contains(&path.as_str())
            }
            Self::Method(_, name, _) => !METHODS.contains(&name.as_str()),
            Self::Local(_) | Self::Block(..) | Self::Closure(..) | Self::Format(..) => true,
            Self::Unary(operator, _) => *operator == "vec!",
            _ => false,
        })
    }
}

impl From<StmtKind> for Stmt {
    fn from(kind: StmtKind) -> Self {
        Self { kind, comments: Comments::default() }
    }
}

impl From<Expr> for Stmt {
    fn from(expr: Expr) -> Self {
        StmtKind::Expr(expr).into()
    }
}

impl Stmt {
    pub fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        let (exprs, bodies) = self.parts();
        exprs.into_iter().any(|expr| expr.any(test))
            || bodies.into_iter().flatten().any(|statement| statement.any(test))
    }

    pub fn mentions(&self, local: LocalId) -> bool {
        self.any(&mut |expr| *expr == Expr::Local(local))
    }

    /// Whether `test` holds for it or for a statement in its bodies.
    pub fn contains(&self, test: &dyn Fn(&StmtKind) -> bool) -> bool {
        test(&self.kind) || self.parts().1.into_iter().flatten().any(|inner| inner.contains(test))
    }

    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Expr)) {
        let (exprs, bodies) = self.parts_mut();
        exprs.into_iter().for_each(|expr| expr.rewrite(change));
        bodies.into_iter().flatten().for_each(|statement| statement.rewrite(change));
    }

    /// Whether it has a `break` of the loop, or of the block with `label`, that it stands in.
    pub fn breaks(&self, label: Option<&str>) -> bool {
        match &self.kind {
            _ if !work::spend(1) => false,
            StmtKind::Break(target) => target.as_deref() == label,
            StmtKind::While { .. } | StmtKind::For { .. } if label.is_none() => false,
            StmtKind::Block { label: Some(own), .. } if label == Some(own) => false,
            _ => self.parts().1.into_iter().flatten().any(|inner| inner.breaks(label)),
        }
    }

    /// Whether, as rustc sees it, nothing after it can run.
    pub fn diverges(&self) -> bool {
        use StmtKind::*;
        match &self.kind {
            Break(_) | Continue | Return(_) | Tail(_) => true,
            Expr(self::Expr::Call(path, _)) => path == EXIT || path == "std::process::abort",
            If { then, otherwise, .. } => diverges(then) && diverges(otherwise),
            Match { arms, .. } => arms.iter().all(|arm| diverges(&arm.body)),
            While { condition: None, body } => !body.iter().any(|it| it.breaks(None)),
            Block { label, body } => {
                let is_left = label.is_some() && body.iter().any(|it| it.breaks(label.as_deref()));
                diverges(body) && !is_left
            }
            _ => false,
        }
    }
}

pub fn diverges(body: &[Stmt]) -> bool {
    last(body).is_some_and(|at| body[at].diverges())
}

/// The position of the last statement that is more than a comment.
pub fn last(body: &[Stmt]) -> Option<usize> {
    body.iter().rposition(|statement| statement.kind != StmtKind::Empty)
}
