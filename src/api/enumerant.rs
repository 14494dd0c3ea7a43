//! GL's types and constants under their C names.

use std::fmt;
use std::ops::{Add, AddAssign, BitAnd, BitOr, Sub};

/// One of GL's or GLU's named values.
///
/// It compares with, and adds, any integer: `GL_LIGHT0 + i` takes a `usize`, and what
/// `glGetIntegerv` wrote can be compared with `GL_MODELVIEW`. `|` and `&` with an `i32` or a `u32`
/// give that type. It prints as a number with `{}` and `{:x}`, and by name with `{:?}`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct GLenum(pub u32);

macro_rules! mixes_with {
    ($($integer:ty),*) => {$(
        impl Add<$integer> for GLenum {
            type Output = Self;

            fn add(self, offset: $integer) -> Self {
                Self(self.0.wrapping_add(offset as u32))
            }
        }

        impl Add<GLenum> for $integer {
            type Output = GLenum;

            fn add(self, first: GLenum) -> GLenum {
                first + self
            }
        }

        impl Sub<$integer> for GLenum {
            type Output = Self;

            fn sub(self, offset: $integer) -> Self {
                Self(self.0.wrapping_sub(offset as u32))
            }
        }

        impl AddAssign<$integer> for GLenum {
            fn add_assign(&mut self, offset: $integer) {
                *self = *self + offset;
            }
        }
    )*};
}

mixes_with!(u8, i8, u16, i16, u32, i32, u64, i64, usize, isize);

macro_rules! converts_to {
    ($($integer:ty),*) => {$(
        impl PartialEq<$integer> for GLenum {
            fn eq(&self, other: &$integer) -> bool {
                self.0 == *other as u32
            }
        }

        impl PartialEq<GLenum> for $integer {
            fn eq(&self, other: &GLenum) -> bool {
                other == self
            }
        }

        impl From<$integer> for GLenum {
            fn from(value: $integer) -> Self {
                Self(value as u32)
            }
        }

        impl From<GLenum> for $integer {
            fn from(value: GLenum) -> Self {
                value.0 as Self
            }
        }
    )*};
}

converts_to!(u32, i32);

macro_rules! bitwise {
    ($($left:ty, $right:ty => $output:ty;)*) => {$(
        impl BitOr<$right> for $left {
            type Output = $output;

            fn bitor(self, other: $right) -> $output {
                GLenum(GLenum::from(self).0 | GLenum::from(other).0).into()
            }
        }

        impl BitAnd<$right> for $left {
            type Output = $output;

            fn bitand(self, other: $right) -> $output {
                GLenum(GLenum::from(self).0 & GLenum::from(other).0).into()
            }
        }
    )*};
}

bitwise! {
    GLenum, GLenum => GLenum;
    GLenum, u32 => u32;
    u32, GLenum => u32;
    GLenum, i32 => i32;
    i32, GLenum => i32;
}

impl Sub for GLenum {
    type Output = i32;

    fn sub(self, first: Self) -> i32 {
        self.0.wrapping_sub(first.0) as i32
    }
}

impl fmt::Debug for GLenum {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&crate::gl::spell(self.0))
    }
}

macro_rules! prints_as_number {
    ($($format:ident),*) => {$(
        impl fmt::$format for GLenum {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.0, formatter)
            }
        }
    )*};
}

prints_as_number!(Display, LowerHex, UpperHex);

macro_rules! c_types {
    ($($name:ident = $rust:ty),*) => {$(
        #[doc = concat!("`", stringify!($rust), "`")]
        pub type $name = $rust;
    )*};
}

c_types!(
    GLboolean = bool,
    GLbitfield = u32,
    GLbyte = i8,
    GLubyte = u8,
    GLshort = i16,
    GLushort = u16,
    GLint = i32,
    GLuint = u32,
    GLsizei = i32,
    GLintptr = isize,
    GLsizeiptr = isize,
    GLfloat = f32,
    GLclampf = f32,
    GLdouble = f64,
    GLclampd = f64
);

pub use constants::*;

#[allow(non_upper_case_globals, reason = "as the registry spells them")]
mod constants {
    use super::GLenum;

    include!(concat!(env!("OUT_DIR"), "/constants.rs"));
}
