//! Where a window is, how large, and whether it is in sight.
//!
//! As in GLUT, a new size reaches the program in the main loop, through the reshape callback.

use super::state::{Glut, warn, with, with_window};
use super::windows::{Window, WindowId};
use crate::glut::constants;
use crate::window::Look;

pub(super) struct Placement {
    pub title: String,
    /// In the parent, or on the screen. `None` leaves it to the window system.
    pub position: Option<[i32; 2]>,
    /// The size of the canvas.
    pub size: [u32; 2],
    /// The size that the next pass of the main loop gives it.
    pub next_size: Option<[u32; 2]>,
    /// The size to come back to from the full screen, where no window system remembers it.
    pub windowed_size: [u32; 2],
    pub decorated: bool,
    pub full_screen: bool,
    /// The canvas keeps its size, whatever the surface's.
    pub stretched: bool,
    pub hidden: bool,
    pub iconic: bool,
    pub occluded: bool,
    /// The position callback has yet to hear of the position.
    pub moved: bool,
}

impl Placement {
    pub fn new(position: Option<[i32; 2]>, size: [u32; 2]) -> Self {
        Self {
            title: String::new(),
            position,
            size,
            next_size: None,
            windowed_size: size,
            decorated: true,
            full_screen: false,
            stretched: false,
            hidden: false,
            iconic: false,
            occluded: false,
            moved: true,
        }
    }

    pub fn look(&self) -> Look<'_> {
        Look {
            title: &self.title,
            size: self.next_size.unwrap_or(self.size),
            position: self.position,
            decorated: self.decorated,
            full_screen: self.full_screen,
            iconic: self.iconic,
        }
    }
}

impl Window {
    /// The place in the parent, or on the screen.
    pub fn position(&self) -> [i32; 2] {
        let told = self.surface.as_ref().and_then(|surface| surface.position());
        told.or(self.placement.position).unwrap_or_default()
    }

    /// Takes the size over from the surface.
    pub fn follow_surface(&mut self, pixels: Option<[u32; 2]>) {
        let Some(surface) = &self.surface else { return };
        let size = surface.measure(pixels);
        self.placement.next_size = size.filter(|_| !self.placement.stretched);
        self.placement.iconic = size.is_none();
        self.needs_present = true;
    }

    pub fn follow_iconic(&mut self) {
        if let Some(surface) = &self.surface {
            self.placement.iconic = surface.is_iconic();
        }
    }

    /// The canvas's units to one of the surface's.
    fn stretch(&self, axis: usize) -> f64 {
        let surface = self.surface.as_ref().filter(|_| self.placement.stretched);
        surface.map_or(1.0, |surface| f64::from(self.placement.size[axis]) / surface.size()[axis])
    }

    /// A place on the surface, as a place on the canvas.
    pub fn unstretch(&self, at: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| ((f64::from(at[axis]) + 0.5) * self.stretch(axis)).floor() as i32)
    }

    /// A place on the canvas, as a place on the surface.
    pub fn on_surface(&self, at: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| ((f64::from(at[axis]) + 0.5) / self.stretch(axis)).floor() as i32)
    }

    fn resize(&mut self, size: [u32; 2]) {
        match self.surface.as_ref().map(|surface| surface.request_size(size)) {
            Some(Some(pixels)) => self.follow_surface(Some(pixels)),
            Some(None) => {}
            None => self.placement.next_size = Some(size),
        }
    }

    fn set_full_screen(&mut self, full_screen: bool, screen: [u32; 2]) {
        let placement = &mut self.placement;
        if std::mem::replace(&mut placement.full_screen, full_screen) == full_screen {
            return;
        }
        if full_screen {
            placement.windowed_size = placement.next_size.unwrap_or(placement.size);
        }
        match &self.surface {
            Some(surface) => surface.set_full_screen(full_screen),
            None => {
                placement.next_size =
                    Some(if full_screen { screen } else { placement.windowed_size })
            }
        }
    }

    /// Gives up the surface. Wayland has no other way to hide a window.
    pub fn withdraw(&mut self) {
        if let Some(surface) = self.surface.take()
            && let (Some([x, y]), Some([left, top])) = (surface.position(), surface.border())
        {
            self.placement.position = Some([x - left, y - top]);
        }
        (self.placement.iconic, self.placement.occluded) = (false, false);
    }
}

impl Glut {
    /// Whether a window is on the screen, covered or not.
    pub fn is_shown(&self, id: WindowId) -> bool {
        self.lineage(id).all(|(_, Window { placement, closing, .. })| {
            !(*closing || placement.hidden || placement.iconic)
        })
    }

    /// What the status callback is to know.
    pub fn status(&self, id: WindowId) -> i32 {
        match (self.is_shown(id), self.lineage(id).any(|(_, window)| window.placement.occluded)) {
            (false, _) => constants::HIDDEN,
            (true, true) => constants::FULLY_COVERED,
            (true, false) => constants::FULLY_RETAINED,
        }
    }

    /// A window's upper left corner in its top-level window.
    pub fn origin(&self, id: WindowId) -> [i32; 2] {
        let inner = self.lineage(id).filter(|(_, window)| window.parent != 0);
        inner.fold([0, 0], |[x, y], (_, window)| {
            let [right, down] = window.position();
            [x.saturating_add(right), y.saturating_add(down)]
        })
    }

    /// Gives a surface to each top-level window that is to be seen and has none.
    pub fn open_surfaces(&mut self) {
        let Some(desktop) = self.desktop() else { return };
        for window in self.windows.values_mut() {
            let is_wanted = window.parent == 0 && !window.closing && !window.placement.hidden;
            if !is_wanted || window.surface.is_some() {
                continue;
            }
            match desktop.open(&window.placement.look()) {
                Some(Ok(surface)) => (window.surface, window.needs_present) = (Some(surface), true),
                Some(Err(error)) => {
                    warn(format!("a window cannot be shown: {error}"));
                    window.placement.hidden = true;
                }
                None => {}
            }
        }
    }
}

/// Changes the current window, and has its surface shown again.
fn change(function: &str, action: impl FnOnce(&mut Window)) {
    with_window(function, action);
    with(|glut| glut.refresh(glut.current));
}

pub(crate) fn set_window_title(title: &str) {
    with_window("glutSetWindowTitle", |window| {
        if window.placement.title != title {
            window.placement.title = title.into();
            window.surface.as_ref().inspect(|surface| surface.set_title(title));
        }
    });
}

pub(crate) fn reshape_window(width: i32, height: i32) {
    if width <= 0 || height <= 0 {
        return warn(format!("glutReshapeWindow needs a positive size, not {width} x {height}"));
    }
    // The window system's sizes have 16 bits, and may be scaled.
    let size = [width, height].map(|length| length.min(1 << 14) as u32);
    with_window("glutReshapeWindow", |window| {
        window.set_full_screen(false, size);
        window.resize(size);
    });
}

pub(crate) fn position_window(x: i32, y: i32) {
    change("glutPositionWindow", |window| {
        window.set_full_screen(false, window.placement.size);
        window.placement.position = Some([x, y]);
        match &window.surface {
            Some(surface) => window.placement.moved |= surface.set_position([x, y]),
            None => window.placement.moved = true,
        }
    });
}

/// `glutFullScreen` and its kin. `wanted` is given whether the window fills the screen now.
pub(crate) fn set_full_screen(wanted: fn(bool) -> bool) {
    let screen = with(Glut::screen).size;
    with_window("glutFullScreen", |window| match window.parent {
        0 => window.set_full_screen(wanted(window.placement.full_screen), screen),
        _ => warn("a sub-window cannot fill the screen".into()),
    });
}

pub(crate) fn show_window() {
    change("glutShowWindow", |window| {
        if std::mem::take(&mut window.placement.iconic) {
            window.surface.as_ref().inspect(|surface| surface.set_iconic(false));
        }
        (window.placement.hidden, window.wants_redisplay) = (false, true);
    });
}

pub(crate) fn hide_window() {
    change("glutHideWindow", |window| {
        window.placement.hidden = true;
        window.withdraw();
    });
}

pub(crate) fn iconify_window() {
    with_window("glutIconifyWindow", |window| match &window.surface {
        // The window system tells when it has done so. Without a window manager it never does.
        Some(surface) => surface.set_iconic(true),
        None => (window.placement.hidden, window.placement.iconic) = (false, window.parent == 0),
    });
}

/// `glutPopWindow` and `glutPushWindow`.
pub(crate) fn restack_window(on_top: bool) {
    let parent = with_window("glutPopWindow or glutPushWindow", |window| {
        window.surface.as_ref().inspect(|surface| surface.restack(on_top));
        window.parent
    });
    with(|glut| {
        let id = glut.current;
        let siblings = &mut glut.window(parent?)?.children;
        siblings.retain(|sibling| *sibling != id);
        siblings.insert(if on_top { siblings.len() } else { 0 }, id);
        glut.refresh(id);
        Some(())
    });
}
