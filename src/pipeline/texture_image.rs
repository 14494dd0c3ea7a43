//! One level of one face of a texture.

use std::cell::Cell;
use std::ops::Range;

use super::BaseFormat;
use crate::allocation;
use crate::error::Error;
use crate::gl;

/// Rows from the bottom up, slice after slice.
#[derive(Clone, Debug, PartialEq)]
pub enum Texels {
    /// As a shader should read them: (0, 0, 0, A), (L, L, L, 1), (I, I, I, I) and so on.
    Color(Vec<[u8; 4]>),
    Depth(Vec<f32>),
}

impl Texels {
    /// Black texels, transparent if the format has alpha.
    pub fn blank(format: BaseFormat, count: usize) -> Result<Self, Error> {
        if format == BaseFormat::Depth {
            return allocation::zeroed(count).map(Self::Depth);
        }
        let mut colors = allocation::zeroed(count)?;
        if matches!(format, BaseFormat::Rgb | BaseFormat::Luminance) {
            colors.fill([0, 0, 0, 255]);
        }
        Ok(Self::Color(colors))
    }

    /// Four for each texel.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Color(colors) => colors.as_flattened(),
            Self::Depth(depths) => bytemuck::cast_slice(depths),
        }
    }
}

/// A box of texels, counted from the first stored one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub origin: [u32; 3],
    pub size: [u32; 3],
}

impl Region {
    /// The indices of each of its rows, in an image of this size.
    pub fn rows(self, [width, height, _]: [u32; 3]) -> impl Iterator<Item = Range<usize>> {
        let [[x, y, z], [columns, rows, slices]] =
            [self.origin, self.size].map(|triple| triple.map(|n| n as usize));
        let slices = if columns == 0 { 0 } else { slices };
        (z..z + slices).flat_map(move |z| {
            (y..y + rows).map(move |y| {
                let start = (z * height as usize + y) * width as usize + x;
                start..start + columns
            })
        })
    }

    fn union(self, other: Self) -> Self {
        let origin = [0, 1, 2].map(|axis| self.origin[axis].min(other.origin[axis]));
        let end = |region: Self, axis: usize| region.origin[axis] + region.size[axis];
        Self {
            origin,
            size: [0, 1, 2].map(|axis| end(self, axis).max(end(other, axis)) - origin[axis]),
        }
    }
}

/// What the device has yet to copy of an image.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Change {
    #[default]
    None,
    Part(Region),
    Whole,
}

#[derive(Clone, Debug)]
pub struct TextureImage {
    /// Without the border. Unused dimensions are 1.
    pub size: [u32; 3],
    /// 1 along each axis that has a border. Border texels are kept, but not sampled.
    pub border: [u32; 3],
    pub format: BaseFormat,
    /// As the program named it.
    pub internal_format: u32,
    /// With the border.
    pub texels: Texels,
    /// Those of a `GL_DEPTH_STENCIL` image. They are never sampled.
    pub stencil: Vec<u8>,
    /// Those of a compressed image, which `texels` are decoded from.
    pub blocks: Vec<u8>,
    change: Cell<Change>,
}

impl TextureImage {
    pub fn new(
        size: [u32; 3],
        border: [u32; 3],
        format: BaseFormat,
        internal_format: u32,
        texels: Texels,
    ) -> Self {
        Self {
            size,
            border,
            format,
            internal_format,
            texels,
            stencil: Vec::new(),
            blocks: Vec::new(),
            change: Cell::new(Change::Whole),
        }
    }

    /// Whether red, green and blue are decoded from sRGB before they are filtered.
    pub fn is_srgb(&self) -> bool {
        matches!(self.internal_format, gl::SRGB..=gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT)
    }

    pub fn stored_size(&self) -> [u32; 3] {
        [0, 1, 2].map(|axis| self.size[axis] + 2 * self.border[axis])
    }

    /// The size of the mipmap that comes so many levels after this one.
    pub fn size_above(&self, levels: usize) -> [u32; 3] {
        self.size.map(|side| (side >> levels).max(1))
    }

    pub fn bytes(&self) -> usize {
        self.texels.bytes().len()
    }

    pub fn mark_changed(&mut self, region: Region) {
        self.change.set(match self.change.get() {
            _ if self.border != [0; 3] => Change::Whole,
            Change::Whole => Change::Whole,
            Change::None => Change::Part(region),
            Change::Part(earlier) => Change::Part(earlier.union(region)),
        });
    }

    /// What has changed since the last call.
    pub fn take_change(&self) -> Change {
        self.change.take()
    }
}
