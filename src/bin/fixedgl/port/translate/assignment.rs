//! Assignments, `++` and `--`, which are statements in Rust and so run before the expression that
//! holds them.

use super::access::Access;
use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, Stmt, StmtKind};
use super::types::{Scalar, Type};
use super::value::Value;
use super::{Translator, syntax};
use crate::source::ast;

impl Translator<'_> {
    pub fn assign(
        &mut self,
        operator: Option<&'static str>,
        target: &ast::Expr,
        value: &ast::Expr,
    ) -> Result<Value> {
        if syntax::name(target) == Some("glewExperimental")
            && self.binding("glewExperimental").is_none()
        {
            return Ok(Value::nothing());
        }
        let Some(operator) = operator else {
            let target = self.expr(target)?;
            return self.set(target, value);
        };
        let start = self.now();
        let mut value = self.expr(value)?;
        let changes = self.since(start);
        let target = self.expr(target)?;
        // The right side comes first, so the old value is read after whatever it changes.
        if value.ty.scalar().is_some()
            && (target.place.as_ref().is_some_and(|place| changes.writes_to(place))
                || (target.expr.has_call() && !changes.is_pure()))
        {
            value = self.snapshot("change", value);
        }
        self.update(operator, target, value)
    }

    fn set(&mut self, mut target: Value, value: &ast::Expr) -> Result<Value> {
        if target.is_pointer_variable {
            let value = self.expr(value)?;
            return self.point(target, value);
        }
        let declaration =
            target.place.as_ref().map(|place| place.declaration()).unwrap_or_default();
        let value = self.initial(value, &target.ty, declaration)?;
        target
            .place
            .iter()
            .filter_map(|it| it.entry)
            .for_each(|entry| self.log(Access::Store(entry)));
        self.store_at(&mut target, None, value)?;
        Ok(target)
    }

    /// `target op= value`.
    fn update(&mut self, operator: &'static str, mut target: Value, value: Value) -> Result<Value> {
        let ty = match &target.ty {
            Type::Scalar(ty) => *ty,
            Type::Record(_) => {
                return self.call_operator(&format!("{operator}="), vec![target, value]);
            }
            Type::String if operator == "+" => return self.append(target, value),
            Type::Text(_) | Type::Slice(_) | Type::Pointer(_) if operator == "+" => {
                let advanced = self.advanced(target.clone(), value)?;
                if target.is_pointer_variable {
                    return self.point(target, advanced);
                }
                self.store_at(&mut target, None, advanced.expr)?;
                return Ok(target);
            }
            other => {
                self.learn_of(&target, Fact::Borrows);
                return Advice::Pointer
                    .refuse(format!("`{operator}=` on {}", self.describe(other)));
            }
        };
        target.expr = self.with_fixed_indices(target.expr.clone(), &Expr::has_call);
        // A variable that is about to change is no constant, whatever an earlier pass thought.
        let old = Value { constant: None, ..target.clone() };
        let result = self.binary(operator, old, value)?;
        match self.number(result, ty)? {
            Expr::Binary(own, left, right) if own == operator && *left == target.expr => {
                self.store_at(&mut target, Some(operator), right.ungrouped())?;
            }
            whole => self.store_at(&mut target, None, whole)?,
        }
        Ok(target)
    }

    fn store_at(
        &mut self,
        target: &mut Value,
        operator: Option<&'static str>,
        value: Expr,
    ) -> Result<()> {
        target.constant = None;
        match target.expr.clone() {
            Expr::Call(path, _) if path == "c::byte" => {
                self.learn_of(target, Fact::Bytes);
                Advice::Text.refuse("a change to one character of a string")
            }
            Expr::Method(buffer, name, mut arguments) if name == "get" => {
                let whole = |operator| target.expr.clone().binary(operator, value.clone());
                arguments.push(operator.map(whole).unwrap_or(value));
                self.write(target)?;
                self.run(buffer.method("set", arguments));
                Ok(())
            }
            _ => {
                // The calls in the target's indices are made first, but the right side comes before them.
                let is_ordered = target.expr.has_call() && value.has_call();
                let value = if is_ordered { self.temporary("value", value) } else { value };
                target.expr = self.write(target)?;
                if operator.is_some() || target.expr != value {
                    self.run(StmtKind::Assign { operator, place: target.expr.clone(), value });
                }
                Ok(())
            }
        }
    }

    /// Points a pointer variable elsewhere.
    fn point(&mut self, pointer: Value, value: Value) -> Result<Value> {
        let (Some(place), Expr::Unary("*", variable)) =
            (pointer.place.clone(), pointer.expr.clone())
        else {
            return Advice::Pointer.refuse("an assignment to a pointer");
        };
        let declaration = place.declaration();
        self.facts.learn(Fact::Repointed(declaration));
        let reference = if let Expr::Local(_) = *variable {
            self.borrow_for(value, &pointer.ty, declaration)?
        } else {
            self.facts.learn(Fact::Written(place.root));
            self.store(value, &pointer.ty, declaration)?
        };
        self.log(Access::Write(place));
        self.run(rust::assign(*variable, reference));
        Ok(pointer)
    }

    /// `++` or `--`, whose value is the old one if `is_postfix`.
    pub fn step(&mut self, operator: &str, target: &ast::Expr, is_postfix: bool) -> Result<Value> {
        let operator = if operator == "++" { "+" } else { "-" };
        let mut target = self.expr(target)?;
        if matches!(target.ty, Type::Record(_)) && !is_postfix {
            return self.call_operator(&operator.repeat(2), vec![target]);
        }
        let one = Value::integer(1, Scalar::I32);
        if !is_postfix {
            return self.update(operator, target, one);
        }
        target.expr = self.with_fixed_indices(target.expr.clone(), &Expr::has_call);
        let old = Value { constant: None, is_pointer_variable: false, ..target.clone() };
        let is_local = matches!(&target.expr, Expr::Local(_)) || target.is_pointer_variable;
        let is_simple = is_local || !target.expr.any(&mut |expr| matches!(expr, Expr::Index(..)));
        if self.body.after.is_some() && is_simple && (is_local || !self.body.statement_calls) {
            let (update, _): (Vec<Stmt>, _) =
                self.apart(|this| this.update(operator, target, one))?;
            self.body.after.get_or_insert_default().extend(update);
            return Ok(old);
        }
        let old = match old.ty.is_reference() {
            true => {
                return Advice::Pointer
                    .refuse("a pointer that moves on in the middle of an expression");
            }
            false => self.snapshot("old", old),
        };
        // `while (*s++)` steps past the closing zero, which a `&str` has not.
        if matches!(target.ty, Type::Text(_)) && operator == "+" && !self.facts.has(Fact::WideText)
        {
            let rest = target.expr.clone().method("get", [Expr::From(Box::new(rust::number(1)))]);
            self.store_at(&mut target, None, rest.method("unwrap_or_default", []))?;
            return Ok(old);
        }
        self.update(operator, target, one)?;
        Ok(old)
    }
}
