//! The simulated clock.

use super::program::*;

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn no_frame_lasts_no_time() {
    for kind in ["lengths-single", "lengths-double"] {
        let lengths = headless(&format!("runs {kind}"), &[("FRAMES", "4")]).numbers();
        // From the frame before, then from the start of the drawing to its end.
        assert_eq!(lengths, [1, 1, 16, 1, 17, 1, 17, 1], "{kind}");
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_wait_by_sleeping_takes_few_sleeps_and_always_ends_at_the_same_time() {
    let [first, second] = [(); 2].map(|()| headless("runs sleeps-until", &[]).numbers());
    let [end, sleeps] = first[..] else { panic!("{first:?}") };
    assert!((3001..=3001 + 3000 / 16).contains(&end) && sleeps < 200, "{first:?}");
    assert_eq!(second[0], end);
    assert!(headless("runs idle-sleeps", &[("FRAMES", "9")]).numbers()[0] < 200);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn reading_the_clock_often_does_not_move_it() {
    assert_eq!(headless("runs particles", &[]).numbers(), [0]);
    // The thread blocks in the driver here, which is no sleep of the program's.
    assert_eq!(headless("runs objects", &[]).numbers(), [0]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn other_threads_read_the_same_time() {
    assert_eq!(headless("runs thread-reads", &[("FRAMES", "2")]).numbers(), [500]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_run_waits_for_a_program_that_watches_the_wall_clock() {
    for kind in ["wall-idle", "wall-timer"] {
        let outcome = headless(&format!("runs {kind}"), &[("FRAMES", "4"), ("WAIT", "50")]);
        assert_eq!((painted_cells(&outcome.picture), outcome.log), (vec![3], vec![]), "{kind}");
    }
}
