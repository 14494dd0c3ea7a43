//! The viewing course as pure functions on [`Matrix`]: no window, no GPU.
//!
//! Vectors are columns, points are `[f64; 3]` and angles are degrees. Any result goes onto a
//! matrix stack through [`Matrix::to_column_major`].
//!
//! ```
//! use fixedgl::viewing::{self, ViewKind};
//! use fixedgl::{Matrix, ViewVolume};
//!
//! let projection = Matrix::ortho(ViewVolume::new(-2.0, 2.0, -2.0, 2.0, -5.0, 5.0));
//! let view = viewing::describe(projection, viewing::cabinet(45.0))?;
//! assert_eq!(view.kind, ViewKind::Cabinet);
//! # Ok::<(), viewing::ViewingError>(())
//! ```
//!
//! | topic | start at |
//! | --- | --- |
//! | transformations | [`scale_about`], [`rotate_about_line`], [`reflect_xy`], [`shear_z`], [`change_of_frame`] |
//! | cameras | [`view_orientation`], [`eye_gaze_up`], [`yaw_pitch_roll`], [`polar_view`], [`field_of_view`] |
//! | classical views | [`multiview`], [`isometric`], [`trimetric`], [`oblique`], [`two_point_perspective`] |
//! | projection onto a plane | [`flatten`] |
//! | derivations, a factor at a time | [`ortho_factors`], [`frustum_factors`], [`camera_factors`] |
//! | other conventions | [`shirley`], [`unit_cube`], [`glm`] |
//! | from matrices back to words | [`describe`], [`Projection::recover`], [`Camera::recover`] |
//! | one vertex through the pipeline | [`follow_vertex`] |
//!
//! # Impossible input
//!
//! Nothing here panics or returns a NaN. A function that solves for something returns a
//! [`ViewingError`]. A function that returns a plain `Matrix` does as GL does with a call that it
//! refuses: for arguments that describe no finite matrix it gives the identity, which changes
//! nothing, and it logs a warning.

mod camera;
mod classical;
mod describe;
mod error;
mod factors;
pub mod flatten;
pub mod glm;
mod recover;
pub mod shirley;
mod transform;
pub mod unit_cube;
mod vertex;

pub use camera::{
    DEFAULT_VOLUME, eye_gaze_up, field_of_view, focal_length, polar_view, view_orientation,
    yaw_pitch_roll,
};
pub use classical::{
    Axis, Side, cabinet, cavalier, dimetric, dimetric_from_ratio, elevation_oblique, isometric,
    multiview, oblique, oblique_angel, one_point_perspective, plan_oblique,
    three_point_perspective, trimetric, trimetric_from_ratios, two_point_perspective,
};
pub use describe::{Oblique, View, ViewKind, describe};
pub use error::ViewingError;
pub use factors::{
    Factor, Factors, camera_factors, frustum_factors, oblique_factors, ortho_factors,
    rotation_factors, view_orientation_factors,
};
pub use recover::{Camera, Projection};
pub use transform::{
    change_of_frame, reflect_xy, reflect_xz, reflect_yz, rotate_about_line, rotate_x, rotate_y,
    rotate_z, scale, scale_about, shear_z, translate,
};
pub use vertex::{ClipPlane, VertexPath, follow_vertex, viewport};

use crate::Matrix;

/// The module's rule for impossible input to the function called `name`.
fn finite_or_identity(name: &str, matrix: Matrix) -> Matrix {
    if matrix.is_finite() {
        return matrix;
    }
    log::warn!("the arguments of viewing::{name} describe no finite matrix; using the identity");
    Matrix::IDENTITY
}
