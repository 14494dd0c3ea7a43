//! A port prints what its original prints: random programs, and the faults that they have found.
//!
//! `FIXEDGL_TEST_SEED` is the first seed and `FIXEDGL_TEST_SCRIPTS` the number of programs, in place
//! of which `FIXEDGL_TEST_SECONDS` runs for so long. Odd seeds give C++. `FIXEDGL_TEST_CFLAGS` goes to
//! the C compiler, so `-fsanitize=undefined,float-cast-overflow` tests the generator itself.

mod cases;
mod expressions;
mod program;
#[path = "../../oracle/harness/random.rs"]
mod random;
mod statements;
mod terms;

use crate::support::*;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, fs};

const PROGRAMS: u64 = 12;

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--all-features", "--lib"]);
    assert!(cargo.current_dir(project("")).status().unwrap().success());
    target_folder().join("debug/libfixedgl.rlib")
});

/// What a command prints, if it succeeds and has no complaint.
fn quietly(what: &str, command: &mut Command) -> Result<String, String> {
    match Run::of(command, "") {
        Run { code: Some(0), out, err } if err.is_empty() => Ok(out),
        Run { out, err, .. } if err.is_empty() => Err(format!("{what} fails:\n{out}")),
        Run { err, .. } => Err(format!("{what} says:\n{err}")),
    }
}

fn original_output(folder: &Folder, name: &str) -> Result<String, String> {
    let mut compiler = Command::new(if name.ends_with(".c") { "cc" } else { "c++" });
    compiler
        .args(["-w", "-ffp-contract=off", name, "-lm", "-o", "original"])
        .current_dir(folder.path(""));
    compiler.args(env::var("FIXEDGL_TEST_CFLAGS").unwrap_or_default().split_whitespace());
    quietly("the C compiler", &mut compiler)?;
    quietly("the original", &mut Command::new(folder.path("original")))
}

fn port_output(folder: &Folder, name: &str) -> Result<String, String> {
    // With no compiler, `port` does not build the original a second time.
    let mut port = folder.command(&["port", name, "--out", "port", "--no-check"]);
    quietly("fixedgl port", port.env("CC", folder.path("none")).env("CXX", folder.path("none")))?;
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "-Cstrip=debuginfo", "port/src/main.rs", "-o", "ported"]);
    rustc.arg("-L").arg(LIBRARY.with_file_name("deps")).current_dir(folder.path(""));
    quietly("rustc", rustc.arg("--extern").arg(format!("fixedgl={}", LIBRARY.display())))?;
    quietly("the port", &mut Command::new(folder.path("ported")))
}

/// Gives the port. If it is at fault, both programs are kept under the name `stem`.
fn compare(stem: &str, is_cpp: bool, source: &str) -> Result<String, String> {
    let name = format!("{stem}.{}", if is_cpp { "cpp" } else { "c" });
    let folder = Folder::with(&[(&name, source)]);
    let outcome = original_output(&folder, &name).and_then(|wanted| {
        assert_ne!(wanted, "", "{name} prints nothing");
        let found = port_output(&folder, &name)?;
        let pairs = wanted.lines().chain(["the end"]).zip(found.lines().chain(["the end"]));
        match pairs.into_iter().find(|(wanted, found)| wanted != found) {
            Some((wanted, found)) => Err(format!("C prints\n{wanted}\nand Rust prints\n{found}")),
            None => Ok(()),
        }
    });
    let rust = fs::read_to_string(folder.path("port/src/main.rs")).unwrap_or_default();
    let Err(fault) = outcome else { return Ok(rust) };
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&kept, source).unwrap();
    fs::write(kept.with_extension("rs"), rust).unwrap();
    Err(format!("{}: {fault}", kept.display()))
}

#[test]
#[ignore = "needs a C compiler"]
fn random_programs_print_the_same() {
    let setting = |name| env::var(name).ok().map(|it| it.parse::<u64>().expect("a whole number"));
    let first = setting("FIXEDGL_TEST_SEED").unwrap_or(0);
    let count = setting("FIXEDGL_TEST_SCRIPTS").unwrap_or(PROGRAMS);
    let end = setting("FIXEDGL_TEST_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
    let goes_on = |seed: &u64| end.map_or(seed - first < count, |end| Instant::now() < end);
    let (mut programs, mut failures) = (0, 0);
    for seed in (first..).take_while(goes_on) {
        let is_cpp = seed % 2 == 1;
        programs += 1;
        if let Err(fault) =
            compare(&format!("seed{seed}"), is_cpp, &program::generate(seed, is_cpp))
        {
            eprintln!("{fault}");
            failures += 1;
        }
    }
    eprintln!("{programs} programs, of which {failures} fail");
    assert_eq!(failures, 0);
}
