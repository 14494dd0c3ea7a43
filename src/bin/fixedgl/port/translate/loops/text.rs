//! A pointer that walks a string, as a loop over its bytes.

use super::{is_followed, stride, tested};
use crate::port::translate::facts::Fact;
use crate::port::translate::refusal::Result;
use crate::port::translate::rust::{self, Expr, LocalId};
use crate::port::translate::scope::Binding;
use crate::port::translate::types::{Scalar, Type};
use crate::port::translate::value::{Place, Value};
use crate::port::translate::{Translator, syntax};
use crate::source::ast::{self, ExprKind, Span};

impl<'a> Translator<'a> {
    /// `while (*s) { ..; s++; }` and `while (*s) f(*s++);`.
    pub(super) fn while_over_text(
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
    pub(super) fn walk_own_text(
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

    pub(super) fn walk_text(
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
            Binding::Cursor(
                Box::new(Value::new(Expr::Local(local), Scalar::Char).at(Some(Place::new(span)))),
                span,
            ),
        );
        let start = self.now();
        let body = self.loop_body(body, Vec::new());
        if self.since(start).writes_to(&Place::new(span)) {
            self.facts.learn(Fact::Uncounted(span));
        }
        self.finish_for(local, bytes, body, outer, span);
        Ok(true)
    }

    /// The bytes of a text for the loop at `span`: those of a copy, if the body would break the loan.
    pub(super) fn bytes_of(&mut self, text: Value, span: Span) -> Result<Expr> {
        if matches!(text.ty, Type::Text(_)) {
            return Ok(text.expr.method("bytes", []));
        }
        if self.facts.has(Fact::Substituted(span)) {
            return Ok(self.owned_text(text)?.method("into_bytes", []));
        }
        self.borrow_place(&text, span, true)?;
        Ok(self.text(text)?.method("bytes", []))
    }
}
