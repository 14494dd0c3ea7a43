//! What real windows show.

use std::time::{Duration, Instant};

use fixedgl::testing::Image;

use super::display::{Display, SCREEN};
use super::program::*;

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn queries_and_fonts_answer_as_freegluts() {
    let display = Display::new();
    let line = "queries one -geometry 120x90+30+40 -gldebug two";
    let [expected, actual] = [on_freeglut, program].map(|library| {
        let output = library(line).env("DISPLAY", &display.name).output().unwrap();
        let log = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success() && log.lines().count() > 80, "{log}");
        log.lines().map(String::from).collect::<Vec<_>>()
    });
    let differing: Vec<_> = expected.iter().zip(&actual).filter(|(a, b)| a != b).collect();
    assert!(differing.is_empty() && expected.len() == actual.len(), "{differing:#?}");
}

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn text_and_sub_windows_look_as_freegluts() {
    let display = Display::new();
    let mut reference = display.start(&mut on_freeglut("probe text sub"));
    reference.expect("2 display");
    let expected = eventually("freeglut's picture", || {
        let picture = display.look([100, 100], [200, 100]);
        (picture.pixel(199, 0) == BLUE && picture.pixel(175, 55) == GREEN).then_some(picture)
    });
    assert!(expected.pixels().contains(&WHITE));
    drop(reference);
    display.expect([100, 100], &Image::from_fn(200, 100, |_, _| BLACK));
    let _probe = display.probe("text sub");
    display.expect([100, 100], &expected);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_and_a_resize_change_the_screen() {
    for backend in ["core", "gles"] {
        let display = Display::new();
        let mut probe = display.start(program("probe").env("FIXEDGL_BACKEND", backend));
        display.expect([100, 100], &probe_picture(200, 100));
        display.xdotool(&format!("windowsize {} 320 180", display.window("probe")));
        probe.expect("1 reshape 320 180");
        display.expect([100, 100], &probe_picture(320, 180));
        display.xdotool("mousemove 150 150 key r m t");
        display.expect([30, 20], &probe_picture(260, 140));
        display.window("renamed");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_single_buffered_window_keeps_what_a_key_drew() {
    let display = Display::new();
    let probe = display.probe("single");
    display.xdotool("mousemove 150 150 key d");
    let plain = probe_picture(200, 100);
    let marked =
        Image::from_fn(
            200,
            100,
            |x, y| if x >= 100 && y >= 50 { WHITE } else { plain.pixel(x, y) },
        );
    display.expect([100, 100], &marked);
    let cover = display.probe("");
    display.expect([100, 100], &plain);
    drop(cover);
    display.expect([100, 100], &marked);
    drop(probe);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_flush_shows_while_the_callback_waits_for_input() {
    let display = Display::new();
    let mut asking = display.start(&mut program("habits asks"));
    asking.expect("waiting");
    eventually("the cell", || {
        (painted_cells(&display.look([100, 100], [100, 20])) == [0]).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn two_windows_have_their_own_pictures_and_input() {
    let display = Display::new();
    let mut probe = display.probe("two");
    let first = probe_picture(200, 100);
    let recoloured = |x, y| if first.pixel(x, y) == RED { RED } else { GREEN };
    display.expect([100, 100], &first);
    display.expect([500, 100], &Image::from_fn(200, 100, recoloured));
    display.xdotool("mousemove 510 120");
    probe.expect("2 passive 10 20");
    display.xdotool("key x");
    probe.expect("2 close");
    display.expect([500, 100], &Image::from_fn(200, 100, |_, _| BLACK));
    display.xdotool("mousemove 110 120");
    probe.expect("1 passive 10 20");
    display.xdotool("key r");
    display.expect([100, 100], &probe_picture(260, 140));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn hidpi_fills_the_window_and_keeps_one_unit() {
    let display = Display::new();
    let mut command = program("probe single read fixed-viewport");
    let mut probe = display.start(command.env("WINIT_X11_SCALE_FACTOR", "2"));
    probe.expect("1 reshape 200 100");
    let geometry = display.xdotool(&format!("getwindowgeometry {}", display.window("probe")));
    assert!(geometry.contains("400x200"), "{geometry}");
    display.expect([200, 200], &probe_picture(400, 200));
    // The last pixel of the red quarter, and the first beyond its corner.
    display.xdotool("mousemove 399 300 click 1 mousemove 400 299 click 1");
    for line in ["1 mouse 0 0 99 50", "1 pixel 255 0 0", "1 mouse 0 0 100 49", "1 pixel 0 0 255"] {
        probe.expect(line);
    }
    display.xdotool("key w");
    probe.expect("1 passive 33 44");
}

#[test]
#[ignore = "needs Xvfb"]
fn at_a_fractional_scale_an_edge_is_shared() {
    let display = Display::new();
    let mut command = program("probe");
    let _probe = display.start(command.env("WINIT_X11_SCALE_FACTOR", "1.25"));
    // The red quarter's top is at 62.5 of 125 rows.
    let expected = Image::from_fn(250, 125, |x, y| match (x, y) {
        (..125, ..62) => RED,
        (..125, 62) => [128, 0, 128, 255],
        _ => BLUE,
    });
    let is_shown = || display.look([125, 125], [250, 125]).compare(&expected, 1).matches();
    eventually("the picture", || is_shown().then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool and openbox"]
fn full_screen_and_game_mode_fill_the_screen() {
    let display = Display::with_window_manager();
    let mut probe = display.probe("");
    display.xdotool(&format!("windowactivate --sync {} key f", display.window("probe")));
    probe.expect("1 reshape 1000 600");
    display.expect([0, 0], &probe_picture(SCREEN[0], SCREEN[1]));
    display.xdotool("key f");
    probe.expect("1 reshape 200 100");
    drop(probe);

    // Its 100 x 20 picture is stretched, and the mouse follows.
    let _game = display.start(&mut program("habits game-mode"));
    let shows =
        |cells: &[u32]| (painted_cells(&display.look([0, 0], SCREEN)) == cells).then_some(());
    eventually("the first cell", || shows(&[0]));
    display.xdotool("mousemove 750 300 click 1");
    eventually("the clicked cell", || shows(&[0, 7]));
}

#[test]
#[ignore = "needs Xvfb"]
fn an_animation_does_not_outrun_the_display() {
    let display = Display::new();
    for line in ["probe idle", "probe idle single", "habits swaps-forever", "habits own-loop"] {
        let (mut command, start) = (program(line), Instant::now());
        assert_eq!(display.start(command.env("FIXEDGL_FRAMES", "41")).finish().0, Some(0));
        assert!(start.elapsed() > Duration::from_secs(39) / 60, "{line}");
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_window_with_nothing_to_do_never_wakes() {
    let display = Display::new();
    let probe = display.probe("");
    let switches = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", probe.process.0.id()));
        let lines = status.as_deref().unwrap().lines();
        lines
            .filter(|line| line.contains("ctxt_switches") || line.starts_with("State"))
            .collect::<String>()
    };
    eventually("half a second of sleep", || {
        let before = switches();
        std::thread::sleep(Duration::from_millis(500));
        (before.contains("sleeping") && switches() == before).then_some(())
    });
}
