//! GLU's images and NURBS, against the system's GLU.

use crate::harness::Side;
use crate::harness::pictures::Scenes;

/// What the last call of a script wrote, on both sides.
fn written(script: &str) -> [Vec<f64>; 2] {
    [Side::Mesa, Side::Core].map(|side| side.play(script).pop().unwrap())
}

#[track_caller]
fn assert_written_alike(script: &str, tolerance: f64) {
    let [expected, found] = written(script);
    assert!(expected.iter().any(|&value| value > 100.0), "nothing was written by {script}");
    let largest = expected.iter().zip(&found).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    assert!(largest <= tolerance, "off by {largest}: {script}");
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn scaled_images() {
    for (from, to) in [("8, 8", "4, 4"), ("7, 5", "3, 4"), ("3, 2", "8, 5"), ("8, 1", "3, 6")] {
        let bytes = "GL_UNSIGNED_BYTE, GLubyte";
        // GLU truncates where we round.
        assert_written_alike(
            &format!("gluScaleImage(GL_RGB, {from}, {bytes}[noise 1 256], {to}, {bytes}[out 256])"),
            1.0,
        );
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn built_mipmaps() {
    for size in ["16, 16", "16, 2", "20, 19", "13, 14", "12, 20"] {
        for level in 0..3 {
            let script = format!(
                "gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, {size}, GL_RGB, GL_UNSIGNED_BYTE, GLubyte[noise 2 2048])
                glGetTexImage(GL_TEXTURE_2D, {level}, GL_RGB, GL_UNSIGNED_BYTE, GLubyte[out 1024])"
            );
            assert_written_alike(&script, 1.0);
        }
    }
}

const STAGE: &str = "glMatrixMode(GL_PROJECTION); gluPerspective(45, 1, 3, 8); glMatrixMode(GL_MODELVIEW)
    glEnable(GL_DEPTH_TEST); glTranslatef(0, 0, -5); glRotatef(330, 1, 0.1, 0); glScalef(0.5, 0.5, 0.5)
    gluNewNurbsRenderer(); gluNurbsProperty(it, GLU_SAMPLING_TOLERANCE, 23)";
const LIT: &str = "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glEnable(GL_AUTO_NORMAL)
    glEnable(GL_NORMALIZE); glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)";
const KNOTS: &str = "8, [0, 0, 0, 0, 1, 1, 1, 1]";

fn trim_lines(corners: &[[f32; 2]]) -> String {
    format!("gluPwlCurve(it, {}, {:?}, 2, GLU_MAP1_TRIM_2)", corners.len(), corners.as_flattened())
}

fn hill(more: &str) -> String {
    let point = |i: i32| {
        let is_inner = matches!((i / 4, i % 4), (1..=2, 1..=2));
        format!("{}, {}, {}", i / 4 * 2 - 3, i % 4 * 2 - 3, if is_inner { 3 } else { -3 })
    };
    let points = (0..16).map(point).collect::<Vec<_>>().join(", ");
    format!(
        "gluBeginSurface(it); gluNurbsSurface(it, {KNOTS}, {KNOTS}, 12, 3, [{points}], 4, 4, GL_MAP2_VERTEX_3)
        {more}; gluEndSurface(it)"
    )
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn nurbs() {
    let frame = trim_lines(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]]);
    let wedge = trim_lines(&[[0.75, 0.5], [0.5, 0.25], [0.25, 0.5]]);
    let trims = format!(
        "gluBeginTrim(it); {frame}; gluEndTrim(it)
        gluBeginTrim(it); gluNurbsCurve(it, {KNOTS}, 2, [0.25, 0.5, 0.25, 0.8, 0.75, 0.75, 0.75, 0.5], 4, GLU_MAP1_TRIM_2)
        {wedge}; gluEndTrim(it)"
    );
    let colors = "gluNurbsSurface(it, 4, [0, 0, 1, 1], 4, [0, 0, 1, 1], 8, 4, \
        [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 1, 1, 0, 1], 2, 2, GL_MAP2_COLOR_4)";
    let curve = "gluBeginCurve(it); gluNurbsCurve(it, 9, [0, 0, 0, 0, 1, 3, 3, 3, 3], 4, \
        [-3, -3, 0, 1, -6, 6, 0, 2, 0, -3, 1, 1, 3, 3, 0, 1, 3, -2, 0, 1], 4, GL_MAP1_VERTEX_4); gluEndCurve(it)";
    let set = |name: &str, value: &str| format!("gluNurbsProperty(it, GLU_{name}, {value})");
    let wire = set("DISPLAY_MODE", "GLU_OUTLINE_POLYGON");
    let by_error = format!(
        "{}; {}",
        set("SAMPLING_METHOD", "GLU_PARAMETRIC_ERROR"),
        set("PARAMETRIC_TOLERANCE", "5")
    );
    let by_steps = format!(
        "{}; {}; {}",
        set("SAMPLING_METHOD", "GLU_DOMAIN_DISTANCE"),
        set("U_STEP", "3"),
        set("V_STEP", "5")
    );
    // Three patches with creases between them, narrow enough to have no grid.
    let ribbon = "gluBeginSurface(it); gluNurbsSurface(it, 6, [0, 0, 1, 2, 4, 4], 4, [0, 0, 1, 1], 6, 3, \
        [-3,-3,0, -3,-2.3,0, -1,-2,1, -1,-1.3,1, 0,3,0, 0.3,3.4,0, 3,-2,1, 3.4,-1.7,0], 2, 2, GL_MAP2_VERTEX_3); gluEndSurface(it)";
    let mut scenes = Scenes::default();
    for (name, shape) in [
        ("polygon outlines", format!("{wire}; {}", hill(""))),
        ("trimmed polygon outlines", format!("{wire}; {}", hill(&trims))),
        ("cut by parametric error", format!("{wire}; {by_error}; {}", hill(""))),
        ("cut by domain distance", format!("{wire}; {by_steps}; {}", hill(""))),
        ("a narrow surface", format!("{wire}; {ribbon}")),
        ("creases", format!("{LIT}; {ribbon}")),
        (
            "filled in line mode",
            format!("glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); {ribbon}; glRectf(-3, 1, -2, 3)"),
        ),
        (
            "a stippled curve",
            format!("glEnable(GL_LINE_STIPPLE); glLineStipple(1, 0x0F3F); {curve}"),
        ),
        ("a lit surface", format!("{LIT}; {}", hill(""))),
        ("a trimmed surface", format!("{LIT}; {}", hill(&trims))),
        ("a coloured surface", hill(colors)),
        (
            "patch outlines",
            format!("gluNurbsProperty(it, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH); {}", hill(&trims)),
        ),
        ("a rational curve", curve.into()),
    ] {
        scenes.same(name, &format!("{STAGE}; {shape}; gluDeleteNurbsRenderer(it)"));
    }
}
