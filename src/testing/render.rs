//! Draws with no window.

use super::Image;
use crate::context::{Buffers, Context};
use crate::host;
use crate::render::DriverError;

/// The picture that `draw`'s C-style calls leave in a fresh context of this size.
///
/// It needs no window and no display, and tests may call it in parallel. The context is
/// single-buffered, and has depth, stencil and accumulation buffers. All buffers start at zero, so
/// a scene with a depth test clears first, as it does in a window.
///
/// # Panics
/// If there is no usable driver; the message says what to install.
#[track_caller]
pub fn render(width: u32, height: u32, draw: impl FnOnce()) -> Image {
    let buffers = Buffers { depth: true, stencil: true, accumulation: true, ..Buffers::default() };
    match render_with(width, height, buffers, draw) {
        Ok(image) => image,
        Err(error) => panic!("{error}"),
    }
}

/// As [`render`], with a choice of buffers. Of two colour buffers, the picture is the back one.
///
/// # Errors
/// If there is no usable driver, the size is more than it can draw, or it refuses a shader.
pub fn render_with(
    width: u32,
    height: u32,
    buffers: Buffers,
    draw: impl FnOnce(),
) -> Result<Image, DriverError> {
    render_context(width, height, buffers, |context| context.as_current(|| host::as_frame(draw)))
}

/// As [`render_with`], for code that calls the methods of [`Context`].
///
/// ```no_run
/// use fixedgl::context::{Buffers, ClearMask};
///
/// let image = fixedgl::testing::render_context(8, 8, Buffers::default(), |gl| {
///     gl.clear_color([1.0, 0.0, 0.0, 1.0]).unwrap();
///     gl.clear(ClearMask::COLOR).unwrap();
/// })?;
/// assert_eq!(image.pixel(4, 4), [255, 0, 0, 255]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`render_with`].
pub fn render_context(
    width: u32,
    height: u32,
    buffers: Buffers,
    draw: impl FnOnce(&mut Context),
) -> Result<Image, DriverError> {
    host::render([width, height], buffers, draw)
}
