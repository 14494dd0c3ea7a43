//! Fills a trimmed piece: the grid's cells that lie within it, and the fringe around them.

use std::collections::HashSet;
use std::ops::Range;

use glam::Vec2;

use super::net::Net;
use super::region::{key, loops, sides};
use crate::glu::sweep::turn;

/// The grid points of one v that are inside the piece.
struct Row {
    v: f32,
    columns: Range<usize>,
    /// The columns that stay inside from the row above to this one.
    linked: Range<usize>,
}

/// The edges that part the fringe into loops.
struct Fringe<'a> {
    /// The left and right of the outline, from top to bottom.
    halves: &'a [Vec<Vec2>; 2],
    u: &'a [f32],
    edges: Vec<[Vec2; 2]>,
    /// Those beside a stretch of outline with no corner. Their loops are swept
    /// along v, and all others along u.
    walls: HashSet<[[u32; 2]; 2]>,
}

/// `u` and `v` are the lines of the grid.
pub(super) fn fill(net: &mut Net, halves: [Vec<Vec2>; 2], u: &[f32], v: &[f32]) {
    let [left, right] = &halves;
    let down = left.windows(2).map(|pair| [pair[0], pair[1]]);
    let edges = down.chain(right.windows(2).map(|pair| [pair[1], pair[0]])).collect();
    let mut fringe = Fringe { halves: &halves, u, edges, walls: HashSet::new() };
    let rows = fringe.rows(v);
    for (i, row) in rows.iter().enumerate() {
        let (above, below) = (i.checked_sub(1).map(|i| &rows[i]), rows.get(i + 1));
        let linked_below = below.map_or(0..0, |below| below.linked.clone());
        fringe.add_row(row, [&row.linked, &linked_below]);
        match above {
            Some(above) if !row.linked.is_empty() => {
                net.grid(&u[row.linked.clone()], &[row.v, above.v]);
                (0..2).for_each(|half| fringe.add_band(half, above, row));
            }
            _ => fringe.add_cap(row, 1.0, above),
        }
        if linked_below.is_empty() {
            fringe.add_cap(row, -1.0, below);
        }
    }
    let mut known = HashSet::new();
    fringe.edges.retain(|edge| known.insert(edge.map(key)));
    let is_tall = rows.is_empty() && v.len() > 1;
    for corners in loops(&fringe.edges) {
        let has_wall = sides(&corners).any(|side| fringe.walls.contains(&side.map(key)));
        net.sweep(&corners, usize::from(has_wall || is_tall));
    }
}

/// The corners of a half from `high` down to `low`, both included.
fn between(half: &[Vec2], high: f32, low: f32) -> &[Vec2] {
    let start = half.partition_point(|corner| corner.y > high);
    &half[start..][..half[start..].partition_point(|corner| corner.y >= low)]
}

/// The first (`half` 0) or last of some columns.
fn end(columns: &Range<usize>, half: usize) -> usize {
    [columns.start, columns.end - 1][half]
}

impl Fringe<'_> {
    /// From top to bottom, and only those that have points.
    fn rows(&self, v: &[f32]) -> Vec<Row> {
        let columns = |[left, right]: [f32; 2]| {
            // A point that rounding alone puts inside is left out.
            let margin = 4.0 * f32::EPSILON * left.abs().max(right.abs());
            self.u.partition_point(|&u| u <= left + margin)
                ..self.u.partition_point(|&u| u < right - margin)
        };
        let (mut rows, mut above) = (Vec::new(), None::<(f32, [f32; 2])>);
        for &v in v.iter().rev() {
            let reach = self.halves.each_ref().map(|half| {
                let next = half.partition_point(|corner| corner.y > v).clamp(1, half.len() - 1);
                let [a, b] = [half[next - 1].as_dvec2(), half[next].as_dvec2()];
                (b.x + (a.x - b.x) * (f64::from(v) - b.y) / (a.y - b.y)) as f32
            });
            let linked = above.replace((v, reach)).map_or(0..0, |(high, before)| {
                columns([(0, f32::max as fn(f32, f32) -> f32), (1, f32::min)].map(
                    |(half, inmost)| {
                        let corners = between(&self.halves[half], high, v).iter();
                        corners
                            .map(|corner| corner.x)
                            .fold(inmost(reach[half], before[half]), inmost)
                    },
                ))
            });
            let columns = columns(reach);
            let last = rows.last().map_or(0..0, |row: &Row| row.columns.clone());
            let linked = linked.start.max(columns.start).max(last.start)
                ..linked.end.min(columns.end).min(last.end);
            rows.extend((!columns.is_empty()).then_some(Row { v, columns, linked }));
        }
        rows
    }

    fn point(&self, row: &Row, column: usize) -> Vec2 {
        Vec2::new(self.u[column], row.v)
    }

    fn join(&mut self, a: Vec2, b: Vec2) {
        self.edges.extend([[a, b], [b, a]]);
    }

    /// The edges of a row, where no cell lies above it or below it.
    fn add_row(&mut self, row: &Row, [above, below]: [&Range<usize>; 2]) {
        for column in row.columns.start + 1..row.columns.end {
            let [a, b] = [column - 1, column].map(|column| self.point(row, column));
            let is_open = |cells: &Range<usize>| column <= cells.start || column >= cells.end;
            self.edges.extend(is_open(above).then_some([a, b]));
            self.edges.extend(is_open(below).then_some([b, a]));
        }
    }

    /// One end of the band between two linked rows.
    fn add_band(&mut self, half: usize, above: &Row, below: &Row) {
        let outwards = |[high, low]: [Vec2; 2]| if half == 0 { [low, high] } else { [high, low] };
        let inner = [above, below].map(|row| self.point(row, end(&below.linked, half)));
        let outer @ [high, low] =
            [above, below].map(|row| self.point(row, end(&row.columns, half)));
        self.edges.push(outwards(inner));
        let corners = between(&self.halves[half], above.v, below.v);
        if let (Some(&first), Some(&last)) = (corners.first(), corners.last()) {
            self.join(high, first);
            self.join(low, last);
        }
        if corners.iter().all(|corner| corner.y == above.v || corner.y == below.v) {
            self.walls.insert(outwards(outer).map(key));
            if outer != inner {
                self.join(high, low);
            }
        }
    }

    /// Joins the ends of a row to the outline above it (`direction` 1) or below it (-1), short of
    /// the `next` row there.
    fn add_cap(&mut self, row: &Row, direction: f32, next: Option<&Row>) {
        let (halves, is_top) = (self.halves, direction > 0.0);
        let limit = next.map_or(direction * f32::INFINITY, |next| next.v);
        let beyond =
            |half: usize, limit: f32| between(&halves[half], row.v.max(limit), row.v.min(limit));
        let starts = [0, 1].map(|half| self.point(row, end(&row.columns, half)));
        // Greater, if a corner is on the inner side of the line from an end of the row to a target.
        let side = |half: usize, target: Vec2, corner: Vec2| {
            let turn = turn(starts[half].into(), target.into(), corner.into());
            if (half == 0) == is_top { turn.reverse() } else { turn }
        };
        let targets = [0, 1].map(|half| {
            let nearest =
                if is_top { beyond(half, limit).last() } else { beyond(half, limit).first() };
            let nearest = *nearest.filter(|corner| corner.y != limit)?;
            // The other half of the outline may hide that corner.
            let others = beyond(1 - half, nearest.y).iter().filter(|corner| corner.y != row.v);
            Some(others.fold(nearest, |target, &corner| {
                let is_nearer = starts[half].distance(corner) < starts[half].distance(target);
                let hides = side(half, target, corner).then(false.cmp(&is_nearer)).is_lt();
                if hides { corner } else { target }
            }))
        });
        for (start, target) in starts.into_iter().zip(targets) {
            target.into_iter().for_each(|target| self.join(start, target));
        }

        // The whole row is joined to the piece's tip if one end is, and no corner is in between.
        let tip = if is_top { halves[0][0] } else { halves[0][halves[0].len() - 1] };
        for (half, outwards) in [(1, 1.0), (0, -1.0)].into_iter().take(if is_top { 1 } else { 2 }) {
            let is_aside = |&corner: &Vec2| {
                corner == tip
                    || ((corner.x - starts[half].x) * outwards > 0.0
                        && side(half, tip, corner).is_lt())
            };
            if next.is_none()
                && targets[1 - half] == Some(tip)
                && beyond(half, limit).iter().all(is_aside)
            {
                self.join(starts[half], tip);
            }
        }
    }
}
