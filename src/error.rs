//! GL's errors, each with the rule that was broken.

use crate::gl;

/// Why a call changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// `GL_INVALID_ENUM`
    #[error("GL_INVALID_ENUM: {0}")]
    InvalidEnum(&'static str),
    /// `GL_INVALID_VALUE`
    #[error("GL_INVALID_VALUE: {0}")]
    InvalidValue(&'static str),
    /// `GL_INVALID_OPERATION`
    #[error("GL_INVALID_OPERATION: {0}")]
    InvalidOperation(&'static str),
    /// `GL_STACK_OVERFLOW`
    #[error("GL_STACK_OVERFLOW: {0}")]
    StackOverflow(&'static str),
    /// `GL_STACK_UNDERFLOW`
    #[error("GL_STACK_UNDERFLOW: {0}")]
    StackUnderflow(&'static str),
    /// `GL_OUT_OF_MEMORY`
    #[error("GL_OUT_OF_MEMORY: {0}")]
    OutOfMemory(&'static str),
}

impl Error {
    pub(crate) const INSIDE_BEGIN_END: Self =
        Self::InvalidOperation("this call is not allowed between glBegin and glEnd");

    /// The value that `glGetError` gives.
    pub fn code(self) -> u32 {
        match self {
            Self::InvalidEnum(_) => gl::INVALID_ENUM,
            Self::InvalidValue(_) => gl::INVALID_VALUE,
            Self::InvalidOperation(_) => gl::INVALID_OPERATION,
            Self::StackOverflow(_) => gl::STACK_OVERFLOW,
            Self::StackUnderflow(_) => gl::STACK_UNDERFLOW,
            Self::OutOfMemory(_) => gl::OUT_OF_MEMORY,
        }
    }
}
