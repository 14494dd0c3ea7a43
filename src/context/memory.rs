//! Memory that the program owns and GL keeps a pointer to.

use std::cell::RefCell;

use bytemuck::Pod;

use super::Error;
use crate::allocation;

/// A client array, or the buffer of selection or feedback. A `RefCell<Vec<_>>` of numbers is one.
///
/// ```
/// use std::{cell::RefCell, rc::Rc};
/// use fixedgl::context::{ArrayKind, ArrayLayout, ArrayPointer, Context, DataType, Primitive};
///
/// let (mut gl, corners) = (Context::new(), Rc::new(RefCell::new(vec![0_f32, 0., 1., 0., 0., 1.])));
/// let layout = ArrayLayout { size: 2, data_type: DataType::Float, stride: 0 };
/// gl.array_pointer(ArrayKind::Vertex, layout, ArrayPointer::Memory(corners.clone()))?;
/// gl.set_array_enabled(ArrayKind::Vertex, true)?;
/// gl.draw_arrays(Primitive::Triangles, 0, 3)?;
///
/// corners.borrow_mut().pop();
/// assert!(gl.draw_arrays(Primitive::Triangles, 0, 3).is_err());
/// # Ok::<(), fixedgl::Error>(())
/// ```
pub trait Memory {
    /// Fills `out` from the bytes at `offset`. False if they are not all there.
    fn read(&self, offset: usize, out: &mut [u8]) -> bool;
    /// Shows `look` the `length` bytes at `offset`, if they are all there. Memory that holds them
    /// as they are can do so without the copy. Showing fewer counts as failing.
    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let last = offset.checked_add(length.saturating_sub(1));
        if length > 0 && !last.is_some_and(|last| self.read(last, &mut [0])) {
            return false;
        }
        let Ok(mut bytes) = allocation::zeroed(length) else { return false };
        self.read(offset, &mut bytes).then(|| look(&bytes)).is_some()
    }
    /// Stores `bytes` at `offset`. False if there is no room for them all.
    fn write(&self, offset: usize, bytes: &[u8]) -> bool;
    /// What `glGetPointerv` reports.
    fn address(&self) -> usize;
}

/// Gives `look` the `length` bytes that `view` shows, if it does. A program's own
/// [`Memory::view`] is not trusted to show them all, or just once.
#[inline(always)]
pub(super) fn checked_view<R>(
    length: usize,
    view: impl FnOnce(&mut dyn FnMut(&[u8])) -> bool,
    look: impl FnOnce(&[u8]) -> R,
) -> Option<R> {
    let (mut look, mut result) = (Some(look), None);
    let is_there = view(&mut |bytes| {
        if let Some(look) = look.take() {
            result = bytes.get(..length).map(look);
        }
    });
    result.filter(|_| is_there)
}

/// Why a view failed: the bytes are `missing`, or there is no memory for the copy that it makes.
#[cold]
pub(super) fn view_error(length: usize, missing: Error) -> Error {
    allocation::check(length).err().unwrap_or(missing)
}

/// While the program has it borrowed, GL finds no bytes there.
impl<T: Pod> Memory for RefCell<Vec<T>> {
    fn read(&self, offset: usize, out: &mut [u8]) -> bool {
        self.view(offset, out.len(), &mut |bytes| out.copy_from_slice(bytes))
    }

    fn view(&self, offset: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
        let Ok(all) = self.try_borrow() else { return false };
        let rest = bytemuck::cast_slice::<T, u8>(&all).get(offset..);
        rest.and_then(|rest| rest.get(..length)).map(look).is_some()
    }

    fn write(&self, offset: usize, bytes: &[u8]) -> bool {
        let Ok(mut all) = self.try_borrow_mut() else { return false };
        let rest = bytemuck::cast_slice_mut::<T, u8>(&mut all).get_mut(offset..);
        rest.and_then(|rest| rest.get_mut(..bytes.len()))
            .map(|part| part.copy_from_slice(bytes))
            .is_some()
    }

    fn address(&self) -> usize {
        self.try_borrow().map_or(0, |all| all.as_ptr().addr())
    }
}
