//! How long a run lasts that the environment directs, and what is said at its end.

use std::time::{Duration, Instant};

use super::journal;
use super::script::Script;
use super::settings::DEFAULT_WAIT;
use super::state::{Display, Host, with};
use crate::messages::{fail, say};

/// A run has stalled only after so many passes without a frame: one long timer is no stall.
const PASSES_IN_A_STALL: u64 = 100;
/// How long a run waits for a frame on the program's clock.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

#[derive(Default)]
pub(super) struct Run {
    /// The number of frames after which the run ends, if it does.
    pub limit: Option<u64>,
    /// When the last pass of the loop began.
    pub last_pass: Option<Duration>,
    /// The idle callback is not called before this.
    pub idle_rests_until: Duration,
    /// The toolkit has a timer that is still to fire.
    pub has_timer: bool,
    /// The script has acted, and no frame has shown it yet.
    pub owes_frame: bool,
    is_started: bool,
    frames: u64,
    last_frame_time: Duration,
    /// The passes since the last frame, and when the first of them was.
    empty_passes: Option<(u64, Instant)>,
}

/// Why the host ends a run.
enum Ending {
    FrameLimit,
    /// Only input could bring another frame.
    NothingPending,
    /// Callbacks run, and draw nothing.
    Stalled,
}

impl Run {
    pub fn frames(&self) -> u64 {
        self.frames
    }

    pub fn last_frame_time(&self) -> Duration {
        self.last_frame_time
    }

    /// Whether the limit is reached with `more` frames.
    pub fn reaches_limit_with(&self, more: u64) -> bool {
        self.limit.is_some_and(|limit| self.frames + more >= limit)
    }
}

/// "1 frame", or "2 frames".
fn frames_in_words(count: u64) -> String {
    format!("{count} frame{}", if count == 1 { "" } else { "s" })
}

impl Host {
    /// Called for each new window of the program.
    pub(super) fn start_run(&mut self) -> Result<(), String> {
        if std::mem::replace(&mut self.run.is_started, true) {
            return Ok(());
        }
        if let Display::Headless(reason) = &mut self.display
            && let Some(reason) = reason.take()
        {
            say(format!("no display was found ({reason}), so the program runs without one"));
            if !self.settings.asks_for_output() {
                self.capture_first_frame()?;
            }
        }
        self.run.limit = match journal::is_on() {
            true => Some(u64::MAX),
            false => self.settings.frame_limit(self.is_headless()),
        };
        let script = Script::parse(journal::script().unwrap_or(&self.settings.keys));
        self.input.script = script.map_err(|error| format!("FIXEDGL_KEYS: {error}"))?;
        self.start_recording();
        Ok(())
    }

    pub(super) fn count_frame(&mut self) {
        super::exit::note_frame();
        if self.run.frames == 0 && !self.is_on_clock_v1() {
            let start = self.run.last_pass.unwrap_or_default() + self.screen().period;
            self.input.script.start_at(start);
        }
        let run = &mut self.run;
        (run.frames, run.last_frame_time) = (run.frames + 1, self.clock.now());
        (run.owes_frame, run.empty_passes) = (false, None);
        self.discard_flush_checkpoint();
        self.journal_frame(false);
        self.capture_frame().unwrap_or_else(|error| fail(error));
    }

    pub(super) fn note_empty_pass(&mut self) {
        self.run.empty_passes.get_or_insert_with(|| (0, Instant::now())).0 += 1;
        // The program may be watching C's `time`, or another thread.
        if self.stalled_for().is_some() && self.has_waited_long() && !self.is_on_clock_v1() {
            self.clock.keep_real_pace(true);
        }
    }

    /// The real time for which passes have drawn nothing, with no scripted input to come.
    fn stalled_for(&self) -> Option<Duration> {
        let (passes, since) = self.run.empty_passes?;
        (passes >= PASSES_IN_A_STALL && self.input.script.next_due().is_none())
            .then(|| since.elapsed())
    }

    fn has_waited_long(&self) -> bool {
        self.clock.now().saturating_sub(self.run.last_frame_time) >= LONGEST_WAIT
    }

    /// Whether the run has its frames, and has played and shown its script.
    pub fn has_enough_frames(&self) -> bool {
        let has_frames = match journal::is_on() {
            true => self.run.frames > 0,
            false => self.run.reaches_limit_with(0) && !self.run.owes_frame,
        };
        has_frames && self.input.script.next_due().is_none()
    }

    fn ending(&self, is_anything_due: bool) -> Option<Ending> {
        self.run.limit?;
        let wait = if self.is_on_clock_v1() { Duration::ZERO } else { self.settings.wait };
        let wait = if self.has_waited_long() { wait } else { wait.max(DEFAULT_WAIT) };
        if self.has_enough_frames() {
            Some(Ending::FrameLimit)
        } else if !is_anything_due {
            Some(Ending::NothingPending)
        } else {
            self.stalled_for().filter(|time| *time >= wait).map(|_| Ending::Stalled)
        }
    }

    /// `None` for an end that the user has asked for.
    fn explain(&self, ending: Ending) -> Option<&'static str> {
        let settings = &self.settings;
        let is_asked =
            settings.frames.is_some() || (settings.screenshot.is_some() && settings.record.is_none());
        match ending {
            Ending::Stalled if self.run.reaches_limit_with(0) => None,
            Ending::Stalled => Some(
                "its idle and timer callbacks draw nothing more. FIXEDGL_WAIT sets the seconds to \
                 wait for a frame",
            ),
            _ if is_asked => None,
            Ending::FrameLimit => {
                Some("that is the limit with no display. FIXEDGL_FRAMES, or --frames, sets another")
            }
            Ending::NothingPending => Some("only input could bring another"),
        }
    }
}

/// Ends the run if its time has come, and says whether it has.
pub(super) fn end_if_over(is_anything_due: bool) -> bool {
    let finished = with(|host| {
        let ending = host.ending(is_anything_due)?;
        if let Some(cause) = host.explain(ending) {
            say(format!("the run was ended after {}: {cause}", frames_in_words(host.run.frames)));
        }
        Some(host.finish_capture())
    });
    finished.map(|result| result.unwrap_or_else(|error| fail(error))).is_some()
}

/// Saves the pictures of windows that are about to close.
pub fn save_screenshots() {
    with(Host::save_screenshots).unwrap_or_else(|error| fail(error));
}

/// The toolkit's loop has returned. The windows go out of sight until it is entered again, and then
/// get their own frames.
pub fn end_loop() {
    with(|host| {
        host.windows.values_mut().for_each(super::Window::withdraw);
        (host.run.frames, host.run.empty_passes) = (0, None);
        host.clock.keep_real_pace(false);
        // The window system takes the windows away when it hears from us.
        host.desktop()
    })
    .inspect(|desktop| _ = desktop.wait(Some(Duration::ZERO), || ()));
}
