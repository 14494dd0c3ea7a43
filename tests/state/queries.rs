//! Limits and strings, which the comparison with Mesa leaves out, against the specification.

use fixedgl::prelude::*;

use crate::get;

#[test]
fn limits_are_at_least_those_of_the_specification() {
    let least = [
        (GL_MAX_LIGHTS, 8),
        (GL_MAX_CLIP_PLANES, 6),
        (GL_MAX_MODELVIEW_STACK_DEPTH, 32),
        (GL_MAX_PROJECTION_STACK_DEPTH, 2),
        (GL_MAX_TEXTURE_STACK_DEPTH, 2),
        (GL_SUBPIXEL_BITS, 4),
        (GL_MAX_3D_TEXTURE_SIZE, 16),
        (GL_MAX_TEXTURE_SIZE, 64),
        (GL_MAX_TEXTURE_LOD_BIAS, 2),
        (GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16),
        (GL_MAX_PIXEL_MAP_TABLE, 32),
        (GL_MAX_NAME_STACK_DEPTH, 64),
        (GL_MAX_LIST_NESTING, 64),
        (GL_MAX_EVAL_ORDER, 8),
        (GL_MAX_ATTRIB_STACK_DEPTH, 16),
        (GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16),
        (GL_MAX_TEXTURE_UNITS, 2),
    ];
    for (name, least) in least {
        assert!(get::<1>(name)[0] >= f64::from(least), "{name:?}");
    }
    for name in [
        GL_ALIASED_POINT_SIZE_RANGE,
        GL_POINT_SIZE_RANGE,
        GL_ALIASED_LINE_WIDTH_RANGE,
        GL_LINE_WIDTH_RANGE,
    ] {
        let [smallest, largest] = get(name);
        assert!(smallest <= 1.0 && largest >= 1.0, "{name:?}");
    }
}

#[test]
fn each_stack_overflows_just_past_the_depth_that_it_reports() {
    let stacks: [(GLenum, GLenum, fn()); 3] = [
        (GL_MAX_ATTRIB_STACK_DEPTH, GL_ATTRIB_STACK_DEPTH, || glPushAttrib(GL_ALL_ATTRIB_BITS)),
        (GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, GL_CLIENT_ATTRIB_STACK_DEPTH, || glPushClientAttrib(3)),
        (GL_MAX_MODELVIEW_STACK_DEPTH, GL_MODELVIEW_STACK_DEPTH, || glPushMatrix()),
    ];
    for (limit, depth, push) in stacks {
        (get::<1>(depth)[0] as u32..get::<1>(limit)[0] as u32).for_each(|_| push());
        assert_eq!(glGetError(), GL_NO_ERROR);
        push();
        assert_eq!((glGetError(), get::<1>(depth)), (GL_STACK_OVERFLOW, get(limit)));
    }
}

#[test]
fn the_version_is_1_5_and_every_extension_is_a_registered_one() {
    assert!(glGetString(GL_VERSION).starts_with("1.5 "));
    assert!(glGetString(GL_RENDERER).starts_with(glGetString(GL_VENDOR)));
    assert_eq!((glGetString(0x7777), glGetError()), ("", GL_INVALID_ENUM));

    let registry = std::str::from_utf8(khronos_api::GL_XML).unwrap();
    let exports = include_str!(concat!(env!("OUT_DIR"), "/entries.tsv"));
    let is_exported =
        |name: &str| exports.lines().any(|row| row.split(['\t', ' ', ',']).any(|it| it == name));
    for extension in glGetString(GL_EXTENSIONS).split(' ') {
        let (_, entry) = registry.split_once(&format!("<extension name=\"{extension}\"")).unwrap();
        let entry = entry.split("<extension ").next().unwrap();
        for command in entry.split("<command name=\"").skip(1).flat_map(|it| it.split('"').next()) {
            assert!(is_exported(command), "{extension} promises {command}");
        }
    }
}

#[test]
fn each_type_of_query_converts_as_the_specification_says() {
    glClearColor(1, 0.5, 0, 0);
    glLineWidth(2.6);
    let (mut integers, mut flags, mut width) = ([0; 4], [false; 4], 0);
    glGetIntegerv(GL_COLOR_CLEAR_VALUE, &mut integers);
    glGetBooleanv(GL_COLOR_CLEAR_VALUE, &mut flags);
    glGetIntegerv(GL_LINE_WIDTH, &mut width);
    assert_eq!(integers, [i32::MAX, i32::MAX / 2, 0, 0]);
    assert_eq!((flags, width), ([true, true, false, false], 3));
}

#[test]
fn a_pointer_reads_back_as_the_offset_that_was_given() {
    let mut offset = 0;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, 100);
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &mut offset);
    assert_eq!(offset, 120);
}
