//! Walks the items of each unit: first to declare them all, then to define them.

use super::Translator;
use super::facts::Fact;
use super::output::{Entry, Kind};
use super::refusal::{Advice, Refusal};
use super::rust::text;
use super::rust::{atom, print};
use super::scope::{Binding, Body, NamedType};
use super::types::{Scalar, Type};
use super::value::Value;
use crate::source::ast::{self, Declaration, Definition, Item, ItemKind, Span, Storage, Trivia};
use std::collections::HashMap;

impl<'a> Translator<'a> {
    pub fn declare_all(&mut self) {
        let program = self.program;
        for (unit, item) in program
            .units
            .iter()
            .enumerate()
            .flat_map(|(at, it)| it.items.iter().map(move |item| (at, item)))
        {
            if let ItemKind::Define(define) = &item.kind {
                self.macros
                    .entry(item.span)
                    .or_insert_with(|| super::macros::Macro::new(define, unit));
            }
        }
        let definitions = definitions(program);
        for (index, unit) in program.units.iter().enumerate() {
            self.unit = index;
            for item in &unit.items {
                // A macro may make a header's line `extern` in all units but one.
                let is_extern = matches!(&item.kind, ItemKind::Declaration(it) if it.storage == Storage::Extern);
                if self.seen.insert((item.span, is_extern)) {
                    self.body = Body::new();
                    self.declare_item(item, &definitions);
                } else {
                    self.check_repeated(item);
                }
            }
        }
        self.function_at =
            self.functions.iter().enumerate().map(|(index, it)| (it.span, index)).collect();
    }

    pub fn define_all(&mut self) {
        self.define_globals();
        let mut next = 0;
        // A class inside a function brings more.
        while next < self.functions.len() {
            self.function_at.insert(self.functions[next].span, next);
            self.define_function(next);
            next += 1;
        }
        for record in 0..self.records.len() {
            self.define_default(record);
        }
        // One that no loop counts with after all is an unused variable, which the author's text keeps.
        for span in self.possible_counters.clone() {
            if !self.functions.iter().any(|it| self.facts.effects(it.span).counts.contains(&span)) {
                self.facts.learn(Fact::Unused(span));
            }
        }
    }

    /// Each unit has its own copy of a header's `static` variable.
    fn check_repeated(&mut self, item: &Item) {
        if let ItemKind::Declaration(Declaration { storage: Storage::Static, declarators, .. }) =
            &item.kind
            && declarators.iter().any(|it| self.facts.has(Fact::Written(it.span)))
        {
            self.note(
                item.span,
                &Advice::ByHand
                    .on("a `static` variable in a header, of which each file has its own"),
            );
        }
    }

    fn declare_item(&mut self, item: &'a Item, definitions: &HashMap<&str, Span>) {
        match &item.kind {
            ItemKind::Empty => self.entries.push(Entry::comments(item)),
            ItemKind::Define(_) => {
                self.entries.push(Entry { kind: Kind::Macro(item.span), ..Entry::comments(item) })
            }
            ItemKind::Function(function) => self.declare_function(item, function, None),
            ItemKind::Unsupported { what, names } => {
                for name in names {
                    self.bind_global(name, Binding::Missing);
                    let ty =
                        Advice::Follows.refuse(format!("a use of `{name}`, which is not ported"));
                    self.bind_type(name, NamedType { ty, alias: None });
                }
                self.refuse_item(item, &Advice::on_syntax(what));
            }
            ItemKind::Declaration(declaration) => {
                let mut trivia = item.trivia.clone();
                if self.declare_types(declaration, item.span, &trivia) {
                    trivia = Trivia::default();
                }
                let is_defined = |it: &&ast::Declarator| match declaration.storage {
                    _ if matches!(it.ty, ast::Type::Function(..)) => false,
                    Storage::Typedef => false,
                    Storage::Static => true,
                    _ => {
                        definitions.get(it.name.as_str()) == Some(&it.span)
                            || matches!(it.ty, ast::Type::Const(_)) && it.initializer.is_some()
                    }
                };
                let variables: Vec<_> = declaration.declarators.iter().filter(is_defined).collect();
                self.declare_variables(&variables, "", item, trivia);
            }
        }
    }

    /// `prefix` is a class's name and `::`, or nothing.
    pub fn declare_variables(
        &mut self,
        variables: &[&'a ast::Declarator],
        prefix: &str,
        item: &Item,
        mut trivia: Trivia,
    ) {
        if variables.is_empty() {
            return self.entries.push(Entry { trivia, ..Entry::comments(item) });
        }
        for (at, variable) in variables.iter().enumerate() {
            let after = if at + 1 == variables.len() {
                trivia.after.take()
            } else {
                variable.comment.clone()
            };
            let own = Trivia {
                before: std::mem::take(&mut trivia.before),
                follows_blank_line: at == 0 && trivia.follows_blank_line,
                after,
            };
            let name = format!("{prefix}{}", variable.name);
            if let Err(refusal) = self.declare_global(&name, variable, own.clone()) {
                self.bind_global(&name, Binding::Missing);
                // With no value it does nothing, and its uses are refused in their turn.
                if variable.initializer.is_some() || refusal.advice == Advice::Follows {
                    self.refuse_item(
                        &Item { trivia: own, kind: ItemKind::Empty, span: item.span },
                        &refusal,
                    );
                    continue;
                }
                let text = self.left_out(item.span, &refusal);
                self.entries.push(Entry {
                    kind: Kind::Text(text),
                    trivia: own,
                    file: item.span.file,
                });
            }
        }
    }

    pub fn left_out(&self, span: Span, refusal: &Refusal) -> String {
        let why = format!("Not ported: {}; {}.", refusal.what, refusal.advice.text());
        text::comment("//", &[vec![why], self.original(span)].concat())
    }

    /// An item can hold no `todo!` of its own, so one stands in a function below its lines.
    pub fn refuse_item(&mut self, item: &Item, refusal: &Refusal) {
        let todo = print::Printer { locals: &[] }.expr(&self.todo(item.span, refusal));
        let name = super::rust::names::free(&format!("todo_line_{}", item.span.line), |it| {
            self.names.taken_values.contains(it)
        });
        self.names.taken_values.insert(name.clone());
        let original = text::comment("//", &self.original(item.span));
        let text = format!("{original}fn {name}() {}\n", text::braces(&todo));
        self.entries.push(Entry { kind: Kind::Text(text), ..Entry::comments(item) });
    }

    /// Declares the records, enums and aliases of a declaration. Tells whether they took `trivia`.
    pub fn declare_types(
        &mut self,
        declaration: &'a Declaration,
        span: Span,
        trivia: &Trivia,
    ) -> bool {
        let entries = self.entries.len();
        match &declaration.defines {
            Some(Definition::Record { name, members }) => {
                self.declare_record(name, members.as_deref(), span, trivia)
            }
            Some(Definition::Enum { name, is_scoped, enumerators }) => {
                self.declare_enum(name, *is_scoped, enumerators, span, trivia)
            }
            None => {}
        }
        for alias in
            declaration.declarators.iter().filter(|_| declaration.storage == Storage::Typedef)
        {
            let trivia =
                if self.entries.len() == entries { trivia.clone() } else { Trivia::default() };
            self.declare_alias(alias, span, trivia);
        }
        self.entries.len() > entries
    }

    fn declare_alias(&mut self, alias: &ast::Declarator, span: Span, trivia: Trivia) {
        if matches!(&alias.ty, ast::Type::Named(name) if *name == alias.name) {
            return;
        }
        let ty = self.resolve(&alias.ty);
        // What form a pointer or a C string takes depends on each variable.
        let (kind, name) = match &ty {
            Ok(ty)
                if !matches!(ty.innermost(), Type::Pointer(_) | Type::Void)
                    && !ty.is_reference()
                    && (ty.scalar().is_some() || *ty.innermost() != Scalar::Char.into()) =>
            {
                let name = self.type_name(&alias.name);
                (
                    Kind::Named(
                        name.clone(),
                        format!("type {name} = {};\n", self.spell_declared(&alias.ty, ty)),
                    ),
                    Some(name),
                )
            }
            _ => (
                Kind::Text(text::comment(
                    "//",
                    &self.original(Span { line: alias.span.line, ..span }),
                )),
                None,
            ),
        };
        self.entries.push(Entry { kind, trivia, file: span.file });
        self.bind_type(&alias.name, NamedType { ty, alias: name });
    }

    /// C's enums are integers, and coursework counts with them and passes them through menus.
    fn declare_enum(
        &mut self,
        name: &str,
        is_scoped: bool,
        enumerators: &[ast::Enumerator],
        span: Span,
        trivia: &Trivia,
    ) {
        let alias = (!name.is_empty()).then(|| self.type_name(name));
        let kind = alias.clone().map_or(Kind::Text(String::new()), |it| {
            Kind::Named(it.clone(), format!("type {it} = i32;\n"))
        });
        self.entries.push(Entry { kind, trivia: trivia.clone(), file: span.file });
        self.bind_type(name, NamedType { ty: Ok(Scalar::I32.into()), alias: alias.clone() });
        let mut next = 0;
        for enumerator in enumerators {
            let qualified = format!("{name}::{}", enumerator.name);
            let first = match &enumerator.value {
                Some(value) => self
                    .constant_integer(value)
                    .and_then(|(value, _)| self.convert(value, Scalar::I32)),
                None => self.convert(Value::integer(next, Scalar::I64), Scalar::I32),
            };
            let first = first.unwrap_or_else(|refusal| {
                self.note(enumerator.span, &refusal);
                Value::new(atom("todo!()"), Scalar::I32)
            });
            next = first.as_integer().unwrap_or(next) + 1;
            let own = if is_scoped { &qualified } else { &enumerator.name };
            let (value, kind) = self.declare_constant(
                own,
                enumerator.span,
                first,
                alias.clone().unwrap_or("i32".into()),
            );
            self.entries.push(Entry { kind, trivia: enumerator.trivia.clone(), file: span.file });
            let class = self
                .body
                .class
                .map(|class| format!("{}::{}", self.records[class].c_name, enumerator.name));
            for name in [Some(qualified.clone()), Some(own.clone()), class].into_iter().flatten() {
                self.bind_global(&name, value.clone().into());
            }
        }
    }
}

/// For each variable that all units share, the declaration that counts: C allows several.
fn definitions(program: &crate::source::Program) -> HashMap<&str, Span> {
    let mut found = HashMap::new();
    for item in program.units.iter().flat_map(|unit| &unit.items) {
        let ItemKind::Declaration(Declaration {
            storage: storage @ (Storage::None | Storage::Extern),
            declarators,
            ..
        }) = &item.kind
        else {
            continue;
        };
        for declarator in declarators {
            if declarator.initializer.is_some() {
                found.insert(declarator.name.as_str(), declarator.span);
            } else if *storage == Storage::None {
                found.entry(declarator.name.as_str()).or_insert(declarator.span);
            }
        }
    }
    found
}
