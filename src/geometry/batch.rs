//! Draws that share one pipeline state, gathered for the device.

use std::ops::Range;
use std::rc::Rc;

use glam::{Mat3A, Mat4};

use super::{
    Atlas, Attributes, Diagonal, Extras, Indices, Mesh, OpenPrimitive, RasterPosition, Topology,
    Vertex,
};
use crate::pipeline::{FogSource, MAX_TEXTURE_UNITS, Material, Pipeline};

/// Small enough for 16-bit indices, and to stay in the processor's cache until it is uploaded.
pub const MAX_VERTICES: usize = 8192;
/// Each table fills at most the 16 KiB that every driver allows a uniform block.
pub const MAX_OBJECTS: usize = 128;
pub const MAX_MATERIALS: usize = 96;
const MAX_DRAWS: usize = 4096;

/// How far the vertices of a batch have come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Space {
    /// As the program gave them.
    #[default]
    Object,
    /// Transformed, lit, clipped and culled.
    Clip,
    /// In pixels and window depth, which the viewport neither moves nor clips.
    Window,
}

/// What [`Extras::coverage`] means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Coverage {
    #[default]
    None,
    /// Distance across a smooth line, half its width, distance along it, half its length; times w.
    Line,
    /// Pixels from a round point's centre; the radius that is drawn; the one where it has faded.
    Point,
    /// A texel of the [`Atlas`].
    Bitmap,
}

/// What the vertices of a batch hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    pub space: Space,
    pub coverage: Coverage,
    /// A bit for each unit whose texture coordinates are present.
    pub units: u8,
    pub secondary: bool,
    /// Whether triangles are the program's polygons, and not points, lines or bitmaps in disguise.
    pub is_polygon: bool,
}

impl Format {
    pub fn new(pipeline: &Pipeline, space: Space, coverage: Coverage) -> Self {
        let enabled = |unit: &usize| pipeline.units[*unit].enabled.contains(&true);
        let fog = &pipeline.fog;
        let secondary = match space {
            Space::Object => fog.color_sum || (fog.enabled && fog.source == FogSource::Coordinate),
            Space::Clip | Space::Window => pipeline.sums_colors() || fog.enabled,
        };
        let units = (0..MAX_TEXTURE_UNITS).filter(enabled).map(|unit| 1 << unit).sum();
        Self { space, coverage, units, secondary, is_polygon: space == Space::Object }
    }

    pub fn has_unit(self, unit: usize) -> bool {
        self.units & (1 << unit) != 0
    }

    /// The entries of [`Batch::extras`] for each vertex.
    #[inline]
    pub fn extras(self) -> usize {
        self.units.count_ones() as usize
            + usize::from(self.secondary)
            + usize::from(self.coverage != Coverage::None)
    }
}

/// What a run of vertices shares, laid out as the shader reads it.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Object {
    pub modelview: [f32; 16],
    /// Three columns. The first one's fourth value is the entry in [`Batch::materials`].
    pub normal_matrix: [[f32; 4]; 3],
    /// Multiplies the vertices' colours: a mesh without colours is white, and takes this one.
    pub tint: [f32; 4],
}

impl Object {
    #[inline]
    pub fn new(modelview: &Mat4, normals: &Mat3A, material: usize, tint: [f32; 4]) -> Self {
        let columns = [
            normals.x_axis.extend(material as f32),
            normals.y_axis.extend(0.0),
            normals.z_axis.extend(0.0),
        ];
        Self { modelview: modelview.to_cols_array(), normal_matrix: columns.map(Into::into), tint }
    }

    pub fn material(&self) -> usize {
        self.normal_matrix[0][3] as usize
    }
}

/// One call to the driver.
#[derive(Debug)]
pub enum Draw {
    /// A range of the batch's own indices.
    Stream { topology: Topology, indices: Range<usize> },
    /// A mesh that the device keeps, once for each of a range of objects.
    Mesh { mesh: Rc<Mesh>, objects: Range<usize>, current: Attributes },
}

#[derive(Debug, Default)]
pub struct Batch {
    pub format: Format,
    pub vertices: Vec<Vertex>,
    /// For each vertex: its texture coordinates, secondary colour and coverage, where present.
    pub extras: Vec<[f32; 4]>,
    pub indices: Vec<u16>,
    pub objects: Vec<Object>,
    /// Front and back. Empty without lighting.
    pub materials: Vec<[Material; 2]>,
    pub draws: Vec<Draw>,
    /// The size of the meshes that the draws alone may be keeping alive.
    pub mesh_bytes: usize,
    /// Outlives [`Batch::clear`].
    pub atlas: Atlas,
}

impl Batch {
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.extras.clear();
        self.indices.clear();
        self.objects.clear();
        self.materials.clear();
        self.draws.clear();
        self.mesh_bytes = 0;
    }

    #[inline]
    pub fn accepts(&self, format: Format, vertices: usize) -> bool {
        self.format == format
            && self.vertices.len() + vertices <= MAX_VERTICES
            && self.draws.len() < MAX_DRAWS
    }

    #[inline]
    pub fn accepts_object(&self) -> bool {
        self.objects.len() < MAX_OBJECTS && self.materials.len() < MAX_MATERIALS
    }

    /// Gives the entry that holds `materials`.
    #[inline]
    pub fn push_materials(&mut self, materials: &[Material; 2]) -> usize {
        if self
            .materials
            .last()
            .is_none_or(|last| bytemuck::bytes_of(last) != bytemuck::bytes_of(materials))
        {
            self.materials.push(*materials);
        }
        self.materials.len() - 1
    }

    #[inline]
    pub fn push_extras(&mut self, extras: &Extras) {
        let format = self.format;
        for unit in (0..MAX_TEXTURE_UNITS).filter(|&unit| format.has_unit(unit)) {
            self.extras.push(extras.tex_coords[unit]);
        }
        if format.secondary {
            self.extras.push(extras.secondary);
        }
        if format.coverage != Coverage::None {
            self.extras.push(extras.coverage);
        }
    }

    /// Draws the indices from `start` on, in the previous draw if that is of the same kind.
    #[inline(always)]
    fn draw_indices(&mut self, topology: Topology, start: usize) {
        let end = self.indices.len();
        match self.draws.last_mut() {
            Some(Draw::Stream { topology: last, indices }) if *last == topology => {
                indices.end = end
            }
            _ if start < end => self.draws.push(Draw::Stream { topology, indices: start..end }),
            _ => {}
        }
    }

    /// Draws the vertices that are added next, by their numbers from 0.
    #[inline]
    pub fn push_indices(&mut self, topology: Topology, numbers: &[u32]) {
        let (base, start) = (self.vertices.len() as u16, self.indices.len());
        self.indices.extend(numbers.iter().map(|&number| base + number as u16));
        self.draw_indices(topology, start);
    }

    /// Adds a line, a triangle or a quad whose vertices need no object.
    #[inline]
    pub fn push_shape(&mut self, corners: &[([f32; 4], [f32; 4], Extras)]) {
        let (base, start) = (self.vertices.len() as u16, self.indices.len());
        for (position, color, extras) in corners {
            self.vertices.push(Vertex {
                position: *position,
                color: *color,
                normal: [0.0; 3],
                object: 0,
            });
            self.push_extras(extras);
        }
        let (topology, indices): (_, &[u16]) = match corners.len() {
            2 => (Topology::Lines, &[0, 1]),
            3 => (Topology::Triangles, &[0, 1, 2]),
            _ => (Topology::Triangles, &[0, 1, 2, 0, 2, 3]),
        };
        self.indices.extend(indices.iter().map(|index| base + index));
        self.draw_indices(topology, start);
    }

    /// Adds a quad in window space with the raster position's attributes. `pixels` and `texels`
    /// are each a corner and a size.
    pub fn push_window_quad(
        &mut self,
        at: &RasterPosition,
        pixels: [[f32; 2]; 2],
        texels: [[f32; 2]; 2],
    ) {
        let (base, start) = (self.vertices.len() as u16, self.indices.len());
        let [red, green, blue] = at.secondary_color;
        let mut extras = Extras {
            tex_coords: at.tex_coords,
            secondary: [red, green, blue, at.distance],
            coverage: [0.0; 4],
        };
        for [right, up] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
            let [[x, y], [s, t]] = [pixels, texels]
                .map(|[[x, y], [width, height]]| [x + right * width, y + up * height]);
            self.vertices.push(Vertex {
                position: [x, y, at.window[2], 1.0],
                color: at.color,
                normal: [0.0; 3],
                object: 0,
            });
            extras.coverage = [s, t, 0.0, 0.0];
            self.push_extras(&extras);
        }
        self.indices.extend_from_slice(&[0, 1, 2, 0, 2, 3].map(|index| base + index));
        self.draw_indices(Topology::Triangles, start);
    }

    /// Draws the primitive whose vertices end the batch.
    #[inline(always)]
    pub fn finish(&mut self, open: &OpenPrimitive) {
        // Coursework plots lines and circles a pixel at a time, each in its own block.
        if let Some(point) = open.lone_point(self.vertices.len()) {
            self.indices.push(point as u16);
            self.draw_indices(Topology::Points, self.indices.len() - 1);
        } else {
            self.cut(open);
        }
    }

    #[inline(never)]
    fn cut(&mut self, open: &OpenPrimitive) {
        let (base, start) = (open.start(), self.indices.len());
        open.finish(self.vertices.len(), &mut Indices(&mut self.indices, |n| (base + n) as u16));
        self.draw_indices(open.primitive.topology(), start);
    }

    /// Hands the batch to `submit` in the middle of a primitive, and starts it anew with the
    /// vertices that the rest of the primitive needs.
    #[cold]
    pub fn pause(&mut self, open: &mut OpenPrimitive, submit: impl FnOnce(&Self)) {
        let (base, start) = (open.start(), self.indices.len());
        let kept =
            open.pause(self.vertices.len(), &mut Indices(&mut self.indices, |n| (base + n) as u16));
        self.draw_indices(open.primitive.topology(), start);
        submit(self);

        let stride = self.format.extras();
        let mut next = Self::default();
        for (object, place) in kept.into_iter().enumerate() {
            let vertex = self.vertices[place];
            let mut shared = self.objects[vertex.object as usize];
            if let Some(materials) = self.materials.get(shared.material()) {
                shared.normal_matrix[0][3] = next.push_materials(materials) as f32;
            }
            next.objects.push(shared);
            next.vertices.push(Vertex { object: object as u32, ..vertex });
            next.extras.extend_from_slice(&self.extras[place * stride..][..stride]);
        }
        self.clear();
        self.vertices.append(&mut next.vertices);
        self.extras.append(&mut next.extras);
        self.objects.append(&mut next.objects);
        self.materials.append(&mut next.materials);
    }

    /// Copies a small mesh in. `current` supplies what the mesh leaves unset.
    pub fn copy_mesh(
        &mut self,
        mesh: &Mesh,
        object: u32,
        current: &Attributes,
        diagonal: Diagonal,
    ) {
        let base = self.vertices.len() as u16;
        self.vertices.extend(mesh.vertices.iter().map(|vertex| Vertex {
            position: vertex.position,
            color: if mesh.has.color { vertex.color } else { current.color.to_array() },
            normal: if mesh.has.normal { vertex.normal } else { current.normal.into() },
            object,
        }));
        if self.format.extras() > 0 {
            let mut extras = current.extras();
            for index in 0..mesh.vertices.len() {
                extras.tex_coords[0] =
                    *mesh.tex_coords.get(index).unwrap_or(&current.tex_coords[0]);
                self.push_extras(&extras);
            }
        }
        for (topology, range) in mesh.runs_along(diagonal) {
            let start = self.indices.len();
            self.indices.extend(mesh.indices[range].iter().map(|&index| base + index as u16));
            self.draw_indices(topology, start);
        }
    }

    /// Draws a mesh for the newest object, as one more instance of the previous draw if it can.
    pub fn instance_mesh(&mut self, mesh: &Rc<Mesh>, now: &Attributes) {
        let object = self.objects.len() - 1;
        let has_extras = self.format.extras() > 0;
        match self.draws.last_mut() {
            // Instances of a mesh of several runs would be drawn out of order.
            Some(Draw::Mesh { mesh: last, objects, current })
                if Rc::ptr_eq(last, mesh)
                    && mesh.runs.len() == 1
                    && objects.end == object
                    && (mesh.has.normal || current.normal == now.normal)
                    && (!has_extras || current.extras() == now.extras()) =>
            {
                objects.end += 1;
            }
            _ => {
                self.mesh_bytes += mesh.bytes();
                self.draws.push(Draw::Mesh {
                    mesh: Rc::clone(mesh),
                    objects: object..object + 1,
                    current: *now,
                });
            }
        }
    }
}

/// Whatever owns a batch and can submit it.
pub trait BatchOwner {
    /// A batch of this format with room for a few more vertices.
    fn batch(&mut self, format: Format) -> &mut Batch;
}
