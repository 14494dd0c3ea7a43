//! The syntax tree of C and C++ as coursework writes them.
//!
//! Macros are expanded, so the tree means what the compiler saw, but a use of one that makes a whole
//! expression keeps its name. Comments stay with what they describe. Whatever the tree has no node
//! for is an `Unsupported` item, member, statement or expression that spans it and says what it is.

use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Debug)]
pub struct Program {
    pub files: Vec<File>,
    /// The one with `main` comes first.
    pub units: Vec<Unit>,
    /// The folder in which the program starts.
    pub home: PathBuf,
    /// The files below `home` that its strings name, relative to it.
    pub data_files: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct File {
    /// As the user would write it.
    pub path: PathBuf,
    /// Decoded, as the author wrote it.
    pub text: String,
}

/// A source with the user's headers in their places.
#[derive(Debug)]
pub struct Unit {
    pub is_cpp: bool,
    /// The other headers that it includes, by their standard names: `math.h`, `GL/freeglut.h`.
    pub system_headers: BTreeSet<String>,
    pub uses_namespace_std: bool,
    pub items: Vec<Item>,
}

/// Where a node is written. Inside a macro's expansion, that is where the macro is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// An index into [`Program::files`].
    pub file: u32,
    /// From 1.
    pub line: u32,
    pub last_line: u32,
    /// The number of the node's first token among those that its line yields. It tells apart the nodes
    /// of one line or one expansion, and is the same in each unit that includes a header, whichever
    /// branches of `#if` it takes.
    pub token: u32,
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// Without `//`, `/*`, `*/` and a block's common margin of spaces or stars.
    pub lines: Vec<String>,
    pub follows_blank_line: bool,
}

/// What surrounds a node. Each comment of a file stands once in the tree: one that is inside a node
/// where there is no place for it goes to `before` of the nearest node around it.
#[derive(Clone, Debug, Default)]
pub struct Trivia {
    pub before: Vec<Comment>,
    /// A blank line stands directly above the node, below any comments.
    pub follows_blank_line: bool,
    /// On the node's last line, after it.
    pub after: Option<Comment>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
    pub trivia: Trivia,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Declaration(Declaration),
    /// A definition or a prototype.
    Function(Function),
    /// One that stands inside a function or a type comes before that item.
    Define(Define),
    /// What only carries comments: `#include`, `using namespace`, `;`, the end of a file.
    Empty,
    /// Such as "a template", with the names that it declares, as far as they are known.
    Unsupported {
        what: String,
        names: Vec<String>,
    },
}

#[derive(Clone, Debug)]
pub struct Define {
    pub name: String,
    pub parameters: Option<Vec<String>>,
    /// An object-like macro's body, if that is an expression, with the macros in it as they are at
    /// its first use, or at the end of the unit if it has none.
    pub value: Option<Expr>,
}

/// What starts with a type. A `typedef` or `using A = B` is one with [`Storage::Typedef`].
#[derive(Clone, Debug)]
pub struct Declaration {
    pub storage: Storage,
    /// A type that is defined or declared here. The declarators' types name it.
    pub defines: Option<Definition>,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    None,
    Static,
    Extern,
    Typedef,
}

#[derive(Clone, Debug)]
pub struct Declarator {
    /// `Ball::count` for the definition of a static member; empty for a parameter with no name.
    pub name: String,
    pub ty: Type,
    /// For a parameter, its default.
    pub initializer: Option<Initializer>,
    pub span: Span,
    /// The comment that follows it on its line, where more of the declaration comes below.
    pub comment: Option<Comment>,
}

#[derive(Clone, Debug)]
pub enum Initializer {
    /// `= value`, `= {..}` or `{..}`.
    Value(Expr),
    /// `Ball ball(1, 2)`.
    Arguments(Vec<Expr>),
}

/// An unnamed type gets the name of its `typedef` (which then has no declarator of that name), or
/// else one made from its first variable's, or for an enum with neither an empty one.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A `struct` or `class` with no base. `members` is `None` where it is only declared.
    Record {
        name: String,
        members: Option<Vec<Item>>,
    },
    Enum {
        name: String,
        is_scoped: bool,
        enumerators: Vec<Enumerator>,
    },
}

#[derive(Clone, Debug)]
pub struct Enumerator {
    pub name: String,
    pub value: Option<Expr>,
    pub span: Span,
    pub trivia: Trivia,
}

#[derive(Clone, Debug)]
pub enum Type {
    /// One spelling for each: `void`, `bool`, `char`, `signed char`, `unsigned char`, `short`,
    /// `unsigned short`, `int`, `unsigned int`, `long`, `unsigned long`, `long long`,
    /// `unsigned long long`, `float`, `double`, `long double`, `auto`. Any other name stands as it
    /// is written, without `struct`, `enum`, `class` or `std::`.
    Named(String),
    /// `vector<int>`. An argument that is a value is `Value`.
    Template(String, Vec<Type>),
    Value(Box<Expr>),
    /// Also for `constexpr`.
    Const(Box<Type>),
    Pointer(Box<Type>),
    Reference(Box<Type>),
    Array(Box<Type>, Option<Box<Expr>>),
    Function(Box<Type>, Vec<Type>),
}

#[derive(Clone, Debug)]
pub struct Function {
    /// A constructor has its class's name, a destructor `~Name`, and an operator `operator+`.
    pub name: String,
    /// The `Ball` of `Ball::draw`.
    pub class: Option<String>,
    /// `void` for a constructor or destructor, and `int` where old C leaves it out.
    pub result: Type,
    /// Empty for `(void)`.
    pub parameters: Vec<Declarator>,
    pub is_variadic: bool,
    pub is_static: bool,
    pub is_friend: bool,
    /// A constructor's `: x(1), y(2)`.
    pub member_initializers: Vec<(String, Vec<Expr>)>,
    /// `= default` is an empty one.
    pub body: Option<Vec<Stmt>>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
    pub trivia: Trivia,
}

/// A body is a list whether or not it has braces. A comment after its `{` or its head goes before
/// its first statement, and those before its `}` go with an `Empty` statement.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Also a prototype inside a function, and `using`.
    Empty,
    Expr(Expr),
    Declaration(Declaration),
    Block(Vec<Stmt>),
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Option<Vec<Stmt>>,
    },
    While {
        condition: Expr,
        body: Vec<Stmt>,
    },
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    For {
        start: Option<Box<Stmt>>,
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Vec<Stmt>,
    },
    ForEach {
        variable: Box<Declarator>,
        range: Expr,
        body: Vec<Stmt>,
    },
    Switch {
        value: Expr,
        body: Vec<Stmt>,
    },
    /// A label alone; `None` is `default`. What it labels is the next statement of the list.
    Case(Option<Expr>),
    Break,
    Continue,
    Return(Option<Expr>),
    /// A label alone, as with `Case`.
    Label(String),
    Goto(String),
    Unsupported(String),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Operators are spelled as in C. Parentheses are kept, since authors group by them.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// As written, with its suffix and without `'`.
    Number(String),
    Character(u8),
    /// Neighbours joined and escapes resolved; other text is UTF-8. No closing zero.
    String(Vec<u8>),
    /// `a`, `Ball::count`, `true`, `this`, `NULL`. `std::a` and `::a` keep their prefixes.
    Name(String),
    Parenthesized(Box<Expr>),
    /// `-`, `+`, `!`, `~`, `*`, `&`, `++`, `--`.
    Prefix(&'static str, Box<Expr>),
    Postfix(&'static str, Box<Expr>),
    /// Also `,`.
    Binary(&'static str, Box<Expr>, Box<Expr>),
    /// `=` is `None`, and `+=` is `Some("+")`.
    Assign(Option<&'static str>, Box<Expr>, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    /// `a->b` is `(*a).b`, with no `Parenthesized`.
    Member(Box<Expr>, String),
    /// `(T)a` and the named casts. A compound literal is a cast of a `List`.
    Cast(Type, Box<Expr>),
    /// `T(a, b)` and `T{a, b}`, for any type: `float(a)` too.
    Construct(Type, Vec<Expr>),
    SizeOf(Box<Expr>),
    SizeOfType(Type),
    /// `new T[n]` has the type `Array`.
    New(Type, Vec<Expr>),
    Delete(Box<Expr>),
    /// `{a, b}`.
    List(Vec<Element>),
    /// A use of a user's macro whose expansion is exactly this one node.
    Macro(Box<MacroUse>),
    /// Inside the nearest `Macro` that has parameters: a place where its argument of this index was
    /// put, and is exactly one node.
    Argument(usize, Box<Expr>),
    Unsupported(String),
}

#[derive(Clone, Debug)]
pub struct Element {
    /// The `x` of `.x = 1`.
    pub field: Option<String>,
    pub value: Expr,
    pub trivia: Trivia,
    /// It is the first on its line.
    pub starts_line: bool,
}

#[derive(Clone, Debug)]
pub struct MacroUse {
    /// The span of the `Define` item.
    pub definition: Span,
    /// Each argument is used, and each use is an `Argument` of `expansion` that no other `Macro`
    /// with parameters encloses. Otherwise `expansion` has no `Argument` of this macro.
    pub acts_as_function: bool,
    pub expansion: Expr,
}
