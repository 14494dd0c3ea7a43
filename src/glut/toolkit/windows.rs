//! The tree of windows, and which of them is current.
//!
//! Each window has a canvas and a context. Only a top-level window that is in sight also has a
//! surface, on which its sub-windows and menus are shown with it.

use std::cell::Cell;
use std::rc::Rc;

use super::callbacks::{self, Callbacks};
use super::colormap::Colormap;
use super::menus::MenuId;
use super::placement::Placement;
use super::state::{Glut, Host, fail, warn, with};
use super::{companion, frames};
use crate::context::observer::{self, Event};
use crate::context::{Buffers, Context, current};
use crate::glut::constants as glut;
use crate::render::{Canvas, DriverError};
use crate::window::{Driver, Surface};

/// The program's windows count from 1, and the companion's down from -1.
pub(crate) type WindowId = i32;

/// Where a context waits while it is not the current one. Windows that share a context share this.
pub(super) type Seat = Rc<Cell<Option<Box<Context>>>>;

pub(super) struct Window {
    /// 0 for a top-level window.
    pub parent: WindowId,
    /// From the bottom of the stack to its top.
    pub children: Vec<WindowId>,
    pub placement: Placement,
    pub canvas: Canvas,
    pub buffers: Buffers,
    pub callbacks: Callbacks,
    pub colormap: Colormap,
    pub cursor: i32,
    pub menus: [MenuId; 3],
    pub ignores_repeat: bool,
    /// `glutSetWindowData`'s pointer.
    pub data: usize,

    pub wants_reshape: bool,
    pub wants_redisplay: bool,
    /// What the status callback was last told.
    pub told_status: Option<i32>,
    /// The surface lacks the picture, though no canvas has changed.
    pub needs_present: bool,
    /// Destroyed, but its close callback is still to come.
    pub closing: bool,
    pub pictures: frames::Pictures,
    seat: Seat,
    pub surface: Option<Surface>,
}

impl Glut {
    /// A window that has not been destroyed.
    pub fn window(&mut self, id: WindowId) -> Option<&mut Window> {
        self.windows.get_mut(&id).filter(|window| !window.closing)
    }

    /// A window and those that it lies in, from the inside out.
    pub fn lineage(&self, id: WindowId) -> impl Iterator<Item = (WindowId, &Window)> {
        let entry = |id| Some((id, self.windows.get(&id)?));
        std::iter::successors(entry(id), move |(_, window)| entry(window.parent))
    }

    pub fn top_of(&self, id: WindowId) -> WindowId {
        self.lineage(id).last().map_or(0, |(top, _)| top)
    }

    /// The top-level windows, the companion's among them.
    pub fn tops(&self) -> Vec<WindowId> {
        let tops = self.windows.iter().filter(|(_, window)| window.parent == 0 && !window.closing);
        tops.map(|(id, _)| *id).collect()
    }

    /// The program's oldest window.
    pub fn first_window(&self) -> Option<WindowId> {
        self.windows.range(1..).find(|(_, window)| !window.closing).map(|(id, _)| *id)
    }

    /// Makes a window current, and gives the one that was. With no such window, none is current,
    /// and GL's calls go on to the last context.
    pub fn switch_to(&mut self, id: WindowId) -> WindowId {
        let Some(window) = self.windows.get(&id) else { return std::mem::take(&mut self.current) };
        if id != self.current {
            current::with(Context::submit);
            if let Some(context) = window.seat.take() {
                self.seat.set(Some(current::replace(context)));
                self.seat = Rc::clone(&window.seat);
            }
            if Rc::strong_count(&window.seat) > 2 || self.options.share_context {
                current::with(|context| context.retarget(Box::new(window.canvas.clone())));
            }
        }
        std::mem::replace(&mut self.current, id)
    }

    /// Makes a window, and makes it current.
    pub fn add_window(
        &mut self,
        id: WindowId,
        parent: WindowId,
        placement: Placement,
        buffers: Buffers,
    ) -> Result<(), DriverError> {
        // The first surface brings the driver, so it comes before the canvas.
        let surface = match self.desktop().filter(|_| parent == 0) {
            Some(desktop) => desktop.open(&placement.look()).transpose()?,
            None => None,
        };
        let driver = match &self.driver {
            Some(driver) => driver,
            None => self.driver.insert(Driver::of_thread()?),
        };
        let canvas = Canvas::new(driver.gpu(), placement.size, buffers)?;
        canvas.set_listener(frames::on_front_buffer);
        let colormap = Colormap::default();
        colormap.apply(&canvas);
        let seat = match self.windows.get(&self.current) {
            Some(current) if self.options.share_context && !companion::owns(id) => {
                Rc::clone(&current.seat)
            }
            _ => Rc::new(Cell::new(Some(Box::new(Context::with_device(Box::new(canvas.clone())))))),
        };
        let window = Window {
            parent,
            children: Vec::new(),
            placement,
            canvas,
            buffers,
            callbacks: Callbacks::default(),
            colormap,
            cursor: glut::CURSOR_INHERIT,
            menus: [0; 3],
            ignores_repeat: false,
            data: 0,
            wants_reshape: true,
            wants_redisplay: true,
            told_status: None,
            needs_present: false,
            closing: false,
            pictures: frames::Pictures::default(),
            seat,
            surface,
        };
        self.windows.insert(id, window);
        if let Some(parent) = self.windows.get_mut(&parent) {
            parent.children.push(id);
        }
        self.switch_to(id);
        Ok(())
    }

    /// Takes a window and its sub-windows out of sight. [`bury_closed`] does the rest.
    pub fn close(&mut self, id: WindowId) {
        let (top, mut doomed) = (self.top_of(id), vec![id]);
        let Some(parent) = self.window(id).map(|window| window.parent) else { return };
        if let Some(parent) = self.windows.get_mut(&parent) {
            parent.children.retain(|child| *child != id);
        }
        while let Some(id) = doomed.pop() {
            let Some(window) = self.windows.get_mut(&id) else { continue };
            (window.closing, window.surface) = (true, None);
            doomed.extend(&window.children);
            if self.current == id {
                self.current = 0;
            }
            self.menus.forget_window(id);
        }
        self.refresh(top);
    }

    /// Has the surface that a window lies on shown again.
    pub fn refresh(&mut self, id: WindowId) {
        if let Some(top) = self.window(self.top_of(id)) {
            top.needs_present = true;
        }
    }
}

/// Calls the close callbacks of destroyed windows, sub-windows first, and frees the windows.
pub(super) fn bury_closed() {
    let next = |glut: &mut Glut| {
        glut.windows.iter().rev().find(|(_, window)| window.closing).map(|(id, _)| *id)
    };
    while let Some(id) = with(next) {
        say_farewell(id);
        // Dropped out here, since the program's closures go with it.
        let _window = with(|glut| {
            if glut.current == id {
                glut.current = 0;
            }
            glut.windows.remove(&id)
        });
    }
}

/// Calls a window's close callback, which is called at most once.
pub(super) fn say_farewell(id: WindowId) {
    if let Some(callback) = with(|glut| glut.windows.get_mut(&id)?.callbacks.close.take()) {
        callbacks::visit(id, || callbacks::invoke(&callback, ()));
    }
}

/// Makes one of the program's windows. GLUT has no way to report that this failed.
pub(super) fn create(parent: WindowId, placement: Placement) -> WindowId {
    if with(|glut| glut.dormant) {
        super::main_loop::discard_windows();
    }
    bury_closed();
    let made = with(|glut| -> Result<_, String> {
        glut.run.settings.check()?;
        let id = glut.last_window + 1;
        let buffers = glut.options.buffers();
        glut.add_window(id, parent, placement, buffers).map_err(|error| error.to_string())?;
        (glut.last_window, glut.options.initialised) = (id, true);
        let headless = glut.is_headless();
        let missing_display = match &mut glut.host {
            Host::Headless(reason) => reason.take(),
            _ => None,
        };
        glut.run.start(headless, missing_display)?;
        Ok(id)
    });
    let id = made.unwrap_or_else(|error| fail(error));
    observer::tell(Event::WindowCreated(id));
    id
}

pub(crate) fn create_window(title: &str) -> WindowId {
    let placement = with(|glut| {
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
    let found = with(|glut| {
        let size = glut.window(parent).filter(|_| parent > 0)?.placement.size;
        (!glut.dormant).then_some((size, glut.options.negative_positions))
    });
    let Some((outer, negative_positions)) = found else {
        warn(format!("glutCreateSubWindow: there is no window {parent}"));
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

/// Runs `action` if the program has a window of this id, and otherwise says that it has not.
pub(super) fn with_named(function: &str, id: WindowId, action: impl FnOnce(&mut Glut)) {
    with(|glut| match id > 0 && glut.windows.contains_key(&id) {
        true => action(glut),
        false => warn(format!("{function}: there is no window {id}")),
    });
}

pub(crate) fn destroy_window(id: WindowId) {
    with_named("glutDestroyWindow", id, |glut| glut.close(id));
}

pub(crate) fn set_window(id: WindowId) {
    with_named("glutSetWindow", id, |glut| _ = glut.switch_to(id));
}

/// `glutGetWindow`.
pub(crate) fn current_window() -> WindowId {
    with(|glut| glut.current)
}

pub(crate) fn window_data() -> usize {
    with(|glut| glut.windows.get(&glut.current).map_or(0, |window| window.data))
}

pub(crate) fn set_window_data(data: usize) {
    super::state::with_window("glutSetWindowData", |window| window.data = data);
}
