//! Expressions: literals, names, and what decides whether a part runs at all.

use super::facts::Fact;
use super::operators::negated;
use super::refusal::{Advice, Result};
use super::rust::{self, Expr, Stmt, StmtKind, print};
use super::scope::{self, Binding};
use super::types::{Aside, LONG, Scalar, Scalar::*, TEXT, Type};
use super::value::{Constant, Typing, Value};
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
            ExprKind::Number(text) => number(text),
            ExprKind::Character(byte) => {
                let constant = Constant::Integer((*byte).into()).to(Char);
                let value = Value { constant, ..Value::new(rust::atom(print::byte(*byte)), Char) };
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

    fn size_value(&mut self, ty: &Type) -> Result<Value> {
        let size = Value::integer(self.size_of(ty)?.into(), Size);
        let is_plain = matches!(ty.innermost(), Type::Scalar(_))
            && matches!(ty, Type::Scalar(_) | Type::Array(..));
        if !is_plain {
            return Ok(size);
        }
        let expr = rust::atom(format!("size_of::<{}>()", self.spell(ty)));
        Ok(Value { expr, typing: Typing::Known, ..size })
    }

    /// `sizeof a / sizeof a[0]`, and its like.
    fn element_count(&mut self, expr: &ast::Expr) -> Result<Option<Value>> {
        let ExprKind::Binary("/", whole, part) = &expr.kind else { return Ok(None) };
        let ExprKind::SizeOf(array) = &syntax::bare(whole).kind else { return Ok(None) };
        if !matches!(syntax::bare(part).kind, ExprKind::SizeOf(_) | ExprKind::SizeOfType(_)) {
            return Ok(None);
        }
        let Type::Array(element, length) = self.type_of(array)? else { return Ok(None) };
        if self.unevaluated(part)?.as_integer() != Some(self.size_of(&element)?.into()) {
            return Ok(None);
        }
        let count = Value::integer(length.count.into(), Size);
        if self.body.function.is_none() || self.body.needs_constant {
            return Ok(Some(count));
        }
        let array = self.expr(array)?;
        Ok(Some(Value { constant: count.constant, ..self.length_of(array) }))
    }

    /// A C string ends at its first zero.
    fn string(&mut self, bytes: &[u8]) -> Result<Value> {
        let text = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
        let Ok(text) = str::from_utf8(text) else {
            return Advice::Text.refuse("a string of bytes that are not UTF-8");
        };
        if !text.is_ascii() {
            self.facts.learn(Fact::NegativeChars);
            self.facts.learn(Fact::WideText);
        }
        Ok(Value::new(
            rust::atom(print::string(text)),
            Type::Text(Aside(Some(bytes.len() as u64 + 1))),
        ))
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

    pub fn condition(&mut self, expr: &ast::Expr) -> Result<Value> {
        let value = self.expr(expr)?;
        self.truth(value)
    }

    fn logical(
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

    fn choice(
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
        Ok(Value { held, typing, constant, is_natural, ..Value::new(expr, ty) })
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

fn has_statement_form(expr: &ast::Expr) -> bool {
    use ExprKind::*;
    matches!(syntax::bare(expr).kind, Binary("," | "&&" | "||", ..) | Conditional(..) | Postfix(..))
}

fn number(text: &str) -> Result<Value> {
    let refuse = || Advice::ByHand.on(format!("the number {text}"));
    let lower = text.to_lowercase();
    let radix = match lower.as_bytes() {
        [b'0', b'x', ..] => 16,
        [b'0', b'b', ..] => 2,
        _ if lower.contains(['.', 'e']) => return float(&lower).ok_or_else(refuse),
        [b'0', b'0'..=b'9', ..] => 8,
        _ => 10,
    };
    let digits = lower.trim_end_matches(['u', 'l']);
    let suffix = &lower[digits.len()..];
    let value =
        i128::from_str_radix(&digits[if radix == 16 || radix == 2 { 2 } else { 0 }..], radix);
    let value = value.map_err(|_| refuse())?;
    let by_length = [[I32, U32], LONG, [I64, U64]].into_iter().skip(suffix.matches('l').count());
    let is_allowed = |ty: &Scalar| {
        if suffix.contains('u') { ty.is_unsigned() } else { radix != 10 || !ty.is_unsigned() }
    };
    let ty = by_length
        .flatten()
        .filter(is_allowed)
        .find(|ty| ty.holds((value, value)))
        .ok_or_else(refuse)?;
    let written = match radix {
        16 | 2 => format!("{}{}", &lower[..2], &text[2..digits.len()]),
        8 if value > 7 => format!("0o{value:o}"),
        _ => value.to_string(),
    };
    Ok(Value { expr: rust::number(written), ..Value::integer(value, ty) })
}

fn float(text: &str) -> Option<Value> {
    let (digits, ty) = text.strip_suffix('f').map_or((text, F64), |digits| (digits, F32));
    let value =
        if ty == F32 { digits.parse::<f32>().ok()?.into() } else { digits.parse::<f64>().ok()? };
    let (mantissa, exponent) = digits.split_at(digits.find('e').unwrap_or(digits.len()));
    let start = if mantissa.starts_with('.') { "0" } else { "" };
    let end = if mantissa.ends_with('.') { "0" } else { "" };
    let expr = rust::number(format!("{start}{mantissa}{end}{exponent}"));
    let constant = Some(Constant::Float(value));
    value.is_finite().then(|| Value { typing: Typing::Literal, constant, ..Value::new(expr, ty) })
}
