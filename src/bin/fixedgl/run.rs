//! `fixedgl run`: compiles coursework and runs it.

use crate::process::{self, Ending};
use crate::program::{BuildError, CompilerOptions, Program, Recipe};
use crate::{Outcome, interruption};
use clap::{Args, ValueHint, value_parser};
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};

#[derive(Args)]
pub struct Options {
    /// The program's C and C++ files, or the folder that holds them
    #[arg(required = true, value_name = "FILES_OR_FOLDER", value_hint = ValueHint::AnyPath)]
    sources: Vec<PathBuf>,
    /// Open no window, and run on a virtual clock
    #[arg(long)]
    headless: bool,
    /// End after this many frames
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    frames: Option<u32>,
    /// Save the last frame
    #[arg(long, value_name = "OUT.png")]
    screenshot: Option<PathBuf>,
    /// Save the frames as an animation
    #[arg(long, value_name = "OUT.gif")]
    record: Option<PathBuf>,
    /// Play this input, one key a frame
    #[arg(long, allow_hyphen_values = true)]
    keys: Option<String>,
    /// Write each draw's matrices and source line as JSON Lines
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    compiler: CompilerOptions,
}

impl Options {
    /// The variables through which the library takes these options.
    fn environment(&self) -> Result<Vec<(&'static str, OsString)>, String> {
        let output = |path: &Option<PathBuf>| path.as_deref().map(output_path).transpose();
        let variables = [
            ("FIXEDGL_HEADLESS", self.headless.then(|| "1".into())),
            ("FIXEDGL_FRAMES", self.frames.map(|count| count.to_string().into())),
            ("FIXEDGL_KEYS", self.keys.clone().map(Into::into)),
            ("FIXEDGL_SCREENSHOT", output(&self.screenshot)?),
            ("FIXEDGL_RECORD", output(&self.record)?),
            ("FIXEDGL_TRACE", output(&self.trace)?),
            ("FIXEDGL_INSPECT", None),
        ];
        // The program starts in another folder, so inherited paths need the same care.
        let inherited = |name| {
            let value = std::env::var_os(name)?;
            let is_path = ["FIXEDGL_SCREENSHOT", "FIXEDGL_RECORD", "FIXEDGL_TRACE"].contains(&name)
                || (name == "FIXEDGL_INSPECT" && Path::new(&value).extension().is_some());
            path::absolute(value).ok().filter(|_| is_path).map(Into::into)
        };
        let set = |(name, value): (_, Option<_>)| Some((name, value.or_else(|| inherited(name))?));
        Ok(variables.into_iter().filter_map(set).collect())
    }
}

pub fn run(options: Options) -> Outcome {
    let environment = options.environment()?;
    let recipe = Recipe { sources: options.sources, options: options.compiler, time_limit: None };
    let built = Program::build(&recipe);
    if let Some(signal) = interruption::signal() {
        return Ok(interruption::exit_code(signal));
    }
    let program = match built {
        Ok(program) => program,
        Err(BuildError::Rejected { compiler_output, cause }) => {
            eprintln!("{compiler_output}fixedgl: {cause}");
            return Ok(1);
        }
        Err(error) => return Err(error.into()),
    };

    let mut command = program.command();
    let arguments = options.arguments.into_iter().map(|text| as_seen_from(program.home(), text));
    let ending = process::run_attached(command.args(arguments).envs(environment))
        .map_err(|error| format!("the program cannot be started: {error}"))?;
    if ending.fault().is_some() {
        eprintln!("fixedgl: the program {ending}");
    }
    Ok(match ending {
        Ending::Exited(code) => code as u8,
        Ending::Killed(signal) => interruption::exit_code(signal),
        Ending::TimedOut => 1,
    })
}

/// Checks, before the wait for the compiler, that a file can be written at `path`.
pub fn output_path(path: &Path) -> Result<OsString, String> {
    let refuse = |why: &str| format!("cannot write {}: {why}", path.display());
    let absolute = path::absolute(path).map_err(|error| refuse(&error.to_string()))?;
    if absolute.is_dir() {
        Err(refuse("it is a folder"))
    } else if !absolute.parent().is_some_and(Path::is_dir) {
        Err(refuse("its folder does not exist"))
    } else if crate::program::is_code(path) {
        // `--trace lab.c other.c` is a slip that would cost the user a file.
        Err(refuse("that is the name of a source file"))
    } else {
        Ok(absolute.into())
    }
}

/// An argument that names a file here must name the same file where the program starts.
fn as_seen_from(home: &Path, argument: OsString) -> OsString {
    let here = Path::new(&argument);
    match here.canonicalize() {
        Ok(file)
            if file.is_file() && home.join(here).canonicalize().ok().as_ref() != Some(&file) =>
        {
            file.into()
        }
        _ => argument,
    }
}
