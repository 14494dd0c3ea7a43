//! Keeps a program that is linked against the system's libGL away from the driver's context.
//!
//! Our exports win over libGL's, but a function that we lack would still bind to libGL, and
//! `glXGetProcAddress` would give the driver's functions. Both act on the context that we draw with.
//! So the program's imports of those are rebound, to placeholders and to a loader of ours.
//!
//! Exporting them instead would need a list of every GL function, would let programs link that
//! cannot work, and would take them from Rust programs that have a context of their own. glutin
//! and the driver are unaffected: they look functions up in libGL's own handle.

mod imports;
mod placeholders;

use std::ffi::{CStr, c_char, c_void};

const SYSTEM_LIBRARIES: [&CStr; 5] =
    [c"libGL.so.1", c"libOpenGL.so.0", c"libGLX.so.0", c"libEGL.so.1", c"libGLESv2.so.2"];

#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = on_load;

extern "C" fn on_load() {
    // An executable that holds fixedgl may use the driver itself, through any of its libraries.
    if !imports::is_in_executable() {
        rebind_imports();
    }
}

/// Acts on the program and the libraries that it has loaded so far, if their GL calls come to us.
pub fn rebind_imports() {
    // SAFETY: this loads nothing. Unlike RTLD_DEFAULT, it leaves out a library opened in private.
    let global_scope = unsafe { libc::dlopen(std::ptr::null(), libc::RTLD_LAZY) };
    // Programs do not take this function's address, which could then lie in the program.
    if imports::is_ours(look_up(global_scope, c"glPushClientAttrib")) {
        imports::rebind(replacement);
    }
    // SAFETY: this only clears what our failed look-ups left, which the program must not find.
    unsafe { libc::dlerror() };
}

fn replacement(name: &CStr) -> Option<*const c_void> {
    match name.to_bytes() {
        b"glXGetProcAddress" | b"glXGetProcAddressARB" => Some(glx_get_proc_address as _),
        b"eglGetProcAddress" => Some(egl_get_proc_address as _),
        b"glewInit" => system_glew_init().map(|_| glew_init as _),
        _ if !is_gl_command(name) || ours(name).is_some() => None,
        _ => {
            // A library of the program's may have a `glPrint`, or its own `glUseProgram`.
            let bound = look_up(libc::RTLD_NEXT, name);
            let is_system = system_addresses(name).any(|system| bound.is_null() || bound == system);
            is_system.then(|| placeholders::of(name))
        }
    }
}

fn is_gl_command(name: &CStr) -> bool {
    matches!(name.to_bytes(), [b'g', b'l', next, ..] if next.is_ascii_uppercase() && *next != b'X')
}

fn ours(name: &CStr) -> Option<*const c_void> {
    super::address(name.to_str().ok()?)
}

fn look_up(library: *mut c_void, name: &CStr) -> *mut c_void {
    // SAFETY: `library` is one of the special handles, or open.
    unsafe { libc::dlsym(library, name.as_ptr()) }
}

/// Where those of the system's GL libraries that are loaded have `name`.
fn system_addresses(name: &CStr) -> impl Iterator<Item = *mut c_void> {
    let address = move |file: &CStr| {
        // SAFETY: this loads nothing. The handle stays open, as the address may be kept.
        let library = unsafe { libc::dlopen(file.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) };
        (!library.is_null()).then(|| look_up(library, name)).filter(|found| !found.is_null())
    };
    SYSTEM_LIBRARIES.into_iter().filter_map(address)
}

unsafe extern "C" fn glx_get_proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: the caller passes a C string or null.
    unsafe { get_proc_address(c"glXGetProcAddressARB", name) }
}

unsafe extern "C" fn egl_get_proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: the caller passes a C string or null.
    unsafe { get_proc_address(c"eglGetProcAddress", name) }
}

/// Any GL command gets an address, as from GLX, whose callers often do not test for null. The
/// window system's functions come from the system's `loader`.
///
/// # Safety
/// `name` is null or a C string.
unsafe fn get_proc_address(loader: &CStr, name: *const c_char) -> *const c_void {
    type Loader = unsafe extern "C" fn(*const c_char) -> *const c_void;
    if name.is_null() {
        return std::ptr::null();
    }
    // SAFETY: the caller vouches for it.
    let name = unsafe { CStr::from_ptr(name) };
    match ours(name) {
        Some(address) => address,
        None if is_gl_command(name) => placeholders::of(name),
        None => system_addresses(loader).next().map_or(std::ptr::null(), |loader| {
            // SAFETY: both loaders have this signature.
            unsafe { std::mem::transmute::<*mut c_void, Loader>(loader)(name.as_ptr()) }
        }),
    }
}

type GlewInit = unsafe extern "C-unwind" fn() -> u32;

fn system_glew_init() -> Option<GlewInit> {
    // SAFETY: that is GLEW's prototype, and null is `None`.
    unsafe { std::mem::transmute(look_up(libc::RTLD_NEXT, c"glewInit")) }
}

/// GLEW loads GL's functions and then fails if there is no GLX context, as on Wayland or with no
/// display. Programs give up at that, though they have all that they need.
unsafe extern "C-unwind" fn glew_init() -> u32 {
    const GLEW_OK: u32 = 0;
    const GLEW_ERROR_NO_GLX_DISPLAY: u32 = 4;
    // SAFETY: the program has made this very call.
    match system_glew_init().map(|init| unsafe { init() }) {
        Some(GLEW_ERROR_NO_GLX_DISPLAY) | None => GLEW_OK,
        Some(code) => code,
    }
}
