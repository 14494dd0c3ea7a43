//! Mesa reads its settings once, so a test that chooses a driver runs again in a child process.

use std::ffi::OsStr;
use std::process::Command;

use fixedgl::prelude::*;

pub const RED: [u8; 4] = [255, 0, 0, 255];

pub struct Outcome {
    pub code: Option<i32>,
    pub errors: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self { code: output.status.code(), errors: String::from_utf8(output.stderr).unwrap() }
    }

    #[track_caller]
    pub fn assert_finished(&self) {
        assert!(self.code == Some(0) && self.errors.contains(FINISHED), "{}", self.errors);
    }
}

const FINISHED: &str = "the program has run to its end";

/// In the child, runs `program` and exits. In the test, gives the command that starts the child.
pub fn child(program: impl FnOnce()) -> impl Fn() -> Command {
    if std::env::var_os("IS_DRIVER_CHILD").is_some() {
        program();
        eprintln!("{FINISHED}");
        std::process::exit(0);
    }
    || {
        let mut command = on_software(std::env::current_exe().unwrap());
        command.args([
            std::thread::current().name().unwrap(),
            "--exact",
            "--ignored",
            "--nocapture",
        ]);
        command.envs([("IS_DRIVER_CHILD", "1"), ("FIXEDGL_HINTS", "off")]);
        command
    }
}

/// A program on llvmpipe, with no display.
pub fn on_software(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env("FIXEDGL_HEADLESS", "1");
    command.envs([("LIBGL_ALWAYS_SOFTWARE", "1"), ("GALLIUM_DRIVER", "llvmpipe")]);
    command
}

pub fn fill_with_red() {
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 1, 1);
}
