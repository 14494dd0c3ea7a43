//! The checks that raise GL's errors.

pub use crate::error::Error;
use crate::gl::GlEnum;

/// `INVALID_VALUE` unless the condition holds.
#[inline]
pub(crate) fn require(condition: bool, rule: &'static str) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::InvalidValue(rule)) }
}

/// `INVALID_OPERATION` unless the condition holds.
#[inline]
pub(crate) fn allow(condition: bool, rule: &'static str) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::InvalidOperation(rule)) }
}

/// The variant with this value, or `INVALID_ENUM`.
#[inline]
pub(crate) fn parse<E: GlEnum>(value: u32) -> Result<E, Error> {
    E::from_gl(value).ok_or(Error::InvalidEnum(E::RULE))
}
