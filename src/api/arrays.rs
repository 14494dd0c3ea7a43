//! Parameters that point to numbers of one type, to be read or written.

pub use super::containers::{Numbers, NumbersMut};
use super::number::Shown;
use super::slices::{ArrayNumber, Slice, SliceMut};
use crate::allocation;
use crate::context::observer::Argument;
use crate::context::{Error, Queried, Value};
use crate::math::number::Scalar;
use crate::math::number::sealed::Cast;

pub(crate) const TOO_SHORT: Error = Error::InvalidValue("the array is too short, or null");

/// The first `N` numbers, if there are so many.
#[inline(always)]
pub(crate) fn leading<T: Scalar, const N: usize>(all: &(impl Numbers + ?Sized)) -> Option<[T; N]> {
    let first: &[_; N] = all.numbers().first_chunk()?;
    Some(std::array::from_fn(|index| first[index].cast()))
}

/// # Safety
/// `pointer` is null, or reaches `N` numbers.
#[cfg(feature = "capi")]
#[inline(always)]
pub(crate) unsafe fn read_array<T: Scalar, const N: usize>(pointer: *const T) -> Option<[T; N]> {
    // SAFETY: the caller vouches for the length, and the read needs no alignment.
    (!pointer.is_null()).then(|| unsafe { pointer.cast::<[T; N]>().read_unaligned() })
}

/// Numbers to read, of which only the call's other arguments tell how many there are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a, T>(Readable<'a, T>);

#[derive(Clone, Copy, Debug)]
enum Readable<'a, T> {
    One(T),
    Rust(Slice<'a>),
    #[cfg(feature = "capi")]
    C(*const T),
}

impl<'a, T: Scalar> Input<'a, T> {
    /// The parameter of the form without `v`.
    #[inline]
    pub fn one(value: T) -> Self {
        Self(Readable::One(value))
    }

    #[inline]
    pub fn of(numbers: &'a (impl Numbers + ?Sized)) -> Self {
        Self(Readable::Rust(ArrayNumber::erase(numbers.numbers())))
    }

    /// # Safety
    /// `pointer` is null, or reaches as many numbers as the specification has the call read.
    #[cfg(feature = "capi")]
    #[inline]
    pub unsafe fn at(pointer: *const T) -> Self {
        Self(Readable::C(pointer))
    }

    #[inline]
    pub fn get(self, index: usize) -> Result<T, Error> {
        match self.0 {
            Readable::One(value) if index == 0 => Ok(value),
            // GL calls this an error, but drivers fill in zeros, and programs rely on that.
            Readable::One(_) => Ok(T::default()),
            Readable::Rust(slice) => slice.get(index).ok_or(TOO_SHORT),
            #[cfg(feature = "capi")]
            Readable::C(pointer) if pointer.is_null() => Err(TOO_SHORT),
            // SAFETY: rows read no further than the specification says, for which `at` is told
            // that there is memory.
            #[cfg(feature = "capi")]
            Readable::C(pointer) => Ok(unsafe { pointer.add(index).read_unaligned() }),
        }
    }

    #[inline]
    pub fn array<const N: usize>(self) -> Result<[T; N], Error> {
        let mut values = [T::default(); N];
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.get(index)?;
        }
        Ok(values)
    }

    pub fn to_vec(self, count: usize) -> Result<Vec<T>, Error> {
        allocation::try_collect((0..count).map(|index| self.get(index)))
    }

    /// The first number, by value.
    #[inline]
    pub fn first<U: Scalar>(self) -> Result<U, Error> {
        self.get(0).map(Cast::cast)
    }

    /// The first `N` numbers, by value.
    #[inline]
    pub fn floats<const N: usize>(self) -> Result<[f32; N], Error> {
        Ok(self.array()?.map(Cast::cast))
    }

    /// The first four numbers, of which integers span -1 to 1.
    #[inline]
    pub fn color(self) -> Result<[f32; 4], Error> {
        Ok(self.array()?.map(Scalar::normalized))
    }
}

impl<T: Shown> Shown for Input<'_, T> {
    fn argument(self) -> Argument<'static> {
        if let Readable::One(value) = self.0 { value.argument() } else { Argument::Opaque }
    }
}

/// Room for numbers to be written.
#[derive(Debug)]
pub(crate) struct Output<'a, T>(Writable<'a, T>);

#[derive(Debug)]
enum Writable<'a, T> {
    Rust(SliceMut<'a>, std::marker::PhantomData<T>),
    #[cfg(feature = "capi")]
    C(*mut T),
}

impl<'a, T: Scalar> Output<'a, T> {
    pub fn of(numbers: &'a mut (impl NumbersMut + ?Sized)) -> Self {
        Self(Writable::Rust(ArrayNumber::erase_mut(numbers.numbers_mut()), Default::default()))
    }

    /// # Safety
    /// `pointer` is null, or has room for as many numbers as the specification has the call write.
    #[cfg(feature = "capi")]
    pub unsafe fn at(pointer: *mut T) -> Self {
        Self(Writable::C(pointer))
    }

    /// Fails unless `count` numbers fit. A call that changes state asks this first.
    pub fn require(&self, count: usize) -> Result<(), Error> {
        let fits = match &self.0 {
            Writable::Rust(slice, _) => count <= slice.as_slice().len(),
            #[cfg(feature = "capi")]
            Writable::C(pointer) => count == 0 || !pointer.is_null(),
        };
        if fits { Ok(()) } else { Err(TOO_SHORT) }
    }

    pub fn write(self, values: &[T]) -> Result<(), Error> {
        self.require(values.len())?;
        match self.0 {
            Writable::Rust(mut slice, _) => slice.store(values),
            #[cfg(feature = "capi")]
            Writable::C(pointer) => {
                for (index, &value) in values.iter().enumerate() {
                    // SAFETY: the pointer is not null, and rows write no more than the
                    // specification says, for which `at` is told that there is room.
                    unsafe { pointer.add(index).write_unaligned(value) };
                }
            }
        }
        Ok(())
    }

    /// Writes what a `glGet` function answers.
    pub fn answer(self, value: &Value) -> Result<(), Error>
    where
        T: Queried,
    {
        self.write(&value.to_vec())
    }
}
