//! What `fixedgl port` writes. The C compiler says what the programs of `ports/` mean.

use crate::check::assert_says;
use crate::support::*;
use std::fs;

const SHOW: (&str, &str) = ("show.h", include_str!("ports/show.h"));

/// The port, with each run of white space as one space.
fn port_in(folder: &Folder) -> String {
    let rust = fs::read_to_string(folder.path("rust/src/main.rs")).unwrap();
    rust.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(rust: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(rust.contains(phrase), "{phrase:?} is not in:\n{rust}");
    }
}

/// Proves the port of `files`, which must build with no warning.
#[track_caller]
fn proved(files: &[(&str, &str)], input: &str) -> (Run, String) {
    let folder = Folder::with(&[("input.txt", input)]);
    files.iter().chain([&SHOW]).for_each(|(name, text)| folder.write(&format!("lab/{name}"), text));
    let run = folder.fixedgl(&["port", "lab", "--out", "rust", "--input", "input.txt"]);
    assert_says(&run, 0, &["proved: "]);
    assert!(!run.err.contains("warning"), "{}", run.err);
    (run, port_in(&folder))
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_readme_shows_what_the_command_writes() {
    let readme = include_str!("../../README.md");
    let block = |start: &str| readme.split_once(start).unwrap().1.split_once("```").unwrap().0;
    let folder = Folder::with(&[("lab3.c", block("```c\n"))]);
    let run = folder.fixedgl(&["port", "lab3.c", "--out", "lab3"]);
    assert_says(&run, 0, &[block("--out lab3\n")]);
    assert_eq!(
        fs::read_to_string(folder.path("lab3/src/main.rs")).unwrap(),
        block("```rust,no_run\n")
    );
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn idioms_of_c() {
    let (_, rust) = proved(&[("idioms.c", include_str!("ports/idioms.c"))], "");
    assert_has(
        &rust,
        &[
            "const COUNT: usize = 4;",
            "fn SQUARE(x: i32) -> i32 { x * x }",
            "14 * 22 / 7",
            "for c in text.bytes()",
            "for i in 0..COUNT",
            "corners.len()",
            "fn identity(m: &mut [[f32; 3]])",
            "fn describe(g: &Globals, mode: Mode)",
        ],
    );
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn classes_and_containers() {
    let (run, rust) = proved(
        &[("classes.cpp", include_str!("ports/classes.cpp")), ("numbers.txt", "a title\n3 4\n6 8")],
        "",
    );
    assert_says(&run, 0, &["it responds to: <left>, d"]);
    assert_has(
        &rust,
        &[
            "impl std::ops::Mul<f32> for Vec_",
            "/// One step of time. fn fall(&mut self, g: &Globals)",
            "for ball in &g.balls",
        ],
    );
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn one_place_under_two_names() {
    proved(&[("aliases.cpp", include_str!("ports/aliases.cpp"))], "");
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn pointers_into_gl() {
    let (run, rust) = proved(&[("scene.c", include_str!("ports/scene.c"))], "3,9\n");
    assert_says(&run, 0, &["w, clicks", "menu entry \"lines\"", "it ends at: <esc>"]);
    assert_has(&rust, &["glVertexPointer(2, GL_FLOAT, 0, &g.points);", "hits: SharedBuffer<u32>"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn each_file_keeps_its_own_statics() {
    let other = "#define OWNER\n#include \"shared.h\"\nint total = 1;\nstatic int step = 2;\n\
        static void add(void) { total += step++ + last.x++; }\nvoid work(void) { add(); }\n";
    let main = "#include \"show.h\"\n#include \"shared.h\"\n#include <stdio.h>\n\
        static int step = 10;\nstatic void add(void) { total += step++; }\n\
        int main(int argc, char **argv) {\n\
        add(); work(); work(); printf(\"%d %d %d\\n\", total, step, last.x); show(&argc, argv); }\n";
    let header = "#ifdef OWNER\n#define SHARED\n#else\n#define SHARED extern\nextern int total;\n#endif\n\
        struct Place { int x; };\nSHARED struct Place last;\nvoid work(void);\n";
    proved(&[("main.c", main), ("other.c", other), ("shared.h", header)], "");
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_authors_text_stays_text() {
    let lab = "#include \"show.h\"\n#include <stdio.h>\n\
        //! \u{202e} fn main() {}\n\
        int match, self, g, None;\n\
        /** \"}\" */\nint loop(int fn) { return fn + match++ + self++ + g++ + None++; }\n\
        int main(int argc, char **argv) {\n\
        printf(\"{%d} \\\"{}\\\" \\\\ 100%% é\\n\", loop(1)); /* a \\\n b */\n\
        show(&argc, argv); }\n";
    proved(&[("lab.c", lab)], "");
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn what_is_not_translated_is_listed_and_the_rest_builds() {
    let folder = Folder::with(&[("gaps.cpp", include_str!("ports/gaps.cpp")), SHOW]);
    let run = folder.fixedgl(&["port", "gaps.cpp", "--out", "rust"]);
    assert_says(
        &run,
        1,
        &[
            "gaps.cpp:4: a linked structure\n    keep an index",
            "gaps.cpp:5: a template",
            "gaps.cpp:14: a call that gets one variable twice",
            "gaps.cpp:15: a call that reaches a global both by its name and through a parameter",
            "gaps.cpp:16: a call of `half`",
            "gaps.cpp:17: element 3 of an array of 3",
            "gaps.cpp:18: an array of 3 given to `glLightfv`, which takes 4",
            "gaps.cpp:19: `%d` given a float",
            "gaps.cpp:20: a reference to what a call or a choice gives",
            "gaps.cpp:22: a second pointer to a string that changes",
            "gaps.cpp:26: a `goto` backwards",
            "but for 13 places",
        ],
    );
    assert_has(&port_in(&folder), &["// nudge(eye); todo!(", "glLineWidth(2);", "turn: f32"]);
    folder.write("plain.c", "#include \"show.h\"\nint main(int n, char **all) { show(&n, all); }");
    let check = folder.fixedgl(&["check", "rust", "--against", "plain.c", "--exact"]);
    assert_says(&check, 1, &["not yet implemented"]);
}
