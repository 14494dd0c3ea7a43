//! A program's run: its windows, frames, clock, input and captured pictures, and its end.
//!
//! A toolkit such as GLUT is a client. It keeps its callbacks and the order in which it calls them,
//! and asks the host when to go on, what the user has done, and whether the run is over. So headless
//! runs, scripted input, screenshots, hints and the inspector work the same for every toolkit.
//!
//! The host does not own the loop, because GLFW's programs and `glutMainLoopEvent` have their own.
//! Waiting, sleeping and the real clock stay here and in `window`.

mod offscreen;

pub use offscreen::Offscreen;

macro_rules! with_windows {
    ($($item:item)*) => { $(#[cfg(feature = "window")] $item)* };
}

with_windows! {
    mod capture;
    mod clock;
    mod exit;
    mod frames;
    mod input;
    pub mod journal;
    mod overtime;
    mod pacing;
    mod passes;
    mod placement;
    mod present;
    mod recording;
    mod run;
    mod script;
    mod settings;
    mod sleep;
    mod state;
    mod threads;
    pub mod tool;
    mod windows;

    pub(crate) use crate::context::observer::Callback as Reason;
    pub use clock::{read_clock, skip_sleep};
    pub use frames::{call, end_frame, swap_buffers};
    pub use input::next_event;
    pub use offscreen::{as_frame, render};
    pub use overtime::exit_if_overdue;
    pub use passes::{Agenda, begin_pass, poll, wait_for_pass, wait_for_refresh};
    pub use placement::{Placement, Visibility};
    pub use present::Overlay;
    pub use run::{end_loop, save_screenshots};
    pub use state::{Host, is_busy, with};
    pub use threads::{is_on_other_thread, request_leave, request_redisplay, wake_own_loop};
    pub use windows::{Window, WindowId, WindowRequest, create_window};
}
