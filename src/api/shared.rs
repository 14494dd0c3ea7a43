//! The buffer that a Rust program shares with GL, where a C program gives a pointer to keep.

use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::data::{converted, owned};
use super::slices::ArrayNumber;
use crate::context::{DataType, Memory, with_data_type};
use crate::error::Error;
use crate::gl;
use crate::math::number::Scalar;
use crate::math::number::sealed::Cast;

/// Numbers that both the program and GL can reach: a vertex array that changes after
/// `glVertexPointer`, or the buffer of selection or feedback. A clone shares the same numbers.
///
/// ```
/// use fixedgl::prelude::*;
///
/// let hits = SharedBuffer::<u32>::zeroed(64);
/// glSelectBuffer(64, &hits);
/// glRenderMode(GL_SELECT);
/// glPushName(7);
/// glRectf(0, 0, 1, 1);
/// assert_eq!(glRenderMode(GL_RENDER), 1);
/// assert_eq!(hits.get(3), 7);
/// ```
#[derive(Clone)]
pub struct SharedBuffer<E> {
    // A lock, so that it can be in a `Global`. None is held beyond one of the short methods here.
    all: Arc<RwLock<Box<[E]>>>,
    start: usize,
    length: usize,
}

impl<E> SharedBuffer<E> {
    fn all(&self) -> RwLockReadGuard<'_, Box<[E]>> {
        self.all.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn all_mut(&self) -> RwLockWriteGuard<'_, Box<[E]>> {
        self.all.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<E: ArrayNumber> SharedBuffer<E> {
    /// A buffer that holds these numbers.
    pub fn new(numbers: impl Into<Vec<E>>) -> Self {
        let numbers: Box<[E]> = numbers.into().into();
        Self { start: 0, length: numbers.len(), all: Arc::new(RwLock::new(numbers)) }
    }

    /// A buffer of `length` zeros.
    pub fn zeroed(length: usize) -> Self {
        Self::new(vec![E::default(); length])
    }

    /// The same numbers from `start` on, as C's `buffer + start`.
    pub fn starting_at(&self, start: usize) -> Self {
        let skipped = start.min(self.length);
        Self { all: self.all.clone(), start: self.start + skipped, length: self.length - skipped }
    }

    /// How many numbers it holds.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One number.
    ///
    /// # Panics
    /// If `index` is past the end, as a slice does.
    #[track_caller]
    pub fn get(&self, index: usize) -> E {
        self.all()[self.start..][index]
    }

    /// Changes one number.
    ///
    /// # Panics
    /// If `index` is past the end, as a slice does.
    #[track_caller]
    pub fn set(&self, index: usize, number: E) {
        self.all_mut()[self.start..][index] = number;
    }

    /// A copy of the numbers.
    pub fn to_vec(&self) -> Vec<E> {
        self.all()[self.start..].to_vec()
    }
}

impl<E: ArrayNumber> Default for SharedBuffer<E> {
    fn default() -> Self {
        Self::zeroed(0)
    }
}

impl<E: ArrayNumber> FromIterator<E> for SharedBuffer<E> {
    fn from_iter<I: IntoIterator<Item = E>>(numbers: I) -> Self {
        Self::new(Vec::from_iter(numbers))
    }
}

impl<E: ArrayNumber + fmt::Debug> fmt::Debug for SharedBuffer<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_vec().fmt(formatter)
    }
}

/// A shared buffer of any type, seen as elements of the type `kind`.
pub(crate) trait View {
    fn kind(&self) -> u32;
    /// Up to `length` bytes.
    fn bytes(&self, kind: u32, length: usize) -> Result<Vec<u8>, Error>;
    fn memory(&self, kind: u32) -> Rc<dyn Memory>;
}

impl<E: ArrayNumber> View for SharedBuffer<E> {
    fn kind(&self) -> u32 {
        E::erase(&[]).kind()
    }

    fn bytes(&self, kind: u32, length: usize) -> Result<Vec<u8>, Error> {
        owned(converted(E::erase(&self.all()[self.start..]), kind, length)?)
    }

    fn memory(&self, kind: u32) -> Rc<dyn Memory> {
        let is_raw = E::erase(&[]).unconverted(gl::NONE).is_some();
        with_data_type!(if is_raw { DataType::UnsignedByte } else { DataType::holding(kind) }, T => {
            Rc::new(Converting::<E, T>(self.clone(), PhantomData))
        })
    }
}

/// A buffer of `E`s that GL reads and writes as `T`s.
struct Converting<E, T>(SharedBuffer<E>, PhantomData<T>);

impl<E: ArrayNumber, T: Scalar> Converting<E, T> {
    fn elements(&self, offset: usize, length: usize) -> Option<std::ops::Range<usize>> {
        let (first, count) = (offset / size_of::<T>(), length / size_of::<T>());
        let is_whole = (offset | length).is_multiple_of(size_of::<T>());
        let fits = first.checked_add(count)? <= self.0.len();
        (is_whole && fits).then(|| self.0.start + first..self.0.start + first + count)
    }
}

impl<E: ArrayNumber, T: Scalar + ArrayNumber> Memory for Converting<E, T> {
    fn read(&self, offset: usize, out: &mut [u8]) -> bool {
        let Some(range) = self.elements(offset, out.len()) else { return false };
        let all = self.0.all();
        for (bytes, element) in out.chunks_exact_mut(size_of::<T>()).zip(&all[range]) {
            bytes.copy_from_slice(bytemuck::bytes_of(&element.cast::<T>()));
        }
        true
    }

    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let Some(range) = self.elements(offset, length) else { return false };
        let (all, kind) = (self.0.all(), T::erase(&[]).kind());
        converted(E::erase(&all[range]), kind, length).map(|bytes| look(&bytes)).is_ok()
    }

    fn write(&self, offset: usize, bytes: &[u8]) -> bool {
        let Some(range) = self.elements(offset, bytes.len()) else { return false };
        let mut all = self.0.all_mut();
        for (bytes, element) in bytes.chunks_exact(size_of::<T>()).zip(&mut all[range]) {
            *element = E::from_number(bytemuck::pod_read_unaligned::<T>(bytes));
        }
        true
    }

    fn address(&self) -> usize {
        self.0.all()[self.0.start..].as_ptr() as usize
    }
}
