//! Reads images from a program's memory.

use std::borrow::Cow;

use bytemuck::Zeroable;

use super::codec::{DEPTH_UNIT, convert, to_byte};
use super::encoding::{Encoding, PixelFormat};
use super::layout::{PixelLayout, Placement, SPAN, TOO_SHORT};
use super::transfer::Transfer;
use crate::allocation;
use crate::context::{Context, Error};

/// An image, or why its arguments describe none. The error waits for the command's other checks.
pub(crate) type Unpacked<'a> = Result<ClientImage<'a>, Error>;

impl Context {
    /// Runs a command that takes an image, or records it with a copy of the image.
    pub(crate) fn with_image(
        &mut self,
        image: Option<Unpacked>,
        command: impl Fn(&mut Self, Option<Unpacked>) -> Result<(), Error> + Copy + 'static,
    ) -> Result<(), Error> {
        if !self.is_recording() {
            self.outside_begin_end()?;
            return command(self, image);
        }
        let bytes = image.iter().flatten().map(|image| image.place.compact().length).sum();
        let copy = match image {
            Some(Ok(image)) => Some(Ok(self.copy_for_list(bytes, |_| image.copied())?)),
            Some(Err(error)) => Some(Err(error)),
            None => None,
        };
        self.record(bytes, move |context| {
            context.outside_begin_end()?;
            command(
                context,
                copy.as_ref()
                    .map(|copy| copy.as_ref().map(ClientImage::borrowed).map_err(|error| *error)),
            )
        })
    }

    /// Fails now, or whenever the open display list is called.
    pub(crate) fn fail_when_run(&mut self, error: Error) -> Result<(), Error> {
        listed!(self.fail_when_run(error));
        Err(error)
    }
}

/// An image that a program gave, known to be long enough. Rows are counted through all slices.
#[derive(Clone, Debug)]
pub(crate) struct ClientImage<'a> {
    place: Placement,
    bytes: Cow<'a, [u8]>,
}

impl<'a> ClientImage<'a> {
    pub fn new(
        bytes: &'a [u8],
        size: [i32; 3],
        encoding: Encoding,
        layout: PixelLayout,
    ) -> Result<Self, Error> {
        let place = layout.place(size, encoding)?;
        Ok(Self { place, bytes: bytes.get(..place.length).ok_or(TOO_SHORT)?.into() })
    }

    /// A copy for a display list, which no later `glPixelStore` affects.
    fn copied(&self) -> Result<ClientImage<'static>, Error> {
        let place = self.place.compact();
        let mut bytes = allocation::with_capacity(place.length)?;
        (0..place.rows).for_each(|row| bytes.extend_from_slice(self.row(row)));
        Ok(ClientImage { place, bytes: bytes.into() })
    }

    pub fn borrowed(&self) -> ClientImage<'_> {
        ClientImage { place: self.place, bytes: Cow::Borrowed(&self.bytes) }
    }

    pub fn encoding(&self) -> Encoding {
        self.place.codec.encoding
    }

    pub fn size(&self) -> [usize; 3] {
        self.place.size
    }

    pub fn format(&self) -> PixelFormat {
        self.place.codec.encoding.format
    }

    fn row(&self, row: usize) -> &[u8] {
        &self.bytes[self.place.row(row)]
    }

    /// All rows, each filled in by `read`.
    pub fn collect<T: Zeroable>(&self, read: impl FnMut(usize, &mut [T])) -> Result<Vec<T>, Error> {
        self.collect_groups(1, read)
    }

    fn collect_groups<T: Zeroable>(
        &self,
        group: usize,
        mut read: impl FnMut(usize, &mut [T]),
    ) -> Result<Vec<T>, Error> {
        let length = self.place.size[0] * group;
        let mut values = allocation::zeroed(length * self.place.rows)?;
        for (row, values) in values.chunks_exact_mut(length.max(1)).enumerate() {
            read(row, values);
        }
        Ok(values)
    }

    /// Every component in the format's own order, with no pixel transfer. Integers are mapped
    /// onto 0 to 1, or -1 to 1.
    pub fn components(&self) -> Result<Vec<f32>, Error> {
        let codec = self.place.codec;
        self.collect_groups(self.format().components(), |row, to| codec.decode(self.row(row), to))
    }

    /// One row of colours or colour indices, as colours.
    pub fn read_colors(&self, row: usize, transfer: &Transfer, colors: &mut [[u8; 4]]) {
        let (codec, format) = (self.place.codec, self.format());
        if format.is_index() {
            return self.read_indices(row, colors, |i| transfer.index_to_color(i).map(to_byte));
        }
        let unchanged = transfer.keeps_colors();
        if unchanged && codec.decode_bytes(self.row(row), colors) {
            return;
        }
        let channels = format.channels();
        let mut components = [0.0; 4 * SPAN];
        for (span, colors) in colors.chunks_mut(SPAN).enumerate() {
            let components = &mut components[..colors.len() * channels.len()];
            codec.decode(&self.row(row)[self.place.span_start(span)..], components);
            for (to, pixel) in colors.iter_mut().zip(components.chunks_exact(channels.len())) {
                let mut color = [0.0, 0.0, 0.0, 1.0];
                for (&channel, &component) in channels.iter().zip(pixel) {
                    color[channel] = component;
                }
                if format.is_luminance() {
                    color = [color[0], color[0], color[0], color[3]];
                }
                *to = if unchanged { color } else { transfer.color(color) }.map(to_byte);
            }
        }
    }

    pub fn read_depths(&self, row: usize, transfer: &Transfer, depths: &mut [f32]) {
        match self.format() {
            PixelFormat::DepthStencil => {
                self.read_indices(row, depths, |word| (word >> 8) as f32 / DEPTH_UNIT)
            }
            _ => self.place.codec.decode(self.row(row), depths),
        }
        depths.iter_mut().for_each(|depth| *depth = transfer.depth(*depth));
    }

    pub fn read_stencil(&self, row: usize, transfer: &Transfer, values: &mut [u8]) {
        let mask = if self.format() == PixelFormat::DepthStencil { 0xFF } else { u32::MAX };
        self.read_indices(row, values, |word| transfer.stencil(word & mask) as u8);
    }

    /// One row of indices or of a bitmap, each as `change` makes it.
    pub fn read_indices<T>(&self, row: usize, values: &mut [T], change: impl Fn(u32) -> T) {
        let mut indices = [0; SPAN];
        for (span, values) in values.chunks_mut(SPAN).enumerate() {
            let (bytes, indices) = (self.row(row), &mut indices[..values.len()]);
            self.place.codec.decode_indices(&bytes[self.place.span_start(span)..], indices);
            convert(indices, values, &change);
        }
    }
}
