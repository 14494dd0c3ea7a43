//! Writes images into a program's memory. Bytes outside the image's pixels stay as they are.

use super::codec::from_byte;
use super::encoding::Encoding;
use super::layout::{PixelLayout, Placement, SPAN, TOO_SHORT};
use crate::context::Error;

/// What a colour's luminance is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Luminance {
    /// Red, green and blue added, as the framebuffer is read.
    Sum,
    /// As a texture is read.
    Red,
}

/// Room that a program gave for an image, known to be long enough. Each method takes the whole
/// image, in tight rows.
pub(crate) struct ClientBuffer<'a> {
    place: Placement,
    bytes: &'a mut [u8],
}

impl<'a> ClientBuffer<'a> {
    pub fn new(
        bytes: &'a mut [u8],
        size: [i32; 3],
        encoding: Encoding,
        layout: PixelLayout,
    ) -> Result<Self, Error> {
        let place = layout.place(size, encoding)?;
        Ok(Self { place, bytes: bytes.get_mut(..place.length).ok_or(TOO_SHORT)? })
    }

    fn write_rows<T>(
        &mut self,
        values: &[T],
        group: usize,
        mut write: impl FnMut(&[T], &mut [u8]),
    ) {
        let rows = values.chunks_exact((self.place.size[0] * group).max(1));
        for (row, values) in rows.take(self.place.rows).enumerate() {
            write(values, &mut self.bytes[self.place.row(row)]);
        }
    }

    /// The reverse of [`super::ClientImage::components`].
    pub fn write_components(&mut self, components: &[f32]) {
        let codec = self.place.codec;
        let group = codec.encoding.format.components();
        self.write_rows(components, group, |components, row| codec.encode(components, row));
    }

    pub fn write_indices<T: Copy>(&mut self, values: &[T], index: impl Fn(T) -> u32) {
        let codec = self.place.codec;
        self.write_rows(values, 1, |values, row| {
            codec.encode_indices(values.iter().map(|&value| index(value)), row);
        });
    }

    /// Stencil values that are missing are zero.
    pub fn write_depth_stencil(&mut self, depths: &[f32], stencil: &[u8]) {
        let mut stencil = stencil.iter().chain(std::iter::repeat(&0));
        self.write_spans(depths, |depth, components| {
            components.extend([depth, stencil.next().map_or(0.0, |&value| from_byte(value))]);
        });
    }

    /// Writes colours that no pixel transfer changes.
    pub fn write_bytes(&mut self, colors: &[[u8; 4]], luminance: Luminance) {
        let codec = self.place.codec;
        if codec.encode_bytes(&[], &mut []) {
            self.write_rows(colors, 1, |colors, row| _ = codec.encode_bytes(colors, row));
        } else {
            self.write_colors(colors, luminance, |color| color.map(from_byte));
        }
    }

    pub fn write_colors<T: Copy>(
        &mut self,
        values: &[T],
        luminance: Luminance,
        color: impl Fn(T) -> [f32; 4],
    ) {
        let format = self.place.codec.encoding.format;
        let sum = format.is_luminance() && luminance == Luminance::Sum;
        self.write_spans(values, |value, components| {
            let mut color = color(value);
            if sum {
                color[0] = (color[0] + color[1] + color[2]).min(1.0);
            }
            components.extend(format.channels().iter().map(|&channel| color[channel]));
        });
    }

    /// Writes the components that `add` gives for each value.
    fn write_spans<T: Copy>(&mut self, values: &[T], mut add: impl FnMut(T, &mut Vec<f32>)) {
        let (place, mut components) = (self.place, Vec::new());
        self.write_rows(values, 1, |values, row| {
            for (span, values) in values.chunks(SPAN).enumerate() {
                components.clear();
                values.iter().for_each(|&value| add(value, &mut components));
                place.codec.encode(&components, &mut row[place.span_start(span)..]);
            }
        });
    }
}
