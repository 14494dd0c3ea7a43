//! `glInterleavedArrays`.

use super::{ArrayKind, ArrayLayout, ArrayPointer, DataType};
use crate::context::{Context, Error, require};

gl_enum! {
    /// What lies side by side for each vertex: texture coordinates, colour, normal and position.
    pub enum InterleavedFormat: "an interleaved format such as GL_C3F_V3F" {
        V2f = V2F,
        V3f = V3F,
        C4ubV2f = C4UB_V2F,
        C4ubV3f = C4UB_V3F,
        C3fV3f = C3F_V3F,
        N3fV3f = N3F_V3F,
        C4fN3fV3f = C4F_N3F_V3F,
        T2fV3f = T2F_V3F,
        T4fV4f = T4F_V4F,
        T2fC4ubV3f = T2F_C4UB_V3F,
        T2fC3fV3f = T2F_C3F_V3F,
        T2fN3fV3f = T2F_N3F_V3F,
        T2fC4fN3fV3f = T2F_C4F_N3F_V3F,
        T4fC4fN3fV4f = T4F_C4F_N3F_V4F,
    }
}

impl InterleavedFormat {
    /// The four arrays in their order in memory. One that the format lacks has size 0.
    fn parts(self) -> [(ArrayKind, ArrayLayout); 4] {
        let [tex_coord, color, normal, vertex] = match self {
            Self::V2f => [0, 0, 0, 2],
            Self::V3f => [0, 0, 0, 3],
            Self::C4ubV2f => [0, 4, 0, 2],
            Self::C4ubV3f => [0, 4, 0, 3],
            Self::C3fV3f => [0, 3, 0, 3],
            Self::N3fV3f => [0, 0, 3, 3],
            Self::C4fN3fV3f => [0, 4, 3, 3],
            Self::T2fV3f => [2, 0, 0, 3],
            Self::T4fV4f => [4, 0, 0, 4],
            Self::T2fC4ubV3f => [2, 4, 0, 3],
            Self::T2fC3fV3f => [2, 3, 0, 3],
            Self::T2fN3fV3f => [2, 0, 3, 3],
            Self::T2fC4fN3fV3f => [2, 4, 3, 3],
            Self::T4fC4fN3fV4f => [4, 4, 3, 4],
        };
        let floats = |size| ArrayLayout { size, data_type: DataType::Float, stride: 0 };
        let data_type = if self.has_bytes() { DataType::UnsignedByte } else { DataType::Float };
        [
            (ArrayKind::TexCoord, floats(tex_coord)),
            (ArrayKind::Color, ArrayLayout { data_type, ..floats(color) }),
            (ArrayKind::Normal, floats(normal)),
            (ArrayKind::Vertex, floats(vertex)),
        ]
    }

    fn has_bytes(self) -> bool {
        matches!(self, Self::C4ubV2f | Self::C4ubV3f | Self::T2fC4ubV3f)
    }
}

impl Context {
    /// Points and enables the arrays that `format` names, and disables all others.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative stride.
    pub fn interleaved_arrays(
        &mut self,
        format: InterleavedFormat,
        stride: i32,
        pointer: ArrayPointer,
    ) -> Result<(), Error> {
        use ArrayKind::*;
        self.outside_begin_end()?;
        require(stride >= 0, "the stride must not be negative")?;
        let parts = format.parts();
        let tight: usize = parts.iter().map(|(_, layout)| layout.element_bytes()).sum();
        let stride = if stride == 0 { tight as i32 } else { stride };
        for kind in [EdgeFlag, Index, SecondaryColor, FogCoord] {
            self.arrays[kind].enabled = false;
        }
        let mut skip = 0;
        for (kind, layout) in parts {
            self.arrays[kind].enabled = layout.size > 0;
            if layout.size > 0 {
                self.arrays.point(kind, ArrayLayout { stride, ..layout }, &pointer, skip);
            }
            skip += layout.element_bytes();
        }
        Ok(())
    }
}
