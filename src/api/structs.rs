//! Arrays of the program's own structs, which GL reads as bytes with a stride.
//!
//! A struct opts in by a trait, since `Pod` alone also covers numbers, which are converted by value.

use super::containers::Item;
use super::slices::Slice;

/// A `#[repr(C)]` struct whose arrays fit wherever GL takes [`Data`](crate::prelude::Data).
///
/// GL gets the struct's bytes, so `type` must be the field's own. The derives come from
/// [`fixedgl::bytemuck`](crate::bytemuck), and refuse a struct with padding. Like any plain array,
/// one that is given to `glVertexPointer` is copied at the call.
///
/// ```
/// use std::mem::offset_of;
///
/// use fixedgl::bytemuck::{Pod, Zeroable};
/// use fixedgl::prelude::*;
///
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[bytemuck(crate = "fixedgl::bytemuck")]
/// #[repr(C)]
/// struct Vertex {
///     position: [f32; 3],
///     color: [u8; 4],
/// }
///
/// impl VertexStruct for Vertex {}
///
/// let vertices = [Vertex { position: [0.0, 1.0, 0.0], color: [255, 0, 0, 255] }; 3];
/// let stride = size_of::<Vertex>();
/// glVertexPointer(3, GL_FLOAT, stride, &vertices);
/// glColorPointer(4, GL_UNSIGNED_BYTE, stride, bytes_from(&vertices, offset_of!(Vertex, color)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `VertexStruct`",
    note = "derive `Pod` for it, and write `impl VertexStruct for {Self} {{}}`"
)]
pub trait VertexStruct: bytemuck::Pod {}

impl<V: VertexStruct> Item for V {
    fn contents_of(slice: &[Self]) -> Slice<'_> {
        Slice::U8(bytemuck::cast_slice(slice))
    }
}

/// The bytes of `vertices` from `offset` on: with `offset_of!`, C's `&vertices[0].field`.
///
/// An offset past the end gives no bytes, and drawing from those is a GL error.
pub fn bytes_from<V: VertexStruct>(vertices: &[V], offset: usize) -> &[u8] {
    bytemuck::cast_slice(vertices).get(offset..).unwrap_or_default()
}
