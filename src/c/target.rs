//! The variables that input can be read into.

use std::ops::RangeInclusive;

use super::numbers::Real;
use super::report;
use crate::api::public::GLenum;

/// What `scanf` and `cin` read into: a number, a `bool`, a `GLenum` or a [`TextTarget`].
#[diagnostic::on_unimplemented(
    message = "input cannot be read into `{Self}`",
    label = "`&mut` of a number, a `bool`, a `String` or an array of `u8` fits"
)]
pub trait Target {
    #[doc(hidden)]
    fn slot(&mut self) -> Slot<'_>;
}

/// What takes a text: a `String`, or bytes that hold a C string.
///
/// A `String` takes input that is not UTF-8 as Latin-1. Bytes take what fits before the closing zero,
/// and a message tells of the rest.
#[diagnostic::on_unimplemented(
    message = "a text cannot be read into `{Self}`",
    label = "`&mut` of a `String`, or of an array, slice or `Vec` of `u8`, fits"
)]
pub trait TextTarget {
    #[doc(hidden)]
    fn text_slot(&mut self) -> TextSlot<'_>;
}

pub enum Slot<'a> {
    Integer(&'a mut dyn IntegerSlot),
    Single(&'a mut f32),
    Double(&'a mut f64),
    Text(TextSlot<'a>),
}

pub enum TextSlot<'a> {
    String(&'a mut String),
    Bytes(&'a mut [u8]),
}

pub trait IntegerSlot {
    fn range(&self) -> RangeInclusive<i128>;
    /// Wraps round, as C's conversion does.
    fn set(&mut self, value: i128);
}

macro_rules! integers {
    ($($type:ty: $range:expr, |$value:ident| $converted:expr;)*) => {$(
        impl IntegerSlot for $type {
            fn range(&self) -> RangeInclusive<i128> {
                $range
            }

            fn set(&mut self, $value: i128) {
                *self = $converted;
            }
        }

        impl Target for $type {
            fn slot(&mut self) -> Slot<'_> {
                Slot::Integer(self)
            }
        }
    )*};
    ($($type:ty),*) => {
        integers!($($type: Self::MIN as i128..=Self::MAX as i128, |value| value as Self;)*);
    };
}

integers!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize);
integers! {
    bool: 0..=1, |value| value != 0;
    GLenum: 0..=u32::MAX.into(), |value| GLenum(value as u32);
}

impl Target for f32 {
    fn slot(&mut self) -> Slot<'_> {
        Slot::Single(self)
    }
}

impl Target for f64 {
    fn slot(&mut self) -> Slot<'_> {
        Slot::Double(self)
    }
}

macro_rules! texts {
    ($([$($generics:tt)*] $type:ty: $variant:ident;)*) => {$(
        impl<$($generics)*> TextTarget for $type {
            fn text_slot(&mut self) -> TextSlot<'_> {
                TextSlot::$variant(self)
            }
        }

        impl<$($generics)*> Target for $type {
            fn slot(&mut self) -> Slot<'_> {
                Slot::Text(self.text_slot())
            }
        }
    )*};
}

texts! {
    [] String: String;
    [] [u8]: Bytes;
    [] Vec<u8>: Bytes;
    [const N: usize] [u8; N]: Bytes;
}

/// What a conversion has read.
pub enum Value {
    Integer(i128),
    Real(Real),
    /// `%c`, which adds no zero.
    Characters(Vec<u8>),
    Text(Vec<u8>),
}

impl Slot<'_> {
    /// Converts numbers by value. False if the value is of another kind.
    #[track_caller]
    pub fn store(self, value: Value) -> bool {
        match (self, value) {
            (Self::Integer(slot), Value::Integer(value)) => slot.set(value),
            (Self::Integer(slot), Value::Real(real)) => slot.set(real.double as i128),
            (Self::Integer(slot), Value::Characters(bytes) | Value::Text(bytes)) => {
                slot.set(bytes.first().copied().unwrap_or(0).into());
            }
            (Self::Single(slot), Value::Integer(value)) => *slot = value as f32,
            (Self::Single(slot), Value::Real(real)) => *slot = real.single,
            (Self::Double(slot), Value::Integer(value)) => *slot = value as f64,
            (Self::Double(slot), Value::Real(real)) => *slot = real.double,
            (Self::Text(TextSlot::Bytes(to)), Value::Characters(bytes))
                if bytes.len() <= to.len() =>
            {
                to[..bytes.len()].copy_from_slice(&bytes);
            }
            (Self::Text(slot), Value::Characters(bytes) | Value::Text(bytes)) => slot.store(&bytes),
            _ => return false,
        }
        true
    }
}

impl TextSlot<'_> {
    #[track_caller]
    pub fn store(self, text: &[u8]) {
        match self {
            Self::String(to) => match str::from_utf8(text) {
                Ok(text) => text.clone_into(to),
                Err(_) => *to = text.iter().copied().map(char::from).collect(),
            },
            Self::Bytes(to) => store_at(to, 0, text),
        }
    }
}

/// Writes `text` and a zero from `start` on, or as many whole characters as fit.
#[track_caller]
pub fn store_at(to: &mut [u8], start: usize, text: &[u8]) {
    let mut length = text.len();
    if start + length >= to.len() {
        let (needed, size) = (start + length + 1, to.len());
        report(format!("a text is cut short: it needs {needed} bytes, and its array has {size}"));
        length = size.saturating_sub(start + 1);
        while str::from_utf8(text).is_ok_and(|text| !text.is_char_boundary(length)) {
            length -= 1;
        }
    }
    if let Some(last) = to.len().checked_sub(1) {
        to[start..start + length].copy_from_slice(&text[..length]);
        to[last.min(start + length)] = 0;
    }
}
