//! A student's folder, and the command called in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use tempfile::TempDir;

#[path = "../common/run.rs"]
mod run;

pub use run::Run;

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fixedgl"));
        command.args(arguments).current_dir(&self.0).env("FIXEDGL_HINTS", "off");
        // Rust programs are built here, and not in the user's cache.
        command.env("CARGO_TARGET_DIR", target_folder());
        command
    }

    pub fn fixedgl(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments), "")
    }
}

impl Run {
    #[track_caller]
    pub fn assert_fails(&self, code: i32, phrases: &[&str]) {
        assert_eq!(self.code, Some(code), "{}", self.err);
        for phrase in phrases {
            assert!(self.err.contains(phrase), "{phrase:?} is not in:\n{}", self.err);
        }
    }
}

/// Waits until `look` finds something, or else until the command has ended.
pub fn wait_for<T>(command: &mut Child, look: impl Fn() -> Option<T>) -> Option<T> {
    while command.try_wait().unwrap().is_none() {
        if let Some(found) = look() {
            return Some(found);
        }
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    None
}

/// Asks a running command to end, and holds it to the exit code that a shell would give.
#[track_caller]
pub fn terminate(command: &mut Child) {
    assert_eq!(command.try_wait().unwrap(), None);
    // SAFETY: a plain system call, to a child that has not been waited for.
    unsafe { libc::kill(command.id().cast_signed(), libc::SIGTERM) };
    assert_eq!(command.wait().unwrap().code(), Some(128 + libc::SIGTERM));
}

/// Runs a program of one file.
pub fn run_file(name: &str, text: &str) -> Run {
    Folder::with(&[(name, text)]).fixedgl(&["run", name])
}

/// Statements that print 5, by way of GL's matrix stack.
pub const PRINT_FIVE: &str = r#"{ GLfloat m[16]; glTranslatef(5, 0, 0);
    glGetFloatv(GL_MODELVIEW_MATRIX, m); printf("%g", m[12]); }"#;

/// A program that prints 5, with `head` above it.
pub fn five_after(head: &str) -> String {
    format!("#include <stdio.h>\n{head}\nint main(void) {PRINT_FIVE}\n")
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The folder in which cargo builds.
pub fn target_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}
