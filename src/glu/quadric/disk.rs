//! `gluDisk` and `gluPartialDisk`.

use std::f64::consts::PI;

use glam::{Vec2, Vec3};

use super::{DrawStyle, Grid, Pen, direction, ordered};
use crate::geometry::Primitive;

pub fn build(pen: &mut Pen, grid: Grid, [inner, outer]: [f64; 2], start: f64, sweep: f64) {
    let Grid { slices, stacks: loops } = grid;
    let sweep = if sweep.abs() > 360.0 { 360.0 } else { sweep };
    let (start, sweep) = if sweep < 0.0 { (start + sweep, -sweep) } else { (start, sweep) };
    let is_whole = sweep == 360.0;
    let spokes = if is_whole { slices } else { slices + 1 };

    let first = f64::from((start / 180.0 * PI) as f32);
    let angle =
        |slice: u32| first + PI * sweep / 180.0 * f64::from(slice % spokes) / f64::from(slices);
    let arc: Vec<Vec2> = (0..=slices).map(|slice| direction(angle(slice)).as_vec2()).collect();
    // Loops count from the rim.
    let vertex = |pen: &mut Pen, slice: u32, ring: u32| {
        let radius = (outer - f64::from((outer - inner) as f32 * grid.along(ring))) as f32;
        let in_texture = (f64::from(radius) / outer / 2.0) as f32;
        let heading = arc[slice as usize];
        pen.vertex((heading * radius).extend(0.0), heading * in_texture + 0.5);
    };
    let hoop = |pen: &mut Pen, ring| {
        pen.primitive(Primitive::LineStrip, 0..=slices, |pen, slice| vertex(pen, slice, ring))
    };
    let spoke = |pen: &mut Pen, slice| {
        pen.primitive(Primitive::LineStrip, 0..=loops, |pen, ring| vertex(pen, slice, ring))
    };

    pen.normal(Vec3::new(0.0, 0.0, pen.side()));
    match pen.style.draw {
        DrawStyle::Fill => {
            let has_hole = inner != 0.0;
            if !has_hole {
                pen.mesh.begin(Primitive::TriangleFan);
                pen.vertex(Vec3::ZERO, Vec2::splat(0.5));
                for step in 0..=slices {
                    vertex(pen, if pen.is_outside() { slices - step } else { step }, loops - 1);
                }
                pen.mesh.end();
            }
            for ring in 0..loops - u32::from(!has_hole) {
                let rings = ordered(pen.is_outside(), [ring, ring + 1]);
                pen.primitive(Primitive::QuadStrip, 0..=slices, |pen, slice| {
                    rings.into_iter().for_each(|ring| vertex(pen, slice, ring));
                });
            }
        }
        DrawStyle::Point => pen.primitive(Primitive::Points, 0..spokes, |pen, slice| {
            (0..=loops).for_each(|ring| vertex(pen, slice, ring));
        }),
        DrawStyle::Line if inner == outer => hoop(pen, 0),
        DrawStyle::Line => {
            (0..=loops).for_each(|ring| hoop(pen, ring));
            (0..spokes).for_each(|slice| spoke(pen, slice));
        }
        DrawStyle::Silhouette => {
            if !is_whole {
                spoke(pen, 0);
                spoke(pen, slices);
            }
            hoop(pen, 0);
            if inner != outer {
                hoop(pen, loops);
            }
        }
    }
}
