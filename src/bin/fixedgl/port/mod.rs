//! `fixedgl port`: turns C or C++ coursework into a cargo package, and proves that it does the same.

mod package;
#[cfg(test)]
mod robustness;
mod translate;

use crate::cargo::{self, CargoError, CrateOption, Manifest};
use crate::check::pictures::Gallery;
use crate::check::play::{Runnable, Setup};
use crate::check::proof::{self, Evidence, Objection, Terms};
use crate::check::{printable, supervision::Supervisor};
use crate::program::{self, BuildError, CompilerOptions, Program, Recipe};
use crate::{Outcome, interruption, source};
use clap::{Args, ValueHint};
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use std::{panic, thread};
use translate::Gap;

/// The front end and the translator recurse as deeply as a source nests.
const STACK_BYTES: usize = 256 << 20;
const TIME_TO_COMPILE: Duration = Duration::from_secs(300);

#[derive(Args)]
#[command(after_help = "Exits with 0 if the port is proved, 1 if not, and 2 for a wrong call.\n\
    The proof runs the program with your rights, and presses all its keys.")]
pub struct Options {
    /// The program's C and C++ files, or the folder that holds them
    #[arg(required = true, value_name = "FILES_OR_FOLDER", value_hint = ValueHint::AnyPath)]
    sources: Vec<PathBuf>,
    /// Write the package here; it must be new or empty
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    #[command(flatten)]
    fixedgl: CrateOption,
    /// Give both programs this file as standard input in the proof
    #[arg(long, value_name = "FILE", conflicts_with = "no_check")]
    input: Option<PathBuf>,
    /// Neither build the port nor prove it
    #[arg(long)]
    no_check: bool,
    /// The arguments of both programs in the proof
    #[arg(last = true, value_name = "ARGS", conflicts_with = "no_check")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    compiler: CompilerOptions,
}

/// Why the work ends short of a proved port.
enum Stop {
    /// The program's fault, or the port's. The exit code is 1.
    Failed(String),
    /// The call's fault, or this machine's. The exit code is 2.
    Unable(String),
}

impl From<BuildError> for Stop {
    fn from(error: BuildError) -> Self {
        match error {
            BuildError::Rejected { compiler_output, cause } => {
                Self::Failed(format!("{compiler_output}not ported: {cause}"))
            }
            BuildError::NoCompiler(why) => {
                Self::Unable(format!("{why}. --no-check ports without one"))
            }
            error => Self::Unable(error.to_string()),
        }
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Unable(format!("cannot work in {}: {error}", std::env::temp_dir().display()))
    }
}

pub fn run(options: Options) -> Outcome {
    let outcome = thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || port(&options));
        worker.map(|worker| worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })?;
    if let Some(signal) = interruption::signal() {
        return Ok(interruption::exit_code(signal));
    }
    let (code, report) = match outcome {
        Ok(report) => (0, report),
        Err(Stop::Failed(report)) => (1, report),
        Err(Stop::Unable(why)) => return Err(printable(&why).into()),
    };
    match writeln!(io::stdout(), "{}", printable(report.trim_end())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(code),
    }
}

fn progress(text: &str) {
    _ = writeln!(io::stderr(), "fixedgl: {}", printable(text));
}

/// Gives the report.
fn port(options: &Options) -> Result<String, Stop> {
    package::refuse_occupied(&options.out).map_err(Stop::Unable)?;
    let fixedgl = options.fixedgl.find().map_err(Stop::Unable)?;
    if let Some(input) = &options.input {
        proof::check_input(input).map_err(Stop::Unable)?;
    }
    let recipe = Recipe {
        sources: options.sources.clone(),
        options: options.compiler.clone(),
        time_limit: Some(TIME_TO_COMPILE),
    };
    let tree = program::parse(&recipe)?;
    let original = match Program::build(&recipe) {
        Err(BuildError::NoCompiler(_)) if options.no_check => None,
        built => Some(built?),
    };
    let arguments_right_to_left = original.as_ref().is_none_or(Program::evaluates_from_the_right);
    let port = translate::translate(&tree, &translate::Options { arguments_right_to_left })
        .map_err(|why| Stop::Failed(format!("not ported: {why}")))?;

    let name = package_name(options, &tree);
    let manifest =
        Manifest { name: &name, fixedgl: &fixedgl, features: &port.features, main: None };
    let notes = package::write(&options.out, &manifest, &port.rust, &tree).map_err(Stop::Unable)?;
    notes.iter().for_each(|note| progress(note));
    let main = options.out.join("src").join("main.rs");
    if !port.gaps.is_empty() {
        return Err(Stop::Failed(list_gaps(&port.gaps, &main.display().to_string())));
    }
    match original.filter(|_| !options.no_check) {
        None => Ok(format!("ported to {}, and not checked", main.display())),
        Some(original) => {
            progress(&format!("wrote {}", main.display()));
            prove(options, &Runnable::C(original))
        }
    }
}

/// After the first path that the user has named, or else after its folder.
fn package_name(options: &Options, tree: &source::Program) -> String {
    let named = options.sources[0].canonicalize().unwrap_or_default();
    let stem = named.file_stem().filter(|stem| !stem.eq_ignore_ascii_case("main"));
    let home = tree.home.canonicalize().unwrap_or_default();
    cargo::package_name(stem.or(home.file_name()).unwrap_or_default())
}

fn list_gaps(gaps: &[Gap], main: &str) -> String {
    let item = |Gap { file, line, what, advice }: &Gap| {
        format!("{}:{line}: {what}\n    {advice}\n", file.display())
    };
    let count = match gaps.len() {
        1 => "1 place".into(),
        count => format!("{count} places"),
    };
    format!(
        "{}ported to {main} but for {count}, marked with todo!\n\
         Once that is filled in, `fixedgl check PACKAGE --against SOURCE --exact` proves it.",
        String::from_iter(gaps.iter().map(item))
    )
}

fn prove(options: &Options, original: &Runnable) -> Result<String, Stop> {
    let out = options.out.display();
    let _supervisor = Supervisor::start();
    progress(cargo::PROGRESS);
    let port = match cargo::build(&options.out, &options.fixedgl) {
        Ok(executable) => executable,
        Err(CargoError::Rejected(errors)) => {
            return Err(Stop::Failed(format!(
                "{errors}not proved: the port in {out} does not build"
            )));
        }
        Err(error) => return Err(Stop::Unable(format!("{error}. The port is in {out}"))),
    };
    _ = write!(io::stderr(), "{}", printable(&port.warnings));

    let not_proved = |Objection { summary, details, pictures }| {
        let picture = Gallery::new(None)
            .ok()
            .and_then(|it| it.hang("port", &pictures[0], &pictures[1]).ok()?);
        let picture = picture.map(|path| {
            format!("\nport, original and difference, side by side: {}", path.display())
        });
        Stop::Failed(format!("not proved: {summary}\n{details}{}", picture.unwrap_or_default()))
    };
    progress("searching for the input to which the original responds");
    let setup = Setup::new(options.input.clone(), &options.arguments, proof::TIME_LIMIT);
    let evidence =
        Evidence::gather(original, &Terms { setup, keys: None, effort: 1 })?.map_err(not_proved)?;
    progress("playing it to the port");
    let summary = evidence.hold_against(&Runnable::Rust(port))?.map_err(not_proved)?;
    Ok(format!("proved: {summary}\n{}`cargo run` in {out} starts it", evidence.account))
}
