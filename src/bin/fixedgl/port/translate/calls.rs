//! Calls of the program's own functions, methods, constructors and operators.

use super::access::Access;
use super::arguments::{Operand, Passed};
use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, StmtKind};
use super::scope::Binding;
use super::signatures::Parameter;
use super::types::{Scalar, Type};
use super::value::{Place, Value};
use super::{Translator, syntax};
use crate::source::ast::{self, ExprKind};

impl Translator<'_> {
    pub fn call(&mut self, callee: &ast::Expr, arguments: &[ast::Expr]) -> Result<Value> {
        let name = match &syntax::core(callee).kind {
            ExprKind::Name(name) => name,
            ExprKind::Member(object, name) => return self.call_method(object, name, arguments),
            _ => return Advice::ByHand.refuse("a call through a pointer"),
        };
        match self.binding(name) {
            Some(Binding::Functions(all)) if !self.is_field(name) => {
                let fits = |it: &usize| self.takes(*it, arguments.len());
                // A program's overload stands beside the library's.
                if !all.iter().any(fits)
                    && self.is_cpp()
                    && let Ok(value) = self.library_call(syntax::unqualified(name), arguments)
                {
                    return Ok(value);
                }
                if self.is_outdone(name, &all, arguments) {
                    return self.library_call(name, arguments);
                }
                let operands = self.operands_for(&all, arguments)?;
                let function =
                    self.overload(&all, &operands.iter().map(|it| &it.value).collect::<Vec<_>>())?;
                let this = self.body.this.clone().filter(|_| self.functions[function].has_receiver);
                let this = this.map(|this| self.read(this).into());
                self.call_function(function, this, operands)
            }
            Some(Binding::Missing) => {
                Advice::Follows.refuse(format!("a call of `{name}`, which is not ported"))
            }
            None if !self.is_field(name) => {
                self.body.names_std = name.starts_with("std::");
                self.library_call(syntax::unqualified(name), arguments)
            }
            _ => {
                let all = [callee]
                    .into_iter()
                    .chain(arguments)
                    .map(|it| self.expr(it))
                    .collect::<Result<_>>()?;
                self.call_operator("()", all)
            }
        }
    }

    fn call_method(
        &mut self,
        object: &ast::Expr,
        name: &str,
        arguments: &[ast::Expr],
    ) -> Result<Value> {
        if let Some(value) = self.stream_method(object, name, arguments)? {
            return Ok(value);
        }
        let object = self.operand(|this| this.expr(object))?;
        let Type::Record(record) = object.value.ty else {
            return self.library_method(object, name, arguments);
        };
        let qualified = format!("{}::{name}", self.records[record].c_name);
        let Some(Binding::Functions(all)) = self.global_binding(&qualified).cloned() else {
            return Advice::Follows.refuse(format!("a call of `{qualified}`, which is not ported"));
        };
        let operands = self.operands_for(&all, arguments)?;
        let function =
            self.overload(&all, &operands.iter().map(|it| &it.value).collect::<Vec<_>>())?;
        self.call_function(
            function,
            self.functions[function].has_receiver.then_some(object),
            operands,
        )
    }

    pub fn constructors(&self, record: usize) -> Vec<usize> {
        self.records[record]
            .methods
            .iter()
            .copied()
            .filter(|it| self.functions[*it].is_constructor())
            .collect()
    }

    pub fn construct_from(&mut self, record: usize, mut operands: Vec<Operand>) -> Result<Expr> {
        if let [only] = &operands[..]
            && only.value.ty == Type::Record(record)
        {
            let argument = self
                .argument("copy", operands.remove(0), |this, value| Ok(this.copy(value)?.into()))?;
            return Ok(self
                .invoke(vec![argument], None, Type::Record(record), |mut all| all.remove(0))?
                .expr);
        }
        let function = self.overload(
            &self.constructors(record),
            &operands.iter().map(|it| &it.value).collect::<Vec<_>>(),
        )?;
        let span = self.functions[function].span;
        Ok(self.deeper(span, |this| this.call_function(function, None, operands))?.expr)
    }

    pub fn call_operator(&mut self, operator: &str, mut values: Vec<Value>) -> Result<Value> {
        let name = format!("operator{operator}");
        let named = |name: &str| match self.global_binding(name) {
            Some(Binding::Functions(all)) => all.clone(),
            _ => Vec::new(),
        };
        let methods = match values[0].ty {
            Type::Record(record) => named(&format!("{}::{name}", self.records[record].c_name)),
            _ => Vec::new(),
        };
        let (free, all) = (named(&name), values.iter().collect::<Vec<_>>());
        let as_method =
            self.best(&methods, &all[1..]).map(|(cost, function)| (cost, function, true));
        let as_free = self.best(&free, &all).map(|(cost, function)| (cost, function, false));
        let Some((_, function, is_method)) = as_method.into_iter().chain(as_free).min() else {
            return Advice::Follows
                .refuse(format!("`{operator}` on {}", self.describe(&values[0].ty)));
        };
        let receiver = is_method.then(|| values.remove(0).into());
        self.call_function(function, receiver, values.into_iter().map(Into::into).collect())
    }

    fn call_function(
        &mut self,
        index: usize,
        receiver: Option<Operand>,
        mut operands: Vec<Operand>,
    ) -> Result<Value> {
        let function = &self.functions[index];
        if function.refusal.is_some() || function.is_main() {
            return Advice::Follows
                .refuse(format!("a call of `{}`, which is not ported", function.source.name));
        }
        if function.has_receiver && receiver.is_none() {
            return Advice::Undefined.refuse("a method called with no object");
        }
        if self.facts.has(Fact::Inlined(function.span)) {
            return self.accessed_place(index, receiver, operands);
        }
        let (span, result, parameters) =
            (function.span, function.result.clone(), function.parameters.clone());
        let (name, source) = (function.name.clone(), function.source);
        let path = function
            .class
            .map_or(name.clone(), |class| format!("{}::{name}", self.records[class].name));
        let operator =
            self.trait_of(index).and(source.name.strip_prefix("operator")).map(str::trim);
        let has_receiver = receiver.is_some();
        let (receiver, object) = match receiver {
            Some(receiver) if function.gives_object => {
                let object = self.at_once(receiver);
                let object = self.settled(object);
                (Some(object.clone().into()), Some(object))
            }
            other => (other, None),
        };

        let mut arguments = Vec::new();
        if let Some(receiver) = receiver {
            let is_unique =
                self.facts.has(Fact::Written(span)) || operator.is_some_and(|it| it.ends_with('='));
            arguments.push(self.argument("object", receiver, |this, object| match operator {
                Some(_) if !is_unique => Ok(object.expr.into()),
                _ => {
                    Ok(Passed::borrowed(this.reference_to(&object, is_unique)?, object, is_unique))
                }
            })?);
        }
        for default in
            parameters.iter().skip(operands.len()).filter_map(|parameter| parameter.default)
        {
            operands.push(self.operand(|this| this.at_file_scope(|this| this.expr(default)))?);
        }
        let mut copied = Vec::new();
        for (operand, parameter) in operands.into_iter().zip(&parameters) {
            let borrow = self.borrows(index, parameter);
            if borrow.is_none()
                && matches!(parameter.source.ty, ast::Type::Reference(_))
                && operand.value.ty == parameter.ty
            {
                copied.extend(operand.value.place.clone());
            }
            arguments.push(self.argument(&parameter.source.name, operand, |this, value| {
                match parameter.ty {
                    // An operator may have several right sides, so a literal must say which it is.
                    Type::Scalar(ty)
                        if operator.is_some() && (ty != Scalar::F64 || !has_receiver) =>
                    {
                        Ok(this.hold(value, ty)?.pinned().into())
                    }
                    _ => this.pass(value, parameter, borrow),
                }
            })?);
        }
        copied.iter().try_for_each(|place| self.check_copied(place, span, &arguments))?;
        let takes_globals = self.globals_for(span).is_some();
        let mut value = self.invoke(arguments, Some(span), result, |mut all| {
            if let Some(operator) = operator {
                return applied(operator, all);
            }
            let receiver = has_receiver.then(|| all.remove(0));
            if takes_globals {
                all.insert(0, Expr::Local(rust::GLOBALS));
            }
            match receiver {
                Some(receiver) => receiver.method(&name, all),
                None => rust::call(path, all),
            }
        })?;
        if let Expr::Block(statements, None) = value.expr {
            self.body.before.extend(statements);
            return Ok(object.unwrap_or_else(Value::nothing));
        }
        if let Some(object) = object {
            if value.expr != Value::nothing().expr {
                self.run(value.expr);
            }
            return Ok(object);
        }
        if value.ty.is_reference() {
            value.expr = value.expr.deref();
        }
        // A reference has become a copy, so nothing may be written through it.
        let is_reference =
            matches!(source.result, ast::Type::Reference(_)) && value.ty != Type::Void;
        Ok(value.at(is_reference.then(|| Place::of_copy(Some(span)))))
    }

    /// An object that can be named twice.
    pub fn settled(&mut self, object: Value) -> Value {
        match object.place {
            Some(_) => Value {
                expr: self.with_fixed_indices(object.expr.clone(), &Expr::has_call),
                ..object
            },
            None => self.snapshot("object", object),
        }
    }

    fn pass(
        &mut self,
        value: Value,
        parameter: &Parameter,
        borrow: Option<bool>,
    ) -> Result<Passed> {
        let (ty, span) = (&parameter.ty, parameter.source.span);
        let is_null = value.ty == Type::Null
            || (value.ty.scalar().is_some() && value.as_integer() == Some(0));
        if is_null && (ty.is_reference() || matches!(ty, Type::Text(_) | Type::Buffer(_))) {
            return Advice::Pointer.refuse("`NULL` for a pointer parameter");
        }
        let target = match (ty, borrow) {
            // One `char` is no string, but C's type does not tell.
            _ if value.ty == Type::Pointer(Box::new(Scalar::Char.into()))
                && !matches!(value.expr, Expr::Index(..)) =>
            {
                self.facts.learn(Fact::Bytes(span));
                let is_unique = borrow == Some(true);
                let one = rust::call(
                    if is_unique { "std::slice::from_mut" } else { "std::slice::from_ref" },
                    [self.reference_to(&value, is_unique)?],
                );
                return match value.place.as_ref().is_some_and(|place| place.is_global) {
                    true => Advice::Pointer.refuse("a pointer to a `char` among the globals"),
                    false => Ok(Passed::borrowed(one, value, is_unique)),
                };
            }
            (Type::Text(_), _) if !self.facts.has(Fact::Static(span)) => {
                return self.pass_text(value);
            }
            (_, None) => return Ok(self.store(value, ty, span)?.into()),
            (Type::Buffer(_), _) if value.ty.is_bytes() => {
                self.facts.learn(Fact::Bytes(span));
                value
            }
            (Type::Buffer(_), _) => self.buffer(value)?,
            _ if ty.is_reference() => {
                let target = if let Type::Pointer(target) = ty { target } else { ty };
                match (&value.ty, value.ty.innermost(), target.innermost()) {
                    (Type::Text(_) | Type::Buffer(_), _, Type::Scalar(Scalar::U8)) => {
                        self.facts.learn(Fact::Textual(span))
                    }
                    (_, Type::Buffer(_), Type::Text(_)) => {
                        self.facts.learn(Fact::Edited(span));
                        self.facts.learn(Fact::Indexed(span));
                    }
                    (_, Type::Text(_), Type::Buffer(_)) => self.learn_of(&value, Fact::Edited),
                    _ => {}
                }
                self.pointer_as(value, ty)?
            }
            _ if value.ty.is_like(ty) && value.ty.scalar().is_none_or(|own| own == value.held) => {
                value
            }
            _ if borrow == Some(true) => {
                self.learn_of(&value, Fact::Written);
                return Advice::Pointer.refuse("a reference to something of another type");
            }
            _ => Value::new(self.store(value, ty, span)?, ty.clone()),
        };
        let is_unique = borrow == Some(true);
        Ok(Passed::borrowed(self.reference_to(&target, is_unique)?, target, is_unique))
    }

    /// Notes that something outside the program can tell when the current code runs.
    pub fn observe(&mut self) {
        self.log(Access::Observable);
    }
}

/// An operator that is a trait in Rust, on its operands.
fn applied(operator: &str, mut operands: Vec<Expr>) -> Expr {
    const OPERATORS: [&str; 8] = ["+", "-", "*", "/", "%", "^", "&", "|"];
    let own = OPERATORS.into_iter().find(|own| operator.starts_with(own)).unwrap_or("+");
    let first = operands.remove(0);
    match operands.pop() {
        None => first.unary(own),
        Some(value) if operator.ends_with('=') => {
            let place =
                if let Expr::Unary("&mut ", place) = first { *place } else { first.deref() };
            Expr::Block(vec![StmtKind::Assign { operator: Some(own), place, value }.into()], None)
        }
        Some(second) => first.binary(own, second),
    }
}
