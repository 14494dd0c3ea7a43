//! Internal formats, and the targets that images are given to.

use super::s3tc::S3tc;
use crate::allocation;
use crate::context::{Error, require};
use crate::gl::{self, GlEnum};
use crate::pipeline::{BaseFormat, Texels, TextureImage, TextureTarget};
use crate::render::Limits;

/// The `internalformat` of a texture image: a count of components from 1 to 4, or an enumerant
/// such as `GL_RGB8`. It chooses the components; each is kept in eight bits, and depth in 32.
/// An sRGB format also has them decoded when they are sampled, and an S3TC one compresses them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InternalFormat(pub u32);

impl From<BaseFormat> for InternalFormat {
    fn from(format: BaseFormat) -> Self {
        Self(format.to_gl())
    }
}

impl InternalFormat {
    pub(super) fn base(self) -> Option<BaseFormat> {
        Some(match self.0 {
            gl::ALPHA4..=gl::ALPHA16 | gl::COMPRESSED_ALPHA => BaseFormat::Alpha,
            1 | gl::LUMINANCE4..=gl::LUMINANCE16 | gl::COMPRESSED_LUMINANCE => {
                BaseFormat::Luminance
            }
            2
            | gl::LUMINANCE4_ALPHA4..=gl::LUMINANCE16_ALPHA16
            | gl::COMPRESSED_LUMINANCE_ALPHA => BaseFormat::LuminanceAlpha,
            gl::INTENSITY4..=gl::INTENSITY16 | gl::COMPRESSED_INTENSITY => BaseFormat::Intensity,
            3 | gl::R3_G3_B2 | gl::RGB4..=gl::RGB16 | gl::COMPRESSED_RGB => BaseFormat::Rgb,
            4 | gl::RGBA2..=gl::RGBA16 | gl::COMPRESSED_RGBA => BaseFormat::Rgba,
            gl::DEPTH_COMPONENT16..=gl::DEPTH_COMPONENT32 => BaseFormat::Depth,
            // Formats of GL 3.0 that programs written for the fixed pipeline also use.
            gl::RED | gl::R8 | gl::RG | gl::RG8 | gl::RGB16F | gl::RGB32F => BaseFormat::Rgb,
            gl::RGBA16F | gl::RGBA32F => BaseFormat::Rgba,
            gl::SRGB | gl::SRGB8 | gl::COMPRESSED_SRGB => BaseFormat::Rgb,
            gl::SRGB_ALPHA | gl::SRGB8_ALPHA8 | gl::COMPRESSED_SRGB_ALPHA => BaseFormat::Rgba,
            gl::SLUMINANCE | gl::SLUMINANCE8 | gl::COMPRESSED_SLUMINANCE => BaseFormat::Luminance,
            gl::SLUMINANCE_ALPHA | gl::SLUMINANCE8_ALPHA8 | gl::COMPRESSED_SLUMINANCE_ALPHA => {
                BaseFormat::LuminanceAlpha
            }
            _ if self.s3tc() == Some(S3tc::Dxt1) => BaseFormat::Rgb,
            _ if self.s3tc().is_some() => BaseFormat::Rgba,
            _ if self.has_stencil() => BaseFormat::Depth,
            other => return BaseFormat::from_gl(other),
        })
    }

    /// How many of red, green and blue a colour format has. The others are zero.
    pub(super) fn primaries(self) -> usize {
        match self.0 {
            gl::RED | gl::R8 => 1,
            gl::RG | gl::RG8 => 2,
            _ => 3,
        }
    }

    pub(super) fn has_stencil(self) -> bool {
        matches!(self.0, gl::DEPTH_STENCIL | gl::DEPTH24_STENCIL8)
    }

    pub(super) fn s3tc(self) -> Option<S3tc> {
        Some(match self.0 {
            gl::COMPRESSED_RGB_S3TC_DXT1_EXT | gl::COMPRESSED_SRGB_S3TC_DXT1_EXT => S3tc::Dxt1,
            gl::COMPRESSED_RGBA_S3TC_DXT1_EXT | gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT => {
                S3tc::Dxt1Alpha
            }
            gl::COMPRESSED_RGBA_S3TC_DXT3_EXT | gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT => {
                S3tc::Dxt3
            }
            gl::COMPRESSED_RGBA_S3TC_DXT5_EXT | gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT => {
                S3tc::Dxt5
            }
            _ => return None,
        })
    }

    /// A generic compressed format becomes its base format: compressing would save nothing here.
    pub(super) fn uncompressed(self) -> Self {
        match (self.0, self.base()) {
            (gl::COMPRESSED_ALPHA..=gl::COMPRESSED_RGBA, Some(base)) => base.into(),
            (gl::COMPRESSED_SRGB, _) => Self(gl::SRGB),
            (gl::COMPRESSED_SRGB_ALPHA, _) => Self(gl::SRGB_ALPHA),
            (gl::COMPRESSED_SLUMINANCE, _) => Self(gl::SLUMINANCE),
            (gl::COMPRESSED_SLUMINANCE_ALPHA, _) => Self(gl::SLUMINANCE_ALPHA),
            _ => self,
        }
    }

    /// An image of this format, with room for all that the format keeps beside its texels.
    pub(super) fn image(
        self,
        base: BaseFormat,
        [size, border]: [[u32; 3]; 2],
        texels: Texels,
    ) -> Result<TextureImage, Error> {
        let mut image = TextureImage::new(size, border, base, self.0, texels);
        if self.has_stencil() {
            image.stencil = allocation::zeroed(image.bytes() / 4)?;
        }
        if let Some(length) = self.compressed_bytes(size.map(|side| side as i32)) {
            image.blocks = allocation::zeroed(length)?;
        }
        Ok(image)
    }

    /// Keeps the components of colours that the format has, as a shader should read them.
    pub(super) fn reduce(self, colors: &mut [[u8; 4]]) {
        fn each(colors: &mut [[u8; 4]], change: impl Fn([u8; 4]) -> [u8; 4]) {
            colors.iter_mut().for_each(|color| *color = change(*color));
        }
        match self.base() {
            _ if self.primaries() == 1 => each(colors, |[r, ..]| [r, 0, 0, 255]),
            _ if self.primaries() == 2 => each(colors, |[r, g, ..]| [r, g, 0, 255]),
            Some(BaseFormat::Alpha) => each(colors, |[.., a]| [0, 0, 0, a]),
            Some(BaseFormat::Luminance) => each(colors, |[l, ..]| [l, l, l, 255]),
            Some(BaseFormat::LuminanceAlpha) => each(colors, |[l, .., a]| [l, l, l, a]),
            Some(BaseFormat::Intensity) => each(colors, |[i, ..]| [i; 4]),
            Some(BaseFormat::Rgb) => each(colors, |[r, g, b, _]| [r, g, b, 255]),
            _ => {}
        }
    }
}

/// What a texture image is to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageShape {
    /// The components to keep.
    pub format: InternalFormat,
    /// Width, height and depth, with the border. Dimensions that the target lacks are 1.
    pub size: [i32; 3],
    /// 0 or 1.
    pub border: i32,
}

gl_enum! {
    /// Where a texture image goes: a bound texture, a face of the bound cube map, or a proxy,
    /// which only says whether the image would fit.
    #[non_exhaustive]
    pub enum ImageTarget: "a target for texture images such as GL_TEXTURE_2D" {
        D1 = TEXTURE_1D,
        D2 = TEXTURE_2D,
        Rectangle = TEXTURE_RECTANGLE,
        D3 = TEXTURE_3D,
        PositiveX = TEXTURE_CUBE_MAP_POSITIVE_X,
        NegativeX = TEXTURE_CUBE_MAP_NEGATIVE_X,
        PositiveY = TEXTURE_CUBE_MAP_POSITIVE_Y,
        NegativeY = TEXTURE_CUBE_MAP_NEGATIVE_Y,
        PositiveZ = TEXTURE_CUBE_MAP_POSITIVE_Z,
        NegativeZ = TEXTURE_CUBE_MAP_NEGATIVE_Z,
        Proxy1D = PROXY_TEXTURE_1D,
        Proxy2D = PROXY_TEXTURE_2D,
        ProxyRectangle = PROXY_TEXTURE_RECTANGLE,
        Proxy3D = PROXY_TEXTURE_3D,
        ProxyCubeMap = PROXY_TEXTURE_CUBE_MAP,
    }
}

impl ImageTarget {
    /// The target of a call whose name says how many dimensions it has.
    pub(crate) fn parse(value: u32, dimensions: usize) -> Result<Self, Error> {
        Self::from_gl(value)
            .filter(|target| target.texture().dimensions() == dimensions)
            .ok_or(Error::InvalidEnum("the target does not suit this call's number of dimensions"))
    }

    pub(crate) fn texture(self) -> TextureTarget {
        match self {
            Self::D1 | Self::Proxy1D => TextureTarget::D1,
            Self::D2 | Self::Proxy2D => TextureTarget::D2,
            Self::Rectangle | Self::ProxyRectangle => TextureTarget::Rectangle,
            Self::D3 | Self::Proxy3D => TextureTarget::D3,
            _ => TextureTarget::CubeMap,
        }
    }

    pub(crate) fn is_proxy(self) -> bool {
        matches!(
            self,
            Self::Proxy1D
                | Self::Proxy2D
                | Self::ProxyRectangle
                | Self::Proxy3D
                | Self::ProxyCubeMap
        )
    }

    pub(crate) fn check_compressible(self) -> Result<(), Error> {
        match self.texture() {
            TextureTarget::D2 | TextureTarget::CubeMap => Ok(()),
            _ => Err(Error::InvalidEnum("only 2D textures and cube maps take S3TC formats")),
        }
    }

    /// The index among the texture's faces, or an error for a proxy, which has no texels.
    pub(super) fn face(self) -> Result<usize, Error> {
        match self {
            _ if self.is_proxy() => Err(Error::InvalidEnum("a proxy has no texels")),
            Self::D1 | Self::D2 | Self::Rectangle | Self::D3 => Ok(0),
            _ => Ok(self as usize - Self::PositiveX as usize),
        }
    }

    /// The longest side of level 0, without its border.
    pub(crate) fn largest_side(self, limits: Limits) -> u32 {
        match self.texture() {
            TextureTarget::D1 | TextureTarget::D2 | TextureTarget::Rectangle => limits.texture_size,
            TextureTarget::D3 => limits.texture_3d_size,
            TextureTarget::CubeMap => limits.cube_map_size,
        }
    }

    pub(super) fn check_level(self, level: i32, limits: Limits) -> Result<usize, Error> {
        let has_mipmaps = self.texture() != TextureTarget::Rectangle;
        let last = if has_mipmaps { self.largest_side(limits).ilog2() as i32 } else { 0 };
        require((0..=last).contains(&level), "the level is negative, or beyond the last mipmap")?;
        Ok(level as usize)
    }
}
