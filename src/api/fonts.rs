//! GLUT's font handles.

use crate::context::Error;
use crate::glut::{BitmapFont, StrokeFont};

/// One of GLUT's fonts, where C has a `void *`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Font {
    /// For the `glutBitmap` functions.
    Bitmap(BitmapFont),
    /// For the `glutStroke` functions.
    Stroke(StrokeFont),
}

macro_rules! fonts {
    ($($constant:ident, $symbol:ident: $font:expr, $doc:literal;)*) => {
        pub mod constants {
            use super::{BitmapFont::*, Font, Font::*, StrokeFont::*};
            $(#[doc = $doc] pub const $constant: Font = $font;)*
        }

        /// In the order of the numbers that our header, and any on Windows, has for handles.
        #[cfg(feature = "capi")]
        const FONTS: [Font; 9] = [$(constants::$constant),*];

        /// Elsewhere, GLUT's headers take the addresses of these.
        #[cfg(all(feature = "capi", unix))]
        mod symbols {
            $(#[unsafe(no_mangle)] static mut $symbol: usize = 0;)*

            pub fn all() -> [(&'static str, usize); 9] {
                [$((concat!(stringify!($symbol), "\0"), (&raw const $symbol).addr())),*]
            }
        }
    };
}

fonts! {
    GLUT_STROKE_ROMAN, glutStrokeRoman: Stroke(Roman), "Lines, proportionally spaced.";
    GLUT_STROKE_MONO_ROMAN, glutStrokeMonoRoman: Stroke(MonoRoman), "Lines, evenly spaced.";
    GLUT_BITMAP_9_BY_15, glutBitmap9By15: Bitmap(Fixed9By15), "Cells of 9 by 15 pixels.";
    GLUT_BITMAP_8_BY_13, glutBitmap8By13: Bitmap(Fixed8By13), "Cells of 8 by 13 pixels.";
    GLUT_BITMAP_TIMES_ROMAN_10, glutBitmapTimesRoman10: Bitmap(TimesRoman10), "Times, 10 points.";
    GLUT_BITMAP_TIMES_ROMAN_24, glutBitmapTimesRoman24: Bitmap(TimesRoman24), "Times, 24 points.";
    GLUT_BITMAP_HELVETICA_10, glutBitmapHelvetica10: Bitmap(Helvetica10), "Helvetica, 10 points.";
    GLUT_BITMAP_HELVETICA_12, glutBitmapHelvetica12: Bitmap(Helvetica12), "Helvetica, 12 points.";
    GLUT_BITMAP_HELVETICA_18, glutBitmapHelvetica18: Bitmap(Helvetica18), "Helvetica, 18 points.";
}

/// The font that a handle from C stands for. The handle is compared, and never read through.
#[cfg(feature = "capi")]
#[inline]
pub fn font_of_handle(handle: usize) -> Option<Font> {
    FONTS.get(handle).copied().or_else(|| FONTS.get(index_of_address(handle)?).copied())
}

/// An executable that uses a library's variable holds its own copy, at another address.
#[cfg(all(feature = "capi", unix))]
fn index_of_address(handle: usize) -> Option<usize> {
    static ADDRESSES: std::sync::LazyLock<[[usize; 2]; 9]> = std::sync::LazyLock::new(|| {
        // SAFETY: each name ends in a zero byte.
        let first_in_process =
            |name: &str| unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr().cast()) };
        symbols::all().map(|(name, ours)| [first_in_process(name).addr(), ours])
    });
    ADDRESSES.iter().position(|addresses| addresses.contains(&handle))
}

#[cfg(all(feature = "capi", not(unix)))]
fn index_of_address(_: usize) -> Option<usize> {
    None
}

/// Runs `action` with a bitmap font. As in freeglut, any other handle leaves no GL error.
#[inline]
pub fn with_bitmap_font<R: Default>(
    font: Option<Font>,
    action: impl FnOnce(BitmapFont) -> Result<R, Error>,
) -> Result<R, Error> {
    match font {
        Some(Font::Bitmap(font)) => action(font),
        _ => wrong_font("a glutBitmap function needs one of the GLUT_BITMAP_ fonts"),
    }
}

/// As [`with_bitmap_font`], for a stroke font.
#[inline]
pub fn with_stroke_font<R: Default>(
    font: Option<Font>,
    action: impl FnOnce(StrokeFont) -> Result<R, Error>,
) -> Result<R, Error> {
    match font {
        Some(Font::Stroke(font)) => action(font),
        _ => wrong_font("a glutStroke function needs one of the GLUT_STROKE_ fonts"),
    }
}

#[cold]
fn wrong_font<R: Default>(message: &str) -> Result<R, Error> {
    crate::messages::warn(message.into());
    Ok(R::default())
}

/// A character's code, if the fonts can have it. That of a signed `char` above 127 is negative,
/// and draws nothing in GLUT.
#[inline]
pub fn code_of(character: i32) -> Option<u8> {
    u8::try_from(character).ok().filter(|code| *code != 0)
}
