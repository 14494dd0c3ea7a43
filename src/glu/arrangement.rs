//! Cuts the plane into triangles along closed contours, and finds how often the contours wind
//! around each triangle.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use glam::DVec2;
use spade::handles::{FixedUndirectedEdgeHandle, FixedVertexHandle};
use spade::{
    CdtEdge, ConstrainedDelaunayTriangulation, Intersection, LineIntersectionIterator, Point2,
    PositionInTriangulation, Triangulation,
};

use super::crossings;
use crate::allocation::{self, Forecast};
use crate::error::Error;

/// The most points at which contours may cross.
const MAX_CROSSINGS: usize = 250_000;
/// The most triangles that all vertices and edges together may disturb while they are added.
const MAX_STEPS: usize = 20_000_000;
/// The most that a vertex takes in the triangulation and its tables, while they grow.
const BYTES_TO_CUT: usize = 512;
/// As parts of the largest coordinate: points that round to one multiple of `GRAIN` are one
/// vertex, and an edge that passes within `SNAP` of a vertex may be bent to meet it.
const GRAIN: f64 = 1.0 / (1_u64 << 46) as f64;
const SNAP: f64 = 16.0 * GRAIN;

/// Around all scaled points, so that none is ever outside the triangles, or in one line with all
/// the others. Both would be slow.
const FRAME: [DVec2; 3] = [DVec2::new(-4.0, -2.0), DVec2::new(4.0, -2.0), DVec2::new(0.0, 6.0)];

type Vertex = FixedVertexHandle;
type Edge = [Vertex; 2];

/// Why the plane was not cut.
#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    /// The contours would take unreasonable time or memory.
    TooTangled,
    OutOfMemory,
}

impl From<Error> for Refusal {
    fn from(_: Error) -> Self {
        Self::OutOfMemory
    }
}

/// A triangle, counterclockwise. Side `i` runs from corner `i` to the next.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub corners: [usize; 3],
    pub neighbours: [Option<usize>; 3],
    /// Which sides a contour runs along.
    pub is_contour: [bool; 3],
    pub winding: i32,
}

/// Vertices are numbered: first the distinct given points, then the crossings.
#[derive(Debug)]
pub struct Arrangement {
    pub points: Vec<DVec2>,
    /// The vertex of each given point.
    pub vertex_of: Vec<usize>,
    /// For each crossing, the earlier vertices at the ends of its two edges, with their weights.
    pub crossings: Vec<[(usize, f64); 4]>,
    /// Those that the contours wind around.
    pub faces: Vec<Face>,
}

impl Arrangement {
    /// `points`, which must be finite, holds contours of these lengths one after another.
    pub fn new(points: &[DVec2], contour_lengths: &[usize]) -> Result<Self, Refusal> {
        let mut cutter = Cutter::default();
        cutter.memory.reach(points.len() * BYTES_TO_CUT)?;
        // A power of two scales exactly, and brings the points into the range that spade takes.
        let largest = points.iter().fold(1e-290, |most, point| point.abs().max_element().max(most));
        let scale = f64::exp2(-largest.log2().ceil());
        let (mut distinct, mut known) = (Vec::new(), HashMap::new());
        let vertex = |&point: &DVec2| {
            *known.entry((point * scale / GRAIN).round().as_i64vec2()).or_insert_with(|| {
                distinct.push(point * scale);
                distinct.len() - 1
            })
        };
        let vertex_of: Vec<usize> = points.iter().map(vertex).collect();

        let edges = || contour_edges(&vertex_of, contour_lengths);
        let segments = Vec::from_iter(edges().map(|edge| edge.map(|end| distinct[end])));
        if crossings::exceed(&segments, MAX_CROSSINGS)? {
            return Err(Refusal::TooTangled);
        }
        drop((segments, known));
        let handles = cutter.load(&distinct)?;
        edges().try_for_each(|edge| cutter.add(edge.map(|end| handles[end])))?;
        // There are two faces to a vertex, each with its new number and a copy if it is inside.
        allocation::check(cutter.triangles.num_vertices() * (128 + 2 * 2 * size_of::<Face>()))?;

        // The frame gets no numbers, since no contour winds around a face that touches it.
        let crossings =
            (FRAME.len() + handles.len()..cutter.triangles.num_vertices()).map(Vertex::from_index);
        let handles: Vec<Vertex> = handles.into_iter().chain(crossings).collect();
        let mut numbers = vec![0; cutter.triangles.num_vertices()];
        handles.iter().enumerate().for_each(|(number, handle)| numbers[handle.index()] = number);
        let mut faces = cutter.faces();
        faces.iter_mut().for_each(|face| face.corners = face.corners.map(|corner| numbers[corner]));
        let numbered = |ends: &[(usize, f64); 4]| ends.map(|(end, weight)| (numbers[end], weight));
        let all = Self {
            points: handles.iter().map(|&vertex| cutter.position(vertex) / scale).collect(),
            vertex_of,
            crossings: cutter.crossings.iter().map(numbered).collect(),
            faces,
        };
        Ok(Self { faces: all.inside(|winding| winding != 0), ..all })
    }

    /// The faces whose winding numbers count as inside, with only one another as neighbours.
    pub fn inside(&self, includes: impl Fn(i32) -> bool) -> Vec<Face> {
        let mut numbers = 0..;
        let renumbered: Vec<Option<usize>> =
            self.faces.iter().map(|face| includes(face.winding).then(|| numbers.next())?).collect();
        let kept = self.faces.iter().filter(|face| includes(face.winding));
        let mut faces = Vec::with_capacity(numbers.start);
        faces.extend(kept.map(|&face| Face {
            neighbours: face.neighbours.map(|next| renumbered[next?]),
            ..face
        }));
        faces
    }
}

/// The edges of contours of these lengths, whose corners come one after another.
fn contour_edges(mut corners: &[usize], lengths: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    lengths.iter().flat_map(move |&length| {
        let contour;
        (contour, corners) = corners.split_at(length);
        (0..length).map(move |i| [contour[i], contour[(i + 1) % length]])
    })
}

fn to_spade(point: DVec2) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(point.x, point.y))
}

/// Orders points so that near ones follow one another, by halving them across their longer side.
fn gather(order: &mut [usize], points: &[DVec2]) {
    if order.len() > 2 {
        let [low, high] = [DVec2::min, DVec2::max]
            .map(|pick| order.iter().map(|&index| points[index]).fold(points[order[0]], pick));
        let (axis, middle) = ((high - low).max_position(), order.len() / 2);
        order.select_nth_unstable_by(middle, |&a, &b| points[a][axis].total_cmp(&points[b][axis]));
        let (first, second) = order.split_at_mut(middle);
        gather(first, points);
        gather(second, points);
    }
}

/// What an edge meets first.
enum Obstacle {
    Vertex(Vertex),
    Edge(FixedUndirectedEdgeHandle),
}

/// Adds edges to a triangulation. Where one meets an earlier one, both are cut, and their pieces
/// are added anew, since a rounded crossing moves them a little. spade's own splitting of edges
/// gives up there.
#[derive(Default)]
struct Cutter {
    triangles: ConstrainedDelaunayTriangulation<Point2<f64>>,
    /// How many more contours run from the first vertex to the second than back.
    traffic: HashMap<Edge, i32>,
    /// Pieces that have yet to be added, each with its traffic.
    waiting: Vec<(Edge, i32)>,
    crossings: Vec<[(usize, f64); 4]>,
    steps: usize,
    memory: Forecast,
}

impl Cutter {
    fn position(&self, vertex: Vertex) -> DVec2 {
        <[f64; 2]>::from(*self.triangles.vertex(vertex).data()).into()
    }

    /// Adds distinct points, and gives their vertices. They go in as ever denser samples, each
    /// from neighbour to neighbour, so that each disturbs few triangles whatever their layout.
    fn load(&mut self, points: &[DVec2]) -> Result<Vec<Vertex>, Refusal> {
        for corner in FRAME {
            self.triangles.insert(to_spade(corner)).map_err(|_| Refusal::TooTangled)?;
        }
        let mut order: Vec<usize> = (0..points.len()).collect();
        gather(&mut order, points);
        // The sort is stable, and half of the points come in the last round.
        order.sort_by_cached_key(|&index| {
            Reverse(FixedState::default().hash_one(index).leading_zeros())
        });
        let mut handles = vec![Vertex::from_index(0); points.len()];
        for index in order {
            let vertex =
                self.triangles.insert(to_spade(points[index])).map_err(|_| Refusal::TooTangled)?;
            handles[index] = vertex;
            self.steps += self.triangles.vertex(vertex).out_edges().count();
            if self.steps > MAX_STEPS {
                return Err(Refusal::TooTangled);
            }
        }
        Ok(handles)
    }

    fn add(&mut self, edge: Edge) -> Result<(), Refusal> {
        self.waiting.push((edge, 1));
        while let Some((edge @ [from, to], traffic)) = self.waiting.pop() {
            if self.crossings.len() > MAX_CROSSINGS || self.steps > MAX_STEPS {
                return Err(Refusal::TooTangled);
            }
            if from == to {
                continue;
            }
            match self.obstacle(edge) {
                Some(Obstacle::Vertex(middle)) => self.wait_in_two(edge, traffic, middle),
                Some(Obstacle::Edge(handle)) => {
                    let (other, other_traffic) = self.remove(handle);
                    let middle = self
                        .touching_end(edge, other)
                        .map_or_else(|| self.cross(edge, other), Ok)?;
                    self.wait_in_two(edge, traffic, middle);
                    self.wait_in_two(other, other_traffic, middle);
                }
                None => {
                    self.triangles.add_constraint(from, to);
                    *self.traffic.entry([from, to]).or_default() += traffic;
                    *self.traffic.entry([to, from]).or_default() -= traffic;
                }
            }
        }
        Ok(())
    }

    fn obstacle(&mut self, edge @ [from, to]: Edge) -> Option<Obstacle> {
        let met = LineIntersectionIterator::new_from_handles(&self.triangles, from, to);
        met.inspect(|_| self.steps += 1).find_map(|met| match met {
            Intersection::VertexIntersection(vertex) if !edge.contains(&vertex.fix()) => {
                Some(Obstacle::Vertex(vertex.fix()))
            }
            Intersection::EdgeIntersection(other) if other.is_constraint_edge() => {
                Some(Obstacle::Edge(other.fix().as_undirected()))
            }
            _ => None,
        })
    }

    fn wait_in_two(&mut self, [from, to]: Edge, traffic: i32, middle: Vertex) {
        self.waiting.extend([([middle, to], traffic), ([from, middle], traffic)]);
    }

    fn remove(&mut self, handle: FixedUndirectedEdgeHandle) -> (Edge, i32) {
        let edge @ [from, to] =
            self.triangles.undirected_edge(handle).vertices().map(|end| end.fix());
        self.triangles.remove_constraint_edge(handle);
        self.traffic.remove(&[to, from]);
        (edge, self.traffic.remove(&edge).unwrap_or(0))
    }

    /// An end of one edge that all but lies on the other.
    fn touching_end(&self, first: Edge, second: Edge) -> Option<Vertex> {
        let touches = |&(end, edge): &(Vertex, Edge)| {
            let [point, a, b] = [end, edge[0], edge[1]].map(|vertex| self.position(vertex));
            (b - a).perp_dot(point - a).abs() <= SNAP * a.distance(b)
                && (point - a).dot(point - b) < 0.0
        };
        let candidates =
            [(second[0], first), (second[1], first), (first[0], second), (first[1], second)];
        candidates.into_iter().find(touches).map(|(end, _)| end)
    }

    /// The vertex where two edges cross.
    fn cross(&mut self, first: Edge, second: Edge) -> Result<Vertex, Refusal> {
        let [[a, b], [c, d]] = [first, second].map(|edge| edge.map(|end| self.position(end)));
        let [before, after] = [a, b].map(|end| (d - c).perp_dot(end - c).abs());
        let along_first = if before + after > 0.0 { before / (before + after) } else { 0.5 };
        let point = a + (b - a) * along_first;
        let along_second = ((point - c).dot(d - c) / c.distance_squared(d)).clamp(0.0, 1.0);

        let third = match self.triangles.locate_with_hint(to_spade(point), second[0]) {
            PositionInTriangulation::OnVertex(vertex) => return Ok(vertex),
            PositionInTriangulation::OnEdge(edge)
                if self.triangles.is_constraint_edge(edge.as_undirected()) =>
            {
                Some(self.remove(edge.as_undirected()))
            }
            _ => None,
        };
        self.waiting.extend(third);
        self.memory.reach(self.triangles.num_vertices() * BYTES_TO_CUT)?;
        let weighted = |[from, to]: Edge, along: f64| {
            [(from.index(), 0.5 - along / 2.0), (to.index(), along / 2.0)]
        };
        let ([a, b], [c, d]) = (weighted(first, along_first), weighted(second, along_second));
        self.crossings.push([a, b, c, d]);
        self.triangles.insert_with_hint(to_spade(point), second[0]).map_err(|_| Refusal::TooTangled)
    }

    /// Spreads winding numbers from the outside in: each contour adds one to what is on its left.
    fn faces(&self) -> Vec<Face> {
        // spade's face 0 is the outer one.
        let face = |sides: [spade::handles::DirectedEdgeHandle<_, _, CdtEdge<()>, _>; 3]| Face {
            corners: sides.map(|side| side.from().index()),
            neighbours: sides.map(|side| side.rev().face().index().checked_sub(1)),
            is_contour: sides.map(|side| side.is_constraint_edge()),
            winding: 0,
        };
        let mut faces: Vec<Face> =
            self.triangles.inner_faces().map(|inner| face(inner.adjacent_edges())).collect();
        let traffic = |face: &Face, side: usize| {
            let edge = [face.corners[side], face.corners[(side + 1) % 3]].map(Vertex::from_index);
            self.traffic.get(&edge).copied().unwrap_or(0)
        };
        let outermost = faces.iter().enumerate().find_map(|(index, face)| {
            Some((index, traffic(face, face.neighbours.iter().position(Option::is_none)?)))
        });
        let (mut waiting, mut is_reached) = (Vec::from_iter(outermost), vec![false; faces.len()]);
        while let Some((index, winding)) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[index], true) {
                let face = &mut faces[index];
                face.winding = winding;
                waiting.extend((0..3).filter_map(|side| {
                    Some((face.neighbours[side]?, winding - traffic(face, side)))
                }));
            }
        }
        faces
    }
}
