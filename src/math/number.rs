//! Numbers of any Rust type, converted as C converts them.

/// What a numeric parameter takes: any integer or float, a `bool`, a `char`, a
/// [`GLenum`](crate::prelude::GLenum), or a reference to one.
///
/// It converts as in C: a float loses its fraction, and an integer that is too wide its high bits.
#[diagnostic::on_unimplemented(
    message = "GL needs a number here, and `{Self}` is not one",
    label = "any integer, float or GL constant fits",
    note = "an array goes to the function whose name ends in `v`"
)]
pub trait Number: sealed::Cast {}

pub(crate) mod sealed {
    pub trait Cast: Copy {
        fn cast<T: super::Scalar>(self) -> T;
    }
}

use sealed::Cast;

/// One of the types that GL's prototypes have.
pub trait Scalar: Number + Default + bytemuck::Pod {
    fn from_signed(value: i64) -> Self;
    fn from_unsigned(value: u64) -> Self;
    fn from_single(value: f32) -> Self;
    fn from_double(value: f64) -> Self;
    /// As a colour or a normal: an integer's range spans 0 to 1, or -1 to 1.
    fn normalized(self) -> f32;
}

macro_rules! scalars {
    ($($scalar:ty: $from_float:ident, |$value:ident| $normalized:expr;)*) => {$(
        impl Scalar for $scalar {
            #[inline(always)]
            fn from_signed(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn from_unsigned(value: u64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn from_single(value: f32) -> Self {
                value as $from_float as Self
            }

            #[inline(always)]
            fn from_double(value: f64) -> Self {
                value as $from_float as Self
            }

            #[inline(always)]
            fn normalized(self) -> f32 {
                let $value = self as f32;
                $normalized
            }
        }
    )*};
}

// Signed values follow GL 1.5's (2c + 1) / (2^b - 1), under which 0 is not quite zero.
scalars! {
    i8: i64, |c| (2.0 * c + 1.0) * (1.0 / 255.0);
    u8: i64, |c| c / 255.0;
    i16: i64, |c| (2.0 * c + 1.0) * (1.0 / 65535.0);
    u16: i64, |c| c * (1.0 / 65535.0);
    i32: i32, |c| (2.0 * c + 1.0) * (1.0 / 4_294_967_294.0);
    u32: i64, |c| c * (1.0 / 4_294_967_295.0);
    isize: isize, |c| c;
    f32: f32, |c| c;
    f64: f64, |c| c;
}

macro_rules! numbers {
    ($($constructor:ident($wide:ty): $($number:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Number for $number {}

        impl Cast for $number {
            #[inline(always)]
            fn cast<T: Scalar>(self) -> T {
                T::$constructor(self as $wide)
            }
        }
    )*)*};
}

numbers! {
    from_signed(i64): i8, i16, i32, i64, i128, isize;
    from_unsigned(u64): u8, u16, u32, u64, u128, usize, bool, char;
    from_single(f32): f32;
    from_double(f64): f64;
}

#[diagnostic::do_not_recommend]
impl<N: Number> Number for &N {}

impl<N: Number> Cast for &N {
    #[inline(always)]
    fn cast<T: Scalar>(self) -> T {
        (*self).cast()
    }
}
