//! Turns the bytes of one row into numbers, and back.

use super::encoding::{Encoding, PixelFormat, PixelType};
use crate::math::single::saturate;

/// A depth of 1 in 24 bits.
pub(super) const DEPTH_UNIT: f32 = 16_777_215.0;

/// The nearest of the 256 levels. NaN gives 0.
#[inline]
pub(crate) fn to_byte(value: f32) -> u8 {
    (value * 255.0 + 0.5) as u8
}

#[inline]
pub(crate) fn from_byte(value: u8) -> f32 {
    f32::from(value) / 255.0
}

/// The largest value of an unsigned field.
fn largest(bits: u32) -> u32 {
    u32::MAX >> (32 - bits)
}

/// All that it takes to read or write a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Codec {
    pub encoding: Encoding,
    pub swap_bytes: bool,
    pub lsb_first: bool,
    /// The bits of a bitmap's first byte that come before the row.
    pub first_bit: usize,
}

impl Codec {
    /// The byte of a bitmap's row that holds a pixel, and the pixel's mask.
    fn bit(self, index: usize) -> (usize, u8) {
        let bit = self.first_bit + index;
        (bit / 8, if self.lsb_first { 1 << (bit % 8) } else { 0x80 >> (bit % 8) })
    }

    /// The bits of an element: a component, or a packed pixel.
    #[inline]
    fn load(self, bits: u32, row: &[u8], index: usize) -> u32 {
        match bits {
            1 => {
                let (byte, mask) = self.bit(index);
                u32::from(row[byte] & mask != 0)
            }
            8 => row[index].into(),
            16 => {
                let value = u16::from_ne_bytes(row.as_chunks().0[index]);
                if self.swap_bytes { value.swap_bytes() } else { value }.into()
            }
            _ => {
                let value = u32::from_ne_bytes(row.as_chunks().0[index]);
                if self.swap_bytes { value.swap_bytes() } else { value }
            }
        }
    }

    #[inline]
    fn store(self, bits: u32, row: &mut [u8], index: usize, value: u32) {
        match bits {
            1 => {
                let (byte, mask) = self.bit(index);
                row[byte] = if value & 1 == 0 { row[byte] & !mask } else { row[byte] | mask };
            }
            8 => row[index] = value as u8,
            16 => {
                let value =
                    if self.swap_bytes { (value as u16).swap_bytes() } else { value as u16 };
                row.as_chunks_mut().0[index] = value.to_ne_bytes();
            }
            _ => {
                let value = if self.swap_bytes { value.swap_bytes() } else { value };
                row.as_chunks_mut().0[index] = value.to_ne_bytes();
            }
        }
    }

    /// The integer that stands for 1.
    fn unit(self) -> f64 {
        let kind = self.encoding.kind;
        largest(kind.bits() - u32::from(kind.is_signed())).into()
    }

    /// Reads components in their order in memory. Integers are mapped onto 0 to 1, or -1 to 1.
    pub fn decode(self, row: &[u8], components: &mut [f32]) {
        let kind = self.encoding.kind;
        let (bits, fields, step) = (kind.bits(), kind.fields(), 1.0 / self.unit());
        if !fields.is_empty() {
            for (index, pixel) in components.chunks_exact_mut(fields.len()).enumerate() {
                let packed = self.load(bits, row, index);
                for (component, &(shift, width)) in pixel.iter_mut().zip(fields) {
                    *component = (packed >> shift & largest(width)) as f32 / largest(width) as f32;
                }
            }
            return;
        }
        for (index, component) in components.iter_mut().enumerate() {
            let value = self.load(bits, row, index);
            *component = match kind {
                PixelType::F32 => f32::from_bits(value),
                // As since GL 4.2, which keeps zero at zero.
                _ if kind.is_signed() => (f64::from(extend(value, bits)) * step).max(-1.0) as f32,
                _ => (f64::from(value) * step) as f32,
            };
        }
    }

    /// The reverse of [`Self::decode`]. What an integer type cannot hold is clamped.
    pub fn encode(self, components: &[f32], row: &mut [u8]) {
        let kind = self.encoding.kind;
        let (bits, fields, unit) = (kind.bits(), kind.fields(), self.unit());
        if !fields.is_empty() {
            for (index, pixel) in components.chunks_exact(fields.len()).enumerate() {
                let field = |(&component, &(shift, width)): (&f32, &(u32, u32))| {
                    ((f64::from(saturate(component)) * f64::from(largest(width)) + 0.5) as u32)
                        << shift
                };
                self.store(bits, row, index, pixel.iter().zip(fields).map(field).sum());
            }
            return;
        }
        for (index, &component) in components.iter().enumerate() {
            let value = match kind {
                PixelType::F32 => component.to_bits(),
                _ if kind.is_signed() => {
                    (f64::from(component.clamp(-1.0, 1.0)) * unit).round() as i32 as u32
                }
                _ => (f64::from(saturate(component)) * unit + 0.5) as u32,
            };
            self.store(bits, row, index, value);
        }
    }

    pub fn decode_indices(self, row: &[u8], indices: &mut [u32]) {
        let (kind, bits) = (self.encoding.kind, self.encoding.kind.bits());
        for (at, index) in indices.iter_mut().enumerate() {
            let value = self.load(bits, row, at);
            *index = match kind {
                PixelType::F32 => f32::from_bits(value) as i64 as u32,
                _ if kind.is_signed() => extend(value, bits) as u32,
                _ => value,
            };
        }
    }

    /// Indices are masked to the type's positive range, not clamped.
    pub fn encode_indices(self, indices: impl Iterator<Item = u32>, row: &mut [u8]) {
        let (kind, bits, mask) =
            (self.encoding.kind, self.encoding.kind.bits(), self.unit() as u32);
        for (at, index) in indices.enumerate() {
            let value =
                if kind == PixelType::F32 { (index as f32).to_bits() } else { index & mask };
            self.store(bits, row, at, value);
        }
    }

    /// Whether each component is a byte, in the format's order.
    fn is_bytes(self) -> bool {
        let little_endian = cfg!(target_endian = "little") != self.swap_bytes;
        match self.encoding.kind {
            PixelType::U8 => true,
            PixelType::Packed8888Reversed => little_endian,
            PixelType::Packed8888 => !little_endian,
            _ => false,
        }
    }

    /// The short way to colours for the usual encodings. False if there is none.
    pub fn decode_bytes(self, row: &[u8], colors: &mut [[u8; 4]]) -> bool {
        if !self.is_bytes() {
            return false;
        }
        match self.encoding.format {
            PixelFormat::Rgba => colors.as_flattened_mut().copy_from_slice(row),
            PixelFormat::Bgra => convert(row.as_chunks().0, colors, |[b, g, r, a]| [r, g, b, a]),
            PixelFormat::Rgb => convert(row.as_chunks().0, colors, |[r, g, b]| [r, g, b, 255]),
            PixelFormat::Bgr => convert(row.as_chunks().0, colors, |[b, g, r]| [r, g, b, 255]),
            PixelFormat::Luminance => convert(row, colors, |l| [l, l, l, 255]),
            PixelFormat::LuminanceAlpha => {
                convert(row.as_chunks().0, colors, |[l, a]| [l, l, l, a])
            }
            PixelFormat::Alpha => convert(row, colors, |a| [0, 0, 0, a]),
            _ => return false,
        }
        true
    }

    /// The reverse of [`Self::decode_bytes`].
    pub fn encode_bytes(self, colors: &[[u8; 4]], row: &mut [u8]) -> bool {
        if !self.is_bytes() {
            return false;
        }
        match self.encoding.format {
            PixelFormat::Rgba => row.copy_from_slice(colors.as_flattened()),
            PixelFormat::Bgra => {
                convert(colors, row.as_chunks_mut().0, |[r, g, b, a]| [b, g, r, a])
            }
            PixelFormat::Rgb => convert(colors, row.as_chunks_mut().0, |[r, g, b, _]| [r, g, b]),
            PixelFormat::Bgr => convert(colors, row.as_chunks_mut().0, |[r, g, b, _]| [b, g, r]),
            _ => return false,
        }
        true
    }
}

/// The value of a two's complement number of this many bits.
fn extend(value: u32, bits: u32) -> i32 {
    ((value << (32 - bits)) as i32) >> (32 - bits)
}

#[inline]
pub(crate) fn convert<A: Copy, B>(from: &[A], to: &mut [B], change: impl Fn(A) -> B) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = change(from);
    }
}
