//! freeglut's callbacks with user data, and its error and warning hooks.

use crate::support::{Program, Run, hosted};

fn sorted_lines(run: Run) -> Vec<String> {
    let mut lines: Vec<_> = run.output().lines().map(String::from).collect();
    lines.sort();
    lines
}

#[test]
#[ignore = "needs a C compiler, freeglut and a display"]
fn callbacks_get_their_user_data_as_in_freeglut() {
    let program = Program::build("user_data.c", &[]);
    let expected = sorted_lines(program.on_system(&[]));
    assert_eq!(expected.len(), 6, "{expected:?}");
    assert_eq!(sorted_lines(program.preloaded(&[], &[])), expected);
    assert_eq!(sorted_lines(hosted("user_data.c", &[])), expected);
    let typed = program.preloaded(&["key"], &[("FIXEDGL_KEYS", "a")]).output();
    assert!(
        typed.ends_with("key 97\n") && typed.find("context") < typed.find("display"),
        "{typed}"
    );
}

#[test]
#[ignore = "needs freeglut's headers"]
fn every_ucall_prototype_is_freegluts() {
    let prototypes = |header: &str| {
        let text = std::fs::read_to_string(header).unwrap();
        let lines = text.lines().filter(|line| line.contains("Ucall(") && line.ends_with(");"));
        let names = lines.filter_map(|line| line.split('(').next()?.rsplit(' ').next());
        names.map(String::from).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(
        prototypes("include/fixedgl/glut.h"),
        prototypes("/usr/include/GL/freeglut_ucall.h")
    );
    // A second declaration must agree with the first.
    let mut cc = std::process::Command::new("cc");
    cc.args([
        "-fsyntax-only",
        "-Werror",
        "-DFGAPI=",
        "-DFGAPIENTRY=",
        "-include",
        "include/GL/glut.h",
    ]);
    assert!(cc.args(["-xc", "/usr/include/GL/freeglut_ucall.h"]).status().unwrap().success());
}

#[test]
#[ignore = "needs a C++ compiler, freeglut and a display"]
fn the_warning_hook_gets_each_warning_as_text_and_may_call_glut_and_throw() {
    let program = Program::build("hooks.cpp", &[]);
    for run in [program.on_system(&["warning"]), program.preloaded(&["warning"], &[])] {
        assert!(run.err.contains("99") && !run.err.contains("%s%n"), "{run:?}");
        let out = run.output();
        assert_eq!((out.matches("%s%n").count(), out.matches("window 1\ncaught").count()), (2, 2));
    }
}

#[test]
#[ignore = "needs a C++ compiler and freeglut"]
fn the_error_hook_may_call_glut_and_then_return_exit_or_throw() {
    let program = Program::build("hooks.cpp", &[]);
    let variables = [("FIXEDGL_HEADLESS", "1"), ("FIXEDGL_SCREENSHOT", "%s%n/out.png")];
    for (ending, code) in [("return", 1), ("exit", 5), ("throw", 0)] {
        let run = program.preloaded(&[ending], &variables);
        assert_eq!(run.code, Some(code), "{run:?}");
        assert!(run.out.starts_with("error: ") && run.out.contains("%s%n/out.png"), "{run:?}");
        assert_eq!(run.out.ends_with("caught in window 1\n"), ending == "throw", "{run:?}");
        assert!(!run.err.contains("panicked"), "{run:?}");
    }
}
