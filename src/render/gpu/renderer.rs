//! Turns a batch into the driver's calls.

use std::rc::Rc;

use glow::HasContext;

use super::buffers::{Block, Stream};
use super::driver::{Driver, DriverError};
use super::fixed_state::FixedState;
use super::key::{ImageKind, Key};
use super::logic::{Stored, in_parts};
use super::meshes::{Copies, ResidentMesh};
use super::pacer::Pacer;
use super::present::Copier;
use super::programs::{IMAGE_UNIT, Programs};
use super::saved_state::PIXEL_STORE;
use super::shutdown::{self, Seen, compiled_state};
use super::textures::{Image, RED, ResidentTexture};
use super::uniforms::{Scene, Surface};
use crate::geometry::{Atlas, Batch, Coverage, Diagonal, Draw};
use crate::messages::say_once;
use crate::pipeline::{Buffers, LogicOp, Rect};
use crate::render::{DrawState, Statistics};

/// Where a draw goes.
#[derive(Clone, Copy)]
pub struct Target {
    pub framebuffer: glow::Framebuffer,
    pub buffers: Buffers,
    pub whole: Rect,
}

pub struct Renderer {
    pub gl: Rc<Driver>,
    pub programs: Programs,
    pub copier: Copier,
    pub statistics: Statistics,
    stream: Stream,
    /// The first two of [`super::programs::BLOCKS`].
    blocks: [Block; 2],
    meshes: Copies<Option<ResidentMesh>>,
    textures: Copies<ResidentTexture>,
    atlases: Copies<Option<(u64, Image)>>,
    fixed_state: Option<FixedState>,
    pub pacer: Pacer,
    pub seen: Seen,
    /// The first that [`super::Gpu::take_failure`] has not given yet.
    pub failure: Option<DriverError>,
    /// A program's own context may be set to the first vertex, and glow cannot change that.
    pub provokes_last: bool,
}

impl Drop for Renderer {
    fn drop(&mut self) {
        // If this fails, the objects are not deleted.
        _ = self.gl.make_current();
    }
}

impl Renderer {
    pub fn new(gl: Rc<Driver>) -> Result<Self, DriverError> {
        let block = |size| Block::new(&gl, size);
        let mut renderer = Self {
            programs: Programs::default(),
            copier: Copier::new(&gl)?,
            statistics: Statistics::default(),
            stream: Stream::new(&gl)?,
            blocks: [block(size_of::<Scene>())?, block(size_of::<Surface>())?],
            meshes: Copies::default(),
            textures: Copies::default(),
            atlases: Copies::default(),
            fixed_state: None,
            pacer: Pacer::default(),
            seen: Seen::default(),
            failure: None,
            provokes_last: true,
            gl,
        };
        renderer.acquire();
        Ok(renderer)
    }

    /// Sets the state that no draw changes, and forgets what the rest was.
    pub fn acquire(&mut self) {
        let gl = &self.gl;
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            for (binding, block) in (0..).zip(&self.blocks) {
                gl.bind_buffer_base(glow::UNIFORM_BUFFER, binding, Some(block.buffer.id));
            }
            gl.bind_buffer(glow::PIXEL_PACK_BUFFER, None);
            gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, None);
            (0..=super::programs::PALETTE_UNIT).for_each(|unit| gl.bind_sampler(unit, None));
            PIXEL_STORE.into_iter().for_each(|(name, value)| gl.pixel_store_i32(name, value));
            self.provokes_last = gl.can.es
                || gl.get_parameter_i32(glow::PROVOKING_VERTEX) as u32
                    != glow::FIRST_VERTEX_CONVENTION;
        }
        gl.switch(glow::DITHER, false);
        if !gl.can.es {
            gl.switch(glow::PROGRAM_POINT_SIZE, true);
        }
        self.fixed_state = None;
        self.programs.forget_use();
    }

    /// Keeps an error for [`super::Gpu::take_failure`].
    pub fn record(&mut self, result: Result<(), DriverError>) {
        match result {
            // A failure would end the run, which is ending already.
            Err(error) if shutdown::is_exiting() => say_once(error.to_string()),
            Err(error) => _ = self.failure.get_or_insert(error),
            Ok(()) => {}
        }
    }

    pub fn set_fixed_state(&mut self, state: FixedState) {
        state.apply(&self.gl, self.fixed_state.as_ref());
        self.fixed_state = Some(state);
    }

    pub fn bind_framebuffer(&self, framebuffer: Option<glow::Framebuffer>) {
        // SAFETY: the context is current, and no pointer is passed.
        unsafe { self.gl.bind_framebuffer(glow::FRAMEBUFFER, framebuffer) };
    }

    /// Frees the copies of what no longer exists.
    pub fn sweep(&mut self) {
        self.meshes.sweep();
        self.textures.sweep();
        self.atlases.sweep();
    }

    /// `image` says what the texture at [`IMAGE_UNIT`] is, unless the batch reads its own atlas.
    pub fn draw(
        &mut self,
        target: Target,
        batch: &Batch,
        state: DrawState,
        mut image: Option<ImageKind>,
    ) -> Result<(), DriverError> {
        if image.is_none() && batch.format.coverage == Coverage::Bitmap {
            self.bind_atlas(&batch.atlas)?;
            image = Some(ImageKind::Bitmap);
        }
        let fixed_state =
            FixedState::new(state.pipeline, batch.format, target.buffers, target.whole, &self.gl);
        self.bind_framebuffer(Some(target.framebuffer));
        self.set_fixed_state(fixed_state);
        self.upload(batch, state, &fixed_state)?;

        let (gl, key) = (&self.gl, Key::new(batch, state, target.buffers, image));
        let operation = fixed_state.logic_op.filter(|&operation| operation != LogicOp::Copy);
        let key = key.with_logic_op(operation.filter(|_| gl.can.logic_op.is_none()));
        let stored = key.logic_op.map(|_| Stored::new(gl, target)).transpose()?;
        let stored = stored.as_ref();
        let compiled = (compiled_state(&fixed_state, state.textures), target.buffers.multisample);
        for draw in &batch.draws {
            match draw {
                Draw::Stream { topology, indices } => {
                    self.seen.admit((key.of(*topology), compiled))?;
                    self.programs.select(gl, key.of(*topology), 0)?;
                    // SAFETY: the context is current, and no pointer is passed.
                    unsafe { gl.bind_vertex_array(Some(self.stream.array.id)) };
                    let first = self.stream.indices / size_of::<u16>();
                    let indices = first + indices.start..first + indices.end;
                    in_parts(gl, stored, *topology, &indices, |part| {
                        self.pacer.draw::<u16>(gl, *topology, part, 1)
                    });
                    self.statistics.draw_calls += 1;
                }
                Draw::Mesh { mesh, objects, current } => {
                    let resident = self.meshes.get(&mesh.identity, || Ok(None))?;
                    if resident.is_none() {
                        *resident =
                            gl.store(mesh.bytes(), || ResidentMesh::new(gl, mesh)).transpose()?;
                    }
                    let Some(resident) = resident else { continue };
                    self.statistics.bytes_uploaded += std::mem::take(&mut resident.bytes) as u64;
                    resident.bind(gl, mesh, batch.format, current);
                    let diagonal = Diagonal::indirect(state.pipeline, target.buffers);
                    for (topology, indices) in mesh.runs_along(diagonal) {
                        self.seen.admit((key.of(topology), compiled, mesh.has.normal))?;
                        let at_once = Pacer::instances_at_once(gl, topology, &indices);
                        for first in objects.clone().step_by(at_once) {
                            self.programs.select(gl, key.of(topology), first)?;
                            let instances = at_once.min(objects.end - first);
                            in_parts(gl, stored, topology, &indices, |part| {
                                self.pacer.draw::<u32>(gl, topology, part, instances)
                            });
                            self.statistics.draw_calls += 1;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn upload(
        &mut self,
        batch: &Batch,
        state: DrawState,
        fixed_state: &FixedState,
    ) -> Result<(), DriverError> {
        let gl = &self.gl;
        let [scene, surface] = &mut self.blocks;
        let mut bytes = self.stream.upload(gl, batch)
            + scene.update(
                gl,
                bytemuck::bytes_of(&Scene::new(
                    state.pipeline,
                    batch.format,
                    &fixed_state.viewport,
                )),
            )
            + surface.update(gl, bytemuck::bytes_of(&Surface::new(state)));
        for (unit, active) in (0..).zip(state.textures) {
            if let Some(active) = active {
                bytes += self
                    .textures
                    .get(&active.texture.identity, || ResidentTexture::new(gl))?
                    .bind(gl, unit, active);
            }
        }
        self.statistics.bytes_uploaded += bytes as u64;
        Ok(())
    }

    fn bind_atlas(&mut self, atlas: &Atlas) -> Result<(), DriverError> {
        match self.atlases.get(&atlas.identity, || Ok(None))? {
            Some((revision, image)) if *revision == atlas.revision => {
                image.bind(&self.gl, IMAGE_UNIT)
            }
            stale => {
                let size = [Atlas::SIZE, atlas.pixels.len() as u32 / Atlas::SIZE];
                *stale = Some((
                    atlas.revision,
                    Image::new(&self.gl, IMAGE_UNIT, RED, size, Some(&atlas.pixels))?,
                ));
                self.statistics.bytes_uploaded += atlas.pixels.len() as u64;
            }
        }
        Ok(())
    }
}
