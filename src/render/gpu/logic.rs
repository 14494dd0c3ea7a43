//! Logical operations where the driver has none: the shader reads a copy of the framebuffer.

use std::ops::Range;
use std::rc::Rc;

use glow::HasContext;

use super::driver::{Driver, DriverError, Owned};
use super::framebuffers::{Storage, assemble};
use super::programs::PALETTE_UNIT;
use super::renderer::Target;
use super::textures::{Image, RGBA};
use crate::geometry::Topology;

/// The copy is renewed for each point, line and triangle, but at most so often for one draw.
const MAX_COPIES: usize = 64;

/// The copy, which stays bound for the shader.
pub struct Stored {
    _image: Storage,
    framebuffer: Owned<glow::Framebuffer>,
    target: Target,
}

impl Stored {
    pub fn new(gl: &Rc<Driver>, target: Target) -> Result<Self, DriverError> {
        let size = [target.whole.width as u32, target.whole.height as u32];
        let image = Image::new(gl, PALETTE_UNIT, RGBA, size, None)?;
        let image = Storage::Single(image);
        Ok(Self { framebuffer: assemble(gl, &[&image], None, size)?, _image: image, target })
    }

    fn renew(&self, gl: &Driver) {
        let (width, height) = (self.target.whole.width, self.target.whole.height);
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.target.framebuffer));
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(self.framebuffer.id));
            let color = glow::COLOR_BUFFER_BIT;
            gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, color, glow::NEAREST);
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.target.framebuffer));
        }
    }
}

/// Draws the indices. With a copy to read, they go in parts, and each sees what those before drew.
pub fn in_parts(
    gl: &Driver,
    stored: Option<&Stored>,
    topology: Topology,
    indices: &Range<usize>,
    mut draw: impl FnMut(&Range<usize>),
) {
    let Some(stored) = stored else { return draw(indices) };
    let corners = topology as usize + 1;
    let length = (indices.len() / corners).div_ceil(MAX_COPIES).max(1) * corners;
    for start in indices.clone().step_by(length) {
        stored.renew(gl);
        draw(&(start..indices.end.min(start + length)));
    }
}
