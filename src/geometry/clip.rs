//! Clipping, culling and polygon modes on the CPU.

use glam::{Vec3, Vec4};

use super::{Pieces, Primitive, Shaded};
use crate::pipeline::{MAX_CLIP_PLANES, Pipeline, PolygonMode, ShadeModel, Winding};

/// The six sides of the view volume come first, the program's planes after them.
const VOLUME_PLANES: usize = 6;
/// Two steps of a 24-bit depth buffer, which no rounding can merge.
const DEPTH_UNIT: f32 = 2.0 / 16_777_215.0;

/// Takes what is left to draw. Every vertex lies in the view volume, and has its colour in front.
pub trait Rasterizer {
    fn point(&mut self, vertex: &Shaded);
    /// The stipple pattern starts again at a `first` line.
    fn line(&mut self, from: &Shaded, to: &Shaded, first: bool);
    fn triangle(&mut self, corners: [&Shaded; 3]);
}

/// How far inside a plane a vertex lies.
fn distance(pipeline: &Pipeline, plane: usize, vertex: &Shaded) -> f32 {
    match plane.checked_sub(VOLUME_PLANES) {
        Some(user) => vertex.eye.dot(Vec4::from(pipeline.transform.clip_planes[user].equation)),
        None if plane.is_multiple_of(2) => vertex.clip.w - vertex.clip[plane / 2],
        None => vertex.clip.w + vertex.clip[plane / 2],
    }
}

/// A bit for each plane that cuts the vertex off.
pub fn planes_outside(pipeline: &Pipeline, vertex: &Shaded) -> u32 {
    let user = (0..MAX_CLIP_PLANES).filter(|&plane| pipeline.transform.clip_planes[plane].enabled);
    let planes = (0..VOLUME_PLANES).chain(user.map(|plane| plane + VOLUME_PLANES));
    planes.filter(|&plane| distance(pipeline, plane, vertex) < 0.0).map(|plane| 1 << plane).sum()
}

pub fn is_visible(pipeline: &Pipeline, vertex: &Shaded) -> bool {
    is_drawable(vertex) && planes_outside(pipeline, vertex) == 0
}

fn is_drawable(vertex: &Shaded) -> bool {
    vertex.clip.is_finite() && vertex.clip.w > 0.0
}

fn each_plane(mask: u32) -> impl Iterator<Item = usize> {
    (0..VOLUME_PLANES + MAX_CLIP_PLANES).filter(move |plane| mask & (1 << plane) != 0)
}

/// Takes the pieces of a primitive, and passes on what can be seen of them.
pub struct Clipper<'a> {
    pub pipeline: &'a Pipeline,
    pub primitive: Primitive,
    pub vertices: &'a [Shaded],
    pub rasterizer: &'a mut dyn Rasterizer,
}

impl Clipper<'_> {
    /// Copies of the vertices with the shade model applied, and the planes that cut them. `None`
    /// if nothing of them can be seen.
    fn gather<const N: usize>(&self, numbers: [u32; N]) -> Option<([Shaded; N], u32)> {
        let mut corners = numbers.map(|number| self.vertices[number as usize]);
        let (mut any, mut all) = (0, u32::MAX);
        for corner in &corners {
            let outside = corner.clip.is_finite().then(|| planes_outside(self.pipeline, corner))?;
            (any, all) = (any | outside, all & outside);
        }
        if self.pipeline.lighting.shade_model == ShadeModel::Flat {
            let colors = corners[N - 1].colors;
            corners.iter_mut().for_each(|corner| corner.colors = colors);
        }
        (all == 0).then_some((corners, any))
    }

    fn clip_polygon(&self, mut polygon: Vec<Shaded>, planes: u32) -> Vec<Shaded> {
        for plane in each_plane(planes) {
            let mut kept = Vec::with_capacity(polygon.len() + 1);
            for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
                let [a, b] = [from, to].map(|vertex| distance(self.pipeline, plane, vertex));
                if a >= 0.0 {
                    kept.push(*from);
                }
                // Always from the inside out, so that neighbours agree on the crossing. As on
                // other drivers, a cut is outlined along the program's planes only.
                if a >= 0.0 && b < 0.0 {
                    kept.push(Shaded {
                        edge_flag: plane >= VOLUME_PLANES,
                        ..from.lerp(to, a / (a - b))
                    });
                } else if a < 0.0 && b >= 0.0 {
                    kept.push(Shaded { edge_flag: from.edge_flag, ..to.lerp(from, b / (b - a)) });
                }
            }
            polygon = kept;
        }
        polygon
    }

    fn polygon(&mut self, corners: &mut [Shaded], first: bool) {
        if corners.len() < 3 || !corners.iter().all(is_drawable) {
            return;
        }
        let (polygons, viewport) = (&self.pipeline.polygons, &self.pipeline.viewport);
        let origin = viewport.window(corners[0].clip);
        let spoke = |corner: &Shaded| viewport.window(corner.clip) - origin;
        let normal: Vec3 =
            corners[1..].windows(2).map(|pair| spoke(&pair[0]).cross(spoke(&pair[1]))).sum();
        let is_front = normal.z != 0.0
            && (normal.z > 0.0) == (polygons.front_face == Winding::CounterClockwise);
        let side = usize::from(!is_front);
        if polygons.cull && polygons.cull_face.sides().contains(&side) {
            return;
        }

        let mode = polygons.modes[side];
        let offset = self.depth_offset(mode, normal);
        for corner in corners.iter_mut() {
            corner.colors[0] = corner.colors[side];
            corner.clip.z =
                (corner.clip.z + offset * corner.clip.w).clamp(-corner.clip.w, corner.clip.w);
        }
        // The outline starts at the last corner, where the primitive's first edge leaves.
        let edges = corners.iter().cycle().skip(corners.len() - 1).zip(&*corners);
        let outline = edges.filter(|(from, _)| from.edge_flag);
        match mode {
            PolygonMode::Point => outline.for_each(|(from, _)| self.rasterizer.point(from)),
            PolygonMode::Line => {
                outline
                    .enumerate()
                    .for_each(|(i, (from, to))| self.rasterizer.line(from, to, first && i == 0));
            }
            PolygonMode::Fill => {
                corners[1..]
                    .windows(2)
                    .for_each(|pair| self.rasterizer.triangle([&corners[0], &pair[0], &pair[1]]));
            }
        }
    }

    /// The polygon offset in normalised device coordinates, from the normal in window space.
    fn depth_offset(&self, mode: PolygonMode, normal: Vec3) -> f32 {
        let polygons = &self.pipeline.polygons;
        let enabled = match mode {
            PolygonMode::Point => polygons.offset_point,
            PolygonMode::Line => polygons.offset_line,
            PolygonMode::Fill => polygons.offset_fill,
        };
        let slope = normal.truncate().abs().max_element() / normal.z.abs();
        let offset = slope * polygons.offset_factor + DEPTH_UNIT * polygons.offset_units;
        Some(offset / self.pipeline.viewport.scale().z)
            .filter(|offset| enabled && offset.is_finite())
            .unwrap_or(0.0)
    }
}

impl Pieces for Clipper<'_> {
    fn point(&mut self, vertex: u32) {
        let vertex = &self.vertices[vertex as usize];
        if is_visible(self.pipeline, vertex) {
            self.rasterizer.point(vertex);
        }
    }

    fn line(&mut self, vertices: [u32; 2], first: bool) {
        let Some(([from, to], planes)) = self.gather(vertices) else { return };
        // The shares of the line that are cut off at each end.
        let (mut head, mut tail) = (0.0f32, 0.0f32);
        for plane in each_plane(planes) {
            let [a, b] = [&from, &to].map(|vertex| distance(self.pipeline, plane, vertex));
            if a < 0.0 {
                head = head.max(a / (a - b));
            } else {
                tail = tail.max(b / (b - a));
            }
        }
        let ends =
            if planes == 0 { [from, to] } else { [from.lerp(&to, head), to.lerp(&from, tail)] };
        if head + tail < 1.0 && ends.iter().all(is_drawable) {
            self.rasterizer.line(&ends[0], &ends[1], first);
        }
    }

    fn triangle(&mut self, vertices: [u32; 3], outline: [bool; 3], first: bool) {
        let Some((mut corners, planes)) = self.gather(vertices) else { return };
        for (corner, outline) in corners.iter_mut().zip(outline) {
            corner.edge_flag = outline && (corner.edge_flag || !self.primitive.obeys_edge_flags());
        }
        if planes == 0 {
            self.polygon(&mut corners, first);
        } else {
            self.polygon(&mut self.clip_polygon(corners.to_vec(), planes), first);
        }
    }
}
