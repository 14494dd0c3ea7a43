//! The table of entry points, and the rules of the Rust API.

mod architecture;
#[cfg(all(feature = "window", target_os = "linux"))]
mod embedding;
mod globals;
mod headers;
#[cfg(all(feature = "window", target_os = "linux"))]
mod messages;
mod parameters;
mod reentry;
mod registry;
