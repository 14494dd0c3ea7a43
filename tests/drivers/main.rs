//! Drivers other than the oracle's: strict, poor or failing ones, all of them Mesa in disguise.

#![cfg(all(feature = "window", target_os = "linux"))]

mod lifetimes;
mod multisampling;
mod refusals;
mod support;
