//! What a record starts as: constructors, and the first values of members.

use super::Translator;
use super::records::Field;
use super::refusal::{Advice, Result};
use super::rust::print::Printer;
use super::rust::text;
use super::rust::{self, Expr, Stmt, StmtKind, THIS, call};
use super::scope::Body;
use super::types::Type;
use crate::source::ast::{self};

const MOST_NESTED_DEFAULTS: usize = 8;

impl<'a> Translator<'a> {
    /// Whether a variable of this type gets a value where it is declared with none.
    pub fn is_constructed(&self, ty: &Type) -> bool {
        match ty {
            Type::Record(record) => {
                let record = &self.records[*record];
                record.is_constructed
                    || record.fields.iter().any(|field| field.initializer.is_some())
            }
            Type::Array(element, _) => self.is_constructed(element),
            _ => false,
        }
    }

    /// `T()`.
    pub fn default_value(&mut self, ty: &Type) -> Result<Expr> {
        match ty {
            _ if !self.is_constructed(ty) => self.zero(ty),
            Type::Array(element, length) => {
                let start = self.now();
                let (before, value) = self.apart(|this| this.default_value(element))?;
                if before.is_empty() && self.since(start).is_pure() {
                    return Ok(self.repeat(value, element, rust::atom(length.to_string())));
                }
                Ok(call(
                    "std::array::from_fn",
                    [Expr::Closure("_".into(), Box::new(super::scope::after(before, value)))],
                ))
            }
            Type::Record(record) if self.records[*record].has_constructor => {
                self.construct_from(*record, Vec::new())
            }
            Type::Record(record) => self.record_literal(*record, Vec::new()),
            _ => self.zero(ty),
        }
    }

    /// `Default` gives the fields that are neither given nor have a constructor.
    pub fn record_literal(
        &mut self,
        record: usize,
        mut given: Vec<(String, Expr)>,
    ) -> Result<Expr> {
        let fields = self.records[record].fields.clone();
        for field in &fields {
            if !given.iter().any(|(name, _)| *name == field.name)
                && (self.is_constructed(&field.ty) || field.initializer.is_some())
            {
                given.push((field.name.clone(), self.first_of_field(record, field)?));
            }
        }
        let name = self.records[record].name.clone();
        let default = call(format!("{name}::default"), []);
        let base = (given.len() < fields.len()).then(|| Box::new(default.clone()));
        Ok(if given.is_empty() { default } else { Expr::Struct(name, given, base) })
    }

    fn first_of_field(&mut self, record: usize, field: &Field) -> Result<Expr> {
        // Its first value sees the class's names, and none of the function at hand.
        let scopes = std::mem::replace(&mut self.body.scopes, vec![super::scope::Scope::default()]);
        let is_own = self.body.class == Some(record)
            && self.body.function.is_some_and(|it| self.functions[it].is_constructor());
        let outer = (
            self.body.class.replace(record),
            if is_own { self.body.this.clone() } else { self.body.this.take() },
        );
        let first = match self.body.depth > MOST_NESTED_DEFAULTS {
            true => Advice::Undefined.refuse("a member whose first value needs itself"),
            false => {
                self.body.depth += 1;
                let first = self.first_value(field.initializer, &field.ty, field.span);
                self.body.depth -= 1;
                first
            }
        };
        (self.body.scopes, self.body.class, self.body.this) = (scopes, outer.0, outer.1);
        first?.map_or_else(|| self.zero(&field.ty), Ok)
    }

    /// A constructor starts from `Default`, and sets the members in the order of their declarations.
    pub fn initialize_members(&mut self, record: usize, constructor: &ast::Function) -> Result<()> {
        let (given, fields) =
            (&constructor.member_initializers, self.records[record].fields.clone());
        let other = given.iter().find(|(name, _)| fields.iter().all(|field| field.c_name != *name));
        let first = match other {
            Some((name, arguments)) if *name == self.records[record].c_name => {
                self.construct(&Type::Record(record), arguments)
            }
            Some((name, _)) => {
                Advice::Follows.refuse(format!("a use of `{name}`, which is not ported"))
            }
            None => Ok(call("Self::default", [])),
        };
        let value = Some(first.clone().unwrap_or(call("Self::default", [])));
        self.run(StmtKind::Let { local: THIS, value, is_annotated: false });
        first?;
        for field in fields.iter().filter(|_| other.is_none()) {
            let value = match given.iter().find(|(name, _)| *name == field.c_name) {
                Some((_, arguments)) => match &arguments[..] {
                    [only] if !matches!(field.ty, Type::Record(_) | Type::Vector(_)) => {
                        self.initial(only, &field.ty, field.span)?
                    }
                    _ => self.construct(&field.ty, arguments)?,
                },
                None if self.is_constructed(&field.ty) || field.initializer.is_some() => {
                    self.first_of_field(record, field)?
                }
                None => continue,
            };
            self.run(rust::assign(
                Expr::Field(Box::new(Expr::Local(THIS)), field.name.clone(), Some(field.span)),
                value,
            ));
        }
        Ok(())
    }

    /// Gathers the assignments with which a constructor begins into one struct expression.
    pub fn build_in_one(&self, record: usize, body: &mut Vec<Stmt>) {
        let default = call("Self::default", []);
        if !matches!(body.first(), Some(Stmt { kind: StmtKind::Let { value: Some(first), .. }, .. }) if *first == default)
        {
            return;
        }
        let mut given: Vec<(String, Expr)> = Vec::new();
        while let Some(Stmt {
            kind: StmtKind::Assign { operator: None, place: Expr::Field(base, name, _), value },
            comments,
        }) = body.get(1)
            && **base == Expr::Local(THIS)
            && !value.mentions(THIS)
            && comments.0.before.is_empty()
            && comments.0.after.is_none()
            && given.iter().all(|(own, _)| own != name)
        {
            given.push((name.clone(), value.clone().ungrouped()));
            body.remove(1);
        }
        let base =
            (given.len() < self.records[record].fields.len()).then(|| Box::new(default.clone()));
        let value =
            if given.is_empty() { default } else { Expr::Struct("Self".into(), given, base) };
        match body.iter().skip(1).position(|it| it.kind != StmtKind::Empty) {
            Some(at) if body[at + 1].kind == StmtKind::Tail(Expr::Local(THIS)) => {
                body[at + 1].kind = StmtKind::Tail(value);
                body.remove(0);
            }
            _ => {
                body[0].kind =
                    StmtKind::Let { local: THIS, value: Some(value), is_annotated: false }
            }
        }
    }

    pub fn define_default(&mut self, index: usize) {
        (self.unit, self.body) = (self.records[index].unit, Body::new());
        let fields = &self.records[index].fields;
        if fields.iter().any(|field| !self.derives_default(&field.ty)) {
            let zeros = fields
                .iter()
                .filter_map(|field| Some((field.name.clone(), self.zero(&field.ty).ok()?)));
            let value =
                Printer { locals: &[] }.expr(&Expr::Struct("Self".into(), zeros.collect(), None));
            self.records[index].default = Some(text::braces(&value));
        }
    }
}
