//! Scaling images and building mipmaps.

use super::*;

fn widths(levels: i32) -> Vec<i32> {
    let width = |level| {
        let mut width = -1;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH, &mut width);
        width
    };
    (0..levels).map(width).collect()
}

fn build(width: usize, pixels: &[u8]) -> i32 {
    gluBuild2DMipmaps(GL_TEXTURE_2D, 1, width, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels)
}

#[test]
fn shrinking_takes_means_and_converts_the_type() {
    let mut scaled = [0.0; 2];
    let error = gluScaleImage(
        GL_RED,
        4,
        1,
        GL_UNSIGNED_BYTE,
        &[0, 102, 255, 255],
        2,
        1,
        GL_FLOAT,
        &mut scaled,
    );
    assert_eq!(error, 0);
    assert_near(scaled[0], 0.2, 1e-6);
    assert_near(scaled[1], 1.0, 1e-6);
}

#[test]
fn an_image_goes_to_the_nearest_power_of_two() {
    assert_eq!((build(5, &[0; 5]), widths(4)), (0, vec![4, 2, 1, 0]));
    assert_eq!((build(6, &[0; 6]), widths(4)), (0, vec![8, 4, 2, 1]));
}

#[test]
fn an_image_too_wide_for_a_texture_is_halved_until_it_fits() {
    let mut largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &mut largest);
    assert_eq!((build(40_000, &[0; 40_000]), widths(1)), (0, vec![largest]));
}

#[test]
fn only_the_levels_asked_for_are_loaded() {
    let (format, kind) = (GL_LUMINANCE, GL_UNSIGNED_BYTE);
    assert_eq!(gluBuild2DMipmapLevels(GL_TEXTURE_2D, 1, 8, 1, format, kind, 1, 2, 3, &[0; 8]), 0);
    assert_eq!(widths(5), [0, 0, 4, 2, 0]);
}

#[test]
fn errors_are_returned_and_load_nothing() {
    let (rgb, huge) = (GL_RGB, i32::MAX);
    assert_eq!(build(0, &[]), GLU_INVALID_VALUE);
    assert_eq!(build(8, &[0; 7]), GLU_INVALID_VALUE);
    assert_eq!(
        gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 1, 1, rgb, GL_DOUBLE, &[0; 3]),
        GLU_INVALID_ENUM
    );
    assert_eq!(
        gluBuild2DMipmaps(GL_TEXTURE_2D, 3, huge, huge, rgb, GL_INT, &[0]),
        GLU_OUT_OF_MEMORY
    );
    assert_eq!((widths(1), glGetError()), (vec![0], GL_NO_ERROR));
}
