//! What the command says when it cannot run a program.

use crate::support::*;

#[track_caller]
fn assert_only_says(name: &str, text: &str, phrases: &[&str]) {
    let run = run_file(name, text);
    run.assert_fails(1, phrases);
    assert_eq!(run.err.lines().count(), 1, "{}", run.err);
}

#[test]
fn a_compiler_error_shows_the_users_file_and_line() {
    let folder = Folder::with(&[
        (
            "my lab/lab.cpp",
            "#include <gl\\glut.h>\r\n#include \"Shape.H\"\r\nvoid main() {\r\n  oops();\r\n}",
        ),
        ("my lab/shape.h", "\n\nint wrong = missing;"),
    ]);
    let run = folder.fixedgl(&["run", "my lab/lab.cpp"]);
    run.assert_fails(1, &["my lab/lab.cpp:4:", "my lab/shape.h:3:", "oops"]);
    assert!(!run.err.contains("fixedgl-"), "{}", run.err);
}

#[test]
fn shaders_of_ones_own() {
    let text = "#include <GL/glew.h>\nint main() {\nglUseProgram(glCreateProgram()); }";
    assert_only_says("lab.cpp", text, &["lab.cpp:3", "shaders"]);
    assert_only_says("lab.c", text, &["shaders"]);
}

#[test]
fn windows_of_other_toolkits() {
    let win32 =
        "#include <windows.h>\nint WINAPI WinMain(HINSTANCE a, HINSTANCE b, LPSTR c, int d) {}";
    assert_only_says("lab.cpp", win32, &["Win32"]);
    assert_only_says("lab.c", win32, &["Win32"]);
    assert_only_says("lab.c", "#include <GLFW/glfw99.h>\nint main() {}", &["without GLUT"]);
}

#[test]
fn a_library_that_is_not_installed() {
    assert_only_says(
        "lab.c",
        "#include <absent/lib.h>\nint main() {}",
        &["lab.c:1", "absent/lib.h"],
    );
    let folder = Folder::with(&[("lab.c", "int main() {}")]);
    folder.fixedgl(&["run", "lab.c", "-labsent"]).assert_fails(1, &["absent", "not installed"]);
}

#[test]
fn a_source_that_was_left_out() {
    let text = "#include <GL/glut.h>\nvoid draw(int);\nint main() { glFlush(); draw(1); }";
    assert_only_says("lab.cpp", text, &["uses draw(int), which"]);
    assert_only_says("part.c", "void draw(void) {}", &["no main()"]);
}

#[test]
fn the_slides_gl_mult_matrix() {
    let text = "#include <GL/glut.h>\nint main() { double m[16]; glMultMatrix(m); }";
    assert_only_says("lab.c", text, &["glMultMatrixd"]);
}

#[test]
fn a_crash_is_named() {
    run_file("lab.c", "int main() { return *(volatile int *)0; }")
        .assert_fails(139, &["invalid memory"]);
}

#[test]
fn no_compiler() {
    let folder = Folder::with(&[("lab.c", "int main() {}")]);
    let mut command = folder.command(&["run", "lab.c"]);
    command.env("PATH", folder.path("nowhere")).env_remove("CC");
    Run::of(&mut command, "").assert_fails(2, &["no C compiler", "install"]);
}

#[test]
fn wrong_calls() {
    let folder = Folder::with(&[
        ("a.c", "int main() {}"),
        ("b.c", "int main() {}"),
        ("empty/notes.txt", ""),
    ]);
    for (arguments, phrase) in [
        (&["absent.c"][..], "absent.c"),
        (&["empty"], "no C or C++ source"),
        (&["a.c", "empty/notes.txt"], "not a C or C++ source"),
        (&["."], "b.c"),
        (&["a.c", "--frames", "0"], "--frames"),
        (&["a.c", "--screenshot", "absent/out.png"], "folder does not exist"),
        (&["--trace", "a.c", "b.c"], "name of a source file"),
    ] {
        folder.fixedgl(&[&["run"], arguments].concat()).assert_fails(2, &[phrase]);
    }
}
