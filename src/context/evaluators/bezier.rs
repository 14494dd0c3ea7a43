//! Bézier curves and patches.

use glam::{Vec3, Vec4, Vec4Swizzles};

/// The most control points in one direction.
pub const MAX_ORDER: usize = 30;

/// A grid of control points; a curve is a patch of order 1 in v.
#[derive(Clone, Debug)]
pub struct Patch {
    /// In u and v, each from 1 to [`MAX_ORDER`].
    pub orders: [usize; 2],
    /// The values of u, then of v, at the patch's edges.
    pub domain: [[f32; 2]; 2],
    /// v runs faster. Components that a map lacks are 0.
    pub points: Vec<Vec4>,
}

impl Patch {
    pub fn constant(point: Vec4) -> Self {
        Self { orders: [1, 1], domain: [[0.0, 1.0]; 2], points: vec![point] }
    }

    fn within(&self, at: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|i| {
            let [start, end] = self.domain[i];
            (at[i] - start) * (end - start).recip()
        })
    }

    pub fn point(&self, at: [f32; 2]) -> Vec4 {
        let [u, v] = self.within(at);
        let rows = self.points.chunks_exact(self.orders[1]);
        blend(rows.map(|row| blend(row.iter().copied(), v)), u)
    }

    /// The unit normal, or zero where the patch is pinched. A `rational` patch is divided by w.
    pub fn normal(&self, at: [f32; 2], rational: bool) -> Vec3 {
        let [u, v] = self.within(at);
        let [mut row, mut points, mut slopes] = [[Vec4::ZERO; MAX_ORDER]; 3];
        let [rows, columns] = self.orders;
        for (i, controls) in self.points.chunks_exact(columns).enumerate() {
            row[..columns].copy_from_slice(controls);
            (points[i], slopes[i]) = reduce(&mut row[..columns], v);
        }
        let (point, along_u) = reduce(&mut points[..rows], u);
        let (along_v, _) = reduce(&mut slopes[..rows], u);
        let [along_u, along_v] = [along_u, along_v].map(|tangent| match rational {
            true => tangent.xyz() * point.w - point.xyz() * tangent.w,
            false => tangent.xyz(),
        });
        along_u.cross(along_v).normalize_or_zero()
    }
}

/// The curve's point at `t`, by Horner's rule. It rounds as Mesa does, which shows where a curve
/// lies in a clipping plane.
fn blend(mut points: impl ExactSizeIterator<Item = Vec4>, t: f32) -> Vec4 {
    let (first, mut binomial, mut power) = (points.next().unwrap_or_default(), 1.0, 1.0);
    let degree = points.len();
    points.enumerate().fold(first, |sum, (i, point)| {
        binomial = binomial * (degree - i) as f32 * (i as f32 + 1.0).recip();
        power *= t;
        sum * (1.0 - t) + point * (binomial * power)
    })
}

/// The curve's point at `t`, and a positive multiple of its derivative. Overwrites the points.
fn reduce(points: &mut [Vec4], t: f32) -> (Vec4, Vec4) {
    let mut tangent = Vec4::ZERO;
    for pairs in (1..points.len()).rev() {
        tangent = points[1] - points[0];
        for i in 0..pairs {
            points[i] = points[i] * (1.0 - t) + points[i + 1] * t;
        }
    }
    (points[0], tangent)
}
