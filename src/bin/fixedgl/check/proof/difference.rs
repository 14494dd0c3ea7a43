//! Finds where two runs of one script part, and says what differs there.

use super::Objection;
use crate::check::causes;
use crate::check::play::{Detail, Entry, Event, Request, Run, Runnable};
use crate::check::search::Trial;
use crate::check::trace::{self, Draw};
use crate::process::Ending;
use std::io;

/// The exit code of a Rust program that has panicked.
const PANIC: Ending = Ending::Exited(101);

#[derive(Clone, Copy)]
enum What {
    /// The journals' entries at this index, of which one may be missing.
    Entry(usize),
    /// Standard output, from this byte on.
    Output(usize),
    Ending,
    Menus,
}

pub struct Parting {
    what: What,
    /// In the original's journal.
    index: usize,
}

/// The earliest difference, if there is any.
pub fn find(ours: &Run, theirs: &Run) -> Option<Parting> {
    let entries = [ours, theirs].map(|run| &run.journal.entries[..]);
    let entry = first_difference(entries, |a, b| a.event == b.event);
    let output = first_difference([&ours.output[..], &theirs.output], |a, b| a == b).map(|byte| {
        let index = entries[1].iter().position(|entry| entry.progress.output > byte as u64);
        // It was printed before that entry, and so after the one before.
        (byte, index.unwrap_or(entries[1].len()))
    });
    let has_broken_off =
        ours.ending != theirs.ending && entry.is_none_or(|index| index + 1 >= entries[0].len());
    let (what, index) = match (entry, output) {
        _ if has_broken_off && (ours.has_failed() || ours.ending == PANIC) => {
            (What::Ending, entries[0].len().saturating_sub(1))
        }
        (Some(index), Some((byte, printed))) if printed < index => {
            (What::Output(byte), printed.saturating_sub(1))
        }
        (Some(index), _) => (What::Entry(index), index),
        (None, Some((byte, printed))) => (What::Output(byte), printed.saturating_sub(1)),
        _ if ours.ending != theirs.ending => (What::Ending, entries[1].len()),
        _ if ours.journal.menu_entries != theirs.journal.menu_entries => (What::Menus, 0),
        _ => return None,
    };
    Some(Parting { what, index })
}

fn first_difference<T>([a, b]: [&[T]; 2], is_same: impl Fn(&T, &T) -> bool) -> Option<usize> {
    let common = a.iter().zip(b).take_while(|(a, b)| is_same(a, b)).count();
    (common < a.len().max(b.len())).then_some(common)
}

impl Parting {
    /// "after a, b".
    pub fn moment(&self, trial: &Trial) -> String {
        let journal = &trial.run.journal;
        let mark = match journal.entries.get(self.index) {
            // Where the port does something else in place of a mark, that input has not come yet.
            Some(Entry { event: Event::Mark, mark, .. }) if matches!(self.what, What::Entry(_)) => {
                mark - 1
            }
            Some(entry) => entry.mark,
            None => journal.marks,
        };
        trial.request.script.moment(mark, |mark| journal.effects.contains(&mark))
    }

    /// `programs` are the port and the original, and `ours` is the port's run.
    pub fn explain(
        &self,
        trial: &Trial,
        ours: &Run,
        programs: [&Runnable; 2],
    ) -> io::Result<Objection> {
        let (theirs, moment) = (&trial.run, self.moment(trial));
        let object =
            |what: &str, details: &str| Objection::new(format!("{moment}, {what}"), details);
        let endings = || match ours.ending {
            PANIC => object("the port panics", &ours.errors),
            ending if ours.has_failed() => object(&format!("the port {ending}"), &ours.errors),
            ending => object(
                &format!("the port {ending}, and the original {}", theirs.ending),
                &ours.errors,
            ),
        };
        let index = match self.what {
            What::Entry(index) => index,
            What::Ending => return Ok(endings()),
            What::Output(byte) => {
                return Ok(object("standard output differs", &lines_at(byte, [ours, theirs])));
            }
            What::Menus => {
                let labels = |run: &Run| {
                    Vec::from_iter(run.journal.menu_entries.iter().map(|it| it.label.clone()))
                };
                let details =
                    format!("port      {:?}\noriginal  {:?}", labels(ours), labels(theirs));
                return Ok(Objection::new("the menus differ", &details));
            }
        };
        let frame = 1 + theirs.journal.entries[..index]
            .iter()
            .filter(|it| matches!(it.event, Event::Frame(_)))
            .count();
        let events =
            [ours, theirs].map(|run| run.journal.entries.get(index).map(|entry| entry.event));
        Ok(match events {
            [Some(Event::Frame(a)), Some(Event::Frame(b))] => {
                let (details, pictures) = look_closer(&trial.request, frame, programs)?;
                let what =
                    match (a.views != b.views, a.vertices != b.vertices, a.picture != b.picture) {
                        (true, ..) => "the matrices or the number of the draws",
                        (_, true, _) => "the places or colours of the vertices",
                        _ => "the pictures",
                    };
                Objection {
                    pictures,
                    ..object(&format!("{what} differ in frame {frame}"), &details)
                }
            }
            [Some(Event::Handled { awaits_display }), Some(Event::Handled { .. })] => {
                let who = if awaits_display { "port" } else { "original" };
                object(&format!("only the {who} calls glutPostRedisplay"), "")
            }
            [None, _] if !ours.journal.exists => {
                object(&format!("the port {} with no window", ours.ending), &ours.errors)
            }
            [None, _] => {
                object(&format!("the port {}, and the original goes on", ours.ending), &ours.errors)
            }
            [_, None] => {
                object(&format!("the original {}, and the port goes on", theirs.ending), "")
            }
            [Some(Event::Cut(_)), _] | [_, Some(Event::Cut(_))] => {
                object(&format!("they draw differently in frame {frame}"), "")
            }
            [Some(Event::Frame(_)), _] => object(&format!("only the port shows frame {frame}"), ""),
            [_, Some(Event::Frame(_))] => {
                object(&format!("only the original shows frame {frame}"), "")
            }
            _ => object(
                "the input takes another course, as where one has a menu and the other none",
                "",
            ),
        })
    }
}

/// The line of each side's output that holds a byte.
fn lines_at(byte: usize, runs: [&Run; 2]) -> String {
    const AROUND: usize = 100;
    let common = &runs[0].output[..byte];
    let start = common.iter().rposition(|byte| *byte == b'\n').map_or(0, |at| at + 1);
    let [ours, theirs] = runs.map(|run| {
        let shown = &run.output
            [start.max(byte.saturating_sub(AROUND))..run.output.len().min(byte + AROUND)];
        match shown.split_inclusive(|byte| *byte == b'\n').next() {
            Some(line) => format!("{:?}", String::from_utf8_lossy(line)),
            None => "nothing more".into(),
        }
    });
    let number = 1 + common.iter().filter(|byte| **byte == b'\n').count();
    format!("in line {number}\nport      {ours}\noriginal  {theirs}")
}

/// Runs both again up to a frame, for its draws and pictures.
fn look_closer(
    request: &Request,
    frame: usize,
    programs: [&Runnable; 2],
) -> io::Result<(String, [Vec<fixedgl::testing::Image>; 2])> {
    let request = Request { detail: Detail::AtFrame(frame), ..request.clone() };
    let runs = [request.play(programs[0])?, request.play(programs[1])?];
    let pictures = runs.each_ref().map(|run| run.journal.pictures_before(usize::MAX));
    let [ours, theirs] = runs.each_ref().map(|run| draws_of(run, frame));
    let is_same = |a: &Draw, b: &Draw| {
        let numbers =
            |draw: &Draw| [draw.modelview, draw.projection].as_flattened().as_flattened().to_vec();
        let is_equal = |(a, b): (f64, f64)| a == b || (a.is_nan() && b.is_nan());
        a.viewport == b.viewport && numbers(a).into_iter().zip(numbers(b)).all(is_equal)
    };
    let mut details = match first_difference([&ours[..], &theirs], is_same) {
        Some(index) => {
            let counts = format!(
                "draw {} of the port's {} and the original's {}",
                index + 1,
                ours.len(),
                theirs.len()
            );
            format!("{counts}\n{}", causes::exactly([ours.get(index), theirs.get(index)]))
        }
        None => String::new(),
    };
    for (ours, theirs) in
        pictures[0].iter().zip(&pictures[1]).filter(|(ours, theirs)| ours != theirs)
    {
        details += &format!("\n{}", ours.compare(theirs, 0));
    }
    Ok((details.trim_start().into(), pictures))
}

fn draws_of(run: &Run, frame: usize) -> Vec<Draw> {
    let ends: Vec<_> = run.journal.frames().map(|(_, entry)| entry.progress.trace).collect();
    let start = frame.checked_sub(2).and_then(|before| ends.get(before)).map_or(0, |end| *end);
    trace::read_from(&run.trace_file(), start).unwrap_or_default()
}
