//! Ends the event loop's wait, from any thread and from a signal handler.
//!
//! winit's proxy allocates, which a signal handler must not. So on Unix a byte goes down a pipe, to
//! a thread that calls the proxy.

use winit::event_loop::EventLoopProxy;

#[cfg(unix)]
static WAKER: std::sync::OnceLock<std::io::PipeWriter> = std::sync::OnceLock::new();
#[cfg(not(unix))]
static WAKER: std::sync::OnceLock<std::sync::Mutex<EventLoopProxy<()>>> =
    std::sync::OnceLock::new();

#[cfg(unix)]
pub(super) fn install(proxy: EventLoopProxy<()>) {
    use std::io::Read;
    let Ok((mut reader, writer)) = std::io::pipe() else { return };
    super::spawn_without_signals(move || {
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
