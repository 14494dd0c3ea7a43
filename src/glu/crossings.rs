//! Finds out early that contours cross too often. Cutting the plane along them would tell too, but
//! only after each edge has disturbed all the triangles in its way.

use foldhash::HashSet;
use glam::{DVec2, I64Vec2};

use crate::allocation;
use crate::error::Error;

/// The search gives up after so many steps for each crossing that it looks for, and for each edge.
const PATIENCE: usize = 64;
/// Points in one square of this side count as one, and an end this close to an edge only touches
/// it. Both are far coarser than what makes two vertices one, so the count errs on the low side.
const GRAIN: f64 = 1.0 / (1_u64 << 32) as f64;

type Edge = [DVec2; 2];

/// A box that is turned along its longest edge, so that long edges side by side stay apart.
#[derive(Clone, Copy)]
struct Bounds {
    axis: DVec2,
    centre: DVec2,
    /// Half of its length and its width.
    reach: DVec2,
}

impl Bounds {
    fn of(edges: &[Edge]) -> Self {
        let longer =
            |a: DVec2, b: DVec2| if b.length_squared() > a.length_squared() { b } else { a };
        let axis =
            edges.iter().map(|[a, b]| b - a).fold(DVec2::ZERO, longer).normalize_or(DVec2::X);
        let turned = edges.as_flattened().iter().map(|&end| along_and_across(axis, end));
        let [low, high] =
            turned.fold([DVec2::MAX, DVec2::MIN], |[low, high], end| [low.min(end), high.max(end)]);
        Self { axis, centre: axis.rotate(low.midpoint(high)), reach: (high - low) / 2.0 + GRAIN }
    }

    /// Whether one of its sides has all of the other box beyond it.
    fn excludes(&self, other: &Self) -> bool {
        let turn = along_and_across(self.axis, other.axis).abs();
        let reach = turn * other.reach.x + DVec2::new(turn.y, turn.x) * other.reach.y;
        along_and_across(self.axis, other.centre - self.centre)
            .abs()
            .cmpgt(self.reach + reach)
            .any()
    }
}

fn along_and_across(axis: DVec2, vector: DVec2) -> DVec2 {
    DVec2::new(axis.dot(vector), axis.perp_dot(vector))
}

/// Whether edges between -1 and 1 are known to cross at more than `most` points besides their ends.
pub fn exceed(edges: &[Edge], most: usize) -> Result<bool, Error> {
    if edges.len().saturating_mul(edges.len()) / 2 <= most {
        return Ok(false);
    }
    // The bounds, and a set of places that has just grown.
    allocation::check(
        2 * size_of::<Bounds>() * edges.len() + 4 * size_of::<I64Vec2>() * (most + edges.len()),
    )?;
    let mut search = Search {
        edges,
        levels: levels(edges),
        places: HashSet::default(),
        most,
        steps_left: PATIENCE * (most + edges.len()),
    };
    search.visit(search.levels.len() - 1, [0, 0]);
    if search.places.len() > most {
        edges.iter().for_each(|edge| _ = search.places.remove(&square(edge[0])));
    }
    Ok(search.places.len() > most)
}

/// The bounds of each edge, of each two in a row, of each four, and so on.
fn levels(edges: &[Edge]) -> Vec<Vec<Bounds>> {
    let top = edges.len().next_power_of_two().ilog2();
    (0..=top).map(|level| edges.chunks(1 << level).map(Bounds::of).collect()).collect()
}

fn square(point: DVec2) -> I64Vec2 {
    (point / GRAIN).round().as_i64vec2()
}

struct Search<'a> {
    edges: &'a [Edge],
    levels: Vec<Vec<Bounds>>,
    places: HashSet<I64Vec2>,
    most: usize,
    steps_left: usize,
}

impl Search<'_> {
    /// Finds where the edges of one run cross those of the same or a later run.
    fn visit(&mut self, level: usize, [first, second]: [usize; 2]) {
        // Some of the places may turn out to be ends.
        let has_enough = self.places.len() > self.most + self.edges.len();
        let bounds = &self.levels[level];
        if has_enough || self.steps_left == 0 || first > second || second >= bounds.len() {
            return;
        }
        self.steps_left -= 1;
        if bounds[first].excludes(&bounds[second]) || bounds[second].excludes(&bounds[first]) {
            return;
        }
        if level == 0 {
            return self.places.extend(crossing(self.edges[first], self.edges[second]).map(square));
        }
        for [i, j] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            self.visit(level - 1, [2 * first + i, 2 * second + j]);
        }
    }
}

/// Where two edges cross, if the ends of each lie well to both sides of the other.
fn crossing(first: Edge, second: Edge) -> Option<DVec2> {
    let along = |[a, b]: Edge, [c, d]: Edge| {
        let [before, after] = [a, b].map(|end| (d - c).perp_dot(end - c));
        let is_clear = before.abs().min(after.abs()) > GRAIN * (d - c).abs().max_element();
        (before * after < 0.0 && is_clear).then(|| before / (before - after))
    };
    let part = along(first, second)?;
    along(second, first).map(|_| first[0].lerp(first[1], part))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exceed(edges: &[Edge], most: usize) -> bool {
        super::exceed(edges, most).unwrap()
    }

    fn contour(corners: impl Iterator<Item = DVec2>) -> Vec<Edge> {
        let corners = Vec::from_iter(corners);
        (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]]).collect()
    }

    /// The regular star polygon {n/k} crosses itself n(k - 1) times.
    fn star(n: usize, k: usize) -> Vec<Edge> {
        let angle = |i| std::f64::consts::TAU * (i * k % n) as f64 / n as f64;
        contour((0..n).map(|i| DVec2::from_angle(angle(i))))
    }

    #[test]
    fn a_star_is_counted_exactly() {
        for (n, k) in [(101, 50), (1001, 3)] {
            let crossings = n * (k - 1);
            assert!(exceed(&star(n, k), crossings - 1) && !exceed(&star(n, k), crossings));
        }
    }

    #[test]
    fn long_slanted_edges_side_by_side_do_not_exhaust_the_search() {
        let slanted = |x: f64, y: f64| DVec2::new(0.4, 0.3).rotate(DVec2::new(x, y));
        let teeth = (0..4000).map(|i| slanted(f64::from(i % 2), f64::from(i) / 4000.0));
        let mut edges = contour(teeth);
        edges.push([slanted(0.3, -1.0), slanted(0.3, 1.5)]);
        assert!(exceed(&edges, 4000));
    }

    #[test]
    fn edges_through_one_point_or_on_one_another_count_once() {
        assert!(!exceed(&star(101, 50).repeat(3), 101 * 49));
        let spokes = (0..200).map(|i| DVec2::from_angle(f64::from(i) / 100.0));
        assert!(!exceed(&Vec::from_iter(spokes.map(|end| [end, -end])), 1));
    }
}
