//! How a thread's C-style calls are shown to whoever explains them.

use std::any::Any;
use std::cell::RefCell;
use std::panic::Location;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Context, Error, current};

/// Kinds of calls, by how often programs make them. An observer that watches one kind
/// ([`current::watch`]) also sees those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub(crate) enum Detail {
    /// Calls of any kind that fail.
    Failures = 0,
    /// Calls made a few times a frame: all that are of no later kind.
    Frames,
    /// Calls made for each object: matrices, `glBegin`, `glEnd`, materials, lists and shapes.
    Objects,
    /// Calls made for each vertex.
    Vertices,
}

include!(concat!(env!("OUT_DIR"), "/families.rs"));

/// What the table says of an entry point.
#[derive(Debug)]
pub(crate) struct Entry {
    /// Such as `glColor3fv`. An ARB or EXT name shows as the core one.
    pub name: &'static str,
    pub family: Family,
    /// A command of GL itself, not of GLU or GLUT.
    pub is_gl: bool,
    pub is_glut: bool,
    /// One of GL's `glGet` and `glIs` commands.
    pub is_query: bool,
    pub listed: bool,
    pub legal_inside_begin_end: bool,
    pub detail: Detail,
}

/// Where the program made a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Site {
    Rust(&'static Location<'static>),
    /// Only the stack tells where, and only while the call runs.
    C,
}

impl Site {
    #[inline(always)]
    #[track_caller]
    pub fn here() -> Self {
        Self::Rust(Location::caller())
    }
}

/// The value of a parameter, once it has the parameter's type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Argument<'a> {
    Enum(u32),
    Mask(u32),
    Bool(bool),
    Integer(i64),
    Float(f32),
    Double(f64),
    /// An array whose length the prototype fixes.
    Array(&'a [f64]),
    /// Any other pointer, a callback or a handle.
    Opaque,
}

impl Argument<'_> {
    /// The value, if it is one number of any type.
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Enum(value) | Self::Mask(value) => Some(value.into()),
            Self::Bool(value) => Some(value.into()),
            Self::Integer(value) => Some(value as f64),
            Self::Float(value) => Some(value.into()),
            Self::Double(value) => Some(value),
            Self::Array(_) | Self::Opaque => None,
        }
    }
}

/// One call by the program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call<'a> {
    pub entry: &'static Entry,
    pub arguments: &'a [Argument<'a>],
    pub site: Site,
}

/// Why the program is called back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "window"), allow(dead_code, reason = "GLUT makes most of them"))]
pub(crate) enum Callback {
    Display,
    Reshape,
    /// Idle and timer callbacks.
    Time,
    Input,
}

/// What the window system does with the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "window"), allow(dead_code, reason = "GLUT makes most of them"))]
pub(crate) enum Event {
    /// The window with this GLUT id is new, and current.
    WindowCreated(i32),
    Entered(Callback),
    Returned,
    /// The program has shown its picture, and goes on.
    Shown,
}

/// Watches the program's own calls: not those that GLU, GLUT or a display list make for it.
pub(crate) trait Observer: Any {
    /// The call is about to run. One that is seen only because it failed has no `before`.
    fn before(&mut self, context: &mut Context, call: &Call);
    /// The call has run, or has been compiled into a list. `error` is what it raised, or what the
    /// list will raise.
    fn after(&mut self, context: &mut Context, call: &Call, error: Option<Error>);
    /// `context` is that of the window that the event concerns.
    fn event(&mut self, context: &mut Context, event: Event);
}

/// Makes a thread's observer at its first call. It chooses what to see with [`current::watch`].
pub(crate) type Start = fn() -> Box<dyn Observer>;

thread_local! {
    static OBSERVER: RefCell<Option<Box<dyn Observer>>> = const { RefCell::new(None) };
}

/// Hands `action` this thread's observer, unless that is itself the caller or the thread is ending.
pub(crate) fn notify(start: Start, action: impl FnOnce(&mut dyn Observer, &mut Context)) {
    _ = OBSERVER.try_with(|observer| {
        let Ok(mut observer) = observer.try_borrow_mut() else { return };
        let observer = observer.get_or_insert_with(start);
        current::with(|context| action(observer.as_mut(), context));
    });
}

/// Which of [`SIGNAL_SAFE`] have been called since an observer last heard of them.
static UNTOLD: [AtomicBool; SIGNAL_SAFE.len()] =
    [const { AtomicBool::new(false) }; SIGNAL_SAFE.len()];

/// Notes a call that cannot reach the observer. That sees it, without arguments, before its next
/// [`Event`], and so still knows in which callback it was made.
pub(crate) fn tell_later(family: Family) {
    if let Some(index) = SIGNAL_SAFE.iter().position(|entry| entry.family == family) {
        UNTOLD[index].store(true, Ordering::Relaxed);
    }
}

/// Tells this thread's observer, if the program has made a call that started one.
pub(crate) fn tell(event: Event) {
    _ = OBSERVER.try_with(|observer| {
        if let Ok(Some(observer)) = observer.try_borrow_mut().as_deref_mut() {
            current::with(|context| {
                for (entry, untold) in SIGNAL_SAFE.iter().zip(&UNTOLD) {
                    if untold.swap(false, Ordering::Relaxed) {
                        observer.after(
                            context,
                            &Call { entry, arguments: &[], site: Site::C },
                            None,
                        );
                    }
                }
                observer.event(context, event);
            });
        }
    });
}
