//! Vertex arrays: where they are and what they hold.

mod draw;
mod fetch;
mod interleaved;
mod query;

use std::fmt;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::buffers::Buffer;
use super::{BufferTarget, Context, DataType, Error, Memory, require};
use crate::pipeline::MAX_TEXTURE_UNITS;
pub use draw::IndexType;
pub(super) use draw::Scratch;
pub use interleaved::InterleavedFormat;

gl_enum! {
    /// What an array supplies to each vertex.
    #[non_exhaustive]
    pub enum ArrayKind: "an array such as GL_VERTEX_ARRAY" {
        Vertex = VERTEX_ARRAY,
        Normal = NORMAL_ARRAY,
        Color = COLOR_ARRAY,
        SecondaryColor = SECONDARY_COLOR_ARRAY,
        Index = INDEX_ARRAY,
        FogCoord = FOG_COORD_ARRAY,
        EdgeFlag = EDGE_FLAG_ARRAY,
        TexCoord = TEXTURE_COORD_ARRAY,
    }
}

/// How the elements of an array lie in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayLayout {
    /// The numbers in an element.
    pub size: i32,
    /// Their type.
    pub data_type: DataType,
    /// The bytes from one element to the next, or 0 if there is no gap.
    pub stride: i32,
}

impl ArrayLayout {
    fn element_bytes(self) -> usize {
        self.size as usize * self.data_type.bytes()
    }

    fn step(self) -> usize {
        if self.stride == 0 { self.element_bytes() } else { self.stride as usize }
    }
}

/// Where an array starts.
#[derive(Clone)]
#[non_exhaustive]
pub enum ArrayPointer {
    /// In the program's memory, which is read at each draw.
    Memory(Rc<dyn Memory>),
    /// So many bytes into the array buffer that is bound now. With none bound, nowhere.
    Offset(usize),
}

impl fmt::Debug for ArrayPointer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(memory) => write!(f, "Memory({:#x})", memory.address()),
            Self::Offset(offset) => write!(f, "Offset({offset})"),
        }
    }
}

/// The kind of each array. The texture units come last.
const SLOTS: [ArrayKind; FIRST_UNIT + MAX_TEXTURE_UNITS] = {
    use ArrayKind::*;
    let units = TexCoord;
    [Vertex, Normal, Color, SecondaryColor, Index, FogCoord, EdgeFlag, units, units, units, units]
};
const FIRST_UNIT: usize = 7;

impl ArrayKind {
    fn check(self, ArrayLayout { size, data_type, stride }: ArrayLayout) -> Result<(), Error> {
        use DataType::*;
        let (sizes, types): (_, &[DataType]) = match self {
            Self::Vertex => (2..=4, &[Short, Int, Float, Double]),
            Self::TexCoord => (1..=4, &[Short, Int, Float, Double]),
            Self::Normal => (3..=3, &[Byte, Short, Int, Float, Double]),
            Self::Color | Self::SecondaryColor => (3..=4, &[data_type]),
            Self::Index => (1..=1, &[UnsignedByte, Short, Int, Float, Double]),
            Self::FogCoord => (1..=1, &[Float, Double]),
            Self::EdgeFlag => (1..=1, &[UnsignedByte]),
        };
        require(stride >= 0, "the stride must not be negative")?;
        if !types.contains(&data_type) {
            return Err(Error::InvalidEnum("this array cannot hold numbers of this type"));
        }
        require(sizes.contains(&size), "this array's elements cannot have this size")
    }

    fn initial_layout(self) -> ArrayLayout {
        let (size, data_type) = match self {
            Self::Vertex | Self::Color | Self::TexCoord => (4, DataType::Float),
            Self::Normal | Self::SecondaryColor => (3, DataType::Float),
            Self::Index | Self::FogCoord => (1, DataType::Float),
            Self::EdgeFlag => (1, DataType::UnsignedByte),
        };
        ArrayLayout { size, data_type, stride: 0 }
    }
}

#[derive(Clone)]
pub(super) struct Array {
    pub enabled: bool,
    layout: ArrayLayout,
    /// Where the elements are: in this buffer, or else in `memory`.
    buffer: Option<Rc<Buffer>>,
    memory: Option<Rc<dyn Memory>>,
    offset: usize,
}

/// What `GL_CLIENT_VERTEX_ARRAY_BIT` saves. Indexing takes the client's active texture unit.
#[derive(Clone)]
pub(super) struct Arrays {
    slots: [Array; SLOTS.len()],
    active_unit: usize,
    array_buffer: Option<Rc<Buffer>>,
    element_buffer: Option<Rc<Buffer>>,
}

impl Default for Arrays {
    fn default() -> Self {
        let unset = |kind: ArrayKind| {
            let layout = kind.initial_layout();
            Array { enabled: false, layout, buffer: None, memory: None, offset: 0 }
        };
        Self { slots: SLOTS.map(unset), active_unit: 0, array_buffer: None, element_buffer: None }
    }
}

impl Arrays {
    fn slot(&self, kind: ArrayKind) -> usize {
        let others = SLOTS[..FIRST_UNIT].iter().position(|&other| other == kind);
        others.unwrap_or(FIRST_UNIT + self.active_unit)
    }

    pub fn binding(&self, target: BufferTarget) -> Option<&Rc<Buffer>> {
        match target {
            BufferTarget::Array => self.array_buffer.as_ref(),
            BufferTarget::ElementArray => self.element_buffer.as_ref(),
        }
    }

    pub fn binding_mut(&mut self, target: BufferTarget) -> &mut Option<Rc<Buffer>> {
        match target {
            BufferTarget::Array => &mut self.array_buffer,
            BufferTarget::ElementArray => &mut self.element_buffer,
        }
    }

    pub fn bindings_mut(&mut self) -> impl Iterator<Item = &mut Option<Rc<Buffer>>> {
        let targets = [&mut self.array_buffer, &mut self.element_buffer];
        self.slots.iter_mut().map(|array| &mut array.buffer).chain(targets)
    }

    /// Points an array at the place `skip` bytes after `pointer`.
    fn point(&mut self, kind: ArrayKind, layout: ArrayLayout, pointer: &ArrayPointer, skip: usize) {
        let (buffer, memory, offset) = match pointer {
            ArrayPointer::Memory(memory) => (None, Some(Rc::clone(memory)), skip),
            ArrayPointer::Offset(at) => (self.array_buffer.clone(), None, at.saturating_add(skip)),
        };
        self[kind] = Array { enabled: self[kind].enabled, layout, buffer, memory, offset };
    }
}

impl Index<ArrayKind> for Arrays {
    type Output = Array;

    fn index(&self, kind: ArrayKind) -> &Array {
        &self.slots[self.slot(kind)]
    }
}

impl IndexMut<ArrayKind> for Arrays {
    fn index_mut(&mut self, kind: ArrayKind) -> &mut Array {
        let slot = self.slot(kind);
        &mut self.slots[slot]
    }
}

impl Context {
    /// Says where an array is.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative stride, or a size that the array cannot have;
    /// [`Error::InvalidEnum`] for such a type.
    pub fn array_pointer(
        &mut self,
        kind: ArrayKind,
        layout: ArrayLayout,
        pointer: ArrayPointer,
    ) -> Result<(), Error> {
        self.outside_begin_end()?;
        kind.check(layout)?;
        self.arrays.point(kind, layout, &pointer, 0);
        Ok(())
    }

    /// Switches an array on or off.
    pub fn set_array_enabled(&mut self, kind: ArrayKind, enabled: bool) -> Result<(), Error> {
        self.outside_begin_end()?;
        self.arrays[kind].enabled = enabled;
        Ok(())
    }

    /// Chooses the texture unit, counted from 0, that [`ArrayKind::TexCoord`] refers to.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is no such unit.
    pub fn client_active_texture(&mut self, unit: usize) -> Result<(), Error> {
        self.outside_begin_end()?;
        if unit >= MAX_TEXTURE_UNITS {
            return Err(Error::InvalidEnum("there is no such texture unit"));
        }
        self.arrays.active_unit = unit;
        Ok(())
    }
}
