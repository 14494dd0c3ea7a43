//! The quadric object's errors and limits.

use fixedgl::explain::{HintKind, collect_hints};

use super::*;

fn watched() -> (GLUquadric, Log<GLenum>) {
    let (quadric, errors) = (gluNewQuadric(), Log::new());
    gluQuadricCallback(quadric, GLU_ERROR, GluCallback::error(errors.writer()));
    (quadric, errors)
}

#[test]
fn bad_arguments_go_to_the_callback_alone() {
    let (quadric, errors) = watched();
    gluSphere(quadric, -1, 8, 8);
    gluDisk(quadric, 0, 1, -8, 1);
    gluQuadricNormals(quadric, GL_SMOOTH);
    assert_eq!(errors.take(), [GLU_INVALID_VALUE, GLU_INVALID_VALUE, GLU_INVALID_ENUM]);
    assert_eq!(glGetError(), GL_NO_ERROR);
}

#[test]
fn a_shape_of_too_many_vertices_is_refused() {
    let (quadric, errors) = watched();
    gluCylinder(quadric, 1, 1, 1, 100_000, 100_000);
    assert_eq!((errors.take(), glGetError()), (vec![GLU_OUT_OF_MEMORY], GL_OUT_OF_MEMORY));
}

#[test]
fn a_null_or_deleted_object_is_an_error() {
    let deleted = gluNewQuadric();
    gluDeleteQuadric(deleted);
    for quadric in [GLUquadric::NULL, deleted] {
        gluSphere(quadric, 1, 8, 8);
        assert_eq!(glGetError(), GL_INVALID_VALUE);
    }
}

#[test]
fn a_callback_of_the_wrong_kind_is_an_error() {
    gluQuadricCallback(gluNewQuadric(), GLU_ERROR, GluCallback::end(glEnd));
    assert_eq!(glGetError(), GL_INVALID_VALUE);
}

#[test]
fn an_error_that_no_callback_hears_earns_a_hint() {
    let hints = |quadric| collect_hints(|| gluSphere(quadric, -1, 8, 8));
    let [hint] = &hints(gluNewQuadric())[..] else { panic!("not one hint") };
    assert_eq!(hint.kind(), HintKind::GluError);
    assert!(hint.message().contains("gluSphere"), "{hint}");
    assert_eq!(hints(watched().0), []);
}
