//! How a run ends, and what its exit handlers can do.

use super::display::Display;
use super::program::*;

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_callback_finishes_however_often_it_flushes_or_swaps() {
    for (kind, cells) in [("accumulates", Vec::from_iter(0..8)), ("swaps-often", vec![7])] {
        let outcome = headless(&format!("runs {kind}"), &[("BUDGET", "50")]);
        assert_eq!((painted_cells(&outcome.picture), outcome.log), (cells, vec![]), "{kind}");
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn one_that_never_returns_leaves_the_frame_that_was_asked_for() {
    for line in ["habits swaps-forever", "runs paints-over", "runs swaps-and-hangs"] {
        let folder = tempfile::tempdir().unwrap();
        let [trace, gif] = ["trace", "gif"].map(|name| folder.path().join(name));
        let files = [("TRACE", trace.to_str().unwrap()), ("RECORD", gif.to_str().unwrap())];
        let outcome = headless(line, &[&files[..], &[("FRAMES", "3")]].concat());
        assert_eq!((outcome.code, painted_cells(&outcome.picture)), (Some(0), vec![2]), "{line}");
        assert_eq!(outcome.lines_with("ended at frame 3: the program was still drawing").len(), 1);

        // The second paints each of its cells over, and all of that is one picture to it.
        let (draws, pictures) = if line.ends_with("over") { (5, 1) } else { (3, 3) };
        assert_eq!(std::fs::read_to_string(trace).unwrap().lines().count(), 1 + draws, "{line}");
        let gif = gif::Decoder::new(std::fs::File::open(gif).unwrap()).unwrap();
        assert_eq!(gif.into_iter().map(Result::unwrap).count(), pictures, "{line}");
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_program_that_is_slow_but_not_still_drawing_goes_on() {
    let outcome = headless("runs works", &[("BUDGET", "0.1")]);
    assert_eq!((painted_cells(&outcome.picture), outcome.log), (vec![6], vec![]));
    assert_eq!(headless("runs loads", &[("BUDGET", "0.1")]).numbers(), [1]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn an_endless_plot_leaves_its_latest_picture() {
    let outcome = headless("runs plots-forever", &[("BUDGET", "0.5")]);
    assert!(painted_cells(&outcome.picture).len() > 8, "{:?}", outcome.log);
    assert_eq!(outcome.lines_with("still drawing").len(), 1);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn an_end_that_nobody_asked_for_is_told() {
    for (line, phrase) in [
        ("habits follows-clock", "after 300 frames: that is the limit"),
        ("habits no-flush", "after 1 frame: only input could bring another"),
        ("habits dull-timer", "after 1 frame: its idle and timer callbacks draw nothing more"),
    ] {
        let settings = [("FIXEDGL_HEADLESS", "1"), ("FIXEDGL_WAIT", "0")];
        let (code, log) = Running::start(program(line).envs(settings)).finish();
        assert!(code == Some(0) && log.len() == 1 && log[0].contains(phrase), "{log:?}");
    }
}

/// What a program prints, with a display and with none. No shader comes from the driver's cache.
#[track_caller]
fn logs_of(kind: &str) -> [Vec<String>; 2] {
    let display = Display::new();
    ["0", "1"].map(|headless| {
        let mut command = program(&format!("runs {kind}"));
        command.env("FIXEDGL_HEADLESS", headless).env("MESA_SHADER_CACHE_DISABLE", "true");
        let (code, log) = display.start(&mut command).finish();
        assert_eq!(code, Some(0), "{kind}: {log:?}");
        log
    })
}

#[test]
#[ignore = "needs Xvfb"]
fn an_exit_handler_reads_pixels_and_draws_as_before() {
    for kind in ["exit-reads", "exit-resolves", "exit-repeats"] {
        assert_eq!(logs_of(kind), [["255"]; 2], "{kind}");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn what_an_exit_handler_cannot_draw_is_named() {
    for kind in ["exit-lights", "exit-blends", "exit-lights-late", "exit-blends-late"] {
        for log in logs_of(kind) {
            assert!(log[0].starts_with("fixedgl: an exit handler has drawn"), "{kind}: {log:?}");
        }
    }
    assert!(logs_of("exit-swaps")[0][0].starts_with("fixedgl: an exit handler has drawn"));
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_child_process_exits_without_the_driver() {
    let outcome = headless("runs forks", &[]);
    assert_eq!((outcome.numbers(), painted_cells(&outcome.picture)), (vec![0], vec![3]));
}
