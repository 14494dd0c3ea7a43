//! The tree of windows, which of them is current, and what each is waiting for.
//!
//! Each window has a canvas and a context. Only a top-level window that is in sight also has a
//! surface, on which its sub-windows and overlays are shown with it.

use std::cell::Cell;
use std::rc::Rc;

use super::placement::{Placement, Visibility};
use super::present::Overlay;
use super::state::{Host, with};
use super::{Offscreen, exit, frames, threads, tool};
use crate::context::observer::{self, Event};
use crate::context::{Buffers, Context, current};
use crate::messages::{fail, warn};
use crate::render::{Canvas, DriverError};
use crate::window::{Driver, Surface};

/// The toolkit chooses them, from 1 up.
pub type WindowId = i32;

/// Where a context waits while it is not the current one. Windows that share a context share this.
pub(super) type ParkedContext = Rc<Cell<Option<Box<Context>>>>;

pub struct WindowRequest {
    /// 0 for a top-level window.
    pub parent: WindowId,
    pub placement: Placement,
    pub buffers: Buffers,
    /// It takes the current window's context, not a fresh one.
    pub shares_context: bool,
}

pub struct Window {
    /// 0 for a top-level window.
    pub parent: WindowId,
    /// From the bottom of the stack to its top.
    pub children: Vec<WindowId>,
    pub placement: Placement,
    pub canvas: Canvas,
    pub buffers: Buffers,
    /// Out of sight, until the toolkit has told the program and removes it.
    pub is_closing: bool,
    pub(super) overlays: Vec<Overlay>,
    pub(super) wants_display: bool,
    /// The surface lacks the picture, though no canvas has changed.
    pub(super) needs_present: bool,
    pub(super) pictures: frames::Pictures,
    is_size_reported: bool,
    reported_visibility: Option<Visibility>,
    context: ParkedContext,
    shares_context: bool,
    pub(super) surface: Option<Surface>,
}

/// Makes one of the program's windows, and makes it current. If that fails, the program ends.
pub fn create_window(id: WindowId, request: WindowRequest) {
    let made = with(|host| {
        host.settings.check()?;
        host.add_window(id, request).map_err(|error| error.to_string())?;
        host.make_current(id);
        host.start_run()
    });
    made.unwrap_or_else(|error| fail(error));
    if threads::note_window() {
        exit::watch_thread();
    }
    tool::window_created();
    observer::tell(Event::WindowCreated(id));
}

impl Host {
    /// A window that is not closing.
    pub fn window(&mut self, id: WindowId) -> Option<&mut Window> {
        self.windows.get_mut(&id).filter(|window| !window.is_closing)
    }

    /// A window and those that it lies in, from the inside out.
    pub fn lineage(&self, id: WindowId) -> impl Iterator<Item = (WindowId, &Window)> {
        let entry = |id| Some((id, self.windows.get(&id)?));
        std::iter::successors(entry(id), move |(_, window)| entry(window.parent))
    }

    pub fn top_of(&self, id: WindowId) -> WindowId {
        self.lineage(id).last().map_or(0, |(top, _)| top)
    }

    /// The top-level windows, the tool's among them.
    pub(super) fn tops(&self) -> Vec<WindowId> {
        let is_top = |window: &Window| window.parent == 0 && !window.is_closing;
        self.windows.iter().filter(|(_, window)| is_top(window)).map(|(id, _)| *id).collect()
    }

    /// The program's oldest window.
    pub fn first_window(&self) -> Option<WindowId> {
        self.windows.range(1..).find(|(_, window)| !window.is_closing).map(|(id, _)| *id)
    }

    /// Makes a window current, and gives the one that was. With no such window, none is current,
    /// and GL's calls go on to the last context.
    pub fn make_current(&mut self, id: WindowId) -> WindowId {
        let Some(window) = self.windows.get(&id) else { return std::mem::take(&mut self.current) };
        if id != self.current {
            current::with(Context::submit);
            if current::is_taken() {
                return self.current;
            }
            if let Some(context) = window.context.take() {
                self.parked.set(Some(current::replace(context)));
                self.parked = Rc::clone(&window.context);
            }
            if window.shares_context {
                current::with(|context| context.retarget(Box::new(window.canvas.clone())));
            }
        }
        std::mem::replace(&mut self.current, id)
    }

    pub(super) fn add_window(
        &mut self,
        id: WindowId,
        WindowRequest { parent, placement, buffers, shares_context }: WindowRequest,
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
        let Offscreen { canvas, mut context } =
            Offscreen::new(driver.gpu(), placement.size, buffers)?;
        if super::journal::is_on() {
            context.observed.listener = Some(super::journal::note_drawn);
        }
        canvas.set_listener(frames::on_canvas_event);
        let context = match self.windows.get_mut(&self.current).filter(|_| shares_context) {
            Some(current) => {
                current.shares_context = true;
                Rc::clone(&current.context)
            }
            None => Rc::new(Cell::new(Some(Box::new(context)))),
        };
        let window = Window {
            parent,
            children: Vec::new(),
            placement,
            canvas,
            buffers,
            is_closing: false,
            overlays: Vec::new(),
            wants_display: true,
            needs_present: false,
            pictures: frames::Pictures::default(),
            is_size_reported: false,
            reported_visibility: None,
            context,
            shares_context,
            surface,
        };
        self.windows.insert(id, window);
        if let Some(parent) = self.windows.get_mut(&parent) {
            parent.children.push(id);
        }
        Ok(())
    }

    /// Takes a window and its sub-windows out of sight. [`Host::remove_window`] frees each.
    pub fn close(&mut self, id: WindowId) {
        let (top, mut waiting) = (self.top_of(id), vec![id]);
        let Some(parent) = self.window(id).map(|window| window.parent) else { return };
        if let Some(parent) = self.windows.get_mut(&parent) {
            parent.children.retain(|child| *child != id);
        }
        while let Some(id) = waiting.pop() {
            let Some(window) = self.windows.get_mut(&id) else { continue };
            (window.is_closing, window.surface) = (true, None);
            waiting.extend(&window.children);
            if self.current == id {
                self.current = 0;
            }
        }
        self.refresh(top);
    }

    pub fn remove_window(&mut self, id: WindowId) {
        if self.current == id {
            self.current = 0;
        }
        self.windows.remove(&id);
    }

    /// Has the surface that a window lies on shown again.
    pub fn refresh(&mut self, id: WindowId) {
        if let Some(top) = self.window(self.top_of(id)) {
            top.needs_present = true;
        }
    }

    pub(super) fn request_display(&mut self, id: WindowId) {
        if let Some(window) = self.windows.get_mut(&id) {
            window.wants_display = true;
        }
    }

    /// Has the program's windows displayed again, as after they were uncovered.
    pub fn request_all_displays(&mut self) {
        self.windows.range_mut(1..).for_each(|(_, window)| window.wants_display = true);
    }

    fn is_display_due(&self, id: WindowId, window: &Window) -> bool {
        let is_let = id == tool::WINDOW || !self.is_paused() || self.pause.may_display;
        window.wants_display && is_let && self.is_shown(id)
    }

    pub(super) fn has_display_pending(&self) -> bool {
        self.windows.range(1..).any(|(id, window)| self.is_display_due(*id, window))
    }

    /// Whether a window needs more than time to pass.
    pub fn has_work(&self) -> bool {
        self.windows.iter().any(|(&id, window)| {
            window.is_closing
                || !window.is_size_reported
                || window.placement.next_size.is_some()
                || window.placement.moved
                || self.is_display_due(id, window)
                || window.reported_visibility != Some(self.visibility(id))
        })
    }

    /// Whether a window is to be displayed now. The request is then spent.
    pub fn take_display_request(&mut self, id: WindowId) -> bool {
        let is_due = self.windows.get(&id).is_some_and(|window| self.is_display_due(id, window));
        if is_due && let Some(window) = self.window(id) {
            window.wants_display = false;
        }
        is_due
    }

    /// Gives a window the size that is due. Returns that if the program has yet to hear of it.
    pub fn take_resize(&mut self, id: WindowId) -> Option<[u32; 2]> {
        let window = self.window(id)?;
        let placement = &mut window.placement;
        if let Some(size) = placement.next_size.take().filter(|size| *size != placement.size) {
            current::with(Context::submit);
            match window.canvas.resize(size) {
                Ok(()) => (placement.size, window.is_size_reported) = (size, false),
                Err(error) => warn(format!("the window keeps its size: {error}")),
            }
        }
        let size = placement.size;
        if std::mem::replace(&mut window.is_size_reported, true) {
            return None;
        }
        window.wants_display = true;
        self.pause.may_display |= id != tool::WINDOW;
        Some(size)
    }

    /// Whether a window has moved since the last call.
    pub fn take_move(&mut self, id: WindowId) -> bool {
        self.window(id).is_some_and(|window| std::mem::take(&mut window.placement.moved))
    }

    /// A window's visibility, if the program has yet to hear of it.
    pub fn take_visibility_change(&mut self, id: WindowId) -> Option<Visibility> {
        let visibility = Some(self.visibility(id));
        let reported = std::mem::replace(&mut self.window(id)?.reported_visibility, visibility);
        visibility.filter(|_| reported != visibility)
    }
}

impl Window {
    /// Whether the toolkit has yet to report anything of it.
    pub fn is_new(&self) -> bool {
        self.reported_visibility.is_none()
    }
}
