//! One scene through four kinds of camera, and through lenses from 20 to 200 mm.
//!
//! `+` and `-` change the lens of the upper row.

mod slides;

use fixedgl::prelude::*;
use fixedgl::{Matrix, viewing};
use slides::{Grid, house};

const GRID: Grid = Grid { columns: 4, rows: 2 };
/// The height of a full-frame sensor, in millimetres.
const SENSOR: f64 = 24.0;

struct Globals {
    lens: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { lens: 35.0 });

fn draw_scene(aspect: f64, lens: f64, camera: Matrix) {
    let fovy = viewing::field_of_view(SENSOR, lens).expect("the lens has a length");
    slides::load(Matrix::perspective(fovy, aspect, 0.5, 120.0), camera);

    for (x, z) in (-6..6).flat_map(|x| (-12..4).map(move |z| (x, z))) {
        let shade = if (x + z) % 2 == 0 { [0.8, 0.89, 0.76] } else { [0.72, 0.83, 0.68] };
        let tile = [(x, z), (x, z + 1), (x + 1, z + 1), (x + 1, z)];
        slides::shape(
            GL_QUADS,
            shade,
            &tile.map(|(x, z)| [2.0 * f64::from(x), -1.01, 2.0 * f64::from(z)]),
        );
    }
    for place in [[0.0, 0.0, 0.0], [-4.0, 0.0, -4.0], [0.6, 0.0, -6.0], [-4.0, 0.0, -12.0]] {
        slides::transformed(viewing::translate(place), house::draw);
    }
}

fn draw(g: &mut Globals) {
    let cameras = [
        (
            "look-at",
            "eye (4, 2, 7), at (0, 0.4, 0), up y",
            Matrix::look_at([4.0, 2.0, 7.0], [0.0, 0.4, 0.0], [0.0, 1.0, 0.0]),
        ),
        (
            "VRP, VPN, VUP",
            "(-5, 4, 7), (-5, 3.5, 7), (0, 1, 0)",
            viewing::view_orientation([-5.0, 4.0, 7.0], [-5.0, 3.5, 7.0], [0.0, 1.0, 0.0]),
        ),
        (
            "yaw, pitch, roll",
            "eye (3, 2, 8); 20°, -10°, 15°",
            viewing::yaw_pitch_roll([3.0, 2.0, 8.0], 20.0, -10.0, 15.0),
        ),
        (
            "polar",
            "distance 12, azimuth 35°, elevation 45°",
            viewing::polar_view(12.0, 35.0, 45.0, 0.0),
        ),
    ];
    for (index, (title, caption, camera)) in cameras.into_iter().enumerate() {
        let aspect = GRID.panel(index, title, &format!("{caption}; {} mm", g.lens));
        draw_scene(aspect, g.lens, camera);
    }

    // The camera steps back as the lens grows, so the first house keeps its size.
    for (index, lens) in [20.0, 50.0, 85.0, 200.0].into_iter().enumerate() {
        let (fovy, distance) =
            (viewing::field_of_view(SENSOR, lens).expect("the lens has a length"), lens / 4.0);
        let caption = format!("fovy {fovy:.1}°, from {distance} away");
        let aspect = GRID.panel(4 + index, &format!("{lens} mm"), &caption);
        let camera =
            viewing::polar_view(distance, 20.0, 7.0, 0.0) * viewing::translate([0.0, -0.4, 0.0]);
        draw_scene(aspect, lens, camera);
    }
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    let step = i32::from(matches!(key, b'+' | b'=')) - i32::from(key == b'-');
    g.lens = (g.lens + 5.0 * f64::from(step)).clamp(20.0, 200.0);
    glutPostRedisplay();
}

fn main() {
    slides::open("Cameras: + and - change the lens", 1280, 580, || GLOBALS.with(draw));
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutMainLoop();
}
