//! The sRGB and S3TC formats, and the anisotropy as state.

use super::*;

const DXT1: GLenum = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
const DXT1_ALPHA: GLenum = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
const DXT3: GLenum = GL_COMPRESSED_RGBA_S3TC_DXT3_EXT;
const DXT5: GLenum = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;

fn load_as(format: GLenum, [width, height]: [usize; 2], texels: &[[u8; 4]]) {
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

/// The first row of a block.
fn decoded(format: GLenum, block: &[u8]) -> Vec<[u8; 4]> {
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 1, 0, block.len(), block);
    texels(0)
}

#[test]
fn blocks_decode_by_the_order_of_their_ends() {
    // The first row has the indices 0 to 3.
    let (falling, rising) = ([0, 0xF8, 0x1F, 0, 0xE4, 0, 0, 0], [0, 0, 0, 0x10, 0xE4, 0, 0, 0]);
    assert_eq!(decoded(DXT1, &falling), [RED, BLUE, [170, 0, 85, 255], [85, 0, 170, 255]]);
    assert_eq!(decoded(DXT1, &rising), [BLACK, [16, 0, 0, 255], [8, 0, 0, 255], BLACK]);
    assert_eq!(decoded(DXT1_ALPHA, &rising)[3], [0; 4]);

    let dxt3 = decoded(DXT3, &[[0x10, 0xF8, 0, 0, 0, 0, 0, 0], rising].concat());
    assert_eq!(dxt3, [[0; 4], [16, 0, 0, 17], [5, 0, 0, 136], [11, 0, 0, 255]]);
    // The first row has the alpha indices 1, 2, 6 and 7.
    let alphas = |[first, second]: [u8; 2]| {
        let block = [[first, second, 0b1001_0001, 0b1111, 0, 0, 0, 0], falling].concat();
        Vec::from_iter(decoded(DXT5, &block).iter().map(|texel| texel[3]))
    };
    assert_eq!([alphas([70, 0]), alphas([0, 50])], [[0, 60, 20, 10], [50, 10, 0, 255]]);
}

#[test]
fn any_two_colours_of_16_bits_survive_compression() {
    let color =
        |n: usize| [[0, 132, 255][n % 3], [0, 130, 255][n / 3 % 3], [0, 132, 255][n / 9], 255];
    let pair = |x: usize, y: usize| color(if (x + y).is_multiple_of(2) { x / 4 } else { y / 4 });
    let checks = Vec::from_iter((0..107 * 106).map(|i| pair(i % 107, i / 107)));
    for format in [DXT1, DXT1_ALPHA, DXT3, DXT5] {
        load_as(format, [107, 106], &checks);
        assert!(texels(0) == checks, "{format:?}");
    }
}

#[test]
fn a_ramp_is_compressed_to_within_its_steps_and_reloads_the_same() {
    let ramp = Vec::from_iter((0..64_u8).map(|i| [4 * i, 255 - 4 * i, 90, 3 * i]));
    // Half a step of 5 bits, and of the alpha's 4 bits or its ramp.
    for (format, alpha_error) in [(DXT3, 8), (DXT5, 1)] {
        load_as(format, [64, 1], &ramp);
        let found = texels(0);
        for (found, given) in found.iter().zip(&ramp) {
            let is_near = |i: usize| found[i].abs_diff(given[i]) <= [4, 4, 4, alpha_error][i];
            assert!((0..4).all(is_near), "{found:?} {given:?}");
        }
        let mut blocks = [0_u8; 256];
        assert_eq!(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 256);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, &mut blocks);
        glCompressedTexImage2D(GL_TEXTURE_2D, 1, format, 64, 1, 0, 256, &blocks);
        assert_eq!(texels(1), found);
    }
}

#[test]
fn dxt1_makes_holes_below_half_of_alpha_and_so_do_its_mipmaps() {
    load_as(DXT1_ALPHA, [2, 2], &[[255, 0, 0, 128], [0, 255, 0, 127], [0; 4], [9; 4]]);
    assert_eq!(texels(0), [RED, [0; 4], [0; 4], [0; 4]]);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_eq!(texels(1), [[0; 4]]);
    assert_eq!(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 8);
}

#[test]
fn blocks_that_are_too_short_change_nothing() {
    load_as(DXT1, [2, 1], &[RED, GREEN]);
    let calls: [fn(); 4] = [
        || glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 2, 1, 0, 8, &[0_u8; 7]),
        || glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, DXT1, 8, &[0_u8; 7]),
        || glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, DXT1, 8, NULL),
        || glGetCompressedTexImage(GL_TEXTURE_2D, 0, &mut [0_u8; 7]),
    ];
    for call in calls {
        call();
        assert_eq!((glGetError(), texels(0)), (GL_INVALID_VALUE, vec![RED, GREEN]));
    }
}

#[test]
fn srgb_comes_back_encoded_and_its_mipmaps_are_means_of_light() {
    let given = [[0, 7, 200, 0], [255, 7, 200, 200]];
    load_as(GL_COMPRESSED_SRGB_ALPHA, [2, 1], &given);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_eq!((texels(0), texels(1)), (given.to_vec(), vec![[188, 7, 200, 100]]));
}

#[test]
fn the_anisotropy_is_kept_with_its_texture_and_on_the_attribute_stack() {
    let (name, mut ratio) = (GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.0);
    glTexParameterf(GL_TEXTURE_2D, name, 2.5);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, name, 8);
    glPopAttrib();
    assert_eq!(glGetError(), GL_NO_ERROR);
    for bad in [0.9, f32::NAN] {
        glTexParameterf(GL_TEXTURE_2D, name, bad);
        glGetTexParameterfv(GL_TEXTURE_2D, name, &mut ratio);
        assert_eq!((glGetError(), ratio), (GL_INVALID_VALUE, 2.5));
    }
    glGetTexParameterfv(GL_TEXTURE_1D, name, &mut ratio);
    assert_eq!(ratio, 1.0);
}
