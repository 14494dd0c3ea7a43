//! Tells one frame from the next.
//!
//! A frame is a pass of the loop in which something was drawn. A callback that animates by itself,
//! swapping again and again or clearing what it has flushed, makes a frame of each picture.

use std::time::Duration;

use super::pacing::{self, Redraw};
use super::state::{Host, is_busy, with};
use super::{Reason, WindowId, tool};
use crate::context::observer::{self, Event};
use crate::context::{Context, current};
use crate::render::CanvasEvent;

#[derive(Default)]
pub(super) struct Frames {
    /// Something has been drawn since the last frame ended.
    pub is_drawn: bool,
    /// Why the callback that is running was called.
    pub reason: Option<Reason>,
    /// Counts the times that control has passed between the host and the program.
    turn: u64,
}

/// What a window has shown in one turn of the program.
#[derive(Default)]
pub(super) struct Pictures {
    turn: u64,
    replaced: u32,
    is_showing: bool,
}

impl Host {
    /// The current window's pictures in this turn.
    fn pictures(&mut self) -> Option<&mut Pictures> {
        let pictures = &mut self.windows.get_mut(&self.current)?.pictures;
        if pictures.turn != self.frames.turn {
            *pictures = Pictures { turn: self.frames.turn, ..Pictures::default() };
        }
        Some(pictures)
    }

    /// Gives the reason of the turn that ends.
    fn begin_turn(&mut self, reason: Option<Reason>) -> Option<Reason> {
        self.frames.turn += 1;
        self.end_overtime();
        std::mem::replace(&mut self.frames.reason, reason)
    }

    /// Whether something has been shown since the last frame ended.
    pub fn has_drawn(&self) -> bool {
        self.frames.is_drawn
    }

    /// Marks the current window's display callback as a frame, even if it has drawn nothing.
    pub fn note_display(&mut self) {
        self.frames.is_drawn = true;
    }

    /// Ends the frame, if anything has been drawn in it.
    fn finish_frame(&mut self) -> bool {
        if !std::mem::take(&mut self.frames.is_drawn) {
            return false;
        }
        self.clock.keep_real_pace(false);
        self.clock.tick_from(self.pacing.frame_start);
        self.clock.end_wait();
        (self.pacing.frame_start, self.pacing.has_refresh) = (self.clock.now(), false);
        if self.pause.end_step() {
            self.clock.set_stopped(true);
        }
        self.count_frame();
        true
    }

    fn show_current(&mut self) {
        self.present(self.top_of(self.current));
        if let Some(pictures) = self.pictures() {
            pictures.is_showing = true;
        }
        self.clock.end_wait();
        self.overtime.note_shown();
    }
}

/// Calls the program back. Hints and the trace hear of it.
pub fn call(reason: Reason, callback: impl FnOnce()) {
    let (outer, window) = with(|host| (host.begin_turn(Some(reason)), host.current));
    observer::tell(Event::Entered(reason));
    let _running = Running { outer, window };
    callback();
}

/// Ends a callback, also one that throws or panics.
struct Running {
    outer: Option<Reason>,
    /// The one that it began in, which is told of its end.
    window: WindowId,
}

impl Drop for Running {
    fn drop(&mut self) {
        let switched_to = with(|host| {
            host.begin_turn(self.outer);
            let has_switched = host.current != self.window && host.current > 0;
            (has_switched && host.window(self.window).is_some())
                .then(|| host.make_current(self.window))
        });
        observer::tell(Event::Returned);
        if let Some(id) = switched_to {
            with(|host| host.make_current(id));
        }
    }
}

/// The current window is about to lose the picture that it shows. If the program put that there in
/// this same turn, it was a frame, and this says so.
fn replace_picture(redraw: Redraw) -> bool {
    let replaced = with(|host| {
        let pictures = host.pictures().filter(|pictures| pictures.is_showing)?;
        (pictures.is_showing, pictures.replaced) = (false, pictures.replaced + 1);
        Some(pictures.replaced)
    });
    // Another window of the same loop may have ended this frame already.
    let is_frame = replaced.is_some() && with(Host::finish_frame);
    if is_frame {
        // One swap too many is a habit. More is a loop, which may never return.
        let is_loop = replaced > Some(1);
        with(|host| host.check_overtime_at_frame(is_loop));
        if let Some(desktop) = with(Host::desktop) {
            // The window system wants to be answered. Its events wait for the loop.
            _ = desktop.wait(Some(Duration::ZERO), || ());
        }
        if with(|host| host.is_on_clock_v1()) {
            pacing::pace_v1(is_loop);
        }
        with(Host::end_clock_pass);
    }
    pacing::pace(redraw, replaced.is_some());
    is_frame
}

/// Called by a window's canvas, from inside one of the program's GL calls.
pub(super) fn on_canvas_event(event: CanvasEvent) {
    if is_busy() {
        return;
    }
    // A program that calls only the methods of `Context` gives no better moment.
    super::exit_if_overdue();
    match event {
        CanvasEvent::AboutToBeCleared => _ = replace_picture(Redraw::Clear),
        CanvasEvent::Failed => with(|host| host.fail_if_driver_failed()),
        CanvasEvent::Flushed => with(|host| {
            host.show_current();
            host.clock.note_flush();
            super::journal::spend(super::journal::WORK_OF_A_FLUSH);
            host.check_overtime_at_flush();
        }),
        CanvasEvent::Read { pixels } => with(|host| {
            super::journal::spend(super::journal::work_of_reading(pixels));
            host.pacing.has_read_pixels = true;
            host.clock.end_wait();
        }),
    }
}

/// Shows what has been drawn in the current window. If that is single-buffered, this is a flush.
pub fn swap_buffers() {
    if current::is_taken() {
        // This reaches no context, and has the caller told so.
        return current::with(Context::swap_buffers);
    }
    let is_double = |host: &mut Host| Some(host.windows.get(&host.current)?.buffers.double);
    let Some(is_double) = with(is_double) else { return };
    if is_double && replace_picture(Redraw::Swap) {
        tool::frame_ended();
    }
    super::exit_if_overdue();
    current::with(Context::swap_buffers);
    if !is_double {
        on_canvas_event(CanvasEvent::Flushed);
        return super::exit_if_overdue();
    }
    observer::tell(Event::Shown);
    with(|host| {
        host.show_current();
        host.clock.tick();
    });
}

/// Shows what has been drawn. If that is anything, it was a frame, and this says so.
pub fn end_frame() -> bool {
    let is_frame = with(|host| {
        host.present_all();
        host.pacing.has_refresh = false;
        host.finish_frame()
    });
    if is_frame {
        tool::frame_ended();
    }
    is_frame
}
