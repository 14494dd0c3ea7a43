//! GLUT's seven bitmap and two stroke fonts. `data/NOTICE` says where the glyphs come from.

mod bitmap;
mod stroke;

pub use bitmap::BitmapFont;
pub use stroke::StrokeFont;

thread_local! {
    /// `GLUT_STROKE_FONT_DRAW_JOIN_DOTS`
    pub(crate) static JOIN_DOTS: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// A text in the fonts' encoding, Latin-1. Other characters become a question mark.
pub(crate) fn latin1(text: &str) -> impl Iterator<Item = u8> {
    text.chars().map(|character| u8::try_from(character).unwrap_or(b'?'))
}

/// The width of a text's widest line.
fn widest_line(text: impl IntoIterator<Item = u8>, width: impl Fn(u8) -> f32) -> f32 {
    let (mut widest, mut line) = (0f32, 0.0);
    for code in text {
        line = if code == b'\n' { 0.0 } else { line + width(code) };
        widest = widest.max(line);
    }
    widest
}
