//! The proof that a port behaves as its original does.
//!
//! The search plays input to the original. Each of its runs is then played to the port, and the two
//! journals must be the same to the last bit: a faithful port does the same arithmetic, and a
//! tolerance would hide an error that grows under a longer script.

mod difference;
mod summary;

use super::play::{Runnable, Setup};
use super::search::{Search, Trial};
use fixedgl::testing::Image;
use std::io::{self, Write};
use std::time::Duration;
use tempfile::NamedTempFile;

/// Only for a run that hangs: all others are bounded by their work.
pub const TIME_LIMIT: Duration = Duration::from_secs(120);
const LONGEST_ANIMATION: u32 = 60_000;

/// Standard input for a program that is given none. The first number is often a count or a choice.
const NUMBERS: [&str; 2] =
    ["3 1 4 2 9 7 5 8 6 2 5 3 7 4 1 6", "1 20 35 140 90 4 60 110 2 75 3 45 160 5 30"];

/// What to prove it under.
pub struct Terms<'a> {
    pub setup: Setup,
    /// Takes the place of the search.
    pub keys: Option<&'a str>,
    pub effort: u32,
}

/// Why there is no proof.
pub struct Objection {
    /// One line.
    pub summary: String,
    pub details: String,
    /// The port's and the original's, where they part.
    pub pictures: [Vec<Image>; 2],
}

impl Objection {
    fn new(summary: impl Into<String>, details: &str) -> Self {
        Self {
            summary: summary.into(),
            details: details.trim_end().into(),
            pictures: Default::default(),
        }
    }
}

/// The runs of the original, which any number of ports can be held against.
pub struct Evidence<'a> {
    original: &'a Runnable,
    trials: Vec<Trial>,
    /// What has been played, in lines.
    pub account: String,
    _inputs: Vec<NamedTempFile>,
}

impl<'a> Evidence<'a> {
    /// The objection is to an original from which nothing can be proved.
    pub fn gather(original: &'a Runnable, terms: &Terms) -> io::Result<Result<Self, Objection>> {
        let made_up = NUMBERS.iter().filter(|_| terms.setup.input.is_none());
        let files = made_up.map(|numbers| file_of(numbers)).collect::<io::Result<Vec<_>>>()?;
        let inputs =
            terms.setup.input.iter().cloned().chain(files.iter().map(|file| file.path().into()));
        let effort = terms.effort;
        let name = match original {
            Runnable::C(program) => Some(program.name().to_owned()),
            _ => Some("program".into()),
        };

        // The first input with which it draws is searched under. The others get one run each.
        let (mut searches, mut failure) = (Vec::new(), None);
        for input in inputs {
            let setup = Setup { input: Some(input), name: name.clone(), ..terms.setup.clone() };
            let mut search = Search::new(original, setup, effort);
            match terms.keys {
                Some(keys) => search.follow(keys)?,
                None => search.open(LONGEST_ANIMATION.saturating_mul(effort))?,
            }
            let has_read_input = search.has_read_input;
            if search.trials.iter().any(|trial| trial.run.journal.has_drawn()) {
                if searches.is_empty() && terms.keys.is_none() {
                    search.survey()?;
                    search.exercise()?;
                }
                searches.push(search);
            } else {
                failure.get_or_insert_with(|| objection_to(&search, !files.is_empty()));
            }
            if !has_read_input {
                break;
            }
        }
        let Some(main) = searches.first() else {
            return Ok(Err(
                failure.unwrap_or_else(|| Objection::new("the original was not run", ""))
            ));
        };
        let mut account = summary::of(main, terms.keys);
        if main.has_read_input && !files.is_empty() {
            let used = searches
                .iter()
                .filter_map(|search| search.trials.first()?.request.setup.input.as_ref());
            let index =
                |path: &std::path::PathBuf| files.iter().position(|file| file.path() == path);
            let starts: Vec<_> = used
                .filter_map(index)
                .map(|index| format!("\"{} ...\"", &NUMBERS[index][..11].trim()))
                .collect();
            account += &format!(
                "standard input: it reads some, and got {}. --input FILE gives it what it expects\n",
                starts.join(", and in another run ")
            );
        }
        let trials = searches.into_iter().flat_map(|search| search.trials).collect();
        Ok(Ok(Self { original, trials, account, _inputs: files }))
    }

    /// Gives one line on what has been found to be the same.
    pub fn hold_against(&self, port: &Runnable) -> io::Result<Result<String, Objection>> {
        for trial in &self.trials {
            let run = trial.request.play(port)?;
            let Some(parting) = difference::find(&run, &trial.run) else { continue };
            // Two programs that agree are both repeatable, so this is asked only now.
            let again = trial.request.play(self.original)?;
            return Ok(Err(match difference::find(&again, &trial.run) {
                Some(parting) => Objection::new(
                    format!(
                        "the original is not repeatable: two runs of it part {}",
                        parting.moment(trial)
                    ),
                    "It may read a variable before setting it, read past an array, or use threads or the real clock.\n\
                     If it reads standard input at each display, an --input that runs out leaves it so.",
                ),
                None => parting.explain(trial, &run, [port, self.original])?,
            }));
        }
        let frames: usize =
            self.trials.iter().map(|trial| trial.run.journal.frames().count()).sum();
        Ok(Ok(format!(
            "the same matrices, vertices, pictures and output in {} of {}",
            summary::counted(frames, "frame", "frames"),
            summary::counted(self.trials.len(), "run", "runs"),
        )))
    }
}

/// Each run reads standard input from its start, which a pipe does not allow.
pub fn check_input(path: &std::path::Path) -> Result<(), String> {
    let opened =
        path.metadata().and_then(|metadata| match metadata.is_dir() || is_pipe(&metadata) {
            true => Err(io::Error::other("it is not a plain file")),
            false => std::fs::File::open(path),
        });
    opened.map(drop).map_err(|error| format!("cannot read {}: {error}", path.display()))
}

fn is_pipe(#[allow(unused_variables)] metadata: &std::fs::Metadata) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::FileTypeExt::is_fifo(&metadata.file_type());
    #[cfg(not(unix))]
    false
}

fn file_of(numbers: &str) -> io::Result<NamedTempFile> {
    let mut file = tempfile::Builder::new().prefix("fixedgl-").tempfile()?;
    file.write_all((numbers.replace(' ', "\n") + "\n").repeat(200).as_bytes())?;
    Ok(file)
}

fn objection_to(search: &Search, is_input_made_up: bool) -> Objection {
    let run = search.trials.first().map(|trial| &trial.run);
    let (summary, errors) = match (search.faults.first(), run) {
        (Some(fault), _) => {
            (format!("the original {} {}", fault.ending, fault.moment), &*fault.errors)
        }
        (None, Some(run)) if run.journal.is_cut() => {
            ("the original does not finish a picture".into(), &*run.errors)
        }
        (None, Some(run)) => {
            (format!("the original draws nothing, and {}", run.ending), &*run.errors)
        }
        (None, None) => ("the original draws nothing".into(), ""),
    };
    let advice = match search.has_read_input && is_input_made_up {
        true => "It reads standard input: give it what it expects with --input FILE.\n",
        false => "",
    };
    Objection::new(summary, &format!("{advice}{errors}"))
}
