//! What a tool that watches the program may do: hear of frames, pause the program, and keep
//! windows of its own, which the program does not see.

use std::path::Path;

use super::callbacks::Callbacks;
use super::placement::Placement;
use super::state::with;
use super::windows::WindowId;
use crate::context::Buffers;
use crate::render::{DriverError, Gpu};

/// Called outside any GL call, so they may use the current context and all of GLUT.
#[derive(Clone, Copy)]
pub(crate) struct Hooks {
    /// The program has finished a frame, in all its windows.
    pub frame_ended: fn(),
    /// F12 in a window with no special-key callback, or Ctrl+F12 in any.
    pub summoned: fn(),
    /// The run may be over. Gets the screenshot's path, and whether there is no display. Unlike the
    /// others it may use neither GLUT nor the current context.
    pub run_ended: fn(&Gpu, Option<&Path>, bool),
}

#[derive(Default)]
pub(super) struct Companion {
    pub hooks: Option<Hooks>,
    paused: bool,
    /// The pause is lifted until the next frame has ended.
    stepping: bool,
    /// Input or a reshape lets a paused program display once.
    may_display: bool,
    last_window: WindowId,
}

impl Companion {
    pub fn is_paused(&self) -> bool {
        self.paused && !self.stepping
    }

    pub fn lets_display(&self, id: WindowId) -> bool {
        owns(id) || !self.is_paused() || self.may_display
    }

    pub fn allow_display(&mut self) {
        self.may_display = true;
    }

    pub fn end_displays(&mut self) {
        self.may_display = false;
    }

    /// A frame has ended. Says whether the program is paused from here on.
    pub fn end_step(&mut self) -> bool {
        self.stepping = false;
        self.paused
    }
}

impl super::state::Glut {
    pub fn tell_run_ended(&self) {
        if let (Some(hooks), Some(driver)) = (self.companion.hooks, &self.driver) {
            let screenshot = self.run.settings.screenshot.as_deref();
            (hooks.run_ended)(driver.gpu(), screenshot, self.is_headless());
        }
    }
}

pub(super) fn owns(id: WindowId) -> bool {
    id < 0
}

pub(super) fn tell(pick: fn(Hooks) -> fn()) {
    if let Some(hooks) = with(|glut| glut.companion.hooks) {
        pick(hooks)();
    }
}

/// Sets this thread's hooks. It touches no context, so an observer may call it.
pub(crate) fn attach(hooks: Hooks) {
    with(|glut| glut.companion.hooks = Some(hooks));
}

/// Stops or restarts the program's clock, timers and idle callback. Input still reaches it.
pub(crate) fn set_paused(paused: bool) {
    with(|glut| {
        (glut.companion.paused, glut.companion.stepping) = (paused, false);
        glut.clock.set_stopped(paused);
    });
}

/// Lets a paused program run until the end of its next frame.
pub(crate) fn step() {
    with(|glut| {
        glut.companion.stepping = true;
        glut.clock.set_stopped(false);
    });
}

/// Opens a window with a negative id. While one of its callbacks runs, it and its context are
/// current, and `swap_buffers` and `post_redisplay` act on it.
pub(crate) fn open_window(
    title: &str,
    size: [u32; 2],
    buffers: Buffers,
    callbacks: Callbacks,
) -> Result<WindowId, DriverError> {
    with(|glut| {
        glut.companion.last_window -= 1;
        let (id, before) = (glut.companion.last_window, glut.current);
        // Beside the program, which may stop drawing when it is covered.
        let room = glut.screen().size[0] as i32 - size[0] as i32 / 2;
        let first = glut.first_window().map(|first| &glut.windows[&first]);
        let beside = first.map(|first| first.position()[0] + first.placement.size[0] as i32 + 20);
        let position = beside.filter(|&left| left < room).map(|left| [left, 0]);
        let placement = Placement { title: title.into(), ..Placement::new(position, size) };
        glut.add_window(id, 0, placement, buffers)?;
        glut.switch_to(before);
        glut.windows.entry(id).and_modify(|window| window.callbacks = callbacks);
        Ok(id)
    })
}

/// Its close callback follows, as when the user closes it.
pub(crate) fn close_window(id: WindowId) {
    with(|glut| glut.close(id));
}

pub(crate) fn redisplay(id: WindowId) {
    with(|glut| glut.window(id).map(|window| window.wants_redisplay = true));
}

/// Has the program's windows displayed again, as after they were uncovered.
pub(crate) fn redisplay_program() {
    with(|glut| glut.windows.range_mut(1..).for_each(|(_, window)| window.wants_redisplay = true));
}

/// Makes sure of [`Hooks::run_ended`] also where the program calls `exit`.
pub(crate) fn end_run_at_exit() {
    struct Ending;

    impl Drop for Ending {
        fn drop(&mut self) {
            super::state::unless_busy(|glut| glut.tell_run_ended());
        }
    }

    // `exit` drops these before it calls any exit handler, so the driver can still compile shaders.
    // Windows drops them last.
    thread_local!(static ENDING: Ending = const { Ending });
    if cfg!(unix) {
        _ = ENDING.try_with(|_| ());
    }
}

/// Whether windows appear nowhere. Known once there is a window.
pub(crate) fn is_headless() -> bool {
    with(|glut| glut.is_headless())
}
