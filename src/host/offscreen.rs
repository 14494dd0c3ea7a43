//! Drawing that no window shows by itself.

use crate::context::{Buffers, Context};
use crate::image::Image;
use crate::pipeline::{ColorBuffer, Rect};
use crate::render::{Canvas, Device, DriverError, Gpu};

/// A canvas, and a fresh context that draws on it.
pub struct Offscreen {
    pub canvas: Canvas,
    pub context: Context,
}

impl Offscreen {
    pub fn new(gpu: &Gpu, size: [u32; 2], buffers: Buffers) -> Result<Self, DriverError> {
        let canvas = Canvas::new(gpu, size, buffers)?;
        Ok(Self { context: Context::with_device(Box::new(canvas.clone())), canvas })
    }

    /// The picture that `draw` leaves. Of two colour buffers, that is the back one.
    pub fn render(
        gpu: &Gpu,
        size @ [width, height]: [u32; 2],
        buffers: Buffers,
        draw: impl FnOnce(&mut Context),
    ) -> Result<Image, DriverError> {
        let Self { mut canvas, mut context } = Self::new(gpu, size, buffers)?;
        draw(&mut context);
        context.submit();
        let pixels = canvas.read_color(ColorBuffer::Back, Rect::of_size(size));
        gpu.take_failure().map_or(Ok(()), Err)?;
        Image::new(width, height, pixels).map_err(|error| DriverError(error.to_string()))
    }
}

/// As [`Offscreen::render`], on this thread's driver.
#[cfg(feature = "window")]
pub fn render(
    size: [u32; 2],
    buffers: Buffers,
    draw: impl FnOnce(&mut Context),
) -> Result<Image, DriverError> {
    let driver = crate::window::Driver::of_thread()?;
    Offscreen::render(driver.gpu(), size, buffers, draw)
}

/// Runs `draw` as one whole frame, for the hints and the trace.
#[cfg(feature = "window")]
pub fn as_frame(draw: impl FnOnce()) {
    use crate::context::observer::{self, Callback, Event};
    observer::tell(Event::Entered(Callback::Display));
    draw();
    observer::tell(Event::Shown);
    observer::tell(Event::Returned);
}
