//! Where the rows of an image lie in a program's memory.

use std::ops::Range;

use super::codec::Codec;
use super::encoding::Encoding;
use crate::context::{Error, require};

/// The most pixels in one rectangle or one texture image.
pub(crate) const MAX_PIXELS: u64 = 1 << 27;

/// Rows are converted in spans of so many pixels, which fit the stack. A span starts on a byte.
pub(super) const SPAN: usize = 256;

pub(super) const TOO_LARGE: Error =
    Error::OutOfMemory("the image has more than 134,217,728 pixels");
pub(super) const TOO_SHORT: Error = Error::InvalidValue(
    "the data is null, or shorter than the image; rows are padded to 4 bytes unless glPixelStore says otherwise",
);

/// The settings of `glPixelStore` for one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelLayout {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    pub row_length: u32,
    pub image_height: u32,
    /// Pixels, rows and images.
    pub skip: [u32; 3],
    pub alignment: u32,
}

impl Default for PixelLayout {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

impl PixelLayout {
    pub const TIGHT: Self = Self {
        swap_bytes: false,
        lsb_first: false,
        row_length: 0,
        image_height: 0,
        skip: [0; 3],
        alignment: 1,
    };

    /// The layout as images of fewer than three dimensions see it.
    pub fn flat(self) -> Self {
        Self { image_height: 0, skip: [self.skip[0], self.skip[1], 0], ..self }
    }

    /// The layout as images of so many dimensions see it.
    pub fn for_dimensions(self, dimensions: usize) -> Self {
        if dimensions == 3 { self } else { self.flat() }
    }

    /// The layout of the part that starts at `[x, y]` in an image `width` pixels wide.
    pub(super) fn cropped(self, width: u32, [x, y]: [u32; 2]) -> Self {
        let row_length = if self.row_length == 0 { width } else { self.row_length };
        let skip = [self.skip[0].saturating_add(x), self.skip[1].saturating_add(y), self.skip[2]];
        Self { row_length, skip, ..self }
    }

    /// Checks the arguments that describe an image, and finds its rows.
    pub fn place(self, size: [i32; 3], encoding: Encoding) -> Result<Placement, Error> {
        require(size.iter().all(|&side| side >= 0), "a size must not be negative")?;
        encoding.check()?;
        let [width, height, depth] = size.map(|side| side as u128);
        if width * height * depth > MAX_PIXELS.into() {
            return Err(TOO_LARGE);
        }
        let or = |setting: u32, side| if setting == 0 { side } else { u128::from(setting) };
        let bits = u128::from(encoding.bits_per_pixel());
        let row_stride =
            (or(self.row_length, width) * bits).div_ceil(8).next_multiple_of(self.alignment.into());
        let image_stride = or(self.image_height, height) * row_stride;
        let [skip_pixels, skip_rows, skip_images] = self.skip.map(u128::from);
        let first_bit = skip_pixels * bits % 8;
        let start = skip_images * image_stride + skip_rows * row_stride + skip_pixels * bits / 8;
        let row_bytes = (first_bit + width * bits).div_ceil(8);
        let is_empty = size.contains(&0);
        let length = match is_empty {
            true => 0,
            false => start + (depth - 1) * image_stride + (height - 1) * row_stride + row_bytes,
        };
        if length > isize::MAX as u128 {
            return Err(Error::OutOfMemory("glPixelStore puts the image beyond all memory"));
        }
        Ok(Placement {
            codec: Codec {
                encoding,
                swap_bytes: self.swap_bytes,
                lsb_first: self.lsb_first,
                first_bit: first_bit as usize,
            },
            size: size.map(|side| side as usize),
            rows: if is_empty { 0 } else { (height * depth) as usize },
            start: start as usize,
            row_bytes: row_bytes as usize,
            row_stride: row_stride as usize,
            image_stride: image_stride as usize,
            length: length as usize,
        })
    }
}

/// The place of one image in memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(super) codec: Codec,
    pub size: [usize; 3],
    /// The rows of all slices; none if the image is empty.
    pub rows: usize,
    start: usize,
    row_bytes: usize,
    row_stride: usize,
    image_stride: usize,
    /// From the program's pointer to the end of the last pixel, in bytes.
    pub length: usize,
}

impl Placement {
    /// The bytes of a row, counting through all slices.
    pub(super) fn row(&self, row: usize) -> Range<usize> {
        let (z, y) = (row / self.size[1], row % self.size[1]);
        let start = self.start + z * self.image_stride + y * self.row_stride;
        start..start + self.row_bytes
    }

    /// Where a span of a row starts among the row's bytes.
    pub(super) fn span_start(&self, span: usize) -> usize {
        span * (SPAN / 8) * self.codec.encoding.bits_per_pixel() as usize
    }

    /// The same rows with nothing before or between them.
    pub(super) fn compact(self) -> Self {
        Self {
            start: 0,
            row_stride: self.row_bytes,
            image_stride: self.row_bytes * self.size[1].min(self.rows),
            length: self.row_bytes * self.rows,
            ..self
        }
    }
}
