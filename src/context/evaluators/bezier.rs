//! Bézier curves and patches, by de Casteljau's construction.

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

/// A point of a patch, and the directions in which u and v move it.
pub struct Sample {
    pub point: Vec4,
    tangents: [Vec4; 2],
}

impl Patch {
    pub fn constant(point: Vec4) -> Self {
        Self { orders: [1, 1], domain: [[0.0, 1.0]; 2], points: vec![point] }
    }

    pub fn sample(&self, at: [f32; 2]) -> Sample {
        let [u, v] = [0, 1].map(|i| {
            let [start, end] = self.domain[i];
            (at[i] - start) / (end - start)
        });
        let [mut row, mut points, mut slopes] = [[Vec4::ZERO; MAX_ORDER]; 3];
        let [rows, columns] = self.orders;
        for (i, controls) in self.points.chunks_exact(columns).enumerate() {
            row[..columns].copy_from_slice(controls);
            (points[i], slopes[i]) = reduce(&mut row[..columns], v);
        }
        let (point, along_u) = reduce(&mut points[..rows], u);
        let (along_v, _) = reduce(&mut slopes[..rows], u);
        Sample { point, tangents: [along_u, along_v] }
    }
}

impl Sample {
    /// The unit normal, or zero where the patch is pinched. A `rational` patch is divided by w.
    pub fn normal(&self, rational: bool) -> Vec3 {
        let [along_u, along_v] = self.tangents.map(|tangent| match rational {
            true => tangent.xyz() * self.point.w - self.point.xyz() * tangent.w,
            false => tangent.xyz(),
        });
        along_u.cross(along_v).normalize_or_zero()
    }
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
