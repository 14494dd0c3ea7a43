//! `gluSphere`.

use std::f64::consts::PI;

use glam::{DVec2, Vec2, Vec3, vec2};

use super::{DrawStyle, Grid, Normals, Pen, direction, ordered};
use crate::geometry::Primitive;

struct Sphere {
    grid: Grid,
    radius: f64,
    /// Directions around the axis: of the vertices, and of the faces that end at them.
    circles: [Vec<DVec2>; 2],
    /// Directions down from the north pole, likewise.
    meridians: [Vec<DVec2>; 2],
}

pub fn build(pen: &mut Pen, grid: Grid, radius: f64) {
    let Grid { slices, stacks } = grid;
    let meridian = |shift: f64| {
        (0..=stacks).map(|j| direction(PI * (f64::from(j) + shift) / f64::from(stacks))).collect()
    };
    let shifts = [0.0, -0.5];
    let sphere = Sphere {
        grid,
        radius,
        circles: shifts.map(|shift| grid.circle(shift)),
        meridians: shifts.map(meridian),
    };
    let flat = pen.is_flat();

    // GLU gives a flat sphere's first vertex no normal, and a mesh carries only what that one has.
    sphere.normal(pen, 0, 0, [false; 2]);

    match pen.style.draw {
        // A fan has one vertex at the pole, where a texture needs one for each slice.
        DrawStyle::Fill if pen.style.texture => {
            (0..stacks).for_each(|stack| sphere.band(pen, stack))
        }
        DrawStyle::Fill => {
            sphere.cap(pen, true);
            sphere.cap(pen, false);
            (1..stacks - 1).for_each(|stack| sphere.band(pen, stack));
        }
        DrawStyle::Point => pen.primitive(Primitive::Points, 0..=stacks, |pen, stack| {
            (0..slices).for_each(|slice| sphere.lit_vertex(pen, slice, stack, [false; 2]));
        }),
        DrawStyle::Line | DrawStyle::Silhouette => {
            for stack in 1..stacks {
                pen.primitive(Primitive::LineStrip, 0..=slices, |pen, slice| {
                    sphere.lit_vertex(pen, slice, stack, [flat, false])
                });
            }
            for slice in 0..slices {
                pen.primitive(Primitive::LineStrip, 0..=stacks, |pen, stack| {
                    sphere.lit_vertex(pen, slice, stack, [false, flat])
                });
            }
        }
    }
}

impl Sphere {
    /// `halfway` moves the normal half a slice and half a stack back, to the middle of a face.
    fn normal(&self, pen: &mut Pen, slice: u32, stack: u32, halfway: [bool; 2]) {
        let heading = self.circles[usize::from(halfway[0])][slice as usize].as_vec2();
        let tilt = self.meridians[usize::from(halfway[1])][stack as usize].as_vec2() * pen.side();
        pen.normal((heading * tilt.x).extend(tilt.y));
    }

    fn vertex(&self, pen: &mut Pen, slice: u32, stack: u32) {
        let ring = (self.meridians[0][stack as usize] * self.radius).as_vec2();
        let width = if stack == self.grid.stacks { 0.0 } else { ring.x };
        let position = (self.circles[0][slice as usize].as_vec2() * width).extend(ring.y);
        pen.vertex(position, 1.0 - vec2(self.grid.around(slice), self.grid.along(stack)));
    }

    fn lit_vertex(&self, pen: &mut Pen, slice: u32, stack: u32, halfway: [bool; 2]) {
        self.normal(pen, slice, stack, halfway);
        self.vertex(pen, slice, stack);
    }

    fn band(&self, pen: &mut Pen, stack: u32) {
        let [first, second] = ordered(pen.is_outside(), [stack + 1, stack]);
        pen.primitive(Primitive::QuadStrip, 0..=self.grid.slices, |pen, slice| {
            if pen.is_flat() {
                self.vertex(pen, slice, first);
                self.normal(pen, slice, stack + 1, [true; 2]);
                self.vertex(pen, slice, second);
            } else {
                self.lit_vertex(pen, slice, first, [false; 2]);
                self.lit_vertex(pen, slice, second, [false; 2]);
            }
        });
    }

    fn cap(&self, pen: &mut Pen, north: bool) {
        let Grid { slices, stacks } = self.grid;
        let (pole, ring, z) =
            if north { (0, 1, self.radius) } else { (stacks, stacks - 1, -self.radius) };
        let backwards = north == pen.is_outside();
        if pen.style.normals == Normals::Smooth {
            self.normal(pen, 0, pole, [false; 2]);
        }
        pen.mesh.begin(Primitive::TriangleFan);
        pen.vertex(Vec3::new(0.0, 0.0, z as f32), Vec2::ZERO);
        for step in 0..=slices {
            let slice = if backwards { slices - step } else { step };
            // A flat normal is that of the triangle which the vertex completes.
            let face = slice + u32::from(backwards);
            if !pen.is_flat() {
                self.normal(pen, slice, ring, [false; 2]);
            } else if face <= slices {
                self.normal(pen, face, pole.max(ring), [true; 2]);
            }
            self.vertex(pen, slice, ring);
        }
        pen.mesh.end();
    }
}
