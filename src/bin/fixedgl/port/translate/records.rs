//! Structs and plain classes.

use super::output::{Entry, Kind};
use super::refusal::Advice;
use super::rust::names;
use super::scope::NamedType;
use super::types::Type;
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Initializer, Item, ItemKind, Span, Storage, Trivia};

pub struct Record<'a> {
    pub c_name: String,
    pub name: String,
    pub span: Span,
    pub unit: usize,
    pub fields: Vec<Field<'a>>,
    pub methods: Vec<usize>,
    /// Members that leave only their comments.
    pub remarks: Vec<&'a Item>,
    pub is_complete: bool,
    pub has_constructor: bool,
    /// It or a field has one.
    pub is_constructed: bool,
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
    pub initializer: &'a Option<Initializer>,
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
}
