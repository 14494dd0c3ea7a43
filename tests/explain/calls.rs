//! Errors, and how hints are given.

use fixedgl::explain::{HintKind, collect_hints, frame};
use fixedgl::prelude::*;

use crate::{earns, earns_nothing, hints, triangle_at};

#[test]
fn an_error_comes_with_its_call_its_rule_and_its_line() {
    let words = ["glViewport(0, 0, -1, 5)", "GL_INVALID_VALUE", "must not be negative"];
    let hint = earns(HintKind::Error, &words, || glViewport(0, 0, -1, 5));
    assert_eq!(hint.location(), Some((file!().as_ref(), line!() - 1)));
    earns_nothing(|| glViewport(0, 0, 0, 5));
}

#[test]
fn every_kind_of_error_is_told() {
    earns(HintKind::Error, &["glBegin(GL_LINE)", "GL_INVALID_ENUM", "GL_LINES"], || {
        glBegin(GL_LINE)
    });
    earns(HintKind::Error, &["glEnd()", "GL_INVALID_OPERATION"], glEnd);
    earns(HintKind::Error, &["glPopMatrix()", "GL_STACK_UNDERFLOW"], glPopMatrix);
    earns(HintKind::Error, &["GL_STACK_OVERFLOW"], || (0..99).for_each(|_| glPushAttrib(0)));
    earns(HintKind::Error, &["GL_OUT_OF_MEMORY"], || _ = glGenLists(2_000_000_000));
}

#[test]
fn the_error_is_still_there_for_the_program() {
    earns(HintKind::Error, &[], || {
        glEnable(0x1234);
        assert_eq!(glGetError(), GL_INVALID_ENUM);
        assert_eq!(glGetError(), GL_NO_ERROR);
    });
}

#[test]
fn a_hint_comes_once_and_not_once_a_frame() {
    earns(HintKind::Error, &[], || (0..50).for_each(|_| frame(|| glEnable(0x1234))));
    assert_eq!(hints(|| (0..1000).for_each(|index| glEnable(0x7000 + index))).len(), 3);
}

#[test]
fn an_error_in_a_list_is_told_where_it_can_be_mended() {
    earns(HintKind::Error, &["glEnable(0x1234)"], || {
        glNewList(1, GL_COMPILE);
        glEnable(0x1234);
        glEndList();
        assert_eq!(glGetError(), GL_NO_ERROR);
        glCallList(1);
    });
    earns(HintKind::Error, &["glCallList(1)", "GL_STACK_UNDERFLOW"], || {
        glNewList(1, GL_COMPILE);
        glPopMatrix();
        glEndList();
        glCallList(1);
    });
}

#[test]
fn a_call_between_begin_and_end() {
    let inside = |call: fn()| {
        glBegin(GL_POINTS);
        call();
        glEnd();
    };
    earns(HintKind::InsideBeginEnd, &["glPointSize(5)", "glBegin"], || inside(|| glPointSize(5)));
    earns(HintKind::InsideBeginEnd, &["glTranslatef(1, 0, 0)"], || {
        inside(|| {
            glTranslatef(1, 0, 0);
            glFlush();
        });
    });
    earns_nothing(|| inside(|| glMaterialf(GL_FRONT, GL_SHININESS, 5)));
}

#[test]
fn a_begin_with_no_end() {
    earns(HintKind::InsideBeginEnd, &["glBegin(GL_POINTS) has had no glEnd()"], || {
        frame(|| glBegin(GL_POINTS));
        frame(|| glClear(GL_COLOR_BUFFER_BIT));
    });
    earns_nothing(|| {
        glBegin(GL_POINTS);
        glEnd();
    });
}

#[test]
fn a_plain_test_is_not_asked_for_a_window() {
    earns_nothing(|| {
        glEnable(GL_DEPTH_TEST);
        glClear(GL_COLOR_BUFFER_BIT);
        triangle_at(0.0);
    });
}

#[test]
fn collections_nest_and_survive_a_panic() {
    earns(HintKind::Error, &["glEnd()"], || {
        assert_eq!(collect_hints(glPopMatrix).len(), 1);
        assert!(std::panic::catch_unwind(|| collect_hints(|| panic!("on purpose"))).is_err());
        glEnd();
    });
}
