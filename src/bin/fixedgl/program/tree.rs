//! Parses the program that a recipe names, as the compiler would see it, with no compiler.

use super::remedy::Remedy;
use super::sources::{self, Language};
use super::stage::Stage;
use super::{BuildError, Recipe, diagnosis, headers, paths};
use crate::source::{self, Input, Setting};
use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

/// Each costs a pass over the text.
const MOST_HOISTS: usize = 32;

/// Takes what [`super::Program::build`] takes. Text that does not parse is no error, but an
/// `Unsupported` node; only a source beyond the front end's limits is rejected.
pub fn parse(recipe: &Recipe) -> Result<source::Program, BuildError> {
    refuse_huge(&recipe.sources)?;
    let sources = sources::find(&recipe.sources)?;
    let stage = Stage::read(&sources, &recipe.options.include_folders)?;
    if !stage.mentions(|word| matches!(word, "main" | "_tmain")) {
        return Err(diagnosis::rejected(super::NO_MAIN.into()));
    }
    let has_header = |name: &str| {
        let system = ["/usr/include", "/usr/local/include"].map(Path::new);
        let folders = stage.include_folders().iter().map(PathBuf::as_path);
        headers::text(name).is_some()
            || headers::standard(name).is_some()
            || folders.chain(system).any(|folder| folder.join(name).is_file())
    };
    let microsoft = headers::names_in(headers::MICROSOFT);
    let setting = Setting {
        defines: &recipe.options.defines,
        first_header: stage
            .mentions(|word| microsoft.contains(&word))
            .then_some(headers::MICROSOFT),
        our_header: headers::text,
        has_header: &has_header,
    };
    let inputs = stage.inputs(&[]);
    let units: Vec<_> =
        stage.compiled().map(|(index, language)| (index, language == Language::Cpp)).collect();
    let parse =
        |inputs: &[Input]| source::parse(inputs, &units, &setting).map_err(diagnosis::rejected);
    let source::Units { mut units, outliving } = parse(&inputs)?;
    if !outliving.is_empty() {
        let remedies: Vec<_> = outliving.into_iter().take(MOST_HOISTS).map(Remedy::Hoist).collect();
        units = parse(&stage.inputs(&remedies))?.units;
    }
    let files = inputs.into_iter().map(|input| source::File { path: input.path, text: input.text });
    Ok(source::Program {
        files: files.collect(),
        units,
        home: stage.home().to_owned(),
        data_files: data_files(&stage),
    })
}

/// Spares the staging of a file that is too large by itself.
fn refuse_huge(paths: &[PathBuf]) -> Result<(), BuildError> {
    let is_large = |path: &&PathBuf| {
        path.metadata().is_ok_and(|file| file.len() > source::LARGEST_SOURCE as u64)
    };
    if let Some(path) = paths.first().filter(is_large).filter(|path| sources::is_source(path)) {
        let input = Input { path: path.clone(), text: sources::read(path)?, mended: String::new() };
        source::check_size(&[input]).map_err(diagnosis::rejected)?;
    }
    Ok(())
}

/// A string that names a folder, such as `"textures/"`, stands for the files in it.
fn data_files(stage: &Stage) -> Vec<PathBuf> {
    let mut files = BTreeSet::new();
    for written in stage.data_paths().collect::<BTreeSet<_>>() {
        let Some(path) = paths::respell(stage.home(), &written) else { continue };
        let parts = Path::new(&path).components().filter(|part| *part != Component::CurDir);
        let path: PathBuf = parts.collect();
        if path.components().all(|part| matches!(part, Component::Normal(_))) {
            let entries = stage.home().join(&path).read_dir().into_iter().flatten().flatten();
            files.extend(entries.map(|entry| path.join(entry.file_name())));
            files.insert(path);
        }
    }
    let is_data = |path: &PathBuf| stage.home().join(path).is_file() && !sources::is_code(path);
    files.into_iter().filter(is_data).collect()
}
