//! Shirley and Marschner's convention: M = M<sub>vp</sub> M<sub>orth</sub> P M<sub>cam</sub>.
//!
//! Near and far are z values, so negative; the near plane goes to +1; pixel centres lie on
//! integers. With R the mirror of z, M<sub>orth</sub> = R `glOrtho` and
//! M<sub>orth</sub> P = −R `glFrustum`.

use super::{eye_gaze_up, finite_or_identity, reflect_xy};
use crate::{Matrix, ViewVolume};

/// A view volume in the book's letters. It converts to and from GL's [`ViewVolume`].
///
/// ```
/// use fixedgl::ViewVolume;
/// use fixedgl::viewing::shirley::Volume;
///
/// let volume = Volume::from(ViewVolume::new(-1.0, 1.0, -1.0, 1.0, 2.0, 10.0));
/// assert_eq!((volume.n, volume.f), (-2.0, -10.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Volume {
    /// x of the left plane.
    pub l: f64,
    /// x of the right plane.
    pub r: f64,
    /// y of the bottom plane.
    pub b: f64,
    /// y of the top plane.
    pub t: f64,
    /// z of the near plane.
    pub n: f64,
    /// z of the far plane, less than `n`.
    pub f: f64,
}

impl From<ViewVolume> for Volume {
    fn from(ViewVolume { left, right, bottom, top, near, far }: ViewVolume) -> Self {
        Self { l: left, r: right, b: bottom, t: top, n: -near, f: -far }
    }
}

impl From<Volume> for ViewVolume {
    fn from(Volume { l, r, b, t, n, f }: Volume) -> Self {
        Self::new(l, r, b, t, -n, -f)
    }
}

/// M<sub>vp</sub>: x' = (n<sub>x</sub>/2) x + (n<sub>x</sub> − 1)/2, likewise y, and z' = z.
///
/// ```
/// let m = fixedgl::viewing::shirley::m_vp(640, 480);
/// assert_eq!(m * [-1.0, 1.0, 0.0, 1.0], [-0.5, 479.5, 0.0, 1.0]);
/// ```
pub fn m_vp(nx: u32, ny: u32) -> Matrix {
    let [x, y] = [nx, ny].map(|pixels| f64::from(pixels) / 2.0);
    Matrix::translation([x - 0.5, y - 0.5, 0.0]) * Matrix::scaling([x, y, 1.0])
}

/// M<sub>orth</sub>, whose third row is `[0 0 2/(n−f) −(n+f)/(n−f)]`.
///
/// A flat volume gives the identity.
///
/// ```
/// use fixedgl::viewing::shirley::{Volume, m_orth};
///
/// let m = m_orth(Volume { l: 0.0, r: 4.0, b: 0.0, t: 2.0, n: -2.0, f: -10.0 });
/// assert_eq!(m * [4.0, 2.0, -2.0, 1.0], [1.0, 1.0, 1.0, 1.0]);
/// ```
pub fn m_orth(Volume { l, r, b, t, n, f }: Volume) -> Matrix {
    let scale = Matrix::scaling([2.0 / (r - l), 2.0 / (t - b), 2.0 / (n - f)]);
    let centre = Matrix::translation([-(r + l) / 2.0, -(t + b) / 2.0, -(n + f) / 2.0]);
    finite_or_identity("shirley::m_orth", scale * centre)
}

/// P, with the rows `[n 0 0 0] [0 n 0 0] [0 0 n+f −fn] [0 0 1 0]`. It keeps the near plane as it is.
///
/// ```
/// let p = fixedgl::viewing::shirley::p(-2.0, -10.0);
/// assert_eq!(p.transform_point([5.0, 5.0, -10.0]), Some([1.0, 1.0, -10.0]));
/// ```
pub fn p(n: f64, f: f64) -> Matrix {
    let rows =
        [[n, 0.0, 0.0, 0.0], [0.0, n, 0.0, 0.0], [0.0, 0.0, n + f, -f * n], [0.0, 0.0, 1.0, 0.0]];
    finite_or_identity("shirley::p", Matrix::from_rows(rows))
}

/// M<sub>per</sub> = M<sub>orth</sub> P.
///
/// ```
/// use fixedgl::viewing::shirley::{Volume, m_per};
///
/// let m = m_per(Volume { l: -1.0, r: 1.0, b: -1.0, t: 1.0, n: -2.0, f: -10.0 });
/// assert_eq!(m.transform_point([5.0, 5.0, -10.0]), Some([1.0, 1.0, -1.0]));
/// ```
pub fn m_per(volume: Volume) -> Matrix {
    finite_or_identity("shirley::m_per", m_orth(volume) * p(volume.n, volume.f))
}

/// M<sub>cam</sub> for the eye e, the gaze g and the up vector t: the same as [`eye_gaze_up`].
///
/// ```
/// let m = fixedgl::viewing::shirley::m_cam([0.0, 0.0, 5.0], [0.0, 0.0, -1.0], [0.0, 1.0, 0.0]);
/// assert_eq!(m, fixedgl::viewing::translate([0.0, 0.0, -5.0]));
/// ```
pub fn m_cam(e: [f64; 3], g: [f64; 3], t: [f64; 3]) -> Matrix {
    eye_gaze_up(e, g, t)
}

/// GL's projection for the book's: R M if M is parallel, −R M if it is a perspective.
///
/// The sign matters, since GL clips whatever has a negative w.
///
/// ```
/// use fixedgl::viewing::shirley;
/// use fixedgl::{Matrix, ViewVolume, assert_matrix_eq};
///
/// let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
/// assert_matrix_eq!(shirley::to_gl(shirley::m_per(volume.into())), Matrix::frustum(volume));
/// ```
pub fn to_gl(projection: Matrix) -> Matrix {
    let mirrored = reflect_xy() * projection;
    let parallel = projection.rows()[3][..3] == [0.0; 3];
    finite_or_identity("shirley::to_gl", if parallel { mirrored } else { -mirrored })
}

/// The book's projection for GL's. The change is its own inverse: see [`to_gl`].
///
/// ```
/// use fixedgl::viewing::shirley;
/// use fixedgl::{Matrix, ViewVolume, assert_matrix_eq};
///
/// let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
/// assert_matrix_eq!(shirley::from_gl(Matrix::ortho(volume)), shirley::m_orth(volume.into()));
/// ```
pub fn from_gl(projection: Matrix) -> Matrix {
    to_gl(projection)
}

/// From the book's screen to GL's window: half a pixel up and right, and depth (1 − z) / 2.
///
/// ```
/// let m = fixedgl::viewing::shirley::screen_to_window();
/// assert_eq!(m * [0.0, 0.0, 1.0, 1.0], [0.5, 0.5, 0.0, 1.0]);
/// ```
pub fn screen_to_window() -> Matrix {
    Matrix::translation([0.5; 3]) * Matrix::scaling([1.0, 1.0, -0.5])
}

/// From GL's window to the book's screen: the inverse of [`screen_to_window`].
///
/// ```
/// let m = fixedgl::viewing::shirley::window_to_screen();
/// assert_eq!(m * [0.5, 0.5, 0.0, 1.0], [0.0, 0.0, 1.0, 1.0]);
/// ```
pub fn window_to_screen() -> Matrix {
    Matrix::scaling([1.0, 1.0, -2.0]) * Matrix::translation([-0.5; 3])
}

/// The book's wireframe algorithm: both ends of each edge go through M and are divided by w.
///
/// As in the book, nothing is clipped. An edge with an end in the plane of the eye is left out.
///
/// ```
/// use fixedgl::viewing::shirley;
///
/// let lines = shirley::wireframe(shirley::m_vp(5, 5), &[[[0.0; 3], [1.0, 0.0, 0.0]]]);
/// assert_eq!(lines, [[[2.0, 2.0], [4.5, 2.0]]]);
/// ```
pub fn wireframe(m: Matrix, edges: &[[[f64; 3]; 2]]) -> Vec<[[f64; 2]; 2]> {
    let on_screen = |point| m.transform_point(point).map(|[x, y, _]| [x, y]);
    edges.iter().filter_map(|&[a, b]| Some([on_screen(a)?, on_screen(b)?])).collect()
}
