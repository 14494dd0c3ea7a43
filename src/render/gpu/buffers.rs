//! The buffers that a batch streams through, and the layout of its vertices.

use std::mem::offset_of;
use std::rc::Rc;

use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use crate::geometry::{Batch, Coverage, Format, MAX_MATERIALS, MAX_OBJECTS, Object, Vertex};
use crate::pipeline::{MAX_TEXTURE_UNITS, Material};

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

/// Fills the bound buffer from `offset` on with each part at its own offset from there.
fn write(gl: &Driver, target: u32, offset: usize, parts: &[(usize, &[u8])], access: u32) {
    let length = parts.iter().map(|(at, bytes)| at + bytes.len()).max().unwrap_or(0);
    // SAFETY: the context is current, and a mapping that is not null has the length asked for,
    // which reaches the end of every part.
    unsafe {
        let access = glow::MAP_WRITE_BIT | access;
        let mapping = gl.map_buffer_range(target, offset as i32, length as i32, access);
        if !mapping.is_null() {
            for (at, bytes) in parts {
                mapping.add(*at).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            }
            gl.unmap_buffer(target);
        }
    }
}

/// A uniform block that seldom changes, and is written only then.
pub struct Block {
    pub buffer: Owned<glow::Buffer>,
    contents: Vec<u8>,
}

impl Block {
    pub fn new(gl: &Rc<Driver>, size: usize) -> Result<Self, DriverError> {
        let buffer = Owned::new(gl)?;
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_buffer(glow::UNIFORM_BUFFER, Some(buffer.id));
            gl.buffer_data_size(glow::UNIFORM_BUFFER, size as i32, glow::STREAM_DRAW);
        }
        Ok(Self { buffer, contents: Vec::new() })
    }

    /// Gives the number of bytes written.
    pub fn update(&mut self, gl: &Driver, bytes: &[u8]) -> usize {
        if self.contents == bytes {
            return 0;
        }
        bytes.clone_into(&mut self.contents);
        // SAFETY: the context is current.
        unsafe { gl.bind_buffer(glow::UNIFORM_BUFFER, Some(self.buffer.id)) };
        write(gl, glow::UNIFORM_BUFFER, 0, &[(0, bytes)], glow::MAP_INVALIDATE_BUFFER_BIT);
        bytes.len()
    }
}

/// Points the bound vertex array at [`Vertex`] values in the bound buffer.
pub fn describe_vertices(gl: &Driver, start: usize, has_normals: bool) {
    let stride = size_of::<Vertex>() as i32;
    // SAFETY: the context is current, and a buffer is bound, so the offsets are not pointers.
    unsafe {
        gl.vertex_attrib_pointer_f32(
            location::POSITION,
            4,
            glow::FLOAT,
            false,
            stride,
            (start + offset_of!(Vertex, position)) as i32,
        );
        gl.vertex_attrib_pointer_f32(
            location::COLOR,
            4,
            glow::FLOAT,
            false,
            stride,
            (start + offset_of!(Vertex, color)) as i32,
        );
        gl.vertex_attrib_pointer_f32(
            location::NORMAL,
            3,
            glow::FLOAT,
            false,
            stride,
            (start + offset_of!(Vertex, normal)) as i32,
        );
        gl.vertex_attrib_pointer_i32(
            location::OBJECT,
            1,
            glow::UNSIGNED_INT,
            stride,
            (start + offset_of!(Vertex, object)) as i32,
        );
        let arrays = [location::POSITION, location::COLOR, location::OBJECT];
        arrays
            .into_iter()
            .chain(has_normals.then_some(location::NORMAL))
            .for_each(|array| gl.enable_vertex_attrib_array(array));
    }
}

/// Points the bound vertex array at the extras of this format in the bound buffer.
pub fn describe_extras(gl: &Driver, start: usize, format: Format) {
    let units = (0..MAX_TEXTURE_UNITS)
        .map(|unit| (location::TEX_COORDS + unit as u32, format.has_unit(unit)));
    let others = [
        (location::SECONDARY, format.secondary),
        (location::COVERAGE, format.coverage != Coverage::None),
    ];
    let (stride, mut offset) = (16 * format.extras() as i32, start as i32);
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

/// One buffer that batches are appended to, each in one mapping that waits for no draw. When it is
/// full, the driver is told to give it new storage.
pub struct Stream {
    pub array: Owned<glow::VertexArray>,
    buffer: Owned<glow::Buffer>,
    capacity: usize,
    used: usize,
    alignment: usize,
    has_extras: bool,
    /// Where the latest batch's indices are.
    pub indices: usize,
}

impl Stream {
    const LEAST_CAPACITY: usize = 1 << 20;
    /// The binding points and the sizes of the tables. A table is bound whole, however little of
    /// it is filled.
    const TABLES: [(u32, usize); 2] =
        [(2, MAX_OBJECTS * size_of::<Object>()), (3, MAX_MATERIALS * size_of::<[Material; 2]>())];

    pub fn new(gl: &Rc<Driver>) -> Result<Self, DriverError> {
        let (array, buffer) = (Owned::new(gl)?, Owned::new(gl)?);
        // SAFETY: the context is current, and the query gives one value.
        let alignment = unsafe {
            gl.bind_vertex_array(Some(array.id));
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.id));
            gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(buffer.id));
            gl.get_parameter_i32(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT).max(16) as usize
        };
        Ok(Self { array, buffer, capacity: 0, used: 0, alignment, has_extras: false, indices: 0 })
    }

    /// Binds the buffer, and gives a place for so many bytes with the way to map it.
    fn reserve(&mut self, gl: &Driver, length: usize) -> (usize, u32) {
        let needed = length + Self::TABLES[0].1.max(Self::TABLES[1].1);
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.buffer.id));
            if needed > self.capacity {
                (self.capacity, self.used) =
                    (needed.next_power_of_two().max(Self::LEAST_CAPACITY), 0);
                gl.buffer_data_size(glow::ARRAY_BUFFER, self.capacity as i32, glow::STREAM_DRAW);
            }
        }
        let place = match self.used + needed <= self.capacity {
            true => (self.used, glow::MAP_INVALIDATE_RANGE_BIT | glow::MAP_UNSYNCHRONIZED_BIT),
            false => {
                // Old storage is freed once its draws are done, and would pile up for a whole frame.
                // SAFETY: the context is current.
                unsafe { gl.flush() };
                (0, glow::MAP_INVALIDATE_BUFFER_BIT)
            }
        };
        self.used = place.0 + length;
        place
    }

    /// Gives the number of bytes written.
    pub fn upload(&mut self, gl: &Driver, batch: &Batch) -> usize {
        use bytemuck::cast_slice;
        let mut length = 0;
        let parts = [
            cast_slice(&batch.objects),
            cast_slice(&batch.materials),
            cast_slice(&batch.vertices),
            cast_slice(&batch.extras),
            cast_slice(&batch.indices),
        ]
        .map(|bytes: &[u8]| {
            let at = length;
            length += bytes.len().next_multiple_of(self.alignment);
            (at, bytes)
        });
        let (start, access) = self.reserve(gl, length);
        write(gl, glow::ARRAY_BUFFER, start, &parts, access);

        let [.., vertices, extras, indices] = parts.map(|(at, _)| start + at);
        for ((binding, size), (at, _)) in Self::TABLES.into_iter().zip(parts) {
            let (buffer, at) = (Some(self.buffer.id), (start + at) as i32);
            // SAFETY: the context is current, and `reserve` has left room for a whole table.
            unsafe { gl.bind_buffer_range(glow::UNIFORM_BUFFER, binding, buffer, at, size as i32) };
        }
        if !batch.indices.is_empty() {
            // SAFETY: the context is current.
            unsafe { gl.bind_vertex_array(Some(self.array.id)) };
            describe_vertices(gl, vertices, true);
            if std::mem::replace(&mut self.has_extras, !batch.extras.is_empty()) || self.has_extras
            {
                describe_extras(gl, extras, batch.format);
            }
            self.indices = indices;
        }
        parts.iter().map(|(_, bytes)| bytes.len()).sum()
    }
}
