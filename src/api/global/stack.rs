//! Room to build a large value. Rust builds it on the stack, several times over in a debug build.
//!
//! The stack is switched, and the thread stays: another thread would have another GL context, and
//! would own the GLU objects that the value holds.

/// Runs `action`, whose frames may hold several `T`s.
pub fn with_room_for<T>(action: impl FnOnce()) {
    const FITS_ANY_STACK: usize = 16 << 10;
    const COPIES: usize = 12;
    const ORDINARY_STACK: usize = 8 << 20;
    let mut action = Some(action);
    // Through `dyn`, so that its frame cannot be inlined into one on the old stack.
    let action: &mut dyn FnMut() = &mut || action.take().map_or((), |action| action());
    let action = std::hint::black_box(action);
    match size_of::<T>() {
        ..=FITS_ANY_STACK => action(),
        size => on_new_stack(size.saturating_mul(COPIES).saturating_add(ORDINARY_STACK), action),
    }
}

/// Only the pages that are touched take memory.
#[cfg(any(all(unix, target_arch = "aarch64"), all(any(unix, windows), target_arch = "x86_64")))]
fn on_new_stack(bytes: usize, action: &mut dyn FnMut()) {
    match corosensei::stack::DefaultStack::new(bytes) {
        Ok(stack) => corosensei::on_stack(stack, action),
        Err(error) => panic!(
            "no stack of {bytes} bytes to make this Global on ({error}): keep its largest arrays \
             in a `Vec`"
        ),
    }
}

#[cfg(not(any(
    all(unix, target_arch = "aarch64"),
    all(any(unix, windows), target_arch = "x86_64")
)))]
fn on_new_stack(_: usize, action: &mut dyn FnMut()) {
    action();
}
