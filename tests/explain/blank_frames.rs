//! Frames that show nothing.

use fixedgl::explain::{HintKind, frame};
use fixedgl::prelude::*;

use crate::{earns, earns_nothing, perspective, project, triangle_at};

/// A triangle at (x, 0, z), with near at 1 and far at 10.
fn scene(x: f64, z: f64) {
    perspective();
    glLoadIdentity();
    glTranslated(x, 0, z);
    triangle_at(0.0);
}

#[test]
fn behind_the_eye() {
    let words = ["behind the eye", "x from -0.5 to 0.5", "z = 5", "gluPerspective(60, 1, 1, 10)"];
    earns(HintKind::BehindTheEye, &words, || scene(0.0, 5.0));
    earns_nothing(|| scene(0.0, -5.0));
}

#[test]
fn nearer_than_near() {
    earns(HintKind::NearerThanNear, &["z = -0.9"], || scene(0.0, -0.9));
    earns(HintKind::NearerThanNear, &["z = 0"], || scene(0.0, 0.0));
    earns_nothing(|| scene(0.0, -1.0));
}

#[test]
fn beyond_far() {
    earns(HintKind::BeyondFar, &["z = -10.1"], || scene(0.0, -10.1));
    earns_nothing(|| scene(0.0, -9.9));
}

#[test]
fn off_to_a_side() {
    // At z = -5 the view reaches x = 5 tan 30° = 2.89.
    earns(HintKind::OffToASide, &["right", "x from 2.9 to 3.9"], || scene(3.4, -5.0));
    earns(HintKind::OffToASide, &["left"], || scene(-3.4, -5.0));
    earns_nothing(|| scene(3.3, -5.0));
}

#[test]
fn a_line_past_the_corner_is_off_to_a_side() {
    let line = |reach: f64| {
        glBegin(GL_LINES);
        glVertex2d(reach, 0);
        glVertex2d(0, reach);
        glEnd();
    };
    earns(HintKind::OffToASide, &[], || line(2.1));
    earns_nothing(|| line(1.9));
    earns_nothing(|| glRectf(-50, -50, 50, 50));
}

#[test]
fn a_parallel_view_has_near_and_far_too() {
    let ortho = |z| {
        project(|| glOrtho(-2, 2, -2, 2, 1, 10));
        triangle_at(z);
    };
    earns(HintKind::BehindTheEye, &[], || ortho(3.0));
    earns(HintKind::NearerThanNear, &[], || ortho(0.0));
    earns(HintKind::NearerThanNear, &["glOrtho(-1, 1, -1, 1, 1, -1)"], || triangle_at(-3.0));
    earns_nothing(|| ortho(-3.0));
}

#[test]
fn culled() {
    let culling = |winding| {
        glEnable(GL_CULL_FACE);
        glFrontFace(winding);
        scene(0.0, -5.0);
    };
    earns(HintKind::Culled, &["culled", "counter-clockwise"], || culling(GL_CW));
    earns_nothing(|| culling(GL_CCW));
}

#[test]
fn in_the_clear_colour() {
    let on = |grey: f64| {
        glClearColor(grey, grey, grey, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        triangle_at(0.0);
    };
    earns(HintKind::InClearColor, &["clear colour (1, 1, 1)"], || on(1.0));
    earns_nothing(|| on(0.98));
}

#[test]
fn other_ways_to_show_nothing() {
    earns(HintKind::NothingVisible, &["not finite"], || scene(f64::NAN, -5.0));
    earns_nothing(|| scene(1e-30, -5.0));

    let squashed = |height: f32| {
        glScalef(1, height, 1);
        triangle_at(0.0);
    };
    earns(HintKind::NothingVisible, &["edge-on"], || squashed(0.0));
    earns_nothing(|| squashed(0.1));

    let above = |y: f64| {
        glClipPlane(GL_CLIP_PLANE0, &[0.0, 1.0, 0.0, -y]);
        glEnable(GL_CLIP_PLANE0);
        triangle_at(0.0);
    };
    earns(HintKind::NothingVisible, &["glClipPlane"], || above(1.0));
    earns_nothing(|| above(0.4));
}

#[test]
fn wide_lines_take_another_way_and_are_seen_too() {
    earns(HintKind::BehindTheEye, &[], || {
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        glLineWidth(4);
        scene(0.0, 5.0);
    });
}

#[test]
fn anything_visible_is_enough() {
    earns_nothing(|| {
        scene(0.0, 5.0);
        scene(0.0, -5.0);
    });
    earns_nothing(|| {
        scene(0.0, 5.0);
        glWindowPos2i(0, 0);
        glBitmap(1, 1, 0, 0, 0, 0, &[0x80_u8; 4]);
    });
}

#[test]
fn drawing_nothing_erasing_and_picking_are_no_mistakes() {
    earns_nothing(|| glClear(GL_COLOR_BUFFER_BIT));
    earns_nothing(|| {
        frame(|| triangle_at(0.0));
        glColor3f(0, 0, 0);
        frame(|| triangle_at(0.0));
    });
    earns_nothing(|| {
        glSelectBuffer(16, &SharedBuffer::new([0_u32; 16]));
        glRenderMode(GL_SELECT);
        scene(0.0, 5.0);
        glRenderMode(GL_RENDER);
    });
}
