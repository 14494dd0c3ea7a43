//! Chooses among functions of one name.

use super::Translator;
use super::arguments::Operand;
use super::refusal::{Advice, Result};
use super::signatures::Parameter;
use super::types::{Scalar, Type};
use super::value::Value;
use crate::source::ast::{self, ExprKind};

impl Translator<'_> {
    pub fn takes(&self, function: usize, count: usize) -> bool {
        let function = &self.functions[function];
        let least =
            function.parameters.iter().filter(|parameter| parameter.default.is_none()).count();
        // C passes over arguments that a function with `()` does not take.
        let is_old = !self.program.units[function.unit].is_cpp && function.parameters.is_empty();
        (least..=function.parameters.len()).contains(&count)
            || function.refusal.is_some()
            || function.source.is_variadic
            || is_old
    }

    /// A list in braces takes its type from the one function that could be meant.
    pub fn operands_for(
        &mut self,
        functions: &[usize],
        arguments: &[ast::Expr],
    ) -> Result<Vec<Operand>> {
        if let [only] = functions
            && self.functions[*only].source.is_variadic
            && self.functions[*only].refusal.is_none()
        {
            return self.formatted_operands(self.functions[*only].parameters.len(), arguments);
        }
        let only = match functions
            .iter()
            .filter(|it| self.takes(**it, arguments.len()))
            .collect::<Vec<_>>()[..]
        {
            [only] => self.functions[*only].parameters.clone(),
            _ => Vec::new(),
        };
        let operand = |(at, argument): (usize, &ast::Expr)| {
            self.operand(|this| match (&argument.kind, only.get(at)) {
                (ExprKind::List(_), Some(Parameter { ty, source, .. })) => {
                    Ok(Value::new(this.initial(argument, ty, source.span)?, ty.clone()))
                }
                _ => this.expr(argument),
            })
        };
        arguments.iter().enumerate().map(operand).collect()
    }

    pub fn overload(&self, functions: &[usize], values: &[&Value]) -> Result<usize> {
        let only = functions.iter().find(|it| self.takes(**it, values.len())).copied();
        let chosen = self.best(functions, values).map(|(_, function)| function).or(only);
        chosen.ok_or_else(|| Advice::Follows.on("a call that fits no function that is ported"))
    }

    /// Whether the library's function of this name fits exactly, and none of the program's does.
    pub fn is_outdone(&mut self, name: &str, functions: &[usize], arguments: &[ast::Expr]) -> bool {
        if !self.is_overloaded_by_library(name)
            || functions.iter().any(|it| self.functions[*it].class.is_some())
        {
            return false;
        }
        let Ok(values) =
            arguments.iter().map(|it| self.unevaluated(it)).collect::<Result<Vec<_>>>()
        else {
            return false;
        };
        let is_exact = values.iter().all(|it| it.ty.scalar().is_some() && it.ty == values[0].ty);
        is_exact
            && self
                .best(functions, &values.iter().collect::<Vec<_>>())
                .is_some_and(|(cost, _)| cost > 0)
    }

    /// The function whose parameters need the least conversion, as C++ ranks that.
    pub fn best(&self, functions: &[usize], values: &[&Value]) -> Option<(u32, usize)> {
        let cost = |(value, parameter): (&&Value, &Parameter)| match (&value.ty, &parameter.ty) {
            (from, to) if from == to => Some(0),
            (Type::Scalar(from), Type::Scalar(to)) => {
                Some(if from.promoted() == *to || (*from, *to) == (Scalar::F32, Scalar::F64) {
                    1
                } else {
                    10
                })
            }
            (from, Type::Text(_) | Type::Buffer(_))
                if from.is_textual() && *from != Type::String =>
            {
                Some(0)
            }
            (from, Type::String) if from.is_textual() => Some(100),
            (Type::Text(_) | Type::Buffer(_), Type::Scalar(Scalar::Bool)) => Some(10),
            (Type::Pointer(from), Type::Slice(to) | Type::Pointer(to)) if from == to => Some(0),
            (from, Type::Slice(to) | Type::Pointer(to))
                if from.element() == Some(to) || *from == Type::Object(to.clone()) =>
            {
                Some(0)
            }
            (Type::Scalar(_), Type::Record(record)) => {
                self.constructors(*record).iter().any(|it| self.takes(*it, 1)).then_some(100)
            }
            _ => None,
        };
        let total = |function: &usize| {
            let own = &self.functions[*function];
            let costs = values.iter().zip(&own.parameters).map(cost).sum::<Option<u32>>();
            Some((
                costs.filter(|_| own.refusal.is_none() && self.takes(*function, values.len()))?,
                *function,
            ))
        };
        functions.iter().filter_map(total).min_by_key(|(cost, _)| *cost)
    }
}
