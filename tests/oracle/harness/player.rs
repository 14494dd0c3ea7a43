//! The child process, which plays scripts on one implementation. Each side has a process of its
//! own, since the variables that restrict our driver would restrict the oracle too.

use std::ffi::{CString, c_char, c_int};
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use fixedgl::context::Buffers;
use libloading::Library;

use super::invoke::{self, Address};

/// Makes the test executable a player: `mesa` or `fixedgl`.
pub const ROLE: &str = "FIXEDGL_TEST_PLAYER";
/// The side of the square framebuffer.
pub const SIZE: u32 = 64;

#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_THE_TESTS: extern "C" fn() = serve_if_player;

extern "C" fn serve_if_player() {
    let Ok(role) = std::env::var(ROLE) else { return };
    let mut socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned().unwrap());
    let mesa = (role == "mesa").then(Mesa::load);
    while let Ok(script) = receive(&mut socket) {
        let script = String::from_utf8(script).unwrap();
        let answers = mesa.as_ref().map_or_else(|| play(&script), |mesa| mesa.play(&script));
        let counted = answers.iter().flat_map(|it| [it.len() as f64].into_iter().chain(it.clone()));
        send(&mut socket, bytemuck::cast_slice(&counted.collect::<Vec<_>>())).unwrap();
    }
    std::process::exit(0);
}

pub fn send(socket: &mut UnixStream, message: &[u8]) -> io::Result<()> {
    socket.write_all(&message.len().to_ne_bytes())?;
    socket.write_all(message)
}

pub fn receive(socket: &mut UnixStream) -> io::Result<Vec<u8>> {
    let mut length = [0; size_of::<usize>()];
    socket.read_exact(&mut length)?;
    let mut message = vec![0; usize::from_ne_bytes(length)];
    socket.read_exact(&mut message).map(|()| message)
}

fn play(script: &str) -> Vec<Vec<f64>> {
    let [double, alpha, depth, stencil, accumulation] = [true; 5];
    let buffers = Buffers { double, alpha, depth, stencil, accumulation, ..Buffers::default() };
    let mut answers = Vec::new();
    let run = || answers = invoke::run(script, our_function);
    fixedgl::testing::render_with(SIZE, SIZE, buffers, run).unwrap();
    answers
}

#[cfg(feature = "capi")]
fn our_function(name: &str) -> Address {
    unsafe extern "system" {
        fn glutGetProcAddress(name: *const c_char) -> Address;
    }
    let name = CString::new(name).unwrap();
    // SAFETY: that is the prototype of our export, and the name is a C string.
    unsafe { glutGetProcAddress(name.as_ptr()) }
}

#[cfg(not(feature = "capi"))]
fn our_function(name: &str) -> Address {
    panic!("scripts reach {name} through the C exports: add --features capi")
}

/// Mesa's compatibility profile, with GLU and freeglut.
struct Mesa([Library; 3]);

impl Mesa {
    fn load() -> Self {
        let mesa = Self(["libGL.so.1", "libGLU.so.1", "libglut.so"].map(|name| {
            // SAFETY: these libraries' initialisers ask nothing of us.
            unsafe { Library::new(name) }.expect("tools/test installs the oracle")
        }));
        let mut arguments = [c"oracle".as_ptr(), std::ptr::null()];
        type Init = unsafe extern "C" fn(*mut c_int, *mut *const c_char);
        // SAFETY: that is its prototype, and there is one argument.
        unsafe { mesa.function::<Init>("glutInit")(&mut 1, arguments.as_mut_ptr()) };
        mesa
    }

    /// # Safety
    /// `T` is a pointer of the function's type.
    unsafe fn function<T: Copy>(&self, name: &str) -> T {
        let symbol = CString::new(name).unwrap();
        // SAFETY: the caller's promise; the libraries stay loaded.
        let find =
            |library: &Library| Some(*unsafe { library.get(symbol.as_bytes_with_nul()) }.ok()?);
        self.0.iter().find_map(find).unwrap_or_else(|| panic!("the oracle has no {name}"))
    }

    /// Each script gets a new window, and so a new context.
    fn play(&self, script: &str) -> Vec<Vec<f64>> {
        const DOUBLE_ACCUM_ALPHA_DEPTH_STENCIL: c_int = 2 | 4 | 8 | 16 | 32;
        type Takes<T> = unsafe extern "C" fn(T) -> c_int;
        extern "C" fn display() {}
        // SAFETY: those are the functions' prototypes, and an address has no type to get wrong.
        unsafe {
            self.function::<Takes<c_int>>("glutInitDisplayMode")(DOUBLE_ACCUM_ALPHA_DEPTH_STENCIL);
            self.function::<unsafe extern "C" fn(u32, u32)>("glutInitWindowSize")(SIZE, SIZE);
            let window =
                self.function::<Takes<*const c_char>>("glutCreateWindow")(c"oracle".as_ptr());
            self.function::<Takes<extern "C" fn()>>("glutDisplayFunc")(display);
            let answers = invoke::run(script, |name| self.function::<Address>(name));
            self.function::<Takes<c_int>>("glutDestroyWindow")(window);
            self.function::<unsafe extern "C" fn()>("glutMainLoopEvent")();
            answers
        }
    }
}
