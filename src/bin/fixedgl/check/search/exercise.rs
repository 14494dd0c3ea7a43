//! The longer scripts of a proof: what a program responds to, repeated and in combination.

use super::{Search, may_quit};
use crate::check::play::{Beat, Event, Input, Kind, Script};
use std::io;

/// The last takes an angle round in steps of 5 degrees, and most values to their limits.
const REPEATS: [usize; 2] = [7, 75];
/// For a program that keeps a table of keys, and so responds to all.
const MOST_SINGLED_OUT: usize = 40;

impl Search<'_> {
    /// Follows [`Search::survey`].
    pub fn exercise(&mut self) -> io::Result<()> {
        if !self.responsive.is_empty() || !self.silent.is_empty() {
            let modes = [self.modes(), self.repeats()].concat();
            self.play(modes, false)?;
            let mix = self.mix();
            self.play(mix, false)?;
        }
        let last = self.untried().into_iter().filter(may_quit);
        self.play(last.map(|input| Beat::burst([input])).collect(), true)?;
        self.hold_each_from_the_start()
    }

    /// Each key in a run of its own, since another may have paused or reset what it drives to its limit.
    fn hold_each_from_the_start(&mut self) -> io::Result<()> {
        let mut keys = self.singled_out();
        keys.retain(|input| matches!(input.kind, Kind::Key | Kind::Wheel));
        for key in keys.iter().filter(|_| keys.len() > 1) {
            let held = Beat::burst([key.repeated(REPEATS[1])]);
            let shown = [Input::redisplay(), Input::wait(50)].map(Beat::of);
            let script = Script([held].into_iter().chain(shown).collect());
            self.play_once(script, (self.work() / keys.len() as u64).max(self.frame_work * 4))?;
        }
        Ok(())
    }

    fn singled_out(&mut self) -> Vec<Input> {
        self.random.sample(&self.responsive, MOST_SINGLED_OUT * self.effort as usize)
    }

    /// Each responsive input, and after it the silent ones, which may matter in the mode that it sets.
    fn modes(&mut self) -> Vec<Beat> {
        let (leaders, silent) = (self.singled_out(), self.harmless_silent());
        let frames = (self.frames_in_a_run() / 2).max(2);
        let mut beats = Vec::new();
        for leaders in leaders.chunks(leaders.len().div_ceil(frames).max(1)) {
            let mut inputs = Vec::new();
            for leader in leaders {
                inputs.push(leader.clone());
                inputs.extend(self.random.sample(&silent, self.affordable_silent()));
            }
            beats.push(Beat::burst(inputs));
        }
        beats
    }

    /// Without the menu entries, each of which takes a while to open.
    fn harmless_silent(&self) -> Vec<Input> {
        self.silent.iter().filter(|input| input.kind != Kind::Menu).cloned().collect()
    }

    /// All of them, unless the program draws at every key.
    fn affordable_silent(&self) -> usize {
        let (mut keys, mut work) = (1, 0);
        for trial in &self.trials {
            let entries = trial.run.journal.entries.iter();
            let marks: Vec<_> = entries.filter(|it| it.event == Event::Mark).collect();
            for (pair, _) in marks
                .windows(2)
                .zip(trial.request.script.inputs())
                .filter(|(_, it)| it.kind == Kind::Key)
            {
                (keys, work) =
                    (keys + 1, work + pair[1].progress.work.saturating_sub(pair[0].progress.work));
            }
        }
        let for_a_mode = self.work() / 2 / self.responsive.len().max(1) as u64;
        (for_a_mode / (work / keys).max(1)).clamp(1, 1000) as usize
    }

    /// Each key many times over, as when it is held. The long rows come last: they may be too much.
    fn repeats(&mut self) -> Vec<Beat> {
        let mut inputs = self.singled_out();
        inputs.retain(|input| matches!(input.kind, Kind::Key | Kind::Wheel));
        let frames = (self.frames_in_a_run() / 3).max(1);
        let rows = REPEATS.map(|times| inputs.iter().map(|input| input.repeated(times)).collect());
        rows.into_iter().flat_map(|row| self.bursts(row, frames)).collect()
    }

    /// A user who tries everything, at random.
    fn mix(&mut self) -> Vec<Beat> {
        let count = self.frames_in_a_run();
        let (silent, most_silent) = (self.harmless_silent(), self.affordable_silent().min(30));
        // Enough for each responsive input to come up several times.
        let in_a_burst = (4 * self.responsive.len()).div_ceil(count).clamp(2, 40);
        let hears_releases = self.controls.has_any(&["KeyboardUp", "SpecialUp"]);
        let mut beats = Vec::new();
        for index in 0..count {
            if index == count * 2 / 3 {
                let [width, height] = self.controls.size();
                beats.push(Beat::of(Input::resize([width * 7 / 8 + 1, height * 5 / 8 + 1])));
            }
            let length = 1 + self.random.below(in_a_burst);
            let mut inputs: Vec<_> = (0..length).filter_map(|_| self.any_input()).collect();
            match self.random.below(10) {
                0 => beats.push(Beat::of(Input::wait(if index % 4 == 0 { 400 } else { 60 }))),
                1 | 2 => beats.extend(inputs.pop().map(Beat::of)),
                3 | 4 if hears_releases => {
                    let mut keys =
                        self.random.sample(&self.responsive, self.responsive.len().div_ceil(4));
                    keys.retain(|key| key.kind == Kind::Key && !key.actions.contains("ctrl+"));
                    let all = |prefix| Beat::burst(keys.iter().map(|key| key.with_prefix(prefix)));
                    beats.extend([
                        all("hold "),
                        Beat::burst(inputs),
                        Beat::of(Input::wait(40)),
                        all("release "),
                    ]);
                }
                5 => beats.push(Beat::burst(
                    inputs.into_iter().chain(self.random.sample(&silent, most_silent)),
                )),
                _ => beats.push(Beat::burst(inputs)),
            }
        }
        beats
    }

    fn any_input(&mut self) -> Option<Input> {
        let pointer = self.controls.any_pointer_input(&mut self.random);
        let known = self.random.pick(&self.responsive).or_else(|| self.random.pick(&self.silent));
        let input = pointer.filter(|_| self.random.below(3) == 0).or(known.cloned())?;
        // With Ctrl, F12 opens the inspector, and a character is another key, which may be Esc.
        let takes_ctrl =
            !matches!(&*input.actions, "<f12>" | "<lt>" | "<gt>") && input.actions.starts_with('<');
        let modifiers = &["shift+", "alt+", "ctrl+"][..2 + usize::from(takes_ctrl)];
        Some(match modifiers.get(self.random.below(20)) {
            Some(modifier) if input.kind != Kind::Menu => input.with_prefix(modifier),
            _ => input,
        })
    }
}
