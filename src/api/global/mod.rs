//! C's mutable globals, with no `unsafe` and no write that goes to a copy.
//!
//! They are the fields of one struct behind a lock, and a function gets them as a `&mut`. A cell
//! for each variable was rejected: reading one gives a copy, which Rust lets a program write to.
//! The lock notes which thread holds it and where, so a second borrow panics and does not hang.

#[cfg(feature = "window")]
mod lent;
mod stack;

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::panic::Location;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

#[cfg(feature = "window")]
pub use lent::Lent;

/// A `static` that holds C's globals, as the fields of one struct.
///
/// A function that uses them takes `g: &mut Globals`. [`lend`](Self::lend) gives that to a GLUT
/// callback, and [`with`](Self::with) or [`borrow_mut`](Self::borrow_mut) to `main`.
///
/// ```
/// use fixedgl::prelude::*;
///
/// struct Globals {
///     eye: [f32; 3],
///     textures: [GLuint; 2],
/// }
///
/// static GLOBALS: Global<Globals> = Global::new(Globals { eye: [0.0, 0.0, 5.0], textures: [0; 2] });
///
/// fn init(g: &mut Globals) {
///     g.eye[0] += 1.0;
///     glGenTextures(2, &mut g.textures);
/// }
///
/// GLOBALS.with(init);
/// assert_eq!(GLOBALS.with(|g| g.eye), [1.0, 0.0, 5.0]);
/// ```
///
/// There is one borrow at a time. Another thread waits for its turn; a second borrow in the same
/// thread panics, and says where the first began.
pub struct Global<T> {
    value: Mutex<Value<T>>,
    holder: Mutex<Option<Holder>>,
}

enum Value<T> {
    Inline(T),
    Unmade(fn() -> T),
    /// Boxed, since moving a large value into place would take as much stack.
    Made(Box<T>),
}

#[derive(Clone, Copy)]
struct Holder {
    thread: ThreadId,
    site: &'static Location<'static>,
}

/// A panic leaves the globals as they were at that moment, as an exception does in C++.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T> Global<T> {
    /// Globals whose first values are constants.
    pub const fn new(value: T) -> Self {
        Self { value: Mutex::new(Value::Inline(value)), holder: Mutex::new(None) }
    }

    /// Globals that `make` makes at their first use, in the thread that uses them. It gets a stack
    /// with room for them, however large they are.
    ///
    /// ```
    /// use fixedgl::prelude::*;
    ///
    /// struct Globals {
    ///     canvas: [[[f32; 3]; 1024]; 768],
    ///     hits: SharedBuffer<u32>,
    /// }
    ///
    /// static GLOBALS: Global<Globals> =
    ///     Global::lazy(|| Globals { canvas: [[[0.0; 3]; 1024]; 768], hits: SharedBuffer::zeroed(64) });
    ///
    /// GLOBALS.with(|g| g.canvas[1][1][0] = 0.5);
    /// ```
    pub const fn lazy(make: fn() -> T) -> Self {
        Self { value: Mutex::new(Value::Unmade(make)), holder: Mutex::new(None) }
    }

    /// Lends the value to `action`.
    ///
    /// # Panics
    /// If this thread has borrowed it already.
    #[track_caller]
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        action(&mut self.borrow_at(Location::caller()))
    }

    /// Lends the value until the guard is dropped, for code with a `return` or a `break`.
    ///
    /// ```
    /// # use fixedgl::prelude::*;
    /// static COUNT: Global<i32> = Global::new(0);
    ///
    /// {
    ///     let count = &mut *COUNT.borrow_mut();
    ///     *count += 1;
    /// } // The borrow ends here, as it must before `glutMainLoop`.
    /// ```
    ///
    /// # Panics
    /// If this thread has borrowed it already.
    #[track_caller]
    pub fn borrow_mut(&'static self) -> GlobalGuard<'static, T> {
        self.borrow_at(Location::caller())
    }

    /// Replaces the value.
    #[track_caller]
    pub fn set(&self, value: T) {
        // Dropped out here, since what the old value owns may use this global.
        let _old = self.with(|old| std::mem::replace(old, value));
    }

    /// A copy of the value.
    #[deprecated(note = "a write to this copy is lost: keep the globals in one struct, and reach \
                         it through `Global::lend` or `Global::with`")]
    #[track_caller]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.with(|value| value.clone())
    }

    /// Replaces the value by what `change` makes of a copy of it.
    #[deprecated(note = "a write that is made while `change` runs is lost: keep the globals in \
                         one struct, and reach it through `Global::lend` or `Global::with`")]
    #[track_caller]
    pub fn update(&self, change: impl FnOnce(T) -> T)
    where
        T: Clone,
    {
        self.set(change(self.with(|value| value.clone())));
    }

    /// Where this thread's borrow began, if it has one.
    fn borrowed_here(&self) -> Option<&'static Location<'static>> {
        let holder = (*lock(&self.holder))?;
        (holder.thread == thread::current().id()).then_some(holder.site)
    }

    #[track_caller]
    fn borrow_at(&self, site: &'static Location<'static>) -> GlobalGuard<'_, T> {
        if let Some(first) = self.borrowed_here() {
            panic!(
                "this Global is already borrowed, at {first}. Pass that `&mut` on as an argument. \
                 A GLU callback cannot be given it: keep what that needs in a Global of its own"
            );
        }
        let value = lock(&self.value);
        *lock(&self.holder) = Some(Holder { thread: thread::current().id(), site });
        let mut guard = GlobalGuard {
            _held: Held(&self.holder),
            value,
            #[cfg(feature = "window")]
            _postponed: lent::RunPostponed,
        };
        if let Value::Unmade(make) = *guard.value {
            stack::with_room_for::<T>(|| *guard.value = Value::Made(Box::new(make())));
        }
        guard
    }
}

impl<T: Default> Default for Global<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: fmt::Debug> fmt::Debug for Global<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = formatter.debug_tuple("Global");
        match self.value.try_lock().as_deref() {
            Ok(Value::Inline(value)) => tuple.field(value).finish(),
            Ok(Value::Made(value)) => tuple.field(value).finish(),
            _ => tuple.finish_non_exhaustive(),
        }
    }
}

/// A borrow of a [`Global`], which ends when this is dropped.
#[must_use = "the borrow ends at once"]
pub struct GlobalGuard<'a, T> {
    // Fields are dropped in order: the next holder is noted only after we have cleared ours.
    _held: Held<'a>,
    value: MutexGuard<'a, Value<T>>,
    #[cfg(feature = "window")]
    _postponed: lent::RunPostponed,
}

struct Held<'a>(&'a Mutex<Option<Holder>>);

impl Drop for Held<'_> {
    fn drop(&mut self) {
        *lock(self.0) = None;
    }
}

impl<T> Deref for GlobalGuard<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        match &*self.value {
            Value::Inline(value) => value,
            Value::Made(value) => value,
            Value::Unmade(_) => unreachable!("borrowing makes the value"),
        }
    }
}

impl<T> DerefMut for GlobalGuard<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        match &mut *self.value {
            Value::Inline(value) => value,
            Value::Made(value) => value,
            Value::Unmade(_) => unreachable!("borrowing makes the value"),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for GlobalGuard<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(formatter)
    }
}
