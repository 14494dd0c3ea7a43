//! Writes a package that depends on fixedgl.

use clap::{Args, ValueHint};
use std::ffi::OsStr;
use std::fs;
use std::path::{self, Path, PathBuf};

/// The checkout that this command was built from.
const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// What cargo refuses as a package's or an executable's name, or Windows as a file's.
const RESERVED: &str = "abstract alloc as async await aux become box break build con const continue \
    core crate deps do dyn else enum examples extern false final fixedgl fn for gen if impl in \
    incremental let loop macro match mod move mut nul override priv prn proc_macro pub ref return \
    self static std struct super test trait true try type typeof unsafe unsized use virtual where \
    while yield";

#[derive(Args, Clone, Debug, Default)]
pub struct CrateOption {
    /// Where Rust code finds fixedgl [default: the checkout that this command was built from]
    #[arg(long = "crate", value_name = "PATH_OR_GIT_URL", value_hint = ValueHint::DirPath)]
    place: Option<String>,
}

/// Where a package finds fixedgl.
pub enum Dependency {
    Path(PathBuf),
    Git(String),
}

impl CrateOption {
    pub fn find(&self) -> Result<Dependency, String> {
        let is_checkout = |folder: &Path| {
            let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
            manifest.lines().any(|line| line.trim() == r#"name = "fixedgl""#)
        };
        let folder = match self.place.as_deref() {
            None if is_checkout(CHECKOUT.as_ref()) => CHECKOUT,
            None => {
                return Err(format!(
                    "this command was built from {CHECKOUT}, which is gone: \
                     give --crate the folder or the git URL of fixedgl"
                ));
            }
            Some(url) if url.contains("://") => return Ok(Dependency::Git(url.into())),
            Some(folder) if is_checkout(folder.as_ref()) => folder,
            Some(other) => {
                return Err(format!(
                    "--crate {other}: that is neither a folder with fixedgl's Cargo.toml \
                     nor a git URL such as https://... or ssh://..."
                ));
            }
        };
        let folder = path::absolute(folder).map_err(|error| format!("{folder}: {error}"))?;
        match folder.to_str() {
            Some(_) => Ok(Dependency::Path(folder)),
            None => Err(format!("cargo cannot name {}: it is not Unicode", folder.display())),
        }
    }
}

pub struct Manifest<'a> {
    /// From [`package_name`].
    pub name: &'a str,
    pub fixedgl: &'a Dependency,
    pub features: &'a [&'a str],
    /// In place of `src/main.rs`.
    pub main: Option<&'a str>,
}

impl Manifest<'_> {
    /// `Cargo.toml`, and a `Cargo.lock` with the versions that fixedgl was tested with.
    pub fn files(&self) -> Vec<(&'static str, String)> {
        let mut files = vec![("Cargo.toml", self.text())];
        if let Dependency::Path(checkout) = self.fixedgl
            && let Ok(versions) = fs::read_to_string(checkout.join("Cargo.lock"))
        {
            files.push(("Cargo.lock", versions));
        }
        files
    }

    fn text(&self) -> String {
        let name = quoted(self.name);
        let mut fixedgl = match self.fixedgl {
            Dependency::Path(folder) => format!("path = {}", quoted(&folder.to_string_lossy())),
            Dependency::Git(url) => format!("git = {}", quoted(url)),
        };
        if !self.features.is_empty() {
            let features: Vec<_> = self.features.iter().copied().map(quoted).collect();
            fixedgl += &format!(", features = [{}]", features.join(", "));
        }
        let bin =
            self.main.map(|main| format!("[[bin]]\nname = {name}\npath = {}\n\n", quoted(main)));
        format!(
            "[package]\nname = {name}\nversion = \"0.1.0\"\nedition = \"2024\"\n\n{}\
             [dependencies]\nfixedgl = {{ {fixedgl} }}\n\n\
             # Keeps the package out of any workspace in a folder above it.\n[workspace]\n",
            bin.unwrap_or_default()
        )
    }
}

/// A basic string of TOML.
fn quoted(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.into(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

/// A name that cargo takes without a warning, as close to a file's as can be.
pub fn package_name(file_stem: &OsStr) -> String {
    const LONGEST: usize = 60;
    let text = file_stem.to_string_lossy().to_ascii_lowercase();
    let words = text.split(|character: char| !character.is_ascii_alphanumeric());
    let mut name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("_");
    name.truncate(LONGEST);
    let is_device = name.len() == 4 && (name.starts_with("com") || name.starts_with("lpt"));
    match name.chars().next() {
        None => "lab".into(),
        Some('0'..='9') => format!("lab_{name}"),
        _ if is_device || RESERVED.split_whitespace().any(|word| word == name) => {
            format!("{name}_lab")
        }
        _ => name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_file_gives_a_package_name() {
        let names = ["Lab 3 (final)", "3d-cube", "実験", "test", "fixedgl", "COM1", "a\"\n[b]"];
        let expected =
            ["lab_3_final", "lab_3d_cube", "lab", "test_lab", "fixedgl_lab", "com1_lab", "a_b"];
        assert_eq!(names.map(|name| package_name(name.as_ref())), expected);
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(quoted("C:\\é \"a\"\n\x7f"), r#""C:\\é \"a\"\u000A\u007F""#);
    }
}
