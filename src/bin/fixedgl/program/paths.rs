//! Finds files as Windows does: in any letter case, and with either slash.

use std::path::{Path, PathBuf};

/// The true spelling of `written`, a path from `folder`, if it leads to something.
pub fn respell(folder: &Path, written: &str) -> Option<String> {
    let written = written.replace('\\', "/");
    if folder.join(&written).exists() {
        return Some(written);
    }
    // A full path on the author's drive: the longest end of it that is here.
    if let Some((_, rest)) = written.split_once(":/").filter(|(drive, _)| drive.len() == 1) {
        let starts = [0].into_iter().chain(rest.match_indices('/').map(|(at, _)| at + 1));
        let ends =
            starts.map(|at| &rest[at..]).filter(|end| !end.is_empty() && !end.starts_with('/'));
        return ends.filter(|end| !end.contains(':')).find_map(|end| respell(folder, end));
    }
    let mut reached = PathBuf::from(if written.starts_with('/') { Path::new("/") } else { folder });
    let mut parts = Vec::new();
    for part in written.split('/') {
        let part =
            if reached.join(part).exists() { part.to_owned() } else { entry(&reached, part)? };
        reached.push(&part);
        parts.push(part);
    }
    Some(parts.join("/"))
}

fn entry(folder: &Path, name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let names =
        folder.read_dir().ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    names.filter(|other| other.to_lowercase() == name).min()
}

/// The folder that holds `file`, which is `.` for a bare name.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
