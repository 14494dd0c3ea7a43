//! Drawing with textures.

use fixedgl::testing::render;

use super::*;

/// Enables the bound 2D texture, with one filter for both directions.
fn enable(filter: GLenum) {
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
}

/// Fills the viewport, with s from `left` to `right` and t from 0 to 1.
fn quad(left: f32, right: f32) {
    glBegin(GL_QUADS);
    for (s, t, x) in [(left, 0, -1), (right, 0, 1), (right, 1, 1), (left, 1, -1)] {
        glTexCoord2f(s, t);
        glVertex2i(x, 2 * t - 1);
    }
    glEnd();
}

#[test]
#[ignore = "needs a driver"]
fn a_texture_may_have_any_size() {
    let image = render(3, 1, || {
        load(0, [3, 1], &CORNERS);
        enable(GL_NEAREST);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [RED, GREEN, BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn a_texture_that_lacks_its_mipmaps_draws_untextured() {
    let image = render(2, 2, || {
        load(0, [2, 2], &CORNERS);
        glEnable(GL_TEXTURE_2D);
        glColor3f(0, 1, 0);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [GREEN; 4]);
}

#[test]
#[ignore = "needs a driver"]
fn a_small_picture_takes_a_small_level() {
    let image = render(1, 1, || {
        load(0, [2, 2], &[RED; 4]);
        load(1, [1, 1], &[BLUE]);
        glEnable(GL_TEXTURE_2D);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn gl_clamp_blends_half_of_the_border_colour() {
    let image = render(1, 1, || {
        load(0, [1, 1], &[[200, 0, 0, 255]]);
        enable(GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, &[0.0, 0.0, 0.4, 1.0]);
        quad(5.0, 6.0);
    });
    assert_eq!(image.pixels(), [[100, 0, 51, 255]]);
}

#[test]
#[ignore = "needs a driver"]
fn a_change_reaches_later_draws_and_not_earlier_ones() {
    let image = render(4, 2, || {
        load(0, [2, 2], &CORNERS);
        enable(GL_NEAREST);
        glViewport(0, 0, 2, 2);
        quad(0.0, 1.0);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &BLACK);
        glViewport(2, 0, 2, 2);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [RED, GREEN, RED, GREEN, BLUE, WHITE, BLUE, BLACK]);
}

#[test]
#[ignore = "needs a driver"]
fn the_second_unit_combines_with_the_first() {
    let image = render(1, 1, || {
        for (unit, texel) in [WHITE, GREEN].into_iter().enumerate() {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTexture(GL_TEXTURE_2D, unit + 1);
            load(0, [1, 1], &[texel]);
            enable(GL_NEAREST);
        }
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_ONE_MINUS_SRC_COLOR);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [[255, 0, 255, 255]]);
}

#[test]
#[ignore = "needs a driver"]
fn a_depth_texture_is_compared_with_r() {
    let image = render(2, 1, || {
        let depth = GL_DEPTH_COMPONENT;
        glTexImage2D(GL_TEXTURE_2D, 0, depth, 2, 1, 0, depth, GL_FLOAT, &[0.25, 0.75]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        enable(GL_NEAREST);
        glMatrixMode(GL_TEXTURE);
        glTranslatef(0, 0, 0.5);
        quad(0.0, 1.0);
    });
    assert_eq!(image.pixels(), [BLACK, WHITE]);
}

#[test]
#[ignore = "needs a driver"]
fn a_copy_takes_the_framebuffer_s_pixels() {
    render(2, 2, || {
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &CORNERS);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 0, 1, 2, 0);
        assert_eq!(texels(0), [GREEN, WHITE]);
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_rectangle_texture_is_addressed_in_texels() {
    let image = render(2, 1, || {
        glTexImage2D(GL_TEXTURE_RECTANGLE, 0, 4, 4, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &CORNERS);
        glEnable(GL_TEXTURE_RECTANGLE);
        quad(1.0, 3.0);
    });
    assert_eq!(image.pixels(), [GREEN, BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn srgb_is_decoded_before_it_is_filtered() {
    let image = render(1, 1, || {
        let texels = [[0_u8, 188, 10, 255], [255, 188, 10, 255]];
        glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
        enable(GL_LINEAR);
        quad(0.0, 1.0);
    });
    let [red, green, blue, _] = image.pixel(0, 0);
    assert!(
        red.abs_diff(128) <= 1 && green.abs_diff(128) <= 1 && blue <= 1,
        "{red} {green} {blue}"
    );
}
