//! S3TC's blocks of 4 × 4 texels, as `EXT_texture_compression_s3tc` defines them.
//!
//! A block has two colours of 16 bits, and for each texel an index into them and their blends.
//! DXT3 and DXT5 put a block of alphas before that. The `texpresso` crate was rejected: it makes one
//! colour of a block whose two differ only in hue, such as red and green.

use glam::Vec3;

pub(super) const SIDE: usize = 4;
/// Row after row.
pub(super) type Block = [[u8; 4]; SIDE * SIDE];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum S3tc {
    Dxt1,
    /// With texels that are opaque, or black and transparent.
    Dxt1Alpha,
    Dxt3,
    Dxt5,
}

impl S3tc {
    pub fn is_dxt1(self) -> bool {
        matches!(self, Self::Dxt1 | Self::Dxt1Alpha)
    }

    pub fn block_bytes(self) -> usize {
        if self.is_dxt1() { 8 } else { 16 }
    }

    pub fn image_bytes(self, [width, height]: [usize; 2]) -> usize {
        let blocks = width.div_ceil(SIDE).saturating_mul(height.div_ceil(SIDE));
        blocks.saturating_mul(self.block_bytes())
    }

    /// The bits of red, green, blue and alpha.
    pub fn bits(self) -> [i32; 4] {
        let alpha = match self {
            Self::Dxt1 => 0,
            Self::Dxt1Alpha => 1,
            Self::Dxt3 => 4,
            Self::Dxt5 => 8,
        };
        [5, 6, 5, alpha]
    }

    /// `bytes` are one block's.
    pub fn decode(self, bytes: &[u8]) -> Block {
        let words = bytes.as_chunks().0;
        let [alphas, colors] = [words[0], words[words.len() - 1]].map(u64::from_le_bytes);
        let palette = self.palette([colors as u16, (colors >> 16) as u16]);
        let ramp = alpha_ramp([alphas as u8, (alphas >> 8) as u8]);
        std::array::from_fn(|texel| {
            let [red, green, blue, alpha] = palette[(colors >> (32 + 2 * texel)) as usize & 3];
            let alpha = match self {
                Self::Dxt1 | Self::Dxt1Alpha => alpha,
                Self::Dxt3 => 17 * ((alphas >> (4 * texel)) as u8 & 15),
                Self::Dxt5 => ramp[(alphas >> (16 + 3 * texel)) as usize & 7],
            };
            [red, green, blue, alpha]
        })
    }

    pub fn encode(self, block: &Block, bytes: &mut [u8]) {
        let (words, alphas) = (bytes.as_chunks_mut().0, block.map(|[.., alpha]| alpha));
        match self {
            Self::Dxt1 | Self::Dxt1Alpha => {}
            Self::Dxt3 => {
                words[0] = pack(4, alphas.map(|alpha| (usize::from(alpha) + 8) / 17)).to_le_bytes();
            }
            Self::Dxt5 => words[0] = encode_alphas(alphas).to_le_bytes(),
        }
        words[words.len() - 1] = self.encode_colors(block).to_le_bytes();
    }

    /// In DXT1, ends that do not fall choose three colours and black.
    fn palette(self, ends: [u16; 2]) -> [[u8; 4]; 4] {
        let [first, second] = ends.map(widen);
        let mixed = |weights| std::array::from_fn(|i| mix([first[i], second[i]], weights));
        match self.is_dxt1() && ends[0] <= ends[1] {
            true => [first, second, mixed([1, 1]), [0, 0, 0, 255 * u8::from(self == Self::Dxt1)]],
            false => [first, second, mixed([2, 1]), mixed([1, 2])],
        }
    }

    fn is_hole(self, [.., alpha]: [u8; 4]) -> bool {
        self == Self::Dxt1Alpha && alpha < 128
    }

    /// Tries two colours that lie far apart, and then the ends that best suit the indices found.
    fn encode_colors(self, block: &Block) -> u64 {
        let colors =
            || block.iter().filter(|&&texel| !self.is_hole(texel)).map(|&texel| rgb(texel));
        let farthest = |from: Vec3| {
            colors().max_by_key(|color| color.distance_squared(from) as u32).unwrap_or_default()
        };
        let first = farthest(colors().sum::<Vec3>() / colors().count().max(1) as f32);
        let rough = self.fit(block, [first, farthest(first)]);
        let refined = rough.least_squares(block).map(|ends| self.fit(block, ends));
        let Fit { ends, indices, .. } =
            refined.filter(|fit| fit.error < rough.error).unwrap_or(rough);
        u64::from(ends[0]) | u64::from(ends[1]) << 16 | pack(2, indices) << 32
    }

    fn fit(self, block: &Block, ends: [Vec3; 2]) -> Fit {
        let has_holes = block.iter().any(|&texel| self.is_hole(texel));
        let [a, b] = ends.map(narrow);
        let ends = if has_holes { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b)] };
        // With equal ends, drivers disagree on the last colour of DXT3 and DXT5.
        let count = if ends[0] > ends[1] { 4 } else { 3 };
        let (palette, mut error) = (self.palette(ends).map(rgb), 0);
        let indices = block.map(|texel| match self.is_hole(texel) {
            true => 3,
            false => {
                let color = rgb(texel);
                nearest(&palette[..count], &mut error, |entry| entry.distance_squared(color) as u32)
            }
        });
        Fit { ends, indices, error }
    }
}

/// One way to encode a block's colours.
#[derive(Clone, Copy)]
struct Fit {
    ends: [u16; 2],
    indices: [usize; 16],
    error: u32,
}

impl Fit {
    /// The ends that make the error least if the indices stay, for a palette of four colours.
    fn least_squares(&self, block: &Block) -> Option<[Vec3; 2]> {
        if self.ends[0] <= self.ends[1] {
            return None;
        }
        let along = self.indices.map(|index| [0.0, 1.0, 1.0 / 3.0, 2.0 / 3.0][index]);
        let (colors, middle) = (block.map(rgb), along.iter().sum::<f32>() / 16.0);
        let variance: f32 = along.iter().map(|t| (t - middle) * (t - middle)).sum();
        let covariance: Vec3 =
            colors.iter().zip(along).map(|(color, t)| color * (t - middle)).sum();
        let (mean, slope) = (colors.iter().sum::<Vec3>() / 16.0, covariance / variance);
        (variance > 0.01).then(|| [0.0, 1.0].map(|t| mean + slope * (t - middle)))
    }
}

/// Tries a ramp over all the alphas, and one over those between 0 and 255, which it has besides.
fn encode_alphas(alphas: [u8; 16]) -> u64 {
    let range = |is_counted: fn(&u8) -> bool| {
        let counted = alphas.into_iter().filter(is_counted);
        [counted.clone().min(), counted.max()].map(Option::unwrap_or_default)
    };
    let fit = |ends: [u8; 2]| {
        let (ramp, mut error) = (alpha_ramp(ends), 0);
        let indices = alphas.map(|alpha| {
            nearest(&ramp, &mut error, |entry| u32::from(entry.abs_diff(alpha)).pow(2))
        });
        (error, u64::from(u16::from_le_bytes(ends)) | pack(3, indices) << 16)
    };
    let [least, most] = range(|_| true);
    fit([most, least]).min(fit(range(|alpha| (1..255).contains(alpha)))).1
}

fn alpha_ramp(ends: [u8; 2]) -> [u8; 8] {
    let steps = if ends[0] > ends[1] { 7 } else { 5 };
    std::array::from_fn(|index| match index as u16 {
        0 | 1 => ends[index],
        index if index <= steps => mix(ends, [steps + 1 - index, index - 1]),
        6 => 0,
        _ => 255,
    })
}

/// The index of the nearest entry, whose distance is added to `error`.
fn nearest<T: Copy>(entries: &[T], error: &mut u32, distance: impl Fn(T) -> u32) -> usize {
    let (least, index) =
        entries.iter().map(|&entry| distance(entry)).zip(0..).min().unwrap_or_default();
    *error += least;
    index
}

/// Fields of so many bits, the first one lowest.
fn pack(bits: u32, fields: [usize; 16]) -> u64 {
    fields.into_iter().rfold(0, |word, field| word << bits | field as u64)
}

/// The weighted mean, rounded.
fn mix([a, b]: [u8; 2], [of_a, of_b]: [u16; 2]) -> u8 {
    let whole = of_a + of_b;
    ((u16::from(a) * of_a + u16::from(b) * of_b + whole / 2) / whole) as u8
}

fn rgb([red, green, blue, _]: [u8; 4]) -> Vec3 {
    Vec3::new(red.into(), green.into(), blue.into())
}

/// From 5, 6 and 5 bits.
fn widen(color: u16) -> [u8; 4] {
    let level = |shift: u32, most: u16| (((color >> shift & most) * 255 + most / 2) / most) as u8;
    [level(11, 31), level(5, 63), level(0, 31), 255]
}

fn narrow(color: Vec3) -> u16 {
    let most = Vec3::new(31.0, 63.0, 31.0);
    let levels = (color * most / 255.0 + 0.5).clamp(Vec3::ZERO, most).as_u16vec3();
    levels.x << 11 | levels.y << 5 | levels.z
}
