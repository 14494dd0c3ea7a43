//! Structs and plain classes.

use super::output::{Entry, Kind};
use super::refusal::{Advice, Result};
use super::rust::print::{self, Printer};
use super::rust::{self, Expr, Stmt, StmtKind, THIS, call, names};
use super::scope::{Body, NamedType};
use super::types::Type;
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Initializer, Item, ItemKind, Span, Storage, Trivia};

pub struct Record<'a> {
    pub c_name: String,
    pub name: String,
    pub span: Span,
    unit: usize,
    pub fields: Vec<Field<'a>>,
    pub methods: Vec<usize>,
    /// Members that leave only their comments.
    pub remarks: Vec<&'a Item>,
    pub is_complete: bool,
    pub has_constructor: bool,
    /// It or a field has one.
    is_constructed: bool,
    pub is_copy: bool,
    pub shares_when_copied: bool,
    pub layout: Option<(u64, u64)>,
    /// The body of `default`, where that cannot be derived.
    pub default: Option<String>,
}

#[derive(Clone)]
pub struct Field<'a> {
    pub c_name: String,
    pub name: String,
    pub ty: Type,
    pub spelled: String,
    pub span: Span,
    pub trivia: Trivia,
    initializer: &'a Option<Initializer>,
}

impl<'a> Record<'a> {
    pub fn field(&self, name: &str) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| field.c_name == name)
    }
}

impl<'a> Translator<'a> {
    pub fn class_named(&self, name: &str) -> Option<usize> {
        match self.named_type(name)?.ty {
            Ok(Type::Record(record)) => Some(record),
            _ => None,
        }
    }

    pub fn declare_record(
        &mut self,
        name: &str,
        members: Option<&'a [Item]>,
        span: Span,
        trivia: &Trivia,
    ) {
        let known =
            self.class_named(name).filter(|it| members.is_none() || !self.records[*it].is_complete);
        if members.is_none() && (known.is_some() || name == "tm") {
            return;
        }
        let index = known.unwrap_or(self.records.len());
        if known.is_none() {
            let record = Record {
                c_name: name.into(),
                name: self.type_name(name),
                span,
                unit: self.unit,
                fields: Vec::new(),
                methods: Vec::new(),
                remarks: Vec::new(),
                is_complete: false,
                has_constructor: false,
                is_constructed: false,
                is_copy: true,
                shares_when_copied: false,
                layout: None,
                default: None,
            };
            self.records.push(record);
            self.bind_type(name, NamedType { ty: Ok(Type::Record(index)), alias: None });
        }
        let Some(members) = members else { return };
        let outer = self.body.class.replace(index);
        members.iter().for_each(|member| self.declare_field(index, member));
        let record = &self.records[index];
        let types = || record.fields.iter().map(|field| &field.ty);
        let is_constructor = |it: &Item| matches!(&it.kind, ItemKind::Function(own) if own.name == name && !self.is_implied(own, index));
        let has_constructor = members.iter().any(is_constructor);
        let is_constructed = has_constructor || types().any(|ty| self.is_constructed(ty));
        let (is_copy, shares_when_copied) =
            (types().all(|ty| self.is_copy(ty)), types().any(|ty| self.shares_when_copied(ty)));
        let layout = self.layout_of_fields(types());
        let record = &mut self.records[index];
        (record.has_constructor, record.is_constructed, record.is_complete) =
            (has_constructor, is_constructed, true);
        (record.is_copy, record.shares_when_copied, record.layout) =
            (is_copy, shares_when_copied, layout);
        self.entries.push(Entry {
            kind: Kind::Record(index),
            trivia: trivia.clone(),
            file: span.file,
        });
        for member in members {
            if let ItemKind::Function(function) = &member.kind {
                self.declare_function(member, function, Some(index));
            }
        }
        self.body.class = outer;
    }

    fn declare_field(&mut self, record: usize, member: &'a Item) {
        let declaration = match &member.kind {
            ItemKind::Declaration(declaration) => declaration,
            ItemKind::Unsupported { what, .. } => {
                return self.refuse_item(member, &Advice::on_syntax(what));
            }
            ItemKind::Empty => return self.records[record].remarks.push(member),
            ItemKind::Function(_) | ItemKind::Define(_) => return,
        };
        let mut trivia = member.trivia.clone();
        if self.declare_types(declaration, member.span, &trivia) {
            trivia = Trivia::default();
        }
        if declaration.storage == Storage::Static {
            // The others are defined outside the class.
            let given: Vec<_> =
                declaration.declarators.iter().filter(|it| it.initializer.is_some()).collect();
            let prefix = format!("{}::", self.records[record].c_name);
            return self.declare_variables(&given, &prefix, member, trivia);
        }
        let fields = if declaration.storage == Storage::Typedef {
            &[][..]
        } else {
            &declaration.declarators
        };
        for (at, source) in fields.iter().enumerate() {
            let ty = self.declared_type(source).and_then(|ty| match ty.innermost() {
                _ if matches!(source.ty, ast::Type::Reference(_)) => {
                    Advice::Pointer.refuse("a member that is a reference")
                }
                Type::Record(inner)
                    if !self.records[*inner].is_complete && !matches!(ty, Type::Vector(_)) =>
                {
                    Advice::Pointer.refuse("a linked structure")
                }
                _ => self.zero(&ty).map(|_| ty),
            });
            let ty = match ty {
                Ok(ty) => ty,
                Err(refusal) => {
                    let name = format!("{}::{}", self.records[record].c_name, source.name);
                    self.bind_global(&name, super::scope::Binding::Missing);
                    self.refuse_item(member, &refusal);
                    continue;
                }
            };
            let after =
                if at + 1 == fields.len() { trivia.after.take() } else { source.comment.clone() };
            let trivia = Trivia {
                before: std::mem::take(&mut trivia.before),
                follows_blank_line: at == 0 && trivia.follows_blank_line,
                after,
            };
            let name = self.snake_name(names::value(&source.name));
            let spelled = self.spell_declared(&source.ty, &ty);
            let field = Field {
                c_name: source.name.clone(),
                name,
                ty,
                spelled,
                span: source.span,
                trivia,
                initializer: &source.initializer,
            };
            self.records[record].fields.push(field);
        }
    }

    /// Whether Rust does by itself what a destructor, a copy constructor or an `operator=` does.
    pub fn is_implied(&self, function: &ast::Function, record: usize) -> bool {
        let record = &self.records[record];
        let Some(body) = function.body.as_deref().map(syntax::significant) else { return false };
        let effects = || {
            body.iter()
                .map(|it| if let ast::StmtKind::Expr(expr) = &it.kind { Some(expr) } else { None })
        };
        if function.name.starts_with('~') {
            let frees = |expr: &ast::Expr| {
                matches!(expr.kind, ExprKind::Delete(_))
                    || syntax::call(expr).is_some_and(|(name, _)| name == "free")
            };
            return effects().all(|expr| expr.is_some_and(frees));
        }
        let [ast::Declarator { name: other, ty, .. }] = &function.parameters[..] else {
            return false;
        };
        let ty = if let ast::Type::Reference(inner) = ty { inner } else { ty };
        let is_own =
            matches!(syntax::without_const(ty), ast::Type::Named(name) if *name == record.c_name);
        if !is_own || (function.name != record.c_name && function.name != "operator=") {
            return false;
        }
        let copied = |value: &ast::Expr| match &syntax::bare(value).kind {
            ExprKind::Member(object, field) if syntax::name(object) == Some(other) => {
                Some(field.clone())
            }
            _ => None,
        };
        let mut fields: Vec<_> = function
            .member_initializers
            .iter()
            .map(|(name, all)| all.first().and_then(copied).filter(|it| it == name))
            .collect();
        for statement in &body {
            fields.push(match &statement.kind {
                ast::StmtKind::Return(_) => continue,
                // The guard against assigning an object to itself.
                ast::StmtKind::If { condition, then, otherwise: None } if matches!(then[..], [ast::Stmt { kind: ast::StmtKind::Return(_), .. }]) && matches!(&syntax::bare(condition).kind, ExprKind::Binary("==", this, _) if syntax::name(this) == Some("this")) => continue,
                ast::StmtKind::Expr(ast::Expr { kind: ExprKind::Assign(None, target, value), .. }) => {
                    copied(value).filter(|field| matches!(&target.kind, ExprKind::Name(own) | ExprKind::Member(_, own) if own == field))
                }
                _ => None,
            });
        }
        fields.iter().all(Option::is_some)
            && record.fields.iter().all(|it| fields.contains(&Some(it.c_name.clone())))
    }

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
            self.records[index].default = Some(print::braces(&value));
        }
    }
}

const MOST_NESTED_DEFAULTS: usize = 8;
