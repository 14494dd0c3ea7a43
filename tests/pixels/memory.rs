//! Between a program's memory and a texture, which needs no driver.

use super::*;

#[test]
fn rows_are_padded_to_four_bytes() {
    let bytes = [1_u8, 2, 3, 99, 4, 5, 6];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, &bytes);
    assert_eq!(texels(0), [[1, 2, 3, 255], [4, 5, 6, 255]]);
}

#[test]
fn packing_leaves_the_padding_alone() {
    load(0, [1, 2], &[RED, GREEN]);
    let mut bytes = [9_u8; 8];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGR, GL_UNSIGNED_BYTE, &mut bytes);
    assert_eq!(bytes, [0, 0, 255, 9, 0, 255, 0, 9]);
}

#[test]
fn skips_and_a_row_length_cut_out_a_part() {
    for (name, value) in
        [(GL_UNPACK_ROW_LENGTH, 2), (GL_UNPACK_SKIP_PIXELS, 1), (GL_UNPACK_SKIP_ROWS, 1)]
    {
        glPixelStorei(name, value);
    }
    load(0, [1, 1], &CORNERS);
    assert_eq!(texels(0), [WHITE]);
}

#[test]
fn packed_types_put_the_first_component_highest_unless_reversed() {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &[0xF800]);
    assert_eq!(texels(0), [RED]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, &[0xF800]);
    assert_eq!(texels(0), [BLUE]);
}

#[test]
fn scale_and_bias_apply_to_a_texture() {
    glPixelTransferf(GL_RED_SCALE, 0.2);
    glPixelTransferf(GL_GREEN_BIAS, 0.4);
    load(0, [1, 1], &[RED]);
    assert_eq!(texels(0), [[51, 102, 0, 255]]);
}

#[test]
fn indices_become_colours_through_the_maps() {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, &[0, 1]);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, &[1]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 3, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &[1, 2, 3]);
    assert_eq!(texels(0), [GREEN, BLACK, GREEN]);
}

#[test]
fn a_list_keeps_the_image_and_the_layout_that_it_was_compiled_with() {
    let mut image = CORNERS;
    glNewList(1, GL_COMPILE);
    load(0, [2, 2], &image);
    glEndList();
    image.fill(BLACK);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glCallList(1);
    assert_eq!(texels(0), CORNERS);
}

#[test]
fn a_border_is_kept_and_starts_at_minus_one() {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 3, 1, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &RED);
    assert_eq!(texels(0)[2..5], [BLACK, RED, BLACK]);
}

#[test]
fn generated_mipmaps_are_means() {
    load(0, [2, 2], &CORNERS);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_eq!(texels(1), [[128, 128, 128, 255]]);
}

#[test]
fn the_stipple_comes_back_in_the_other_bit_order() {
    glPixelStorei(GL_UNPACK_LSB_FIRST, true);
    glPolygonStipple(&[0b0000_0011_u8; 128]);
    let mut pattern = [0_u8; 128];
    glGetPolygonStipple(&mut pattern);
    assert_eq!(pattern, [0b1100_0000; 128]);
}

#[test]
fn popping_restores_the_binding_and_its_parameters() {
    glBindTexture(GL_TEXTURE_2D, 5);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glBindTexture(GL_TEXTURE_2D, 6);
    glPopAttrib();
    let (mut name, mut wrap) = (0, 0);
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &mut name);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &mut wrap);
    assert_eq!((name, GLenum(wrap)), (5, GL_REPEAT));
}

#[test]
fn a_proxy_is_answered_at_once_while_a_list_is_compiled() {
    glNewList(1, GL_COMPILE);
    for (width, error) in [(8, GL_NO_ERROR), (-8, GL_INVALID_VALUE)] {
        glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_RGB, width, 0, GL_RGB, GL_FLOAT, NULL);
        assert_eq!(glGetError(), error);
    }
    assert_eq!(level_parameter(GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 8);
}

#[test]
fn a_long_row_of_a_converted_type_comes_back_whole() {
    let row: Vec<[u16; 3]> =
        (0..1000).map(|x| [x % 251, x / 4, 255 - x % 7].map(|c| 257 * c)).collect();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1000, 1, 0, GL_RGB, GL_UNSIGNED_SHORT, &row);
    assert_eq!(texels(0)[999], [246, 249, 250, 255]);
    let mut back = vec![[0_u16; 3]; 1000];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_SHORT, &mut back);
    assert_eq!(back, row);
}
