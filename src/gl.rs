//! GL's enumerants as plain numbers, and the macro that makes typed enums of them.

#![allow(dead_code, non_upper_case_globals, reason = "the registry's whole list, as it spells it")]

include!(concat!(env!("OUT_DIR"), "/gl.rs"));

/// An enum whose variants are GL enumerants.
pub(crate) trait GlEnum: Copy {
    /// What an `INVALID_ENUM` error says of a value that is not a variant.
    const RULE: &'static str;

    fn from_gl(value: u32) -> Option<Self>;
    fn to_gl(self) -> u32;
}

/// Declares a [`GlEnum`]. The string after the name says what a value must be.
macro_rules! gl_enum {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident: $what:literal {
        $($(#[$variant_meta:meta])* $variant:ident = $constant:ident),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u32)]
        $visibility enum $name {
            $(
                #[doc = concat!("`GL_", stringify!($constant), "`")]
                $(#[$variant_meta])*
                $variant = $crate::gl::$constant
            ),+
        }

        impl $crate::gl::GlEnum for $name {
            const RULE: &'static str = concat!("the value is not ", $what);

            #[inline]
            fn from_gl(value: u32) -> Option<Self> {
                match value {
                    $($crate::gl::$constant => Some(Self::$variant),)+
                    _ => None,
                }
            }

            #[inline]
            fn to_gl(self) -> u32 {
                self as u32
            }
        }
    };
}

/// The name of an enumerant. Values below 0x100 mean too many things to have one.
pub(crate) fn name_of(value: u32) -> Option<&'static str> {
    NAMES.binary_search_by_key(&value, |(value, _)| *value).ok().map(|index| NAMES[index].1)
}

/// An enumerant by its name, or else as a number.
pub(crate) fn spell(value: u32) -> String {
    match name_of(value) {
        Some(name) => name.to_owned(),
        None if value < 2 => value.to_string(),
        None => format!("{value:#06X}"),
    }
}
