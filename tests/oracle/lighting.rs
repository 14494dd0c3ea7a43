//! Each feature of lighting, on a sphere that both sides are given vertex by vertex.

use std::f32::consts::{PI, TAU};

use crate::harness::pictures::{Scenes, listed};

const STAGE: &str = "glMatrixMode(GL_PROJECTION); gluPerspective(50, 1, 1, 10)
    glMatrixMode(GL_MODELVIEW); glTranslatef(0, 0, -2.6); glRotatef(-55, 1, 0.3, 0)
    glEnable(GL_DEPTH_TEST); glEnable(GL_LIGHTING); glEnable(GL_LIGHT0)";
const LAMP: &str = "glLightfv(GL_LIGHT0, GL_POSITION, [1, -1.5, 2, 1])";
const SHINY: &str = "glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, [1, 0.8, 0.2, 1])
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 12)";
const SPOT: &str = "glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, [-1, 1.5, -2.2])";

/// A sphere with its top cut off, so that its inside shows. `each` goes before each vertex.
fn bowl(outwards: f32, each: impl Fn([f32; 3]) -> String) -> String {
    let vertex = |ring: u8, step: u8| {
        let (down, around) = (f32::from(ring) * PI / 8.0, f32::from(step) * TAU / 12.0);
        let point = [down.sin() * around.cos(), down.sin() * around.sin(), down.cos()];
        let normal = point.map(|axis| axis * outwards);
        format!("{}; glNormal3fv({normal:?}); glVertex3fv({point:?});", each(point))
    };
    let strip = |ring| {
        let pairs: String = (0..=12).map(|at| vertex(ring, at) + &vertex(ring + 1, at)).collect();
        format!("glBegin(GL_TRIANGLE_STRIP); {pairs} glEnd();")
    };
    (2..7).map(strip).collect()
}

fn colored_bowl(outwards: f32) -> String {
    bowl(outwards, |point| format!("glColor3fv({:?})", point.map(|axis| axis / 2.0 + 0.5)))
}

fn features() -> Vec<(&'static str, String)> {
    let eight_lights = (0..8).map(|i| {
        let (light, [x, y, z]) = (format!("GL_LIGHT{i}"), [i & 1, i >> 1 & 1, i >> 2]);
        format!(
            "glEnable({light}); glLightfv({light}, GL_DIFFUSE, [0.{x}9, 0.{y}9, 0.{z}9, 1])
             glLightfv({light}, GL_POSITION, [{x}, -{y}, 2, {z}]);"
        )
    });
    let back = "glMaterialfv(GL_BACK, GL_DIFFUSE, [1, 0, 0, 1])";
    let two_sides = format!("glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1); {back}");
    vec![
        ("the default light", String::new()),
        ("no light", "glDisable(GL_LIGHT0)".into()),
        ("a distant light", "glLightfv(GL_LIGHT0, GL_POSITION, [3, -1, 2, 0])".into()),
        ("a near light", LAMP.into()),
        ("eight lights", eight_lights.collect()),
        ("a light's ambient", "glLightfv(GL_LIGHT0, GL_AMBIENT, [0.9, 0.1, 2, 1])".into()),
        ("the scene's ambient", "glLightModelfv(GL_LIGHT_MODEL_AMBIENT, [3, 1, 0, 1])".into()),
        ("emission", "glMaterialfv(GL_FRONT, GL_EMISSION, [0, 0.4, 0.1, 1])".into()),
        ("alpha", "glMaterialfv(GL_FRONT, GL_DIFFUSE, [1, 0.4, 0.1, 0.3])".into()),
        ("a highlight", SHINY.into()),
        ("shininess 0", format!("{SHINY}; {LAMP}; glMateriali(GL_FRONT, GL_SHININESS, 0)")),
        (
            "a local viewer",
            format!("{SHINY}; {LAMP}; glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1)"),
        ),
        (
            "a separate highlight",
            format!(
                "{SHINY}; glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR)"
            ),
        ),
        (
            "attenuation",
            format!(
                "{LAMP}; glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0.1)
                 glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.2)
                 glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.15)"
            ),
        ),
        ("a spot", format!("{LAMP}; {SPOT}; glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 19)")),
        (
            "a soft spot",
            format!(
                "{LAMP}; {SPOT}; glLighti(GL_LIGHT0, GL_SPOT_CUTOFF, 60); glLighti(GL_LIGHT0, GL_SPOT_EXPONENT, 14)"
            ),
        ),
        ("one side", back.into()),
        ("two sides", two_sides.clone()),
        ("two sides, clockwise", format!("{two_sides}; glFrontFace(GL_CW)")),
        ("two sides, shiny", format!("{two_sides}; {SHINY}")),
        ("flat shading", format!("{two_sides}; glShadeModel(GL_FLAT)")),
        ("long normals", "glScalef(0.6, 0.6, 0.6)".into()),
        ("rescaled normals", "glScalef(0.6, 0.6, 0.6); glEnable(GL_RESCALE_NORMAL)".into()),
        ("normalised normals", "glScalef(1, 0.5, 0.8); glEnable(GL_NORMALIZE)".into()),
        (
            "a projection on the modelview stack",
            format!("{LAMP}; glMultMatrixf([1,0,0,0, 0,1,0,0, 0,0,1,-0.2, 0,0,0,1.3])"),
        ),
        ("a mirror", "glScalef(-1, 1, 1)".into()),
    ]
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_feature() {
    let (mut scenes, bowl) = (Scenes::default(), colored_bowl(1.0));
    for (name, feature) in features() {
        scenes.same(name, &format!("{STAGE}; {feature}; {bowl}"));
    }
}

/// A stipple that hides nothing sends lines through the lighting on the CPU.
#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_feature_on_the_cpu() {
    let bowl = colored_bowl(1.0).replace("GL_TRIANGLE_STRIP", "GL_LINES");
    let mut scenes = Scenes::default();
    for (name, feature) in features() {
        let plain = format!("{STAGE}; {feature}; {bowl}");
        let stippled = format!("glEnable(GL_LINE_STIPPLE); {plain}");
        scenes.alike(&format!("{name} on the CPU"), &stippled, &plain, |_| 0);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn color_material() {
    let (mut scenes, colored) = (Scenes::default(), colored_bowl(1.0));
    for face in ["GL_FRONT", "GL_BACK", "GL_FRONT_AND_BACK"] {
        for color in
            ["GL_AMBIENT", "GL_DIFFUSE", "GL_AMBIENT_AND_DIFFUSE", "GL_SPECULAR", "GL_EMISSION"]
        {
            let stage = format!("{STAGE}; {SHINY}; glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)");
            let scene = format!(
                "{stage}; glColorMaterial({face}, {color}); glEnable(GL_COLOR_MATERIAL); {colored}"
            );
            // Mesa takes only the red of a colour that GL_BACK alone follows. It gets the same
            // scene inside out.
            let inside_out =
                format!("glFrontFace(GL_CW); {}", scene.replace("GL_BACK,", "GL_FRONT,"))
                    .replace(&colored, &colored_bowl(-1.0));
            let reference = if face == "GL_BACK" { &inside_out } else { &scene };
            scenes.alike(
                &format!("{color} of {face} follows the colour"),
                &scene,
                reference,
                |_| 0,
            );
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn materials_change_inside_a_primitive() {
    let bowl = bowl(1.0, |[x, y, z]| {
        format!(
            "glMaterialfv(GL_FRONT, GL_DIFFUSE, [{}, {}, 0.5, 1]); glMaterialf(GL_FRONT, GL_SHININESS, {})",
            x.abs(),
            y.abs(),
            z * 20.0 + 21.0
        )
    });
    let (mut scenes, scene) = (Scenes::default(), format!("{STAGE}; {SHINY}; {bowl}"));
    scenes.same("a material for each vertex", &scene);
    scenes.same("a material for each listed vertex", &listed(&scene));
}
