//! Numeric parameters.

use super::enumerant::GLenum;
use crate::context::observer::Argument;
use crate::math::number::{Number, Scalar, sealed::Cast};

#[diagnostic::do_not_recommend]
impl Number for GLenum {}

impl Cast for GLenum {
    #[inline(always)]
    fn cast<T: Scalar>(self) -> T {
        self.0.cast()
    }
}

/// A parameter as an observer sees it.
pub(crate) trait Shown {
    fn argument(self) -> Argument<'static>;
}

macro_rules! shown {
    ($($variant:ident: $($scalar:ty),*;)*) => {$($(
        impl Shown for $scalar {
            fn argument(self) -> Argument<'static> {
                Argument::$variant(self as _)
            }
        }
    )*)*};
}

shown! {
    Integer: i8, u8, i16, u16, i32, u32, isize;
    Float: f32;
    Double: f64;
}
