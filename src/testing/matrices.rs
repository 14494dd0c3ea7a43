//! Holding one matrix against another.

use std::borrow::Borrow;
use std::fmt;

use super::{Cause, Tolerance, likely_causes};
use crate::Matrix;
use crate::math::print::{DIGITS, grid, significant, without_noise};

/// Asserts that two matrices are equal within a [`Tolerance`](crate::testing::Tolerance).
///
/// On failure it prints both as a textbook would, marks the entries that differ, and names the
/// [likely causes](crate::testing::Cause).
///
/// ```
/// use fixedgl::{Matrix, assert_matrix_eq};
///
/// let turn = Matrix::rotation(120.0, [0.0, 0.0, 1.0]);
/// assert_matrix_eq!(turn * turn * turn, Matrix::IDENTITY);
/// assert_matrix_eq!(Matrix::translation([0.001, 0.0, 0.0]), Matrix::IDENTITY, 0.01);
/// assert_matrix_eq!(turn, turn, tolerance = 0.0);
/// ```
#[macro_export]
macro_rules! assert_matrix_eq {
    ($left:expr, $right:expr $(,)?) => {
        $crate::assert_matrix_eq!($left, $right, $crate::testing::Tolerance::DEFAULT)
    };
    ($left:expr, $right:expr, tolerance = $tolerance:expr $(,)?) => {
        $crate::assert_matrix_eq!($left, $right, $tolerance)
    };
    ($left:expr, $right:expr, $tolerance:expr $(,)?) => {{
        let difference = $crate::testing::compare_matrices($left, $right, $tolerance);
        if !difference.matches() {
            let left = ::core::concat!("left: ", ::core::stringify!($left));
            let right = ::core::concat!("right: ", ::core::stringify!($right));
            ::core::panic!("assert_matrix_eq! failed: {}", difference.named(left, right));
        }
    }};
}

/// Compares two matrices as [`assert_matrix_eq!`](crate::assert_matrix_eq) does, without a panic.
///
/// ```
/// use fixedgl::Matrix;
/// use fixedgl::testing::{Cause, Tolerance, compare_matrices};
///
/// let expected = Matrix::translation([1.0, 0.0, 0.0]);
/// let difference = compare_matrices(expected.transpose(), expected, Tolerance::DEFAULT);
/// assert_eq!(difference.entries(), [(0, 3), (3, 0)]);
/// assert_eq!(difference.causes(), [Cause::Transposed]);
/// ```
pub fn compare_matrices(
    left: impl Borrow<Matrix>,
    right: impl Borrow<Matrix>,
    tolerance: impl Into<Tolerance>,
) -> MatrixDifference {
    let (left, right, tolerance) = (*left.borrow(), *right.borrow(), tolerance.into());
    let entries = tolerance.differing(left, right).collect();
    MatrixDifference { matrices: [left, right], names: None, tolerance, entries }
}

/// What [`compare_matrices`] found. It prints as the report of a failed assertion.
#[derive(Clone, Debug)]
pub struct MatrixDifference {
    matrices: [Matrix; 2],
    names: Option<[String; 2]>,
    tolerance: Tolerance,
    entries: Vec<(usize, usize)>,
}

impl MatrixDifference {
    /// Whether every entry is within the tolerance.
    pub fn matches(&self) -> bool {
        self.entries.is_empty()
    }

    /// The row and column, from 0, of each entry that is not.
    pub fn entries(&self) -> &[(usize, usize)] {
        &self.entries
    }

    /// Every known mistake that turns one matrix into the other.
    pub fn causes(&self) -> Vec<Cause> {
        likely_causes(self.matrices[0], self.matrices[1], self.tolerance)
    }

    /// Prints the matrices under these headings, in place of "left" and "right".
    #[must_use]
    pub fn named(self, left: &str, right: &str) -> Self {
        Self { names: Some([left, right].map(str::to_owned)), ..self }
    }

    /// An entry, with as many digits as it takes to see that it differs.
    fn differing_entry(&self, matrix: Matrix, at: (usize, usize)) -> String {
        let [left, right] = self.matrices.map(|matrix| matrix[at]);
        let tells_apart = |&digits: &usize| significant(left, digits) != significant(right, digits);
        significant(matrix[at], (DIGITS..=17).find(tells_apart).unwrap_or(DIGITS))
    }

    fn marked(&self, matrix: Matrix) -> [String; 4] {
        let rows = matrix.rows().map(without_noise);
        grid(&[0, 1, 2, 3].map(|row| {
            [0, 1, 2, 3].map(|column| {
                if self.entries.contains(&(row, column)) {
                    format!("*{}*", self.differing_entry(matrix, (row, column)))
                } else {
                    format!("{} ", significant(rows[row][column], DIGITS))
                }
            })
        }))
    }
}

impl fmt::Display for MatrixDifference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] = self.matrices;
        let gap = |&at: &(usize, usize)| (left[at] - right[at]).abs();
        let Some(&worst) = self.entries.iter().max_by(|a, b| gap(a).total_cmp(&gap(b))) else {
            return f.write_str("the matrices are equal within the tolerance");
        };
        match self.entries.len() {
            1 => writeln!(f, "1 entry differs, marked *so*")?,
            count => writeln!(f, "{count} entries differ, marked *so*")?,
        }
        let names = self.names.as_ref().map_or(["left", "right"], |[a, b]| [a.as_str(), b]);
        for (name, matrix) in names.into_iter().zip(self.matrices) {
            writeln!(f, "{name}\n    {}", self.marked(matrix).join("\n    "))?;
        }
        let [gap, allowed] =
            [gap(&worst), self.tolerance.allowed(left, right, worst)].map(|x| significant(x, 3));
        let (row, column) = (worst.0 + 1, worst.1 + 1);
        write!(f, "largest difference: {gap} in row {row}, column {column} (allowed: {allowed})")?;
        self.causes().iter().try_for_each(|cause| write!(f, "\nlikely cause: {cause}"))
    }
}
