//! `glPushAttrib` and `glPushClientAttrib`.

use super::arrays::Arrays;
use super::capabilities::Switches;
use super::clear::ClearValues;
use super::evaluators::EvaluatorSettings;
use super::hints::Hints;
use super::pixels::{PixelState, PixelStore};
use super::textures::SavedTextures;
use super::{Context, Error, MatrixMode};
use crate::geometry::{Attributes, RasterPosition};
use crate::gl;
use crate::pipeline::{Material, Pipeline, Polygons};

/// Of each of the two stacks.
pub(super) const MAX_DEPTH: usize = 16;

/// The state at a push. All that is cheap to copy is here, whatever the mask.
struct Saved {
    mask: u32,
    pipeline: Pipeline,
    current: Attributes,
    raster: RasterPosition,
    materials: [Material; 2],
    matrix_mode: MatrixMode,
    clear_values: ClearValues,
    accumulation_clear: [f32; 4],
    list_base: u32,
    hints: Hints,
    evaluators: EvaluatorSettings,
    pixel: PixelState,
    switches: Option<Switches>,
    textures: Option<SavedTextures>,
}

struct SavedClient {
    pixel_store: Option<PixelStore>,
    arrays: Option<Arrays>,
}

#[derive(Default)]
pub(super) struct AttributeStacks {
    server: Vec<Saved>,
    client: Vec<SavedClient>,
}

impl AttributeStacks {
    /// The server's, then the client's.
    pub fn depths(&self) -> [usize; 2] {
        [self.server.len(), self.client.len()]
    }
}

impl Context {
    /// Saves the groups of state in `mask`, a union of bits such as `GL_LIGHTING_BIT`.
    ///
    /// # Errors
    /// [`Error::StackOverflow`] past 16 pushes.
    pub fn push_attrib(&mut self, mask: u32) -> Result<(), Error> {
        listed!(self.push_attrib(mask));
        if self.attribute_stacks.server.len() == MAX_DEPTH {
            return Err(Error::StackOverflow("the attribute stack is full"));
        }
        let saved = Saved {
            mask,
            pipeline: self.pipeline.clone(),
            current: self.current,
            raster: self.raster,
            materials: self.materials(),
            matrix_mode: self.matrices.mode,
            clear_values: self.clear_values,
            accumulation_clear: self.accumulation.clear_value,
            list_base: self.lists.base,
            hints: self.hints.clone(),
            evaluators: self.evaluators.settings,
            pixel: self.pixel,
            switches: (mask & gl::ENABLE_BIT != 0).then(|| self.switches()),
            textures: (mask & gl::TEXTURE_BIT != 0).then(|| self.save_textures()),
        };
        self.attribute_stacks.server.push(saved);
        Ok(())
    }

    /// Brings back what the last push saved.
    ///
    /// # Errors
    /// [`Error::StackUnderflow`] if nothing was saved.
    pub fn pop_attrib(&mut self) -> Result<(), Error> {
        listed!(self.pop_attrib());
        let saved = self.attribute_stacks.server.pop();
        let saved = saved.ok_or(Error::StackUnderflow("there is no glPushAttrib to undo"))?;
        // Before the colour changes, so that a material that stops following it keeps the old one.
        if let Some(switches) = saved.switches {
            self.restore_switches(switches);
        }
        if let Some(textures) = &saved.textures {
            self.restore_textures(textures);
        }
        let bits = (0..u32::BITS).map(|shift| saved.mask & (1 << shift));
        bits.filter(|&bit| bit != 0).for_each(|bit| self.restore_group(bit, &saved));
        Ok(())
    }

    fn restore_group(&mut self, bit: u32, saved: &Saved) {
        let (old, clear) = (&saved.pipeline, &saved.clear_values);
        match bit {
            gl::CURRENT_BIT => (self.current, self.raster) = (saved.current, saved.raster),
            gl::POINT_BIT => self.set(|p| &mut p.points, old.points),
            gl::LINE_BIT => self.set(|p| &mut p.lines, old.lines),
            gl::POLYGON_BIT => {
                let stipple_pattern = self.pipeline.polygons.stipple_pattern;
                self.set(|p| &mut p.polygons, Polygons { stipple_pattern, ..old.polygons });
            }
            gl::POLYGON_STIPPLE_BIT => {
                self.set(|p| &mut p.polygons.stipple_pattern, old.polygons.stipple_pattern);
            }
            gl::PIXEL_MODE_BIT => self.pixel = saved.pixel,
            gl::LIGHTING_BIT => {
                self.set(|p| &mut p.lighting, old.lighting);
                self.set_materials(saved.materials);
            }
            gl::FOG_BIT => self.set(|p| &mut p.fog, old.fog),
            gl::DEPTH_BUFFER_BIT => {
                self.set(|p| &mut p.depth, old.depth);
                self.clear_values.depth = clear.depth;
            }
            gl::ACCUM_BUFFER_BIT => self.accumulation.clear_value = saved.accumulation_clear,
            gl::STENCIL_BUFFER_BIT => {
                self.set(|p| &mut p.stencil, old.stencil);
                self.clear_values.stencil = clear.stencil;
            }
            gl::VIEWPORT_BIT => self.set(|p| &mut p.viewport, old.viewport),
            gl::TRANSFORM_BIT => {
                self.set(|p| &mut p.transform, old.transform);
                self.matrices.mode = saved.matrix_mode;
            }
            gl::COLOR_BUFFER_BIT => {
                self.set(|p| &mut p.color, old.color);
                (self.clear_values.color, self.clear_values.index) = (clear.color, clear.index);
            }
            gl::HINT_BIT => self.hints.clone_from(&saved.hints),
            gl::EVAL_BIT => self.evaluators.settings = saved.evaluators,
            gl::LIST_BIT => self.lists.base = saved.list_base,
            gl::SCISSOR_BIT => self.set(|p| &mut p.scissor, old.scissor),
            gl::MULTISAMPLE_BIT => self.set(|p| &mut p.multisample, old.multisample),
            _ => {}
        }
    }

    /// Saves the pixel store, the vertex arrays or both, by their `GL_CLIENT_..._BIT`s.
    ///
    /// # Errors
    /// [`Error::StackOverflow`] past 16 pushes.
    pub fn push_client_attrib(&mut self, mask: u32) -> Result<(), Error> {
        self.outside_begin_end()?;
        if self.attribute_stacks.client.len() == MAX_DEPTH {
            return Err(Error::StackOverflow("the client attribute stack is full"));
        }
        self.attribute_stacks.client.push(SavedClient {
            pixel_store: (mask & gl::CLIENT_PIXEL_STORE_BIT != 0).then_some(self.pixel_store),
            arrays: (mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0).then(|| self.arrays.clone()),
        });
        Ok(())
    }

    /// Brings back what the last [`push_client_attrib`](Self::push_client_attrib) saved.
    ///
    /// # Errors
    /// [`Error::StackUnderflow`] if nothing was saved.
    pub fn pop_client_attrib(&mut self) -> Result<(), Error> {
        self.outside_begin_end()?;
        let saved = self.attribute_stacks.client.pop();
        let saved = saved.ok_or(Error::StackUnderflow("there is no glPushClientAttrib to undo"))?;
        self.pixel_store = saved.pixel_store.unwrap_or(self.pixel_store);
        if let Some(arrays) = saved.arrays {
            self.arrays = arrays;
            self.unbind_deleted_buffers();
        }
        Ok(())
    }
}
