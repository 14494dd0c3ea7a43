//! What coursework writes, and other systems accepted.

use crate::support::*;

#[test]
fn every_spelling_of_the_graphics_headers() {
    for header in [
        "<GL/glut.h>",
        "<gl/GLUT.h>",
        "<gl\\glut.h>",
        "\"GL\\\\glut.h\"",
        "\"GL\\gl.h\"",
        "<glut.h>",
        "\"glut.h\"",
        "<GLUT/glut.h>",
        "<OpenGL/gl.h>",
        "<GL/freeglut.h>",
        "<GL\\glew.h>",
        "<GLAUX.H>",
        "\"C:\\Program Files\\include\\glut.h\"",
    ] {
        assert_eq!(run_file("lab.c", &five_after(&format!("# include {header}"))).output(), "5");
    }
}

#[test]
fn windows_headers_in_c_and_cpp() {
    let head = "#include \"stdafx.h\"\n#include \"pch.h\"\n#include <Windows.h>\n#include <conio.h>\n\
        #include <Math.H>\n#include <GL/glew.h>\n#include <gl/glaux.h>\n#pragma comment(lib, \"glaux.lib\")";
    for name in ["lab.c", "lab.cpp"] {
        assert_eq!(run_file(name, &five_after(head)).output(), "5");
    }
}

#[test]
fn a_vendored_glut_gives_way_but_a_header_of_ones_own_does_not() {
    let folder = Folder::with(&[
        (
            "lab.c",
            &five_after(
                "#include \"glut.h\"\n#include \"GL.h\"\n#include \"sub\\OWN.h\"\nmine x; own y;",
            ),
        ),
        (
            "glut.h",
            "#define GLUT_API_VERSION 3\nextern __declspec(dllimport) void __stdcall glutInit();",
        ),
        ("GL.h", "typedef int mine;"),
        (
            "Sub/own.h",
            "#pragma once\n#include \"../sub/Own.h\"\n#include <gl\\glu.h>\ntypedef struct { int a; } own;",
        ),
    ]);
    assert_eq!(folder.fixedgl(&["run", "lab.c"]).output(), "5");
}

#[test]
fn void_main_ends_with_zero() {
    for name in ["lab.c", "lab.cpp"] {
        for body in [
            "puts(\"void main() { return; }\");",
            "puts(\"void main() { return; }\"); if (argc) return;",
        ] {
            let text = format!(
                "#include <stdio.h>\nvoid\nmain(int argc, char **argv) {{ {body} }}\nvoid f() {{ return; }}"
            );
            assert_eq!(run_file(name, &text).output(), "void main() { return; }\n");
        }
    }
}

#[test]
fn k_and_r_c() {
    let folder = Folder::with(&[
        (
            "a.c",
            "count; inline twice(n) { return 2 * n; }\nmain(argc, argv) char **argv; { int *p = 0, bool = p; bump(); printf(\"%d\", twice(count) + bool); }",
        ),
        ("b.c", "int count; bump() { count += 4; return; }"),
    ]);
    assert_eq!(folder.fixedgl(&["run", "."]).output(), "8");
}

#[test]
fn a_static_function_called_before_its_definition_and_exit_with_no_code() {
    let text = "#include <GL/glut.h>\nint main() { late(); exit(); return 1; }\nstatic void late(void) { puts(\"late\"); }";
    assert_eq!(run_file("lab.c", text).output(), "late\n");
}

#[test]
fn old_cpp() {
    let text = r#"#include <iostream.h>
        int size = 2, data = 3;
        int forgets() {}
        main() { register float f[] = {size, 0.5}; char *s = "ab"; forgets(); (void)ios::nocreate; cout << sqrt(f[0] * 8) + data + strlen(s); }"#;
    assert_eq!(run_file("lab.cpp", text).output(), "9");
}

#[test]
fn a_loops_variable_outlives_it_as_in_visual_cpp_6() {
    let text = r#"#include <stdio.h>
        int main() {
            int sum = 0;
            for (int i = 0; i < 3; i++) { for (int j = 0; j < 2; j++) sum++; sum += j; }
            for (i = i + 1; i < 5; i++) sum += 100;
            if (sum) for (int i = 0; i < 9; i++) {}
            printf("%d %d", sum, i);
        }"#;
    assert_eq!(run_file("lab.cpp", text).output(), "112 5");
}

#[test]
fn a_members_exit_is_left_alone() {
    let text =
        "struct A { void exit() {} void f() { exit(); } }; int main() { A().f(); return 4; }";
    assert_eq!(run_file("lab.cpp", text).code, Some(4));
}

#[test]
fn cpp_in_a_file_named_c() {
    let text = "#include <iostream>\nclass A {}; int main() { bool b = true; std::cout << b; }";
    assert_eq!(run_file("lab.c", text).output(), "1");
    let main = "int three(); int main() { return three(); }";
    let folder = Folder::with(&[("main.cpp", main), ("three.c", "int three() { return 3; }")]);
    assert_eq!(folder.fixedgl(&["run", "."]).code, Some(3));
}

#[test]
fn names_that_unix_has_taken() {
    let text = "#include <math.h>\n#include <stdio.h>\n#include <string.h>\n#include <stdlib.h>\n\
        int x1 = 1, y1 = 2, index = 3; float random(int n) { return n; }\n\
        int main() { printf(\"%g\", x1 + y1 + index + random(4)); }";
    for name in ["lab.c", "lab.cpp"] {
        assert_eq!(run_file(name, text).output(), "10");
    }
}

#[test]
fn microsofts_c_library() {
    let text = r#"#include <windows.h>
        int main() {
            char word[8], line[32], digits[16]; int n; FILE *file;
            sscanf_s("skip ab 12", "%*s %s %d", word, (unsigned)sizeof word, &n);
            sprintf_s(line, sizeof line, "%s %s", word, _itoa(-n, digits, 10));
            strcat_s(line, sizeof line, "!");
            Sleep(1);
            printf("%s %d %d %d", line, fopen_s(&file, "absent", "r") != 0, (int)sizeof(BITMAPFILEHEADER), max(2, 3));
        }"#;
    for name in ["lab.c", "lab.cpp"] {
        assert_eq!(run_file(name, text).output(), "ab -12! 1 14 3");
    }
    let sized = "#include <cstdio>\nint main() { char s[9]; sprintf_s(s, \"%d\", 7); puts(s); }";
    assert_eq!(run_file("lab.cpp", sized).output(), "7\n");
}

#[test]
fn a_function_of_ones_own_wins_over_microsofts() {
    let text = "#include <stdio.h>\nint itoa(int n) { return n + 1; }\nint main() { printf(\"%d\", itoa(1)); }";
    assert_eq!(run_file("lab.c", text).output(), "2");
}

#[test]
fn the_few_calls_that_glut_programs_take_from_windows() {
    let text = r#"#include <windows.h>
        #include <gl/gl.h>
        typedef int WORD;
        void (*glActiveTextureARB)(GLenum);
        int main() {
            wchar_t wide[4]; GLint unit;
            int count = MultiByteToWideChar(CP_ACP, 0, "aé表", -1, wide, 4);
            glActiveTextureARB = (void (*)(GLenum))wglGetProcAddress("glActiveTextureARB");
            glActiveTextureARB(GL_TEXTURE1_ARB);
            glGetIntegerv(GL_ACTIVE_TEXTURE, &unit);
            printf("%d %x %x %x", count, wide[1], wide[2], unit);
            return MessageBox(NULL, "Full screen?", "Start", MB_YESNO | MB_ICONQUESTION) != IDNO;
        }"#;
    for name in ["lab.c", "lab.cpp"] {
        assert_eq!(run_file(name, text).output(), "4 e9 8868 84c1");
    }
}

#[test]
fn glew_answers_truly() {
    let text = r#"#include <GL/glew.h>
        #include <stdio.h>
        int main() {
            glewExperimental = GL_TRUE;
            printf("%d%d%d%d%d", glewInit() == GLEW_OK, GLEW_VERSION_1_5, GLEW_VERSION_2_0,
                   GLEW_ARB_multitexture, glewIsSupported("GL_VERSION_1_1 GL_ARB_multi"));
        }"#;
    assert_eq!(run_file("lab.cpp", text).output(), "11010");
}

/// A .bmp of one column and two rows.
fn bitmap(height: i32, depth: u16, palette: &[u8], rows: [[u8; 4]; 2]) -> Vec<u8> {
    let start = 54 + palette.len() as i32;
    let numbers =
        [start + 8, 0, start, 40, 1, height, 1 | i32::from(depth) << 16, 0, 8, 0, 0, 0, 0];
    [b"BM", numbers.map(i32::to_le_bytes).as_flattened(), palette, rows.as_flattened()].concat()
}

#[test]
fn glaux_loads_bitmaps() {
    let text = r#"#include <gl/glaux.h>
        int main() {
            AUX_RGBImageRec *image = auxDIBImageLoad("a.bmp");
            if (!image) return 3;
            printf("%dx%d ", image->sizeX, image->sizeY);
            for (int i = 0; i < 6; i++) printf("%d", image->data[i]);
        }"#;
    let folder = Folder::with(&[("lab.c", text)]);
    let true_color = bitmap(2, 24, &[], [[3, 2, 1, 0], [6, 5, 4, 0]]);
    for file in [
        true_color.clone(),
        bitmap(-2, 32, &[], [[6, 5, 4, 9], [3, 2, 1, 9]]),
        bitmap(2, 1, &[6, 5, 4, 0, 3, 2, 1, 0], [[0x80, 0, 0, 0], [0; 4]]),
    ] {
        folder.write("a.bmp", file);
        assert_eq!(folder.fixedgl(&["run", "lab.c"]).output(), "1x2 123456");
    }
    folder.write("a.bmp", &true_color[..58]);
    folder.fixedgl(&["run", "lab.c"]).assert_fails(3, &["a.bmp is not a whole"]);
}
