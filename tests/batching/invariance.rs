//! A second pass with `GL_EQUAL` covers the first, whichever way each reached the driver.

use fixedgl::prelude::*;
use fixedgl::testing::render;

use crate::scenes::{lit_view, objects};

type Way = fn(GLenum, &[[f32; 3]]);

fn immediate(mode: GLenum, corners: &[[f32; 3]]) {
    glBegin(mode);
    corners.iter().for_each(glVertex3fv);
    glEnd();
}

fn listed(mode: GLenum, corners: &[[f32; 3]]) {
    if !glIsList(1) {
        glNewList(1, GL_COMPILE);
        immediate(mode, corners);
        glEndList();
    }
    glCallList(1);
}

fn from_array(mode: GLenum, corners: &[[f32; 3]]) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    glDrawArrays(mode, 0, corners.len());
}

fn from_elements(mode: GLenum, corners: &[[f32; 3]]) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    let indices: Vec<_> = (0..corners.len() as u16).collect();
    glDrawElements(mode, indices.len(), GL_UNSIGNED_SHORT, &indices);
}

fn listed_array(mode: GLenum, corners: &[[f32; 3]]) {
    glNewList(1, GL_COMPILE);
    from_array(mode, corners);
    glEndList();
    glCallList(1);
}

/// An outline for either face takes both through the CPU.
fn with_outlined_backs(mode: GLenum, corners: &[[f32; 3]]) {
    glPolygonMode(GL_BACK, GL_LINE);
    immediate(mode, corners);
}

fn one_draw_call_each(mode: GLenum, corners: &[[f32; 3]]) {
    immediate(mode, corners);
    glFlush();
}

fn with_state(capability: GLenum, mode: GLenum, corners: &[[f32; 3]]) {
    glEnable(capability);
    immediate(mode, corners);
    glDisable(capability);
}

const WAYS: [(&str, Way); 10] = [
    ("immediate", immediate),
    ("listed", listed),
    ("from an array", from_array),
    ("from elements", from_elements),
    ("from a listed array", listed_array),
    ("with outlined backs", with_outlined_backs),
    ("one draw call each", one_draw_call_each),
    ("lit", |mode, corners| with_state(GL_LIGHTING, mode, corners)),
    ("fogged", |mode, corners| with_state(GL_FOG, mode, corners)),
    ("under a clip plane", |mode, corners| with_state(GL_CLIP_PLANE0, mode, corners)),
];

/// Tilted triangles that lie side by side, or quads that are not even flat.
fn fan(mode: GLenum, pieces: usize) -> Vec<[f32; 3]> {
    let sides = if mode == GL_QUADS { 2 } else { 1 };
    let rim = |step: usize| {
        let (sin, cos) = (step as f32 / (sides * pieces) as f32 * 5.0).sin_cos();
        [0.45 * cos, 0.45 * sin, 0.1 * cos * cos]
    };
    let piece = |first| [[0.0; 3]].into_iter().chain((first..=first + sides).map(rim));
    (0..pieces).flat_map(|number| piece(sides * number)).collect()
}

fn assert_covers(mode: GLenum, model: GLenum, pieces: usize, (name, way): (&str, Way)) {
    let corners = fan(mode, pieces);
    let image = render(160, 160, || {
        lit_view();
        glDisable(GL_LIGHTING);
        glShadeModel(model);
        glColorMask(true, false, false, false);
        glEnable(GL_CULL_FACE);
        objects(100, |_| {
            glColor3f(1, 1, 1);
            immediate(mode, &corners);
        });
        glDisable(GL_CULL_FACE);
        glDepthFunc(GL_EQUAL);
        glColorMask(false, true, false, false);
        glFogf(GL_FOG_DENSITY, 0);
        objects(100, |_| way(mode, &corners));
    });
    let count = |covered: [bool; 2]| {
        image.pixels().iter().filter(|p| [p[0] > 0, p[1] > 0] == covered).count()
    };
    assert!(count([true, true]) > 2000, "{name}: little was drawn");
    assert_eq!(count([true, false]), 0, "{name}, {pieces} of mode {mode}, model {model:#x}");
}

#[test]
#[ignore = "needs a driver"]
fn every_way_gives_the_same_depths() {
    for (mode, model) in [(GL_TRIANGLES, GL_SMOOTH), (GL_QUADS, GL_SMOOTH), (GL_QUADS, GL_FLAT)] {
        // A small list is copied into the batch, and a large one is instanced.
        for pieces in [4, 60] {
            WAYS.into_iter().for_each(|way| assert_covers(mode, model, pieces, way));
        }
    }
}
