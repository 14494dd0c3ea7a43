//! What the viewing examples share: a white window of labelled panels, and a house to look at.

// Each example uses a part of this.
#![allow(dead_code)]

pub mod house;

use fixedgl::Matrix;
use fixedgl::prelude::*;

pub type Point = [f64; 3];

pub const INK: [f64; 3] = [0.12, 0.13, 0.17];
pub const GREY: [f64; 3] = [0.62, 0.64, 0.68];
/// Of x, y and z.
pub const AXIS_COLORS: [[f64; 3]; 3] = [[0.85, 0.2, 0.2], [0.1, 0.6, 0.25], [0.15, 0.35, 0.9]];
pub const LINE_WIDTH: f64 = 1.3;
const LABEL_HEIGHT: i32 = 46;

/// Opens a window that shows what `draw` draws.
pub fn open(title: &str, width: i32, height: i32, draw: fn()) {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH | GLUT_MULTISAMPLE);
    glutInitWindowSize(width, height);
    glutCreateWindow(title);
    glClearColor(1, 1, 1, 1);
    glEnable(GL_DEPTH_TEST);
    // Faces stand back a little, so that their edges show.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.5, 2);
    glLineWidth(LINE_WIDTH);
    glutDisplayFunc(move || {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw();
        glutSwapBuffers();
    });
}

/// The window, cut into equal cells that are numbered along the rows.
#[derive(Clone, Copy)]
pub struct Grid {
    pub columns: i32,
    pub rows: i32,
}

impl Grid {
    /// Labels a cell and makes the rest of it the viewport, whose aspect it returns.
    pub fn panel(self, index: usize, title: &str, caption: &str) -> f64 {
        self.wide_panel(index, 1, title, caption)
    }

    /// As [`Self::panel`], over `span` cells.
    pub fn wide_panel(self, index: usize, span: i32, title: &str, caption: &str) -> f64 {
        let cell = glutGet(GLUT_WINDOW_WIDTH) / self.columns;
        let (width, height) = (cell * span, glutGet(GLUT_WINDOW_HEIGHT) / self.rows);
        let (column, row) = (index as i32 % self.columns, index as i32 / self.columns);
        let (left, bottom) = (column * cell, (self.rows - 1 - row) * height);

        for (text, font, color, y) in [
            (title, GLUT_BITMAP_HELVETICA_18, INK, 26),
            (caption, GLUT_BITMAP_HELVETICA_12, [0.35, 0.37, 0.42], 9),
        ] {
            glColor3dv(&color);
            glWindowPos2i(left + (width - glutBitmapLength(font, text)) / 2, bottom + y);
            glutBitmapString(font, text);
        }
        let (width, height) = ((width - 8).max(1), (height - LABEL_HEIGHT - 4).max(1));
        glViewport(left + 4, bottom + LABEL_HEIGHT, width, height);
        f64::from(width) / f64::from(height)
    }
}

pub fn load(projection: Matrix, modelview: Matrix) {
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(&projection.to_column_major());
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixd(&modelview.to_column_major());
}

/// A parallel projection that shows `half` above and below the middle.
pub fn parallel(half: f64, aspect: f64) -> Matrix {
    let volume = fixedgl::ViewVolume::new(-half * aspect, half * aspect, -half, half, -20.0, 20.0);
    Matrix::ortho(volume)
}

pub fn transformed(matrix: Matrix, draw: impl FnOnce()) {
    glPushMatrix();
    glMultMatrixd(&matrix.to_column_major());
    draw();
    glPopMatrix();
}

pub fn shape(primitive: GLenum, color: [f64; 3], points: &[Point]) {
    glColor3dv(&color);
    glBegin(primitive);
    for point in points {
        glVertex3dv(point);
    }
    glEnd();
}

pub fn dot(color: [f64; 3], point: Point) {
    glPointSize(7);
    shape(GL_POINTS, color, &[point]);
}

pub fn axes(length: f64) {
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        let along = |distance| std::array::from_fn(|i| if i == axis { distance } else { 0.0 });
        shape(GL_LINES, AXIS_COLORS[axis], &[along(0.0), along(length)]);
        glRasterPos3dv(&along(length * 1.08));
        glutBitmapString(GLUT_BITMAP_HELVETICA_12, name);
    }
}

/// The twelve edges of a box whose corners go round one end, and then round the other.
pub fn outline(color: [f64; 3], corners: [Point; 8]) {
    shape(GL_LINE_LOOP, color, &corners[..4]);
    shape(GL_LINE_LOOP, color, &corners[4..]);
    shape(GL_LINES, color, &[0, 4, 1, 5, 2, 6, 3, 7].map(|index| corners[index]));
}

/// Moves `value` by `step` if `key` is the left or the right arrow.
pub fn nudge(value: &mut f64, key: i32, step: f64) {
    match key {
        GLUT_KEY_LEFT => *value -= step,
        GLUT_KEY_RIGHT => *value += step,
        _ => return,
    }
    glutPostRedisplay();
}
