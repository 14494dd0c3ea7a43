//! What `glGet` and `glGetPointerv` say of the arrays.

use std::rc::Rc;

use super::{Array, ArrayKind, Arrays};
use crate::context::Value;
use crate::context::buffers::Buffer;
use crate::gl::{self, GlEnum};

impl Arrays {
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
