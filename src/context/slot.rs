//! The thread-local place of the current context.
//!
//! It has no destructor, which makes reaching it one read, also while the thread ends.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::Context;
use super::observer::Detail;

pub use storage::with;

/// All zeros at first.
#[repr(C)]
pub struct Slot {
    pub context: Cell<Option<ManuallyDrop<Box<Context>>>>,
    /// Tells a context that a call has taken from one that was never made.
    pub exists: Cell<bool>,
    pub detail: Cell<Detail>,
    /// Something has asked for the context while it was taken.
    pub was_missed: Cell<bool>,
}

#[cfg(not(all(
    feature = "capi",
    target_arch = "x86_64",
    target_os = "linux",
    target_env = "gnu"
)))]
mod storage {
    use super::{Cell, Detail, Slot};

    thread_local! {
        static SLOT: Slot = const {
            Slot {
                context: Cell::new(None),
                exists: Cell::new(false),
                detail: Cell::new(Detail::Failures),
                was_missed: Cell::new(false),
            }
        };
    }

    /// Keep `action` tiny, so that it is inlined and the slot is found once for a whole call.
    #[inline(always)]
    pub fn with<R>(action: impl FnOnce(&Slot) -> R) -> R {
        SLOT.with(action)
    }
}

/// In a shared library, Rust finds a thread-local by a call to the loader, which costs as much as
/// the rest of `glVertex`. Drivers use the initial-exec model, which stable Rust cannot ask for.
///
/// Under it, `dlopen` must find room for all of the library's thread-locals in a reserve of about
/// 1,600 bytes. So large ones are boxed, and `tools/test` loads the library that way.
#[cfg(all(feature = "capi", target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
mod storage {
    use super::Slot;

    std::arch::global_asm!(
        ".pushsection .tbss, \"awT\", @nobits",
        ".balign {align}",
        ".globl fixedgl_slot",
        ".hidden fixedgl_slot",
        "fixedgl_slot: .zero {size}",
        ".popsection",
        align = const align_of::<Slot>(),
        size = const size_of::<Slot>(),
    );

    #[inline(always)]
    pub fn with<R>(action: impl FnOnce(&Slot) -> R) -> R {
        let slot: *const Slot;
        // SAFETY: this is the ABI's sequence for the address of this thread's copy, and what it
        // reads never changes within a thread. The copy starts as zeros, which are a valid `Slot`,
        // and the reference cannot outlive the call or, not being `Sync`, leave the thread.
        action(unsafe {
            std::arch::asm!(
                "mov {slot}, qword ptr fs:0",
                "add {slot}, qword ptr [rip + fixedgl_slot@GOTTPOFF]",
                slot = out(reg) slot,
                options(pure, nomem, nostack),
            );
            &*slot
        })
    }
}
