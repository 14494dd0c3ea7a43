//! The way of a call that is not on the fast path: the observer, the body, and GL's error.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::context::observer::{self, Call};
use crate::context::{Context, Error, current};
#[cfg(feature = "window")]
use crate::host;
use crate::messages;

/// With no windows there is no run to look after.
#[cfg(not(feature = "window"))]
mod host {
    pub fn is_busy() -> bool {
        false
    }
    pub fn is_on_other_thread() -> bool {
        false
    }
    pub fn exit_if_overdue() {}
    pub fn wake_own_loop() {}
}

/// Runs a row's body on the current context. If the fast path has run it already, `failure` is
/// what came of that.
pub fn run<R: Default>(
    call: &Call,
    failure: Option<Error>,
    body: impl FnOnce(&mut Context) -> Result<R, Error>,
) -> R {
    let (mut body, mut value) = (Some(body), R::default());
    run_erased(call, failure, &mut |context| {
        body.take().map_or(Ok(()), |body| body(context).map(|result| value = result))
    });
    value
}

fn run_erased(
    call: &Call,
    failure: Option<Error>,
    body: &mut dyn FnMut(&mut Context) -> Result<(), Error>,
) {
    if current::is_taken() || host::is_busy() {
        return report_nested(call.entry);
    }
    let is_watched = failure.is_none() && announce(call);
    let error = current::with(|context| {
        let entry = call.entry;
        if host::is_on_other_thread() && entry.is_gl && !context.has_device() {
            report_other_thread(entry);
        }
        let is_compiled = entry.listed && context.is_recording();
        let is_misplaced = !entry.legal_inside_begin_end && context.is_inside_begin_end();
        let error = match failure {
            _ if is_misplaced && !is_compiled => Some(Error::INSIDE_BEGIN_END),
            Some(error) => Some(error),
            None => body(context).err(),
        };
        let raised = match error {
            Some(error) if is_compiled => context.defer(error, entry.legal_inside_begin_end).err(),
            error => error,
        };
        raised.inspect(|&error| context.report(error));
        error
    });
    conclude(call, is_watched, error);
    host::exit_if_overdue();
}

/// Runs a body that holds no context, and so may call the program back.
pub fn free<R: Default>(call: &Call, body: impl FnOnce() -> Result<R, Error>) -> R {
    if call.entry.is_glut && messages::is_ending() {
        messages::say_once(format!(
            "{} has no effect once GLUT is ending the program",
            call.entry.name
        ));
        return R::default();
    }
    if call.entry.is_glut && host::is_busy() {
        report_nested(call.entry);
        return R::default();
    }
    if current::is_taken() {
        let (result, has_missed) = current::noting_misses(body);
        if has_missed || result.is_err() {
            report_nested(call.entry);
        }
        return result.unwrap_or_default();
    }
    let is_watched = announce(call);
    let result = body();
    let error = result.as_ref().err().copied();
    if let Some(error) = error {
        current::with(|context| context.report(error));
    }
    conclude(call, is_watched, error);
    messages::deliver_warnings();
    host::wake_own_loop();
    result.unwrap_or_default()
}

/// Runs a body that a signal handler may call. This locks and allocates nothing.
#[cfg(feature = "window")]
pub fn signal_safe(family: observer::Family, body: impl FnOnce() -> Result<(), Error>) {
    observer::tell_later(family);
    // The table lets such a body end only in `;`.
    _ = body();
}

/// Says, once for each family, that a call found the context in use. The caller may be a signal
/// handler.
#[cold]
fn report_nested(entry: &observer::Entry) {
    static SAID: [AtomicBool; observer::FAMILIES] =
        [const { AtomicBool::new(false) }; observer::FAMILIES];
    if !SAID[entry.family as usize].swap(true, Ordering::Relaxed) {
        messages::say_signal_safe(format_args!(
            "{} has no effect while the context is in use: inside Context::with_current, or in a \
             signal handler that interrupts fixedgl",
            entry.name
        ));
    }
}

/// Says, once, that GL was called in a thread whose context draws nowhere.
#[cold]
fn report_other_thread(entry: &observer::Entry) {
    static SAID: AtomicBool = AtomicBool::new(false);
    if !SAID.swap(true, Ordering::Relaxed) {
        messages::say(format_args!(
            "{} and the other GL calls of its thread reach no window: windows belong to the thread \
             that has made them",
            entry.name
        ));
    }
}

fn start_observer() -> Box<dyn observer::Observer> {
    #[cfg(feature = "window")]
    crate::inspector::install();
    crate::explain::start()
}

/// Says whether the observer watches calls of this kind.
fn announce(call: &Call) -> bool {
    let is_watched = current::detail() >= call.entry.detail;
    if is_watched {
        observer::notify(start_observer, |observer, context| observer.before(context, call));
    }
    is_watched
}

fn conclude(call: &Call, is_watched: bool, error: Option<Error>) {
    if is_watched || error.is_some() {
        observer::notify(start_observer, |observer, context| observer.after(context, call, error));
    }
}
