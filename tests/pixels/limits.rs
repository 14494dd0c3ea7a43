//! Past a limit, or short of memory to read, there is an error, and the context goes on working.

use super::*;

#[track_caller]
fn assert_refused(error: GLenum, call: impl FnOnce()) {
    load(0, [2, 2], &CORNERS);
    call();
    assert_eq!(glGetError(), error);
    assert_eq!(texels(0), CORNERS);
}

#[test]
fn a_giant_texture() {
    for side in [1 << 14, 1 << 20, i32::MAX] {
        assert_refused(GL_INVALID_VALUE, || {
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_FLOAT, NULL);
        });
    }
}

#[test]
fn a_giant_proxy_is_no_error_and_has_no_size() {
    for (side, reported) in [(1024, 1024), (1 << 20, 0)] {
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_FLOAT, NULL);
        assert_eq!(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), reported);
    }
    assert_eq!(glGetError(), GL_NO_ERROR);
}

#[test]
fn textures_beyond_their_memory_until_one_is_deleted() {
    let define = |name| {
        glBindTexture(GL_TEXTURE_3D, name);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 512, 512, 512, 0, GL_RGBA, GL_FLOAT, NULL);
        glGetError()
    };
    assert_eq!([1, 2, 3].map(define), [GL_NO_ERROR, GL_NO_ERROR, GL_OUT_OF_MEMORY]);
    glDeleteTextures(1, &[1]);
    assert_eq!(define(3), GL_NO_ERROR);
}

#[test]
fn too_many_names() {
    assert_refused(GL_OUT_OF_MEMORY, || glGenTextures(1 << 21, &mut vec![0_u32; 1 << 21]));
    assert_refused(GL_INVALID_VALUE, || glGenTextures(i32::MAX, &mut [0]));
}

#[test]
fn a_giant_rectangle() {
    const SIDE: i32 = i32::MAX;
    assert_refused(GL_OUT_OF_MEMORY, || glDrawPixels(SIDE, SIDE, GL_RGBA, GL_FLOAT, &[0]));
    assert_refused(GL_OUT_OF_MEMORY, || glReadPixels(0, 0, SIDE, SIDE, GL_RGB, GL_INT, &mut [0]));
    assert_refused(GL_OUT_OF_MEMORY, || glBitmap(SIDE, SIDE, 0, 0, 0, 0, &[0]));
    assert_refused(GL_OUT_OF_MEMORY, || glCopyPixels(0, 0, 1 << 14, (1 << 13) + 1, GL_COLOR));
    assert_refused(GL_NO_ERROR, || glCopyPixels(0, 0, 1 << 14, 1 << 13, GL_COLOR));
}

#[test]
fn slices_that_are_one_byte_short() {
    let short = [7_u8; 15];
    let (rgba, byte) = (GL_RGBA, GL_UNSIGNED_BYTE);
    assert_refused(GL_INVALID_VALUE, || {
        glTexImage2D(GL_TEXTURE_2D, 0, 4, 2, 2, 0, rgba, byte, &short)
    });
    assert_refused(GL_INVALID_VALUE, || {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, rgba, byte, &short)
    });
    assert_refused(GL_INVALID_VALUE, || {
        glGetTexImage(GL_TEXTURE_2D, 0, rgba, byte, &mut { short })
    });
    assert_refused(GL_INVALID_VALUE, || glDrawPixels(2, 2, rgba, byte, &short));
    assert_refused(GL_INVALID_VALUE, || glReadPixels(0, 0, 2, 2, rgba, byte, &mut { short }));
    assert_refused(GL_INVALID_VALUE, || glBitmap(32, 4, 0, 0, 0, 0, &short));
    assert_refused(GL_INVALID_VALUE, || glPolygonStipple(&[0_u8; 127]));
    assert_refused(GL_INVALID_VALUE, || glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 16, &short));
    assert_refused(GL_INVALID_VALUE, || glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &[0; 3]));
}

#[test]
fn a_layout_that_reaches_past_the_slice() {
    assert_refused(GL_INVALID_VALUE, || {
        glPixelStorei(GL_UNPACK_SKIP_ROWS, i32::MAX);
        load(0, [1, 1], &[RED]);
    });
}

#[test]
fn a_part_whose_end_overflows() {
    assert_refused(GL_INVALID_VALUE, || {
        glTexSubImage2D(GL_TEXTURE_2D, 0, i32::MAX, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &RED);
    });
}

#[test]
fn floats_that_are_no_numbers_are_clamped() {
    let texel = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 2.0];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, &texel);
    assert_eq!(texels(0), [GREEN]);
}
