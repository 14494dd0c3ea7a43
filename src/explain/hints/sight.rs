//! Whether a draw can be seen, and if not, why. Any doubt counts as seen.

use glam::{Mat3, Vec3, Vec4, Vec4Swizzles};

use crate::context::probe::Draw;
use crate::context::{PolygonMode, Winding};
use crate::geometry::{Attributes, Shader, Topology};

/// What becomes of a point, a line or a triangle that is not seen. The later ones got further down
/// the pipeline, and so say more about a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    NotFinite,
    Behind,
    Near,
    Far,
    Left,
    Right,
    Below,
    Above,
    ClipPlane,
    NoViewport,
    EdgeOn,
    Culled,
    ClearColor,
}

/// The sides of the view volume: a point is inside where its product with the vector is positive.
const SIDES: [(Fate, Vec4); 6] = [
    (Fate::Near, Vec4::new(0.0, 0.0, 1.0, 1.0)),
    (Fate::Far, Vec4::new(0.0, 0.0, -1.0, 1.0)),
    (Fate::Left, Vec4::new(1.0, 0.0, 0.0, 1.0)),
    (Fate::Right, Vec4::new(-1.0, 0.0, 0.0, 1.0)),
    (Fate::Below, Vec4::new(0.0, 1.0, 0.0, 1.0)),
    (Fate::Above, Vec4::new(0.0, -1.0, 0.0, 1.0)),
];

/// What a draw lands on.
#[derive(Clone, Copy)]
pub struct Canvas {
    /// `None` where pixels hold colour indices.
    pub background: Option<[f32; 4]>,
    /// Zero if there is no window.
    pub size: [u32; 2],
}

/// The fates of a draw's pieces, each once and in order, or `None` if any of them may be seen.
pub fn fates(draw: &Draw, canvas: Canvas) -> Option<Vec<Fate>> {
    let mut fates = Vec::new();
    for (topology, run) in &draw.mesh.runs {
        let corners = match topology {
            Topology::Points => 1,
            Topology::Lines => 2,
            Topology::Triangles => 3,
        };
        for piece in draw.mesh.indices[run.clone()].chunks_exact(corners) {
            let positions: Vec<_> = piece
                .iter()
                .map(|&index| Vec4::from(draw.mesh.vertices[index as usize].position))
                .collect();
            if is_degenerate(&positions) && is_filled(draw) {
                continue;
            }
            let fate = geometric_fate(draw, &positions, canvas)
                .or_else(|| blends_in(draw, piece, canvas).then_some(Fate::ClearColor))?;
            if let Err(place) = fates.binary_search(&fate) {
                fates.insert(place, fate);
            }
        }
    }
    Some(fates)
}

fn is_filled(draw: &Draw) -> bool {
    draw.pipeline.polygons.modes == [PolygonMode::Fill; 2]
}

/// A triangle with no area of its own, as at the pole of a sphere.
fn is_degenerate(positions: &[Vec4]) -> bool {
    matches!(*positions, [a, b, c] if (b - a).xyz().cross((c - a).xyz()) == Vec3::ZERO)
}

fn geometric_fate(draw: &Draw, positions: &[Vec4], canvas: Canvas) -> Option<Fate> {
    let pipeline = &draw.pipeline;
    let eyes: Vec<_> = positions.iter().map(|&position| draw.modelview * position).collect();
    let clips: Vec<_> = eyes.iter().map(|&eye| pipeline.projection * eye).collect();
    if !clips.iter().all(|clip| clip.is_finite()) {
        return Some(Fate::NotFinite);
    }
    if clips.iter().all(|clip| clip.w < 0.0) {
        return Some(Fate::Behind);
    }
    if let Some(side) = clipping_side(&clips) {
        // A parallel view has no eye of its own, but may have its whole volume before the origin.
        let origin = pipeline.projection.w_axis;
        let is_behind =
            origin.z <= -origin.w && origin.w > 0.0 && eyes.iter().all(|eye| eye.z > 0.0);
        return Some(if side == Fate::Near && is_behind { Fate::Behind } else { side });
    }
    let cuts_all = |equation: Vec4| eyes.iter().all(|eye| eye.dot(equation) < 0.0);
    if pipeline.transform.enabled_planes().any(|plane| cuts_all(plane.equation.into())) {
        return Some(Fate::ClipPlane);
    }
    let window = crate::pipeline::Rect::of_size(canvas.size);
    if canvas.size != [0, 0] && pipeline.viewport.rect.intersection(window).is_none() {
        return Some(Fate::NoViewport);
    }
    let [a, b, c] = clips[..] else { return None };
    let area = Mat3::from_cols(a.xyw(), b.xyw(), c.xyw()).determinant();
    if area == 0.0 {
        return is_filled(draw).then_some(Fate::EdgeOn);
    }
    let polygons = &pipeline.polygons;
    let is_back = (area > 0.0) != (polygons.front_face == Winding::CounterClockwise);
    (polygons.cull && polygons.cull_face.sides().contains(&usize::from(is_back)))
        .then_some(Fate::Culled)
}

/// The side that all of a piece is outside of, or else the one that cuts off the last of it.
fn clipping_side(clips: &[Vec4]) -> Option<Fate> {
    let margin = |clip: Vec4, side: Vec4| clip.dot(side) + 1e-6 * clip.w.abs();
    let outside = SIDES.iter().find(|side| clips.iter().all(|&clip| margin(clip, side.1) < 0.0));
    let mut rest = clips.to_vec();
    let cuts_off = |(_, side): &&(Fate, Vec4)| {
        let corners = std::mem::take(&mut rest);
        for (index, &from) in corners.iter().enumerate() {
            let to = corners[(index + 1) % corners.len()];
            let (here, there) = (margin(from, *side), margin(to, *side));
            if here >= 0.0 {
                rest.push(from);
            }
            if (here >= 0.0) != (there >= 0.0) {
                rest.push(from.lerp(to, here / (here - there)));
            }
        }
        rest.is_empty()
    };
    outside.or_else(|| SIDES.iter().find(cuts_off)).map(|side| side.0)
}

/// Whether a piece comes out in the colour of the background.
fn blends_in(draw: &Draw, piece: &[u32], canvas: Canvas) -> bool {
    let (pipeline, output) = (&draw.pipeline, &draw.pipeline.color);
    let is_plain = !(draw.is_textured
        || pipeline.fog.enabled
        || pipeline.sums_colors()
        || output.blend.enabled
        || output.color_logic);
    let Some(background) = canvas.background.filter(|_| is_plain) else { return false };
    let shader = Shader::new(pipeline, &draw.modelview, false, false);
    piece.iter().all(|&index| {
        let mut current: Attributes = draw.current;
        draw.mesh.given(index as usize).for_each(|attribute| current.set(attribute));
        let position = draw.mesh.vertices[index as usize].position;
        let colors = shader.shade(pipeline, &draw.materials, position, &current).colors;
        colors
            .iter()
            .all(|side| side.primary.xyz().abs_diff_eq(Vec3::from_slice(&background), 0.5 / 255.0))
    })
}
