//! The ten primitives, by each way of giving them, and the traps that other layers fell into.

use crate::harness::pictures::{Scenes, listed};

/// Convex, so that every primitive is defined.
const RING: [[f32; 2]; 8] = [
    [-0.83, -0.31],
    [-0.37, -0.81],
    [0.33, -0.87],
    [0.86, -0.29],
    [0.79, 0.41],
    [0.27, 0.88],
    [-0.42, 0.77],
    [-0.88, 0.23],
];
const COLORS: [[f32; 3]; 8] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [1.0, 1.0, 0.0],
    [1.0, 0.0, 1.0],
    [0.0, 1.0, 1.0],
    [1.0, 1.0, 1.0],
    [0.5, 0.2, 0.1],
];
const AROUND: [usize; 8] = [0, 1, 2, 3, 4, 5, 6, 7];
const ACROSS: [usize; 8] = [0, 1, 7, 2, 6, 3, 5, 4];
const PRIMITIVES: [(&str, [usize; 8]); 10] = [
    ("GL_POINTS", AROUND),
    ("GL_LINES", ACROSS),
    ("GL_LINE_STRIP", ACROSS),
    ("GL_LINE_LOOP", AROUND),
    ("GL_TRIANGLES", [0, 2, 7, 3, 4, 6, 1, 5]),
    ("GL_TRIANGLE_STRIP", ACROSS),
    ("GL_TRIANGLE_FAN", AROUND),
    ("GL_QUADS", AROUND),
    ("GL_QUAD_STRIP", ACROSS),
    ("GL_POLYGON", AROUND),
];

pub fn block(primitive: &str, corners: &[usize]) -> String {
    let vertex = |&i: &usize| format!("glColor3fv({:?}); glVertex2fv({:?});", COLORS[i], RING[i]);
    format!("glBegin({primitive}); {} glEnd();", corners.iter().map(vertex).collect::<String>())
}

pub fn each_block() -> impl Iterator<Item = (&'static str, String)> {
    PRIMITIVES.iter().map(|(primitive, corners)| (*primitive, block(primitive, corners)))
}

fn arrays(primitive: &str, corners: [usize; 8]) -> String {
    format!(
        "glEnableClientState(GL_VERTEX_ARRAY); glVertexPointer(2, GL_FLOAT, 0, GLfloat{:?})
         glEnableClientState(GL_COLOR_ARRAY); glColorPointer(3, GL_FLOAT, 0, GLfloat{:?})
         glDrawElements({primitive}, 8, GL_UNSIGNED_SHORT, GLushort{corners:?})",
        RING.as_flattened(),
        COLORS.as_flattened(),
    )
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn every_primitive_flat_and_smooth() {
    let mut scenes = Scenes::default();
    for model in ["GL_FLAT", "GL_SMOOTH"] {
        for (primitive, corners) in PRIMITIVES {
            let shaded = |draw: &str| format!("glShadeModel({model}); {draw}");
            let (name, direct) =
                (format!("{primitive} {model}"), shaded(&block(primitive, &corners)));
            let arrays = shaded(&arrays(primitive, corners));
            scenes.same(&name, &direct);
            scenes.same(&format!("{name} listed"), &listed(&direct));
            // A mesh cannot hold this attribute, so the list keeps its calls.
            let unmeshed = direct.replace("glVertex", "glFogCoordf(1); glVertex");
            scenes.same(&format!("{name} listed as calls"), &listed(&unmeshed));
            scenes.same(&format!("{name} from arrays"), &arrays);
            scenes.same(&format!("{name} from listed arrays"), &listed(&arrays));
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn under_a_depth_test_every_way_cuts_quads_as_gl_begin_does() {
    let mut scenes = Scenes::default();
    let (direct, arrays) = (block("GL_QUADS", &AROUND), arrays("GL_QUADS", AROUND));
    let ways = [
        ("listed", listed(&direct)),
        ("from listed arrays", listed(&arrays)),
        ("from arrays", arrays),
        ("with outlined backs", format!("glPolygonMode(GL_BACK, GL_LINE); {direct}")),
    ];
    for (name, way) in ways {
        let [scene, reference] = [&way, &direct].map(|it| format!("glEnable(GL_DEPTH_TEST); {it}"));
        scenes.alike(&format!("depth-tested quads {name}"), &scene, &reference, |_| 0);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn leftover_vertices_and_empty_blocks_draw_nothing() {
    let mut scenes = Scenes::default();
    // Whatever the first block leaves must not join the second.
    let next = format!("glScalef(0.3, 0.3, 1); {}", block("GL_TRIANGLES", &[1, 3, 6]));
    for (primitive, corners) in PRIMITIVES {
        for count in [0, 1, 2, 3, 5, 7] {
            let scene = block(primitive, &corners[..count]) + &next;
            scenes.same(&format!("{count} vertices of {primitive}"), &scene);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn integer_colors_span_their_type_and_all_colors_are_clamped() {
    let colors = [
        "glColor3b(127, 64, -20)",
        "glColor3ub(255, 100, 1)",
        "glColor3s(32767, 9000, 1)",
        "glColor3us(20000, 65535, 255)",
        "glColor3i(1, 1, 2147483647)",
        "glColor4ui(4294967295, 2000000000, 255, 1000000000)",
        "glColor3f(255, 0.5, -3)",
        "glColor4d(4, 2, 0.25, 9)",
    ];
    let mut scenes = Scenes::default();
    for color in colors {
        // Clamping comes before interpolation, so the ramp from black shows it.
        let ramp = format!(
            "glBegin(GL_TRIANGLES); {color}; glVertex2f(-0.9, -0.8); glVertex2f(0.9, -0.7)
             glColor3f(0, 0, 0); glVertex2f(0.1, 0.9); glEnd()"
        );
        scenes.same(color, &ramp);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn primitives_are_cut_at_the_near_plane() {
    let mut scenes = Scenes::default();
    let tilted =
        "glMatrixMode(GL_PROJECTION); glFrustum(-1, 1, -1, 1, 1, 10); glMatrixMode(GL_MODELVIEW)
        glTranslatef(0.1, -0.4, -1.3); glRotatef(-75, 1, 0.2, 0); glScalef(1, 3, 1)";
    for model in ["GL_FLAT", "GL_SMOOTH"] {
        for (primitive, block) in each_block() {
            let scene = format!("{tilted}; glShadeModel({model}); {block}");
            // Mesa turns to the other diagonal of a smooth quad when it clips. We keep ours.
            let halves = self::block("GL_TRIANGLES", &[0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7]);
            let is_turned = (primitive, model) == ("GL_QUADS", "GL_SMOOTH");
            let reference = if is_turned { &scene.replace(&block, &halves) } else { &scene };
            scenes.alike(
                &format!("{primitive} {model} through the near plane"),
                &scene,
                reference,
                |_| 0,
            );
        }
    }
    for width in [2, 5] {
        let line = format!(
            "glMatrixMode(GL_PROJECTION); gluPerspective(90, 1, 1, 10); glLineWidth({width})
             glBegin(GL_LINES); glColor3f(1, 0, 0); glVertex3f(-2, 1, -6)
             glColor3f(0, 1, 1); glVertex3f(1.3, -0.9, 2); glEnd()"
        );
        scenes.close(&format!("a line of width {width} through the near plane"), &line, |side| {
            side.if_strict(2)
        });
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn edges_on_pixel_centres_and_corners_fall_as_on_mesa() {
    let mut scenes = Scenes::default();
    for shift in [0.0, 0.5, 0.375] {
        for (size, name) in [(1, "thin"), (2, "even"), (3, "odd")] {
            let scene = format!(
                "glMatrixMode(GL_PROJECTION); gluOrtho2D(0, 64, 0, 64); glTranslatef({shift}, {shift}, 0)
                 glLineWidth({size}); glPointSize({size}); glRecti(4, 4, 14, 12)
                 glBegin(GL_LINE_LOOP); glVertex2i(20, 5); glVertex2i(50, 5); glVertex2i(60, 15)
                 glVertex2i(60, 40); glVertex2i(20, 40); glEnd()
                 glBegin(GL_POINTS); glVertex2i(8, 30); glVertex2i(30, 55); glEnd()"
            );
            scenes.close(&format!("{name} on the grid, moved by {shift}"), &scene, |side| {
                side.if_strict(1)
            });
        }
    }
}
