//! What other threads and signal handlers may ask of the thread that has the windows.
//!
//! Windows belong to the thread that made them. The requests here lock and allocate nothing.

use std::cell::Cell;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize};

use super::state::{Host, is_busy, with};
use super::windows::WindowId;
use crate::messages::warn;

const EVERY_WINDOW: WindowId = -1;

/// The window that is to be displayed again; 0 for none.
static REDISPLAY: AtomicI32 = AtomicI32::new(0);
static LEAVE: AtomicBool = AtomicBool::new(false);
/// The loop has looked for requests, and may now be asleep.
static NEEDS_WAKING: AtomicBool = AtomicBool::new(false);
static THREADS_WITH_WINDOWS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static HAS_WINDOWS: Cell<bool> = const { Cell::new(false) };
    /// Unlike the flag above, this one falls when the thread ends.
    static IS_COUNTED: Cell<bool> = const { Cell::new(false) };
}

/// This thread has made a window. Says whether that is its first.
pub(super) fn note_window() -> bool {
    let is_first = !HAS_WINDOWS.replace(true);
    if is_first {
        IS_COUNTED.set(true);
        THREADS_WITH_WINDOWS.fetch_add(1, SeqCst);
    }
    is_first
}

pub(super) fn note_thread_end() {
    if IS_COUNTED.replace(false) {
        THREADS_WITH_WINDOWS.fetch_sub(1, SeqCst);
    }
}

pub(super) fn has_windows() -> bool {
    HAS_WINDOWS.get()
}

/// Whether there are windows, and they are not this thread's.
#[inline]
pub fn is_on_other_thread() -> bool {
    !has_windows() && THREADS_WITH_WINDOWS.load(SeqCst) > 0
}

/// Does what is asked at once if the host is at hand, and otherwise leaves a note for the loop.
fn request(at_once: impl FnOnce(&mut Host), note: impl FnOnce()) {
    if has_windows() && !is_busy() {
        with(at_once);
    } else {
        note();
    }
    wake();
}

pub(super) fn wake() {
    if NEEDS_WAKING.swap(false, SeqCst) {
        crate::window::wake();
    }
}

/// A call that this thread makes while its loop waits comes from a signal handler, and may have
/// given the loop something to do.
pub fn wake_own_loop() {
    if has_windows() {
        wake();
    }
}

/// Asks for a window to be displayed. `None` is the current one, or all where that is unknown.
pub fn request_redisplay(window: Option<WindowId>) {
    let id = window.map_or(EVERY_WINDOW, |id| id.max(0));
    let merged = |posted| Some(if posted == 0 || posted == id { id } else { EVERY_WINDOW });
    request(
        |host| match window {
            Some(id) if id <= 0 || !host.windows.contains_key(&id) => {
                warn(format!("there is no window {id} to redisplay"));
            }
            _ => host.request_display(window.unwrap_or(host.current)),
        },
        || _ = REDISPLAY.fetch_update(SeqCst, SeqCst, merged),
    );
}

/// Asks for the loop to end after this pass.
pub fn request_leave() {
    request(|host| host.is_leaving = true, || LEAVE.store(true, SeqCst));
}

pub(super) fn is_leave_requested() -> bool {
    LEAVE.load(SeqCst)
}

/// Comes before the last look for work, so that no request falls between that and the wait.
pub(super) fn expect_requests() {
    NEEDS_WAKING.store(true, SeqCst);
}

pub(super) fn stop_expecting_requests() {
    NEEDS_WAKING.store(false, SeqCst);
}

impl Host {
    pub(super) fn take_requests(&mut self) {
        self.is_leaving |= LEAVE.swap(false, SeqCst);
        match REDISPLAY.swap(0, SeqCst) {
            0 => {}
            EVERY_WINDOW => self.request_all_displays(),
            id => self.request_display(id),
        }
    }
}
