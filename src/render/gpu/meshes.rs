//! The driver's copies of meshes, and the cache that such copies live in.

use std::collections::hash_map::Entry;
use std::rc::{Rc, Weak};

use foldhash::HashMap;
use glow::HasContext;

use super::buffers::{describe_extras, describe_vertices, location};
use super::driver::{Driver, DriverError, Owned};
use crate::geometry::{Attributes, Format, Mesh};
use crate::pipeline::Identity;

/// Copies that live no longer than what they are copies of.
pub struct Copies<T> {
    by_key: HashMap<usize, (Weak<()>, T)>,
    sweep_at: usize,
}

impl<T> Default for Copies<T> {
    fn default() -> Self {
        Self { by_key: HashMap::default(), sweep_at: 0 }
    }
}

impl<T> Copies<T> {
    pub fn get(
        &mut self,
        of: &Identity,
        make: impl FnOnce() -> Result<T, DriverError>,
    ) -> Result<&mut T, DriverError> {
        if self.by_key.len() >= self.sweep_at {
            self.sweep();
        }
        Ok(match self.by_key.entry(of.key()) {
            Entry::Occupied(entry) => &mut entry.into_mut().1,
            Entry::Vacant(entry) => &mut entry.insert((of.watch(), make()?)).1,
        })
    }

    pub fn sweep(&mut self) {
        self.by_key.retain(|_, (original, _)| original.strong_count() > 0);
        self.sweep_at = self.by_key.len() + self.by_key.len() / 4 + 4;
    }
}

pub struct ResidentMesh {
    array: Owned<glow::VertexArray>,
    _buffers: Vec<Owned<glow::Buffer>>,
    pub bytes: usize,
}

impl ResidentMesh {
    pub fn new(gl: &Rc<Driver>, mesh: &Mesh) -> Result<Self, DriverError> {
        let array = Owned::new(gl)?;
        let (mut buffers, mut bytes) = (Vec::new(), 0);
        let mut store = |target, data: &[u8]| {
            let buffer = Owned::new(gl)?;
            // SAFETY: the context is current, and glow passes the slice with its length.
            unsafe {
                gl.bind_vertex_array(Some(array.id));
                gl.bind_buffer(target, Some(buffer.id));
                gl.buffer_data_u8_slice(target, data, glow::STATIC_DRAW);
            }
            buffers.push(buffer);
            bytes += data.len();
            Ok(())
        };
        store(glow::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&mesh.indices))?;
        store(glow::ARRAY_BUFFER, bytemuck::cast_slice(&mesh.vertices))?;
        describe_vertices(gl, 0, mesh.has.normal);
        if mesh.has.tex_coord {
            store(glow::ARRAY_BUFFER, bytemuck::cast_slice(&mesh.tex_coords))?;
            describe_extras(gl, 0, Format { units: 1, ..Format::default() });
        }
        Ok(Self { array, _buffers: buffers, bytes })
    }

    /// Binds the mesh, with `current` standing in for what it lacks.
    pub fn bind(&self, gl: &Driver, mesh: &Mesh, format: Format, current: &Attributes) {
        let extras = current.extras();
        // SAFETY: the context is current, and each slice has the four values that are read.
        unsafe {
            gl.bind_vertex_array(Some(self.array.id));
            if !mesh.has.normal {
                gl.vertex_attrib_3_f32_slice(location::NORMAL, current.normal.as_ref());
            }
            for (unit, coords) in
                extras.tex_coords.iter().enumerate().filter(|(unit, _)| format.has_unit(*unit))
            {
                gl.vertex_attrib_4_f32_slice(location::TEX_COORDS + unit as u32, coords);
            }
            if format.secondary {
                gl.vertex_attrib_4_f32_slice(location::SECONDARY, &extras.secondary);
            }
        }
    }
}
