//! Keeps the program's signal handlers out of places where they must not run.

/// Runs `work` with asynchronous signals held back until it is done.
#[cfg(unix)]
pub(super) fn deferred<R>(work: impl FnOnce() -> R) -> R {
    struct Restore(libc::sigset_t);

    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: this is the mask that the thread had.
            unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
        }
    }

    const FAULTS: [libc::c_int; 6] =
        [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTRAP, libc::SIGSYS];
    // SAFETY: zero is a valid set, and the pointers are to locals.
    let _restore = unsafe {
        let [mut blocked, mut before] = std::mem::zeroed::<[libc::sigset_t; 2]>();
        libc::sigfillset(&mut blocked);
        FAULTS.into_iter().for_each(|fault| _ = libc::sigdelset(&mut blocked, fault));
        libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut before);
        Restore(before)
    };
    work()
}

/// Windows runs handlers on threads of their own.
#[cfg(not(unix))]
pub(super) fn deferred<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Starts a thread of ours. The program's signal handlers never run on it.
pub fn spawn_without_signals(work: impl FnOnce() + Send + 'static) {
    deferred(|| _ = std::thread::Builder::new().name("fixedgl".into()).spawn(work));
}
