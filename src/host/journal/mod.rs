//! `FIXEDGL_JOURNAL`: a run that `fixedgl check` or `fixedgl port` directs, and the account of it.
//!
//! Comparing hundreds of frames by traces and PNG files takes minutes, so the journal has a few
//! hashes for each frame. It also says which callbacks there are, and which input had an effect. A run
//! is bounded by a count of its work and not by time, so two equal programs end at the same draw.
//!
//! The variable names a folder. The command writes `request` there and reads `journal`, both lines
//! of words. This is private to the two: `src/bin/fixedgl/play/journal.rs` reads it.

mod digest;
mod memory;

use std::collections::BTreeSet;
use std::fmt::Arguments;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, PoisonError};

use super::state::Host;
use super::{WindowId, tool};
use crate::explain::trace;
use crate::messages::fail;

pub(super) use digest::note_drawn;

/// Units of work. One is about what a vertex takes on a software driver.
pub(super) const WORK_OF_A_PASS: u64 = 10;
pub(super) const WORK_OF_A_FLUSH: u64 = 60;
const WORK_OF_A_FRAME: u64 = 800;
const PIXELS_IN_A_UNIT: usize = 250;
/// A picture that is plotted point by point must get finished, if nothing else.
const LIMITS_FOR_THE_FIRST_FRAME: u64 = 20;
/// The limit grows, within that, to leave room for so many frames like the first.
const FURTHER_FRAMES: u64 = 4;

static JOURNAL: LazyLock<Option<Journal>> = LazyLock::new(|| {
    let folder = std::env::var_os("FIXEDGL_JOURNAL").filter(|folder| !folder.is_empty())?;
    Some(Journal::open(folder.into()).unwrap_or_else(|error| fail(format!("FIXEDGL_JOURNAL: {error}"))))
});

struct Journal {
    folder: PathBuf,
    file: File,
    script: String,
    /// The run ends with this much work, which counts from the first frame on.
    most_work: AtomicU64,
    /// The run ends with the pictures of this frame.
    last_frame: Option<u64>,
    saves_pictures_at_marks: bool,
    /// The shared object whose variables are watched.
    program: Option<PathBuf>,
    work: AtomicU64,
    frames: AtomicU64,
    written_once: Mutex<BTreeSet<String>>,
}

/// What the host keeps between two entries.
#[derive(Default)]
pub(super) struct Notes {
    variables: Option<memory::Watch>,
    /// The length of standard output before the step of the script that is being handled.
    step: Option<u64>,
    has_played: bool,
    /// The last frame's pictures, hashed.
    picture: Option<u64>,
    /// The last frame whose pictures have been saved.
    saved_frame: Option<u64>,
}

impl Journal {
    fn open(folder: PathBuf) -> io::Result<Self> {
        let request = fs::read_to_string(folder.join("request"))?;
        let value = |name| request.lines().find_map(|line| line.strip_prefix(name));
        let number = |name| value(name)?.parse().ok();
        Ok(Self {
            file: File::options().append(true).create(true).open(folder.join("journal"))?,
            script: value("script ").unwrap_or_default().to_owned(),
            most_work: number("work ").unwrap_or(u64::MAX).into(),
            last_frame: number("last-frame "),
            saves_pictures_at_marks: value("pictures").is_some(),
            program: value("program ").map(Into::into),
            folder,
            work: AtomicU64::new(0),
            frames: AtomicU64::new(0),
            written_once: Mutex::default(),
        })
    }

    /// Writes at once, so that a crash loses nothing.
    fn write(&self, entry: Arguments) {
        let line = entry.to_string().replace(['\n', '\r'], " ") + "\n";
        if let Err(error) = (&self.file).write_all(line.as_bytes()) {
            fail(format!("cannot write the journal: {error}"));
        }
    }

    /// An entry with how far the work, standard output and the trace have come.
    fn write_progress(&self, entry: Arguments) {
        let (work, trace) = (self.work.load(Relaxed), trace::length().unwrap_or(0));
        self.write(format_args!("{entry} {work} {} {trace}", output_length()));
    }

    /// Ends the process. This may be inside a GL call, where exit handlers could not run.
    fn cut(&self) -> ! {
        let [views, vertices] = digest::take();
        self.write_progress(format_args!("cut {views} {vertices}"));
        // SAFETY: a plain system call.
        unsafe { libc::_exit(0) }
    }
}

/// Flushes C's and Rust's standard output, which the command has sent to a file.
fn output_length() -> u64 {
    _ = io::stdout().flush();
    // SAFETY: a null stream stands for all of them.
    unsafe { libc::fflush(std::ptr::null_mut()) };
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    handle.and_then(|handle| File::from(handle).metadata()).map_or(0, |file| file.len())
}

/// A program that reads pixels, as `glAccum` does, goes on to work with each.
pub(super) fn work_of_reading(pixels: usize) -> u64 {
    10 + pixels as u64 / 16
}

pub fn is_on() -> bool {
    JOURNAL.is_some()
}

/// It takes the place of `FIXEDGL_KEYS`, and may be longer than a variable can be.
pub(super) fn script() -> Option<&'static str> {
    JOURNAL.as_ref().map(|journal| &*journal.script)
}

/// Counts work, and ends the run that has had its share.
pub(super) fn spend(units: u64) {
    let Some(journal) = &*JOURNAL else { return };
    let limits = if journal.frames.load(Relaxed) == 0 { LIMITS_FOR_THE_FIRST_FRAME } else { 1 };
    if journal.work.fetch_add(units, Relaxed) > journal.most_work.load(Relaxed).saturating_mul(limits) {
        journal.cut();
    }
}

/// Writes an entry, unless it has been written before.
pub fn describe(entry: Arguments) {
    let Some(journal) = &*JOURNAL else { return };
    let mut written = journal.written_once.lock().unwrap_or_else(PoisonError::into_inner);
    if written.insert(entry.to_string()) {
        journal.write(entry);
    }
}

/// A callback that tells the journal when it has run. `window` is 0 for one that has no window.
pub fn watched<A: 'static>(name: &str, window: WindowId, callback: Rc<dyn Fn(A)>) -> Rc<dyn Fn(A)> {
    if !is_on() {
        return callback;
    }
    describe(format_args!("registered {window} {name}"));
    let entry = std::cell::Cell::new(Some(format!("called {window} {name}")));
    Rc::new(move |arguments| {
        entry.take().inspect(|entry| describe(format_args!("{entry}")));
        callback(arguments);
    })
}

impl Host {
    /// Whether the script has acted since the last time, so that windows and menus may be others.
    pub fn take_layout_request(&mut self) -> bool {
        let is_wanted = std::mem::take(&mut self.journal.has_played);
        for (&id, window) in self.windows.range(1..).filter(|(id, _)| is_wanted && self.is_shown(**id)) {
            let ([x, y], [width, height]) = (self.origin(id), window.placement.size);
            describe(format_args!("window {id} {} {x} {y} {width} {height}", self.top_of(id)));
        }
        is_wanted
    }

    fn program_tops(&self) -> impl Iterator<Item = WindowId> {
        self.tops().into_iter().filter(|id| *id != tool::WINDOW)
    }

    /// A frame has ended. With `is_last`, the run is ending, and there may be nothing new.
    pub(super) fn journal_frame(&mut self, is_last: bool) {
        let Some(journal) = &*JOURNAL else { return };
        if is_last && !self.has_drawn() && digest::is_empty() {
            return;
        }
        let (mut picture, mut pixels, mut is_blank) = (0, 0, true);
        for layer in self.program_tops().flat_map(|top| self.layers(top)) {
            let shown = layer.canvas.front_pixels();
            let place = [layer.rect.x, layer.rect.y, layer.rect.width, layer.rect.height];
            picture = digest::of_bytes(picture, bytemuck::cast_slice(&place));
            picture = digest::of_bytes(picture, bytemuck::cast_slice(&shown));
            pixels += shown.len();
            let bytes = shown.as_flattened();
            is_blank &= bytes.get(4..).is_none_or(|rest| bytes.starts_with(rest));
        }
        if self.journal.picture.replace(picture) == Some(picture) && is_last && digest::is_empty() {
            return;
        }
        let number = journal.frames.fetch_add(1, Relaxed) + 1;
        let [views, vertices] = digest::take();
        let is_blank = u8::from(is_blank);
        journal.write_progress(format_args!("frame {views} {vertices} {picture} {is_blank}"));
        if journal.last_frame == Some(number) {
            self.save_journal_pictures(journal);
            journal.cut();
        }
        if number == 1 {
            let first = journal.work.swap(0, Relaxed);
            let further = first.saturating_mul(FURTHER_FRAMES);
            let most = journal.most_work.load(Relaxed);
            journal.most_work.fetch_max(further.min(most.saturating_mul(LIMITS_FOR_THE_FIRST_FRAME)), Relaxed);
        }
        spend(WORK_OF_A_FRAME + (pixels / PIXELS_IN_A_UNIT) as u64);
    }

    /// Raw pixels, in a file for each top-level window.
    fn save_journal_pictures(&mut self, journal: &Journal) {
        let frame = journal.frames.load(Relaxed);
        if self.journal.saved_frame.replace(frame) == Some(frame) {
            return;
        }
        for (index, picture) in self.program_tops().filter_map(|top| self.picture(top)).enumerate() {
            let name = format!("{frame}-{index}.rgba");
            fs::write(journal.folder.join(&name), picture.pixels().as_flattened())
                .unwrap_or_else(|error| fail(format!("cannot write the journal's picture: {error}")));
            journal.write(format_args!("picture {} {} {name}", picture.width(), picture.height()));
        }
    }

    /// The script's `<mark>`.
    pub(super) fn journal_mark(&mut self) {
        let Some(journal) = &*JOURNAL else { return };
        if journal.saves_pictures_at_marks {
            self.save_journal_pictures(journal);
        }
        self.journal.has_played = true;
        journal.write_progress(format_args!("mark"));
    }

    /// The script's events are about to be handed out.
    pub(super) fn journal_step(&mut self) {
        let Some(journal) = &*JOURNAL else { return };
        let watch = || memory::Watch::of(journal.program.as_deref());
        self.journal.variables.get_or_insert_with(watch).take_change();
        self.journal.step = Some(output_length());
        journal.write(format_args!("step"));
    }

    /// They have been: this says what they did.
    pub(super) fn journal_step_end(&mut self) {
        let (Some(printed), Some(journal)) = (self.journal.step.take(), &*JOURNAL) else { return };
        self.take_requests();
        if self.is_leaving || self.first_window().is_none() {
            // A step with no end is the one that has ended the program.
            return;
        }
        let has_written = self.journal.variables.as_mut().is_some_and(memory::Watch::take_change);
        let facts = [has_written, output_length() != printed, self.has_display_pending()];
        let [has_written, has_printed, awaits_display] = facts.map(u8::from);
        journal.write(format_args!("handled {has_written} {has_printed} {awaits_display}"));
    }
}
