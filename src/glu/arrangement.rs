//! Cuts the plane into triangles along closed contours, and finds how often the contours wind
//! around each triangle.

use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

use glam::DVec2;
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// The most points at which contours may cross.
const MAX_CROSSINGS: usize = 250_000;

type Triangles = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Why contours could not be cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tangle {
    TooManyCrossings,
    /// Double precision cannot tell where they cross.
    Indistinct,
}

/// A triangle, counterclockwise. Side `i` runs from corner `i` to the next.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub corners: [usize; 3],
    pub neighbours: [Option<usize>; 3],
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
    pub faces: Vec<Face>,
}

impl Arrangement {
    /// `points`, which must be finite, holds contours of these lengths one after another, and then
    /// any loose points that are to be corners too.
    pub fn new(points: &[DVec2], contour_lengths: &[usize]) -> Result<Self, Tangle> {
        // A power of two scales exactly, and brings the points into the range that spade takes.
        let largest = points.iter().fold(1e-290, |most, point| point.abs().max_element().max(most));
        let scale = f64::exp2(-largest.log2().ceil());
        let (mut distinct, mut known) = (Vec::new(), HashMap::new());
        let vertex = |point: &DVec2| {
            let [x, y] = (point * scale).to_array().map(|x| if x.abs() < 1e-40 { 0.0 } else { x });
            *known.entry([x.to_bits(), y.to_bits()]).or_insert_with(|| {
                distinct.push(Point2::new(x, y));
                distinct.len() - 1
            })
        };
        let vertex_of: Vec<usize> = points.iter().map(vertex).collect();

        let (mut edges, mut rest) = (Vec::new(), &vertex_of[..]);
        for &length in contour_lengths {
            let contour;
            (contour, rest) = rest.split_at(length);
            edges.extend((0..length).map(|i| [contour[i], contour[(i + 1) % length]]));
        }
        // spade asserts that rounding has not moved a crossing past another edge.
        let cut = catch_unwind(AssertUnwindSafe(|| triangulate(distinct, &edges)));
        let (triangles, crossings) = cut.unwrap_or(Err(Tangle::Indistinct))?;
        let points: Vec<DVec2> =
            triangles.vertices().map(|vertex| position(vertex.data())).collect();
        let faces = wound_faces(&triangles, &points, &edges);
        Ok(Self {
            points: points.into_iter().map(|point| point / scale).collect(),
            vertex_of,
            crossings,
            faces,
        })
    }

    /// The faces whose winding numbers count as inside, with only one another as neighbours.
    pub fn inside(&self, includes: impl Fn(i32) -> bool) -> Vec<Face> {
        let mut numbers = 0..;
        let renumbered: Vec<Option<usize>> =
            self.faces.iter().map(|face| includes(face.winding).then(|| numbers.next())?).collect();
        let kept = self.faces.iter().filter(|face| includes(face.winding));
        kept.map(|&face| Face { neighbours: face.neighbours.map(|next| renumbered[next?]), ..face })
            .collect()
    }
}

fn position(point: &Point2<f64>) -> DVec2 {
    DVec2::new(point.x, point.y)
}

type Crossings = Vec<[(usize, f64); 4]>;

fn triangulate(
    points: Vec<Point2<f64>>,
    edges: &[[usize; 2]],
) -> Result<(Triangles, Crossings), Tangle> {
    let mut triangles =
        Triangles::bulk_load_cdt(points, Vec::new()).map_err(|_| Tangle::Indistinct)?;
    // Edges are first cut at the points that lie on them, while all points are still exact. Two
    // that overlap then share their pieces, and never seem to cross.
    let mut seen = HashSet::new();
    let pieces: Vec<[usize; 2]> = edges
        .iter()
        .flat_map(|&edge| pieces(&triangles, edge))
        .filter(|&[from, to]| seen.insert([from.min(to), from.max(to)]))
        .collect();

    let mut crossings = Vec::new();
    for ends in pieces {
        let first_new = triangles.num_vertices();
        let [from, to] = ends.map(FixedVertexHandle::from_index);
        let path = triangles.add_constraint_and_split(from, to, |point| point);
        if triangles.num_vertices() == first_new {
            continue;
        }
        let path: HashSet<_> = path.into_iter().map(|edge| edge.as_undirected()).collect();
        for index in first_new..triangles.num_vertices() {
            let vertex = triangles.vertex(FixedVertexHandle::from_index(index));
            let mut others = vertex
                .out_edges()
                .filter(|edge| {
                    edge.is_constraint_edge() && !path.contains(&edge.fix().as_undirected())
                })
                .map(|edge| edge.to().index())
                .filter(|&other| other < index);
            let crossed = others.next().zip(others.next()).map_or(ends, <[usize; 2]>::from);
            let [[a, b], [c, d]] = [ends, crossed].map(|pair| {
                let [near, far] = pair.map(|end| {
                    position(triangles.vertex(FixedVertexHandle::from_index(end)).data())
                        .distance(position(vertex.data()))
                });
                [(pair[0], 0.5 * far / (near + far)), (pair[1], 0.5 * near / (near + far))]
            });
            crossings.push([a, b, c, d]);
        }
        if crossings.len() > MAX_CROSSINGS {
            return Err(Tangle::TooManyCrossings);
        }
    }
    Ok((triangles, crossings))
}

/// An edge, cut at each vertex that lies exactly on it.
fn pieces(triangles: &Triangles, [from, to]: [usize; 2]) -> Vec<[usize; 2]> {
    if from == to {
        return Vec::new();
    }
    let [start, end] = [from, to].map(FixedVertexHandle::from_index);
    let stops: Vec<usize> =
        spade::LineIntersectionIterator::new_from_handles(triangles, start, end)
            .filter_map(|meeting| match meeting {
                spade::Intersection::VertexIntersection(vertex) => Some(vertex.index()),
                _ => None,
            })
            .collect();
    stops.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// The faces of one region, which no contour parts, share a winding number. It is counted where
/// rounding matters least: in the middle of the largest.
fn wound_faces(triangles: &Triangles, points: &[DVec2], edges: &[[usize; 2]]) -> Vec<Face> {
    let (mut faces, mut is_open) = (Vec::new(), Vec::new());
    for face in triangles.inner_faces() {
        let sides = face.adjacent_edges();
        // spade's face 0 is the outer one.
        let neighbours = sides.map(|side| side.rev().face().index().checked_sub(1));
        faces.push(Face { corners: sides.map(|side| side.from().index()), neighbours, winding: 0 });
        is_open.push(sides.map(|side| !side.is_constraint_edge()));
    }
    let bands = Bands::new(points, edges);
    let mut is_reached = vec![false; faces.len()];
    for first in 0..faces.len() {
        if std::mem::replace(&mut is_reached[first], true) {
            continue;
        }
        let (mut region, mut visited) = (vec![first], 0);
        let (mut largest, mut middle) = (f64::NEG_INFINITY, DVec2::ZERO);
        while let Some(&face) = region.get(visited) {
            visited += 1;
            let [a, b, c] = faces[face].corners.map(|corner| points[corner]);
            if (b - a).perp_dot(c - a) > largest {
                (largest, middle) = ((b - a).perp_dot(c - a), (a + b + c) / 3.0);
            }
            let reachable = (0..3)
                .filter_map(|side| faces[face].neighbours[side].filter(|_| is_open[face][side]));
            region
                .extend(reachable.filter(|&next| !std::mem::replace(&mut is_reached[next], true)));
        }
        let winding = bands.winding(middle);
        region.into_iter().for_each(|face| faces[face].winding = winding);
    }
    faces
}

/// Edges sorted into horizontal bands, so that a ray meets few of them.
struct Bands {
    bottom: f64,
    height: f64,
    edges: Vec<Vec<[DVec2; 2]>>,
}

impl Bands {
    fn new(points: &[DVec2], edges: &[[usize; 2]]) -> Self {
        let (bottom, top) =
            points.iter().fold((1.0_f64, -1.0_f64), |(low, high), p| (low.min(p.y), high.max(p.y)));
        let ends = || edges.iter().map(|edge| edge.map(|end| points[end]));
        // As many bands as put each edge into a few of them, on average.
        let rise: f64 = ends().map(|[from, to]| (to.y - from.y).abs()).sum();
        let count =
            ((edges.len() as f64 * (top - bottom) / rise) as usize).clamp(1, edges.len().max(1));
        let mut bands =
            Self { bottom, height: (top - bottom) / count as f64, edges: vec![Vec::new(); count] };
        for [from, to] in ends() {
            let reached = bands.index(from.y.min(to.y))..=bands.index(from.y.max(to.y));
            bands.edges[reached].iter_mut().for_each(|band| band.push([from, to]));
        }
        bands
    }

    fn index(&self, y: f64) -> usize {
        (((y - self.bottom) / self.height) as usize).min(self.edges.len() - 1)
    }

    /// Counts the edges that cross the ray from `point` to the right, upwards less downwards.
    fn winding(&self, point: DVec2) -> i32 {
        let count = |&[from, to]: &[DVec2; 2]| {
            let is_left = (to - from).perp_dot(point - from) > 0.0;
            match (from.y <= point.y, to.y <= point.y) {
                (true, false) if is_left => 1,
                (false, true) if !is_left => -1,
                _ => 0,
            }
        };
        self.edges[self.index(point.y)].iter().map(count).sum()
    }
}
