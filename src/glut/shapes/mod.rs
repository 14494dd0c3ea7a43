//! GLUT's solid and wire shapes, with the vertices and triangles that freeglut 3.4 gives them.

mod polyhedra;
mod round;
mod tea_set;

use glam::Vec3;

use crate::context::{Context, Error, ShapeKey};
use crate::geometry::MeshBuilder;
use crate::glu::require_drawable;

/// One of GLUT's shapes. The round ones stand on the z axis; the tea set stands on the y axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are GLUT's arguments")]
pub enum Shape {
    /// A cube about the origin.
    Cube { size: f64 },
    /// A sphere about the origin.
    Sphere { radius: f64, slices: u32, stacks: u32 },
    /// A closed cone with its base at z = 0.
    Cone { base: f64, height: f64, slices: u32, stacks: u32 },
    /// A closed cylinder with its base at z = 0.
    Cylinder { radius: f64, height: f64, slices: u32, stacks: u32 },
    /// A tube of radius `inner` around a circle of radius `outer`.
    Torus { inner: f64, outer: f64, sides: u32, rings: u32 },
    /// A tetrahedron of radius 1.
    Tetrahedron,
    /// An octahedron of radius 1.
    Octahedron,
    /// A dodecahedron of radius √3.
    Dodecahedron,
    /// An icosahedron of radius 1.
    Icosahedron,
    /// A rhombic dodecahedron of radius 1.
    RhombicDodecahedron,
    /// 4<sup>levels</sup> tetrahedra.
    SierpinskiSponge { levels: u32, offset: [f64; 3], scale: f64 },
    /// Newell's teapot. The solid tea set has texture coordinates.
    Teapot { size: f64 },
    /// Its cup.
    Teacup { size: f64 },
    /// Its spoon.
    Teaspoon { size: f64 },
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Solid,
    Wire,
}

impl Context {
    /// `glutSolid*`: draws a shape's faces, with normals.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] for a shape cut into more than two million vertices, and
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_solid(&mut self, shape: Shape) -> Result<(), Error> {
        self.draw_glut_shape(shape, Style::Solid)
    }

    /// `glutWire*`: draws a shape as lines, with normals.
    ///
    /// # Errors
    /// As [`Context::draw_solid`].
    pub fn draw_wire(&mut self, shape: Shape) -> Result<(), Error> {
        self.draw_glut_shape(shape, Style::Wire)
    }

    fn draw_glut_shape(&mut self, shape: Shape, style: Style) -> Result<(), Error> {
        let vertices = shape.vertex_count();
        require_drawable(vertices)?;
        self.draw_shape(shape.key(style), vertices, |mesh| {
            mesh.keep_current_values();
            shape.build(mesh, style);
        })
    }
}

impl Shape {
    /// About how many vertices the arguments ask for, if they have a say.
    fn vertex_count(self) -> f64 {
        match self {
            Self::Sphere { slices, stacks, .. }
            | Self::Cone { slices, stacks, .. }
            | Self::Cylinder { slices, stacks, .. }
            | Self::Torus { sides: slices, rings: stacks, .. } => {
                (f64::from(slices) + 1.0) * (f64::from(stacks) + 3.0)
            }
            Self::SierpinskiSponge { levels, .. } => 12.0 * 4f64.powf(levels.into()),
            _ => 0.0,
        }
    }

    fn key(self, style: Style) -> ShapeKey {
        let style = f64::from(style as u8);
        match self {
            Self::Cube { size } => ShapeKey::new("cube", &[style, size]),
            Self::Sphere { radius, slices, stacks } => {
                ShapeKey::new("sphere", &[style, radius, slices.into(), stacks.into()])
            }
            Self::Cone { base, height, slices, stacks } => {
                ShapeKey::new("cone", &[style, base, height, slices.into(), stacks.into()])
            }
            Self::Cylinder { radius, height, slices, stacks } => {
                ShapeKey::new("cylinder", &[style, radius, height, slices.into(), stacks.into()])
            }
            Self::Torus { inner, outer, sides, rings } => {
                ShapeKey::new("torus", &[style, inner, outer, sides.into(), rings.into()])
            }
            Self::Tetrahedron => ShapeKey::new("tetrahedron", &[style]),
            Self::Octahedron => ShapeKey::new("octahedron", &[style]),
            Self::Dodecahedron => ShapeKey::new("dodecahedron", &[style]),
            Self::Icosahedron => ShapeKey::new("icosahedron", &[style]),
            Self::RhombicDodecahedron => ShapeKey::new("rhombic dodecahedron", &[style]),
            Self::SierpinskiSponge { levels, offset: [x, y, z], scale } => {
                ShapeKey::new("sponge", &[style, levels.into(), x, y, z, scale])
            }
            Self::Teapot { size } => ShapeKey::new("teapot", &[style, size]),
            Self::Teacup { size } => ShapeKey::new("teacup", &[style, size]),
            Self::Teaspoon { size } => ShapeKey::new("teaspoon", &[style, size]),
        }
    }

    fn build(self, mesh: &mut MeshBuilder, style: Style) {
        let mut unit =
            |polyhedron: &polyhedra::Polyhedron| polyhedron.build(mesh, style, |corner| corner);
        match self {
            Self::Tetrahedron => unit(&polyhedra::TETRAHEDRON),
            Self::Octahedron => unit(&polyhedra::OCTAHEDRON),
            Self::Dodecahedron => unit(&polyhedra::DODECAHEDRON),
            Self::Icosahedron => unit(&polyhedra::ICOSAHEDRON),
            Self::RhombicDodecahedron => unit(&polyhedra::RHOMBIC_DODECAHEDRON),
            Self::Cube { size } => {
                polyhedra::CUBE.build(mesh, style, |corner| corner * size as f32)
            }
            Self::SierpinskiSponge { levels, offset, scale } => {
                polyhedra::sponge(mesh, style, levels, offset.into(), scale as f32)
            }
            Self::Sphere { radius, slices, stacks } => {
                round::sphere(mesh, style, radius as f32, slices, stacks)
            }
            Self::Cone { base, height, slices, stacks } => {
                round::cone(mesh, style, base as f32, height as f32, slices, stacks)
            }
            Self::Cylinder { radius, height, slices, stacks } => {
                round::cylinder(mesh, style, radius as f32, height as f32, slices, stacks)
            }
            Self::Torus { inner, outer, sides, rings } => {
                round::torus(mesh, style, inner as f32, outer as f32, sides, rings)
            }
            Self::Teapot { size } => tea_set::TEAPOT.build(mesh, style, size as f32),
            Self::Teacup { size } => tea_set::TEACUP.build(mesh, style, size as f32 / 2.5),
            Self::Teaspoon { size } => tea_set::TEASPOON.build(mesh, style, size as f32 / 2.5),
        }
    }
}

/// Adds a vertex for primitives to share.
fn add_vertex(mesh: &mut MeshBuilder, position: Vec3, normal: Vec3) -> u32 {
    mesh.normal(normal.to_array());
    mesh.vertex(position.extend(1.0).to_array())
}
