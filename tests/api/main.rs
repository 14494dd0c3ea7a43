//! The table of entry points, and the rules of the Rust API.

mod architecture;
#[cfg(all(feature = "window", target_os = "linux"))]
mod embedding;
mod globals;
mod headers;
mod parameters;
mod reentry;
mod registry;
