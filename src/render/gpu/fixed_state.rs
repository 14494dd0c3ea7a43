//! The driver's own fixed-function state, set only where it differs from the last draw's.

use glow::HasContext;

use super::driver::Driver;
use crate::geometry::{Format, Space};
use crate::gl::GlEnum;
use crate::pipeline::{
    Blend, BlendFactor, Buffers, Comparison, Face, LogicOp, MAX_CLIP_PLANES, Multisample, Pipeline,
    Rect, Stencil, Viewport, Winding,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FixedState {
    pub viewport: Viewport,
    pub scissor: Option<Rect>,
    pub depth_test: Option<Comparison>,
    pub depth_write: bool,
    pub stencil: Stencil,
    pub blend: Option<Blend>,
    pub logic_op: Option<LogicOp>,
    pub color_mask: [bool; 4],
    pub cull: Option<Face>,
    pub front_face: Winding,
    pub polygon_offset: Option<[f32; 2]>,
    pub polygon_smooth: bool,
    pub line_width: f32,
    pub clip_distances: usize,
    pub multisample: Multisample,
}

impl FixedState {
    /// No test, no blending and no mask.
    pub fn plain(rect: Rect) -> Self {
        Self {
            viewport: Viewport { rect, ..Viewport::default() },
            scissor: None,
            depth_test: None,
            depth_write: true,
            stencil: Stencil::default(),
            blend: None,
            logic_op: None,
            color_mask: [true; 4],
            cull: None,
            front_face: Winding::CounterClockwise,
            polygon_offset: None,
            polygon_smooth: false,
            line_width: 1.0,
            clip_distances: 0,
            multisample: Multisample::default(),
        }
    }

    /// The state for a batch of this format, on a framebuffer with these buffers.
    pub fn new(
        pipeline: &Pipeline,
        format: Format,
        buffers: Buffers,
        whole: Rect,
        driver: &Driver,
    ) -> Self {
        let (color, polygons) = (&pipeline.color, &pipeline.polygons);
        let untouched = format.space == Space::Object;
        let uses_logic = if buffers.indexed { color.index_logic } else { color.color_logic };
        let color_mask = match color.draw_buffer.resolve(buffers) {
            [] => [false; 4],
            _ if buffers.indexed => [color.index_mask as u8 != 0; 4],
            _ => color.mask,
        };
        Self {
            viewport: if format.space == Space::Window {
                Self::plain(whole).viewport
            } else {
                pipeline.viewport
            },
            scissor: pipeline
                .scissor
                .enabled
                .then(|| pipeline.scissor.rect.intersection(whole).unwrap_or_default()),
            depth_test: (pipeline.depth.test && buffers.depth).then_some(pipeline.depth.function),
            depth_write: pipeline.depth.write,
            stencil: Stencil { test: pipeline.stencil.test && buffers.stencil, ..pipeline.stencil },
            blend: (color.blend.enabled && !uses_logic && !buffers.indexed)
                .then(|| if buffers.alpha { color.blend } else { onto_opaque(color.blend) }),
            logic_op: uses_logic.then_some(color.logic_op),
            color_mask,
            cull: (polygons.cull && untouched).then_some(polygons.cull_face),
            front_face: polygons.front_face,
            polygon_offset: (polygons.offset_fill && untouched)
                .then_some([polygons.offset_factor, polygons.offset_units]),
            polygon_smooth: polygons.smooth && format.is_polygon,
            line_width: pipeline.lines.width.min(driver.limits.line_width).max(1.0),
            clip_distances: if untouched && driver.can.clip_distance {
                pipeline.transform.enabled_planes().count()
            } else {
                0
            },
            multisample: if buffers.multisample {
                pipeline.multisample
            } else {
                Multisample::default()
            },
        }
    }

    /// `before` is what the driver has now, if that is known.
    pub fn apply(&self, gl: &Driver, before: Option<&Self>) {
        macro_rules! changed {
            ($field:ident) => {
                before.is_none_or(|before| before.$field != self.$field)
            };
        }
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            if changed!(viewport) {
                let Viewport { rect, depth_range: [near, far] } = self.viewport;
                gl.viewport(rect.x, rect.y, rect.width, rect.height);
                gl.depth_range(near.into(), far.into());
            }
            if changed!(scissor) {
                gl.switch(glow::SCISSOR_TEST, self.scissor.is_some());
                self.scissor.inspect(|rect| gl.scissor(rect.x, rect.y, rect.width, rect.height));
            }
            if changed!(depth_test) || changed!(depth_write) {
                gl.switch(glow::DEPTH_TEST, self.depth_test.is_some());
                gl.depth_func(self.depth_test.unwrap_or(Comparison::Less).to_gl());
                gl.depth_mask(self.depth_write);
            }
            if changed!(stencil) {
                let stencil = &self.stencil;
                gl.switch(glow::STENCIL_TEST, stencil.test);
                gl.stencil_func(stencil.function.to_gl(), stencil.reference, stencil.value_mask);
                gl.stencil_op(
                    stencil.on_fail.to_gl(),
                    stencil.on_depth_fail.to_gl(),
                    stencil.on_pass.to_gl(),
                );
                gl.stencil_mask(stencil.write_mask);
            }
            if changed!(blend) {
                gl.switch(glow::BLEND, self.blend.is_some());
                if let Some(Blend { rgb, alpha, equation, color: [r, g, b, a], .. }) = self.blend {
                    gl.blend_func_separate(
                        rgb[0].to_gl(),
                        rgb[1].to_gl(),
                        alpha[0].to_gl(),
                        alpha[1].to_gl(),
                    );
                    gl.blend_equation(equation.to_gl());
                    gl.blend_color(r, g, b, a);
                }
            }
            if let Some(set_logic_op) = gl.can.logic_op.filter(|_| changed!(logic_op)) {
                gl.switch(glow::COLOR_LOGIC_OP, self.logic_op.is_some());
                set_logic_op(self.logic_op.unwrap_or(LogicOp::Copy).to_gl());
            }
            if changed!(color_mask) {
                let [red, green, blue, alpha] = self.color_mask;
                gl.color_mask(red, green, blue, alpha);
            }
            if changed!(cull) || changed!(front_face) {
                gl.switch(glow::CULL_FACE, self.cull.is_some());
                gl.cull_face(self.cull.unwrap_or(Face::Back).to_gl());
                gl.front_face(self.front_face.to_gl());
            }
            if changed!(polygon_offset) {
                gl.switch(glow::POLYGON_OFFSET_FILL, self.polygon_offset.is_some());
                self.polygon_offset.inspect(|[factor, units]| gl.polygon_offset(*factor, *units));
            }
            if changed!(line_width) {
                gl.line_width(self.line_width);
            }
            if changed!(multisample) {
                let samples = &self.multisample;
                gl.switch(
                    glow::SAMPLE_ALPHA_TO_COVERAGE,
                    samples.enabled && samples.alpha_to_coverage,
                );
                gl.switch(glow::SAMPLE_COVERAGE, samples.enabled && samples.coverage);
                gl.sample_coverage(samples.coverage_value, samples.coverage_invert);
                if !gl.can.es {
                    gl.switch(glow::MULTISAMPLE, samples.enabled);
                    gl.switch(glow::SAMPLE_ALPHA_TO_ONE, samples.alpha_to_one);
                }
            }
        }
        if !gl.can.es && changed!(polygon_smooth) {
            gl.switch(glow::POLYGON_SMOOTH, self.polygon_smooth);
        }
        if !gl.can.es && changed!(clip_distances) {
            (0..MAX_CLIP_PLANES).for_each(|plane| {
                gl.switch(glow::CLIP_DISTANCE0 + plane as u32, plane < self.clip_distances)
            });
        }
    }
}

/// The same blending for a destination whose alpha counts as 1, whatever is stored.
fn onto_opaque(blend: Blend) -> Blend {
    let rgb = blend.rgb.map(|factor| match factor {
        BlendFactor::DestinationAlpha => BlendFactor::One,
        BlendFactor::OneMinusDestinationAlpha | BlendFactor::SourceAlphaSaturate => {
            BlendFactor::Zero
        }
        other => other,
    });
    Blend { rgb, ..blend }
}
