//! The pictures that a run leaves behind: screenshots and the recording.

use std::path::{Path, PathBuf};

use super::recording::Recording;
use super::state::Host;
use super::tool;
use super::windows::WindowId;
use crate::image::Image;
use crate::messages::say;

#[derive(Default)]
pub(super) struct Capture {
    pub recording: Option<Recording>,
    /// The files are final: what is drawn from now on is not saved.
    pub is_closed: bool,
    /// The screenshots are of the latest frame.
    is_saved: bool,
    /// Nobody asked for the screenshot, so its path is to be told.
    is_announced: bool,
}

/// Pictures of the top-level windows, each with its file.
#[derive(Default)]
pub(super) struct Screenshots {
    files: Vec<(PathBuf, Image)>,
    is_announced: bool,
}

impl Screenshots {
    pub fn save(&self) -> Result<(), String> {
        for (path, picture) in &self.files {
            picture.save(path).map_err(|error| error.to_string())?;
            if self.is_announced {
                say(format!("the first frame is in {}", path.display()));
            }
        }
        Ok(())
    }
}

impl Host {
    /// Gives a run that nobody can see, and that would leave nothing behind, a screenshot.
    pub(super) fn capture_first_frame(&mut self) -> Result<(), String> {
        (self.settings.screenshot, self.capture.is_announced) = (Some(temporary_png()?), true);
        Ok(())
    }

    pub(super) fn start_recording(&mut self) {
        self.capture.recording = self.settings.record.clone().map(Recording::new);
    }

    /// A frame has ended.
    pub(super) fn capture_frame(&mut self) -> Result<(), String> {
        self.capture.is_saved = false;
        self.record_picture()?;
        // If the program calls `exit`, a DLL hears of it only when its windows are gone.
        if cfg!(windows) { self.save_screenshots() } else { Ok(()) }
    }

    /// What a recording would get now.
    pub(super) fn picture_to_record(&self) -> Option<Image> {
        self.capture.recording.as_ref().and_then(|_| self.picture(self.first_window()?))
    }

    pub(super) fn record_picture(&mut self) -> Result<(), String> {
        match (self.picture_to_record(), &mut self.capture.recording) {
            (Some(picture), Some(recording)) => recording.add(picture, self.clock.now()),
            _ => Ok(()),
        }
    }

    /// The first top-level window under the name given, and any others with their ids added.
    pub(super) fn screenshots(&self) -> Screenshots {
        let Some(path) = &self.settings.screenshot else { return Screenshots::default() };
        let mut tops: Vec<_> = self.tops().into_iter().filter(|id| *id != tool::WINDOW).collect();
        // A full-screen window covers the others, and a hidden one is not what the user would see.
        tops.sort_by_key(|id| {
            let placement = &self.windows[id].placement;
            (placement.hidden, !placement.full_screen)
        });
        let file = |(index, id)| {
            Some((if index == 0 { path.clone() } else { numbered(path, id) }, self.picture(id)?))
        };
        let files = tops.into_iter().enumerate().filter_map(file).collect();
        Screenshots { files, is_announced: self.capture.is_announced }
    }

    pub(super) fn save_screenshots(&mut self) -> Result<(), String> {
        self.tell_tool_of_end();
        self.journal_frame(true);
        if !self.capture.is_closed && (!self.capture.is_saved || self.has_drawn()) {
            self.screenshots().save()?;
            (self.capture.is_saved, self.capture.is_announced) = (true, false);
        }
        Ok(())
    }

    /// Saves what the run was to leave behind.
    pub(super) fn finish_capture(&mut self) -> Result<(), String> {
        self.end_overtime();
        self.save_screenshots()?;
        if self.has_drawn() {
            self.record_picture()?;
        }
        self.capture.recording.take().map_or(Ok(()), Recording::finish)
    }
}

/// `out.png` for window 2 is `out-2.png`.
fn numbered(path: &Path, id: WindowId) -> PathBuf {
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
