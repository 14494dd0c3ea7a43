//! One stream of events for a toolkit, from the window system, the script and pointer warps.

use std::collections::VecDeque;
use std::time::Duration;

use super::script::{Script, Step};
use super::state::{Host, with};
use super::tool;
use super::windows::{Window, WindowId};
use crate::clock_rule::TICK;
use crate::window::{Event, Modifiers};

#[derive(Default)]
pub(super) struct Input {
    pub script: Script,
    /// The top-level window that the script has chosen.
    script_window: Option<WindowId>,
    /// These come before the window system's.
    queue: VecDeque<(WindowId, Event)>,
    modifiers: Modifiers,
    /// The top-level window that the pointer was last reported in, and where.
    pointer: Option<(WindowId, [i32; 2])>,
    warps: VecDeque<Warp>,
}

/// A warp that has not been reported. X11 answers each with a motion, and mouse look counts on
/// that. winit drops one that goes nowhere, and other systems send none, so the host makes it up.
struct Warp {
    to: (WindowId, [i32; 2]),
    due: Duration,
}

impl Input {
    pub fn next_warp_due(&self) -> Option<Duration> {
        self.warps.front().map(|warp| warp.due)
    }

    fn queue_warp_if(&mut self, condition: impl FnOnce(&Warp) -> bool) -> bool {
        let is_met = self.warps.front().is_some_and(condition);
        if is_met && let Some(Warp { to: (top, at), .. }) = self.warps.pop_front() {
            self.queue.push_back((top, Event::PointerWarped(at)));
        }
        is_met
    }

    /// Queues an event of the window system, in its order with the warps.
    fn receive(&mut self, top: WindowId, event: Event) {
        let pointer = self.pointer;
        while self.queue_warp_if(|warp| Some(warp.to) == pointer) {}
        let is_answer = |warp: &Warp| warp.to.0 == top && event == Event::Pointer(warp.to.1);
        if !self.queue_warp_if(is_answer) {
            self.queue.push_back((top, event));
        }
    }
}

impl Host {
    /// The modifier keys that are held.
    pub fn modifiers(&self) -> Modifiers {
        self.input.modifiers
    }

    /// Moves the pointer to a place in a top-level window. Says whether an event will follow.
    pub fn warp_pointer(&mut self, top: WindowId, at: [i32; 2]) -> bool {
        const TIME_TO_ANSWER: Duration = Duration::from_millis(20);
        const MOST_WARPS: usize = 1000;
        let Some(window) = self.windows.get(&top) else { return false };
        let mut delay = TICK;
        match &window.surface {
            Some(surface) => {
                surface.warp_pointer(window.on_surface(at));
                if self.input.pointer != Some((top, at)) {
                    delay = TIME_TO_ANSWER;
                }
            }
            None if self.is_on_clock_v1() => return false,
            None => {}
        }
        if self.input.warps.len() == MOST_WARPS {
            self.input.warps.pop_front();
        }
        self.input.warps.push_back(Warp { to: (top, at), due: self.clock.now() + delay });
        true
    }

    /// Once a pass, since a motion callback may warp again.
    pub(super) fn queue_due_warps(&mut self) {
        let now = self.clock.now();
        if self.desktop().is_none_or(|desktop| desktop.peek_event().is_none()) {
            while self.input.queue_warp_if(|warp| warp.due <= now) {}
        }
    }

    /// Plays the script's next step, if its time has come. The first waits for the first frame.
    pub(super) fn play_script(&mut self) {
        if self.run.frames() > 0 && !self.pause.is_paused() {
            self.play_step();
        }
    }

    fn play_step(&mut self) -> Option<()> {
        if self.is_leaving {
            return None;
        }
        let tops = self.tops();
        let full_screen = tops.iter().rfind(|id| self.windows[id].placement.full_screen);
        let chosen = tops.iter().find(|id| Some(**id) == self.input.script_window);
        let top = chosen.or(full_screen).copied().or(self.first_window())?;
        let period = self.screen().period;
        let step = self.input.script.take_due(self.clock.now(), period)?;
        self.run.owes_frame = true;
        match step {
            Step::Events(events) => {
                if !events.is_empty() {
                    self.journal_step();
                }
                self.input.queue.extend(events.into_iter().map(|event| (top, event)));
            }
            Step::Resize(size) => _ = self.window(top).map(|window| window.request_size(size)),
            Step::Redisplay => self.request_all_displays(),
            Step::Window(id) => self.input.script_window = Some(id),
            Step::Mark => self.journal_mark(),
            Step::Wait(_) | Step::Join => {}
        }
        Some(())
    }

    /// Moves the window system's next event to the queue.
    fn fetch_event(&mut self, skip_stale_motion: bool) -> Option<()> {
        let desktop = self.desktop()?;
        let (surface, event) = desktop.next_event()?;
        let is_stale = skip_stale_motion
            && matches!(desktop.peek_event(), Some((next, Event::Pointer(_))) if next == surface);
        let owns = |window: &Window| window.surface.as_ref().is_some_and(|own| own.id() == surface);
        match (self.windows.iter().find(|(_, window)| owns(window)), event) {
            (Some(_), Event::Pointer(_)) if is_stale => {}
            (Some((top, window)), Event::Pointer(at)) => {
                self.input.receive(*top, Event::Pointer(window.unstretch(at)));
            }
            (Some((top, _)), _) => self.input.receive(*top, event),
            (None, _) => {}
        }
        Some(())
    }

    fn take_event(&mut self, skip_stale_motion: bool) -> Option<(WindowId, Event)> {
        while self.input.queue.is_empty() {
            self.journal_step_end();
            match self.input.script.take_join() {
                true => self.play_step()?,
                false => self.fetch_event(skip_stale_motion)?,
            }
        }
        let (top, event) = self.input.queue.pop_front()?;
        match event {
            Event::Modifiers(modifiers) => self.input.modifiers = modifiers,
            Event::Pointer(at) | Event::PointerWarped(at) => self.input.pointer = Some((top, at)),
            Event::Key { .. } | Event::Button { .. } | Event::Wheel { .. } => {
                self.pause.may_display |= top != tool::WINDOW;
            }
            _ => _ = self.window(top).map(|window| window.follow(event)),
        }
        Some((top, event))
    }
}

/// The next event of one of the program's top-level windows. The host has acted on its own part.
pub fn next_event(skip_stale_motion: bool) -> Option<(WindowId, Event)> {
    loop {
        match with(|host| host.take_event(skip_stale_motion))? {
            (tool::WINDOW, event) => tool::handle(event),
            other => return Some(other),
        }
    }
}
