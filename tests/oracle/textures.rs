//! Textures: their formats, filters, environments and generated coordinates.

use crate::harness::Side;
use crate::harness::pictures::{READ_COLORS, ROUNDING, Scenes, image, listed};

pub const BYTES: &str = "GL_RGBA, GL_UNSIGNED_BYTE";
const BASE_FORMATS: [&str; 6] =
    ["GL_ALPHA", "GL_LUMINANCE", "GL_LUMINANCE_ALPHA", "GL_INTENSITY", "GL_RGB", "GL_RGBA"];

/// Reaches beyond the texture on all sides. No pixel's centre lies on a texel's edge.
pub const QUAD: &str = "glBegin(GL_QUADS)
    glColor4f(1, 0.8, 0.3, 0.9); glTexCoord3f(-0.5, -0.5, 0.1); glVertex2f(-1, -1)
    glColor4f(0.4, 1, 0.9, 0.5); glTexCoord3f(1.5, -0.5, 0.51); glVertex2f(1, -1)
    glColor4f(0.2, 0.7, 1, 0.4); glTexCoord3f(1.5, 1.5, 0.88); glVertex2f(1, 1)
    glColor4f(0.8, 0.5, 0.4, 0.8); glTexCoord3f(-0.5, 1.5, 0.47); glVertex2f(-1, 1); glEnd()";

fn parameters(target: &str, names: &[&str], value: &str) -> String {
    let set = |name| format!("glTexParameteri({target}, GL_TEXTURE_{name}, {value});");
    names.iter().map(set).collect()
}

pub fn enabled(target: &str, filter: &str) -> String {
    format!("glEnable({target}); {}", parameters(target, &["MIN_FILTER", "MAG_FILTER"], filter))
}

fn texture(format: &str, seed: u32) -> String {
    let image = format!(
        "glTexImage2D(GL_TEXTURE_2D, 0, {format}, 4, 4, 0, {BYTES}, GLubyte[noise {seed} 64])"
    );
    format!("{image}; {}", enabled("GL_TEXTURE_2D", "GL_NEAREST"))
}

fn environment(name: &str, value: &str) -> String {
    format!("glTexEnvi(GL_TEXTURE_ENV, GL_{name}, {value});")
}

const CONSTANT: &str = "glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, [0.9, 0.2, 0.6, 0.3])";

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_environment_on_each_format() {
    let mut scenes = Scenes::default();
    for mode in ["GL_REPLACE", "GL_MODULATE", "GL_DECAL", "GL_BLEND", "GL_ADD"] {
        // The specification defines a decal only of colours.
        for format in &BASE_FORMATS[if mode == "GL_DECAL" { 4 } else { 0 }..] {
            let set_up = texture(format, 1) + &environment("TEXTURE_ENV_MODE", mode);
            scenes.same(&format!("{mode} {format}"), &format!("{set_up} {CONSTANT}; {QUAD}"));
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_combiner_on_a_second_unit() {
    let mut scenes = Scenes::default();
    for function in [
        "REPLACE",
        "MODULATE",
        "ADD",
        "ADD_SIGNED",
        "INTERPOLATE",
        "SUBTRACT",
        "DOT3_RGB",
        "DOT3_RGBA",
    ] {
        let settings = [
            ("TEXTURE_ENV_MODE", "GL_COMBINE"),
            ("COMBINE_RGB", &format!("GL_{function}")),
            ("COMBINE_ALPHA", "GL_INTERPOLATE"),
            ("SOURCE0_RGB", "GL_TEXTURE0"),
            ("SOURCE1_RGB", "GL_PRIMARY_COLOR"),
            ("OPERAND1_RGB", "GL_ONE_MINUS_SRC_COLOR"),
            ("OPERAND0_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"),
            ("RGB_SCALE", "2"),
        ]
        .map(|(name, value)| environment(name, value))
        .concat();
        let (first, second) = (texture("GL_RGBA", 1), texture("GL_LUMINANCE_ALPHA", 2));
        let units = format!(
            "{first} glActiveTexture(GL_TEXTURE2); glBindTexture(GL_TEXTURE_2D, 1); {second}"
        );
        let scene = format!(
            "{units} {settings} {CONSTANT}; glMultiTexCoord2f(GL_TEXTURE2, 0.3, 0.6); {QUAD}"
        );
        scenes.same(function, &scene);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_wrap_on_each_target() {
    let mut scenes = Scenes::default();
    let images = [
        ("GL_TEXTURE_1D", "glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE_ALPHA, 4"),
        ("GL_TEXTURE_2D", "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 5, 3"),
        ("GL_TEXTURE_3D", "glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 4, 2, 2"),
    ];
    for (target, image) in images {
        for wrap in ["REPEAT", "MIRRORED_REPEAT", "CLAMP", "CLAMP_TO_EDGE", "CLAMP_TO_BORDER"] {
            let wraps = parameters(target, &["WRAP_S", "WRAP_T", "WRAP_R"], &format!("GL_{wrap}"));
            let scene = format!(
                "{image}, 0, {BYTES}, GLubyte[noise 3 64]); {} {wraps}
                glTexParameterfv({target}, GL_TEXTURE_BORDER_COLOR, [0.9, 0.1, 0.5, 0.7]); {QUAD}",
                enabled(target, "GL_LINEAR"),
            );
            scenes.same(&format!("{target} {wrap}"), &scene);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn mipmaps_generated_and_biased() {
    let mut scenes = Scenes::default();
    let image = format!(
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 64, 64, 0, {BYTES}, GLubyte[noise 4 16384])"
    );
    let generated = format!("{image}; glGenerateMipmap(GL_TEXTURE_2D)");
    let bias = "glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1.25)";
    for (name, set_up) in [
        ("generated", generated.clone()),
        (
            "automatic",
            format!("glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1); {}", listed(&image)),
        ),
        ("biased", format!("{generated}; {bias}")),
        (
            "from level 3",
            format!("{generated}; glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 3)"),
        ),
    ] {
        let filter = parameters("GL_TEXTURE_2D", &["MIN_FILTER"], "GL_LINEAR_MIPMAP_LINEAR");
        scenes.same(name, &format!("{set_up}; {filter} glEnable(GL_TEXTURE_2D); {QUAD}"));
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn each_generation_mode() {
    let mut scenes = Scenes::default();
    let face = |face: u32| {
        format!(
            "glTexImage2D({}, 0, GL_RGB, 2, 2, 0, {BYTES}, GLubyte[noise {face} 16]);",
            0x8515 + face
        )
    };
    // ES filters across the edges of faces, and desktop GL does not.
    let cube = (0..6).map(face).collect::<String>() + &enabled("GL_TEXTURE_CUBE_MAP", "GL_NEAREST");
    let flat = texture("GL_RGB", 5) + &enabled("GL_TEXTURE_2D", "GL_LINEAR");
    for (mode, texture, coordinates) in [
        ("OBJECT_LINEAR", &flat, "ST"),
        ("EYE_LINEAR", &flat, "ST"),
        ("SPHERE_MAP", &flat, "ST"),
        ("NORMAL_MAP", &cube, "STR"),
        ("REFLECTION_MAP", &cube, "STR"),
    ] {
        let generate = |name| {
            format!(
                "glTexGeni(GL_{name}, GL_TEXTURE_GEN_MODE, GL_{mode}); glEnable(GL_TEXTURE_GEN_{name});"
            )
        };
        let scene = format!(
            "{texture} {} glEnable(GL_CULL_FACE); glTranslatef(0.037, -0.011, 0); glRotatef(25, 1, 2, 3); glTexGenfv(GL_S, GL_EYE_PLANE, [1, 0.5, 0.2, 0])
            glRotatef(40, 3, 1, 0); glutSolidSphere(0.9, 9, 7)",
            coordinates.chars().map(generate).collect::<String>(),
        );
        scenes.same(mode, &scene);
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn depth_textures() {
    let mut scenes = Scenes::default();
    for mode in ["GL_LUMINANCE", "GL_INTENSITY", "GL_ALPHA"] {
        for compare in ["GL_NONE", "GL_COMPARE_R_TO_TEXTURE"] {
            let scene = format!(
                "glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 4, 4, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, GLubyte[noise 6 16])
                {} {} glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, {mode}); {QUAD}",
                enabled("GL_TEXTURE_2D", "GL_LINEAR"),
                parameters("GL_TEXTURE_2D", &["COMPARE_MODE"], compare),
            );
            scenes.same(&format!("{mode} {compare}"), &scene);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn anisotropy_sharpens_a_floor_where_the_driver_has_it() {
    let floor = |side: Side, ratio: u32| {
        let answers = side.play(&format!(
            "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 32, 32, 0, {BYTES}, GLubyte[noise 4 4096])
            glGenerateMipmap(GL_TEXTURE_2D); glEnable(GL_TEXTURE_2D); {}
            glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, {ratio})
            glMatrixMode(GL_TEXTURE); glScalef(0.3, 4, 1); {QUAD}; {READ_COLORS}",
            parameters("GL_TEXTURE_2D", &["MIN_FILTER"], "GL_LINEAR_MIPMAP_LINEAR"),
        ));
        image(&answers[answers.len() - 1])
    };
    let [blurred, sharp] = [1, 8].map(|ratio| floor(Side::Mesa, ratio));
    assert!(blurred.compare(&sharp, ROUNDING).differing_pixels() > 1000);
    for side in Side::OURS {
        let is_bare = matches!(side, Side::BareStrict | Side::BareEs);
        let expected = if is_bare { &blurred } else { &sharp };
        assert_eq!(expected.compare(&floor(side, 8), ROUNDING).differing_pixels(), 0, "{side:?}");
    }
}
