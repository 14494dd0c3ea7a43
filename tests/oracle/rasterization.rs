//! What a core context lacks, and we draw ourselves.

use crate::harness::Side;
use crate::harness::pictures::Scenes;
use crate::primitives::{block, each_block};

const BLEND: &str = "glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)";

fn star() -> String {
    block("GL_LINE_LOOP", &[0, 3, 6, 1, 4, 7, 2, 5])
}

fn dots() -> String {
    block("GL_POINTS", &[0, 1, 2, 3, 4, 5, 6, 7])
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn widths_and_sizes() {
    let mut scenes = Scenes::default();
    for size in [0.3, 1.4, 1.5, 2.0, 2.4, 2.5, 3.0, 4.7, 10.0] {
        // One line steps sideways within 1/256 of a pixel's centre.
        let lines = format!("glLineWidth({size}); {}", star());
        scenes.close(&format!("lines {size} wide"), &lines, |side| side.if_strict(2));
        scenes.same(&format!("points {size} wide"), &format!("glPointSize({size}); {}", dots()));
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn points_shrink_with_their_distance() {
    let mut scenes = Scenes::default();
    // The projection spreads the points, so that they can stay on the axis, where Mesa is right.
    let at = |x: f32, z: f32| {
        format!(
            "glMatrixMode(GL_PROJECTION); glLoadIdentity(); glTranslatef({x}, 0.1, 0)
             glScalef(1, 1, 0.1); glBegin(GL_POINTS); glVertex3f(0, 0, {z}); glEnd();"
        )
    };
    let row = [at(-0.7, -0.2), at(-0.2, -1.1), at(0.3, -2.7), at(0.7, 8.0)].concat();
    for terms in [[1.0, 1.0, 0.0], [0.5, 0.0, 1.0], [2.0, 0.3, 0.2]] {
        let attenuation = format!("glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, {terms:?})");
        let scene = format!("{attenuation}; glPointSize(12); {row}");
        scenes.same(&format!("points attenuated by {terms:?}"), &scene);
    }
    // Off the axis, a 3-4-5 triangle gives the distance: 4 / 0.5 pixels.
    let point = "glBegin(GL_POINTS); glVertex3f(0.3, 0, -0.4); glEnd()";
    let attenuation = "glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, [0, 0, 1])";
    let [scene, reference] = [format!("{attenuation}; glPointSize(4)"), "glPointSize(8)".into()];
    let [scene, reference] = [scene, reference].map(|state| format!("{state}; {point}"));
    scenes.alike("a point off the axis", &scene, &reference, |_| 0);
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn smooth_lines_and_points() {
    let mut scenes = Scenes::default();
    for size in [0.5, 1.0, 1.5, 2.0, 3.0, 7.5] {
        let lines = format!("{BLEND}; glEnable(GL_LINE_SMOOTH); glLineWidth({size}); {}", star());
        scenes.same(&format!("smooth lines {size} wide"), &lines);
        // Mesa's points are round, but leave alpha as it is.
        let round =
            format!("glColorMask(1, 1, 1, 0); glEnable(GL_POINT_SMOOTH); glPointSize({size})");
        scenes.same(&format!("round points {size} wide"), &format!("{round}; {}", dots()));
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn stipples() {
    let mut scenes = Scenes::default();
    for (factor, width) in [(1, 1), (3, 1), (2, 3)] {
        let stipple = format!("glEnable(GL_LINE_STIPPLE); glLineStipple({factor}, 0x1C47)");
        let scene = format!("{stipple}; glLineWidth({width}); {}", star());
        scenes.same(&format!("dashes of {factor}, {width} wide"), &scene);
    }
    let along = |step: u8| (f32::from(step) * 0.05).sin_cos();
    let arc = (0..100).map(along).map(|(y, x)| format!("glVertex2f({}, {});", 0.83 * x, 0.71 * y));
    let dashed = "glEnable(GL_LINE_STIPPLE); glLineStipple(1, 0x00FF); glBegin(GL_LINE_STRIP)";
    scenes.same(
        "dashes along short segments",
        &format!("{dashed}; {} glEnd()", arc.collect::<String>()),
    );
    let stipple = "glEnable(GL_POLYGON_STIPPLE); glPolygonStipple([noise 1 128])";
    let polygon = block("GL_POLYGON", &[0, 2, 3, 5, 6]);
    scenes.same("a stippled polygon", &format!("{stipple}; {polygon}; {}", star()));
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn polygon_modes() {
    let mut scenes = Scenes::default();
    let settings = [
        ("outlines", "glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)"),
        ("flat outlines", "glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); glShadeModel(GL_FLAT)"),
        ("corners", "glPolygonMode(GL_FRONT_AND_BACK, GL_POINT); glPointSize(3)"),
        ("outlined backs", "glPolygonMode(GL_BACK, GL_LINE); glScalef(-1, 1, 1)"),
        ("filled fronts", "glPolygonMode(GL_BACK, GL_LINE)"),
        (
            "clipped outlines",
            "glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); glTranslatef(0.5, 0.1, 0)",
        ),
    ];
    for (name, setting) in settings {
        for (primitive, block) in each_block().skip(4) {
            // Where cut edges cross, it is open which of them is drawn last.
            let slack = |_| if name == "clipped outlines" { 2 } else { 0 };
            scenes.close(&format!("{name} of {primitive}"), &format!("{setting}; {block}"), slack);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn clip_planes_and_fog() {
    let mut scenes = Scenes::default();
    let stage = "glMatrixMode(GL_PROJECTION); gluPerspective(60, 1, 0.5, 10)
        glMatrixMode(GL_MODELVIEW); glTranslatef(0, 0, -1.9); glRotatef(-50, 1, 0.2, 0)";
    let fog =
        "glEnable(GL_FOG); glFogfv(GL_FOG_COLOR, [0.2, 0.5, 0.9, 1]); glFogf(GL_FOG_DENSITY, 0.4)
        glFogf(GL_FOG_START, 1); glFogf(GL_FOG_END, 2.5); glFogi(GL_FOG_MODE, ";
    let settings = [
        (
            "two planes",
            "glClipPlane(GL_CLIP_PLANE1, [1, 0.3, 0, 0.4]); glEnable(GL_CLIP_PLANE1)
            glClipPlane(GL_CLIP_PLANE5, [-0.2, -1, 0, 0.5]); glEnable(GL_CLIP_PLANE5)"
                .into(),
        ),
        ("linear fog", format!("{fog}GL_LINEAR)")),
        ("exponential fog", format!("{fog}GL_EXP)")),
        ("squared fog", format!("{fog}GL_EXP2)")),
        (
            "a fog coordinate",
            format!("{fog}GL_EXP); glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD); glFogCoordf(3)"),
        ),
    ];
    for (name, setting) in settings {
        let polygon = block("GL_TRIANGLE_FAN", &[0, 1, 2, 3, 4, 5, 6, 7]);
        for (shape, draw) in [("a fan", polygon), ("lines", star()), ("points", dots())] {
            // A line that loses its clipped fragments may end a pixel from one that is cut.
            let ends = if (name, shape) == ("two planes", "lines") { 4 } else { 0 };
            let slack = |side| if matches!(side, Side::Core | Side::Strict) { 0 } else { ends };
            scenes.close(
                &format!("{name} on {shape}"),
                &format!("{stage}; {setting}; {draw}"),
                slack,
            );
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn logic_operations() {
    let mut scenes = Scenes::default();
    let operations = "CLEAR AND AND_REVERSE COPY AND_INVERTED NOOP XOR OR NOR EQUIV INVERT \
        OR_REVERSE COPY_INVERTED OR_INVERTED NAND SET";
    for operation in operations.split(' ') {
        let scene = format!(
            "glColor4ub(200, 90, 15, 60); glRectf(-0.75, -0.75, 0.5, 0.5)
             glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_{operation})
             glColor4ub(77, 240, 170, 85); glRectf(-0.25, -0.25, 0.75, 0.75); glRectf(0, -1, 0.25, 1)"
        );
        scenes.same(&format!("logic operation {operation}"), &scene);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn evaluators() {
    let mut scenes = Scenes::default();
    let patch = "glTranslatef(-0.9, -0.9, -0.5); glScalef(1.8, 1.8, 1)
        glEnable(GL_DEPTH_TEST); glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glEnable(GL_COLOR_MATERIAL)
        glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 3, 0, 1, 9, 2, [0,0,0, 0.5,0.3,1, 1,0,0, 0,1,0.3, 0.4,0.7,0, 0.9,1,0.6])
        glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 2, 0, 1, 8, 2, [noise 3 16]); glMapGrid2f(5, 0, 1, 4, 0, 1)
        glEnable(GL_MAP2_VERTEX_3); glEnable(GL_MAP2_COLOR_4); glEnable(GL_AUTO_NORMAL); glEnable(GL_NORMALIZE)";
    for mode in ["GL_POINT", "GL_LINE", "GL_FILL"] {
        scenes.same(
            &format!("a patch as {mode}"),
            &format!("{patch}; glEvalMesh2({mode}, 0, 5, 0, 4)"),
        );
    }
    let curve = "glMap1d(GL_MAP1_VERTEX_4, 2, 5, 4, 3, [-0.8,-0.7,0,1, 0.2,1.8,0,2, 0.9,-0.3,0,1])
        glEnable(GL_MAP1_VERTEX_4); glMapGrid1d(11, 2, 5); glEvalMesh1(GL_LINE, 0, 11)";
    scenes.same("a rational curve", curve);
    let in_near_plane =
        "glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, [-0.9,-0.8,-1, 0.1,2,-1, 0.9,-0.7,-1])
        glEnable(GL_MAP1_VERTEX_3); glMapGrid1f(60, 0, 1); glEvalMesh1(GL_LINE, 0, 60)";
    scenes.same("a curve that rounding clips", in_near_plane);
    let flat = "glShadeModel(GL_FLAT); glDisable(GL_LIGHTING); glDisable(GL_MAP2_COLOR_4)
        glEnable(GL_FOG); glFogf(GL_FOG_DENSITY, 4); glEvalMesh2(GL_FILL, 0, 5, 0, 4)";
    scenes.same("a flat patch of one colour", &format!("{patch}; {flat}"));
}
