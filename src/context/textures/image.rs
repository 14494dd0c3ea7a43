//! Giving textures their images, from a program's memory or from the framebuffer.

use super::format::{ImageShape, ImageTarget, InternalFormat};
use super::s3tc::{S3tc, SIDE};
use super::store::source_of;
use crate::allocation;
use crate::context::pixels::{ClientImage, Encoding, PixelFormat, PixelLayout, Unpacked};
use crate::context::{Context, Error, allow, require};
use crate::pipeline::{BaseFormat, Rect, Texels, TextureImage, TextureTarget};

/// The most bytes in all of a context's texture images, at four bytes a texel.
const MAX_MEMORY: usize = 1 << 30;
const NO_ROOM: Error = Error::OutOfMemory("all textures together would take more than 1 GiB");

/// One image of the active unit's textures.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub target: TextureTarget,
    pub face: usize,
    pub level: usize,
}

impl Context {
    /// Gives a level of the bound texture a new image, bottom row first, or a black and
    /// transparent one if there are no `bytes`. Its sides need not be powers of two.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a bad level, format or border, a side beyond
    /// `GL_MAX_TEXTURE_SIZE`, or `bytes` that are too few. [`Error::InvalidOperation`] for depths
    /// in a colour texture or the reverse. [`Error::OutOfMemory`] past 1 GiB of textures.
    pub fn tex_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        shape: ImageShape,
        encoding: Encoding,
        bytes: Option<&[u8]>,
    ) -> Result<(), Error> {
        let layout = self.unpack_layout(target);
        let image = bytes.map(|bytes| ClientImage::new(bytes, shape.size, encoding, layout));
        self.tex_image_unpacked(target, level, shape, encoding, image)
    }

    /// [`Self::tex_image`] for an image that does not follow `glPixelStore`.
    pub(crate) fn tex_image_from(
        &mut self,
        target: ImageTarget,
        level: i32,
        shape: ImageShape,
        image: &ClientImage,
    ) -> Result<(), Error> {
        self.tex_image_unpacked(target, level, shape, image.encoding(), Some(Ok(image.borrowed())))
    }

    fn tex_image_unpacked(
        &mut self,
        target: ImageTarget,
        level: i32,
        shape: ImageShape,
        encoding: Encoding,
        image: Option<Unpacked>,
    ) -> Result<(), Error> {
        let check = move |context: &Self| {
            let level = context.check_shape(target, level, shape)?;
            encoding.check()?;
            check_pixels(check_format(target, shape)?, encoding.format)?;
            Ok(level)
        };
        if target.is_proxy() {
            // A proxy is a question, so it is answered at once, also while a list is open.
            self.outside_begin_end()?;
            self.set_proxy(target, check(self)?, shape);
            return Ok(());
        }
        self.with_image(image, move |context, image| {
            let level = check(context)?;
            context.blank_size(target, level, shape)?;
            let image = image.transpose()?;
            let slot = context.define(target, level, shape)?;
            if let Some(image) = image {
                context.store_image(slot, [0; 3], &image);
            }
            context.image_changed(slot)
        })
    }

    /// Replaces a part of an image. The offset of a border is -1.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if the part does not lie inside the image.
    /// [`Error::InvalidOperation`] if the level has no image, or as [`Self::tex_image`].
    pub fn tex_sub_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        offset: [i32; 3],
        size: [i32; 3],
        encoding: Encoding,
        bytes: &[u8],
    ) -> Result<(), Error> {
        let image = ClientImage::new(bytes, size, encoding, self.unpack_layout(target));
        self.with_image(Some(image), move |context, image| {
            let slot = context.slot(target, level)?;
            check_size(size)?;
            let old = context.image_to_change(slot)?;
            encoding.check()?;
            check_pixels(old.format, encoding.format)?;
            let origin = check_part(old, offset, size)?;
            if let Some(image) = image {
                context.store_image(slot, origin, &image?);
            }
            context.image_changed(slot)
        })
    }

    /// Gives a level of a 1D or 2D texture or of a cube map's face a new image from the
    /// framebuffer. For 1D, the rectangle is one pixel high.
    ///
    /// # Errors
    /// As [`Self::tex_image`] and [`Self::read_pixels`], except that a format that is unknown or
    /// a count of components is [`Error::InvalidEnum`].
    pub fn copy_tex_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        format: InternalFormat,
        rect: Rect,
        border: i32,
    ) -> Result<(), Error> {
        listed!(self.copy_tex_image(target, level, format, rect, border));
        target.face()?;
        let shape = ImageShape { format, size: [rect.width, rect.height, 1], border };
        let level = self.check_shape(target, level, shape)?;
        if format.0 <= 4 || format.base().is_none() {
            return Err(Error::InvalidEnum("the internal format must be one such as GL_RGBA"));
        }
        check_format(target, shape)?;
        self.check_readable(source_of(format))?;
        self.blank_size(target, level, shape)?;
        let copied = self.read_framebuffer(format, rect)?;
        let slot = self.define(target, level, shape)?;
        self.store_copied(slot, [0; 3], &copied);
        self.image_changed(slot)
    }

    /// Replaces a part of an image from the framebuffer. Texels whose pixels lie outside the
    /// window stay as they are.
    ///
    /// # Errors
    /// As [`Self::tex_sub_image`] and [`Self::read_pixels`].
    pub fn copy_tex_sub_image(
        &mut self,
        target: ImageTarget,
        level: i32,
        offset: [i32; 3],
        rect: Rect,
    ) -> Result<(), Error> {
        listed!(self.copy_tex_sub_image(target, level, offset, rect));
        let (slot, size) = (self.slot(target, level)?, [rect.width, rect.height, 1]);
        let old = self.image_to_change(slot)?;
        check_size(size)?;
        let origin = check_part(old, offset, size)?;
        let format = InternalFormat(old.internal_format);
        self.check_readable(source_of(format))?;
        let copied = self.read_framebuffer(format, rect)?;
        self.store_copied(slot, origin, &copied);
        self.image_changed(slot)
    }

    pub(super) fn set_proxy(&mut self, target: ImageTarget, level: usize, shape: ImageShape) {
        let key = (target.texture(), level);
        let shape = ImageShape { format: shape.format.uncompressed(), ..shape };
        match self.blank_size(target, level, shape) {
            Ok(_) => self.textures.proxies.insert(key, shape),
            Err(_) => self.textures.proxies.remove(&key),
        };
    }

    pub(crate) fn unpack_layout(&self, target: ImageTarget) -> PixelLayout {
        self.pixel_store.unpack.for_dimensions(target.texture().dimensions())
    }

    pub(super) fn slot(&self, target: ImageTarget, level: i32) -> Result<Slot, Error> {
        let face = target.face()?;
        let level = target.check_level(level, self.limits())?;
        Ok(Slot { target: target.texture(), face, level })
    }

    pub(super) fn image_in(&self, slot: Slot) -> Option<&TextureImage> {
        self.bound_texture(slot.target).image(slot.face, slot.level)
    }

    pub(super) fn image_to_change(&self, slot: Slot) -> Result<&TextureImage, Error> {
        self.image_in(slot).ok_or(Error::InvalidOperation("the level has no image yet"))
    }

    /// The rules that are errors even for a proxy. Gives the level.
    pub(super) fn check_shape(
        &self,
        target: ImageTarget,
        level: i32,
        shape: ImageShape,
    ) -> Result<usize, Error> {
        let level = target.check_level(level, self.limits())?;
        require(matches!(shape.border, 0 | 1), "the border must be 0 or 1")?;
        require(
            shape.border == 0 || target.texture() != TextureTarget::Rectangle,
            "a rectangle texture has no border",
        )?;
        check_size(shape.size)?;
        let unused = &shape.size[target.texture().dimensions()..];
        require(
            unused.iter().all(|&side| side == 1),
            "a dimension that the target lacks must be 1",
        )?;
        Ok(level)
    }

    /// The size and the border of an image that would fit.
    fn blank_size(
        &self,
        target: ImageTarget,
        level: usize,
        shape: ImageShape,
    ) -> Result<([u32; 3], [u32; 3]), Error> {
        let (kind, largest) = (target.texture(), target.largest_side(self.limits()) >> level);
        let border = [0, 1, 2].map(|axis| if axis < kind.dimensions() { shape.border } else { 0 });
        let size = [0, 1, 2].map(|axis| shape.size[axis] - 2 * border[axis]);
        require(size.iter().all(|&side| side >= 0), "the size must include the border")?;
        require(
            size.iter().all(|&side| side as u32 <= largest),
            "a side is longer than the largest texture size allows at this level",
        )?;
        require(kind != TextureTarget::CubeMap || size[0] == size[1], "a face must be square")?;
        let faces = if target == ImageTarget::ProxyCubeMap { 6 } else { 1 };
        if shape.size.iter().fold(4 * faces, |bytes, &side| bytes * side as u64) > MAX_MEMORY as u64
        {
            return Err(NO_ROOM);
        }
        Ok((size.map(|side| side as u32), border.map(|side| side as u32)))
    }

    /// Puts a blank image into a level.
    pub(super) fn define(
        &mut self,
        target: ImageTarget,
        level: usize,
        shape: ImageShape,
    ) -> Result<Slot, Error> {
        let (size, border) = self.blank_size(target, level, shape)?;
        let slot = Slot { target: target.texture(), face: target.face()?, level };
        let (format, count) = (shape.format.uncompressed(), shape.size.iter().product::<i32>());
        let base = check_format(target, shape)?;
        self.check_room(4 * count as usize, self.image_in(slot).map_or(0, TextureImage::bytes))?;
        // A DXT1 block of zeros is opaque.
        let is_opaque = format.s3tc().is_some_and(S3tc::is_dxt1);
        let texels = Texels::blank(if is_opaque { BaseFormat::Rgb } else { base }, count as usize)?;
        self.put_image(slot, format.image(base, [size, border], texels)?);
        Ok(slot)
    }

    /// Whether images of `added` bytes may take the place of ones of `freed` bytes.
    pub(super) fn check_room(&self, added: usize, freed: usize) -> Result<(), Error> {
        if self.textures.memory - freed + added > MAX_MEMORY {
            return Err(NO_ROOM);
        }
        allocation::check_kept(added + size_of::<TextureImage>())
    }

    pub(super) fn put_image(&mut self, slot: Slot, image: TextureImage) {
        self.submit();
        self.textures.memory += image.bytes();
        let levels = &mut self.textures.bound_mut(self.active_unit, slot.target).faces[slot.face];
        levels.resize_with(levels.len().max(slot.level + 1), || None);
        let old = levels[slot.level].replace(image);
        self.textures.memory -= old.map_or(0, |old| old.bytes());
    }
}

pub(super) fn check_size(size: [i32; 3]) -> Result<(), Error> {
    require(size.iter().all(|&side| side >= 0), "a size must not be negative")
}

pub(super) fn check_format(target: ImageTarget, shape: ImageShape) -> Result<BaseFormat, Error> {
    let base = shape
        .format
        .base()
        .ok_or(Error::InvalidValue("the internal format must be 1 to 4, or one such as GL_RGBA"))?;
    allow(
        base != BaseFormat::Depth
            || !matches!(target.texture(), TextureTarget::D3 | TextureTarget::CubeMap),
        "3D textures and cube maps hold no depths",
    )?;
    if shape.format.s3tc().is_some() {
        target.check_compressible()?;
        allow(shape.border == 0, "a compressed image has no border")?;
    }
    Ok(base)
}

/// Whether a texture can take or give pixels of this format.
pub(super) fn check_pixels(texture: BaseFormat, pixels: PixelFormat) -> Result<(), Error> {
    allow(pixels != PixelFormat::StencilIndex, "a texture does not hold stencil indices alone")?;
    allow(
        (texture == BaseFormat::Depth) == pixels.has_depth(),
        "GL_DEPTH_COMPONENT pixels go with depth textures, and only with them",
    )
}

/// Where a part starts among the stored texels.
pub(super) fn check_part(
    image: &TextureImage,
    offset: [i32; 3],
    size: [i32; 3],
) -> Result<[u32; 3], Error> {
    let origin = [0, 1, 2].map(|axis| i64::from(offset[axis]) + i64::from(image.border[axis]));
    let fits = |axis: usize| {
        origin[axis] >= 0
            && origin[axis] + i64::from(size[axis]) <= image.stored_size()[axis].into()
    };
    require((0..3).all(fits), "the part does not lie inside the image")?;
    let has_whole_blocks = |axis: usize| {
        let [start, length] = [offset[axis], size[axis]].map(|texels| texels as usize);
        start.is_multiple_of(SIDE)
            && (length.is_multiple_of(SIDE) || start + length == image.size[axis] as usize)
    };
    allow(
        InternalFormat(image.internal_format).s3tc().is_none() || (0..2).all(has_whole_blocks),
        "a part of a compressed image must consist of whole blocks of 4 x 4 texels",
    )?;
    Ok(origin.map(|start| start as u32))
}
