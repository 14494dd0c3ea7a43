//! Whole programs, from files.

use super::print;
use crate::program::{self, Recipe};
use crate::source::Program;
use std::fs;
use std::path::Path;

fn try_parse(files: &[(&str, &str)], defines: &[&str]) -> Result<Program, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let mut recipe = Recipe { sources: vec![folder.path().into()], ..Recipe::default() };
    recipe.options.defines = defines.iter().map(ToString::to_string).collect();
    program::parse(&recipe).map_err(|error| error.to_string())
}

fn parse(files: &[(&str, &str)]) -> Program {
    try_parse(files, &[]).unwrap()
}

#[test]
fn a_windows_project_is_read_as_it_is_run() {
    let main = "\u{feff}#include \"stdafx.h\"\r\n#include <Windows.h>\r\n#include \"glut.h\"\r\n\
        #include <iostream.h>\r\n#define STB_IMAGE_IMPLEMENTATION\r\n#include \"stb_image.h\"\r\n\
        #if defined(FREEGLUT) && GL_TRIANGLES == 4 && TRUE && LEVEL == 2\r\n\
        void _tmain() { load(_T(\"Data\\\\Wall.BMP\"), TRUE, LEVEL); return; }\r\n#endif\r\n";
    let files = [
        ("main.cpp", main),
        ("glut.h", "#define GLUT_API_VERSION 3\n@"),
        ("stb_image.h", "@"),
        ("data/wall.bmp", ""),
    ];
    let program = try_parse(&files, &["LEVEL=2"]).unwrap();
    let unit = &program.units[0];
    let items = print::items(&unit.items).to_lowercase();
    let main = "int main() {load(\"data/wall.bmp\", true, 2); return 0;}";
    assert_eq!(items, format!("define(stb_image_implementation) {main}"));
    for header in ["GL/freeglut.h", "windows.h", "iostream", "stdio.h", "stb_image.h"] {
        assert!(unit.system_headers.contains(header), "{header}");
    }
    assert!(unit.uses_namespace_std);
    assert_eq!(program.data_files.len(), 1);
    assert_eq!(
        program.data_files[0].to_string_lossy().to_lowercase().replace('\\', "/"),
        "data/wall.bmp"
    );
}

#[test]
fn a_header_has_the_same_spans_in_each_unit() {
    let program = parse(&[
        ("a.c", "int a;\n#include \"shared.h\"\n#include \"shared.h\""),
        ("main.c", "#include \"shared.h\"\nint main() {}"),
        ("shared.h", "#pragma once\n#define N 2\nextern int v[N];"),
    ]);
    let [first, second] = [0, 1].map(|index| {
        let spans = program.units[index].items.iter().map(|item| item.span);
        let is_shared = |file: u32| program.files[file as usize].path.ends_with("shared.h");
        spans.filter(|span| is_shared(span.file)).collect::<Vec<_>>()
    });
    assert_eq!((first.len(), &first), (2, &second));
    assert_eq!(program.files[0].path.file_name(), Some(Path::new("main.c").as_os_str()));
}

#[test]
fn a_c_file_is_cpp_only_if_c_would_not_do() {
    for (text, is_cpp) in [
        ("int class, new;", false),
        ("#include <stdbool.h>\nbool b = true;", false),
        ("typedef enum { false, true } bool; bool b = true;", false),
        ("bool b;", true),
        ("struct P { int x; }; P p;", true),
        ("void f(int &a) {}", true),
        ("#include <cmath>\n", true),
    ] {
        let program = parse(&[("main.c", &format!("{text}\nint main() {{}}"))]);
        assert_eq!(program.units[0].is_cpp, is_cpp, "{text}");
    }
}

#[test]
fn a_loop_variable_outlives_its_loop_where_it_must() {
    let program = parse(&[("main.cpp", "int main() { for (int i = 0;;); return i; }")]);
    let wanted = "int main() {int i; for ((i = 0); ; ) {;} return i;}";
    assert_eq!(print::items(&program.units[0].items), wanted);
}

#[test]
fn a_header_that_includes_itself_is_refused() {
    let files = [("main.c", "#include \"a.h\"\nint main() {}"), ("a.h", "\n#include \"a.h\"")];
    let message = try_parse(&files, &[]).unwrap_err();
    assert!(message.contains("a.h:2: #include is nested beyond the limit of 64"), "{message}");
}
