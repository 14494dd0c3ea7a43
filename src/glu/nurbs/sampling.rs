//! How finely a spline is cut.

use glam::{DMat4, DVec2, DVec3, DVec4};

use super::{NurbsError, Spline};
use crate::glu::require_drawable;
use crate::math::Matrix;

/// What carries an object into the window, so that lengths are measured in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NurbsView {
    /// The projection times the modelview.
    pub matrix: Matrix,
    /// The viewport's width and height.
    pub size: [f64; 2],
}

impl NurbsView {
    /// What lies far outside the window, or behind the eye, would ask for endless cuts, and so is
    /// held near the window's edge.
    fn pixels(&self, point: DVec4) -> DVec3 {
        let clip = self.matrix.0 * (point / point.w);
        let device = DVec2::new(clip.x, clip.y) / clip.w.max(1e-30);
        (device.clamp(DVec2::splat(-4.0), DVec2::splat(4.0)) * DVec2::from(self.size) / 2.0)
            .extend(0.0)
    }

    /// Whether all control points, and so the spline, lie beyond one side of the view volume.
    pub(crate) fn misses(&self, spline: &Spline) -> bool {
        let rows: DMat4 = self.matrix.0.transpose();
        let mut planes =
            (0..3).flat_map(|axis| [rows.w_axis + rows.col(axis), rows.w_axis - rows.col(axis)]);
        planes
            .any(|plane| spline.points.iter().all(|&point| point.w > 0.0 && plane.dot(point) < 0.0))
    }
}

/// How finely a curve or a surface is cut. Tolerances are pixels of the view, or with no view, the
/// object's own units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    /// No edge is longer than this: `GLU_PATH_LENGTH` and `GLU_OBJECT_PATH_LENGTH`.
    PathLength(f64, Option<NurbsView>),
    /// No edge strays further than this from the spline: `GLU_PARAMETRIC_ERROR` and
    /// `GLU_OBJECT_PARAMETRIC_ERROR`.
    ParametricError(f64, Option<NurbsView>),
    /// So many steps for each unit of u and of v: `GLU_DOMAIN_DISTANCE`.
    DomainDistance([f64; 2]),
}

/// The values of one parameter at which a spline is cut.
#[derive(Debug)]
pub(super) struct Cuts {
    /// The distinct knots among them.
    pub breaks: Vec<f64>,
    pub places: Vec<f64>,
}

impl Cuts {
    /// Cuts the span after each break into `steps(span)` equal parts.
    fn new(breaks: &[f64], steps: impl Fn(usize) -> f64) -> Result<Self, NurbsError> {
        let steps: Vec<f64> =
            (0..breaks.len() - 1).map(|span| (steps(span) - 1e-4).ceil().max(1.0)).collect();
        require_few(steps.iter().sum())?;
        let spans = breaks.windows(2).zip(steps);
        let starts = spans.flat_map(|(ends, steps)| {
            (0..steps as usize).map(move |i| ends[0] + (ends[1] - ends[0]) * i as f64 / steps)
        });
        Ok(Self { breaks: breaks.to_vec(), places: starts.chain(breaks.last().copied()).collect() })
    }
}

pub(super) fn require_few(vertices: f64) -> Result<(), NurbsError> {
    require_drawable(vertices).map_err(|_| NurbsError::TooFine)
}

/// The most that a spline moves and bends within one span, as if the span were 1 long.
#[derive(Clone, Copy, Default)]
struct Motion {
    speed: f64,
    bend: f64,
    twist: f64,
}

impl Sampling {
    /// The cuts along u and v of the range that all of `maps` share. All spans of a row have the
    /// same cuts, so that no cracks open between them.
    pub(super) fn cuts<'a>(
        self,
        shape: &Spline,
        maps: impl Iterator<Item = &'a Spline> + Clone,
    ) -> Result<[Cuts; 2], NurbsError> {
        let breaks = [shared_breaks(maps.clone(), 0)?, shared_breaks(maps, 1)?];
        let motions = match self {
            Self::PathLength(_, view) | Self::ParametricError(_, view) => {
                measure(shape, &breaks, view)?
            }
            Self::DomainDistance(_) => Default::default(),
        };
        // A surface's longest edges are diagonals, which go along both parameters.
        let directions = if shape.is_surface() { 2.0 } else { 1.0 };
        let [u, v] = [0, 1].map(|axis| {
            Cuts::new(&breaks[axis], |span| match self {
                _ if axis == 1 && !shape.is_surface() => 1.0,
                Self::PathLength(longest, _) => {
                    directions * motions[axis][span].speed / longest.max(0.0)
                }
                Self::ParametricError(error, _) => {
                    let Motion { bend, twist, .. } = motions[axis][span];
                    (directions * (bend + twist) / (8.0 * error.max(0.0))).sqrt()
                }
                Self::DomainDistance(steps) => {
                    steps[axis] * (breaks[axis][span + 1] - breaks[axis][span])
                }
            })
        });
        let (u, v) = (u?, v?);
        require_few(
            u.places.len() as f64 * if shape.is_surface() { v.places.len() as f64 } else { 1.0 },
        )?;
        Ok([u, v])
    }
}

fn shared_breaks<'a>(
    maps: impl Iterator<Item = &'a Spline> + Clone,
    axis: usize,
) -> Result<Vec<f64>, NurbsError> {
    let knots = maps.map(|spline| &spline.knots[axis]);
    let ranges = knots.clone().map(|knots| knots.range());
    let [start, end] = ranges.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]).unwrap_or_default();
    let mut breaks: Vec<f64> = knots
        .flat_map(|knots| knots.breaks())
        .copied()
        .filter(|knot| (start..=end).contains(knot))
        .collect();
    breaks.sort_by(f64::total_cmp);
    breaks.dedup();
    if breaks.len() < 2 { Err(NurbsError::EmptyRange) } else { Ok(breaks) }
}

/// The motion of each span along u and along v, from the differences on a coarse grid.
fn measure(
    shape: &Spline,
    breaks: &[Vec<f64>; 2],
    view: Option<NurbsView>,
) -> Result<[Vec<Motion>; 2], NurbsError> {
    let probes = shape.knots.each_ref().map(|knots| (4 * (knots.order() - 1)).clamp(2, 16));
    let [u, v] = [0, 1].map(|axis| Cuts::new(&breaks[axis], |_| probes[axis] as f64));
    let (u, v) = (u?.places, v?.places);
    require_few(u.len() as f64 * v.len() as f64 / 4.0)?;
    let measured =
        |point: DVec4| view.map_or(point.truncate() / point.w, |view| view.pixels(point));
    let grid: Vec<DVec3> = u
        .iter()
        .flat_map(|&u| v.iter().map(move |&v| measured(shape.at(DVec2::new(u, v)))))
        .collect();

    let (counts, strides) = ([u.len(), v.len()], [v.len(), 1]);
    Ok([0, 1].map(|axis| {
        let (ahead, aside) = (strides[axis], strides[1 - axis]);
        let (rate, side_rate) = (probes[axis] as f64, probes[1 - axis] as f64);
        let mut motions = vec![Motion::default(); breaks[axis].len() - 1];
        for (i, j) in (0..counts[axis] - 1).flat_map(|i| (0..counts[1 - axis]).map(move |j| (i, j)))
        {
            let (at, motion) = (i * ahead + j * aside, &mut motions[i / probes[axis]]);
            let step = |from: usize| grid[from + ahead] - grid[from];
            motion.speed = motion.speed.max(step(at).length() * rate);
            if i % probes[axis] > 0 {
                motion.bend = motion.bend.max(step(at).distance(step(at - ahead)) * rate * rate);
            }
            if j > 0 {
                motion.twist =
                    motion.twist.max(step(at).distance(step(at - aside)) * rate * side_rate);
            }
        }
        motions
    }))
}
