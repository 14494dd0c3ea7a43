//! The `fixedgl` command, as a user calls it.
#![cfg(all(feature = "cli", unix))]

mod capture;
mod check;
mod clock;
mod constructs;
mod encodings;
mod eval;
mod examples;
mod explain;
mod install;
mod messages;
mod port;
mod proof;
mod responses;
mod run;
mod spellings;
mod support;
mod translation;
