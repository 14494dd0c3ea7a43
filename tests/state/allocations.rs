//! Counts the heap memory of each thread, and can cap it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// The bytes held now, and the most that were.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    static CAP: Cell<isize> = const { Cell::new(isize::MAX) };
}

fn count(bytes: isize) {
    let (now, most) = HELD.get();
    HELD.set((now + bytes, most.max(now + bytes)));
}

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() as isize > CAP.get().saturating_sub(HELD.get().0) {
            return std::ptr::null_mut();
        }
        count(layout.size() as isize);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promise is passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The most that `work` holds at one time, in MiB.
pub fn peak_mebibytes(work: impl FnOnce()) -> f64 {
    HELD.set((0, 0));
    work();
    HELD.get().1 as f64 / f64::from(1 << 20)
}

/// Runs `work` as if the system had so many MiB left.
pub fn with_mebibytes<R>(left: isize, work: impl FnOnce() -> R) -> R {
    CAP.set(HELD.get().0 + (left << 20));
    let result = work();
    CAP.set(isize::MAX);
    result
}
