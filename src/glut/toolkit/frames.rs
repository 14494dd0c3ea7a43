//! Shows pictures, tells one frame from the next, and paces them.
//!
//! A frame is a pass of the main loop in which something was drawn. A callback that animates by
//! itself, swapping again and again or clearing what it has flushed, makes a frame of each picture.

use std::time::Duration;

use super::companion;
use super::state::{Glut, unless_busy, warn, with};
use super::windows::WindowId;
use crate::context::observer::{self, Event};
use crate::context::{Context, current};
use crate::image::Image;
use crate::pipeline::Rect;
use crate::render::{Device, FrontBuffer, Layer};

#[derive(Default)]
pub(super) struct Pace {
    /// No frame starts before this.
    pub next_frame: Duration,
    /// When the last pass of the main loop began.
    pub last_pass: Option<Duration>,
    /// Something has been drawn since the last frame ended.
    pub drawn: bool,
    /// Changes whenever control passes between GLUT and the program.
    turn: u64,
}

impl Pace {
    pub fn begin_turn(&mut self) {
        self.turn += 1;
    }
}

/// What a window has shown in one turn of the program.
#[derive(Default)]
pub(super) struct Pictures {
    turn: u64,
    finished: u32,
    is_showing: bool,
}

impl Glut {
    /// The current window's pictures in this turn, if the window is the program's.
    fn pictures(&mut self) -> Option<&mut Pictures> {
        let window = self.windows.get_mut(&self.current).filter(|_| self.current > 0)?;
        if window.pictures.turn != self.pace.turn {
            window.pictures = Pictures { turn: self.pace.turn, ..Pictures::default() };
        }
        Some(&mut window.pictures)
    }

    /// The canvases that make a top-level window's picture, from the bottom of the stack up.
    fn layers(&self, top: WindowId) -> Vec<Layer<'_>> {
        let Some(whole) = self.windows.get(&top).map(|top| top.placement.size) else {
            return vec![];
        };
        let place = |[x, y]: [i32; 2], [width, height]: [u32; 2]| {
            let bottom = (whole[1] as i32 - height as i32).saturating_sub(y);
            Rect::new(x, bottom, width as i32, height as i32)
        };
        let (mut layers, mut waiting) = (Vec::new(), vec![(top, Rect::of_size(whole))]);
        while let Some((id, bounds)) = waiting.pop() {
            let Some(window) = self.windows.get(&id) else { continue };
            let rect = place(self.origin(id), window.placement.size);
            let is_shown = id == top || !window.placement.hidden;
            if let Some(clip) = rect.intersection(bounds).filter(|_| is_shown) {
                layers.push(Layer { canvas: &window.canvas, rect, clip });
                waiting.extend(window.children.iter().rev().map(|child| (*child, clip)));
            }
        }
        layers.extend(self.menus.panes_on(top).map(|(canvas, corner)| Layer {
            canvas,
            rect: place(corner, canvas.size()),
            clip: Rect::of_size(whole),
        }));
        layers
    }

    /// Shows a top-level window's picture, if it has changed.
    fn present(&mut self, top: WindowId) {
        let Some(window) = self.window(top) else { return };
        let is_stale = std::mem::take(&mut window.needs_present);
        let layers = self.layers(top);
        let changed = layers.iter().filter(|layer| layer.canvas.take_front_changed()).count() > 0;
        let window = &self.windows[&top];
        if let (Some(surface), Some(driver)) = (&window.surface, &self.driver)
            && (changed || is_stale)
            && let Err(error) = surface.present(driver.gpu(), window.placement.size, &layers)
        {
            warn(error.to_string());
        }
        self.end_if_driver_failed();
        self.pace.drawn |= changed && !companion::owns(top);
    }

    fn end_if_driver_failed(&self) {
        if let Some(error) = self.driver.as_ref().and_then(|driver| driver.gpu().take_failure()) {
            crate::messages::fail(error);
        }
    }

    /// Shows whatever has been drawn, flushed or not.
    pub fn present_all(&mut self) {
        current::with(Context::submit);
        for top in self.tops() {
            self.present(top);
        }
    }

    /// What a top-level window shows, in the program's units.
    pub fn picture(&self, top: WindowId) -> Option<Image> {
        let [width, height] = self.windows.get(&top)?.placement.size;
        let mut pixels = vec![[0, 0, 0, 255]; width as usize * height as usize];
        for Layer { canvas, rect, clip } in self.layers(top) {
            let Some(shown) = rect.intersection(clip) else { continue };
            let source = canvas.picture();
            for y in shown.y..shown.y + shown.height {
                let from = ((y - rect.y) * rect.width + shown.x - rect.x) as usize;
                let to = (y * width as i32 + shown.x) as usize;
                let length = shown.width as usize;
                pixels[to..][..length].copy_from_slice(&source[from..][..length]);
            }
        }
        Image::new(width, height, pixels).ok()
    }

    /// Holds the next frame back until the display is ready for it. This one began at `start`.
    pub fn schedule_frame(&mut self, start: Duration) {
        if self.run.settings.paced || self.is_headless() {
            let (period, due) = (self.screen().period, self.pace.next_frame);
            if start >= due {
                // Waking a little late must not slow the rate.
                self.pace.next_frame = if start - due < period / 4 { due } else { start } + period;
            }
        }
    }

    /// The current window is about to lose the picture that it shows. If the program put that there
    /// in this same turn, it was a frame, and this says so.
    fn replace_picture(&mut self) -> bool {
        let Some(pictures) = self.pictures().filter(|pictures| pictures.is_showing) else {
            return false;
        };
        (pictures.is_showing, pictures.finished) = (false, pictures.finished + 1);
        // One swap too many is a habit. More is a loop, which may never return.
        let is_loop = pictures.finished > 1;
        // Another window of the same loop has ended this frame.
        if !std::mem::take(&mut self.pace.drawn) {
            return false;
        }
        self.count_frame();
        if is_loop && self.run.has_frames_asked_for() {
            self.finish_run();
            super::state::exit(0);
        }
        if let Some(desktop) = self.desktop() {
            // The window system wants to be answered. Its events wait for the main loop.
            _ = desktop.wait(Some(Duration::ZERO), || ());
        }
        if !is_loop {
            self.schedule_frame(self.clock.now());
        }
        std::thread::sleep(self.clock.wait_for(self.pace.next_frame));
        self.schedule_frame(self.clock.now());
        self.clock.take_was_read();
        true
    }

    fn show_current(&mut self) {
        self.present(self.top_of(self.current));
        if let Some(pictures) = self.pictures() {
            pictures.is_showing = true;
        }
    }
}

/// Called by a window's canvas, from inside one of the program's GL calls.
pub(super) fn on_front_buffer(event: FrontBuffer) {
    unless_busy(|glut| match event {
        FrontBuffer::Flushed => glut.show_current(),
        FrontBuffer::AboutToBeCleared => _ = glut.replace_picture(),
        FrontBuffer::Failed => glut.end_if_driver_failed(),
    });
}

/// `glutSwapBuffers`. On a single-buffered window it is `glFlush`.
pub(crate) fn swap_buffers() {
    let Some(double) = super::state::with_window("glutSwapBuffers", |window| window.buffers.double)
    else {
        return;
    };
    if double && with(Glut::replace_picture) {
        companion::tell(|hooks| hooks.frame_ended);
    }
    current::with(Context::swap_buffers);
    if double && with(|glut| !companion::owns(glut.current)) {
        observer::tell(Event::Shown);
    }
    with(Glut::show_current);
}

/// Shows what has been drawn. If that is anything, it was a frame, and this says so.
pub(super) fn end_frame() -> bool {
    let drawn = with(|glut| {
        glut.present_all();
        let drawn = std::mem::take(&mut glut.pace.drawn);
        if drawn {
            glut.count_frame();
        }
        drawn
    });
    if drawn {
        companion::tell(|hooks| hooks.frame_ended);
    }
    drawn
}
