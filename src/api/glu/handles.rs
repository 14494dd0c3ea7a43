//! Handles in place of pointers, so that one that is null or deleted is an error and no crash.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::GluCallback;
use super::callbacks::Event;
use crate::context::Error;

const UNKNOWN: Error = Error::InvalidValue("the GLU object is null, deleted, or of another thread");

static NEXT: AtomicUsize = AtomicUsize::new(1);

macro_rules! handles {
    ($($(#[$docs:meta])* $handle:ident => $object:ty, $objects:ident;)*) => {$(
        $(#[$docs])*
        ///
        /// It is `Copy` like C's pointer, and belongs to the thread that made it.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $handle(usize);

        thread_local! {
            // With no destructor, it is still there for a C program's exit handlers.
            static $objects: ManuallyDrop<RefCell<BTreeMap<usize, $object>>> =
                const { ManuallyDrop::new(RefCell::new(BTreeMap::new())) };
        }

        impl $handle {
            /// No object, as a global has before it is set.
            pub const NULL: Self = Self(0);

            pub(crate) fn new() -> Self {
                let number = NEXT.fetch_add(1, Ordering::Relaxed);
                $objects.with(|objects| objects.borrow_mut().insert(number, Default::default()));
                Self(number)
            }

            /// Changes a copy of the callbacks, and then exchanges the two. So no closure is dropped
            /// while the objects are borrowed: what it has captured may use them.
            pub(super) fn set_callback(self, event: Event, takes_data: bool, callback: GluCallback) -> Result<(), Error> {
                let mut callbacks = self.with(|object| object.callbacks.clone())?;
                callbacks.set(event, takes_data, callback)?;
                self.with(|object| std::mem::swap(&mut object.callbacks, &mut callbacks))
            }

            /// `change` must not call the program back, nor own or drop one of its closures.
            pub(super) fn with<R>(self, change: impl FnOnce(&mut $object) -> R) -> Result<R, Error> {
                $objects.with(|objects| objects.borrow_mut().get_mut(&self.0).map(change).ok_or(UNKNOWN))
            }

            pub(crate) fn delete(self) -> Result<(), Error> {
                let object = $objects.with(|objects| objects.borrow_mut().remove(&self.0));
                if object.is_some() || self == Self::NULL { Ok(()) } else { Err(UNKNOWN) }
            }
        }
    )*};
}

handles! {
    /// What `gluNewQuadric` gives: C's `GLUquadric *`.
    GLUquadric => super::quadric::Object, QUADRICS;
    /// What `gluNewTess` gives: C's `GLUtesselator *`.
    GLUtesselator => super::tessellator::Object, TESSELLATORS;
    /// What `gluNewNurbsRenderer` gives: C's `GLUnurbs *`.
    GLUnurbs => super::nurbs::Object, RENDERERS;
}
