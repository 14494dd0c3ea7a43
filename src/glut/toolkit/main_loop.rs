//! The main loop. A pass takes the input, then timers, reshapes, displays and the idle callback, in
//! freeglut's order. After a frame, all but the input wait for the display's next refresh.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

use super::callbacks::{self, Callback, notify, notify_for, visit};
use super::state::{self, Glut, fail, warn, with};
use super::windows::{self, WindowId};
use super::{companion, frames, input, run};
use crate::context::current;
use crate::context::observer::Callback as Reason;
use crate::glut::constants as glut;
use crate::pipeline::Rect;

#[derive(Default)]
pub(super) struct Timers {
    /// By the time when they are due, and then in the order in which they were set.
    waiting: BTreeMap<(Duration, u64), (Callback<i32>, i32)>,
    set_so_far: u64,
    /// The idle callback is not called before this.
    idle_rests_until: Duration,
}

/// The window that a thread with no windows wants displayed again; 0 for none.
static POSTED_FROM_AFAR: AtomicI32 = AtomicI32::new(0);
const EVERY_WINDOW: WindowId = -1;

/// How the loop is driven.
#[derive(Clone, Copy, PartialEq)]
enum Drive {
    MainLoop,
    /// By `glutMainLoopEvent`, which has no idle callback.
    Program,
}

impl Glut {
    /// Whether a window needs more than time to pass.
    fn has_work(&self, id: WindowId) -> bool {
        let window = &self.windows[&id];
        let may_display = self.is_shown(id) && self.companion.lets_display(id);
        window.closing
            || window.wants_reshape
            || window.placement.next_size.is_some()
            || window.placement.moved
            || window.told_status != Some(self.status(id))
            || (window.wants_redisplay && may_display)
    }

    /// When the next pass has something to do. `None` if only input can bring that.
    fn next_due(&self) -> Option<Duration> {
        let work = self.windows.keys().any(|id| self.has_work(*id)).then_some(Duration::ZERO);
        let timer = self.timers.waiting.keys().next().map(|(due, _)| *due);
        let idle = self.idle.as_ref().map(|_| self.timers.idle_rests_until);
        let timed = [timer, idle, self.run.script.next_due()].into_iter().flatten().min();
        if self.companion.is_paused() {
            // The clock stands, so nothing can wait for it.
            return work;
        }
        [work, timed].into_iter().flatten().min().map(|due| due.max(self.pace.next_frame))
    }

    fn has_windows(&self) -> bool {
        self.first_window().is_some()
    }

    fn take_posts_from_afar(&mut self) {
        match POSTED_FROM_AFAR.swap(0, Ordering::Acquire) {
            0 => {}
            EVERY_WINDOW => {
                self.windows.values_mut().for_each(|window| window.wants_redisplay = true)
            }
            id => _ = self.window(id).map(|window| window.wants_redisplay = true),
        }
    }
}

/// `glutMainLoop`. It returns only if `GLUT_ACTION_ON_WINDOW_CLOSE` says so.
pub(crate) fn main_loop() {
    with(|glut| (glut.dormant, glut.leaving) = (false, false));
    if !with(|glut| glut.has_windows()) {
        warn("glutMainLoop has no window: call glutCreateWindow first".into());
    }
    while with(|glut| glut.has_windows() && !glut.leaving) {
        let due = with(|glut| glut.next_due());
        if with(|glut| glut.run.is_over(due.is_some(), glut.clock.now())) {
            with(Glut::finish_run);
            break;
        }
        wait_until(due, live_resize);
        pass(Drive::MainLoop);
    }
    leave();
}

/// `glutMainLoopEvent`: one pass, for a program with a loop of its own.
pub(crate) fn main_loop_event() {
    with(|glut| glut.dormant = false);
    // What the program has drawn since the last pass belongs to that pass.
    if let Some(start) = with(|glut| glut.pace.last_pass) {
        let drew = frames::end_frame();
        with(|glut| {
            if drew || glut.is_headless() {
                glut.schedule_frame(start);
            }
        });
    }
    if with(|glut| glut.run.is_over(true, glut.clock.now())) {
        with(Glut::finish_run);
        state::exit(0);
    }
    std::thread::sleep(with(|glut| glut.clock.wait_for(glut.pace.next_frame)));
    wait_until(Some(Duration::ZERO), || ());
    pass(Drive::Program);
}

/// Waits for `time` or for input, whichever comes first.
fn wait_until(time: Option<Duration>, redraw: fn()) {
    let (desktop, timeout) =
        with(|glut| (glut.desktop(), time.map(|time| glut.clock.wait_for(time))));
    if desktop.is_some_and(|desktop| desktop.wait(timeout, redraw).is_err()) {
        fail("the connection to the display was lost");
    }
}

/// Draws a new size while the window system keeps control.
fn live_resize() {
    input::dispatch_events();
    refresh_windows();
    with(Glut::present_all);
}

fn pass(drive: Drive) {
    with(|glut| {
        glut.open_surfaces();
        glut.take_posts_from_afar();
    });
    input::dispatch_events();
    let (start, paused, is_due) = with(|glut| {
        let (now, paused) = (glut.clock.now(), glut.companion.is_paused());
        (now, paused, paused || now >= glut.pace.next_frame)
    });
    if !is_due {
        return with(Glut::present_all);
    }
    with(|glut| glut.pace.last_pass = Some(start));
    if !paused {
        run::play_script();
        run_timers();
    }
    refresh_windows();
    let mut drew = frames::end_frame();
    windows::bury_closed();
    let goes_on = with(|glut| !glut.leaving && glut.has_windows() && !glut.run.has_enough_frames());
    if drive == Drive::MainLoop && goes_on && !with(|glut| glut.companion.is_paused()) {
        drew |= run_idle();
    }
    with(|glut| {
        let read_the_time = glut.clock.take_was_read();
        if drew {
            glut.schedule_frame(start);
        } else {
            glut.rest(read_the_time);
        }
    });
}

impl Glut {
    /// Keeps a program that draws nothing from burning a core. An idle callback that counts its calls
    /// to slow an animation down gets a while to do so.
    fn rest(&mut self, read_the_time: bool) {
        const COUNTING_TIME: Duration = Duration::from_millis(250);
        let now = self.clock.now();
        let waits_to_display = self.windows.keys().any(|id| self.has_work(*id));
        let is_dull = read_the_time || now > self.run.last_frame_time() + COUNTING_TIME;
        if !waits_to_display && (is_dull || self.is_headless()) {
            let rest = if is_dull { Duration::from_millis(1) } else { Duration::from_micros(1) };
            self.timers.idle_rests_until = now + rest;
        }
        self.run.note_empty_pass();
    }
}

/// Those that are due. One that a timer sets waits for the next pass, even with no delay.
fn run_timers() {
    let (now, set_before) = with(|glut| (glut.clock.now(), glut.timers.set_so_far));
    let next = |glut: &mut Glut| {
        let first = glut.timers.waiting.first_entry()?;
        (first.key().0 <= now && first.key().1 < set_before).then(|| first.remove())
    };
    while let Some((callback, value)) = with(next) {
        callbacks::invoke_for(Reason::Time, &callback, value);
    }
}

/// Calls the idle callback, and says whether it drew.
fn run_idle() -> bool {
    let idle = with(|glut| {
        let idle = glut.idle.clone()?;
        if glut.current == 0 {
            glut.switch_to(glut.first_window()?);
        }
        Some(idle)
    });
    idle.is_some_and(|idle| {
        callbacks::invoke_for(Reason::Time, &idle, ());
        frames::end_frame()
    })
}

/// Tells each window what has become of it, and displays those that have asked.
fn refresh_windows() {
    // The companion's windows come last, so that they show this frame.
    let ids = with(|glut| {
        let ids = glut.windows.range(1..).chain(glut.windows.range(..0));
        ids.map(|(id, _)| *id).collect::<Vec<_>>()
    });
    for &id in &ids {
        report_position(id);
        reshape(id);
        report_visibility(id);
    }
    ids.into_iter().for_each(display);
    with(|glut| glut.companion.end_displays());
}

fn report_position(id: WindowId) {
    let moved = with(|glut| {
        let window = glut.window(id)?;
        let is_wanted =
            std::mem::take(&mut window.placement.moved) && window.callbacks.position.is_some();
        is_wanted.then(|| window.position())
    });
    if let Some([x, y]) = moved {
        visit(id, || notify(id, |callbacks| &mut callbacks.position, (x, y)));
    }
}

fn reshape(id: WindowId) {
    let size = with(|glut| {
        let window = glut.window(id)?;
        if let Some(size) =
            window.placement.next_size.take().filter(|size| *size != window.placement.size)
        {
            current::with(|context| context.submit());
            match window.canvas.resize(size) {
                Ok(()) => (window.placement.size, window.wants_reshape) = (size, true),
                Err(error) => warn(format!("the window keeps its size: {error}")),
            }
        }
        let size = std::mem::take(&mut window.wants_reshape).then_some(window.placement.size)?;
        window.wants_redisplay = true;
        glut.companion.allow_display();
        Some(Rect::of_size(size))
    });
    let Some(whole) = size else { return };
    visit(id, || {
        if !notify_for(Reason::Reshape, id, |on| &mut on.reshape, (whole.width, whole.height)) {
            _ = current::with(|context| context.viewport(whole));
        }
    });
}

fn report_visibility(id: WindowId) {
    let change = with(|glut| {
        let status = glut.status(id);
        (glut.window(id)?.told_status.replace(status) != Some(status)).then_some(status)
    });
    if let Some(status) = change {
        notify(id, |callbacks| &mut callbacks.status, status);
    }
}

fn display(id: WindowId) {
    let is_due = with(|glut| {
        let may_display = glut.is_shown(id) && glut.companion.lets_display(id);
        may_display
            && glut.window(id).is_some_and(|window| std::mem::take(&mut window.wants_redisplay))
    });
    if is_due && visit(id, || notify_for(Reason::Display, id, |on| &mut on.display, ())) {
        with(|glut| glut.pace.drawn |= !companion::owns(id));
    }
}

/// Ends the main loop as freeglut does: windows are told that they close, and the program ends
/// unless it has asked to go on.
fn leave() {
    with(Glut::save_screenshots);
    windows::bury_closed();
    let ids: Vec<_> = with(|glut| glut.windows.keys().rev().copied().collect());
    ids.into_iter().for_each(windows::say_farewell);
    if with(|glut| glut.options.on_close == glut::ACTION_EXIT) {
        state::exit(0);
    }
    with(|glut| {
        glut.windows.values_mut().for_each(|window| window.withdraw());
        glut.dormant = true;
        glut.run.rewind();
    });
    // The window system takes the windows away when it hears from us.
    wait_until(with(|glut| Some(glut.clock.now())), || ());
}

/// Destroys all windows. The next one is number 1 again.
pub(super) fn discard_windows() {
    with(|glut| {
        glut.dormant = false;
        glut.tops().into_iter().for_each(|top| glut.close(top));
    });
    windows::bury_closed();
    with(|glut| (glut.last_window, glut.input, glut.game_mode) = Default::default());
}

/// `glutExit`: forgets all that the program has told GLUT.
pub(crate) fn reset() {
    discard_windows();
    // Dropped out here, since the program's closures are among them.
    let _old = with(|glut| {
        glut.options = Default::default();
        (glut.idle.take(), std::mem::take(&mut glut.timers), std::mem::take(&mut glut.menus))
    });
}

pub(crate) fn leave_main_loop() {
    with(|glut| glut.leaving = true);
}

pub(crate) fn set_idle(idle: Option<Callback<()>>) {
    let _old = with(|glut| std::mem::replace(&mut glut.idle, idle));
}

pub(crate) fn set_timer(milliseconds: u32, callback: Option<Callback<i32>>, value: i32) {
    let Some(callback) = callback else { return };
    with(|glut| {
        // A simulated clock must move, or a timer with no delay would stop it for good.
        let least =
            Duration::from_micros(u64::from(glut.is_headless() && glut.run.frames() > 0) * 100);
        let due = glut.clock.now() + Duration::from_millis(milliseconds.into()).max(least);
        glut.timers.waiting.insert((due, glut.timers.set_so_far), (callback, value));
        glut.timers.set_so_far += 1;
    });
}

/// `glutPostRedisplay`. A thread that has no windows asks for those of the thread that has.
pub(crate) fn post_redisplay() {
    with(|glut| match glut.windows.get_mut(&glut.current) {
        Some(window) => window.wants_redisplay = true,
        None if glut.driver.is_none() => post_from_afar(EVERY_WINDOW),
        None => {}
    });
}

pub(crate) fn post_window_redisplay(id: WindowId) {
    if with(|glut| glut.driver.is_none()) {
        return post_from_afar(id.max(0));
    }
    windows::with_named("glutPostWindowRedisplay", id, |glut| {
        glut.windows.entry(id).and_modify(|window| window.wants_redisplay = true);
    });
}

fn post_from_afar(id: WindowId) {
    let merged = |posted| Some(if posted == 0 || posted == id { id } else { EVERY_WINDOW });
    _ = POSTED_FROM_AFAR.fetch_update(Ordering::Release, Ordering::Relaxed, merged);
    crate::window::wake();
}
