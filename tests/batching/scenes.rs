//! Coursework's usual ways to draw.

use fixedgl::prelude::*;

pub fn lit_view() {
    glMatrixMode(GL_PROJECTION);
    gluPerspective(45, 1, 1, 100);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(-4.5, -4.5, -14);
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0] {
        glEnable(capability);
    }
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/// Push, translate, rotate, colour, draw, pop.
pub fn objects(count: usize, draw: impl Fn(usize)) {
    for index in 0..count {
        glPushMatrix();
        glTranslatef(index % 10, index / 10 % 10, 0);
        glRotatef(17 * index, 0.3, 0.5, 0.8);
        glColor3f(index as f32 / count as f32, 0.5, 1);
        draw(index);
        glPopMatrix();
    }
}

pub fn quad() {
    glBegin(GL_QUADS);
    for corner in [[-0.4, -0.4], [0.4, -0.4], [0.4, 0.4], [-0.4, 0.4]] {
        glVertex2fv(&corner);
    }
    glEnd();
}
