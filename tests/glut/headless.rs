//! Runs that the environment directs.

use std::fs::File;

use fixedgl::testing::Image;

use super::program::*;

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn the_screenshot_is_opaque_on_every_backend() {
    for words in ["probe", "probe single"] {
        for backend in ["core", "gles"] {
            let outcome = headless(words, &[("BACKEND", backend)]);
            assert_eq!(outcome.picture, probe_picture(200, 100));
            let log =
                ["1 reshape 200 100", "1 visibility 1", "1 display", "1 close", "exit handler"];
            assert_eq!((outcome.code, outcome.log), (Some(0), log.map(String::from).into()));
        }
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn timers_fire_on_the_simulated_clock() {
    let outcome = headless("probe timer", &[("FRAMES", "4")]);
    let timers = ["1 timer 1 at 100", "1 timer 2 at 200", "1 timer 3 at 300"];
    assert_eq!(outcome.lines_with("timer"), timers);
    assert_eq!(outcome.lines_with("display").len(), 4);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn several_requests_give_one_display() {
    let outcome = headless("probe", &[("KEYS", "p"), ("FRAMES", "50")]);
    assert_eq!(outcome.lines_with("display").len(), 2);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_script_reaches_the_callbacks() {
    let keys = "<move 5,6>A<ctrl+c><left><drag 130,20,10,90><wheel-down><resize 64,32>";
    let outcome = headless("probe sub", &[("KEYS", keys)]);
    assert_eq!(
        outcome.lines_with(" key "),
        ["1 key 65 5 6 modifiers 1", "1 key 3 5 6 modifiers 2"]
    );
    assert_eq!(outcome.lines_with("special"), ["1 special 100 5 6", "1 special-up 100 5 6"]);
    let clicks =
        ["2 mouse 0 0 10 10", "2 mouse 0 1 -110 80", "1 mouse 4 0 10 90", "1 mouse 4 1 10 90"];
    assert_eq!(outcome.lines_with("mouse"), clicks);
    assert_eq!(outcome.picture, probe_picture(64, 32));
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn menus_follow_the_keyboard_and_reach_every_entry() {
    let chosen = |words, keys| headless(words, &[("KEYS", keys)]).lines_with("chose").join(",");
    assert_eq!(chosen("probe menu", "<right-click 9,9><down><down><enter>"), "1 menu 2 chose 2");
    assert_eq!(
        chosen("probe menu", "<right-click 9,9><up><right><up><enter>"),
        "1 menu 1 chose 11"
    );
    assert_eq!(chosen("probe menu", "<right-click 9,9><down><esc><enter>"), "");
    // In the corner the menu is moved under the pointer, and the click that opens it chooses nothing.
    assert_eq!(chosen("probe menu", "<right-click 190,150>"), "");
    assert_eq!(chosen("probe menu long", "<right-click 9,9><click 20,195>"), "1 menu 2 chose 139");
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn each_top_level_window_gets_a_screenshot() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = program("probe sub two");
    command.env("FIXEDGL_SCREENSHOT", "out.png").current_dir(&folder);
    assert_eq!(Running::start(&mut command).finish().0, Some(0));
    let load = |name| Image::load(folder.path().join(name)).unwrap();
    assert_eq!(
        [(110, 80), (170, 80), (125, 55)].map(|(x, y)| load("out.png").pixel(x, y)),
        [BLUE, GREEN, RED]
    );
    assert_eq!(load("out-3.png").pixel(170, 80), [255, 255, 0, 255]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_recording_has_each_frame_and_its_time() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.gif");
    headless("habits draws-on-timer", &[("RECORD", path.to_str().unwrap()), ("FRAMES", "3")]);
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = options.read_info(File::open(path).unwrap()).unwrap().into_iter().map(|frame| {
        let frame = frame.unwrap();
        let picture = Image::new(100, 20, frame.buffer.as_chunks().0.to_vec()).unwrap();
        (painted_cells(&picture), frame.delay)
    });
    assert_eq!(frames.collect::<Vec<_>>(), [(vec![], 500), (vec![0], 500), (vec![0, 1], 2)]);
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn with_no_display_the_first_frame_is_saved_and_named() {
    for display in ["", "not a display"] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = program("probe idle");
        command.env("TMPDIR", folder.path()).env("DISPLAY", display);
        let (code, log) = Running::start(&mut command).finish();
        assert_eq!(code, Some(0));
        assert!(log[0].starts_with("fixedgl: no display was found"), "{log:?}");
        let path = log.iter().find_map(|line| line.strip_prefix("fixedgl: the first frame is in "));
        assert_eq!(Image::load(path.unwrap()).unwrap(), probe_picture(200, 100));
    }
}

#[test]
#[ignore = "needs freeglut's headers and a driver"]
fn a_run_that_cannot_work_says_why() {
    for (name, value, phrase) in [
        ("FIXEDGL_FRAMES", "0", "FIXEDGL_FRAMES takes a whole number"),
        ("FIXEDGL_BUDGET", "-1", "FIXEDGL_BUDGET takes a number of seconds"),
        ("FIXEDGL_WAIT", "NaN", "FIXEDGL_WAIT takes a number of seconds"),
        ("FIXEDGL_CLOCK", "3", "FIXEDGL_CLOCK is 1 or 2"),
        ("FIXEDGL_KEYS", "<lefft>", "`<lefft>` is no key"),
        ("FIXEDGL_BACKEND", "metal", "not `metal`"),
        ("FIXEDGL_SCREENSHOT", "/no/such/out.png", "there is no folder /no/such"),
        ("FIXEDGL_RECORD", "/", "cannot write the GIF file /"),
        ("__EGL_VENDOR_LIBRARY_FILENAMES", "/no/such.json", "apt install libegl1"),
    ] {
        let mut command = program("probe");
        let (code, log) =
            Running::start(command.env("FIXEDGL_HEADLESS", "1").env(name, value)).finish();
        assert_eq!(code, Some(1), "{name}: {log:?}");
        assert!(log.iter().any(|line| line.contains(phrase)), "{name}: {log:?}");
    }
}
