//! The environment variables that direct a run. One that is empty counts as not set.

use std::path::PathBuf;

pub struct Settings {
    /// `FIXEDGL_HEADLESS`
    pub headless: bool,
    /// `FIXEDGL_VSYNC`
    pub paced: bool,
    /// `FIXEDGL_FRAMES`
    frames: Result<Option<u64>, String>,
    /// `FIXEDGL_SCREENSHOT`
    pub screenshot: Option<PathBuf>,
    /// `FIXEDGL_RECORD`
    pub record: Option<PathBuf>,
    /// `FIXEDGL_KEYS`
    pub keys: String,
}

impl Default for Settings {
    fn default() -> Self {
        let frames = text("FIXEDGL_FRAMES").map(|text| {
            let frames = text.trim().parse().ok().filter(|frames| *frames > 0);
            frames.ok_or_else(|| {
                format!("FIXEDGL_FRAMES takes a whole number from 1 up, not `{text}`")
            })
        });
        Self {
            headless: Self::asks_for_headless(),
            paced: switch("FIXEDGL_VSYNC").unwrap_or(true),
            frames: frames.transpose(),
            screenshot: path("FIXEDGL_SCREENSHOT"),
            record: path("FIXEDGL_RECORD"),
            keys: text("FIXEDGL_KEYS").unwrap_or_default(),
        }
    }
}

impl Settings {
    pub fn asks_for_headless() -> bool {
        switch("FIXEDGL_HEADLESS").unwrap_or(false)
    }

    /// Finds a mistake before the program has run for nothing.
    pub fn check(&self) -> Result<(), String> {
        self.frames.clone()?;
        for path in [&self.screenshot, &self.record].into_iter().flatten() {
            if let Some(folder) = path.parent().filter(|folder| !folder.is_dir()) {
                let (path, folder) = (path.display(), folder.display());
                return Err(format!("cannot write {path}: there is no folder {folder}"));
            }
        }
        Ok(())
    }

    pub fn asks_for_output(&self) -> bool {
        self.frames != Ok(None) || self.screenshot.is_some() || self.record.is_some()
    }

    /// With a display, a run goes on until the user ends it, unless it is told otherwise.
    pub fn frame_limit(&self, headless: bool) -> Option<u64> {
        let usual = match (&self.record, &self.screenshot) {
            (Some(_), _) => 120,
            (None, Some(_)) => 1,
            (None, None) => 300,
        };
        self.frames.clone().ok().flatten().or(headless.then_some(usual))
    }
}

fn text(name: &str) -> Option<String> {
    let value = std::env::var_os(name).filter(|value| !value.is_empty())?;
    Some(value.to_string_lossy().into_owned())
}

fn switch(name: &str) -> Option<bool> {
    text(name).map(|value| !["0", "off", "no", "false"].contains(&value.to_lowercase().as_str()))
}

/// Made absolute at once, since the program may change its folder.
fn path(name: &str) -> Option<PathBuf> {
    std::path::absolute(std::env::var_os(name)?).ok()
}
