//! stb_image's loader, through which most coursework reads its textures.

use crate::image::{Image, ImageError};
use std::io::ErrorKind;
use std::sync::atomic::{AtomicBool, Ordering};

static FLIPS: AtomicBool = AtomicBool::new(false);

/// Whether [`stbi_load`] gives the bottom row first, as GL expects.
pub fn stbi_set_flip_vertically_on_load(flips: bool) {
    FLIPS.store(flips, Ordering::Relaxed);
}

/// The bytes of a picture that [`Image::load`] reads, with the top row first.
///
/// `channels` is set to the file's number: 1 for grey, 2 with alpha, 3 for RGB or 4 for RGBA. A pixel
/// of the result has `wanted` of them, or the file's if that is 0. Where C gets `NULL`, the result is
/// empty and nothing is set. A file that is there but cannot be read also gets a message.
#[track_caller]
pub fn stbi_load(
    path: &str,
    width: &mut i32,
    height: &mut i32,
    channels: &mut i32,
    wanted: i32,
) -> Vec<u8> {
    let (image, own) =
        match Image::load_with_channels(path.as_ref()) {
            Ok(loaded) if (0..=4).contains(&wanted) => loaded,
            Err(ImageError::Load { cause, .. }) if cause.kind() == ErrorKind::NotFound => {
                return Vec::new();
            }
            refused => {
                super::report(refused.map_or_else(
                    |it| it.to_string(),
                    |_| format!("no pixel has {wanted} channels"),
                ));
                return Vec::new();
            }
        };
    (*width, *height, *channels) = (image.width() as i32, image.height() as i32, own.into());
    let count = if wanted == 0 { own.into() } else { wanted as usize };
    let image = if FLIPS.load(Ordering::Relaxed) { image } else { image.flipped() };
    let samples = |&[red, green, blue, alpha]: &[u8; 4]| {
        // Rec. 601's weights, in 256ths.
        let grey = (77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8;
        let all = if count < 3 { [grey as u8, alpha, 0, 0] } else { [red, green, blue, alpha] };
        all.into_iter().take(count)
    };
    image.pixels().iter().flat_map(samples).collect()
}
