//! Making the smaller levels of a texture from its base level.

use glam::Vec4;

use super::compressed::compress;
use super::format::InternalFormat;
use super::image::Slot;
use super::srgb;
use crate::allocation;
use crate::context::{Context, Error, allow};
use crate::pipeline::{Region, Texels, TextureImage, TextureTarget};

impl Context {
    /// Replaces the levels above the bound texture's base level with ever smaller copies of it.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] for a cube map whose faces are missing or differ.
    pub fn generate_mipmap(&mut self, target: TextureTarget) -> Result<(), Error> {
        self.outside_begin_end()?;
        if target == TextureTarget::Rectangle {
            return Err(Error::InvalidEnum("a rectangle texture has no mipmaps"));
        }
        let texture = self.bound_texture(target);
        allow(
            target != TextureTarget::CubeMap || texture.base_image().is_ok(),
            "the cube map needs six faces of one size and format",
        )?;
        let level = texture.sampler.base_level as usize;
        (0..texture.faces.len()).try_for_each(|face| self.generate(Slot { target, face, level }))
    }

    /// Does what `GL_GENERATE_MIPMAP` asks for once an image has changed.
    pub(super) fn image_changed(&mut self, slot: Slot) -> Result<(), Error> {
        let sampler = self.bound_texture(slot.target).sampler;
        match sampler.generate_mipmap && slot.level == sampler.base_level as usize {
            true => self.generate(slot),
            false => Ok(()),
        }
    }

    fn generate(&mut self, mut slot: Slot) -> Result<(), Error> {
        let last = self.bound_texture(slot.target).sampler.max_level as usize;
        while let Some(image) = self.image_in(slot)
            && slot.target != TextureTarget::Rectangle
            && slot.level < last
            && image.size != [1; 3]
            && !image.size.contains(&0)
        {
            let smaller = halve(image)?;
            slot.level += 1;
            self.check_room(smaller.bytes(), self.image_in(slot).map_or(0, TextureImage::bytes))?;
            self.put_image(slot, smaller);
        }
        Ok(())
    }
}

/// Two neighbours along an axis of the larger image, and the weight of the second.
#[derive(Clone, Copy)]
struct Tap(usize, usize, f32);

/// Samples linearly at the centre of each new texel: the mean of two, where a side is even.
fn taps(from: u32, to: u32, border: u32) -> Vec<Tap> {
    let [from, to, border] = [from, to, border].map(|length| length as usize);
    let inside = (0..to).map(|index| {
        let centre = (index as f64 + 0.5) * from as f64 / to as f64 - 0.5;
        let first = centre as usize;
        Tap(border + first, border + (first + 1).min(from - 1), centre.fract() as f32)
    });
    let edge = |index| (border == 1).then_some(Tap(index, index, 0.0));
    edge(0).into_iter().chain(inside).chain(edge(from + 1)).collect()
}

fn halve(image: &TextureImage) -> Result<TextureImage, Error> {
    let size = image.size_above(1);
    let taps = [0, 1, 2].map(|axis| taps(image.size[axis], size[axis], image.border[axis]));
    let stored = image.stored_size();
    let texels = match &image.texels {
        Texels::Color(colors) if image.is_srgb() => {
            Texels::Color(resample(colors, stored, &taps, srgb::to_linear, srgb::from_linear)?)
        }
        Texels::Color(colors) => Texels::Color(resample(
            colors,
            stored,
            &taps,
            |color| Vec4::from(color.map(f32::from)),
            |mean| (mean + 0.5).to_array().map(|component| component as u8),
        )?),
        Texels::Depth(depths) => {
            Texels::Depth(resample(depths, stored, &taps, Vec4::splat, |mean| mean.x)?)
        }
    };
    let format = InternalFormat(image.internal_format);
    let mut smaller = format.image(image.format, [size, image.border], texels)?;
    compress(&mut smaller, Region { origin: [0; 3], size });
    Ok(smaller)
}

fn resample<T: Copy>(
    texels: &[T],
    [width, height, _]: [u32; 3],
    [columns, rows, slices]: &[Vec<Tap>; 3],
    load: impl Fn(T) -> Vec4,
    store: impl Fn(Vec4) -> T,
) -> Result<Vec<T>, Error> {
    let row = |y: usize, z: usize| &texels[(z * height as usize + y) * width as usize..];
    let along = |row: &[T], Tap(x0, x1, weight)| load(row[x0]).lerp(load(row[x1]), weight);
    let mut smaller = allocation::with_capacity(columns.len() * rows.len() * slices.len())?;
    for &Tap(z0, z1, z_weight) in slices {
        for &Tap(y0, y1, y_weight) in rows {
            let within = |z, x| along(row(y0, z), x).lerp(along(row(y1, z), x), y_weight);
            smaller.extend(columns.iter().map(|&x| match z0 == z1 {
                true => store(within(z0, x)),
                false => store(within(z0, x).lerp(within(z1, x), z_weight)),
            }));
        }
    }
    Ok(smaller)
}
