//! Builds the programs in `programs/` against the system's libraries, and runs them.

use std::process::Command;

use tempfile::TempDir;

#[path = "../common/library.rs"]
mod library;
#[path = "../common/run.rs"]
mod run;

pub use run::Run;

pub fn source(name: &str) -> String {
    format!("{}/tests/exports/programs/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn without_hints(command: &mut Command) -> Run {
    Run::of(command.env("FIXEDGL_HINTS", "off"), "")
}

/// `fixedgl run`, with no window.
pub fn hosted(name: &str, arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fixedgl"));
    without_hints(command.args(["run", "--headless", &source(name), "--"]).args(arguments))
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
        without_hints(&mut self.command(arguments))
    }

    pub fn preloaded(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Run {
        let mut command = self.command(arguments);
        without_hints(command.env("LD_PRELOAD", &*library::PATH).envs(variables.iter().copied()))
    }
}
