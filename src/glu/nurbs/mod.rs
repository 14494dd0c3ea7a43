//! NURBS curves and trimmed surfaces.

mod sampling;
mod spline;
mod surface;

use std::cell::OnceCell;
use std::rc::Rc;

use glam::{DVec2, DVec4};

pub use sampling::{NurbsView, Sampling};
pub use spline::{Knots, Spline};

use crate::context::{Capability, Context, Error, MapKind, Primitive};
use crate::geometry::{Attribute, Mesh, MeshBuilder};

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
}

/// What is drawn of a surface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NurbsDisplay {
    /// `GLU_FILL`
    #[default]
    Fill,
    /// `GLU_OUTLINE_POLYGON`: the edges of its triangles.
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
    pub primitive: Primitive,
    pub indices: Vec<u32>,
    /// Without `GL_AUTO_NORMAL`, and with it.
    meshes: [OnceCell<Rc<Mesh>>; 2],
}

impl Nurbs {
    /// Cuts a curve into lines.
    ///
    /// # Errors
    /// [`NurbsError::VertexMap`], [`NurbsError::EmptyRange`] if the maps' ranges do not overlap,
    /// and [`NurbsError::TooFine`].
    pub fn curve(maps: Vec<NurbsMap>, sampling: Sampling) -> Result<Self, NurbsError> {
        let vertex_map = vertex_map(&maps)?;
        let [u, _] = sampling.cuts(&maps[vertex_map].1, maps.iter().map(|(_, spline)| spline))?;
        let places: Vec<DVec2> = u.places.iter().map(|&u| DVec2::new(u, 0.0)).collect();
        let indices = (0..places.len() as u32).collect();
        Ok(Self::new(maps, vertex_map, places, Primitive::LineStrip, indices))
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
        let cuts = sampling.cuts(&maps[vertex_map].1, maps.iter().map(|(_, spline)| spline))?;
        let net = if trims.is_empty() {
            surface::Net::whole(&cuts)
        } else {
            surface::Net::trimmed(&cuts, trims)?
        };
        let (primitive, indices) = match display {
            NurbsDisplay::Fill => (Primitive::Triangles, net.triangles.as_flattened().to_vec()),
            NurbsDisplay::OutlinePolygon => (Primitive::Lines, net.edges(|_| true)),
            NurbsDisplay::OutlinePatch => {
                (Primitive::Lines, net.edges(|edge| net.is_on_knot_line(edge, &cuts)))
            }
        };
        Ok(Self::new(maps, vertex_map, net.places, primitive, indices))
    }

    fn new(
        maps: Vec<NurbsMap>,
        vertex_map: usize,
        places: Vec<DVec2>,
        primitive: Primitive,
        indices: Vec<u32>,
    ) -> Self {
        Self(Rc::new(Cut {
            maps,
            vertex_map,
            places,
            primitive,
            indices,
            meshes: Default::default(),
        }))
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

    fn mesh(&self, auto_normal: bool) -> Rc<Mesh> {
        let mut builder = MeshBuilder::default();
        for index in 0..self.places.len() {
            let position =
                self.vertex(index, auto_normal, |attribute| _ = builder.given.set(attribute));
            builder.vertex(position);
        }
        builder.elements(self.primitive, self.indices.iter().copied());
        builder.keep_current_values();
        Rc::new(builder.finish())
    }
}

impl Context {
    /// Draws a curve or a surface. As with evaluators, `GL_AUTO_NORMAL` gives a surface its
    /// normals, and no current value changes.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn draw_nurbs(&mut self, nurbs: &Nurbs) -> Result<(), Error> {
        let cut = nurbs.cut();
        if self.is_recording() {
            let (nurbs, bytes) = (nurbs.clone(), 128 * cut.places.len());
            return self.record(bytes, move |context| context.draw_nurbs(&nurbs));
        }
        let auto_normal = self.is_enabled(Capability::AutoNormal)?;
        self.draw_mesh(cut.meshes[usize::from(auto_normal)].get_or_init(|| cut.mesh(auto_normal)))
    }
}
