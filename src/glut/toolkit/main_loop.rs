//! The main loop. A pass takes the input, then reshapes, timers, displays and the idle callback, in
//! freeglut's order. The host says when each pass is due.

use super::callbacks::{invoke, notify, notify_for, visit};
use super::state::{warn, with};
use super::{input, menus, threads, timers, windows};
use crate::context::current;
use crate::glut::constants as glut;
use crate::host::{self, Agenda, Host, Reason, Visibility, WindowId};
use crate::messages::{deliver_warnings, exit};
use crate::pipeline::Rect;

/// `glutMainLoop`. It returns only if `GLUT_ACTION_ON_WINDOW_CLOSE` says so.
pub(crate) fn main_loop() {
    with(|glut, host| {
        glut.has_returned = false;
        host.begin_loop();
    });
    if !is_running() && !threads::warn_if_on_other_thread("glutMainLoop") {
        warn("glutMainLoop has no window: call glutCreateWindow first".into());
    }
    while is_running() {
        let agenda = with(|glut, _| Agenda {
            next_timer: glut.timers.next_due(),
            has_idle_callback: glut.idle.is_some(),
        });
        if !host::wait_for_pass(agenda, live_resize) {
            break;
        }
        pass(true);
    }
    leave();
}

/// `glutMainLoopEvent`: one pass, for a program with a loop of its own.
pub(crate) fn main_loop_event() {
    if !threads::warn_if_on_other_thread("glutMainLoopEvent") {
        with(|glut, _| glut.has_returned = false);
        host::poll();
        pass(false);
    }
}

fn is_running() -> bool {
    host::with(|host| host.first_window().is_some() && !host.is_leaving)
}

/// Draws a new size while the window system keeps control.
fn live_resize() {
    input::dispatch_events();
    report_changes();
    display_windows();
    host::with(Host::present_all);
}

fn pass(calls_idle: bool) {
    input::dispatch_events();
    let Some(pass) = host::begin_pass() else { return };
    if !host::with(|host| host.is_paused()) {
        // The script's events.
        input::dispatch_events();
        if host::with(Host::take_layout_request) {
            menus::describe();
        }
        if !host::with(|host| host.is_on_clock_v1()) {
            report_changes();
        }
        timers::run_timers();
    }
    report_changes();
    host::wait_for_refresh();
    display_windows();
    let mut drew = host::end_frame();
    windows::destroy_closed_windows();
    if calls_idle
        && is_running()
        && host::with(|host| !host.has_enough_frames() && !host.is_paused())
    {
        drew |= timers::run_idle();
    }
    pass.end(drew);
    deliver_warnings();
}

fn window_ids() -> Vec<WindowId> {
    with(|glut, _| glut.windows.keys().copied().collect())
}

/// Tells each window what has become of it.
///
/// As in freeglut, new windows are reshaped from the newest to the oldest, and the last window to be
/// told stays current. That is the one which a timer's `glutPostRedisplay` then animates.
fn report_changes() {
    if !host::with(|host| host.has_work()) {
        return;
    }
    let ids = window_ids();
    if host::with(|host| host.is_on_clock_v1()) {
        for id in ids {
            report_position(id);
            if let Some(size) = host::with(|host| host.take_resize(id)) {
                visit(id, || reshape(id, size));
            }
            report_visibility(id);
        }
        return;
    }
    let is_new = |id: &WindowId| host::with(|host| host.window(*id).is_some_and(|it| it.is_new()));
    let newest_first: Vec<_> = ids.iter().rev().copied().filter(is_new).collect();
    for &id in newest_first.iter().chain(&ids) {
        report_position(id);
        if let Some(size) = host::with(|host| host.take_resize(id)) {
            reshape(id, size);
        }
    }
    ids.into_iter().for_each(report_visibility);
}

fn report_position(id: WindowId) {
    let position = with(|glut, host| {
        let is_wanted = host.take_move(id) && glut.windows.get(&id)?.callbacks.position.is_some();
        is_wanted.then(|| host.windows[&id].position())
    });
    if let Some([x, y]) = position {
        visit(id, || notify(id, |callbacks| &mut callbacks.position, (x, y)));
    }
}

fn reshape(id: WindowId, size: [u32; 2]) {
    let whole = Rect::of_size(size);
    host::with(|host| host.make_current(id));
    if !notify_for(Reason::Reshape, id, |on| &mut on.reshape, (whole.width, whole.height)) {
        _ = current::with(|context| context.viewport(whole));
    }
}

fn report_visibility(id: WindowId) {
    let status = match host::with(|host| host.take_visibility_change(id)) {
        Some(Visibility::Hidden) => glut::HIDDEN,
        Some(Visibility::Covered) => glut::FULLY_COVERED,
        Some(Visibility::Visible) => glut::FULLY_RETAINED,
        None => return,
    };
    notify(id, |callbacks| &mut callbacks.status, status);
}

fn display_windows() {
    for id in window_ids() {
        if let Some(init) = with(|glut, host| glut.window(host, id)?.callbacks.init_context.take())
        {
            visit(id, || invoke(&init, ()));
        }
        if host::with(|host| host.take_display_request(id))
            && visit(id, || notify_for(Reason::Display, id, |on| &mut on.display, ()))
        {
            host::with(Host::note_display);
        }
    }
    host::with(Host::end_displays);
}

/// Ends the main loop as freeglut does: windows are told that they close, and the program ends
/// unless it has asked to go on.
fn leave() {
    host::save_screenshots();
    windows::destroy_closed_windows();
    window_ids().into_iter().rev().for_each(windows::run_close_callback);
    if with(|glut, _| glut.options.on_close == glut::ACTION_EXIT) {
        exit(0);
    }
    with(|glut, _| glut.has_returned = true);
    host::end_loop();
}

/// Destroys all windows. The next one is number 1 again.
pub(super) fn discard_windows() {
    with(|glut, _| glut.has_returned = false);
    window_ids().into_iter().for_each(windows::close);
    windows::destroy_closed_windows();
    with(|glut, _| (glut.last_window, glut.input, glut.game_mode) = Default::default());
}

/// `glutExit`: forgets all that the program has told GLUT.
pub(crate) fn reset() {
    discard_windows();
    // Dropped out here, since the program's closures are among them.
    let _old = with(|glut, _| {
        glut.options = Default::default();
        (glut.idle.take(), std::mem::take(&mut glut.timers), std::mem::take(&mut glut.menus))
    });
}
