//! The life of a window, from hiding to closing.

use fixedgl::testing::Image;

use super::display::Display;
use super::program::*;

/// The lines from the first that has `word` on.
fn from<'a>(word: &str, log: &'a [String]) -> &'a [String] {
    &log[log.iter().position(|line| line.contains(word)).expect(word)..]
}

/// Whether a display comes before the next timer. Each timer asks for one.
fn is_displayed(probe: &mut Running) -> bool {
    probe.expect("1 timer").iter().any(|line| line.contains("display"))
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn closing_ends_the_loop_as_in_freeglut() {
    for words in ["sub", "return", "continue"] {
        for key in [None, Some("x"), Some("l")] {
            let [expected, actual] = [on_freeglut, program].map(|library| {
                let display = Display::new();
                let mut probe = display.start(&mut library(&format!("probe {words}")));
                probe.expect("1 display");
                match key {
                    Some(key) => _ = display.xdotool(&format!("mousemove 150 150 key {key}")),
                    None => display.close(display.window("probe")),
                }
                let (code, log) = probe.finish();
                (code, from("close", &log).to_vec())
            });
            assert_eq!(actual, expected, "{words} {key:?}");
        }
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_others_go_on_if_the_program_says_so() {
    let display = Display::new();
    let mut probe = display.probe("two continue");
    display.close(display.window("probe"));
    probe.expect("1 close");
    display.xdotool("mousemove 550 150");
    probe.expect("2 passive");
    display.xdotool("key p");
    probe.expect("2 display");
    display.close(display.window("second"));
    assert_eq!(from("2 close", &probe.finish().1), ["2 close", "returned", "exit handler"]);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_loop_is_left_and_entered_again() {
    let display = Display::new();
    let mut probe = display.probe("return again");
    display.xdotool("mousemove 150 150 key d l");
    probe.expect("returned");
    probe.expect("1 display");
    display.expect([100, 100], &probe_picture(200, 100));
    display.xdotool("key q");
    assert_eq!(probe.finish().0, Some(7));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_storm_of_resizes_ends_at_the_last_size() {
    let display = Display::new();
    let mut probe = display.probe("");
    let window = display.window("probe");
    let storm = (0..200).map(|step| {
        format!("windowsize {window} {} {} ", 1 + step * 37 % 700, 1 + step * 91 % 400)
    });
    display.xdotool(&format!("{}windowsize {window} 302 202", storm.collect::<String>()));
    let before = probe.expect("1 reshape 302 202");
    assert!(!before.iter().any(|line| line.starts_with("fixedgl")), "{before:?}");
    display.expect([100, 100], &probe_picture(302, 202));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_hidden_window_is_not_displayed_and_its_timers_go_on() {
    let display = Display::new();
    let mut probe = display.probe("timer blink");
    probe.expect("1 visibility 0");
    let hidden = probe.expect("1 visibility 1");
    assert!(hidden.len() == 4 && hidden.iter().all(|line| line.contains("timer")), "{hidden:?}");
    display.expect([100, 100], &probe_picture(200, 100));
    display.xdotool("mousemove 150 150 key h");
    display.expect([100, 100], &Image::from_fn(200, 100, |_, _| BLACK));
}

#[test]
#[ignore = "needs Xvfb, xdotool and openbox"]
fn a_minimised_window_says_so_and_comes_back() {
    let display = Display::with_window_manager();
    let mut probe = display.probe("timer");
    let window = display.window("probe");
    display.xdotool(&format!("windowactivate --sync {window} key i"));
    probe.expect("1 visibility 0");
    // The window may be covered before it is minimised, and the key's release comes at any time.
    probe.expect("1 timer");
    eventually("a timer that brings no display", || (!is_displayed(&mut probe)).then_some(()));
    assert!(!is_displayed(&mut probe));
    display.xdotool(&format!("windowactivate {window}"));
    probe.expect("1 visibility 1");
    probe.expect("1 display");
    assert_eq!(probe.log.iter().filter(|line| line.contains("reshape")).count(), 1);
}

/// That is how Windows minimises, and what dragging an edge all the way gives there.
#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_window_of_no_size_rests_and_gets_no_reshape() {
    let display = Display::new();
    let mut probe = display.probe("timer");
    let window = display.window("probe");
    display.expect([100, 100], &probe_picture(200, 100));
    for size in [[0, 0], [200, 0], [0, 100]] {
        display.report_size(window, size);
        probe.expect("1 visibility 0");
        probe.expect("1 timer");
        assert!(!is_displayed(&mut probe));
        display.report_size(window, [200, 100]);
        probe.expect("1 visibility 1");
        probe.expect("1 display");
    }
    display.report_size(window, [0, 0]);
    probe.expect("1 visibility 0");
    // Neither a change of focus nor being uncovered wakes it.
    drop(display.probe(""));
    display.expect([100, 100], &probe_picture(200, 100));
    display.xdotool("mousemove 150 150");
    let before = probe.expect("1 passive");
    assert!(!before.iter().any(|line| line.contains("display")), "{before:?}");
    probe.expect("1 timer");
    assert!(!is_displayed(&mut probe));
    display.xdotool(&format!("windowsize {window} 260 140"));
    probe.expect("1 reshape 260 140");
    display.expect([100, 100], &probe_picture(260, 140));
    let is_news = |line: &&String| line.contains("reshape") || line.starts_with("fixedgl");
    let news: Vec<_> = probe.log.iter().filter(is_news).collect();
    assert_eq!(news, ["1 reshape 200 100", "1 reshape 260 140"]);
}
