//! How finely a spline is cut.

use glam::{DMat4, DVec2, DVec3, DVec4, Vec2};

use super::{NurbsError, NurbsMap, Spline};
use crate::allocation::{self, Forecast};
use crate::glu::require_drawable;
use crate::math::Matrix;

/// Into how many parts a patch is cut, each way, if it reaches behind the eye.
const PARTS_ACROSS_INFINITY: f32 = 100.0;

/// What carries an object into the window, so that lengths are measured in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NurbsView {
    /// The projection times the modelview.
    pub matrix: Matrix,
    /// The viewport's width and height.
    pub size: [f64; 2],
}

impl NurbsView {
    /// What lies far outside the window would ask for endless cuts, and so is held near its edge.
    fn pixels(&self, device: DVec3) -> DVec3 {
        let held = device.truncate().clamp(DVec2::splat(-4.0), DVec2::splat(4.0));
        (held * DVec2::from(self.size) / 2.0).extend(0.0)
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
#[non_exhaustive]
pub enum Sampling {
    /// No edge is longer than this: `GLU_PATH_LENGTH` and `GLU_OBJECT_PATH_LENGTH`.
    PathLength(f64, Option<NurbsView>),
    /// No edge strays further than this from the spline: `GLU_PARAMETRIC_ERROR` and
    /// `GLU_OBJECT_PARAMETRIC_ERROR`.
    ParametricError(f64, Option<NurbsView>),
    /// So many steps for each unit of u and of v: `GLU_DOMAIN_DISTANCE`.
    DomainDistance([f64; 2]),
}

/// The longest steps within one patch, in units of u and v.
#[derive(Clone, Copy, Debug)]
pub(super) struct Steps {
    pub inside: Vec2,
    /// Along the two sides that meet at the low corner, and the two at the high corner. They
    /// depend on those sides alone, so that no cracks open between patches.
    pub sides: [Vec2; 2],
}

/// The most that a vertex takes with its share of the faces, while they grow.
const BYTES_TO_CUT: usize = 160;

pub(super) fn require_few(vertices: f64) -> Result<(), NurbsError> {
    require_drawable(vertices).map_err(|_| NurbsError::TooFine)
}

/// Checks that there is memory for a copy of so many bytes.
pub(super) fn check_memory(bytes: usize) -> Result<(), NurbsError> {
    allocation::check_kept(bytes).or(Err(NurbsError::OutOfMemory))
}

/// [`require_few`] for a count that grows, and that also needs the memory to cut so many.
pub(super) fn require_room(memory: &mut Forecast, vertices: f64) -> Result<(), NurbsError> {
    require_few(vertices)?;
    memory.reach(vertices as usize * BYTES_TO_CUT).or(Err(NurbsError::OutOfMemory))
}

impl Sampling {
    /// The steps of the part of `shape` between two corners, which no knot may lie between. A curve
    /// has those of a side.
    pub(super) fn steps(self, shape: &Spline, corners: [Vec2; 2]) -> Steps {
        let size = corners[1] - corners[0];
        let even = |parts: Vec2| {
            let inside = size / parts.max(Vec2::ONE);
            Steps { inside, sides: [inside; 2] }
        };
        let (tolerance, view) = match self {
            Self::DomainDistance(rates) => return even(DVec2::from(rates).as_vec2() * size),
            Self::PathLength(tolerance, view) | Self::ParametricError(tolerance, view) => {
                (if tolerance > 0.0 { tolerance } else { 0.0 }, view)
            }
        };
        let Some(hull) = Hull::new(shape, corners, view) else {
            return even(Vec2::splat(PARTS_ACROSS_INFINITY));
        };
        let [inside, low, high] = if let Self::PathLength(..) = self {
            let [inside, low, high] = hull.bounds(1);
            // The longest edges inside are diagonals, which go along both parameters.
            let directions = if inside.min_element() > 0.0 { 2.0 } else { 1.0 };
            [inside * directions, low, high].map(|speed| tolerance / speed)
        } else {
            let [bend, low, high] = hull.bounds(2);
            let allowed = tolerance * if shape.is_surface() { 2.0 } else { 8.0 };
            let [low, high] = [low, high].map(|bend| (allowed / bend).map(f64::sqrt));
            [
                steps_within(tolerance, bend, hull.derived(0).derived(1).largest(), hull.size),
                low,
                high,
            ]
        };
        // Where nothing moves or bends, the quotients are infinite or NaN.
        let [inside, low, high] = [inside, low, high]
            .map(|step| Vec2::select(step.as_vec2().cmplt(size), step.as_vec2(), size));
        Steps { inside, sides: [low, high] }
    }
}

/// Steps whose triangles stay within `error` of a patch with these second derivatives.
fn steps_within(error: f64, bend: DVec2, twist: f64, size: DVec2) -> DVec2 {
    DVec2::from([0, 1].map(|axis| {
        let (ahead, aside, width) = (bend[axis], bend[1 - axis], size[1 - axis]);
        match (ahead > 0.0, aside > 0.0) {
            (true, true) => (4.0 * error / (ahead + twist * (aside / ahead).sqrt())).sqrt(),
            (true, false) => {
                ((twist * width).hypot((8.0 * error * ahead).sqrt()) - twist * width) / ahead
            }
            (false, true) => size[axis],
            (false, false) => (4.0 * error * size[axis] / (twist * width)).sqrt(),
        }
    }))
}

/// The Bézier points of a patch, or of one of its derivatives, which they bound.
#[derive(Clone)]
struct Hull {
    /// v runs fastest.
    points: Vec<DVec3>,
    counts: [usize; 2],
    size: DVec2,
}

impl Hull {
    /// `None` if the points lie on both sides of the eye, where lengths mean nothing.
    fn new(shape: &Spline, corners: [Vec2; 2], view: Option<NurbsView>) -> Option<Self> {
        let mut points = shape.bezier_points(corners);
        points
            .iter_mut()
            .for_each(|point| *point = view.map_or(*point, |view| view.matrix.0 * *point));
        let measured = |point: &DVec4| {
            let point = point.truncate() / point.w;
            // Single precision drops the noise of the conversion, and leaves equal points equal.
            view.map_or(point, |view| view.pixels(point)).as_vec3().as_dvec3()
        };
        points.iter().all(|point| point.w * points[0].w > 0.0).then(|| Self {
            points: points.iter().map(measured).collect(),
            counts: shape.knots.each_ref().map(|knots| knots.order()),
            size: (corners[1] - corners[0]).as_dvec2(),
        })
    }

    fn derived(&self, axis: usize) -> Self {
        let (mut counts, stride) = (self.counts, [self.counts[1], 1][axis]);
        counts[axis] = counts[axis].saturating_sub(1);
        let scale = counts[axis] as f64 / self.size[axis];
        let starts =
            (0..counts[0]).flat_map(|i| (0..counts[1]).map(move |j| i * self.counts[1] + j));
        let points =
            starts.map(|at| (self.points[at + stride] - self.points[at]) * scale).collect();
        Self { points, counts, size: self.size }
    }

    fn largest(&self) -> f64 {
        self.largest_where(|_| true)
    }

    fn largest_where(&self, wanted: impl Fn([usize; 2]) -> bool) -> f64 {
        let columns = self.counts[1];
        let indices = (0..self.points.len()).filter(|at| wanted([at / columns, at % columns]));
        indices.map(|at| self.points[at].length()).fold(0.0, f64::max)
    }

    /// Bounds on the derivatives of this degree along u and along v: anywhere, on the low sides and
    /// on the high sides.
    fn bounds(&self, degree: usize) -> [DVec2; 3] {
        let [u, v] = [0, 1].map(|axis| {
            let hull = (1..degree).fold(self.derived(axis), |hull, _| hull.derived(axis));
            let on_side = |side| hull.largest_where(|place| place[1 - axis] == side);
            [hull.largest(), on_side(0), on_side(self.counts[1 - axis] - 1)]
        });
        [0, 1, 2].map(|i| DVec2::new(u[i], v[i]))
    }
}

/// The distinct knots, along u and along v, in the range that all maps share.
pub(super) fn shared_breaks(maps: &[NurbsMap]) -> Result<[Vec<f32>; 2], NurbsError> {
    let knots = maps.iter().flat_map(|(_, spline)| &spline.knots);
    check_memory(knots.map(|knots| 2 * size_of_val(knots.breaks())).sum())?;
    let breaks = [0, 1].map(|axis| {
        let knots = maps.iter().map(|(_, spline)| &spline.knots[axis]);
        let ranges = knots.clone().map(|knots| knots.range());
        let [start, end] =
            ranges.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]).unwrap_or_default();
        let shared =
            knots.flat_map(|knots| knots.breaks()).filter(|&knot| (start..=end).contains(knot));
        let mut breaks: Vec<f32> = shared.map(|&knot| knot as f32).collect();
        breaks.sort_by(f32::total_cmp);
        breaks.dedup();
        breaks
    });
    let has_range =
        |breaks: &Vec<f32>| matches!(breaks[..], [first, .., last] if (last - first).is_finite());
    if breaks.iter().all(has_range) { Ok(breaks) } else { Err(NurbsError::EmptyRange) }
}
