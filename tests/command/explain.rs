//! Hints, traces and the inspector on whole GLUT programs in C.

use crate::check::{LAB, VERSION_1, lab_with};
use crate::support::*;
use fixedgl::testing::Image;
use serde_json::Value;
use std::fs;

const SWAP: &str = "glutSwapBuffers();";
const ANIMATE: &str = "glutSwapBuffers(); glutPostRedisplay();";

fn run(source: &str, variables: &[(&str, &str)], options: &[&str]) -> (Folder, Run) {
    let folder = Folder::with(&[("lab.c", source)]);
    let mut command = folder.command(&["run", "lab.c", "--headless", "--screenshot", "shot.png"]);
    command.args(options).env_remove("FIXEDGL_HINTS").envs(variables.iter().copied());
    let run = Run::of(&mut command, "");
    assert_eq!(run.code, Some(0), "{}", run.err);
    (folder, run)
}

/// The first lines of the hints that five frames of the changed lab earn.
fn hints(changes: &[(&str, &str)]) -> Vec<String> {
    let (_, run) = run(&lab_with(changes), &[], &["--frames", "5"]);
    run.err
        .lines()
        .filter_map(|line| line.strip_prefix("fixedgl: hint: "))
        .map(Into::into)
        .collect()
}

#[track_caller]
fn assert_one_hint(changes: &[(&str, &str)], phrase: &str) {
    let hints = hints(changes);
    assert!(hints.len() == 1 && hints[0].contains(phrase), "{phrase:?} is not all of {hints:#?}");
}

#[track_caller]
fn assert_no_hint(changes: &[(&str, &str)]) {
    assert_eq!(hints(changes), [""; 0]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_hint_names_the_line_once_and_can_be_switched_off() {
    let changes = [("glColor3f(1, 0, 0);", "glLineWidth(-1);"), (SWAP, ANIMATE)];
    assert_one_hint(&changes, "lab.c:11: glLineWidth(-1) fails with GL_INVALID_VALUE");
    assert_eq!(run(&lab_with(&changes), &[("FIXEDGL_HINTS", "off")], &[]).1.err, "");
    assert_no_hint(&[(SWAP, ANIMATE)]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_call_before_any_window() {
    let call = "glClearColor(0, 0, 1, 1);";
    for (line, after) in [(18, "char **argv) {"), (19, "glutInit(&argc, argv);")] {
        let phrase = format!("lab.c:{line}: glClearColor(0, 0, 1, 1) comes before any window");
        assert_one_hint(&[(after, &format!("{after} {call}"))], &phrase);
    }
    assert_no_hint(&[("glutMainLoop", &format!("{call} glutMainLoop"))]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_double_buffered_window_that_never_swaps() {
    assert_one_hint(&[(SWAP, "glFlush();")], "never swaps");
    assert_one_hint(&[(SWAP, "glFlush(); glutPostRedisplay();")], "never swaps");
    assert_no_hint(&[(SWAP, "glFlush();"), ("GLUT_DOUBLE", "GLUT_SINGLE")]);
    assert_no_hint(&[
        (SWAP, "glutPostRedisplay();"),
        ("glutMainLoop", "glutIdleFunc(glutSwapBuffers); glutMainLoop"),
    ]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_push_may_span_the_swap_but_not_the_callback() {
    let push = ("glColor3f(1, 0, 0);", "glPushMatrix();");
    assert_one_hint(&[push, (SWAP, ANIMATE)], "lab.c:11: glPushMatrix() has no glPopMatrix()");
    assert_no_hint(&[push, (SWAP, &format!("{ANIMATE} glPopMatrix();"))]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn an_animation_may_start_out_of_sight() {
    let slide = |step| format!("static float z = 20; glTranslatef(0, 0, z -= {step});");
    assert_no_hint(&[("glColor3f(1, 0, 0);", &slide(1)), (SWAP, ANIMATE)]);
    assert_one_hint(&[("glColor3f(1, 0, 0);", &slide(0)), (SWAP, ANIMATE)], "off to the left side");
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_mistake_that_a_key_brings_late_is_still_seen() {
    let changes = [
        (
            "void display",
            "void key(unsigned char k, int x, int y) { glEnable(GL_LIGHTING); }\nvoid display",
        ),
        ("glutMainLoop", "glutKeyboardFunc(key); glutMainLoop"),
        (SWAP, ANIMATE),
    ];
    let (_, run) = run(&lab_with(&changes), &[], &["--frames", "200", "--keys", "<wait 2000>l"]);
    assert!(run.err.contains("no light is enabled"), "{}", run.err);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_trace_is_written_as_version_1_was() {
    let (folder, _) = run(LAB, &[], &["--trace", "out.jsonl"]);
    let lines = |text: &str| {
        Vec::from_iter(text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()))
    };
    let mut written = lines(&fs::read_to_string(folder.path("out.jsonl")).unwrap());
    for draw in &mut written[1..] {
        assert!(draw["file"].as_str().unwrap().ends_with("lab.c"));
        draw["file"] = "lab.c".into();
    }
    assert_eq!(written[0].as_object_mut().unwrap().remove("clock"), Some(2.into()));
    assert_eq!(written, lines(VERSION_1));
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_trace_counts_frames_and_sees_into_lists() {
    let list = "glNewList(1, GL_COMPILE); glRectf(0, 0, 1, 1); glTranslatef(0, 1, 0); glutWireCube(1); glEndList(); glCallList(1);";
    let source = lab_with(&[("glutSolidCube(1);", list), (SWAP, ANIMATE)]);
    let (folder, _) = run(
        &source,
        &[("FIXEDGL_TRACE", "out.jsonl"), ("FIXEDGL_HINTS", "off")],
        &["--frames", "2"],
    );
    let summary = |line: &str| {
        let draw: Value = serde_json::from_str(line).unwrap();
        format!("{} {} {}", draw["frame"], draw["line"], draw["modelview"][1][3])
    };
    let text = fs::read_to_string(folder.path("out.jsonl")).unwrap();
    let expected = ["1 12 0", "1 12 1", "1 14 3", "2 12 0", "2 12 1", "2 14 3"];
    assert_eq!(Vec::from_iter(text.lines().skip(1).map(summary)), expected);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_trace_that_cannot_be_written_does_not_stop_the_program() {
    let (_, run) = run(LAB, &[("FIXEDGL_TRACE", "no/out.jsonl")], &[]);
    assert_eq!(run.err.matches("cannot write the trace").count(), 1, "{}", run.err);
}

/// How many of the pixels in a range of columns, in the upper half, are the cube's red.
fn red_pixels(picture: &Image, columns: std::ops::Range<u32>) -> usize {
    let places =
        columns.flat_map(|x| (picture.height() / 2..picture.height()).map(move |y| (x, y)));
    places.filter(|&(x, y)| picture.pixel(x, y) == [255, 0, 0, 255]).count()
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_inspector_is_saved_with_no_display_and_changes_nothing() {
    let load = |folder: &Folder, name| Image::load(folder.path(name)).unwrap();
    let (plain, _) = run(LAB, &[], &[]);
    let (named, _) = run(LAB, &[("FIXEDGL_INSPECT", "view.png")], &[]);
    let (unnamed, told) = run(LAB, &[("FIXEDGL_INSPECT", "1")], &[]);
    assert!(told.err.contains("shot-inspector.png"), "{}", told.err);
    assert_eq!(load(&named, "shot.png"), load(&plain, "shot.png"));
    let view = load(&named, "view.png");
    assert_eq!(view, load(&unnamed, "shot-inspector.png"));
    for pane in [0..320, 330..870, 880..1280] {
        assert!(red_pixels(&view, pane.clone()) > 100, "the cube is not in the columns {pane:?}");
    }

    // What the view volume cuts off is faint from outside, and missing from the cube.
    let (behind, _) = run(
        &lab_with(&[("0, 0, 0, 0, 1, 0)", "9, 0, 0, 0, 1, 0)")]),
        &[("FIXEDGL_INSPECT", "view.png")],
        &[],
    );
    assert_eq!(red_pixels(&load(&behind, "view.png"), 0..1280), 0);
    let (exits, _) = run(
        &lab_with(&[(SWAP, "glutSwapBuffers(); exit(0);")]),
        &[("FIXEDGL_INSPECT", "view.png")],
        &[],
    );
    assert_eq!(load(&exits, "view.png"), view);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn f12_opens_the_inspector_unless_the_program_wants_it() {
    let (folder, _) = run(LAB, &[("FIXEDGL_HINTS", "off")], &["--keys", "<f12>"]);
    assert!(red_pixels(&Image::load(folder.path("shot-inspector.png")).unwrap(), 330..870) > 100);
    let special = "void key(int k, int x, int y) { printf(\"%d\", k); }\nvoid display";
    let source = lab_with(&[
        ("void display", special),
        ("glutMainLoop", "glutSpecialFunc(key); glutMainLoop"),
    ]);
    let (folder, run) = run(&source, &[], &["--keys", "<f12>"]);
    assert_eq!((run.out.as_str(), folder.path("shot-inspector.png").exists()), ("12", false));
}
