//! Finds the input to which a program responds, by playing all that its callbacks could take.
//!
//! Frames and processes are what costs time. So inputs come in bursts of one frame each, and the
//! journal tells which of them changed a variable or printed. Where it cannot see that, a burst that
//! changes a still picture is played again key by key. Every run is kept as a [`Trial`], so that a
//! proof needs to run only the other side. All bounds are counts: the search is the same on any machine.

mod controls;
mod exercise;
mod random;
mod runs;

use super::play::{Beat, Entry, Input, Request, Run, Runnable, Script, Setup};
use crate::process::Ending;
use controls::Controls;
pub use controls::may_quit;
use random::Random;
use std::io;

/// For one run, in the journal's units: about half a second.
pub const WORK: u64 = 300_000;

/// A run of the program that has ended in good order.
pub struct Trial {
    pub request: Request,
    pub run: Run,
}

/// The program has crashed or hung. Nothing can be held against that.
pub struct Fault {
    pub moment: String,
    pub ending: Ending,
    pub errors: String,
}

pub struct Search<'a> {
    program: &'a Runnable,
    setup: Setup,
    /// Multiplies all bounds, and seeds the choices.
    effort: u32,
    random: Random,
    runs: usize,
    controls: Controls,
    /// What one frame takes.
    frame_work: u64,
    /// With no input, it shows one picture for good.
    pub is_still: bool,
    pub has_read_input: bool,
    pub trials: Vec<Trial>,
    pub faults: Vec<Fault>,
    pub responsive: Vec<Input>,
    /// Played to no effect so far.
    pub silent: Vec<Input>,
    /// These end the program.
    pub endings: Vec<Input>,
    /// These crash it, or never return.
    banned: Vec<Input>,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Runnable, setup: Setup, effort: u32) -> Self {
        Self {
            program,
            setup,
            effort,
            random: Random(effort.into()),
            runs: 0,
            controls: Controls::default(),
            frame_work: 1,
            is_still: true,
            has_read_input: false,
            trials: Vec::new(),
            faults: Vec::new(),
            responsive: Vec::new(),
            silent: Vec::new(),
            endings: Vec::new(),
            banned: Vec::new(),
        }
    }

    /// The first run: another display, a wide and a tall window, and an animation for as long as the
    /// work lasts, or `milliseconds`. It ends in a small window, where frames are cheap.
    pub fn open(&mut self, milliseconds: u32) -> io::Result<()> {
        let inputs = [
            Input::redisplay(),
            Input::resize([520, 290]),
            Input::resize([310, 470]),
            Input::wait(milliseconds.min(300)),
            Input::resize([96, 64]),
            Input::wait(milliseconds),
        ];
        self.play_once(Script(inputs.map(Beat::of).into()), 2 * self.work())?;
        let Some(Trial { run, .. }) = self.trials.last() else { return Ok(()) };
        let frames: Vec<_> = run.journal.frames().collect();
        // Work counts afresh after the first frame, and a frame's pixels count in the next.
        let costs = frames
            .windows(2)
            .skip(1)
            .map(|pair| pair[1].1.progress.work.saturating_sub(pair[0].1.progress.work));
        let first = frames.first().map_or(0, |(_, entry)| entry.progress.work);
        self.frame_work = costs.take(2).max().unwrap_or(first).max(1);
        let is_same =
            |pair: &[(_, &Entry)]| pair[0].0 == pair[1].0 || pair[0].1.mark != pair[1].1.mark;
        let is_shown_again = frames.len() < 2 || frames[0].0.picture == frames[1].0.picture;
        self.is_still = is_shown_again && frames.windows(2).all(is_same);
        Ok(())
    }

    /// Plays every input once.
    pub fn survey(&mut self) -> io::Result<()> {
        let start = self.trials.len();
        // The second round is for the callbacks and menus that the first has brought.
        for _ in 0..2 {
            let mut inputs = self.untried();
            inputs.retain(|input| !may_quit(input));
            let bursts = self.bursts(inputs, self.frames_in_a_run().min(12));
            self.play(bursts, true)?;
        }
        let doubtful = self.doubtful(start);
        let start = self.trials.len();
        self.play(doubtful.into_iter().map(|input| Beat::burst([input])).collect(), true)?;
        for input in self.in_visible_bursts(start) {
            self.note_response(&input);
        }
        Ok(())
    }

    /// Plays a user's script, and nothing else.
    pub fn follow(&mut self, keys: &str) -> io::Result<()> {
        let mut script = Script::from_keys(keys);
        script.0.extend([Input::redisplay(), Input::wait(100)].map(Beat::of));
        let work = (self.work() * 20).saturating_add(script.0.len() as u64 * WORK / 10);
        self.play_once(script, work).map(drop)
    }

    pub fn has_reshape_callback(&self) -> bool {
        self.controls.has_any(&["Reshape"])
    }

    pub fn window_size(&self) -> [u32; 2] {
        self.controls.size()
    }

    /// Neither variables nor pictures can tell what an input did.
    pub fn is_blind(&self) -> bool {
        self.program.watched_file().is_none() && !self.is_still
    }

    pub fn frames_in_a_run(&self) -> usize {
        (self.work() / self.frame_work).clamp(4, 150 * u64::from(self.effort)) as usize
    }

    fn work(&self) -> u64 {
        WORK * u64::from(self.effort)
    }

    /// The controls that have not been played.
    pub fn untried(&self) -> Vec<Input> {
        let mut inputs = self.controls.all();
        inputs.retain(|input| !self.is_known(input));
        inputs
    }

    fn is_known(&self, input: &Input) -> bool {
        [&self.responsive, &self.silent, &self.endings, &self.banned]
            .iter()
            .any(|known| known.contains(input))
    }

    /// Shuffled, so that a key and its opposite seldom undo each other in one burst.
    fn bursts(&mut self, inputs: Vec<Input>, count: usize) -> Vec<Beat> {
        let inputs = self.random.sample(&inputs, inputs.len());
        inputs
            .chunks(inputs.len().div_ceil(count).max(1))
            .map(|chunk| Beat::burst(chunk.to_vec()))
            .collect()
    }

    /// The inputs that may have changed the picture, of the kinds that have changed no variable.
    fn doubtful(&self, first_trial: usize) -> Vec<Input> {
        let mut inputs = self.in_visible_bursts(first_trial);
        inputs.retain(|input| self.responsive.iter().all(|known| known.kind != input.kind));
        inputs
    }

    /// The silent inputs of the bursts that have changed a still picture for no known reason.
    fn in_visible_bursts(&self, first_trial: usize) -> Vec<Input> {
        let mut found = Vec::new();
        for Trial { request, run } in self.trials[first_trial..].iter().filter(|_| self.is_still) {
            let frames: Vec<_> = run.journal.frames().collect();
            let changes = frames.windows(2).filter(|pair| {
                pair[0].0.views != pair[1].0.views || pair[0].0.picture != pair[1].0.picture
            });
            for (beat, _) in changes.filter_map(|pair| request.script.locate(pair[1].1.mark)) {
                let inputs = &request.script.0[beat].inputs;
                if !inputs.iter().any(|input| self.responsive.contains(input)) {
                    let is_new =
                        |input: &&Input| self.silent.contains(input) && !found.contains(*input);
                    found.extend(Vec::from_iter(inputs.iter().filter(is_new).cloned()));
                }
            }
        }
        found
    }

    fn note_response(&mut self, input: &Input) {
        self.silent.retain(|known| known != input);
        if !self.responsive.contains(input) {
            self.responsive.push(input.clone());
        }
    }
}
