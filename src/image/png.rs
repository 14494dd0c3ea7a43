//! Pictures in PNG files.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use png::{BitDepth, ColorType, Transformations};

use super::load::check_size;
use super::{Image, ImageError};

impl Image {
    /// Writes a PNG file, with an alpha channel only if some pixel is not opaque.
    ///
    /// # Errors
    /// [`ImageError::Save`] if the file cannot be written, or the picture has no pixels.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), ImageError> {
        let path = path.as_ref();
        encode(self)
            .and_then(|bytes| std::fs::write(path, bytes))
            .map_err(|cause| ImageError::Save { path: path.to_owned(), cause })
    }
}

pub(super) fn decode(file: BufReader<File>) -> io::Result<(Image, u8)> {
    let mut decoder = png::Decoder::new(file);
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let (width, height) = reader.info().size();
    check_size(width, height)?;
    let length = reader.output_buffer_size().ok_or(io::ErrorKind::OutOfMemory)?;
    let mut bytes = vec![0; length];
    let frame = reader.next_frame(&mut bytes)?;
    let rows = bytes[..frame.buffer_size()].chunks_exact(frame.line_size).rev();
    let samples = rows.flat_map(|row| row.chunks_exact(frame.color_type.samples()));
    let pixels = samples.map(|pixel| match *pixel {
        [grey] => [grey, grey, grey, 255],
        [grey, alpha] => [grey, grey, grey, alpha],
        [red, green, blue] => [red, green, blue, 255],
        _ => [pixel[0], pixel[1], pixel[2], pixel[3]],
    });
    let image =
        Image::new(frame.width, frame.height, pixels.collect()).map_err(io::Error::other)?;
    Ok((image, frame.color_type.samples() as u8))
}

fn encode(image: &Image) -> io::Result<Vec<u8>> {
    if image.pixels().is_empty() {
        return Err(io::Error::other("the picture has no pixels"));
    }
    let opaque = image.pixels().iter().all(|pixel| pixel[3] == 255);
    let color = if opaque { ColorType::Rgb } else { ColorType::Rgba };
    let mut samples = Vec::with_capacity(image.pixels().len() * color.samples());
    for pixel in image.pixels().chunks_exact(image.width() as usize).rev().flatten() {
        samples.extend_from_slice(&pixel[..color.samples()]);
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(color);
    encoder.set_depth(BitDepth::Eight);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&samples)?;
    writer.finish()?;
    Ok(bytes)
}
