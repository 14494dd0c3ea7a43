//! Reads elements of the enabled arrays, and makes floats of them.

use super::{Array, ArrayKind, Arrays, FIRST_UNIT, SLOTS};
use crate::allocation;
use crate::context::memory::{checked_view, view_error};
use crate::context::{Error, with_data_type};
use crate::geometry::{Attribute, Attributes, Batch, Vertex};
use crate::math::number::Scalar;

const TOO_SHORT: Error =
    Error::InvalidOperation("an enabled array has no pointer, or is too short for this draw");
const VERTEX: usize = 0;
const NORMAL: usize = 1;
const COLOR: usize = 2;

type Element = [f32; 4];

/// For each slot, whether its array is read.
#[derive(Clone, Copy)]
pub(super) struct ArraySet([bool; SLOTS.len()]);

impl ArraySet {
    /// What one row of their columns takes.
    pub fn row_bytes(self) -> usize {
        self.0.iter().filter(|&&is_read| is_read).count() * size_of::<Element>()
    }
}

/// Some elements of each array that is read. The columns of the other arrays are empty.
#[derive(Debug, Default)]
pub(super) struct Columns([Vec<Element>; SLOTS.len()]);

impl Columns {
    pub fn positions(&self) -> &[Element] {
        &self.0[VERTEX]
    }

    /// What one row gives besides its position.
    pub fn attributes(&self, row: usize) -> impl Iterator<Item = Attribute> {
        self.0.iter().enumerate().filter_map(move |(slot, column)| {
            let element @ [x, y, z, _] = *column.get(row)?;
            Some(match SLOTS[slot] {
                ArrayKind::Vertex => return None,
                ArrayKind::Normal => Attribute::Normal([x, y, z]),
                ArrayKind::Color => Attribute::Color(element),
                ArrayKind::SecondaryColor => Attribute::SecondaryColor([x, y, z]),
                ArrayKind::Index => Attribute::Index(x),
                ArrayKind::FogCoord => Attribute::FogCoord(x),
                ArrayKind::EdgeFlag => Attribute::EdgeFlag(x != 0.0),
                ArrayKind::TexCoord => Attribute::TexCoord((slot - FIRST_UNIT) as u8, element),
            })
        })
    }

    /// Adds all rows to the batch. `current` supplies what has no array.
    pub fn push_to(&self, batch: &mut Batch, object: u32, current: &Attributes) {
        let (start, color, normal) =
            (batch.vertices.len(), current.color.to_array(), current.normal.into());
        let vertex = |&position| Vertex { position, color, normal, object };
        batch.vertices.extend(self.positions().iter().map(vertex));
        let vertices = &mut batch.vertices[start..];
        vertices.iter_mut().zip(&self.0[COLOR]).for_each(|(vertex, &color)| vertex.color = color);
        for (vertex, &[x, y, z, _]) in vertices.iter_mut().zip(&self.0[NORMAL]) {
            vertex.normal = [x, y, z];
        }
        if batch.format.extras() > 0 {
            let mut current = *current;
            for row in 0..self.positions().len() {
                self.attributes(row).for_each(|attribute| current.set(attribute));
                batch.push_extras(&current.extras());
            }
        }
    }
}

impl Arrays {
    /// The enabled arrays for which `is_used` holds, given their kind and texture unit.
    pub(super) fn enabled_where(&self, is_used: impl Fn(ArrayKind, usize) -> bool) -> ArraySet {
        ArraySet(std::array::from_fn(|slot| {
            self.slots[slot].enabled && is_used(SLOTS[slot], slot.saturating_sub(FIRST_UNIT))
        }))
    }

    pub(super) fn enabled(&self) -> ArraySet {
        self.enabled_where(|_, _| true)
    }

    /// Fails unless each of these arrays has an element of this index.
    pub(super) fn check_reach(&self, arrays: ArraySet, last: u32) -> Result<(), Error> {
        let mut chosen = self.slots.iter().zip(arrays.0).filter(|(_, is_chosen)| *is_chosen);
        chosen.try_for_each(|(array, _)| array.view(last, last, |_| ()))
    }

    /// Makes `columns` hold these elements of these arrays.
    pub(super) fn fetch(
        &self,
        arrays: ArraySet,
        indices: &[u32],
        columns: &mut Columns,
    ) -> Result<(), Error> {
        let (first, last) = bounds(indices);
        // A view may convert all that it spans, so elements that lie far apart get one each.
        let is_sparse = last.saturating_sub(first) as usize > 16 * indices.len();
        for (slot, column) in columns.0.iter_mut().enumerate() {
            let (array, kind) = (&self.slots[slot], SLOTS[slot]);
            column.clear();
            if arrays.0[slot] && !indices.is_empty() {
                use ArrayKind::*;
                allocation::reserve(column, indices.len())?;
                let normalized = matches!(kind, Normal | Color | SecondaryColor);
                let step = array.layout.step();
                for indices in indices.chunks(if is_sparse { 1 } else { indices.len() }) {
                    let (first, last) = if is_sparse { bounds(indices) } else { (first, last) };
                    array.view(first, last, |bytes| {
                        array.decoder()(Rows { bytes, step, first, indices, normalized }, column);
                    })?;
                }
            }
        }
        Ok(())
    }
}

/// The least and the greatest index.
pub(super) fn bounds(indices: &[u32]) -> (u32, u32) {
    indices.iter().fold((u32::MAX, 0), |(least, most), &index| (least.min(index), most.max(index)))
}

impl Array {
    /// Shows the bytes from the start of one element to the end of another.
    #[inline(always)]
    fn view(&self, first: u32, last: u32, look: impl FnOnce(&[u8])) -> Result<(), Error> {
        let start_of =
            |index: u32| self.layout.step().checked_mul(index as usize)?.checked_add(self.offset);
        let end = start_of(last).and_then(|start| start.checked_add(self.layout.element_bytes()));
        let (start, end) = start_of(first).zip(end).ok_or(TOO_SHORT)?;
        let buffer = self.buffer.as_deref().map(|buffer| buffer.unmapped()).transpose()?;
        let length = end - start;
        let view = |show: &mut dyn FnMut(&[u8])| match (buffer, &self.memory) {
            (Some(buffer), _) => buffer.view_as(self.layout.data_type, start, length, show),
            (_, memory) => memory.as_ref().is_some_and(|it| it.view(start, length, show)),
        };
        checked_view(length, view, look).ok_or_else(|| view_error(length, TOO_SHORT))
    }

    fn decoder(&self) -> Decoder {
        fn sized<T: Scalar>(size: i32) -> Decoder {
            [decode::<T, 1>, decode::<T, 2>, decode::<T, 3>, decode::<T, 4>][size as usize - 1]
        }
        with_data_type!(self.layout.data_type, T => sized::<T>(self.layout.size))
    }
}

type Decoder = fn(Rows, &mut Vec<Element>);

struct Rows<'a> {
    /// They start with the element `first`.
    bytes: &'a [u8],
    step: usize,
    first: u32,
    indices: &'a [u32],
    normalized: bool,
}

fn decode<T: Scalar, const SIZE: usize>(rows: Rows, column: &mut Vec<Element>) {
    column.extend(rows.indices.iter().map(|index| {
        let bytes =
            &rows.bytes[(index - rows.first) as usize * rows.step..][..SIZE * size_of::<T>()];
        let mut element = [0.0, 0.0, 0.0, 1.0];
        for (slot, bytes) in element.iter_mut().zip(bytes.chunks_exact(size_of::<T>())) {
            let number = bytemuck::pod_read_unaligned::<T>(bytes);
            *slot = if rows.normalized { number.normalized() } else { number.cast() };
        }
        element
    }));
}
