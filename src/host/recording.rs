//! `FIXEDGL_RECORD`: the frames as an animated GIF.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::time::Duration;

use crate::image::Image;

pub struct Recording {
    path: PathBuf,
    /// Made for the first frame, whose size all frames get.
    file: Option<(gif::Encoder<BufWriter<File>>, [u16; 2])>,
    /// A frame is written once the next has told how long it lasted.
    latest: Option<(Image, Duration)>,
}

impl Recording {
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None, latest: None }
    }

    pub fn add(&mut self, picture: Image, time: Duration) -> Result<(), String> {
        let Some((before, since)) = self.latest.replace((picture, time)) else { return Ok(()) };
        let hundredths = (time.as_millis() / 10).saturating_sub(since.as_millis() / 10);
        self.write(&before, hundredths).map_err(|cause| self.describe(&*cause))
    }

    pub fn finish(mut self) -> Result<(), String> {
        self.close().map_err(|cause| self.describe(&*cause))
    }

    fn describe(&self, cause: &dyn Error) -> String {
        format!("cannot write the GIF file {}: {cause}", self.path.display())
    }

    fn close(&mut self) -> Result<(), Box<dyn Error>> {
        if let Some((last, _)) = self.latest.take() {
            self.write(&last, 0)?;
        }
        if let Some((encoder, _)) = self.file.take() {
            encoder.into_inner()?.flush()?;
        }
        Ok(())
    }

    fn write(&mut self, picture: &Image, hundredths: u128) -> Result<(), Box<dyn Error>> {
        const QUANTISER_SPEED: i32 = 20;
        let (encoder, [width, height]) = match &mut self.file {
            Some(file) => file,
            None => {
                let (width, height) = (picture.width().try_into()?, picture.height().try_into()?);
                let file = BufWriter::new(File::create(&self.path)?);
                let mut encoder = gif::Encoder::new(file, width, height, &[])?;
                encoder.set_repeat(gif::Repeat::Infinite)?;
                self.file.insert((encoder, [width, height]))
            }
        };
        // From the top down. After a resize, the picture is cut or padded at the right and bottom.
        let pixel = |x, row| picture.get(x, picture.height().checked_sub(row + 1)?);
        let row =
            |row| (0..u32::from(*width)).flat_map(move |x| pixel(x, row).unwrap_or([0, 0, 0, 255]));
        let mut bytes: Vec<u8> = (0..u32::from(*height)).flat_map(row).collect();
        let mut frame = gif::Frame::from_rgba_speed(*width, *height, &mut bytes, QUANTISER_SPEED);
        // Browsers show a frame of less than two hundredths for ten.
        frame.delay = hundredths.clamp(2, u16::MAX.into()) as u16;
        Ok(encoder.write_frame(&frame)?)
    }
}
