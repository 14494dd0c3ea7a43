//! Windows under a headless Weston.

use std::os::unix::net::UnixStream;
use std::process::Command;

use fixedgl::testing::Image;
use tempfile::TempDir;

use super::program::*;

struct Weston {
    _running: Running,
    folder: TempDir,
}

impl Weston {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let settings = folder.path().join("weston.ini");
        std::fs::write(&settings, "[shell]\nstartup-animation=none\npanel-position=none\n")
            .unwrap();
        let mut weston = Command::new("weston");
        // `--debug` lets any client take a screenshot.
        weston.args(["--backend=headless-backend.so", "--use-pixman", "--debug", "--socket=test"]);
        weston.args(["--width=640", "--height=480", &format!("--config={}", settings.display())]);
        weston.arg("--idle-time=0");
        let running = Running::start(weston.env("XDG_RUNTIME_DIR", folder.path()));
        eventually("Weston's socket", || UnixStream::connect(folder.path().join("test")).ok());
        Self { _running: running, folder }
    }

    fn start(&self, command: &mut Command) -> Running {
        Running::start(
            command.env("XDG_RUNTIME_DIR", self.folder.path()).env("WAYLAND_DISPLAY", "test"),
        )
    }

    fn screen(&self) -> Image {
        let folder = tempfile::tempdir().unwrap();
        let mut shooter = Command::new("weston-screenshooter");
        shooter.current_dir(&folder).env_remove("XDG_PICTURES_DIR");
        // It takes none while Weston is still starting.
        let file = eventually("a screenshot", || {
            self.start(&mut shooter).finish();
            std::fs::read_dir(&folder).unwrap().next()?.ok()
        });
        Image::load(file.path()).unwrap()
    }

    /// How many pixels of the screen are red, and how many blue.
    fn red_and_blue(&self) -> [usize; 2] {
        let screen = self.screen();
        [RED, BLUE].map(|color| screen.pixels().iter().filter(|pixel| **pixel == color).count())
    }

    #[track_caller]
    fn expect(&self, red_and_blue: [usize; 2]) {
        eventually("the picture", || (self.red_and_blue() == red_and_blue).then_some(()));
    }
}

#[test]
#[ignore = "needs Weston"]
fn a_single_buffered_window_shows_and_keeps_its_picture() {
    let weston = Weston::new();
    let mut probe = weston.start(program("probe single").env("FIXEDGL_KEYS", "d<wait 1500>a"));
    // The key paints the upper right quarter white, with no display callback.
    weston.expect([5000, 10000]);
    probe.expect("1 key 97");
    assert_eq!(weston.red_and_blue(), [5000, 10000]);
    assert_eq!(
        probe.log.iter().filter(|line| line.contains("display")).count(),
        1,
        "{:?}",
        probe.log
    );
}

#[test]
#[ignore = "needs Weston"]
fn a_window_takes_the_size_that_it_asks_for() {
    let weston = Weston::new();
    let mut probe = weston.start(program("probe").env("FIXEDGL_KEYS", "r"));
    probe.expect("1 reshape 260 140");
    weston.expect([130 * 70, 3 * 130 * 70]);
}

/// Like GNOME, Weston leaves the title bar to the client.
#[test]
#[ignore = "needs Weston"]
fn a_window_draws_its_title() {
    let weston = Weston::new();
    let _probe = weston.start(program("probe").env("FIXEDGL_KEYS", "r"));
    weston.expect([130 * 70, 3 * 130 * 70]);
    let screen = weston.screen();
    let corner = screen.pixels().iter().position(|pixel| *pixel == RED).unwrap() as u32;
    let (left, top) = (corner % screen.width(), corner / screen.width() + 140);
    // Left of the buttons, a bar with no letters has one colour in each row.
    let has_letters =
        |y| (left + 20..left + 140).any(|x| screen.get(x, y) != screen.get(left + 20, y));
    assert!((top + 4..top + 22).any(has_letters));
}

#[test]
#[ignore = "needs Weston"]
fn timers_go_on_while_a_window_is_out_of_sight() {
    let weston = Weston::new();
    let mut minimised = weston.start(&mut program("probe timer minimise"));
    minimised.expect("1 timer 20");
    weston.expect([0, 0]);
    let mut hidden = weston.start(&mut program("probe timer blink"));
    hidden.expect("1 visibility 0");
    hidden.expect("1 visibility 1");
    weston.expect([5000, 15000]);
}
