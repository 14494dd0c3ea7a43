//! Finds the first draw at which two recordings see the scene differently.

use super::recording::Recording;
use super::trace::Draw;
use fixedgl::Matrix;
use fixedgl::testing::Tolerance;
use fixedgl::viewing::Projection;
use std::collections::{BTreeMap, BTreeSet};

pub struct Agreement {
    draws: usize,
    /// Whether all matrices are equal to the last bit.
    pub is_exact: bool,
    /// Whether some view has its camera on another stack.
    is_split_otherwise: bool,
}

pub struct Difference<'a> {
    pub window: Option<u32>,
    pub frame: u32,
    /// The frame's draws in the submission and in the reference.
    pub draws: [Vec<&'a Draw>; 2],
    /// Where they part. One may be past its end.
    pub indices: [usize; 2],
}

impl Agreement {
    pub fn summary(&self, with_pictures: bool) -> String {
        let pictures = if with_pictures { ", and so does the picture" } else { "" };
        let note = if self.is_split_otherwise { "; its camera is on another stack" } else { "" };
        match self.draws {
            1 => format!("its one draw has the reference's view{pictures}{note}"),
            draws => format!("all {draws} draws have the reference's view{pictures}{note}"),
        }
    }
}

pub fn matrices(draw: &Draw) -> [Matrix; 2] {
    [draw.projection, draw.modelview].map(Matrix::from_rows)
}

/// For each frame that has any, a window's draws.
fn frames_of(recording: &Recording, window: u32, last: u32) -> BTreeMap<u32, Vec<&Draw>> {
    let mut frames = BTreeMap::<_, Vec<_>>::new();
    for draw in recording.draws.iter().filter(|draw| draw.window == window && draw.frame <= last) {
        frames.entry(draw.frame).or_default().push(draw);
    }
    frames
}

pub fn compare<'a>(
    submission: &'a Recording,
    reference: &'a Recording,
    last_frame: u32,
    tolerance: f64,
) -> Result<Agreement, Difference<'a>> {
    let mut agreement = Agreement { draws: 0, is_exact: true, is_split_otherwise: false };
    // Windows are paired in their order, since a test's context has no GLUT id.
    let windows = [submission, reference].map(|side| Vec::from_iter(side.windows()));
    let count = windows[0].len().max(windows[1].len());
    for index in 0..count {
        let ids = windows.each_ref().map(|ids| ids.get(index).copied());
        let sides = [(submission, ids[0]), (reference, ids[1])]
            .map(|(side, id)| id.map(|id| frames_of(side, id, last_frame)).unwrap_or_default());
        agreement.draws += sides[0].values().map(Vec::len).sum::<usize>();
        for &frame in BTreeSet::from_iter(sides.iter().flat_map(BTreeMap::keys)) {
            // A window that draws no new frame goes on showing its last one.
            let draws = sides.each_ref().map(|frames| {
                frames.range(..=frame).next_back().map_or(&[][..], |(_, draws)| draws)
            });
            align(draws, tolerance, &mut agreement).map_err(|indices| Difference {
                window: ids[1].or(ids[0]).filter(|_| count > 1),
                frame,
                draws: draws.map(<[_]>::to_vec),
                indices,
            })?;
        }
    }
    Ok(agreement)
}

/// Compares one frame of each side. Says whether they agree to the last bit, or else where they part.
pub fn frames(draws: [&[&Draw]; 2], tolerance: f64) -> Result<bool, [usize; 2]> {
    let mut agreement = Agreement { draws: 0, is_exact: true, is_split_otherwise: false };
    align(draws, tolerance, &mut agreement).map(|()| agreement.is_exact)
}

/// Walks both frames. A run of draws through one view may be of any length: a cube may be one draw
/// or six.
fn align(
    [ours, theirs]: [&[&Draw]; 2],
    tolerance: f64,
    agreement: &mut Agreement,
) -> Result<(), [usize; 2]> {
    let (mut i, mut j) = (0, 0);
    while i < ours.len() || j < theirs.len() {
        let mut agree = |i: Option<usize>, j: Option<usize>| {
            let likeness = likeness(ours.get(i?)?, theirs.get(j?)?, tolerance)?;
            agreement.is_exact &= likeness == Likeness::Exact;
            agreement.is_split_otherwise |= likeness == Likeness::OfProducts;
            Some(())
        };
        (i, j) = if agree(Some(i), Some(j)).is_some() {
            (i + 1, j + 1)
        } else if agree(Some(i), j.checked_sub(1)).is_some() {
            (i + 1, j)
        } else if agree(i.checked_sub(1), Some(j)).is_some() {
            (i, j + 1)
        } else {
            return Err([i, j]);
        };
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    Exact,
    Close,
    /// Only P M is the same, up to a positive factor.
    OfProducts,
}

pub fn likeness(ours: &Draw, theirs: &Draw, tolerance: f64) -> Option<Likeness> {
    if ours.viewport != theirs.viewport {
        return None;
    }
    let bits = |draw: &Draw| {
        [draw.projection, draw.modelview].map(|rows| rows.map(|row| row.map(f64::to_bits)))
    };
    if bits(ours) == bits(theirs) {
        return Some(Likeness::Exact);
    }
    let ([p, m], [q, n]) = (matrices(ours), matrices(theirs));
    let close = |a, b| Tolerance::relative(tolerance).accepts(a, b);
    if !have_the_same_depths(p, q, tolerance) {
        None
    } else if close(p, q) {
        close(m, n).then_some(Likeness::Close)
    } else {
        let likeness = if close(m, n) { Likeness::Close } else { Likeness::OfProducts };
        // With equal modelviews, a large translation must not hide a fault of the projection.
        let [a, b] = if likeness == Likeness::Close { [p, q] } else { [p * m, q * n] };
        close(normalised(a), normalised(b)).then_some(likeness)
    }
}

/// The division by w undoes any positive factor.
fn normalised(matrix: Matrix) -> Matrix {
    let [x, y, z, w] = matrix.rows()[3];
    let slope = x.hypot(y).hypot(z);
    matrix * if slope == 0.0 { w.abs() } else { slope }.recip()
}

/// A perspective's entries hardly change with its far plane, so that is compared by itself.
pub fn have_the_same_depths(ours: Matrix, theirs: Matrix, tolerance: f64) -> bool {
    let depths = |matrix| {
        let projection =
            Projection::recover(matrix).ok().filter(|it| it.is_perspective && !it.holds_camera)?;
        projection.volume.map(|volume| (volume.near, volume.far))
    };
    let (Some(ours), Some(theirs)) = (depths(ours), depths(theirs)) else { return true };
    let close = |a: f64, b: f64, rounding: f64| (a / b - 1.0).abs() <= 10.0 * tolerance + rounding;
    // Single precision holds near / far to about 1e-7, and no better.
    let ratios = [ours, theirs].map(|(near, far)| near / far);
    close(ours.0, theirs.0, 1e-6)
        && ((ratios[0] - ratios[1]).abs() < 5e-7 || close(ours.1, theirs.1, 0.0))
}
