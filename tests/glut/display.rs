//! An X server of a test's own, with real input and a view of its screen.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use fixedgl::testing::Image;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AutoRepeatMode, CONFIGURE_NOTIFY_EVENT, ChangeKeyboardControlAux, ClientMessageEvent,
    ConfigureNotifyEvent, ConnectionExt, EventMask, ImageFormat,
};
use x11rb::rust_connection::RustConnection;

use super::program::{Process, Running, eventually, program};

pub const SCREEN: [u32; 2] = [1000, 600];

pub struct Display {
    pub name: String,
    server: RustConnection,
    processes: Vec<Process>,
}

impl Display {
    /// With no window manager, so that windows are exactly where they ask to be.
    pub fn new() -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0"]);
        xvfb.arg(format!("{}x{}x24", SCREEN[0], SCREEN[1]));
        let mut xvfb = Process(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
        let number = BufReader::new(xvfb.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let name = format!(":{number}");
        let display =
            Self { server: x11rb::connect(Some(&name)).unwrap().0, name, processes: vec![xvfb] };
        // On a loaded machine, xdotool may hold any key long enough for it to repeat.
        display.set_key_repeat(AutoRepeatMode::OFF);
        display
    }

    pub fn set_key_repeat(&self, mode: AutoRepeatMode) {
        let change = ChangeKeyboardControlAux::new().auto_repeat_mode(mode);
        self.server.change_keyboard_control(&change).unwrap().check().unwrap();
    }

    pub fn with_window_manager() -> Self {
        let mut display = Self::new();
        let mut openbox = Command::new("openbox");
        openbox.args(["--sm-disable", "--startup", "echo ready"]).env("DISPLAY", &display.name);
        let mut openbox = Running::start(&mut openbox);
        openbox.expect("ready");
        display.processes.insert(0, openbox.process);
        display
    }

    pub fn start(&self, command: &mut Command) -> Running {
        Running::start(command.env("DISPLAY", &self.name))
    }

    /// Starts `probe.c` with these words, and waits for its first frame.
    pub fn probe(&self, words: &str) -> Running {
        let mut probe = self.start(&mut program(&format!("probe {words}")));
        probe.expect("1 display");
        probe
    }

    #[track_caller]
    pub fn xdotool(&self, line: &str) -> String {
        let mut xdotool = Command::new("timeout");
        xdotool.args(["60", "xdotool"]).args(line.split(' ')).env("DISPLAY", &self.name);
        let output = xdotool.output().unwrap();
        assert!(output.status.success(), "xdotool {line}: {output:?}");
        String::from_utf8(output.stdout).unwrap().trim().into()
    }

    /// Waits for a window with this title to be in sight.
    pub fn window(&self, title: &str) -> u32 {
        // A search fails if any window closes during it.
        let mut search = Command::new("xdotool");
        search
            .args(["search", "--onlyvisible", "--name", &format!("^{title}$")])
            .env("DISPLAY", &self.name);
        eventually(title, || {
            String::from_utf8(search.output().ok()?.stdout).ok()?.trim().parse().ok()
        })
    }

    /// Sends what a window manager sends for the close button.
    pub fn close(&self, window: u32) {
        let atom =
            |name: &[u8]| self.server.intern_atom(false, name).unwrap().reply().unwrap().atom;
        let data = [atom(b"WM_DELETE_WINDOW"), 0, 0, 0, 0];
        let message = ClientMessageEvent::new(32, window, atom(b"WM_PROTOCOLS"), data);
        self.send(window, message);
    }

    /// Tells a window of a size without giving it that size. X itself has no empty windows.
    pub fn report_size(&self, window: u32, [width, height]: [u16; 2]) {
        let (response_type, event) = (CONFIGURE_NOTIFY_EVENT, window);
        let notice = ConfigureNotifyEvent {
            response_type,
            event,
            window,
            width,
            height,
            ..Default::default()
        };
        self.send(window, notice);
    }

    fn send(&self, window: u32, event: impl Into<[u8; 32]>) {
        self.server.send_event(false, window, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    }

    /// The part of the screen from its upper left corner at `[x, y]`.
    pub fn look(&self, [x, y]: [i16; 2], [width, height]: [u32; 2]) -> Image {
        let root = self.server.setup().roots[0].root;
        let request = self.server.get_image(
            ImageFormat::Z_PIXMAP,
            root,
            x,
            y,
            width as u16,
            height as u16,
            !0,
        );
        let bytes = request.unwrap().reply().unwrap().data;
        Image::from_fn(width, height, |x, y| {
            let pixel = &bytes[((height - 1 - y) * width + x) as usize * 4..];
            [pixel[2], pixel[1], pixel[0], 255]
        })
    }

    /// Waits until the screen shows exactly this picture there.
    #[track_caller]
    pub fn expect(&self, corner: [i16; 2], picture: &Image) {
        let size = [picture.width(), picture.height()];
        eventually("the picture", || (self.look(corner, size) == *picture).then_some(()));
    }
}

/// What one kind of `runs.c` prints on a display of its own, once it has succeeded.
#[track_caller]
pub fn in_a_window(kind: &str) -> Vec<String> {
    let (code, log) = Display::new().start(&mut program(&format!("runs {kind}"))).finish();
    assert_eq!(code, Some(0), "{log:?}");
    log
}
