//! `<math.h>` and the limits of types.

use crate::port::translate::Translator;
use crate::port::translate::refusal::Result;
use crate::port::translate::rust::{self, Expr, atom, call};
use crate::port::translate::types::{Scalar, Scalar::*, Type};
use crate::port::translate::value::{Constant, Place, Typing, Value};
use crate::source::ast;
use std::f64::consts;

/// The method for a function, and how many arguments that takes.
fn method(name: &str) -> Option<(&'static str, usize)> {
    const SAME: [&str; 18] = [
        "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "exp2",
        "log10", "log2", "sqrt", "cbrt", "floor", "ceil", "trunc",
    ];
    Some(match name {
        "log" => ("ln", 1),
        "fabs" => ("abs", 1),
        "round" => ("round", 1),
        "rint" | "nearbyint" => ("round_ties_even", 1),
        "pow" => ("powf", 2),
        "atan2" => ("atan2", 2),
        "hypot" => ("hypot", 2),
        "fmin" => ("min", 2),
        "fmax" => ("max", 2),
        "copysign" => ("copysign", 2),
        "fmod" => ("%", 2),
        _ => (SAME.into_iter().find(|it| *it == name)?, 1),
    })
}

impl Translator<'_> {
    pub fn math_constant(&mut self, name: &str) -> Option<Value> {
        let (path, value) = match name {
            "M_PI" => ("std::f64::consts::PI", consts::PI),
            "M_PI_2" => ("std::f64::consts::FRAC_PI_2", consts::FRAC_PI_2),
            "M_PI_4" => ("std::f64::consts::FRAC_PI_4", consts::FRAC_PI_4),
            "M_1_PI" => ("std::f64::consts::FRAC_1_PI", consts::FRAC_1_PI),
            "M_2_PI" => ("std::f64::consts::FRAC_2_PI", consts::FRAC_2_PI),
            "M_E" => ("std::f64::consts::E", consts::E),
            "M_LN2" => ("std::f64::consts::LN_2", consts::LN_2),
            "M_LN10" => ("std::f64::consts::LN_10", consts::LN_10),
            "M_SQRT2" => ("std::f64::consts::SQRT_2", consts::SQRT_2),
            "M_SQRT1_2" => ("std::f64::consts::FRAC_1_SQRT_2", consts::FRAC_1_SQRT_2),
            _ => return limit(name),
        };
        Some(Value { constant: Some(Constant::Float(value)), ..Value::new(self.import(path), F64) })
    }

    /// Whether `sin` of a `float` is a `float`. With `<cmath>` alone that holds only inside `std`.
    fn has_float_overloads(&self, is_in_std: bool) -> bool {
        let unit = &self.program.units[self.unit];
        let has = |header: &str| unit.system_headers.contains(header);
        // With no header for them, the program is built with `<math.h>`.
        unit.is_cpp
            && (is_in_std
                || unit.uses_namespace_std
                || has("math.h")
                || !(has("cmath") || has("bits/stdc++.h") || has("random") || has("complex")))
    }

    /// Whether C++'s headers give this unit a function of this name for every type of number.
    pub fn is_overloaded_by_library(&self, name: &str) -> bool {
        let unit = &self.program.units[self.unit];
        let has = |header: &str| unit.system_headers.contains(header);
        let has_math =
            has("math.h") || (unit.uses_namespace_std && (has("cmath") || has("bits/stdc++.h")));
        match name {
            _ if !unit.is_cpp => false,
            // GLUT's header brings `<stdlib.h>`.
            "abs" => true,
            "min" | "max" => unit.uses_namespace_std,
            _ => has_math && method(name).is_some(),
        }
    }

    pub fn math_call(&mut self, name: &str, arguments: &[ast::Expr]) -> Result<Option<Value>> {
        if let Some(limit) = limit(name).filter(|_| arguments.is_empty()) {
            return Ok(Some(limit));
        }
        let (stem, is_single) =
            match name.strip_suffix('f').filter(|stem| method(stem).is_some() || *stem == "lround")
            {
                Some(stem) => (stem, true),
                None => (name, false),
            };
        let (name, template) = stem
            .split_once('<')
            .map_or((stem, None), |(name, ty)| (name, Scalar::named(ty.trim_end_matches('>'))));
        let count = match name {
            "abs" | "labs" | "llabs" | "lround" | "isnan" | "isinf" | "isfinite" => 1,
            "min" | "max" => 2,
            "clamp" => 3,
            _ => method(name).map_or(usize::MAX, |(_, count)| count),
        };
        if count != arguments.len() {
            return Ok(None);
        }
        let is_in_std = std::mem::take(&mut self.body.names_std);
        let (start, mut operands) = (self.now(), Vec::new());
        for argument in arguments {
            operands.push(self.operand(|this| this.expr(argument))?);
        }
        let types =
            operands.iter().map(|it| self.scalar_of(&it.value)).collect::<Result<Vec<_>>>()?;
        let common = types.iter().copied().reduce(Scalar::common).unwrap_or(I32);
        let are_single =
            is_single || (types.iter().all(|it| *it == F32) && self.has_float_overloads(is_in_std));
        let (method, ty) = match name {
            "abs" if self.is_cpp() && common.is_float() => ("abs", common),
            "abs" if self.is_cpp() && common == I64 => ("abs", I64),
            "abs" => ("abs", I32),
            "labs" | "llabs" => ("abs", I64),
            "min" | "max" | "clamp" if !self.is_cpp() && !self.since(start).is_pure() => {
                return Ok(None);
            }
            "min" | "max" | "clamp" => (
                name,
                template.unwrap_or(if types.iter().all(|it| *it == types[0]) {
                    types[0]
                } else {
                    common
                }),
            ),
            "isnan" => ("is_nan", common.common(F32)),
            "isinf" => ("is_infinite", common.common(F32)),
            "isfinite" => ("is_finite", common.common(F32)),
            _ => (
                method(name).map_or("round", |(method, _)| method),
                if are_single { F32 } else { F64 },
            ),
        };
        let mut typings = Vec::new();
        let mut passed = Vec::new();
        for operand in operands {
            passed.push(self.argument("x", operand, |this, value| {
                let value = this.hold(value, ty)?;
                typings.push(value.typing);
                Ok(value.expr.into())
            })?);
        }
        let result = if method.starts_with("is_") { Bool } else { ty };
        let mut value = self.invoke(passed, None, Type::from(result), |mut all| {
            let first = Value { typing: typings[0], ..Value::new(all.remove(0), ty) };
            match method {
                "%" => first.expr.binary("%", all.remove(0)),
                _ => first.method(method, all),
            }
        })?;
        if matches!(name, "min" | "max" | "clamp") {
            value.place = Some(Place::of_copy(None));
        }
        if method == "%" && !typings.contains(&Typing::Known) {
            value.typing = Typing::Inferred;
        }
        if name == "lround" { self.convert(value, I64).map(Some) } else { Ok(Some(value)) }
    }

    /// `isdigit` and its like, which in the "C" locale know only ASCII.
    pub fn character_call(&mut self, name: &str, argument: &ast::Expr) -> Result<Option<Value>> {
        let method = match name {
            "isdigit" => "is_ascii_digit",
            "isalpha" => "is_ascii_alphabetic",
            "isalnum" => "is_ascii_alphanumeric",
            "isupper" => "is_ascii_uppercase",
            "islower" => "is_ascii_lowercase",
            "ispunct" => "is_ascii_punctuation",
            "toupper" => "to_ascii_uppercase",
            "tolower" => "to_ascii_lowercase",
            "isspace" | "isprint" => "",
            _ => return Ok(None),
        };
        let value = self.expr(argument)?;
        let is_byte = value.held.rust() == "u8" || self.fits(&value, U8);
        if name.starts_with("to") && !is_byte {
            return Ok(None);
        }
        let byte = if value.held == Char { value } else { self.hold(value, U8)? };
        let (held, byte) = (byte.held, byte.pinned());
        let expr: Expr = match name {
            "isspace" => call("matches!", [byte, atom("b' ' | b'\\t'..=b'\\r'")]),
            "isprint" => call("matches!", [byte, atom("b' '..=b'~'")]),
            _ => byte.method(method, []),
        };
        Ok(Some(Value {
            held: if name.starts_with("to") { held } else { Bool },
            ..Value::new(expr, I32)
        }))
    }
}

/// `INT_MAX`, or `numeric_limits<int>::max`.
fn limit(name: &str) -> Option<Value> {
    let (ty, which) =
        match name.strip_prefix("numeric_limits<").and_then(|rest| rest.split_once(">::")) {
            Some((ty, which)) => (Scalar::named(ty)?, which.to_uppercase()),
            None if name == "INFINITY" => (F32, name.into()),
            None if name == "HUGE_VAL" => (F64, "INFINITY".into()),
            None => {
                let (ty, which) = name.split_once('_')?;
                let types = [
                    ("INT", I32),
                    ("UINT", U32),
                    ("LLONG", I64),
                    ("LONG", crate::port::translate::types::LONG[0]),
                    ("FLT", F32),
                    ("DBL", F64),
                ];
                (types.into_iter().find(|(own, _)| *own == ty)?.1, which.into())
            }
        };
    let which = match (which.as_str(), ty.is_float()) {
        ("MIN", true) => "MIN_POSITIVE",
        ("MIN" | "LOWEST", _) => "MIN",
        (which @ "MAX", _) | (which @ ("EPSILON" | "INFINITY"), true) => which,
        _ => return None,
    };
    let (least, most) = ty.range();
    let constant =
        (!ty.is_float()).then_some(Constant::Integer(if which == "MAX" { most } else { least }));
    (!matches!(ty, Bool | Char | GlEnum)).then(|| Value {
        constant,
        ..Value::new(rust::atom(format!("{}::{which}", ty.rust())), ty)
    })
}
