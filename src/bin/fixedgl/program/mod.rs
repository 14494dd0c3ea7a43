//! Builds C and C++ coursework, as it was written for other systems, into a program that runs here.
//!
//! The user's files are only read. Mended copies go to a temporary folder, with `#line` marks that
//! keep the compiler's messages and the debug information on the originals.

mod compiler;
mod diagnosis;
mod headers;
mod paths;
mod remedy;
mod sources;
mod stage;
mod tree;

use crate::{host, interruption};
use compiler::{Compiler, Dialect, Failure};
use sources::Language;
use stage::Stage;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io, mem};
use tempfile::TempDir;

pub use crate::source::encoding::decode;
pub use sources::{holds_main, is_code, is_source};
pub use tree::parse;

/// In each dialect.
const MOST_ATTEMPTS: usize = 4;
const NO_MAIN: &str = "these sources have no main(): name all the program's files, or its folder";

/// The options that go on to the compiler.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Compiler options")]
pub struct CompilerOptions {
    /// Look for headers in this folder too
    #[arg(short = 'I', value_name = "FOLDER")]
    pub include_folders: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,
    /// Link with a library (GL, GLU, GLUT and GLEW are built in)
    #[arg(short = 'l', value_name = "LIBRARY")]
    pub libraries: Vec<String>,
    /// Look for libraries in this folder too
    #[arg(short = 'L', value_name = "FOLDER")]
    pub library_folders: Vec<PathBuf>,
}

/// What to build.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// Files, and folders of files.
    pub sources: Vec<PathBuf>,
    pub options: CompilerOptions,
    /// For each run of the compiler.
    pub time_limit: Option<Duration>,
}

#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// The fault lies in the program's text.
    #[error("{compiler_output}{cause}")]
    Rejected {
        /// Whole lines, or nothing where `cause` says it all.
        compiler_output: String,
        cause: String,
    },
    /// The paths do not name one program.
    #[error("{0}")]
    Sources(String),
    /// This machine lacks a compiler.
    #[error("{0}")]
    NoCompiler(String),
    #[error("cannot build in {folder}: {0}", folder = env::temp_dir().display())]
    Io(#[from] io::Error),
}

/// A compiled program. Its files go when it is dropped.
pub struct Program {
    host: PathBuf,
    shared_object: PathBuf,
    name: PathBuf,
    home: PathBuf,
    evaluates_from_the_right: bool,
    _folder: TempDir,
}

impl Program {
    pub fn build(recipe: &Recipe) -> Result<Self, BuildError> {
        let sources = sources::find(&recipe.sources)?;
        let stage = Stage::read(&sources, &recipe.options.include_folders)?;
        interruption::defer();
        let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
        let build_folder = std::path::absolute(folder.path())?;
        headers::write(&build_folder)?;

        let host = env::current_exe()?;
        let attempt = |units| {
            let compiler = Compiler::find(&build_folder, recipe, &stage, units)?;
            let objects = compile(&compiler, &stage, &build_folder)?;
            if !stage.mentions(|word| matches!(word, "main" | "_tmain")) {
                return Err(diagnosis::rejected(NO_MAIN.into()));
            }
            let linked = compiler.link(&objects, &host)?.map_err(diagnosis::of_linker)?;
            Ok((linked, compiler.evaluates_from_the_right()))
        };
        let (shared_object, evaluates_from_the_right) =
            attempt(stage.units()).or_else(|error| {
                // Some build everything with g++, and so write C++ in files named .c.
                let units = stage.units();
                let as_cpp: Vec<_> =
                    units.iter().map(|(name, _)| (name.clone(), Language::Cpp)).collect();
                let has_cpp = units.iter().any(|(_, language)| *language == Language::Cpp)
                    || stage.mentions(|word| matches!(word, "bool" | "class" | "new" | "std"));
                if has_cpp && as_cpp != units { attempt(as_cpp).or(Err(error)) } else { Err(error) }
            })?;
        Ok(Self {
            shared_object,
            host,
            name: sources.main().with_extension("").file_name().unwrap_or_default().into(),
            home: stage.home().to_owned(),
            evaluates_from_the_right,
            _folder: folder,
        })
    }

    /// The folder in which the program starts, where its data files are.
    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn shared_object(&self) -> &Path {
        &self.shared_object
    }

    /// Whether its compiler evaluates the arguments of a call from the last to the first.
    pub fn evaluates_from_the_right(&self) -> bool {
        self.evaluates_from_the_right
    }

    /// Its `argv[0]`.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The command that runs the program. Further arguments become the program's own.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.host);
        command.arg(host::FLAG).arg(&self.shared_object).arg(&self.name).current_dir(&self.home);
        command
    }
}

/// Compiles as today's compilers would, and failing that as the author's did.
fn compile(compiler: &Compiler, stage: &Stage, folder: &Path) -> Result<Vec<PathBuf>, BuildError> {
    let mut remedies = Vec::new();
    let mut mildest: Option<Failure> = None;
    for dialect in [Dialect::Current, Dialect::Lenient] {
        let mut copies = stage.copies(&remedies);
        for _ in 0..MOST_ATTEMPTS {
            copies.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?;
            let failure = match compiler.compile(dialect)? {
                Ok(objects) => return Ok(objects),
                Err(failure) => failure,
            };
            if let Some(error) = diagnosis::beyond_mending(&failure) {
                return Err(error);
            }
            for remedy in diagnosis::remedies(&failure) {
                if !remedies.contains(&remedy) {
                    remedies.push(remedy);
                }
            }
            let count = |failure: &Failure| failure.errors().count();
            if mildest.as_ref().is_none_or(|other| count(&failure) < count(other)) {
                mildest = Some(failure);
            }
            if mem::replace(&mut copies, stage.copies(&remedies)) == copies {
                break;
            }
        }
    }
    Err(diagnosis::of_compiler(mildest.unwrap_or_default()))
}
