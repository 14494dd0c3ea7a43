//! The buffers that a batch streams through, and the layout of its vertices.

use std::mem::offset_of;
use std::rc::Rc;

use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use crate::geometry::{Batch, Coverage, Format, Vertex};
use crate::pipeline::MAX_TEXTURE_UNITS;

/// The locations of the vertex shader's inputs.
pub mod location {
    pub const POSITION: u32 = 0;
    pub const COLOR: u32 = 1;
    pub const NORMAL: u32 = 2;
    pub const OBJECT: u32 = 3;
    pub const TEX_COORDS: u32 = 4;
    pub const SECONDARY: u32 = 8;
    pub const COVERAGE: u32 = 9;
}

/// A buffer whose contents are replaced whole, without waiting for draws that read the old ones.
pub struct StreamBuffer {
    pub buffer: Owned<glow::Buffer>,
    target: u32,
    capacity: usize,
}

impl StreamBuffer {
    pub fn new(gl: &Rc<Driver>, target: u32, capacity: usize) -> Result<Self, DriverError> {
        let mut stream = Self { buffer: Owned::new(gl)?, target, capacity: 0 };
        stream.reserve(gl, capacity);
        Ok(stream)
    }

    /// Binds the buffer, with room for so many bytes.
    fn reserve(&mut self, gl: &Driver, bytes: usize) {
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_buffer(self.target, Some(self.buffer.id));
            if bytes > self.capacity {
                self.capacity = bytes.next_power_of_two();
                gl.buffer_data_size(self.target, self.capacity as i32, glow::STREAM_DRAW);
            }
        }
    }

    /// Gives the number of bytes written.
    pub fn write(&mut self, gl: &Driver, bytes: &[u8]) -> usize {
        if bytes.is_empty() {
            return 0;
        }
        self.reserve(gl, bytes.len());
        // SAFETY: the context is current, and a mapping that is not null has the length asked for.
        unsafe {
            let access = glow::MAP_WRITE_BIT | glow::MAP_INVALIDATE_BUFFER_BIT;
            let mapping = gl.map_buffer_range(self.target, 0, bytes.len() as i32, access);
            if !mapping.is_null() {
                mapping.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
                gl.unmap_buffer(self.target);
            }
        }
        bytes.len()
    }
}

/// A uniform block that is written only when it differs.
pub struct Block {
    pub stream: StreamBuffer,
    contents: Vec<u8>,
}

impl Block {
    pub fn new(gl: &Rc<Driver>, size: usize) -> Result<Self, DriverError> {
        Ok(Self {
            stream: StreamBuffer::new(gl, glow::UNIFORM_BUFFER, size)?,
            contents: Vec::new(),
        })
    }

    pub fn update(&mut self, gl: &Driver, bytes: &[u8]) -> usize {
        if self.contents.starts_with(bytes) {
            return 0;
        }
        bytes.clone_into(&mut self.contents);
        self.stream.write(gl, bytes)
    }
}

/// Points the bound vertex array at [`Vertex`] values in the bound buffer.
pub fn describe_vertices(gl: &Driver, has_normals: bool) {
    let stride = size_of::<Vertex>() as i32;
    // SAFETY: the context is current, and a buffer is bound, so the offsets are not pointers.
    unsafe {
        gl.vertex_attrib_pointer_f32(
            location::POSITION,
            4,
            glow::FLOAT,
            false,
            stride,
            offset_of!(Vertex, position) as i32,
        );
        gl.vertex_attrib_pointer_f32(
            location::COLOR,
            4,
            glow::FLOAT,
            false,
            stride,
            offset_of!(Vertex, color) as i32,
        );
        gl.vertex_attrib_pointer_f32(
            location::NORMAL,
            3,
            glow::FLOAT,
            false,
            stride,
            offset_of!(Vertex, normal) as i32,
        );
        gl.vertex_attrib_pointer_i32(
            location::OBJECT,
            1,
            glow::UNSIGNED_INT,
            stride,
            offset_of!(Vertex, object) as i32,
        );
        let arrays = [location::POSITION, location::COLOR, location::OBJECT];
        arrays
            .into_iter()
            .chain(has_normals.then_some(location::NORMAL))
            .for_each(|array| gl.enable_vertex_attrib_array(array));
    }
}

/// Points the bound vertex array at the extras of this format in the bound buffer.
pub fn describe_extras(gl: &Driver, format: Format) {
    let units = (0..MAX_TEXTURE_UNITS)
        .map(|unit| (location::TEX_COORDS + unit as u32, format.has_unit(unit)));
    let others = [
        (location::SECONDARY, format.secondary),
        (location::COVERAGE, format.coverage != Coverage::None),
    ];
    let (stride, mut offset) = (16 * format.extras() as i32, 0);
    for (location, present) in units.chain(others) {
        // SAFETY: the context is current, and a buffer is bound, so the offset is not a pointer.
        unsafe {
            if present {
                gl.vertex_attrib_pointer_f32(location, 4, glow::FLOAT, false, stride, offset);
                gl.enable_vertex_attrib_array(location);
                offset += 16;
            } else {
                gl.disable_vertex_attrib_array(location);
            }
        }
    }
}

/// A batch's own vertices and indices.
pub struct Streams {
    pub array: Owned<glow::VertexArray>,
    vertices: StreamBuffer,
    extras: StreamBuffer,
    indices: StreamBuffer,
    format: Format,
}

impl Streams {
    pub fn new(gl: &Rc<Driver>) -> Result<Self, DriverError> {
        let array = Owned::new(gl)?;
        // SAFETY: the context is current.
        unsafe { gl.bind_vertex_array(Some(array.id)) };
        let vertices = StreamBuffer::new(gl, glow::ARRAY_BUFFER, 1 << 16)?;
        describe_vertices(gl, true);
        let extras = StreamBuffer::new(gl, glow::ARRAY_BUFFER, 1 << 14)?;
        let indices = StreamBuffer::new(gl, glow::ELEMENT_ARRAY_BUFFER, 1 << 14)?;
        Ok(Self { array, vertices, extras, indices, format: Format::default() })
    }

    /// Gives the number of bytes written.
    pub fn upload(&mut self, gl: &Driver, batch: &Batch) -> usize {
        if batch.indices.is_empty() {
            return 0;
        }
        // SAFETY: the context is current.
        unsafe { gl.bind_vertex_array(Some(self.array.id)) };
        let bytes = self.vertices.write(gl, bytemuck::cast_slice(&batch.vertices))
            + self.indices.write(gl, bytemuck::cast_slice(&batch.indices))
            + self.extras.write(gl, bytemuck::cast_slice(&batch.extras));
        if std::mem::replace(&mut self.format, batch.format) != batch.format {
            describe_extras(gl, batch.format);
        }
        bytes
    }
}
