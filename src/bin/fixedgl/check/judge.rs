//! Holds one submission against the reference: its first frames, and then its responses to input.

use super::entries::Entry;
use super::recording::{self, Conditions, Recording, Side};
use super::report::{Finding, Verdict};
use super::responses::{Outcome, Responses};
use super::{Options, cannot_run, causes, compare, pictures};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Enough to show what one frame leaves for the next.
const FRAMES: u32 = 3;
/// A program is not run for longer than this to keep up with a trace.
const MOST_FRAMES_OF_A_TRACE: u32 = 60;

fn record_reference(
    reference: &Entry,
    side: &Side,
    options: &Options,
    frames: u32,
    conditions: Conditions,
) -> Result<Recording, String> {
    let recording = recording::record(side, options, frames, conditions)
        .map_err(|failure| failure.of_reference(reference))?;
    if recording.draws.is_empty() && (recording.pictures.is_empty() || options.matrices_only) {
        return Err(recording::broken(
            reference,
            "it draws nothing, so there is nothing to compare",
        ));
    }
    Ok(recording)
}

pub struct Check<'a> {
    options: &'a Options,
    entry: &'a Entry,
    side: &'a Side,
    /// Searched for when the first submission needs it.
    responses: OnceLock<Result<Option<Responses>, String>>,
    reference: Arc<Recording>,
    /// The reference under the other conditions that submissions have called for.
    reruns: Mutex<Vec<Arc<Recording>>>,
    /// How many frames a program is run for.
    frames: u32,
    gallery: &'a pictures::Gallery,
}

impl<'a> Check<'a> {
    pub fn new(
        options: &'a Options,
        reference: &'a Entry,
        side: &'a Side,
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
                let trace = recording::prepare(only, options);
                trace.and_then(|it| recording::record(&it, options, 1, Conditions::default())).ok()
            }
            _ => None,
        };
        let frames =
            options.frames.or(of_only_trace.as_ref().map(frames_of)).unwrap_or(FRAMES).max(1);
        let conditions = of_only_trace.map(|trace| trace.conditions).unwrap_or_default();
        let recording = record_reference(reference, side, options, frames, conditions)?;
        let frames = options.frames.unwrap_or(if recording.is_trace {
            frames_of(&recording)
        } else {
            frames
        });
        Ok(Self {
            options,
            entry: reference,
            side,
            responses: OnceLock::new(),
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
        let rerun = Arc::new(record_reference(
            self.entry,
            self.side,
            self.options,
            self.frames,
            conditions,
        )?);
        reruns.push(Arc::clone(&rerun));
        Ok(rerun)
    }

    /// Fails only where no submission could be checked, as without a compiler.
    pub fn judge(&self, entry: &Entry) -> Result<Finding, String> {
        let recorded = recording::prepare(entry, self.options).and_then(|side| {
            Ok((
                recording::record(&side, self.options, self.frames, self.reference.conditions)?,
                side,
            ))
        });
        let (submission, side) = match recorded {
            Ok(recorded) => recorded,
            Err(failure) => return failure.into_finding(entry),
        };
        let reference = &*self.reference_under(submission.conditions)?;
        let mut finding = self.judge_first_frames(entry, &submission, reference);
        let mut pictures = None;
        // Past the first frame, an animation may differ only by displaying more or less often.
        // A callback that never returns takes no input.
        if finding.frame != Some(1)
            && !submission.conditions.is_cut
            && let Side::Program(program) = &side
            && let Some(responses) = self.responses()?
            && (finding.verdict == Verdict::Match || responses.is_animated())
        {
            let is_match = finding.verdict == Verdict::Match;
            match responses.judge(entry, program, self.options).map_err(cannot_run)? {
                (Outcome::Same(0), _) if is_match => {}
                (Outcome::Same(inputs), _) if is_match => {
                    finding.summary +=
                        &format!("; it responds to {inputs} inputs as the reference does");
                }
                (Outcome::Same(_), false) => {
                    let summary = "it shows the reference's animation, at another rate of frames";
                    finding = Finding::new(entry, Verdict::Match, summary.into());
                }
                (Outcome::Unplayable, _) if is_match => {
                    finding.summary += "; no input was played, as it is built on an older fixedgl";
                }
                (Outcome::Differs(later, shown), _) if is_match => {
                    (finding, pictures) = (*later, Some(shown))
                }
                _ => {}
            }
        }
        if finding.verdict != Verdict::Match {
            finding.hints = submission.hints.clone();
            match &pictures {
                Some([ours, theirs]) => self.gallery.add_to(&mut finding, ours, theirs),
                None => {
                    self.gallery.add_to(&mut finding, &submission.pictures, &reference.pictures)
                }
            }
        }
        Ok(finding)
    }

    /// `None` where only what was asked for or recorded is compared.
    fn responses(&self) -> Result<Option<&Responses>, String> {
        let (Side::Program(reference), None) = (self.side, &self.options.keys) else {
            return Ok(None);
        };
        let find = || Responses::find(reference, self.options.setup()).map_err(cannot_run);
        self.responses.get_or_init(find).as_ref().map(Option::as_ref).map_err(String::clone)
    }

    fn judge_first_frames(
        &self,
        entry: &Entry,
        submission: &Recording,
        reference: &Recording,
    ) -> Finding {
        let last_frame = self.last_frame(submission);
        let agreement =
            match compare::compare(submission, reference, last_frame, self.options.tolerance) {
                Ok(agreement) => agreement,
                Err(difference) => {
                    return causes::explain(entry, &difference, self.options.tolerance);
                }
            };
        let compares_pictures =
            !(self.options.matrices_only || submission.is_trace || reference.is_trace);
        let pictures = [&submission.pictures[..], &reference.pictures];
        if compares_pictures && let Some(how) = pictures::difference(pictures, agreement.is_exact) {
            return causes::explain_pictures(entry, how);
        }
        let mut summary = agreement.summary(compares_pictures);
        if submission.was_cut && compares_pictures {
            summary += "; it was still drawing when its run was ended";
        }
        Finding::new(entry, Verdict::Match, summary)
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
