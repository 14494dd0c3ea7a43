//! The types that GL's numbers have in memory.

use crate::allocation;
use crate::error::Error;
use crate::gl::{self, GlEnum};
use crate::math::number::sealed::Cast;

/// Evaluates `$action` with `$T` standing for the Rust type of a [`DataType`].
macro_rules! with_data_type {
    ($type:expr, $T:ident => $action:expr) => {
        with_data_type!($type, $T => $action; Byte i8, UnsignedByte u8, Short i16,
            UnsignedShort u16, Int i32, UnsignedInt u32, Float f32, Double f64)
    };
    ($type:expr, $T:ident => $action:expr; $($variant:ident $rust:ty),+) => {
        match $type {
            $($crate::context::DataType::$variant => {
                type $T = $rust;
                $action
            })+
        }
    };
}

pub(crate) use with_data_type;

gl_enum! {
    /// The type of an array's numbers.
    #[non_exhaustive]
    pub enum DataType: "a type such as GL_FLOAT" {
        Byte = BYTE,
        UnsignedByte = UNSIGNED_BYTE,
        Short = SHORT,
        UnsignedShort = UNSIGNED_SHORT,
        Int = INT,
        UnsignedInt = UNSIGNED_INT,
        Float = FLOAT,
        Double = DOUBLE,
    }
}

impl DataType {
    /// What memory holds that a call's `type` argument describes. A packed pixel is one number, and
    /// what has no numbers, such as a bitmap, is bytes.
    pub(crate) fn holding(kind: u32) -> Self {
        match kind {
            gl::UNSIGNED_SHORT_4_4_4_4
            | gl::UNSIGNED_SHORT_5_5_5_1
            | gl::UNSIGNED_SHORT_5_6_5..=gl::UNSIGNED_SHORT_1_5_5_5_REV => Self::UnsignedShort,
            gl::UNSIGNED_INT_24_8
            | gl::UNSIGNED_INT_8_8_8_8
            | gl::UNSIGNED_INT_10_10_10_2
            | gl::UNSIGNED_INT_8_8_8_8_REV
            | gl::UNSIGNED_INT_2_10_10_10_REV => Self::UnsignedInt,
            _ => Self::from_gl(kind).unwrap_or(Self::UnsignedByte),
        }
    }

    /// The size of one number.
    pub const fn bytes(self) -> usize {
        with_data_type!(self, T => size_of::<T>())
    }

    /// The bytes of the same numbers in another type.
    pub(super) fn convert(self, bytes: &[u8], to: Self) -> Result<Vec<u8>, Error> {
        let numbers = bytes.chunks_exact(self.bytes());
        let mut converted = allocation::with_capacity(numbers.len() * to.bytes())?;
        with_data_type!(self, Held => {
            let numbers = numbers.map(bytemuck::pod_read_unaligned::<Held>);
            with_data_type!(to, T => {
                converted.extend(numbers.flat_map(|it| it.cast::<T>().to_ne_bytes()))
            })
        });
        Ok(converted)
    }
}
