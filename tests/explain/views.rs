//! Projections, cameras and the matrix stacks.

use fixedgl::explain::{HintKind, frame};
use fixedgl::prelude::*;

use crate::{earns, earns_nothing, perspective, project, triangle_at};

fn twice(display: impl Fn()) {
    frame(&display);
    frame(&display);
}

#[test]
fn near_of_zero_or_less() {
    let kind = HintKind::NearNotPositive;
    earns(kind, &["gluPerspective(45, 1.5, 0, 100)", "near = 0"], || {
        gluPerspective(45, 1.5, 0, 100)
    });
    earns(kind, &["near = -1"], || gluPerspective(45, 1.5, -1, 1));
    earns(kind, &["glFrustum(-1, 1, -1, 1, 0, 9)", "GL_INVALID_VALUE"], || {
        glFrustum(-1, 1, -1, 1, 0, 9)
    });
    earns_nothing(|| gluPerspective(45, 1.5, 0.1, 100));
    earns_nothing(|| glOrtho(-2, 2, -2, 2, -1, 1));
}

#[test]
fn near_so_small_that_depth_fights() {
    earns(HintKind::DepthFighting, &["1e9 times"], || gluPerspective(45, 1.5, 1e-6, 1000));
    earns_nothing(|| gluPerspective(45, 1.5, 0.1, 10_000));
    let draw_at = |distance: f64| {
        project(|| gluPerspective(45, 1.5, 0.001, 500));
        glEnable(GL_DEPTH_TEST);
        triangle_at(-distance);
    };
    // 100² / (0.001 × 2²⁴)
    earns(HintKind::DepthFighting, &["100 away", "0.596 apart"], || draw_at(100.0));
    earns_nothing(|| draw_at(3.0));
}

#[test]
fn an_aspect_of_zero_or_not_finite() {
    for (aspect, words) in [(0.0, "of 0"), (f64::INFINITY, "of inf"), (f64::NAN, "of NaN")] {
        earns(HintKind::BadAspect, &[words], || {
            project(|| gluPerspective(45, aspect, 1, 10));
            triangle_at(-5.0);
        });
    }
    earns_nothing(|| gluPerspective(45, 0.01, 1, 10));
}

#[test]
fn an_aspect_from_an_integer_division() {
    let reshape = |w: i32, h: i32| {
        project(|| gluPerspective(45, w / h, 1, 10));
        glViewport(0, 0, w, h);
    };
    earns(HintKind::IntegerAspect, &["aspect of 1", "640 x 480", "1.333"], || reshape(640, 480));
    earns(HintKind::IntegerAspect, &["aspect of 2"], || {
        reshape(1000, 400);
        triangle_at(-5.0);
        glViewport(0, 0, 10, 5);
    });
    earns_nothing(|| reshape(500, 500));
    earns_nothing(|| reshape(800, 400));
}

#[test]
fn an_aspect_that_is_typed_out_is_no_division() {
    earns_nothing(|| {
        glViewport(0, 0, 640, 480);
        project(|| gluPerspective(45, 1.0, 1, 10));
    });
}

#[test]
fn a_field_of_view_in_radians() {
    let kind = HintKind::FieldOfViewInRadians;
    earns(kind, &["1.047", "write 60"], || gluPerspective(60_f64.to_radians(), 1.5, 1, 10));
    earns(kind, &["write 45"], || gluPerspective(0.78, 1.5, 1, 10));
    for telephoto in [1.0, 2.0, 2.5, 3.0, 5.0] {
        earns_nothing(|| gluPerspective(telephoto, 1.5, 1, 10));
    }
    let zoom = |step| project(|| gluPerspective(45.0 * 0.9_f64.powi(step), 1.5, 1, 10));
    earns_nothing(|| (0..60).for_each(zoom));
}

#[test]
fn a_perspective_with_no_volume() {
    earns(HintKind::EmptyViewVolume, &["no field of view"], || gluPerspective(0, 1.5, 1, 10));
    earns(HintKind::EmptyViewVolume, &["near equals far"], || gluPerspective(45, 1.5, 2, 2));
    earns_nothing(|| gluPerspective(45, 1.5, 2, 2.1));
}

#[test]
fn up_along_the_view() {
    earns(
        HintKind::UpAlongView,
        &["gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0)", "parallel", "0, 0, -1"],
        || {
            perspective();
            gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0);
            triangle_at(0.0);
        },
    );
    earns(HintKind::UpAlongView, &["parallel"], || gluLookAt(0.1, 0.2, 0.3, 0, 0, 0, 1, 2, 3));
    earns(HintKind::UpAlongView, &["no length"], || gluLookAt(0, 0, 5, 0, 0, 0, 0, 0, 0));
    earns_nothing(|| gluLookAt(0, 5, 0.001, 0, 0, 0, 0, 1, 0));
}

#[test]
fn the_eye_at_its_target() {
    earns(HintKind::EyeAtTarget, &["equal to its target"], || gluLookAt(1, 2, 3, 1, 2, 3, 0, 1, 0));
    earns_nothing(|| gluLookAt(1, 2, 3, 1, 2, 2.999, 0, 1, 0));
}

#[test]
fn a_camera_on_the_projection_stack() {
    let look_at = || gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
    let scene = |camera: fn(), feature| {
        project(|| {
            gluPerspective(60, 1, 1, 10);
            camera();
        });
        glEnable(GL_LIGHT0);
        glEnable(feature);
        triangle_at(0.0);
    };
    let kind = HintKind::CameraOnProjection;
    earns(kind, &["gluLookAt(0, 0, 5,", "lighting"], || scene(look_at, GL_LIGHTING));
    earns(kind, &["glTranslatef(0, 0, -5)", "fog"], || scene(|| glTranslatef(0, 0, -5), GL_FOG));
    earns_nothing(|| scene(look_at, GL_DITHER));
    earns_nothing(|| {
        perspective();
        look_at();
        glEnable(GL_FOG);
        triangle_at(0.0);
    });
}

#[test]
fn a_push_with_no_pop() {
    let line = line!() + 3;
    let hint = earns(HintKind::UnmatchedPush, &["modelview stack 1 deep", "2 deep"], || {
        let display = || {
            glPushMatrix();
            triangle_at(0.0);
        };
        (0..40).for_each(|_| frame(display));
    });
    assert_eq!(hint.location().map(|at| at.1), Some(line));
    earns(HintKind::UnmatchedPush, &["GL_STACK_OVERFLOW"], || (0..40).for_each(|_| glPushMatrix()));
}

#[test]
fn a_frame_may_pop_what_was_pushed_before_it() {
    earns_nothing(|| {
        glPushMatrix();
        twice(|| {
            glPopMatrix();
            glPushMatrix();
            triangle_at(0.0);
        });
        glPopMatrix();
    });
}

#[test]
fn cameras_that_pile_up() {
    let cameras: [(&str, fn()); 2] = [
        ("gluLookAt", || gluLookAt(0, 0, 3, 0, 0, 0, 0, 1, 0)),
        ("glTranslatef", || glTranslatef(0, 0, -3)),
    ];
    for (name, camera) in cameras {
        let program = |start: fn(), end: fn()| {
            perspective();
            twice(|| {
                start();
                camera();
                glRotatef(10, 0, 0, 1);
                triangle_at(0.0);
                end();
            });
        };
        earns(HintKind::MissingLoadIdentity, &[name, "glLoadIdentity()"], || program(|| (), || ()));
        earns_nothing(|| program(glLoadIdentity, || ()));
        earns_nothing(|| program(|| (), glLoadIdentity));
        earns_nothing(|| program(glPushMatrix, glPopMatrix));
    }
}

#[test]
fn a_turn_may_pile_up_on_purpose() {
    earns_nothing(|| {
        perspective();
        twice(|| {
            glTranslatef(0, 0, -3);
            triangle_at(0.0);
            glTranslatef(0, 0, 3);
            glRotatef(1, 0, 0, 1);
        });
    });
}

#[test]
fn projections_that_pile_up() {
    let program = |start: fn(), projection: fn()| {
        twice(|| {
            glMatrixMode(GL_PROJECTION);
            start();
            projection();
        });
    };
    let (kind, ortho) = (HintKind::MissingLoadIdentity, || gluOrtho2D(0, 500, 0, 500));
    earns(kind, &["gluOrtho2D(0, 500, 0, 500)"], || program(|| (), ortho));
    earns(kind, &["gluPerspective"], || program(|| (), || gluPerspective(60, 1, 1, 10)));
    earns_nothing(|| program(glLoadIdentity, ortho));
    earns_nothing(|| program(|| (), || gluOrtho2D(-1, 1, -1, 1)));
    earns_nothing(|| {
        project(|| {
            gluPickMatrix(5, 5, 2, 2, &[0, 0, 10, 10]);
            ortho();
        });
    });
}
