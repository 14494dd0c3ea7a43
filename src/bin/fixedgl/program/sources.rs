//! Decides which files make up a program.

use super::BuildError;
use crate::source::{encoding, spelling, tokens};
use std::fs;
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 64 << 20;
const DEEPEST_FOLDER: usize = 6;
/// Where build tools leave sources of their own.
const GENERATED_FOLDERS: [&str; 6] = ["build", "cmakefiles", "debug", "packages", "release", "x64"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Cpp,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "c" => Some(Self::C),
            other => ["c", "cpp", "cc", "cxx", "c++", "cp"]
                .contains(&other.to_lowercase().as_str())
                .then_some(Self::Cpp),
        }
    }
}

/// Whether `path` has the name of a source or a header.
pub fn is_code(path: &Path) -> bool {
    let is = |suffix| path.extension().is_some_and(|actual| actual.eq_ignore_ascii_case(suffix));
    Language::of(path).is_some() || ["h", "hpp", "hh", "rs"].into_iter().any(is)
}

pub fn is_source(path: &Path) -> bool {
    Language::of(path).is_some()
}

/// Whether a source, or one in a folder, defines `main`.
pub fn holds_main(path: &Path) -> bool {
    let mut files = Vec::new();
    match path.is_dir() {
        true => {
            collect(path, 0, false, &mut files, &mut Vec::new()).is_ok()
                && files.iter().any(|file| file.0)
        }
        false => has_main(path).unwrap_or(false),
    }
}

pub struct Sources {
    /// The one with `main` comes first.
    pub files: Vec<PathBuf>,
    /// The folders that the user named, and those below them.
    pub folders: Vec<PathBuf>,
}

impl Sources {
    pub fn main(&self) -> &Path {
        &self.files[0]
    }
}

pub fn find(paths: &[PathBuf]) -> Result<Sources, BuildError> {
    let refuse = |path: &Path, why| BuildError::Sources(format!("{}: {why}", path.display()));
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    for path in paths {
        if path.metadata().map_err(|error| refuse(path, error.to_string()))?.is_dir() {
            collect(path, 0, false, &mut files, &mut folders)?;
        } else if Language::of(path).is_some() {
            files.push((has_main(path)?, path.clone()));
        } else if !is_code(path) || path.extension().is_some_and(|suffix| suffix == "rs") {
            let why =
                "not a C or C++ source (.c, .cpp, .cc, .cxx); a program's arguments follow --";
            return Err(refuse(path, why.into()));
        }
    }

    let mains: Vec<_> = files.iter().filter(|(has_main, _)| *has_main).collect();
    if mains.len() > 1 && !folders.is_empty() {
        let names: String =
            mains.iter().map(|(_, path)| format!("\n  {}", path.display())).collect();
        let why = "these are separate programs, each with a main(); name the files of one";
        return Err(BuildError::Sources(format!("{why}:{names}")));
    }
    if files.is_empty() {
        let path = paths.first().map_or(Path::new("."), PathBuf::as_path);
        return Err(refuse(path, "no C or C++ source (.c, .cpp, .cc, .cxx) is there".into()));
    }
    files.sort_by_key(|(has_main, _)| !has_main);
    Ok(Sources { files: files.into_iter().map(|(_, path)| path).collect(), folders })
}

/// Adds the sources in and below `folder`. Below a program's own folder, one that has a `main` too
/// holds another program, and is left out.
fn collect(
    folder: &Path,
    depth: usize,
    below_main: bool,
    files: &mut Vec<(bool, PathBuf)>,
    folders: &mut Vec<PathBuf>,
) -> Result<(), BuildError> {
    let entries = folder.read_dir().map_err(|error| unreadable(folder, &error))?;
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| !name(path).starts_with('.'));
    paths.sort();

    let sources = paths.iter().filter(|path| path.is_file() && Language::of(path).is_some());
    let found = sources.map(|path| Ok((has_main(path)?, path.clone())));
    let found = found.collect::<Result<Vec<_>, BuildError>>()?;
    let main_here = found.iter().any(|(has_main, _)| *has_main);
    if main_here && below_main {
        return Ok(());
    }
    files.extend(found);
    folders.push(folder.to_owned());

    for path in paths.iter().filter(|path| path.is_dir() && !path.is_symlink()) {
        let name = name(path);
        // A copy of GLUT or GLEW is not the program's own code: we stand in for those.
        let is_ours = ["freeglut", "glut-3", "glew"].iter().any(|start| name.starts_with(start));
        if depth < DEEPEST_FOLDER && !is_ours && !GENERATED_FOLDERS.contains(&name.as_str()) {
            collect(path, depth + 1, below_main || main_here, files, folders)?;
        }
    }
    Ok(())
}

fn has_main(path: &Path) -> Result<bool, BuildError> {
    Ok(spelling::defines_main(&tokens::split(&read(path)?)))
}

pub fn read(path: &Path) -> Result<String, BuildError> {
    let metadata = path.metadata().map_err(|error| unreadable(path, &error))?;
    if !metadata.is_file() || metadata.len() > LARGEST_FILE {
        return Err(unreadable(
            path,
            &format!("not a plain file of at most {} MiB", LARGEST_FILE >> 20),
        ));
    }
    let bytes = fs::read(path).map_err(|error| unreadable(path, &error))?;
    Ok(encoding::decode(&bytes))
}

fn unreadable(path: &Path, why: &dyn std::fmt::Display) -> BuildError {
    BuildError::Sources(format!("cannot read {}: {why}", path.display()))
}
