//! The workloads of `workloads.c`, through the Rust API. This side also counts what the driver is
//! given.

use std::path::PathBuf;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use fixedgl::Context;
use fixedgl::prelude::*;

use crate::Result;

pub const SIDE: u32 = 512;
const WARM_UP: usize = 3;
const FEWEST_FRAMES: usize = 5;
const HEXAGON: [[f32; 2]; 6] =
    [[6.0, 0.0], [3.0, 5.0], [-3.0, 5.0], [-6.0, 0.0], [-3.0, -5.0], [3.0, -5.0]];

fn scatter(index: u32) -> [f32; 2] {
    [3_242_174_889u32, 2_447_445_413]
        .map(|step| (index.wrapping_mul(step) >> 16) as f32 / 65536.0 * SIDE as f32)
}

fn flat_scene() {
    glMatrixMode(GL_PROJECTION);
    gluOrtho2D(0, SIDE, 0, SIDE);
    glMatrixMode(GL_MODELVIEW);
}

fn lit_scene() {
    glMatrixMode(GL_PROJECTION);
    gluPerspective(45, 1, 1, 1000);
    glMatrixMode(GL_MODELVIEW);
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL] {
        glEnable(capability);
    }
}

fn look_at_grid(side: u32) {
    let middle = (side - 1) as f32 / 2.0;
    glLoadIdentity();
    glTranslatef(-middle, -middle, -1.3 * side as f32);
}

fn grid_of(side: u32, draw: impl Fn() + 'static) -> Box<dyn Fn()> {
    Box::new(move || {
        look_at_grid(side);
        for y in 0..side {
            for x in 0..side {
                glPushMatrix();
                glTranslatef(x, y, 0);
                glRotatef(7 * (x + y), 0, 1, 0);
                glColor3f(x as f32 / side as f32, y as f32 / side as f32, 0.6);
                draw();
                glPopMatrix();
            }
        }
    })
}

fn matrices(count: u32) {
    for i in 0..count {
        glPushMatrix();
        glTranslatef(i, 2, 3);
        let [x, y, z] = std::hint::black_box([0.3f32, 0.5, 0.8]);
        glRotatef(i % 360, x, y, z);
        glScalef(1.5, 2, 0.5);
        glPopMatrix();
    }
}

fn cube() -> impl Fn() {
    let faces: [_; 6] = std::array::from_fn(|face| {
        let (axis, sign) = (face / 2, if face % 2 == 1 { -1.0 } else { 1.0 });
        let along = |mut point: [f32; 3]| {
            point.rotate_right(axis);
            point
        };
        let corners = [[-0.3, -0.3], [0.3, -0.3], [0.3, 0.3], [-0.3, 0.3]];
        (along([sign, 0.0, 0.0]), corners.map(|[a, b]| along([0.3 * sign, a * sign, b])))
    });
    move || {
        glBegin(GL_QUADS);
        for (normal, corners) in &faces {
            glNormal3fv(normal);
            corners.iter().for_each(glVertex3fv);
        }
        glEnd();
    }
}

fn terrain(waves: &[f32]) {
    look_at_grid(waves.len() as u32);
    for row in 0..waves.len() - 1 {
        glBegin(GL_TRIANGLE_STRIP);
        for x in 0..waves.len() {
            for y in [row, row + 1] {
                let height = waves[x] * waves[y];
                glColor3f(0.5 + 0.5 * height, 0.6, 0.3);
                glNormal3f(0.4 * waves[x], 0.4 * waves[y], 0.8);
                glVertex3f(x, y, 8.0 * height);
            }
        }
        glEnd();
    }
}

fn points(count: u32) {
    for i in 0..count {
        let [x, y] = scatter(i);
        glColor3f((i & 7) as f32 / 7.0, 0.5, 1);
        glBegin(GL_POINTS);
        glVertex2i(x, y);
        glEnd();
    }
}

fn polygons(count: u32) {
    for i in 0..count {
        let [x, y] = scatter(i);
        glPushMatrix();
        glTranslatef(x, y, 0);
        glRotatef(i % 360, 0, 0, 1);
        glColor3f((i & 7) as f32 / 7.0, 0.5, 1);
        glBegin(GL_POLYGON);
        HEXAGON.iter().for_each(glVertex2fv);
        glEnd();
        glPopMatrix();
    }
}

fn text(lines: u32) {
    for line in 0..lines {
        glRasterPos2i(8, 4 + line % 32 * 16);
        for column in 0..60 {
            glutBitmapCharacter(GLUT_BITMAP_8_BY_13, u32::from(b'!') + (line + column) % 94);
        }
    }
}

/// Sets the scene up, and gives what draws a frame of it.
fn prepare(name: &str, size: u32) -> Result<Box<dyn Fn()>> {
    let grid = |usual: f64| (usual * f64::from(size).sqrt()) as u32;
    match name {
        "matrices" | "points" | "polygons" | "text" => flat_scene(),
        _ => lit_scene(),
    }
    Ok(match name {
        "matrices" => Box::new(move || matrices(200_000 * size)),
        "cubes" => grid_of(grid(45.0), cube()),
        "listed-cubes" => {
            glNewList(1, GL_COMPILE);
            cube()();
            glEndList();
            grid_of(grid(45.0), || glCallList(1))
        }
        "spheres" => grid_of(grid(15.0), || glutSolidSphere(0.45, 16, 16)),
        "teapots" => grid_of(grid(4.0), || glutSolidTeapot(0.3)),
        "terrain" => {
            let side = grid(200.0);
            let waves = Vec::from_iter((0..side).map(|i| (20.0 * i as f32 / side as f32).sin()));
            Box::new(move || terrain(&waves))
        }
        "points" => {
            glTranslatef(0.5, 0.5, 0);
            Box::new(move || points(50_000 * size))
        }
        "polygons" => Box::new(move || polygons(3000 * size)),
        "text" => Box::new(move || text(32 * size)),
        _ => return Err(format!("there is no workload {name}").into()),
    })
}

fn save_picture(path: &PathBuf) {
    let mut pixels = vec![0u8; (SIDE * SIDE * 4) as usize];
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixels);
    std::fs::write(path, pixels).expect("the picture can be written");
}

pub fn run(name: &str, size: u32, seconds: f64, picture: PathBuf) -> Result<()> {
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(SIDE, SIDE);
    glutCreateWindow(name);
    let draw = prepare(name, size)?;
    let mut starts = Vec::new();
    glutDisplayFunc(move || {
        starts.push(Instant::now());
        if starts.len() == 2 {
            let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
            println!("first_frame_at {}", now.as_secs_f64());
        }
        let before = Context::with_current(Context::statistics);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw();
        if starts.len() == 2 {
            save_picture(&picture);
        }
        let timed = starts.get(WARM_UP..).unwrap_or_default();
        if timed.len() > FEWEST_FRAMES && timed[0].elapsed().as_secs_f64() > seconds {
            let after = Context::with_current(Context::statistics);
            let mut lengths = Vec::from_iter(timed.windows(2).map(|pair| pair[1] - pair[0]));
            lengths.sort();
            println!("frame_ms {}", lengths[lengths.len() / 2].as_secs_f64() * 1000.0);
            println!("draw_calls {}", after.draw_calls - before.draw_calls);
            println!("bytes_uploaded {}", after.bytes_uploaded - before.bytes_uploaded);
            println!("error {}", glGetError());
            std::process::exit(0);
        }
        glutSwapBuffers();
        glutPostRedisplay();
    });
    glutMainLoop();
    Ok(())
}
