//! Filling a part of a texture image, from a program's memory or from the framebuffer.

use super::format::InternalFormat;
use super::image::Slot;
use crate::context::Context;
use crate::context::pixels::{ClientImage, PixelFormat};
use crate::pipeline::{BaseFormat, Rect, Region, Texels, TextureImage};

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

    pub(super) fn store_framebuffer(&mut self, slot: Slot, [x, y, z]: [u32; 3], rect: Rect) {
        let Some((part, [dx, dy])) = self.visible_part(rect) else { return };
        let source =
            self.image_in(slot).map(|image| source_of(InternalFormat(image.internal_format)));
        let (colors, depths, stencil) = match source {
            Some(PixelFormat::DepthStencil) => {
                (vec![], self.read_depths(part), self.read_stencil(part))
            }
            Some(PixelFormat::Depth) => (vec![], self.read_depths(part), vec![]),
            _ => (self.read_colors(part), vec![], vec![]),
        };
        let region = Region {
            origin: [x + dx, y + dy, z],
            size: [part.width as u32, part.height as u32, 1],
        };
        let texture = self.textures.bound_mut(self.active_unit, slot.target);
        if let Some(image) = texture.image_mut(slot.face, slot.level) {
            write(image, region, rows_of(&colors), rows_of(&depths));
            write_stencil(image, region, rows_of(&stencil));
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
        image.stencil.resize(image.bytes() / 4, 0);
        region
            .rows(image.stored_size())
            .enumerate()
            .for_each(|(row, range)| values(row, &mut image.stencil[range]));
    }
}
