//! The environment variables that direct a run. One that is empty counts as not set.

use std::path::PathBuf;
use std::time::Duration;

use crate::clock_rule::ClockRule;

pub const DEFAULT_BUDGET: Duration = Duration::from_secs(2);
pub const DEFAULT_WAIT: Duration = Duration::from_secs(5);

pub struct Settings {
    /// `FIXEDGL_HEADLESS`
    pub headless: bool,
    /// `FIXEDGL_VSYNC`
    pub paced: bool,
    /// `FIXEDGL_CLOCK`
    pub clock_rule: ClockRule,
    /// `FIXEDGL_FRAMES`
    pub frames: Option<u64>,
    /// `FIXEDGL_BUDGET`: how long a callback may draw on past the last frame.
    pub budget: Duration,
    /// `FIXEDGL_FLUSH_BUDGET`: the same for one that neither clears nor swaps.
    pub flush_budget: Option<Duration>,
    /// `FIXEDGL_WAIT`: how long a run waits, in real time, for a frame.
    pub wait: Duration,
    /// `FIXEDGL_SCREENSHOT`
    pub screenshot: Option<PathBuf>,
    /// `FIXEDGL_RECORD`
    pub record: Option<PathBuf>,
    /// `FIXEDGL_KEYS`
    pub keys: String,
    /// What is wrong with the values. That is told when the first window opens.
    mistakes: Vec<String>,
}

impl Settings {
    pub fn from_environment() -> Self {
        let (frames, clock_rule) = (frames(), ClockRule::from_environment());
        let times = ["FIXEDGL_BUDGET", "FIXEDGL_FLUSH_BUDGET", "FIXEDGL_WAIT"].map(seconds);
        let mistakes = [frames.clone().err(), clock_rule.clone().err()].into_iter();
        let mistakes = mistakes.chain(times.clone().map(Result::err)).flatten().collect();
        let [budget, flush_budget, wait] = times.map(Result::unwrap_or_default);
        Self {
            headless: switch("FIXEDGL_HEADLESS").unwrap_or(false),
            paced: switch("FIXEDGL_VSYNC").unwrap_or(true),
            clock_rule: clock_rule.unwrap_or_default(),
            frames: frames.unwrap_or_default(),
            budget: budget.unwrap_or(DEFAULT_BUDGET),
flush_budget,
            wait: wait.unwrap_or(DEFAULT_WAIT),
            screenshot: path("FIXEDGL_SCREENSHOT"),
            record: path("FIXEDGL_RECORD"),
            keys: text("FIXEDGL_KEYS").unwrap_or_default(),
            mistakes,
        }
    }

    /// Finds a mistake before the program has run for nothing.
    pub fn check(&self) -> Result<(), String> {
        self.mistakes.first().cloned().map_or(Ok(()), Err)?;
        for path in [&self.screenshot, &self.record].into_iter().flatten() {
            if let Some(folder) = path.parent().filter(|folder| !folder.is_dir()) {
                let (path, folder) = (path.display(), folder.display());
                return Err(format!("cannot write {path}: there is no folder {folder}"));
            }
        }
        Ok(())
    }

    pub fn asks_for_pictures(&self) -> bool {
        self.screenshot.is_some() || self.record.is_some()
    }

    pub fn asks_for_output(&self) -> bool {
        self.frames.is_some() || self.asks_for_pictures()
    }

    /// With a display, a run goes on until the user ends it, unless it is told otherwise.
    pub fn frame_limit(&self, headless: bool) -> Option<u64> {
        let usual = match (&self.record, &self.screenshot) {
            (Some(_), _) => 120,
            (None, Some(_)) => 1,
            (None, None) => 300,
        };
        self.frames.or(headless.then_some(usual))
    }
}

fn text(name: &str) -> Option<String> {
    let value = std::env::var_os(name).filter(|value| !value.is_empty())?;
    Some(value.to_string_lossy().into_owned())
}

fn switch(name: &str) -> Option<bool> {
    text(name).map(|value| !["0", "off", "no", "false"].contains(&value.to_lowercase().as_str()))
}

fn frames() -> Result<Option<u64>, String> {
    let parse = |text: String| {
        let frames = text.trim().parse().ok().filter(|frames| *frames > 0);
        frames.ok_or_else(|| format!("FIXEDGL_FRAMES takes a whole number from 1 up, not `{text}`"))
    };
    text("FIXEDGL_FRAMES").map(parse).transpose()
}

fn seconds(name: &str) -> Result<Option<Duration>, String> {
    let parse = |text: String| {
        let seconds = text.trim().parse().ok().filter(|seconds| (0.0..=86_400.0).contains(seconds));
        let mistake = || format!("{name} takes a number of seconds from 0 to 86400, not `{text}`");
        seconds.map(Duration::from_secs_f64).ok_or_else(mistake)
    };
    text(name).map(parse).transpose()
}

/// Made absolute at once, since the program may change its folder.
fn path(name: &str) -> Option<PathBuf> {
    std::path::absolute(std::env::var_os(name)?).ok()
}
