//! Cuts regions into triangles by passing a line over them from right to left. Each vertex is
//! joined to all that it can see of those already passed, which gives the triangles that GLU gives.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use glam::DVec2;

/// The most that [`triangulate`] takes for a vertex, with its edges and triangles.
pub const BYTES_PER_VERTEX: usize = 320;

/// What becomes of three corners in a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Straight {
    /// They make a triangle with no area.
    Cut,
    /// Each is joined to a corner across the region.
    Kept,
}

/// Whether `c` is to the left of the line from `a` to `b` (greater), on it, or to its right.
pub fn turn(a: DVec2, b: DVec2, c: DVec2) -> Ordering {
    let [a, b, c] = [a, b, c].map(|DVec2 { x, y }| robust::Coord { x, y });
    robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// Less, if the line meets `a` first.
fn order(a: DVec2, b: DVec2) -> Ordering {
    (b.x, b.y).partial_cmp(&(a.x, a.y)).unwrap_or(Ordering::Equal)
}

/// Counterclockwise triangles for what lies to the left of `edges`, which must not cross. An edge
/// with a region on both sides is given in both directions.
pub fn triangulate(points: &[DVec2], edges: &[[usize; 2]], straight: Straight) -> Vec<[usize; 3]> {
    let mut vertices = edges.as_flattened().to_vec();
    vertices.sort_unstable_by(|&a, &b| order(points[a], points[b]));
    vertices.dedup_by_key(|vertex| points[*vertex]);
    let oriented = edges.iter().map(|edge| edge.map(|end| points[end])).filter_map(|[a, b]| {
        let is_forward = order(a, b).is_lt();
        (a != b).then_some((if is_forward { Edge(a, b) } else { Edge(b, a) }, is_forward))
    });
    let mut waiting: Vec<(Edge, bool)> = oriented.collect();
    waiting.sort_unstable_by(|(a, _), (b, _)| order(b.0, a.0));

    let mut sweep = Sweep { points, straight, gaps: BTreeMap::new(), triangles: Vec::new() };
    for vertex in vertices {
        let starts = std::iter::from_fn(|| waiting.pop_if(|(edge, _)| edge.0 == points[vertex]));
        sweep.pass(vertex, starts.collect());
    }
    sweep.triangles
}

/// Its ends, in the order in which the line meets them. Left and right are as seen along it.
#[derive(Clone, Copy, PartialEq)]
struct Edge(DVec2, DVec2);

impl Eq for Edge {}

impl Ord for Edge {
    /// Of two edges that the line crosses at once, the left one is greater.
    fn cmp(&self, other: &Self) -> Ordering {
        if order(self.0, other.0).is_lt() {
            return other.cmp(self).reverse();
        }
        turn(other.0, other.1, self.0).then_with(|| turn(other.0, other.1, self.1))
    }
}

impl PartialOrd for Edge {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// The passed vertices that still need triangles. All but the first are on one side.
struct Chain {
    vertices: Vec<usize>,
    side: Side,
}

/// What lies between two neighbouring edges.
#[derive(Default)]
enum Gap {
    #[default]
    Outside,
    Inside(Chain),
    /// Two gaps have met, and stay apart until the next vertex.
    Met {
        left: Chain,
        right: Chain,
    },
}

impl Gap {
    fn starting_at(vertex: usize) -> Self {
        Self::Inside(Chain { vertices: vec![vertex], side: Side::Left })
    }
}

struct Sweep<'a> {
    points: &'a [DVec2],
    straight: Straight,
    /// The edges that the line crosses, each with the gap to its left.
    gaps: BTreeMap<Edge, Gap>,
    triangles: Vec<[usize; 3]>,
}

impl Sweep<'_> {
    /// `starts` are the edges that start at the vertex, and whether a region is to their left.
    fn pass(&mut self, vertex: usize, mut starts: Vec<(Edge, bool)>) {
        let point = self.points[vertex];
        let here = Edge(point, point);
        let mut ends: Vec<_> = std::iter::from_fn(|| self.gaps.remove_entry(&here)).collect();
        ends.sort_by(|(a, _), (b, _)| turn(b.0, point, a.0));
        // An edge that only touches the vertex goes on from it.
        let touching = ends.iter().filter(|(edge, _)| edge.1 != point);
        starts.extend(
            touching.map(|(edge, gap)| (Edge(point, edge.1), !matches!(gap, Gap::Outside))),
        );
        starts.sort();

        let beside = self.gaps.range_mut(..here).next_back();
        let (beside, gap) = beside.map(|(edge, gap)| (*edge, std::mem::take(gap))).unzip();
        let gap = gap.unwrap_or_default();
        let [left, right] = match ends.pop() {
            Some((_, last)) => {
                [self.extend(last, vertex, Side::Right), self.extend(gap, vertex, Side::Left)]
            }
            None => self.divide(gap, vertex),
        };
        for (_, gap) in ends {
            match gap {
                Gap::Outside => {}
                Gap::Inside(chain) => self.close(chain, vertex),
                Gap::Met { left, right } => {
                    [left, right].into_iter().for_each(|chain| self.close(chain, vertex))
                }
            }
        }

        let leftmost = starts.last().map(|&(edge, _)| edge);
        self.gaps.extend(starts.into_iter().map(|(edge, is_inside)| {
            (edge, if is_inside { Gap::starting_at(vertex) } else { Gap::Outside })
        }));
        let right = match (leftmost, left, right) {
            (Some(edge), left, right) => {
                self.gaps.insert(edge, left);
                right
            }
            (None, Gap::Inside(left), Gap::Inside(right)) => Gap::Met { left, right },
            _ => Gap::Outside,
        };
        self.gaps.extend(beside.map(|edge| (edge, right)));
    }

    /// Adds a vertex on one side of a gap.
    fn extend(&mut self, gap: Gap, vertex: usize, side: Side) -> Gap {
        let mut chain = match gap {
            Gap::Outside => return gap,
            Gap::Inside(chain) => chain,
            Gap::Met { left, right } => {
                let (near, far) = if side == Side::Left { (left, right) } else { (right, left) };
                self.close(near, vertex);
                far
            }
        };
        if chain.side != side {
            let last = chain.vertices[chain.vertices.len() - 1];
            self.close(std::mem::replace(&mut chain, Chain { vertices: vec![last], side }), vertex);
        }
        while let [.., a, b] = chain.vertices[..] {
            let corners = corners(a, b, vertex, side);
            let [a, b, c] = corners.map(|corner| self.points[corner]);
            match turn(a, b, c) {
                Ordering::Less => break,
                Ordering::Equal if self.straight == Straight::Kept => break,
                _ => self.triangles.push(corners),
            }
            chain.vertices.pop();
        }
        chain.vertices.push(vertex);
        Gap::Inside(chain)
    }

    /// The left and right parts of a gap that has a vertex in its middle.
    fn divide(&mut self, gap: Gap, vertex: usize) -> [Gap; 2] {
        let [left, right] = match gap {
            Gap::Outside => return Default::default(),
            Gap::Met { left, right } => [left, right].map(Gap::Inside),
            Gap::Inside(chain) => {
                let new = Gap::starting_at(chain.vertices[chain.vertices.len() - 1]);
                match chain.side {
                    Side::Left => [new, Gap::Inside(chain)],
                    Side::Right => [Gap::Inside(chain), new],
                }
            }
        };
        [self.extend(left, vertex, Side::Right), self.extend(right, vertex, Side::Left)]
    }

    fn close(&mut self, Chain { vertices, side }: Chain, vertex: usize) {
        self.triangles
            .extend(vertices.windows(2).map(|pair| corners(pair[0], pair[1], vertex, side)));
    }
}

/// The triangle on a chain's edge from `a` to `b`.
fn corners(a: usize, b: usize, apex: usize, side: Side) -> [usize; 3] {
    if side == Side::Right { [a, b, apex] } else { [b, a, apex] }
}
