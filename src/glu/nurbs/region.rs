//! Parts of the plane of u and v, as the edges around them.
//!
//! Places have single precision, as in GLU: where two all but tie, rounding picks the diagonal.

use std::collections::HashMap;

use glam::Vec2;

/// The region lies to its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub ends: [Vec2; 2],
    /// Whether it was made by cutting the region, and has yet to be divided into steps.
    pub is_seam: bool,
}

/// The ends of `parts` equal parts of a range.
pub(super) fn divide([low, high]: [f32; 2], parts: usize) -> Vec<f32> {
    let step = (high - low) / parts as f32;
    let starts = std::iter::successors(Some(low), |at| Some(at + step)).take(parts);
    let mut places: Vec<f32> = starts.filter(|&at| at < high).chain([high]).collect();
    places.dedup();
    places
}

/// Each corner of a loop, with the next.
pub(super) fn sides(corners: &[Vec2]) -> impl Iterator<Item = [Vec2; 2]> {
    (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]])
}

/// For hashing a place.
pub(super) fn key(place: Vec2) -> [u32; 2] {
    // Adding zero takes the sign from a zero.
    (place + 0.0).to_array().map(f32::to_bits)
}

/// The parts of a region below and above a value of u (`axis` 0) or v. `on_cut` gets each edge that
/// crosses the line, as its start, the crossing and its end.
pub(super) fn split(
    region: Vec<Edge>,
    axis: usize,
    value: f32,
    mut on_cut: impl FnMut([Vec2; 3]),
) -> [Vec<Edge>; 2] {
    let along = 1 - axis;
    // The direction along the line that has the lower part to its left.
    let forward = if axis == 0 { 1.0 } else { -1.0 };
    let mut parts = [Vec::new(), Vec::new()];
    // The places on the line where an edge of the lower part arrives (1) or leaves (-1).
    let mut stops: Vec<(f32, i32)> = Vec::new();
    let mut add = |ends @ [from, to]: [Vec2; 2], is_seam| {
        let is_on_line = from[axis] == value && to[axis] == value;
        let is_lower = from[axis].min(to[axis]) < value
            || (is_on_line && (to[along] - from[along]) * forward > 0.0);
        parts[usize::from(!is_lower)].push(Edge { ends, is_seam });
        let on_line = [(from, -1), (to, 1)].into_iter().filter(|(end, _)| end[axis] == value);
        stops.extend(on_line.map(|(end, flow)| (end[along] * forward, flow * i32::from(is_lower))));
    };
    for Edge { ends: ends @ [from, to], is_seam } in region {
        let [low, high] = if from[axis] < to[axis] { [from, to] } else { [to, from] };
        if low[axis] < value && value < high[axis] {
            let mut crossing =
                low + (high - low) * ((value - low[axis]) / (high[axis] - low[axis]));
            crossing[axis] = value;
            on_cut([from, crossing, to]);
            add([from, crossing], is_seam);
            add([crossing, to], is_seam);
        } else {
            add(ends, is_seam);
        }
    }

    stops.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut open = 0;
    for pair in stops.windows(2) {
        open += pair[0].1;
        if open != 0 && pair[0].0 != pair[1].0 {
            let [mut from, mut to] = [Vec2::splat(value); 2];
            (from[along], to[along]) = (pair[0].0 * forward, pair[1].0 * forward);
            // Rounding may swap two crossings, and then the seam between them runs backwards.
            let [from, to] = if open > 0 { [from, to] } else { [to, from] };
            parts[0].push(Edge { ends: [from, to], is_seam: true });
            parts[1].push(Edge { ends: [to, from], is_seam: true });
        }
    }
    parts
}

/// Divides each seam into the equal steps of which `step` is just too long.
pub(super) fn divide_seams(region: Vec<Edge>, step: impl Fn(usize, Vec2) -> f32) -> Vec<Edge> {
    let mut divided = Vec::with_capacity(region.len());
    for edge @ Edge { ends: [from, to], is_seam } in region {
        if !is_seam {
            divided.push(edge);
            continue;
        }
        let axis = usize::from(from.x == to.x);
        let range @ [low, high] = [from.min(to)[axis], from.max(to)[axis]];
        let places = divide(range, 1 + ((high - low) / step(axis, from)) as usize);
        divided.extend(places.windows(2).map(|pair| {
            let mut ends = [from; 2];
            let first = usize::from(from[axis] > to[axis]);
            (ends[first][axis], ends[1 - first][axis]) = (pair[0], pair[1]);
            Edge { ends, is_seam: false }
        }));
    }
    divided
}

/// Joins edges into loops. Where loops touch, each keeps to the region on its left.
pub(super) fn loops(edges: &[[Vec2; 2]]) -> Vec<Vec<Vec2>> {
    let heading = |from: Vec2, to: Vec2| (to.as_dvec2() - from.as_dvec2() + 0.0).to_angle();
    let mut exits: HashMap<_, Vec<usize>> = HashMap::with_capacity(edges.len());
    for (index, [from, _]) in edges.iter().enumerate() {
        exits.entry(key(*from)).or_default().push(index);
    }
    let exit_heading = |&index: &usize| heading(edges[index][0], edges[index][1]);
    for exits in exits.values_mut() {
        exits.sort_by(|a, b| exit_heading(a).total_cmp(&exit_heading(b)));
    }
    let next = |[from, to]: [Vec2; 2]| match &exits.get(&key(to))?[..] {
        [only] => Some(*only),
        exits => {
            let before = exits.partition_point(|exit| exit_heading(exit) < heading(to, from));
            exits[..before].last().or(exits.last()).copied()
        }
    };
    let mut is_used = vec![false; edges.len()];
    let follow = |first| {
        let path = std::iter::successors(Some(first), |&index| next(edges[index]));
        let unused = path.take_while(|&index| !std::mem::replace(&mut is_used[index], true));
        unused.map(|index| edges[index][0]).collect()
    };
    (0..edges.len()).map(follow).filter(|corners: &Vec<_>| corners.len() > 2).collect()
}
