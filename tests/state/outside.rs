//! A user's crate that wants the matrices and no window.

use std::fs;
use std::process::Command;

const LECTURE: &str = "
use fixedgl::{Matrix, assert_matrix_eq, prelude::*, testing};

#[test]
fn the_side_view() {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(45, 1.333, 0.1, 100);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(5, 0, 0, 0, 0, 0, 0, 1, 0);

    let focal = 1.0 + 2_f64.sqrt();
    assert_matrix_eq!(testing::projection(), Matrix::from_rows([
        [focal / 1.333, 0.0, 0.0, 0.0],
        [0.0, focal, 0.0, 0.0],
        [0.0, 0.0, -100.1 / 99.9, -20.0 / 99.9],
        [0.0, 0.0, -1.0, 0.0],
    ]));
    assert_matrix_eq!(testing::modelview(), Matrix::from_rows([
        [0.0, 0.0, -1.0, 0.0],
        [0.0, 1.0, 0.0, 0.0],
        [1.0, 0.0, 0.0, -5.0],
        [0.0, 0.0, 0.0, 1.0],
    ]));
}";

#[test]
#[ignore = "needs cargo, and builds the crate once more"]
fn a_crate_without_default_features_tests_the_lecture_and_builds_no_window_code() {
    let (user, checkout) = (tempfile::tempdir().unwrap(), env!("CARGO_MANIFEST_DIR"));
    let manifest = format!(
        "[package]\nname = 'homework'\nedition = '2024'\n[lib]\npath = 'lecture.rs'\n\
         [dependencies]\nfixedgl = {{ path = '{checkout}', default-features = false }}"
    );
    fs::write(user.path().join("Cargo.toml"), manifest).unwrap();
    fs::write(user.path().join("lecture.rs"), LECTURE).unwrap();
    fs::copy(format!("{checkout}/Cargo.lock"), user.path().join("Cargo.lock")).unwrap();
    let cargo = |command: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/outside"));
        let output = cargo.args([command, "--offline"]).current_dir(&user).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(cargo("test").contains("test the_side_view ... ok"));
    let tree = cargo("tree");
    assert!(
        tree.contains("glam") && !["winit", "glutin", "glow"].iter().any(|it| tree.contains(it)),
        "{tree}"
    );
}
