//! EGL with no window and no display server.
//!
//! It is called directly, since glutin can open neither the surfaceless platform nor the default
//! display, and some libraries, such as ANGLE's, list no devices.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::null;
use std::sync::{Mutex, OnceLock, PoisonError};

use glutin::context::ContextApi;
use glutin_egl_sys::egl::types::{EGLConfig, EGLContext, EGLDisplay, EGLSurface, EGLenum, EGLint};
use glutin_egl_sys::egl::{self, Egl};

use crate::render::{Binding, DriverError};
use crate::window::driver::{apis, failed, first_success};

const PLATFORM_SURFACELESS_MESA: EGLenum = 0x31DD;

/// The library's functions. It is never unloaded.
struct Library(Egl);

// SAFETY: it holds only addresses of functions, and EGL may be called from any thread.
unsafe impl Sync for Library {}
// SAFETY: as above.
unsafe impl Send for Library {}

fn library() -> Result<&'static Egl, DriverError> {
    static LIBRARY: OnceLock<Result<Library, DriverError>> = OnceLock::new();
    LIBRARY.get_or_init(load).as_ref().map(|library| &library.0).map_err(Clone::clone)
}

fn load() -> Result<Library, DriverError> {
    let library = first_success(["libEGL.so.1", "libEGL.so"], "library", |name| {
        // SAFETY: the system's EGL is made to be loaded at run time.
        unsafe { libloading::Library::new(name) }.map_err(failed("loading libEGL"))
    })?;
    type Lookup = unsafe extern "system" fn(*const c_char) -> *const c_void;
    // SAFETY: this is the function's signature.
    let lookup = *unsafe { library.get::<Lookup>(b"eglGetProcAddress") }
        .map_err(failed("loading libEGL"))?;
    let functions = Egl::load_with(|name| {
        let name = CString::new(name).unwrap_or_default();
        // SAFETY: only addresses are taken. Extensions' functions are not among the symbols.
        unsafe {
            let symbol = library.get::<*const c_void>(name.as_bytes_with_nul());
            symbol.map_or_else(|_| lookup(name.as_ptr()), |address| *address)
        }
    });
    std::mem::forget(library);
    Ok(Library(functions))
}

/// Whether a list of extensions, as EGL gives it, has this one.
///
/// # Safety
/// `list` is null or ends in zero.
unsafe fn names(list: *const c_char, extension: &str) -> bool {
    // SAFETY: the caller's promise.
    let list = (!list.is_null()).then(|| unsafe { CStr::from_ptr(list) }.to_string_lossy());
    list.is_some_and(|list| list.split(' ').any(|name| name == extension))
}

/// With `NO_DISPLAY`, this asks about the library.
fn has_extension(egl: &Egl, display: EGLDisplay, extension: &str) -> bool {
    // SAFETY: EGL checks the handle, and gives null or a string.
    unsafe { names(egl.QueryString(display, egl::EXTENSIONS as EGLint), extension) }
}

fn check(egl: &Egl, step: &str, succeeded: bool) -> Result<(), DriverError> {
    // SAFETY: no pointer is passed.
    let code = || unsafe { egl.GetError() };
    succeeded
        .then_some(())
        .ok_or_else(|| DriverError(format!("{step} failed (EGL error {:#x})", code())))
}

/// A way to a display.
#[derive(Clone, Copy)]
enum Platform {
    Device(*const c_void),
    Surfaceless,
    Default,
}

// SAFETY: a device's handle is valid in all threads, for as long as the library is loaded.
unsafe impl Send for Platform {}

impl Platform {
    /// Those that the library has, best first. The default one may connect to a display server.
    fn all(egl: &Egl) -> Vec<Self> {
        let has = |extension| {
            egl.GetPlatformDisplayEXT.is_loaded() && has_extension(egl, egl::NO_DISPLAY, extension)
        };
        let lists_devices = has("EGL_EXT_device_base") || has("EGL_EXT_device_enumeration");
        let mut platforms = Vec::new();
        if lists_devices && has("EGL_EXT_platform_device") {
            platforms.extend(devices(egl).into_iter().map(Self::Device));
        }
        platforms.extend(has("EGL_MESA_platform_surfaceless").then_some(Self::Surfaceless));
        platforms.push(Self::Default);
        platforms
    }

    /// EGL has one display for each, so it is never closed: other threads may be using it.
    fn open(self, egl: &Egl) -> Result<EGLDisplay, DriverError> {
        // SAFETY: the device is EGL's own, the library has the platform, and the rest may be null.
        unsafe {
            let of = |platform, native: *const c_void| {
                egl.GetPlatformDisplayEXT(platform, native.cast_mut(), null())
            };
            let display = match self {
                Self::Device(device) => of(egl::PLATFORM_DEVICE_EXT, device),
                Self::Surfaceless => of(PLATFORM_SURFACELESS_MESA, null()),
                Self::Default => egl.GetDisplay(egl::DEFAULT_DISPLAY),
            };
            let is_open =
                display != egl::NO_DISPLAY && egl.Initialize(display, &mut 0, &mut 0) == egl::TRUE;
            check(egl, "opening EGL's display", is_open).map(|()| display)
        }
    }
}

fn devices(egl: &Egl) -> Vec<*const c_void> {
    let (mut devices, mut count) = (vec![null(); 32], 0);
    // SAFETY: there is room for as many as are asked for. A failure leaves the count at zero.
    unsafe { egl.QueryDevicesEXT(devices.len() as EGLint, devices.as_mut_ptr(), &mut count) };
    devices.truncate(count as usize);
    // Mesa heeds this variable only where it chooses the device itself.
    if std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| value == "1" || value == "true") {
        // SAFETY: the device is EGL's own, and EGL gives null or a string.
        devices.sort_by_key(|device| unsafe {
            let extensions = egl.QueryDeviceStringEXT(*device, egl::EXTENSIONS as EGLint);
            !names(extensions, "EGL_MESA_device_software")
        });
    }
    devices
}

pub struct Offscreen {
    egl: &'static Egl,
    display: EGLDisplay,
    api: EGLenum,
    context: EGLContext,
    /// A pixel that nothing is drawn on, where a context cannot be current without a surface.
    surface: EGLSurface,
}

impl Offscreen {
    pub fn open() -> Result<Self, DriverError> {
        // Later threads skip the platforms that failed, and the warnings that those print.
        static WORKING: Mutex<Option<Platform>> = Mutex::new(None);
        let egl = library()?;
        let mut working = WORKING.lock().unwrap_or_else(PoisonError::into_inner);
        let platforms = working.map_or_else(|| Platform::all(egl), |platform| vec![platform]);
        first_success(platforms, "platform", |platform| {
            let display = platform.open(egl)?;
            let offscreen = first_success(apis()?, "context", |api| Self::on(egl, display, api))?;
            *working = Some(platform);
            Ok(offscreen)
        })
    }

    fn on(egl: &'static Egl, display: EGLDisplay, kind: ContextApi) -> Result<Self, DriverError> {
        let (major, minor) = (egl::CONTEXT_MAJOR_VERSION, egl::CONTEXT_MINOR_VERSION);
        let core = [egl::CONTEXT_OPENGL_PROFILE_MASK, egl::CONTEXT_OPENGL_CORE_PROFILE_BIT];
        let (api, renderable, wanted) = match kind {
            ContextApi::OpenGl(_) => {
                (egl::OPENGL_API, egl::OPENGL_BIT, list(&[[major, 3], [minor, 3], core]))
            }
            ContextApi::Gles(_) => (egl::OPENGL_ES_API, egl::OPENGL_ES3_BIT, list(&[[major, 3]])),
        };
        let needs_surface = !has_extension(egl, display, "EGL_KHR_surfaceless_context");
        let config = choose_config(egl, display, renderable, needs_surface)?;
        // SAFETY: the display is open, the configuration is its own, and each list has its end.
        unsafe {
            check(egl, "choosing EGL's API", egl.BindAPI(api) == egl::TRUE)?;
            let context = egl.CreateContext(display, config, egl::NO_CONTEXT, wanted.as_ptr());
            let step = "making an OpenGL 3.3 or OpenGL ES 3.0 context";
            check(egl, step, context != egl::NO_CONTEXT)?;
            let mut offscreen = Self { egl, display, api, context, surface: egl::NO_SURFACE };
            if needs_surface {
                let size = list(&[[egl::WIDTH, 1], [egl::HEIGHT, 1]]);
                offscreen.surface = egl.CreatePbufferSurface(display, config, size.as_ptr());
                check(egl, "making a pbuffer", offscreen.surface != egl::NO_SURFACE)?;
            }
            Ok(offscreen)
        }
    }
}

/// Names and values, as EGL takes them.
fn list(pairs: &[[EGLenum; 2]]) -> Vec<EGLint> {
    pairs.as_flattened().iter().chain(&[egl::NONE]).map(|value| *value as EGLint).collect()
}

fn choose_config(
    egl: &Egl,
    display: EGLDisplay,
    renderable: EGLenum,
    needs_surface: bool,
) -> Result<EGLConfig, DriverError> {
    let surfaces = if needs_surface { egl::PBUFFER_BIT } else { 0 };
    let wanted = list(&[[egl::RENDERABLE_TYPE, renderable], [egl::SURFACE_TYPE, surfaces]]);
    let (mut config, mut count) = (null(), 0);
    // SAFETY: the list has its end, and there is room for the one configuration asked for.
    let listed = unsafe { egl.ChooseConfig(display, wanted.as_ptr(), &mut config, 1, &mut count) };
    check(egl, "listing EGL's configurations", listed == egl::TRUE)?;
    match count {
        0 => Err(DriverError("EGL has no configuration for OpenGL or OpenGL ES 3.0".into())),
        _ => Ok(config),
    }
}

impl Binding for Offscreen {
    fn make_current(&self) -> Result<(), DriverError> {
        let Self { egl, display, api, context, surface } = *self;
        // SAFETY: the context and the surface live as long as `self`.
        let is_current = unsafe {
            egl.BindAPI(api) == egl::TRUE
                && egl.MakeCurrent(display, surface, surface, context) == egl::TRUE
        };
        check(egl, "making the context current", is_current)
    }

    fn function(&self, name: &CStr) -> *const c_void {
        // SAFETY: the name ends in zero.
        unsafe { self.egl.GetProcAddress(name.as_ptr()).cast() }
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        let Self { egl, display, api, context, surface } = *self;
        // SAFETY: nothing else destroys these. EGL keeps a context for as long as it is current.
        unsafe {
            egl.BindAPI(api);
            if egl.GetCurrentContext() == context {
                egl.MakeCurrent(display, egl::NO_SURFACE, egl::NO_SURFACE, egl::NO_CONTEXT);
            }
            if surface != egl::NO_SURFACE {
                egl.DestroySurface(display, surface);
            }
            egl.DestroyContext(display, context);
        }
    }
}
