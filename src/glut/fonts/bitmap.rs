//! The bitmap fonts.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::OnceLock;

use super::{latin1, widest_line};
use crate::context::{Context, Error};
use crate::geometry::Bitmap;

/// A font of pixels, drawn at the raster position. It has the characters of Latin-1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitmapFont {
    /// `GLUT_BITMAP_8_BY_13`
    Fixed8By13,
    /// `GLUT_BITMAP_9_BY_15`
    Fixed9By15,
    /// `GLUT_BITMAP_TIMES_ROMAN_10`
    TimesRoman10,
    /// `GLUT_BITMAP_TIMES_ROMAN_24`
    TimesRoman24,
    /// `GLUT_BITMAP_HELVETICA_10`
    Helvetica10,
    /// `GLUT_BITMAP_HELVETICA_12`
    Helvetica12,
    /// `GLUT_BITMAP_HELVETICA_18`
    Helvetica18,
}

/// Each is a height and a descent, then 256 glyphs: a width, and rows of bits from the bottom.
static FILES: [&[u8]; 7] = [
    include_bytes!("data/fixed-8x13.glyphs"),
    include_bytes!("data/fixed-9x15.glyphs"),
    include_bytes!("data/times-10.glyphs"),
    include_bytes!("data/times-24.glyphs"),
    include_bytes!("data/helvetica-10.glyphs"),
    include_bytes!("data/helvetica-12.glyphs"),
    include_bytes!("data/helvetica-18.glyphs"),
];

thread_local! {
    /// One bitmap a glyph, so that the renderer finds it again in its atlas.
    static BITMAPS: Vec<[OnceCell<Rc<Bitmap>>; 256]> = vec![[const { OnceCell::new() }; 256]; 7];
}

impl BitmapFont {
    /// `glutBitmapHeight`: the distance between lines, in pixels.
    pub fn height(self) -> u32 {
        FILES[self as usize][0].into()
    }

    /// `glutBitmapLength`: the width of the text's widest line, in pixels.
    pub fn width(self, text: &str) -> u32 {
        self.text_width(latin1(text))
    }

    pub(crate) fn text_width(self, text: impl IntoIterator<Item = u8>) -> u32 {
        widest_line(text, |code| self.glyph_width(code).into()) as u32
    }

    pub(crate) fn glyph_width(self, code: u8) -> u8 {
        self.glyph(code).0
    }

    fn descent(self) -> u8 {
        FILES[self as usize][1]
    }

    /// A glyph's width and rows.
    fn glyph(self, code: u8) -> (u8, &'static [u8]) {
        type Glyphs = Vec<(u8, &'static [u8])>;
        static GLYPHS: [OnceLock<Glyphs>; 7] = [const { OnceLock::new() }; 7];
        let glyphs = GLYPHS[self as usize].get_or_init(|| {
            let mut rest = &FILES[self as usize][2..];
            let next = || {
                let width = *rest.split_off_first()?;
                Some((
                    width,
                    rest.split_off(..usize::from(width.div_ceil(8)) * self.height() as usize)?,
                ))
            };
            std::iter::from_fn(next).collect()
        });
        glyphs[usize::from(code)]
    }

    fn bitmap(self, code: u8) -> Rc<Bitmap> {
        let unpack = || {
            let (width, rows) = self.glyph(code);
            let pixel = |row: &[u8], x: u8| {
                if row[usize::from(x / 8)] & 0x80 >> (x % 8) == 0 { 0 } else { 255 }
            };
            let rows = rows.chunks(usize::from(width.div_ceil(8)).max(1));
            let pixels = rows.flat_map(|row| (0..width).map(move |x| pixel(row, x)));
            Rc::new(Bitmap::new([width.into(), self.height()], pixels.collect()))
        };
        // The cache is gone while its thread ends.
        BITMAPS
            .try_with(|fonts| {
                Rc::clone(fonts[self as usize][usize::from(code)].get_or_init(unpack))
            })
            .unwrap_or_else(|_| unpack())
    }
}

impl Context {
    /// `glutBitmapString`: draws a text at the raster position, and moves that to the text's end.
    /// A newline starts a line below. A character outside Latin-1 is drawn as a question mark.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_bitmap_text(&mut self, font: BitmapFont, text: &str) -> Result<(), Error> {
        self.bitmap_string(font, latin1(text))
    }

    pub(crate) fn bitmap_string(
        &mut self,
        font: BitmapFont,
        text: impl IntoIterator<Item = u8>,
    ) -> Result<(), Error> {
        let mut line = 0.0;
        for code in text {
            if code == b'\n' {
                let nothing = Rc::new(Bitmap::new([0, 0], Vec::new()));
                self.bitmap(&nothing, [0.0; 2], [-line, -(font.height() as f32)])?;
                line = 0.0;
            } else {
                self.bitmap_character(font, code)?;
                line += f32::from(font.glyph_width(code));
            }
        }
        Ok(())
    }

    pub(crate) fn bitmap_character(&mut self, font: BitmapFont, code: u8) -> Result<(), Error> {
        self.bitmap(
            &font.bitmap(code),
            [0.0, font.descent().into()],
            [font.glyph_width(code).into(), 0.0],
        )
    }
}
