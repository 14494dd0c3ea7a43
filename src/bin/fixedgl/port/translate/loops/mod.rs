//! Loops. One that counts, or walks a string, is a `for`, unless its body turns out to change the
//! counter or the bound, or the counter is needed after it.

mod counted;
mod each;
mod text;

use super::access::Access;
use super::facts::Fact;
use super::operators::negated;
use super::refusal::Result;
use super::rust::{self, Expr, LocalId, Stmt, StmtKind};
use super::scope::{Binding, Jump};
use super::statements::annotate;
use super::types::Type;
use super::value::{Place, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

#[derive(Clone, Copy)]
pub struct Head<'a> {
    pub start: Option<&'a ast::Stmt>,
    pub condition: Option<&'a ast::Expr>,
    pub step: Option<&'a ast::Expr>,
}

/// The variable that a `for` sets first.
struct Counter<'a> {
    name: &'a str,
    first: &'a ast::Expr,
    ty: Type,
    /// The local that it is, if it outlives the loop.
    outer: Option<(LocalId, Place)>,
    /// The global that it is.
    global: Option<Span>,
}

/// What `step` adds to the variable `name`, with its sign.
fn stride<'e>(step: &'e ast::Expr, name: &str) -> Option<(&'static str, Option<&'e ast::Expr>)> {
    let is_it = |expr: &ast::Expr| syntax::name(expr) == Some(name);
    match &syntax::bare(step).kind {
        ExprKind::Prefix("++", it) | ExprKind::Postfix("++", it) if is_it(it) => Some(("+", None)),
        ExprKind::Prefix("--", it) | ExprKind::Postfix("--", it) if is_it(it) => Some(("-", None)),
        ExprKind::Assign(Some(sign @ ("+" | "-")), it, by) if is_it(it) => Some((sign, Some(by))),
        ExprKind::Assign(None, it, sum) if is_it(it) => match &syntax::bare(sum).kind {
            ExprKind::Binary(sign @ ("+" | "-"), it, by) if is_it(it) => Some((sign, Some(by))),
            _ => None,
        },
        _ => None,
    }
}

/// The `x` of a condition `x` or `x != 0`.
fn tested(condition: &ast::Expr) -> &ExprKind {
    match &syntax::bare(condition).kind {
        ExprKind::Binary("!=", tested, zero) if syntax::is_zero(zero) => &syntax::bare(tested).kind,
        other => other,
    }
}

fn is_followed(condition: &ast::Expr) -> Option<&str> {
    if let ExprKind::Prefix("*", pointer) = tested(condition) {
        syntax::name(pointer)
    } else {
        None
    }
}

impl<'a> Translator<'a> {
    pub fn loop_body(
        &mut self,
        body: impl IntoIterator<Item = &'a ast::Stmt>,
        step: Vec<Stmt>,
    ) -> Vec<Stmt> {
        self.in_scope(|this| {
            let start = this.now();
            this.protect(&step);
            this.body.jumps.push(Jump::Loop(step.clone()));
            let mut body = this.statements(&body.into_iter().collect::<Vec<_>>());
            this.body.jumps.pop();
            this.log(Access::Repeat(start));
            if !rust::diverges(&body) {
                body.extend(this.renumbered(step));
            }
            body
        })
    }

    fn repeat_while(
        &mut self,
        condition: Option<&ast::Expr>,
        body: &'a [ast::Stmt],
        step: Vec<Stmt>,
    ) {
        let start = self.now();
        let (mut before, condition) =
            condition.map_or((Vec::new(), rust::atom("true")), |it| self.head(it));
        let mut condition = Some(condition).filter(|it| *it != rust::atom("true"));
        if let Some(condition) =
            condition.take_if(|_| before.iter().any(|it| it.kind != StmtKind::Empty))
        {
            before.push(leave_unless(condition));
        }
        before.extend(self.loop_body(body, step));
        self.log(Access::Repeat(start));
        self.run(StmtKind::While { condition, body: before });
    }

    pub fn while_loop(
        &mut self,
        condition: &'a ast::Expr,
        body: &'a [ast::Stmt],
        span: Span,
    ) -> Result<()> {
        if !self.while_over_text(condition, body, span)? {
            self.repeat_while(Some(condition), body, Vec::new());
        }
        Ok(())
    }

    pub fn do_while_loop(&mut self, body: &'a [ast::Stmt], condition: &ast::Expr) {
        let (mut test, condition) = self.head(condition);
        let leaves =
            |kind: &ast::StmtKind| matches!(kind, ast::StmtKind::Break | ast::StmtKind::Continue);
        if condition == rust::atom("false")
            && test.is_empty()
            && !syntax::any_statement(body, &leaves)
        {
            let body = self.block(body);
            return self.run(StmtKind::Block { label: None, body });
        }
        if condition != rust::atom("true") {
            test.push(leave_unless(condition));
        }
        let body = self.loop_body(body, test);
        self.run(StmtKind::While { condition: None, body });
    }

    pub fn for_loop(&mut self, head: Head<'a>, body: &'a [ast::Stmt], span: Span) -> Result<()> {
        let counter = self.counter(head.start);
        let global = counter.as_ref().and_then(|counter| counter.global);
        let start = self.now();
        let (mut all, hides) = self.apart(|this| {
            this.in_scope(|this| {
                let is_counted = !this.facts.has(Fact::Uncounted(span));
                if !(is_counted && this.counted_loop(&counter, head, body, span)?) {
                    this.uncounted_loop(&counter, head, body)?;
                }
                Ok(this.body.scope().locals.clone())
            })
        })?;
        if let Some(global) = global {
            if self.since(start).counts.contains(&global) {
                self.facts.learn(Fact::Shared(global));
            }
            self.log(Access::Count(global));
        }
        // The variable of a `while` outlives it in Rust.
        let declares = all.iter().any(|it| matches!(it.kind, StmtKind::Let { .. }));
        if declares
            && hides
                .iter()
                .any(|name| self.body.has_local(name) || self.names.taken_values.contains(name))
        {
            all = vec![StmtKind::Block { label: None, body: all }.into()];
        }
        if let Some(start) = head.start {
            annotate(&mut all, &start.trivia);
        }
        self.body.before.extend(all);
        Ok(())
    }

    fn counter(&mut self, start: Option<&'a ast::Stmt>) -> Option<Counter<'a>> {
        match &start?.kind {
            ast::StmtKind::Declaration(ast::Declaration {
                declarators,
                defines: None,
                storage: ast::Storage::None,
            }) => {
                let [declarator] = &declarators[..] else { return None };
                let (first, ty) =
                    (syntax::value_of(declarator)?, self.declared_type(declarator).ok()?);
                Some(Counter { name: &declarator.name, first, ty, outer: None, global: None })
            }
            ast::StmtKind::Expr(ast::Expr {
                kind: ExprKind::Assign(None, target, first), ..
            }) => {
                let name = syntax::name(target).filter(|name| !self.is_field(name))?;
                let (value, is_global) = match self.binding(name)? {
                    Binding::Value(value) => (value, false),
                    Binding::Counter(value) => (value, true),
                    _ => return None,
                };
                let place = value.place.clone()?;
                let (outer, global) = match value.expr {
                    _ if is_global => (None, Some(place.root)),
                    Expr::Local(local) => (Some((local, place)), None),
                    _ => return None,
                };
                Some(Counter { name, first, ty: value.ty, outer, global })
            }
            _ => None,
        }
    }

    fn uncounted_loop(
        &mut self,
        counter: &Option<Counter>,
        head: Head<'a>,
        body: &'a [ast::Stmt],
    ) -> Result<()> {
        match (counter, head.start) {
            (Some(Counter { name, first, ty, global: Some(_), .. }), Some(start)) => {
                let value = Some(self.initial(first, ty, start.span)?);
                let local = self.local(name, self.spell(ty), None);
                self.run(StmtKind::Let { local, value, is_annotated: true });
                self.bind(
                    name,
                    Value::new(Expr::Local(local), ty.clone()).at(Some(Place::new(start.span))),
                );
            }
            (_, Some(start)) => {
                let start = self.statement(start);
                self.body.before.extend(start);
            }
            _ => {}
        }
        let step = match head.step {
            Some(step) => self.apart(|this| {
                if let Err(refusal) = this.effect(step) {
                    this.refuse_statement(step.span, &refusal);
                }
                Ok(())
            })?,
            None => (Vec::new(), ()),
        };
        self.repeat_while(head.condition, body, step.0);
        Ok(())
    }
}

fn leave_unless(condition: Expr) -> Stmt {
    StmtKind::If {
        condition: negated(condition),
        then: vec![StmtKind::Break(None).into()],
        otherwise: Vec::new(),
    }
    .into()
}
