//! Holds fixedgl against Mesa's compatibility profile, with GLU and freeglut, on the same driver.
//!
//! ```text
//! xvfb-run -a -s "-screen 0 640x480x24 -noreset" cargo test --features capi --test oracle -- --ignored
//! ```
#![cfg(all(feature = "window", target_os = "linux"))]

mod differential;
mod formats;
mod glu;
mod harness;
mod lighting;
mod matrices;
mod primitives;
mod rasterization;
mod rectangles;
mod shapes;
mod sweep;
mod textures;
