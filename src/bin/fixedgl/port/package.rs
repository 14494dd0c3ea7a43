//! Writes the package: all of it or none, and over no file that is there.

use crate::cargo::Manifest;
use crate::process::{self, Ending};
use crate::{interruption, source};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

/// With the usual limits, a GL call of nine arguments would take eleven lines.
const RUSTFMT_TOML: &str = "use_small_heuristics = \"Max\"\n";
/// rustfmt's time doubles with each level of some nestings, so it gets only what the length explains.
const TIME_TO_FORMAT: Duration = Duration::from_secs(5);
const BYTES_FORMATTED_A_SECOND: u64 = 10_000;
/// rustfmt sometimes changes what it has just written.
const MOST_FORMATTINGS: usize = 3;
/// Cargo would act on a data file of one of these names.
const CARGOS_OWN: [&str; 6] =
    [".cargo", "build.rs", "rust-toolchain", "rust-toolchain.toml", "src/bin", "src/lib.rs"];

pub fn refuse_occupied(folder: &Path) -> Result<(), String> {
    let refuse =
        |why: &dyn std::fmt::Display| Err(format!("cannot write to {}: {why}", folder.display()));
    // Without a slash at its end, which would have a link followed.
    match PathBuf::from_iter(folder.components()).symlink_metadata() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(error) => refuse(&error),
        Ok(found) if found.is_symlink() => {
            refuse(&"it is a symbolic link; name a new or empty folder")
        }
        Ok(found) if !found.is_dir() => refuse(&"it is a file; name a new or empty folder"),
        Ok(_) => match folder.read_dir().map(|mut entries| entries.next()) {
            Ok(None) => Ok(()),
            Ok(Some(_)) => refuse(&"it is not empty; name a new or empty folder"),
            Err(error) => refuse(&error),
        },
    }
}

/// Gives notes for the user.
pub fn write(
    folder: &Path,
    manifest: &Manifest,
    rust: &str,
    tree: &source::Program,
) -> Result<Vec<String>, String> {
    let mut notes = Vec::new();
    let rust = formatted(rust).unwrap_or_else(|error| {
        notes.push(format!("main.rs is not formatted: {error}"));
        rust.into()
    });
    let mut files = manifest.files();
    files.extend([
        ("src/main.rs", rust),
        ("rustfmt.toml", RUSTFMT_TOML.into()),
        (".gitignore", "/target\n".into()),
    ]);

    // Some time has passed.
    refuse_occupied(folder)?;
    let mut draft = Draft::default();
    for (name, text) in &files {
        draft.add(&folder.join(name), text.as_bytes())?;
    }
    for name in &tree.data_files {
        let parts = name.components().filter(|part| *part != Component::CurDir);
        let name = PathBuf::from_iter(parts);
        let (source, copy) = (tree.home.join(&name), folder.join(&name));
        let is_inside = name.components().all(|part| matches!(part, Component::Normal(_)));
        let is_free = !copy.exists() && !CARGOS_OWN.iter().any(|own| name.starts_with(own));
        match source.is_file().then(|| File::open(&source)) {
            Some(Ok(file)) if is_inside && is_free => draft.add(&copy, file)?,
            Some(Ok(_))
                if draft.0.contains(&copy)
                    && files.iter().all(|(own, _)| name != Path::new(own)) => {}
            Some(Err(error)) => notes.push(format!("{} is not copied: {error}", source.display())),
            _ => notes
                .push(format!("{} is not copied: it has no place in a package", source.display())),
        }
    }
    if interruption::signal().is_some() {
        return Err("interrupted".into());
    }
    draft.0.clear();
    Ok(notes)
}

/// The files and folders that have been made. They are removed when it is dropped.
#[derive(Default)]
struct Draft(Vec<PathBuf>);

impl Draft {
    fn add(&mut self, path: &Path, mut content: impl Read) -> Result<(), String> {
        let mut write = || {
            let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
            let missing: Vec<_> = path.ancestors().skip(1).take_while(is_missing).collect();
            for folder in missing.into_iter().rev() {
                fs::create_dir(folder)?;
                self.0.push(folder.into());
            }
            let mut file = File::create_new(path)?;
            self.0.push(path.into());
            io::copy(&mut content, &mut file).map(drop)
        };
        write().map_err(|error| format!("cannot write {}: {error}", path.display()))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        for path in self.0.iter().rev() {
            // What cannot be removed is beyond help, and the first error has been told.
            _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
}

fn formatted(rust: &str) -> io::Result<String> {
    let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
    let file = folder.path().join("main.rs");
    fs::write(folder.path().join("rustfmt.toml"), RUSTFMT_TOML)?;
    fs::write(&file, rust)?;
    let mut text = rust.to_owned();
    let more = Duration::from_secs((rust.len() as u64 / BYTES_FORMATTED_A_SECOND).min(55));
    for _ in 0..MOST_FORMATTINGS {
        let mut command =
            Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
        command.args(["--edition", "2024", "main.rs"]).current_dir(folder.path());
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        match process::run_limited(&mut command, TIME_TO_FORMAT + more) {
            Ok(Ending::Exited(0)) => {}
            Ok(ending) => {
                return Err(io::Error::other(format!("rustfmt {ending}; `cargo fmt` says why")));
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Err(io::Error::other(
                    "rustfmt was not found; `rustup component add rustfmt` installs it",
                ));
            }
            Err(error) => return Err(error),
        }
        if std::mem::replace(&mut text, fs::read_to_string(&file)?) == text {
            break;
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_that_fails_takes_back_only_its_own() {
        let folder = tempfile::tempdir().unwrap();
        let mine = folder.path().join("mine.txt");
        fs::write(&mine, "mine").unwrap();
        let mut draft = Draft::default();
        draft.add(&folder.path().join("new/src/main.rs"), &b"fn"[..]).unwrap();
        assert!(draft.add(&mine, &b"lost"[..]).unwrap_err().contains("mine.txt"));
        drop(draft);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
        assert_eq!(fs::read_to_string(mine).unwrap(), "mine");
    }
}
