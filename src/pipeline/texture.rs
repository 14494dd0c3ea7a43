//! A texture object: its images and how it is sampled.

use std::ops::RangeInclusive;

use super::{Comparison, Identity, MAX_TEXTURE_UNITS, TextureImage};

gl_enum! {
    /// The kind of a texture.
    #[non_exhaustive]
    pub enum TextureTarget: "a texture target such as GL_TEXTURE_2D" {
        D1 = TEXTURE_1D,
        D2 = TEXTURE_2D,
        Rectangle = TEXTURE_RECTANGLE,
        D3 = TEXTURE_3D,
        CubeMap = TEXTURE_CUBE_MAP,
    }
}

impl TextureTarget {
    /// In the order of [`Self::index`].
    pub(crate) const ALL: [Self; 5] =
        [Self::D1, Self::D2, Self::Rectangle, Self::D3, Self::CubeMap];

    /// Those of one image.
    pub(crate) fn dimensions(self) -> usize {
        match self {
            Self::D1 => 1,
            Self::D2 | Self::Rectangle | Self::CubeMap => 2,
            Self::D3 => 3,
        }
    }

    /// Rises with the priority that the target has when several are enabled.
    pub(crate) fn index(self) -> usize {
        match self {
            Self::D1 => 0,
            Self::D2 => 1,
            Self::Rectangle => 2,
            Self::D3 => 3,
            Self::CubeMap => 4,
        }
    }
}

gl_enum! {
    /// The components that a texture has.
    #[non_exhaustive]
    pub enum BaseFormat: "a base format such as GL_RGBA" {
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Intensity = INTENSITY,
        Rgb = RGB,
        Rgba = RGBA,
        Depth = DEPTH_COMPONENT,
    }
}

gl_enum! {
    /// How texels and mipmap levels are blended.
    pub enum Filter: "a texture filter such as GL_LINEAR" {
        Nearest = NEAREST,
        Linear = LINEAR,
        NearestMipmapNearest = NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR,
    }
}

impl Filter {
    pub(crate) fn uses_mipmaps(self) -> bool {
        !matches!(self, Self::Nearest | Self::Linear)
    }
}

gl_enum! {
    /// What a coordinate outside 0 to 1 reads.
    #[non_exhaustive]
    pub enum Wrap: "a wrap mode such as GL_REPEAT" {
        Repeat = REPEAT,
        MirroredRepeat = MIRRORED_REPEAT,
        Clamp = CLAMP,
        ClampToEdge = CLAMP_TO_EDGE,
        ClampToBorder = CLAMP_TO_BORDER,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampler {
    pub min_filter: Filter,
    pub mag_filter: Filter,
    pub wrap: [Wrap; 3],
    pub border_color: [f32; 4],
    pub min_lod: f32,
    pub max_lod: f32,
    pub lod_bias: f32,
    pub max_anisotropy: f32,
    pub base_level: u32,
    pub max_level: u32,
    /// Whether a depth texture is compared with r.
    pub compare: bool,
    pub compare_function: Comparison,
    /// What a depth texture counts as: luminance, intensity or alpha.
    pub depth_mode: BaseFormat,
    pub priority: f32,
    pub generate_mipmap: bool,
}

impl Default for Sampler {
    fn default() -> Self {
        Self {
            min_filter: Filter::NearestMipmapLinear,
            mag_filter: Filter::Linear,
            wrap: [Wrap::Repeat; 3],
            border_color: [0.0; 4],
            min_lod: -1000.0,
            max_lod: 1000.0,
            lod_bias: 0.0,
            max_anisotropy: 1.0,
            base_level: 0,
            max_level: 1000,
            compare: false,
            compare_function: Comparison::LessOrEqual,
            depth_mode: BaseFormat::Luminance,
            priority: 1.0,
            generate_mipmap: false,
        }
    }
}

#[derive(Debug)]
pub struct Texture {
    pub identity: Identity,
    pub target: TextureTarget,
    pub sampler: Sampler,
    /// The levels of each face: six faces for a cube map, one otherwise.
    pub faces: Vec<Vec<Option<TextureImage>>>,
}

/// Why a texture cannot be sampled, so that its unit draws untextured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Incomplete {
    /// The base level has no image, or an empty one.
    NoImage,
    /// A cube map's faces are missing, or differ in size or format.
    UnequalFaces,
    /// The filter reads mipmaps, and this level is missing or does not fit the base level.
    Mipmap(usize),
}

impl Texture {
    pub fn new(target: TextureTarget) -> Self {
        let faces = vec![Vec::new(); if target == TextureTarget::CubeMap { 6 } else { 1 }];
        let mut sampler = Sampler::default();
        if target == TextureTarget::Rectangle {
            (sampler.min_filter, sampler.wrap) = (Filter::Linear, [Wrap::ClampToEdge; 3]);
        }
        Self { identity: Identity::default(), target, sampler, faces }
    }

    pub fn image(&self, face: usize, level: usize) -> Option<&TextureImage> {
        self.faces.get(face)?.get(level)?.as_ref()
    }

    pub fn image_mut(&mut self, face: usize, level: usize) -> Option<&mut TextureImage> {
        self.faces.get_mut(face)?.get_mut(level)?.as_mut()
    }

    pub fn bytes(&self) -> usize {
        self.faces.iter().flatten().flatten().map(TextureImage::bytes).sum()
    }

    /// The base level of the first face, if all faces have one like it.
    pub fn base_image(&self) -> Result<&TextureImage, Incomplete> {
        let level = self.sampler.base_level as usize;
        let base = self
            .image(0, level)
            .filter(|image| !image.size.contains(&0))
            .ok_or(Incomplete::NoImage)?;
        if self.has_mipmap(base, 0) { Ok(base) } else { Err(Incomplete::UnequalFaces) }
    }

    /// Whether every face has the image that belongs so many levels after the base. Sized formats
    /// count as their base format, which is how they are kept, but sRGB ones stand apart.
    fn has_mipmap(&self, base: &TextureImage, steps: usize) -> bool {
        let level = self.sampler.base_level as usize + steps;
        let wanted = (base.size_above(steps), base.format, base.border, base.is_srgb());
        (0..self.faces.len()).all(|face| {
            self.image(face, level).is_some_and(|image| {
                (image.size, image.format, image.border, image.is_srgb()) == wanted
            })
        })
    }

    /// The texture as a unit samples it.
    pub fn complete(&self) -> Result<ActiveTexture<'_>, Incomplete> {
        let base = self.base_image()?;
        let first = self.sampler.base_level as usize;
        let mut last = first;
        if self.sampler.min_filter.uses_mipmaps() {
            let halvings = base.size.into_iter().max().map_or(0, u32::ilog2) as usize;
            last = (first + halvings).min(self.sampler.max_level as usize);
            if last < first {
                return Err(Incomplete::Mipmap(last));
            }
            if let Some(level) =
                (first + 1..=last).find(|level| !self.has_mipmap(base, level - first))
            {
                return Err(Incomplete::Mipmap(level));
            }
        }
        Ok(ActiveTexture { texture: self, levels: first..=last, format: base.format })
    }
}

/// A complete texture, as a unit samples it.
#[derive(Clone, Debug)]
pub struct ActiveTexture<'a> {
    pub texture: &'a Texture,
    /// The levels that the filter can reach; every face has them all.
    pub levels: RangeInclusive<usize>,
    pub format: BaseFormat,
}

/// What each unit samples; `None` where texturing is off or the texture is incomplete.
pub type ActiveTextures<'a> = [Option<ActiveTexture<'a>>; MAX_TEXTURE_UNITS];
