//! Builds the programs in `programs/` against the system's libraries, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["rustc", "--quiet", "--lib", "--all-features", "--crate-type", "cdylib"]);
    assert!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status().unwrap().success());
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("debug/libfixedgl.so")
});

pub fn source(name: &str) -> String {
    format!("{}/tests/exports/programs/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.env("FIXEDGL_HINTS", "off").output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// What it printed, once it has succeeded.
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.out, self.err);
        self.out
    }
}

/// `fixedgl run`, with no window.
pub fn hosted(name: &str, arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fixedgl"));
    Run::of(command.args(["run", "--headless", &source(name), "--"]).args(arguments))
}

pub struct Program(TempDir);

impl Program {
    pub fn build(name: &str, options: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut compiler = Command::new(if name.ends_with(".cpp") { "c++" } else { "cc" });
        compiler.args(["-Wall", "-Wextra", "-Werror", &source(name)]).args(options);
        compiler.args(["-lglut", "-lGLU", "-lGL", "-o"]).arg(folder.path().join("program"));
        assert!(compiler.status().unwrap().success());
        Self(folder)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(self.0.path().join("program"));
        command.args(arguments).current_dir(&self.0).env_remove("WAYLAND_DISPLAY");
        command
    }

    /// On Mesa and freeglut.
    pub fn on_system(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments))
    }

    pub fn preloaded(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Run {
        let mut command = self.command(arguments);
        Run::of(command.env("LD_PRELOAD", &*LIBRARY).envs(variables.iter().copied()))
    }
}
