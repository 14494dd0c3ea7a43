//! What decides whether a part of an expression runs at all, and expressions whose value is not used.

use super::operators::negated;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, Stmt, StmtKind};
use super::scope::{self};
use super::types::{Scalar::*, TEXT, Type};
use super::value::{Constant, Typing, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind};

fn has_statement_form(expr: &ast::Expr) -> bool {
    use ExprKind::*;
    matches!(syntax::bare(expr).kind, Binary("," | "&&" | "||", ..) | Conditional(..) | Postfix(..))
}

impl Translator<'_> {
    pub fn condition(&mut self, expr: &ast::Expr) -> Result<Value> {
        let value = self.expr(expr)?;
        self.truth(value)
    }

    pub fn logical(
        &mut self,
        operator: &'static str,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Result<Value> {
        let (before, left) = self.apart(|this| this.condition(left))?;
        self.body.before.extend(before);
        let (before, right) = self.apart(|this| this.condition(right))?;
        let fold =
            |(a, b): (i128, i128)| Constant::Integer(if operator == "&&" { a & b } else { a | b });
        let constant =
            left.as_integer().zip(right.as_integer()).filter(|_| before.is_empty()).map(fold);
        let expr = left.expr.binary(operator, scope::after(before, right.expr));
        Ok(Value { constant, ..Value::new(expr, Bool) })
    }

    pub fn choice(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Expr,
        otherwise: &ast::Expr,
    ) -> Result<Value> {
        let (before, condition) = self.apart(|this| this.condition(condition))?;
        self.body.before.extend(before);
        let branches =
            [self.apart(|this| this.expr(then))?, self.apart(|this| this.expr(otherwise))?];
        let [a, b] = [&branches[0].1, &branches[1].1];
        let ty = match (&a.ty, &b.ty) {
            (Type::Scalar(first), Type::Scalar(second)) if first == second && self.is_cpp() => {
                a.ty.clone()
            }
            (Type::Scalar(first), Type::Scalar(second)) => first.common(*second).into(),
            (Type::String, _) | (_, Type::String) => Type::String,
            (Type::Text(_) | Type::Buffer(_), _) => TEXT,
            (Type::Array(element, _) | Type::Slice(element) | Type::Pointer(element), _) => {
                Type::Slice(element.clone())
            }
            (Type::Function(_) | Type::Null | Type::Void, _) => {
                return Advice::Pointer
                    .refuse(format!("a choice that gives {}", self.describe(&a.ty)));
            }
            _ => a.ty.clone(),
        };
        let is_kept = a.held == b.held
            && a.ty == b.ty
            && a.typing == Typing::Known
            && b.typing == Typing::Known;
        let held = if is_kept { a.held } else { ty.scalar().unwrap_or(I32) };
        let place =
            (a.place.is_some() && b.place.is_some()).then(|| super::value::Place::of_copy(None));
        let is_natural = self.is_natural(a) && self.is_natural(b);
        let (mut typing, mut constants, mut exprs) = (Typing::Inferred, Vec::new(), Vec::new());
        for (mut before, value) in branches {
            let (more, expr) = self.apart(|this| {
                let Some(scalar) = ty.scalar() else {
                    typing = Typing::Known;
                    return this.choice_of_objects(value, &ty);
                };
                let value = this.convert(value, scalar)?;
                let value = this.hold_in(value, held);
                typing = if value.typing == Typing::Known { Typing::Known } else { typing };
                constants.push(value.constant.filter(|_| before.is_empty()));
                Ok(value.expr)
            })?;
            before.extend(more);
            exprs.push(Box::new(scope::after(before, expr)));
        }
        let constant =
            condition.as_integer().and_then(|holds| *constants.get(usize::from(holds == 0))?);
        let (otherwise, then) = (exprs.remove(1), exprs.remove(0));
        let expr = Expr::If(Box::new(condition.expr), then, otherwise);
        let expr = if ty.is_reference() { expr.deref() } else { expr };
        Ok(Value { held, typing, constant, is_natural, place, ..Value::new(expr, ty) })
    }

    fn choice_of_objects(&mut self, value: Value, ty: &Type) -> Result<Expr> {
        match ty {
            Type::Slice(_) => {
                Ok(self.pointer_as(value, ty)?.expr.index(rust::atom("..")).borrow(false))
            }
            Type::Text(_) => self.text(value),
            _ => self.store(value, ty, ast::Span::default()),
        }
    }

    /// Runs an expression whose value is not used.
    pub fn effect(&mut self, expr: &ast::Expr) -> Result<()> {
        let branch =
            |this: &mut Self, expr| this.apart(|this| this.effect(expr)).map(|(body, ())| body);
        match &syntax::bare(expr).kind {
            ExprKind::Binary(",", first, second) => {
                let first: Vec<Stmt> = branch(self, first)?;
                self.body.before.extend(first);
                self.effect(second)?;
            }
            ExprKind::Binary(operator @ ("&&" | "||"), left, right) => {
                let (before, left) = self.apart(|this| this.condition(left))?;
                let condition = if *operator == "&&" { left.expr } else { negated(left.expr) };
                let then = branch(self, right)?;
                self.body.before.extend(before);
                self.run(StmtKind::If { condition, then, otherwise: Vec::new() });
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let (before, condition) = self.apart(|this| this.condition(condition))?;
                let (then, otherwise) = (branch(self, then)?, branch(self, otherwise)?);
                self.body.before.extend(before);
                self.run(StmtKind::If { condition: condition.expr, then, otherwise });
            }
            ExprKind::Postfix(operator, target) => _ = self.step(operator, target, false)?,
            ExprKind::Cast(ast::Type::Named(void), inner) if void == "void" => {
                self.effect(inner)?
            }
            // `glEnd;` calls nothing.
            ExprKind::Name(_) => {}
            ExprKind::Macro(used) if has_statement_form(&used.expansion) => {
                self.effect(&used.expansion)?
            }
            _ => {
                let start = self.now();
                let value = self.expr(expr)?;
                let (is_void, is_pure) = (value.ty == Type::Void, self.since(start).is_pure());
                let is_stored = value.place.is_some()
                    && matches!(syntax::core(expr).kind, ExprKind::Assign(..));
                let is_number = value.ty.scalar().is_some_and(|ty| ty != Bool);
                match value.expr.ungrouped() {
                    Expr::Tuple(none) if none.is_empty() => {}
                    // What a chain of reads would tell is not asked for.
                    Expr::Method(chain, name, _) if super::library::ends_reading(&chain, &name) => {
                        self.run(*chain)
                    }
                    call @ Expr::Call(..) if !self.must_be_used(&call, is_number) => self.run(call),
                    call @ (Expr::Method(..) | Expr::Format(..))
                        if (is_void || !is_pure) && !self.must_be_used(&call, is_number) =>
                    {
                        self.run(call)
                    }
                    rest if rest.has_call() && !is_pure && !is_stored => {
                        self.run(rust::assign(rust::atom("_"), rest))
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Whether rustc would warn of this call's result going unused.
    fn must_be_used(&self, call: &Expr, is_number: bool) -> bool {
        const TYPES: [&str; 10] =
            ["f32", "f64", "i32", "i64", "u32", "u64", "usize", "GLenum", "String", "Vec"];
        match call {
            Expr::Call(path, _) => path.split("::").next().is_some_and(|ty| TYPES.contains(&ty)),
            Expr::Method(_, name, _) => {
                is_number && !self.functions.iter().any(|it| it.has_receiver && it.name == *name)
            }
            _ => false,
        }
    }
}
