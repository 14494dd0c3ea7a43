//! What may unwind out of a C export: the program's C++ exceptions do, and Rust's panics never.
//!
//! `catch_unwind` cannot tell the two apart. It claims a C++ exception too, and then aborts. So it
//! guards only code that cannot call the program back, and no frame that a callback runs above may
//! use it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::context::Error;

const OWN_FAULT: Error = Error::OutOfMemory("fixedgl met a fault of its own");

/// Turns a panic, which has printed its message, into a GL error. `work` must not call back.
pub fn contain_panic<R>(work: impl FnOnce() -> R) -> Result<R, Error> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| OWN_FAULT)
}

/// Runs an export that never calls the program back. A panic leaves a GL error.
#[cfg(feature = "capi")]
#[inline(always)]
pub fn catch_panic<R: Default>(call: impl FnOnce() -> R) -> R {
    #[cold]
    #[inline(never)]
    fn recover(_panic: Box<dyn std::any::Any + Send>) {
        crate::context::current::with(|context| context.report(OWN_FAULT));
    }

    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| {
        recover(panic);
        R::default()
    })
}

/// Runs an export that may call the program back. An exception passes, and a panic aborts.
#[cfg(feature = "capi")]
#[inline(always)]
pub fn pass_exceptions<R>(call: impl FnOnce() -> R) -> R {
    struct AbortOnPanic;

    impl Drop for AbortOnPanic {
        fn drop(&mut self) {
            // A foreign exception does not count as panicking.
            if std::thread::panicking() {
                crate::messages::say("a Rust panic cannot unwind into C, so the program ends");
                std::process::abort();
            }
        }
    }

    let guard = AbortOnPanic;
    let result = call();
    std::mem::forget(guard);
    result
}
