//! Slices of any type of number, so that the code behind the prelude is not generic.

use super::enumerant::GLenum;
use crate::allocation;
use crate::error::Error;
use crate::math::number::sealed::Cast;
use crate::math::number::{Number, Scalar};

/// A number that an array or a [`SharedBuffer`](crate::prelude::SharedBuffer) can hold: an integer
/// of up to 64 bits, a float, a `bool` or a [`GLenum`].
#[diagnostic::on_unimplemented(
    message = "GL needs numbers here, and `{Self}` is not one",
    label = "an integer, a float, a `bool` or a `GLenum` fits",
    note = "a `SharedBuffer` is flat: make it from `array.as_flattened()`"
)]
pub trait ArrayNumber: Number + Default + 'static {
    #[doc(hidden)]
    fn erase(slice: &[Self]) -> Slice<'_>;
    #[doc(hidden)]
    fn erase_mut(slice: &mut [Self]) -> SliceMut<'_>;
    #[doc(hidden)]
    fn from_number(number: impl Number) -> Self;
}

macro_rules! elements {
    ($($variant:ident($element:ty) = |$number:ident| $converted:expr;)*) => {
        #[derive(Clone, Copy, Debug)]
        pub enum Slice<'a> {
            $($variant(&'a [$element])),*
        }

        #[derive(Debug)]
        pub enum SliceMut<'a> {
            $($variant(&'a mut [$element])),*
        }

        impl Slice<'_> {
            #[inline]
            pub fn len(self) -> usize {
                match self {
                    $(Self::$variant(slice) => slice.len()),*
                }
            }

            #[inline]
            pub fn get<T: Scalar>(self, index: usize) -> Option<T> {
                match self {
                    $(Self::$variant(slice) => slice.get(index).map(|number| number.cast())),*
                }
            }

            /// Up to `count` numbers from the start.
            pub fn converted<T: Scalar>(self, count: usize) -> Result<Vec<T>, Error> {
                match self {
                    $(Self::$variant(slice) => {
                        allocation::collect(slice.iter().take(count).map(Cast::cast))
                    })*
                }
            }
        }

        impl SliceMut<'_> {
            pub fn as_slice(&self) -> Slice<'_> {
                match self {
                    $(Self::$variant(slice) => Slice::$variant(slice)),*
                }
            }

            /// Stores as many of `values` as fit.
            pub fn store<T: Scalar>(&mut self, values: &[T]) {
                match self {
                    $(Self::$variant(slice) => {
                        for (slot, &value) in slice.iter_mut().zip(values) {
                            *slot = ArrayNumber::from_number(value);
                        }
                    })*
                }
            }
        }

        $(#[diagnostic::do_not_recommend]
        impl ArrayNumber for $element {
            #[inline]
            fn erase(slice: &[Self]) -> Slice<'_> {
                Slice::$variant(slice)
            }

            #[inline]
            fn erase_mut(slice: &mut [Self]) -> SliceMut<'_> {
                SliceMut::$variant(slice)
            }

            #[inline]
            fn from_number($number: impl Number) -> Self {
                $converted
            }
        })*
    };
}

elements! {
    I8(i8) = |number| number.cast();
    U8(u8) = |number| number.cast();
    I16(i16) = |number| number.cast();
    U16(u16) = |number| number.cast();
    I32(i32) = |number| number.cast();
    U32(u32) = |number| number.cast();
    I64(i64) = |number| number.cast::<f64>() as Self;
    U64(u64) = |number| number.cast::<f64>() as Self;
    Isize(isize) = |number| number.cast();
    Usize(usize) = |number| number.cast::<isize>() as Self;
    F32(f32) = |number| number.cast();
    F64(f64) = |number| number.cast();
    Bool(bool) = |number| number.cast::<f64>() != 0.0;
    Enum(GLenum) = |number| GLenum(number.cast());
}

impl<'a> Slice<'a> {
    /// The `type` argument that describes the elements, or that is nearest to them.
    pub fn kind(self) -> u32 {
        use crate::gl;
        match self {
            Self::I8(_) => gl::BYTE,
            Self::U8(_) | Self::Bool(_) => gl::UNSIGNED_BYTE,
            Self::I16(_) => gl::SHORT,
            Self::U16(_) => gl::UNSIGNED_SHORT,
            Self::I32(_) => gl::INT,
            Self::U32(_) | Self::Enum(_) => gl::UNSIGNED_INT,
            Self::Isize(_) if size_of::<isize>() == 4 => gl::INT,
            Self::Usize(_) if size_of::<usize>() == 4 => gl::UNSIGNED_INT,
            // Of the same size, so that `size_of_val` counts what a buffer object gets.
            Self::I64(_) | Self::U64(_) | Self::Isize(_) | Self::Usize(_) => gl::DOUBLE,
            Self::F32(_) => gl::FLOAT,
            Self::F64(_) => gl::DOUBLE,
        }
    }

    /// The slice's own memory, if it is raw bytes or its elements are of the type `kind`.
    pub fn unconverted(self, kind: u32) -> Option<&'a [u8]> {
        use bytemuck::cast_slice;
        match self {
            Self::U8(bytes) => Some(bytes),
            _ if self.kind() != kind => None,
            Self::I8(slice) => Some(cast_slice(slice)),
            Self::I16(slice) => Some(cast_slice(slice)),
            Self::I32(slice) => Some(cast_slice(slice)),
            Self::U16(slice) => Some(cast_slice(slice)),
            Self::U32(slice) => Some(cast_slice(slice)),
            Self::F32(slice) => Some(cast_slice(slice)),
            Self::F64(slice) => Some(cast_slice(slice)),
            _ => None,
        }
    }
}
