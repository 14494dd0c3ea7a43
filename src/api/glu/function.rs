//! The function that a program gives to GLU as a callback.
//!
//! A closure need not be `Send`, yet a `Global` may hold its `GluCallback`. So the closure stays in
//! a table of its thread, and the `GluCallback` is a key.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::api::data::Null;
use crate::api::enumerant::GLenum;
use crate::context::Error;

const OF_OTHER_THREAD: Error = Error::InvalidValue("the GluCallback is of another thread");

/// A function or closure for `gluTessCallback`, `gluNurbsCallback` or `gluQuadricCallback`. Its
/// constructor stands where C casts the function pointer.
///
/// A vertex's data is a slice of numbers: those given to `gluTessVertex`, or made by
/// [`GluCallback::combine`]. Closures capture what C would pass as polygon or user data.
///
/// GLU calls it at once, while the caller still has the program's globals. So it cannot be
/// [lent](crate::prelude::Global) those: keep what it needs in a `Global` of its own. Like a GLU
/// object, it belongs to the thread that made it.
///
/// ```
/// use fixedgl::prelude::*;
///
/// let tess = gluNewTess();
/// gluTessCallback(tess, GLU_TESS_BEGIN, GluCallback::begin(glBegin));
/// gluTessCallback(tess, GLU_TESS_VERTEX, GluCallback::vertex(|data| glVertex3dv(data)));
/// gluTessCallback(tess, GLU_TESS_END, GluCallback::end(glEnd));
/// gluTessCallback(tess, GLU_TESS_COMBINE, GluCallback::combine(|at, _, _| at.to_vec()));
/// gluTessBeginPolygon(tess, NULL);
/// gluTessBeginContour(tess);
/// for corner in [[0, 0, 0], [2, 2, 0], [2, 0, 0], [0, 2, 0]] {
///     gluTessVertex(tess, &corner, &corner);
/// }
/// gluTessEndContour(tess);
/// gluTessEndPolygon(tess);
/// gluDeleteTess(tess);
/// assert_eq!(glGetError(), GL_NO_ERROR);
/// ```
#[derive(Clone)]
pub struct GluCallback(Kept);

#[derive(Clone)]
enum Kept {
    None,
    Closure(Arc<Key>),
    #[cfg(feature = "capi")]
    C(unsafe extern "system-unwind" fn()),
}

/// Names a closure in [`CLOSURES`], and removes it when dropped in the same thread.
struct Key(usize);

thread_local! {
    static CLOSURES: RefCell<BTreeMap<usize, Function>> = const { RefCell::new(BTreeMap::new()) };
}

impl Drop for Key {
    fn drop(&mut self) {
        // Dropped after the borrow, since what it has captured may use GLU.
        let _closure = CLOSURES.try_with(|all| all.borrow_mut().remove(&self.0));
    }
}

type TakesNumbers = dyn Fn(&[f64]);
type Combine = dyn Fn([f64; 3], [&[f64]; 4], [f32; 4]) -> Vec<f64>;

#[derive(Clone)]
pub(super) enum Function {
    Enumerant(Rc<dyn Fn(GLenum)>),
    Flag(Rc<dyn Fn(bool)>),
    Vertex(Rc<TakesNumbers>),
    End(Rc<dyn Fn()>),
    Combine(Rc<Combine>),
    #[cfg(feature = "capi")]
    C(unsafe extern "system-unwind" fn()),
}

impl GluCallback {
    fn of(function: Function) -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let key = NEXT.fetch_add(1, Ordering::Relaxed);
        _ = CLOSURES.try_with(|all| all.borrow_mut().insert(key, function));
        Self(Kept::Closure(Arc::new(Key(key))))
    }

    pub(super) fn function(&self) -> Result<Option<Function>, Error> {
        match &self.0 {
            Kept::None => Ok(None),
            Kept::Closure(key) => {
                let found = CLOSURES.try_with(|all| all.borrow().get(&key.0).cloned());
                found.ok().flatten().map(Some).ok_or(OF_OTHER_THREAD)
            }
            #[cfg(feature = "capi")]
            Kept::C(function) => Ok(Some(Function::C(*function))),
        }
    }

    /// For `GLU_TESS_BEGIN` and `GLU_NURBS_BEGIN`: takes the kind of primitive.
    pub fn begin(function: impl Fn(GLenum) + 'static) -> Self {
        Self::of(Function::Enumerant(Rc::new(function)))
    }

    /// For `GLU_TESS_VERTEX`, and NURBS's vertices, normals, colours and texture coordinates.
    pub fn vertex(function: impl Fn(&[f64]) + 'static) -> Self {
        Self::of(Function::Vertex(Rc::new(function)))
    }

    /// For `GLU_TESS_END` and `GLU_NURBS_END`.
    pub fn end(function: impl Fn() + 'static) -> Self {
        Self::of(Function::End(Rc::new(function)))
    }

    /// For `GLU_TESS_EDGE_FLAG`: takes whether the next edges are on the outline.
    pub fn edge_flag(function: impl Fn(bool) + 'static) -> Self {
        Self::of(Function::Flag(Rc::new(function)))
    }

    /// For `GLU_ERROR`: takes a code for `gluErrorString`.
    pub fn error(function: impl Fn(GLenum) + 'static) -> Self {
        Self::begin(function)
    }

    /// For `GLU_TESS_COMBINE`: makes the data of a new vertex from its position, and from the data
    /// and weights of four others.
    pub fn combine(
        function: impl Fn([f64; 3], [&[f64]; 4], [f32; 4]) -> Vec<f64> + 'static,
    ) -> Self {
        Self::of(Function::Combine(Rc::new(function)))
    }

    /// # Safety
    /// `function` has the signature that GLU gives the callback which it is set as.
    #[cfg(feature = "capi")]
    pub(crate) unsafe fn from_c(function: Option<unsafe extern "system-unwind" fn()>) -> Self {
        Self(function.map_or(Kept::None, Kept::C))
    }
}

impl From<Null> for GluCallback {
    fn from(_: Null) -> Self {
        Self(Kept::None)
    }
}

impl std::fmt::Debug for GluCallback {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("GluCallback").finish_non_exhaustive()
    }
}

/// What GLU takes as a callback: a [`GluCallback`], or `NULL` for none.
#[diagnostic::on_unimplemented(
    message = "GLU needs a `GluCallback` here, and `{Self}` is not one",
    label = "wrap a function in `GluCallback::begin`, `vertex`, `end`, `edge_flag`, `combine` or `error`",
    note = "GLU calls it while its caller has the globals, so `lend` does not fit"
)]
pub trait IntoGluCallback {
    #[doc(hidden)]
    fn into_glu_callback(self) -> GluCallback;
}

#[diagnostic::do_not_recommend]
impl<T: Into<GluCallback>> IntoGluCallback for T {
    fn into_glu_callback(self) -> GluCallback {
        self.into()
    }
}
