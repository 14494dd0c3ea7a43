//! Reading the framebuffer.

use super::codec::{from_byte, to_byte};
use super::encoding::{Encoding, PixelFormat};
use super::layout::TOO_SHORT;
use super::pack::{ClientBuffer, Luminance};
use crate::allocation;
use crate::context::{Context, Error, allow};
use crate::pipeline::Rect;
use crate::render::Device;

impl Context {
    /// Copies a rectangle of the framebuffer into `bytes`, bottom row first. Row padding, and
    /// pixels outside the window, are left as they are.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the window lacks the buffer that the format needs.
    /// [`Error::InvalidValue`] for a negative size, or if `bytes` is too short.
    pub fn read_pixels(
        &mut self,
        rect: Rect,
        encoding: Encoding,
        bytes: &mut [u8],
    ) -> Result<(), Error> {
        self.outside_begin_end()?;
        let layout = self.pixel_store.pack.flat();
        let length = layout.place([rect.width, rect.height, 1], encoding)?.length;
        self.check_readable(encoding.format)?;
        let bytes = bytes.get_mut(..length).ok_or(TOO_SHORT)?;
        let Some((part, offset)) = self.visible_part(rect) else { return Ok(()) };
        let layout = layout.cropped(rect.width as u32, offset);
        let mut buffer = ClientBuffer::new(bytes, [part.width, part.height, 1], encoding, layout)?;
        match encoding.format {
            PixelFormat::Depth => buffer.write_components(&self.read_depths(part)?),
            PixelFormat::DepthStencil => {
                buffer.write_depth_stencil(&self.read_depths(part)?, &self.read_stencil(part)?)
            }
            PixelFormat::StencilIndex => {
                let (values, transfer) = (self.stored_stencil(part)?, self.transfer());
                buffer.write_indices(&values, |value| transfer.stencil(value.into()));
            }
            format => {
                let (colors, transfer) = (self.stored_colors(part)?, self.transfer());
                if format == PixelFormat::ColorIndex {
                    buffer.write_indices(&colors, |[index, ..]| transfer.index(index.into()));
                } else if self.transfer_keeps_colors() {
                    buffer.write_bytes(&colors, Luminance::Sum);
                } else {
                    buffer.write_colors(&colors, Luminance::Sum, self.color_transfer());
                }
            }
        }
        Ok(())
    }

    /// Whether the window has the buffer that pixels of this format are drawn into or read from.
    pub(super) fn check_buffer_for(&self, format: PixelFormat) -> Result<(), Error> {
        allow(self.buffers().depth || !format.has_depth(), "the window has no depth buffer")?;
        allow(self.buffers().stencil || !format.has_stencil(), "the window has no stencil buffer")
    }

    pub(crate) fn check_readable(&self, format: PixelFormat) -> Result<(), Error> {
        if format.has_depth() || format.has_stencil() {
            return self.check_buffer_for(format);
        }
        let buffers = self.buffers();
        allow(
            buffers.indexed || format != PixelFormat::ColorIndex,
            "colour indices cannot be read from an RGBA window",
        )?;
        allow(!self.pixel.read_buffer.resolve(buffers).is_empty(), "the read buffer is GL_NONE")
    }

    /// The part of a rectangle that is in the window, and how far into the rectangle it starts.
    pub(crate) fn visible_part(&self, rect: Rect) -> Option<(Rect, [u32; 2])> {
        let part = rect.intersection(Rect::of_size(self.size()))?;
        Some((part, [part.x.abs_diff(rect.x), part.y.abs_diff(rect.y)]))
    }

    /// The read buffer's pixels as they are. With no device, nothing was ever drawn.
    pub(super) fn stored_colors(&mut self, part: Rect) -> Result<Vec<[u8; 4]>, Error> {
        let buffers = self.buffers();
        let buffer = self.pixel.read_buffer.resolve(buffers).first().copied();
        match (buffer, self.device_to_read(part)?) {
            (Some(buffer), Some(device)) => Ok(device.read_color(buffer, part)),
            _ => Ok(vec![[0, 0, 0, if buffers.alpha { 0 } else { 255 }]; part.area()]),
        }
    }

    /// The device, if there is memory for it to read a rectangle: its result, and a copy on the way.
    fn device_to_read(&mut self, part: Rect) -> Result<Option<&mut (dyn Device + 'static)>, Error> {
        let device = self.device();
        allocation::check(part.area().saturating_mul(2 * size_of::<f32>())).map(|()| device)
    }

    fn stored_stencil(&mut self, part: Rect) -> Result<Vec<u8>, Error> {
        let device = self.device_to_read(part)?;
        Ok(device.map_or_else(|| vec![0; part.area()], |device| device.read_stencil(part)))
    }

    /// Stencil values, after pixel transfer.
    pub(crate) fn read_stencil(&mut self, part: Rect) -> Result<Vec<u8>, Error> {
        let (mut values, transfer) = (self.stored_stencil(part)?, self.transfer());
        values.iter_mut().for_each(|value| *value = transfer.stencil((*value).into()) as u8);
        Ok(values)
    }

    /// Depths, after pixel transfer.
    pub(crate) fn read_depths(&mut self, part: Rect) -> Result<Vec<f32>, Error> {
        let mut depths = self
            .device_to_read(part)?
            .map_or_else(|| vec![0.0; part.area()], |device| device.read_depth(part));
        let transfer = self.transfer();
        depths.iter_mut().for_each(|depth| *depth = transfer.depth(*depth));
        Ok(depths)
    }

    /// Colours, after pixel transfer.
    pub(crate) fn read_colors(&mut self, part: Rect) -> Result<Vec<[u8; 4]>, Error> {
        let mut colors = self.stored_colors(part)?;
        if !self.transfer_keeps_colors() {
            let transfer = self.color_transfer();
            colors.iter_mut().for_each(|color| *color = transfer(*color).map(to_byte));
        }
        Ok(colors)
    }

    fn transfer_keeps_colors(&self) -> bool {
        self.transfer().keeps_colors() && !self.buffers().indexed
    }

    /// What pixel transfer makes of a stored colour or index.
    fn color_transfer(&self) -> impl Fn([u8; 4]) -> [f32; 4] {
        let (transfer, indexed) = (self.transfer(), self.buffers().indexed);
        move |stored| match indexed {
            true => transfer.index_to_color(stored[0].into()),
            false => transfer.color(stored.map(from_byte)),
        }
    }
}
