//! The pointers of vertex arrays and buffer objects, which may be offsets in disguise.

use super::arrays::{Input, TOO_SHORT};
use super::data::{Data, Source, Target};
use super::parameters::count;
use crate::allocation;
use crate::context::{
    ArrayKind, ArrayLayout, ArrayPointer, BufferTarget, Context, Error, IndexType, parse,
};
use crate::gl::{self};

pub fn array_pointer(context: &Context, kind: u32, pointer: Source) -> Result<ArrayPointer, Error> {
    Ok(match pointer.offset().filter(|_| context.has_buffer(BufferTarget::Array)) {
        Some(offset) => ArrayPointer::Offset(offset),
        None => pointer.keep(kind)?.map_or(ArrayPointer::Offset(0), ArrayPointer::Memory),
    })
}

pub fn point(
    context: &mut Context,
    array: ArrayKind,
    size: i32,
    kind: u32,
    stride: i32,
    pointer: Source,
) -> Result<(), Error> {
    count(stride)?;
    let layout = ArrayLayout { size, data_type: parse(kind)?, stride };
    context.array_pointer(array, layout, array_pointer(context, kind, pointer)?)
}

/// Draws each list of indices, given with its length.
pub fn draw_elements(
    context: &mut Context,
    mode: u32,
    kind: u32,
    lists: &[(usize, Source)],
) -> Result<(), Error> {
    let (primitive, index_type) = (parse(mode)?, parse::<IndexType>(kind)?);
    if lists.is_empty() {
        return context.draw_nothing();
    }
    lists.iter().try_for_each(|&(length, indices)| match indices.offset() {
        Some(offset) if context.has_buffer(BufferTarget::ElementArray) => {
            context.draw_buffered_elements(primitive, length, index_type, offset)
        }
        _ => {
            let bytes =
                indices.bytes(kind, length.saturating_mul(index_type.data_type().bytes()))?;
            context.draw_elements(primitive, &index_type.decode(&bytes)?)
        }
    })
}

pub fn multi_draw_arrays(
    context: &mut Context,
    mode: u32,
    firsts: Input<i32>,
    lengths: Input<i32>,
    draws: usize,
) -> Result<(), Error> {
    let primitive = parse(mode)?;
    if draws == 0 {
        return context.draw_nothing();
    }
    let run = |draw| Ok((count(firsts.get(draw)?)? as u32, count(lengths.get(draw)?)? as u32));
    let runs = allocation::try_collect((0..draws).map(run))?;
    runs.into_iter().try_for_each(|(first, length)| context.draw_arrays(primitive, first, length))
}

/// The lists of indices of `glMultiDrawElements`.
pub enum Sources<'a> {
    Rust(Result<Vec<Source<'a>>, Error>),
    #[cfg(feature = "capi")]
    C(Input<'a, isize>),
}

impl<'a> Sources<'a> {
    pub fn of(lists: &'a [impl Data]) -> Self {
        Self::Rust(allocation::collect(lists.iter().map(Data::source)))
    }

    /// # Safety
    /// `pointers` is null, or reaches a pointer for each draw, as [`Source::at`] wants it.
    #[cfg(feature = "capi")]
    pub unsafe fn at(pointers: *const isize) -> Self {
        // SAFETY: the caller's promise.
        Self::C(unsafe { Input::at(pointers) })
    }

    pub fn with_lengths(
        &self,
        lengths: Input<i32>,
        draws: usize,
    ) -> Result<Vec<(usize, Source<'a>)>, Error> {
        allocation::try_collect(
            (0..draws).map(|draw| Ok((count(lengths.get(draw)?)?, self.get(draw)?))),
        )
    }

    fn get(&self, draw: usize) -> Result<Source<'a>, Error> {
        match self {
            Self::Rust(lists) => {
                lists.as_ref().map_err(|&error| error)?.get(draw).copied().ok_or(TOO_SHORT)
            }
            #[cfg(feature = "capi")]
            Self::C(pointers) => {
                let pointer = std::ptr::with_exposed_provenance(pointers.get(draw)? as usize);
                // SAFETY: the promise that `at` was given.
                Ok(unsafe { Source::at(pointer) })
            }
        }
    }
}

pub fn buffer_data(
    context: &mut Context,
    target: BufferTarget,
    size: isize,
    data: Source,
    usage: u32,
) -> Result<(), Error> {
    context.get_buffer_parameter(target, gl::BUFFER_SIZE)?;
    let (size, usage) = (count(size)?, parse(usage)?);
    let bytes = (!data.is_null()).then(|| data.bytes(data.own_kind(), size)).transpose()?;
    context.buffer_data(target, size, bytes.as_deref(), usage)?;
    bytes.map_or(Ok(()), |_| context.note_buffer_type(target, data.own_kind()))
}

pub fn buffer_sub_data(
    context: &mut Context,
    target: BufferTarget,
    offset: isize,
    size: isize,
    data: Source,
) -> Result<(), Error> {
    context.get_buffer_parameter(target, gl::BUFFER_SIZE)?;
    context.buffer_sub_data(target, count(offset)?, &data.bytes(data.own_kind(), count(size)?)?)?;
    context.note_buffer_type(target, data.own_kind())
}

pub fn get_buffer_sub_data(
    context: &mut Context,
    target: BufferTarget,
    offset: isize,
    size: isize,
    data: Target,
) -> Result<(), Error> {
    context.get_buffer_parameter(target, gl::BUFFER_SIZE)?;
    let (offset, size, kind) = (count(offset)?, count(size)?, data.own_kind());
    data.write(kind, size, |bytes| context.get_buffer_sub_data(target, offset, bytes))
}
