//! Builds and runs one side, and gathers what it drew.

use super::Options;
use super::entries::{Entry, Form};
use super::play::Runnable;
use super::report::{Finding, Verdict};
use super::trace::{self, Draw, Trace};
use crate::cargo::{self, CargoError};
use crate::process::{self, Ending};
use crate::program::{BuildError, Program, Recipe};
use fixedgl::testing::Image;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Once;
use std::time::Duration;

/// Beyond the time limit of a run. A slow compiler is not the student's fault.
const TIME_TO_COMPILE: Duration = Duration::from_secs(50);
/// How much of a program's or a compiler's messages is passed on.
const MOST_MESSAGE_BYTES: u64 = 4000;

/// How the host's message starts when it ends a callback that is still drawing.
const CUT_MESSAGE: &str = "fixedgl: the run was ended at frame ";

/// What two runs must have in common to be compared.
#[derive(Clone, Copy, PartialEq)]
pub struct Conditions {
    /// The rule of the simulated clock.
    pub clock: u32,
    /// A callback that draws on past the last frame is ended there, and does not finish.
    pub is_cut: bool,
    /// C's `time` and sleeps are simulated too. They were not where a trace was recorded.
    pub has_fixed_date: bool,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { clock: trace::CLOCK, is_cut: false, has_fixed_date: true }
    }
}

pub struct Recording {
    pub conditions: Conditions,
    /// It was ended in a callback.
    pub was_cut: bool,
    pub draws: Vec<Draw>,
    /// The last frame of each top-level window.
    pub pictures: Vec<Image>,
    pub hints: Vec<String>,
    pub is_trace: bool,
}

pub enum Failure {
    /// The fault of the submission or the reference.
    Theirs { verdict: Verdict, summary: String, details: String },
    /// The fault of this machine.
    Ours(String),
}

impl Failure {
    /// A submission's row, unless no submission could be checked.
    pub fn into_finding(self, entry: &Entry) -> Result<Finding, String> {
        match self {
            Self::Ours(why) => Err(why),
            Self::Theirs { verdict, summary, details } => {
                Ok(Finding { details, ..Finding::new(entry, verdict, summary) })
            }
        }
    }

    /// The message, where it is the reference's.
    pub fn of_reference(self, entry: &Entry) -> String {
        match self {
            Self::Ours(why) => why,
            Self::Theirs { summary, details, .. } => {
                broken(entry, &format!("{summary}\n{details}"))
            }
        }
    }
}

pub fn broken(reference: &Entry, why: &str) -> String {
    super::report::printable(&format!(
        "the reference {} is broken: {}",
        reference.name,
        why.trim_end()
    ))
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Ours(format!("cannot work in {}: {error}", std::env::temp_dir().display()))
    }
}

fn theirs(verdict: Verdict, summary: impl ToString, details: &str) -> Failure {
    Failure::Theirs {
        verdict,
        summary: summary.to_string(),
        details: details.trim_end().to_owned(),
    }
}

impl Recording {
    pub fn last_frame(&self) -> u32 {
        self.draws.iter().map(|draw| draw.frame).max().unwrap_or(0)
    }

    pub fn windows(&self) -> BTreeSet<u32> {
        self.draws.iter().map(|draw| draw.window).collect()
    }
}

/// A side that has been built, if it needs that.
pub enum Side {
    Program(Runnable),
    Trace(PathBuf),
}

pub fn prepare(entry: &Entry, options: &Options) -> Result<Side, Failure> {
    let rejected = |output: &str, cause: &str| {
        let start: String = output.chars().take(MOST_MESSAGE_BYTES as usize).collect();
        let details = format!("{}\n{cause}", start.trim_end());
        theirs(Verdict::CompileError, "it does not compile", details.trim_start())
    };
    Ok(Side::Program(match &entry.form {
        Form::Trace(path) => return Ok(Side::Trace(path.clone())),
        Form::Program(path) => Runnable::File(path::absolute(path)?),
        Form::Rust(path) => {
            static NOTE: Once = Once::new();
            NOTE.call_once(|| eprintln!("fixedgl: {}", cargo::PROGRESS));
            let built = cargo::build(path, &options.fixedgl).map_err(|error| match error {
                CargoError::Rejected(output) => rejected(&output, ""),
                error => Failure::Ours(error.to_string()),
            })?;
            if options.exact {
                eprint!("{}", super::report::printable(&built.warnings));
            }
            Runnable::Rust(built)
        }
        Form::Sources(paths) => {
            let time_limit = Some(options.time_limit() + TIME_TO_COMPILE);
            let recipe =
                Recipe { sources: paths.clone(), options: options.compiler.clone(), time_limit };
            Runnable::C(Program::build(&recipe).map_err(|error| match error {
                BuildError::Rejected { compiler_output, cause } => {
                    rejected(&compiler_output, &cause)
                }
                BuildError::Sources(why) => {
                    theirs(Verdict::Unreadable, "it is not one program", &why)
                }
                error => Failure::Ours(error.to_string()),
            })?)
        }
    }))
}

pub fn record(
    side: &Side,
    options: &Options,
    frames: u32,
    conditions: Conditions,
) -> Result<Recording, Failure> {
    let path = match side {
        Side::Program(program) => return run(program.command(), options, frames, conditions),
        Side::Trace(path) => path,
    };
    let Trace { clock, draws } =
        trace::read(path).map_err(|error| theirs(Verdict::Unreadable, error, ""))?;
    // Without input, no frame past a trace's last is compared.
    let conditions = Conditions { clock, is_cut: options.keys.is_none(), has_fixed_date: false };
    Ok(Recording {
        conditions,
        was_cut: false,
        draws,
        pictures: Vec::new(),
        hints: Vec::new(),
        is_trace: true,
    })
}

fn run(
    mut command: Command,
    options: &Options,
    frames: u32,
    conditions: Conditions,
) -> Result<Recording, Failure> {
    let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
    let home = path::absolute(folder.path())?;
    let (trace_path, mut log) = (home.join("trace.jsonl"), tempfile::tempfile()?);
    if conditions.has_fixed_date {
        command.env("FIXEDGL_TIME", super::play::EPOCH_SECOND);
    }
    let budget = if conditions.is_cut { Duration::ZERO } else { options.time_limit() / 2 };
    command
        .env("FIXEDGL_CLOCK", conditions.clock.to_string())
        .env("FIXEDGL_BUDGET", budget.as_secs_f64().to_string())
        // The first flushes of a slow plot say little about it, so it gets the whole time limit.
        .env("FIXEDGL_FLUSH_BUDGET", options.time_limit().as_secs_f64().to_string())
        // What a program draws by the wall clock cannot be compared, and is not waited for.
        .env("FIXEDGL_WAIT", "0")
        .args(options.setup().arguments)
        .env("FIXEDGL_FRAMES", frames.to_string())
        .env("FIXEDGL_KEYS", options.keys.as_deref().unwrap_or_default())
        .env("FIXEDGL_TRACE", &trace_path)
        .env("FIXEDGL_SCREENSHOT", home.join("picture.png"))
        .stdin(
            options
                .input
                .as_ref()
                .map(File::open)
                .transpose()?
                .map_or_else(Stdio::null, Stdio::from),
        )
        .stdout(Stdio::null())
        .stderr(log.try_clone()?);

    let ending = process::run_limited(&mut command, options.time_limit()).map_err(|error| {
        theirs(Verdict::Unreadable, format!("it cannot be started: {error}"), "")
    })?;
    match ending {
        Ending::Exited(0) => {}
        Ending::TimedOut => {
            let summary = format!("it {ending} of {} s", options.time_limit().as_secs_f64());
            return Err(theirs(Verdict::Timeout, summary, &end_of(&mut log)?));
        }
        _ => return Err(theirs(Verdict::Crash, format!("it {ending}"), &end_of(&mut log)?)),
    }
    if !trace_path.exists() {
        let summary = "it makes no GL call, or is not built on fixedgl";
        return Err(theirs(Verdict::Unreadable, summary, &end_of(&mut log)?));
    }
    let unreadable = |error: &dyn std::fmt::Display| theirs(Verdict::Unreadable, error, "");
    // An executable that has an older fixedgl built in keeps to its own clock.
    let Trace { clock, draws } = trace::read(&trace_path).map_err(|error| unreadable(&error))?;
    let pictures = pictures_in(&home).map_err(|error| unreadable(&error))?;
    let was_cut = end_of(&mut log)?.contains(CUT_MESSAGE);
    let conditions = Conditions { clock, is_cut: conditions.is_cut || was_cut, ..conditions };
    Ok(Recording {
        conditions,
        was_cut,
        draws,
        pictures,
        hints: hints_in(&mut log)?,
        is_trace: false,
    })
}

/// `picture.png`, then `picture-2.png` and so on.
fn pictures_in(folder: &Path) -> Result<Vec<Image>, Box<dyn std::error::Error>> {
    let mut paths: Vec<_> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file() && path.extension().is_some_and(|suffix| suffix == "png"));
    paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    Ok(paths.iter().map(Image::load).collect::<Result<_, _>>()?)
}

fn text_from(log: &mut File, start: u64, length: u64) -> io::Result<String> {
    let mut bytes = Vec::new();
    log.seek(SeekFrom::Start(start))?;
    log.take(length).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

pub fn end_of(log: &mut File) -> io::Result<String> {
    let start = log.metadata()?.len().saturating_sub(MOST_MESSAGE_BYTES);
    text_from(log, start, MOST_MESSAGE_BYTES)
}

/// Each with its remedy.
fn hints_in(log: &mut File) -> io::Result<Vec<String>> {
    let text = text_from(log, 0, 1 << 20)?;
    let hint = |text: &str| text.lines().take(2).map(str::trim).collect::<Vec<_>>().join(" ");
    let hints = text.split("fixedgl: hint: ").skip(1).map(hint);
    Ok(hints.filter(|hint| hint.len() as u64 <= MOST_MESSAGE_BYTES).take(8).collect())
}
