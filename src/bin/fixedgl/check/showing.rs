//! What a program shows after each input of a script.

use super::play::{Event, Run};
use super::trace::{self, Draw};
use std::collections::BTreeMap;
use std::fs;

type Frames = Vec<(usize, Vec<Draw>)>;

/// A run, cut into the stretches from one input to the next. The first is before any input.
pub struct Showing {
    pub run: Run,
    /// For each window, its frames with the stretch in which each was drawn.
    pub windows: Vec<(u32, Frames)>,
    /// The journal's entry that ends each stretch.
    pub ends: Vec<usize>,
}

impl Showing {
    pub fn of(run: Run) -> Option<Self> {
        let entries = &run.journal.entries;
        let ends: Vec<_> =
            (0..entries.len()).filter(|index| entries[*index].event == Event::Mark).collect();
        let bytes = fs::read(run.trace_file()).ok()?;
        let length = ends.last().map_or(0, |end| entries[*end].progress.trace as usize);
        let bytes = bytes.get(..length)?;
        let mut draws = trace::parse(bytes).ok()?.draws.into_iter();
        let mut windows = BTreeMap::<u32, Frames>::new();
        // The first line is no draw.
        let mut start = bytes.iter().position(|byte| *byte == b'\n')? + 1;
        for (stretch, end) in
            ends.iter().map(|end| entries[*end].progress.trace as usize).enumerate()
        {
            let count = bytes.get(start..end)?.iter().filter(|byte| **byte == b'\n').count();
            for draw in draws.by_ref().take(count) {
                let frames = windows.entry(draw.window).or_default();
                match frames.last_mut().filter(|(_, frame)| frame[0].frame == draw.frame) {
                    Some((_, frame)) => frame.push(draw),
                    None => frames.push((stretch, vec![draw])),
                }
            }
            start = end;
        }
        Some(Self { windows: windows.into_iter().collect(), ends, run })
    }

    fn frames(&self, window: usize) -> &[(usize, Vec<Draw>)] {
        self.windows.get(window).map_or(&[], |(_, frames)| frames)
    }

    /// What a window shows at the end of a stretch.
    pub fn shown(&self, window: usize, stretch: usize) -> Vec<&Draw> {
        let last = self.frames(window).iter().rfind(|(at, _)| *at <= stretch);
        last.map(|(_, frame)| frame.iter().collect()).unwrap_or_default()
    }

    /// The frames of a stretch and of the next, and the last before them if it has none.
    pub fn around(&self, window: usize, stretch: usize) -> impl Iterator<Item = Vec<&Draw>> {
        let near =
            self.frames(window).iter().filter(move |(at, _)| (stretch..=stretch + 1).contains(at));
        near.map(|(_, frame)| frame.iter().collect()).chain([self.shown(window, stretch)])
    }

    pub fn frames_until(&self, stretch: usize) -> usize {
        self.run.journal.frames().filter(|(_, entry)| entry.mark <= stretch).count()
    }

    pub fn picture_hash(&self, stretch: usize) -> Option<u64> {
        self.run
            .journal
            .frames()
            .filter(|(_, entry)| entry.mark <= stretch)
            .last()
            .map(|(frame, _)| frame.picture)
    }

    /// Whether all frames of a stretch are the same, and nothing moves after it with no input.
    pub fn is_settled(&self, stretch: usize) -> bool {
        let of = |stretch| {
            Vec::from_iter(
                self.run.journal.frames().filter(|it| it.1.mark == stretch).map(|it| it.0),
            )
        };
        // The last stretch has no input, and the first is too short to tell.
        let is_at_rest = of(self.ends.len() - 1).iter().all(|frame| {
            Some(frame.picture) == self.picture_hash(self.ends.len().saturating_sub(2))
        });
        is_at_rest && of(stretch).windows(2).all(|pair| pair[0] == pair[1])
    }
}
