//! `fixedgl check --exact`, which is the proof of `fixedgl port`.

use crate::check::assert_says;
use crate::responses::{MOVER, changed, mover_in_rust};
use crate::support::*;

fn prove(folder: &Folder, port: &str, options: &[&str]) -> Run {
    folder.fixedgl(
        &[&["check", port, "--against", "lab.c", "--exact", "--pictures", "out"], options].concat(),
    )
}

/// Holds `FAULT` as 1 against `FAULT` as 0.
fn prove_faulty(changes: &[(&str, &str)], options: &[&str]) -> Run {
    let text = changed(MOVER, changes);
    let [right, wrong] = ["0", "1"].map(|value| text.replace("FAULT", value));
    prove(&Folder::with(&[("lab.c", &right), ("port.c", &wrong)]), "port.c", options)
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn each_kind_of_fault_is_found() {
    let (keys, functions, main) = ("/* keys */", "/* functions */", "/* main */");
    let menus = "int inner = glutCreateMenu(pick); glutAddMenuEntry(\"a\", 1); glutAddMenuEntry(\"deep\", 2); \
        glutCreateMenu(pick); glutAddMenuEntry(\"b\", 3); glutAddSubMenu(\"more\", inner); glutAttachMenu(2);";
    type Changes<'a> = &'a [(&'a str, &'a str)];
    let cases: [(Changes, &[&str]); 12] = [
        (
            &[(keys, "if (k == 'm') mode = !mode; if (mode && k == '7') at[1] += 1 + FAULT;")],
            &["7", "matrices"],
        ),
        (
            &[(keys, r#"if (k == '?') printf("a\nb %d", FAULT);"#)],
            &["after", "?", "line 2", "\"b 1"],
        ),
        (
            &[(keys, "if (k == 27) exit(FAULT);")],
            &["<esc>", "code 1, and the original exited with code 0"],
        ),
        (&[(keys, "if (k == 'u' && ++mode > 70) at[1] = FAULT;")], &["u 75 times"]),
        (
            &[(keys, "if (k == 'p') mode = -999; if (k == 'u' && ++mode > 70) at[1] = FAULT;")],
            &["after u 75 times"],
        ),
        (
            &[(keys, "if (k == 'd' && FAULT) return;")],
            &["only the original calls glutPostRedisplay"],
        ),
        (&[("0.25, 0.25)", "0.25, 0.25 + FAULT * 1e-7)")], &["before any input", "vertices"]),
        (
            &[
                ("glClear(", "glClearColor(0, 0, ++mode == 200 && FAULT, 0); glClear("),
                (main, "glutIdleFunc(glutPostRedisplay);"),
            ],
            &["pictures differ in frame 200"],
        ),
        (
            &[(functions, "void pick(int n) { if (n == 2) at[1] = 1 + FAULT; }"), (main, menus)],
            &["menu entry \"deep\""],
        ),
        (
            &[
                (functions, "void drag(int x, int y) { at[1] = x + FAULT; }"),
                (main, "glutMotionFunc(drag);"),
            ],
            &["drag "],
        ),
        (
            &[
                (
                    functions,
                    "void up(int k, int x, int y) { if (k == GLUT_KEY_F3) at[1] = 1 + FAULT; }",
                ),
                (main, "glutSpecialUpFunc(up);"),
            ],
            &["<f3>"],
        ),
        (
            &[
                (
                    functions,
                    "void size(int w, int h) { glViewport(0, 0, w, h > w ? h + FAULT : h); }",
                ),
                (main, "glutReshapeFunc(size);"),
            ],
            &["<resize 310,470>", "viewport"],
        ),
    ];
    for (changes, phrases) in cases {
        assert_says(&prove_faulty(changes, &[]), 1, phrases);
    }
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_account_says_what_was_played_and_what_was_not() {
    let changes = [
        (
            "/* keys */",
            "if (k == 'q' || k == 27) exit(0); if (k == 'x') glutLeaveMainLoop(); if (k == '!') abort();",
        ),
        ("/* functions */", "void late(int n) {}"),
        ("/* main */", r#"glutTimerFunc(1000000, late, 0); scanf("%f", at);"#),
    ];
    let phrases = [
        "it responds to: d\n",
        "it ends at: <esc>, q, x\n",
        "left out: the original crashed on abort() after",
        "never ran: glutTimerFunc\n",
        "--input FILE",
    ];
    assert_says(&prove_faulty(&changes, &[]), 0, &phrases);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn an_original_that_proves_nothing_is_refused() {
    let restless = [("/* main */", r#"extern int getpid(void); printf("%d", getpid());"#)];
    assert_says(&prove_faulty(&restless, &[]), 1, &["not repeatable"]);
    prove_faulty(&[("glRectf(0, 0, 0.25, 0.25);", "")], &[]).assert_fails(2, &["draws nothing"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_callback_that_never_returns_is_ended_at_the_same_draw() {
    let endless = |end| {
        format!("for (;;) {{ glClear(GL_COLOR_BUFFER_BIT); glRectf(0, 0, 1, {end}); glFlush(); }}")
    };
    assert_says(
        &prove_faulty(&[("glFlush();", &endless("++mode"))], &[]),
        0,
        &["never ran: glutKeyboardFunc"],
    );
    assert_says(
        &prove_faulty(&[("glFlush();", &endless("++mode > 500 && FAULT"))], &[]),
        1,
        &["frame 501"],
    );
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_key_that_never_returns_does_not_hide_the_others() {
    let keys = "while (k == 'g') display(); if (k == 'u' && ++mode > 70) at[1] = FAULT;";
    assert_says(&prove_faulty(&[("/* keys */", keys)], &[]), 1, &["u 75 times"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn input_reaches_sub_windows_and_other_windows() {
    let inner = "void inner(unsigned char k, int x, int y) { if (k == 'i') at[1] = 1 + FAULT; }";
    for make in ["glutCreateSubWindow(1, 30, 30, 20, 20);", "glutCreateWindow(\"two\");"] {
        let main = format!("{make} glutDisplayFunc(display); glutKeyboardFunc(inner);");
        let run = prove_faulty(&[("/* functions */", inner), ("/* main */", &main)], &[]);
        assert_says(&run, 1, &["i in window 2"]);
    }
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_script_of_ones_own_takes_the_place_of_the_search() {
    let secret =
        [("/* keys */", "mode = mode % 65536 * 256 + k; if (mode == 0x616263) at[1] = FAULT;")];
    assert_says(&prove_faulty(&secret, &["--keys", "ab<left>d"]), 0, &["4 of the 4 actions"]);
    assert_says(&prove_faulty(&secret, &["--keys", "dabc"]), 1, &["a, b, c, the matrices"]);
    prove_faulty(&secret, &["--keys", "<lefft>"]).assert_fails(2, &["`<lefft>` is no key"]);
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_rust_port_keeps_its_last_words_and_has_its_panic_shown() {
    let original = changed(
        MOVER,
        &[("/* keys */", r#"if (k == 'q') { printf("no new line"); glutLeaveMainLoop(); }"#)],
    );
    let quit =
        r#"if k == b'q' { print!("no new line"); glutLeaveMainLoop(); } glutPostRedisplay();"#;
    let right = changed(&mover_in_rust(), &[("glutPostRedisplay();", quit)]);
    let wrong =
        changed(&right, &[("if k == b'q'", "assert!(k != b'#', \"not that one\"); if k == b'q'")]);
    let folder = Folder::with(&[("lab.c", &original), ("right.rs", &right), ("wrong.rs", &wrong)]);
    assert_says(&prove(&folder, "right.rs", &[]), 0, &["it ends at: q"]);
    assert_says(&prove(&folder, "wrong.rs", &[]), 1, &["#, the port panics", "not that one"]);
}
