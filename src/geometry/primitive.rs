//! Cuts GL's ten primitives into points, lines and triangles.

use std::ops::Range;

use crate::pipeline::{Buffers, Pipeline, ShadeModel};

gl_enum! {
    /// What `glBegin` makes of the vertices that follow.
    pub enum Primitive: "a primitive such as GL_TRIANGLES" {
        Points = POINTS,
        Lines = LINES,
        LineLoop = LINE_LOOP,
        LineStrip = LINE_STRIP,
        Triangles = TRIANGLES,
        TriangleStrip = TRIANGLE_STRIP,
        TriangleFan = TRIANGLE_FAN,
        Quads = QUADS,
        QuadStrip = QUAD_STRIP,
        Polygon = POLYGON,
    }
}

/// What a driver draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Topology {
    Points,
    Lines,
    #[default]
    Triangles,
}

/// The vertex of a quad that its diagonal leaves. GL leaves it open, and pictures show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagonal {
    First,
    Second,
}

impl Diagonal {
    /// For quads that come straight from `glBegin` or `glDrawArrays`, as on Mesa. Both halves of a
    /// flat quad must end in the vertex that colours it.
    pub fn direct(pipeline: &Pipeline) -> Self {
        if pipeline.lighting.shade_model == ShadeModel::Smooth { Self::First } else { Self::Second }
    }

    /// For lists, elements and the way through the CPU. Mesa takes the second, but under a depth
    /// test all ways must agree, or a pass with `GL_EQUAL` would miss the one before.
    pub fn indirect(pipeline: &Pipeline, buffers: Buffers) -> Self {
        if pipeline.depth.test && buffers.depth { Self::direct(pipeline) } else { Self::Second }
    }
}

/// Takes the pieces of a primitive, as the numbers of their vertices. The last vertex of a piece
/// is the one that colours it under flat shading.
pub trait Pieces {
    fn point(&mut self, vertex: u32);
    /// The stipple pattern starts again at a `first` piece.
    fn line(&mut self, vertices: [u32; 2], first: bool);
    /// `outline[i]` says whether the edge that leaves vertex `i` bounds the original polygon.
    fn triangle(&mut self, vertices: [u32; 3], outline: [bool; 3], first: bool);
}

/// Collects the pieces as indices.
pub struct Indices<'a, T, F>(pub &'a mut Vec<T>, pub F);

impl<T: Copy, F: Fn(u32) -> T> Pieces for Indices<'_, T, F> {
    #[inline]
    fn point(&mut self, vertex: u32) {
        self.0.push(self.1(vertex));
    }

    #[inline]
    fn line(&mut self, [a, b]: [u32; 2], _: bool) {
        self.0.extend_from_slice(&[self.1(a), self.1(b)]);
    }

    #[inline]
    fn triangle(&mut self, [a, b, c]: [u32; 3], _: [bool; 3], _: bool) {
        self.0.extend_from_slice(&[self.1(a), self.1(b), self.1(c)]);
    }
}

impl Primitive {
    /// The most indices of points, lines or triangles that so many vertices are cut into.
    pub(crate) fn most_indices(self, vertices: usize) -> usize {
        match self {
            Self::Points | Self::Lines | Self::Triangles => vertices,
            Self::Quads => vertices / 4 * 6,
            Self::LineLoop | Self::LineStrip => 2 * vertices,
            _ => 3 * vertices,
        }
    }

    #[inline]
    pub(crate) fn topology(self) -> Topology {
        match self {
            Self::Points => Topology::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip => Topology::Lines,
            _ => Topology::Triangles,
        }
    }

    /// Strips and fans draw all their edges.
    pub(crate) fn obeys_edge_flags(self) -> bool {
        matches!(self, Self::Triangles | Self::Quads | Self::Polygon)
    }

    /// Yields the pieces that the vertices numbered `numbers` complete. `ended` says that no
    /// vertex follows them. Leftover vertices yield nothing.
    #[inline]
    pub(crate) fn cut(self, numbers: Range<u32>, ended: bool, pieces: &mut impl Pieces) {
        const ALL: [bool; 3] = [true; 3];
        let Range { start, end } = numbers;
        let from = |least: u32| start.max(least)..end;
        match self {
            Self::Points => (start..end).for_each(|n| pieces.point(n)),
            Self::Lines => (start / 2..end / 2).for_each(|i| pieces.line([2 * i, 2 * i + 1], true)),
            Self::LineStrip | Self::LineLoop => {
                from(1).for_each(|n| pieces.line([n - 1, n], n == 1));
                if self == Self::LineLoop && ended && end > 1 {
                    pieces.line([end - 1, 0], false);
                }
            }
            Self::Triangles => {
                (start / 3..end / 3)
                    .for_each(|i| pieces.triangle([3 * i, 3 * i + 1, 3 * i + 2], ALL, true));
            }
            Self::TriangleStrip => {
                from(2).for_each(|n| pieces.triangle([n - 2 + n % 2, n - 1 - n % 2, n], ALL, true));
            }
            Self::TriangleFan => from(2).for_each(|n| pieces.triangle([0, n - 1, n], ALL, true)),
            Self::Quads => {
                for a in (start / 4..end / 4).map(|i| 4 * i) {
                    pieces.triangle([a, a + 1, a + 3], [true, false, true], true);
                    pieces.triangle([a + 1, a + 2, a + 3], [true, true, false], false);
                }
            }
            Self::QuadStrip => {
                for a in ((start / 2).max(1)..end / 2).map(|i| 2 * i - 2) {
                    pieces.triangle([a + 2, a, a + 3], [true, false, true], true);
                    pieces.triangle([a, a + 1, a + 3], [true, true, false], false);
                }
            }
            // A flat polygon takes the colour of its first vertex.
            Self::Polygon => from(2).for_each(|n| {
                pieces.triangle([n - 1, n, 0], [true, ended && n + 1 == end, n == 2], n == 2);
            }),
        }
    }
}

/// A primitive between `glBegin` and `glEnd`, whose vertices sit at the end of some store. When
/// the store fills, only the few vertices that later pieces need move on to the next one.
#[derive(Clone, Copy, Debug)]
pub struct OpenPrimitive {
    pub primitive: Primitive,
    /// Where in the store the primitive begins. Vertex 0 is always there.
    start: u32,
    /// How many stored vertices are already cut.
    done: u32,
    fans_quads: bool,
}

impl OpenPrimitive {
    /// Leaves vertex numbers the same modulo 2, 3 and 4 when a multiple of it is dropped.
    const PERIOD: usize = 12;

    #[inline]
    pub fn new(primitive: Primitive, start: usize) -> Self {
        Self { primitive, start: start as u32, done: 0, fans_quads: false }
    }

    #[inline]
    pub fn along(self, diagonal: Diagonal) -> Self {
        Self {
            fans_quads: self.primitive == Primitive::Quads && diagonal == Diagonal::First,
            ..self
        }
    }

    /// As [`Primitive::cut`].
    #[inline]
    pub fn cut(&self, numbers: Range<u32>, ended: bool, pieces: &mut impl Pieces) {
        if !self.fans_quads {
            return self.primitive.cut(numbers, ended, pieces);
        }
        for a in (numbers.start / 4..numbers.end / 4).map(|i| 4 * i) {
            pieces.triangle([a, a + 1, a + 2], [true, true, false], true);
            pieces.triangle([a, a + 2, a + 3], [false, true, true], false);
        }
    }

    #[inline]
    pub fn start(&self) -> u32 {
        self.start
    }

    /// The place of its vertex, if the primitive is one point that is not yet cut.
    #[inline(always)]
    pub fn lone_point(&self, stored: usize) -> Option<u32> {
        let is_lone = stored as u32 == self.start + 1 && self.done == 0;
        (self.primitive == Primitive::Points && is_lone).then_some(self.start)
    }

    /// Cuts what is left, in a store that now holds `stored` vertices.
    #[inline]
    pub fn finish(&self, stored: usize, pieces: &mut impl Pieces) {
        self.cut(self.done..stored as u32 - self.start, true, pieces);
    }

    /// Cuts what can be cut, and gives the places of the vertices that must start the next store.
    pub fn pause(&mut self, stored: usize, pieces: &mut impl Pieces) -> Vec<usize> {
        let start = self.start as usize;
        let count = stored - start;
        // The newest vertex waits, since it may be the one that closes a polygon.
        let ready = (count as u32).saturating_sub(1).max(self.done);
        self.cut(self.done..ready, false, pieces);
        let dropped = count.saturating_sub(5) / Self::PERIOD * Self::PERIOD;
        (self.start, self.done) = (0, ready - dropped as u32);
        (start..stored).take(1).chain(start + 1 + dropped..stored).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gl::GlEnum;

    #[test]
    fn pausing_never_changes_the_pieces() {
        for primitive in (0..10).filter_map(Primitive::from_gl) {
            for (count, capacity) in (0..90).flat_map(|count| (18..31).map(move |c| (count, c))) {
                let mut whole = Vec::new();
                primitive.cut(0..count, true, &mut Indices(&mut whole, |n| n));

                let (mut store, mut pieces) = (Vec::new(), Vec::new());
                let mut open = OpenPrimitive::new(primitive, 0);
                for vertex in 0..count {
                    if store.len() == capacity {
                        let kept =
                            open.pause(capacity, &mut Indices(&mut pieces, |n| store[n as usize]));
                        store = kept.into_iter().map(|place| store[place]).collect();
                    }
                    store.push(vertex);
                }
                open.finish(store.len(), &mut Indices(&mut pieces, |n| store[n as usize]));
                assert_eq!(pieces, whole, "{primitive:?}, {count} vertices, room for {capacity}");
            }
        }
    }
}
