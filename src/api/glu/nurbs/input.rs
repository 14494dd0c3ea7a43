//! From the arrays of `gluNurbsCurve`, `gluNurbsSurface` and `gluPwlCurve` to splines.

use crate::allocation;
use crate::api::arrays::Input;
use crate::context::Error;
use crate::glu::{Knots, NurbsError, Spline, constants as glu, require_drawable};

/// The knots of one parameter, and how far apart the control points lie along it.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub count: i32,
    pub knots: Input<'a, f32>,
    pub stride: i32,
    pub order: i32,
}

/// GLU's code for an error.
pub fn code(error: NurbsError) -> u32 {
    match error {
        NurbsError::Order => glu::NURBS_ERROR1,
        NurbsError::TooFewKnots => glu::NURBS_ERROR2,
        NurbsError::EmptyRange => glu::NURBS_ERROR3,
        NurbsError::DecreasingKnots => glu::NURBS_ERROR4,
        NurbsError::Multiplicity => glu::NURBS_ERROR5,
        NurbsError::VertexMap => glu::NURBS_ERROR8,
        NurbsError::MisorientedTrim => glu::NURBS_ERROR28,
        NurbsError::CrossingTrim => glu::NURBS_ERROR29,
        NurbsError::UnconnectedTrim => glu::NURBS_ERROR31,
        NurbsError::TooFewPoints => glu::NURBS_ERROR36,
        NurbsError::TooFine | NurbsError::OutOfMemory => glu::OUT_OF_MEMORY,
    }
}

/// GLU's code for a failure to read an array: `short`, unless it was for want of memory.
fn or_short(short: u32) -> impl Fn(Error) -> u32 {
    move |error| if let Error::OutOfMemory(_) = error { glu::OUT_OF_MEMORY } else { short }
}

fn stride(given: i32) -> Result<usize, u32> {
    given.try_into().map_err(|_| glu::NURBS_ERROR34)
}

impl Axis<'_> {
    fn read(self) -> Result<(Knots, usize), u32> {
        let stride = stride(self.stride)?;
        require_drawable(self.count.into()).map_err(|_| glu::OUT_OF_MEMORY)?;
        let knots =
            self.knots.to_vec(self.count.max(0) as usize).map_err(or_short(glu::NURBS_ERROR2))?;
        Ok((Knots::new(&knots, self.order.max(0) as usize).map_err(code)?, stride))
    }
}

/// The control points with nothing between them. What lies between is not read.
fn gather(
    numbers: Input<f32>,
    [rows, columns]: [usize; 2],
    strides: [usize; 2],
    components: usize,
) -> Result<Vec<f32>, u32> {
    require_drawable(rows as f64 * columns as f64).map_err(|_| glu::OUT_OF_MEMORY)?;
    let start = |point: usize| {
        (point / columns)
            .saturating_mul(strides[0])
            .saturating_add((point % columns).saturating_mul(strides[1]))
    };
    let indices = (0..rows * columns)
        .flat_map(|point| (0..components).map(move |i| start(point).saturating_add(i)));
    allocation::try_collect(indices.map(|index| numbers.get(index)))
        .map_err(or_short(glu::NURBS_ERROR36))
}

pub fn curve(axis: Axis, control: Input<f32>, components: usize) -> Result<Spline, u32> {
    let (knots, stride) = axis.read()?;
    let numbers = gather(control, [knots.points(), 1], [stride, 0], components)?;
    Spline::curve(knots, components, components, &numbers).map_err(code)
}

pub fn surface([u, v]: [Axis; 2], control: Input<f32>, components: usize) -> Result<Spline, u32> {
    let ((u, u_stride), (v, v_stride)) = (u.read()?, v.read()?);
    let numbers = gather(control, [u.points(), v.points()], [u_stride, v_stride], components)?;
    let strides = [v.points() * components, components];
    Spline::surface([u, v], components, strides, &numbers).map_err(code)
}

pub fn polyline(
    count: i32,
    points: Input<f32>,
    given_stride: i32,
    components: usize,
) -> Result<Spline, u32> {
    let count = count.try_into().map_err(|_| glu::NURBS_ERROR33)?;
    let numbers = gather(points, [count, 1], [stride(given_stride)?, 0], components)?;
    Spline::polyline(count, components, components, &numbers).map_err(|error| match error {
        NurbsError::OutOfMemory => glu::OUT_OF_MEMORY,
        _ => glu::NURBS_ERROR18,
    })
}

/// A trim curve of this type, from what `read` makes of so many components.
pub fn trim(kind: u32, read: impl FnOnce(usize) -> Result<Spline, u32>) -> Result<Spline, u32> {
    match kind {
        glu::MAP1_TRIM_2 => read(2),
        glu::MAP1_TRIM_3 => read(3).map(Spline::weighted_by_third),
        _ => Err(glu::NURBS_ERROR14),
    }
}
