//! A texture object: its images and how it is sampled.

use std::ops::RangeInclusive;

use super::{Comparison, Identity, MAX_TEXTURE_UNITS};

gl_enum! {
    /// The kind of a texture.
    pub enum TextureTarget: "a texture target such as GL_TEXTURE_2D" {
        D1 = TEXTURE_1D,
        D2 = TEXTURE_2D,
        D3 = TEXTURE_3D,
        CubeMap = TEXTURE_CUBE_MAP,
    }
}

impl TextureTarget {
    /// Rises with the priority that the target has when several are enabled.
    pub(crate) fn index(self) -> usize {
        match self {
            Self::D1 => 0,
            Self::D2 => 1,
            Self::D3 => 2,
            Self::CubeMap => 3,
        }
    }
}

gl_enum! {
    /// The components that a texture has.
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

gl_enum! {
    /// What a coordinate outside 0 to 1 reads.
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
    pub base_level: u32,
    pub max_level: u32,
    /// Whether a depth texture is compared with r.
    pub compare: bool,
    pub compare_function: Comparison,
    /// What a depth texture counts as: luminance, intensity or alpha.
    pub depth_mode: BaseFormat,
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
            base_level: 0,
            max_level: 1000,
            compare: false,
            compare_function: Comparison::LessOrEqual,
            depth_mode: BaseFormat::Luminance,
        }
    }
}

/// Rows from the bottom up, slice after slice.
#[derive(Clone, Debug, PartialEq)]
pub enum Texels {
    /// As a shader should read them: (0, 0, 0, A), (L, L, L, 1), (I, I, I, I) and so on.
    Color(Vec<[u8; 4]>),
    Depth(Vec<f32>),
}

/// One level of one face, without its border.
#[derive(Clone, Debug)]
pub struct TextureImage {
    /// Unused dimensions are 1.
    pub size: [u32; 3],
    pub format: BaseFormat,
    pub texels: Texels,
    /// Differs from every earlier value in this texture once the texels change.
    pub revision: u64,
}

#[derive(Debug)]
pub struct Texture {
    pub identity: Identity,
    pub target: TextureTarget,
    pub sampler: Sampler,
    /// The levels of each face: six faces for a cube map, one otherwise.
    pub faces: Vec<Vec<Option<TextureImage>>>,
}

impl Texture {
    pub fn image(&self, face: usize, level: usize) -> Option<&TextureImage> {
        self.faces.get(face)?.get(level)?.as_ref()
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
