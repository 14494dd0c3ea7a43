//! Compressed images. Each keeps its blocks for the program to read back, and the texels that they
//! decode to for the driver, which so needs no compressed format.

use super::format::{ImageShape, ImageTarget, InternalFormat};
use super::image::{Slot, check_format, check_part, check_size};
use super::s3tc::{Block, S3tc, SIDE};
use crate::allocation;
use crate::context::{Context, Error, allow, require};
use crate::pipeline::{Region, Texels, TextureImage};

pub(super) const NOT_COMPRESSED: Error = Error::InvalidOperation("the image is not compressed");
const TOO_SHORT: Error = Error::InvalidValue("the data is null, or shorter than the image size");

/// What a program gave as a compressed image.
#[derive(Clone, Copy)]
pub(crate) struct CompressedData<'a> {
    /// The size that it stated.
    pub length: i32,
    /// `None` for a null pointer.
    pub bytes: Option<&'a [u8]>,
}

impl InternalFormat {
    /// The length of an image of this size, if the format is a specific compressed one.
    pub(crate) fn compressed_bytes(self, [width, height, _]: [i32; 3]) -> Option<usize> {
        Some(self.s3tc()?.image_bytes([width.try_into().ok()?, height.try_into().ok()?]))
    }
}

impl CompressedData<'_> {
    fn check(self, format: InternalFormat, size: [i32; 3]) -> Result<(), Error> {
        require(
            self.length
                .try_into()
                .is_ok_and(|length| format.compressed_bytes(size) == Some(length)),
            "the image size must be 8 bytes for each block of 4 x 4 texels in DXT1, and 16 in the others",
        )?;
        let is_short = self.bytes.is_some_and(|bytes| bytes.len() < self.length as usize);
        if is_short { Err(TOO_SHORT) } else { Ok(()) }
    }
}

impl Context {
    /// `glCompressedTexImage`. With no bytes the image is blank.
    pub(crate) fn compressed_tex_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        shape: ImageShape,
        data: CompressedData,
    ) -> Result<(), Error> {
        let check = move |context: &Self, data: CompressedData| {
            check_specific(target, shape.format)?;
            let level = context.check_shape(target, level, shape)?;
            check_format(target, shape)?;
            data.check(shape.format, shape.size).map(|()| level)
        };
        if target.is_proxy() {
            self.outside_begin_end()?;
            self.set_proxy(target, check(self, data)?, shape);
            return Ok(());
        }
        self.with_compressed(data, move |context, data| {
            let slot = context.define(target, check(context, data)?, shape)?;
            if let Some(bytes) = data.bytes {
                context.store_blocks(slot, [0; 3], shape.size, bytes);
            }
            context.image_changed(slot)
        })
    }

    /// `glCompressedTexSubImage`.
    pub(crate) fn compressed_tex_sub_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        [offset, size]: [[i32; 3]; 2],
        format: InternalFormat,
        data: CompressedData,
    ) -> Result<(), Error> {
        self.with_compressed(data, move |context, data| {
            check_specific(target, format)?;
            let slot = context.slot(target, level)?;
            check_size(size)?;
            data.check(format, size)?;
            let old = context.image_to_change(slot)?;
            allow(old.internal_format == format.0, "the format is not that of the image")?;
            let origin = check_part(old, offset, size)?;
            if data.length > 0 {
                context.store_blocks(slot, origin, size, data.bytes.ok_or(TOO_SHORT)?);
            }
            context.image_changed(slot)
        })
    }

    /// What `glGetCompressedTexImage` gives.
    pub(crate) fn compressed_blocks(
        &self,
        target: ImageTarget,
        level: i32,
    ) -> Result<&[u8], Error> {
        self.outside_begin_end()?;
        let image = self.image_in(self.slot(target, level)?);
        let image = image.filter(|image| InternalFormat(image.internal_format).s3tc().is_some());
        Ok(&image.ok_or(NOT_COMPRESSED)?.blocks)
    }

    /// Runs a command that takes compressed data, or records it with a copy of the data.
    fn with_compressed(
        &mut self,
        data: CompressedData,
        command: impl Fn(&mut Self, CompressedData) -> Result<(), Error> + 'static,
    ) -> Result<(), Error> {
        if !self.is_recording() {
            self.outside_begin_end()?;
            return command(self, data);
        }
        let (length, bytes) = (data.length, data.bytes.map_or(0, <[u8]>::len));
        let copy = self.copy_for_list(bytes, |_| data.bytes.map(allocation::copied).transpose())?;
        self.record(bytes, move |context| {
            context.outside_begin_end()?;
            command(context, CompressedData { length, bytes: copy.as_deref() })
        })
    }

    fn store_blocks(&mut self, slot: Slot, origin: [u32; 3], size: [i32; 3], mut bytes: &[u8]) {
        self.submit();
        let texture = self.textures.bound_mut(self.active_unit, slot.target);
        if let Some(image) = texture.image_mut(slot.face, slot.level) {
            let region = Region { origin, size: size.map(|side| side as u32) };
            replace_blocks(image, region, |_, _, block| {
                let given;
                (given, bytes) = bytes.split_at(block.len());
                block.copy_from_slice(given);
            });
            image.mark_changed(region);
        }
    }
}

fn check_specific(target: ImageTarget, format: InternalFormat) -> Result<(), Error> {
    match format.s3tc() {
        Some(_) => target.check_compressible(),
        None => {
            Err(Error::InvalidEnum("the format is not a specific compressed one, such as DXT1"))
        }
    }
}

/// Compresses what was written to a region, if the image is a compressed one.
pub(super) fn compress(image: &mut TextureImage, region: Region) {
    replace_blocks(image, region, |codec, texels, block| codec.encode(texels, block));
}

/// Has `fill` write each block that a region touches, given its present texels, and decodes it.
fn replace_blocks(
    image: &mut TextureImage,
    region: Region,
    mut fill: impl FnMut(S3tc, &Block, &mut [u8]),
) {
    let (Some(codec), Texels::Color(texels), false) =
        (InternalFormat(image.internal_format).s3tc(), &mut image.texels, region.size.contains(&0))
    else {
        return;
    };
    let ([width, height, _], length) = (image.size.map(|side| side as usize), codec.block_bytes());
    let [columns, rows] = [0, 1].map(|axis| {
        let start = region.origin[axis] as usize;
        start / SIDE..(start + region.size[axis] as usize).div_ceil(SIDE)
    });
    for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
        // A block that reaches past the image repeats the last row and column.
        let places: [usize; SIDE * SIDE] = std::array::from_fn(|i| {
            (row * SIDE + i / SIDE).min(height - 1) * width
                + (column * SIDE + i % SIDE).min(width - 1)
        });
        let block = &mut image.blocks[(row * width.div_ceil(SIDE) + column) * length..][..length];
        fill(codec, &places.map(|place| texels[place]), block);
        // Backwards, so that a texel inside the image is written after those that repeat it.
        for (place, texel) in places.into_iter().zip(codec.decode(block)).rev() {
            texels[place] = texel;
        }
    }
}
