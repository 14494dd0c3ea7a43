//! The inspector in a real window, under real input.

use fixedgl::testing::Image;

use super::display::Display;
use super::program::*;

/// It opens right of the program's window. Half of its view from outside is on the screen.
const LEFT: i16 = 320;

fn outside(display: &Display) -> Image {
    display.look([LEFT + 335, 35], [340, 380])
}

/// Waits until the view from outside shows the program's red square, and is other than `before`.
fn new_view(display: &Display, before: Option<&Image>) -> Image {
    eventually("a new view", || {
        Some(outside(display)).filter(|view| view.pixels().contains(&RED) && Some(view) != before)
    })
}

/// How often the program's timer fires in a second. Two resizes mark that time in its output.
fn timers_in_a_second(display: &Display, probe: &mut Running) -> usize {
    let window = display.window("probe");
    display.xdotool(&format!("windowsize {window} 190 90"));
    probe.expect("1 reshape 190 90");
    display.xdotool(&format!("sleep 1 windowsize {window} 200 100"));
    probe.expect("1 reshape 200 100").iter().filter(|line| line.contains("timer")).count()
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_opens_orbits_chooses_and_closes() {
    let display = Display::new();
    let mut probe = display.probe("");
    display.xdotool("mousemove 150 150 key F12");
    probe.expect("1 special 12");
    display.xdotool("key ctrl+F12");
    let window = display.window("fixedgl.inspector");
    let first = new_view(&display, None);

    display.xdotool("mousemove 800 200 mousedown 1 mousemove 860 230 mouseup 1");
    new_view(&display, Some(&first));
    display.xdotool("key r");
    display.expect([LEFT + 335, 35], &first);
    display.xdotool("key Right");
    new_view(&display, Some(&first));

    display.close(window);
    eventually("the inspector's end", || {
        (!outside(&display).pixels().contains(&RED)).then_some(())
    });
    display.close(display.window("probe"));
    let (code, log) = probe.finish();
    assert_eq!(code, Some(0));
    assert!(!log.iter().any(|line| line.contains("mouse") || line.contains("key 114")), "{log:#?}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_pauses_and_steps_and_leaves_the_picture_alone() {
    let display = Display::new();
    let mut probe = display.start(program("probe timer").env("FIXEDGL_INSPECT", "1"));
    new_view(&display, None);
    display.expect([100, 100], &probe_picture(200, 100));

    display.xdotool("key space");
    assert_eq!(timers_in_a_second(&display, &mut probe), 0);
    probe.expect("1 display");
    display.xdotool("key n");
    probe.expect("1 timer");
    probe.expect("1 display");
    assert_eq!(timers_in_a_second(&display, &mut probe), 0);

    // Closing it lets the program go on.
    display.xdotool("key Escape");
    (0..3).for_each(|_| _ = probe.expect("1 timer"));
}
