//! C's conversions between numbers, with no cast that changes nothing.

use super::Translator;
use super::facts::{Fact, Vote};
use super::refusal::{Advice, Result};
use super::rust::{self, Expr};
use super::types::{Scalar, Scalar::*, Type};
use super::value::{Constant, Typing, Value, literal_text};

const ASCII: (i128, i128) = (0, 127);

impl Translator<'_> {
    pub fn scalar_of(&self, value: &Value) -> Result<Scalar> {
        let what = || format!("{} used as a number", self.describe(&value.ty));
        value.ty.scalar().ok_or_else(|| Advice::Pointer.on(what()))
    }

    /// The least and the most that an integer may be.
    pub fn range(&self, value: &Value) -> (i128, i128) {
        match (value.constant, value.held) {
            (Some(Constant::Integer(only)), _) => (only, only),
            (Some(Constant::Float(only)), _) if only.fract() == 0.0 => (only as i128, only as i128),
            (_, Char) if !self.facts.has(Fact::NegativeChars) => ASCII,
            (_, GlEnum) => (0, i32::MAX.into()),
            _ if value.is_natural => (0, i32::MAX.into()),
            (_, held) => held.range(),
        }
    }

    pub fn is_natural(&self, value: &Value) -> bool {
        let (least, most) = self.range(value);
        value.ty.scalar().is_some_and(|ty| !ty.is_float()) && least >= 0 && most <= i32::MAX.into()
    }

    /// Whether `to` has every number that `value` may be.
    pub fn fits(&self, value: &Value, to: Scalar) -> bool {
        match value.constant {
            Some(constant) => constant.fits(to),
            None if value.held.is_float() => to == F64 || to == value.held,
            None => to.holds(self.range(value)),
        }
    }

    /// `value` as C converts it.
    pub fn convert(&mut self, value: Value, to: Scalar) -> Result<Value> {
        if to == Bool && value.ty != Bool.into() {
            return self.truth(value);
        }
        if value.ty == Type::Null {
            return Ok(Value::integer(0, to));
        }
        let from = self.scalar_of(&value)?;
        if from == to {
            return Ok(value);
        }
        if to == Char && !(self.fits(&value, U8) && self.fits(&value, I8)) {
            self.facts.learn(Fact::NegativeChars);
        }
        let constant = value.constant.and_then(|constant| constant.to(to));
        if value.is_literal()
            && let Some(literal) = constant.and_then(|constant| respelled(&value, constant, to))
        {
            return Ok(literal);
        }
        if self.fits(&value, to) {
            let shortcut = value.shortcut.clone().filter(|_| from.is_float() == to.is_float());
            return Ok(Value { ty: to.into(), constant, shortcut, ..value });
        }
        // An integer wraps round, where the float that it is held in would saturate.
        let is_whole = value.held.is_float() && !from.is_float();
        let value = if is_whole { self.hold_in(value, from) } else { value };
        let mut typing = Typing::Known;
        let expr = match value.shortcut.as_deref() {
            // A difference of indices may be negative, and C lets that wrap round.
            Some((own, expr)) if own.rust() == to.rust() && to != Size => {
                typing = value.typing;
                expr.clone()
            }
            _ => self.cast(value, to),
        };
        Ok(Value { constant, typing, ..Value::new(expr, to) })
    }

    /// `value` converted, and held in that very type.
    pub fn hold(&mut self, value: Value, to: Scalar) -> Result<Value> {
        let value = self.convert(value, to)?;
        Ok(self.hold_in(value, to))
    }

    /// The same number in another Rust type, which must have it.
    pub fn hold_in(&mut self, value: Value, held: Scalar) -> Value {
        if value.held.rust() == held.rust()
            && (value.held != Char || held == Char || self.fits(&value, U8))
        {
            self.vote(&value, held);
            return Value { held, ..value };
        }
        let literal =
            value.constant.filter(|_| value.is_literal()).and_then(|constant| constant.to(held));
        if let Some(literal) = literal.and_then(|constant| respelled(&value, constant, held)) {
            return Value { ty: value.ty, constant: value.constant, ..literal };
        }
        let (ty, constant, is_natural) =
            (value.ty.clone(), value.constant, self.is_natural(&value));
        Value { held, constant, is_natural, ..Value::new(self.cast(value, held), ty) }
    }

    /// For a reference to a constant or a counter, which may be held in another type than C's.
    pub fn in_own_type(&mut self, value: &Value) -> Expr {
        match value.ty.scalar() {
            Some(ty) if value.place.is_some() => self.hold_in(value.clone(), ty).expr,
            _ => value.expr.clone(),
        }
    }

    pub fn number(&mut self, value: Value, to: Scalar) -> Result<Expr> {
        Ok(self.hold(value, to)?.expr)
    }

    fn cast(&mut self, value: Value, to: Scalar) -> Expr {
        self.vote(&value, to);
        let is_signed_char = value.held == Char && self.range(&value).0 < 0 && to.bytes() > 1;
        let (expr, from) = match value.held {
            GlEnum => (value.expr.field("0"), U32),
            Char if is_signed_char => (value.expr.cast("i8"), I8),
            Bool if to.is_float() => {
                return rust::call(format!("{}::from", to.rust()), [value.expr]);
            }
            // `as` would give its type to the literals inside.
            held if held.is_float() == to.is_float()
                && value.typing != Typing::Known
                && has_bare_literal(&value.expr) =>
            {
                (value.pinned(), held)
            }
            held => (value.standalone(), held),
        };
        let to_number = |expr: Expr, to: Scalar| match from.rust() == to.rust() {
            true => expr,
            false => expr.cast(to.rust()),
        };
        match to {
            GlEnum => rust::call("GLenum", [to_number(expr, U32)]),
            Char if from.is_float() => expr.cast("i8").cast("u8"),
            Bool => expr.binary("!=", rust::number(if from.is_float() { "0.0" } else { "0" })),
            _ => to_number(expr, to),
        }
    }

    pub fn vote(&mut self, value: &Value, wish: Scalar) {
        // Arithmetic on a constant is done in integers, whatever becomes of the result.
        let is_direct = matches!(value.expr, Expr::Atom(_) | Expr::Local(_));
        let wish = if is_direct || wish == Size { wish } else { I32 };
        self.votes.extend(value.candidates.iter().map(|&on| Vote { on, wish }));
    }

    /// An index or a length. Where C has a negative one, it has no meaning either.
    pub fn index(&mut self, value: Value) -> Result<Expr> {
        if self.scalar_of(&value)?.is_float() {
            return Advice::Undefined.refuse("an index that is no integer");
        }
        if let Some((Size, expr)) = value.shortcut.as_deref() {
            let expr = expr.clone();
            self.vote(&value, Size);
            return Ok(expr);
        }
        self.number(value, Size)
    }

    /// For a parameter of the prelude, which takes any number and converts it to `ty` as C does.
    pub fn any_number(&mut self, value: Value, ty: Scalar) -> Result<Expr> {
        if value.ty == Type::Null || ty == Bool && value.held == Bool {
            return self.number(value, ty);
        }
        let from = self.scalar_of(&value)?;
        if value.is_literal() {
            let same = |text: String| text.parse::<f64>().map(|it| f64::from(it as f32));
            let rounds_alike = from == F32
                && ty == F32
                && literal_text(&value.expr).map(same) == value.constant.map(|it| Ok(it.float()));
            return Ok(if rounds_alike { value.expr } else { value.standalone() });
        }
        if value.held == Char && self.range(&value).0 < 0 && ty.bytes() > 1 {
            return Ok(value.expr.cast("i8"));
        }
        if !matches!(value.expr, Expr::Atom(_) | Expr::Local(_)) {
            self.vote(&value, I32);
        }
        if let Some((F32, expr)) = value.shortcut.as_deref().filter(|_| ty == F32) {
            return Ok(Value { typing: value.typing, ..Value::new(expr.clone(), F32) }.standalone());
        }
        Ok(match value.standalone().ungrouped() {
            Expr::Cast(inner, to) if to == ty.rust() => *inner,
            other => other,
        })
    }

    /// `value` as a condition.
    pub fn truth(&mut self, value: Value) -> Result<Value> {
        let constant = value.constant.and_then(|constant| constant.to(Bool));
        let expr = match &value.ty {
            Type::Scalar(_) if value.held == Bool => value.expr,
            Type::Scalar(_) if value.is_literal() => {
                return Ok(Value::boolean(constant != Some(Constant::Integer(0))));
            }
            Type::Scalar(_) => return self.binary("!=", value, Value::integer(0, I32)),
            Type::Null => return Ok(Value::boolean(false)),
            Type::Handle(path) => value.expr.binary("!=", rust::atom(format!("{path}::NULL"))),
            Type::FileStream => rust::call("c::stream", [value.expr]).method("ok", []),
            Type::Heap(_) => value.expr.method("is_empty", []).unary("!"),
            // What is null or may be is never translated to one of these.
            Type::Slice(_)
            | Type::Pointer(_)
            | Type::Array(..)
            | Type::Text(_)
            | Type::Buffer(_)
                if !value.expr.has_call() && !self.may_be_null(&value) =>
            {
                return Ok(Value::boolean(true));
            }
            other => return Advice::Pointer.refuse(format!("a test of {}", self.describe(other))),
        };
        Ok(Value { constant, ..Value::new(expr, Bool) })
    }

    /// Only a parameter or an array is sure to have been set.
    fn may_be_null(&self, value: &Value) -> bool {
        let is_parameter = |root| self.body.parameters.contains(&root);
        let is_array = matches!(
            &value.ty,
            Type::Array(..)
                | Type::Text(super::types::Aside(Some(_)))
                | Type::Buffer(super::types::Aside(Some(_)))
        );
        !is_array
            && !value.place.as_ref().is_some_and(|it| it.path.is_empty() && is_parameter(it.root))
    }
}

/// Whether a literal in it takes the type that the whole is expected to have.
fn has_bare_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Number(_) | Expr::If(..) | Expr::Block(..) => true,
        Expr::Unary(_, inner) | Expr::Group(inner) => has_bare_literal(inner),
        _ => false,
    }
}

/// A literal for `constant`, with the author's digits where those still mean it.
fn respelled(value: &Value, constant: Constant, to: Scalar) -> Option<Value> {
    let written = literal_text(&value.expr)?;
    let expr = match constant {
        _ if to == GlEnum => return None,
        Constant::Integer(whole) if to == Bool => return Some(Value::boolean(whole != 0)),
        Constant::Integer(whole) if to == Char && whole < 0 => rust::number(whole + 256),
        Constant::Integer(0..)
            if value.constant == Some(constant)
                && !value.held.is_float()
                && !written.starts_with('-') =>
        {
            value.expr.clone()
        }
        Constant::Integer(whole) => rust::number(whole),
        Constant::Float(float) if !float.is_finite() => return None,
        Constant::Float(float) => {
            let read = |text: &str| match to {
                F32 => text.parse::<f32>().map(f64::from),
                _ => text.parse::<f64>(),
            };
            match value.constant? {
                Constant::Integer(whole) => rust::number(format!("{whole}.0")),
                _ if read(&written) == Ok(float) => rust::number(written),
                _ if to == F32 => rust::number(format!("{:?}", float as f32)),
                _ => return None,
            }
        }
    };
    Some(Value { typing: Typing::Literal, constant: Some(constant), ..Value::new(expr, to) })
}
