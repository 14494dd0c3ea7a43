//! Trim loops, as straight edges.

use glam::{DVec2, DVec4, Vec2};

use super::region::{Edge, sides};
use super::sampling::{check_memory, require_room};
use super::{NurbsError, Spline};
use crate::allocation::Forecast;
use crate::glu::arrangement::{Arrangement, Face, Refusal};

/// How far, in u or v, one trim curve may start from where the last one ended.
const JOIN_TOLERANCE: f32 = 1e-4;

/// What the loops keep. Their curves are cut into parts of about `step`.
pub(super) fn region(trims: &[Vec<Spline>], step: f32) -> Result<Vec<Edge>, NurbsError> {
    let (mut points, mut lengths, mut memory) = (Vec::new(), Vec::new(), Forecast::default());
    for pieces in trims {
        let corners = flatten(pieces, step)?;
        lengths.push(corners.len());
        points.extend(corners.iter().map(|corner| corner.as_dvec2()));
        require_room(&mut memory, points.len() as f64)?;
    }
    let arrangement = Arrangement::new(&points, &lengths).map_err(|refusal| match refusal {
        Refusal::TooTangled => NurbsError::TooFine,
        Refusal::OutOfMemory => NurbsError::OutOfMemory,
    })?;
    check_memory(2 * size_of_val(&arrangement.faces[..]))?;
    // Loops that touch may seem, by rounding, to overlap in slivers.
    let is_wrong = |face: &Face| {
        let [a, b, c] = face.corners.map(|corner| arrangement.points[corner]);
        !matches!(face.winding, 0 | 1) && (b - a).perp_dot(c - a) > 1e-3 * f64::from(step).powi(2)
    };
    if arrangement.faces.iter().any(is_wrong) {
        let crosses = !arrangement.crossings.is_empty();
        return Err(if crosses { NurbsError::CrossingTrim } else { NurbsError::MisorientedTrim });
    }
    // The outline of what is kept has no edges that lie on one another, as the loops may.
    let mut edges = Vec::new();
    for Face { corners, neighbours, .. } in arrangement.inside(|winding| winding > 0) {
        let corners = corners.map(|corner| arrangement.points[corner].as_vec2());
        let outline =
            sides(&corners).zip(neighbours).filter(|([a, b], next)| next.is_none() && a != b);
        edges.extend(outline.map(|(ends, _)| Edge { ends, is_seam: false }));
    }
    Ok(edges)
}

fn flatten(pieces: &[Spline], step: f32) -> Result<Vec<Vec2>, NurbsError> {
    let (mut corners, mut ends, mut memory) = (Vec::new(), Vec::new(), Forecast::default());
    for piece in pieces {
        let (start, knots) = (corners.len(), &piece.knots[0]);
        let at = |t: f64| place(piece.at(DVec2::new(t, 0.0))).as_vec2();
        for span in knots.breaks().windows(2).filter(|span| span[0] < span[1]) {
            let parts = parts(piece, [span[0], span[1]], step.into());
            require_room(&mut memory, corners.len() as f64 + parts)?;
            let along = |i| span[0] + (span[1] - span[0]) * i as f64 / parts;
            corners.extend((0..parts as usize).map(|i| at(along(i))));
        }
        ends.push([corners[start], at(knots.range()[1])]);
    }
    let joins = |i: usize| ends[i][1].abs_diff_eq(ends[(i + 1) % ends.len()][0], JOIN_TOLERANCE);
    if !(0..ends.len()).all(joins) || !corners.iter().all(|corner| (corner * 2.0).is_finite()) {
        return Err(NurbsError::UnconnectedTrim);
    }
    Ok(corners)
}

fn place(point: DVec4) -> DVec2 {
    DVec2::new(point.x, point.y) / point.w
}

/// Into how many parts a span is cut. A polyline is left as the program gave it.
fn parts(piece: &Spline, span: [f64; 2], step: f64) -> f64 {
    if piece.is_polyline {
        return 1.0;
    }
    let points =
        piece.bezier_points([Vec2::new(span[0] as f32, 0.0), Vec2::new(span[1] as f32, 1.0)]);
    if let [from, to] = points[..] {
        return ((place(to) - place(from)).abs().max_element() / step + 1.0).floor().max(1.0);
    }
    let [low, high] =
        [DVec4::min, DVec4::max].map(|pick| points.iter().copied().fold(points[0], pick));
    let extent = (high.x - low.x).max(high.y - low.y);
    let legs = points.windows(2).map(|pair| place(pair[0]).distance(place(pair[1])));
    let speed = legs.filter(|leg| leg.is_finite()).fold(0.0, f64::max) * (points.len() - 1) as f64;
    // GLU's count grows with the square of the curve's size, and is held to what can be seen.
    (extent * speed.clamp(1.0, 64.0) / step).floor().max(1.0)
}
