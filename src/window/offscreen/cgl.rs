//! CGL, called directly: glutin's contexts wait for the main thread, which in a test never answers.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use glutin::context::ContextApi;

use crate::render::{Binding, DriverError};
use crate::window::driver::apis;

#[link(name = "OpenGL", kind = "framework")]
unsafe extern "C" {
    fn CGLChoosePixelFormat(
        wanted: *const c_int,
        format: *mut *mut c_void,
        count: *mut c_int,
    ) -> c_int;
    fn CGLReleasePixelFormat(format: *mut c_void);
    fn CGLCreateContext(
        format: *mut c_void,
        share: *mut c_void,
        context: *mut *mut c_void,
    ) -> c_int;
    fn CGLSetCurrentContext(context: *mut c_void) -> c_int;
    fn CGLReleaseContext(context: *mut c_void);
}

unsafe extern "C" {
    fn dlopen(path: *const c_char, mode: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

const FRAMEWORK: &CStr = c"/System/Library/Frameworks/OpenGL.framework/OpenGL";
const RTLD_LAZY: c_int = 1;
const ALLOW_OFFLINE_RENDERERS: c_int = 96;
const OPENGL_PROFILE: c_int = 99;
/// Gives the highest core version that the machine has, which is 3.3 or 4.1.
const CORE_FROM_3_2: c_int = 0x3200;

pub struct Offscreen {
    context: *mut c_void,
    /// Functions are looked up here, since the process may export ours under the same names.
    framework: *mut c_void,
}

fn check(step: &str, code: c_int) -> Result<(), DriverError> {
    if code == 0 { Ok(()) } else { Err(DriverError(format!("{step} failed (CGL error {code})"))) }
}

impl Offscreen {
    pub fn open() -> Result<Self, DriverError> {
        if !apis()?.iter().any(|api| matches!(api, ContextApi::OpenGl(_))) {
            return Err(DriverError("macOS has no OpenGL ES".into()));
        }
        let wanted = [OPENGL_PROFILE, CORE_FROM_3_2, ALLOW_OFFLINE_RENDERERS, 0];
        let (mut format, mut count, mut context) = (null_mut(), 0, null_mut());
        // SAFETY: the list and the path end in zero, the other pointers are to locals, and CGL
        // accepts a null format.
        unsafe {
            let framework = dlopen(FRAMEWORK.as_ptr(), RTLD_LAZY);
            if framework.is_null() {
                return Err(DriverError("OpenGL.framework cannot be loaded".into()));
            }
            let code = CGLChoosePixelFormat(wanted.as_ptr(), &mut format, &mut count);
            check("choosing a pixel format", code)?;
            let code = CGLCreateContext(format, null_mut(), &mut context);
            CGLReleasePixelFormat(format);
            check("making a core context", code).map(|()| Self { context, framework })
        }
    }
}

impl Binding for Offscreen {
    fn make_current(&self) -> Result<(), DriverError> {
        // SAFETY: the context lives as long as `self`.
        check("making the context current", unsafe { CGLSetCurrentContext(self.context) })
    }

    fn function(&self, name: &CStr) -> *const c_void {
        // SAFETY: the framework is never closed, and the name ends in zero.
        unsafe { dlsym(self.framework, name.as_ptr()) }
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        // SAFETY: this is the only reference to the context.
        unsafe {
            CGLSetCurrentContext(null_mut());
            CGLReleaseContext(self.context);
        }
    }
}
