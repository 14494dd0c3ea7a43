//! The formats and types of pixels in a program's memory.

use crate::context::{Error, allow};

gl_enum! {
    /// The components of a pixel, in their order in memory.
    #[non_exhaustive]
    pub enum PixelFormat: "a pixel format such as GL_RGB" {
        ColorIndex = COLOR_INDEX,
        StencilIndex = STENCIL_INDEX,
        Depth = DEPTH_COMPONENT,
        DepthStencil = DEPTH_STENCIL,
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Rg = RG,
        Rgb = RGB,
        Rgba = RGBA,
        Bgr = BGR,
        Bgra = BGRA,
        Abgr = ABGR_EXT,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
    }
}

impl PixelFormat {
    /// Where in RGBA each component belongs. Luminance, depth and indices count as red.
    pub(super) fn channels(self) -> &'static [usize] {
        match self {
            Self::ColorIndex | Self::StencilIndex | Self::Depth | Self::Red | Self::Luminance => {
                &[0]
            }
            Self::Green => &[1],
            Self::Blue => &[2],
            Self::Alpha => &[3],
            Self::Rg | Self::DepthStencil => &[0, 1],
            Self::Abgr => &[3, 2, 1, 0],
            Self::Rgb => &[0, 1, 2],
            Self::Rgba => &[0, 1, 2, 3],
            Self::Bgr => &[2, 1, 0],
            Self::Bgra => &[2, 1, 0, 3],
            Self::LuminanceAlpha => &[0, 3],
        }
    }

    pub(crate) fn components(self) -> usize {
        self.channels().len()
    }

    pub(crate) fn is_index(self) -> bool {
        matches!(self, Self::ColorIndex | Self::StencilIndex)
    }

    pub(crate) fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub(crate) fn has_stencil(self) -> bool {
        matches!(self, Self::StencilIndex | Self::DepthStencil)
    }

    pub(super) fn is_luminance(self) -> bool {
        matches!(self, Self::Luminance | Self::LuminanceAlpha)
    }
}

gl_enum! {
    /// How the components of a pixel are stored.
    #[non_exhaustive]
    pub enum PixelType: "a pixel type such as GL_UNSIGNED_BYTE" {
        Bitmap = BITMAP,
        U8 = UNSIGNED_BYTE,
        I8 = BYTE,
        U16 = UNSIGNED_SHORT,
        I16 = SHORT,
        U32 = UNSIGNED_INT,
        I32 = INT,
        F32 = FLOAT,
        Packed332 = UNSIGNED_BYTE_3_3_2,
        Packed233Reversed = UNSIGNED_BYTE_2_3_3_REV,
        Packed565 = UNSIGNED_SHORT_5_6_5,
        Packed565Reversed = UNSIGNED_SHORT_5_6_5_REV,
        Packed4444 = UNSIGNED_SHORT_4_4_4_4,
        Packed4444Reversed = UNSIGNED_SHORT_4_4_4_4_REV,
        Packed5551 = UNSIGNED_SHORT_5_5_5_1,
        Packed1555Reversed = UNSIGNED_SHORT_1_5_5_5_REV,
        Packed8888 = UNSIGNED_INT_8_8_8_8,
        Packed8888Reversed = UNSIGNED_INT_8_8_8_8_REV,
        Packed1010102 = UNSIGNED_INT_10_10_10_2,
        Packed2101010Reversed = UNSIGNED_INT_2_10_10_10_REV,
        Packed248 = UNSIGNED_INT_24_8,
    }
}

/// The shift and the width, in bits, of a component within a packed pixel.
pub(super) type Field = (u32, u32);

impl PixelType {
    /// The fields of a packed type, from the first component to the last; empty for other types.
    pub(super) fn fields(self) -> &'static [Field] {
        match self {
            Self::Packed332 => &[(5, 3), (2, 3), (0, 2)],
            Self::Packed233Reversed => &[(0, 3), (3, 3), (6, 2)],
            Self::Packed565 => &[(11, 5), (5, 6), (0, 5)],
            Self::Packed565Reversed => &[(0, 5), (5, 6), (11, 5)],
            Self::Packed4444 => &[(12, 4), (8, 4), (4, 4), (0, 4)],
            Self::Packed4444Reversed => &[(0, 4), (4, 4), (8, 4), (12, 4)],
            Self::Packed5551 => &[(11, 5), (6, 5), (1, 5), (0, 1)],
            Self::Packed1555Reversed => &[(0, 5), (5, 5), (10, 5), (15, 1)],
            Self::Packed8888 => &[(24, 8), (16, 8), (8, 8), (0, 8)],
            Self::Packed8888Reversed => &[(0, 8), (8, 8), (16, 8), (24, 8)],
            Self::Packed1010102 => &[(22, 10), (12, 10), (2, 10), (0, 2)],
            Self::Packed2101010Reversed => &[(0, 10), (10, 10), (20, 10), (30, 2)],
            Self::Packed248 => &[(8, 24), (0, 8)],
            _ => &[],
        }
    }

    /// The bits of one component, or of a whole packed pixel.
    pub(crate) fn bits(self) -> u32 {
        match self {
            Self::Bitmap => 1,
            Self::U8 | Self::I8 => 8,
            Self::U16 | Self::I16 => 16,
            Self::U32 | Self::I32 | Self::F32 => 32,
            packed => packed.fields().iter().map(|&(_, width)| width).sum(),
        }
    }

    pub(super) fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32)
    }
}

/// The `format` and `type` arguments of a call that takes or gives pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// The components of a pixel.
    pub format: PixelFormat,
    /// How they are stored.
    pub kind: PixelType,
}

impl Encoding {
    /// Red, green and blue, a byte each.
    pub const RGB8: Self = Self::new(PixelFormat::Rgb, PixelType::U8);
    /// Red, green, blue and alpha, a byte each.
    pub const RGBA8: Self = Self::new(PixelFormat::Rgba, PixelType::U8);
    pub(crate) const BITMAP: Self = Self::new(PixelFormat::ColorIndex, PixelType::Bitmap);

    /// Pairs a format with a type. A pair that does not fit is an error where it is used.
    pub const fn new(format: PixelFormat, kind: PixelType) -> Self {
        Self { format, kind }
    }

    /// Whether the type suits the format.
    pub(crate) fn check(self) -> Result<(), Error> {
        if self.kind == PixelType::Bitmap && !self.format.is_index() {
            return Err(Error::InvalidEnum("GL_BITMAP holds only colour or stencil indices"));
        }
        if self.format == PixelFormat::DepthStencil && self.kind != PixelType::Packed248 {
            return Err(Error::InvalidEnum("GL_DEPTH_STENCIL needs GL_UNSIGNED_INT_24_8"));
        }
        match self.kind.fields().len() {
            2 => allow(
                self.format == PixelFormat::DepthStencil,
                "this packed type needs GL_DEPTH_STENCIL",
            ),
            3 => allow(self.format == PixelFormat::Rgb, "this packed type needs GL_RGB"),
            4 => allow(self.format.components() == 4, "this packed type needs GL_RGBA or GL_BGRA"),
            _ => Ok(()),
        }
    }

    pub(super) fn bits_per_pixel(self) -> u32 {
        let elements = if self.kind.fields().is_empty() { self.format.components() } else { 1 };
        self.kind.bits() * elements as u32
    }
}
