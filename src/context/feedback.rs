//! The render mode, and feedback: primitives reported in place of being drawn.

use std::rc::Rc;

use super::{Context, Error, Memory, allow};
use crate::geometry::{RasterPosition, Rasterizer, Shaded};
use crate::gl;
use crate::pipeline::Viewport;

gl_enum! {
    /// Whether primitives are drawn, selected or reported.
    #[derive(Default)]
    pub enum RenderMode: "GL_RENDER, GL_SELECT or GL_FEEDBACK" {
        #[default]
        Render = RENDER,
        Select = SELECT,
        Feedback = FEEDBACK,
    }
}

gl_enum! {
    /// What feedback reports of each vertex.
    #[derive(Default)]
    pub enum FeedbackType: "a feedback type such as GL_3D_COLOR" {
        #[default]
        Xy = _2D,
        Xyz = _3D,
        XyzColor = _3D_COLOR,
        XyzColorTexture = _3D_COLOR_TEXTURE,
        XyzwColorTexture = _4D_COLOR_TEXTURE,
    }
}

/// The program's buffer of 32-bit words, filled from its start.
#[derive(Default)]
pub(super) struct Words {
    pub memory: Option<Rc<dyn Memory>>,
    pub length: usize,
    written: usize,
    overflowed: bool,
}

impl Words {
    pub fn new(memory: Option<Rc<dyn Memory>>, length: usize) -> Self {
        Self { memory, length, ..Self::default() }
    }

    pub fn push(&mut self, word: [u8; 4]) {
        let memory = self.memory.as_ref().filter(|_| self.written < self.length);
        if memory.is_some_and(|memory| memory.write(4 * self.written, &word)) {
            self.written += 1;
        } else {
            self.overflowed = true;
        }
    }

    /// Starts again, and gives the number of words, or `None` if they did not fit.
    pub fn finish(&mut self) -> Option<usize> {
        let written = std::mem::take(&mut self.written);
        (!std::mem::take(&mut self.overflowed)).then_some(written)
    }
}

#[derive(Default)]
pub(super) struct Feedback {
    pub buffer: Words,
    pub kind: FeedbackType,
}

impl Feedback {
    fn push(&mut self, values: &[f32]) {
        values.iter().for_each(|value| self.buffer.push(value.to_ne_bytes()));
    }

    fn vertex(&mut self, window: [f32; 4], color: [f32; 4], tex_coords: [f32; 4], indexed: bool) {
        let (coordinates, has_color, has_texture) = match self.kind {
            FeedbackType::Xy => (2, false, false),
            FeedbackType::Xyz => (3, false, false),
            FeedbackType::XyzColor => (3, true, false),
            FeedbackType::XyzColorTexture => (3, true, true),
            FeedbackType::XyzwColorTexture => (4, true, true),
        };
        self.push(&window[..coordinates]);
        match has_color {
            true if indexed => self.push(&[color[0] * 255.0]),
            true => self.push(&color),
            false => {}
        }
        if has_texture {
            self.push(&tex_coords);
        }
    }

    pub fn raster_position(&mut self, token: u32, at: &RasterPosition, indexed: bool) {
        self.push(&[token as f32]);
        self.vertex(at.window, at.color, at.tex_coords[0], indexed);
    }

    pub fn rasterizer<'a>(&'a mut self, viewport: &'a Viewport, indexed: bool) -> impl Rasterizer {
        Reporter { feedback: self, viewport, indexed }
    }
}

struct Reporter<'a> {
    feedback: &'a mut Feedback,
    viewport: &'a Viewport,
    indexed: bool,
}

impl Reporter<'_> {
    fn report(&mut self, heading: &[u32], vertices: &[&Shaded]) {
        heading.iter().for_each(|&word| self.feedback.push(&[word as f32]));
        for vertex in vertices {
            let window = self.viewport.window(vertex.clip).extend(vertex.clip.w);
            self.feedback.vertex(
                window.into(),
                vertex.colors[0].primary.into(),
                vertex.tex_coords[0].into(),
                self.indexed,
            );
        }
    }
}

impl Rasterizer for Reporter<'_> {
    fn point(&mut self, vertex: &Shaded) {
        self.report(&[gl::POINT_TOKEN], &[vertex]);
    }

    fn line(&mut self, from: &Shaded, to: &Shaded, first: bool) {
        self.report(&[if first { gl::LINE_RESET_TOKEN } else { gl::LINE_TOKEN }], &[from, to]);
    }

    fn triangle(&mut self, corners: [&Shaded; 3]) {
        self.report(&[gl::POLYGON_TOKEN, 3], &corners);
    }
}

impl Context {
    /// Changes the render mode. Gives the number of hits if it was selection, of values if it was
    /// feedback, and otherwise 0; or `None` if they did not fit their buffer.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the new mode has been given no buffer.
    pub fn render_mode(&mut self, mode: RenderMode) -> Result<Option<usize>, Error> {
        self.outside_begin_end()?;
        allow(
            mode != RenderMode::Select || self.selection.buffer.memory.is_some(),
            "call glSelectBuffer first",
        )?;
        allow(
            mode != RenderMode::Feedback || self.feedback.buffer.memory.is_some(),
            "call glFeedbackBuffer first",
        )?;
        self.stream.forget_route();
        Ok(match std::mem::replace(&mut self.render_mode, mode) {
            RenderMode::Render => Some(0),
            RenderMode::Select => self.selection.finish(),
            RenderMode::Feedback => self.feedback.buffer.finish(),
        })
    }

    /// Gives feedback room for `length` values of type `f32`.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] in feedback mode.
    pub fn feedback_buffer(
        &mut self,
        length: usize,
        kind: FeedbackType,
        buffer: Rc<dyn Memory>,
    ) -> Result<(), Error> {
        self.outside_begin_end()?;
        allow(
            self.render_mode != RenderMode::Feedback,
            "the buffer cannot change in feedback mode",
        )?;
        self.feedback = Feedback { buffer: Words::new(Some(buffer), length), kind };
        Ok(())
    }

    /// Puts a marker among the values of feedback.
    pub fn pass_through(&mut self, marker: f32) -> Result<(), Error> {
        listed!(self.pass_through(marker));
        if self.render_mode == RenderMode::Feedback {
            self.feedback.push(&[gl::PASS_THROUGH_TOKEN as f32, marker]);
        }
        Ok(())
    }
}
