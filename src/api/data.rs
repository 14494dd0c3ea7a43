//! `void *` parameters: memory whose type another argument names.

use std::borrow::Cow;
#[cfg(feature = "capi")]
use std::ffi::c_void;
use std::rc::Rc;

use super::arrays::{NumbersMut, TOO_SHORT};
use super::containers::Contents;
use super::shared::{SharedBuffer, View};
use super::slices::{ArrayNumber, Slice, SliceMut};
use crate::allocation;
use crate::context::{DataType, Error, Memory, with_data_type};

/// The type of [`NULL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Null;

/// C's null pointer: no pixels, no callback, or the start of the bound buffer object.
pub const NULL: Null = Null;

/// What stands for C's `const void *`: a reference to [`Numbers`](crate::prelude::Numbers), to an
/// array of [`VertexStruct`](crate::prelude::VertexStruct)s or to a [`SharedBuffer`]; an offset in
/// bytes into the bound buffer object; or [`NULL`].
///
/// Numbers that are not of the call's `type` argument are converted by value, and strides count the
/// converted bytes. Only `u8`s and structs are taken as raw bytes.
#[diagnostic::on_unimplemented(
    message = "GL needs data here, and `{Self}` is none",
    label = "`&` of an array, slice, `Vec` or `SharedBuffer` fits, as do an offset and `NULL`",
    note = "an array of structs fits once the struct implements `VertexStruct`"
)]
pub trait Data {
    #[doc(hidden)]
    fn source(&self) -> Source<'_>;
}

/// What stands for C's `void *`: a mutable reference to [`NumbersMut`]. Numbers are converted by
/// value, as for [`Data`].
#[diagnostic::on_unimplemented(
    message = "GL writes data here, and `{Self}` cannot take it",
    label = "`&mut` of a number, an array, a slice or a `Vec` fits"
)]
pub trait DataMut {
    #[doc(hidden)]
    fn target(&mut self) -> Target<'_>;
}

#[diagnostic::do_not_recommend]
impl<C: Contents + ?Sized> Data for &C {
    fn source(&self) -> Source<'_> {
        Source(Origin::Slice(self.contents()))
    }
}

#[diagnostic::do_not_recommend]
impl<E: ArrayNumber> Data for &SharedBuffer<E> {
    fn source(&self) -> Source<'_> {
        Source(Origin::Shared(*self))
    }
}

#[diagnostic::do_not_recommend]
impl Data for Null {
    fn source(&self) -> Source<'_> {
        Source(Origin::Offset(0))
    }
}

macro_rules! offsets {
    ($($integer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Data for $integer {
            fn source(&self) -> Source<'_> {
                Source(Origin::Offset(*self as usize))
            }
        }
    )*};
}

offsets!(i32, u32, isize, usize);

#[diagnostic::do_not_recommend]
impl<N: NumbersMut + ?Sized> DataMut for &mut N {
    fn target(&mut self) -> Target<'_> {
        Target::of(*self)
    }
}

/// Data to read.
#[derive(Clone, Copy)]
pub struct Source<'a>(Origin<'a>);

#[derive(Clone, Copy)]
enum Origin<'a> {
    Slice(Slice<'a>),
    Shared(&'a dyn View),
    Offset(usize),
    #[cfg(feature = "capi")]
    Pointer(*const c_void),
}

impl<'a> Source<'a> {
    /// # Safety
    /// Unless GL takes it as an offset, `pointer` is null or reaches all that the specification has
    /// GL read there, for as long as GL may read it.
    #[cfg(feature = "capi")]
    pub(crate) unsafe fn at(pointer: *const c_void) -> Self {
        Self(if pointer.is_null() { Origin::Offset(0) } else { Origin::Pointer(pointer) })
    }

    pub(crate) fn is_null(self) -> bool {
        matches!(self.0, Origin::Offset(0))
    }

    /// The offset into a bound buffer object. A Rust slice is none.
    pub(crate) fn offset(self) -> Option<usize> {
        match self.0 {
            Origin::Offset(offset) => Some(offset),
            #[cfg(feature = "capi")]
            Origin::Pointer(pointer) => Some(pointer as usize),
            Origin::Slice(_) | Origin::Shared(_) => None,
        }
    }

    /// The type of a Rust program's elements, for a call that has no `type` argument.
    pub(crate) fn own_kind(self) -> u32 {
        match self.0 {
            Origin::Slice(slice) => slice.kind(),
            Origin::Shared(shared) => shared.kind(),
            _ => crate::gl::UNSIGNED_BYTE,
        }
    }

    /// The first `length` bytes, as elements of the type `kind`.
    pub(crate) fn bytes(self, kind: u32, length: usize) -> Result<Cow<'a, [u8]>, Error> {
        let bytes = match self.0 {
            _ if length == 0 => Cow::default(),
            Origin::Slice(slice) => converted(slice, kind, length)?,
            Origin::Shared(shared) => shared.bytes(kind, length)?.into(),
            #[cfg(feature = "capi")]
            Origin::Pointer(pointer) if length <= isize::MAX as usize => {
                // SAFETY: it is not null, and rows ask for no more than the specification has the
                // call read, for which `at` is told that there is memory.
                unsafe { std::slice::from_raw_parts(pointer.cast(), length) }.into()
            }
            _ => Cow::default(),
        };
        if bytes.len() == length { Ok(bytes) } else { Err(TOO_SHORT) }
    }

    /// Memory for GL to keep, with elements of the type `kind`. A plain slice is copied.
    pub(crate) fn keep(self, kind: u32) -> Result<Option<Rc<dyn Memory>>, Error> {
        Ok(match self.0 {
            Origin::Slice(slice) => {
                Some(Rc::new(Copied(owned(converted(slice, kind, usize::MAX)?)?)))
            }
            Origin::Shared(shared) => Some(shared.memory(kind)),
            Origin::Offset(_) => None,
            #[cfg(feature = "capi")]
            Origin::Pointer(pointer) => Some(Rc::new(ClientMemory(pointer.cast_mut().cast()))),
        })
    }
}

/// Up to `length` bytes of the slice, as elements of the type `kind`.
pub(super) fn converted(
    slice: Slice<'_>,
    kind: u32,
    length: usize,
) -> Result<Cow<'_, [u8]>, Error> {
    if let Some(bytes) = slice.unconverted(kind) {
        return Ok(bytes[..length.min(bytes.len())].into());
    }
    let mut bytes: Vec<u8> = with_data_type!(DataType::holding(kind), T => {
        let values = slice.converted::<T>(length.div_ceil(size_of::<T>()))?;
        allocation::copied(bytemuck::cast_slice(&values))?
    });
    bytes.truncate(length);
    Ok(bytes.into())
}

pub(super) fn owned(bytes: Cow<[u8]>) -> Result<Vec<u8>, Error> {
    match bytes {
        Cow::Borrowed(bytes) => allocation::copied(bytes),
        Cow::Owned(bytes) => Ok(bytes),
    }
}

/// Room for data to be written.
pub struct Target<'a>(Destination<'a>);

enum Destination<'a> {
    Slice(SliceMut<'a>),
    #[cfg(feature = "capi")]
    Pointer(*mut c_void),
}

impl<'a> Target<'a> {
    pub(crate) fn of(numbers: &'a mut (impl NumbersMut + ?Sized)) -> Self {
        Self(Destination::Slice(ArrayNumber::erase_mut(numbers.numbers_mut())))
    }

    /// # Safety
    /// `pointer` is null, or has room for all that the specification has the call write.
    #[cfg(feature = "capi")]
    pub(crate) unsafe fn at(pointer: *mut c_void) -> Self {
        Self(Destination::Pointer(pointer))
    }

    /// As [`Source::own_kind`].
    pub(crate) fn own_kind(&self) -> u32 {
        match &self.0 {
            Destination::Slice(slice) => slice.as_slice().kind(),
            #[cfg(feature = "capi")]
            Destination::Pointer(_) => crate::gl::UNSIGNED_BYTE,
        }
    }

    /// Hands `fill` the first `length` bytes, as elements of the type `kind`.
    pub(crate) fn write<R>(
        self,
        kind: u32,
        length: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        match self.0 {
            _ if length == 0 => fill(&mut []),
            Destination::Slice(SliceMut::U8(bytes)) => {
                fill(bytes.get_mut(..length).ok_or(TOO_SHORT)?)
            }
            Destination::Slice(mut slice) => with_data_type!(DataType::holding(kind), T => {
                let mut values = slice.as_slice().converted::<T>(length.div_ceil(size_of::<T>()))?;
                let bytes = bytemuck::cast_slice_mut(&mut values);
                let result = fill(bytes.get_mut(..length).ok_or(TOO_SHORT)?)?;
                slice.store(&values);
                Ok(result)
            }),
            #[cfg(feature = "capi")]
            Destination::Pointer(pointer) if pointer.is_null() || length > isize::MAX as usize => {
                Err(TOO_SHORT)
            }
            #[cfg(feature = "capi")]
            Destination::Pointer(pointer) => {
                // SAFETY: it is not null, and rows ask for no more than the specification has the
                // call write, for which `at` is told that there is room.
                fill(unsafe { std::slice::from_raw_parts_mut(pointer.cast(), length) })
            }
        }
    }
}

/// A plain slice, as it was at the call.
struct Copied(Vec<u8>);

impl Memory for Copied {
    fn read(&self, offset: usize, out: &mut [u8]) -> bool {
        self.view(offset, out.len(), &mut |bytes| out.copy_from_slice(bytes))
    }

    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        self.0.get(offset..).and_then(|rest| rest.get(..length)).map(look).is_some()
    }

    fn write(&self, _: usize, _: &[u8]) -> bool {
        false
    }

    fn address(&self) -> usize {
        self.0.as_ptr() as usize
    }
}

/// A C program's memory. Never null.
#[cfg(feature = "capi")]
struct ClientMemory(*mut u8);

/// # Safety
/// `pointer` is null, or reaches all that the specification has GL read or write there, for as
/// long as GL keeps it.
#[cfg(feature = "capi")]
pub(crate) unsafe fn client_memory(pointer: *mut c_void) -> Option<Rc<dyn Memory>> {
    (!pointer.is_null()).then(|| Rc::new(ClientMemory(pointer.cast())) as _)
}

#[cfg(feature = "capi")]
impl Memory for ClientMemory {
    fn read(&self, offset: usize, out: &mut [u8]) -> bool {
        // SAFETY: whoever made this vouches for the memory, and `out` is our own.
        unsafe { self.0.add(offset).copy_to_nonoverlapping(out.as_mut_ptr(), out.len()) };
        true
    }

    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let fits = offset.checked_add(length).is_some_and(|end| end <= isize::MAX as usize);
        // SAFETY: as in `read`; the program does not run, and so writes nothing, while we look.
        fits.then(|| look(unsafe { std::slice::from_raw_parts(self.0.add(offset), length) }))
            .is_some()
    }

    fn write(&self, offset: usize, bytes: &[u8]) -> bool {
        // SAFETY: as in `read`. Only the buffers of selection and feedback are written, and within
        // the size that the program gave.
        unsafe { self.0.add(offset).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        true
    }

    fn address(&self) -> usize {
        self.0 as usize
    }
}
