//! GLU's spheres, cylinders and disks, with the vertices and primitives that GLU gives them.

mod cylinder;
mod disk;
mod sphere;

use std::f64::consts::TAU;

use glam::{DVec2, Vec2, Vec3};

use super::require_drawable;
use crate::context::{Context, Error, ShapeKey, require};
use crate::geometry::{MeshBuilder, Primitive};

/// GLU draws no more slices than this, and no more stacks of a sphere.
const MOST_SLICES: u32 = 239;

/// How a quadric is drawn: what a `GLUquadric` holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct QuadricStyle {
    /// `gluQuadricDrawStyle`
    pub draw: DrawStyle,
    /// `gluQuadricNormals`
    pub normals: Normals,
    /// `gluQuadricOrientation`
    pub orientation: Orientation,
    /// `gluQuadricTexture`: whether vertices get texture coordinates.
    pub texture: bool,
}

/// The primitives that a quadric is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawStyle {
    /// `GLU_FILL`
    #[default]
    Fill,
    /// `GLU_LINE`
    Line,
    /// `GLU_SILHOUETTE`: lines, except those between faces in one plane.
    Silhouette,
    /// `GLU_POINT`
    Point,
}

/// The normals that a quadric gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Normals {
    /// `GLU_SMOOTH`: one for each vertex.
    #[default]
    Smooth,
    /// `GLU_FLAT`: one for each face.
    Flat,
    /// `GLU_NONE`
    None,
}

/// The side of a quadric that is its front. A disk's outside faces +z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Orientation {
    /// `GLU_OUTSIDE`
    #[default]
    Outside,
    /// `GLU_INSIDE`
    Inside,
}

/// One of GLU's shapes, about the z axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "the fields are GLU's arguments")]
pub enum Quadric {
    /// `gluSphere`
    Sphere { radius: f64, slices: u32, stacks: u32 },
    /// `gluCylinder`: an open tube from radius `base` at z = 0 to radius `top` at z = `height`.
    Cylinder { base: f64, top: f64, height: f64, slices: u32, stacks: u32 },
    /// `gluDisk` and `gluPartialDisk`. Angles are degrees, clockwise from the y axis.
    Disk { inner: f64, outer: f64, slices: u32, loops: u32, start: f64, sweep: f64 },
}

impl Context {
    /// Draws one of GLU's shapes. As in GLU, more than 239 slices count as 239.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative size, fewer than two slices, no stack or loop, or a
    /// hole wider than its disk; [`Error::OutOfMemory`] for more than two million vertices;
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_quadric(&mut self, quadric: Quadric, style: QuadricStyle) -> Result<(), Error> {
        let (Quadric::Sphere { slices, stacks, .. }
        | Quadric::Cylinder { slices, stacks, .. }
        | Quadric::Disk { slices, loops: stacks, .. }) = quadric;
        require(slices >= 2 && stacks >= 1, "a quadric needs two slices and one stack or loop")?;
        let slices = slices.min(MOST_SLICES);
        let is_sphere = matches!(quadric, Quadric::Sphere { .. });
        let stacks = if is_sphere { stacks.min(MOST_SLICES) } else { stacks };
        let vertices = 2.0 * f64::from(slices + 1) * f64::from(stacks);
        require_drawable(vertices)?;

        let [around, along, look] = [slices, stacks, style.bits()].map(f64::from);
        let grid = Grid { slices, stacks };
        match quadric {
            Quadric::Sphere { radius, .. } => {
                require(radius >= 0.0, "a radius must not be negative")?;
                self.draw_shape(
                    ShapeKey::new("GLU sphere", &[around, along, look, radius]),
                    vertices,
                    |mesh| {
                        sphere::build(&mut Pen { mesh, style }, grid, radius);
                    },
                )
            }
            Quadric::Cylinder { base, top, height, .. } => {
                require(
                    base >= 0.0 && top >= 0.0 && height >= 0.0,
                    "radii and height must not be negative",
                )?;
                require(
                    base != top || height > 0.0,
                    "a cylinder needs a height or two different radii",
                )?;
                self.draw_shape(
                    ShapeKey::new("GLU cylinder", &[around, along, look, base, top, height]),
                    vertices,
                    |mesh| {
                        cylinder::build(&mut Pen { mesh, style }, grid, base, top, height);
                    },
                )
            }
            Quadric::Disk { inner, outer, start, sweep, .. } => {
                require(
                    outer > 0.0 && (0.0..=outer).contains(&inner),
                    "a disk needs 0 ≤ inner ≤ outer, and outer > 0",
                )?;
                self.draw_shape(
                    ShapeKey::new("GLU disk", &[around, along, look, inner, outer, start, sweep]),
                    vertices,
                    |mesh| {
                        disk::build(&mut Pen { mesh, style }, grid, [inner, outer], start, sweep);
                    },
                )
            }
        }
    }
}

impl QuadricStyle {
    fn bits(self) -> u32 {
        self.draw as u32
            | (self.normals as u32) << 2
            | (self.orientation as u32) << 4
            | u32::from(self.texture) << 5
    }
}

/// The cuts around the axis and along it.
#[derive(Clone, Copy)]
struct Grid {
    slices: u32,
    stacks: u32,
}

impl Grid {
    /// x and y of the directions of the slices, turned by `shift` slices. The last is the first.
    fn circle(self, shift: f64) -> Vec<DVec2> {
        let slices = f64::from(self.slices);
        (0..=self.slices)
            .map(|i| direction(TAU * (f64::from(i % self.slices) + shift) / slices))
            .collect()
    }

    fn around(self, slice: u32) -> f32 {
        slice as f32 / self.slices as f32
    }

    fn along(self, stack: u32) -> f32 {
        stack as f32 / self.stacks as f32
    }
}

/// Sine and cosine of an angle that GLU holds in single precision.
fn direction(radians: f64) -> DVec2 {
    f64::from(radians as f32).sin_cos().into()
}

/// Writes a mesh, less what the style leaves out.
struct Pen<'a> {
    mesh: &'a mut MeshBuilder,
    style: QuadricStyle,
}

impl Pen<'_> {
    fn is_outside(&self) -> bool {
        self.style.orientation == Orientation::Outside
    }

    /// What a normal that points outwards is multiplied by.
    fn side(&self) -> f32 {
        if self.is_outside() { 1.0 } else { -1.0 }
    }

    fn is_flat(&self) -> bool {
        self.style.normals == Normals::Flat
    }

    fn normal(&mut self, normal: Vec3) {
        if self.style.normals != Normals::None {
            self.mesh.normal(normal.to_array());
        }
    }

    fn vertex(&mut self, position: Vec3, tex_coord: Vec2) {
        if self.style.texture {
            self.mesh.tex_coord([tex_coord.x, tex_coord.y, 0.0, 1.0]);
        }
        self.mesh.vertex(position.extend(1.0).to_array());
    }

    /// One primitive, with a call of `draw` for each step.
    fn primitive<T>(
        &mut self,
        primitive: Primitive,
        steps: impl IntoIterator<Item = T>,
        mut draw: impl FnMut(&mut Self, T),
    ) {
        self.mesh.begin(primitive);
        steps.into_iter().for_each(|step| draw(self, step));
        self.mesh.end();
    }
}

/// The two in this order if `keep`, and else swapped.
fn ordered<T>(keep: bool, [first, second]: [T; 2]) -> [T; 2] {
    if keep { [first, second] } else { [second, first] }
}
