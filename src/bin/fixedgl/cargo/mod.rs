//! Builds Rust programs with the user's cargo.
//!
//! All builds share one target folder, so that fixedgl is compiled once. Cargo tells packages there
//! apart only by name, and a class's are all called `lab3`. So an executable is linked straight into
//! a folder of its own, which also has cargo build it afresh each time, and a package's library is
//! cleaned away before its build, under a lock.

mod manifest;

use crate::process::{self, Ending};
use serde_json::Value;
use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use tempfile::TempDir;

pub use manifest::{CrateOption, Manifest, package_name};

pub const PROGRESS: &str =
    "building with cargo; the first build compiles fixedgl, and takes minutes";

/// It may have to compile fixedgl and all that it needs, on a slow machine.
const TIME_LIMIT: Duration = Duration::from_secs(3600);
const LONGEST_OUTPUT: u64 = 16 << 20;

/// A debug build, so that a panic shows as it would for the user. fixedgl itself is optimised, or it
/// would take most of a run's time; and its debug information would take most of the linker's.
const PROFILE: [&str; 5] = [
    "profile.dev.debug='line-tables-only'",
    "profile.dev.package.'*'.debug=false",
    "profile.dev.package.fixedgl.opt-level=1",
    "profile.dev.package.fixedgl.debug-assertions=false",
    "profile.dev.package.fixedgl.overflow-checks=false",
];

#[derive(Debug, thiserror::Error)]
pub enum CargoError {
    /// With what cargo and rustc said.
    #[error("{0}")]
    Rejected(String),
    /// This machine or the call is at fault.
    #[error("{0}")]
    Unable(String),
    #[error("cannot build with cargo: {0}")]
    Io(#[from] io::Error),
}

/// A built program. Its file goes when it is dropped.
pub struct Executable {
    pub file: PathBuf,
    /// The folder in which it starts.
    pub home: PathBuf,
    /// What rustc said.
    pub warnings: String,
    _folder: TempDir,
}

/// Whether `path` is an `.rs` file, a `Cargo.toml` or a folder with one.
pub fn is_rust(path: &Path) -> bool {
    match path.is_dir() {
        true => path.join("Cargo.toml").is_file(),
        false => {
            path.ends_with("Cargo.toml") || path.extension().is_some_and(|suffix| suffix == "rs")
        }
    }
}

/// Builds what [`is_rust`] accepts. Only an `.rs` file needs `fixedgl`.
pub fn build(path: &Path, fixedgl: &CrateOption) -> Result<Executable, CargoError> {
    let path = path::absolute(path)?;
    let folder = tempfile::Builder::new().prefix("fixedgl-").tempdir()?;
    let own_folder = path::absolute(folder.path())?;
    let home = if path.is_dir() { &path } else { path.parent().unwrap_or(&path) };
    let mut package = home;
    if path.is_file() && !path.ends_with("Cargo.toml") {
        let not_unicode =
            || CargoError::Rejected("cargo cannot name a path that is not Unicode".into());
        let loads_images = String::from_utf8_lossy(&fs::read(&path)?).contains("Image::load");
        let manifest = Manifest {
            name: &package_name(path.file_stem().unwrap_or_default()),
            fixedgl: &fixedgl.find().map_err(CargoError::Unable)?,
            features: if loads_images { &["images"] } else { &[] },
            main: Some(path.to_str().ok_or_else(not_unicode)?),
        };
        manifest
            .files()
            .iter()
            .try_for_each(|(name, text)| fs::write(own_folder.join(name), text))?;
        package = &own_folder;
    }
    let file = own_folder.join(format!("program{}", env::consts::EXE_SUFFIX));
    let warnings = Cargo { package, target: target_folder()? }.build(&file)?;
    Ok(Executable { file, home: home.into(), warnings, _folder: folder })
}

fn target_folder() -> Result<PathBuf, CargoError> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let cache = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache"))),
    };
    let folder =
        variable("CARGO_TARGET_DIR").or_else(|| Some(cache()?.join("fixedgl").join("target")));
    let unable =
        |why: &dyn std::fmt::Display| CargoError::Unable(format!("{why}: set CARGO_TARGET_DIR"));
    let folder = path::absolute(folder.ok_or_else(|| unable(&"there is no folder to build in"))?)?;
    fs::create_dir_all(&folder)
        .map_err(|error| unable(&format!("cannot make {}: {error}", folder.display())))?;
    Ok(folder)
}

struct Cargo<'a> {
    package: &'a Path,
    target: PathBuf,
}

impl Cargo<'_> {
    /// Gives rustc's warnings.
    fn build(&self, file: &Path) -> Result<String, CargoError> {
        if file.as_os_str().as_encoded_bytes().contains(&b',') {
            let why =
                "rustc cannot write to a temporary folder with a comma in its path: set TMPDIR";
            return Err(CargoError::Unable(why.into()));
        }
        let [metadata, _] =
            self.run(self.command("metadata").args(["--no-deps", "--format-version=1"]))?;
        let metadata: Value = serde_json::from_str(&metadata).map_err(io::Error::other)?;
        let packages = list(&metadata["packages"]);
        let (package, bin) = self.executable_among(packages)?;

        let lock = File::create(self.target.join(".fixedgl-lock"))?;
        lock.lock()?;
        let is_kept = |target: &Value| {
            !["bin", "test", "example", "bench"].iter().any(|kind| target["kind"][0] == *kind)
        };
        for package in packages.iter().filter(|it| it["name"] != "fixedgl") {
            if let Some(id) =
                package["id"].as_str().filter(|_| list(&package["targets"]).iter().any(is_kept))
            {
                self.run(self.command("clean").args(["--package", id]))?;
            }
        }
        let emit = OsString::from_iter(["--emit=link=".as_ref(), file.as_os_str()]);
        let mut command = self.command("rustc");
        command.args(["--package", package, "--bin", bin]).env("CARGO_INCREMENTAL", "0");
        let [_, warnings] = self.run(command.arg("--").arg(emit))?;
        Ok(warnings)
    }

    /// The package's id and the name of the executable that `cargo run` would start.
    fn executable_among<'a>(
        &self,
        packages: &'a [Value],
    ) -> Result<(&'a str, &'a str), CargoError> {
        let manifest = self.package.join("Cargo.toml").canonicalize()?;
        let is_named = |package: &&Value| {
            let path = Path::new(package["manifest_path"].as_str().unwrap_or_default());
            path.canonicalize().is_ok_and(|path| path == manifest)
        };
        let chosen = packages.iter().find(is_named).map_or(packages, std::slice::from_ref);
        let mut found = Vec::new();
        for package in chosen {
            let usual = &package["default_run"];
            let is_run =
                |it: &&Value| it["kind"][0] == "bin" && (usual.is_null() || it["name"] == *usual);
            let names =
                list(&package["targets"]).iter().filter(is_run).map(|it| it["name"].as_str());
            found.extend(names.filter_map(|name| package["id"].as_str().zip(name)));
        }
        match found[..] {
            [only] => Ok(only),
            [] => Err(CargoError::Rejected(
                "the package has no executable: it needs a src/main.rs".into(),
            )),
            _ => Err(CargoError::Rejected(
                "the package has several executables: name one as default-run in Cargo.toml".into(),
            )),
        }
    }

    fn command(&self, action: &str) -> Command {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        command.args([action, "--quiet", "--color=never"]);
        command.args(PROFILE.iter().flat_map(|setting| ["--config", setting]));
        command.current_dir(self.package).env("CARGO_TARGET_DIR", &self.target);
        command
    }

    /// Its standard output and error.
    fn run(&self, command: &mut Command) -> Result<[String; 2], CargoError> {
        let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(errors.try_clone()?);
        let ending =
            process::run_limited(command, TIME_LIMIT).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => CargoError::Unable(
                    "cargo was not found: install Rust from https://rustup.rs".into(),
                ),
                _ => error.into(),
            })?;
        match ending {
            Ending::Exited(0) => Ok([text_of(output)?, text_of(errors)?]),
            Ending::Exited(_) => Err(CargoError::Rejected(text_of(errors)?)),
            _ => Err(CargoError::Rejected(format!("cargo {ending}"))),
        }
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text_of(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(LONGEST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
