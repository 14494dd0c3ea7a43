//! A call of the program's, kept after it has returned.

use std::fmt;

use super::place::Place;
use crate::context::observer::{Argument, Call, Entry, Family};
use crate::gl;
use crate::math::print::{DIGITS, significant};

/// It prints as the program would have written it.
#[derive(Clone, Debug)]
pub struct KeptCall {
    pub entry: &'static Entry,
    arguments: Vec<Argument<'static>>,
    pub place: Place,
}

impl KeptCall {
    /// Keeps the call that is running, with its place.
    pub fn of(call: &Call) -> Self {
        Self::at(call, Place::of(call.site))
    }

    pub fn at(call: &Call, place: Place) -> Self {
        let kept = |argument: &Argument| match *argument {
            Argument::Enum(value) => Argument::Enum(value),
            Argument::Mask(bits) => Argument::Mask(bits),
            Argument::Bool(value) => Argument::Bool(value),
            Argument::Integer(value) => Argument::Integer(value),
            Argument::Float(value) => Argument::Float(value),
            Argument::Double(value) => Argument::Double(value),
            Argument::Array(_) | Argument::Opaque => Argument::Opaque,
        };
        Self { entry: call.entry, arguments: call.arguments.iter().map(kept).collect(), place }
    }

    fn show(&self, index: usize) -> String {
        let takes_primitive = index == 0
            && matches!(
                self.entry.family,
                Family::glBegin
                    | Family::glDrawArrays
                    | Family::glDrawElements
                    | Family::glDrawRangeElements
                    | Family::glMultiDrawArrays
                    | Family::glMultiDrawElements
            );
        match self.arguments[index] {
            Argument::Enum(value @ 0..=gl::POLYGON) if takes_primitive => {
                format!("GL_{}", PRIMITIVES[value as usize])
            }
            Argument::Enum(value) => gl::spell(value),
            Argument::Mask(bits) => format!("{bits:#X}"),
            Argument::Bool(value) => if value { "GL_TRUE" } else { "GL_FALSE" }.to_owned(),
            Argument::Integer(value) => value.to_string(),
            Argument::Float(value) => significant(value.into(), DIGITS),
            Argument::Double(value) => significant(value, DIGITS),
            Argument::Array(_) | Argument::Opaque => "...".to_owned(),
        }
    }
}

/// By their values, which are too small to have one name.
const PRIMITIVES: [&str; 10] = [
    "POINTS",
    "LINES",
    "LINE_LOOP",
    "LINE_STRIP",
    "TRIANGLES",
    "TRIANGLE_STRIP",
    "TRIANGLE_FAN",
    "QUADS",
    "QUAD_STRIP",
    "POLYGON",
];

impl fmt::Display for KeptCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<_> = (0..self.arguments.len()).map(|index| self.show(index)).collect();
        write!(f, "{}({})", self.entry.name, arguments.join(", "))
    }
}

/// The arguments of a call that takes just `N` numbers.
pub fn numbers<const N: usize>(call: &Call) -> Option<[f64; N]> {
    let arguments: &[Argument; N] = call.arguments.try_into().ok()?;
    Some(arguments.map(|argument| argument.number().unwrap_or(f64::NAN)))
}
