//! From the pointers and enumerants of the rows about pixels and textures to typed arguments.

use std::borrow::Cow;

use super::arrays::{Input, Output, TOO_SHORT};
use super::data::{Source, Target};
use super::parameters::count;
use crate::context::pixels::{MAX_PIXEL_MAP, PixelLayout};
use crate::context::textures::{Arguments, CompressedData};
use crate::context::{
    Context, Encoding, Error, ImageShape, ImageTarget, InternalFormat, PixelMap, parse,
};
use crate::gl::{self, GlEnum};
use crate::glu::{MipmapLevels, strings};
use crate::math::number::Scalar;
use crate::math::number::sealed::Cast;

impl<T: Scalar> Arguments for Input<'_, T> {
    fn number(&self) -> Result<f64, Error> {
        self.first()
    }

    fn plane(&self) -> Result<[f32; 4], Error> {
        self.floats()
    }

    fn color(&self) -> Result<[f32; 4], Error> {
        Input::color(*self)
    }
}

pub fn encoding([format, kind]: [u32; 2]) -> Result<Encoding, Error> {
    Ok(Encoding::new(parse(format)?, parse(kind)?))
}

/// The bytes of an image. There are none if the arguments describe no image or the data is too
/// short: the `Context` method then says which, in its own order of errors.
pub fn image_bytes(
    pixels: Source<'_>,
    layout: PixelLayout,
    size: [i32; 3],
    encoding: Encoding,
) -> Result<Cow<'_, [u8]>, Error> {
    let length = layout.place(size, encoding).map_or(0, |place| place.length);
    bytes_or_none(pixels, encoding.kind.to_gl(), length)
}

fn bytes_or_none(data: Source<'_>, kind: u32, length: usize) -> Result<Cow<'_, [u8]>, Error> {
    match data.bytes(kind, length) {
        Err(TOO_SHORT) => Ok(Cow::default()),
        result => result,
    }
}

/// Hands `fill` the room for an image; as with [`image_bytes`], none if there is not enough.
pub fn fill_image(
    pixels: Target,
    layout: PixelLayout,
    size: [i32; 3],
    encoding: Encoding,
    mut fill: impl FnMut(&mut [u8]) -> Result<(), Error>,
) -> Result<(), Error> {
    let length = layout.place(size, encoding).map_or(0, |place| place.length);
    match pixels.write(encoding.kind.to_gl(), length, |bytes| Ok(fill(bytes))) {
        Err(TOO_SHORT) => fill(&mut []),
        result => result?,
    }
}

/// The sizes or offsets of a call with `N` dimensions, as three.
fn extended<const N: usize>(given: [i32; N], missing: i32) -> [i32; 3] {
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(missing))
}

pub fn tex_image<const N: usize>(
    context: &mut Context,
    (target, level): (u32, i32),
    (format, size, border): (i32, [i32; N], i32),
    encoding: [u32; 2],
    pixels: Source,
) -> Result<(), Error> {
    let (target, encoding) = (ImageTarget::parse(target, N)?, self::encoding(encoding)?);
    let shape =
        ImageShape { format: InternalFormat(format as u32), size: extended(size, 1), border };
    let is_read = !pixels.is_null() && !target.is_proxy();
    let bytes = is_read
        .then(|| image_bytes(pixels, context.unpack_layout(target), shape.size, encoding))
        .transpose()?;
    let result = context.tex_image(target, level, shape, encoding, bytes.as_deref());
    report_if_proxy(context, target, result)
}

/// A proxy never goes into a list, and so neither does its error.
fn report_if_proxy(
    context: &mut Context,
    target: ImageTarget,
    result: Result<(), Error>,
) -> Result<(), Error> {
    match result {
        Err(error) if target.is_proxy() && context.is_recording() => context.report(error),
        result => result?,
    }
    Ok(())
}

/// The bytes of a compressed image, as they are in memory. They are read only if `length` is the
/// one that the other arguments call for.
fn compressed_bytes(
    data: Source<'_>,
    target: ImageTarget,
    (format, size): (InternalFormat, [i32; 3]),
    length: i32,
) -> Result<Option<Cow<'_, [u8]>>, Error> {
    let length = format.compressed_bytes(size).filter(|&needed| count(length) == Ok(needed));
    let is_read = !data.is_null() && !target.is_proxy() && target.check_compressible().is_ok();
    is_read.then(|| bytes_or_none(data, data.own_kind(), length.unwrap_or(0))).transpose()
}

pub fn compressed_tex_image<const N: usize>(
    context: &mut Context,
    (target, level): (u32, i32),
    (format, size, border): (u32, [i32; N], i32),
    length: i32,
    data: Source,
) -> Result<(), Error> {
    let target = ImageTarget::parse(target, N)?;
    let shape = ImageShape { format: InternalFormat(format), size: extended(size, 1), border };
    let bytes = compressed_bytes(data, target, (shape.format, shape.size), length)?;
    let data = CompressedData { length, bytes: bytes.as_deref() };
    let result = context.compressed_tex_image(target, level, shape, data);
    report_if_proxy(context, target, result)
}

pub fn compressed_tex_sub_image<const N: usize>(
    context: &mut Context,
    (target, level): (u32, i32),
    [offset, size]: [[i32; N]; 2],
    format: u32,
    length: i32,
    data: Source,
) -> Result<(), Error> {
    let (target, format) = (ImageTarget::parse(target, N)?, InternalFormat(format));
    let (offset, size) = (extended(offset, 0), extended(size, 1));
    let bytes = compressed_bytes(data, target, (format, size), length)?;
    let data = CompressedData { length, bytes: bytes.as_deref() };
    context.compressed_tex_sub_image(target, level, [offset, size], format, data)
}

pub fn get_compressed_tex_image(
    context: &Context,
    target: ImageTarget,
    level: i32,
    pixels: Target,
) -> Result<(), Error> {
    let (blocks, kind) = (context.compressed_blocks(target, level)?, pixels.own_kind());
    pixels.write(kind, blocks.len(), |bytes| {
        bytes.copy_from_slice(blocks);
        Ok(())
    })
}

pub fn tex_sub_image<const N: usize>(
    context: &mut Context,
    (target, level): (u32, i32),
    [offset, size]: [[i32; N]; 2],
    encoding: [u32; 2],
    pixels: Source,
) -> Result<(), Error> {
    let (target, encoding) = (ImageTarget::parse(target, N)?, self::encoding(encoding)?);
    let (offset, size) = (extended(offset, 0), extended(size, 1));
    let bytes = image_bytes(pixels, context.unpack_layout(target), size, encoding)?;
    context.tex_sub_image(target, level, offset, size, encoding, &bytes)
}

pub fn get_tex_image(
    context: &Context,
    target: ImageTarget,
    level: i32,
    encoding: Encoding,
    pixels: Target,
) -> Result<(), Error> {
    let size = context.image_shape(target, level).ok().flatten().map_or([0; 3], |shape| shape.size);
    fill_image(pixels, context.pack_layout(target), size, encoding, |bytes| {
        context.get_tex_image(target, level, encoding, bytes)
    })
}

/// A map of colours takes integers as fractions of their range, and a map of indices by value.
pub fn pixel_map<T: Scalar>(
    context: &mut Context,
    map: PixelMap,
    size: i32,
    values: Input<T>,
) -> Result<(), Error> {
    let size = count(size).ok().filter(|&size| size <= MAX_PIXEL_MAP).unwrap_or(0);
    let convert: fn(T) -> f32 = if map.gives_indices() { Cast::cast } else { Scalar::normalized };
    context.pixel_map(map, &values.to_vec(size)?.into_iter().map(convert).collect::<Vec<_>>())
}

/// `unit` is the integer that a colour component of 1 becomes, or `None` for floats.
pub fn get_pixel_map<T: Scalar>(
    context: &Context,
    map: PixelMap,
    unit: Option<u32>,
    values: Output<T>,
) -> Result<(), Error> {
    let convert = |&value: &f32| match unit {
        Some(unit) if !map.gives_indices() => (f64::from(value) * f64::from(unit)).round().cast(),
        Some(_) => value.round().cast(),
        None => value.cast(),
    };
    values.write(&context.get_pixel_map(map)?.iter().map(convert).collect::<Vec<T>>())
}

/// What GLU's functions on images return: 0, or GLU's code for the error.
fn glu_code(context: &mut Context, result: Result<(), Error>) -> Result<i32, Error> {
    let Err(error) = result else { return Ok(0) };
    context.observed.glu_error = Some(error.to_string());
    Ok(match error.code() {
        gl::INVALID_ENUM => strings::INVALID_ENUM,
        gl::INVALID_VALUE => strings::INVALID_VALUE,
        gl::OUT_OF_MEMORY => strings::OUT_OF_MEMORY,
        _ => strings::INVALID_OPERATION,
    } as i32)
}

pub fn build_mipmaps<const N: usize>(
    context: &mut Context,
    (target, format, size): (u32, i32, [i32; N]),
    encoding: [u32; 2],
    levels: Option<[i32; 3]>,
    pixels: Source,
) -> Result<i32, Error> {
    // GLU leaves the target for GL to judge.
    let (target, size) = (ImageTarget::parse(target, N)?, extended(size, 1));
    let levels = levels.map(|[given, base, max]| MipmapLevels { given, base, max });
    let built = self::encoding(encoding).and_then(|encoding| {
        let bytes = image_bytes(pixels, context.unpack_layout(target), size, encoding)?;
        context.build_mipmaps(
            target,
            InternalFormat(format as u32),
            (size, encoding, &bytes),
            levels,
        )
    });
    glu_code(context, built)
}

pub fn scale_image(
    context: &mut Context,
    format: u32,
    (from_size, from_kind, from): ([i32; 2], u32, Source),
    (to_size, to_kind, to): ([i32; 2], u32, Target),
) -> Result<i32, Error> {
    let scaled = encoding([format, from_kind]).and_then(|from_encoding| {
        let to_encoding = encoding([format, to_kind])?;
        let (unpack, pack) =
            (context.unpack_layout(ImageTarget::D2), context.pack_layout(ImageTarget::D2));
        let from = image_bytes(from, unpack, extended(from_size, 1), from_encoding)?;
        fill_image(to, pack, extended(to_size, 1), to_encoding, |to| {
            context.scale_image((from_size, from_encoding, &from), (to_size, to_encoding, to))
        })
    });
    glu_code(context, scaled)
}
