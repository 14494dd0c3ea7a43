//! Pictures, and how two of them differ.

#[cfg(any(feature = "window", feature = "images"))]
mod load;
#[cfg(any(feature = "window", feature = "images"))]
mod png;

use std::fmt;
use std::path::PathBuf;

/// A picture of RGBA pixels. As in GL, (0, 0) is the bottom left corner.
///
/// ```
/// use fixedgl::Image;
///
/// let grey = Image::from_fn(4, 4, |_, _| [128, 128, 128, 255]);
/// let ramp = Image::from_fn(4, 4, |x, _| [128 + x as u8, 128, 128, 255]);
/// assert!(grey.compare(&ramp, 3).matches());
/// assert_eq!(grey.compare(&ramp, 2).differing_pixels(), 4);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 4]>,
}

/// Why a picture could not be made, read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The number of pixels is not the width times the height.
    #[error("{pixels} pixels do not make a picture of {width} x {height}")]
    Size {
        /// The width that was asked for.
        width: u32,
        /// The height that was asked for.
        height: u32,
        /// How many pixels were given.
        pixels: usize,
    },
    /// The file could not be read, or is no picture in a known format.
    #[error("cannot read the picture {}: {cause}", path.display())]
    Load {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: std::io::Error,
    },
    /// The file could not be written.
    #[error("cannot write the PNG file {}: {cause}", path.display())]
    Save {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: std::io::Error,
    },
}

impl Image {
    /// A picture from pixels in `glReadPixels`'s order: the bottom row first.
    ///
    /// # Errors
    /// [`ImageError::Size`] unless there are `width` × `height` pixels.
    pub fn new(width: u32, height: u32, pixels: Vec<[u8; 4]>) -> Result<Self, ImageError> {
        if pixels.len() as u64 != u64::from(width) * u64::from(height) {
            return Err(ImageError::Size { width, height, pixels: pixels.len() });
        }
        Ok(Self { width, height, pixels })
    }

    /// The picture whose pixel at (x, y) is `pixel(x, y)`.
    pub fn from_fn(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> [u8; 4]) -> Self {
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        Self { width, height, pixels: places.map(|(x, y)| pixel(x, y)).collect() }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// All pixels, the bottom row first.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }

    /// The bytes for `GL_RGB` and `GL_UNSIGNED_BYTE`, the bottom row first.
    ///
    /// Rows are not padded, so a width that is no multiple of 4 needs
    /// `glPixelStorei(GL_UNPACK_ALIGNMENT, 1)`.
    pub fn to_rgb(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect()
    }

    /// The bytes for `GL_RGBA` and `GL_UNSIGNED_BYTE`, the bottom row first.
    pub fn to_rgba(&self) -> Vec<u8> {
        self.pixels.as_flattened().to_vec()
    }

    /// This picture upside down. Its bytes have the top row first, as stb_image and SOIL give them.
    #[must_use]
    pub fn flipped(&self) -> Self {
        Self::from_fn(self.width, self.height, |x, y| self.pixel(x, self.height - 1 - y))
    }

    /// The pixel at window coordinates (x, y), or `None` outside the picture.
    pub fn get(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        (x < self.width && y < self.height)
            .then(|| self.pixels[y as usize * self.width as usize + x as usize])
    }

    /// The pixel at window coordinates (x, y).
    ///
    /// # Panics
    /// Outside the picture, as an index does; [`Image::get`] does not.
    #[track_caller]
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        let Some(pixel) = self.get(x, y) else { panic!("({x}, {y}) is outside {self:?}") };
        pixel
    }

    /// This picture with `right` beside it, their bottom edges in line, on grey.
    #[must_use]
    pub fn beside(&self, right: &Self) -> Self {
        const GAP: u32 = 4;
        let start = self.width.saturating_add(GAP);
        Self::from_fn(start.saturating_add(right.width), self.height.max(right.height), |x, y| {
            let pixel = x.checked_sub(start).map_or_else(|| self.get(x, y), |x| right.get(x, y));
            pixel.unwrap_or([128, 128, 128, 255])
        })
    }

    /// Finds the pixels in which a channel, alpha included, differs by more than `tolerance`.
    ///
    /// If the sizes differ, so does every pixel that only one of the pictures has.
    pub fn compare(&self, other: &Self, tolerance: u8) -> ImageDifference {
        let sizes = [self, other].map(|image| [image.width, image.height]);
        let (mut differing, mut largest, mut first) = (0, 0, None);
        let (width, height) = (self.width.max(other.width), self.height.max(other.height));
        let picture = Self::from_fn(width, height, |x, y| {
            let (ours, theirs) = (self.get(x, y), other.get(x, y));
            let distance = match (ours, theirs) {
                (Some(a), Some(b)) => (0..4).map(|i| a[i].abs_diff(b[i])).fold(0, u8::max),
                (None, None) => 0,
                _ => u8::MAX,
            };
            largest = largest.max(distance);
            if distance <= tolerance && ours.is_some() == theirs.is_some() {
                return faded(ours.unwrap_or_default());
            }
            differing += 1;
            first.get_or_insert([x, y]);
            [255, 0, 0, 255]
        });
        ImageDifference { sizes, tolerance, differing, largest, first, picture }
    }
}

/// A dim grey, against which red stands out.
fn faded([red, green, blue, _]: [u8; 4]) -> [u8; 4] {
    let grey = red / 8 + green / 4 + blue / 16;
    [grey, grey, grey, 255]
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({} x {})", self.width, self.height)
    }
}

/// What [`Image::compare`] found. It prints as one sentence.
#[derive(Clone, Debug)]
pub struct ImageDifference {
    sizes: [[u32; 2]; 2],
    tolerance: u8,
    differing: usize,
    largest: u8,
    first: Option<[u32; 2]>,
    picture: Image,
}

impl ImageDifference {
    /// Whether the sizes are equal and every pixel is within the tolerance.
    pub fn matches(&self) -> bool {
        self.differing == 0 && self.sizes[0] == self.sizes[1]
    }

    /// How many pixels are beyond the tolerance.
    pub fn differing_pixels(&self) -> usize {
        self.differing
    }

    /// The part of all pixels that is beyond the tolerance, from 0 to 1.
    pub fn differing_fraction(&self) -> f64 {
        self.differing as f64 / self.picture.pixels.len().max(1) as f64
    }

    /// The largest difference in any channel of any pixel.
    pub fn largest(&self) -> u8 {
        self.largest
    }

    /// The first picture in dim grey, with the differing pixels in red.
    pub fn picture(&self) -> &Image {
        &self.picture
    }
}

impl fmt::Display for ImageDifference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sizes: [a, b], tolerance, differing, largest, .. } = self;
        if a != b {
            return write!(f, "the sizes differ: {} x {} and {} x {}", a[0], a[1], b[0], b[1]);
        }
        let Some([x, y]) = self.first else {
            return write!(f, "no pixel differs by more than {tolerance}");
        };
        let all = self.picture.pixels.len();
        write!(f, "{differing} of {all} pixels differ by more than {tolerance}, ")?;
        write!(f, "at most by {largest}; the first is ({x}, {y}) from the bottom left")
    }
}
