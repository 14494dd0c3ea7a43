//! Callbacks that are lent the program's globals.

#![forbid(unsafe_code)]

use fixedgl::prelude::*;

use crate::rust_programs::{in_child, open_window};

struct Globals {
    log: Vec<String>,
}

static GLOBALS: Global<Globals> = Global::new(Globals { log: Vec::new() });

fn noting(what: &'static str) -> impl Handler<()> {
    GLOBALS.lend(move |g: &mut Globals| g.log.push(what.into()))
}

#[test]
#[ignore = "needs a driver"]
fn callbacks_of_every_shape_are_lent_and_a_timer_sets_itself_again() {
    fn tick(g: &mut Globals, left: i32) {
        g.log.push(format!("tick {left}"));
        if left > 1 {
            glutTimerFunc(16, GLOBALS.lend(tick), left - 1);
        }
    }
    fn reshape(g: &mut Globals, width: i32, height: i32) {
        g.log.push(format!("{width} by {height}"));
    }
    fn display(g: &mut Globals) {
        g.log.push("display".into());
        // None of these calls back before the loop's next pass.
        if g.log.len() == 2 {
            glutReshapeWindow(20, 10);
            glutPositionWindow(3, 4);
            glutWarpPointer(1, 1);
            glutSwapBuffers();
            glutSwapBuffers();
            glutTimerFunc(100, GLOBALS.lend(tick), 2);
        }
    }
    in_child(|| {
        open_window();
        glutDisplayFunc(GLOBALS.lend(display));
        glutReshapeFunc(GLOBALS.lend(reshape));
        glutKeyboardFunc(GLOBALS.lend(|_: &mut Globals, _: u8, _: i32, _: i32| {}));
        glutSpecialFunc(GLOBALS.lend(|_: &mut Globals, _: i32, _: i32, _: i32| {}));
        glutMouseFunc(GLOBALS.lend(|_: &mut Globals, _: i32, _: i32, _: i32, _: i32| {}));
        glutJoystickFunc(GLOBALS.lend(|_: &mut Globals, _: u32, _: i32, _: i32, _: i32| {}), 10);
        glutPassiveMotionFunc(GLOBALS.lend(|_: &mut Globals, _: i32, _: i32| {}));
        glutCreateMenu(GLOBALS.lend(tick));
        glutMainLoop();
        let expected = ["40 by 30", "display", "20 by 10", "display", "tick 2", "tick 1"];
        assert_eq!(GLOBALS.borrow_mut().log, expected);
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_callback_that_falls_due_during_a_borrow_waits_for_its_end() {
    in_child(|| {
        let first = open_window();
        glutCloseFunc(GLOBALS.lend(|g: &mut Globals| {
            g.log.push(format!("window {} closed", glutGetWindow()));
        }));
        let menu = glutCreateMenu(NULL);
        glutMenuDestroyFunc(noting("menu destroyed"));
        glutDisplayFunc(GLOBALS.lend(move |g: &mut Globals| {
            glutDestroyMenu(menu);
            glutDestroyWindow(first);
            open_window();
            glutCloseFunc(noting("GLUT ended"));
            g.log.push("displayed".into());
        }));
        glutMainLoopEvent();
        GLOBALS.with(|g| {
            glutExit();
            g.log.push("exited".into());
        });
        let expected = ["displayed", "menu destroyed", "window 1 closed", "exited", "GLUT ended"];
        assert_eq!(GLOBALS.borrow_mut().log, expected);
    });
}

#[test]
#[ignore = "needs a driver"]
fn the_main_loop_inside_a_borrow_panics_with_the_remedy() {
    let errors = in_child(|| {
        open_window();
        glutDisplayFunc(noting("display"));
        assert!(std::panic::catch_unwind(|| GLOBALS.with(|_| glutMainLoop())).is_err());
    });
    assert!(errors.contains(&format!("still borrowed, at {}:", file!())), "{errors}");
    assert!(
        errors.contains("Call glutMainLoop and glutMainLoopEvent after the borrow"),
        "{errors}"
    );
}
