//! Plays a search's scripts, learns from each run, and goes on where an input has ended one.

use super::{Fault, Search, Trial, may_quit};
use crate::check::play::{Beat, Detail, Event, Input, Kind, Request, Run, Script};
use std::io;

/// A program that ends at any key would otherwise take a run for each.
const MOST_RUNS: usize = 12;

impl Search<'_> {
    /// Plays `beats`, and after them what may quit. Where the program ends, another run takes the rest.
    pub(super) fn play(
        &mut self,
        mut beats: Vec<Beat>,
        goes_on_after_a_cut: bool,
    ) -> io::Result<()> {
        let takes_input = self.trials.first().is_some_and(|trial| trial.run.journal.marks > 0);
        let mut cuts = 0;
        while takes_input && self.runs < MOST_RUNS * self.effort as usize {
            for beat in &mut beats {
                beat.inputs
                    .retain(|input| !self.endings.contains(input) && !self.banned.contains(input));
            }
            if beats.iter().flat_map(|beat| &beat.inputs).all(|input| input.kind == Kind::Pause) {
                break;
            }
            let mut script = Script(beats);
            let is_due =
                |input: &Input| may_quit(input) && script.inputs().all(|other| other != input);
            let last = Vec::from_iter(self.untried().into_iter().filter(is_due));
            let own = script.clone();
            script.0.extend(last.into_iter().map(|input| Beat::burst([input])));
            let work = (2 * self.work()).max(self.frame_work * 8);
            let (played, is_cut) = self.play_once(script, work)?;
            cuts += usize::from(is_cut);
            if played == 0 || cuts > usize::from(goes_on_after_a_cut) {
                break;
            }
            beats = own.after(played).0;
        }
        Ok(())
    }

    /// Says how many inputs have been played, and whether the work ran out.
    pub(super) fn play_once(&mut self, script: Script, work: u64) -> io::Result<(usize, bool)> {
        let mut request =
            Request { setup: self.setup.clone(), script, work, detail: Detail::Hashes };
        let mut run = self.run(&request)?;
        let (played, is_cut) = (run.journal.marks, run.journal.is_cut());
        self.learn(&request.script, &run);
        if run.has_failed() {
            let moment = request.script.moment(played, |mark| run.journal.effects.contains(&mark));
            self.faults.push(Fault { moment, ending: run.ending, errors: run.errors });
            // What came before can still be compared.
            let Some((beat, _)) = request.script.locate(played) else { return Ok((played, false)) };
            request.script.0.truncate(beat);
            run = self.run(&request)?;
        }
        if !run.has_failed() {
            self.trials.push(Trial { request, run });
        }
        Ok((played, is_cut))
    }

    fn run(&mut self, request: &Request) -> io::Result<Run> {
        let run = request.play(self.program)?;
        self.runs += 1;
        self.has_read_input |= run.has_read_input;
        self.controls.learn(&run.journal);
        Ok(run)
    }

    fn learn(&mut self, script: &Script, run: &Run) {
        let culprit = self.culprit(script, run).cloned();
        let controls = self.controls.all();
        for (mark, input) in (1..=run.journal.marks).zip(script.inputs()) {
            if !controls.contains(input) {
                continue;
            }
            if run.journal.effects.contains(&mark) {
                self.note_response(input);
            } else if !self.is_known(input) {
                self.silent.push(input.clone());
            }
        }
        if let Some(input) = culprit {
            self.silent.retain(|known| *known != input);
            self.responsive.retain(|known| *known != input);
            let is_harmful = run.has_failed() || run.journal.is_cut();
            if is_harmful { &mut self.banned } else { &mut self.endings }.push(input);
        }
    }

    /// The input that has ended the run, if one has.
    fn culprit<'s>(&self, script: &'s Script, run: &Run) -> Option<&'s Input> {
        let journal = &run.journal;
        let (beat, at) = script.locate(journal.marks)?;
        let inputs = &script.0[beat].inputs[..=at];
        if journal.is_cut() {
            // Its callback may animate for good, and would use up every later run too.
            let start = journal.entries.iter().rfind(|entry| entry.event == Event::Mark)?;
            let work = journal.entries.last()?.progress.work.saturating_sub(start.progress.work);
            return inputs.last().filter(|_| journal.ends_in_input && work > self.work());
        }
        if journal.ends_in_input {
            return inputs.last();
        }
        // It may have set a flag for a later callback. One that has done no harm before is not blamed.
        let marks = journal.marks - at..;
        let mut suspects = marks.zip(inputs).filter(|(mark, _)| journal.effects.contains(mark));
        let (_, only) = suspects.next().filter(|_| suspects.next().is_none())?;
        (!self.responsive.contains(only)).then_some(only)
    }
}
