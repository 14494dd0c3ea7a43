//! Plays the input to which the reference responds, and compares what each side shows after it.
//!
//! Frames are paired by the input that they follow and not by their number, since a right solution may
//! display more or less often. Where an animation is out of step for that reason, each of its frames
//! need only be one that the reference shows at about the same time.

use super::compare::{self, Difference};
use super::entries::Entry;
use super::play::{Beat, Detail, Input, Kind, Request, Runnable, Script, Setup};
use super::report::{Finding, Verdict};
use super::search::{Search, WORK};
use super::showing::Showing;
use super::trace::Draw;
use super::{Options, causes, pictures};
use crate::process::Ending;
use fixedgl::testing::Image;
use std::io;

/// Long enough for a solution that shows an input's effect from a timer.
const PAUSE: u32 = 50;
const MOST_INPUTS: usize = 40;
/// The time limit is meant for three frames.
const TIME_LIMITS_FOR_A_SCRIPT: u32 = 6;

/// The script, and what the reference does under it.
pub struct Responses {
    request: Request,
    reference: Showing,
    is_still: bool,
}

pub enum Outcome {
    /// With the inputs that have been played.
    Same(usize),
    /// A program with an older fixedgl built in cannot be given the script.
    Unplayable,
    /// With the submission's and the reference's pictures.
    Differs(Box<Finding>, [Vec<Image>; 2]),
}

impl Responses {
    /// `None` for a still picture that responds to nothing.
    pub fn find(reference: &Runnable, mut setup: Setup) -> io::Result<Option<Self>> {
        setup.time_limit *= TIME_LIMITS_FOR_A_SCRIPT;
        let mut search = Search::new(reference, setup.clone(), 1);
        search.open(100)?;
        search.survey()?;
        let mut inputs = inputs_of(&search);
        if inputs.is_empty() && search.is_still {
            return Ok(None);
        }
        inputs.push(Input::wait(PAUSE));
        let mut needs_display = vec![false; inputs.len()];
        // Each further try mends what the one before has shown.
        for _ in 0..4 {
            let request = request_for(&inputs, &needs_display, &setup);
            let showing = Showing::of(request.play(reference)?);
            let Some(showing) = showing.filter(|it| !it.ends.is_empty()) else { return Ok(None) };
            let journal = &showing.run.journal;
            let is_whole = journal.marks > inputs.len() && showing.run.ending == Ending::Exited(0);
            // Where the reference changes its state and shows nothing, a solution may show it at once.
            let is_unshown = |index: usize| {
                inputs[index].kind != Kind::Pause
                    && journal.frames().all(|(_, entry)| entry.mark != index + 1)
            };
            let unshown: Vec<_> = (0..inputs.len())
                .filter(|index| !needs_display[*index] && is_unshown(*index))
                .collect();
            if !is_whole {
                inputs
                    .truncate(journal.marks.saturating_sub(1).min(inputs.len().saturating_sub(1)));
            } else if unshown.is_empty() {
                return Ok(Some(Self { request, reference: showing, is_still: search.is_still }));
            } else {
                unshown.into_iter().for_each(|index| needs_display[index] = true);
            }
        }
        Ok(None)
    }

    /// Whether the reference animates, so that its first frames need not be a solution's first.
    pub fn is_animated(&self) -> bool {
        !self.is_still
    }

    /// The second result says whether both have drawn equally many frames.
    pub fn judge(
        &self,
        entry: &Entry,
        program: &Runnable,
        options: &Options,
    ) -> io::Result<(Outcome, bool)> {
        // One that displays all the time must still get to the end.
        let work = self.request.work.saturating_mul(10);
        let run = Request { work, ..self.request.clone() }.play(program)?;
        if !run.journal.exists {
            return Ok((Outcome::Unplayable, true));
        }
        let (marks, ending, errors) = (run.journal.marks, run.ending, run.errors.clone());
        let is_whole = marks > self.request.script.0.len();
        let is_in_step =
            run.journal.frames().count() == self.reference.run.journal.frames().count();
        let is_cut = run.journal.is_cut();
        let difference = Showing::of(run).and_then(|ours| {
            let mut stretches = 0..ours.ends.len().min(self.reference.ends.len());
            stretches.find_map(|stretch| self.compare(entry, &ours, stretch, options))
        });
        let broken = |verdict, what: String| {
            let summary = format!("{}, it {what}", self.moment(marks));
            Outcome::Differs(
                Box::new(Finding { details: errors, ..Finding::new(entry, verdict, summary) }),
                Default::default(),
            )
        };
        let outcome = match (difference, ending) {
            (Some(outcome), _) => outcome,
            (None, Ending::TimedOut) => broken(Verdict::Timeout, ending.to_string()),
            (None, Ending::Exited(0)) if is_cut => {
                broken(Verdict::Timeout, "draws far more than the reference".into())
            }
            (None, Ending::Exited(0)) if !is_whole => {
                broken(Verdict::Differs, "ends, and the reference goes on".into())
            }
            (None, Ending::Exited(0)) => Outcome::Same(
                self.request.script.inputs().filter(|it| it.kind != Kind::Pause).count(),
            ),
            (None, _) => broken(Verdict::Crash, ending.to_string()),
        };
        Ok((outcome, is_in_step))
    }

    fn moment(&self, stretch: usize) -> String {
        self.request.script.moment(stretch, |_| true)
    }

    fn compare(
        &self,
        entry: &Entry,
        ours: &Showing,
        stretch: usize,
        options: &Options,
    ) -> Option<Outcome> {
        let theirs = &self.reference;
        let is_in_step = ours.frames_until(stretch) == theirs.frames_until(stretch);
        let is_strict = is_in_step || theirs.is_settled(stretch);
        let pictures =
            || [ours, theirs].map(|side| side.run.journal.pictures_before(side.ends[stretch]));
        let differs = |mut finding: Finding| {
            finding.summary = format!("{}, {}", self.moment(stretch), finding.summary);
            if stretch > 0 && ours.frames_until(stretch) == ours.frames_until(stretch - 1) {
                let cause =
                    "it shows no new frame: it ignores this input, or lacks a glutPostRedisplay()";
                finding.causes.insert(0, cause.into());
            }
            Some(Outcome::Differs(Box::new(finding), pictures()))
        };
        let mut is_exact = true;
        let count = ours.windows.len().max(theirs.windows.len());
        for index in 0..count {
            let [our_last, their_last] = [ours, theirs].map(|side| side.shown(index, stretch));
            let mut outcome = compare::frames([&our_last, &their_last], options.tolerance);
            if outcome.is_err() && !is_strict {
                let is_among = |frame: &Vec<&Draw>, side: &Showing| {
                    side.around(index, stretch)
                        .any(|other| compare::frames([frame, &other], options.tolerance).is_ok())
                };
                if is_among(&our_last, theirs) {
                    outcome = Ok(false);
                }
            }
            match outcome {
                Ok(exact) => is_exact &= exact,
                Err(indices) => {
                    let window =
                        theirs.windows.get(index).or(ours.windows.get(index)).map(|it| it.0);
                    let frame =
                        our_last.first().or(their_last.first()).map_or(1, |draw| draw.frame);
                    let difference = Difference {
                        window: window.filter(|_| count > 1),
                        frame,
                        draws: [our_last, their_last],
                        indices,
                    };
                    return differs(causes::explain(entry, &difference, options.tolerance));
                }
            }
        }
        let hashes = [ours, theirs].map(|side| side.picture_hash(stretch));
        if options.matrices_only || !is_strict || hashes[0] == hashes[1] {
            return None;
        }
        let [a, b] = pictures();
        differs(causes::explain_pictures(entry, pictures::difference([&a, &b], is_exact)?))
    }
}

/// Each responsive input twice, for what toggles, and a resize where the reference handles one.
fn inputs_of(search: &Search) -> Vec<Input> {
    let most = search.frames_in_a_run().min(MOST_INPUTS);
    let mut inputs = if search.is_blind() { &search.silent } else { &search.responsive }.clone();
    if search.is_blind() || inputs.len() > MOST_INPUTS {
        // Most of these do nothing in the reference, and a solution may end at some.
        inputs.retain(|input| !input.actions.contains("ctrl+") && !super::search::may_quit(input));
    }
    if inputs.len() > most {
        // Several come at once. Each comes once more or less than the next, which may be its opposite.
        inputs.sort_by(|a, b| a.actions.cmp(&b.actions));
        let merged = |chunk: &[Input]| {
            let rows = chunk.iter().zip([2, 1].iter().cycle());
            let actions = rows.map(|(it, times)| it.approach.clone() + &it.actions.repeat(*times));
            let name = Vec::from_iter(chunk.iter().map(|it| &*it.name)).join(" ");
            Input { name, ..Input::new(Kind::Key, String::from_iter(actions)) }
        };
        inputs = inputs.chunks(inputs.len().div_ceil(most)).map(merged).collect();
    }
    inputs = inputs.iter().chain(&inputs).take(most).cloned().collect();
    if search.has_reshape_callback() {
        let [width, height] = search.window_size();
        let sizes = [[width, width * 5 / 9 + 1], [height * 5 / 8 + 1, height]];
        inputs.extend(sizes.map(Input::resize));
    }
    inputs
}

fn request_for(inputs: &[Input], needs_display: &[bool], setup: &Setup) -> Request {
    let beat = |(input, needs_display): (&Input, &bool)| {
        let display = if *needs_display { "<redisplay>" } else { "" };
        let actions = match input.kind {
            Kind::Pause => input.actions.clone(),
            _ => format!("<group>{}{display}<end-group><wait {PAUSE}>", input.actions),
        };
        Beat::of(Input { actions, ..input.clone() })
    };
    let script = Script(inputs.iter().zip(needs_display).map(beat).collect());
    Request { setup: setup.clone(), script, work: 4 * WORK, detail: Detail::AtInputs }
}
