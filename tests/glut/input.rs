//! Real keys and a real mouse.

use x11rb::protocol::xproto::AutoRepeatMode;

use super::display::Display;
use super::program::*;

/// The lines with any of `words` that freeglut and fixedgl print for the same input.
fn assert_as_freeglut(arguments: &str, input: &str, words: &[&str], at_least: usize) {
    let [expected, actual] = [on_freeglut, program].map(|library| {
        let display = Display::new();
        let mut probe = display.start(&mut library(&format!("probe {arguments}")));
        probe.expect("1 display");
        display.xdotool("mousemove 150 150");
        probe.expect("1 passive 50 50");
        display.xdotool(&format!("{input} mousemove 151 151 key q"));
        let (code, mut log) = probe.finish();
        assert_eq!(code, Some(7));
        log.retain(|line| words.iter().any(|word| line.contains(word)));
        log
    });
    assert!(expected.len() >= at_least, "{expected:#?}");
    assert_eq!(actual, expected);
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn keys_have_freegluts_values() {
    let keys = "key a Z 1 percent space ctrl+c ctrl+bracketleft alt+b Return KP_Enter BackSpace Delete \
                Tab Escape Left Up Right Down Prior Next Home End Insert F1 F11 shift+F2 Control_R";
    assert_as_freeglut("", keys, &["key", "special"], 54);
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn caps_lock_counts_as_shift() {
    assert_as_freeglut("", "key Caps_Lock 1 a Return Caps_Lock b", &[" key "], 5);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn caps_lock_may_be_on_from_the_start() {
    let display = Display::new();
    display.xdotool("key Caps_Lock");
    let mut probe = display.probe("");
    display.xdotool("mousemove 150 150 key Return");
    probe.expect("1 key 13 50 50 modifiers 1");
}

/// With a display or none, fixedgl prints what freeglut prints.
#[track_caller]
fn assert_prints_as_freeglut(line: &str, at_least: usize) {
    let [expected, actual] =
        [on_freeglut, program].map(|library| Display::new().start(&mut library(line)).finish());
    assert!(expected.1.len() >= at_least, "{expected:?}");
    assert_eq!(actual, expected);
    assert_eq!(headless(line, &[("FRAMES", "9")]).log, expected.1);
}

#[test]
#[ignore = "needs Xvfb and freeglut"]
fn each_warp_gives_a_motion() {
    assert_prints_as_freeglut("runs warps", 5);
}

#[test]
#[ignore = "needs Xvfb and freeglut"]
fn the_loop_starts_with_freegluts_current_window() {
    assert_prints_as_freeglut("runs current", 4);
    assert_prints_as_freeglut("runs current-visible", 4);
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn buttons_and_the_wheel_have_freegluts_values() {
    let clicks = "click 1 click 2 click 3 click 4 click 5 click 6 click 8";
    assert_as_freeglut("", clicks, &["mouse"], 14);
    assert_as_freeglut("wheel", "click 4 click 5 click 5", &["mouse", "wheel"], 3);
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn a_drag_stays_with_the_window_where_it_began() {
    let drags = "mousedown 1 mousemove 230 120 mousemove 50 400 mouseup 1 \
                 mousemove 230 120 key b mousedown 3 mousemove 110 110 mouseup 3";
    assert_as_freeglut("sub", drags, &["mouse", "motion", " key 98"], 8);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_pointer_enters_leaves_and_warps() {
    let display = Display::new();
    let mut probe = display.probe("sub");
    probe.expect("2 display");
    display.xdotool("mousemove 110 110 mousemove 230 120 mousemove 10 10 mousemove 120 120");
    let crossings = [
        "1 entry 1",
        "1 passive 10 10",
        "1 entry 0",
        "2 entry 1",
        "2 passive 10 10",
        "2 entry 0",
        "1 entry 1",
    ];
    assert_eq!(probe.expect("1 passive 20 20"), crossings);
    display.xdotool("key w");
    probe.expect("1 passive 33 44");
    assert!(display.xdotool("getmouselocation").starts_with("x:133 y:144"));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_held_key_repeats_unless_that_is_ignored() {
    let display = Display::new();
    display.set_key_repeat(AutoRepeatMode::ON);
    let mut probe = display.probe("");
    display.xdotool("mousemove 150 150 keydown z");
    probe.expect("1 key 122");
    probe.expect("1 key 122");
    display.xdotool("keyup z key n");
    probe.expect("1 key-up 110");
    display.xdotool("keydown z sleep 1 keyup z");
    assert_eq!(probe.expect("1 key-up 122").len(), 1);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_menu_is_picked_from_and_leaves_the_picture_alone() {
    let display = Display::new();
    let mut probe = display.probe("single menu");
    let picture = probe_picture(200, 200);
    display.expect([100, 100], &picture);

    display.xdotool("mousemove 120 120 mousedown 3");
    probe.expect("1 menu-state 1");
    eventually("the menu", || (display.look([100, 100], [200, 200]) != picture).then_some(()));
    display.xdotool("mousemove 140 160 mouseup 3");
    assert_eq!(probe.expect("1 menu 2 chose 2"), ["1 menu-state 0"]);
    display.expect([100, 100], &picture);

    display.xdotool(
        "mousemove 120 120 click 3 mousemove 140 185 mousemove 215 185 mousemove 215 210 click 1",
    );
    probe.expect("1 menu 1 chose 11");
    display.xdotool("mousemove 120 120 click 3 mousemove 280 280 click 1 key q");
    let (_, log) = probe.finish();
    let count = |word| log.iter().filter(|line| line.contains(word)).count();
    assert_eq!(["chose", "menu-state 0", "mouse", "display"].map(count), [2, 3, 0, 1]);
}
