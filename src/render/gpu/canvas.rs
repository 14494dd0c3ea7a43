//! One window's framebuffers, as a [`Device`].

use std::cell::RefCell;
use std::rc::Rc;

use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use super::fixed_state::FixedState;
use super::framebuffers::Framebuffers;
use super::present::Copying;
use super::renderer::{Renderer, Target};
use super::{Gpu, readback, rectangles};
use crate::geometry::{Batch, Format};
use crate::messages::warn;
use crate::pipeline::{Buffers, ColorBuffer, Pipeline, Rect};
use crate::render::{Clear, Device, DrawState, Limits, PixelRectangle, Statistics};

/// What a window must hear of at once, since the program may not return to its main loop for long.
#[derive(Clone, Copy)]
pub enum CanvasEvent {
    /// The program has flushed, after drawing to it.
    Flushed,
    /// All of its picture is about to go.
    AboutToBeCleared,
    /// The program reads pixels back.
    Read { pixels: usize },
    /// Its picture will lack something: see [`Gpu::take_failure`].
    Failed,
}

pub(super) struct Contents {
    pub framebuffers: Framebuffers,
    pub buffers: Buffers,
    samples: u32,
    pub size: [u32; 2],
    pub palette: [[u8; 4]; 256],
    /// A swap exchanges the two sides. The back gets its copy of the picture only if something
    /// other than a whole clear comes next.
    back_is_behind: bool,
    front_changed: bool,
    listener: Option<fn(CanvasEvent)>,
    /// The samples counted so far, while a program counts them.
    count: Option<u32>,
    gl: Rc<Driver>,
}

impl Drop for Contents {
    fn drop(&mut self) {
        // If this fails, the framebuffers are not deleted.
        _ = self.gl.make_current();
    }
}

impl Contents {
    pub fn whole(&self) -> Rect {
        Rect::of_size(self.size)
    }

    /// The side that holds a buffer's picture.
    pub fn side(&self, buffer: ColorBuffer) -> usize {
        usize::from(buffer == ColorBuffer::Back && self.buffers.double && !self.back_is_behind)
    }

    /// The draw buffers, ready to be drawn to. `replaced` says that all of them will be.
    fn target(
        &mut self,
        renderer: &mut Renderer,
        pipeline: &Pipeline,
        replaced: bool,
    ) -> Result<Target, DriverError> {
        let drawn = pipeline.color.draw_buffer.resolve(self.buffers);
        if std::mem::take(&mut self.back_is_behind)
            && !(replaced && drawn.contains(&ColorBuffer::Back))
        {
            let back = Some(self.framebuffers.sides[1].framebuffer.id);
            renderer.copy_front(self, back, FixedState::plain(self.whole()), Copying::Exact)?;
        }
        self.front_changed |= drawn.contains(&ColorBuffer::Front);
        let framebuffer = match (drawn, &self.framebuffers.both) {
            ([_, _], Some(both)) => both.id,
            ([ColorBuffer::Back], _) => self.framebuffers.sides[1].framebuffer.id,
            _ => self.framebuffers.sides[0].framebuffer.id,
        };
        Ok(Target { framebuffer, buffers: self.buffers, whole: self.whole() })
    }

    /// Each draw has a query of its own, so that presenting and other canvases are not counted.
    fn counted(
        &mut self,
        renderer: &mut Renderer,
        draw: impl FnOnce(&mut Renderer) -> Result<(), DriverError>,
    ) -> Result<(), DriverError> {
        let Some(count) = &mut self.count else { return draw(renderer) };
        let gl = Rc::clone(&renderer.gl);
        let (query, kind) = (
            Owned::new(&gl)?,
            if gl.can.es { glow::ANY_SAMPLES_PASSED } else { glow::SAMPLES_PASSED },
        );
        // SAFETY: the context is current, and no pointer is passed.
        unsafe { gl.begin_query(kind, query.id) };
        let result = draw(renderer);
        // SAFETY: as above.
        *count = count.saturating_add(unsafe {
            gl.end_query(kind);
            gl.get_query_parameter_u32(query.id, glow::QUERY_RESULT)
        });
        result
    }
}

/// A handle to one window's framebuffers, which keeps the driver's context alive.
#[derive(Clone)]
pub struct Canvas {
    gpu: Gpu,
    pub(super) contents: Rc<RefCell<Contents>>,
}

impl Canvas {
    /// A side of zero pixels counts as one. It is multisampled only if the driver can do that.
    pub fn new(gpu: &Gpu, size: [u32; 2], buffers: Buffers) -> Result<Self, DriverError> {
        let size = size.map(|length| length.max(1));
        let renderer = &mut *gpu.0.borrow_mut();
        let samples = match buffers.multisample {
            true => Framebuffers::samples_on_offer(&renderer.gl, buffers),
            false => 0,
        };
        let contents = Contents {
            framebuffers: allocate(renderer, size, buffers, samples)?,
            buffers: Buffers { multisample: samples > 0, ..buffers },
            samples,
            size,
            palette: [[0, 0, 0, 255]; 256],
            back_is_behind: false,
            front_changed: true,
            listener: None,
            count: None,
            gl: Rc::clone(&renderer.gl),
        };
        Ok(Self { gpu: gpu.clone(), contents: Rc::new(RefCell::new(contents)) })
    }

    /// Replaces the buffers by new ones, unless they have this size already.
    pub fn resize(&self, size: [u32; 2]) -> Result<(), DriverError> {
        let (size, contents) = (size.map(|length| length.max(1)), &mut *self.contents.borrow_mut());
        if size != contents.size {
            let renderer = &mut *self.gpu.0.borrow_mut();
            contents.framebuffers = allocate(renderer, size, contents.buffers, contents.samples)?;
            (contents.size, contents.back_is_behind, contents.front_changed) = (size, false, true);
        }
        Ok(())
    }

    /// The listener may use the canvas.
    pub fn set_listener(&self, listener: fn(CanvasEvent)) {
        self.contents.borrow_mut().listener = Some(listener);
    }

    fn tell(&self, event: CanvasEvent, condition: impl FnOnce(&Contents) -> bool) {
        let contents = self.contents.borrow();
        let listener = contents.listener.filter(|_| condition(&contents));
        drop(contents);
        listener.inspect(|listener| listener(event));
    }

    /// Whether what the window should show has changed since the last call.
    pub fn take_front_changed(&self) -> bool {
        std::mem::take(&mut self.contents.borrow_mut().front_changed)
    }

    /// Sets the colours that a colour-index canvas is shown in.
    pub fn set_palette(&self, palette: &[[u8; 3]; 256]) {
        let contents = &mut *self.contents.borrow_mut();
        contents.palette = palette.map(|[red, green, blue]| [red, green, blue, 255]);
        contents.front_changed |= contents.buffers.indexed;
    }

    /// The front buffer as it is shown, from the bottom row up.
    pub fn picture(&self) -> Vec<[u8; 4]> {
        self.read(Rect::of_size(self.size()), |contents, renderer| {
            let shown = |[red, green, blue, _]: [u8; 4]| match contents.buffers.indexed {
                true => contents.palette[usize::from(red)],
                false => [red, green, blue, 255],
            };
            readback::color(renderer, contents, ColorBuffer::Front, contents.whole())
                .into_iter()
                .map(shown)
                .collect()
        })
    }

    /// As [`Canvas::picture`] but for the alpha, with no pass over the pixels where none is needed.
    #[cfg(feature = "window")]
    pub fn front_pixels(&self) -> Vec<[u8; 4]> {
        if self.contents.borrow().buffers.indexed {
            return self.picture();
        }
        self.read(Rect::of_size(self.size()), |contents, renderer| {
            readback::front(renderer, contents)
        })
    }

    /// The one way from a context to the driver. `None` if the driver must not be called now.
    fn with<T>(&self, work: impl FnOnce(&mut Contents, &mut Renderer) -> T) -> Option<T> {
        let mut renderer = self.gpu.0.borrow_mut();
        if !renderer.gl.is_current.get() {
            warn(
                "a Context was used while its driver's context was not current, and drew nothing. \
                 That of an `Embedded` works only inside `draw` and `draw_with`"
                    .into(),
            );
            return None;
        }
        let result = work(&mut self.contents.borrow_mut(), &mut renderer);
        let has_failed = renderer.failure.is_some();
        drop(renderer);
        if has_failed {
            self.tell(CanvasEvent::Failed, |_| true);
        }
        Some(result)
    }

    fn attempt(&self, work: impl FnOnce(&mut Contents, &mut Renderer) -> Result<(), DriverError>) {
        self.with(|contents, renderer| {
            let result = work(contents, renderer);
            renderer.record(result);
        });
    }

    fn read<T: Clone + Default>(
        &self,
        rect: Rect,
        work: impl FnOnce(&mut Contents, &mut Renderer) -> Vec<T>,
    ) -> Vec<T> {
        self.tell(CanvasEvent::Read { pixels: rect.area() }, |_| true);
        self.with(work).unwrap_or_else(|| vec![T::default(); rect.area()])
    }
}

fn allocate(
    renderer: &mut Renderer,
    size: [u32; 2],
    buffers: Buffers,
    samples: u32,
) -> Result<Framebuffers, DriverError> {
    let ([width, height], most) = (size, renderer.gl.limits.viewport_size);
    if width.max(height) > most {
        return Err(DriverError(format!(
            "{width} x {height} pixels is more than the driver's {most} x {most}"
        )));
    }
    renderer.set_fixed_state(FixedState::plain(Rect::of_size(size)));
    Framebuffers::new(&renderer.gl, size, buffers, samples)
}

impl Device for Canvas {
    fn limits(&self) -> Limits {
        let renderer = self.gpu.0.borrow();
        Limits { flat_shading: renderer.provokes_last, ..renderer.gl.limits }
    }

    fn buffers(&self) -> Buffers {
        self.contents.borrow().buffers
    }

    fn samples(&self) -> u32 {
        self.contents.borrow().samples
    }

    fn size(&self) -> [u32; 2] {
        self.contents.borrow().size
    }

    fn driver(&self) -> String {
        self.gpu.0.borrow().gl.name.clone()
    }

    fn statistics(&self) -> Statistics {
        self.gpu.0.borrow().statistics
    }

    fn take_out_of_memory(&mut self) -> bool {
        self.gpu.0.borrow().gl.is_out_of_memory.take()
    }

    fn draw(&mut self, batch: &Batch, state: DrawState) {
        self.attempt(|contents, renderer| {
            let target = contents.target(renderer, state.pipeline, false)?;
            contents.counted(renderer, |renderer| renderer.draw(target, batch, state, None))
        });
    }

    fn draw_pixels(&mut self, rectangle: PixelRectangle, state: DrawState) {
        self.attempt(|contents, renderer| {
            let target = contents.target(renderer, state.pipeline, false)?;
            let draw =
                |renderer: &mut Renderer| rectangles::draw(renderer, target, rectangle, state);
            if rectangle.pixels.are_fragments() {
                contents.counted(renderer, draw)
            } else {
                draw(renderer)
            }
        });
    }

    fn clear(&mut self, clear: Clear, pipeline: &Pipeline) {
        self.tell(CanvasEvent::AboutToBeCleared, |contents| {
            clear.color.is_some() && !pipeline.scissor.enabled && !contents.buffers.double
        });
        self.attempt(|contents, renderer| {
            let state = FixedState::new(
                pipeline,
                Format::default(),
                contents.buffers,
                contents.whole(),
                &renderer.gl,
            );
            let replaced =
                clear.color.is_some() && state.scissor.is_none() && state.color_mask == [true; 4];
            if state.scissor.is_some() || state.color_mask != [true; 4] {
                // A driver draws such a clear as a rectangle.
                let buffers =
                    [clear.color.is_some(), clear.depth.is_some(), clear.stencil.is_some()];
                renderer.seen.admit((buffers, state.color_mask))?;
            }
            let target = contents.target(renderer, pipeline, replaced)?;
            renderer.bind_framebuffer(Some(target.framebuffer));
            renderer.set_fixed_state(state);
            let gl = &renderer.gl;
            // SAFETY: the context is current, and no pointer is passed.
            unsafe {
                let color = clear
                    .color
                    .inspect(|&[r, g, b, a]| gl.clear_color(r, g, b, a))
                    .map(|_| glow::COLOR_BUFFER_BIT);
                let depth = clear
                    .depth
                    .inspect(|&depth| gl.clear_depth(depth.into()))
                    .map(|_| glow::DEPTH_BUFFER_BIT);
                let mut stencil = clear
                    .stencil
                    .inspect(|&value| gl.clear_stencil(value.into()))
                    .map(|_| glow::STENCIL_BUFFER_BIT);
                // Clearing half of a packed buffer is slow, so a stencil that no one sees goes too.
                if depth.is_some() && !contents.buffers.stencil {
                    stencil = Some(glow::STENCIL_BUFFER_BIT);
                }
                gl.clear([color, depth, stencil].into_iter().flatten().sum());
            }
            Ok(())
        });
    }

    fn read_color(&mut self, buffer: ColorBuffer, rect: Rect) -> Vec<[u8; 4]> {
        self.read(rect, |contents, renderer| readback::color(renderer, contents, buffer, rect))
    }

    fn read_depth(&mut self, rect: Rect) -> Vec<f32> {
        self.read(rect, |contents, renderer| readback::depth(renderer, contents, rect))
    }

    fn read_stencil(&mut self, rect: Rect) -> Vec<u8> {
        self.read(rect, |contents, renderer| readback::stencil(renderer, contents, rect))
    }

    fn begin_count(&mut self) {
        self.contents.borrow_mut().count = Some(0);
    }

    fn end_count(&mut self) -> u32 {
        self.contents.borrow_mut().count.take().unwrap_or(0)
    }

    fn flush(&mut self) {
        // SAFETY: the context is current.
        self.with(|_, renderer| unsafe { renderer.gl.flush() });
        self.tell(CanvasEvent::Flushed, |contents| contents.front_changed);
    }

    fn finish(&mut self) {
        // SAFETY: the context is current.
        self.with(|_, renderer| unsafe { renderer.gl.finish() });
        self.tell(CanvasEvent::Flushed, |contents| contents.front_changed);
    }

    fn swap(&mut self) {
        self.with(|contents, renderer| {
            if contents.buffers.double && !contents.back_is_behind {
                contents.framebuffers.sides.swap(0, 1);
                (contents.back_is_behind, contents.front_changed) = (true, true);
            }
            renderer.pacer.frame_ended();
            renderer.sweep();
        });
    }
}
