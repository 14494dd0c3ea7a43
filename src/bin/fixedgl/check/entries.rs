//! Decides what the paths name: sources, a package, a program, a trace, or a class of these.

use crate::cargo::is_rust;
use crate::program::{self, is_code};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// One submission, or the reference.
pub struct Entry {
    pub name: String,
    pub form: Form,
}

pub enum Form {
    Sources(Vec<PathBuf>),
    /// A package or an `.rs` file.
    Rust(PathBuf),
    Program(PathBuf),
    Trace(PathBuf),
}

impl Entry {
    /// What the user has named on the command line.
    pub fn named(paths: &[PathBuf]) -> Result<Self, String> {
        for path in paths {
            path.metadata().map_err(|error| format!("{}: {error}", path.display()))?;
        }
        let form = match paths {
            [path] if is_rust(path) => Form::Rust(path.clone()),
            _ if paths.iter().any(|path| is_rust(path)) => {
                return Err(
                    "a Rust program is one package or one .rs file; for a class, name its folder"
                        .into(),
                );
            }
            [path] if path.is_dir() || is_code(path) => Form::Sources(paths.to_vec()),
            [path] if is_executable(path) => Form::Program(path.clone()),
            [path] => Form::Trace(path.clone()),
            _ if paths.iter().all(|path| path.is_dir() || is_code(path)) => {
                Form::Sources(paths.to_vec())
            }
            _ => return Err(
                "several paths must be the sources of one program; for a class, name its folder"
                    .into(),
            ),
        };
        Ok(Self { name: paths[0].display().to_string(), form })
    }

    /// What lies at `path` in a class's folder, if that can be a submission.
    fn found(path: &Path) -> Option<Self> {
        let form = if is_rust(path) {
            Form::Rust(path.into())
        } else if path.is_dir() {
            form_of_folder(path)
        } else if program::is_source(path) {
            Form::Sources(vec![path.into()])
        } else {
            form_of_file(path)?
        };
        Some(Self { name: path.file_name()?.to_string_lossy().into_owned(), form })
    }

    pub fn is_trace(&self) -> bool {
        matches!(self.form, Form::Trace(_))
    }

    fn is_a_program(&self) -> bool {
        match &self.form {
            Form::Sources(paths) => program::holds_main(&paths[0]),
            Form::Rust(_) | Form::Program(_) | Form::Trace(_) => true,
        }
    }
}

fn form_of_file(path: &Path) -> Option<Form> {
    if path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("jsonl"))
        || start_of(path).is_some_and(|start| super::trace::starts_like_one(&start))
    {
        Some(Form::Trace(path.into()))
    } else {
        is_executable(path).then(|| Form::Program(path.into()))
    }
}

/// A student's folder holds C or C++ sources, or else one Rust program, trace or executable.
fn form_of_folder(folder: &Path) -> Form {
    if !program::holds_main(folder) {
        let rust: Vec<_> = listing(folder).into_iter().filter(|path| is_rust(path)).collect();
        let main = rust.iter().find(|path| rust.len() == 1 || path.ends_with("main.rs"));
        if let Some(path) = main {
            return Form::Rust(path.clone());
        }
        let mut forms: Vec<_> =
            listing(folder).iter().filter_map(|path| form_of_file(path)).collect();
        if let (Some(form), []) = (forms.pop(), &forms[..]) {
            return form;
        }
    }
    Form::Sources(vec![folder.into()])
}

/// The submissions of a class, if `paths` is its folder.
pub fn class(
    paths: &[PathBuf],
    is_forced: bool,
    reference: &[PathBuf],
) -> Result<Option<Vec<Entry>>, String> {
    let folder = match paths {
        [folder] if folder.is_dir() && (is_forced || !is_rust(folder)) => folder,
        _ if is_forced => return Err("--class takes one folder".into()),
        _ => return Ok(None),
    };
    let reference: Vec<_> = reference.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let (mut entries, mut skipped) = (Vec::new(), Vec::new());
    for path in listing(folder) {
        if !path.canonicalize().is_ok_and(|path| reference.contains(&path)) {
            match Entry::found(&path) {
                Some(entry) => entries.push(entry),
                None => skipped.push(path),
            }
        }
    }
    // One student's sources may have their executable and their trace beside them.
    let programs: Vec<_> = entries.iter().filter(|entry| entry.is_a_program()).collect();
    let sources = programs.iter().filter(|entry| matches!(entry.form, Form::Sources(_))).count();
    let has_rust = programs.iter().any(|entry| matches!(entry.form, Form::Rust(_)));
    let is_one_program = match sources {
        0 => programs.is_empty(),
        _ => sources == 1 && programs.len() <= 2 && !has_rust,
    };
    if is_one_program && !is_forced {
        return Ok(None);
    }
    if entries.is_empty() {
        return Err(format!("{}: no submission is there", folder.display()));
    }
    for path in skipped {
        let note = format!("{} is no source, program or trace, and is left out", path.display());
        eprintln!("fixedgl: {}", super::report::printable(&note));
    }
    Ok(Some(entries))
}

/// What a folder holds, less what is hidden or was added by an archiver.
fn listing(folder: &Path) -> Vec<PathBuf> {
    let is_shown = |entry: &fs::DirEntry| {
        let name = entry.file_name();
        !name.as_encoded_bytes().starts_with(b".") && name != "__MACOSX"
    };
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.filter(is_shown).map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn start_of(path: &Path) -> Option<Vec<u8>> {
    let mut start = Vec::new();
    // Opening a pipe could wait for ever.
    path.is_file().then(|| File::open(path)?.take(256).read_to_end(&mut start))?.ok()?;
    Some(start)
}

/// By its contents, since an archive or a memory stick loses the permission to run it, or gives it
/// to every file.
fn is_executable(path: &Path) -> bool {
    let marks: [&[u8]; 5] = [b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"#!"];
    let is_part = path
        .extension()
        .is_some_and(|suffix| ["o", "so", "dll", "dylib"].iter().any(|part| suffix == *part));
    !is_part && start_of(path).is_some_and(|start| marks.iter().any(|mark| start.starts_with(mark)))
}
