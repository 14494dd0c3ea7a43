//! The vertices and faces that a surface is cut into.

use std::collections::HashMap;

use glam::{DVec2, Vec2};

use super::region::key;
use super::sampling::{require_few, require_room};
use super::{NurbsDisplay, NurbsError};
use crate::allocation::Forecast;
use crate::geometry::Primitive;
use crate::glu::MAX_VERTICES;
use crate::glu::sweep::{self, Straight};

/// Faces are counterclockwise in the plane of u and v.
#[derive(Default)]
pub(super) struct Net {
    pub places: Vec<DVec2>,
    pub triangles: Vec<u32>,
    pub lines: Vec<u32>,
    /// The quads and the grid lines of an outline, which show no diagonals.
    pub strips: Vec<(Primitive, Vec<u32>)>,
    is_outline: bool,
    /// The high corner of the patch that is being cut, and its vertices.
    corner: Vec2,
    known: HashMap<[u32; 2], u32>,
    /// How many edges and grid points have been looked at.
    effort: f64,
    memory: Forecast,
}

impl Net {
    pub fn new(display: NurbsDisplay) -> Self {
        Self { is_outline: display != NurbsDisplay::Fill, ..Self::default() }
    }

    /// Patches share no vertices, since normals and colours may jump at a knot.
    pub fn start_patch(&mut self, high_corner: Vec2) {
        (self.corner, self.known) = (high_corner, HashMap::new());
    }

    /// Counts work that is about to be done, and refuses too much of it, or too many vertices.
    pub fn spend(&mut self, effort: f64) -> Result<(), NurbsError> {
        self.effort += effort;
        require_few((self.effort / 8.0).max(self.places.len() as f64))?;
        // The work takes about as much as a vertex for each of its steps.
        self.expect((self.places.len() as f64 + effort).min(MAX_VERTICES))
    }

    /// Refuses so many vertices in all, if they are too many or there is no memory for them.
    pub fn expect(&mut self, vertices: f64) -> Result<(), NurbsError> {
        require_room(&mut self.memory, vertices)
    }

    fn add(&mut self, place: Vec2) -> u32 {
        // On the knot itself, the next patch would be evaluated.
        let last = self.corner.as_dvec2().map(f64::next_down);
        self.places.push(place.as_dvec2().min(last));
        self.places.len() as u32 - 1
    }

    fn vertex(&mut self, place: Vec2) -> u32 {
        self.known.get(&key(place)).copied().unwrap_or_else(|| {
            let index = self.add(place);
            self.known.insert(key(place), index);
            index
        })
    }

    pub fn line(&mut self, ends: [Vec2; 2]) {
        let ends = ends.map(|end| self.vertex(end));
        self.lines.extend(ends);
    }

    pub fn triangle(&mut self, corners: [Vec2; 3]) {
        let corners @ [a, b, c] = corners.map(|corner| self.vertex(corner));
        if a != b && b != c && c != a {
            self.triangles.extend(corners);
        }
    }

    /// Its corners are in the order of a strip.
    pub fn quad(&mut self, corners: [Vec2; 4]) {
        let corners @ [a, b, c, d] = corners.map(|corner| self.vertex(corner));
        match self.is_outline {
            true => self.strips.push((Primitive::QuadStrip, corners.into())),
            false => self.triangles.extend([a, b, d, c, a, d]),
        }
    }

    pub fn fan(&mut self, hub: Vec2, rim: &[Vec2]) {
        rim.windows(2).for_each(|pair| self.triangle([hub, pair[0], pair[1]]));
    }

    /// The cells between these values of u and of v.
    pub fn grid(&mut self, u: &[f32], v: &[f32]) {
        if u.len() < 2 || v.len() < 2 {
            return;
        }
        let (first, width) = (self.places.len() as u32, u.len() as u32);
        for &v in v.iter().rev() {
            u.iter().for_each(|&u| _ = self.add(Vec2::new(u, v)));
        }
        if self.is_outline {
            let end = self.places.len() as u32;
            let rows = (first..end).step_by(u.len()).map(|start| (start..start + width).collect());
            let columns =
                (first..first + width).map(|start| (start..end).step_by(u.len()).collect());
            return self
                .strips
                .extend(rows.chain(columns).map(|line| (Primitive::LineStrip, line)));
        }
        let rows = (0..v.len() as u32 - 1).map(|row| first + row * width);
        self.triangles.extend(rows.flat_map(|start| start..start + width - 1).flat_map(|high| {
            let low = high + width;
            [high, low, high + 1, high + 1, low, low + 1]
        }));
    }

    /// Fills the strip between two paths that run side by side. The left one takes the next step
    /// if it `lags` behind the right.
    pub fn zip(
        &mut self,
        mut left: &[Vec2],
        mut right: &[Vec2],
        lags: impl Fn(Vec2, Vec2) -> bool,
    ) {
        loop {
            match (left, right) {
                (&[a, next, ..], &[b, ref rest @ ..]) if rest.is_empty() || lags(a, b) => {
                    self.triangle([b, next, a]);
                    left = &left[1..];
                }
                (&[a, ..], &[b, next, ..]) => {
                    self.triangle([a, b, next]);
                    right = &right[1..];
                }
                _ => return,
            }
        }
    }

    /// Fills a loop from its highest u (`axis` 0) or v downwards.
    pub fn sweep(&mut self, corners: &[Vec2], axis: usize) {
        // Swapping u and v is a mirroring, which turns edges and triangles about.
        let points: Vec<DVec2> =
            corners.iter().map(|corner| Vec2::new(corner[axis], corner[1 - axis]).into()).collect();
        let edge = |i: usize| [i + axis, i + 1 - axis].map(|end| end % corners.len());
        let edges: Vec<_> = (0..corners.len()).map(edge).collect();
        for mut triangle in sweep::triangulate(&points, &edges, Straight::Kept) {
            triangle.swap(0, axis);
            self.triangle(triangle.map(|corner| corners[corner]));
        }
    }
}
