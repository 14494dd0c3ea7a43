//! C and C++ programs on the exports: exceptions, freeglut's hooks, and loaders.
#![cfg(all(feature = "cli", target_os = "linux"))]

mod exceptions;
mod hooks;
mod loaders;
mod support;
