//! What is held to the display's rate, and what is not. Nothing here is timed: the tests count on the
//! simulated clock, or count the library's sleeps.

use super::display::in_a_window;
use super::program::*;

/// How often a program does its thing in a simulated second.
#[track_caller]
fn rate(kind: &str) -> u32 {
    headless(&format!("runs {kind}"), &[("FRAMES", "5000")]).numbers()[0]
}

#[track_caller]
fn count_in_a_window(kind: &str) -> u32 {
    in_a_window(kind)[0].parse().unwrap()
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn whole_frames_keep_to_the_refresh_rate() {
    for kind in ["timer-double", "idle-single", "idle-swaps"] {
        assert!((60..=61).contains(&rate(kind)), "{kind}: {}", rate(kind));
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_timer_of_five_milliseconds_keeps_its_own_rate() {
    // The first frame takes one refresh.
    for kind in ["timer-single", "timer-quiet"] {
        assert!((196..=200).contains(&rate(kind)), "{kind}: {}", rate(kind));
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_plot_takes_a_millisecond_a_point() {
    assert!((995..=1000).contains(&rate("idle-plots")));
}

#[test]
#[ignore = "needs Xvfb"]
fn rendering_outside_the_loop_or_to_be_read_back_never_sleeps() {
    assert!(count_in_a_window("sleeps-inside") > 0);
    assert_eq!(["sleeps-outside", "sleeps-reading"].map(count_in_a_window), [0, 0]);
}

#[test]
#[ignore = "needs Xvfb"]
fn an_idle_callback_that_draws_nothing_is_called_in_bursts() {
    assert!((10..=500).contains(&count_in_a_window("bursts")));
}
