//! Vertex arrays: where they are and what they hold.

/// Evaluates `$action` with `$T` standing for the Rust type of a [`DataType`].
macro_rules! with_data_type {
    ($type:expr, $T:ident => $action:expr) => {
        with_data_type!($type, $T => $action; Byte i8, UnsignedByte u8, Short i16,
            UnsignedShort u16, Int i32, UnsignedInt u32, Float f32, Double f64)
    };
    ($type:expr, $T:ident => $action:expr; $($variant:ident $rust:ty),+) => {
        match $type {
            $(DataType::$variant => {
                type $T = $rust;
                $action
            })+
        }
    };
}

mod draw;
mod fetch;
mod interleaved;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::buffers::Buffer;
use super::{BufferTarget, Context, Error, Memory, Value, require};
use crate::gl::{self, GlEnum};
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

gl_enum! {
    /// The type of an array's numbers.
    pub enum DataType: "a type such as GL_FLOAT" {
        Byte = BYTE,
        UnsignedByte = UNSIGNED_BYTE,
        Short = SHORT,
        UnsignedShort = UNSIGNED_SHORT,
        Int = INT,
        UnsignedInt = UNSIGNED_INT,
        Float = FLOAT,
        Double = DOUBLE,
    }
}

impl DataType {
    /// The size of one number.
    pub const fn bytes(self) -> usize {
        match self {
            Self::Byte | Self::UnsignedByte => 1,
            Self::Short | Self::UnsignedShort => 2,
            Self::Int | Self::UnsignedInt | Self::Float => 4,
            Self::Double => 8,
        }
    }

    /// The bytes of the same numbers in another type.
    pub(super) fn convert(self, bytes: &[u8], to: Self) -> Vec<u8> {
        let mut converted = Vec::new();
        for number in bytes.chunks_exact(self.bytes()) {
            let number =
                with_data_type!(self, T => bytemuck::pod_read_unaligned::<T>(number) as f64);
            with_data_type!(to, T => converted.extend((number as T).to_ne_bytes()));
        }
        converted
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
pub enum ArrayPointer {
    /// In the program's memory, which is read at each draw.
    Memory(Rc<dyn Memory>),
    /// So many bytes into the array buffer that is bound now. With none bound, nowhere.
    Offset(usize),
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
    /// During a draw, the slots that it has no use for.
    passed_over: [bool; SLOTS.len()],
}

impl Default for Arrays {
    fn default() -> Self {
        let unset = |kind: ArrayKind| {
            let layout = kind.initial_layout();
            Array { enabled: false, layout, buffer: None, memory: None, offset: 0 }
        };
        Self {
            slots: SLOTS.map(unset),
            active_unit: 0,
            array_buffer: None,
            element_buffer: None,
            passed_over: [false; SLOTS.len()],
        }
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

    /// The part of `glGet` that is about arrays.
    pub fn state(&self, name: u32) -> Option<Value> {
        let name_of = |buffer: &Option<Rc<Buffer>>| {
            Value::number(buffer.as_ref().map_or(0, |buffer| buffer.name))
        };
        Some(match name {
            gl::CLIENT_ACTIVE_TEXTURE => Value::count(gl::TEXTURE0 as usize + self.active_unit),
            gl::ARRAY_BUFFER_BINDING => name_of(&self.array_buffer),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => name_of(&self.element_buffer),
            _ => match self.property(name)? {
                (array, Property::Size) => Value::number(array.layout.size),
                (array, Property::Type) => Value::number(array.layout.data_type.to_gl()),
                (array, Property::Stride) => Value::number(array.layout.stride),
                (array, Property::Binding) => name_of(&array.buffer),
                (_, Property::Pointer) => return None,
            },
        })
    }

    /// The part of `glGetPointerv` that is about arrays.
    pub fn pointer(&self, name: u32) -> Option<usize> {
        let (array, Property::Pointer) = self.property(name)? else { return None };
        Some(array.memory.as_ref().map_or(0, |memory| memory.address()).wrapping_add(array.offset))
    }

    fn property(&self, name: u32) -> Option<(&Array, Property)> {
        use {ArrayKind::*, Property::*};
        let (kind, property) = match name {
            gl::VERTEX_ARRAY_SIZE => (Vertex, Size),
            gl::COLOR_ARRAY_SIZE => (Color, Size),
            gl::SECONDARY_COLOR_ARRAY_SIZE => (SecondaryColor, Size),
            gl::TEXTURE_COORD_ARRAY_SIZE => (TexCoord, Size),
            gl::VERTEX_ARRAY_TYPE => (Vertex, Type),
            gl::NORMAL_ARRAY_TYPE => (Normal, Type),
            gl::COLOR_ARRAY_TYPE => (Color, Type),
            gl::SECONDARY_COLOR_ARRAY_TYPE => (SecondaryColor, Type),
            gl::INDEX_ARRAY_TYPE => (Index, Type),
            gl::FOG_COORD_ARRAY_TYPE => (FogCoord, Type),
            gl::TEXTURE_COORD_ARRAY_TYPE => (TexCoord, Type),
            gl::VERTEX_ARRAY_STRIDE => (Vertex, Stride),
            gl::NORMAL_ARRAY_STRIDE => (Normal, Stride),
            gl::COLOR_ARRAY_STRIDE => (Color, Stride),
            gl::SECONDARY_COLOR_ARRAY_STRIDE => (SecondaryColor, Stride),
            gl::INDEX_ARRAY_STRIDE => (Index, Stride),
            gl::FOG_COORD_ARRAY_STRIDE => (FogCoord, Stride),
            gl::EDGE_FLAG_ARRAY_STRIDE => (EdgeFlag, Stride),
            gl::TEXTURE_COORD_ARRAY_STRIDE => (TexCoord, Stride),
            gl::VERTEX_ARRAY_BUFFER_BINDING => (Vertex, Binding),
            gl::NORMAL_ARRAY_BUFFER_BINDING => (Normal, Binding),
            gl::COLOR_ARRAY_BUFFER_BINDING => (Color, Binding),
            gl::SECONDARY_COLOR_ARRAY_BUFFER_BINDING => (SecondaryColor, Binding),
            gl::INDEX_ARRAY_BUFFER_BINDING => (Index, Binding),
            gl::FOG_COORD_ARRAY_BUFFER_BINDING => (FogCoord, Binding),
            gl::EDGE_FLAG_ARRAY_BUFFER_BINDING => (EdgeFlag, Binding),
            gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING => (TexCoord, Binding),
            gl::VERTEX_ARRAY_POINTER => (Vertex, Pointer),
            gl::NORMAL_ARRAY_POINTER => (Normal, Pointer),
            gl::COLOR_ARRAY_POINTER => (Color, Pointer),
            gl::SECONDARY_COLOR_ARRAY_POINTER => (SecondaryColor, Pointer),
            gl::INDEX_ARRAY_POINTER => (Index, Pointer),
            gl::FOG_COORD_ARRAY_POINTER => (FogCoord, Pointer),
            gl::EDGE_FLAG_ARRAY_POINTER => (EdgeFlag, Pointer),
            gl::TEXTURE_COORD_ARRAY_POINTER => (TexCoord, Pointer),
            _ => return None,
        };
        Some((&self[kind], property))
    }
}

enum Property {
    Size,
    Type,
    Stride,
    Binding,
    Pointer,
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
