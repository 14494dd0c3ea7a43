//! Finds the user's compiler and runs it. No argument passes through a shell.

use super::sources::Language;
use super::stage::Stage;
use super::{BuildError, Recipe, diagnosis, headers};
use crate::process::{self, Ending};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, thread};

const LONGEST_OUTPUT: u64 = 4 << 20;
/// The libraries that we stand in for, as Makefiles name them.
const BUILT_IN: &str = "gl glu glut glew opengl opengl32 glu32 glut32 glew32 freeglut glaux";
const ONLY_ON_WINDOWS: &str = "winmm gdi32 user32 kernel32";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Current,
    /// C++ before `std::size` and `std::byte`, and the common headers without asking.
    Lenient,
}

/// What a compiler or linker printed when it failed.
#[derive(Default)]
pub struct Failure {
    pub output: String,
}

impl Failure {
    pub fn errors(&self) -> impl Iterator<Item = &str> {
        self.output
            .lines()
            .filter(|line| line.contains(": error") || line.contains(": fatal error"))
    }
}

type Attempt<T> = Result<Result<T, Failure>, BuildError>;

pub struct Compiler<'a> {
    folder: &'a Path,
    recipe: &'a Recipe,
    stage: &'a Stage,
    units: Vec<(String, Language)>,
    /// For C, and for the whole program: C++'s if any of it is C++.
    c: cc::Tool,
    linker: cc::Tool,
}

impl<'a> Compiler<'a> {
    pub fn find(
        folder: &'a Path,
        recipe: &'a Recipe,
        stage: &'a Stage,
        units: Vec<(String, Language)>,
    ) -> Result<Self, BuildError> {
        let c = tool(Language::C, folder)?;
        let has_cpp = units.iter().any(|(_, language)| *language == Language::Cpp);
        let linker = if has_cpp { tool(Language::Cpp, folder)? } else { c.clone() };
        Ok(Self { folder, recipe, stage, units, c, linker })
    }

    /// C leaves the order of arguments open. gcc follows the order in which x86 pushes them.
    pub fn evaluates_from_the_right(&self) -> bool {
        let is_x86 = cfg!(any(target_arch = "x86", target_arch = "x86_64"));
        self.linker.is_like_msvc() || (is_x86 && !self.linker.is_like_clang())
    }

    /// Compiles the staged sources, and returns the object files.
    pub fn compile(&self, dialect: Dialect) -> Attempt<Vec<PathBuf>> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let mut objects = Vec::new();
        for units in self.units.chunks(cores) {
            let attempts: Vec<_> = thread::scope(|scope| {
                let start = |unit| scope.spawn(move || self.compile_unit(unit, dialect));
                let jobs: Vec<_> = units.iter().map(start).collect();
                jobs.into_iter().map(|job| job.join().expect("compiling does not panic")).collect()
            });
            for attempt in attempts {
                match attempt? {
                    Ok(object) => objects.push(object),
                    Err(failure) => return Ok(Err(failure)),
                }
            }
        }
        Ok(Ok(objects))
    }

    fn compile_unit(
        &self,
        (name, language): &(String, Language),
        dialect: Dialect,
    ) -> Attempt<PathBuf> {
        let tool = if *language == Language::C { &self.c } else { &self.linker };
        let (source, object) = (self.folder.join(name), self.folder.join(format!("{name}.o")));
        let mut command = tool.to_command();
        command.args(dialect_flags(tool, *language, dialect).split(' '));

        let ours = self.folder.join(headers::FOLDER);
        let options = &self.recipe.options;
        command.arg(joined("-I", &ours));
        command.args(options.include_folders.iter().map(|folder| joined("-I", folder)));
        command.args(options.defines.iter().map(|definition| joined("-D", definition)));

        let microsoft = headers::names_in(headers::MICROSOFT);
        let needs_microsoft = self.stage.mentions(|word| microsoft.contains(&word));
        let unasked = [
            (headers::MICROSOFT, needs_microsoft),
            (headers::LENIENT, dialect == Dialect::Lenient),
        ];
        for (header, _) in unasked.into_iter().filter(|(_, needed)| *needed) {
            command
                .arg(if tool.is_like_msvc() { "-FI" } else { "-include" })
                .arg(ours.join(header));
        }

        if tool.is_like_msvc() {
            command.arg(joined("-Fo", &object));
        } else {
            // For an `#include` whose file a macro names.
            for folder in self.stage.include_folders() {
                command.arg("-iquote").arg(folder);
            }
            command.arg("-o").arg(&object);
        }
        let (succeeded, output) = self.execute(command.arg("-c").arg(source), *language)?;
        Ok(if succeeded { Ok(object) } else { Err(Failure { output }) })
    }

    /// Links a shared object that takes GL, GLU and GLUT from the executable `host`.
    pub fn link(&self, objects: &[PathBuf], host: &Path) -> Attempt<PathBuf> {
        let program = self.folder.join(format!("program{}", env::consts::DLL_SUFFIX));
        let mut command = self.linker.to_command();
        command.args(objects).args(self.clock_object()?);
        let is_in =
            |list: &str, name: &str| list.split(' ').any(|item| item.eq_ignore_ascii_case(name));
        let libraries = self.recipe.options.libraries.iter().filter(|name| {
            !is_in(BUILT_IN, name) && (cfg!(windows) || !is_in(ONLY_ON_WINDOWS, name))
        });
        let folders = self.recipe.options.library_folders.iter().map(path::absolute);
        let folders = folders.collect::<io::Result<Vec<_>>>()?;

        if self.linker.is_like_msvc() {
            command.arg(self.import_library(host)?).arg("-LD").arg(joined("-Fe", &program));
            command.args(libraries.map(|name| format!("{name}.lib")));
            command.args(["user32.lib", "winmm.lib", "-link", "-EXPORT:main"]);
            command.args(folders.iter().map(|folder| joined("-LIBPATH:", folder)));
        } else {
            command.arg("-o").arg(&program);
            for folder in &folders {
                command.arg(joined("-L", folder));
                if cfg!(unix) {
                    command.args(["-Xlinker", "-rpath", "-Xlinker"]).arg(folder);
                }
            }
            command.args(libraries.map(|name| joined("-l", name))).arg("-lm");
            if cfg!(windows) {
                command
                    .args(["-shared", "-static", "-Wl,--export-all-symbols"])
                    .arg(self.import_library(host)?)
                    .arg("-lwinmm");
            } else if cfg!(target_vendor = "apple") {
                command.args(["-bundle", "-bundle_loader"]).arg(host);
            } else {
                // The program's own `index` or `step` must win over the C library's. This linker
                // cannot look into the host, so it lists what is missing and we look for it.
                // Bound lazily, a first call would look like a write to the program's variables.
                command.args([
                    "-shared",
                    "-pthread",
                    "-Wl,-Bsymbolic,-z,now,-z,defs,--warn-unresolved-symbols",
                ]);
            }
        }
        let (succeeded, output) = self.execute(&mut command, Language::C)?;
        let failure = Failure { output };
        let is_whole = succeeded && diagnosis::undefined_symbols(&failure).is_empty();
        Ok(if is_whole { Ok(program) } else { Err(failure) })
    }

    /// What puts the program on the run's clock under `FIXEDGL_TIME`, where the system allows that.
    fn clock_object(&self) -> Result<Option<PathBuf>, BuildError> {
        if !cfg!(all(target_os = "linux", target_pointer_width = "64")) {
            return Ok(None);
        }
        let (source, object) = (self.folder.join("clock.c"), self.folder.join("clock.o"));
        std::fs::write(&source, include_str!("clock.c"))?;
        let mut command = self.c.to_command();
        command.args(["-xc", "-std=gnu11", "-w", "-c", "-o"]).arg(&object).arg(source);
        match self.execute(&mut command, Language::C)? {
            (true, _) => Ok(Some(object)),
            (false, output) => Err(io::Error::other(output).into()),
        }
    }

    /// Windows' linkers need a list of what the host exports, in a library of its own.
    fn import_library(&self, host: &Path) -> Result<PathBuf, BuildError> {
        let (definitions, library) = (self.folder.join("host.def"), self.folder.join("host.lib"));
        std::fs::write(&definitions, include_str!(concat!(env!("OUT_DIR"), "/exports.def")))?;
        let name = host.file_name().unwrap_or_default();
        let mut command;
        if self.linker.is_like_msvc() {
            command =
                builder(self.folder).try_get_archiver().map_err(|_| no_compiler(Language::C))?;
            command.arg(joined("-DEF:", definitions)).arg(joined("-OUT:", &library));
            command.arg(joined("-NAME:", name));
        } else {
            // It stands beside MinGW's compiler, and leaves files of its own where it runs.
            command = Command::new(self.linker.path().with_file_name("dlltool"));
            command.arg("-d").arg(definitions).arg("-l").arg(&library).arg("-D").arg(name);
            command.current_dir(self.folder);
        }
        match self.execute(&mut command, Language::C)? {
            (true, _) => Ok(library),
            (false, output) => Err(io::Error::other(output).into()),
        }
    }

    /// Whether `command` succeeded, and what it printed.
    fn execute(
        &self,
        command: &mut Command,
        language: Language,
    ) -> Result<(bool, String), BuildError> {
        let mut log = tempfile::tempfile_in(self.folder)?;
        // The messages are searched for English words, but may quote any script.
        command.env("LC_ALL", "C.UTF-8").env("LANGUAGE", "en").env("VSLANG", "1033");
        command.env("TMPDIR", self.folder);
        command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
        match process::run_limited(command, self.recipe.time_limit.unwrap_or(Duration::MAX)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Err(no_compiler(language)),
            Err(error) => Err(error.into()),
            Ok(Ending::Exited(code)) => {
                // Our headers' folder will be gone by the time that anybody reads this.
                let ours = self.folder.join(headers::FOLDER).join("");
                Ok((code == 0, read_back(&mut log)?.replace(&*ours.to_string_lossy(), "")))
            }
            Ok(ending) => Err(diagnosis::rejected(format!("the compiler {ending}"))),
        }
    }
}

fn builder(folder: &Path) -> cc::Build {
    let mut build = cc::Build::new();
    build.target(env!("FIXEDGL_TARGET")).host(env!("FIXEDGL_TARGET")).out_dir(folder);
    build.cargo_metadata(false).cargo_warnings(false).cargo_debug(false).cargo_output(false);
    // Unoptimised, as coursework is written and tried: what C leaves undefined then does as it did.
    build.opt_level(0).debug(true).warnings(false).pic(!cfg!(windows));
    build
}

fn tool(language: Language, folder: &Path) -> Result<cc::Tool, BuildError> {
    builder(folder)
        .cpp(language == Language::Cpp)
        .try_get_compiler()
        .map_err(|_| no_compiler(language))
}

fn dialect_flags(tool: &cc::Tool, language: Language, dialect: Dialect) -> String {
    if tool.is_like_msvc() {
        // Not -EHsc, which assumes that no C function throws: `glutMainLoop` does if a callback does.
        let language = if language == Language::C { "-TC" } else { "-TP -EHs" };
        return format!("{language} -w -utf-8 -D_USE_MATH_DEFINES -D_CRT_SECURE_NO_WARNINGS");
    }
    // Newer compilers make errors of these, and older ones ignore a `-Wno-` that they do not know.
    let old_c = "-fcommon -fgnu89-inline -Wno-implicit-int -Wno-implicit-function-declaration \
        -Wno-int-conversion -Wno-incompatible-pointer-types -Wno-return-mismatch -Wno-return-type \
        -Wno-declaration-missing-parameter-type";
    let old_cpp = "-fpermissive -Wno-narrowing -Wno-register -Wno-reserved-user-defined-literal";
    let flags = match (language, dialect) {
        (Language::C, _) => format!("-xc -std=gnu11 {old_c}"),
        (Language::Cpp, Dialect::Current) => format!("-xc++ -std=gnu++17 {old_cpp}"),
        (Language::Cpp, Dialect::Lenient) => format!("-xc++ -std=gnu++11 {old_cpp}"),
    };
    // A function that forgets its `return` must still come back.
    let returns = match language {
        Language::C => "",
        Language::Cpp if tool.is_like_clang() => " -fno-strict-return",
        Language::Cpp if knows(tool, "-fno-unreachable-traps") => " -fno-unreachable-traps",
        Language::Cpp => "",
    };
    format!("{flags}{returns} -w -fsigned-char -D_USE_MATH_DEFINES")
}

fn knows(tool: &cc::Tool, flag: &str) -> bool {
    let output = tool.to_command().args([flag, "-xc++", "-E", "-"]).stdin(Stdio::null()).output();
    output.is_ok_and(|output| output.status.success())
}

fn no_compiler(language: Language) -> BuildError {
    let (name, variable) = if language == Language::C { ("C", "CC") } else { ("C++", "CXX") };
    let remedy = if cfg!(target_vendor = "apple") {
        "run `xcode-select --install`"
    } else if cfg!(target_env = "msvc") {
        "install Visual Studio's \"Desktop development with C++\""
    } else if cfg!(windows) {
        "install MinGW-w64's gcc, and put it on the PATH"
    } else {
        "install gcc and g++ (`sudo apt install build-essential`, `sudo dnf install gcc-c++`)"
    };
    let tried = env::var(variable).map_or(String::new(), |path| format!(" ({variable} is {path})"));
    BuildError::NoCompiler(format!(
        "no {name} compiler was found{tried}: {remedy}, or name one in {variable}"
    ))
}

fn joined(flag: &str, value: impl AsRef<OsStr>) -> OsString {
    [OsStr::new(flag), value.as_ref()].into_iter().collect()
}

fn read_back(log: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    log.rewind()?;
    log.take(LONGEST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).replace('\0', ""))
}
