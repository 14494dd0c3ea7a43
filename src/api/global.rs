//! The cell that stands for C's mutable globals.

use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

/// A `static` that callbacks can change, with no `unsafe`.
///
/// ```
/// use fixedgl::prelude::*;
///
/// static ANGLE: Global<f32> = Global::new(0.0); // float angle = 0;
///
/// ANGLE.update(|angle| angle + 5.0);            // angle += 5;
/// glRotatef(ANGLE.get(), 0, 1, 0);              // glRotatef(angle, 0, 1, 0);
///
/// static POINTS: Global<Vec<[f32; 2]>> = Global::new(Vec::new());
///
/// POINTS.with(|points| points.push([0.5, 0.5]));
/// ```
#[derive(Debug, Default)]
pub struct Global<T>(Mutex<T>);

thread_local! {
    /// The globals that this thread is inside [`Global::with`] of.
    static OPEN: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

struct Open;

impl Drop for Open {
    fn drop(&mut self) {
        _ = OPEN.try_with(|open| open.borrow_mut().pop());
    }
}

impl<T> Global<T> {
    /// A global with its first value.
    pub const fn new(value: T) -> Self {
        Self(Mutex::new(value))
    }

    /// A copy of the value.
    #[track_caller]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.with(|value| value.clone())
    }

    /// Changes the value.
    #[track_caller]
    pub fn set(&self, value: T) {
        // Dropped out here, since what the old value owns may use this global.
        let _old = self.with(|old| std::mem::replace(old, value));
    }

    /// Replaces the value by what `change` makes of it.
    #[track_caller]
    pub fn update(&self, change: impl FnOnce(T) -> T)
    where
        T: Clone,
    {
        self.set(change(self.get()));
    }

    /// Lends the value to `action`, for one that is large or cannot be copied.
    ///
    /// # Panics
    /// If `action` uses this same global, which would otherwise wait for itself for ever.
    #[track_caller]
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        let address = std::ptr::from_ref(self) as usize;
        let is_open = OPEN.try_with(|open| open.borrow().contains(&address)).unwrap_or(false);
        assert!(!is_open, "this Global is used inside its own `with`: use the closure's argument");
        _ = OPEN.try_with(|open| open.borrow_mut().push(address));
        let _open = Open;
        action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
