//! Drawing, copying and reading rectangles, bitmaps, and the accumulation buffer.

use fixedgl::context::Buffers;
use fixedgl::testing::{render, render_with};

use super::*;

fn draw_corners() {
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &CORNERS);
}

#[test]
#[ignore = "needs a driver"]
fn a_negative_zoom_mirrors() {
    let image = render(4, 2, || {
        glWindowPos2i(4, 0);
        glPixelZoom(-2, 1);
        draw_corners();
    });
    assert_eq!(image.pixels(), [GREEN, GREEN, RED, RED, WHITE, WHITE, BLUE, BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn a_clipped_raster_position_draws_nothing() {
    let image = render(2, 2, || {
        glRasterPos2f(-1.01, -1);
        draw_corners();
    });
    assert_eq!(image.pixels(), [BLACK; 4]);
}

#[test]
#[ignore = "needs a driver"]
fn an_image_wider_than_any_texture_is_drawn_whole() {
    let image = render(4, 1, || {
        let mut row = vec![BLACK; 8194];
        row[8190..].copy_from_slice(&CORNERS);
        glWindowPos2i(-8190, 0);
        glDrawPixels(row.len(), 1, GL_RGBA, GL_UNSIGNED_BYTE, &row);
    });
    assert_eq!(image.pixels(), CORNERS);
}

#[test]
#[ignore = "needs a driver"]
fn a_copy_may_overlap_its_source() {
    let image = render(3, 1, || {
        draw_corners();
        glWindowPos2i(1, 0);
        glCopyPixels(0, 0, 2, 1, GL_COLOR);
    });
    assert_eq!(image.pixels(), [RED, RED, GREEN]);
}

#[test]
#[ignore = "needs a driver"]
fn reading_leaves_what_is_outside_the_window_alone() {
    render(2, 2, || {
        draw_corners();
        let mut row = [[9_u8; 4]; 4];
        glReadPixels(-1, 1, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut row);
        assert_eq!(row, [[9; 4], BLUE, WHITE, [9; 4]]);
    });
}

#[test]
#[ignore = "needs a driver"]
fn depth_and_stencil_come_back_as_they_were_drawn() {
    render(2, 2, || {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);
        glDrawPixels(2, 2, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, &[0, 1, 40_000, 65_535]);
        glDrawPixels(2, 2, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &[0, 1, 170, 255]);
        let (mut depths, mut stencil) = ([7; 4], [7; 4]);
        glReadPixels(0, 0, 2, 2, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, &mut depths);
        glReadPixels(0, 0, 2, 2, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &mut stencil);
        assert_eq!((depths, stencil), ([0, 1, 40_000, 65_535], [0, 1, 170, 255]));
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_bitmap_has_the_colour_of_the_raster_position_and_moves_it() {
    let image = render(4, 1, || {
        glColor3f(1, 0, 0);
        glWindowPos2i(0, 0);
        glColor3f(0, 1, 0);
        glBitmap(2, 1, 0, 0, 3, 0, &[0b0100_0000]);
        glBitmap(1, 1, 0, 0, 0, 0, &[0b1000_0000]);
    });
    assert_eq!(image.pixels(), [BLACK, RED, BLACK, RED]);
}

#[test]
#[ignore = "needs a driver"]
fn accumulation_weighs_frames_within_the_scissor() {
    let image = render(2, 1, || {
        for (color, operation, weight) in [([1, 0, 0], GL_LOAD, 0.2), ([0, 0, 1], GL_ACCUM, 0.8)] {
            glClearColor(color[0], color[1], color[2], 1);
            glClear(GL_COLOR_BUFFER_BIT);
            glAccum(operation, weight);
        }
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 1, 1);
        glAccum(GL_RETURN, 1);
    });
    assert_eq!(image.pixels(), [[51, 0, 204, 255], BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn a_buffer_that_was_not_asked_for_is_an_error() {
    let calls: [fn(); 3] = [
        || glAccum(GL_LOAD, 1),
        || glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut [0.0]),
        || glCopyPixels(0, 0, 1, 1, GL_STENCIL),
    ];
    let draw = || {
        for call in calls {
            call();
            assert_eq!(glGetError(), GL_INVALID_OPERATION);
        }
    };
    render_with(1, 1, Buffers::default(), draw).unwrap();
}

#[test]
#[ignore = "needs a driver"]
fn a_colour_index_window_shifts_and_keeps_indices() {
    let buffers = Buffers { indexed: true, ..Buffers::default() };
    let draw = || {
        glPixelTransferi(GL_INDEX_OFFSET, 10);
        glDrawPixels(2, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &[1, 200]);
        glPixelTransferi(GL_INDEX_OFFSET, 0);
        let mut indices = [0; 2];
        glReadPixels(0, 0, 2, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &mut indices);
        assert_eq!(indices, [11, 210]);
    };
    render_with(2, 1, buffers, draw).unwrap();
}

#[test]
#[ignore = "needs a driver"]
fn positions_and_zooms_that_are_no_numbers_do_no_harm() {
    let image = render(2, 2, || {
        for bad in [f32::NAN, f32::INFINITY, -f32::MAX] {
            glWindowPos2f(bad, 0);
            glPixelZoom(1, bad);
            draw_corners();
            glCopyPixels(i32::MIN, -1, i32::MAX, i32::MAX, GL_COLOR);
            glBitmap(1, 1, bad, 0, bad, bad, &[255]);
            glAccum(GL_ACCUM, bad);
        }
        glWindowPos2f(0, 0);
        glPixelZoom(1, 1);
        draw_corners();
    });
    assert_eq!(image.pixels(), CORNERS);
}

#[test]
#[ignore = "needs a driver"]
fn packed_depth_and_stencil_pass_through_the_window_and_a_texture() {
    render(2, 1, || {
        let (format, kind, words) =
            (GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, [0x1234_5678, u32::MAX]);
        glDrawPixels(2, 1, format, kind, &words);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 0, 0, 2, 1, 0);
        let mut found = [0; 2];
        glGetTexImage(GL_TEXTURE_2D, 0, format, kind, &mut found);
        assert_eq!(found, words);
    });
}

#[test]
#[ignore = "needs a driver"]
fn the_accumulation_buffer_clears_to_signed_values() {
    let image = render(1, 1, || {
        glClearAccum(0.2, -0.2, -2, 1);
        glClear(GL_ACCUM_BUFFER_BIT);
        glAccum(GL_MULT, -0.5);
        glAccum(GL_ADD, 0.3);
        glAccum(GL_RETURN, 1);
    });
    assert_eq!(image.pixels(), [[51, 102, 204, 255]]);
}
