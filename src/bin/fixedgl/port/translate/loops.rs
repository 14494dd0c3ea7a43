//! Loops. One that counts, or walks a string, is a `for`, unless its body turns out to change the
//! counter or the bound, or the counter is needed after it.

use super::access::Access;
use super::facts::Fact;
use super::operators::negated;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, LocalId, Stmt, StmtKind};
use super::scope::{Binding, Jump};
use super::statements::annotate;
use super::types::{Scalar, Type};
use super::value::{Place, Step, Typing, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, Declarator, ExprKind, Span};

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
            this.protect(&step);
            this.body.jumps.push(Jump::Loop(step.clone()));
            let mut body = this.statements(&body.into_iter().collect::<Vec<_>>());
            this.body.jumps.pop();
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
        let (mut before, condition) =
            condition.map_or((Vec::new(), rust::atom("true")), |it| self.head(it));
        let mut condition = Some(condition).filter(|it| *it != rust::atom("true"));
        if let Some(condition) =
            condition.take_if(|_| before.iter().any(|it| it.kind != StmtKind::Empty))
        {
            before.push(leave_unless(condition));
        }
        before.extend(self.loop_body(body, step));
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
                this.effect(step).or_else(|refusal| Ok(this.refuse_statement(step.span, &refusal)))
            })?,
            None => (Vec::new(), ()),
        };
        self.repeat_while(head.condition, body, step.0);
        Ok(())
    }

    /// Tells whether the loop has a form that Rust's `for` has too.
    fn counted_loop(
        &mut self,
        counter: &Option<Counter>,
        head: Head<'a>,
        body: &'a [ast::Stmt],
        span: Span,
    ) -> Result<bool> {
        let (Some(condition), Some(step)) = (head.condition, head.step) else { return Ok(false) };
        if let Some(name) =
            is_followed(condition).filter(|name| matches!(stride(step, name), Some(("+", None))))
        {
            return match counter {
                Some(counter) if counter.name == name => self.walk_text(
                    name,
                    counter.first,
                    counter.outer.clone(),
                    body.iter().collect(),
                    span,
                ),
                _ if head.start.is_none() => {
                    self.walk_own_text(condition, body.iter().collect(), span)
                }
                _ => Ok(false),
            };
        }
        let Some(counter) = counter else { return Ok(false) };
        let (start, votes) = (self.now(), self.votes.len());
        let range = self.apart(|this| this.range_of(counter, condition, step, span));
        let Ok((before, Some((range, mut value, bound_reads)))) = range else {
            self.body.log.truncate(start);
            self.votes.truncate(votes);
            return Ok(false);
        };
        self.body.before.extend(before);
        let local = self.counter_variable(counter.name, &counter.outer);
        (value.expr, value.place) = (Expr::Local(local), Some(Place::new(span)));
        self.bind(counter.name, value);

        let start = self.now();
        let body = self.loop_body(body, Vec::new());
        let changes = self.since(start);
        if bound_reads.iter().chain([&Place::new(span)]).any(|place| changes.writes_to(place)) {
            self.facts.learn(Fact::Uncounted(span));
        }
        self.finish_for(local, range, body, counter.outer.clone(), span);
        Ok(true)
    }

    fn counter_variable(&mut self, name: &str, outer: &Option<(LocalId, Place)>) -> LocalId {
        let local = self.local(name, String::new(), None);
        if let Some((outer, _)) = outer {
            self.body.locals[local.0].name = self.body.locals[outer.0].name.clone();
        }
        local
    }

    fn finish_for(
        &mut self,
        local: LocalId,
        range: Expr,
        body: Vec<Stmt>,
        outer: Option<(LocalId, Place)>,
        span: Span,
    ) {
        let replaces = outer.map(|(outer, place)| {
            self.log(Access::Write(place));
            (outer, span)
        });
        self.run(StmtKind::For { local, range, body, replaces });
    }

    /// The range, the counter's value but for its variable, and what the bound depends on.
    fn range_of(
        &mut self,
        counter: &Counter,
        condition: &ast::Expr,
        step: &ast::Expr,
        span: Span,
    ) -> Result<Option<(Expr, Value, Vec<Place>)>> {
        let (Some(ty), Some((sign, by))) = (counter.ty.scalar(), stride(step, counter.name)) else {
            return Ok(None);
        };
        let by =
            by.map_or(Ok((Value::integer(1, Scalar::I32), 1)), |by| self.constant_integer(by))?;
        let mut is_counter = |expr: &ast::Expr| syntax::name(expr) == Some(counter.name);
        let first = self.expr(counter.first)?;
        let first = self.convert(first, ty)?;
        let start = self.now();
        let (before, (operator, bound)) =
            self.apart(|this| match (&syntax::bare(condition).kind, tested(condition)) {
                (ExprKind::Binary(operator, left, bound), _)
                    if is_counter(left) && !syntax::any(bound, &mut is_counter) =>
                {
                    Ok((*operator, this.expr(bound)?))
                }
                (_, ExprKind::Index(text, index))
                    if is_counter(index) && by.1 == 1 && first.as_integer() == Some(0) =>
                {
                    let text = this.expr(text)?;
                    Ok(("<", this.text_length(text)?))
                }
                _ => Advice::ByHand.refuse("no count"),
            })?;
        let depends = self.since(start);
        let common = ty.common(self.scalar_of(&bound)?);
        let is_rising = sign == "+";
        let has_form = if is_rising {
            matches!(operator, "<" | "<=")
        } else {
            matches!(operator, ">" | ">=") && !ty.is_unsigned()
        };
        let keeps_order =
            common == ty || (self.is_natural(&first) && self.is_natural(&bound) && is_rising);
        if !has_form
            || !keeps_order
            || by.1 <= 0
            || ty.is_float()
            || ty.promoted() != ty
            || !before.is_empty()
            || !depends.is_pure()
        {
            return Ok(None);
        }

        self.counters.push(span);
        let is_natural = if is_rising {
            self.is_natural(&first)
        } else {
            self.range(&bound).0 >= 0 && self.is_natural(&first)
        };
        let is_index = is_natural
            && (bound.held == Scalar::Size && bound.constant.is_none()
                || ty == Scalar::I32 && self.facts.elected(span).is_some());
        let held = if is_index { Scalar::Size } else { ty };
        let mut ends = [first, self.convert(bound, ty)?];
        if held == Scalar::Size && self.range(&ends[1]).0 < 0 {
            // As a `usize`, a negative bound would be a huge one. That cast counts against the type.
            self.votes.push(super::facts::Vote { on: span, wish: Scalar::I32 });
            let bound = self.hold(ends[1].clone(), ty)?;
            let least = if operator == "<" { 0 } else { -1 };
            let mut expr = bound.method("max", [rust::number(least)]);
            if least < 0 {
                expr = expr.binary("+", rust::number(1));
            }
            ends[1] = Value::size(expr.cast("usize"));
            return Ok(Some(self.counting(ends, "<", by, (ty, held), span, depends.reads)?));
        }
        Ok(Some(self.counting(ends, operator, by, (ty, held), span, depends.reads)?))
    }

    fn counting(
        &mut self,
        ends: [Value; 2],
        operator: &str,
        by: (Value, i128),
        (ty, held): (Scalar, Scalar),
        span: Span,
        reads: Vec<Place>,
    ) -> Result<(Expr, Value, Vec<Place>)> {
        let is_natural = held == Scalar::Size
            || (operator.starts_with('<') && self.is_natural(&ends[0]) && ty == Scalar::I32);
        let [first, bound] = ends.map(|end| self.hold_in(end, held));
        let mut typing = if first.typing == Typing::Known || bound.typing == Typing::Known {
            Typing::Known
        } else {
            Typing::Inferred
        };
        let first = if typing != Typing::Known && !matches!(held, Scalar::I32 | Scalar::Size) {
            typing = Typing::Known;
            first.pinned()
        } else {
            first.expr
        };
        let first = first.ungrouped();
        let mut range = match (operator, bound.as_integer().filter(|_| bound.is_literal())) {
            ("<", _) => first.binary("..", bound.expr.ungrouped()),
            ("<=", _) => first.binary("..=", bound.expr.ungrouped()),
            (">=", _) => bound.expr.ungrouped().binary("..=", first).method("rev", []),
            (_, Some(last)) => rust::number(last + 1).binary("..=", first).method("rev", []),
            _ => bound.expr.binary("+", rust::number(1)).binary("..=", first).method("rev", []),
        };
        if by.1 > 1 {
            range = range.method("step_by", [self.index(by.0)?]);
        }
        let candidates = if held == Scalar::Size { vec![span] } else { Vec::new() };
        Ok((
            range,
            Value { held, typing, is_natural, candidates, ..Value::new(rust::number(0), ty) },
            reads,
        ))
    }

    /// `while (*s) { ..; s++; }` and `while (*s) f(*s++);`.
    fn while_over_text(
        &mut self,
        condition: &'a ast::Expr,
        body: &'a [ast::Stmt],
        span: Span,
    ) -> Result<bool> {
        let Some(name) = is_followed(condition).filter(|_| !self.facts.has(Fact::Uncounted(span)))
        else {
            return Ok(false);
        };
        let Some(&last) = syntax::significant(body).last() else { return Ok(false) };
        let ast::StmtKind::Expr(expr) = &last.kind else { return Ok(false) };
        if syntax::any_statement(body, &|kind| matches!(kind, ast::StmtKind::Continue)) {
            return Ok(false);
        }
        let mut uses = 0;
        syntax::any(expr, &mut |it| {
            uses += usize::from(matches!(&it.kind, ExprKind::Name(own) if own == name));
            false
        });
        let is_step = matches!(stride(expr, name), Some(("+", None)));
        let takes_next = |it: &ast::Expr| matches!(&syntax::bare(it).kind, ExprKind::Prefix("*", inner) if matches!(&syntax::bare(inner).kind, ExprKind::Postfix("++", own) if syntax::name(own) == Some(name)));
        let steps_in_call = syntax::significant(body).len() == 1
            && uses == 1
            && syntax::call(expr).is_some_and(|(_, all)| all.iter().any(takes_next));
        if !is_step && !steps_in_call {
            return Ok(false);
        }
        let outer =
            std::mem::replace(&mut self.body.stepping_cursor, steps_in_call.then_some(span));
        let body = body.iter().filter(|it| !(is_step && std::ptr::eq(*it, last))).collect();
        let walked = self.in_scope(|this| this.walk_own_text(condition, body, span));
        self.body.stepping_cursor = outer;
        if is_step && matches!(walked, Ok(true)) {
            self.keep_comments(last.trivia.clone());
        }
        walked
    }

    /// The pointer that `condition` follows is set before the loop.
    fn walk_own_text(
        &mut self,
        condition: &ast::Expr,
        body: Vec<&'a ast::Stmt>,
        span: Span,
    ) -> Result<bool> {
        let ExprKind::Prefix(_, pointer) = tested(condition) else { return Ok(false) };
        match (syntax::name(pointer), self.unevaluated(pointer)?) {
            (Some(name), Value { expr: Expr::Local(local), place: Some(place), .. }) => {
                self.walk_text(name, pointer, Some((local, place)), body, span)
            }
            _ => Ok(false),
        }
    }

    fn walk_text(
        &mut self,
        name: &str,
        text: &ast::Expr,
        outer: Option<(LocalId, Place)>,
        body: Vec<&'a ast::Stmt>,
        span: Span,
    ) -> Result<bool> {
        if !self.type_of(text)?.is_textual() {
            return Ok(false);
        }
        let own_name = if syntax::name(text) == Some(name) { "byte" } else { name };
        let text = self.expr(text)?;
        let bytes = self.bytes_of(text, span)?;
        let own_name = rust::names::free(own_name, |it| it != name && self.body.has_local(it));
        let local = self.local(&own_name, String::new(), None);
        self.body.scope().protected.push(own_name);
        self.bind(
            name,
            Binding::Cursor(Box::new(Value::new(Expr::Local(local), Scalar::Char)), span),
        );
        let body = self.loop_body(body, Vec::new());
        self.finish_for(local, bytes, body, outer, span);
        Ok(true)
    }

    /// The bytes of a text for the loop at `span`: those of a copy, if the body would break the loan.
    fn bytes_of(&mut self, text: Value, span: Span) -> Result<Expr> {
        if matches!(text.ty, Type::Text(_)) {
            return Ok(text.expr.method("bytes", []));
        }
        if self.facts.has(Fact::Substituted(span)) {
            return Ok(self.owned_text(text)?.method("into_bytes", []));
        }
        self.borrow_place(&text, span, true)?;
        Ok(self.text(text)?.method("bytes", []))
    }

    pub fn for_each(
        &mut self,
        variable: &Declarator,
        range: &ast::Expr,
        body: &'a [ast::Stmt],
    ) -> Result<()> {
        let start = self.now();
        let (span, range) = (variable.span, self.expr(range)?);
        let is_reference = matches!(variable.ty, ast::Type::Reference(_));
        let is_written = self.facts.has(Fact::Written(span));
        let (local, range, body) = self.in_scope(|this| {
            let mut first = Vec::new();
            let (local, over) = if range.ty == Type::String && !(is_reference && is_written) {
                let (bytes, local) =
                    (this.bytes_of(range, span)?, this.local(&variable.name, String::new(), None));
                this.bind(
                    &variable.name,
                    Value::new(Expr::Local(local), Scalar::Char).at(Some(Place::new(span))),
                );
                (local, bytes)
            } else {
                let (Type::Array(element, _) | Type::Vector(element)) = range.ty.clone() else {
                    return Advice::Library
                        .refuse(format!("a loop over {}", this.describe(&range.ty)));
                };
                let ty = this
                    .resolve(&variable.ty)
                    .ok()
                    .filter(|ty| ty.scalar().is_some())
                    .unwrap_or((*element).clone());
                let is_copied = ty != *element
                    || (!is_reference && is_written && !matches!(ty, Type::Object(_)));
                if is_copied || this.facts.has(Fact::Substituted(span)) {
                    let range = this.substitute(range, span, start);
                    let name = rust::names::free("index", |it| this.body.has_local(it));
                    let index = this.local(&name, String::new(), None);
                    this.body.scope().protected.push(name);
                    let place = range.place.clone().map(|mut place| {
                        place.path.push(Step::Element);
                        place
                    });
                    let mut value = Value::new(
                        range.expr.clone().index(Expr::Local(index)),
                        (*element).clone(),
                    )
                    .at(place);
                    if is_copied || (!is_reference && !matches!(ty, Type::Object(_))) {
                        let (copy, local) = (
                            this.store(value, &ty, span)?,
                            this.local(&variable.name, String::new(), None),
                        );
                        first.push(
                            StmtKind::Let { local, value: Some(copy), is_annotated: false }.into(),
                        );
                        value = Value::new(Expr::Local(local), ty).at(Some(Place::new(span)));
                    }
                    this.bind(&variable.name, value);
                    (index, rust::number(0).binary("..", range.expr.method("len", [])))
                } else {
                    let over = match this.borrow_place(&range, span, true)? {
                        Expr::Unary("&mut ", place) if matches!(*place, Expr::Unary("*", _)) => {
                            place.change("iter_mut", [])
                        }
                        reference @ Expr::Local(_) => reference.method("iter", []),
                        other => other,
                    };
                    let local = this.local(&variable.name, String::new(), None);
                    this.bind(
                        &variable.name,
                        Value::new(Expr::Local(local).deref(), ty).at(Some(Place::new(span))),
                    );
                    (local, over)
                }
            };
            first.extend(this.loop_body(body, Vec::new()));
            Ok((local, over, first))
        })?;
        self.run(StmtKind::For { local, range, body, replaces: None });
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
