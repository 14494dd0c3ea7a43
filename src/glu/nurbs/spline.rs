//! B-splines of one or two parameters.

use glam::{DVec2, DVec3, DVec4, Vec2};

use super::NurbsError;
use super::sampling::check_memory;
use crate::allocation::held;

const MAX_ORDER: usize = 24;

/// A knot vector, with the order of its basis functions: their degree plus one.
#[derive(Clone, Debug, PartialEq)]
pub struct Knots {
    values: Vec<f64>,
    order: usize,
}

/// The basis functions that are not zero at one parameter value.
struct Basis {
    /// The control point of the first.
    first: usize,
    values: [f64; MAX_ORDER],
    slopes: [f64; MAX_ORDER],
}

impl Knots {
    /// Checks a knot vector.
    ///
    /// # Errors
    /// The first five of [`NurbsError`], and [`NurbsError::OutOfMemory`].
    pub fn new(knots: &[f32], order: usize) -> Result<Self, NurbsError> {
        check_memory(2 * size_of_val(knots))?;
        let values: Vec<f64> = knots.iter().map(|&knot| knot.into()).collect();
        Err(if !(1..=MAX_ORDER).contains(&order) {
            NurbsError::Order
        } else if values.len() < 2 * order {
            NurbsError::TooFewKnots
        } else if values[values.len() - order] <= values[order - 1] {
            NurbsError::EmptyRange
        } else if !values.is_sorted() || !values.iter().all(|knot| knot.is_finite()) {
            NurbsError::DecreasingKnots
        } else if values.windows(order + 1).any(|run| run[0] == run[order]) {
            NurbsError::Multiplicity
        } else {
            return Ok(Self { values, order });
        })
    }

    /// How many control points go with it.
    pub fn points(&self) -> usize {
        self.values.len() - self.order
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// The knots from the start of the valid range to its end.
    pub(super) fn breaks(&self) -> &[f64] {
        &self.values[self.order - 1..=self.points()]
    }

    pub(super) fn range(&self) -> [f64; 2] {
        [self.values[self.order - 1], self.values[self.points()]]
    }

    /// The knot at which the span of a value starts.
    fn span(&self, at: f64) -> usize {
        self.values.partition_point(|&knot| knot <= at && knot < self.range()[1]) - 1
    }

    /// Turns the control points of a span into the Bézier points of a part of it, by inserting
    /// each end as a knot until it has the full degree.
    fn restrict(&self, points: &mut [DVec4], [start, end]: [f64; 2]) {
        let degree = self.order - 1;
        let knots = &self.values[self.span(start) + 1 - degree..];
        for round in 1..=degree {
            for i in 0..=degree - round {
                let (left, right) = (knots[i + round - 1], knots[i + degree]);
                points[i] = points[i].lerp(points[i + 1], (start - left) / (right - left));
            }
        }
        for round in 1..=degree {
            for i in (round..=degree).rev() {
                let right = knots[degree + i - round];
                points[i] = points[i - 1].lerp(points[i], (end - start) / (right - start));
            }
        }
    }

    /// The recurrence of Cox and de Boor.
    fn basis(&self, at: f64) -> Basis {
        let (knots, [start, end]) = (&self.values, self.range());
        let at = at.max(start).min(end);
        let span = self.span(at);
        // The last value before a knot stands for the end of its span.
        let at = if at.next_up() == knots[span + 1] { knots[span + 1] } else { at };
        let (mut values, mut slopes) = ([0.0; MAX_ORDER], [0.0; MAX_ORDER]);
        values[0] = 1.0;
        for degree in 1..self.order {
            let (mut carried, mut last_share) = (0.0, 0.0);
            for i in 0..degree {
                let (left, right) = (knots[span + i + 1 - degree], knots[span + i + 1]);
                let share = values[i] / (right - left);
                values[i] = carried + (right - at) * share;
                slopes[i] = degree as f64 * (last_share - share);
                (carried, last_share) = ((at - left) * share, share);
            }
            (values[degree], slopes[degree]) = (carried, degree as f64 * last_share);
        }
        Basis { first: span + 1 - self.order, values, slopes }
    }
}

/// A curve or a surface with values of up to four components. Missing ones are 0, 0, 0 and 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    /// A curve is a surface that is constant along v.
    pub(super) knots: [Knots; 2],
    is_surface: bool,
    pub(super) is_polyline: bool,
    /// v runs fastest.
    pub(super) points: Vec<DVec4>,
}

impl Spline {
    /// A curve whose control points have `components` numbers each, and start `stride` apart.
    ///
    /// # Errors
    /// [`NurbsError::TooFewPoints`] if `numbers` is too short.
    pub fn curve(
        knots: Knots,
        components: usize,
        stride: usize,
        numbers: &[f32],
    ) -> Result<Self, NurbsError> {
        let constant = Knots { values: vec![0.0, 1.0], order: 1 };
        Ok(Self {
            is_surface: false,
            ..Self::surface([knots, constant], components, [stride, 0], numbers)?
        })
    }

    /// A surface whose control points start `strides` apart along u and v.
    ///
    /// # Errors
    /// [`NurbsError::TooFewPoints`] if `numbers` is too short, and [`NurbsError::TooFine`] for
    /// more than two million control points.
    pub fn surface(
        knots: [Knots; 2],
        components: usize,
        strides: [usize; 2],
        numbers: &[f32],
    ) -> Result<Self, NurbsError> {
        let [rows, columns] = [knots[0].points(), knots[1].points()];
        super::sampling::require_few(rows as f64 * columns as f64)?;
        // Collecting may double them.
        check_memory(2 * rows * columns * size_of::<DVec4>() + size_of::<Self>())?;
        let point = |index: usize| {
            let start = (index / columns)
                .checked_mul(strides[0])?
                .checked_add((index % columns).checked_mul(strides[1])?)?;
            let mut point = [0.0, 0.0, 0.0, 1.0];
            point
                .iter_mut()
                .zip(numbers.get(start..)?.get(..components)?)
                .for_each(|(to, &from)| *to = from.into());
            Some(DVec4::from(point))
        };
        let points = (0..rows * columns)
            .map(point)
            .collect::<Option<_>>()
            .ok_or(NurbsError::TooFewPoints)?;
        Ok(Self { knots, is_surface: true, is_polyline: false, points })
    }

    /// Straight lines through `count` points, as `gluPwlCurve` takes them.
    ///
    /// # Errors
    /// [`NurbsError::TooFewPoints`] for fewer than two, and as [`Self::surface`].
    pub fn polyline(
        count: usize,
        components: usize,
        stride: usize,
        numbers: &[f32],
    ) -> Result<Self, NurbsError> {
        if count < 2 {
            return Err(NurbsError::TooFewPoints);
        }
        super::sampling::require_few(count as f64)?;
        check_memory(count * size_of::<f64>())?;
        let values = (0..count + 2).map(|knot| knot as f64).collect();
        Ok(Self {
            is_polyline: true,
            ..Self::curve(Knots { values, order: 2 }, components, stride, numbers)?
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let knots = self.knots.iter().map(|knots| held(&knots.values));
        size_of::<Self>() + held(&self.points) + knots.sum::<usize>()
    }

    /// Takes the third component as the weight, as `GLU_MAP1_TRIM_3` does.
    #[must_use]
    pub fn weighted_by_third(mut self) -> Self {
        self.points
            .iter_mut()
            .for_each(|point| *point = DVec4::new(point.x, point.y, 0.0, point.z));
        self
    }

    pub(super) fn is_surface(&self) -> bool {
        self.is_surface
    }

    /// The Bézier points of the part between two corners, which no knot may lie between.
    pub(super) fn bezier_points(&self, [low, high]: [Vec2; 2]) -> Vec<DVec4> {
        let ([u, v], low, high) = (&self.knots, low.as_dvec2(), high.as_dvec2());
        let first = (u.span(low.x) + 1 - u.order) * v.points() + v.span(low.y) + 1 - v.order;
        let rows = (0..u.order).flat_map(|i| &self.points[first + i * v.points()..][..v.order]);
        let mut points: Vec<DVec4> = rows.copied().collect();
        points.chunks_mut(v.order).for_each(|row| v.restrict(row, [low.y, high.y]));
        for j in 0..v.order {
            let mut column: Vec<DVec4> = points[j..].iter().step_by(v.order).copied().collect();
            u.restrict(&mut column, [low.x, high.x]);
            points[j..].iter_mut().step_by(v.order).zip(column).for_each(|(to, from)| *to = from);
        }
        points
    }

    fn bases(&self, place: DVec2) -> [Basis; 2] {
        [self.knots[0].basis(place.x), self.knots[1].basis(place.y)]
    }

    fn blend(&self, [u, v]: &[Basis; 2], u_weights: &[f64], v_weights: &[f64]) -> DVec4 {
        let [rows, columns] = &self.knots;
        let row = |i: usize| -> DVec4 {
            let points =
                &self.points[(u.first + i) * columns.points() + v.first..][..columns.order];
            points.iter().zip(v_weights).map(|(point, weight)| point * weight).sum()
        };
        (0..rows.order).map(|i| row(i) * u_weights[i]).sum()
    }

    pub(super) fn at(&self, place: DVec2) -> DVec4 {
        let bases = self.bases(place);
        self.blend(&bases, &bases[0].values, &bases[1].values)
    }

    /// The unit normal of a surface of positions. Where an edge shrinks to a point, it is that of
    /// a place just inside.
    pub(super) fn normal(&self, place: DVec2) -> DVec3 {
        let tangents = |place| {
            let bases @ [u, v] = &self.bases(place);
            let point = self.blend(bases, &u.values, &v.values);
            [self.blend(bases, &u.slopes, &v.values), self.blend(bases, &u.values, &v.slopes)]
                .map(|slope| slope.truncate() * point.w - point.truncate() * slope.w)
        };
        let [along_u, along_v] = tangents(place);
        let normal = along_u.cross(along_v);
        if normal.length() > 1e-6 * along_u.length_squared().max(along_v.length_squared()) {
            return normal.normalize_or_zero();
        }
        let middle =
            DVec2::from(self.knots.each_ref().map(|knots| knots.range().iter().sum::<f64>() / 2.0));
        let [along_u, along_v] = tangents(place.lerp(middle, 1e-3));
        along_u.cross(along_v).normalize_or_zero()
    }
}
