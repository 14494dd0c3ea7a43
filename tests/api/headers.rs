//! The committed files that come from the table, and the headers as compilers see them.

use std::path::Path;
use std::process::Command;

#[test]
fn generated_files_have_not_drifted() {
    for committed in [
        "include/fixedgl/gl.h",
        "include/fixedgl/glu.h",
        "include/fixedgl/glut.h",
        "docs/supported.md",
    ] {
        let fresh = Path::new(env!("OUT_DIR")).join(Path::new(committed).file_name().unwrap());
        let [committed_text, fresh] =
            [Path::new(committed), &fresh].map(|path| std::fs::read_to_string(path).unwrap());
        assert!(
            committed_text.lines().eq(fresh.lines()),
            "{committed} is stale: run tools/generate"
        );
    }
}

#[test]
#[ignore = "needs a C and a C++ compiler"]
fn each_header_stands_alone_in_every_dialect() {
    let dialects = [["c", "c89"], ["c", "c17"], ["c++", "c++98"], ["c++", "c++20"]];
    for header in std::fs::read_dir("include/GL").unwrap() {
        let header = header.unwrap().path();
        for [language, standard] in dialects {
            let output = Command::new("cc")
                .args(["-fsyntax-only", "-Wall", "-Wextra", "-pedantic", "-Werror", "-x", language])
                .arg(format!("-std={standard}"))
                .arg(&header)
                .output()
                .unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        }
    }
}
