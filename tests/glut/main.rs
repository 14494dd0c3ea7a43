//! GLUT, windows and rendering with no window.

#![cfg(feature = "window")]

mod lent;
mod offscreen;
mod rust_programs;

// These run C programs that were built against freeglut, with our library preloaded.
#[cfg(target_os = "linux")]
#[path = ""]
mod preloaded {
    mod clock;
    mod display;
    mod ends;
    mod habits;
    mod headless;
    mod input;
    mod inspector;
    mod life;
    mod pacing;
    mod program;
    mod threads;
    mod wayland;
    mod windows;
}
