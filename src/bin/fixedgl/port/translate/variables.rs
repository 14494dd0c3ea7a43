//! Declarations inside functions.

use super::facts::Fact;
use super::places::variable;
use super::refusal::{Advice, Result};
use super::rust::{Expr, StmtKind, print::Printer};
use super::scope::Binding;
use super::types::{Scalar, TEXT, Type};
use super::value::{Place, Typing, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, Declaration, Declarator, Storage};

/// Each costs a walk over its function.
const MOST_LOCALS: usize = 2000;

impl<'a> Translator<'a> {
    pub fn declare_locals(&mut self, declaration: &'a Declaration, span: ast::Span) -> Result<()> {
        self.declare_types(declaration, span, &ast::Trivia::default());
        if matches!(declaration.storage, Storage::Typedef | Storage::Extern) {
            return Ok(());
        }
        for declarator in &declaration.declarators {
            let is_va_list = matches!(&declarator.ty, ast::Type::Named(name) if name == "va_list");
            if is_va_list || matches!(declarator.ty, ast::Type::Function(..)) {
                continue;
            }
            let is_static = declaration.storage == Storage::Static;
            let declared = match is_static && self.is_field_of_globals(declarator.span) {
                true => self.declare_static(declarator),
                false => self.declare_local(declarator, is_static),
            };
            if let Err(refusal) = declared {
                self.bind(&declarator.name, Binding::Missing);
                // With no value it does nothing, and its uses are refused in their turn.
                if declarator.initializer.is_none() && refusal.advice != Advice::Follows {
                    self.remark(format!("Not ported: {}.", refusal.what), declarator.span);
                } else {
                    self.refuse_statement(span, &refusal);
                }
            }
            let later = self.body.after.as_mut().map(std::mem::take).unwrap_or_default();
            self.body.before.extend(later);
            if let Some(last) = self.body.before.last_mut().filter(|_| declarator.comment.is_some())
            {
                last.comments.0.after = declarator.comment.clone();
            }
        }
        Ok(())
    }

    /// The type that a variable is declared with, in the form that it takes.
    pub fn declared_type(&mut self, declarator: &Declarator) -> Result<Type> {
        let value = syntax::value_of(declarator);
        let mut written = &declarator.ty;
        while let ast::Type::Const(inner) | ast::Type::Reference(inner) = written {
            written = inner;
        }
        if let (ast::Type::Named(name), Some(value)) = (written, value)
            && name == "auto"
        {
            return Ok(match self.type_of(value)? {
                Type::Text(_) | Type::Buffer(_) => TEXT,
                Type::Array(element, _) => Type::Slice(element),
                Type::Void | Type::Null | Type::Function(_) => {
                    return Advice::ByHand.refuse("this use of `auto`");
                }
                other => other,
            });
        }
        let ty = match written {
            ast::Type::Array(element, Some(length))
                if self.body.function.is_some() && self.constant_integer(length).is_err() =>
            {
                Type::Vector(Box::new(self.resolve(element)?))
            }
            _ => self.resolve(written)?,
        };
        let ty = self.sized_by(ty, value);
        self.storage(ty, declarator.span)
    }

    fn declare_local(&mut self, declarator: &Declarator, is_static: bool) -> Result<()> {
        if self.body.locals.len() > MOST_LOCALS {
            return Advice::ByHand
                .refuse(format!("more than {MOST_LOCALS} variables in one function"));
        }
        if self.declare_text_alias(declarator)? {
            return Ok(());
        }
        let (span, ty) = (declarator.span, self.declared_type(declarator)?);
        let is_reference = matches!(declarator.ty, ast::Type::Reference(_));
        if let Some(value) =
            syntax::value_of(declarator).filter(|_| is_reference || ty.is_reference())
            && self.declare_borrow(declarator, value, &ty, is_reference)?
        {
            return Ok(());
        }

        let mut value = variable(Expr::Tuple(Vec::new()), ty.clone()).at(Some(Place::new(span)));
        let mut is_annotated = true;
        self.body.text_variables.push(span);
        let start = self.now();
        let first = match (syntax::value_of(declarator), &declarator.ty, &ty) {
            (Some(first), _, Type::Scalar(scalar))
                if !matches!(first.kind, ast::ExprKind::List(_)) =>
            {
                self.first_number(first, *scalar, span).map(|first| {
                    is_annotated = first.typing != Typing::Known;
                    if !self.facts.has(Fact::Written(span))
                        && matches!(declarator.ty, ast::Type::Const(_))
                    {
                        value.constant = first.constant;
                    }
                    Some(first.expr)
                })
            }
            (None, ast::Type::Array(_, Some(length)), Type::Vector(element)) => {
                let length = self.expr(length)?;
                self.default_vector(element, length).map(Some)
            }
            _ => self.first_value(&declarator.initializer, &ty, span),
        };
        let first = first.unwrap_or_else(|refusal| {
            self.remark_original(declarator.span);
            is_annotated = true;
            Some(self.todo(span, &refusal))
        });
        // One that is set once and for all needs no place among the globals.
        if is_static
            && (self.now() > start && self.since(start).reads.iter().any(|it| !it.is_static)
                || !self.since(start).is_pure())
        {
            self.facts.learn(Fact::Computed(span));
        }
        if let Some(first) = first.clone().filter(|it| {
            self.facts.has(Fact::Length(span)) && value.constant.is_some() && it.is_const()
        }) {
            return self.declare_length(declarator, value, first);
        }
        let is_repeated = matches!(&first, Some(Expr::Method(_, name, _)) if name == "clone" || name == "to_string")
            || (matches!(ty, Type::Record(_)) && !matches!(first, None | Some(Expr::Format(..))));
        let spelled = self.spell_local(&declarator.ty, &ty, span);
        let local = self.local(&declarator.name, spelled, self.zero(&ty).ok());
        self.run(StmtKind::Let { local, value: first, is_annotated: is_annotated && !is_repeated });
        value.expr = variable(Expr::Local(local), ty).expr;
        self.bind(&declarator.name, value);
        Ok(())
    }

    fn first_number(&mut self, first: &ast::Expr, ty: Scalar, span: ast::Span) -> Result<Value> {
        let first = self.expr(first)?;
        if first.ty == Type::Font {
            self.facts.learn(Fact::Font(span));
        }
        self.hold(first, ty)
    }

    /// A constant that gives an array its length must be a `const`.
    fn declare_length(&mut self, declarator: &Declarator, value: Value, first: Expr) -> Result<()> {
        let first = Value { expr: first, typing: Typing::Inferred, ..value.clone() };
        let first = match first.expr {
            Expr::Number(_) => first.expr,
            _ => self.index(first)?,
        };
        let name = self.constant_name(&declarator.name);
        self.names.taken_values.remove(&name);
        let text = Printer { locals: &[] }.expr(&first);
        self.run(StmtKind::Item(format!("const {name}: usize = {text};")));
        self.bind(
            &declarator.name,
            Value { expr: super::rust::atom(name), held: Scalar::Size, ..value },
        );
        Ok(())
    }

    /// A `char *` that never moves stands for its array, if the text changes while it is in use.
    fn declare_text_alias(&mut self, declarator: &Declarator) -> Result<bool> {
        use ast::ExprKind::{Assign, Postfix, Prefix};
        let span = declarator.span;
        let is_changed = [Fact::Edited, Fact::Bytes, Fact::Substituted]
            .iter()
            .any(|fact| self.facts.has(fact(span)));
        let Some(value) = syntax::value_of(declarator)
            .filter(|_| is_changed && matches!(declarator.ty, ast::Type::Pointer(_)))
        else {
            return Ok(false);
        };
        let mut moves = |it: &ast::Expr| matches!(&it.kind, Assign(_, own, _) | Prefix("++" | "--" | "&", own) | Postfix(_, own) if syntax::name(own) == Some(&declarator.name));
        let mut is_moved = false;
        let body = self.body.function.and_then(|it| self.functions[it].source.body.as_deref());
        syntax::each_expr(body.unwrap_or_default(), &mut |expr| {
            is_moved |= syntax::any(expr, &mut moves)
        });
        if is_moved
            || !self
                .unevaluated(value)
                .is_ok_and(|it| it.ty.is_textual() && it.place.is_some_and(|it| !it.is_copy()))
        {
            return Ok(false);
        }
        let start = self.now();
        let target = self.expr(value)?;
        let target = self.substitute(target, span, start);
        self.bind(&declarator.name, target);
        Ok(true)
    }

    /// Tells whether the declaration is one of a borrow, and not of a temporary that a reference keeps.
    fn declare_borrow(
        &mut self,
        declarator: &Declarator,
        value: &ast::Expr,
        ty: &Type,
        is_reference: bool,
    ) -> Result<bool> {
        let span = declarator.span;
        let bound = self.unevaluated(value).ok().filter(|_| is_reference);
        if bound.as_ref().is_some_and(|it| it.place.is_none() || !it.ty.is_like(ty)) {
            return Ok(false);
        }
        if let Some(copy) = bound.filter(|it| it.place.as_ref().is_some_and(Place::is_copy)) {
            if self.facts.has(Fact::Written(span)) || self.facts.has(Fact::Aliased(span)) {
                self.write(&copy).map_err(|_| {
                    Advice::Alias.on("a reference to what a call or a choice gives, which changes")
                })?;
            }
            let start = self.now();
            self.apart(|this| this.expr(value))?;
            self.watch_copy(span, start);
            return Ok(false);
        }
        let start = self.now();
        let value = self.expr(value)?;
        if self.facts.has(Fact::Substituted(span)) && !self.facts.has(Fact::Repointed(span)) {
            let target = if is_reference { value } else { self.pointer_as(value, ty)? };
            let target = self.substitute(target, span, start);
            self.bind(
                &declarator.name,
                Value { ty: ty.clone(), is_pointer_variable: !is_reference, ..target },
            );
            return Ok(true);
        }
        let (reference, spelled) = match is_reference {
            true => (self.borrow_place(&value, span, false)?, String::new()),
            false => {
                (self.borrow_for(value, ty, span)?, self.spell_local(&declarator.ty, ty, span))
            }
        };
        let local = self.local(&declarator.name, spelled, self.zero(ty).ok());
        self.run(StmtKind::Let {
            local,
            value: Some(reference),
            is_annotated: matches!(ty, Type::Slice(_)),
        });
        let target = Value::new(Expr::Local(local).deref(), ty.clone()).at(Some(Place::new(span)));
        self.bind(&declarator.name, Value { is_pointer_variable: !is_reference, ..target });
        Ok(true)
    }
}
