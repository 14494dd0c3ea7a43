//! Expressions by their kind, and names.

use super::facts::Fact;
use super::refusal::{Advice, Result};
use super::rust::text;
use super::rust::{self, Expr};
use super::scope::Binding;
use super::types::{Scalar::*, Type};
use super::value::{Constant, Value};
use super::{Translator, syntax, work};
use crate::source::ast::{self, ExprKind};

/// No tree is so high. Only a default argument or a conversion that leads back to itself gets here.
const DEEPEST: usize = 3000;

impl Translator<'_> {
    pub fn expr(&mut self, expr: &ast::Expr) -> Result<Value> {
        self.deeper(expr.span, |this| this.by_kind(expr))
    }

    /// One level of a recursion that the program might make endless.
    pub fn deeper<T>(
        &mut self,
        span: ast::Span,
        go: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.spend(work::EXPRESSION, span)?;
        if self.depth == DEEPEST {
            return Advice::Undefined.refuse("a value that needs itself");
        }
        self.depth += 1;
        let value = go(self);
        self.depth -= 1;
        value
    }

    fn by_kind(&mut self, expr: &ast::Expr) -> Result<Value> {
        match &expr.kind {
            ExprKind::Number(text) => super::literals::number(text),
            ExprKind::Character(byte) => {
                let constant = Constant::Integer((*byte).into()).to(Char);
                let value = Value { constant, ..Value::new(rust::atom(text::byte(*byte)), Char) };
                if !byte.is_ascii() {
                    self.facts.learn(Fact::NegativeChars);
                }
                Ok(if self.is_cpp() { value } else { Value { ty: I32.into(), ..value } })
            }
            ExprKind::String(bytes) => self.string(bytes),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Parenthesized(inner) => {
                let mut value = self.expr(inner)?;
                if matches!(value.expr, Expr::Binary(..)) {
                    value.expr = Expr::Group(Box::new(value.expr));
                }
                Ok(value)
            }
            ExprKind::Prefix(operator @ ("++" | "--"), target) => {
                self.step(operator, target, false)
            }
            ExprKind::Postfix(operator, target) => self.step(operator, target, true),
            ExprKind::Prefix("*", pointer) => self.pointee(pointer),
            ExprKind::Prefix("&", place) => self.address(place),
            ExprKind::Prefix(operator, operand) => match self.expr(operand)? {
                value @ Value { ty: Type::Record(_), .. } => {
                    self.call_operator(operator, vec![value])
                }
                value => self.unary(operator, value),
            },
            ExprKind::Binary(",", first, second) => {
                let (before, ()) = self.apart(|this| this.effect(first))?;
                self.body.before.extend(before);
                self.expr(second)
            }
            ExprKind::Binary(operator @ ("&&" | "||"), left, right) => {
                self.logical(operator, left, right)
            }
            ExprKind::Binary(operator, left, right) => {
                if let Some(value) = self.stream(expr)? {
                    return Ok(value);
                }
                if let Some(count) = self.element_count(expr)? {
                    return Ok(count);
                }
                let (left, right) = (self.expr(left)?, self.expr(right)?);
                self.binary(operator, left, right)
            }
            ExprKind::Assign(operator, target, value) => self.assign(*operator, target, value),
            ExprKind::Conditional(condition, then, otherwise) => {
                self.choice(condition, then, otherwise)
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments),
            ExprKind::Index(base, index) => {
                let (base, index) = (self.expr(base)?, self.expr(index)?);
                self.element(base, index)
            }
            ExprKind::Member(base, name) => {
                let base = self.expr(base)?;
                self.member(base, name)
            }
            ExprKind::Cast(ty, value) => self.explicit_cast(ty, value),
            ExprKind::Construct(ty, arguments) => match (self.resolve(ty)?, &arguments[..]) {
                (Type::Scalar(_), [only]) => self.explicit_cast(ty, only),
                (ty, _) => Ok(Value::new(self.construct(&ty, arguments)?, ty)),
            },
            ExprKind::SizeOf(operand) => {
                let ty = self.type_of(operand)?;
                self.size_value(&ty)
            }
            ExprKind::SizeOfType(ty) => {
                let ty = self.resolve(ty)?;
                self.size_value(&ty)
            }
            ExprKind::New(ty, arguments) => self.allocate_with_new(ty, arguments),
            ExprKind::Delete(pointer) => self.release(pointer),
            ExprKind::List(_) => {
                Advice::ByHand.refuse("a list in braces whose type is not at hand")
            }
            ExprKind::Macro(used) => self.macro_use(used),
            ExprKind::Argument(index, value) => match self.body.macro_parameters.get(*index) {
                Some(parameter) => Ok(parameter.clone()),
                None => self.expr(value),
            },
            ExprKind::Unsupported(what) => Err(Advice::on_syntax(what)),
        }
    }

    /// The value of an expression that does not run.
    pub fn unevaluated(&mut self, expr: &ast::Expr) -> Result<Value> {
        let (log, votes, temporaries) = (self.now(), self.votes.len(), self.body.temporaries.len());
        let value = self.apart(|this| this.expr(expr));
        self.body.log.truncate(log);
        self.votes.truncate(votes);
        self.body.temporaries.truncate(temporaries);
        Ok(value?.1)
    }

    pub fn type_of(&mut self, expr: &ast::Expr) -> Result<Type> {
        Ok(self.unevaluated(expr)?.ty)
    }

    /// What a name stands for, as C++ looks it up.
    pub fn binding(&mut self, name: &str) -> Option<Binding> {
        if let Some(global) = name.strip_prefix("::") {
            return self.global_binding(global).cloned();
        }
        if let Some(binding) = self.body.lookup(name) {
            return Some(binding.clone());
        }
        let class = self.body.class.map(|class| &self.records[class]);
        let in_class =
            class.and_then(|class| self.global_binding(&format!("{}::{name}", class.c_name)));
        in_class.or_else(|| self.global_binding(name)).cloned()
    }

    pub fn is_field(&self, name: &str) -> bool {
        self.body.this.is_some()
            && self.body.lookup(name).is_none()
            && self.body.class.is_some_and(|class| self.records[class].field(name).is_some())
    }

    fn name(&mut self, name: &str) -> Result<Value> {
        if let Some(this) = self.body.this.clone().filter(|_| name == "this" || self.is_field(name))
        {
            let this = self.read(this);
            return match name {
                "this" => Ok(Value { ty: Type::Pointer(Box::new(this.ty.clone())), ..this }),
                _ => self.member(this, name),
            };
        }
        match self.binding(name) {
            Some(Binding::Value(value)) => Ok(self.read(*value)),
            Some(Binding::Counter(value)) => {
                value.place.iter().for_each(|place| self.facts.learn(Fact::Shared(place.root)));
                Ok(*value)
            }
            Some(Binding::Cursor(_, span)) => {
                self.facts.learn(Fact::Uncounted(span));
                Advice::Pointer.refuse("a pointer into a string")
            }
            Some(Binding::Functions(all)) => Ok(Value::new(rust::atom(name), Type::Function(all))),
            Some(Binding::Missing) => {
                Advice::Follows.refuse(format!("a use of `{name}`, which is not ported"))
            }
            None => self.library_name(syntax::unqualified(name)),
        }
    }
}
