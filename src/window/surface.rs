//! A window of the window system, which shows canvases.
//!
//! Sizes and places are in the program's units. A HiDPI screen has several pixels to the unit.

use std::cell::Cell;
use std::num::NonZeroU32;
use std::rc::Rc;

use winit::dpi::{LogicalPosition, LogicalSize, PhysicalPosition, PhysicalSize};
use winit::window::{CursorGrabMode, Fullscreen, Window, WindowAttributes, WindowLevel};
pub use winit::window::{CursorIcon as Cursor, WindowId as SurfaceId};

use super::onscreen::{Drawable, Onscreen};
use crate::pipeline::Rect;
use crate::render::{DriverError, Gpu, Layer};

/// AppKit moves and resizes a window during the request, and winit drops the events that come while
/// its loop is not being pumped.
const REQUESTS_ARE_SILENT: bool = cfg!(target_os = "macos");

/// How a window opens.
pub struct Look<'a> {
    pub title: &'a str,
    pub size: [u32; 2],
    /// `None` leaves it to the window system.
    pub position: Option<[i32; 2]>,
    pub decorated: bool,
    pub full_screen: bool,
    pub iconic: bool,
}

impl Look<'_> {
    pub(super) fn attributes(&self) -> WindowAttributes {
        let mut attributes = Window::default_attributes()
            .with_title(self.title)
            .with_inner_size(LogicalSize::<u32>::from(self.size))
            .with_decorations(self.decorated)
            .with_fullscreen(self.full_screen.then_some(Fullscreen::Borderless(None)));
        attributes.position = self.position.map(|at| LogicalPosition::<i32>::from(at).into());
        attributes
    }
}

pub struct Surface {
    gl: Rc<Onscreen>,
    drawable: Rc<Drawable>,
    /// The size in the screen's pixels, as of the last [`Surface::measure`].
    pixels: Cell<[u32; 2]>,
    /// A driver that has already taken a buffer of the old size lets go of it only at a swap.
    may_hold_old_buffer: Cell<bool>,
    was_resized: Cell<bool>,
    /// The last size that was told has no pixels, and is not in `pixels`.
    is_empty: Cell<bool>,
}

impl Surface {
    pub(super) fn new(gl: Rc<Onscreen>, window: Window, look: &Look) -> Result<Self, DriverError> {
        if look.iconic {
            window.set_minimized(true);
        }
        let pixels = Cell::new(window.inner_size().into());
        Ok(Self {
            drawable: gl.adopt(window)?,
            gl,
            pixels,
            may_hold_old_buffer: Cell::new(false),
            was_resized: Cell::new(false),
            is_empty: Cell::new(false),
        })
    }

    fn window(&self) -> &Window {
        &self.drawable.window
    }

    pub fn id(&self) -> SurfaceId {
        self.window().id()
    }

    pub(super) fn scale(&self) -> f64 {
        self.window().scale_factor()
    }

    /// The size, as of the last [`Surface::measure`].
    pub fn size(&self) -> [f64; 2] {
        self.pixels.get().map(|length| f64::from(length.max(1)) / self.scale())
    }

    /// Takes note of [`Event::Resized`](super::Event::Resized), and gives the size in units. `None` if the
    /// window is minimised to nothing.
    ///
    /// The window is not asked: an X11 window manager may tell of a size before it has set it.
    pub fn measure(&self, pixels: Option<[u32; 2]>) -> Option<[u32; 2]> {
        self.is_empty.set(pixels.map_or(self.is_empty.get(), |pixels| pixels.contains(&0)));
        let size = (!self.is_empty.get()).then(|| pixels.unwrap_or(self.pixels.get()))?;
        let size = PhysicalSize::<u32>::from(size);
        let (width, height) = (NonZeroU32::new(size.width)?, NonZeroU32::new(size.height)?);
        if self.pixels.replace(size.into()) != <[u32; 2]>::from(size) {
            self.gl.resize(&self.drawable, width, height);
            self.was_resized.set(true);
            self.may_hold_old_buffer.set(true);
        }
        Some(<[u32; 2]>::from(size.to_logical::<u32>(self.scale())).map(|length| length.max(1)))
    }

    /// Takes note of [`Event::Exposed`](super::Event::Exposed), which may be the first sign that a
    /// new size has really come.
    pub fn expose(&self) {
        self.may_hold_old_buffer.set(self.was_resized.get());
    }

    /// Shows `layers`, which lie in a picture of `size` units, stretched over the whole window.
    pub fn present(&self, gpu: &Gpu, size: [u32; 2], layers: &[Layer]) -> Result<(), DriverError> {
        // Xlib's lock is held in here, and a handler that called `exit` would wait for it for ever.
        super::signals::deferred(|| self.show(gpu, size, layers))
    }

    fn show(&self, gpu: &Gpu, size: [u32; 2], layers: &[Layer]) -> Result<(), DriverError> {
        let pixels = self.pixels.get();
        let to_pixels = |axis: usize, units: i32| {
            (f64::from(units) * f64::from(pixels[axis]) / f64::from(size[axis])).round() as i32
        };
        let stretch = |Rect { x, y, width, height }| {
            let (left, bottom) = (to_pixels(0, x), to_pixels(1, y));
            let right = to_pixels(0, x.saturating_add(width));
            let top = to_pixels(1, y.saturating_add(height));
            Rect::new(left, bottom, right.saturating_sub(left), top.saturating_sub(bottom))
        };
        let stretched = layers.iter().map(|layer| Layer {
            rect: stretch(layer.rect),
            clip: stretch(layer.clip),
            ..*layer
        });
        let stretched: Vec<_> = stretched.collect();
        let show = || self.gl.show(&self.drawable, gpu, pixels, &stretched);
        if self.may_hold_old_buffer.take() {
            show()?;
            self.gl.renew_buffer(&self.drawable, gpu, pixels);
        }
        show()
    }

    /// Asks for a size. If it is settled at once, no event will tell of it, and this gives the pixels.
    pub fn request_size(&self, size: [u32; 2]) -> Option<[u32; 2]> {
        let settled = self.window().request_inner_size(LogicalSize::<u32>::from(size));
        settled.or_else(|| REQUESTS_ARE_SILENT.then(|| self.window().inner_size())).map(Into::into)
    }

    /// The place of the drawn area on the screen. Wayland does not tell.
    pub fn position(&self) -> Option<[i32; 2]> {
        Some(self.window().inner_position().ok()?.to_logical::<i32>(self.scale()).into())
    }

    /// The width of the frame's left side, and the height of its top.
    pub fn border(&self) -> Option<[i32; 2]> {
        let outer = self.window().outer_position().ok()?.to_logical::<i32>(self.scale());
        self.position().map(|[x, y]| [x - outer.x, y - outer.y])
    }

    /// True if the window has moved, and no event will tell of it.
    #[must_use]
    pub fn set_position(&self, position: [i32; 2]) -> bool {
        let place = || REQUESTS_ARE_SILENT.then(|| self.position());
        let before = place();
        self.window().set_outer_position(LogicalPosition::<i32>::from(position));
        place() != before
    }

    pub fn set_title(&self, title: &str) {
        self.window().set_title(title);
    }

    pub fn set_iconic(&self, iconic: bool) {
        self.window().set_minimized(iconic);
    }

    pub fn is_iconic(&self) -> bool {
        self.is_empty.get() || self.window().is_minimized() == Some(true)
    }

    pub fn set_full_screen(&self, full_screen: bool) {
        self.window().set_fullscreen(full_screen.then_some(Fullscreen::Borderless(None)));
    }

    /// Moves the window above, or below, all others.
    pub fn restack(&self, on_top: bool) {
        let level = if on_top { WindowLevel::AlwaysOnTop } else { WindowLevel::AlwaysOnBottom };
        self.window().set_window_level(level);
        self.window().set_window_level(WindowLevel::Normal);
    }

    /// `None` hides the pointer.
    pub fn set_cursor(&self, cursor: Option<Cursor>) {
        self.window().set_cursor_visible(cursor.is_some());
        self.window().set_cursor(cursor.unwrap_or_default());
    }

    pub fn warp_pointer(&self, to: [i32; 2]) {
        // The middle of the unit, so that the motion that follows reports the same place.
        let scale = self.scale();
        let to = PhysicalPosition::<i32>::from(
            to.map(|units| ((f64::from(units) + 0.5) * scale).floor() as i32),
        );
        let window = self.window();
        // Wayland moves only a pointer that is locked.
        if window.set_cursor_position(to).is_err()
            && window.set_cursor_grab(CursorGrabMode::Locked).is_ok()
        {
            _ = window.set_cursor_position(to);
            _ = window.set_cursor_grab(CursorGrabMode::None);
        }
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        self.gl.release(&self.drawable);
    }
}
