//! `glGet`: every state variable by its name.

use super::{Capability, Context, Error, HintTarget, MatrixMode, Value};
use super::{attribute_stacks, evaluators, lists, selection};
use crate::gl::{self, GlEnum};
use crate::pipeline::{MAX_CLIP_PLANES, MAX_LIGHTS, MAX_TEXTURE_UNITS, MAX_WIDTH, Rect};

/// What `GL_MAX_TEXTURE_LOD_BIAS` reports: the least that OpenGL ES 3.0 promises.
const MAX_LOD_BIAS: f32 = 2.0;

impl Context {
    /// A state variable, by a name such as `GL_VIEWPORT`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if OpenGL 1.5 has no such variable.
    pub fn get(&self, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let groups = [
            Self::transform_state,
            Self::switch_or_hint,
            Self::current_state,
            Self::lighting_state,
            Self::rasterization_state,
            Self::fragment_state,
            Self::framebuffer_state,
            Self::texture_state,
            Self::pixel_state,
            Self::mode_state,
            Self::limit,
        ];
        let value = groups.iter().find_map(|group| group(self, name));
        let value = value.or_else(|| self.arrays.state(name));
        value.ok_or(Error::InvalidEnum("the name is not a state variable of OpenGL 1.5"))
    }

    /// The address that a name such as `GL_VERTEX_ARRAY_POINTER` holds.
    pub(crate) fn get_pointer(&self, name: u32) -> Result<usize, Error> {
        self.outside_begin_end()?;
        let memory = match name {
            gl::SELECTION_BUFFER_POINTER => &self.selection.buffer.memory,
            gl::FEEDBACK_BUFFER_POINTER => &self.feedback.buffer.memory,
            _ => {
                let unknown = Error::InvalidEnum("the name is not that of a pointer");
                return self.arrays.pointer(name).ok_or(unknown);
            }
        };
        Ok(memory.as_ref().map_or(0, |memory| memory.address()))
    }

    fn switch_or_hint(&self, name: u32) -> Option<Value> {
        let switch = Capability::from_gl(name).map(|it| Value::number(self.is_on(it)));
        switch.or_else(|| Some(Value::enumerant(self.hints.get(HintTarget::from_gl(name)?))))
    }

    fn transform_state(&self, name: u32) -> Option<Value> {
        use MatrixMode::*;
        let columns = |mode| Value::numbers(self.matrix(mode).to_single().to_cols_array());
        let rows = |mode| Value::numbers(self.matrix(mode).rows().into_iter().flatten());
        Some(match name {
            gl::MODELVIEW_MATRIX => columns(Modelview),
            gl::PROJECTION_MATRIX => columns(Projection),
            gl::TEXTURE_MATRIX => columns(Texture),
            gl::TRANSPOSE_MODELVIEW_MATRIX => rows(Modelview),
            gl::TRANSPOSE_PROJECTION_MATRIX => rows(Projection),
            gl::TRANSPOSE_TEXTURE_MATRIX => rows(Texture),
            gl::MODELVIEW_STACK_DEPTH => Value::count(self.stack_depth(Modelview)),
            gl::PROJECTION_STACK_DEPTH => Value::count(self.stack_depth(Projection)),
            gl::TEXTURE_STACK_DEPTH => Value::count(self.stack_depth(Texture)),
            gl::MATRIX_MODE => Value::enumerant(self.matrices.mode),
            gl::VIEWPORT => rectangle(self.pipeline.viewport.rect),
            gl::DEPTH_RANGE => Value::normalized(self.pipeline.viewport.depth_range),
            _ => return None,
        })
    }

    fn current_state(&self, name: u32) -> Option<Value> {
        let (current, raster) = (&self.current, &self.raster);
        Some(match name {
            gl::CURRENT_COLOR => Value::normalized(current.color.to_array()),
            gl::CURRENT_SECONDARY_COLOR => {
                Value::normalized(current.secondary_color.into_iter().chain([1.0]))
            }
            gl::CURRENT_INDEX => Value::number(current.index),
            gl::CURRENT_TEXTURE_COORDS => Value::numbers(current.tex_coords[self.active_unit]),
            gl::CURRENT_NORMAL => Value::normalized(current.normal.to_array()),
            gl::CURRENT_FOG_COORD => Value::number(current.fog_coord),
            gl::EDGE_FLAG => Value::number(current.edge_flag),
            gl::CURRENT_RASTER_POSITION => Value::numbers(raster.window),
            gl::CURRENT_RASTER_DISTANCE => Value::number(raster.distance),
            gl::CURRENT_RASTER_COLOR => Value::normalized(raster.color),
            gl::CURRENT_RASTER_INDEX => Value::number(raster.index),
            gl::CURRENT_RASTER_TEXTURE_COORDS => {
                Value::numbers(raster.tex_coords[self.active_unit])
            }
            gl::CURRENT_RASTER_POSITION_VALID => Value::number(raster.valid),
            _ => return None,
        })
    }

    fn lighting_state(&self, name: u32) -> Option<Value> {
        let (lighting, fog) = (&self.pipeline.lighting, &self.pipeline.fog);
        Some(match name {
            gl::SHADE_MODEL => Value::enumerant(lighting.shade_model),
            gl::COLOR_MATERIAL_PARAMETER => Value::enumerant(lighting.color_material.color),
            gl::COLOR_MATERIAL_FACE => Value::enumerant(lighting.color_material.face),
            gl::LIGHT_MODEL_AMBIENT => Value::normalized(lighting.ambient),
            gl::LIGHT_MODEL_LOCAL_VIEWER => Value::number(lighting.local_viewer),
            gl::LIGHT_MODEL_TWO_SIDE => Value::number(lighting.two_sided),
            gl::LIGHT_MODEL_COLOR_CONTROL => Value::enumerant(lighting.color_control),
            gl::FOG_COLOR => Value::normalized(fog.color),
            gl::FOG_INDEX => Value::number(fog.index),
            gl::FOG_DENSITY => Value::number(fog.density),
            gl::FOG_START => Value::number(fog.start),
            gl::FOG_END => Value::number(fog.end),
            gl::FOG_MODE => Value::enumerant(fog.mode),
            gl::FOG_COORD_SRC => Value::enumerant(fog.source),
            _ => return None,
        })
    }

    fn rasterization_state(&self, name: u32) -> Option<Value> {
        let pipeline = &self.pipeline;
        let (points, lines, polygons) = (&pipeline.points, &pipeline.lines, &pipeline.polygons);
        Some(match name {
            gl::POINT_SIZE => Value::number(points.size),
            gl::POINT_SIZE_MIN => Value::number(points.min_size),
            gl::POINT_SIZE_MAX => Value::number(points.max_size),
            gl::POINT_FADE_THRESHOLD_SIZE => Value::number(points.fade_threshold),
            gl::POINT_DISTANCE_ATTENUATION => Value::numbers(points.attenuation),
            gl::LINE_WIDTH => Value::number(lines.width),
            gl::LINE_STIPPLE_PATTERN => Value::number(lines.stipple_pattern),
            gl::LINE_STIPPLE_REPEAT => Value::number(lines.stipple_factor),
            gl::CULL_FACE_MODE => Value::enumerant(polygons.cull_face),
            gl::FRONT_FACE => Value::enumerant(polygons.front_face),
            gl::POLYGON_MODE => Value::numbers(polygons.modes.map(GlEnum::to_gl)),
            gl::POLYGON_OFFSET_FACTOR => Value::number(polygons.offset_factor),
            gl::POLYGON_OFFSET_UNITS => Value::number(polygons.offset_units),
            gl::SAMPLE_COVERAGE_VALUE => Value::number(pipeline.multisample.coverage_value),
            gl::SAMPLE_COVERAGE_INVERT => Value::number(pipeline.multisample.coverage_invert),
            _ => return None,
        })
    }

    fn fragment_state(&self, name: u32) -> Option<Value> {
        let (stencil, color) = (&self.pipeline.stencil, &self.pipeline.color);
        Some(match name {
            gl::SCISSOR_BOX => rectangle(self.pipeline.scissor.rect),
            gl::ALPHA_TEST_FUNC => Value::enumerant(color.alpha_test.function),
            gl::ALPHA_TEST_REF => Value::normalized([color.alpha_test.reference]),
            gl::STENCIL_FUNC => Value::enumerant(stencil.function),
            gl::STENCIL_VALUE_MASK => mask(stencil.value_mask),
            gl::STENCIL_REF => {
                Value::number(if self.buffers.stencil { stencil.reference } else { 0 })
            }
            gl::STENCIL_FAIL => Value::enumerant(stencil.on_fail),
            gl::STENCIL_PASS_DEPTH_FAIL => Value::enumerant(stencil.on_depth_fail),
            gl::STENCIL_PASS_DEPTH_PASS => Value::enumerant(stencil.on_pass),
            gl::DEPTH_FUNC => Value::enumerant(self.pipeline.depth.function),
            gl::BLEND_SRC | gl::BLEND_SRC_RGB => Value::enumerant(color.blend.rgb[0]),
            gl::BLEND_DST | gl::BLEND_DST_RGB => Value::enumerant(color.blend.rgb[1]),
            gl::BLEND_SRC_ALPHA => Value::enumerant(color.blend.alpha[0]),
            gl::BLEND_DST_ALPHA => Value::enumerant(color.blend.alpha[1]),
            gl::BLEND_EQUATION => Value::enumerant(color.blend.equation),
            gl::BLEND_COLOR => Value::normalized(color.blend.color),
            gl::LOGIC_OP_MODE => Value::enumerant(color.logic_op),
            gl::DRAW_BUFFER => Value::enumerant(color.draw_buffer),
            gl::INDEX_WRITEMASK => mask(color.index_mask),
            gl::COLOR_WRITEMASK => Value::numbers(color.mask),
            gl::DEPTH_WRITEMASK => Value::number(self.pipeline.depth.write),
            gl::STENCIL_WRITEMASK => mask(stencil.write_mask),
            _ => return None,
        })
    }

    fn framebuffer_state(&self, name: u32) -> Option<Value> {
        let (buffers, clear) = (self.buffers, &self.clear_values);
        let if_present = |present: bool, count: u8| Value::number(if present { count } else { 0 });
        Some(match name {
            gl::COLOR_CLEAR_VALUE => Value::normalized(clear.color),
            gl::INDEX_CLEAR_VALUE => Value::number(clear.index),
            gl::DEPTH_CLEAR_VALUE => Value::normalized([clear.depth]),
            gl::STENCIL_CLEAR_VALUE => Value::number(clear.stencil),
            gl::RGBA_MODE => Value::number(!buffers.indexed),
            gl::INDEX_MODE => Value::number(buffers.indexed),
            gl::DOUBLEBUFFER => Value::number(buffers.double),
            gl::STEREO | gl::AUX_BUFFERS => Value::number(0),
            gl::RED_BITS | gl::GREEN_BITS | gl::BLUE_BITS => if_present(!buffers.indexed, 8),
            gl::ALPHA_BITS => if_present(buffers.alpha, 8),
            gl::INDEX_BITS => if_present(buffers.indexed, 8),
            gl::DEPTH_BITS => if_present(buffers.depth, 24),
            gl::STENCIL_BITS => if_present(buffers.stencil, 8),
            gl::ACCUM_RED_BITS..=gl::ACCUM_ALPHA_BITS => if_present(buffers.accumulation, 16),
            gl::SAMPLE_BUFFERS => if_present(buffers.multisample, 1),
            gl::SAMPLES => Value::number(self.device.as_ref().map_or(0, |device| device.samples())),
            _ => return None,
        })
    }

    /// Lists, stacks, evaluators, selection and feedback.
    fn mode_state(&self, name: u32) -> Option<Value> {
        let (list, grids) = (self.lists.open.as_ref(), &self.evaluators.settings);
        Some(match name {
            gl::LIST_BASE => Value::number(self.lists.base as i32),
            gl::LIST_INDEX => Value::number(list.map_or(0, |list| list.name) as i32),
            gl::LIST_MODE => Value::number(list.map_or(0, |list| list.mode.to_gl())),
            gl::ATTRIB_STACK_DEPTH => Value::count(self.attribute_stacks.depths()[0]),
            gl::CLIENT_ATTRIB_STACK_DEPTH => Value::count(self.attribute_stacks.depths()[1]),
            gl::MAP1_GRID_DOMAIN => Value::numbers(grids.curve_grid.domain),
            gl::MAP1_GRID_SEGMENTS => Value::number(grids.curve_grid.segments),
            gl::MAP2_GRID_DOMAIN => {
                Value::numbers(grids.surface_grid.iter().flat_map(|it| it.domain))
            }
            gl::MAP2_GRID_SEGMENTS => Value::numbers(grids.surface_grid.map(|axis| axis.segments)),
            gl::RENDER_MODE => Value::enumerant(self.render_mode),
            gl::NAME_STACK_DEPTH => Value::count(self.selection.names.len()),
            gl::SELECTION_BUFFER_SIZE => Value::count(self.selection.buffer.length),
            gl::FEEDBACK_BUFFER_SIZE => Value::count(self.feedback.buffer.length),
            gl::FEEDBACK_BUFFER_TYPE => Value::enumerant(self.feedback.kind),
            _ => return None,
        })
    }

    fn limit(&self, name: u32) -> Option<Value> {
        Some(match name {
            gl::MAX_LIGHTS => Value::count(MAX_LIGHTS),
            gl::MAX_CLIP_PLANES => Value::count(MAX_CLIP_PLANES),
            gl::MAX_TEXTURE_UNITS => Value::count(MAX_TEXTURE_UNITS),
            gl::MAX_MODELVIEW_STACK_DEPTH => Value::count(MatrixMode::Modelview.max_depth()),
            gl::MAX_PROJECTION_STACK_DEPTH => Value::count(MatrixMode::Projection.max_depth()),
            gl::MAX_TEXTURE_STACK_DEPTH => Value::count(MatrixMode::Texture.max_depth()),
            gl::MAX_ATTRIB_STACK_DEPTH | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH => {
                Value::count(attribute_stacks::MAX_DEPTH)
            }
            gl::MAX_NAME_STACK_DEPTH => Value::count(selection::MAX_NAME_DEPTH),
            gl::MAX_LIST_NESTING => Value::number(lists::MAX_NESTING),
            gl::MAX_EVAL_ORDER => Value::count(evaluators::MAX_ORDER),
            gl::MAX_TEXTURE_SIZE | gl::MAX_RECTANGLE_TEXTURE_SIZE => {
                Value::number(self.limits.texture_size)
            }
            gl::MAX_3D_TEXTURE_SIZE => Value::number(self.limits.texture_3d_size),
            gl::MAX_CUBE_MAP_TEXTURE_SIZE => Value::number(self.limits.cube_map_size),
            gl::MAX_TEXTURE_LOD_BIAS => Value::number(MAX_LOD_BIAS),
            gl::MAX_VIEWPORT_DIMS => Value::numbers([self.limits.viewport_size; 2]),
            // Only advice: a draw of any size goes as fast.
            gl::MAX_ELEMENTS_VERTICES | gl::MAX_ELEMENTS_INDICES => Value::count(1 << 20),
            gl::SUBPIXEL_BITS => Value::number(4),
            gl::ALIASED_POINT_SIZE_RANGE
            | gl::SMOOTH_POINT_SIZE_RANGE
            | gl::ALIASED_LINE_WIDTH_RANGE
            | gl::SMOOTH_LINE_WIDTH_RANGE => Value::numbers([1.0, MAX_WIDTH]),
            gl::SMOOTH_POINT_SIZE_GRANULARITY | gl::SMOOTH_LINE_WIDTH_GRANULARITY => {
                Value::number(0.125)
            }
            _ => return None,
        })
    }
}

fn rectangle(Rect { x, y, width, height }: Rect) -> Value {
    Value::numbers([x, y, width, height])
}

/// As an integer, a mask keeps its bits.
fn mask(bits: u32) -> Value {
    Value::number(bits as i32)
}
