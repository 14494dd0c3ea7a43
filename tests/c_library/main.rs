//! `fixedgl::c` against this machine's C and C++ libraries, and pictures from files.
#![cfg(unix)]

mod files;
mod input;
mod mistakes;
mod output;
#[cfg(any(feature = "window", feature = "images"))]
mod pictures;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod ports;
mod support;
mod system;
