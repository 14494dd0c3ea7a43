//! Cuts the plane into triangles along closed contours, and finds how often the contours wind
//! around each triangle.

use std::collections::HashMap;

use glam::DVec2;
use spade::handles::FixedVertexHandle;
use spade::{
    ConstrainedDelaunayTriangulation, Intersection, LineIntersectionIterator, Point2, Triangulation,
};

/// The most points at which contours may cross.
const MAX_CROSSINGS: usize = 250_000;
/// As parts of the largest coordinate: points that round to one multiple of `GRAIN` are one
/// vertex, and an edge that passes within `SNAP` of a vertex may be bent to meet it.
const GRAIN: f64 = 1.0 / (1_u64 << 46) as f64;
const SNAP: f64 = 16.0 * GRAIN;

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
            *known.entry([x, y].map(|x| (x / GRAIN).round() as i64)).or_insert_with(|| {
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
        let (triangles, crossings) = triangulate(distinct, &edges)?;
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

type Edge = [FixedVertexHandle; 2];
type Crossings = Vec<[(usize, f64); 4]>;

/// Adds the edges one by one. Where one meets an earlier one, both are cut, and their pieces are
/// added anew, since a rounded crossing moves them a little. spade's own splitting gives up there.
fn triangulate(
    points: Vec<Point2<f64>>,
    edges: &[[usize; 2]],
) -> Result<(Triangles, Crossings), Tangle> {
    let mut triangles =
        Triangles::bulk_load_cdt(points, Vec::new()).map_err(|_| Tangle::Indistinct)?;
    let mut waiting: Vec<Edge> =
        edges.iter().rev().map(|edge| edge.map(FixedVertexHandle::from_index)).collect();
    let (mut crossings, mut cuts) = (Vec::new(), 0);
    while let Some(edge @ [from, to]) = waiting.pop() {
        if from == to {
            continue;
        }
        let obstacle =
            LineIntersectionIterator::new_from_handles(&triangles, from, to).find_map(|met| {
                match met {
                    Intersection::EdgeIntersection(other) if other.is_constraint_edge() => {
                        Some((other.fix().as_undirected(), other.vertices().map(|end| end.fix())))
                    }
                    _ => None,
                }
            });
        let Some((handle, other)) = obstacle else {
            triangles.add_constraint(from, to);
            continue;
        };
        cuts += 1;
        if crossings.len() == MAX_CROSSINGS || cuts > 8 * MAX_CROSSINGS {
            return Err(Tangle::TooManyCrossings);
        }
        triangles.remove_constraint_edge(handle);
        let middle = match touching_end(&triangles, edge, other) {
            Some(end) => end,
            None => add_crossing(&mut triangles, edge, other, &mut crossings)?,
        };
        waiting.extend([[middle, to], [from, middle], [other[0], middle], [middle, other[1]]]);
    }
    Ok((triangles, crossings))
}

fn ends(triangles: &Triangles, edge: Edge) -> [DVec2; 2] {
    edge.map(|end| position(triangles.vertex(end).data()))
}

/// An end of one edge that all but lies on the other.
fn touching_end(triangles: &Triangles, first: Edge, second: Edge) -> Option<FixedVertexHandle> {
    let touches = |&(end, edge): &(FixedVertexHandle, Edge)| {
        let (point, [a, b]) = (position(triangles.vertex(end).data()), ends(triangles, edge));
        (b - a).perp_dot(point - a).abs() <= SNAP * a.distance(b)
            && (point - a).dot(point - b) < 0.0
    };
    let candidates =
        [(second[0], first), (second[1], first), (first[0], second), (first[1], second)];
    candidates.into_iter().find(touches).map(|(end, _)| end)
}

fn add_crossing(
    triangles: &mut Triangles,
    first: Edge,
    second: Edge,
    crossings: &mut Crossings,
) -> Result<FixedVertexHandle, Tangle> {
    let [[a, b], [c, d]] = [first, second].map(|edge| ends(triangles, edge));
    let [before, after] = [a, b].map(|end| (d - c).perp_dot(end - c).abs());
    let along_first = if before + after > 0.0 { before / (before + after) } else { 0.5 };
    let point = a + (b - a) * along_first;
    let along_second = ((point - c).dot(d - c) / c.distance_squared(d)).clamp(0.0, 1.0);

    let new = triangles.num_vertices();
    let point = spade::mitigate_underflow(Point2::new(point.x, point.y));
    let vertex = triangles.insert_with_hint(point, second[0]).map_err(|_| Tangle::Indistinct)?;
    if vertex.index() == new {
        let weighted = |[from, to]: Edge, along: f64| {
            [(from.index(), 0.5 - along / 2.0), (to.index(), along / 2.0)]
        };
        let ([a, b], [c, d]) = (weighted(first, along_first), weighted(second, along_second));
        crossings.push([a, b, c, d]);
    }
    Ok(vertex)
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
