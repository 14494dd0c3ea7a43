//! How far two matrices may differ.

use crate::Matrix;

/// How far the entries of two matrices may differ. A bare number is an [absolute](Self::absolute)
/// tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    relative: f64,
    absolute: f64,
}

impl Tolerance {
    /// [Relative](Self::relative), at 5 parts in a million.
    ///
    /// It passes the rounding of single precision, and a reference typed to six digits. It fails
    /// a translation by 0.001 within 150 of the origin, and an error of 1% in a bound of `glOrtho`,
    /// of any size, unless that bound is less than a thirty-thousandth of its opposite.
    pub const DEFAULT: Self = Self::relative(5e-6);

    /// Each entry may be off by this part of itself, plus a floor for entries that should be zero.
    ///
    /// The floor is twice that part of the largest of the first three entries in its row, and a
    /// twelfth of that part of the largest of the first three in its column. So it is 0.00001 in a
    /// rotation, by default, and shrinks and grows with the matrix. The offset of a `glOrtho` with
    /// one bound near zero is held tighter, since that bound is in its last digits.
    pub const fn relative(part: f64) -> Self {
        Self { relative: part, absolute: 0.0 }
    }

    /// Each entry may be off by this much.
    pub const fn absolute(distance: f64) -> Self {
        Self { relative: 0.0, absolute: distance }
    }

    /// Whether every entry of `left` is close enough to `right`'s. NaN is close to nothing.
    pub fn accepts(self, left: Matrix, right: Matrix) -> bool {
        self.differing(left, right).next().is_none()
    }

    /// This tolerance, widened if need be to be `part` relative.
    pub(super) fn at_least(self, part: f64) -> Self {
        Self { relative: self.relative.max(part), ..self }
    }

    /// The row and column of each entry that is too far off.
    pub(super) fn differing(
        self,
        left: Matrix,
        right: Matrix,
    ) -> impl Iterator<Item = (usize, usize)> {
        (0..16).map(|index| (index / 4, index % 4)).filter(move |&at| {
            let close = (left[at] - right[at]).abs() <= self.allowed(left, right, at);
            !close && left[at] != right[at]
        })
    }

    pub(super) fn allowed(self, left: Matrix, right: Matrix, at: (usize, usize)) -> f64 {
        let size = |at| {
            let finite = [left[at], right[at]].into_iter().filter(|entry| entry.is_finite());
            finite.map(f64::abs).fold(0.0, f64::max)
        };
        let row = (0..3).map(|column| size((at.0, column))).fold(0.0, f64::max);
        let column = (0..3).map(|row| size((row, at.1))).fold(0.0, f64::max);
        let parts = [size(at), 2.0 * row, column / 12.0].map(|size| self.relative * size);
        let allowed = parts.iter().sum::<f64>();

        // `glOrtho`'s smaller bound shows only in how far the offset is from ±1.
        let is_ortho =
            at.1 == 3 && row < 0.1 && (0..3).all(|c| c == at.0 || size((at.0, c)) == 0.0);
        let gap = (right[at].abs() - 1.0).abs();
        let for_bound = self.relative * (800.0 * gap).max(0.1);
        self.absolute + if is_ortho && gap > 2e-5 { allowed.min(for_bound) } else { allowed }
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl From<f64> for Tolerance {
    fn from(distance: f64) -> Self {
        Self::absolute(distance)
    }
}

impl From<f32> for Tolerance {
    fn from(distance: f32) -> Self {
        Self::absolute(distance.into())
    }
}
