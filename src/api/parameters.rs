//! From the arguments of a row to those of its `Context` method.

use super::arrays::{Input, Output};
use super::data::Source;
use crate::allocation;
use crate::context::{DataType, Error, MaterialParameter, parse, with_data_type};
use crate::gl;
use crate::math::Matrix;
use crate::math::number::Scalar;
use crate::math::number::sealed::Cast;

/// Up to four coordinates, with 0 for a missing y or z and 1 for a missing w.
#[inline(always)]
pub fn coordinates<T: Scalar, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given, Cast::cast)
}

/// Three or four components, with 1 for a missing alpha.
#[inline(always)]
pub fn color<T: Scalar, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given, Scalar::normalized)
}

#[inline(always)]
fn padded<T: Scalar, const N: usize>(given: [T; N], convert: impl Fn(T) -> f32) -> [f32; 4] {
    let at = |index: usize, missing| given.get(index).map_or(missing, |&value| convert(value));
    [at(0, 0.0), at(1, 0.0), at(2, 0.0), at(3, 1.0)]
}

/// The first three of four.
#[inline(always)]
pub fn three([x, y, z, _]: [f32; 4]) -> [f32; 3] {
    [x, y, z]
}

pub fn matrix<T: Scalar>(columns: [T; 16]) -> Matrix {
    Matrix::from_column_major(columns.map(Cast::cast))
}

/// A `GLsizei` or the like, or `INVALID_VALUE`.
#[inline]
pub fn count(value: impl TryInto<usize>) -> Result<usize, Error> {
    value.try_into().map_err(|_| Error::InvalidValue("a count or size must not be negative"))
}

#[inline]
pub fn material<T: Scalar>(name: u32, values: Input<T>) -> Result<MaterialParameter, Error> {
    Ok(match name {
        gl::SHININESS => MaterialParameter::Shininess(values.first()?),
        gl::COLOR_INDEXES => MaterialParameter::ColorIndexes(values.floats()?),
        _ => MaterialParameter::Color(parse(name)?, values.color()?),
    })
}

/// The offsets of `glCallLists`.
pub fn list_offsets(length: i32, kind: u32, lists: Source) -> Result<Vec<u32>, Error> {
    let size = match kind {
        gl::_2_BYTES..=gl::_4_BYTES => (kind - gl::_2_BYTES) as usize + 2,
        gl::BYTE..=gl::FLOAT => DataType::holding(kind).bytes(),
        _ => return Err(Error::InvalidEnum("the value is not a type of list names")),
    };
    let length = count(length)?;
    if lists.is_null() {
        return Ok(Vec::new());
    }
    let offset = |bytes: &[u8]| match kind {
        gl::BYTE..=gl::FLOAT => {
            with_data_type!(DataType::holding(kind), T => bytemuck::pod_read_unaligned::<T>(bytes).cast())
        }
        _ => bytes.iter().fold(0, |offset, &byte| offset << 8 | u32::from(byte)),
    };
    let bytes = lists.bytes(kind, length.saturating_mul(size))?;
    allocation::collect(bytes.chunks_exact(size).map(offset))
}

/// Stores each coordinate of a point, and says whether there is one.
pub fn store_point<const N: usize>(
    point: Option<[f64; N]>,
    targets: [Output<f64>; N],
) -> Result<bool, Error> {
    let Some(point) = point else { return Ok(false) };
    targets.iter().try_for_each(|target| target.require(1))?;
    targets.into_iter().zip(point).try_for_each(|(target, value)| target.write(&[value]))?;
    Ok(true)
}
