//! A second pass with `GL_EQUAL` covers the first, whichever way each reached the driver.

use fixedgl::prelude::*;
use fixedgl::testing::render;

use crate::scenes::{lit_view, objects};

type Way = fn(&[[f32; 3]]);

fn immediate(corners: &[[f32; 3]]) {
    glBegin(GL_TRIANGLES);
    corners.iter().for_each(glVertex3fv);
    glEnd();
}

fn listed(corners: &[[f32; 3]]) {
    if !glIsList(1) {
        glNewList(1, GL_COMPILE);
        immediate(corners);
        glEndList();
    }
    glCallList(1);
}

fn from_array(corners: &[[f32; 3]]) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    glDrawArrays(GL_TRIANGLES, 0, corners.len());
}

fn one_draw_call_each(corners: &[[f32; 3]]) {
    immediate(corners);
    glFlush();
}

fn with_state(capability: GLenum, corners: &[[f32; 3]]) {
    glEnable(capability);
    immediate(corners);
    glDisable(capability);
}

const WAYS: [(&str, Way); 7] = [
    ("immediate", immediate),
    ("listed", listed),
    ("from an array", from_array),
    ("one draw call each", one_draw_call_each),
    ("lit", |corners| with_state(GL_LIGHTING, corners)),
    ("fogged", |corners| with_state(GL_FOG, corners)),
    ("under a clip plane", |corners| with_state(GL_CLIP_PLANE0, corners)),
];

/// Tilted triangles that lie side by side.
fn fan(triangles: usize) -> Vec<[f32; 3]> {
    let rim = |step: usize| {
        let (sin, cos) = (step as f32 / triangles as f32 * 5.0).sin_cos();
        [0.45 * cos, 0.45 * sin, 0.1 * cos]
    };
    (0..triangles).flat_map(|step| [[0.0; 3], rim(step), rim(step + 1)]).collect()
}

#[test]
#[ignore = "needs a driver"]
fn every_way_gives_the_same_depths() {
    // A small list is copied into the batch, and a large one is instanced.
    for corners in [fan(4), fan(60)] {
        for (name, way) in WAYS {
            let image = render(160, 160, || {
                lit_view();
                glDisable(GL_LIGHTING);
                glColorMask(true, false, false, false);
                objects(100, |_| {
                    glColor3f(1, 1, 1);
                    immediate(&corners);
                });
                glDepthFunc(GL_EQUAL);
                glColorMask(false, true, false, false);
                glFogf(GL_FOG_DENSITY, 0);
                objects(100, |_| way(&corners));
            });
            let count = |covered: [bool; 2]| {
                image.pixels().iter().filter(|p| [p[0] > 0, p[1] > 0] == covered).count()
            };
            assert!(count([true, true]) > 2000, "{name}: little was drawn");
            assert_eq!(count([true, false]), 0, "{name}, {} corners", corners.len());
        }
    }
}
