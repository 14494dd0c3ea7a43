use crate::support::{Program, hosted};

const CAUGHT: &str =
    "quadric\nnurbs\ntessellator\ndisplay\ntimer\nmenu\nclose\n3 vertices, red 255\n";

#[test]
#[ignore = "needs a C++ compiler, freeglut and a display"]
fn an_exception_from_a_callback_is_caught_and_the_program_goes_on() {
    let program = Program::build("throws.cpp", &[]);
    assert_eq!(program.on_system(&[]).output(), CAUGHT);
    assert_eq!(program.preloaded(&[], &[]).output(), CAUGHT);
    assert_eq!(hosted("throws.cpp", &[]).output(), CAUGHT);
}

#[test]
#[ignore = "needs a C++ compiler, freeglut and a display"]
fn an_uncaught_exception_reaches_the_terminate_handler() {
    let preloaded = Program::build("throws.cpp", &[]).preloaded(&["uncaught"], &[]);
    for run in [preloaded, hosted("throws.cpp", &["uncaught"])] {
        assert_eq!((run.code, run.out.as_str()), (Some(7), "terminate: display\n"), "{}", run.err);
    }
}

/// The callback is Rust's here, and stands for any panic beneath an export that lets C++ through.
#[test]
fn a_panic_does_not_leave_an_export() {
    use fixedgl::prelude::{GLU_ERROR, GLUquadric, GluCallback, gluNewQuadric, gluQuadricCallback};
    use std::os::unix::process::ExitStatusExt;
    unsafe extern "C-unwind" {
        fn gluQuadricNormals(quadric: GLUquadric, normals: u32);
    }

    if std::env::var_os("PANIC_IN_EXPORT").is_some() {
        let quadric = gluNewQuadric();
        gluQuadricCallback(quadric, GLU_ERROR, GluCallback::error(|_| panic!()));
        // SAFETY: that is the function's prototype.
        return unsafe { gluQuadricNormals(quadric, 0) };
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.arg("a_panic_does_not_leave_an_export").env("PANIC_IN_EXPORT", "1");
    assert_eq!(child.output().unwrap().status.signal(), Some(libc::SIGABRT));
}
