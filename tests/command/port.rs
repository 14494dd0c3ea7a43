//! `fixedgl port` as a command: its package, its refusals and its exit codes.

use crate::check::assert_says;
use crate::responses::{MOVER, changed};
use crate::support::*;
use std::fs;
use std::process::Command;

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_lab_becomes_a_package_that_is_proved() {
    let folder = Folder::with(&[("3D \"lab\".c", MOVER)]);
    let run = folder.fixedgl(&["port", "3D \"lab\".c", "--out", "new/rust"]);
    assert_says(&run, 0, &["proved: the same matrices", "it responds to: d\n"]);
    assert!(run.err.contains("takes minutes") && !run.err.contains("warning"), "{}", run.err);

    let manifest = fs::read_to_string(folder.path("new/rust/Cargo.toml")).unwrap();
    assert!(manifest.contains("name = \"lab_3d_lab\"") && manifest.contains("[workspace]"));
    let mut format = Command::new(env!("CARGO"));
    assert!(
        format
            .args(["fmt", "--check"])
            .current_dir(folder.path("new/rust"))
            .status()
            .unwrap()
            .success()
    );
    let again =
        ["check", "new/rust/Cargo.toml", "--against", "3D \"lab\".c", "--exact", "--effort", "2"];
    assert_says(&folder.fixedgl(&again), 0, &["the same matrices"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_program_that_draws_nothing_is_ported_but_not_proved() {
    let folder = Folder::with(&[("lab.c", &changed(MOVER, &[("glRectf(0, 0, 0.25, 0.25);", "")]))]);
    assert_says(
        &folder.fixedgl(&["port", "lab.c", "--out", "rust"]),
        1,
        &["not proved: the original draws nothing"],
    );
    assert!(folder.path("rust/src/main.rs").exists());
}

#[test]
fn data_files_are_copied_and_no_compiler_is_needed_without_the_check() {
    let lab = changed(MOVER, &[("\"mover\"", "\"data/title.txt\"")]);
    let folder = Folder::with(&[
        ("lab/main.c", &lab),
        ("lab/data/title.txt", "text"),
        ("lab/other.txt", ""),
    ]);
    fs::create_dir(folder.path("rust")).unwrap();
    let call = ["port", "lab", "--out", "rust", "--crate", "https://example.org/\"gl\".git"];
    let without_compiler = |more: &[&str]| {
        Run::of(folder.command(&[&call, more].concat()).env("CC", folder.path("no-cc")), "")
    };
    without_compiler(&[]).assert_fails(2, &["no C compiler", "--no-check"]);
    assert_says(&without_compiler(&["--no-check"]), 0, &["not checked"]);
    assert_eq!(fs::read_to_string(folder.path("rust/data/title.txt")).unwrap(), "text");
    assert!(!folder.path("rust/other.txt").exists());
    let manifest = fs::read_to_string(folder.path("rust/Cargo.toml")).unwrap();
    assert!(manifest.contains(r#"git = "https://example.org/\"gl\".git""#), "{manifest}");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_gap_is_listed_and_a_compile_error_leaves_nothing() {
    let folder = Folder::with(&[
        ("gap.c", &changed(MOVER, &[("/* keys */", "__asm__(\"nop\");")])),
        ("typo.c", &changed(MOVER, &[("/* keys */", "missing = 1;")])),
    ]);
    assert_says(
        &folder.fixedgl(&["port", "gap.c", "--out", "gap"]),
        1,
        &["gap.c:14: ", "but for 1 place"],
    );
    assert!(fs::read_to_string(folder.path("gap/src/main.rs")).unwrap().contains("todo!"));
    assert_says(
        &folder.fixedgl(&["port", "typo.c", "--out", "typo"]),
        1,
        &["typo.c:14", "missing"],
    );
    assert!(!folder.path("typo").exists());
}

#[test]
fn a_wrong_call_gives_2_and_writes_nothing() {
    let folder = Folder::with(&[("lab.c", MOVER), ("full/.notes", "mine")]);
    fs::create_dir(folder.path("empty")).unwrap();
    std::os::unix::fs::symlink("empty", folder.path("link")).unwrap();
    std::os::unix::fs::symlink("nowhere", folder.path("dangling")).unwrap();
    let calls: [(&[&str], &str); 9] = [
        (&["lab.c"], "--out"),
        (&["lab.c", "--out", "full"], "not empty"),
        (&["lab.c", "--out", "lab.c"], "it is a file"),
        (&["lab.c", "--out", "link/"], "symbolic link"),
        (&["lab.c", "--out", "dangling"], "symbolic link"),
        (&["missing.c", "--out", "new"], "missing.c"),
        (&["lab.c", "--out", "new", "--crate", "full"], "neither a folder with fixedgl's"),
        (&["lab.c", "--out", "new", "--input", "missing.txt"], "missing.txt"),
        (&["lab.c", "--out", "new", "--input", "full"], "not a plain file"),
    ];
    for (arguments, phrase) in calls {
        folder.fixedgl(&[&["port"], arguments].concat()).assert_fails(2, &[phrase]);
    }
    assert!(!folder.path("new").exists() && !folder.path("nowhere").exists());
    assert_eq!(
        ["empty", "full"].map(|name| fs::read_dir(folder.path(name)).unwrap().count()),
        [0, 1]
    );
}
