//! What the `glGet` family answers, and the specification's conversions between its types.

use super::{Error, require};
use crate::gl::GlEnum;

/// The numbers of one state variable, ready to be read in any type.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    numbers: Vec<f64>,
    /// A colour, normal or depth: as an integer, -1 to 1 spans the whole range.
    normalized: bool,
}

impl Value {
    /// Booleans, integers or floats, which round to the nearest integer.
    pub(crate) fn numbers<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { numbers: numbers.into_iter().map(Into::into).collect(), normalized: false }
    }

    pub(crate) fn number(number: impl Into<f64>) -> Self {
        Self::numbers([number])
    }

    /// A length, a depth of a stack or a limit.
    pub(crate) fn count(count: usize) -> Self {
        Self::number(count as f64)
    }

    pub(crate) fn enumerant(value: impl GlEnum) -> Self {
        Self::number(value.to_gl())
    }

    /// Colour components, normal coordinates or depths.
    pub(crate) fn normalized<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        Self { normalized: true, ..Self::numbers(numbers) }
    }

    /// The numbers, converted as `glGetBooleanv`, `glGetIntegerv` and the others convert them.
    pub fn to_vec<T: Queried>(&self) -> Vec<T> {
        self.converted().collect()
    }

    /// Writes the converted numbers to the start of `target`.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if they do not fit.
    pub fn write_to<T: Queried>(&self, target: &mut [T]) -> Result<(), Error> {
        require(target.len() >= self.numbers.len(), "the array is too short for the answer")?;
        target.iter_mut().zip(self.converted()).for_each(|(slot, number)| *slot = number);
        Ok(())
    }

    fn converted<T: Queried>(&self) -> impl Iterator<Item = T> {
        self.numbers.iter().map(|&number| T::convert(number, self.normalized))
    }
}

/// A type that state can be read in: `bool`, `u8` (`GLboolean`), `i32`, `u32`, `f32` or `f64`.
pub trait Queried: sealed::Convert {}

impl<T: sealed::Convert> Queried for T {}

mod sealed {
    pub trait Convert: Copy {
        fn convert(number: f64, normalized: bool) -> Self;
    }

    impl Convert for bool {
        fn convert(number: f64, _: bool) -> Self {
            number != 0.0
        }
    }

    impl Convert for u8 {
        fn convert(number: f64, _: bool) -> Self {
            Self::from(number != 0.0)
        }
    }

    impl Convert for i32 {
        fn convert(number: f64, normalized: bool) -> Self {
            if normalized {
                (number * f64::from(Self::MAX)) as Self
            } else {
                number.round() as Self
            }
        }
    }

    impl Convert for u32 {
        fn convert(number: f64, normalized: bool) -> Self {
            if normalized {
                (number * f64::from(Self::MAX)) as Self
            } else {
                number.round() as Self
            }
        }
    }

    impl Convert for f32 {
        fn convert(number: f64, _: bool) -> Self {
            number as Self
        }
    }

    impl Convert for f64 {
        fn convert(number: f64, _: bool) -> Self {
            number
        }
    }
}
