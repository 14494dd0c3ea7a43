//! The entry points that `build/` makes from `table/`, and the names that their rows may use.
//!
//! The generated `unsafe` blocks are all in the C exports, and all of one kind: they take a pointer
//! from C on the terms of GL's specification, which says how much memory it must reach and for how
//! long. The C caller vouches for that, as with any driver.

#![allow(non_snake_case, unused_imports, reason = "C's names; imports for any row")]
#![allow(
    clippy::let_and_return,
    clippy::let_unit_value,
    clippy::missing_safety_doc,
    clippy::needless_question_mark,
    clippy::redundant_closure,
    clippy::too_many_arguments,
    clippy::type_complexity,
    clippy::undocumented_unsafe_blocks,
    clippy::unnecessary_cast,
    clippy::unused_unit,
    clippy::useless_conversion,
    reason = "one pattern for every entry point and type"
)]

use std::ffi::{CStr, c_char, c_void};
use std::rc::Rc;

use super::arrays::*;
use super::data::*;
use super::enumerant::GLenum;
use super::number::Shown;
use super::parameters::*;
use super::shared::*;
use super::text::*;
use super::{dispatch, unwinding};
use crate::context::observer::{Argument, Call, Detail, Entry, Family, Site};
use crate::context::{self, Context, Error, Memory, Rect, allow, current, parse, require};
use crate::gl;
use crate::math::number::sealed::Cast;
use crate::math::number::{Number, Scalar};

include!(concat!(env!("OUT_DIR"), "/entries.rs"));

/// The C export of this name.
#[cfg(feature = "capi")]
pub(crate) fn address(name: &str) -> Option<*const c_void> {
    LOOKUPS.iter().find_map(|lookup| lookup(name))
}
