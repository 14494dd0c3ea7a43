//! Copies of what is drawn, for whoever explains it.
//!
//! A probe sends vertices down the checked path, so the fast paths need not ask for it. What goes
//! to the device is the same with and without one.

use std::any::Any;
use std::rc::Rc;

use glam::Mat4;

use super::{Context, Error, MatrixMode, Primitive, RenderMode};
use crate::geometry::{Attributes, Mesh, MeshBuilder};
use crate::pipeline::{Incomplete, MAX_TEXTURE_UNITS, Material, Pipeline, Rect};

/// The room that a draw takes beside its vertices.
const ROOM_OF_A_DRAW: usize = 16;

/// One `glBegin` block, array draw or mesh, with the state that it met.
#[derive(Clone, Debug)]
pub(crate) struct Draw {
    pub pipeline: Rc<Pipeline>,
    pub modelview: Mat4,
    pub materials: [Material; 2],
    /// Supplies what the mesh does not carry.
    pub current: Attributes,
    /// The name and the fault of the first enabled texture that lacks some of its images.
    pub incomplete_texture: Option<(u32, Incomplete)>,
    pub is_textured: bool,
    /// Lacks vertices where the probe had no room for them.
    pub mesh: Rc<Mesh>,
    pub vertex_count: usize,
}

#[derive(Default)]
struct Probe {
    draws: Vec<Draw>,
    /// The vertices of the last draw, while more may come.
    open: Option<MeshBuilder>,
    pipeline: Option<Rc<Pipeline>>,
    room: usize,
    /// Whether draws go on being kept, without their vertices, once there is no room.
    keeps_every_draw: bool,
}

impl Probe {
    fn close(&mut self) {
        if let (Some(mut builder), Some(draw)) = (self.open.take(), self.draws.last_mut()) {
            builder.end();
            draw.mesh = Rc::new(builder.finish());
        }
    }
}

/// What is counted at all times, since it happens only a few times a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    pub color_clears: u64,
    pub depth_clears: u64,
    pub swaps: u64,
    /// Whether bitmaps or pixels have been drawn since the probe was set.
    pub drew_pixels: bool,
    pub cleared_to: [f32; 4],
}

/// The numbers of a draw, in the order in which they come.
#[cfg_attr(not(feature = "window"), allow(dead_code, reason = "only the host listens"))]
pub(crate) enum Drawn<'a> {
    View { modelview: &'a Mat4, projection: &'a Mat4, viewport: [i32; 4] },
    Vertex { position: [f32; 4], color: [f32; 4] },
    Mesh { elements: usize },
}

/// What a context holds for its observer.
#[derive(Default)]
pub(crate) struct Observed {
    probe: Option<Box<Probe>>,
    /// Hears of every draw, with or without a probe. It must make no GL call.
    pub listener: Option<fn(Drawn)>,
    pub tally: Tally,
    /// The latest error of a command in a display list, which no call returns.
    pub list_error: Option<Error>,
    /// Why GLU refused the last call, if the program has no callback to hear of it.
    pub glu_error: Option<String>,
    /// Whatever the observer knows of this context.
    pub notes: Option<Box<dyn Any>>,
}

impl Observed {
    pub(super) fn is_probed(&self) -> bool {
        self.listener.is_some() || self.keeps_draws()
    }

    fn keeps_draws(&self) -> bool {
        self.probe.as_ref().is_some_and(|probe| probe.room > 0 || probe.keeps_every_draw)
    }
}

impl Context {
    /// Copies draws from now on, up to about `room` vertices.
    pub(crate) fn start_probe(&mut self, room: usize, keeps_every_draw: bool) {
        self.observed.probe = Some(Box::new(Probe { room, keeps_every_draw, ..Probe::default() }));
        self.observed.tally.drew_pixels = false;
        self.stream.forget_route();
    }

    pub(crate) fn stop_probe(&mut self) {
        if self.observed.probe.take().is_some() {
            self.stream.forget_route();
        }
    }

    /// The room that is left. While there is some, nothing has been missed.
    pub(crate) fn probe_room(&self) -> usize {
        self.observed.probe.as_ref().map_or(0, |probe| probe.room)
    }

    pub(crate) fn limit_probe(&mut self, room: usize) {
        if let Some(probe) = &mut self.observed.probe {
            probe.room = probe.room.min(room);
        }
    }

    /// The draws since the last time. None are given inside a primitive.
    pub(crate) fn take_draws(&mut self) -> Vec<Draw> {
        let is_inside = self.is_inside_begin_end();
        let Some(probe) = self.observed.probe.as_mut().filter(|_| !is_inside) else {
            return Vec::new();
        };
        probe.close();
        std::mem::take(&mut probe.draws)
    }

    pub(crate) fn current_stack(&self) -> MatrixMode {
        self.matrices.mode
    }

    pub(crate) fn pipeline(&self) -> &Pipeline {
        &self.pipeline
    }

    pub(crate) fn raster_color(&self) -> [f32; 4] {
        self.raster.color
    }

    /// Starts a draw, and gives the probe if it was kept.
    fn probe_draw(&mut self, mesh: Rc<Mesh>) -> Option<&mut Probe> {
        if let Some(listener) = self.observed.listener {
            let Rect { x, y, width, height } = self.pipeline.viewport.rect;
            let (modelview, projection) = (self.modelview(), &self.pipeline.projection);
            listener(Drawn::View { modelview, projection, viewport: [x, y, width, height] });
            listener(Drawn::Mesh { elements: mesh.elements.len() });
        }
        self.observed.probe.as_mut()?.close();
        if !self.observed.keeps_draws() {
            self.stream.forget_route();
            return None;
        }
        if self.render_mode != RenderMode::Render {
            return None;
        }
        let (mut is_textured, mut incomplete_texture) = (false, None);
        for unit in (0..MAX_TEXTURE_UNITS).rev() {
            let Some(texture) = self.textures.enabled(&self.pipeline, unit) else { continue };
            match texture.complete() {
                Ok(_) => is_textured = true,
                Err(Incomplete::NoImage) => {}
                Err(fault) => {
                    incomplete_texture = Some((self.textures.binding(unit, texture.target), fault));
                }
            }
        }
        let modelview = *self.modelview();
        let probe = self.observed.probe.as_mut()?;
        let unchanged = probe.pipeline.take().filter(|last| **last == self.pipeline);
        let pipeline = unchanged.unwrap_or_else(|| Rc::new(self.pipeline.clone()));
        probe.pipeline = Some(Rc::clone(&pipeline));
        probe.room = probe.room.saturating_sub(ROOM_OF_A_DRAW);
        probe.draws.push(Draw {
            pipeline,
            modelview,
            materials: self.materials,
            current: self.current,
            incomplete_texture,
            is_textured,
            vertex_count: mesh.elements.len(),
            mesh,
        });
        Some(probe)
    }

    #[cold]
    pub(super) fn probe_mesh(&mut self, mesh: &Rc<Mesh>) {
        self.probe_draw(Rc::clone(mesh));
    }

    #[cold]
    pub(super) fn probe_begin(&mut self, primitive: Primitive) {
        if let Some(probe) = self.probe_draw(Rc::default()) {
            probe.open.insert(MeshBuilder::default()).begin(primitive);
        }
    }

    #[cold]
    pub(super) fn probe_vertex(&mut self, position: [f32; 4]) {
        if let Some(listener) = self.observed.listener {
            listener(Drawn::Vertex { position, color: self.current.color.to_array() });
        }
        let Some(probe) = &mut self.observed.probe else { return };
        let (Some(builder), Some(draw)) = (&mut probe.open, probe.draws.last_mut()) else { return };
        draw.vertex_count += 1;
        if probe.room > 0 {
            probe.room -= 1;
            builder.given.set(crate::geometry::Attribute::Color(self.current.color.to_array()));
            builder.normal(self.current.normal.into());
            builder.vertex(position);
        } else if !probe.keeps_every_draw {
            self.stream.forget_route();
        }
    }
}
