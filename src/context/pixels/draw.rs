//! Drawing and copying rectangles of pixels, and bitmaps from a program's memory.

use std::rc::Rc;

use super::encoding::{Encoding, PixelFormat};
use super::layout::{MAX_PIXELS, TOO_LARGE};
use super::unpack::ClientImage;
use crate::context::{Context, Error, allow, require};
use crate::geometry::{Bitmap, RasterPosition};
use crate::gl;
use crate::pipeline::Rect;
use crate::render::{PixelRectangle, Pixels};

/// The most pixels that the driver gets at once, so that its copy of them is small.
const MAX_TILE: usize = 1 << 21;

gl_enum! {
    /// What `glCopyPixels` copies.
    pub enum CopiedBuffer: "GL_COLOR, GL_DEPTH or GL_STENCIL" {
        Color = COLOR,
        Depth = DEPTH,
        Stencil = STENCIL,
        DepthStencil = DEPTH_STENCIL,
    }
}

/// Where the pixels of a rectangle go in the window.
#[derive(Clone, Copy)]
struct Destination {
    corner: [f32; 2],
    zoom: [f32; 2],
}

impl Destination {
    /// That of the part which starts `offset` pixels into the rectangle.
    fn shifted(self, offset: [u32; 2]) -> Self {
        let corner = [0, 1].map(|axis| self.corner[axis] + offset[axis] as f32 * self.zoom[axis]);
        Self { corner, ..self }
    }
}

impl Context {
    /// Draws an image, bottom row first, at the raster position.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the window lacks the buffer that the format needs.
    /// [`Error::InvalidValue`] for a negative size, or if `bytes` is too short.
    pub fn draw_pixels(
        &mut self,
        [width, height]: [i32; 2],
        encoding: Encoding,
        bytes: &[u8],
    ) -> Result<(), Error> {
        let image =
            ClientImage::new(bytes, [width, height, 1], encoding, self.pixel_store.unpack.flat());
        self.with_image(Some(image), |context, image| {
            image.map_or(Ok(()), |image| context.draw_image(&image?))
        })
    }

    fn draw_image(&mut self, image: &ClientImage) -> Result<(), Error> {
        let (format, indexed) = (image.format(), self.buffers().indexed);
        self.check_buffer_for(format)?;
        allow(
            !indexed || format.is_index() || format.has_depth(),
            "colours cannot be drawn in a colour-index window",
        )?;
        let [width, height, _] = image.size();
        if width == 0 || height == 0 || !self.draws_at_raster_position(gl::DRAW_PIXEL_TOKEN) {
            return Ok(());
        }
        let (transfer, to) = (self.transfer(), self.destination());
        match format {
            PixelFormat::Depth => {
                let depths = image.collect(|row, to| image.read_depths(row, &transfer, to))?;
                self.draw_tiles(&depths, width, to, |tile| Pixels::Depth(tile));
            }
            PixelFormat::StencilIndex | PixelFormat::DepthStencil => {
                let values = image.collect(|row, to| image.read_stencil(row, &transfer, to))?;
                if format.has_depth() {
                    let depths = image.collect(|row, to| image.read_depths(row, &transfer, to))?;
                    self.draw_tiles(&depths, width, to, |tile| Pixels::BareDepth(tile));
                }
                self.draw_tiles(&values, width, to, |tile| Pixels::Stencil(tile));
            }
            _ => {
                let colors = image.collect(|row, to| match indexed {
                    true => image.read_indices(row, to, |i| stored_index(transfer.index(i))),
                    false => image.read_colors(row, &transfer, to),
                })?;
                self.draw_tiles(&colors, width, to, |tile| Pixels::Color(tile));
            }
        }
        Ok(())
    }

    /// Draws a rectangle of the framebuffer again at the raster position. The two may overlap.
    /// Pixels outside the window are not copied.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the window lacks the buffer. [`Error::InvalidValue`] for a
    /// negative size. [`Error::OutOfMemory`] for more than 2²⁷ pixels.
    pub fn copy_pixels(&mut self, rect: Rect, buffer: CopiedBuffer) -> Result<(), Error> {
        listed!(self.copy_pixels(rect, buffer));
        require(rect.width >= 0 && rect.height >= 0, "a size must not be negative")?;
        if rect.width as u64 * rect.height as u64 > MAX_PIXELS {
            return Err(TOO_LARGE);
        }
        self.check_readable(match buffer {
            CopiedBuffer::Color => PixelFormat::Rgba,
            CopiedBuffer::Depth => PixelFormat::Depth,
            CopiedBuffer::Stencil => PixelFormat::StencilIndex,
            CopiedBuffer::DepthStencil => PixelFormat::DepthStencil,
        })?;
        if rect.area() == 0 || !self.draws_at_raster_position(gl::COPY_PIXEL_TOKEN) {
            return Ok(());
        }
        let Some((part, offset)) = self.visible_part(rect) else { return Ok(()) };
        let (width, to) = (part.width as usize, self.destination().shifted(offset));
        match buffer {
            CopiedBuffer::Color if self.buffers().indexed => {
                let (mut stored, transfer) = (self.stored_colors(part)?, self.transfer());
                stored
                    .iter_mut()
                    .for_each(|pixel| *pixel = stored_index(transfer.index(pixel[0].into())));
                self.draw_tiles(&stored, width, to, |tile| Pixels::Color(tile));
            }
            CopiedBuffer::Color => {
                let colors = self.read_colors(part)?;
                self.draw_tiles(&colors, width, to, |tile| Pixels::Color(tile));
            }
            CopiedBuffer::Depth => {
                let depths = self.read_depths(part)?;
                self.draw_tiles(&depths, width, to, |tile| Pixels::Depth(tile));
            }
            CopiedBuffer::Stencil | CopiedBuffer::DepthStencil => {
                let values = self.read_stencil(part)?;
                if buffer == CopiedBuffer::DepthStencil {
                    let depths = self.read_depths(part)?;
                    self.draw_tiles(&depths, width, to, |tile| Pixels::BareDepth(tile));
                }
                self.draw_tiles(&values, width, to, |tile| Pixels::Stencil(tile));
            }
        }
        Ok(())
    }

    /// Draws the set bits of a bitmap in the raster colour, with its point `origin` at the raster
    /// position, then moves that position by `advance`. With no `bytes` it only moves.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative size, or if `bytes` is too short.
    pub fn draw_bitmap(
        &mut self,
        [width, height]: [i32; 2],
        origin: [f32; 2],
        advance: [f32; 2],
        bytes: Option<&[u8]>,
    ) -> Result<(), Error> {
        // With no bytes, a negative side is still an error.
        let size =
            if bytes.is_some() { [width, height, 1] } else { [width.min(0), height.min(0), 1] };
        let layout = self.pixel_store.unpack.flat();
        match ClientImage::new(bytes.unwrap_or_default(), size, Encoding::BITMAP, layout) {
            Ok(image) => {
                let read = |row, to: &mut [u8]| image.read_indices(row, to, |bit| bit as u8 * 255);
                let covered = match self.is_recording() {
                    true => {
                        self.copy_for_list(image.size().iter().product(), |_| image.collect(read))?
                    }
                    false => image.collect(read)?,
                };
                let bitmap = Bitmap::new([size[0] as u32, size[1] as u32], covered);
                self.bitmap(&Rc::new(bitmap), origin, advance)
            }
            Err(error) => self.fail_when_run(error),
        }
    }

    pub(super) fn return_accumulated(&mut self, colors: &[[u8; 4]], area: Rect) {
        let to = Destination { corner: [area.x as f32, area.y as f32], zoom: [1.0; 2] };
        self.draw_tiles(colors, area.width as usize, to, |tile| Pixels::Accumulated(tile));
    }

    /// A rectangle starts on the pixel corner nearest to the raster position, as on Mesa.
    fn destination(&self) -> Destination {
        let [x, y, ..] = self.raster.window;
        Destination { corner: [x.round(), y.round()], zoom: self.pixel.zoom }
    }

    /// Draws rows of `width` values, in pieces that the driver's textures can hold.
    fn draw_tiles<T: Copy>(
        &mut self,
        values: &[T],
        width: usize,
        to: Destination,
        pixels: fn(&[T]) -> Pixels,
    ) {
        let most = self.limits().texture_size as usize;
        let height = (MAX_TILE / width.min(most)).min(most);
        for (band, rows) in values.chunks(height * width).enumerate() {
            for left in (0..width).step_by(most) {
                let columns = most.min(width - left);
                let cut: Vec<T>;
                let tile = if columns == width {
                    rows
                } else {
                    cut = rows
                        .chunks(width)
                        .flat_map(|row| &row[left..][..columns])
                        .copied()
                        .collect();
                    &cut
                };
                let [x, y] = to.shifted([left as u32, (band * height) as u32]).corner;
                let [.., z, w] = self.raster.window;
                self.draw_rectangle(PixelRectangle {
                    pixels: pixels(tile),
                    size: [columns as u32, (rows.len() / width) as u32],
                    zoom: to.zoom,
                    at: &RasterPosition { window: [x, y, z, w], ..self.raster },
                });
            }
        }
    }
}

/// A colour index as the framebuffer keeps it.
fn stored_index(index: u32) -> [u8; 4] {
    [index as u8, 0, 0, 255]
}
