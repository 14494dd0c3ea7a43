//! GLUT's callbacks: functions and closures from Rust, and function pointers from C.

use std::cell::RefCell;
use std::rc::Rc;

use super::data::Null;
use super::global::Lent;
use crate::glut::toolkit::callbacks::Callback;
use crate::messages::warn;
#[cfg(feature = "capi")]
use {crate::messages::deliver_warnings, std::ffi::c_void};

/// What GLUT takes as a callback: a function or closure with these arguments, a [`Lent`] one, or
/// `NULL` for none.
#[diagnostic::on_unimplemented(
    message = "this callback is called with `{Arguments}`, and `{Self}` does not take that",
    label = "a function or a `move` closure with those arguments fits, as does `NULL`",
    note = "a function that takes `&mut Globals` before them is given as `GLOBALS.lend(function)`"
)]
pub trait Handler<Arguments> {
    #[doc(hidden)]
    fn into_callback(self) -> Option<Rc<dyn Fn(Arguments)>>;

    /// For a callback that GLUT may call from inside another.
    #[doc(hidden)]
    fn into_nested_callback(self) -> Option<Rc<dyn Fn(Arguments)>>
    where
        Self: Sized,
    {
        self.into_callback()
    }
}

#[diagnostic::do_not_recommend]
impl<Arguments> Handler<Arguments> for Null {
    fn into_callback(self) -> Option<Callback<Arguments>> {
        None
    }
}

/// Holds for no type.
trait Never {}

struct Unused<F>(F);

/// With one candidate for a function, rustc only counts its parameters. With this second one, which
/// never applies, it prints the trait's own message, which names `lend`.
#[diagnostic::do_not_recommend]
impl<Arguments, F> Handler<Arguments> for F
where
    Unused<F>: Never,
{
    fn into_callback(self) -> Option<Callback<Arguments>> {
        None
    }
}

/// A C function pointer, which may be null, alone or with the user data that it takes last.
#[cfg(feature = "capi")]
pub(crate) trait Foreign<Arguments> {
    /// # Safety
    /// The function has this signature, and stays loaded for as long as GLUT may call it.
    unsafe fn to_callback(self) -> Option<Callback<Arguments>>;
}

/// The main loop does not return, so its warnings reach the hook before the next callback.
#[cfg(feature = "capi")]
macro_rules! foreign {
    ($arguments:ty: $pattern:pat => ($($name:ident: $type:ty),*)) => {
        impl Foreign<$arguments> for Option<unsafe extern "C-unwind" fn($($type),*)> {
            unsafe fn to_callback(self) -> Option<Callback<$arguments>> {
                let function = self?;
                Some(Rc::new(move |$pattern| {
                    deliver_warnings();
                    // SAFETY: the caller vouches for the function.
                    unsafe { function($($name),*) }
                }))
            }
        }

        impl Foreign<$arguments>
            for (Option<unsafe extern "C-unwind" fn($($type,)* *mut c_void)>, *mut c_void)
        {
            unsafe fn to_callback(self) -> Option<Callback<$arguments>> {
                let (function, data) = (self.0?, self.1);
                Some(Rc::new(move |$pattern| {
                    deliver_warnings();
                    // SAFETY: the caller vouches for the function.
                    unsafe { function($($name,)* data) }
                }))
            }
        }
    };
}

macro_rules! handlers {
    ($($arguments:ty: $pattern:pat => ($($name:ident: $type:ty),*);)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, F: FnMut(&mut T, $($type),*) + 'static> Handler<$arguments> for Lent<T, F> {
            fn into_callback(self) -> Option<Callback<$arguments>> {
                let (function, borrow) = self.into_parts();
                // The Global's own borrow comes first, so this one cannot fail.
                let function = RefCell::new(function);
                Some(Rc::new(move |$pattern| {
                    let mut value = borrow();
                    function.borrow_mut()(&mut value, $($name),*);
                }))
            }

            fn into_nested_callback(self) -> Option<Callback<$arguments>> {
                let postponer = self.postponer();
                self.into_callback().map(postponer)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<F: FnMut($($type),*) + 'static> Handler<$arguments> for F {
            fn into_callback(self) -> Option<Callback<$arguments>> {
                let function = RefCell::new(self);
                Some(Rc::new(move |$pattern| match function.try_borrow_mut() {
                    Ok(mut function) => function($($name),*),
                    Err(_) => warn("a callback was not called, since it was still running".into()),
                }))
            }
        }

        #[cfg(feature = "capi")]
        foreign!($arguments: $pattern => ($($name: $type),*));
    )*};
}

handlers! {
    (): () => ();
    i32: a => (a: i32);
    (i32, i32): (a, b) => (a: i32, b: i32);
    (u8, i32, i32): (a, b, c) => (a: u8, b: i32, c: i32);
    (i32, i32, i32): (a, b, c) => (a: i32, b: i32, c: i32);
    (i32, i32, i32, i32): (a, b, c, d) => (a: i32, b: i32, c: i32, d: i32);
    (u32, i32, i32, i32): (a, b, c, d) => (a: u32, b: i32, c: i32, d: i32);
}

#[cfg(feature = "capi")]
foreign!((i32, i32, i32, i32, i32): (a, b, c, d, e) => (a: i32, b: i32, c: i32, d: i32, e: i32));

/// Says that `function` sets a callback for several pointers, and which to use `instead`.
#[cfg(feature = "capi")]
pub(crate) fn one_pointer<A>(function: &str, instead: &str, callback: Option<Callback<A>>) {
    if callback.is_some() {
        warn(format!("{function}'s callback is never called: there is one pointer. Use {instead}"));
    }
}

/// `glutInit` from C: takes GLUT's own arguments out of the program's.
///
/// # Safety
/// Each pointer is null, or as `main` received it.
#[cfg(feature = "capi")]
pub(crate) unsafe fn init_from_c(count: *mut i32, values: *mut *mut std::ffi::c_char) {
    use crate::glut::toolkit::options::init;
    // The program may be a library that was loaded after us.
    #[cfg(all(
        feature = "capi",
        target_os = "linux",
        target_pointer_width = "64",
        target_endian = "little",
        any(target_arch = "x86_64", target_arch = "aarch64")
    ))]
    super::interposition::rebind_imports();
    // SAFETY: the caller vouches for `*count` strings, and only those are read or moved.
    unsafe {
        let length = count.as_ref().filter(|_| !values.is_null()).map_or(0, |count| *count);
        if length <= 1 {
            init(&[""]);
            return;
        }
        let values = std::slice::from_raw_parts_mut(values, length as usize);
        let texts: Vec<_> =
            values.iter().map(|value| super::text::Text::at(*value).unicode()).collect();
        let kept =
            values.iter().zip(init(&texts)).filter_map(|(value, kept)| kept.then_some(*value));
        let kept: Vec<_> = kept.collect();
        // A program may pass constants of its own, so nothing is written unless something changes.
        if kept.len() < values.len() {
            values[..kept.len()].copy_from_slice(&kept);
            (values[kept.len()], *count) = (std::ptr::null_mut(), kept.len() as i32);
        }
    }
}
