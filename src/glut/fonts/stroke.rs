//! The stroke fonts.

use std::sync::LazyLock;

use super::{latin1, widest_line};
use crate::context::{Context, Error};
use crate::geometry::Primitive;

/// A font of lines in the xy plane, with capitals 100 units high. It has the characters of ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StrokeFont {
    /// `GLUT_STROKE_ROMAN`
    Roman,
    /// `GLUT_STROKE_MONO_ROMAN`
    MonoRoman,
}

struct Glyph {
    advance: f32,
    /// Each is x and y of the vertices of a line strip.
    strokes: Vec<Vec<f32>>,
}

/// The glyphs from the space on.
static GLYPHS: [LazyLock<Vec<Glyph>>; 2] = [
    LazyLock::new(|| parse(include_str!("data/roman.strokes"))),
    LazyLock::new(|| parse(include_str!("data/mono-roman.strokes"))),
];

fn parse(file: &str) -> Vec<Glyph> {
    let glyph = |line: &str| {
        let mut fields = line
            .split('|')
            .map(|field| field.split(' ').flat_map(str::parse).collect::<Vec<f32>>());
        let advance = fields.next()?.pop()?;
        Some(Glyph { advance, strokes: fields.collect() })
    };
    file.lines().filter_map(glyph).collect()
}

impl StrokeFont {
    /// `glutStrokeHeight`: the distance between lines.
    pub fn height(self) -> f32 {
        152.381
    }

    /// `glutStrokeLengthf`: the width of the text's widest line.
    pub fn width(self, text: &str) -> f32 {
        self.text_width(latin1(text))
    }

    pub(crate) fn text_width(self, text: impl IntoIterator<Item = u8>) -> f32 {
        widest_line(text, |code| self.glyph_width(code))
    }

    pub(crate) fn glyph_width(self, code: u8) -> f32 {
        self.glyph(code).map_or(0.0, |glyph| glyph.advance)
    }

    fn glyph(self, code: u8) -> Option<&'static Glyph> {
        GLYPHS[self as usize].get(usize::from(code.checked_sub(b' ')?))
    }
}

impl Context {
    /// `glutStrokeString`: draws a text at the origin, and translates the current matrix to the
    /// text's end. A newline starts a line below.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_stroke_text(&mut self, font: StrokeFont, text: &str) -> Result<(), Error> {
        self.stroke_string(font, latin1(text))
    }

    pub(crate) fn stroke_string(
        &mut self,
        font: StrokeFont,
        text: impl IntoIterator<Item = u8>,
    ) -> Result<(), Error> {
        let mut line = 0.0;
        for code in text {
            if code == b'\n' {
                self.translate([-line, -font.height(), 0.0])?;
                line = 0.0;
            } else {
                self.stroke_character(font, code, false)?;
                line += font.glyph_width(code);
            }
        }
        Ok(())
    }

    /// `join_dots` adds a point at each vertex, which fills the corners of wide lines.
    pub(crate) fn stroke_character(
        &mut self,
        font: StrokeFont,
        code: u8,
        join_dots: bool,
    ) -> Result<(), Error> {
        let Some(glyph) = font.glyph(code) else { return Ok(()) };
        let primitives = [Primitive::LineStrip, Primitive::Points];
        for stroke in &glyph.strokes {
            for &primitive in &primitives[..1 + usize::from(join_dots)] {
                self.begin(primitive)?;
                stroke.chunks_exact(2).for_each(|xy| self.vertex([xy[0], xy[1], 0.0, 1.0]));
                self.end()?;
            }
        }
        self.translate([glyph.advance, 0.0, 0.0])
    }
}
