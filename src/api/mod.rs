//! The table of entry points, the two surfaces that it yields, and the types of their parameters.

mod arrays;
mod containers;
mod data;
mod dispatch;
mod entries;
mod enumerant;
mod fonts;
mod global;
mod glu;
#[cfg(feature = "window")]
mod handlers;
#[cfg(feature = "capi")]
mod hooks;
mod images;
#[cfg(all(
    feature = "capi",
    target_os = "linux",
    target_pointer_width = "64",
    target_endian = "little",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
mod interposition;
mod number;
mod parameters;
mod settings;
mod shared;
mod slices;
mod structs;
mod text;
mod unwinding;
mod vertex_arrays;

#[cfg(feature = "capi")]
pub(crate) use entries::address;

/// What the prelude holds.
pub mod public {
    pub use super::arrays::{Numbers, NumbersMut};
    pub use super::data::{Data, DataMut, NULL, Null};
    pub use super::entries::functions::*;
    pub use super::enumerant::*;
    pub use super::fonts::{Font, constants::*};
    #[cfg(feature = "window")]
    pub use super::global::Lent;
    pub use super::global::{Global, GlobalGuard};
    pub use super::glu::{GLUnurbs, GLUquadric, GLUtesselator, GluCallback, IntoGluCallback};
    #[cfg(feature = "window")]
    pub use super::handlers::Handler;
    pub use super::shared::SharedBuffer;
    pub use super::slices::ArrayNumber;
    pub use super::structs::{VertexStruct, bytes_from};
    pub use super::text::AsText;
    pub use crate::math::number::Number;
}
