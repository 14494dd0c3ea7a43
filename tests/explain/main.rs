//! Hints, traces and the inspector.

mod blank_frames;
mod calls;
#[cfg(feature = "window")]
mod rendered;
mod shading;
mod views;

use fixedgl::explain::{Hint, HintKind, collect_hints};
use fixedgl::prelude::*;

/// The hints that `calls` earn in a fresh context.
fn hints(calls: impl FnOnce()) -> Vec<Hint> {
    fixedgl::Context::new().as_current(|| collect_hints(calls))
}

/// Asserts that `calls` earn one hint, of this kind, whose text holds `words`.
#[track_caller]
fn earns(kind: HintKind, words: &[&str], calls: impl FnOnce()) -> Hint {
    let hints = hints(calls);
    assert_eq!(hints.iter().map(Hint::kind).collect::<Vec<_>>(), [kind], "{hints:#?}");
    let text = hints[0].to_string();
    for word in words {
        assert!(text.contains(word), "{word:?} is not in: {text}");
    }
    hints[0].clone()
}

#[track_caller]
fn earns_nothing(calls: impl FnOnce()) {
    assert_eq!(hints(calls), []);
}

/// Counter-clockwise, around the z axis.
fn triangle_at(z: f64) {
    glBegin(GL_TRIANGLES);
    glVertex3d(-0.5, -0.5, z);
    glVertex3d(0.5, -0.5, z);
    glVertex3d(0, 0.5, z);
    glEnd();
}

/// Loads the projection that `calls` make.
fn project(calls: impl FnOnce()) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    calls();
    glMatrixMode(GL_MODELVIEW);
}

fn perspective() {
    project(|| gluPerspective(60, 1, 1, 10));
}
