//! A stand-in for the folder in which a program starts.
//!
//! The search presses every key, and one may be "save". So a run gets copies of the files, which also
//! keeps one run's high score from the next. What is too large to copy is linked, as are the
//! neighbours of the folder, for paths such as `../data`. This guards against accidents only.

use std::path::{Path, PathBuf};
use std::{fs, io};
use tempfile::TempDir;

const MOST_COPIED_BYTES: u64 = 16 << 20;
const MOST_COPIED_ENTRIES: usize = 300;
const MOST_ENTRIES_OF_A_FOLDER: usize = 2000;
const LEVELS_ABOVE: usize = 2;

pub struct Home {
    path: PathBuf,
    _folder: TempDir,
}

impl Home {
    pub fn like(original: &Path) -> io::Result<Self> {
        let original = original.canonicalize()?;
        let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
        let mut path = folder.path().to_owned();
        let lineage: Vec<_> = original.ancestors().take(LEVELS_ABOVE + 1).collect();
        for pair in lineage.windows(2).rev() {
            for neighbour in entries(pair[1]).unwrap_or_default().iter().filter(|it| *it != pair[0])
            {
                // Not every system lets a user make links, and few programs need these.
                _ = link(neighbour, &path.join(neighbour.file_name().unwrap_or_default()));
            }
            path.push(pair[0].file_name().unwrap_or_default());
            fs::create_dir(&path)?;
        }
        Copier { bytes: MOST_COPIED_BYTES, entries: MOST_COPIED_ENTRIES }.copy(&original, &path)?;
        Ok(Self { path, _folder: folder })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// Holds what may still be copied.
struct Copier {
    bytes: u64,
    entries: usize,
}

impl Copier {
    fn copy(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let mut sources = entries(from)?;
        sources.sort_by_cached_key(|path| {
            (path.is_dir(), crate::program::is_code(path), path.clone())
        });
        for source in sources {
            let name = source.file_name().unwrap_or_default();
            let (copy, Ok(metadata)) = (to.join(name), source.metadata()) else { continue };
            let is_data = !crate::program::is_code(&source) && name != "target" && name != ".git";
            let has_room = is_data && self.entries > 0;
            self.entries -= usize::from(has_room);
            if has_room
                && metadata.is_file()
                && metadata.len() <= self.bytes
                && fs::copy(&source, &copy).is_ok()
            {
                self.bytes -= metadata.len();
            } else if has_room
                && metadata.is_dir()
                && !source.is_symlink()
                && entries(&source).is_ok()
            {
                fs::create_dir(&copy)?;
                self.copy(&source, &copy)?;
            } else if let Err(error) = link(&source, &copy)
                && is_data
            {
                return Err(error);
            }
        }
        Ok(())
    }
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let found = folder.read_dir()?.flatten().take(MOST_ENTRIES_OF_A_FOLDER + 1);
    let paths: Vec<_> = found.map(|entry| entry.path()).collect();
    match paths.len() <= MOST_ENTRIES_OF_A_FOLDER {
        true => Ok(paths),
        false => Err(io::Error::other("the folder has too many entries")),
    }
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

#[cfg(windows)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    match original.is_dir() {
        true => std::os::windows::fs::symlink_dir(original, link),
        false => std::os::windows::fs::symlink_file(original, link),
    }
}
