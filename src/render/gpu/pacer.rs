//! The draw calls themselves, and when the driver starts on them.

use std::ops::Range;

use glow::HasContext;

use super::driver::Driver;
use crate::geometry::Topology;

/// Hands draws to the driver, and tells one that rasterises on other threads when to start. Left
/// alone, it would wait for the frame's end with those threads idle, and pile the frame up in memory.
#[derive(Default)]
pub struct Pacer {
    /// Points, lines and triangles that the driver has not been told to start on.
    waiting: usize,
}

impl Pacer {
    const PIECES_IN_A_FLUSH: usize = 4000;

    pub fn frame_ended(&mut self) {
        self.waiting = 0;
    }

    /// How many instances to give to one call.
    pub fn instances_at_once(gl: &Driver, topology: Topology, indices: &Range<usize>) -> usize {
        match gl.can.early_flush {
            true => (2 * Self::PIECES_IN_A_FLUSH / pieces(topology, indices).max(1)).max(1),
            false => usize::MAX,
        }
    }

    /// Draws a range of the bound vertex array's indices, which are of type `Index`.
    pub fn draw<Index>(
        &mut self,
        gl: &Driver,
        topology: Topology,
        indices: &Range<usize>,
        instances: usize,
    ) {
        let mode = match topology {
            Topology::Points => glow::POINTS,
            Topology::Lines => glow::LINES,
            Topology::Triangles => glow::TRIANGLES,
        };
        let kind = if size_of::<Index>() == 2 { glow::UNSIGNED_SHORT } else { glow::UNSIGNED_INT };
        let offset = (indices.start * size_of::<Index>()) as i32;
        // SAFETY: the context is current; the indices are in a buffer, and name vertices that were
        // uploaded with them.
        unsafe {
            gl.draw_elements_instanced(mode, indices.len() as i32, kind, offset, instances as i32)
        };
        self.waiting += pieces(topology, indices) * instances;
        if gl.can.early_flush && self.waiting >= Self::PIECES_IN_A_FLUSH {
            self.waiting = 0;
            // SAFETY: the context is current.
            unsafe { gl.flush() };
        }
    }
}

fn pieces(topology: Topology, indices: &Range<usize>) -> usize {
    indices.len()
        / match topology {
            Topology::Points => 1,
            Topology::Lines => 2,
            Topology::Triangles => 3,
        }
}
