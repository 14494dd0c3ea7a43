//! The habits of real coursework, run with no display.

use super::program::{Running, headless, painted_cells, program};

/// The cells that a habit has painted after some frames.
#[track_caller]
fn cells_after(habit: &str, frames: u32) -> Vec<u32> {
    let settings = [("FRAMES", &*frames.to_string()), ("BUDGET", "0.1"), ("WAIT", "0")];
    let outcome = headless(&format!("habits {habit}"), &settings);
    let is_ended_unasked = habit.ends_with("-forever") || habit.starts_with("dull-");
    assert_eq!(outcome.lines_with("the run was ended").len(), is_ended_unasked.into(), "{habit}");
    assert_eq!((outcome.code, outcome.log.len()), (Some(0), is_ended_unasked.into()), "{habit}");
    painted_cells(&outcome.picture)
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_program_may_skip_or_reorder_the_set_up() {
    for habit in ["no-init", "calls-first", "no-flush", "swaps-single"] {
        assert_eq!(cells_after(habit, 1), [0], "{habit}");
    }
    assert_eq!(cells_after("draws-in-main", 1), [2]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_back_buffer_shows_only_after_a_swap() {
    assert!(cells_after("no-swap", 1).is_empty());
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn standard_input_is_the_programs() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.png");
    let mut running =
        Running::start(program("habits reads-first").env("FIXEDGL_SCREENSHOT", &path));
    running.answer("8\n");
    assert_eq!(running.finish().0, Some(0));
    assert_eq!(painted_cells(&fixedgl::testing::Image::load(path).unwrap()), [8]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn what_is_never_cleared_stays() {
    assert_eq!(cells_after("never-clears", 3), [0, 1, 2]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn any_callback_may_draw() {
    // The first frame is that of the display callback, which draws nothing.
    assert_eq!(cells_after("draws-on-idle", 4), [0, 1, 2]);
    assert_eq!(cells_after("draws-on-timer", 4), [0, 1, 2]);
    let clicks = headless("habits draws-on-click", &[("KEYS", "<click 35,5><click 95,5>")]);
    assert_eq!(painted_cells(&clicks.picture), [3, 9]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_loop_of_the_programs_own_has_frames_too() {
    for habit in ["swaps-forever", "flushes-forever", "own-loop"] {
        assert_eq!(cells_after(habit, 6), [5], "{habit}");
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn the_simulated_clock_moves_for_those_who_watch_it() {
    // The 34th frame is 33/60 s after the first.
    assert_eq!(cells_after("follows-clock", 34), [5]);
    assert_eq!(cells_after("waits-for-clock", 1), [4]);
    assert_eq!(cells_after("polls-clock", 3), [0, 1, 2]);
    assert_eq!(cells_after("counts-calls", 3), [0, 1, 2]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_run_ends_when_no_more_frames_come() {
    for habit in ["no-init", "dull-idle", "dull-timer"] {
        assert_eq!(cells_after(habit, 5), [0], "{habit}");
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn exit_from_a_callback_keeps_its_code_and_its_picture() {
    let outcome = headless("habits exits", &[("FRAMES", "9")]);
    assert_eq!((outcome.code, painted_cells(&outcome.picture)), (Some(3), vec![0]));
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn colour_maps_game_mode_and_shared_contexts_draw() {
    assert_eq!(cells_after("indexed", 1), [6]);
    assert_eq!(cells_after("game-mode", 1), [0]);
    assert_eq!(cells_after("shares-context", 1), [7]);
}
