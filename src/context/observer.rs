//! How a thread's C-style calls are shown to whoever explains them.

use std::cell::RefCell;
use std::fmt;
use std::panic::Location;

use super::{Context, Error, current};
use crate::gl;

/// Kinds of calls, by how often programs make them. An observer that watches one kind
/// ([`current::watch`]) also sees those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// Calls of any kind that fail.
    Failures,
    /// Calls made a few times a frame: all that are of no later kind.
    Frames,
    /// Calls made for each object: matrices, `glBegin`, `glEnd`, materials, lists and shapes.
    Objects,
    /// Calls made for each vertex.
    Vertices,
}

/// What the table says of an entry point.
#[derive(Debug)]
pub(crate) struct Entry {
    /// Such as `glColor3fv`. An ARB or EXT name shows as the core one.
    pub name: &'static str,
    /// The name without its count, type and `v`: `glColor`.
    pub family: &'static str,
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
    Text(&'a str),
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
            Self::Array(_) | Self::Text(_) | Self::Opaque => None,
        }
    }
}

impl fmt::Display for Argument<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Enum(value) => match gl::name_of(value) {
                Some(name) => formatter.write_str(name),
                None if value < 2 => write!(formatter, "{value}"),
                None => write!(formatter, "{value:#06X}"),
            },
            Self::Mask(bits) => write!(formatter, "{bits:#X}"),
            Self::Bool(value) => formatter.write_str(if value { "GL_TRUE" } else { "GL_FALSE" }),
            Self::Integer(value) => write!(formatter, "{value}"),
            Self::Float(value) => write!(formatter, "{value}"),
            Self::Double(value) => write!(formatter, "{value}"),
            Self::Array(values) => write!(formatter, "{values:?}"),
            Self::Text(text) => write!(formatter, "{text:?}"),
            Self::Opaque => formatter.write_str("..."),
        }
    }
}

/// One call by the program. It prints as the program would have written it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call<'a> {
    pub entry: &'static Entry,
    pub arguments: &'a [Argument<'a>],
    pub site: Site,
}

impl fmt::Display for Call<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<_> = self.arguments.iter().map(Argument::to_string).collect();
        write!(formatter, "{}({})", self.entry.name, arguments.join(", "))
    }
}

/// Watches the program's own calls: not those that GLU, GLUT or a display list make for it.
pub(crate) trait Observer {
    /// The call is about to run. One that is seen only because it failed has no `before`.
    fn before(&mut self, context: &mut Context, call: &Call);
    /// The call has run, or has been compiled into a list. `error` is what it raised.
    fn after(&mut self, context: &mut Context, call: &Call, error: Option<Error>);
}

/// Makes a thread's observer at its first call, and may call [`current::watch`].
pub(crate) type Start = fn() -> Option<Box<dyn Observer>>;

thread_local! {
    static OBSERVER: RefCell<Option<Option<Box<dyn Observer>>>> = const { RefCell::new(None) };
}

/// Hands `event` this thread's observer, unless there is none or it is itself the caller.
pub(crate) fn notify(start: Start, event: impl FnOnce(&mut dyn Observer, &mut Context)) {
    _ = OBSERVER.try_with(|observer| {
        let Ok(mut observer) = observer.try_borrow_mut() else { return };
        let observer = observer.get_or_insert_with(|| {
            current::watch(Detail::Frames);
            start()
        });
        match observer {
            Some(observer) => current::with(|context| event(observer.as_mut(), context)),
            None => current::watch(Detail::Failures),
        }
    });
}
