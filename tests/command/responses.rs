//! `fixedgl check` finds the reference's input by itself, and takes Rust.

use crate::check::assert_says;
use crate::support::*;
use std::fs;

/// `d` moves a square.
pub const MOVER: &str = r#"#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>
float at[2];
int mode;
void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity(); glTranslatef(at[0], at[1], 0);
    glRectf(0, 0, 0.25, 0.25);
    glFlush();
}
void key(unsigned char k, int x, int y) {
    if (k == 'd') at[0] += 0.25;
    /* keys */
    glutPostRedisplay();
}
/* functions */
int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitWindowSize(64, 64);
    glutCreateWindow("mover");
    glutDisplayFunc(display);
    glutKeyboardFunc(key);
    /* main */
    glutMainLoop();
}
"#;

/// [`MOVER`], but its key changes a copy.
const DEAF: &str = r#"use fixedgl::prelude::*;
use std::cell::Cell;
thread_local!(static AT: Cell<[f32; 2]> = const { Cell::new([0.0; 2]) });
fn display() {
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity(); glTranslatef(AT.get()[0], AT.get()[1], 0);
    glRectf(0, 0, 0.25, 0.25);
    glFlush();
}
fn key(k: u8, _x: i32, _y: i32) {
    if k == b'd' { AT.get()[0] += 0.25; }
    glutPostRedisplay();
}
fn main() {
    glutInit();
    glutInitWindowSize(64, 64);
    glutCreateWindow("mover");
    glutDisplayFunc(display);
    glutKeyboardFunc(key);
    glutMainLoop();
}
"#;

/// [`MOVER`] in Rust.
pub fn mover_in_rust() -> String {
    DEAF.replace("AT.get()[0] += 0.25", "AT.set([AT.get()[0] + 0.25, 0.0])")
}

#[track_caller]
pub fn changed(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    })
}

fn check(folder: &Folder, submission: &str, reference: &str, options: &[&str]) -> Run {
    let call =
        ["check", submission, "--against", reference, "--pictures", "out", "--time-limit", "200"];
    folder.fixedgl(&[&call, options].concat())
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_port_whose_key_does_nothing_is_refused() {
    let files = [("deaf.c", MOVER), ("deaf.rs", DEAF), ("right.rs", &mover_in_rust())];
    let folder = Folder::with(&files);
    assert_says(&check(&folder, "deaf.rs", "deaf.c", &[]), 1, &["after d, draw 1", "deaf.rs:7"]);
    assert_says(&check(&folder, "deaf.rs", "deaf.c", &["--keys", "x"]), 0, &[]);
    // As the reference, Rust is searched by its pictures alone.
    assert_says(&check(&folder, "deaf.c", "right.rs", &[]), 0, &["responds to 2 inputs"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_solution_may_display_more_often_and_have_more_keys() {
    let eager = [
        ("/* main */", "glutIdleFunc(glutPostRedisplay);"),
        ("/* keys */", "if (k == 27) exit(0);"),
    ];
    let lazy = [("    glutPostRedisplay();\n", "")];
    let folder = Folder::with(&[
        ("right.c", MOVER),
        ("eager.c", &changed(MOVER, &eager)),
        ("lazy.c", &changed(MOVER, &lazy)),
    ]);
    assert_says(&check(&folder, "eager.c", "right.c", &[]), 0, &["responds to 2 inputs"]);
    assert_says(&check(&folder, "right.c", "eager.c", &[]), 0, &["responds to 2 inputs"]);
    assert_says(&check(&folder, "lazy.c", "right.c", &[]), 1, &["after d", "glutPostRedisplay"]);
    assert_says(&check(&folder, "right.c", "lazy.c", &[]), 0, &[]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn an_animation_may_have_another_rate_of_frames_but_not_another_speed() {
    let timer =
        "void tick(int n) { at[1] += 0.01; glutPostRedisplay(); glutTimerFunc(100, tick, 0); }";
    let right = changed(
        MOVER,
        &[("/* functions */", timer), ("/* main */", "glutTimerFunc(100, tick, 0);")],
    );
    let eager =
        changed(&right, &[("glutMainLoop", "glutIdleFunc(glutPostRedisplay); glutMainLoop")]);
    let fast = changed(&eager, &[("0.01", "0.02")]);
    let still = changed(&eager, &[("0.01", "0")]);
    let folder = Folder::with(&[
        ("right.c", &right),
        ("eager.c", &eager),
        ("fast.c", &fast),
        ("still.c", &still),
    ]);
    assert_says(&check(&folder, "eager.c", "right.c", &[]), 0, &["another rate"]);
    for wrong in ["fast.c", "still.c"] {
        assert_says(&check(&folder, wrong, "right.c", &[]), 1, &["differs"]);
    }
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_key_that_saves_leaves_the_folder_alone() {
    let save = r#"if (k == 's') { FILE *file = fopen("scene.txt", "w"); fputs("lost", file); fclose(file); at[1] += 0.1; }"#;
    let folder =
        Folder::with(&[("lab.c", &changed(MOVER, &[("/* keys */", save)])), ("scene.txt", "mine")]);
    assert_says(&check(&folder, "lab.c", "lab.c", &[]), 0, &["responds to 4 inputs"]);
    assert_eq!(fs::read_to_string(folder.path("scene.txt")).unwrap(), "mine");
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn packages_of_one_name_get_their_own_executables() {
    let manifest = format!(
        "[package]\nname = \"lab\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\
         [dependencies]\nfixedgl = {{ path = {:?} }}\n[workspace]\n",
        env!("CARGO_MANIFEST_DIR")
    );
    let folder = Folder::with(&[("right.c", MOVER), ("class/dan.rs", "fn main() { 1.0f }")]);
    for (name, text) in [("ann", mover_in_rust()), ("bob", DEAF.into()), ("cat", mover_in_rust())] {
        folder.write(&format!("class/{name}/Cargo.toml"), &manifest);
        folder.write(&format!("class/{name}/Cargo.lock"), fs::read(project("Cargo.lock")).unwrap());
        folder.write(&format!("class/{name}/src/lib.rs"), text.replace("fn main", "pub fn main"));
        folder.write(&format!("class/{name}/src/main.rs"), "fn main() { lab::main() }");
    }
    let run = check(&folder, "class", "right.c", &["--json", "-"]);
    let rows: Vec<serde_json::Value> = serde_json::from_str(&run.out).expect(&run.err);
    let results: Vec<_> = rows.iter().map(|row| row["result"].as_str().unwrap()).collect();
    assert_eq!(results, ["match", "differs", "match", "compile-error"], "{}", run.out);
    assert!(rows[3]["details"].as_str().unwrap().contains("invalid suffix"));
}
