//! The shapes that are rings of vertices: sphere, cone, cylinder and torus.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, vec2};

use super::{Style, add_vertex};
use crate::geometry::{MeshBuilder, Primitive};

/// Vertices around an axis. A pole is a ring that holds one vertex many times.
type Ring = Vec<u32>;

/// The first `count` of the points that divide `sweep` radians of the unit circle evenly.
fn arc(sweep: f32, count: u32) -> Vec<Vec2> {
    let step = sweep / count as f32;
    let point = |angle: f64| vec2(angle.cos() as f32, angle.sin() as f32);
    (0..count).map(|i| point((step * i as f32).into())).collect()
}

/// `place` gives the position and normal for each point of the circle.
fn ring(mesh: &mut MeshBuilder, circle: &[Vec2], place: impl Fn(Vec2) -> (Vec3, Vec3)) -> Ring {
    circle
        .iter()
        .map(|&point| place(point))
        .map(|(at, normal)| add_vertex(mesh, at, normal))
        .collect()
}

fn pole(mesh: &mut MeshBuilder, circle: &[Vec2], z: f32, normal: Vec3) -> Ring {
    vec![add_vertex(mesh, Vec3::new(0.0, 0.0, z), normal); circle.len()]
}

/// The closed strip of triangles between two rings.
fn band(mesh: &mut MeshBuilder, first: &[u32], second: &[u32]) {
    let pairs = first.iter().zip(second).cycle().take(first.len() + 1);
    mesh.elements(Primitive::TriangleStrip, pairs.flat_map(|(&a, &b)| [a, b]));
}

fn outline(mesh: &mut MeshBuilder, rings: &[Ring]) {
    for ring in rings {
        mesh.elements(Primitive::LineLoop, ring.iter().copied());
    }
}

/// The paths that cross every ring, one for each place on a ring.
fn across(rings: &[Ring]) -> Vec<Ring> {
    (0..rings[0].len()).map(|i| rings.iter().map(|ring| ring[i]).collect()).collect()
}

pub fn sphere(mesh: &mut MeshBuilder, style: Style, radius: f32, slices: u32, stacks: u32) {
    if slices == 0 || stacks < 2 {
        return;
    }
    let circle = arc(-TAU, slices);
    let mut rings = vec![pole(mesh, &circle, radius, Vec3::Z)];
    for latitude in &arc(PI, stacks)[1..] {
        rings.push(ring(mesh, &circle, |point| {
            let normal = (point * latitude.y).extend(latitude.x);
            (normal * radius, normal)
        }));
    }
    rings.push(pole(mesh, &circle, -radius, Vec3::NEG_Z));
    match style {
        Style::Solid => rings.windows(2).for_each(|pair| band(mesh, &pair[1], &pair[0])),
        Style::Wire => {
            for meridian in across(&rings) {
                mesh.elements(Primitive::LineStrip, meridian);
            }
            outline(mesh, &rings[1..stacks as usize]);
        }
    }
}

/// The side of a cone or cylinder.
struct Wall {
    circle: Vec<Vec2>,
    base: f32,
    /// How much radius and z change from one ring to the next.
    step: Vec2,
    stacks: u32,
    /// The normal's part away from the axis, and its part along the axis.
    normal: Vec2,
}

impl Wall {
    /// Builds the wall and, if it is solid, the base. A wire cone has no ring at its tip, so
    /// `outlined` says how many rings are drawn. Returns the z that one more ring would have.
    fn build(&self, mesh: &mut MeshBuilder, style: Style, outlined: u32) -> f32 {
        let (mut radius, mut z) = (self.base, 0.0);
        let mut rings = Vec::new();
        for _ in 0..=self.stacks {
            rings.push(ring(mesh, &self.circle, |point| {
                ((point * radius).extend(z), (point * self.normal.x).extend(self.normal.y))
            }));
            radius += self.step.x;
            z += self.step.y;
        }
        match style {
            Style::Solid => {
                let centre = pole(mesh, &self.circle, 0.0, Vec3::NEG_Z);
                let rim = self.rim(mesh, 0.0, Vec3::NEG_Z);
                band(mesh, &centre, &rim);
                rings.windows(2).for_each(|pair| band(mesh, &pair[0], &pair[1]));
            }
            Style::Wire => {
                let ends = rings[0].iter().zip(&rings[self.stacks as usize]);
                mesh.elements(Primitive::Lines, ends.flat_map(|(&a, &b)| [a, b]));
                outline(mesh, &rings[..outlined as usize]);
            }
        }
        z
    }

    fn rim(&self, mesh: &mut MeshBuilder, z: f32, normal: Vec3) -> Ring {
        ring(mesh, &self.circle, |point| ((point * self.base).extend(z), normal))
    }
}

pub fn cone(
    mesh: &mut MeshBuilder,
    style: Style,
    base: f32,
    height: f32,
    slices: u32,
    stacks: u32,
) {
    if slices == 0 || stacks == 0 {
        return;
    }
    let slant = f64::from(height * height + base * base).sqrt();
    let normal = (vec2(height, base).as_dvec2() / slant).as_vec2();
    let step = vec2(-base, height) / stacks as f32;
    Wall { circle: arc(-TAU, slices), base, step, stacks, normal }.build(mesh, style, stacks);
}

pub fn cylinder(
    mesh: &mut MeshBuilder,
    style: Style,
    radius: f32,
    height: f32,
    slices: u32,
    stacks: u32,
) {
    if slices == 0 || stacks == 0 {
        return;
    }
    let step = vec2(0.0, height / stacks as f32);
    let wall = Wall { circle: arc(-TAU, slices), base: radius, step, stacks, normal: Vec2::X };
    let top = wall.build(mesh, style, stacks + 1) - step.y;
    if style == Style::Solid {
        let rim = wall.rim(mesh, top, Vec3::Z);
        let centre = pole(mesh, &wall.circle, height, Vec3::Z);
        band(mesh, &rim, &centre);
    }
}

pub fn torus(mesh: &mut MeshBuilder, style: Style, inner: f32, outer: f32, sides: u32, rings: u32) {
    if sides < 2 || rings < 2 {
        return;
    }
    let tube = arc(-TAU, sides);
    let section = |heading: Vec2| {
        ring(mesh, &tube, |point| {
            let position = (heading * (outer + point.x * inner)).extend(point.y * inner);
            (position, (heading * point.x).extend(point.y))
        })
    };
    let sections: Vec<Ring> = arc(TAU, rings).into_iter().map(section).collect();
    let hoops = across(&sections);
    match style {
        Style::Solid => {
            for (hoop, next) in hoops.iter().zip(hoops.iter().cycle().skip(1)) {
                band(mesh, hoop, next);
            }
        }
        Style::Wire => {
            outline(mesh, &sections);
            outline(mesh, &hoops);
        }
    }
}
