//! Hints that depend on a framebuffer, and what watching does to it.

use fixedgl::context::Buffers;
use fixedgl::explain::{HintKind, collect_hints, frame};
use fixedgl::prelude::*;
use fixedgl::testing::{render, render_context, render_with};

use crate::{earns, earns_nothing, perspective, triangle_at};

fn with_depth_test(depth: bool, draw: impl FnOnce()) {
    let buffers = Buffers { depth, ..Buffers::default() };
    let scene = || {
        glEnable(GL_DEPTH_TEST);
        draw();
    };
    render_with(16, 16, buffers, scene).unwrap();
}

fn cleared_triangle(mask: u32) {
    glClear(mask);
    triangle_at(0.0);
}

const BOTH: u32 = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT;

#[test]
#[ignore = "needs a driver"]
fn a_depth_test_without_a_depth_buffer() {
    earns(HintKind::NoDepthBuffer, &["GLUT_DEPTH"], || {
        with_depth_test(false, || cleared_triangle(BOTH))
    });
    earns_nothing(|| with_depth_test(true, || cleared_triangle(BOTH)));
}

#[test]
#[ignore = "needs a driver"]
fn a_depth_buffer_that_is_not_cleared() {
    earns(HintKind::DepthNotCleared, &["never cleared", "GL_DEPTH_BUFFER_BIT"], || {
        with_depth_test(true, || cleared_triangle(GL_COLOR_BUFFER_BIT));
    });
    let frames = |masks: [u32; 3]| {
        with_depth_test(true, || {
            masks.into_iter().for_each(|mask| frame(|| cleared_triangle(mask)))
        });
    };
    earns(HintKind::DepthNotCleared, &["earlier frames"], || {
        frames([BOTH, GL_COLOR_BUFFER_BIT, GL_COLOR_BUFFER_BIT]);
    });
    earns_nothing(|| frames([BOTH; 3]));
    earns_nothing(|| frames([BOTH, 0, 0]));
}

#[test]
#[ignore = "needs a driver"]
fn a_viewport_outside_the_window() {
    let at = |x| {
        render(16, 16, || {
            glViewport(x, 0, 16, 16);
            triangle_at(0.0);
        });
    };
    earns(HintKind::NothingVisible, &["16 x 16 at (16, 0)"], || at(16));
    earns_nothing(|| at(4));
}

/// Takes each way that a draw can take, with a primitive longer than a batch.
fn varied_scene() {
    glClear(BOTH);
    glEnable(GL_DEPTH_TEST);
    perspective();
    glTranslatef(0, 0, -3);
    glBegin(GL_LINE_STRIP);
    for step in (0..20_000).map(f64::from) {
        glColor3d(step / 20_000.0, 1, 0.5);
        glVertex3d((step / 999.0).sin(), (step / 777.0).cos(), 0);
    }
    glEnd();
    glNewList(1, GL_COMPILE);
    triangle_at(0.2);
    glEndList();
    glCallList(1);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0]);
    glColorPointer(3, GL_FLOAT, 0, &[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    triangle_at(1.0);
    glPopMatrix();
}

#[test]
#[ignore = "needs a driver"]
fn watching_changes_neither_pixels_nor_state_nor_draw_calls() {
    let run = |watched: bool| {
        let (mut state, mut draw_calls) = ([0.0; 5], 0);
        let buffers = Buffers { depth: true, ..Buffers::default() };
        let image = render_context(64, 64, buffers, |context| {
            let before = context.statistics().draw_calls;
            context.as_current(|| {
                if watched {
                    assert_eq!(collect_hints(varied_scene).len(), 1);
                } else {
                    // Heavy frames use up what hints may spend on watching.
                    (0..30).for_each(|_| frame(|| (0..2000).for_each(|_| glLoadIdentity())));
                    varied_scene();
                }
                glGetDoublev(GL_CURRENT_COLOR, &mut state);
                state[4] = u32::from(glGetError()).into();
            });
            draw_calls = context.statistics().draw_calls - before;
        });
        (image.unwrap(), state, draw_calls)
    };
    let (watched, unwatched) = (run(true), run(false));
    assert!(watched.0.pixels().iter().any(|pixel| pixel[1] > 0));
    assert_eq!(watched, unwatched);
}
