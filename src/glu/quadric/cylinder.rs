//! `gluCylinder`.

use glam::vec2;

use super::{DrawStyle, Grid, Pen, ordered};
use crate::geometry::Primitive;

pub fn build(pen: &mut Pen, grid: Grid, base: f64, top: f64, height: f64) {
    let Grid { slices, stacks } = grid;
    let taper = (base - top) as f32;
    let slant = (f64::from(taper * taper) + height * height).sqrt() as f32;
    // GLU_INSIDE turns a normal towards the axis, and leaves its z alone.
    let (outwards, upwards) = (pen.side() * (height / f64::from(slant)) as f32, taper / slant);

    let circle = grid.circle(0.0);
    let facing = grid.circle(if pen.is_flat() { -0.5 } else { 0.0 });
    let normal = |circle: &[glam::DVec2], slice: u32, z: f32| {
        (circle[slice as usize] * f64::from(outwards)).as_vec2().extend(z)
    };
    let vertex = |pen: &mut Pen, slice: u32, stack: u32| {
        let radius = (base - f64::from(taper * grid.along(stack))) as f32;
        let z = (f64::from(stack) * height / f64::from(stacks)) as f32;
        let position = (circle[slice as usize].as_vec2() * radius).extend(z);
        pen.vertex(position, vec2(1.0 - grid.around(slice), grid.along(stack)));
    };

    match pen.style.draw {
        DrawStyle::Fill => {
            for stack in 0..stacks {
                let rings = ordered(pen.is_outside(), [stack, stack + 1]);
                pen.primitive(Primitive::QuadStrip, 0..=slices, |pen, slice| {
                    pen.normal(normal(&facing, slice, upwards));
                    rings.into_iter().for_each(|ring| vertex(pen, slice, ring));
                });
            }
        }
        DrawStyle::Point => pen.primitive(Primitive::Points, 0..slices, |pen, slice| {
            pen.normal(normal(&circle, slice, upwards));
            (0..=stacks).for_each(|stack| vertex(pen, slice, stack));
        }),
        DrawStyle::Line | DrawStyle::Silhouette => {
            let inner_rings = if pen.style.draw == DrawStyle::Line { 1..stacks } else { 0..0 };
            for stack in inner_rings.chain([0, stacks]) {
                pen.primitive(Primitive::LineStrip, 0..=slices, |pen, slice| {
                    pen.normal(normal(&facing, slice, upwards));
                    vertex(pen, slice, stack);
                });
            }
            for slice in 0..slices {
                pen.normal(normal(&circle, slice, 0.0));
                pen.primitive(Primitive::LineStrip, 0..=stacks, |pen, stack| {
                    vertex(pen, slice, stack)
                });
            }
        }
    }
}
