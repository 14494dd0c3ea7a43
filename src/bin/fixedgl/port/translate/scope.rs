//! What the names stand for, and the state of the function that is being translated.

use super::Translator;
use super::access::Access;
use super::borrows::Borrow;
use super::refusal::Result;
use super::rust::{self, Expr, Local, LocalId, Stmt, StmtKind, names};
use super::types::Type;
use super::value::Value;
use crate::source::ast::Span;
use std::collections::{HashMap, HashSet};
use std::mem;

#[derive(Clone)]
pub enum Binding {
    Value(Box<Value>),
    /// A global that only loops have used so far, each of which has a variable of its own for it.
    Counter(Box<Value>),
    /// The pointer of a loop over a string, for which the loop has the character.
    Cursor(Box<Value>, Span),
    Functions(Vec<usize>),
    /// Its declaration was refused.
    Missing,
}

impl From<Value> for Binding {
    fn from(value: Value) -> Self {
        Self::Value(Box::new(value))
    }
}

#[derive(Clone)]
pub struct NamedType {
    pub ty: Result<Type>,
    /// Its name in Rust, if it is an alias there.
    pub alias: Option<String>,
}

/// The names at file scope, each with the unit that declares it.
#[derive(Default)]
pub struct Names {
    pub values: HashMap<String, Vec<(usize, Binding)>>,
    pub types: HashMap<String, Vec<(usize, NamedType)>>,
    /// Rust's names of functions, constants and statics.
    pub taken_values: HashSet<String>,
    pub taken_types: HashSet<String>,
    pub taken_fields: HashSet<String>,
}

#[derive(Default)]
pub struct Scope {
    pub names: HashMap<String, Binding>,
    /// Rust's names of its variables.
    pub locals: Vec<String>,
    /// Names that code written further on relies on, so that no inner variable may hide them.
    pub protected: Vec<String>,
    pub borrows: Vec<Borrow>,
    /// Those that streams have been given in it.
    pub styles: Vec<(Span, super::library::Style)>,
    /// The length of the log after each of its statements.
    pub statement_ends: Vec<usize>,
}

pub enum Jump {
    /// With what must run before its next round.
    Loop(Vec<Stmt>),
    Switch,
    /// A label further on.
    Label(String),
}

#[derive(Default)]
pub struct Body {
    pub locals: Vec<Local>,
    pub scopes: Vec<Scope>,
    pub parameters: Vec<Span>,
    pub function: Option<usize>,
    pub class: Option<usize>,
    pub this: Option<Value>,
    /// What must run before the expression that is being translated.
    pub before: Vec<Stmt>,
    /// What may wait until its statement is done, if anything may.
    pub after: Option<Vec<Stmt>>,
    /// The statement calls a function of the program's, which could see a global that waits.
    pub statement_calls: bool,
    pub temporaries: Vec<String>,
    /// The loop over a string whose one statement takes `*s++`.
    pub stepping_cursor: Option<Span>,
    pub jumps: Vec<Jump>,
    pub log: Vec<Access>,
    /// The parameters of the function that a macro is becoming.
    pub macro_parameters: Vec<Value>,
    /// A value is needed when compiling, so no macro may become a call.
    pub needs_constant: bool,
    /// The arguments at hand are evaluated from the left, whatever the compiler.
    pub is_in_written_order: bool,
    /// The library function at hand was named with `std::`.
    pub names_std: bool,
    /// The locals and parameters that are `&str`.
    pub text_variables: Vec<Span>,
    /// How many members' first values are being translated, one inside another.
    pub depth: usize,
}

impl Body {
    pub fn new() -> Self {
        let local = |name: &str| Local { name: name.into(), is_read: true, ..Local::default() };
        Self {
            locals: vec![local("g"), local("self")],
            scopes: vec![Scope::default()],
            ..Self::default()
        }
    }

    pub fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("a body has a scope from the start")
    }

    pub fn lookup(&self, name: &str) -> Option<&Binding> {
        self.scopes.iter().rev().find_map(|scope| scope.names.get(name))
    }

    pub fn has_local(&self, name: &str) -> bool {
        self.scopes.iter().any(|scope| scope.locals.iter().any(|local| local == name))
    }
}

/// A unit's own entry comes before another's.
fn nearest<T>(entries: Option<&Vec<(usize, T)>>, unit: usize) -> Option<&T> {
    let entries = entries?;
    entries.iter().rfind(|(own, _)| *own == unit).or(entries.first()).map(|(_, entry)| entry)
}

impl Translator<'_> {
    pub fn global_binding(&self, name: &str) -> Option<&Binding> {
        nearest(self.names.values.get(name), self.unit)
    }

    pub fn named_type(&self, name: &str) -> Option<&NamedType> {
        let find = |name| nearest(self.names.types.get(name), self.unit);
        find(name).or_else(|| find(name.rsplit("::").next()?))
    }

    pub fn bind_global(&mut self, name: &str, binding: Binding) {
        self.names.values.entry(name.into()).or_default().push((self.unit, binding));
    }

    pub fn bind_type(&mut self, name: &str, named: NamedType) {
        self.names.types.entry(name.into()).or_default().push((self.unit, named));
    }

    pub fn bind(&mut self, name: &str, binding: impl Into<Binding>) {
        self.body.scope().names.insert(name.into(), binding.into());
    }

    pub fn snake_name(&mut self, name: String) -> String {
        if !names::is_snake_case(&name) {
            self.lints.insert("non_snake_case");
        }
        name
    }

    pub fn type_name(&mut self, name: &str) -> String {
        let name = names::free(&names::ty(name), |it| self.names.taken_types.contains(it));
        if !names::is_camel_case(&name) {
            self.lints.insert("non_camel_case_types");
        }
        self.names.taken_types.insert(name.clone());
        name
    }

    /// In Rust no variable may have a constant's name, so there the constant gives way.
    pub fn constant_name(&mut self, name: &str) -> String {
        let name = names::value(name);
        let is_taken = |it: &str| {
            self.names.taken_values.contains(it) || self.facts.local_names.contains(it) || it == "g"
        };
        let name = if is_taken(&name) { names::free(&name.to_uppercase(), is_taken) } else { name };
        if name.contains(char::is_lowercase) {
            self.lints.insert("non_upper_case_globals");
        }
        self.names.taken_values.insert(name.clone());
        name
    }

    pub fn local(&mut self, name: &str, ty: String, zero: Option<Expr>) -> LocalId {
        let is_protected = |it: &str| {
            self.body.scopes.iter().any(|scope| scope.protected.iter().any(|own| own == it))
        };
        let mut name = names::value(name);
        if is_protected(&name) {
            name = names::free(&name, |it| self.body.has_local(it));
        }
        let name = self.snake_name(name);
        if self.facts.local_names.insert(name.clone()) {
            self.facts.has_grown = true;
        }
        self.body.scope().locals.push(name.clone());
        self.body.locals.push(Local { name, ty, zero, ..Local::default() });
        LocalId(self.body.locals.len() - 1)
    }

    /// Keeps the variables that `statements` use from being hidden in the current scope.
    pub fn protect(&mut self, statements: &[Stmt]) {
        let mut names = Vec::new();
        for statement in statements {
            statement.any(&mut |expr| {
                if let Expr::Local(local) = expr {
                    names.push(self.body.locals[local.0].name.clone());
                }
                false
            });
        }
        names.retain(|name| self.body.has_local(name));
        self.body.scope().protected.extend(names);
    }

    /// Evaluates `value` now, into a variable of the current statement.
    pub fn temporary(&mut self, name: &str, value: Expr) -> Expr {
        let name = names::free(&names::value(&name.to_lowercase()), |it| {
            super::work::spend((self.body.temporaries.len() + self.body.locals.len()) / 8);
            self.body.has_local(it)
                || self.names.taken_values.contains(it)
                || self.body.temporaries.iter().any(|own| own == it)
                || it == "g"
        });
        self.body.temporaries.push(name.clone());
        self.body.locals.push(Local { name, ..Local::default() });
        let local = LocalId(self.body.locals.len() - 1);
        self.run(StmtKind::Let { local, value: Some(value), is_annotated: false });
        Expr::Local(local)
    }

    /// `value` as it is now, whatever runs before it is used.
    pub fn snapshot(&mut self, name: &str, value: Value) -> Value {
        if value.constant.is_some() {
            return value;
        }
        let (ty, held) = (value.ty.clone(), value.held);
        Value { held, ..Value::new(self.temporary(name, value.pinned()), ty) }
    }

    pub fn run(&mut self, statement: impl Into<Stmt>) {
        self.body.before.push(statement.into());
    }

    /// Gives what `translate` wants run first, and lets it put nothing off.
    pub fn apart<T>(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Vec<Stmt>, T)> {
        let (before, after) = (mem::take(&mut self.body.before), self.body.after.take());
        let result = translate(self);
        self.body.after = after;
        let own = mem::replace(&mut self.body.before, before);
        Ok((own, result?))
    }

    /// Translates with none of the current function's names.
    pub fn at_file_scope<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.body, Body::new());
        let result = translate(self);
        self.body = outer;
        result
    }

    pub fn in_scope<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        self.body.scopes.push(Scope::default());
        let result = translate(self);
        self.check_borrows();
        self.body.scopes.pop();
        result
    }
}

/// One expression that runs `before` first.
pub fn after(before: Vec<Stmt>, value: Expr) -> Expr {
    if before.is_empty() { value } else { Expr::Block(before, Some(Box::new(value))) }
}

pub fn globals() -> Expr {
    Expr::Local(rust::GLOBALS).deref()
}
