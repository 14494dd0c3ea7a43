//! A callback that draws on past a run's last frame.
//!
//! Nothing tells eight passes of antialiasing from an endless animation but time. So the results are
//! kept as they stand at the last frame, and the callback gets a budget. If it returns, its final
//! picture counts. If not, the run ends with what was kept, which does not depend on the machine.

use std::cell::Cell;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use super::capture::Screenshots;
use super::recording::Recording;
use super::settings::DEFAULT_BUDGET;
use super::state::Host;
use crate::explain::trace;
use crate::image::Image;
use crate::messages::{exit, fail, say};

/// A flood fill reads and flushes each pixel. It is slow, but it ends.
const BUDGETS_FOR_A_FILL: u32 = 30;
/// One that was busy for long, or waiting for input, is not still drawing: it may show its result.
const FLUSHES_PAST_THE_BUDGET: u32 = 8;

thread_local! {
    /// The run has been ended inside a GL call, and the process ends when that returns.
    static IS_OVERDUE: Cell<bool> = const { Cell::new(false) };
}

/// The state of the program's current turn.
#[derive(Default)]
pub(super) struct Overtime {
    /// When the first picture was shown. The budget counts from there.
    since: Option<Instant>,
    /// The trace's length when the latest picture was shown.
    trace_length: Option<usize>,
    /// Since the last frame. Each stands for a frame in a callback that neither clears nor swaps.
    flushes: u64,
    /// Shared with the watchdog. Whoever takes it ends the run.
    checkpoint: Option<Arc<Mutex<Option<Checkpoint>>>>,
    is_at_flush: bool,
    is_watched: bool,
    late_flushes: u32,
}

/// What a run leaves if it is ended here.
struct Checkpoint {
    frame: u64,
    screenshots: Screenshots,
    /// It gets no more frames meanwhile.
    recording: Option<Recording>,
    /// The last picture and its time, if the recording lacks it.
    unrecorded: Option<(Image, Duration)>,
    trace_length: Option<usize>,
}

impl Overtime {
    pub fn note_shown(&mut self) {
        self.since.get_or_insert_with(Instant::now);
        self.trace_length = trace::length();
    }

    fn has_spent(&self, budget: Duration) -> bool {
        self.since.is_some_and(|since| since.elapsed() >= budget)
    }

    fn take_checkpoint(&mut self) -> Option<Checkpoint> {
        let shared = self.checkpoint.take()?;
        let checkpoint = shared.lock().unwrap_or_else(PoisonError::into_inner).take();
        if checkpoint.is_none() {
            // The watchdog has it, and is ending the process.
            std::thread::sleep(DEFAULT_BUDGET);
        }
        checkpoint
    }
}

impl Checkpoint {
    fn end_run(self, budget: Duration) -> Result<(), String> {
        say(format!(
            "the run was ended at frame {}: the program was still drawing after {} s. \
             FIXEDGL_BUDGET sets the seconds that it gets",
            self.frame,
            budget.as_secs_f64()
        ));
        self.trace_length.inspect(|length| trace::close_at(*length));
        self.screenshots.save()?;
        let Some(mut recording) = self.recording else { return Ok(()) };
        self.unrecorded.map_or(Ok(()), |(picture, time)| recording.add(picture, time))?;
        recording.finish()
    }
}

impl Host {
    fn set_checkpoint(&mut self, is_at_flush: bool) {
        let unrecorded = is_at_flush.then(|| self.picture_to_record()).flatten();
        let checkpoint = Checkpoint {
            frame: self.run.frames() + if is_at_flush { self.overtime.flushes } else { 0 },
            screenshots: self.screenshots(),
            unrecorded: unrecorded.map(|picture| (picture, self.clock.now())),
            recording: self.capture.recording.take(),
            trace_length: self.overtime.trace_length,
        };
        self.overtime.is_at_flush = is_at_flush;
        self.overtime.checkpoint = Some(Arc::new(Mutex::new(Some(checkpoint))));
    }

    fn discard_checkpoint(&mut self) {
        if let Some(checkpoint) = self.overtime.take_checkpoint() {
            self.capture.recording = checkpoint.recording;
        }
    }

    /// A whole frame has ended, so the flushes before it were only its parts.
    pub(super) fn discard_flush_checkpoint(&mut self) {
        (self.overtime.flushes, self.overtime.late_flushes) = (0, 0);
        if self.overtime.is_at_flush {
            self.discard_checkpoint();
        }
    }

    /// Control has passed between the host and the program.
    pub(super) fn end_overtime(&mut self) {
        self.discard_checkpoint();
        self.overtime = Overtime::default();
    }

    /// A frame has ended inside a callback. `is_loop` says that it is not the first to do so.
    pub(super) fn check_overtime_at_frame(&mut self, is_loop: bool) {
        // A callback that never returns takes no input, so this does not wait for the script.
        if !self.run.reaches_limit_with(0) || self.capture.is_closed {
            return;
        }
        let budget = if self.is_on_clock_v1() { Duration::ZERO } else { self.settings.budget };
        if self.overtime.checkpoint.is_none() && (is_loop || !self.is_on_clock_v1()) {
            self.set_checkpoint(false);
        }
        if is_loop && self.overtime.has_spent(budget) {
            self.end_at_checkpoint(budget);
        } else if is_loop && !std::mem::replace(&mut self.overtime.is_watched, true) {
            let checkpoint = self.overtime.checkpoint.as_ref().map(Arc::downgrade);
            start_watchdog(checkpoint.unwrap_or_default(), budget);
        }
    }

    pub(super) fn check_overtime_at_flush(&mut self) {
        self.overtime.flushes += 1;
        let is_past_limit = self.run.reaches_limit_with(self.overtime.flushes);
        if !is_past_limit || self.capture.is_closed || self.is_on_clock_v1() {
            return;
        }
        let budgets = if self.pacing.has_read_pixels { BUDGETS_FOR_A_FILL } else { 1 };
        let budget = self.settings.flush_budget.unwrap_or(self.settings.budget * budgets);
        if self.overtime.checkpoint.is_none() {
            self.set_checkpoint(true);
            self.overtime.since = Some(Instant::now());
        }
        self.overtime.late_flushes += u32::from(self.overtime.has_spent(budget));
        if self.overtime.late_flushes > FLUSHES_PAST_THE_BUDGET {
            if self.overtime.is_at_flush && self.settings.frames.is_none() {
                // No frame was asked for by number, and a plot's latest picture is its best.
                self.discard_checkpoint();
                self.overtime.flushes = 1;
                self.set_checkpoint(true);
            }
            self.end_at_checkpoint(budget);
        }
    }

    fn end_at_checkpoint(&mut self, budget: Duration) {
        self.capture.is_closed = true;
        self.tell_tool_of_end();
        if let Some(checkpoint) = self.overtime.take_checkpoint() {
            checkpoint.end_run(budget).unwrap_or_else(|error| fail(error));
        }
        IS_OVERDUE.set(true);
    }
}

/// Ends the run of a callback that stops drawing without returning, as when it waits for a key.
fn start_watchdog(checkpoint: Weak<Mutex<Option<Checkpoint>>>, budget: Duration) {
    // One that is still drawing ends the run itself, on the thread that its exit handlers expect.
    const HEAD_START: Duration = Duration::from_secs(1);
    crate::window::spawn_without_signals(move || {
        std::thread::sleep(budget + HEAD_START);
        let taken = checkpoint.upgrade().and_then(|shared| shared.lock().ok()?.take());
        if let Some(checkpoint) = taken {
            checkpoint.end_run(budget).unwrap_or_else(|error| fail(error));
            super::exit::exit_without_capture();
        }
    });
}

/// Ends the process if its run has been ended. Call it where exit handlers can make GL calls.
#[inline]
pub fn exit_if_overdue() {
    if IS_OVERDUE.get() {
        IS_OVERDUE.set(false);
        exit(0);
    }
}
