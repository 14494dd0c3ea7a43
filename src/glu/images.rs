//! Scaling images, and building a texture's mipmaps from one image.

use crate::allocation;
use crate::context::pixels::{ClientBuffer, ClientImage, PixelLayout};
use crate::context::{Context, Encoding, Error, ImageShape, ImageTarget, InternalFormat, require};

/// The levels that `gluBuild2DMipmapLevels` and its like load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MipmapLevels {
    /// The level that the given image stands for.
    pub given: i32,
    /// The first level to load.
    pub base: i32,
    /// The last one.
    pub max: i32,
}

impl Context {
    /// `gluScaleImage`: resizes an image with a box filter, under the settings of `pixel_store`.
    /// As in GLU, an enlarged image's edges blend with the opposite ones.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative size or a slice that is too short, and
    /// [`Error::OutOfMemory`] for an image of more than 2²⁶ pixels.
    pub fn scale_image(
        &self,
        (from_size, from_encoding, from): ([i32; 2], Encoding, &[u8]),
        (to_size, to_encoding, to): ([i32; 2], Encoding, &mut [u8]),
    ) -> Result<(), Error> {
        if from_size.contains(&0) || to_size.contains(&0) {
            return Ok(());
        }
        require(from_encoding.format == to_encoding.format, "both images must have one format")?;
        let [from_size, to_size] = [from_size, to_size].map(|[width, height]| [width, height, 1]);
        let image =
            ClientImage::new(from, from_size, from_encoding, self.unpack_layout(ImageTarget::D2))?;
        let mut buffer =
            ClientBuffer::new(to, to_size, to_encoding, self.pack_layout(ImageTarget::D2))?;
        require_scalable(to_size.map(|side| side as usize))?;
        let scaled = Samples::of(&image)?
            .scaled(to_size.map(|side| side as usize), Footprint::AtLeastAPixel)?;
        buffer.write_components(&scaled.values);
        Ok(())
    }

    /// `gluBuild2DMipmaps` and its like: gives the bound texture an image and its mipmaps. The
    /// image is first scaled to the nearest powers of two that a texture can have. With `levels`,
    /// only those are loaded.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for an empty image or levels out of order, and as
    /// [`Self::scale_image`]. The errors of [`Self::tex_image`] wait for [`Self::take_error`].
    pub fn build_mipmaps(
        &mut self,
        target: ImageTarget,
        format: InternalFormat,
        (size, encoding, bytes): ([i32; 3], Encoding, &[u8]),
        levels: Option<MipmapLevels>,
    ) -> Result<(), Error> {
        encoding.check()?;
        if encoding.format.has_stencil() {
            return Err(Error::InvalidEnum("a texture does not hold stencil indices"));
        }
        require(size.iter().all(|&side| side > 0), "the image must not be empty")?;
        let image = ClientImage::new(bytes, size, encoding, self.unpack_layout(target))?;
        let mut size = image.size().map(nearest_power_of_two);
        while longest(size) > target.largest_side(self.limits()) as usize {
            size = halved(size);
        }
        let halvings = longest(size).ilog2() as i32;
        let MipmapLevels { given, base, max } =
            levels.unwrap_or(MipmapLevels { given: 0, base: 0, max: halvings });
        require(
            base >= 0 && given <= base && base <= max && max <= given.saturating_add(halvings),
            "the levels must rise from the given one, and end at 1 x 1 or before",
        )?;

        let is_flat = target.texture().dimensions() == 2;
        let first = if is_flat { Footprint::Exact } else { Footprint::AtLeastAPixel };
        let mut samples = Samples::of(&image)?.scaled(size, first)?;
        for level in given..=max {
            if level >= base {
                let shape =
                    ImageShape { format, size: samples.size.map(|side| side as i32), border: 0 };
                let encoded;
                let image = if samples.size == image.size() {
                    image.borrowed()
                } else {
                    encoded = samples.encoded(encoding)?;
                    ClientImage::new(&encoded, shape.size, encoding, PixelLayout::TIGHT)?
                };
                if let Err(error) = self.tex_image_from(target, level, shape, &image) {
                    self.report(error);
                    break;
                }
            }
            let size = halved(samples.size);
            samples = samples.scaled(size, Footprint::Exact)?;
        }
        Ok(())
    }
}

fn require_scalable(size: [usize; 3]) -> Result<(), Error> {
    match size.iter().product::<usize>() <= 1 << 26 {
        true => Ok(()),
        false => Err(Error::OutOfMemory("an image to scale may have 67,108,864 pixels")),
    }
}

/// Halfway between two, the larger.
fn nearest_power_of_two(side: usize) -> usize {
    let below = 1 << side.ilog2();
    if 2 * side >= 3 * below { 2 * below } else { below }
}

fn longest([width, height, depth]: [usize; 3]) -> usize {
    width.max(height).max(depth)
}

fn halved(size: [usize; 3]) -> [usize; 3] {
    size.map(|side| (side / 2).max(1))
}

/// How much of the old image a new pixel is the mean of.
#[derive(Clone, Copy)]
enum Footprint {
    /// What it covers, so that an enlarged image is blocky.
    Exact,
    /// That, or one old pixel's worth around its centre, wrapping at the edges.
    AtLeastAPixel,
}

impl Footprint {
    /// The old pixels along one axis that make up new pixel `index`, each with its weight.
    fn taps(self, from: usize, to: usize, index: usize) -> impl Iterator<Item = (usize, f32)> {
        let ratio = from as f64 / to as f64;
        let width = match self {
            Self::Exact => ratio,
            Self::AtLeastAPixel => ratio.max(1.0),
        };
        let low = (index as f64 + 0.5) * ratio - width / 2.0;
        (low.floor() as i64..(low + width).ceil() as i64).map(move |old| {
            let covered = (low + width).min(old as f64 + 1.0) - low.max(old as f64);
            (old.rem_euclid(from as i64) as usize, (covered / width) as f32)
        })
    }
}

/// An image's components, in tight rows.
struct Samples {
    size: [usize; 3],
    components: usize,
    values: Vec<f32>,
}

impl Samples {
    fn of(image: &ClientImage) -> Result<Self, Error> {
        require_scalable(image.size())?;
        Ok(Self {
            size: image.size(),
            components: image.format().components(),
            values: image.components()?,
        })
    }

    fn encoded(&self, encoding: Encoding) -> Result<Vec<u8>, Error> {
        let size = self.size.map(|side| side as i32);
        let mut bytes = allocation::zeroed(PixelLayout::TIGHT.place(size, encoding)?.length)?;
        ClientBuffer::new(&mut bytes, size, encoding, PixelLayout::TIGHT)?
            .write_components(&self.values);
        Ok(bytes)
    }

    fn scaled(self, size: [usize; 3], footprint: Footprint) -> Result<Self, Error> {
        // Shrinking comes first, so that nothing in between is larger than both ends.
        let mut axes = [2, 1, 0];
        axes.sort_by_key(|&axis| size[axis] > self.size[axis]);
        axes.into_iter()
            .try_fold(self, |samples, axis| samples.scaled_along(axis, size[axis], footprint))
    }

    fn scaled_along(mut self, axis: usize, to: usize, footprint: Footprint) -> Result<Self, Error> {
        let from = std::mem::replace(&mut self.size[axis], to);
        if from == to {
            return Ok(self);
        }
        let run = self.components * self.size[..axis].iter().product::<usize>();
        let mut values = allocation::zeroed::<f32>(self.values.len() / from * to)?;
        let taps = (0..to).flat_map(|new| {
            footprint.taps(from, to, new).map(move |(old, weight)| (new, old, weight))
        });
        let taps = allocation::try_collect(taps.map(Ok))?;
        for (sums, olds) in
            values.chunks_exact_mut(run * to).zip(self.values.chunks_exact(run * from))
        {
            for &(new, old, weight) in &taps {
                for (sum, value) in sums[new * run..][..run].iter_mut().zip(&olds[old * run..]) {
                    *sum += value * weight;
                }
            }
        }
        Ok(Self { values, ..self })
    }
}
