//! The driver's context that a thread draws through.
//!
//! A thread has one at a time, and all its canvases share it, so it stays current.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::rc::Rc;

use glutin::context::{ContextApi, Version};

use super::offscreen::Offscreen;
use crate::render::{Binding, DriverError, Gpu, WeakGpu};

/// The thread's driver context. It lives as long as this or any canvas on it.
pub struct Driver {
    gpu: Gpu,
}

thread_local! {
    static SHARED: RefCell<WeakGpu> = const { RefCell::new(WeakGpu::NONE) };
    /// Saves the next picture the making of a context and its programs.
    static KEPT: Cell<Option<Rc<Driver>>> = const { Cell::new(None) };
}

impl Driver {
    /// This thread's driver, made current. If there is none yet, it is one with no window.
    pub fn of_thread() -> Result<Rc<Self>, DriverError> {
        if let Ok(Some(gpu)) = SHARED.try_with(|shared| shared.borrow().upgrade()) {
            gpu.make_current()?;
            return Ok(Rc::new(Self { gpu }));
        }
        apis()?; // A misspelt setting is not a missing driver.
        let driver = Self::new(Rc::new(Offscreen::open().map_err(with_advice)?))?;
        // Windows ends a thread under the loader's lock, where a driver must not be closed.
        if cfg!(not(windows)) {
            _ = KEPT.try_with(|kept| kept.set(Some(Rc::clone(&driver))));
        }
        Ok(driver)
    }

    /// Makes the driver that the thread's canvases use from now on. The thread has no other: none
    /// was found, or it has been retired.
    pub(super) fn new(binding: Rc<dyn Binding>) -> Result<Rc<Self>, DriverError> {
        // SAFETY: `SHARED` finds this one for as long as it lives, so no second one is made.
        let gpu = unsafe { Gpu::own(binding) }.map_err(with_advice)?;
        _ = SHARED.try_with(|shared| shared.replace(gpu.downgrade()));
        Ok(Rc::new(Self { gpu }))
    }

    /// Closes the thread's driver, to make room for one that can draw on windows.
    pub(super) fn retire() -> Result<(), DriverError> {
        KEPT.take();
        match SHARED.with_borrow(WeakGpu::upgrade) {
            None => Ok(()),
            Some(_) => Err(DriverError(
                "the first window cannot be made inside `render`, or while a `Context` that was \
                 taken out of it lives"
                    .into(),
            )),
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }
}

/// The kinds of context to try, best first.
pub(super) fn apis() -> Result<Vec<ContextApi>, DriverError> {
    let core = ContextApi::OpenGl(Some(Version::new(3, 3)));
    let es = ContextApi::Gles(Some(Version::new(3, 0)));
    match std::env::var("FIXEDGL_BACKEND").unwrap_or_default().to_lowercase().as_str() {
        "" => Ok(vec![core, es]),
        "core" => Ok(vec![core]),
        "gles" => Ok(vec![es]),
        other => Err(DriverError(format!("FIXEDGL_BACKEND is `core` or `gles`, not `{other}`"))),
    }
}

/// The first candidate that works, or the reason why the first did not.
pub(super) fn first_success<C, T>(
    candidates: impl IntoIterator<Item = C>,
    kind: &str,
    mut attempt: impl FnMut(C) -> Result<T, DriverError>,
) -> Result<T, DriverError> {
    let mut first_error = None;
    for candidate in candidates {
        match attempt(candidate) {
            Ok(value) => return Ok(value),
            Err(error) => _ = first_error.get_or_insert(error),
        }
    }
    Err(first_error.unwrap_or_else(|| DriverError(format!("the driver offers no {kind}"))))
}

/// Puts a library's error into our words.
pub(super) fn failed<E: Display>(step: &'static str) -> impl Fn(E) -> DriverError {
    move |cause| DriverError(format!("{step} failed ({cause})"))
}

/// Adds what to install.
pub(super) fn with_advice(error: DriverError) -> DriverError {
    let advice = if cfg!(windows) {
        "Install the driver of the graphics card, or put Mesa's opengl32.dll beside the program."
    } else if cfg!(target_os = "macos") {
        "macOS 10.9 and later have one built in."
    } else {
        "Install Mesa: `sudo apt install libegl1 libegl-mesa0 libgl1-mesa-dri` on Debian and \
         Ubuntu, `sudo dnf install mesa-libEGL mesa-dri-drivers` on Fedora."
    };
    DriverError(format!("no usable OpenGL driver: {error}. {advice}"))
}
