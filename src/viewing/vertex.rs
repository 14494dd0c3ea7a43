//! One vertex, followed from object to window coordinates.

use std::fmt;

use super::ViewingError;
use super::error::require_finite;
use crate::Matrix;
use crate::math::print::tuple;

/// A side of the view volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClipPlane {
    /// Clips x < −w.
    Left,
    /// Clips x > w.
    Right,
    /// Clips y < −w.
    Bottom,
    /// Clips y > w.
    Top,
    /// Clips z < −w.
    Near,
    /// Clips z > w.
    Far,
}

impl fmt::Display for ClipPlane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A vertex at each stage of the pipeline. It prints as a table, a stage to a line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VertexPath {
    /// As given to `glVertex`.
    pub object: [f64; 4],
    /// After the modelview.
    pub eye: [f64; 4],
    /// After the projection.
    pub clip: [f64; 4],
    /// After the division by w: normalised device coordinates. `None` where w is zero.
    pub device: Option<[f64; 3]>,
    /// After the viewport, with depth from 0 to 1. `None` where w is zero.
    pub window: Option<[f64; 3]>,
    /// Every plane that the vertex is outside of: near and far first, then the sides.
    pub clipped_by: Vec<ClipPlane>,
}

impl VertexPath {
    /// The pixel that a point of size 1 lights, from the bottom left; `None` if it is clipped.
    pub fn pixel(&self) -> Option<[i32; 2]> {
        let [x, y, _] = self.window.filter(|_| self.clipped_by.is_empty())?;
        Some([x.floor() as i32, y.floor() as i32])
    }

    /// Whether w is negative, as it is behind the eye of a perspective.
    pub fn is_behind_the_eye(&self) -> bool {
        self.clip[3] < 0.0
    }
}

impl fmt::Display for VertexPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "object  {}", tuple(self.object))?;
        writeln!(f, "eye     {}", tuple(self.eye))?;
        writeln!(f, "clip    {}", tuple(self.clip))?;
        if let (Some(device), Some(window)) = (self.device, self.window) {
            writeln!(f, "device  {}\nwindow  {}", tuple(device), tuple(window))?;
        }
        let planes: Vec<_> = self.clipped_by.iter().map(ClipPlane::to_string).collect();
        match (self.pixel(), &planes[..]) {
            (Some([x, y]), _) => write!(f, "inside the view volume, at pixel ({x}, {y})"),
            (None, []) => f.write_str("not drawn: w is zero"),
            _ if self.is_behind_the_eye() => f.write_str("clipped: it is behind the eye"),
            (None, [plane]) => write!(f, "clipped by the {plane} plane"),
            (None, [others @ .., last]) => {
                write!(f, "clipped by the {} and {last} planes", others.join(", "))
            }
        }
    }
}

/// `glViewport`'s step, from normalised device to window coordinates:
/// x' = x₀ + (x + 1) width / 2, likewise y, and z' = (z + 1) / 2.
///
/// ```
/// let m = fixedgl::viewing::viewport([0, 0, 640, 480]);
/// assert_eq!(m * [0.0, 1.0, -1.0, 1.0], [320.0, 480.0, 0.0, 1.0]);
/// ```
pub fn viewport(rectangle: [i32; 4]) -> Matrix {
    let [x, y, width, height] = rectangle.map(f64::from);
    Matrix::translation([x + width / 2.0, y + height / 2.0, 0.5])
        * Matrix::scaling([width / 2.0, height / 2.0, 0.5])
}

/// Follows `point` through the pipeline: eye = M p, clip = P eye, device = clip / w, then the
/// [`viewport`], given as x, y, width and height.
///
/// ```
/// use fixedgl::Matrix;
/// use fixedgl::viewing::{ClipPlane, follow_vertex, translate};
///
/// let (p, m) = (Matrix::perspective(90.0, 1.0, 1.0, 10.0), translate([0.0, 0.0, -5.0]));
/// assert_eq!(follow_vertex([1.01, 2.01, 0.0], p, m, [0, 0, 100, 100])?.pixel(), Some([60, 70]));
/// assert_eq!(follow_vertex([0.0, 0.0, -6.0], p, m, [0, 0, 100, 100])?.clipped_by, [ClipPlane::Far]);
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NotFinite`] if the point or a matrix is not finite.
pub fn follow_vertex(
    point: [f64; 3],
    projection: Matrix,
    modelview: Matrix,
    viewport: [i32; 4],
) -> Result<VertexPath, ViewingError> {
    use ClipPlane::{Bottom, Far, Left, Near, Right, Top};

    let object = [point[0], point[1], point[2], 1.0];
    let eye = modelview * object;
    let clip = projection * eye;
    require_finite(&clip)?;
    let [x, y, z, w] = clip;
    let device = Some([x / w, y / w, z / w]).filter(|device| require_finite(device).is_ok());
    let window = device.and_then(|device| self::viewport(viewport).transform_point(device));
    let outwards = [(Near, -z), (Far, z), (Left, -x), (Right, x), (Bottom, -y), (Top, y)];
    let clipped_by = outwards.into_iter().filter(|side| side.1 > w).map(|side| side.0).collect();
    Ok(VertexPath { object, eye, clip, device, window, clipped_by })
}
