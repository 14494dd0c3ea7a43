//! Making and destroying windows, and what GLUT keeps for each.

use super::callbacks::{self, Callbacks};
use super::colormap::Colormap;
use super::menus::MenuId;
use super::state::{Glut, warn, with, with_window};
use super::threads;
use crate::glut::constants as glut;
use crate::host::{self, Host, Placement, WindowId, WindowRequest};

pub(super) struct Window {
    pub callbacks: Callbacks,
    pub colormap: Colormap,
    pub cursor: i32,
    pub menus: [MenuId; 3],
    pub ignores_repeat: bool,
    /// `glutSetWindowData`'s pointer.
    data: usize,
}

/// Takes a window and its sub-windows out of sight. [`destroy_closed_windows`] does the rest.
pub(super) fn close(id: WindowId) {
    with(|glut, host| {
        host.close(id);
        glut.menus.dismiss_if_closed(host);
    });
}

/// Calls the close callbacks of closed windows, sub-windows first, and frees the windows.
pub(super) fn destroy_closed_windows() {
    let next = |host: &mut Host| {
        host.windows.iter().rev().find(|(_, window)| window.is_closing).map(|(id, _)| *id)
    };
    while let Some(id) = host::with(next) {
        run_close_callback(id);
        // Dropped out here, since the program's closures go with it.
        let _window = with(|glut, host| {
            host.remove_window(id);
            glut.windows.remove(&id)
        });
    }
}

/// A window's close callback is called at most once.
pub(super) fn run_close_callback(id: WindowId) {
    if let Some(callback) = with(|glut, _| glut.windows.get_mut(&id)?.callbacks.close.take()) {
        callbacks::visit(id, || callbacks::invoke(&callback, ()));
    }
}

/// Makes a window, and makes it current. GLUT has no way to report that this failed.
pub(super) fn create(parent: WindowId, placement: Placement) -> WindowId {
    threads::withdraw_setup();
    if with(|glut, _| glut.has_returned) {
        super::main_loop::discard_windows();
    }
    // As in freeglut, a close callback waits for the main loop, and never runs inside this call.
    if !with(|glut, host| glut.has_close_callback_due(host)) {
        destroy_closed_windows();
    }
    let (id, options) = with(|glut, _| (glut.last_window + 1, glut.options));
    let (buffers, shares_context) = (options.buffers(), options.share_context);
    host::create_window(id, WindowRequest { parent, placement, buffers, shares_context });
    with(|glut, host| {
        let window = Window {
            callbacks: Callbacks::default(),
            colormap: Colormap::default(),
            cursor: glut::CURSOR_INHERIT,
            menus: [0; 3],
            ignores_repeat: false,
            data: 0,
        };
        window.colormap.apply(&host.windows[&id].canvas);
        glut.windows.insert(id, window);
        (glut.last_window, glut.options.initialised) = (id, true);
    });
    id
}

pub(crate) fn create_window(title: &str) -> WindowId {
    let placement = with(|glut, _| {
        glut.adopt_setup();
        let options = &mut glut.options;
        Placement {
            title: title.into(),
            iconic: std::mem::take(&mut options.iconic),
            decorated: !options.has(glut::BORDERLESS | glut::CAPTIONLESS),
            ..Placement::new(options.window_position(), options.window_size())
        }
    });
    create(0, placement)
}

/// `glutCreateSubWindow`. As in freeglut, a negative place or size counts from the far edge.
pub(crate) fn create_sub_window(
    parent: WindowId,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
) -> WindowId {
    let found = with(|glut, host| {
        let size = host.window(parent).filter(|_| parent > 0)?.placement.size;
        (!glut.has_returned).then_some((size, glut.options.negative_positions))
    });
    let Some((outer, negative_positions)) = found else {
        warn_of_missing("glutCreateSubWindow", parent);
        return 0;
    };
    let span = |start: i32, length: i32, outer: u32| {
        let (mut start, mut length, outer) =
            (i64::from(start), i64::from(length), i64::from(outer));
        if start < 0 && !negative_positions {
            start += outer - length.max(0);
        }
        if length < 0 {
            length += outer - start;
            start += length.min(0);
        }
        (start as i32, length.unsigned_abs().clamp(1, u32::MAX.into()) as u32)
    };
    let ((x, width), (y, height)) = (span(x, width, outer[0]), span(y, height, outer[1]));
    create(parent, Placement::new(Some([x, y]), [width, height]))
}

fn warn_of_missing(function: &str, id: WindowId) {
    if !threads::warn_if_on_other_thread(function) {
        warn(format!("{function}: there is no window {id}"));
    }
}

/// Whether the program has a window of this id. If not, says so in the name of `function`.
pub(super) fn exists(function: &str, id: WindowId) -> bool {
    let exists = with(|glut, _| glut.windows.contains_key(&id));
    if !exists {
        warn_of_missing(function, id);
    }
    exists
}

pub(crate) fn destroy_window(id: WindowId) {
    if exists("glutDestroyWindow", id) {
        close(id);
    }
}

pub(crate) fn set_window(id: WindowId) {
    if exists("glutSetWindow", id) {
        host::with(|host| host.make_current(id));
    }
}

/// `glutGetWindow`.
pub(crate) fn current_window() -> WindowId {
    host::with(|host| host.current)
}

/// `glutSwapBuffers`. On a single-buffered window it is `glFlush`.
pub(crate) fn swap_buffers() {
    if with_window("glutSwapBuffers", |_, _| ()).is_some() {
        host::swap_buffers();
    }
}

pub(crate) fn window_data() -> usize {
    with(|glut, host| glut.windows.get(&host.current).map_or(0, |window| window.data))
}

pub(crate) fn set_window_data(data: usize) {
    with_window("glutSetWindowData", |window, _| window.data = data);
}

impl Glut {
    fn has_close_callback_due(&self, host: &Host) -> bool {
        let is_closing = |id| host.windows.get(id).is_some_and(|window| window.is_closing);
        self.windows.iter().any(|(id, window)| window.callbacks.close.is_some() && is_closing(id))
    }

    /// A window that has not been destroyed.
    pub fn window(&mut self, host: &mut Host, id: WindowId) -> Option<&mut Window> {
        host.window(id).and(self.windows.get_mut(&id))
    }
}
