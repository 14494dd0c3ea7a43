//! Variables at file scope and `static` ones: a `const` or a `static` if nothing changes them, and
//! otherwise a field of the one struct that functions are lent.

use super::facts::Fact;
use super::output::{Entry, Kind};
use super::places::variable;
use super::refusal::{Advice, Result};
use super::rust::print::{self, Printer};
use super::rust::{self, Expr, StmtKind, atom, names};
use super::scope::{self, Binding};
use super::types::{Scalar, Type};
use super::value::{Place, Typing, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, Declarator, ExprKind, Span, Trivia};

pub struct Global<'a> {
    pub source: &'a Declarator,
    unit: usize,
    class: Option<usize>,
    pub name: String,
    pub ty: Type,
    pub spelled: String,
    pub trivia: Trivia,
    pub first_value: String,
    pub is_const: bool,
    /// Its first value needs other globals or has effects, so `main` sets it.
    is_set_by_main: bool,
}

impl<'a> Translator<'a> {
    pub fn is_field_of_globals(&self, span: Span) -> bool {
        [Fact::Written, Fact::Computed, Fact::Kept].iter().any(|fact| self.facts.has(fact(span)))
    }

    /// `name` is the one by which it is looked up.
    pub fn declare_global(
        &mut self,
        name: &str,
        source: &'a Declarator,
        trivia: Trivia,
    ) -> Result<()> {
        let (span, ty) = (source.span, self.declared_type(source)?);
        if matches!(source.ty, ast::Type::Reference(_)) {
            return Advice::Pointer.refuse("a reference at file scope");
        }
        let may_count = !self.facts.has(Fact::Shared(span))
            && !name.contains("::")
            && !matches!(source.ty, ast::Type::Const(_));
        let is_plain = syntax::value_of(source)
            .is_none_or(|it| !syntax::any(it, &mut |it| matches!(it.kind, ExprKind::Call(..))));
        if may_count && ty.scalar().is_some() && is_plain && !self.facts.has(Fact::Unused(span)) {
            let value = Value::new(atom(name), ty).at(Some(Place::new(span)));
            self.bind_global(name, Binding::Counter(Box::new(value)));
            self.possible_counters.push(span);
            self.entries.push(Entry { kind: Kind::Text(String::new()), trivia, file: span.file });
            return Ok(());
        }
        let value = match self.is_field_of_globals(span) {
            true => self.add_field(&names::value(name), source, ty, trivia),
            false => {
                let known = self.facts.count();
                let first = self.at_file_scope(|this| this.constant_value(source, &ty));
                let Some(first) = first else {
                    // With what has just been learnt, the next pass may do better.
                    if self.facts.count() == known {
                        self.facts.learn(Fact::Computed(span));
                    }
                    let value = self.add_field(&names::value(name), source, ty, trivia);
                    self.bind_global(name, value.into());
                    return Ok(());
                };
                let spelled = self.spell_declared(&source.ty, &ty);
                let (value, kind) = self.declare_constant(name, span, first, spelled);
                self.entries.push(Entry { kind, trivia, file: span.file });
                value
            }
        };
        self.bind_global(name, value.into());
        Ok(())
    }

    fn constant_value(&mut self, source: &Declarator, ty: &Type) -> Option<Value> {
        self.body.needs_constant = true;
        self.body.class =
            source.name.rsplit_once("::").and_then(|(class, _)| self.class_named(class));
        let value = match (syntax::value_of(source), ty.scalar()) {
            (Some(value), Some(scalar)) if !matches!(value.kind, ExprKind::List(_)) => {
                let value = self.expr(value).ok()?;
                if value.ty == Type::Font {
                    self.facts.learn(Fact::Font(source.span));
                }
                self.convert(value, scalar).ok()?
            }
            (None, Some(scalar)) if source.initializer.is_none() => {
                self.convert(Value::integer(0, Scalar::I32), scalar).ok()?
            }
            _ => {
                let first = self.first_value(&source.initializer, ty, source.span).ok()?;
                Value::new(first.or_else(|| self.zero(ty).ok())?, ty.clone())
            }
        };
        (self.body.before.is_empty() && value.expr.is_const()).then_some(value)
    }

    /// A `const`, or for an array or a record a `static`. An integer that is not negative takes the
    /// type that its uses want.
    pub fn declare_constant(
        &mut self,
        name: &str,
        span: Span,
        mut first: Value,
        mut spelled: String,
    ) -> (Value, Kind) {
        let name = self.constant_name(name);
        let mut value = variable(atom(&name), first.ty.clone())
            .at(Some(Place { is_static: true, ..Place::new(span) }));
        if let Some(ty) = first.ty.scalar() {
            let mut held = if matches!(first.held, Scalar::GlEnum | Scalar::Bool | Scalar::Char) {
                first.held
            } else {
                ty
            };
            if first.held == Scalar::U32 && self.is_natural(&first) {
                held = Scalar::U32;
            } else if held == Scalar::I32 && self.is_natural(&first) && spelled == "i32" {
                self.constants.push(span);
                value.candidates = vec![span];
                let is_free = |it: &Scalar| {
                    self.fits(&first, *it)
                        && *it != Scalar::GlEnum
                        && *it != Scalar::Bool
                        && (first.is_literal() || *it == Scalar::Size)
                };
                held = self.facts.elected(span).filter(is_free).unwrap_or(held);
            }
            first = self.hold_in(first, held);
            if held != ty {
                spelled = held.rust().into();
            }
            value = Value { held, constant: first.constant, typing: Typing::Known, ..value };
        }
        let keyword =
            if matches!(first.ty, Type::Array(..) | Type::Record(_)) { "static" } else { "const" };
        let (attribute, text) =
            (print::layout_attribute(&first.expr), Printer { locals: &[] }.expr(&first.expr));
        let spelled = spelled.replace("'static ", "");
        (
            value,
            Kind::Named(
                name.clone(),
                format!("{attribute}{keyword} {name}: {spelled} = {text};\n"),
            ),
        )
    }

    fn add_field(&mut self, name: &str, source: &'a Declarator, ty: Type, trivia: Trivia) -> Value {
        let name = names::free(name, |it| self.names.taken_fields.contains(it));
        let name = self.snake_name(name);
        self.names.taken_fields.insert(name.clone());
        if self.globals.is_empty() && self.body.function.is_none() {
            self.entries.push(Entry {
                kind: Kind::Globals,
                trivia: Trivia::default(),
                file: source.span.file,
            });
        }
        let field = Expr::Field(Box::new(scope::globals()), name.clone(), Some(source.span));
        let value = variable(field, ty.clone())
            .at(Some(Place { is_global: true, ..Place::new(source.span) }));
        let class = source.name.rsplit_once("::").and_then(|(class, _)| self.class_named(class));
        let spelled = self.spell_declared(&source.ty, &ty);
        let first_value = String::new();
        self.globals.push(Global {
            source,
            unit: self.unit,
            class,
            name,
            ty,
            spelled,
            trivia,
            first_value,
            is_const: true,
            is_set_by_main: false,
        });
        value
    }

    pub fn declare_static(&mut self, source: &'a Declarator) -> Result<()> {
        let ty = self.declared_type(source)?;
        let function = self.body.function.map_or("", |it| &self.functions[it].name);
        let name = names::value(&format!(
            "{}_{}",
            function.trim_end_matches('_'),
            source.name.trim_start_matches('_')
        ));
        let start = self.now();
        let (before, first) =
            self.apart(|this| this.first_value(&source.initializer, &ty, source.span))?;
        let first = first.map_or_else(|| self.zero(&ty), Ok)?;
        let is_late = !before.is_empty()
            || !self.since(start).is_pure()
            || first.any(&mut |it| matches!(it, Expr::Local(_)));
        let trivia = Trivia { after: source.comment.clone(), ..Trivia::default() };
        let value = self.add_field(&name, source, ty.clone(), trivia);
        if is_late {
            // C++ sets it when its declaration first runs.
            let span = Span { last_line: 0, ..source.span };
            let flag =
                names::free(&format!("{name}_is_set"), |it| self.names.taken_fields.contains(it));
            self.names.taken_fields.insert(flag.clone());
            self.flags.push(flag.clone());
            let flag = Value::new(scope::globals().field(&flag), Scalar::Bool)
                .at(Some(Place { is_global: true, ..Place::new(span) }));
            let (place, flag) = (self.write(&value)?, self.write(&flag)?);
            let then = [
                before,
                vec![rust::assign(place, first.clone()), rust::assign(flag.clone(), atom("true"))],
            ]
            .concat();
            self.run(StmtKind::If { condition: flag.unary("!"), then, otherwise: Vec::new() });
        }
        let first = if is_late { self.zero(&ty)? } else { first };
        self.set_first_value(self.globals.len() - 1, &first);
        self.bind(&source.name, value);
        Ok(())
    }

    fn set_first_value(&mut self, index: usize, first: &Expr) {
        let mut body = vec![first.clone().into()];
        self.tidy(&mut body, &[]);
        let global = &mut self.globals[index];
        global.first_value = Printer { locals: &self.body.locals }.expr(first);
        global.is_const = first.is_const();
    }

    /// Once every function is declared, as a first value may call one.
    pub fn define_globals(&mut self) {
        for index in 0..self.globals.len() {
            let Global { source, unit, class, ty, .. } = &self.globals[index];
            let (source, ty) = (*source, ty.clone());
            (self.unit, self.body) = (*unit, scope::Body { class: *class, ..scope::Body::new() });
            let first = match self.first_value(&source.initializer, &ty, source.span) {
                Ok(Some(first))
                    if self.body.before.iter().all(|it| it.kind == StmtKind::Empty)
                        && self.since(0).is_pure()
                        && !first.mentions(rust::GLOBALS) =>
                {
                    Ok(first)
                }
                Ok(None) => self.zero(&ty),
                _ => {
                    self.globals[index].is_set_by_main = true;
                    self.zero(&ty)
                }
            };
            let first = first.unwrap_or_else(|refusal| self.todo(source.span, &refusal));
            let calls = self.own_effects().calls;
            self.uses.extend(
                calls.iter().filter_map(|callee| Some((None, *self.function_at.get(callee)?))),
            );
            self.set_first_value(index, &first);
        }
    }

    /// The first statements of `main`: what C++ runs before it.
    pub fn initialize_globals(&mut self) {
        let (unit, scopes) =
            (self.unit, std::mem::replace(&mut self.body.scopes, vec![scope::Scope::default()]));
        for index in 0..self.globals.len() {
            let Global { source, unit, class, name, ty, is_set_by_main: true, .. } =
                &self.globals[index]
            else {
                continue;
            };
            let (source, ty) = (*source, ty.clone());
            let field = Expr::Field(Box::new(scope::globals()), name.clone(), Some(source.span));
            (self.unit, self.body.class) = (*unit, *class);
            let place = Place { is_global: true, ..Place::new(source.span) };
            self.log(super::access::Access::Write(place));
            match self.first_value(&source.initializer, &ty, source.span) {
                Ok(first) => {
                    first.into_iter().for_each(|first| self.run(rust::assign(field.clone(), first)))
                }
                Err(refusal) => self.refuse_statement(source.span, &refusal),
            }
        }
        (self.unit, self.body.class, self.body.scopes) = (unit, None, scopes);
    }
}
