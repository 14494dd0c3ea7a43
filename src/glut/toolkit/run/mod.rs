//! A run that the environment directs: with no display, for a number of frames, with scripted
//! input, and with its pictures saved.

mod recording;
mod script;
mod settings;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use recording::Recording;
use script::{Script, Step};
pub(super) use settings::Settings;

use super::state::{Glut, fail, say, unless_busy, with};
use super::{input, placement};

#[derive(Default)]
pub(super) struct Run {
    pub settings: Settings,
    pub script: Script,
    /// The number of frames after which the run ends, if it does.
    limit: Option<u64>,
    started: bool,
    frames: u64,
    /// The script has acted, and no frame has shown it yet.
    owes_frame: bool,
    last_frame_time: Duration,
    /// The passes since the last frame, and when the first of them was.
    empty_passes: Option<(u64, Instant)>,
    /// The screenshots are of the latest frame.
    saved: bool,
    recording: Option<Recording>,
    /// Nobody asked for the screenshot, so its path is to be told.
    announce: bool,
}

impl Run {
    /// Called for each new window. `missing_display` says why a run is headless unasked.
    pub fn start(&mut self, headless: bool, missing_display: Option<String>) -> Result<(), String> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        let settings = &mut self.settings;
        if let Some(reason) = missing_display {
            say(format!("no display was found ({reason}), so the program runs without one"));
            if !settings.asks_for_output() {
                (settings.screenshot, self.announce) = (Some(temporary_png()?), true);
            }
        }
        self.limit = settings.frame_limit(headless);
        self.script =
            Script::parse(&settings.keys).map_err(|error| format!("FIXEDGL_KEYS: {error}"))?;
        self.recording = settings.record.clone().map(Recording::new);
        if settings.screenshot.is_some() || settings.record.is_some() {
            save_at_exit();
        }
        Ok(())
    }

    /// Gives a main loop that is entered again its own frames.
    pub fn rewind(&mut self) {
        (self.frames, self.empty_passes) = (0, None);
    }

    pub fn frames(&self) -> u64 {
        self.frames
    }

    pub fn last_frame_time(&self) -> Duration {
        self.last_frame_time
    }

    pub fn note_empty_pass(&mut self) {
        self.empty_passes.get_or_insert_with(|| (0, Instant::now())).0 += 1;
    }

    pub fn has_enough_frames(&self) -> bool {
        self.has_frames_asked_for() && self.script.next_due().is_none() && !self.owes_frame
    }

    /// A callback that never returns takes no input, so its run does not wait for the script.
    pub fn has_frames_asked_for(&self) -> bool {
        self.limit.is_some_and(|limit| self.frames >= limit)
    }

    /// A run with a limit also ends when no more frames will come.
    pub fn is_over(&self, anything_due: bool, now: Duration) -> bool {
        let has_stalled = self.empty_passes.is_some_and(|(passes, since)| {
            let simulated = now.saturating_sub(self.last_frame_time);
            passes >= 100 && (simulated.as_secs() >= 60 || since.elapsed().as_secs() >= 5)
        });
        let is_spent = !anything_due || (has_stalled && self.script.next_due().is_none());
        self.has_enough_frames() || (self.limit.is_some() && is_spent)
    }
}

impl Glut {
    pub fn count_frame(&mut self) {
        let now = self.clock.now();
        if self.companion.end_step() {
            self.clock.set_stopped(true);
        }
        let picture = self.run.recording.as_ref().and_then(|_| self.picture(self.first_window()?));
        let run = &mut self.run;
        (run.frames, run.last_frame_time) = (run.frames + 1, now);
        (run.owes_frame, run.saved, run.empty_passes) = (false, false, None);
        if let (Some(recording), Some(picture)) = (&mut run.recording, picture) {
            recording.add(picture, now).unwrap_or_else(|error| fail(error));
        }
        // If the program calls `exit`, a DLL hears of it only when its windows are gone.
        if cfg!(windows) {
            self.save_screenshots();
        }
    }

    /// Saves the first top-level window under the name given, and any others with their ids added.
    pub fn save_screenshots(&mut self) {
        self.try_saving_screenshots().unwrap_or_else(|error| fail(error));
    }

    fn try_saving_screenshots(&mut self) -> Result<(), String> {
        self.tell_run_ended();
        let Some(path) = self.run.settings.screenshot.clone() else { return Ok(()) };
        if std::mem::replace(&mut self.run.saved, true) && !self.pace.drawn {
            return Ok(());
        }
        let mut tops: Vec<_> = self.tops().into_iter().filter(|id| *id > 0).collect();
        // Game mode's window covers the others, and a hidden one is not what the user would see.
        tops.sort_by_key(|id| {
            let placement = &self.windows[id].placement;
            (placement.hidden, !placement.full_screen)
        });
        for (index, id) in tops.into_iter().enumerate() {
            let path = if index == 0 { path.clone() } else { numbered(&path, id) };
            if let Some(picture) = self.picture(id) {
                picture.save(&path).map_err(|error| error.to_string())?;
            }
            if self.run.announce {
                say(format!("the first frame is in {}", path.display()));
            }
        }
        Ok(())
    }

    /// Saves what the run was to leave behind.
    pub fn finish_run(&mut self) {
        self.try_finishing_run().unwrap_or_else(|error| fail(error));
    }

    fn try_finishing_run(&mut self) -> Result<(), String> {
        self.try_saving_screenshots()?;
        let Some(mut recording) = self.run.recording.take() else { return Ok(()) };
        if let Some(picture) =
            self.first_window().filter(|_| self.pace.drawn).and_then(|id| self.picture(id))
        {
            recording.add(picture, self.clock.now())?;
        }
        recording.finish()
    }
}

/// Plays the script's next step, if its time has come. The first waits for the first frame.
pub(super) fn play_script() {
    let next = with(|glut| {
        let top = glut.tops().into_iter().rfind(|id| glut.windows[id].placement.full_screen);
        let top = top.or(glut.first_window()).filter(|_| glut.run.frames > 0)?;
        let (now, period) = (glut.clock.now(), glut.screen().period);
        let step = glut.run.script.take_due(now, period)?;
        glut.run.owes_frame = true;
        Some((top, step))
    });
    match next {
        Some((top, Step::Events(events))) => {
            events.into_iter().for_each(|event| input::dispatch(top, event));
        }
        Some((top, Step::Resize([width, height]))) => {
            super::callbacks::visit(top, || placement::reshape_window(width, height));
        }
        Some((_, Step::Wait(_))) | None => {}
    }
}

/// `out.png` for window 2 is `out-2.png`.
fn numbered(path: &Path, id: i32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{id}."));
    name.push(path.extension().unwrap_or("png".as_ref()));
    path.with_file_name(name)
}

/// A new, empty file that no one else has named.
fn temporary_png() -> Result<PathBuf, String> {
    let folder = std::env::temp_dir();
    let names = (0..100).map(|attempt| format!("fixedgl-{}-{attempt}.png", std::process::id()));
    let mut paths = names.map(|name| folder.join(name));
    paths
        .find(|path| std::fs::File::create_new(path).is_ok())
        .ok_or_else(|| format!("no file can be made in {}", folder.display()))
}

/// A program that calls `exit` before its last frame still leaves its pictures.
fn save_at_exit() {
    extern "C" fn save() {
        if let Some(Err(error)) = unless_busy(Glut::try_finishing_run) {
            say(error);
        }
    }
    unsafe extern "C" {
        fn atexit(handler: extern "C" fn()) -> std::ffi::c_int;
    }
    // SAFETY: the handler is a plain function. It runs before those of the driver, which came first.
    unsafe { atexit(save) };
}
