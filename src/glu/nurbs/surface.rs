//! The triangles that cover a surface's domain, or what trimming leaves of it.

use std::collections::HashMap;

use glam::{DVec2, DVec4};

use super::sampling::{Cuts, require_few};
use super::{NurbsError, Sampling, Spline};
use crate::glu::arrangement::{Arrangement, Face};

/// How far, in u or v, one trim curve may start from where the last one ended.
const JOIN_TOLERANCE: f64 = 1e-4;

pub(super) struct Net {
    pub places: Vec<DVec2>,
    /// Counterclockwise in the plane of u and v.
    pub triangles: Vec<[u32; 3]>,
}

fn grid([u, v]: &[Cuts; 2]) -> impl Iterator<Item = DVec2> {
    u.places.iter().flat_map(|&u| v.places.iter().map(move |&v| DVec2::new(u, v)))
}

impl Net {
    pub fn whole(cuts: &[Cuts; 2]) -> Self {
        let [rows, columns] = cuts.each_ref().map(|cuts| cuts.places.len() as u32);
        let cells = (0..rows - 1)
            .flat_map(|row| (0..columns - 1).map(move |column| row * columns + column));
        let halves = cells
            .flat_map(|at| [[at, at + columns, at + 1], [at + 1, at + columns, at + columns + 1]]);
        Self { places: grid(cuts).collect(), triangles: halves.collect() }
    }

    pub fn trimmed(cuts: &[Cuts; 2], trims: &[Vec<Spline>]) -> Result<Self, NurbsError> {
        let [low, high] = [f64::min, f64::max].map(|pick| {
            DVec2::from(
                cuts.each_ref().map(|cuts| cuts.breaks.iter().copied().fold(cuts.breaks[0], pick)),
            )
        });
        // In units of about a cell, triangles come out plump. A power of two rounds nothing.
        let cells = DVec2::from(cuts.each_ref().map(|cuts| cuts.places.len() as f64 - 1.0));
        let scale = (cells / (high - low)).map(|rate| rate.log2().ceil().exp2());

        let (mut points, mut lengths) = (Vec::new(), Vec::new());
        for pieces in trims {
            let outline = flatten_loop(pieces, scale)?;
            lengths.push(outline.len());
            points
                .extend(outline.into_iter().map(|point| point.max(low * scale).min(high * scale)));
            require_few(points.len() as f64)?;
        }
        points.extend(grid(cuts).map(|place| place * scale));
        let arrangement = Arrangement::new(&points, &lengths).map_err(|_| NurbsError::TooFine)?;
        // Loops that touch may seem, by rounding, to overlap in slivers.
        let is_wrong = |face: &Face| {
            let [a, b, c] = face.corners.map(|corner| arrangement.points[corner]);
            !matches!(face.winding, 0 | 1) && (b - a).perp_dot(c - a) > 1e-3
        };
        if arrangement.faces.iter().any(is_wrong) {
            let crosses = !arrangement.crossings.is_empty();
            return Err(if crosses {
                NurbsError::CrossingTrim
            } else {
                NurbsError::MisorientedTrim
            });
        }
        let kept = arrangement.faces.iter().filter(|face| face.winding > 0);
        Ok(Self {
            triangles: kept.map(|face| face.corners.map(|corner| corner as u32)).collect(),
            places: arrangement.points.iter().map(|point| point / scale).collect(),
        })
    }

    /// The ends of each edge that is on the outline, or is `wanted`.
    pub fn edges(&self, wanted: impl Fn([u32; 2]) -> bool) -> Vec<u32> {
        let sides = || self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut uses = HashMap::new();
        sides().for_each(|[from, to]| *uses.entry([from.min(to), from.max(to)]).or_insert(0) += 1);
        let is_drawn = |&[from, to]: &[u32; 2]| {
            uses[&[from.min(to), from.max(to)]] == 1 || (from < to && wanted([from, to]))
        };
        sides().filter(is_drawn).flatten().collect()
    }

    pub fn is_on_knot_line(&self, edge: [u32; 2], cuts: &[Cuts; 2]) -> bool {
        let [from, to] = edge.map(|end| self.places[end as usize]);
        (0..2).any(|axis| {
            from[axis] == to[axis]
                && cuts[axis].breaks.binary_search_by(|knot| knot.total_cmp(&from[axis])).is_ok()
        })
    }
}

/// The corners of a trim loop, scaled: at most a cell apart, and close to the curves.
fn flatten_loop(pieces: &[Spline], scale: DVec2) -> Result<Vec<DVec2>, NurbsError> {
    let (mut corners, mut ends) = (Vec::new(), Vec::new());
    for piece in pieces {
        let mut scaled = piece.clone();
        scaled.points.iter_mut().for_each(|point| *point *= DVec4::new(scale.x, scale.y, 0.0, 1.0));
        let [by_length, by_error] =
            [Sampling::PathLength(1.0, None), Sampling::ParametricError(0.01, None)].map(
                |sampling| sampling.cuts(&scaled, std::iter::once(&scaled)).map(|[u, _]| u.places),
            );
        let places = std::cmp::max_by_key(by_length?, by_error?, Vec::len);
        let start = corners.len();
        corners.extend(places.into_iter().map(|u| {
            let point = scaled.at(DVec2::new(u, 0.0));
            // Single precision keeps the points of a straight side on that side.
            (DVec2::new(point.x, point.y) / point.w).as_vec2().as_dvec2()
        }));
        ends.extend(corners.pop().map(|end| [corners[start], end]));
        require_few(corners.len() as f64)?;
    }
    let joins = |i: usize| {
        ((ends[i][1] - ends[(i + 1) % ends.len()][0]) / scale)
            .abs()
            .cmple(DVec2::splat(JOIN_TOLERANCE))
            .all()
    };
    let is_closed = (0..ends.len()).all(joins) && corners.iter().all(|corner| corner.is_finite());
    if is_closed { Ok(corners) } else { Err(NurbsError::UnconnectedTrim) }
}
