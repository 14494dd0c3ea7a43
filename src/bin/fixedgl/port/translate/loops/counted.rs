//! `for (i = a; i < b; i++)` and its kin, as a loop over a range.

use super::{Counter, Head, is_followed, stride, tested};
use crate::port::translate::facts::{Fact, Vote};
use crate::port::translate::refusal::{Advice, Result};
use crate::port::translate::rust::{self, Expr, LocalId, Stmt, StmtKind};
use crate::port::translate::types::Scalar;
use crate::port::translate::value::{Place, Typing, Value};
use crate::port::translate::{Translator, access::Access, syntax};
use crate::source::ast::{self, ExprKind, Span};

impl<'a> Translator<'a> {
    /// Tells whether the loop has a form that Rust's `for` has too.
    pub(super) fn counted_loop(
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

    pub(super) fn finish_for(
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
            self.votes.push(Vote { on: span, wish: Scalar::I32 });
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
}
