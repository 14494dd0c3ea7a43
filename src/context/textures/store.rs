//! Filling a part of a texture image, from a program's memory or from the framebuffer.

use super::compressed::compress;
use super::format::InternalFormat;
use super::image::Slot;
use crate::context::Context;
use crate::context::pixels::{ClientImage, PixelFormat};
use crate::error::Error;
use crate::pipeline::{BaseFormat, Rect, Region, Texels, TextureImage};

/// The part of a rectangle that is in the window. It is read before a texture changes, since
/// reading may fail.
#[derive(Default)]
pub(super) struct Copied {
    offset: [u32; 2],
    size: [u32; 2],
    colors: Vec<[u8; 4]>,
    depths: Vec<f32>,
    stencil: Vec<u8>,
}

impl Context {
    pub(super) fn store_image(&mut self, slot: Slot, origin: [u32; 3], from: &ClientImage) {
        self.submit();
        let region = Region { origin, size: from.size().map(|side| side as u32) };
        let transfer = self.pixel.transfer(&self.pixel_maps);
        let texture = self.textures.bound_mut(self.active_unit, slot.target);
        if let Some(image) = texture.image_mut(slot.face, slot.level) {
            write(
                image,
                region,
                |row, colors| from.read_colors(row, &transfer, colors),
                |row, depths| from.read_depths(row, &transfer, depths),
            );
            if from.format() == PixelFormat::DepthStencil {
                write_stencil(image, region, |row, values| {
                    from.read_stencil(row, &transfer, values)
                });
            }
        }
    }

    /// What a rectangle of the framebuffer has for a texture of this format.
    pub(super) fn read_framebuffer(
        &mut self,
        format: InternalFormat,
        rect: Rect,
    ) -> Result<Copied, Error> {
        let Some((part, offset)) = self.visible_part(rect) else { return Ok(Copied::default()) };
        let mut copied =
            Copied { offset, size: [part.width as u32, part.height as u32], ..Copied::default() };
        let source = source_of(format);
        match source.has_depth() {
            true => copied.depths = self.read_depths(part)?,
            false => copied.colors = self.read_colors(part)?,
        }
        if source.has_stencil() {
            copied.stencil = self.read_stencil(part)?;
        }
        Ok(copied)
    }

    pub(super) fn store_copied(&mut self, slot: Slot, [x, y, z]: [u32; 3], copied: &Copied) {
        let Copied { offset: [dx, dy], size: [width, height], colors, depths, stencil } = copied;
        let region = Region { origin: [x + dx, y + dy, z], size: [*width, *height, 1] };
        let texture = self.textures.bound_mut(self.active_unit, slot.target);
        if let Some(image) = texture.image_mut(slot.face, slot.level).filter(|_| *width > 0) {
            write(image, region, rows_of(colors), rows_of(depths));
            write_stencil(image, region, rows_of(stencil));
        }
    }
}

fn rows_of<T: Copy>(values: &[T]) -> impl Fn(usize, &mut [T]) {
    move |row, to| to.copy_from_slice(&values[row * to.len()..][..to.len()])
}

/// Fills in the rows of a region, with whichever function suits the image.
fn write(
    image: &mut TextureImage,
    region: Region,
    colors: impl Fn(usize, &mut [[u8; 4]]),
    depths: impl Fn(usize, &mut [f32]),
) {
    let format = InternalFormat(image.internal_format);
    for (row, range) in region.rows(image.stored_size()).enumerate() {
        match &mut image.texels {
            Texels::Depth(texels) => depths(row, &mut texels[range]),
            Texels::Color(texels) => {
                colors(row, &mut texels[range.clone()]);
                format.reduce(&mut texels[range]);
            }
        }
    }
    compress(image, region);
    image.mark_changed(region);
}

/// The buffers that a copy into a texture of this format reads.
pub(super) fn source_of(format: InternalFormat) -> PixelFormat {
    match format.base() {
        _ if format.has_stencil() => PixelFormat::DepthStencil,
        Some(BaseFormat::Depth) => PixelFormat::Depth,
        _ => PixelFormat::Rgba,
    }
}

/// Fills in the stencil values of a region, if the image has any.
fn write_stencil(image: &mut TextureImage, region: Region, values: impl Fn(usize, &mut [u8])) {
    if InternalFormat(image.internal_format).has_stencil() {
        region
            .rows(image.stored_size())
            .enumerate()
            .for_each(|(row, range)| values(row, &mut image.stencil[range]));
    }
}
