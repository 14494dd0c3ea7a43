//! `fixedgl check`.

use crate::support::*;
use fixedgl::testing::Image;
use serde_json::Value;
use std::fs;

/// Kept for good: every later fixedgl must read it. It is the trace of [`LAB`].
pub const VERSION_1: &str = include_str!("traces/version-1.jsonl");

pub const LAB: &str = r#"#include <GL/glut.h>
#include <stdio.h>
#include <unistd.h>
void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(90, 1, 1, 9);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity(); gluLookAt(5, 0, 0, 0, 0, 0, 0, 1, 0);
    glColor3f(1, 0, 0);
    glutSolidCube(1);
    glTranslatef(0, 2, 0);
    glBegin(GL_LINES); glVertex3f(0, 0, -1); glVertex3f(0, 0.3, 1);
    glEnd();
    glutSwapBuffers();
}
int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(80, 80);
    glutCreateWindow("lab");
    glutDisplayFunc(display);
    glutMainLoop();
}
"#;

const CAMERA: &str = "gluLookAt(5, 0, 0, 0, 0, 0, 0, 1, 0);";
const LENS: &str = "gluPerspective(90, 1, 1, 9);";
const CUBE: &str = "glutSolidCube(1);";

/// The lab with some of its text replaced.
#[track_caller]
pub fn lab_with(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(LAB.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    })
}

fn check(changes: &[(&str, &str)], options: &[&str]) -> (Folder, Run) {
    let folder = Folder::with(&[("lab.c", &lab_with(changes)), ("right.c", LAB)]);
    let call = ["check", "lab.c", "--against", "right.c", "--pictures", "out"];
    let patience: &[_] =
        if options.contains(&"--time-limit") { &[] } else { &["--time-limit", "120"] };
    let run = folder.fixedgl(&[&call, patience, options].concat());
    (folder, run)
}

#[track_caller]
pub fn assert_says(run: &Run, code: i32, phrases: &[&str]) {
    assert_eq!(run.code, Some(code), "{}{}", run.out, run.err);
    for phrase in phrases {
        assert!(run.out.contains(phrase), "{phrase:?} is not in:\n{}", run.out);
    }
}

/// Holds a trace against the sample.
fn check_trace(bytes: impl AsRef<[u8]>) -> Run {
    let folder = Folder::with(&[("right.jsonl", VERSION_1)]);
    folder.write("ours.jsonl", bytes);
    folder.fixedgl(&["check", "ours.jsonl", "--against", "right.jsonl"])
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_same_view_by_other_calls_passes() {
    let changes = [
        (CAMERA, "glTranslatef(0, 0, -5); glRotatef(-90, 0, 1, 0);"),
        (LENS, "glFrustum(-1, 1, -1, 1, 1, 9);"),
        (
            CUBE,
            "glNewList(1, GL_COMPILE); glutSolidCube(1); glEndList(); glCallList(1); glCallList(1);",
        ),
        ("glutSwapBuffers();", "glutSwapBuffers(); glutPostRedisplay();"),
    ];
    let (folder, run) = check(&changes, &[]);
    assert_says(&run, 0, &["lab.c matches", "so does the picture"]);
    assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 0);
    let on_the_projection = format!("{LENS} {CAMERA}");
    let (_, run) = check(&[(CAMERA, ""), (LENS, &on_the_projection)], &[]);
    assert_says(&run, 0, &["camera is on another stack"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_wrong_view_is_shown_with_its_cause_and_a_picture() {
    let (folder, run) = check(&[(CAMERA, "glRotatef(-90, 0, 1, 0); glTranslatef(0, 0, -5);")], &[]);
    let phrases = [
        "draw 1 of frame 1",
        "lab.c:12",
        "right.c:12",
        "*-5*",
        "rotation and translation are swapped",
        "hint: ",
    ];
    assert_says(&run, 1, &phrases);
    let picture = Image::load(folder.path("out/lab.c.png")).unwrap();
    // The submission, the reference and their difference, each 80 wide and 4 apart.
    assert_eq!(
        [40, 124, 208].map(|x| picture.pixel(x, 40)),
        [[0, 0, 0, 255], [255, 0, 0, 255], [255, 0, 0, 255]]
    );
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_fault_of_the_second_frame_is_found() {
    let changes = [
        ("glLoadIdentity(); gluLookAt", "gluLookAt"),
        ("glutSwapBuffers();", "glutSwapBuffers(); glutPostRedisplay();"),
    ];
    assert_says(&check(&changes, &[]).1, 1, &["frame 2", "glLoadIdentity()"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn pictures_count_unless_told_otherwise() {
    let green = [("glColor3f(1, 0, 0)", "glColor3f(0, 1, 0)")];
    assert_says(&check(&green, &[]).1, 1, &["the matrices agree", "pictures differ"]);
    assert_says(&check(&green, &["--matrices-only"]).1, 0, &["matches"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_submission_that_breaks_gives_1_and_a_reference_2() {
    let faults = [
        ("glutSolidCube(1)", "does not compile"),
        ("*(volatile int *)0 = 1;", "crashed"),
        ("_exit(3);", "code 3"),
    ];
    for (statement, phrase) in faults {
        let (folder, run) = check(&[(CUBE, statement)], &[]);
        assert_says(&run, 1, &["does not match", phrase]);
        let swapped =
            folder.fixedgl(&["check", "right.c", "--against", "lab.c", "--time-limit", "120"]);
        swapped.assert_fails(2, &["reference lab.c is broken", phrase]);
    }
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn sources_programs_and_traces_are_held_against_each_other() {
    let folder = Folder::with(&[("lab.c", LAB), ("kept.jsonl", VERSION_1)]);
    let script = format!("#!/bin/sh\nexec '{}' run lab.c\n", env!("CARGO_BIN_EXE_fixedgl"));
    folder.write("program.txt", script);
    // Written by another process, since a file that this one holds open cannot be run.
    let install = std::process::Command::new("install")
        .args(["program.txt", "program"].map(|it| folder.path(it)))
        .status();
    assert!(install.unwrap().success());
    for [submission, reference] in
        [["lab.c", "kept.jsonl"], ["kept.jsonl", "lab.c"], ["program", "lab.c"]]
    {
        let run =
            folder.fixedgl(&["check", submission, "--against", reference, "--time-limit", "120"]);
        assert_says(&run, 0, &["all 2 draws"]);
    }
}

#[cfg(target_os = "linux")]
fn assert_has_ended(folder: &Folder, file: &str) {
    let id = fs::read_to_string(folder.path(file)).unwrap();
    assert!(!fs::exists(format!("/proc/{id}")).unwrap(), "process {id} is still there");
}

/// Leaves its group and its parent, writes its id, and waits. It ends by itself in five minutes.
const DAEMON: &str = r#"#include <stdio.h>
    #include <unistd.h>
    int main(void) {
        alarm(300);
        if (!fork()) {
            alarm(300); setsid();
            FILE *file = fopen("id.part", "w"); fprintf(file, "%d", getpid()); fclose(file);
            rename("id.part", "id");
        }
        for (;;) pause();
    }"#;

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a C compiler"]
fn a_hanging_submission_is_ended_with_all_that_it_started() {
    let folder = Folder::with(&[("hang.c", DAEMON), ("right.jsonl", VERSION_1)]);
    // On a loaded machine the limit may pass before the program has started anything.
    for limit in ["2", "15", "120"] {
        let run =
            folder.fixedgl(&["check", "hang.c", "--against", "right.jsonl", "--time-limit", limit]);
        assert_says(&run, 1, &[&format!("passed the time limit of {limit} s")]);
        if folder.path("id").exists() {
            break;
        }
    }
    assert_has_ended(&folder, "id");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a C compiler"]
fn an_interrupted_check_leaves_nothing_behind() {
    let folder =
        Folder::with(&[("hang.c", DAEMON), ("right.jsonl", VERSION_1), ("temporary/.keep", "")]);
    let mut command =
        folder.command(&["check", "hang.c", "--against", "right.jsonl", "--time-limit", "200"]);
    let mut child = command.env("TMPDIR", folder.path("temporary")).spawn().unwrap();
    wait_for(&mut child, || folder.path("id").exists().then_some(()));
    terminate(&mut child);
    assert_has_ended(&folder, "id");
    assert_eq!(fs::read_dir(folder.path("temporary")).unwrap().count(), 1);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn one_bad_submission_does_not_stop_a_class() {
    let folder = Folder::with(&[
        ("right.c", LAB),
        ("class/=1+1, \"Ann\".c", LAB),
        ("class/crash/src/main.cpp", &lab_with(&[(CUBE, "*(volatile int *)0 = 1;")])),
        ("class/empty.c", ""),
        ("class/notes.txt", "late"),
        ("class/trace/run.jsonl", VERSION_1),
        ("class/typo.c", &lab_with(&[(CUBE, "#error \x1b[2J\n")])),
        ("class/李\n.c", &lab_with(&[(LENS, "gluPerspective(60, 1, 1, 9);")])),
    ]);
    let outputs =
        ["--json", "out.json", "--csv", "out.csv", "--pictures", "out", "--time-limit", "120"];
    let run = folder.fixedgl(&[&["check", "class", "--against", "right.c"], &outputs[..]].concat());
    assert_says(
        &run,
        1,
        &["2 of 6 match", "gluPerspective(60, 1, 1, 9), and should be gluPerspective(90, 1, 1, 9)"],
    );
    assert!(run.err.contains("notes.txt") && !run.out.contains('\x1b'));

    let json: Vec<Value> =
        serde_json::from_slice(&fs::read(folder.path("out.json")).unwrap()).unwrap();
    let results: Vec<_> = json.iter().map(|row| row["result"].as_str().unwrap()).collect();
    assert_eq!(results, ["match", "crash", "compile-error", "match", "compile-error", "differs"]);
    assert_eq!((&json[0]["name"], &json[5]["name"]), (&"=1+1, \"Ann\".c".into(), &"李\n.c".into()));
    assert_eq!(json[5]["reference"]["modelview"][2][3], -5.0);

    let csv = fs::read_to_string(folder.path("out.csv")).unwrap();
    let rows: Vec<_> = csv.lines().collect();
    assert_eq!(rows.len(), 7);
    assert!(rows[0].starts_with("\u{feff}name,result,"));
    assert!(rows[1].starts_with(r#""'=1+1, ""Ann"".c","match","#), "{}", rows[1]);
}

#[test]
fn a_trace_that_was_saved_again_reads_the_same() {
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [VERSION_1.as_bytes(), windows.as_bytes(), &utf16] {
        assert_says(&check_trace(bytes), 0, &["all 2 draws"]);
    }
}

#[test]
fn a_bad_trace_gets_a_clear_message() {
    let long = format!("{VERSION_1}{}", "[".repeat(100_000));
    let cases = [
        (VERSION_1.replace("\"version\":1", "\"version\":2"), "format version 2"),
        (VERSION_1[..VERSION_1.len() - 9].to_owned(), "damaged at line 3: the line is cut off"),
        (VERSION_1.replace("[0,1,0,2],", ""), "line 3: \"modelview\" is not four rows"),
        (VERSION_1.repeat(2), "line 4: a second trace"),
        (format!("{VERSION_1}{{\"cut_short\":true}}"), "more than a trace can hold"),
        (VERSION_1.split_once('\n').unwrap().1.to_owned(), "version is missing"),
        (long, "line 4: the line is too long"),
        ("dear teacher".to_owned(), "no trace"),
        (String::new(), "empty"),
    ];
    for (text, phrase) in cases {
        assert_says(&check_trace(&text), 1, &[phrase]);
        let folder = Folder::with(&[("ours.jsonl", VERSION_1), ("right.jsonl", &text)]);
        folder
            .fixedgl(&["check", "ours.jsonl", "--against", "right.jsonl"])
            .assert_fails(2, &[phrase]);
    }
    let folder = Folder::with(&[("ours.jsonl", VERSION_1)]);
    fs::File::create(folder.path("huge.jsonl")).unwrap().set_len(257 << 20).unwrap();
    folder
        .fixedgl(&["check", "ours.jsonl", "--against", "huge.jsonl"])
        .assert_fails(2, &["too large", "256 MiB"]);
}

#[test]
fn each_kind_of_difference_is_named() {
    let [header, cube, line] = Vec::from_iter(VERSION_1.lines())[..] else { panic!() };
    let cases = [
        (
            VERSION_1.replace("0,0,80,80", "0,0,80,40"),
            "the viewport is 80 x 40 at (0, 0), and should be 80 x 80",
        ),
        (
            VERSION_1.replace("[0,1,0,2]", "[0,1,0,2.01]"),
            "origin is at (0, 2.01, -5), and should be (0, 2, -5)",
        ),
        (VERSION_1.replace("[0,1,0,2]", "[0,1,0,\"NaN\"]"), "not finite"),
        (VERSION_1.replace("-1.25,-2.25", "-1.2,-2.2"), "gluPerspective(90, 1, 1, 11)"),
        ([header, cube].join("\n"), "ends without the reference's draw 2"),
        ([header, line, cube].join("\n"), "the order differs"),
        ([header, cube, line, cube].join("\n"), "draw 3 of frame 1 is more than"),
        (header.to_owned(), "draws nothing"),
    ];
    for (text, phrase) in cases {
        assert_says(&check_trace(text), 1, &[phrase]);
    }
    assert_says(&check_trace(VERSION_1.replace("[0,1,0,2]", "[0,1,0,2.0001]")), 0, &[]);
}

#[test]
fn a_far_plane_counts_though_it_hardly_shows_in_the_matrix() {
    // Near 0.1, and far 100 or 105.
    let [right, wrong] = ["-1.002002,-0.2002002", "-1.0019066,-0.20019066"]
        .map(|row| VERSION_1.replace("-1.25,-2.25", row));
    let folder = Folder::with(&[("ours.jsonl", &wrong), ("right.jsonl", &right)]);
    assert_says(
        &folder.fixedgl(&["check", "ours.jsonl", "--against", "right.jsonl"]),
        1,
        &["0.1, 105)"],
    );
}

#[test]
fn a_wrong_call_gives_2() {
    let folder = Folder::with(&[
        ("a.jsonl", VERSION_1),
        ("header.jsonl", VERSION_1.lines().next().unwrap()),
    ]);
    let calls: [(&[&str], &str); 6] = [
        (&["a.jsonl"], "--against"),
        (&["missing.c", "--against", "a.jsonl"], "missing.c"),
        (&["a.jsonl", "--against", "header.jsonl"], "draws nothing"),
        (&["a.jsonl", "--against", "a.jsonl", "--time-limit", "0"], "above 0"),
        (&["a.jsonl", "--against", "a.jsonl", "--json", "a.jsonl"], "one of the inputs"),
        (&["a.jsonl", "--against", "a.jsonl", "--csv", "no/out.csv"], "does not exist"),
    ];
    for (arguments, phrase) in calls {
        folder.fixedgl(&[&["check"], arguments].concat()).assert_fails(2, &[phrase]);
    }
}
