//! Drawing bitmaps, as quads that read the atlas.

use std::rc::Rc;

use super::list_compiler::RC_BYTES;
use super::{Context, Error};
use crate::geometry::{Bitmap, Coverage, Format, Space};
use crate::gl;

/// Keeps a position that is a rounding error short of a pixel's edge on that pixel.
const NUDGE: f32 = 0.0001;

impl Context {
    /// Draws a bitmap with its point `origin` at the raster position, then moves that position.
    pub(crate) fn bitmap(
        &mut self,
        bitmap: &Rc<Bitmap>,
        origin: [f32; 2],
        advance: [f32; 2],
    ) -> Result<(), Error> {
        let [width, height] = bitmap.size();
        if self.is_recording() {
            let bitmap = Rc::clone(bitmap);
            return self.record(
                width as usize * height as usize + size_of::<Bitmap>() + 2 * RC_BYTES,
                move |context| context.bitmap(&bitmap, origin, advance),
            );
        }
        self.outside_begin_end()?;
        if self.draws_at_raster_position(gl::BITMAP_TOKEN) && width > 0 && height > 0 {
            let corner =
                [0, 1].map(|axis| (self.raster.window[axis] + NUDGE - origin[axis]).floor());
            if bitmap.fits_an_atlas() {
                self.push_bitmap(bitmap, corner);
            } else {
                for ([x, y], tile) in bitmap.tiles() {
                    self.push_bitmap(&tile, [corner[0] + x as f32, corner[1] + y as f32]);
                }
            }
        }
        if self.raster.valid {
            self.raster.window[0] += advance[0];
            self.raster.window[1] += advance[1];
        }
        Ok(())
    }

    fn push_bitmap(&mut self, bitmap: &Bitmap, corner: [f32; 2]) {
        self.make_room(Format::new(&self.pipeline, Space::Window, Coverage::Bitmap), 4);
        let place = self.batch.atlas.place(bitmap).or_else(|| {
            self.submit();
            self.batch.atlas.clear();
            self.batch.atlas.place(bitmap)
        });
        if let Some(place) = place {
            let [texel, size] = [place, bitmap.size()].map(|pair| pair.map(|value| value as f32));
            self.batch.push_window_quad(&self.raster, [corner, size], [texel, size]);
        }
    }
}
