//! Geometry that is drawn many times: shapes, and the vertices of display lists.

use std::cell::Cell;
use std::ops::Range;

use super::{Attribute, Diagonal, Indices, OpenPrimitive, Primitive, Topology, Vertex};
use crate::allocation::{self, held};
use crate::error::Error;
use crate::pipeline::Identity;

/// The attributes that a mesh's vertices carry. The others are taken when it is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Carried {
    pub color: bool,
    pub normal: bool,
    pub tex_coord: bool,
}

/// The latest value of each attribute that a mesh can carry, where one has been given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Given {
    color: Option<[f32; 4]>,
    normal: Option<[f32; 3]>,
    tex_coord: Option<[f32; 4]>,
}

impl Given {
    /// False if a mesh cannot carry this attribute.
    pub fn set(&mut self, attribute: Attribute) -> bool {
        match attribute {
            Attribute::Color(color) => self.color = Some(color),
            Attribute::Normal(normal) => self.normal = Some(normal),
            Attribute::TexCoord(0, coords) => self.tex_coord = Some(coords),
            _ => return false,
        }
        true
    }

    pub fn carried(&self) -> Carried {
        Carried {
            color: self.color.is_some(),
            normal: self.normal.is_some(),
            tex_coord: self.tex_coord.is_some(),
        }
    }

    #[inline]
    pub fn for_each(&self, mut take: impl FnMut(Attribute)) {
        self.color.map(Attribute::Color).map(&mut take);
        self.normal.map(Attribute::Normal).map(&mut take);
        self.tex_coord.map(|coords| Attribute::TexCoord(0, coords)).map(take);
    }
}

#[derive(Debug, Default)]
pub struct Mesh {
    pub identity: Identity,
    pub has: Carried,
    /// White where the mesh has no colours.
    pub vertices: Vec<Vertex>,
    /// For unit 0; empty where the mesh has none.
    pub tex_coords: Vec<[f32; 4]>,
    /// The primitives as they were given, each a range of `elements`.
    pub primitives: Vec<(Primitive, Range<usize>)>,
    pub elements: Vec<u32>,
    /// The same primitives, cut for the driver, each run a range of `indices`.
    pub runs: Vec<(Topology, Range<usize>)>,
    pub indices: Vec<u32>,
    /// Where the same runs start again with [`Diagonal::First`]: 0, unless there are quads.
    turned_start: usize,
    /// The current values once the mesh is drawn.
    pub leaves: Given,
    pub was_drawn: Cell<bool>,
}

impl Mesh {
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + held(&self.vertices)
            + held(&self.tex_coords)
            + held(&self.primitives)
            + held(&self.elements)
            + held(&self.runs)
            + held(&self.indices)
    }

    #[inline]
    pub fn runs_along(&self, diagonal: Diagonal) -> impl Iterator<Item = (Topology, Range<usize>)> {
        let start = if diagonal == Diagonal::First { self.turned_start } else { 0 };
        self.runs.iter().map(move |(topology, run)| (*topology, start + run.start..start + run.end))
    }

    /// Adds the indices of one of `primitives`.
    fn cut(&mut self, number: usize, diagonal: Diagonal) {
        let (primitive, elements) = &self.primitives[number];
        let elements = &self.elements[elements.clone()];
        let pieces = &mut Indices(&mut self.indices, |n| elements[n as usize]);
        OpenPrimitive::new(*primitive, 0).along(diagonal).finish(elements.len(), pieces);
    }

    /// The attributes that one vertex carries.
    pub fn given(&self, index: usize) -> Given {
        let vertex = &self.vertices[index];
        Given {
            color: self.has.color.then_some(vertex.color),
            normal: self.has.normal.then_some(vertex.normal),
            tex_coord: self.tex_coords.get(index).copied(),
        }
    }
}

/// Builds a [`Mesh`] with the calls of immediate mode. The mesh carries the attributes that were
/// given before its first vertex.
#[derive(Debug, Default)]
pub struct MeshBuilder {
    mesh: Mesh,
    pub given: Given,
    open: Option<(Primitive, u32)>,
    keeps_current_values: bool,
    has_quads: bool,
}

impl MeshBuilder {
    /// Makes room for more vertices, and for a primitive of so many elements. Then neither adding
    /// them nor finishing allocates.
    pub fn reserve(
        &mut self,
        carried: Carried,
        vertices: usize,
        primitive: Primitive,
        elements: usize,
    ) -> Result<(), Error> {
        let mesh = &mut self.mesh;
        let mut indices = primitive.most_indices(elements);
        if self.has_quads || primitive == Primitive::Quads {
            // All is cut a second time, along the other diagonal.
            indices = mesh.indices.len() + 2 * indices;
        }
        allocation::reserve(&mut mesh.vertices, vertices)?;
        allocation::reserve(&mut mesh.tex_coords, if carried.tex_coord { vertices } else { 0 })?;
        allocation::reserve(&mut mesh.elements, elements)?;
        allocation::reserve(&mut mesh.indices, indices)?;
        allocation::reserve(&mut mesh.primitives, 1)?;
        allocation::reserve(&mut mesh.runs, 1)
    }

    pub fn bytes(&self) -> usize {
        self.mesh.bytes()
    }

    pub fn begin(&mut self, primitive: Primitive) {
        self.open = Some((primitive, self.mesh.vertices.len() as u32));
    }

    pub fn end(&mut self) {
        if let Some((primitive, start)) = self.open.take() {
            self.elements(primitive, start..self.mesh.vertices.len() as u32);
        }
    }

    pub fn normal(&mut self, normal: [f32; 3]) {
        self.given.normal = Some(normal);
    }

    pub fn tex_coord(&mut self, coords: [f32; 4]) {
        self.given.tex_coord = Some(coords);
    }

    /// Gives the vertex's index, for [`MeshBuilder::elements`].
    pub fn vertex(&mut self, position: [f32; 4]) -> u32 {
        let (mesh, given) = (&mut self.mesh, &self.given);
        if mesh.vertices.is_empty() {
            mesh.has = given.carried();
        }
        let color = given.color.filter(|_| mesh.has.color).unwrap_or([1.0; 4]);
        mesh.vertices.push(Vertex {
            position,
            color,
            normal: given.normal.unwrap_or_default(),
            object: 0,
        });
        mesh.tex_coords.extend(given.tex_coord.filter(|_| mesh.has.tex_coord));
        mesh.vertices.len() as u32 - 1
    }

    /// Adds a primitive of vertices that are already there.
    pub fn elements(&mut self, primitive: Primitive, indices: impl IntoIterator<Item = u32>) {
        let mesh = &mut self.mesh;
        let (first, start) = (mesh.elements.len(), mesh.indices.len());
        mesh.elements.extend(indices);
        self.has_quads |= primitive == Primitive::Quads;
        mesh.primitives.push((primitive, first..mesh.elements.len()));

        mesh.cut(mesh.primitives.len() - 1, Diagonal::Second);
        let (topology, end) = (primitive.topology(), mesh.indices.len());
        match mesh.runs.last_mut() {
            Some((last, run)) if *last == topology => run.end = end,
            _ if start < end => mesh.runs.push((topology, start..end)),
            _ => {}
        }
    }

    /// Drawing will leave the current values alone, as drawing from arrays does.
    pub fn keep_current_values(&mut self) {
        self.keeps_current_values = true;
    }

    /// Whether vertices that carry these attributes can join the mesh.
    pub fn accepts(&self, carried: Carried) -> bool {
        self.mesh.vertices.is_empty() || self.mesh.has == carried
    }

    pub fn has_primitives(&self) -> bool {
        !self.mesh.primitives.is_empty()
    }

    pub fn finish(mut self) -> Mesh {
        let mesh = &mut self.mesh;
        if self.has_quads {
            mesh.turned_start = mesh.indices.len();
            (0..mesh.primitives.len()).for_each(|number| mesh.cut(number, Diagonal::First));
        }
        let leaves = if self.keeps_current_values { Given::default() } else { self.given };
        Mesh { leaves, ..self.mesh }
    }

    /// [`Self::finish`] for a mesh that is kept long, and so should have no room to spare.
    pub fn finish_compact(self) -> Mesh {
        let mut mesh = self.finish();
        mesh.vertices.shrink_to_fit();
        mesh.tex_coords.shrink_to_fit();
        mesh.primitives.shrink_to_fit();
        mesh.elements.shrink_to_fit();
        mesh.runs.shrink_to_fit();
        mesh.indices.shrink_to_fit();
        mesh
    }
}
