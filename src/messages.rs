//! Warnings and fatal errors, on standard error or through the program's hooks.
//!
//! They arise while state is borrowed, and a hook is the program's code, which may call GLUT. So a
//! warning waits for [`deliver_warnings`]. A fatal error cannot wait, and GLUT's entry points stand
//! back while its hook runs: see [`is_ending`].

use std::cell::{Cell, RefCell};
use std::collections::{HashSet, VecDeque};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread::LocalKey;

const MOST_WARNINGS: usize = 100;

pub(crate) type Hook = Arc<dyn Fn(&str) + Send + Sync>;

/// The place of a function that takes messages instead of standard error.
pub(crate) struct HookSlot(Mutex<Option<Hook>>);

pub(crate) static WARNING_HOOK: HookSlot = HookSlot(Mutex::new(None));
pub(crate) static ERROR_HOOK: HookSlot = HookSlot(Mutex::new(None));

impl HookSlot {
    #[cfg(feature = "capi")]
    pub fn set(&self, hook: Option<Hook>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = hook;
    }

    fn get(&self) -> Option<Hook> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Warnings that the hook has yet to get. Those that outlast their thread are printed.
struct Waiting(RefCell<VecDeque<String>>);

impl Drop for Waiting {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(say_once);
    }
}

thread_local! {
    static WAITING: Waiting = const { Waiting(RefCell::new(VecDeque::new())) };
    static IN_WARNING_HOOK: Cell<bool> = const { Cell::new(false) };
    static ENDING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `action` with a flag set, and restores the flag also when a hook throws.
fn with_flag(flag: &'static LocalKey<Cell<bool>>, action: impl FnOnce()) {
    struct Restore(&'static LocalKey<Cell<bool>>, bool);

    impl Drop for Restore {
        fn drop(&mut self) {
            self.0.set(self.1);
        }
    }

    let _restore = Restore(flag, flag.replace(true));
    action();
}

/// Tells of a misuse that has no GL error: once on standard error, or each time to a hook.
pub(crate) fn warn(message: String) {
    let enqueue = |Waiting(waiting): &Waiting| {
        let mut waiting = waiting.borrow_mut();
        (waiting.len() < MOST_WARNINGS).then(|| waiting.push_back(message.clone())).is_some()
    };
    // What the hook itself provokes is printed, or it would be called without end.
    let has_hook = WARNING_HOOK.get().is_some() && !IN_WARNING_HOOK.get();
    if !(has_hook && WAITING.try_with(enqueue).unwrap_or(false)) {
        say_once(message);
    }
}

/// Hands this thread's warnings to the hook. Call it only where the program may be called back.
pub(crate) fn deliver_warnings() {
    if IN_WARNING_HOOK.get() {
        return;
    }
    while let Ok(Some(message)) = WAITING.try_with(|waiting| waiting.0.borrow_mut().pop_front()) {
        match WARNING_HOOK.get() {
            Some(hook) => with_flag(&IN_WARNING_HOOK, || hook(&message)),
            None => say_once(message),
        }
    }
}

/// Whether a hook runs inside [`fail`] or [`exit`], whose callers may hold GLUT's state.
pub(crate) fn is_ending() -> bool {
    ENDING.get()
}

pub(crate) fn say_once(message: String) {
    static TOLD: LazyLock<Mutex<HashSet<String>>> = LazyLock::new(Mutex::default);
    if let Ok(mut told) = TOLD.lock()
        && told.len() < MOST_WARNINGS
        && !told.contains(&message)
    {
        say(&message);
        told.insert(message);
    }
}

pub(crate) fn say(message: impl std::fmt::Display) {
    use std::io::Write;
    // Standard error may be closed, and that is no reason to panic.
    _ = writeln!(std::io::stderr(), "fixedgl: {message}");
}

/// As [`say`], cut to 255 bytes. On Unix it neither locks nor allocates.
pub(crate) fn say_signal_safe(message: std::fmt::Arguments) {
    use std::io::{Cursor, Write};
    let mut line = Cursor::new([0; 255]);
    _ = writeln!(line, "fixedgl: {message}");
    #[cfg(unix)]
    // SAFETY: descriptor 2 is only written to, and is not closed.
    let mut stream = std::mem::ManuallyDrop::new(unsafe {
        <std::fs::File as std::os::fd::FromRawFd>::from_raw_fd(2)
    });
    #[cfg(not(unix))]
    let mut stream = std::io::stderr();
    _ = stream.write_all(&line.get_ref()[..line.position() as usize]);
}

/// Ends the program, as GLUT does when it cannot go on, unless the error hook throws.
pub(crate) fn fail(message: impl std::fmt::Display) -> ! {
    match ERROR_HOOK.get().filter(|_| !is_ending()) {
        Some(hook) => with_flag(&ENDING, || {
            deliver_warnings();
            hook(&message.to_string());
        }),
        None => say(message),
    }
    exit(1)
}

/// C's `exit`. Rust's own passes over the C library's handlers and buffers on Windows.
pub(crate) fn exit(code: i32) -> ! {
    use std::io::Write;
    unsafe extern "C" {
        #[link_name = "exit"]
        fn c_exit(code: std::ffi::c_int) -> !;
    }
    with_flag(&ENDING, deliver_warnings);
    _ = std::io::stdout().flush();
    // SAFETY: GLUT programs end this way; nothing of ours is freed under another thread.
    unsafe { c_exit(code) }
}
