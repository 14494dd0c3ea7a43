//! The library's answers, against the pixels that GL lights.

use fixedgl::Matrix;
use fixedgl::prelude::*;
use fixedgl::testing::{Image, render};
use fixedgl::viewing::{self, follow_vertex, shirley};
use proptest::prelude::*;

use crate::support::*;

const SIZE: u32 = 96;

fn load(projection: Matrix, modelview: Matrix) {
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(&projection.to_column_major());
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixd(&modelview.to_column_major());
}

fn draw(primitive: GLenum, points: &[[f64; 3]]) {
    glBegin(primitive);
    for point in points {
        glVertex3dv(point);
    }
    glEnd();
}

/// In window coordinates, from the bottom left.
fn lit_pixels(image: &Image) -> Vec<[i32; 2]> {
    let places = (0..SIZE).flat_map(|y| (0..SIZE).map(move |x| (x, y)));
    let lit = places.filter(|&(x, y)| image.pixel(x, y)[0] > 0);
    lit.map(|(x, y)| [x as i32, y as i32]).collect()
}

#[test]
#[ignore = "needs a driver"]
fn hidden_surfaces_work_in_the_oblique_and_axonometric_views() {
    for view in [viewing::cabinet(225.0), viewing::cavalier(30.0), viewing::isometric()] {
        let image = render(SIZE, SIZE, || {
            glClear(GL_DEPTH_BUFFER_BIT);
            glEnable(GL_DEPTH_TEST);
            load(Matrix::ortho(fixedgl::ViewVolume::new(-2.0, 2.0, -2.0, 2.0, -9.0, 9.0)), view);
            for (z, green) in [(0.2, 1), (-0.2, 0)] {
                glColor3f(1 - green, green, 0);
                draw(GL_QUADS, &[[-1.0, -1.0, z], [1.0, -1.0, z], [1.0, 1.0, z], [-1.0, 1.0, z]]);
            }
        });
        assert_eq!(image.pixel(SIZE / 2, SIZE / 2)[..3], [0, 255, 0], "in\n{view}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    #[ignore = "needs a driver"]
    fn the_traced_position_is_the_pixel_that_gl_lights(
        v in volume(), shot in shot(), perspective: bool, aim in prop::array::uniform3(-1.2..1.2_f64),
    ) {
        let projection = if perspective { gl_frustum(v) } else { gl_ortho(v) };
        let (modelview, viewport) = (shot.gl(), [8, 16, 80, 64]);
        let point = (projection * modelview).inverse().unwrap().transform_point(aim).unwrap();
        let path = follow_vertex(point, projection, modelview, viewport).unwrap();
        // On a border, rounding decides.
        let window = path.window.unwrap();
        prop_assume!(window[..2].iter().all(|x| (x - x.round()).abs() > 0.02));
        prop_assume!(aim.iter().all(|x| (x.abs() - 1.0).abs() > 0.03));

        let image = render(SIZE, SIZE, || {
            glViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
            load(projection, modelview);
            draw(GL_POINTS, &[point]);
        });
        prop_assert_eq!(lit_pixels(&image), Vec::from_iter(path.pixel()));
    }

    #[test]
    #[ignore = "needs a driver"]
    fn shirleys_line_is_the_one_that_gl_draws(v in volume(), shot in shot()) {
        let (projection, modelview) = (gl_frustum(v), shot.gl());
        let back = (projection * modelview).inverse().unwrap();
        let edge = [[-0.8, -0.3, -0.5], [0.7, 0.6, 0.5]].map(|end| back.transform_point(end).unwrap());
        let camera = shirley::m_cam(shot.eye, shot.gaze().into(), shot.up);
        let m = shirley::m_vp(SIZE, SIZE) * shirley::m_per(v.into()) * camera;
        let [[x0, y0], [x1, y1]] = shirley::wireframe(m, &[edge])[0];

        let lit = lit_pixels(&render(SIZE, SIZE, || {
            load(projection, modelview);
            draw(GL_LINES, &edge);
        }));
        prop_assert!((lit.len() as f64 - (x1 - x0)).abs() <= 1.5, "{} pixels", lit.len());
        for [x, y] in lit {
            let on_line = y0 + (f64::from(x) - x0) * (y1 - y0) / (x1 - x0);
            prop_assert!((f64::from(y) - on_line).abs() <= 0.55);
        }
    }
}
