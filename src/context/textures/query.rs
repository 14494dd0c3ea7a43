//! Reading a texture's images back, and asking about them.

use super::compressed::NOT_COMPRESSED;
use super::format::{ImageShape, ImageTarget, InternalFormat};
use super::image::check_pixels;
use crate::context::pixels::{
    ClientBuffer, Encoding, Luminance, PixelFormat, PixelLayout, from_byte,
};
use crate::context::{Context, Error, Value, allow};
use crate::pipeline::{BaseFormat, Texels, TextureImage};

gl_enum! {
    /// What `glGetTexLevelParameter` can tell about an image.
    #[non_exhaustive]
    pub enum LevelParameter: "a property of an image such as GL_TEXTURE_WIDTH" {
        Width = TEXTURE_WIDTH,
        Height = TEXTURE_HEIGHT,
        Depth = TEXTURE_DEPTH,
        Border = TEXTURE_BORDER,
        InternalFormat = TEXTURE_INTERNAL_FORMAT,
        RedSize = TEXTURE_RED_SIZE,
        GreenSize = TEXTURE_GREEN_SIZE,
        BlueSize = TEXTURE_BLUE_SIZE,
        AlphaSize = TEXTURE_ALPHA_SIZE,
        LuminanceSize = TEXTURE_LUMINANCE_SIZE,
        IntensitySize = TEXTURE_INTENSITY_SIZE,
        DepthSize = TEXTURE_DEPTH_SIZE,
        StencilSize = TEXTURE_STENCIL_SIZE,
        Compressed = TEXTURE_COMPRESSED,
        CompressedImageSize = TEXTURE_COMPRESSED_IMAGE_SIZE,
    }
}

impl Context {
    /// Copies a whole image, with its border, into `bytes`. Luminance and intensity come back as
    /// red. A level with no image writes nothing.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if `bytes` is too short. [`Error::InvalidOperation`] if the format
    /// does not suit the image.
    pub fn get_tex_image(
        &self,
        target: ImageTarget,
        level: i32,
        encoding: Encoding,
        bytes: &mut [u8],
    ) -> Result<(), Error> {
        self.outside_begin_end()?;
        let slot = self.slot(target, level)?;
        encoding.check()?;
        if encoding.format.is_index() {
            return Err(Error::InvalidEnum("a texture cannot be read as indices"));
        }
        let Some(image) = self.image_in(slot) else { return Ok(()) };
        check_pixels(image.format, encoding.format)?;
        let with_stencil = encoding.format == PixelFormat::DepthStencil;
        allow(
            !with_stencil || shape_of(image).format.has_stencil(),
            "the image has no stencil values",
        )?;
        let (size, layout) = (shape_of(image).size, self.pack_layout(target));
        let mut buffer = ClientBuffer::new(bytes, size, encoding, layout)?;
        match (&image.texels, image.format) {
            (Texels::Depth(depths), _) if with_stencil => {
                buffer.write_depth_stencil(depths, &image.stencil)
            }
            (Texels::Depth(depths), _) => buffer.write_components(depths),
            (Texels::Color(colors), BaseFormat::Rgb | BaseFormat::Rgba | BaseFormat::Alpha) => {
                buffer.write_bytes(colors, Luminance::Red);
            }
            (Texels::Color(colors), format) => {
                buffer.write_colors(colors, Luminance::Red, |[red, .., alpha]| {
                    let alpha = if format == BaseFormat::Intensity { 255 } else { alpha };
                    [red, 0, 0, alpha].map(from_byte)
                });
            }
        }
        Ok(())
    }

    /// A property of one image. Sizes are 0 for a level with no image, and for a proxy that would
    /// not fit.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a level that no texture can have.
    pub fn get_tex_level_parameter(
        &self,
        target: ImageTarget,
        level: i32,
        parameter: LevelParameter,
    ) -> Result<Value, Error> {
        use BaseFormat::{Alpha, Depth, Intensity, Luminance, LuminanceAlpha, Rgb, Rgba};
        self.outside_begin_end()?;
        let shape = self.image_shape(target, level)?;
        let base = shape.and_then(|shape| shape.format.base());
        let ImageShape { format, size, border } =
            shape.unwrap_or(ImageShape { format: Rgba.into(), size: [0; 3], border: 0 });
        let bits = |bits, formats: &[BaseFormat]| match base {
            Some(base) if formats.contains(&base) => bits,
            _ => 0,
        };
        let [red, green, blue, alpha] = format.s3tc().map_or([8; 4], |codec| codec.bits());
        Ok(Value::number(match parameter {
            LevelParameter::Width => size[0],
            LevelParameter::Height => size[1],
            LevelParameter::Depth => size[2],
            LevelParameter::Border => border,
            LevelParameter::InternalFormat => format.0 as i32,
            LevelParameter::GreenSize if format.primaries() < 2 => 0,
            LevelParameter::BlueSize if format.primaries() < 3 => 0,
            LevelParameter::RedSize => bits(red, &[Rgb, Rgba]),
            LevelParameter::GreenSize => bits(green, &[Rgb, Rgba]),
            LevelParameter::BlueSize => bits(blue, &[Rgb, Rgba]),
            LevelParameter::AlphaSize => bits(alpha, &[Alpha, LuminanceAlpha, Rgba]),
            LevelParameter::LuminanceSize => bits(8, &[Luminance, LuminanceAlpha]),
            LevelParameter::IntensitySize => bits(8, &[Intensity]),
            LevelParameter::DepthSize => bits(24, &[Depth]),
            LevelParameter::StencilSize => 8 * i32::from(format.has_stencil()),
            LevelParameter::Compressed => format.s3tc().is_some().into(),
            LevelParameter::CompressedImageSize => {
                allow(!target.is_proxy(), "a proxy has no compressed image")?;
                format.compressed_bytes(size).ok_or(NOT_COMPRESSED)? as i32
            }
        }))
    }

    pub(crate) fn image_shape(
        &self,
        target: ImageTarget,
        level: i32,
    ) -> Result<Option<ImageShape>, Error> {
        if target.is_proxy() {
            let level = target.check_level(level, self.limits())?;
            return Ok(self.textures.proxies.get(&(target.texture(), level)).copied());
        }
        Ok(self.image_in(self.slot(target, level)?).map(shape_of))
    }

    pub(crate) fn pack_layout(&self, target: ImageTarget) -> PixelLayout {
        self.pixel_store.pack.for_dimensions(target.texture().dimensions())
    }
}

fn shape_of(image: &TextureImage) -> ImageShape {
    ImageShape {
        format: InternalFormat(image.internal_format),
        size: image.stored_size().map(|side| side as i32),
        border: image.border[0] as i32,
    }
}
