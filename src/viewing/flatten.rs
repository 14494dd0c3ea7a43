//! Projection onto a plane. These matrices are singular: depth is lost, and with it the removal
//! of hidden surfaces.
//!
//! Their first two rows are the identity's. A centre of projection that lies in the plane
//! projects nothing, and gives the identity.

use super::finite_or_identity;
use crate::Matrix;

fn with_last_rows(name: &str, third: [f64; 4], fourth: [f64; 4]) -> Matrix {
    let [first, second, ..] = Matrix::IDENTITY.rows();
    finite_or_identity(name, Matrix::from_rows([first, second, third, fourth]))
}

/// Orthographic, onto the plane at `z`: the last rows are `[0 0 0 z] [0 0 0 1]`.
///
/// ```
/// let m = fixedgl::viewing::flatten::orthographic(-2.0);
/// assert_eq!(m * [1.0, 2.0, 3.0, 1.0], [1.0, 2.0, -2.0, 1.0]);
/// ```
pub fn orthographic(z: f64) -> Matrix {
    with_last_rows("flatten::orthographic", [0.0, 0.0, 0.0, z], [0.0, 0.0, 0.0, 1.0])
}

/// From the origin onto the plane at `z`, be that d or −d: `[0 0 1 0] [0 0 1/z 0]`.
///
/// ```
/// let m = fixedgl::viewing::flatten::from_origin(-2.0);
/// assert_eq!(m.transform_point([4.0, 2.0, -4.0]), Some([2.0, 1.0, -2.0]));
/// ```
pub fn from_origin(z: f64) -> Matrix {
    perspective(0.0, z)
}

/// From (0, 0, −d) onto the plane z = 0: `[0 0 0 0] [0 0 1/d 1]`.
///
/// ```
/// let m = fixedgl::viewing::flatten::onto_xy(2.0);
/// assert_eq!(m.transform_point([4.0, 2.0, 2.0]), Some([2.0, 1.0, 0.0]));
/// ```
pub fn onto_xy(d: f64) -> Matrix {
    perspective(-d, 0.0)
}

/// From (0, 0, z<sub>prp</sub>) onto the plane at z<sub>vp</sub>:
/// x' = x (z<sub>prp</sub> − z<sub>vp</sub>) / (z<sub>prp</sub> − z), likewise y, and
/// z' = z<sub>vp</sub>.
///
/// ```
/// let m = fixedgl::viewing::flatten::perspective(5.0, 1.0);
/// assert_eq!(m.transform_point([4.0, 2.0, -3.0]), Some([2.0, 1.0, 1.0]));
/// ```
pub fn perspective(z_prp: f64, z_vp: f64) -> Matrix {
    let d = z_vp - z_prp;
    let third = [0.0, 0.0, z_vp / d, -z_vp * z_prp / d];
    with_last_rows("flatten::perspective", third, [0.0, 0.0, 1.0 / d, -z_prp / d])
}
