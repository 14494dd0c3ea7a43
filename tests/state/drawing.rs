//! What needs a driver: long primitives, numbers that are none, coverage and occlusion queries.

use fixedgl::context::Buffers;
use fixedgl::prelude::*;
use fixedgl::testing::{Image, render, render_with};

use crate::allocations::peak_mebibytes;

/// Ten million vertices are 460 MiB. Hints keep the first million of a program's first frames.
const MOST_MEBIBYTES: f64 = 48.0;
const WHITE: [u8; 4] = [255; 4];

fn is_white(image: &Image) -> bool {
    image.pixels().iter().all(|&pixel| pixel == WHITE)
}

#[test]
#[ignore = "needs a driver"]
fn ten_million_vertices_in_one_primitive_stream_through_bounded_memory() {
    let image = render(4, 4, || {
        let peak = peak_mebibytes(|| {
            glBegin(GL_TRIANGLE_FAN);
            (0..10_000_000).for_each(|_| glVertex2f(-1, -1));
            glVertex2f(9, -1);
            glVertex2f(-1, 9);
            glEnd();
        });
        assert!(peak < MOST_MEBIBYTES, "{peak} MiB");
    });
    assert!(is_white(&image), "the fan's first vertex lasts to its end");
}

#[test]
#[ignore = "needs a driver"]
fn ten_million_vertices_with_no_flush_stream_through_bounded_memory() {
    let image = render(4, 4, || {
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, &[0; 200]);
        let peak = peak_mebibytes(|| (0..100_000).for_each(|_| glDrawArrays(GL_QUADS, 0, 100)));
        assert!(peak < MOST_MEBIBYTES, "{peak} MiB");
        glRectf(-1, -1, 1, 1);
    });
    assert!(is_white(&image));
}

/// Arrays are read a part at a time, and no piece may fall between two parts.
#[test]
#[ignore = "needs a driver"]
fn long_arrays_draw_what_their_vertices_draw() {
    let spiral = (0..9001).map(|n| (n as f32 * 0.7).sin_cos()).zip(0..9001);
    let spiral: Vec<_> =
        spiral.map(|((y, x), n)| [x, y].map(|it| it * n as f32 / 9001.0)).collect();
    let indices: Vec<_> = (0..9001).map(|n| n * 8192 % 9001).collect();
    for primitive in (0..10).map(|n| GL_POINTS + n) {
        let picture = |draw: &dyn Fn()| {
            render(24, 24, || {
                glShadeModel(GL_FLAT);
                glEnable(GL_STENCIL_TEST);
                glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
                glEnableClientState(GL_VERTEX_ARRAY);
                glVertexPointer(2, GL_FLOAT, 0, &spiral);
                draw();
                // Shows how often each pixel was drawn.
                let mut counts = [0_u8; 24 * 24];
                glReadPixels(0, 0, 24, 24, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut counts);
                glWindowPos2i(0, 0);
                glDrawPixels(24, 24, GL_LUMINANCE, GL_UNSIGNED_BYTE, &counts);
            })
        };
        let one_by_one = |order: &[usize]| {
            picture(&|| {
                glBegin(primitive);
                order.iter().for_each(|&index| glVertex2fv(&spiral[index]));
                glEnd();
            })
        };
        let arrays = picture(&|| glDrawArrays(primitive, 0, 9001));
        let elements = picture(&|| glDrawElements(primitive, 9001, GL_UNSIGNED_INT, &indices));
        assert!(arrays.pixels().iter().any(|pixel| pixel[0] > 0));
        assert!(arrays == one_by_one(&Vec::from_iter(0..9001)), "{primitive:?}");
        assert!(elements == one_by_one(&indices), "{primitive:?}");
    }
}

fn spoil_state(bad: f64) {
    glPointSize(bad);
    glLineWidth(bad);
    glPolygonOffset(bad, bad);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, &[bad; 3]);
    glLightfv(GL_LIGHT0, GL_POSITION, &[bad; 4]);
    glMaterialf(GL_FRONT, GL_SHININESS, bad);
    glFogf(GL_FOG_DENSITY, bad);
    glClipPlane(GL_CLIP_PLANE0, &[bad; 4]);
    glDepthRange(bad, bad);
    glPixelZoom(bad, bad);
    glMapGrid1f(3, bad, bad);
    glViewport(bad, bad, bad, bad);
}

fn draw_everything(bad: f64) {
    for primitive in 0..10 {
        glBegin(primitive);
        for [x, y, w] in
            [[0.0, 0.0, 1.0], [bad, 0.5, 1.0], [0.5, 0.5, bad], [0.5, -0.5, 1.0], [-0.5, 0.0, 1.0]]
        {
            glColor3d(x, y, w);
            glNormal3d(x, y, w);
            glVertex4d(x, y, 0, w);
        }
        glEnd();
    }
    glEvalMesh1(GL_LINE, 0, 3);
    glWindowPos2d(bad, 1);
    glBitmap(8, 1, bad, 0, bad, bad, &[255_u8]);
    glRasterPos2d(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, &[bad; 4]);
    glCopyPixels(0, 0, 2, 2, GL_COLOR);
}

#[test]
#[ignore = "needs a driver"]
fn nan_infinity_and_extremes_leave_the_context_working() {
    let spoilers: [fn(f64); 4] =
        [|_| (), spoil_state, |bad| glScaled(bad, 1, 1), |bad| glRotated(bad, bad, 1, 0)];
    let features = [
        GL_LIGHTING,
        GL_LIGHT0,
        GL_FOG,
        GL_CLIP_PLANE0,
        GL_LINE_STIPPLE,
        GL_POINT_SMOOTH,
        GL_MAP1_VERTEX_3,
    ];
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 3e38, 2e9, 1e-44, 0.0] {
        let image = render(8, 8, || {
            for (spoil, mode) in spoilers.iter().flat_map(|it| [(it, GL_FILL), (it, GL_LINE)]) {
                glPushAttrib(GL_ALL_ATTRIB_BITS);
                spoil(bad);
                draw_everything(bad);
                features.iter().for_each(glEnable);
                glPolygonMode(GL_FRONT_AND_BACK, mode);
                draw_everything(bad);
                glPopAttrib();
                glLoadIdentity();
            }
            glRectf(-1, -1, 1, 1);
        });
        assert!(is_white(&image), "after {bad}");
    }
}

#[test]
#[ignore = "needs a driver"]
fn a_query_counts_the_samples_that_pass() {
    render(8, 8, || {
        glClear(GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        let count = |right: f32| {
            let mut samples = u32::MAX;
            glBeginQuery(GL_SAMPLES_PASSED, 1);
            glRectf(-1, -1, right, 1);
            glEndQuery(GL_SAMPLES_PASSED);
            glGetQueryObjectuiv(1, GL_QUERY_RESULT, &mut samples);
            samples
        };
        assert_eq!([0.0, 0.5, 0.5].map(count), [32, 16, 0]);
    });
}

/// How many whole pixels the red channel adds up to.
fn ink(image: &Image) -> f64 {
    image.pixels().iter().map(|pixel| f64::from(pixel[0]) / 255.0).sum()
}

fn point(size: f64) {
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex2f(0.013, 0.021);
    glEnd();
}

#[test]
#[ignore = "needs a driver"]
fn a_smooth_point_covers_the_area_of_its_circle() {
    for size in [2.0, 3.5, 9.0, 30.0] {
        let image = render(32, 32, || {
            glEnable(GL_POINT_SMOOTH);
            glEnable(GL_BLEND);
            glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            point(size);
        });
        let area = std::f64::consts::FRAC_PI_4 * size * size;
        assert!((ink(&image) - area).abs() < 0.5, "size {size}: {} for {area}", ink(&image));
    }
}

#[test]
#[ignore = "needs a driver"]
fn multisampled_shapes_cover_their_areas() {
    let buffers = Buffers { multisample: true, ..Buffers::default() };
    let draw = |scene: &dyn Fn()| render_with(32, 32, buffers, scene).unwrap();
    let square = || {
        glRotatef(20, 0, 0, 1);
        glRectf(-0.5, -0.5, 0.5, 0.5);
    };
    let line = || {
        glLineWidth(2.5);
        glBegin(GL_LINES);
        glVertex2f(-0.6, -0.45);
        glVertex2f(0.6, 0.45);
        glEnd();
    };
    let half = || {
        glEnable(GL_SAMPLE_COVERAGE);
        glSampleCoverage(0.5, false);
        square();
    };
    let scenes: [(&dyn Fn(), f64); 4] =
        [(&square, 256.0), (&line, 60.0), (&half, 128.0), (&|| point(12.0), 113.1)];
    for (scene, area) in scenes {
        let image = draw(scene);
        assert!((ink(&image) / area - 1.0).abs() < 0.03, "{} for {area}", ink(&image));
    }
    let is_partial = |pixel: &[u8; 4]| (1..255).contains(&pixel[0]);
    assert!(draw(&square).pixels().iter().any(is_partial));
}
