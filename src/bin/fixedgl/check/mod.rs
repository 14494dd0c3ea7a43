//! `fixedgl check`: holds homework against a reference, with no display.

mod causes;
mod compare;
mod entries;
mod pictures;
mod recording;
mod report;
mod supervision;
mod trace;

use crate::program::CompilerOptions;
use crate::{Outcome, interruption};
use clap::{Args, ValueHint, value_parser};
use entries::Entry;
use recording::{Conditions, Failure, Recording};
use report::{Finding, Verdict};
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{fs, thread};

/// Enough to show what one frame leaves for the next.
const FRAMES: u32 = 3;
/// A program is not run for longer than this to keep up with a trace.
const MOST_FRAMES_OF_A_TRACE: u32 = 60;

#[derive(Args)]
#[command(after_help = "Exits with 0 if all match, 1 if not, and 2 for a wrong call or a broken \
    reference.\nThis is no sandbox: submissions run with your rights.")]
pub struct Options {
    /// C or C++ sources, a program built on fixedgl, a trace, or a class's folder of these
    #[arg(required = true, value_name = "SUBMISSION", value_hint = ValueHint::AnyPath)]
    submission: Vec<PathBuf>,
    /// The right solution: sources (repeat it for each file), a folder, a program or a trace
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
    /// End a program that runs for longer
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// Compare this many frames [default: 3, or as many as a trace has]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    frames: Option<u32>,
    /// Play this input to both programs, one key a frame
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
    /// Check this many submissions at a time [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    compiler: CompilerOptions,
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
        fs::File::open(input)
            .map_err(|error| format!("cannot read {}: {error}", input.display()))?;
    }
    let gallery = pictures::Gallery::new(options.pictures.as_deref())?;

    let supervisor = supervision::Supervisor::start();
    let prepare = |_: &()| Check::new(&options, &reference, &submissions, &gallery);
    let check = match supervisor.map(&[()], 1, false, prepare) {
        Ok(mut checks) => checks.remove(0)?,
        Err(signal) => return Ok(interruption::exit_code(signal)),
    };
    let jobs = options.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
    let findings = match supervisor.map(&submissions, jobs, is_class, |entry| check.judge(entry)) {
        Ok(findings) => findings.into_iter().collect::<Result<Vec<_>, _>>()?,
        Err(signal) => return Ok(interruption::exit_code(signal)),
    };

    outputs.write(&findings, is_class)?;
    let all_match = findings.iter().all(|finding| finding.verdict == Verdict::Match);
    Ok(u8::from(!all_match))
}

fn record_reference(
    reference: &Entry,
    options: &Options,
    frames: u32,
    conditions: Conditions,
) -> Result<Recording, String> {
    let broken = |why: &dyn std::fmt::Display| {
        report::printable(&format!("the reference {} is broken: {why}", reference.name))
    };
    let recording = recording::record(reference, options, frames, conditions).map_err(
        |failure| match failure {
            Failure::Ours(why) => why,
            Failure::Theirs { summary, details, .. } => {
                broken(&format!("{summary}\n{details}").trim_end())
            }
        },
    )?;
    if recording.draws.is_empty() && (recording.pictures.is_empty() || options.matrices_only) {
        return Err(broken(&"it draws nothing, so there is nothing to compare"));
    }
    Ok(recording)
}

struct Check<'a> {
    options: &'a Options,
    entry: &'a Entry,
    reference: Arc<Recording>,
    /// The reference under the other conditions that submissions have called for.
    reruns: Mutex<Vec<Arc<Recording>>>,
    /// How many frames a program is run for.
    frames: u32,
    gallery: &'a pictures::Gallery,
}

impl<'a> Check<'a> {
    fn new(
        options: &'a Options,
        reference: &'a Entry,
        submissions: &[Entry],
        gallery: &'a pictures::Gallery,
    ) -> Result<Self, String> {
        let frames_of = |recording: &Recording| {
            // A frame of the run may be that of only one of its windows.
            recording.last_frame().min(MOST_FRAMES_OF_A_TRACE)
                * recording.windows().len().min(16) as u32
        };
        let of_only_trace = match submissions {
            [only] if only.is_trace() => {
                recording::record(only, options, 1, Conditions::default()).ok()
            }
            _ => None,
        };
        let frames =
            options.frames.or(of_only_trace.as_ref().map(frames_of)).unwrap_or(FRAMES).max(1);
        let conditions = of_only_trace.map(|trace| trace.conditions).unwrap_or_default();
        let recording = record_reference(reference, options, frames, conditions)?;
        let frames = options.frames.unwrap_or(if recording.is_trace {
            frames_of(&recording)
        } else {
            frames
        });
        Ok(Self {
            options,
            entry: reference,
            reference: Arc::new(recording),
            reruns: Mutex::default(),
            frames,
            gallery,
        })
    }

    /// The reference, run as a submission was if it can be run at all.
    fn reference_under(&self, conditions: Conditions) -> Result<Arc<Recording>, String> {
        if self.reference.is_trace || self.reference.conditions == conditions {
            return Ok(Arc::clone(&self.reference));
        }
        let mut reruns = self.reruns.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(rerun) = reruns.iter().find(|rerun| rerun.conditions == conditions) {
            return Ok(Arc::clone(rerun));
        }
        let rerun = Arc::new(record_reference(self.entry, self.options, self.frames, conditions)?);
        reruns.push(Arc::clone(&rerun));
        Ok(rerun)
    }

    /// Fails only where no submission could be checked, as without a compiler.
    fn judge(&self, entry: &Entry) -> Result<Finding, String> {
        let conditions = self.reference.conditions;
        let submission = match recording::record(entry, self.options, self.frames, conditions) {
            Ok(recording) => recording,
            Err(Failure::Ours(why)) => return Err(why),
            Err(Failure::Theirs { verdict, summary, details }) => {
                return Ok(Finding { details, ..Finding::new(entry, verdict, summary) });
            }
        };
        let reference = &*self.reference_under(submission.conditions)?;
        let last_frame = self.last_frame(&submission);
        let outcome = compare::compare(&submission, reference, last_frame, self.options.tolerance);
        let compares_pictures =
            !(self.options.matrices_only || submission.is_trace || reference.is_trace);
        let mut finding = match outcome {
            Err(difference) => causes::explain(entry, &difference, self.options.tolerance),
            Ok(agreement) => {
                let pictures = [&submission.pictures[..], &reference.pictures];
                match compares_pictures
                    .then(|| pictures::difference(pictures, agreement.is_exact))
                    .flatten()
                {
                    Some(how) => causes::explain_pictures(entry, how),
                    None => {
                        let mut summary = agreement.summary(compares_pictures);
                        if submission.was_cut && compares_pictures {
                            summary += "; it was still drawing when its run was ended";
                        }
                        return Ok(Finding::new(entry, Verdict::Match, summary));
                    }
                }
            }
        };
        finding.hints = submission.hints.clone();
        match self.gallery.hang(&entry.name, &submission.pictures, &reference.pictures) {
            Ok(picture) => finding.picture = picture,
            Err(error) => finding.details += &format!("\nno picture: {error}"),
        }
        Ok(finding)
    }

    /// A trace decides how far to compare, since its program cannot be asked for more.
    fn last_frame(&self, submission: &Recording) -> u32 {
        let most = self.options.frames.unwrap_or(self.frames.min(MOST_FRAMES_OF_A_TRACE));
        match (submission.is_trace, self.reference.is_trace) {
            (true, true) => self.options.frames.unwrap_or(self.reference.last_frame()),
            _ if self.options.keys.is_some() => u32::MAX,
            (false, false) => u32::MAX,
            (false, true) => most.min(self.reference.last_frame()),
            (true, false) => most.min(submission.last_frame()).max(1),
        }
    }
}
