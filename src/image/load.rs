//! Reads a picture from a file, whose first bytes tell its format. Suffixes are often wrong.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::Path;

use super::{Image, ImageError, png};

/// A header may claim any size, and must not make us run out of memory.
const MOST_PIXELS: u64 = 16384 * 16384;

#[derive(Clone, Copy)]
enum Format {
    Bmp,
    Jpeg,
    Pnm,
    Tga,
}

impl Image {
    /// Reads a PNG file, and with the feature `images` also BMP, JPEG, PNM and TGA.
    ///
    /// The format is told from the content. Whichever row the file has first, the picture has its
    /// bottom row first, as `glTexImage2D` expects.
    ///
    /// # Errors
    /// [`ImageError::Load`] if the file cannot be read, is damaged or of another format, or has more
    /// pixels than 16384 × 16384.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ImageError> {
        Self::load_with_channels(path.as_ref()).map(|(image, _)| image)
    }

    /// Also gives how many channels the file has.
    pub(crate) fn load_with_channels(path: &Path) -> Result<(Self, u8), ImageError> {
        decode(path).map_err(|cause| ImageError::Load { path: path.to_owned(), cause })
    }
}

fn decode(path: &Path) -> io::Result<(Image, u8)> {
    let (mut file, mut start) = (BufReader::new(File::open(path)?), Vec::new());
    file.by_ref().take(18).read_to_end(&mut start)?;
    file.rewind()?;
    let format = match start[..] {
        [] => return Err(invalid("the file is empty")),
        [0x89, b'P', b'N', b'G', ..] => return png::decode(file),
        [b'B', b'M', ..] => Format::Bmp,
        [0xff, 0xd8, 0xff, ..] => Format::Jpeg,
        [b'P', b'1'..=b'7', ..] => Format::Pnm,
        // TGA has no signature. These are the kinds of colour map and of image, and the depth.
        [_, 0 | 1, 1..=3 | 9..=11, .., 8 | 15 | 16 | 24 | 32, _] => Format::Tga,
        _ => return Err(invalid("its content is not PNG, BMP, JPEG, PNM or TGA")),
    };
    decode_other(file, format)
}

pub(super) fn check_size(width: u32, height: u32) -> io::Result<()> {
    match u64::from(width) * u64::from(height) {
        0 => Err(invalid("the picture has no pixels")),
        1..=MOST_PIXELS => Ok(()),
        _ => Err(invalid(format!("{width} x {height} pixels are too many"))),
    }
}

fn invalid(cause: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause.into())
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Bmp => "BMP",
            Self::Jpeg => "JPEG",
            Self::Pnm => "PNM",
            Self::Tga => "TGA",
        }
    }
}

#[cfg(feature = "images")]
fn decode_other(file: BufReader<File>, format: Format) -> io::Result<(Image, u8)> {
    use ::image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

    let explain = |error| match error {
        ::image::ImageError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            invalid(format!("the {} file ends before its last pixel", format.name()))
        }
        ::image::ImageError::IoError(error) => error,
        other => invalid(other.to_string()),
    };
    let theirs = match format {
        Format::Bmp => ImageFormat::Bmp,
        Format::Jpeg => ImageFormat::Jpeg,
        Format::Pnm => ImageFormat::Pnm,
        Format::Tga => ImageFormat::Tga,
    };
    let decoder = ImageReader::with_format(file, theirs).into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let channels = decoder.color_type().channel_count();
    let top_first = DynamicImage::from_decoder(decoder).map_err(explain)?.into_rgba8();
    let rows = top_first.as_chunks::<4>().0.chunks_exact(width as usize).rev();
    Ok((Image { width, height, pixels: rows.collect::<Vec<_>>().concat() }, channels))
}

#[cfg(not(feature = "images"))]
fn decode_other(_: BufReader<File>, format: Format) -> io::Result<(Image, u8)> {
    let cause = format!(
        "a {} file needs fixedgl's feature `images`: add `features = [\"images\"]` to the \
         dependency in Cargo.toml",
        format.name()
    );
    Err(io::Error::new(io::ErrorKind::Unsupported, cause))
}
