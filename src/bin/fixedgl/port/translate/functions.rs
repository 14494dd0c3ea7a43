//! The definitions of functions, methods and constructors.

use super::facts::Fact;
use super::places::variable;
use super::refusal::Result;
use super::rust::print::Printer;
use super::rust::text;
use super::rust::{self, Expr, GLOBALS, LocalId, Stmt, StmtKind, THIS, locals};
use super::scope::Body;
use super::signatures::operator;
use super::statements::comment;
use super::types::{Aside, Scalar, Type};
use super::value::{Place, Value};
use super::{Translator, lending};

impl Translator<'_> {
    pub fn define_function(&mut self, index: usize) {
        let function = &self.functions[index];
        let (source, span, name) = (function.source, function.span, function.name.clone());
        self.unit = function.unit;
        self.body = Body { function: Some(index), class: function.class, ..Body::new() };
        if let Some(refusal) = function.refusal.clone() {
            let todo = Printer { locals: &[] }.expr(&self.todo(span, &refusal));
            let original = text::comment("//", &self.original(span));
            self.functions[index].text = format!("{original}fn {name}() {}\n", text::braces(&todo));
            return;
        }

        let mut head = self.bind_receiver(index);
        let (parameters, mut body) = self.in_scope(|this| {
            let parameters = this.bind_parameters(index);
            let mut body = this.prologue(index);
            body.extend(this.block(source.body.as_deref().unwrap_or_default()));
            (parameters, body)
        });
        self.note_aliasing(index);
        self.check_kept_arrays(span);
        body.splice(..0, std::mem::take(&mut self.body.before));
        let effects = self.own_effects();
        self.uses.extend(
            effects
                .calls
                .iter()
                .filter_map(|callee| Some((Some(index), *self.function_at.get(callee)?))),
        );
        self.facts.learn_effects(span, &effects);
        self.end_body(index, &mut body);
        let attribute = self.tidy(&mut body, &parameters);
        if self.functions[index].is_main() {
            // Those that `glutInit` was given are not needed.
            body.retain(|it| !matches!(it.kind, StmtKind::Let { local, .. } if parameters.contains(&local) && !self.body.locals[local.0].is_read));
        }
        let globals =
            rust::names::free("g", |it| self.body.locals[2..].iter().any(|local| local.name == it));
        self.body.locals[GLOBALS.0].name = if globals == "g" {
            globals
        } else {
            rust::names::free("globals", |it| self.body.locals.iter().any(|local| local.name == it))
        };
        self.body.locals[GLOBALS.0].is_read =
            body.iter().any(|statement| statement.mentions(GLOBALS));
        self.body.locals[THIS.0].is_read = true;

        let printer = Printer { locals: &self.body.locals };
        match self.globals_for(span).filter(|_| !self.functions[index].is_main()) {
            Some(is_unique) => head.push(format!(
                "{}: &{}Globals",
                printer.name(GLOBALS),
                if is_unique { "mut " } else { "" }
            )),
            None => {
                let runs_loop = |name: &str| {
                    self.functions
                        .iter()
                        .any(|it| it.name == name && self.facts.effects(it.span).runs_loop)
                };
                let takes_unique = |name: &str| {
                    self.functions
                        .iter()
                        .any(|it| it.name == name && self.globals_for(it.span) == Some(true))
                };
                lending::Lender {
                    name: printer.name(GLOBALS),
                    runs_loop: &runs_loop,
                    takes_unique: &takes_unique,
                }
                .lend_to_function(&mut body);
            }
        }
        if !self.functions[index].is_main() {
            head.extend(
                parameters
                    .iter()
                    .map(|it| format!("{}: {}", printer.binding(*it), self.body.locals[it.0].ty)),
            );
        }
        let text = text::braces(&printer.statements(&body, false));
        self.functions[index].text = self.with_signature(index, attribute, head, &text);
    }

    fn with_signature(
        &self,
        index: usize,
        attribute: &str,
        mut head: Vec<String>,
        body: &str,
    ) -> String {
        let function = &self.functions[index];
        let result = match &function.result {
            Type::Void => String::new(),
            _ if function.is_constructor() => "Self".into(),
            ty => self.spell_declared(&function.source.result, ty),
        };
        let arrow = if result.is_empty() { String::new() } else { format!(" -> {result}") };
        let Some(name) = self.trait_of(index) else {
            return format!("{attribute}fn {}({}){arrow} {body}\n", function.name, head.join(", "));
        };
        let mut types: Vec<_> = function
            .class
            .map(Type::Record)
            .into_iter()
            .chain(function.parameters.iter().map(|it| it.ty.clone()))
            .map(|it| self.spell(&it))
            .collect();
        let method = operator(&function.source.name, types.len()).map_or("", |(method, _)| method);
        let mut body = body.to_owned();
        if !function.has_receiver {
            let binding = head[0].split(':').next().unwrap_or_default();
            body = body.replacen('\n', &format!("\n    let {binding} = self;\n"), 1);
            head[0] = "self".into();
        }
        let left = types.remove(0);
        let right = types
            .pop()
            .filter(|right| *right != left)
            .map(|right| format!("<{right}>"))
            .unwrap_or_default();
        let output =
            if result.is_empty() { String::new() } else { format!("type Output = {result};\n\n") };
        let method = format!("{output}{attribute}fn {method}({}){arrow} {body}\n", head.join(", "));
        format!("impl std::ops::{name}{right} for {left} {}\n", text::braces(&method))
    }

    /// Gives `self` as the signature has it, if it does.
    fn bind_receiver(&mut self, index: usize) -> Vec<String> {
        let function = &self.functions[index];
        let Some(class) =
            function.class.filter(|_| function.has_receiver || function.is_constructor())
        else {
            return Vec::new();
        };
        let by_value = self.trait_of(index).map(|name| !name.ends_with("Assign"));
        let (receiver, expr) = match by_value {
            _ if function.is_constructor() => (None, Expr::Local(THIS)),
            Some(true) => (Some("self"), Expr::Local(THIS)),
            None if !self.facts.has(Fact::Written(function.span)) => {
                (Some("&self"), Expr::Local(THIS).deref())
            }
            _ => (Some("&mut self"), Expr::Local(THIS).deref()),
        };
        self.body.this =
            Some(Value::new(expr, Type::Record(class)).at(Some(Place::new(function.span))));
        if receiver.is_none() {
            self.body.locals[THIS.0].name = "this".into();
        }
        receiver.into_iter().map(String::from).collect()
    }

    fn bind_parameters(&mut self, index: usize) -> Vec<LocalId> {
        if self.functions[index].is_main() {
            return self.bind_arguments(index);
        }
        let mut locals = Vec::new();
        for parameter in self.functions[index].parameters.clone() {
            let (source, ty) = (parameter.source, parameter.ty.clone());
            let borrow = self.borrows(index, &parameter).filter(|_| !ty.is_reference());
            let spelled = match (self.spell_local(&source.ty, &ty, source.span), borrow) {
                (spelled, Some(true)) => format!("&mut {spelled}"),
                (spelled, Some(false)) => format!("&{spelled}"),
                (spelled, None) => spelled,
            };
            let name = if source.name.is_empty() {
                format!("_unnamed_{}", locals.len() + 1)
            } else {
                source.name.clone()
            };
            let local = self.local(&name, spelled, None);
            if source.name.is_empty() {
                self.body.locals[local.0].name = "_".into();
            }
            let value = if borrow.is_some() {
                Value::new(Expr::Local(local).deref(), ty)
            } else {
                variable(Expr::Local(local), ty)
            };
            self.bind(&source.name, value.at(Some(Place::new(source.span))));
            self.body.parameters.push(source.span);
            self.body.text_variables.push(source.span);
            locals.push(local);
        }
        locals
    }

    /// `argc` and `argv`, as the first variables of `main`.
    fn bind_arguments(&mut self, index: usize) -> Vec<LocalId> {
        let arguments = || rust::call("std::env::args", []);
        let forms = [
            (Type::from(Scalar::I32), arguments().method("len", []).cast("i32")),
            (Type::Vector(Box::new(Type::Buffer(Aside(None)))), arguments().method("collect", [])),
        ];
        let mut locals = Vec::new();
        for (source, (ty, value)) in self.functions[index].source.parameters.iter().zip(forms) {
            let local = self.local(&source.name, self.spell(&ty), None);
            self.run(StmtKind::Let { local, value: Some(value), is_annotated: true });
            self.bind(
                &source.name,
                Value::new(Expr::Local(local), ty).at(Some(Place::new(source.span))),
            );
            locals.push(local);
        }
        locals
    }

    /// What C++ does before a body's first statement.
    fn prologue(&mut self, index: usize) -> Vec<Stmt> {
        let function = &self.functions[index];
        let span = function.span;
        let done: Result<()> = match function.class.filter(|_| function.is_constructor()) {
            Some(class) => self.initialize_members(class, function.source),
            None if function.is_main() => {
                self.initialize_globals();
                Ok(())
            }
            None => Ok(()),
        };
        if let Err(refusal) = done {
            let head = crate::source::ast::Span { last_line: span.line, ..span };
            self.refuse_statement(head, &refusal);
        }
        self.body.temporaries.clear();
        std::mem::take(&mut self.body.before)
    }

    fn end_body(&mut self, index: usize, body: &mut Vec<Stmt>) {
        let function = &self.functions[index];
        if !rust::diverges(body) && function.result != Type::Void {
            let value = match function.is_constructor() {
                true => Some(Expr::Local(THIS)),
                false => {
                    body.push(comment(vec!["C returns no value here.".into()]));
                    self.zero(&function.result).ok()
                }
            };
            body.push(
                StmtKind::Return(Some(value.unwrap_or(rust::call("unreachable!", [])))).into(),
            );
        }
        drop_last_return(body);
        if let Some(class) = function.class.filter(|_| function.is_constructor()) {
            self.build_in_one(class, body);
        }
    }

    /// Runs the passes over a finished body, and gives the attribute that its function needs.
    pub fn tidy(&mut self, body: &mut Vec<Stmt>, parameters: &[LocalId]) -> &'static str {
        for span in locals::loops_that_leave_a_value(body) {
            self.facts.learn(Fact::Uncounted(span));
        }
        locals::place_declarations(body, &mut self.body.locals);
        self.note_read_fields(body);
        let has_dead_store = locals::mark(body, parameters, &mut self.body.locals);
        if has_dead_store { "#[allow(unused_assignments)]\n" } else { "" }
    }

    /// rustc counts a field as read wherever it is more than assigned to.
    fn note_read_fields(&mut self, body: &[Stmt]) {
        let mut uses = std::collections::HashMap::new();
        for statement in body {
            statement.any(&mut |expr| {
                if let Expr::Field(_, _, Some(field)) = expr {
                    *uses.entry(*field).or_insert(0) += 1;
                }
                false
            });
        }
        locals::each(body, &mut |statement| {
            let StmtKind::Assign { place, .. } = &statement.kind else { return };
            let mut place = place;
            while let Expr::Field(base, _, field) = place {
                field.iter().for_each(|field| *uses.entry(*field).or_insert(0) -= 1);
                place = base;
            }
        });
        self.read_fields
            .extend(uses.into_iter().filter(|(_, count)| *count > 0).map(|(field, _)| field));
    }
}

/// The `return` that ends a function goes, and its value becomes the body's.
fn drop_last_return(body: &mut [Stmt]) {
    let Some(last) = rust::last(body) else { return };
    let diverges = body[last].diverges();
    match &mut body[last].kind {
        StmtKind::Return(value) => {
            body[last].kind =
                value.take().map_or(StmtKind::Empty, |it| StmtKind::Tail(it.ungrouped()))
        }
        StmtKind::If { .. } | StmtKind::Match { .. } | StmtKind::Block { label: None, .. }
            if diverges =>
        {
            body[last].parts_mut().1.into_iter().for_each(|body| drop_last_return(body));
        }
        _ => {}
    }
}
