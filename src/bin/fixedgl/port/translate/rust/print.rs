//! The tree as text: indented, and with only the parentheses that Rust or the author asks for.

use super::text::{braces, commented, string};
use super::{Arm, Element, Expr, Local, LocalId, Piece, Stmt, StmtKind};

const CAST: u8 = 12;
const PREFIX: u8 = 13;
const POSTFIX: u8 = 14;
const COMPARISON: u8 = 5;

pub struct Printer<'a> {
    pub locals: &'a [Local],
}

/// The attribute that keeps the rows of a table of numbers, such as a matrix, if `value` is one.
pub fn layout_attribute(value: &Expr) -> &'static str {
    if matches!(value, Expr::Array(all) if is_table(all)) { "#[rustfmt::skip]\n" } else { "" }
}

fn is_table(elements: &[Element]) -> bool {
    let rows = elements.iter().skip(1).filter(|element| element.starts_line).count() + 1;
    let is_flat = |it: &Element| !matches!(it.value, Expr::Array(_) | Expr::Struct(..));
    rows > 1 && rows * 2 <= elements.len() && elements.iter().all(is_flat)
}

fn precedence(expr: &Expr) -> u8 {
    match expr {
        Expr::Binary(operator, ..) => match *operator {
            "*" | "/" | "%" => 11,
            "+" | "-" => 10,
            "<<" | ">>" => 9,
            "&" => 8,
            "^" => 7,
            "|" => 6,
            "&&" => 4,
            "||" => 3,
            ".." | "..=" => 2,
            _ => COMPARISON,
        },
        Expr::Group(inner) => precedence(inner),
        Expr::Cast(..) => CAST,
        Expr::Unary("vec!", _) => POSTFIX,
        Expr::Unary(..) => PREFIX,
        Expr::If(..) | Expr::Block(..) | Expr::Closure(..) | Expr::From(_) => 1,
        _ => POSTFIX,
    }
}

/// `a as i32 < b` would open a list of types.
fn ends_in_cast(expr: &Expr) -> bool {
    match expr {
        Expr::Cast(..) => true,
        Expr::Group(inner) => !matches!(**inner, Expr::Binary(..)) && ends_in_cast(inner),
        Expr::Binary(_, _, right) => precedence(right) > precedence(expr) && ends_in_cast(right),
        _ => false,
    }
}

impl Printer<'_> {
    pub fn name(&self, local: LocalId) -> String {
        let Local { name, is_read, .. } = &self.locals[local.0];
        if *is_read || name.starts_with('_') { name.clone() } else { format!("_{name}") }
    }

    /// A variable where it is declared.
    pub fn binding(&self, local: LocalId) -> String {
        let prefix = if self.locals[local.0].is_mutable { "mut " } else { "" };
        format!("{prefix}{}", self.name(local))
    }

    fn at_least(&self, least: u8, expr: &Expr) -> String {
        let text = self.expr(expr);
        if precedence(expr) < least { format!("({text})") } else { text }
    }

    fn operand(&self, least: u8, expr: &Expr) -> String {
        let is_grouped = matches!(expr, Expr::Group(inner) if matches!(**inner, Expr::Binary(..)));
        self.at_least(if is_grouped { CAST } else { least }, expr)
    }

    /// What stands before a dot or an index, where Rust borrows and dereferences by itself.
    fn base(&self, expr: &Expr) -> String {
        match expr {
            Expr::Unary("*" | "&" | "&mut ", inner) | Expr::Group(inner) => self.base(inner),
            Expr::Struct(..) => format!("({})", self.expr(expr)),
            _ => self.at_least(POSTFIX, expr),
        }
    }

    fn list(&self, all: &[Expr]) -> String {
        all.iter().map(|expr| self.expr(expr)).collect::<Vec<_>>().join(", ")
    }

    pub fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Number(text) | Expr::Atom(text) => text.clone(),
            Expr::Local(local) => self.name(*local),
            Expr::Group(inner) => self.expr(inner),
            Expr::Unary(operator, inner) => match self.at_least(PREFIX, inner) {
                text if *operator == "-" && text.starts_with('-') => format!("-({text})"),
                text => format!("{operator}{text}"),
            },
            Expr::Binary(operator, left, right) => {
                let own = precedence(expr);
                let least = match operator {
                    &("<" | "<<") if ends_in_cast(left) => POSTFIX,
                    _ => own + u8::from(own == COMPARISON),
                };
                let space = if operator.starts_with('.') { "" } else { " " };
                let (left, right) = (self.operand(least, left), self.operand(own + 1, right));
                format!("{left}{space}{operator}{space}{right}")
            }
            Expr::Cast(inner, ty) => format!("{} as {ty}", self.at_least(CAST, inner)),
            Expr::Call(path, arguments) => format!("{path}({})", self.list(arguments)),
            Expr::Method(receiver, name, arguments) => {
                // A reference has these methods too, and they would compare references.
                let is_by_value = matches!(name.as_str(), "min" | "max" | "clamp");
                let receiver = if is_by_value {
                    self.at_least(POSTFIX, receiver)
                } else {
                    self.base(receiver)
                };
                format!("{receiver}.{name}({})", self.list(arguments))
            }
            Expr::Field(base, name, _) => format!("{}.{name}", self.base(base)),
            Expr::Index(base, index) => format!("{}[{}]", self.base(base), self.expr(index)),
            Expr::From(start) => format!("{}..", self.at_least(3, start)),
            Expr::If(condition, then, otherwise) => {
                let branch = |expr: &Expr| match expr {
                    Expr::Block(..) => self.expr(expr),
                    _ => format!("{{ {} }}", self.expr(expr)),
                };
                let is_chain = matches!(**otherwise, Expr::If(..));
                let otherwise = if is_chain { self.expr(otherwise) } else { branch(otherwise) };
                format!("if {} {} else {otherwise}", self.expr(condition), branch(then))
            }
            Expr::Block(body, value) => {
                let value = value.as_ref().map(|value| self.tail(value)).unwrap_or_default();
                braces(&(self.statements(body, false) + &value))
            }
            Expr::Array(elements) => self.array(elements),
            Expr::Repeat(value, count) => format!("[{}; {}]", self.expr(value), self.expr(count)),
            Expr::Tuple(all) => format!("({})", self.list(all)),
            Expr::Struct(name, fields, base) => {
                let field = |(name, value): &(String, Expr)| match self.expr(value) {
                    value if value == *name => value,
                    value => format!("{name}: {value}"),
                };
                let base = base.iter().map(|base| format!("..{}", self.expr(base)));
                let fields: Vec<_> = fields.iter().map(field).chain(base).collect();
                format!("{name} {{ {} }}", fields.join(", "))
            }
            Expr::Closure(parameters, body) => format!("|{parameters}| {}", self.expr(body)),
            Expr::Format(name, pieces) => self.format(name, pieces),
        }
    }

    /// Whether an expression of numbers has its type without help from where it stands.
    fn has_type(&self, value: &Expr) -> bool {
        match value {
            Expr::Local(local) => !self.locals[local.0].ty.is_empty(),
            Expr::Unary(_, first) | Expr::Group(first) | Expr::Binary("<<" | ">>", first, _) => {
                self.has_type(first)
            }
            Expr::Binary(_, first, second) => self.has_type(first) || self.has_type(second),
            _ => matches!(
                value,
                Expr::Cast(..)
                    | Expr::Call(..)
                    | Expr::Method(..)
                    | Expr::Field(..)
                    | Expr::Index(..)
            ),
        }
    }

    fn tail(&self, value: &Expr) -> String {
        self.expr(value) + "\n"
    }

    fn array(&self, elements: &[Element]) -> String {
        let has_comment =
            |it: &Element| !it.comments.0.before.is_empty() || it.comments.0.after.is_some();
        if !elements.iter().any(has_comment) && !is_table(elements) {
            let all: Vec<_> = elements.iter().map(|element| self.expr(&element.value)).collect();
            return format!("[{}]", all.join(", "));
        }
        let mut lines = String::new();
        let mut may_join = false;
        for Element { value, comments, starts_line } in elements {
            if may_join && !starts_line && comments.0.before.is_empty() {
                lines.pop();
                lines.push(' ');
            }
            lines += &commented(&comments.0, &format!("{},\n", self.expr(value)));
            may_join = comments.0.after.is_none();
        }
        format!("[{}]", braces(&lines).trim_start_matches('{').trim_end_matches('}'))
    }

    fn format(&self, name: &str, pieces: &[Piece]) -> String {
        if let ("format", [Piece::Value(only, style)]) = (
            name,
            &pieces.iter().filter(|it| **it != Piece::Text(String::new())).collect::<Vec<_>>()[..],
        ) && style.is_empty()
            && !matches!(only, Expr::Number(_))
        {
            return self.expr(&only.clone().method("to_string", []));
        }
        let (mut format, mut arguments) = (String::new(), String::new());
        for piece in pieces {
            match piece {
                Piece::Text(text) => format += &text.replace('{', "{{").replace('}', "}}"),
                Piece::Value(value, style) => {
                    let mut inline = String::new();
                    match value.clone().ungrouped() {
                        Expr::Local(local) => inline = self.name(local),
                        other => arguments += &format!(", {}", self.expr(&other)),
                    }
                    format +=
                        &format!("{{{inline}{}{style}}}", if style.is_empty() { "" } else { ":" });
                }
            }
        }
        match format.strip_suffix('\n').filter(|_| name.ends_with("print")) {
            Some("") => format!("{name}ln!()"),
            Some(line) => format!("{name}ln!({}{arguments})", string(line)),
            None => format!("{name}!({}{arguments})", string(&format)),
        }
    }

    /// `in_block` tells that a labelled block stands between here and the innermost loop.
    pub fn statements(&self, body: &[Stmt], in_block: bool) -> String {
        self.lines(body, Around { in_block, labels: 0 })
    }

    fn lines(&self, body: &[Stmt], around: Around) -> String {
        let statement = |statement: &Stmt| {
            let code = self.statement(&statement.kind, around);
            commented(&statement.comments.0, &if code.is_empty() { code } else { code + "\n" })
        };
        body.iter().map(statement).collect()
    }

    fn statement(&self, kind: &StmtKind, around: Around) -> String {
        let block = |body: &[Stmt]| braces(&self.lines(body, around));
        let repeat = |head: String, body: &[Stmt]| {
            let has_label = body.iter().any(|it| jumps_from_block(it, false));
            let labels = around.labels + usize::from(has_label);
            let label = if has_label { format!("{}: ", loop_label(labels)) } else { String::new() };
            format!(
                "{label}{head} {}",
                braces(&self.lines(body, Around { in_block: false, labels }))
            )
        };
        let outer =
            if around.in_block { format!(" {}", loop_label(around.labels)) } else { String::new() };
        match kind {
            StmtKind::Empty => String::new(),
            StmtKind::Item(text) => text.clone(),
            StmtKind::Let { local, value, is_annotated } => {
                let ty = &self.locals[local.0].ty;
                let shows_type = value.as_ref().is_some_and(|value| {
                    shows_type(value, ty) || is_number(ty) && self.has_type(value)
                });
                let is_annotated = *is_annotated && !shows_type && !ty.is_empty();
                let ty = if is_annotated { format!(": {ty}") } else { String::new() };
                let attribute = value.as_ref().map_or("", layout_attribute);
                let value = value.as_ref().map(|value| format!(" = {}", self.expr(value)));
                format!("{attribute}let {}{ty}{};", self.binding(*local), value.unwrap_or_default())
            }
            StmtKind::Assign { operator, place, value } => {
                format!("{} {}= {};", self.expr(place), operator.unwrap_or(""), self.expr(value))
            }
            StmtKind::Expr(expr) => self.expr(expr) + ";",
            StmtKind::Tail(expr) => self.expr(expr),
            StmtKind::If { condition, then, otherwise } => {
                let head = format!("if {} {}", self.expr(condition), block(then));
                match &otherwise[..] {
                    [] => head,
                    [only @ Stmt { kind: StmtKind::If { .. }, comments }]
                        if comments.0.before.is_empty() && comments.0.after.is_none() =>
                    {
                        format!("{head} else {}", self.statement(&only.kind, around))
                    }
                    _ => format!("{head} else {}", block(otherwise)),
                }
            }
            StmtKind::While { condition: None, body } => repeat("loop".into(), body),
            StmtKind::While { condition: Some(condition), body } => {
                repeat(format!("while {}", self.expr(condition)), body)
            }
            StmtKind::For { local, range, body, .. } => {
                let is_used = self.locals[local.0].is_read || self.locals[local.0].is_mutable;
                let name = if is_used { self.binding(*local) } else { "_".into() };
                repeat(format!("for {name} in {}", self.expr(range)), body)
            }
            StmtKind::Match { value, arms } => {
                let arms: String = arms.iter().map(|arm| self.arm(arm, around)).collect();
                format!("match {} {}", self.expr(value), braces(&arms))
            }
            // rustc warns of braces that hold only an `if` or its like.
            StmtKind::Block { label: None, body } => match &body[..] {
                [only] if !only.parts().1.is_empty() => self.lines(body, around).trim_end().into(),
                _ => block(body),
            },
            StmtKind::Block { label: Some(label), body } => {
                format!(
                    "'{label}: {}",
                    braces(&self.lines(body, Around { in_block: true, ..around }))
                )
            }
            StmtKind::Break(Some(label)) => format!("break '{label};"),
            StmtKind::Break(None) => format!("break{outer};"),
            StmtKind::Continue => format!("continue{outer};"),
            StmtKind::Return(None) => "return;".into(),
            StmtKind::Return(Some(value)) => format!("return {};", self.expr(value)),
        }
    }

    fn arm(&self, Arm { pattern, comments, body }: &Arm, around: Around) -> String {
        let lines = self.lines(body, around);
        let is_short = match &body[..] {
            [Stmt { kind, comments }]
                if comments.0.before.is_empty() && comments.0.after.is_none() =>
            {
                match kind {
                    // A call may have a result, which the other arms have not.
                    StmtKind::Expr(Expr::Call(path, _)) => path == super::EXIT,
                    StmtKind::Expr(Expr::Format(..)) | StmtKind::Assign { .. } => true,
                    StmtKind::Return(_) | StmtKind::Tail(_) => true,
                    _ => false,
                }
            }
            _ => false,
        };
        let body = match is_short {
            true => format!("{},", lines.trim().trim_end_matches(';')),
            false => braces(&lines),
        };
        commented(&comments.0, &format!("{pattern} => {body}\n"))
    }
}

#[derive(Clone, Copy)]
struct Around {
    in_block: bool,
    /// How many of the loops around have a label.
    labels: usize,
}

/// rustc warns of a label that hides another.
fn loop_label(count: usize) -> String {
    if count > 1 { format!("'outer_{count}") } else { "'outer".into() }
}

/// Whether a `break` or `continue` of the loop around stands in a labelled block, and so needs a label.
fn jumps_from_block(statement: &Stmt, in_block: bool) -> bool {
    let in_block = in_block || matches!(statement.kind, StmtKind::Block { label: Some(_), .. });
    match statement.kind {
        StmtKind::Break(None) | StmtKind::Continue => in_block,
        StmtKind::While { .. } | StmtKind::For { .. } => false,
        _ => statement.parts().1.into_iter().flatten().any(|it| jumps_from_block(it, in_block)),
    }
}

/// Whether an annotation would only repeat what the value says.
fn shows_type(value: &Expr, ty: &str) -> bool {
    match value {
        Expr::Cast(..) | Expr::Struct(..) => true,
        Expr::Group(inner) => shows_type(inner, ty),
        Expr::Atom(text) => text.starts_with('"') || ["true", "false"].contains(&text.as_str()),
        Expr::Call(path, _) => path.strip_prefix(ty).is_some_and(|rest| rest.starts_with("::")),
        Expr::Format(name, _) => *name == "format",
        _ => false,
    }
}

fn is_number(ty: &str) -> bool {
    matches!(ty, "f32" | "f64" | "i32" | "u32" | "u8" | "usize" | "bool")
}
