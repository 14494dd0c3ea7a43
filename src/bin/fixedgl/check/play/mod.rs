//! Plays a script to a program with no display, and reads the journal that the library keeps of it.

mod journal;
mod scratch;
mod script;

use crate::cargo::Executable;
use crate::process::{self, Ending};
use crate::program::Program;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use tempfile::TempDir;

pub use journal::{Callback, Entry, Event, Journal, MenuEntry, Window};
pub use script::{Beat, Input, Kind, Script};

/// What C's `time` starts from on both sides: 2001-09-09, 01:46:40 UTC.
pub const EPOCH_SECOND: &str = "1000000000";
const LONGEST_OUTPUT: u64 = 32 << 20;

/// A program that is ready to start.
pub enum Runnable {
    C(Program),
    Rust(Executable),
    /// By its absolute path.
    File(PathBuf),
}

impl Runnable {
    /// With nothing of the user's environment that would open a window or change a run's course.
    pub fn command(&self) -> Command {
        let mut command = match self {
            Self::C(program) => program.command(),
            Self::Rust(executable) => Command::new(&executable.file),
            Self::File(file) => Command::new(file),
        };
        if let Self::Rust(executable) = self {
            command.current_dir(&executable.home);
        }
        let ours = "INSPECT RECORD HINTS SCREENSHOT TRACE KEYS CLOCK JOURNAL".split(' ');
        for name in ours.map(|name| format!("FIXEDGL_{name}")) {
            command.env_remove(name);
        }
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command.env("FIXEDGL_HEADLESS", "1");
        super::supervision::restrain(&mut command);
        command
    }

    /// The one whose variables the library can watch, to see that an input has had an effect.
    pub fn watched_file(&self) -> Option<&Path> {
        match self {
            Self::C(program) if cfg!(target_os = "linux") => Some(program.shared_object()),
            _ => None,
        }
    }
}

/// What all runs of both sides have in common.
#[derive(Clone)]
pub struct Setup {
    /// Standard input.
    pub input: Option<PathBuf>,
    pub arguments: Vec<OsString>,
    /// A Rust program's `argv[0]`, where the system lets us choose it.
    #[cfg_attr(not(unix), allow(dead_code))]
    pub name: Option<PathBuf>,
    pub time_limit: Duration,
}

impl Setup {
    /// The programs start in other folders, so an argument that names a file gets its full path.
    pub fn new(input: Option<PathBuf>, arguments: &[OsString], time_limit: Duration) -> Self {
        let in_full = |argument: &OsString| match path::absolute(argument) {
            Ok(file) if file.is_file() => file.into(),
            _ => argument.clone(),
        };
        Self { input, arguments: arguments.iter().map(in_full).collect(), name: None, time_limit }
    }
}

#[derive(Clone)]
pub struct Request {
    pub setup: Setup,
    pub script: Script,
    /// The run is cut after so much work, of which a vertex is one unit.
    pub work: u64,
    pub detail: Detail,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Hashes,
    /// A trace, and the pictures before each input.
    AtInputs,
    /// A trace up to this frame, which is the last, and its pictures.
    AtFrame(usize),
}

pub struct Run {
    pub ending: Ending,
    pub journal: Journal,
    pub output: Vec<u8>,
    /// The end of standard error.
    pub errors: String,
    pub has_read_input: bool,
    folder: TempDir,
}

impl Run {
    /// It has crashed or hung.
    pub fn has_failed(&self) -> bool {
        !matches!(self.ending, Ending::Exited(_))
    }

    pub fn trace_file(&self) -> PathBuf {
        self.folder.path().join("trace.jsonl")
    }
}

impl Request {
    fn text(&self, program: &Runnable) -> String {
        let mut text = format!("work {}\nscript {}\n", self.work, self.script.text());
        match self.detail {
            Detail::Hashes => {}
            Detail::AtInputs => text += "pictures\n",
            Detail::AtFrame(frame) => text += &format!("last-frame {frame}\n"),
        }
        if let Some(file) = program.watched_file() {
            text += &format!("program {}\n", file.display());
        }
        text
    }

    pub fn play(&self, program: &Runnable) -> io::Result<Run> {
        let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
        let here = path::absolute(folder.path())?;
        fs::write(here.join("request"), self.text(program))?;

        let mut command = program.command();
        let home = command.get_current_dir().unwrap_or(Path::new(".")).to_owned();
        let scratch = scratch::Home::like(&home);
        if let Ok(scratch) = &scratch {
            command.current_dir(scratch.path());
        }
        #[cfg(unix)]
        if let (Runnable::Rust(_), Some(name)) = (program, &self.setup.name) {
            std::os::unix::process::CommandExt::arg0(&mut command, name);
        }
        if self.detail != Detail::Hashes {
            command.env("FIXEDGL_TRACE", here.join("trace.jsonl"));
        }
        let input = self.setup.input.as_ref().map(File::open).transpose()?;
        let (mut output, mut errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command
            .args(&self.setup.arguments)
            .env("FIXEDGL_JOURNAL", &here)
            .env("FIXEDGL_HINTS", "off")
            .env("FIXEDGL_TIME", EPOCH_SECOND)
            .env("RUST_BACKTRACE", "0")
            // A program with an older fixedgl built in keeps no journal, and need not go on.
            .env("FIXEDGL_FRAMES", "1")
            .stdin(
                input
                    .as_ref()
                    .map(File::try_clone)
                    .transpose()?
                    .map_or_else(Stdio::null, Stdio::from),
            )
            .stdout(output.try_clone()?)
            .stderr(errors.try_clone()?);
        let ending = process::run_limited(&mut command, self.setup.time_limit)?;
        if crate::interruption::signal().is_some() {
            return Err(io::ErrorKind::Interrupted.into());
        }

        let mut printed = Vec::new();
        output.rewind()?;
        output.take(LONGEST_OUTPUT).read_to_end(&mut printed)?;
        Ok(Run {
            ending,
            journal: Journal::read(&here)?,
            output: printed,
            errors: super::recording::end_of(&mut errors)?,
            // The child has moved the same position.
            has_read_input: input
                .is_some_and(|mut file| file.stream_position().is_ok_and(|at| at > 0)),
            folder,
        })
    }
}
