//! `fixedgl check`: holds homework against a reference, with no display.

mod causes;
mod compare;
mod entries;
mod exact;
mod judge;
pub mod pictures;
pub mod play;
pub mod proof;
mod recording;
mod report;
mod responses;
mod search;
mod showing;
pub mod supervision;
mod trace;

use crate::cargo::CrateOption;
use crate::program::CompilerOptions;
use crate::{Outcome, interruption};
use clap::{Args, ValueHint, value_parser};
use entries::Entry;
use judge::Check;
use play::Setup;
use proof::{Evidence, Terms};
use recording::Side;
use report::{Finding, Verdict};
use std::ffi::OsString;
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, io, thread};

pub use report::printable;

const TIME_LIMIT: Duration = Duration::from_secs(10);

#[derive(Args)]
#[command(after_help = "Exits with 0 if all match, 1 if not, and 2 for a wrong call or a broken \
    reference.\nThis is no sandbox: submissions run with your rights.")]
pub struct Options {
    /// C or C++ sources, a cargo package, an .rs file, a program built on fixedgl, a trace, or a
    /// class's folder of these
    #[arg(required = true, value_name = "SUBMISSION", value_hint = ValueHint::AnyPath)]
    submission: Vec<PathBuf>,
    /// The right solution: sources (repeat it for each file), a folder, Rust, a program or a trace
    #[arg(long, required = true, value_name = "REFERENCE", value_hint = ValueHint::AnyPath)]
    against: Vec<PathBuf>,
    /// Take the folder as a class's, even if it holds only one program
    #[arg(long)]
    class: bool,
    /// Write the results as JSON; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the results as CSV; - is standard output
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Put the side-by-side pictures here, and not in a temporary folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pictures: Option<PathBuf>,
    /// End a program that runs for longer [default: 10, or 120 with --exact]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Compare this many frames [default: 3, or as many as a trace has]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    frames: Option<u32>,
    /// Play this input to both programs, one key a frame [default: what the reference responds to]
    #[arg(long, allow_hyphen_values = true)]
    keys: Option<String>,
    /// Give both programs this file as standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The part of its size by which an entry of a matrix may be off
    #[arg(long, value_name = "PART", default_value = "0.0001", value_parser = part)]
    tolerance: f64,
    /// Let the pictures differ, as in colour
    #[arg(long)]
    matrices_only: bool,
    /// Compare as `fixedgl port` does: every frame and standard output, with no tolerance
    #[arg(long, conflicts_with_all = ["frames", "tolerance", "matrices_only"])]
    exact: bool,
    /// With --exact, play other input, and N times as much
    #[arg(long, value_name = "N", requires = "exact", value_parser = value_parser!(u32).range(1..=100))]
    effort: Option<u32>,
    /// Check this many submissions at a time [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// The arguments of both programs
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    fixedgl: CrateOption,
    #[command(flatten)]
    compiler: CompilerOptions,
}

impl Options {
    fn time_limit(&self) -> Duration {
        let usual =
            if self.exact { proof::TIME_LIMIT * self.effort.unwrap_or(1) } else { TIME_LIMIT };
        self.time_limit.unwrap_or(usual)
    }

    fn setup(&self) -> Setup {
        Setup::new(self.input.clone(), &self.arguments, self.time_limit())
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 86_400.0);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0, up to 86400")
}

fn part(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|part| (0.0..1.0).contains(part))
        .ok_or("give a number from 0 to below 1")
}

pub fn run(options: Options) -> Outcome {
    let reference = Entry::named(&options.against)?;
    let class = entries::class(&options.submission, options.class, &options.against)?;
    let is_class = class.is_some();
    let submissions =
        class.map_or_else(|| Entry::named(&options.submission).map(|one| vec![one]), Ok)?;
    let outputs = report::Outputs::prepare(&options)?;
    if let Some(input) = &options.input {
        proof::check_input(input)?;
    }
    let gallery = pictures::Gallery::new(options.pictures.as_deref())?;

    let supervisor = supervision::Supervisor::start();
    let jobs = options.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
    let judge_all = |judge: &(dyn Fn(&Entry) -> Result<Finding, String> + Sync)| {
        // An interruption is seen below.
        supervisor
            .map(&submissions, jobs, is_class, judge)
            .unwrap_or_default()
            .into_iter()
            .collect()
    };
    let check_all = |_: &()| -> Result<Vec<Finding>, String> {
        let side =
            recording::prepare(&reference, &options).map_err(|it| it.of_reference(&reference))?;
        if !options.exact {
            let check = Check::new(&options, &reference, &side, &submissions, &gallery)?;
            return judge_all(&|entry| check.judge(entry));
        }
        let Side::Program(original) = &side else { return Err(exact::NO_TRACE.into()) };
        let (keys, effort) = (options.keys.as_deref(), options.effort.unwrap_or(1));
        let evidence = Evidence::gather(original, &Terms { setup: options.setup(), keys, effort })
            .map_err(cannot_run)?
            .map_err(|it| {
                recording::broken(&reference, &format!("{}\n{}", it.summary, it.details))
            })?;
        judge_all(&|entry| exact::judge(&evidence, entry, &options, &gallery))
    };
    let findings = match supervisor.map(&[()], 1, false, check_all) {
        Ok(mut findings) => findings.remove(0)?,
        Err(signal) => return Ok(interruption::exit_code(signal)),
    };

    outputs.write(&findings, is_class)?;
    let all_match = findings.iter().all(|finding| finding.verdict == Verdict::Match);
    Ok(u8::from(!all_match))
}

fn cannot_run(error: io::Error) -> String {
    format!("cannot run a program in {}: {error}", env::temp_dir().display())
}
