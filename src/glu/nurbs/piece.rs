//! Fills a piece of a patch: a grid over its bounds, and triangles from there to its outline.

use glam::Vec2;

use super::net::Net;
use super::region::{divide, sides};
use super::{NurbsError, fringe};
use crate::glu::sweep::turn;

/// `corners` run counterclockwise, down one side and up the other. `is_linear` says along which
/// parameters the surface is straight.
pub(super) fn fill(
    net: &mut Net,
    corners: &[Vec2],
    step: Vec2,
    is_linear: [bool; 2],
) -> Result<(), NurbsError> {
    let [low, high] =
        [Vec2::min, Vec2::max].map(|pick| corners.iter().copied().fold(corners[0], pick));
    let size = high - low;
    if size.min_element() == 0.0 {
        return Ok(());
    }
    // These are GLU's counts, which are not alike for u and v.
    let steps = (size / step).floor();
    let columns = if size.x < step.x { 1.0 } else { steps.x + 2.0 };
    let rows = if size.y <= step.y { 1.0 } else { steps.y + 1.0 };
    net.spend(f64::from(columns * rows) + corners.len() as f64)?;
    let (u, v) =
        (divide([low.x, high.x], columns as usize), divide([low.y, high.y], rows as usize));
    let (u, v) = (&u[1..u.len() - 1], &v[1..v.len() - 1]);

    // From the top right corner.
    let mut corners = corners.to_vec();
    let top = extreme(&corners, |a, b| (a.y, a.x) > (b.y, b.x));
    corners.rotate_left(top);
    corners.push(corners[0]);
    let is_thin = u.is_empty() || v.is_empty();
    match rectangle(&corners, low, high) {
        Some(sides) if is_thin => fill_thin_rectangle(net, sides, is_linear),
        Some(sides) => fill_rectangle(net, sides, u, v),
        None if is_thin => fill_thin(net, &corners, is_linear, !v.is_empty()),
        None => fringe::fill(net, halves(&corners), u, v),
    }
    Ok(())
}

fn extreme(corners: &[Vec2], beats: impl Fn(Vec2, Vec2) -> bool) -> usize {
    (0..corners.len()).fold(0, |best, i| if beats(corners[i], corners[best]) { i } else { best })
}

fn reversed(path: &[Vec2]) -> Vec<Vec2> {
    path.iter().rev().copied().collect()
}

/// The left and right sides of a closed path that starts at its top, each from top to bottom.
fn halves(path: &[Vec2]) -> [Vec<Vec2>; 2] {
    let bottom = extreme(path, |a, b| (a.y, a.x) < (b.y, b.x));
    [path[..=bottom].to_vec(), reversed(&path[bottom..])]
}

/// The top, left, bottom and right of a closed path, if it runs along its bounds.
fn rectangle(path: &[Vec2], low: Vec2, high: Vec2) -> Option<[&[Vec2]; 4]> {
    let mut rest = path;
    let sides = [(1, high), (0, low), (1, low), (0, high)].map(|(axis, bound)| {
        let side = &rest[..rest.iter().take_while(|corner| corner[axis] == bound[axis]).count()];
        rest = &rest[side.len().saturating_sub(1)..];
        side
    });
    (rest.len() == 1 && sides.iter().all(|side| side.len() > 1)).then_some(sides)
}

fn fill_rectangle(net: &mut Net, [top, left, bottom, right]: [&[Vec2]; 4], u: &[f32], v: &[f32]) {
    let row = |v: f32| Vec::from_iter(u.iter().map(|&u| Vec2::new(u, v)));
    let column = |u: f32| Vec::from_iter(v.iter().map(|&v| Vec2::new(u, v)));
    net.zip(&reversed(top), &row(v[v.len() - 1]), |a, b| a.x <= b.x);
    net.zip(&row(v[0]), bottom, |a, b| a.x <= b.x);
    net.zip(&reversed(left), &column(u[0]), |a, b| a.y <= b.y);
    net.zip(&column(u[u.len() - 1]), right, |a, b| a.y <= b.y);
    net.grid(u, v);
}

/// A ladder between two opposite sides, with fans at its ends.
fn fill_thin_rectangle(net: &mut Net, mut sides: [&[Vec2]; 4], is_linear: [bool; 2]) {
    let is_tall = sides[0].len() + sides[2].len() < sides[1].len() + sides[3].len();
    if !is_linear[1] && (is_linear[0] || is_tall) {
        sides = [sides[1], sides[2], sides[3], sides[0]];
    }
    if sides[0].len() > 2 && sides[2].len() == 2 {
        sides.rotate_left(2);
    }
    let [top, left, bottom, right] = sides;
    let last_inner = |side: &[Vec2]| side[side.len() - 2];
    if top.len() == 2 {
        net.fan(top[0], &[left, &bottom[1..bottom.len() - 1]].concat());
        return net.fan(last_inner(bottom), right);
    }
    for (before, end, after) in [(top, left, bottom), (bottom, right, top)] {
        let middle = end.len() / 2;
        net.fan(last_inner(before), &[&end[..=middle], &after[1..2]].concat());
        net.fan(after[1], &end[middle..]);
    }

    // What one side has more than the other is shared between the ends.
    let (top, bottom) = (reversed(&top[1..top.len() - 1]), &bottom[1..bottom.len() - 1]);
    let rungs = top.len().min(bottom.len());
    let [top_start, bottom_start] = [top.len(), bottom.len()].map(|length| (length - rungs) / 2);
    net.zip(&top[..=top_start], &bottom[..=bottom_start], |_, _| true);
    net.zip(&top[top_start + rungs - 1..], &bottom[bottom_start + rungs - 1..], |_, _| true);
    for (top, bottom) in top[top_start..].windows(2).zip(bottom[bottom_start..].windows(2)) {
        net.quad([top[0], bottom[0], top[1], bottom[1]]);
    }
}

/// A piece with no grid point in it is crossed by edges along which the surface is straight, or
/// else along which it has fewer corners.
fn fill_thin(net: &mut Net, path: &[Vec2], is_linear: [bool; 2], has_rows: bool) {
    let corners = &path[1..];
    if is_linear[0] || (has_rows && !is_linear[1]) {
        return net.sweep(corners, 1);
    }
    let edges: Vec<[Vec2; 2]> = sides(corners).collect();
    let (mut bends, mut is_convex, mut wideness) = (0, true, 0);
    for (&[a, b], &[_, c]) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        let turn = turn(a.into(), b.into(), c.into());
        (bends, is_convex) = (bends + i32::from(turn.is_ne()), is_convex && turn.is_ge());
        let run = (b - a).abs();
        wideness += (1 + i32::from(turn.is_ne())) * if run.x > run.y { 1 } else { -1 };
    }
    match (is_convex && bends > 3, is_linear[1] || wideness > 0) {
        (false, _) => net.sweep(corners, 0),
        (true, false) => {
            let [left, right] = halves(path);
            net.zip(&right[..right.len() - 1], &left[1..], |right, left| right.y > left.y);
        }
        (true, true) => {
            let mut path = corners.to_vec();
            path.rotate_left(extreme(corners, |a, b| (a.x, b.y) < (b.x, a.y)));
            path.push(path[0]);
            let end = extreme(&path, |a, b| (a.x, b.y) > (b.x, a.y));
            net.zip(&reversed(&path[end..]), &path[..=end], |a, b| a.x <= b.x);
        }
    }
}
