//! `glClear` and the values that it writes.

use super::{Context, Error, RenderMode};
use crate::geometry::Colors;
use crate::gl;
use crate::math::single::saturate;
use crate::render::Clear;

/// A set of buffers to clear. Join them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClearMask(u32);

impl ClearMask {
    /// `GL_COLOR_BUFFER_BIT`
    pub const COLOR: Self = Self(gl::COLOR_BUFFER_BIT);
    /// `GL_DEPTH_BUFFER_BIT`
    pub const DEPTH: Self = Self(gl::DEPTH_BUFFER_BIT);
    /// `GL_STENCIL_BUFFER_BIT`
    pub const STENCIL: Self = Self(gl::STENCIL_BUFFER_BIT);
    /// `GL_ACCUM_BUFFER_BIT`
    pub const ACCUMULATION: Self = Self(gl::ACCUM_BUFFER_BIT);

    pub(crate) fn from_gl(bits: u32) -> Result<Self, Error> {
        let Self(known) = Self::COLOR | Self::DEPTH | Self::STENCIL | Self::ACCUMULATION;
        super::require(bits & !known == 0, "the mask may hold only the four GL_..._BUFFER_BITs")?;
        Ok(Self(bits))
    }

    fn has(self, buffer: Self) -> bool {
        self.0 & buffer.0 != 0
    }
}

impl std::ops::BitOr for ClearMask {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ClearValues {
    pub color: [f32; 4],
    pub index: f32,
    pub depth: f64,
    pub stencil: i32,
}

impl Default for ClearValues {
    fn default() -> Self {
        Self { color: [0.0; 4], index: 0.0, depth: 1.0, stencil: 0 }
    }
}

impl Context {
    /// Fills buffers with their clear values, under the scissor and the write masks. A buffer
    /// that the context lacks is passed over.
    pub fn clear(&mut self, mask: ClearMask) -> Result<(), Error> {
        listed!(self.clear(mask));
        if self.render_mode != RenderMode::Render {
            return Ok(());
        }
        let (values, buffers) = (self.clear_values, self.buffers);
        let color = if buffers.indexed {
            Colors::of_index(values.index).primary.into()
        } else {
            values.color
        };
        let clear = Clear {
            color: mask.has(ClearMask::COLOR).then_some(color),
            depth: (mask.has(ClearMask::DEPTH) && buffers.depth).then_some(values.depth as f32),
            stencil: (mask.has(ClearMask::STENCIL) && buffers.stencil)
                .then_some(values.stencil as u8),
        };
        if mask.has(ClearMask::ACCUMULATION) {
            self.clear_accumulation()?;
        }
        let tally = &mut self.observed.tally;
        tally.color_clears += u64::from(clear.color.is_some());
        tally.depth_clears += u64::from(clear.depth.is_some());
        tally.cleared_to = clear.color.unwrap_or(tally.cleared_to);
        self.submit();
        if clear.color.is_some() {
            self.shapes.age();
        }
        if let Some(device) = &mut self.device {
            device.clear(clear, &self.pipeline);
        }
        Ok(())
    }

    /// Sets the colour to clear to, clamped to 0 to 1.
    pub fn clear_color(&mut self, rgba: [f32; 4]) -> Result<(), Error> {
        listed!(self.clear_color(rgba));
        self.clear_values.color = rgba.map(saturate);
        Ok(())
    }

    /// Sets the colour index to clear to.
    pub fn clear_index(&mut self, index: f32) -> Result<(), Error> {
        listed!(self.clear_index(index));
        self.clear_values.index = index;
        Ok(())
    }

    /// Sets the depth to clear to, clamped to 0 to 1.
    pub fn clear_depth(&mut self, depth: f64) -> Result<(), Error> {
        listed!(self.clear_depth(depth));
        self.clear_values.depth = if depth > 0.0 { depth.min(1.0) } else { 0.0 };
        Ok(())
    }

    /// Sets the stencil value to clear to. Its low eight bits count.
    pub fn clear_stencil(&mut self, value: i32) -> Result<(), Error> {
        listed!(self.clear_stencil(value));
        self.clear_values.stencil = value;
        Ok(())
    }
}
