//! The `fixedgl` command.

#![cfg_attr(not(test), no_main)]

mod cargo;
mod check;
mod eval;
mod host;
mod interruption;
mod port;
mod process;
mod program;
mod run;
mod source;

use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::{OsString, c_char, c_int};
use std::{error::Error, io, panic};

/// Legacy OpenGL, GLU and GLUT on a modern context.
#[derive(Parser)]
#[command(name = "fixedgl", version)]
struct Cli {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Compile C or C++ coursework, unchanged, and run it
    Run(Box<run::Options>),
    /// Turn C or C++ coursework into a Rust package, and prove that it does the same
    Port(Box<port::Options>),
    /// Compare homework with a reference, draw by draw
    Check(Box<check::Options>),
    /// Print the matrix after each call, name the view, and follow a point
    Eval(eval::Options),
    /// Print the script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

/// A subcommand's exit code. An error is printed, and the code is then 2, as for a wrong call.
type Outcome = Result<u8, Box<dyn Error>>;

/// The exit code after a panic, as in any Rust program.
const PANICKED: u8 = 101;

/// C's `main`. Rust's own runs inside `catch_unwind`, which would claim a hosted program's uncaught
/// C++ exception and abort before the terminate handler could name it.
#[cfg_attr(not(test), unsafe(no_mangle))]
#[cfg_attr(test, allow(dead_code, reason = "the test harness has its own"))]
extern "C-unwind" fn main(count: c_int, values: *const *const c_char) -> c_int {
    // SAFETY: the C runtime passes `count` strings.
    let arguments = unsafe { arguments(count, values) };
    let outcome = if arguments.get(1).is_some_and(|first| first == host::FLAG) {
        host::enter(arguments.into_iter().skip(2))
    } else {
        #[cfg(unix)]
        // SAFETY: ignoring a signal is always valid. A closed pipe is then an error like any other.
        unsafe {
            libc::signal(libc::SIGPIPE, libc::SIG_IGN)
        };
        panic::catch_unwind(|| act(Cli::parse_from(arguments).action)).unwrap_or(Ok(PANICKED))
    };
    let code = outcome.unwrap_or_else(|error| {
        eprintln!("fixedgl: {error}");
        2
    });
    // Unlike a return, this flushes standard output.
    std::process::exit(code.into())
}

/// # Safety
/// `values` points to `count` C strings.
#[cfg(unix)]
unsafe fn arguments(count: c_int, values: *const *const c_char) -> Vec<OsString> {
    use std::ffi::{CStr, OsStr};
    use std::os::unix::ffi::OsStrExt;
    // SAFETY: the caller vouches for them. With musl, `env::args_os` is empty without Rust's `main`.
    let text = |index| unsafe { CStr::from_ptr(*values.add(index)) };
    (0..count as usize).map(|index| OsStr::from_bytes(text(index).to_bytes()).into()).collect()
}

/// Windows' `argv` has lost what the code page lacks.
#[cfg(not(unix))]
unsafe fn arguments(_: c_int, _: *const *const c_char) -> Vec<OsString> {
    std::env::args_os().collect()
}

fn act(action: Action) -> Outcome {
    match action {
        Action::Run(options) => run::run(*options),
        Action::Port(options) => port::run(*options),
        Action::Check(options) => check::run(*options),
        Action::Eval(options) => eval::run(options),
        Action::Completions { shell } => print_completions(shell),
    }
}

fn print_completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "fixedgl", &mut script);
    io::Write::write_all(&mut io::stdout(), &script)?;
    Ok(0)
}
