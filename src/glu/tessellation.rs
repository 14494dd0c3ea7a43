//! GLU's tessellator: any polygon, cut into triangles or reduced to its outline.

use std::collections::HashSet;

use glam::{DVec2, DVec3};

use super::arrangement::{Arrangement, Face, Refusal};
use super::sweep::{self, Straight};
use crate::allocation;
use crate::error::Error;

/// `GLU_TESS_MAX_COORD`
pub(crate) const MAX_COORDINATE: f64 = 1e150;
pub(crate) const MAX_POLYGON_VERTICES: usize = 1_000_000;
/// GLU looks for a fan only in a polygon this small.
const MAX_FAN_VERTICES: usize = 100;

/// Which parts of the plane are inside, by how often the contours wind around them
/// counterclockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum WindingRule {
    /// `GLU_TESS_WINDING_ODD`
    #[default]
    Odd,
    /// `GLU_TESS_WINDING_NONZERO`
    NonZero,
    /// `GLU_TESS_WINDING_POSITIVE`
    Positive,
    /// `GLU_TESS_WINDING_NEGATIVE`
    Negative,
    /// `GLU_TESS_WINDING_ABS_GEQ_TWO`
    AtLeastTwice,
}

impl WindingRule {
    fn includes(self, winding: i32) -> bool {
        match self {
            Self::Odd => winding % 2 != 0,
            Self::NonZero => winding != 0,
            Self::Positive => winding > 0,
            Self::Negative => winding < 0,
            Self::AtLeastTwice => winding.abs() >= 2,
        }
    }
}

/// Why a polygon was not tessellated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TessellationError {
    /// A coordinate is NaN, or beyond 10¹⁵⁰.
    #[error("a coordinate is too large, or not a number")]
    CoordinateTooLarge,
    /// The polygon is past a limit.
    #[error("a polygon may have 1,000,000 vertices and cross itself 250,000 times")]
    TooComplex,
    /// The system has too little memory left.
    #[error("there is not enough memory for the polygon")]
    OutOfMemory,
}

fn check_memory(bytes: usize) -> Result<(), TessellationError> {
    allocation::check(bytes).or(Err(TessellationError::OutOfMemory))
}

/// Where a vertex of a [`Tessellation`] comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// The vertex of this number, counting through all contours.
    Given(usize),
    /// Two edges cross here. These are the earlier vertices of the tessellation at their ends,
    /// with weights that add up to 1.
    Crossing([(usize, f32); 4]),
}

/// A polygon's inside. Triangles and outer contours run counterclockwise about its normal.
#[derive(Clone, Debug, Default)]
pub struct Tessellation {
    /// Each distinct given position, then those where edges cross.
    pub vertices: Vec<([f64; 3], Source)>,
    /// The given vertices that repeat a position: the index into `vertices`, and their own number.
    pub repeats: Vec<(usize, usize)>,
    /// With neighbours only where they are inside too.
    faces: Vec<Face>,
    /// The vertices in the polygon's plane.
    flat: Vec<DVec2>,
    /// Whether the polygon is one contour that neither crosses nor repeats itself.
    is_simple: bool,
}

/// Finds the inside of a polygon whose contours may be concave, cross and enclose one another.
/// With no `normal`, the one is taken about which the contours run mostly counterclockwise.
///
/// ```
/// use fixedgl::glu::{WindingRule, tessellate};
///
/// let bow_tie = [[0.0, 0.0, 0.0], [2.0, 2.0, 0.0], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]];
/// let inside = tessellate(&[bow_tie], WindingRule::Odd, None)?;
/// assert_eq!(inside.triangles().count(), 2);
/// assert_eq!(inside.vertices[4].0, [1.0, 1.0, 0.0]);
/// # Ok::<(), fixedgl::glu::TessellationError>(())
/// ```
///
/// # Errors
/// See [`TessellationError`].
pub fn tessellate(
    contours: &[impl AsRef<[[f64; 3]]>],
    rule: WindingRule,
    normal: Option<[f64; 3]>,
) -> Result<Tessellation, TessellationError> {
    let lengths: Vec<usize> = contours.iter().map(|contour| contour.as_ref().len()).collect();
    let count = lengths.iter().sum::<usize>();
    if count > MAX_POLYGON_VERTICES {
        return Err(TessellationError::TooComplex);
    }
    check_memory(count * 3 * size_of::<DVec3>())?;
    let given: Vec<DVec3> =
        contours.iter().flat_map(AsRef::as_ref).map(|&position| position.into()).collect();
    if !given.iter().all(|position| position.abs().cmple(DVec3::splat(MAX_COORDINATE)).all()) {
        return Err(TessellationError::CoordinateTooLarge);
    }
    let flat =
        flatten(&given, &lengths, normal.map(DVec3::from).filter(|&normal| normal != DVec3::ZERO));
    let arrangement = Arrangement::new(&flat, &lengths).map_err(|refusal| match refusal {
        Refusal::TooTangled => TessellationError::TooComplex,
        Refusal::OutOfMemory => TessellationError::OutOfMemory,
    })?;
    let vertex_bytes = 2 * size_of::<([f64; 3], Source)>() * arrangement.points.len();
    check_memory(2 * size_of_val(&arrangement.faces[..]) + vertex_bytes)?;

    let mut result = Tessellation {
        faces: arrangement.inside(|winding| rule.includes(winding)),
        is_simple: lengths.len() == 1
            && arrangement.crossings.is_empty()
            && arrangement.points.len() == given.len(),
        flat: arrangement.points,
        ..Tessellation::default()
    };
    for (number, &vertex) in arrangement.vertex_of.iter().enumerate() {
        if vertex == result.vertices.len() {
            result.vertices.push((given[number].into(), Source::Given(number)));
        } else {
            result.repeats.push((vertex, number));
        }
    }
    for ends in arrangement.crossings {
        let position: DVec3 =
            ends.iter().map(|&(end, weight)| DVec3::from(result.vertices[end].0) * weight).sum();
        result.vertices.push((
            position.into(),
            Source::Crossing(ends.map(|(end, weight)| (end, weight as f32))),
        ));
    }
    Ok(result)
}

impl Tessellation {
    /// Checks that there is memory to give the triangles or the outline.
    pub(crate) fn check_output_memory(&self) -> Result<(), Error> {
        allocation::check(self.vertices.len() * sweep::BYTES_PER_VERTEX + self.faces.len() * 128)
    }

    /// Each triangle's corners, as indices into `vertices`. The flag says whether the edge from a
    /// corner to the next is on the outline.
    pub fn triangles(&self) -> impl Iterator<Item = [(usize, bool); 3]> {
        let sides = |wanted: fn(&Face, usize) -> bool| {
            self.faces.iter().flat_map(move |face| {
                let side = |i: usize| [face.corners[i], face.corners[(i + 1) % 3]];
                (0..3).filter(move |&i| wanted(face, i)).map(side)
            })
        };
        let outline: HashSet<_> = sides(|face, i| face.neighbours[i].is_none()).collect();
        let edges: Vec<_> = sides(|face, i| face.is_contour[i]).collect();
        sweep::triangulate(&self.flat, &edges, Straight::Cut).into_iter().map(move |corners| {
            [0, 1, 2].map(|i| (corners[i], outline.contains(&[corners[i], corners[(i + 1) % 3]])))
        })
    }

    /// The triangles about the first vertex, if the polygon is small and that vertex sees all of it.
    pub(crate) fn fan(&self) -> Option<Vec<[usize; 3]>> {
        let count = self.flat.len();
        if !self.is_simple || self.faces.is_empty() || count > MAX_FAN_VERTICES {
            return None;
        }
        let forward = (2..count).map(|i| [0, i - 1, i]).collect();
        let backward = (2..count).rev().map(|i| [0, i, i - 1]).collect();
        let is_upright =
            |&[a, b, c]: &[usize; 3]| sweep::turn(self.flat[a], self.flat[b], self.flat[c]).is_ge();
        [forward, backward].into_iter().find(|fan: &Vec<_>| fan.iter().all(is_upright))
    }

    /// The loops between inside and outside, as indices into `vertices`. Holes run clockwise.
    pub fn outline(&self) -> Vec<Vec<usize>> {
        let mut is_drawn = vec![[false; 3]; self.faces.len()];
        let mut loops = Vec::new();
        for (mut face, mut side) in
            (0..self.faces.len()).flat_map(|face| [0, 1, 2].map(|side| (face, side)))
        {
            let mut corners = Vec::new();
            while self.faces[face].neighbours[side].is_none()
                && !std::mem::replace(&mut is_drawn[face][side], true)
            {
                corners.push(self.faces[face].corners[side]);
                (face, side) = self.next_on_outline(face, side);
            }
            loops.extend((!corners.is_empty()).then_some(corners));
        }
        loops
    }

    /// Turns about the end of a side, through the inside, as far as the outline.
    fn next_on_outline(&self, mut face: usize, side: usize) -> (usize, usize) {
        let mut side = (side + 1) % 3;
        let pivot = self.faces[face].corners[side];
        while let Some(next) = self.faces[face].neighbours[side] {
            face = next;
            side = self.faces[face].corners.iter().position(|&corner| corner == pivot).unwrap_or(0);
        }
        (face, side)
    }
}

/// Drops the coordinate along which the polygon's normal is longest, which rounds nothing.
fn flatten(points: &[DVec3], lengths: &[usize], normal: Option<DVec3>) -> Vec<DVec2> {
    let facing = normal.unwrap_or_else(|| plane_normal(points));
    let axis = facing.abs().max_position();
    let mut flat: Vec<DVec2> =
        points.iter().map(|p| DVec2::new(p[(axis + 1) % 3], p[(axis + 2) % 3])).collect();
    let (mut area, mut rest) = (0.0, &flat[..]);
    for &length in lengths {
        let contour;
        (contour, rest) = rest.split_at(length);
        area += contour
            .windows(2)
            .map(|pair| (pair[0] - contour[0]).perp_dot(pair[1] - contour[0]))
            .sum::<f64>();
    }
    if normal.map_or(area, |normal| normal[axis]) < 0.0 {
        flat.iter_mut().for_each(|point| point.y = -point.y);
    }
    flat
}

/// A normal, of either sign, of a large triangle among the points.
fn plane_normal(points: &[DVec3]) -> DVec3 {
    let longest =
        |a: DVec3, b: DVec3| if b.abs().max_element() > a.abs().max_element() { b } else { a };
    let spokes = || points.iter().map(|point| point - points[0]);
    let base = spokes().fold(DVec3::ZERO, longest);
    spokes().map(|spoke| base.cross(spoke)).fold(DVec3::ZERO, longest)
}
