//! The program's `exit`, from any thread and at any moment.
//!
//! C runs the calling thread's destructors first, and then the exit handlers, the newest first. The
//! driver's handlers are among those, so what needs a whole driver is done in a destructor.

use std::sync::Once;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::time::{Duration, Instant};

use super::settings::Settings;
use super::state::{Host, is_busy, with};
use super::{Window, threads};
use crate::context::{Context, current};
use crate::messages::{exit, say};
use crate::pipeline::{ColorBuffer, Rect};
use crate::render::Device;

/// How long an exiting thread and the one with the windows wait for each other.
const HANDSHAKE: Duration = Duration::from_secs(1);

/// A child of `fork` has the exit handlers, but neither the driver's threads nor the run.
static PROCESS: AtomicU32 = AtomicU32::new(0);
/// Another thread than the one with the windows is in `exit`.
static IS_EXITING: AtomicBool = AtomicBool::new(false);
static IS_CAPTURED: AtomicBool = AtomicBool::new(false);

struct ThreadEnd;

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        threads::note_thread_end();
        // Windows comes here last, when the driver has gone.
        if cfg!(unix) && is_same_process() && is_between_calls() {
            current::with(Context::submit);
            with(|host| host.windows.values().for_each(prepare_reading));
            // A failure is told when the exit handler tries again.
            _ = with(Host::save_screenshots);
        }
        crate::render::note_exit();
    }
}

/// Reading a multisampled window resolves it, for which the driver compiles the first time.
fn prepare_reading(window: &Window) {
    let (mut canvas, corner) = (window.canvas.clone(), Rect::of_size([1, 1]));
    if canvas.samples() > 0 {
        canvas.read_color(ColorBuffer::Front, corner);
        window.buffers.depth.then(|| canvas.read_depth(corner));
        window.buffers.stencil.then(|| canvas.read_stencil(corner));
    }
}

/// This thread has made its first window.
pub(super) fn watch_thread() {
    thread_local!(static THREAD_END: ThreadEnd = const { ThreadEnd });
    static ONCE: Once = Once::new();
    _ = THREAD_END.try_with(|_| ());
    ONCE.call_once(|| {
        PROCESS.store(std::process::id(), SeqCst);
        // It runs before the handlers that the driver has set so far.
        at_exit(on_exit);
    });
}

/// A driver sets more handlers as it first draws, and the loop has to stop before those run.
pub(super) fn note_frame() {
    extern "C" fn stop_loop() {
        if threads::is_on_other_thread() {
            on_exit();
        }
    }
    static ONCE: Once = Once::new();
    ONCE.call_once(|| at_exit(stop_loop));
}

fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the handler is a plain function, which does not unwind.
    unsafe { libc::atexit(handler) };
}

fn is_same_process() -> bool {
    PROCESS.load(SeqCst) == std::process::id()
}

/// False if `exit` comes from a signal handler that has interrupted us.
fn is_between_calls() -> bool {
    !is_busy() && !current::is_taken()
}

extern "C" fn on_exit() {
    if !is_same_process() || IS_CAPTURED.load(SeqCst) {
        return;
    }
    if !capture() && Settings::from_environment().asks_for_pictures() {
        say("the last picture was not saved: the program exited while it was being drawn");
    }
    IS_CAPTURED.store(true, SeqCst);
}

/// Has the pictures of a program that exits before its last frame saved. False if that cannot be.
fn capture() -> bool {
    if threads::has_windows() {
        return is_between_calls().then(finish_capture).is_some();
    }
    // Windows has ended the other threads by now, and each frame has been saved.
    if cfg!(windows) || !threads::is_on_other_thread() {
        return true;
    }
    IS_EXITING.store(true, SeqCst);
    threads::wake();
    wait_briefly_for(|| IS_CAPTURED.load(SeqCst))
}

fn finish_capture() {
    with(Host::finish_capture).unwrap_or_else(say);
}

/// Keeps the loop off the driver while another thread takes that down. An exit handler may be
/// waiting for the loop, so it goes on when it is asked to leave, or after a while.
pub(super) fn stand_by_if_exiting() {
    if IS_EXITING.swap(false, SeqCst) {
        finish_capture();
        IS_CAPTURED.store(true, SeqCst);
        wait_briefly_for(threads::is_leave_requested);
    }
}

/// Ends the process, whose pictures have been saved.
pub(super) fn exit_without_capture() -> ! {
    IS_CAPTURED.store(true, SeqCst);
    exit(0)
}

fn wait_briefly_for(condition: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !condition() && start.elapsed() < HANDSHAKE {
        std::thread::sleep(Duration::from_millis(1));
    }
    condition()
}
