use fixedgl::Context;
use fixedgl::prelude::*;
use fixedgl::testing::render;

use crate::scenes::{lit_view, objects, quad};

/// The draw calls and uploaded bytes of a frame once its meshes have been seen to come again.
fn cost(frame: impl Fn()) -> (u64, u64) {
    let mut cost = (0, 0);
    render(32, 32, || {
        lit_view();
        frame();
        frame();
        let before = Context::with_current(Context::statistics);
        frame();
        let after = Context::with_current(Context::statistics);
        assert_eq!(glGetError(), GL_NO_ERROR);
        cost = (after.draw_calls - before.draw_calls, after.bytes_uploaded - before.bytes_uploaded);
    });
    cost
}

#[test]
#[ignore = "needs a driver"]
fn a_new_modelview_colour_or_material_costs_no_draw_call() {
    let material = |index| {
        glMaterialfv(GL_FRONT, GL_DIFFUSE, &[index as f32 / 90.0, 0.0, 0.0, 1.0]);
        quad();
    };
    assert_eq!(cost(|| objects(90, material)).0, 1);
}

#[test]
#[ignore = "needs a driver"]
fn setting_state_to_what_it_is_costs_no_draw_call() {
    let redundant = |_| {
        glEnable(GL_DEPTH_TEST);
        glShadeModel(GL_SMOOTH);
        glLineWidth(1);
        quad();
    };
    assert_eq!(cost(|| objects(90, redundant)).0, 1);
}

#[test]
#[ignore = "needs a driver"]
fn shapes_stay_with_the_driver_and_are_instanced() {
    // Few enough triangles that a software driver is not handed them in portions.
    let (draw_calls, bytes) = cost(|| objects(30, |_| glutSolidSphere(0.4, 9, 9)));
    assert_eq!(draw_calls, 1);
    assert!(bytes <= 30 * 256, "{bytes} bytes are more than thirty objects' matrices");
}

#[test]
#[ignore = "needs a driver"]
fn a_small_list_is_instanced_once_it_repeats() {
    let (draw_calls, bytes) = cost(|| {
        glNewList(1, GL_COMPILE);
        (0..6).for_each(|_| quad());
        glEndList();
        objects(100, |_| glCallList(1));
    });
    assert_eq!(draw_calls, 2);
    assert!(bytes < 100 * 24 * 12, "{bytes} bytes would hold a copy of every position");
}

#[test]
#[ignore = "needs a driver"]
fn a_large_list_is_uploaded_once() {
    let (draw_calls, bytes) = cost(|| {
        if !glIsList(1) {
            glNewList(1, GL_COMPILE);
            (0..1000).for_each(|_| quad());
            glEndList();
        }
        glCallList(1);
    });
    assert_eq!(draw_calls, 1);
    assert!(bytes < 1000, "{bytes} bytes are more than one object and its materials");
}

#[test]
#[ignore = "needs a driver"]
fn lines_of_text_are_one_draw_call() {
    let text = || {
        for line in 0..10 {
            glRasterPos2i(0, line);
            "The quick brown fox".chars().for_each(|c| glutBitmapCharacter(GLUT_BITMAP_8_BY_13, c));
        }
    };
    assert_eq!(cost(text).0, 1);
}
