//! GLUT from Rust. A main loop owns its process, so each of these tests runs again in a child.

use std::cell::RefCell;
use std::process::Command;
use std::rc::Rc;

use fixedgl::prelude::*;
use fixedgl::testing::render;

/// Runs `program` in a headless child process, and gives what that printed on standard error.
pub fn in_child(program: impl FnOnce()) -> String {
    const FINISHED: &str = "the program has run to its end";
    if std::env::var_os("IS_GLUT_CHILD").is_some() {
        program();
        eprintln!("{FINISHED}");
        std::process::exit(0);
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args([std::thread::current().name().unwrap(), "--exact", "--ignored", "--nocapture"]);
    child.envs([("IS_GLUT_CHILD", "1"), ("FIXEDGL_HEADLESS", "1"), ("FIXEDGL_HINTS", "off")]);
    let errors = String::from_utf8(child.output().unwrap().stderr).unwrap();
    assert!(errors.contains(FINISHED), "{errors}");
    errors
}

pub fn open_window() -> i32 {
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    glutInitWindowSize(40, 30);
    glutCreateWindow("test")
}

#[test]
#[ignore = "needs a driver"]
fn callbacks_are_functions_or_closures_and_null_clears_one() {
    static SIZE: Global<(i32, i32)> = Global::new((0, 0));
    fn reshape(width: i32, height: i32) {
        SIZE.set((width, height));
    }
    in_child(|| {
        glutInit();
        open_window();
        glutReshapeFunc(reshape);
        let calls = Rc::new(RefCell::new(Vec::new()));
        let (seen, mut count) = (Rc::clone(&calls), 0);
        glutIdleFunc(move || {
            count += 1;
            seen.borrow_mut().push(count);
            if count == 3 {
                glutIdleFunc(NULL);
            }
        });
        glutMainLoop();
        assert_eq!((SIZE.with(|size| *size), &calls.borrow()[..]), ((40, 30), &[1, 2, 3][..]));
    });
}

#[test]
#[ignore = "needs a driver"]
fn timers_fire_by_their_time_and_then_in_order() {
    in_child(|| {
        open_window();
        let fired = Rc::new(RefCell::new(Vec::new()));
        for (delay, value) in [(300, 4), (100, 2), (0, 1), (100, 3)] {
            let fired = Rc::clone(&fired);
            glutTimerFunc(delay, move |value| fired.borrow_mut().push(value), value);
        }
        glutMainLoop();
        assert_eq!(*fired.borrow(), [1, 2, 3, 4]);
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_panic_in_a_callback_unwinds_and_glut_goes_on() {
    let errors = in_child(|| {
        let window = open_window();
        glutDisplayFunc(|| panic!("the student's own message"));
        assert!(std::panic::catch_unwind(glutMainLoop).is_err());
        static DISPLAYED: Global<i32> = Global::new(0);
        glutDisplayFunc(|| DISPLAYED.set(glutGetWindow()));
        glutPostRedisplay();
        glutMainLoop();
        assert_eq!(DISPLAYED.with(|id| *id), window);
    });
    assert_eq!(errors.matches("panicked").count(), 1, "{errors}");
    assert!(errors.contains("the student's own message"), "{errors}");
}

#[test]
#[ignore = "needs a driver"]
fn a_loop_that_was_left_takes_up_its_window_again() {
    static FRAMES: Global<i32> = Global::new(0);
    in_child(|| {
        open_window();
        glutDisplayFunc(|| {
            FRAMES.with(|frames| *frames += 1);
            glutPostRedisplay();
            glutLeaveMainLoop();
        });
        glutMainLoop();
        glutMainLoop();
        assert_eq!(FRAMES.with(|frames| *frames), 2);
    });
}

#[test]
#[ignore = "needs a driver"]
fn misuse_is_named_once_and_does_no_harm() {
    let errors = in_child(|| {
        for _ in 0..2 {
            glutSwapBuffers();
            glutAddMenuEntry("entry", 1);
            glutSetWindow(9);
        }
        assert_eq!(glutCreateSubWindow(9, 0, 0, 1, 1), 0);
        let window = open_window();
        glutCreateSubWindow(window, i32::MAX, i32::MIN, 0, 1);
        glutPositionWindow(i32::MIN, i32::MAX);
        glutReshapeWindow(-1, 0);
        glutWarpPointer(i32::MAX, i32::MIN);
        glutSetCursor(-5);
        glutSetColor(-1, 0, 0, 0);
        glutBitmapCharacter(GLUT_STROKE_ROMAN, 'a');
        glutCreateMenu(NULL);
        glutRemoveMenuItem(0);
        glutAttachMenu(-1);
        assert_eq!(glutGet(12345), -1);
        glutDisplayFunc(move || {
            glutMainLoopEvent();
            glutDestroyWindow(window);
            glutDestroyWindow(window);
            glutPostRedisplay();
        });
        glutPositionWindow(0, 0);
        glutMainLoop();
        assert_eq!((glutGetWindow(), glGetError()), (0, GL_NO_ERROR));
    });
    for phrase in ["glutSwapBuffers needs a current window", "glutSetWindow: there is no window 9"]
    {
        assert_eq!(errors.matches(phrase).count(), 1, "{errors}");
    }
}

#[test]
#[ignore = "needs a driver"]
fn a_sub_windows_negative_measures_count_from_the_far_edge() {
    in_child(|| {
        let parent = open_window();
        let place = |[x, y, width, height]: [i32; 4]| {
            glutCreateSubWindow(parent, x, y, width, height);
            [GLUT_WINDOW_X, GLUT_WINDOW_Y, GLUT_WINDOW_WIDTH, GLUT_WINDOW_HEIGHT].map(glutGet)
        };
        assert_eq!(place([-1, -2, 10, 20]), [29, 8, 10, 20]);
        assert_eq!(place([5, 6, -1, -2]), [5, 6, 34, 22]);
    });
}

#[test]
#[ignore = "needs a driver"]
fn render_leaves_a_windows_context_as_it_was() {
    in_child(|| {
        open_window();
        glClearColor(0, 1, 0, 1);
        let image = render(2, 2, || {
            glClearColor(1, 0, 0, 1);
            glClear(GL_COLOR_BUFFER_BIT);
        });
        glClear(GL_COLOR_BUFFER_BIT);
        let mut pixel = [0u8; 4];
        glReadPixels(39, 29, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixel);
        assert_eq!([image.pixel(0, 0), pixel], [[255, 0, 0, 255], [0, 255, 0, 255]]);
    });
}

/// Asserts that many rounds, after a few to warm up, leave less than 2 KiB each and no file open.
///
/// The allocator takes a new arena now and then. A leak shows in every span of rounds, and such a
/// step in one, so the median span counts.
#[cfg(target_os = "linux")]
fn assert_no_leak(rounds: usize, round: impl Fn()) {
    const SPANS: usize = 5;
    let resident_kibibytes = || -> usize {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let resident = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
        resident.trim_matches([' ', '\t', 'k', 'B']).parse().unwrap()
    };
    let open_files = || std::fs::read_dir("/proc/self/fd").unwrap().count();
    (0..50).for_each(|_| round());
    let files = open_files();
    let mut growths = [0; SPANS].map(|_| {
        let before = resident_kibibytes();
        (0..rounds / SPANS).for_each(|_| round());
        resident_kibibytes().saturating_sub(before)
    });
    growths.sort_unstable();
    assert!(growths[SPANS / 2] < 2 * rounds / SPANS, "the spans grew by {growths:?} KiB");
    assert_eq!(open_files(), files);
}

#[cfg(target_os = "linux")]
fn draw_something() {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(
        GL_TEXTURE_2D,
        0,
        GL_RGB,
        64,
        64,
        0,
        GL_RGB,
        GL_UNSIGNED_BYTE,
        &[9u8; 64 * 64 * 3],
    );
    glutSolidSphere(1, 20, 20);
    glFinish();
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a driver"]
fn a_thousand_windows_and_contexts_leak_nothing() {
    in_child(|| {
        assert_no_leak(1000, || _ = render(64, 64, draw_something));
        assert_no_leak(1000, || {
            let window = open_window();
            draw_something();
            glutDestroyWindow(window);
        });
    });
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a driver"]
fn a_threads_driver_ends_with_it() {
    let clear = || _ = render(64, 64, || glClear(GL_COLOR_BUFFER_BIT));
    in_child(|| assert_no_leak(150, || std::thread::spawn(clear).join().unwrap()));
}
