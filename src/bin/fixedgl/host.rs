//! The child process in which a compiled program runs.
//!
//! `cargo install` ships no library, so this executable exports the C symbols itself. The user's
//! program is a shared object that takes them from here.

use crate::Outcome;
use libloading::Library;
use std::error::Error;
use std::ffi::{OsString, c_char, c_int};
use std::{mem::ManuallyDrop, process, ptr};

// Nothing else here may name the library, and one that is not named is not linked.
use fixedgl as _;

/// The first argument of such a child. The shared object and the program's `argv` follow.
pub const FLAG: &str = "--host-program";

type Main = unsafe extern "C-unwind" fn(c_int, *mut *mut c_char, *mut *mut c_char) -> c_int;

/// Loads a program and calls its `main`. Returns only if it cannot be started.
pub fn enter(mut arguments: impl Iterator<Item = OsString>) -> Outcome {
    let path = arguments.next().ok_or("no program to load")?;
    let mut argv: Vec<_> = arguments.map(leak_as_c_string).collect();
    let argc = c_int::try_from(argv.len())?;
    argv.push(ptr::null_mut());
    let mut no_environment = [ptr::null_mut()];

    // SAFETY: running the user's program, its constructors included, is what was asked for, and
    // this process does nothing else. It stays loaded for the sake of its exit handlers.
    let library = ManuallyDrop::new(unsafe { Library::new(path) }.map_err(cannot_load)?);
    // SAFETY: C lets `main` be called with these three arguments, however many it declares.
    let code = unsafe {
        let main = library.get::<Main>(b"main").map_err(cannot_load)?;
        main(argc, argv.as_mut_ptr(), no_environment.as_mut_ptr())
    };
    process::exit(code)
}

fn cannot_load(error: libloading::Error) -> String {
    let cause = error.source().map_or_else(|| error.to_string(), ToString::to_string);
    format!("the compiled program cannot be loaded: {cause}")
}

fn leak_as_c_string(argument: OsString) -> *mut c_char {
    let mut bytes = argument.into_encoded_bytes();
    bytes.push(0);
    bytes.leak().as_mut_ptr().cast()
}

/// Whether a program that is loaded here will find the symbol `name`.
#[cfg(unix)]
pub fn provides(name: &str) -> bool {
    // SAFETY: the address is not used.
    unsafe { libloading::os::unix::Library::this().get::<*const u8>(name.as_bytes()).is_ok() }
}

/// Windows' linkers see this executable's symbols, so what they miss is not here.
#[cfg(not(unix))]
pub fn provides(_name: &str) -> bool {
    false
}
