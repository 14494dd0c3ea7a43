//! `const char *` parameters.

use std::borrow::Cow;
use std::ffi::{CStr, CString};

/// What stands for C's `const char *`: a string, a C string, or bytes in Latin-1.
#[diagnostic::on_unimplemented(
    message = "a text is needed here, and `{Self}` is none",
    label = "a `&str`, a `&String` or bytes fit"
)]
pub trait AsText {
    #[doc(hidden)]
    fn as_text(&self) -> Text<'_>;
}

#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    Unicode(&'a str),
    Bytes(&'a [u8]),
}

macro_rules! texts {
    ($([$($generics:tt)*] $type:ty: |$text:ident| $converted:expr;)*) => {$(
        impl<$($generics)*> AsText for $type {
            fn as_text(&self) -> Text<'_> {
                let $text = self;
                $converted
            }
        }
    )*};
}

texts! {
    [] str: |text| Text::Unicode(text);
    [] String: |text| Text::Unicode(text);
    [] Cow<'_, str>: |text| Text::Unicode(text);
    [] CStr: |text| Text::Bytes(text.to_bytes());
    [] CString: |text| Text::Bytes(text.to_bytes());
    [] [u8]: |text| Text::Bytes(text);
    [] Vec<u8>: |text| Text::Bytes(text);
    [const N: usize] [u8; N]: |text| Text::Bytes(text);
    [T: AsText + ?Sized] &T: |text| (**text).as_text();
}

impl<'a> Text<'a> {
    /// Null is the empty text.
    ///
    /// # Safety
    /// `pointer` is null, or reaches a zero byte, and the text stays as it is during the call.
    #[cfg(feature = "capi")]
    pub(crate) unsafe fn at(pointer: *const std::ffi::c_char) -> Self {
        if pointer.is_null() {
            return Self::Bytes(&[]);
        }
        // SAFETY: the caller vouches for it.
        Self::Bytes(unsafe { CStr::from_ptr(pointer) }.to_bytes())
    }

    /// In the encoding of GLUT's fonts.
    pub(crate) fn latin1(self) -> Cow<'a, [u8]> {
        match self {
            Self::Unicode(text) if text.is_ascii() => text.as_bytes().into(),
            Self::Unicode(text) => crate::glut::fonts::latin1(text).collect(),
            Self::Bytes(bytes) => bytes.into(),
        }
    }

    /// Bytes are read as UTF-8 if they are that, and otherwise as Latin-1.
    pub(crate) fn unicode(self) -> Cow<'a, str> {
        match self {
            Self::Unicode(text) => text.into(),
            Self::Bytes(bytes) => match std::str::from_utf8(bytes) {
                Ok(text) => text.into(),
                Err(_) => bytes.iter().copied().map(char::from).collect(),
            },
        }
    }
}
