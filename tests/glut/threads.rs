//! Calls from other threads and from signal handlers.

use fixedgl::testing::Image;

use super::display::{Display, in_a_window};
use super::program::*;

#[test]
#[ignore = "needs Xvfb"]
fn a_loop_that_sleeps_is_left_from_another_thread() {
    assert!(in_a_window("thread-leaves").is_empty());
}

#[test]
#[ignore = "needs Xvfb"]
fn a_signal_handler_posts_redisplays() {
    assert_eq!(in_a_window("signal-posts"), ["30"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_signal_handler_that_interrupts_a_call_is_refused_by_name() {
    let log = in_a_window("signal-draws");
    for (line, name) in log.iter().zip(["glClear", "glutSwapBuffers"]) {
        assert!(line.contains(name) && line.contains("signal handler"), "{log:?}");
    }
    assert_eq!(log.len(), 3);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn options_reach_the_thread_that_makes_the_window() {
    let mut command = program("runs thread-opens");
    let (_, log) = Running::start(command.env("FIXEDGL_HEADLESS", "1")).finish();
    assert!(log[0].contains("the idle callback belong to the thread"), "{log:?}");
    assert_eq!(log[1..], ["160 1"]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn what_another_thread_cannot_do_is_named() {
    let outcome = headless("runs thread-misuses", &[]);
    let named = outcome.lines_with("windows belong to the thread");
    let named: Vec<_> = named.iter().filter_map(|line| line.split(' ').nth(1)).collect();
    assert_eq!(named, ["glClear", "glutSwapBuffers", "glutTimerFunc", "glutSetWindow"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn exit_from_another_thread_keeps_its_code_and_the_picture() {
    let folder = tempfile::tempdir().unwrap();
    let (mut command, path) = (program("runs thread-exits"), folder.path().join("out.png"));
    let ending = Display::new().start(command.env("FIXEDGL_SCREENSHOT", &path)).finish();
    assert_eq!(ending, (Some(5), vec![]));
    assert_eq!(painted_cells(&Image::load(path).unwrap()), [0]);
}
