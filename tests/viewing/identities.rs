//! Every identity of the course, against the GL calls.

use fixedgl::prelude::*;
use fixedgl::testing::{Tolerance, modelview, projection};
use fixedgl::viewing::{self, Side, flatten, glm, shirley, unit_cube};
use fixedgl::{Matrix, ViewVolume, assert_matrix_eq};
use glam::DVec3;
use proptest::prelude::*;

use crate::support::*;

fn with_last_rows(third: [f64; 4], fourth: [f64; 4]) -> Matrix {
    Matrix::from_rows([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], third, fourth])
}

#[test]
fn the_lectures_calls_give_the_matrices_measured_on_mesa() {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(45, 1.333, 0.1, 100);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0.0, 0.0, -5);
    glRotatef(-90.0, 0.0, 1.0, 0.0);

    let lens = [
        [1.81111, 0.0, 0.0, 0.0],
        [0.0, 2.41421, 0.0, 0.0],
        [0.0, 0.0, -1.002, -0.2002],
        [0.0, 0.0, -1.0, 0.0],
    ];
    let along_x =
        [[0.0, 0.0, -1.0, 0.0], [0.0, 1.0, 0.0, 0.0], [1.0, 0.0, 0.0, -5.0], [0.0, 0.0, 0.0, 1.0]];
    assert_matrix_eq!(projection(), Matrix::from_rows(lens));
    assert_matrix_eq!(modelview(), Matrix::from_rows(along_x));
}

#[test]
fn the_default_camera_is_the_identity() {
    assert_eq!((projection(), modelview()), (Matrix::IDENTITY, Matrix::IDENTITY));
    assert_matrix_eq!(gl_ortho(viewing::DEFAULT_VOLUME), Matrix::IDENTITY);
}

#[test]
fn reflections_are_negative_scalings() {
    assert_matrix_eq!(viewing::reflect_yz(), gl(|| glScalef(-1, 1, 1)));
    assert_matrix_eq!(viewing::reflect_xz(), gl(|| glScalef(1, -1, 1)));
    assert_matrix_eq!(viewing::reflect_xy(), gl(|| glScalef(1, 1, -1)));
}

#[test]
fn each_multiview_is_a_look_at_that_side() {
    let (y, z) = (DVec3::Y, DVec3::Z);
    let eyes = [(z, y), (-z, y), (-DVec3::X, y), (DVec3::X, y), (y, -z), (-y, z)];
    for (side, (eye, up)) in Side::ALL.into_iter().zip(eyes) {
        let shot = Shot { eye: [0.0; 3], at: (-eye).into(), up: up.into() };
        assert_matrix_eq!(viewing::multiview(side), shot.gl());
    }
}

#[test]
fn isometric_is_45_degrees_about_y_then_35_about_x() {
    let calls = gl(|| {
        glRotatef(35.26439, 1, 0, 0);
        glRotatef(45, 0, 1, 0);
    });
    assert_matrix_eq!(viewing::isometric(), calls);
}

#[test]
fn lenses_take_in_the_angles_of_the_notes() {
    let angles = [20.0, 85.0].map(|lens| viewing::field_of_view(36.0, lens).unwrap());
    assert_eq!(angles.map(|angle| format!("{angle:.1}")), ["84.0", "23.9"]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_basic_transformations(v in point(), a in angle()) {
        assert_matrix_eq!(viewing::translate(v), gl(|| gl_translate(v)));
        assert_matrix_eq!(viewing::scale(v), gl(|| glScaled(v[0], v[1], v[2])));
        assert_matrix_eq!(viewing::rotate_x(a), gl(|| glRotated(a, 1, 0, 0)));
        assert_matrix_eq!(viewing::rotate_y(a), gl(|| glRotated(a, 0, 1, 0)));
        assert_matrix_eq!(viewing::rotate_z(a), gl(|| glRotated(a, 0, 0, 1)));
    }

    #[test]
    fn scaling_about_a_point(p in point(), s in point()) {
        let calls = gl(|| {
            gl_translate(p);
            glScaled(s[0], s[1], s[2]);
            gl_translate(p.map(|x| -x));
        });
        assert_matrix_eq!(viewing::scale_about(p, s), calls, CHAIN);
    }

    #[test]
    fn rotation_about_a_line_and_its_five_steps(line in shot(), a in angle()) {
        let (p1, p2, axis) = (line.eye, line.at, line.gaze());
        let calls = gl(|| {
            gl_translate(p1);
            glRotated(a, axis.x, axis.y, axis.z);
            gl_translate(p1.map(|x| -x));
        });
        let steps = viewing::rotation_factors(p1, p2, a).unwrap();
        assert_matrix_eq!(viewing::rotate_about_line(p1, p2, a), calls, CHAIN);
        assert_matrix_eq!(steps.product(), calls, CHAIN);
        assert_near(steps.after(2).transform_point(p2).unwrap(), [0.0, 0.0, axis.length()], 1e-12);
    }

    #[test]
    fn a_change_of_frame_is_the_inverse_of_the_change_of_the_object(p in point(), a in angle()) {
        let object = gl(|| {
            gl_translate(p);
            glRotated(a, 1, 2, 3);
        });
        let back = gl(|| {
            glRotated(-a, 1, 2, 3);
            gl_translate(p.map(|x| -x));
        });
        let axes = DVec3::AXES.map(|axis| object.transform_direction(axis.into()));
        assert_matrix_eq!(viewing::change_of_frame(p, axes).unwrap(), back, CHAIN);
    }

    #[test]
    fn every_way_to_aim_a_camera_is_glu_look_at(shot in shot()) {
        let (Shot { eye, at, up }, gaze, vpn) = (shot, shot.gaze().into(), (-shot.gaze()).into());
        for camera in [
            viewing::view_orientation(eye, vpn, up),
            viewing::eye_gaze_up(eye, gaze, up),
            viewing::view_orientation_factors(eye, vpn, up).unwrap().product(),
            viewing::camera_factors(eye, vpn, up).unwrap().product(),
            shirley::m_cam(eye, gaze, up),
            glm::lookAt(eye, at, up),
        ] {
            assert_matrix_eq!(camera, shot.gl(), CHAIN);
        }
    }

    #[test]
    fn yaw_pitch_and_roll(eye in point(), yaw in angle(), pitch in angle(), roll in angle()) {
        let calls = gl(|| {
            glRotated(-roll, 0, 0, 1);
            glRotated(-pitch, 1, 0, 0);
            glRotated(-yaw, 0, 1, 0);
            gl_translate(eye.map(|x| -x));
        });
        assert_matrix_eq!(viewing::yaw_pitch_roll(eye, yaw, pitch, roll), calls, CHAIN);
    }

    #[test]
    fn a_polar_view_looks_at_the_origin_from_a_sphere(
        distance in 1.0..10.0_f64, azimuth in angle(), elevation in -80.0..80.0_f64, twist in angle(),
    ) {
        let ((sin, cos), up) = (azimuth.to_radians().sin_cos(), elevation.to_radians());
        let eye = DVec3::new(sin * up.cos(), up.sin(), cos * up.cos()) * distance;
        let calls = gl(|| {
            glRotated(-twist, 0, 0, 1);
            gluLookAt(eye.x, eye.y, eye.z, 0, 0, 0, 0, 1, 0);
        });
        assert_matrix_eq!(viewing::polar_view(distance, azimuth, elevation, twist), calls, CHAIN);
    }

    #[test]
    fn a_lens_is_a_frustum(sensor in 5.0..60.0, lens in 10.0..300.0) {
        let (fovy, half) = (viewing::field_of_view(sensor, lens).unwrap(), sensor / 2.0);
        let frustum = gl(|| glFrustum(-half, half, -half, half, lens, 1000));
        assert_matrix_eq!(gl(|| gluPerspective(fovy, 1, lens, 1000)), frustum);
        assert_near([viewing::focal_length(sensor, fovy).unwrap()], [lens], 1e-12);
    }

    #[test]
    fn axonometric_views_are_two_turns(about_y in angle(), about_x in angle()) {
        let calls = |about_y: f64| gl(|| {
            glRotated(about_x, 1, 0, 0);
            glRotated(about_y, 0, 1, 0);
        });
        assert_matrix_eq!(viewing::trimetric(about_y, about_x), calls(about_y));
        assert_matrix_eq!(viewing::dimetric(about_x), calls(45.0));
    }

    #[test]
    fn shears_and_oblique_views(p in point(), alpha in 10.0..170.0_f64, phi in 10.0..170.0_f64) {
        let [x, y, z] = p;
        let cot = |degrees: f64| 1.0 / degrees.to_radians().tan();
        let (sin, cos) = phi.to_radians().sin_cos();
        for (view, [a, b]) in [
            (viewing::shear_z(alpha, phi), [alpha, phi]),
            (viewing::oblique(alpha, phi), [cot(alpha) * cos, cot(alpha) * sin]),
            (viewing::cavalier(phi), [cos, sin]),
            (viewing::cabinet(phi), [cos / 2.0, sin / 2.0]),
            (viewing::oblique_angel(alpha, phi), [-cot(alpha), -cot(phi)]),
        ] {
            let loaded = gl(|| glMultMatrixd(&view.to_column_major()));
            assert_near(loaded.transform_point(p).unwrap(), [x + a * z, y + b * z, z], 1e-5);
        }
    }

    #[test]
    fn angels_oblique_is_m_ortho_s_t_h(v in volume(), theta in 20.0..160.0, phi in 20.0..160.0) {
        let factors = viewing::oblique_factors(v, theta, phi).unwrap();
        let with_depth = gl_ortho(v) * viewing::oblique_angel(theta, phi);
        assert_matrix_eq!(factors.after(3), with_depth);
        assert_matrix_eq!(factors.product(), gl(|| glScalef(1, 1, 0)) * with_depth);
    }

    #[test]
    fn projections_onto_a_plane_have_the_printed_rows(d in 0.5..20.0_f64) {
        let (none, z, w) = ([0.0; 4], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]);
        assert_matrix_eq!(flatten::orthographic(0.0), with_last_rows(none, w));
        assert_matrix_eq!(flatten::orthographic(-d), with_last_rows([0.0, 0.0, 0.0, -d], w));
        assert_matrix_eq!(flatten::from_origin(d), with_last_rows(z, [0.0, 0.0, 1.0 / d, 0.0]));
        assert_matrix_eq!(flatten::from_origin(-d), with_last_rows(z, [0.0, 0.0, -1.0 / d, 0.0]));
        assert_matrix_eq!(flatten::onto_xy(d), with_last_rows(none, [0.0, 0.0, 1.0 / d, 1.0]));
    }

    #[test]
    fn a_centre_and_a_plane_see_what_a_frustum_sees(
        p in point(), z_prp in 12.0..30.0_f64, z_vp in -5.0..11.0,
    ) {
        let frustum = gl(|| {
            glFrustum(-1, 1, -1, 1, z_prp - z_vp, 100);
            glTranslated(0, 0, -z_prp);
        });
        let [x, y, _] = frustum.transform_point(p).unwrap();
        let flat = flatten::perspective(z_prp, z_vp).transform_point(p).unwrap();
        assert_near(flat, [x, y, z_vp], 1e-5);
    }

    #[test]
    fn gl_ortho_is_r_s_t(v in volume()) {
        let ([l, r, b, t, n, f], factors) = (bounds(v), viewing::ortho_factors(v).unwrap());
        let centre = gl(|| glTranslated(-(r + l) / 2.0, -(t + b) / 2.0, (f + n) / 2.0));
        let scale = gl(|| glScaled(2.0 / (r - l), 2.0 / (t - b), 2.0 / (f - n)));
        assert_matrix_eq!(factors.get("T").unwrap(), centre);
        assert_matrix_eq!(factors.get("S").unwrap(), scale);
        assert_matrix_eq!(factors.get("R").unwrap(), gl(|| glScalef(1, 1, -1)));
        assert_matrix_eq!(factors.product(), gl_ortho(v));
    }

    #[test]
    fn gl_frustum_is_n_s_h(v in volume()) {
        let ([l, r, b, t, n, f], factors) = (bounds(v), viewing::frustum_factors(v).unwrap());
        let last = [0.0, 0.0, -(f + n) / (f - n), -2.0 * f * n / (f - n)];
        assert_matrix_eq!(factors.get("N").unwrap(), with_last_rows(last, [0.0, 0.0, -1.0, 0.0]));
        assert_matrix_eq!(factors.product(), gl_frustum(v));
        let after = |steps, point| factors.after(steps).transform_point(point).unwrap();
        assert_near(after(1, [(l + r) / 2.0, (b + t) / 2.0, -n]), [0.0, 0.0, -n], 1e-12);
        assert_near(after(2, [r, t, -n]), [n, n, -n], 1e-12);
    }

    #[test]
    fn shirleys_matrices_are_gls_with_z_mirrored(v in volume()) {
        let (book, mirror) = (shirley::Volume::from(v), viewing::reflect_xy());
        assert_eq!(ViewVolume::from(book), v);
        assert_matrix_eq!(shirley::m_orth(book), mirror * gl_ortho(v));
        let per = shirley::m_orth(book) * shirley::p(book.n, book.f);
        assert_matrix_eq!(per, -(mirror * gl_frustum(v)));
        assert_matrix_eq!(shirley::to_gl(per), gl_frustum(v));
        assert_matrix_eq!(shirley::from_gl(gl_ortho(v)), shirley::m_orth(book));
        assert_eq!(shirley::from_gl(shirley::to_gl(per)), per);
    }

    #[test]
    fn shirleys_screen_is_glu_project_less_half_a_pixel(v in volume(), shot in shot()) {
        let camera = shirley::m_cam(shot.eye, shot.gaze().into(), shot.up);
        let m = shirley::m_vp(640, 480) * shirley::m_per(v.into()) * camera;
        let ([x, y, z], mut window) = (shot.at, [0.0; 3]);
        let [modelview, projection] = [shot.gl(), gl_frustum(v)].map(|m| m.to_column_major());
        let [wx, wy, wz] = &mut window;
        gluProject(x, y, z, &modelview, &projection, &[0, 0, 640, 480], wx, wy, wz);
        let screen = m.transform_point(shot.at).unwrap();
        assert_near([screen[0] + 0.5 - window[0], screen[1] + 0.5 - window[1]], [0.0; 2], 0.01);
        assert_near([shirley::screen_to_window().transform_point(screen).unwrap()[2]], [window[2]], 1e-4);
        assert_eq!(shirley::window_to_screen() * shirley::screen_to_window(), Matrix::IDENTITY);
    }

    #[test]
    fn the_unit_cube_runs_from_0_to_1(v in volume()) {
        let [l, r, b, t, n, f] = bounds(v);
        for (matrix, of_gl, spread) in
            [(unit_cube::ortho(v), gl_ortho(v), 1.0), (unit_cube::frustum(v), gl_frustum(v), f / n)]
        {
            assert_near(matrix.transform_point([l, b, -n]).unwrap(), [0.0; 3], 1e-12);
            assert_near(matrix.transform_point([r * spread, t * spread, -f]).unwrap(), [1.0; 3], 1e-12);
            assert_matrix_eq!(unit_cube::to_gl(matrix), of_gl);
            assert_matrix_eq!(unit_cube::from_gl(of_gl), matrix, Tolerance::relative(1e-5));
        }
    }

    #[test]
    fn glms_functions_are_gls_calls(v in volume(), fovy in 10.0..150.0, p in point(), a in angle()) {
        let [l, r, b, t, n, f] = bounds(v);
        assert_matrix_eq!(glm::ortho(l, r, b, t, n, f), gl_ortho(v));
        assert_matrix_eq!(glm::frustum(l, r, b, t, n, f), gl_frustum(v));
        let perspective = gl(|| gluPerspective(fovy, 1.5, n, f));
        assert_matrix_eq!(glm::perspective(glm::Degrees(fovy), 1.5, n, f), perspective);
        assert_matrix_eq!(glm::perspective(glm::radians(fovy), 1.5, n, f), perspective);
        let turned = glm::rotate(glm::mat4(1), glm::Radians(a.to_radians()), glm::vec3(1, 2, 3));
        let calls = gl(|| {
            glRotated(a, 1, 2, 3);
            gl_translate(p);
            glScalef(2, 3, 4);
        });
        assert_matrix_eq!(glm::scale(glm::translate(turned, p), glm::vec3(2, 3, 4)), calls, CHAIN);
    }
}
