//! Past a limit comes a quick error, under a cap on memory, and the context goes on working.

use fixedgl::prelude::*;

use crate::allocations::peak_mebibytes;
use crate::{get, positions};

#[track_caller]
fn assert_refused(error: GLenum, call: impl FnOnce()) {
    let peak = peak_mebibytes(call);
    assert_eq!(glGetError(), error);
    assert!(peak < 8.0, "{peak} MiB");
    let drawn = positions(|| {
        glBegin(GL_POINTS);
        glVertex2f(3, 4);
        glEnd();
    });
    assert_eq!((drawn, glGetError()), (vec![[3.0, 4.0]], GL_NO_ERROR));
}

#[test]
fn requests_for_too_much() {
    assert_refused(GL_OUT_OF_MEMORY, || assert_eq!(glGenLists(2_000_000_000), 0));
    assert_refused(GL_NO_ERROR, || glDeleteLists(1, i32::MAX));
    assert_refused(GL_OUT_OF_MEMORY, || {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, isize::MAX, NULL, GL_STATIC_DRAW);
    });
    assert_refused(GL_OUT_OF_MEMORY, || {
        glEnable(GL_MAP2_VERTEX_3);
        glEvalMesh2(GL_FILL, i32::MIN, i32::MAX, i32::MIN, i32::MAX);
    });
    assert_refused(GL_INVALID_VALUE, || {
        glTexImage2D(
            GL_TEXTURE_2D,
            0,
            GL_RGBA,
            1 << 20,
            1 << 20,
            0,
            GL_RGBA,
            GL_UNSIGNED_BYTE,
            NULL,
        );
    });
}

#[test]
fn a_list_that_calls_itself() {
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    assert_eq!([get::<16>(GL_MODELVIEW_MATRIX)[12]], get(GL_MAX_LIST_NESTING));

    glNewList(2, GL_COMPILE);
    glCallList(2);
    glCallList(2);
    glEndList();
    assert_refused(GL_OUT_OF_MEMORY, || glCallList(2));
}

#[test]
fn slices_that_are_too_short() {
    let calls: [fn(); 14] = [
        || glVertex3fv(&[1, 2]),
        || glLoadMatrixf(&[0; 15]),
        || glLightfv(GL_LIGHT0, GL_POSITION, &[1, 2, 3]),
        || glMaterialfv(GL_FRONT, GL_DIFFUSE, &[1, 1, 1]),
        || glFogfv(GL_FOG_COLOR, &[0; 0]),
        || glClipPlane(GL_CLIP_PLANE0, &[1, 0, 0]),
        || glGetFloatv(GL_MODELVIEW_MATRIX, &mut [0.0; 15]),
        || glGetLightfv(GL_LIGHT0, GL_AMBIENT, &mut 0.0),
        || glMap1f(GL_MAP1_VERTEX_3, 0, 1, i32::MAX, 30, &[0; 90]),
        || glGenBuffers(i32::MAX, &mut [0; 2]),
        || glDeleteQueries(i32::MAX, &[1]),
        || glCallLists(i32::MAX, GL_UNSIGNED_INT, &[1]),
        || glDrawElements(GL_POINTS, i32::MAX, GL_UNSIGNED_INT, &[0]),
        || glMultiDrawArrays(GL_POINTS, &[0], &[1], i32::MAX),
    ];
    calls.into_iter().for_each(|call| assert_refused(GL_INVALID_VALUE, call));
}
