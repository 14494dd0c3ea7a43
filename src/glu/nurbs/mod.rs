//! NURBS curves and trimmed surfaces.

mod fringe;
mod net;
mod piece;
mod region;
mod sampling;
mod spline;
mod surface;
mod trim;

use std::cell::OnceCell;
use std::rc::Rc;

use glam::{DVec2, DVec4, Vec2};

pub use sampling::{NurbsView, Sampling};
pub use spline::{Knots, Spline};

use crate::allocation::{self, Forecast, held};
use crate::context::{Capability, Context, Error, MapKind, PolygonMode, Primitive};
use crate::geometry::{Attribute, Mesh, MeshBuilder, Vertex};

/// What is wrong with a curve or a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its message")]
pub enum NurbsError {
    #[error("the order must be from 1 to 24")]
    Order,
    #[error("there must be at least twice as many knots as the order")]
    TooFewKnots,
    #[error("the knots leave no range to draw")]
    EmptyRange,
    #[error("the knots decrease, or one is not finite")]
    DecreasingKnots,
    #[error("a knot is repeated more often than the order")]
    Multiplicity,
    #[error("there are fewer control points than the knots need")]
    TooFewPoints,
    #[error("exactly one map must give the vertices")]
    VertexMap,
    #[error("the pieces of a trim loop do not join")]
    UnconnectedTrim,
    #[error("trim loops cross")]
    CrossingTrim,
    #[error("an outer trim loop must run counterclockwise, and a hole clockwise")]
    MisorientedTrim,
    #[error("the tolerance cuts the shape into more than two million vertices")]
    TooFine,
    #[error("there is not enough memory for the shape")]
    OutOfMemory,
}

/// What is drawn of a surface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NurbsDisplay {
    /// `GLU_FILL`
    #[default]
    Fill,
    /// `GLU_OUTLINE_POLYGON`: the edges of its triangles and grid cells.
    OutlinePolygon,
    /// `GLU_OUTLINE_PATCH`: its knot lines and trim curves.
    OutlinePatch,
}

/// A spline, and what its values are: positions, normals, colours or texture coordinates.
pub type NurbsMap = (MapKind, Spline);

/// A curve or a surface, cut into lines or triangles. [`Context::draw_nurbs`] draws it.
#[derive(Clone, Debug)]
pub struct Nurbs(Rc<Cut>);

#[derive(Debug)]
pub(crate) struct Cut {
    maps: Vec<NurbsMap>,
    /// Which of them gives the vertices.
    vertex_map: usize,
    /// The u and v of each vertex.
    places: Vec<DVec2>,
    pub parts: Vec<(Primitive, Vec<u32>)>,
    /// How a surface's faces are drawn, whatever the context says.
    mode: Option<PolygonMode>,
    /// Without `GL_AUTO_NORMAL`, and with it.
    meshes: [OnceCell<Rc<Mesh>>; 2],
}

impl Nurbs {
    /// Cuts a curve into lines.
    ///
    /// # Errors
    /// [`NurbsError::VertexMap`], [`NurbsError::EmptyRange`] if the maps' ranges do not overlap,
    /// [`NurbsError::TooFine`] and [`NurbsError::OutOfMemory`].
    pub fn curve(maps: Vec<NurbsMap>, sampling: Sampling) -> Result<Self, NurbsError> {
        let vertex_map = vertex_map(&maps)?;
        let (shape, [breaks, _]) = (&maps[vertex_map].1, sampling::shared_breaks(&maps)?);
        let (mut places, mut parts, mut memory) = (Vec::new(), Vec::new(), Forecast::default());
        for span in breaks.windows(2) {
            let steps = sampling.steps(shape, [Vec2::new(span[0], 0.0), Vec2::new(span[1], 1.0)]);
            let count = f64::from((span[1] - span[0]) / steps.sides[0].x).floor() + 1.0;
            sampling::require_room(&mut memory, places.len() as f64 + count)?;
            // Each span is a strip of its own, so a stipple starts anew, as in GLU.
            let (first, start, end) = (places.len() as u32, f64::from(span[0]), f64::from(span[1]));
            let along =
                |i: u32| (start + (end - start) * f64::from(i) / count).min(end.next_down());
            places.extend((0..=count as u32).map(|i| DVec2::new(along(i), 0.0)));
            parts.push((Primitive::LineStrip, (first..places.len() as u32).collect()));
        }
        Ok(Self::new(maps, vertex_map, places, parts, None))
    }

    /// Cuts a surface into triangles, or lines. Each of `trims` is a closed loop of curves in the
    /// plane of u and v, and what lies to their left is kept.
    ///
    /// # Errors
    /// As [`Self::curve`], and for trim loops that are open, cross or run the wrong way.
    pub fn surface(
        maps: Vec<NurbsMap>,
        trims: &[Vec<Spline>],
        sampling: Sampling,
        display: NurbsDisplay,
    ) -> Result<Self, NurbsError> {
        let vertex_map = vertex_map(&maps)?;
        let breaks = sampling::shared_breaks(&maps)?;
        let net = surface::cut(&maps[vertex_map].1, &breaks, trims, sampling, display)?;
        let mode =
            if display == NurbsDisplay::Fill { PolygonMode::Fill } else { PolygonMode::Line };
        let parts = [(Primitive::Triangles, net.triangles), (Primitive::Lines, net.lines)];
        let parts = parts.into_iter().filter(|part| !part.1.is_empty()).chain(net.strips).collect();
        Ok(Self::new(maps, vertex_map, net.places, parts, Some(mode)))
    }

    fn new(
        maps: Vec<NurbsMap>,
        vertex_map: usize,
        places: Vec<DVec2>,
        parts: Vec<(Primitive, Vec<u32>)>,
        mode: Option<PolygonMode>,
    ) -> Self {
        Self(Rc::new(Cut { maps, vertex_map, places, parts, mode, meshes: Default::default() }))
    }

    pub(crate) fn cut(&self) -> &Cut {
        &self.0
    }
}

pub(crate) fn gives_vertices(kind: MapKind) -> bool {
    matches!(kind, MapKind::Vertex3 | MapKind::Vertex4)
}

fn vertex_map(maps: &[NurbsMap]) -> Result<usize, NurbsError> {
    let mut found = (0..maps.len()).filter(|&index| gives_vertices(maps[index].0));
    found.next().filter(|_| found.next().is_none()).ok_or(NurbsError::VertexMap)
}

impl Cut {
    /// Gives a vertex's attributes to `take`, and returns its position. With `auto_normal`, a
    /// surface's own normal takes the place of a map's.
    pub fn vertex(
        &self,
        index: usize,
        auto_normal: bool,
        mut take: impl FnMut(Attribute),
    ) -> [f32; 4] {
        let (place, shape) = (self.places[index], &self.maps[self.vertex_map].1);
        let auto_normal = auto_normal && shape.is_surface();
        let single = |value: DVec4| value.as_vec4().to_array();
        for (kind, spline) in self.maps.iter().filter(|(kind, _)| !gives_vertices(*kind)) {
            let value @ [x, y, z, _] = single(spline.at(place));
            match kind {
                MapKind::Color => take(Attribute::Color(value)),
                MapKind::Index => take(Attribute::Index(x)),
                MapKind::Normal if auto_normal => {}
                MapKind::Normal => take(Attribute::Normal([x, y, z])),
                _ => take(Attribute::TexCoord(0, value)),
            }
        }
        if auto_normal {
            take(Attribute::Normal(shape.normal(place).as_vec3().into()));
        }
        single(shape.at(place))
    }

    pub fn has_map(&self, kind: MapKind) -> bool {
        self.maps.iter().any(|map| map.0 == kind)
    }

    /// The most that one of its meshes takes.
    fn mesh_bytes(&self) -> usize {
        let part = |(primitive, indices): &(Primitive, Vec<u32>)| {
            64 + size_of::<u32>() * (indices.len() + primitive.most_indices(indices.len()))
        };
        let vertices = self.places.len() * (size_of::<Vertex>() + size_of::<[f32; 4]>());
        size_of::<Mesh>() + vertices + self.parts.iter().map(part).sum::<usize>()
    }

    /// What it takes once it has been drawn.
    fn bytes(&self) -> usize {
        let maps = self.maps.iter().map(|(_, spline)| spline.bytes());
        let parts = self.parts.iter().map(|(_, indices)| held(indices));
        held(&self.places)
            + held(&self.parts)
            + maps.chain(parts).sum::<usize>()
            + self.mesh_bytes()
    }

    fn mesh(&self, auto_normal: bool) -> Result<&Rc<Mesh>, Error> {
        let cell = &self.meshes[usize::from(auto_normal)];
        if cell.get().is_none() {
            // Its vectors may double as they grow.
            allocation::check_kept(2 * self.mesh_bytes())?;
        }
        Ok(cell.get_or_init(|| self.build_mesh(auto_normal)))
    }

    fn build_mesh(&self, auto_normal: bool) -> Rc<Mesh> {
        let mut builder = MeshBuilder::default();
        for index in 0..self.places.len() {
            let position =
                self.vertex(index, auto_normal, |attribute| _ = builder.given.set(attribute));
            builder.vertex(position);
        }
        for (primitive, indices) in &self.parts {
            builder.elements(*primitive, indices.iter().copied());
        }
        builder.keep_current_values();
        Rc::new(builder.finish_compact())
    }
}

impl Context {
    /// Draws a curve or a surface. As with evaluators, `GL_AUTO_NORMAL` gives a surface its
    /// normals, and no current value changes. As in GLU, the polygon mode has no say.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_nurbs(&mut self, nurbs: &Nurbs) -> Result<(), Error> {
        let cut = nurbs.cut();
        if self.is_recording() {
            let (nurbs, bytes) = (nurbs.clone(), cut.bytes());
            return self.record(bytes, move |context| context.draw_nurbs(&nurbs));
        }
        let auto_normal = self.is_enabled(Capability::AutoNormal)?;
        let mesh = cut.mesh(auto_normal)?;
        match cut.mode {
            Some(mode) => self.with_polygon_mode(mode, |context| context.draw_mesh(mesh)),
            None => self.draw_mesh(mesh),
        }
    }
}
