//! Ends the event loop's wait, from any thread and from a signal handler.
//!
//! winit's proxy allocates, which a signal handler must not. So on Unix a byte goes down a pipe, to
//! a thread that calls the proxy.

use winit::event_loop::EventLoopProxy;

/// Starts a thread of ours. The program's signal handlers never run on it.
pub fn spawn_without_signals(work: impl FnOnce() + Send + 'static) {
    let spawn = || _ = std::thread::Builder::new().name("fixedgl".into()).spawn(work);
    #[cfg(not(unix))]
    spawn();
    #[cfg(unix)]
    // SAFETY: the pointers are to locals, and this thread gets its own mask back.
    unsafe {
        let [mut all, mut before] = std::mem::zeroed::<[libc::sigset_t; 2]>();
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_SETMASK, &all, &mut before);
        spawn();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
    }
}

#[cfg(unix)]
static WAKER: std::sync::OnceLock<std::io::PipeWriter> = std::sync::OnceLock::new();
#[cfg(not(unix))]
static WAKER: std::sync::OnceLock<std::sync::Mutex<EventLoopProxy<()>>> =
    std::sync::OnceLock::new();

#[cfg(unix)]
pub(super) fn install(proxy: EventLoopProxy<()>) {
    use std::io::Read;
    let Ok((mut reader, writer)) = std::io::pipe() else { return };
    spawn_without_signals(move || {
        while reader.read(&mut [0; 64]).is_ok_and(|length| length > 0) {
            _ = proxy.send_event(());
        }
    });
    _ = WAKER.set(writer);
}

#[cfg(not(unix))]
pub(super) fn install(proxy: EventLoopProxy<()>) {
    _ = WAKER.set(proxy.into());
}

/// Ends the wait of [`Desktop::wait`](super::Desktop::wait).
pub fn wake() {
    #[cfg(unix)]
    if let Some(mut pipe) = WAKER.get() {
        _ = std::io::Write::write(&mut pipe, &[0]);
    }
    #[cfg(not(unix))]
    if let Some(Ok(proxy)) = WAKER.get().map(std::sync::Mutex::lock) {
        _ = proxy.send_event(());
    }
}
