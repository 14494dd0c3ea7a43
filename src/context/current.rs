//! The context that the C-style functions of this thread act on.
//!
//! A call takes the context out of its slot and puts it back, so no second reference to it can
//! arise.

use std::mem::ManuallyDrop;

use super::Context;
use super::observer::Detail;
use super::slot::{self, Slot};

thread_local! {
    static TEARDOWN: Teardown = const { Teardown };
}

/// Frees the context when its thread ends.
struct Teardown;

impl Drop for Teardown {
    fn drop(&mut self) {
        slot::with(|slot| match slot.context.take() {
            Some(context) if context.device.is_none() => {
                slot.exists.set(false);
                drop(ManuallyDrop::into_inner(context));
            }
            // `exit` comes here before the program's own exit handlers, which may still draw.
            context => slot.context.set(context),
        });
    }
}

/// Puts the context back, also after a panic.
struct Loan(Option<ManuallyDrop<Box<Context>>>);

impl Loan {
    #[inline(always)]
    fn take() -> Self {
        Self(slot::with(|slot| slot.context.take()))
    }
}

impl Drop for Loan {
    #[inline(always)]
    fn drop(&mut self) {
        slot::with(|slot| slot.context.set(self.0.take()));
    }
}

#[inline]
fn ensure() {
    slot::with(|slot| (!slot.exists.get()).then(|| create(slot)));
}

#[cold]
fn create(slot: &Slot) {
    slot.exists.set(true);
    // The first call starts the observer, which then says what it wants.
    slot.detail.set(Detail::Vertices);
    slot.context.set(Some(ManuallyDrop::new(Box::default())));
    // This fails only in a thread that is already ending, whose last context is then not freed.
    _ = TEARDOWN.try_with(|_| ());
}

#[cold]
fn stand_in() -> Box<Context> {
    log::warn!("a GL call was made from inside another, and has no effect");
    slot::with(|slot| slot.was_missed.set(true));
    Box::default()
}

/// Whether this thread's context is in use further down the stack.
pub(crate) fn is_taken() -> bool {
    slot::with(|slot| slot.exists.get()) && Loan::take().0.is_none()
}

/// Runs `action`, and says whether it asked for the context while that was taken.
pub(crate) fn noting_misses<R>(action: impl FnOnce() -> R) -> (R, bool) {
    slot::with(|slot| slot.was_missed.set(false));
    (action(), slot::with(|slot| slot.was_missed.get()))
}

/// Runs `action` on this thread's context, which its first call makes.
///
/// `action` must not call the program back: a call made from inside it acts on a throw-away context.
pub(crate) fn with<R>(action: impl FnOnce(&mut Context) -> R) -> R {
    ensure();
    let (mut loan, mut spare) = (Loan::take(), None);
    action(match &mut loan.0 {
        Some(context) => context,
        None => spare.insert(stand_in()).as_mut(),
    })
}

/// The fast path: runs `action` if the context is at hand and nobody watches calls of this kind.
#[inline(always)]
pub(crate) fn unwatched<R>(kind: Detail, action: impl FnOnce(&mut Context) -> R) -> Option<R> {
    if slot::with(|slot| slot.detail.get()) >= kind {
        return None;
    }
    let mut loan = Loan::take();
    Some(action(loan.0.as_mut()?))
}

/// Makes `context` this thread's, and gives back the one that was.
pub(crate) fn replace(mut context: Box<Context>) -> Box<Context> {
    ensure();
    match &mut Loan::take().0 {
        Some(current) => std::mem::swap(&mut **current, &mut context),
        None => slot::with(|slot| slot.was_missed.set(true)),
    }
    context
}

/// The most frequent kind of call that this thread's observer sees.
#[inline]
pub(crate) fn detail() -> Detail {
    ensure();
    slot::with(|slot| slot.detail.get())
}

/// Chooses which calls this thread's observer sees from now on.
pub(crate) fn watch(detail: Detail) {
    ensure();
    slot::with(|slot| slot.detail.set(detail));
}

impl Context {
    /// Lends `action` the context that this thread's C-style functions act on.
    ///
    /// Use the context's methods inside `action`: a C-style function that needs the context has no
    /// effect there, and says so once on standard error.
    ///
    /// ```
    /// use fixedgl::{Context, context::MatrixMode, prelude::*};
    ///
    /// glPushMatrix();
    /// assert_eq!(Context::with_current(|c| c.stack_depth(MatrixMode::Modelview)), 2);
    /// ```
    pub fn with_current<R>(action: impl FnOnce(&mut Self) -> R) -> R {
        with(action)
    }

    /// Runs `action` with this thread's C-style functions acting on this context.
    pub fn as_current<R>(&mut self, action: impl FnOnce() -> R) -> R {
        /// Changes back, also after a panic.
        struct Exchanged<'a>(&'a mut Context);

        impl Drop for Exchanged<'_> {
            fn drop(&mut self) {
                with(|current| std::mem::swap(current, self.0));
            }
        }

        ensure();
        if Loan::take().0.is_none() {
            // Inside `with_current`, where the C-style functions have no effect.
            return action();
        }
        with(|current| std::mem::swap(current, self));
        let _exchanged = Exchanged(self);
        action()
    }
}
