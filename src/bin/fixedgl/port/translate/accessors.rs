//! A method that returns a reference which is written through, such as `float &operator[]`.
//!
//! In Rust that takes a second method with `&mut`, and a borrow of the whole object. The place that
//! its one statement returns stands for the call instead.

use super::arguments::Operand;
use super::refusal::{Advice, Result};
use super::scope::Scope;
use super::value::Value;
use super::{Translator, syntax};
use crate::source::ast::StmtKind;
use std::mem;

impl Translator<'_> {
    pub fn accessed_place(
        &mut self,
        index: usize,
        receiver: Option<Operand>,
        operands: Vec<Operand>,
    ) -> Result<Value> {
        let function = &self.functions[index];
        let (class, parameters) = (function.class, function.parameters.clone());
        let body = syntax::significant(function.source.body.as_deref().unwrap_or_default());
        let place = match &body[..] {
            [only] if operands.len() == parameters.len() => match &only.kind {
                StmtKind::Return(place) => place.as_ref(),
                _ => None,
            },
            _ => None,
        };
        let Some(place) = place else {
            return Advice::Pointer
                .refuse("a function whose returned reference is written through");
        };
        let this =
            receiver.map(|receiver| self.at_once(receiver)).map(|object| self.settled(object));
        let mut scope = Scope {
            locals: self.body.scopes.iter().flat_map(|it| it.locals.clone()).collect(),
            ..Scope::default()
        };
        for (operand, parameter) in operands.into_iter().zip(&parameters) {
            let value = self.at_once(operand);
            let ty = self.scalar_of(&Value::new(value.expr.clone(), parameter.ty.clone()))?;
            let value = self.convert(value, ty)?.at(None);
            let value = if value.expr.has_call() {
                self.snapshot(&parameter.source.name, value)
            } else {
                value
            };
            scope.names.insert(parameter.source.name.clone(), value.into());
        }
        let body = &mut self.body;
        let outer = (
            mem::replace(&mut body.scopes, vec![scope]),
            mem::replace(&mut body.this, this),
            mem::replace(&mut body.class, class),
        );
        let place = self.expr(place);
        (self.body.scopes, self.body.this, self.body.class) = outer;
        place
    }
}
