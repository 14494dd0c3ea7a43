//! The sRGB curve, for mipmaps: a mean must be taken of light, and not of its encoding.

use std::sync::LazyLock;

use glam::Vec4;

/// `EXT_texture_sRGB`, section 3.8.x.
fn decode(encoded: f32) -> f32 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

static LIGHT: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|level| decode(level as f32 / 255.0)));
/// The light at which each level gives way to the next.
static THRESHOLDS: LazyLock<[f32; 255]> =
    LazyLock::new(|| std::array::from_fn(|level| decode((level as f32 + 0.5) / 255.0)));

/// Alpha is linear already, and keeps its scale.
pub(super) fn to_linear([red, green, blue, alpha]: [u8; 4]) -> Vec4 {
    let [red, green, blue] = [red, green, blue].map(|level| LIGHT[usize::from(level)]);
    Vec4::new(red, green, blue, alpha.into())
}

pub(super) fn from_linear(color: Vec4) -> [u8; 4] {
    let level = |light| THRESHOLDS.partition_point(|&threshold| threshold <= light) as u8;
    [level(color.x), level(color.y), level(color.z), (color.w + 0.5) as u8]
}
