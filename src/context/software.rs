//! The way through the CPU, for what a core context cannot draw and for selection and feedback.

use super::submission::{Output, Submitter};
use super::{Context, Primitive, RenderMode};
use crate::geometry::{
    Clipper, Coverage, Diagonal, Expander, Format, OpenPrimitive, Rasterizer, Shaded, Shader,
    Space, Topology, aliased_point_size,
};
use crate::pipeline::{PolygonMode, ShadeModel};

/// The most vertices that wait for their primitive's end.
const MAX_WAITING: usize = 1024;

/// How the current state has each kind of primitive drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Route {
    /// The format of what goes to the shaders as it is.
    pub format: Format,
    pub has_extras: bool,
    pub uses_normals: bool,
    pub is_probed: bool,
    /// Whether a vertex needs more than a place in the batch.
    pub checks_vertices: bool,
    direct_diagonal: Diagonal,
    indirect_diagonal: Diagonal,
    /// A bit for each [`Topology`].
    software: u8,
}

impl Route {
    #[inline]
    pub fn diagonal(&self, is_direct: bool) -> Diagonal {
        if is_direct { self.direct_diagonal } else { self.indirect_diagonal }
    }

    #[inline]
    pub fn is_software(&self, topology: Topology) -> bool {
        self.software >> topology as u8 & 1 != 0
    }
}

#[derive(Debug, Default)]
pub(super) struct Software {
    shader: Shader,
    open: Option<OpenPrimitive>,
    vertices: Vec<Shaded>,
    stipple_count: u32,
}

impl Context {
    #[cold]
    pub(super) fn plan_route(&self) -> Route {
        let pipeline = &self.pipeline;
        let (points, lines, polygons) = (&pipeline.points, &pipeline.lines, &pipeline.polygons);
        let multisampled = pipeline.multisamples(self.buffers);
        let point_size = points.clamp(points.size);
        let is_culled = |side| polygons.cull && polygons.cull_face.sides().contains(&side);
        let needs_software = [
            points.smooth
                || multisampled
                || points.is_attenuated()
                || aliased_point_size(point_size) > self.limits.point_size,
            lines.stipple
                || (lines.smooth && !multisampled)
                || pipeline.line_width(multisampled) > self.limits.line_width.max(1.0),
            (0..2).any(|side| polygons.modes[side] != PolygonMode::Fill && !is_culled(side)),
        ];
        let is_flat = pipeline.lighting.shade_model == ShadeModel::Flat;
        let always = self.render_mode != RenderMode::Render
            || self.buffers.indexed
            || (is_flat && !self.limits.flat_shading);
        let format = Format::new(pipeline, Space::Object, Coverage::None);
        Route {
            format,
            has_extras: format.extras() > 0,
            uses_normals: pipeline.uses_normals(),
            is_probed: self.observed.is_probed(),
            checks_vertices: format.extras() > 0 || self.observed.is_probed(),
            direct_diagonal: Diagonal::direct(pipeline),
            indirect_diagonal: Diagonal::indirect(pipeline, self.buffers),
            software: (0..3).map(|bit| u8::from(needs_software[bit] || always) << bit).sum(),
        }
    }

    #[inline(never)]
    pub(super) fn begin_software(&mut self, primitive: Primitive) {
        if self.route().is_probed {
            self.probe_begin(primitive);
        }
        let every_unit = self.render_mode == RenderMode::Feedback;
        self.software.shader =
            Shader::new(&self.pipeline, self.modelview(), self.buffers.indexed, every_unit);
        // Only filled quads show their diagonal. Outlines and feedback keep Mesa's order of edges.
        let fills = self.render_mode == RenderMode::Render
            && self.pipeline.polygons.modes.contains(&PolygonMode::Fill);
        let diagonal = if fills { self.route().indirect_diagonal } else { Diagonal::Second };
        self.software.open = Some(OpenPrimitive::new(primitive, 0).along(diagonal));
        self.software.vertices.clear();
        self.stream.forget_object();
    }

    #[inline(never)]
    pub(super) fn software_vertex(&mut self, position: [f32; 4]) {
        if self.route().is_probed {
            self.probe_vertex(position);
        }
        if let Some(mut open) =
            self.software.open.filter(|_| self.software.vertices.len() == MAX_WAITING)
        {
            let mut kept = Vec::new();
            self.with_clipper(open.primitive, |clipper| {
                kept.extend(
                    open.pause(MAX_WAITING, clipper)
                        .into_iter()
                        .map(|place| clipper.vertices[place]),
                );
            });
            self.software.vertices.splice(.., kept);
            self.software.open = Some(open);
        }
        let shaded =
            self.software.shader.shade(&self.pipeline, &self.materials, position, &self.current);
        self.software.vertices.push(shaded);
    }

    #[inline(never)]
    pub(super) fn end_software(&mut self) {
        if let Some(open) = self.software.open.take() {
            self.with_clipper(open.primitive, |clipper| {
                open.finish(clipper.vertices.len(), clipper)
            });
        }
    }

    fn with_clipper(&mut self, primitive: Primitive, cut: impl FnOnce(&mut Clipper)) {
        let (pipeline, vertices) = (&self.pipeline, &self.software.vertices);
        let run = |rasterizer: &mut dyn Rasterizer| {
            cut(&mut Clipper { pipeline, primitive, vertices, rasterizer })
        };
        match self.render_mode {
            RenderMode::Select => run(&mut self.selection.rasterizer(&pipeline.viewport)),
            RenderMode::Feedback => {
                run(&mut self.feedback.rasterizer(&pipeline.viewport, self.buffers.indexed))
            }
            RenderMode::Render => {
                let submitter =
                    Submitter { pipeline, textures: &self.textures, device: &mut self.device };
                run(&mut Expander {
                    pipeline,
                    output: &mut Output { batch: &mut self.batch, submitter },
                    format: Format::new(pipeline, Space::Clip, Coverage::None),
                    driver_line_width: self.limits.line_width,
                    multisampled: pipeline.multisamples(self.buffers),
                    stipple_count: &mut self.software.stipple_count,
                });
            }
        }
    }
}
