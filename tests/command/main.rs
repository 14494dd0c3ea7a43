//! The `fixedgl` command, as a user calls it.
#![cfg(all(feature = "cli", unix))]

mod capture;
mod encodings;
mod eval;
mod examples;
mod install;
mod messages;
mod run;
mod spellings;
mod support;
