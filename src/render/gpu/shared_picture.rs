//! Hands a window's picture to another context. Contexts share textures, but no framebuffers.

use std::rc::Rc;

use glow::HasContext;

use super::Gpu;
use super::driver::{Driver, DriverError};
use super::framebuffers::{Storage, assemble};
use super::present::Layer;
use super::textures::RGBA;

/// A finished picture. Drop it while the main context is current.
pub struct SharedPicture {
    gl: Rc<Driver>,
    texture: Storage,
    size: [u32; 2],
}

impl Gpu {
    /// What [`Gpu::present`] would show, in a texture.
    pub fn compose(&self, size: [u32; 2], layers: &[Layer]) -> Result<SharedPicture, DriverError> {
        let (gl, size) = (Rc::clone(&self.0.borrow().gl), size.map(|length| length.max(1)));
        let texture = Storage::new(&gl, RGBA, size, 0)?;
        let framebuffer = assemble(&gl, &[&texture], None, size)?;
        self.draw_layers(Some(framebuffer.id), size, layers);
        // Appendix D of the specification: another context sees only changes that are complete.
        // SAFETY: the context is current.
        unsafe { gl.finish() };
        Ok(SharedPicture { gl, texture, size })
    }
}

impl SharedPicture {
    /// Draws on the window of the current context, which shares the main one's textures and functions.
    pub fn copy_to_window(&self) -> Result<(), DriverError> {
        let _framebuffer = assemble(&self.gl, &[&self.texture], None, self.size)?;
        let ([width, height], colors) =
            (self.size.map(|length| length as i32), glow::COLOR_BUFFER_BIT);
        // SAFETY: a context is current, and no pointer is passed.
        unsafe {
            self.gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, None);
            self.gl.blit_framebuffer(
                0,
                0,
                width,
                height,
                0,
                0,
                width,
                height,
                colors,
                glow::NEAREST,
            );
        }
        Ok(())
    }
}
