//! The accumulation buffer, which lives on the CPU.

use super::codec::to_byte;
use super::encoding::PixelFormat;
use crate::allocation;
use crate::context::{Context, Error, RenderMode, allow};
use crate::pipeline::Rect;

gl_enum! {
    /// What `glAccum` does with its value.
    pub enum AccumOperation: "GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT or GL_ADD" {
        Accumulate = ACCUM,
        Load = LOAD,
        Return = RETURN,
        Multiply = MULT,
        Add = ADD,
    }
}

#[derive(Debug, Default)]
pub(crate) struct Accumulation {
    /// What `GL_ACCUM_BUFFER_BIT` saves.
    pub clear_value: [f32; 4],
    /// Made at the first use, and anew when the window's size has changed.
    pixels: Vec<[f32; 4]>,
    size: [u32; 2],
}

impl Accumulation {
    fn fit(&mut self, size: [u32; 2]) -> Result<(), Error> {
        if self.size != size {
            (self.size, self.pixels) = Default::default();
            (self.size, self.pixels) = (size, allocation::zeroed(Rect::of_size(size).area())?);
        }
        Ok(())
    }

    fn rows(&mut self, area: Rect) -> impl Iterator<Item = &mut [[f32; 4]]> {
        let rows = self.pixels.chunks_exact_mut(self.size[0] as usize);
        let rows = rows.skip(area.y as usize).take(area.height as usize);
        rows.map(move |row| &mut row[area.x as usize..][..area.width as usize])
    }

    /// Visits each component in an area together with that of `colors`.
    fn zip(&mut self, area: Rect, colors: &mut [[u8; 4]], visit: impl Fn(&mut f32, &mut u8)) {
        for (sums, colors) in self.rows(area).zip(colors.chunks_mut(area.width as usize)) {
            let pairs = sums.as_flattened_mut().iter_mut().zip(colors.as_flattened_mut());
            pairs.for_each(|(sum, component)| visit(sum, component));
        }
    }
}

impl Context {
    /// Sets the value that clearing gives the accumulation buffer, clamped to -1 to 1.
    pub fn clear_accum(&mut self, color: [f32; 4]) -> Result<(), Error> {
        listed!(self.clear_accum(color));
        self.accumulation.clear_value = color.map(|component| component.clamp(-1.0, 1.0));
        Ok(())
    }

    /// Works on the accumulation buffer, within the scissor box.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] if the window has none, or is in colour-index mode.
    pub fn accum(&mut self, operation: AccumOperation, value: f32) -> Result<(), Error> {
        listed!(self.accum(operation, value));
        allow(self.buffers().accumulation, "the window has no accumulation buffer (GLUT_ACCUM)")?;
        allow(!self.buffers().indexed, "colour indices cannot be accumulated")?;
        if matches!(operation, AccumOperation::Accumulate | AccumOperation::Load) {
            self.check_readable(PixelFormat::Rgba)?;
        }
        let Some(area) =
            self.accumulation_area().filter(|_| self.render_mode == RenderMode::Render)
        else {
            return Ok(());
        };
        self.accumulation.fit(self.size())?;
        let weight = value / 255.0;
        match operation {
            AccumOperation::Accumulate => {
                let colors = &mut self.stored_colors(area)?;
                self.accumulation.zip(area, colors, |sum, c| *sum += f32::from(*c) * weight);
            }
            AccumOperation::Load => {
                let colors = &mut self.stored_colors(area)?;
                self.accumulation.zip(area, colors, |sum, c| *sum = f32::from(*c) * weight);
            }
            AccumOperation::Return => {
                let mut colors = allocation::zeroed(area.area())?;
                self.accumulation.zip(area, &mut colors, |sum, c| *c = to_byte(*sum * value));
                self.return_accumulated(&colors, area);
            }
            AccumOperation::Multiply => self.change_accumulation(|sum| sum.map(|c| c * value)),
            AccumOperation::Add => self.change_accumulation(|sum| sum.map(|c| c + value)),
        }
        Ok(())
    }

    /// The part of `glClear` that `GL_ACCUM_BUFFER_BIT` asks for.
    pub(crate) fn clear_accumulation(&mut self) -> Result<(), Error> {
        if self.buffers().accumulation {
            self.accumulation.fit(self.size())?;
            let value = self.accumulation.clear_value;
            self.change_accumulation(|_| value);
        }
        Ok(())
    }

    fn change_accumulation(&mut self, change: impl Fn([f32; 4]) -> [f32; 4]) {
        if let Some(area) = self.accumulation_area() {
            self.accumulation.rows(area).flatten().for_each(|sum| *sum = change(*sum));
        }
    }

    fn accumulation_area(&self) -> Option<Rect> {
        let (window, scissor) = (Rect::of_size(self.size()), self.pipeline.scissor);
        window.intersection(if scissor.enabled { scissor.rect } else { window })
    }
}
