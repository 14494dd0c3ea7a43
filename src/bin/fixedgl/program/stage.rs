//! The mended copies of a program's sources, and of the headers that they include.

use super::remedy::Remedy;
use super::sources::{self, Language, Sources};
use super::{BuildError, headers, paths};
use crate::source::tokens::{self, Kind, Token};
use crate::source::{Input, copy_name, spelling};
use std::path::{self, Path, PathBuf};

struct File {
    /// As the user would write it.
    path: PathBuf,
    identity: PathBuf,
    text: String,
    tokens: Vec<Token>,
    /// One that is included is not compiled by itself too.
    is_included: bool,
}

impl File {
    fn mended(&self, remedies: &[Remedy]) -> String {
        let mut tokens = self.tokens.clone();
        remedies.iter().for_each(|remedy| remedy.apply(&mut tokens));
        tokens.into_iter().map(|token| token.text).collect()
    }
}

pub struct Stage {
    files: Vec<File>,
    source_count: usize,
    /// Where else the user's headers may be.
    include_folders: Vec<PathBuf>,
    home: PathBuf,
}

impl Stage {
    pub fn read(sources: &Sources, include_folders: &[PathBuf]) -> Result<Self, BuildError> {
        let main_folder = paths::folder_of(sources.main());
        // The system's own headers need no mending, and may depend on where they are.
        let is_users = |folder: &PathBuf| {
            let systems = ["/usr/include", "/usr/local/include", "/usr/lib", "/opt"];
            folder.canonicalize().is_ok_and(|path| !systems.iter().any(|top| path.starts_with(top)))
        };
        let mut folders: Vec<_> =
            include_folders.iter().filter(|folder| is_users(folder)).cloned().collect();
        folders.extend(sources.files.iter().map(|file| paths::folder_of(file).to_owned()));
        folders.extend(sources.folders.iter().cloned());
        let usual = ["include", "headers", "../include"].into_iter();
        let usual =
            usual.filter_map(|name| Some(main_folder.join(paths::respell(main_folder, name)?)));
        folders.extend(usual.filter(is_users));
        folders.dedup();

        let home = path::absolute(main_folder)?;
        let mut stage = Self { files: Vec::new(), source_count: 0, include_folders: folders, home };
        for path in &sources.files {
            stage.add(path)?;
        }
        stage.source_count = stage.files.len();
        let mut next = 0;
        while next < stage.files.len() {
            stage.follow_includes(next)?;
            next += 1;
        }
        stage.find_data_files(&sources.folders);
        Ok(stage)
    }

    /// The folder in which the program should start.
    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn include_folders(&self) -> &[PathBuf] {
        &self.include_folders
    }

    /// The names of the copies to compile.
    pub fn units(&self) -> Vec<(String, Language)> {
        self.compiled().map(|(index, language)| (copy_name(index), language)).collect()
    }

    /// The indices of the files to compile.
    pub fn compiled(&self) -> impl Iterator<Item = (usize, Language)> {
        let sources = self.files[..self.source_count].iter().enumerate();
        sources
            .filter(|(index, file)| *index == 0 || !file.is_included)
            .filter_map(|(index, file)| Some((index, Language::of(&file.path)?)))
    }

    /// The files as the front end reads them.
    pub fn inputs(&self, remedies: &[Remedy]) -> Vec<Input> {
        let input = |file: &File| Input {
            path: file.path.clone(),
            text: file.text.clone(),
            mended: file.mended(remedies),
        };
        self.files.iter().map(input).collect()
    }

    /// The files and folders that the program's strings name, from its home.
    pub fn data_paths(&self) -> impl Iterator<Item = String> {
        self.tokens().filter_map(as_path).filter(|path| self.home.join(path).exists())
    }

    /// Whether the program's code has a word for which `test` holds.
    pub fn mentions(&self, test: impl Fn(&str) -> bool) -> bool {
        self.tokens().any(|token| token.kind == Kind::Word && test(&token.text))
    }

    /// The copies' texts, each with its name.
    pub fn copies(&self, remedies: &[Remedy]) -> Vec<(String, String)> {
        let copy = |(index, file): (usize, &File)| {
            let text = file.mended(remedies);
            let origin = tokens::literal(&file.path.to_string_lossy());
            (copy_name(index), format!("#line 1 {origin}\n{text}\n"))
        };
        self.files.iter().enumerate().map(copy).collect()
    }

    fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.files.iter().flat_map(|file| &file.tokens)
    }

    fn add(&mut self, path: &Path) -> Result<usize, BuildError> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(index) = self.files.iter().position(|file| file.identity == identity) {
            return Ok(index);
        }
        let text = sources::read(path)?;
        let mut tokens = tokens::split(&text);
        spelling::mend(&mut tokens);
        let path = path.strip_prefix(".").unwrap_or(path).to_owned();
        self.files.push(File { path, identity, text, tokens, is_included: false });
        Ok(self.files.len() - 1)
    }

    fn follow_includes(&mut self, index: usize) -> Result<(), BuildError> {
        let mut tokens = std::mem::take(&mut self.files[index].tokens);
        let folder = paths::folder_of(&self.files[index].path).to_owned();
        for token in tokens.iter_mut().filter(|token| token.kind == Kind::Header) {
            let name = token.inside().trim().replace('\\', "/").replace("//", "/");
            let is_quoted = token.text.starts_with('"');
            let standard = headers::standard(&name);
            let local = self.locate(&folder, &name).filter(|_| is_quoted || standard.is_none());

            token.text = match (headers::graphics(&name, local.as_deref()), local) {
                (Some(ours), _) => format!("<{ours}>"),
                (None, Some(path)) => {
                    let included = self.add(&path)?;
                    self.files[included].is_included = true;
                    format!("\"{}\"", copy_name(included))
                }
                (None, None) => format!("<{}>", standard.unwrap_or(name)),
            };
        }
        self.files[index].tokens = tokens;
        Ok(())
    }

    fn locate(&self, beside: &Path, name: &str) -> Option<PathBuf> {
        let mut folders = [beside].into_iter().chain(self.include_folders.iter().map(|f| &**f));
        folders.find_map(|folder| {
            Some(folder.join(paths::respell(folder, name)?)).filter(|path| path.is_file())
        })
    }

    /// Starts the program where most of the files that it names are, and spells their names as this
    /// system needs them.
    fn find_data_files(&mut self, named_folders: &[PathBuf]) {
        let mut candidates = vec![self.home.clone()];
        let others = named_folders.iter().map(PathBuf::as_path).chain([Path::new(".")]);
        candidates.extend(others.filter_map(|folder| path::absolute(folder).ok()));
        candidates.push(self.home.join(".."));

        let names: Vec<_> = self.tokens().filter_map(as_path).collect();
        let found_in = |folder: &Path| {
            names.iter().filter(|name| paths::respell(folder, name).is_some()).count()
        };
        // Of equals this takes the first.
        if let Some(best) = candidates.into_iter().rev().max_by_key(|folder| found_in(folder)) {
            self.home = best;
        }

        for token in self.files.iter_mut().flat_map(|file| &mut file.tokens) {
            let Some(written) = as_path(token) else { continue };
            if let Some(path) = paths::respell(&self.home, &written).filter(|path| *path != written)
            {
                token.text = tokens::literal(&path);
            }
        }
    }
}

/// The value of a string that looks like the relative path of a data file or of its folder.
fn as_path(token: &Token) -> Option<String> {
    let inside = (token.kind == Kind::String && token.text.len() < 260).then(|| token.inside())?;
    let has_escapes = inside.replace("\\\\", "").contains('\\');
    let path = inside.replace("\\\\", "\\");
    let is_relative = !path.starts_with(['/', '\\']);
    let is_named = path.contains(char::is_alphabetic) && path.contains(['.', '/', '\\']);
    (!has_escapes && is_relative && is_named && !sources::is_code(Path::new(&path))).then_some(path)
}
