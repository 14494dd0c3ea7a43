//! Sources, options, input and output.

use crate::support::*;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Command, Stdio};
use std::time::Instant;

const CAT: &str = r#"#include <stdio.h>
    int main(int argc, char **argv) {
        FILE *file = fopen(argc > 1 ? argv[1] : NAME, "r");
        if (!file) return 9;
        for (int c; (c = getc(file)) != EOF;) putchar(c);
    }"#;

fn cat(name: &str) -> String {
    CAT.replace("NAME", &format!("{name:?}"))
}

#[test]
fn input_arguments_and_exit_code_pass_through() {
    let text = r#"#include <stdio.h>
        int main(int argc, char **argv) {
            int n;
            scanf("%d", &n);
            for (int i = 0; i < argc; i++) printf("[%s]", argv[i]);
            return n;
        }"#;
    let folder = Folder::with(&[("lab.c", text)]);
    let run =
        Run::of(&mut folder.command(&["run", "lab.c", "--", "a b", "--frames", "$HOME"]), "42\n");
    assert_eq!((run.code, run.out.as_str()), (Some(42), "[lab][a b][--frames][$HOME]"));
}

#[test]
fn c_and_cpp_files_build_together_with_options() {
    let main = r#"#include <cstdio>
        #include <six.h>
        int main() { printf("%d", six() * FACTOR); }"#;
    let folder = Folder::with(&[
        ("main.cpp", main),
        ("six.c", "#include <math.h>\nint six(void) { int new = 36; return sqrt(new); }"),
        ("elsewhere/six.h", "extern \"C\" int six(void);"),
    ]);
    let options = ["-Ielsewhere", "-D", "FACTOR=7", "-lm", "-lglut", "-lGL", "-lopengl32"];
    assert_eq!(
        folder.fixedgl(&[&["run", "six.c", "main.cpp"], &options[..]].concat()).output(),
        "42"
    );
}

#[test]
fn a_folder_is_one_program() {
    let main = "#include <stdio.h>\n#include \"part.c\"\n#include \"two.h\"\nint main() { printf(\"%d\", one() + two()); }";
    let folder = Folder::with(&[
        ("lab/src/main.c", main),
        ("lab/src/part.c", "int one(void) { return 1; }"),
        ("lab/lib/two.c", "/* int main() {} */ int two(void) { return 2; }"),
        ("lab/maths/api/two.h", "int two(void);"),
        ("lab/src/old/main.c", "int main() { return 1; }"),
        ("lab/build/probe.c", "int main() { return 1; }"),
    ]);
    assert_eq!(folder.fixedgl(&["run", "lab"]).output(), "3");
}

#[test]
fn data_files_are_found_as_windows_finds_them() {
    let folder = Folder::with(&[
        ("lab/beside.c", &cat("note.txt")),
        ("lab/note.txt", "beside"),
        ("lab/windows.c", &cat("DATA\\Wall.TXT")),
        ("lab/src/above.c", &cat("Data/wall.txt")),
        ("lab/Data/wall.txt", "bricks"),
        ("lab/drive.c", &cat("E:\\study\\lab\\data\\wall.txt")),
        ("note.txt", "mine"),
    ]);
    assert_eq!(folder.fixedgl(&["run", "lab/beside.c"]).output(), "beside");
    assert_eq!(folder.fixedgl(&["run", "lab/windows.c"]).output(), "bricks");
    assert_eq!(folder.fixedgl(&["run", "lab/drive.c"]).output(), "bricks");
    assert_eq!(folder.fixedgl(&["run", "lab/src/above.c"]).output(), "bricks");
    assert_eq!(folder.fixedgl(&["run", "lab/beside.c", "--", "note.txt"]).output(), "mine");
}

#[test]
fn any_path_will_do_and_nothing_is_left_or_changed() {
    let (name, text) =
        ("-과제 3; $(touch x) \"é\"/@лаба 'one'.c", five_after("#include <gl\\GLUT.h>"));
    let folder = Folder::with(&[(name, &text), ("tmp/.keep", "")]);
    let mut command = folder.command(&["run", &format!("./{name}")]);
    assert_eq!(Run::of(command.env("TMPDIR", folder.path("tmp")), "").output(), "5");

    assert_eq!(std::fs::read_to_string(folder.path(name)).unwrap(), text);
    let count = |path: &str| folder.path(path).read_dir().unwrap().count();
    assert_eq!([count(""), count("tmp"), count(name.split('/').next().unwrap())], [2, 1, 1]);
}

#[test]
fn a_programs_own_names_win_over_the_c_librarys() {
    let text = "int printf(const char *, ...);\nint step = 3; int advance(void) { return 4; }\n\
        int main(void) { printf(\"%d\", step + advance()); }";
    assert_eq!(run_file("lab.c", text).output(), "7");
}

#[test]
fn ending_the_command_ends_the_program_and_removes_its_files() {
    let text = "#include <stdio.h>\n#include <unistd.h>\n\
        int main(void) { puts(\"ready\"); fflush(stdout); sleep(600); }";
    let folder = Folder::with(&[("lab.c", text), ("tmp/.keep", "")]);
    let mut command = folder.command(&["run", "lab.c"]);
    let mut child =
        command.env("TMPDIR", folder.path("tmp")).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "ready");

    terminate(&mut child);
    assert!(lines.next().is_none());
    assert_eq!(folder.path("tmp").read_dir().unwrap().count(), 1);
}

#[test]
fn ending_the_command_ends_the_compiler_and_removes_its_files() {
    let folder = Folder::with(&[("lab.c", "#include PIPE\nint main() {}"), ("tmp/.keep", "")]);
    // The compiler waits at this header until it has been written to its end.
    let pipe = folder.path("pipe");
    Run::of(Command::new("mkfifo").arg(&pipe), "").output();
    let mut command = folder.command(&["run", "lab.c", &format!("-DPIPE={pipe:?}")]);
    let mut child = command.env("TMPDIR", folder.path("tmp")).spawn().unwrap();
    // This succeeds once there is a reader.
    let open = || File::options().write(true).custom_flags(libc::O_NONBLOCK).open(&pipe).ok();
    let _header = wait_for(&mut child, open).expect("the compiler reads the header");

    terminate(&mut child);
    assert_eq!(folder.path("tmp").read_dir().unwrap().count(), 1);
    // With no reader left, the pipe cannot be opened.
    let start = Instant::now();
    while open().is_some() {
        assert!(start.elapsed().as_secs() < 60, "the compiler is still there");
        std::thread::yield_now();
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Folder::with(&[]).fixedgl(&["completions", shell]).output().contains("screenshot"));
    }
}
