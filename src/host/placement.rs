//! Where a window is, how large, and whether it is in sight.
//!
//! A new size takes effect in a later pass of the loop, when the toolkit can tell the program.

use super::state::Host;
use super::windows::{Window, WindowId};
use crate::messages::warn;
use crate::window::{Cursor, Event, Look};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visibility {
    /// Hidden or minimised.
    Hidden,
    Covered,
    Visible,
}

pub struct Placement {
    pub title: String,
    /// In the parent, or on the screen. `None` leaves it to the window system.
    pub position: Option<[i32; 2]>,
    /// The size of the canvas.
    pub size: [u32; 2],
    /// The size that the next pass of the loop gives it.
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
    /// The program has yet to hear of the position.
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

    pub(super) fn look(&self) -> Look<'_> {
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

    /// The width of the frame's left side, and the height of its top.
    pub fn border(&self) -> [i32; 2] {
        self.surface.as_ref().and_then(|surface| surface.border()).unwrap_or_default()
    }

    /// Takes note of what the window system has done to a top-level window.
    pub(super) fn follow(&mut self, event: Event) {
        // winit has no event for minimising, but one of these comes with it.
        if matches!(event, Event::Refocused | Event::Occluded(_) | Event::Exposed)
            && let Some(surface) = &self.surface
        {
            self.placement.iconic = surface.is_iconic();
        }
        match event {
            Event::Resized(pixels) => self.follow_surface(pixels),
            Event::Moved => self.placement.moved = true,
            Event::Occluded(occluded) => self.placement.occluded = occluded,
            Event::Exposed => {
                self.needs_present = true;
                self.surface.as_ref().inspect(|surface| surface.expose());
            }
            _ => {}
        }
    }

    /// Takes the size over from the surface.
    fn follow_surface(&mut self, pixels: Option<[u32; 2]>) {
        let Some(surface) = &self.surface else { return };
        let size = surface.measure(pixels);
        self.placement.next_size = size.filter(|_| !self.placement.stretched);
        self.placement.iconic = size.is_none();
        self.needs_present = true;
    }

    /// The canvas's units to one of the surface's.
    fn stretch(&self, axis: usize) -> f64 {
        let surface = self.surface.as_ref().filter(|_| self.placement.stretched);
        surface.map_or(1.0, |surface| f64::from(self.placement.size[axis]) / surface.size()[axis])
    }

    /// A place on the surface, as a place on the canvas.
    pub(super) fn unstretch(&self, at: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| ((f64::from(at[axis]) + 0.5) * self.stretch(axis)).floor() as i32)
    }

    /// A place on the canvas, as a place on the surface.
    pub(super) fn on_surface(&self, at: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| ((f64::from(at[axis]) + 0.5) / self.stretch(axis)).floor() as i32)
    }

    pub fn request_size(&mut self, size: [u32; 2]) {
        // The window system's sizes have 16 bits, and may be scaled.
        let size = size.map(|length| length.min(1 << 14));
        self.set_full_screen(false, size);
        match self.surface.as_ref().map(|surface| surface.request_size(size)) {
            Some(Some(pixels)) => self.follow_surface(Some(pixels)),
            Some(None) => {}
            None => self.placement.next_size = Some(size),
        }
    }

    pub fn set_position(&mut self, position: [i32; 2]) {
        self.set_full_screen(false, self.placement.size);
        self.placement.position = Some(position);
        match &self.surface {
            Some(surface) => self.placement.moved |= surface.set_position(position),
            None => self.placement.moved = true,
        }
    }

    pub fn set_title(&mut self, title: &str) {
        if self.placement.title != title {
            self.placement.title = title.into();
            self.surface.as_ref().inspect(|surface| surface.set_title(title));
        }
    }

    /// `None` hides the pointer.
    pub fn set_cursor(&self, cursor: Option<Cursor>) {
        self.surface.as_ref().inspect(|surface| surface.set_cursor(cursor));
    }

    pub fn show(&mut self) {
        if std::mem::take(&mut self.placement.iconic) {
            self.surface.as_ref().inspect(|surface| surface.set_iconic(false));
        }
        (self.placement.hidden, self.wants_display) = (false, true);
    }

    pub fn hide(&mut self) {
        self.placement.hidden = true;
        self.withdraw();
    }

    pub fn iconify(&mut self) {
        match &self.surface {
            // The window system tells when it has done so. Without a window manager it never does.
            Some(surface) => surface.set_iconic(true),
            None => (self.placement.hidden, self.placement.iconic) = (false, self.parent == 0),
        }
    }

    pub fn set_full_screen(&mut self, full_screen: bool, screen: [u32; 2]) {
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
    pub(super) fn withdraw(&mut self) {
        if let Some(surface) = self.surface.take()
            && let (Some([x, y]), Some([left, top])) = (surface.position(), surface.border())
        {
            self.placement.position = Some([x - left, y - top]);
        }
        (self.placement.iconic, self.placement.occluded) = (false, false);
    }
}

impl Host {
    /// Moves a window above, or below, its siblings.
    pub fn restack(&mut self, id: WindowId, on_top: bool) {
        let Some(window) = self.window(id) else { return };
        window.surface.as_ref().inspect(|surface| surface.restack(on_top));
        let parent = window.parent;
        if let Some(Window { children: siblings, .. }) = self.window(parent) {
            siblings.retain(|sibling| *sibling != id);
            siblings.insert(if on_top { siblings.len() } else { 0 }, id);
            self.refresh(id);
        }
    }

    /// Whether a window is on the screen, covered or not.
    pub(super) fn is_shown(&self, id: WindowId) -> bool {
        self.lineage(id).all(|(_, Window { placement, is_closing, .. })| {
            !(*is_closing || placement.hidden || placement.iconic)
        })
    }

    pub(super) fn visibility(&self, id: WindowId) -> Visibility {
        match (self.is_shown(id), self.lineage(id).any(|(_, window)| window.placement.occluded)) {
            (false, _) => Visibility::Hidden,
            (true, true) => Visibility::Covered,
            (true, false) => Visibility::Visible,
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
    pub(super) fn open_surfaces(&mut self) {
        let Some(desktop) = self.desktop() else { return };
        for window in self.windows.values_mut() {
            let is_wanted = window.parent == 0 && !window.is_closing && !window.placement.hidden;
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
