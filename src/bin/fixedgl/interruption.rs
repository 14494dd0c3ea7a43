//! Signals that ask the command to end. They are only noted, so that it lives to end its children
//! and to remove its temporary files.

use std::process::{Child, ExitStatus};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};

/// The last such signal, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);
/// The child that gets them too, or 0.
static HEIR: AtomicI32 = AtomicI32::new(0);

/// From now on, whatever waits must look at [`signal`]. One that is ignored, as under `nohup`,
/// stays so.
pub fn defer() {
    #[cfg(unix)]
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        extern "C" fn note(signal: libc::c_int) {
            SIGNAL.store(signal, SeqCst);
            pass_on();
        }
        // SAFETY: zeros are a valid `sigaction`. The handler has the signature that `signal`
        // expects, and takes no lock.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            if action.sa_sigaction != libc::SIG_IGN {
                libc::signal(signal, note as *const () as libc::sighandler_t);
            }
        }
    }
}

/// The signal that has come, if one has.
pub fn signal() -> Option<i32> {
    Some(SIGNAL.load(SeqCst)).filter(|&signal| signal != 0)
}

/// How a shell reports the end by a signal.
pub fn exit_code(signal: i32) -> u8 {
    signal as u8 | 128
}

/// Waits for `child`, which gets each signal, also one that came while it was being started.
pub fn wait_and_pass_on(mut child: Child) -> std::io::Result<ExitStatus> {
    HEIR.store(child.id().cast_signed(), SeqCst);
    pass_on();
    let status = child.wait();
    HEIR.store(0, SeqCst);
    status
}

fn pass_on() {
    #[cfg(unix)]
    if let (heir @ 1.., Some(signal)) = (HEIR.load(SeqCst), signal()) {
        // SAFETY: a plain system call, which may be made in a signal handler.
        unsafe { libc::kill(heir, signal) };
    }
}
