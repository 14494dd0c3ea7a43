//! Drivers other than the oracle's: strict, poor or failing ones, all of them Mesa in disguise.

#![cfg(all(feature = "window", target_os = "linux"))]

mod egl;
mod examples;
mod lifetimes;
mod multisampling;
mod own_contexts;
mod refusals;
mod support;

#[allow(dead_code, reason = "GLUT's tests use the rest")]
#[path = "../glut/display.rs"]
mod display;
#[allow(dead_code, reason = "GLUT's tests use the rest")]
#[path = "../glut/program.rs"]
mod program;
