//! The tests that a fragment passes, and how it is written.

use super::{Context, Error, allow, require};
use crate::math::single::saturate;
use crate::pipeline::{
    BlendEquation, BlendFactor, BufferName, Comparison, LogicOp, Rect, StencilOp,
};

impl Context {
    /// Sets the rectangle outside which the scissor test discards everything.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if the width or the height is negative.
    pub fn scissor(&mut self, rect: Rect) -> Result<(), Error> {
        listed!(self.scissor(rect));
        require(rect.width >= 0 && rect.height >= 0, "width and height must not be negative")?;
        self.set(|p| &mut p.scissor.rect, rect);
        Ok(())
    }

    /// Sets the share of a pixel's samples that [`SampleCoverage`](super::Capability) keeps, or
    /// with `invert` the share that it drops.
    pub fn sample_coverage(&mut self, share: f32, invert: bool) -> Result<(), Error> {
        listed!(self.sample_coverage(share, invert));
        self.set(|p| &mut p.multisample.coverage_value, saturate(share));
        self.set(|p| &mut p.multisample.coverage_invert, invert);
        Ok(())
    }

    /// Sets how the alpha test holds a fragment's alpha against `reference`.
    pub fn alpha_func(&mut self, function: Comparison, reference: f32) -> Result<(), Error> {
        listed!(self.alpha_func(function, reference));
        self.set(|p| &mut p.color.alpha_test.function, function);
        self.set(|p| &mut p.color.alpha_test.reference, saturate(reference));
        Ok(())
    }

    /// Sets how the stencil test holds `reference` against the stored value, both under `mask`.
    pub fn stencil_func(
        &mut self,
        function: Comparison,
        reference: i32,
        mask: u32,
    ) -> Result<(), Error> {
        listed!(self.stencil_func(function, reference, mask));
        self.set(|p| &mut p.stencil.function, function);
        self.set(|p| &mut p.stencil.reference, reference.clamp(0, u8::MAX.into()));
        self.set(|p| &mut p.stencil.value_mask, mask);
        Ok(())
    }

    /// Sets what becomes of the stencil value when the stencil test fails, when the depth test
    /// fails, and when both pass.
    pub fn stencil_op(
        &mut self,
        on_fail: StencilOp,
        on_depth_fail: StencilOp,
        on_pass: StencilOp,
    ) -> Result<(), Error> {
        listed!(self.stencil_op(on_fail, on_depth_fail, on_pass));
        self.set(|p| &mut p.stencil.on_fail, on_fail);
        self.set(|p| &mut p.stencil.on_depth_fail, on_depth_fail);
        self.set(|p| &mut p.stencil.on_pass, on_pass);
        Ok(())
    }

    /// Sets how the depth test holds a fragment's depth against the stored one.
    pub fn depth_func(&mut self, function: Comparison) -> Result<(), Error> {
        listed!(self.depth_func(function));
        self.set(|p| &mut p.depth.function, function);
        Ok(())
    }

    /// Sets the weights of the incoming and of the stored colour.
    pub fn blend_func(
        &mut self,
        source: BlendFactor,
        destination: BlendFactor,
    ) -> Result<(), Error> {
        self.blend_func_separate([source, destination], [source, destination])
    }

    /// Sets the source's and the destination's weight, for red, green and blue and for alpha.
    pub fn blend_func_separate(
        &mut self,
        rgb: [BlendFactor; 2],
        alpha: [BlendFactor; 2],
    ) -> Result<(), Error> {
        listed!(self.blend_func_separate(rgb, alpha));
        self.set(|p| &mut p.color.blend.rgb, rgb);
        self.set(|p| &mut p.color.blend.alpha, alpha);
        Ok(())
    }

    /// Sets how the weighted colours are joined.
    pub fn blend_equation(&mut self, equation: BlendEquation) -> Result<(), Error> {
        listed!(self.blend_equation(equation));
        self.set(|p| &mut p.color.blend.equation, equation);
        Ok(())
    }

    /// Sets the colour that the constant blend factors use.
    pub fn blend_color(&mut self, color: [f32; 4]) -> Result<(), Error> {
        listed!(self.blend_color(color));
        self.set(|p| &mut p.color.blend.color, color.map(saturate));
        Ok(())
    }

    /// Sets the bitwise operation that takes the place of blending while it is enabled.
    pub fn logic_op(&mut self, operation: LogicOp) -> Result<(), Error> {
        listed!(self.logic_op(operation));
        self.set(|p| &mut p.color.logic_op, operation);
        Ok(())
    }

    /// Sets which of red, green, blue and alpha are written.
    pub fn color_mask(&mut self, mask: [bool; 4]) -> Result<(), Error> {
        listed!(self.color_mask(mask));
        self.set(|p| &mut p.color.mask, mask);
        Ok(())
    }

    /// Sets which bits of a colour index are written.
    pub fn index_mask(&mut self, mask: u32) -> Result<(), Error> {
        listed!(self.index_mask(mask));
        self.set(|p| &mut p.color.index_mask, mask);
        Ok(())
    }

    /// Sets whether depths are written, by drawing and by clearing.
    pub fn depth_mask(&mut self, write: bool) -> Result<(), Error> {
        listed!(self.depth_mask(write));
        self.set(|p| &mut p.depth.write, write);
        Ok(())
    }

    /// Sets which bits of a stencil value are written.
    pub fn stencil_mask(&mut self, mask: u32) -> Result<(), Error> {
        listed!(self.stencil_mask(mask));
        self.set(|p| &mut p.stencil.write_mask, mask);
        Ok(())
    }

    /// Chooses the colour buffers that are drawn into.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the context has none of them.
    pub fn draw_buffer(&mut self, name: BufferName) -> Result<(), Error> {
        listed!(self.draw_buffer(name));
        self.require_buffer(name)?;
        self.set(|p| &mut p.color.draw_buffer, name);
        Ok(())
    }

    pub(super) fn require_buffer(&self, name: BufferName) -> Result<(), Error> {
        let exists = name == BufferName::None || !name.resolve(self.buffers()).is_empty();
        allow(exists, "the window has no such colour buffer")
    }
}
