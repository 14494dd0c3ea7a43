//! The polygon stipple, which comes and goes as a bitmap of 32 by 32 pixels.

use super::encoding::Encoding;
use super::pack::ClientBuffer;
use super::unpack::ClientImage;
use crate::context::{Context, Error};

const SIZE: [i32; 3] = [32, 32, 1];

impl Context {
    /// Sets the pattern that `GL_POLYGON_STIPPLE` tiles the window with, bottom row first.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if `bytes` is too short: 128, unless `glPixelStore` says more.
    pub fn polygon_stipple(&mut self, bytes: &[u8]) -> Result<(), Error> {
        match ClientImage::new(bytes, SIZE, Encoding::BITMAP, self.pixel_store.unpack.flat()) {
            Ok(image) => self.set_stipple(std::array::from_fn(|row| {
                let mut bits = [0; 32];
                image.read_indices(row, &mut bits, |bit| bit);
                bits.into_iter().fold(0, |word, bit| word << 1 | bit)
            })),
            Err(error) => self.fail_when_run(error),
        }
    }

    fn set_stipple(&mut self, pattern: [u32; 32]) -> Result<(), Error> {
        listed!(self.set_stipple(pattern));
        self.set(|p| &mut p.polygons.stipple_pattern, pattern);
        Ok(())
    }

    /// Copies the polygon stipple into `bytes`.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if `bytes` is too short.
    pub fn get_polygon_stipple(&self, bytes: &mut [u8]) -> Result<(), Error> {
        self.outside_begin_end()?;
        let rows = self.pipeline.polygons.stipple_pattern.iter();
        let bits: Vec<u32> =
            rows.flat_map(|row| (0..32).rev().map(move |bit| row >> bit & 1)).collect();
        ClientBuffer::new(bytes, SIZE, Encoding::BITMAP, self.pixel_store.pack.flat())?
            .write_indices(&bits, |bit| bit);
        Ok(())
    }
}
