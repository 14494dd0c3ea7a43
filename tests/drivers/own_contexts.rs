//! Windows with contexts of their own, as on macOS.

use fixedgl::testing::Image;

use crate::display::Display;
use crate::program::*;

#[test]
#[ignore = "needs Xvfb, xdotool and freeglut"]
fn a_second_window_shows_resizes_and_outlives_the_first() {
    let second = |width, height| {
        let first = probe_picture(width, height);
        Image::from_fn(width, height, |x, y| if first.pixel(x, y) == RED { RED } else { GREEN })
    };
    for (backend, without) in [("core", "surface_switching"), ("gles", "all")] {
        let display = Display::new();
        let settings = [("FIXEDGL_BACKEND", backend), ("FIXEDGL_WITHOUT", without)];
        let mut probe = display.start(program("probe two").envs(settings));
        display.expect([100, 100], &probe_picture(200, 100));
        display.expect([500, 100], &second(200, 100));
        display.xdotool("mousemove 110 120");
        probe.expect("1 passive 10 20");
        display.xdotool("key r");
        display.expect([100, 100], &probe_picture(260, 140));
        display.xdotool("key x");
        probe.expect("1 close");
        display.xdotool(&format!("windowsize {} 320 180", display.window("second")));
        display.expect([500, 100], &second(320, 180));
        assert!(!probe.log.iter().any(|line| line.starts_with("fixedgl:")), "{:?}", probe.log);
    }
}
