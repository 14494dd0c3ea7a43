//! Numbers and matrices as a textbook prints them.

use std::fmt;

use super::Matrix;

/// The significant digits that single precision gets right.
pub const DIGITS: usize = 6;

/// What is smaller than this part of its neighbours is taken for rounding, as is cos 90°.
const NOISE: f64 = 5e-7;

/// `value` to `digits` significant digits, with no trailing zeros and no negative zero.
pub fn significant(value: f64, digits: usize) -> String {
    let rounded = format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// `value` to `decimals` places, with no negative zero.
fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.parse() == Ok(0.0) { text.replace('-', "") } else { text }
}

/// `values` with zero for each that is mere rounding beside the first three.
pub fn without_noise<const N: usize>(values: [f64; N]) -> [f64; N] {
    let sizes = values.iter().take(3).map(|value| value.abs());
    let size = sizes.filter(|size| size.is_finite()).fold(0.0, f64::max).min(1.0);
    values.map(|value| if value.abs() < NOISE * size { 0.0 } else { value })
}

/// A point or a vector, as in "(1, 0.5, -3)".
pub fn tuple<const N: usize>(values: [f64; N]) -> String {
    format!("({})", without_noise(values).map(|value| significant(value, DIGITS)).join(", "))
}

/// Four lines in brackets, their columns aligned on the right.
pub fn grid(cells: &[[String; 4]; 4]) -> [String; 4] {
    let width = |column: usize| cells.iter().map(|row| row[column].len()).max().unwrap_or(0);
    cells.each_ref().map(|row| {
        let padded = [0, 1, 2, 3].map(|column| format!("{:>1$}", row[column], width(column)));
        format!("[ {} ]", padded.join("  "))
    })
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = self.rows().map(|row| match f.precision() {
            Some(decimals) => row.map(|entry| fixed(entry, decimals)),
            None => without_noise(row).map(|entry| significant(entry, DIGITS)),
        });
        f.write_str(&grid(&cells).join("\n"))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matrix::from_rows({:?})", self.rows())
    }
}
