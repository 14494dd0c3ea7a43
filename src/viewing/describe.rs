//! What view a projection and a modelview make together.

use std::fmt;

use glam::DVec3;

use super::recover::{ROUNDING, Split, is_affine};
use super::{Camera, Projection, Side, ViewingError, multiview};
use crate::Matrix;
use crate::math::print::{significant, tuple};

/// Ratios this close are the same: 35.3° is isometric enough, and 63.4° a cabinet.
const ALIKE: f64 = 1e-3;

/// The name of a view, which says how it shows the object's principal axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViewKind {
    /// Orthographic, straight at one side.
    Multiview(Side),
    /// Orthographic; the three axes shrink alike.
    Isometric,
    /// Orthographic; two axes shrink alike.
    Dimetric,
    /// Orthographic; no two axes shrink alike.
    Trimetric,
    /// Oblique, with depth at its full length.
    Cavalier,
    /// Oblique, with depth at half its length.
    Cabinet,
    /// Any other oblique view.
    Oblique,
    /// Parallel, of an object that is itself sheared.
    Skewed,
    /// One principal axis has a vanishing point.
    OnePointPerspective,
    /// Two have.
    TwoPointPerspective,
    /// All three have.
    ThreePointPerspective,
}

impl fmt::Display for ViewKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Multiview(side) => return f.pad(&format!("{side} view")),
            Self::Isometric => "isometric",
            Self::Dimetric => "dimetric",
            Self::Trimetric => "trimetric",
            Self::Cavalier => "cavalier",
            Self::Cabinet => "cabinet",
            Self::Oblique => "oblique",
            Self::Skewed => "skewed parallel view",
            Self::OnePointPerspective => "one-point perspective",
            Self::TwoPointPerspective => "two-point perspective",
            Self::ThreePointPerspective => "three-point perspective",
        })
    }
}

/// The angles of an oblique view, as [`oblique`](super::oblique) takes them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Oblique {
    /// The angle between the projectors and the picture plane, from 0° to 90°.
    pub alpha: f64,
    /// The direction in which the picture plane's normal is drawn, from 0° to 360°.
    pub phi: f64,
    /// The side that keeps its true shape: the top in a plan oblique, and an upright side in an
    /// elevation oblique.
    pub true_shape: Option<Side>,
}

/// What [`describe`] found. It prints as a few lines.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// The name of the view.
    pub kind: ViewKind,
    /// The projection's own numbers.
    pub projection: Projection,
    /// The eye and its axes, in object coordinates.
    pub camera: Camera,
    /// In a parallel view, the length in the picture of a unit step along x, y and z.
    pub foreshortening: Option<[f64; 3]>,
    /// In an oblique view, its angles.
    pub oblique: Option<Oblique>,
    /// Where lines along x, y and z meet, in normalised device coordinates; `None` for an axis
    /// whose lines stay parallel.
    pub vanishing_points: [Option<[f64; 2]>; 3],
    /// The corners of the view volume in object coordinates: near then far, each as bottom left,
    /// bottom right, top right, top left. `None` if the volume has no end.
    pub corners: Option<[[f64; 3]; 8]>,
}

/// Says what view a projection and a modelview make.
///
/// It reads their product P M, so a shear or a camera may be on either stack. The vanishing point
/// of an axis is its column of P M, divided by w. The viewport is taken to have the shape of the
/// view volume, and a scaling that acts first is taken to be part of the object.
///
/// ```
/// use fixedgl::Matrix;
/// use fixedgl::viewing::{ViewKind, describe};
///
/// let camera = Matrix::look_at([4.0, 1.0, 4.0], [0.0, 1.0, 0.0], [0.0, 1.0, 0.0]);
/// let view = describe(Matrix::perspective(90.0, 1.0, 1.0, 20.0), camera)?;
/// assert_eq!(view.kind, ViewKind::TwoPointPerspective);
/// assert_eq!(view.vanishing_points[1], None); // upright edges stay parallel
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::Singular`] if the picture is a line or a point, or
/// [`ViewingError::NotFinite`]. Matrices that only lose depth are described, without a volume.
pub fn describe(projection: Matrix, modelview: Matrix) -> Result<View, ViewingError> {
    let whole = projection * modelview;
    let (projection, modelview) =
        if is_affine(modelview) { (projection, modelview) } else { (whole, Matrix::IDENTITY) };
    let split = Split::of(projection, modelview)?;
    let vanishing_points = [0, 1, 2].map(|axis| {
        let [x, y, _, w] = whole.0.col(axis).to_array();
        let recedes = split.camera.n[axis].abs() > ROUNDING;
        Some([x / w + 0.0, y / w + 0.0]).filter(|[x, y]| recedes && x.is_finite() && y.is_finite())
    });
    let foreshortening = (!split.is_perspective).then(|| foreshortening(&split));
    let oblique = oblique(&split);
    let kind = match (foreshortening, oblique) {
        (None, _) => match vanishing_points.iter().flatten().count() {
            3 => ViewKind::ThreePointPerspective,
            2 => ViewKind::TwoPointPerspective,
            _ => ViewKind::OnePointPerspective,
        },
        _ if split.is_skewed() => ViewKind::Skewed,
        (_, Some(_)) => oblique_kind(split.shear()),
        (Some(ratios), None) => orthographic_kind(&split.camera, ratios),
    };
    Ok(View {
        kind,
        projection: Projection::recover(projection)?,
        camera: split.camera,
        foreshortening,
        oblique,
        vanishing_points,
        corners: corners(whole),
    })
}

fn foreshortening(split: &Split) -> [f64; 3] {
    let Camera { u, v, n, .. } = split.camera;
    [0, 1, 2].map(|axis| {
        let [x, y, _] = split.lens.transform_direction([u[axis], v[axis], n[axis]]);
        (x / split.lens[(0, 0)]).hypot(y / split.lens[(1, 1)])
    })
}

/// The side that is parallel to the picture plane.
fn facing(camera: &Camera) -> Option<Side> {
    let normal = |side| multiview(side).0.row(2).truncate();
    Side::ALL.into_iter().find(|&side| normal(side).abs_diff_eq(DVec3::from(camera.n), ALIKE))
}

fn oblique(split: &Split) -> Option<Oblique> {
    let [a, b] = split.shear();
    (a.hypot(b) > ALIKE && !split.is_skewed()).then(|| Oblique {
        alpha: 1.0_f64.atan2(a.hypot(b)).to_degrees(),
        phi: b.atan2(a).to_degrees().rem_euclid(360.0),
        true_shape: facing(&split.camera),
    })
}

fn oblique_kind([a, b]: [f64; 2]) -> ViewKind {
    match a.hypot(b) {
        depth if (depth - 1.0).abs() < ALIKE => ViewKind::Cavalier,
        depth if (depth - 0.5).abs() < ALIKE => ViewKind::Cabinet,
        _ => ViewKind::Oblique,
    }
}

fn orthographic_kind(camera: &Camera, [x, y, z]: [f64; 3]) -> ViewKind {
    let equal_pairs = [x - y, y - z, z - x].iter().filter(|gap| gap.abs() < ALIKE).count();
    match (facing(camera), equal_pairs) {
        (Some(side), _) => ViewKind::Multiview(side),
        (None, 0) => ViewKind::Trimetric,
        (None, 1) => ViewKind::Dimetric,
        (None, _) => ViewKind::Isometric,
    }
}

fn corners(whole: Matrix) -> Option<[[f64; 3]; 8]> {
    let back = whole.inverse()?;
    let corners: [[f64; 4]; 8] = std::array::from_fn(|index| {
        let [x, y] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]][index % 4];
        back * [x, y, if index < 4 { -1.0 } else { 1.0 }, 1.0]
    });
    // Corners on both sides of the eye belong to a volume that runs through infinity.
    let one_piece = corners.iter().all(|corner| corner[3] / corners[0][3] > 1e-12);
    let points = corners.map(|[x, y, z, w]| [x / w, y / w, z / w]);
    (one_piece && points.as_flattened().iter().all(|x| x.is_finite())).then_some(points)
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "view        {}", self.kind)?;
        if let Some(Oblique { alpha, phi, true_shape }) = self.oblique {
            write!(f, ", alpha {}, phi {}", significant(alpha, 4), significant(phi, 4))?;
            match true_shape {
                Some(Side::Top | Side::Bottom) => f.write_str(" (a plan oblique)")?,
                Some(_) => f.write_str(" (an elevation oblique)")?,
                None => {}
            }
        }
        write!(f, "\nprojection  {}\ncamera      {}", self.projection, self.camera)?;
        if let Some(ratios) = self.foreshortening {
            write!(f, "\nratios      {} along x, y and z", tuple(ratios))?;
        }
        for (axis, point) in ["x", "y", "z"].into_iter().zip(self.vanishing_points) {
            if let Some(point) = point {
                write!(f, "\n{axis} vanishes  at {} in device coordinates", tuple(point))?;
            }
        }
        Ok(())
    }
}
