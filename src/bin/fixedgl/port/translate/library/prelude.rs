//! The prelude's functions and constants, from the table that makes them.

use crate::port::translate::rust::atom;
use crate::port::translate::types::{Scalar, Type};
use crate::port::translate::value::{Constant, Value};
use std::collections::HashMap;
use std::sync::LazyLock;

pub struct Function {
    /// Its type in Rust.
    pub result: &'static str,
    pub parameters: &'static [Parameter],
}

/// Its name, its type in C, and its type in Rust.
pub type Parameter = (&'static str, &'static str, &'static str);

type Rows<T> = &'static [(&'static str, &'static str, T)];

static TABLE: (Rows<&[Parameter]>, Rows<i64>) = include!(concat!(env!("OUT_DIR"), "/prelude.rs"));
static FUNCTIONS: LazyLock<HashMap<&str, Function>> = LazyLock::new(|| {
    TABLE
        .0
        .iter()
        .map(|&(name, result, parameters)| (name, Function { result, parameters }))
        .collect()
});
static CONSTANTS: LazyLock<HashMap<&str, (&str, i64)>> =
    LazyLock::new(|| TABLE.1.iter().map(|&(name, ty, value)| (name, (ty, value))).collect());

const FONTS: &str = "STROKE_ROMAN STROKE_MONO_ROMAN BITMAP_9_BY_15 BITMAP_8_BY_13 \
    BITMAP_TIMES_ROMAN_10 BITMAP_TIMES_ROMAN_24 BITMAP_HELVETICA_10 BITMAP_HELVETICA_12 \
    BITMAP_HELVETICA_18";
const OTHERS: &str =
    "Font GLUnurbs GLUquadric GLUtesselator GLenum Global GluCallback NULL SharedBuffer";

pub fn function(name: &str) -> Option<&'static Function> {
    FUNCTIONS.get(name)
}

/// The type of a parameter or a result.
pub fn type_named(rust: &'static str) -> Option<Type> {
    use Scalar::*;
    let scalar = [Bool, U8, I8, I16, U16, I32, U32, GlEnum, F32, F64]
        .into_iter()
        .find(|it| it.rust() == rust);
    scalar.map(Type::from).or(match rust {
        "()" => Some(Type::Void),
        "&'static str" => Some(crate::port::translate::types::TEXT),
        "Font" => Some(Type::Font),
        "GLUnurbs" | "GLUquadric" | "GLUtesselator" => Some(Type::Handle(rust)),
        _ => None,
    })
}

/// In C each is an `int`, or if that is too small an `unsigned`.
pub fn constant(name: &str) -> Option<Value> {
    if name.strip_prefix("GLUT_").is_some_and(|font| FONTS.split(' ').any(|it| it == font)) {
        return Some(Value::new(atom(name), Type::Font));
    }
    let (held, value) = *CONSTANTS.get(name)?;
    let constant = Constant::Integer(value.into());
    let ty = if constant.fits(Scalar::I32) { Scalar::I32 } else { Scalar::U32 };
    Some(Value {
        held: type_named(held)?.scalar()?,
        constant: Some(constant),
        ..Value::new(atom(name), ty)
    })
}

pub fn is_in_prelude(word: &str) -> bool {
    function(word).is_some() || constant(word).is_some() || OTHERS.split(' ').any(|it| it == word)
}
