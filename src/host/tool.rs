//! What a tool that watches the program may do: hear of frames, pause the program, and keep a
//! window of its own, which the program and its toolkit do not see.

use std::path::Path;
use std::sync::OnceLock;

use super::placement::Placement;
use super::state::{Host, with};
use super::windows::{WindowId, WindowRequest};
use crate::context::{Buffers, Context, current};
use crate::pipeline::Rect;
use crate::render::{DriverError, Gpu};
use crate::window::Event;

/// The tool's window. The program's count from 1.
pub(super) const WINDOW: WindowId = -1;

/// Called outside any GL call. All but `draw` and `run_ended` may use this module's functions.
pub struct Hooks {
    /// The program has a new window, which is current.
    pub window_created: fn(),
    /// The program has finished a frame, in all its windows.
    pub frame_ended: fn(),
    /// The user has pressed the tool's key.
    pub toggle: fn(),
    /// Something has happened to the tool's window.
    pub event: fn(Event),
    pub draw: fn(&mut Context),
    /// The run may be over. Gets the screenshot's path, and whether there is no display.
    pub run_ended: fn(&Gpu, Option<&Path>, bool),
}

static HOOKS: OnceLock<Hooks> = OnceLock::new();

/// Sets the tool of the process. It touches no context, so an observer may call it.
pub fn install(hooks: Hooks) {
    _ = HOOKS.set(hooks);
}

#[derive(Default)]
pub(super) struct Pause {
    is_set: bool,
    /// The pause is lifted until the next frame has ended.
    is_stepping: bool,
    /// Input or a reshape lets a paused program display once.
    pub may_display: bool,
}

impl Pause {
    pub fn is_paused(&self) -> bool {
        self.is_set && !self.is_stepping
    }

    /// A frame has ended. Says whether the program is paused from here on.
    pub fn end_step(&mut self) -> bool {
        self.is_stepping = false;
        self.is_set
    }
}

impl Host {
    /// Whether the program's clock, timers and idle callback are stopped.
    pub fn is_paused(&self) -> bool {
        self.pause.is_paused()
    }

    pub(super) fn tell_tool_of_end(&self) {
        if let (Some(hooks), Some(gpu)) = (HOOKS.get(), self.gpu()) {
            (hooks.run_ended)(gpu, self.settings.screenshot.as_deref(), self.is_headless());
        }
    }

    /// Displays the tool's window, if it has asked for that. A toolkit calls this after the program's
    /// own displays, so that it shows their frame.
    pub fn end_displays(&mut self) {
        self.pause.may_display = false;
        let resized = self.take_resize(WINDOW);
        self.take_visibility_change(WINDOW);
        self.take_move(WINDOW);
        if self.take_display_request(WINDOW) {
            let before = self.make_current(WINDOW);
            current::with(|context| {
                resized.inspect(|size| _ = context.viewport(Rect::of_size(*size)));
                HOOKS.get().inspect(|hooks| (hooks.draw)(context));
                context.swap_buffers();
            });
            self.present(WINDOW);
            self.make_current(before);
        }
    }
}

pub(super) fn window_created() {
    HOOKS.get().inspect(|hooks| (hooks.window_created)());
}

pub(super) fn frame_ended() {
    HOOKS.get().inspect(|hooks| (hooks.frame_ended)());
}

pub(super) fn handle(event: Event) {
    HOOKS.get().inspect(|hooks| (hooks.event)(event));
}

/// Opens the tool, or closes it.
pub fn toggle() {
    HOOKS.get().inspect(|hooks| (hooks.toggle)());
}

/// Stops or restarts the program's clock, timers and idle callback. Input still reaches it.
pub fn set_paused(paused: bool) {
    with(|host| {
        (host.pause.is_set, host.pause.is_stepping) = (paused, false);
        host.clock.set_stopped(paused);
    });
}

/// Lets a paused program run until the end of its next frame.
pub fn step() {
    with(|host| {
        host.pause.is_stepping = true;
        host.clock.set_stopped(false);
    });
}

pub fn open_window(title: &str, size: [u32; 2], buffers: Buffers) -> Result<(), DriverError> {
    with(|host| {
        // Beside the program, which may stop drawing when it is covered.
        let room = host.screen().size[0] as i32 - size[0] as i32 / 2;
        let first = host.first_window().map(|first| &host.windows[&first]);
        let beside = first.map(|first| first.position()[0] + first.placement.size[0] as i32 + 20);
        let position = beside.filter(|&left| left < room).map(|left| [left, 0]);
        let placement = Placement { title: title.into(), ..Placement::new(position, size) };
        let request = WindowRequest { parent: 0, placement, buffers, shares_context: false };
        host.add_window(WINDOW, request)
    })
}

pub fn has_window() -> bool {
    with(|host| host.windows.contains_key(&WINDOW))
}

pub fn close_window() {
    with(|host| host.remove_window(WINDOW));
}

pub fn redisplay() {
    with(|host| host.request_display(WINDOW));
}
