//! The oracle, seeded cases, and a test as a process of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

#[path = "../common/run.rs"]
mod run;

pub use run::Run;

pub fn program(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/c_library/programs").join(name)
}

/// `programs/oracle.cpp`, about to do `task`.
pub fn oracle(task: &str) -> Command {
    static PATH: LazyLock<PathBuf> = LazyLock::new(|| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c-library-oracle");
        let mut compiler = Command::new("c++");
        compiler.args(["-w", "-fno-builtin", "-o"]).arg(&path).arg(program("oracle.cpp"));
        Run::of(&mut compiler, "").output();
        path
    });
    let mut command = Command::new(&*PATH);
    command.arg(task);
    command
}

/// Holds our answer to each case against the oracle's line for it.
#[track_caller]
pub fn assert_agree<const N: usize>(
    task: &str,
    cases: &[[String; N]],
    mut ours: impl FnMut(&[String; N]) -> String,
) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, cases.as_flattened().join("\0") + "\0").unwrap();
    let answers = Run::of(oracle(task).arg(file.path()), "").output();
    assert_eq!(answers.lines().count(), cases.len());
    let differs = |(case, theirs)| {
        let ours = ours(case);
        (ours != theirs).then(|| format!("{case:?}\n ours {ours}\n   C  {theirs}\n"))
    };
    let wrong: Vec<_> = cases.iter().zip(answers.lines()).filter_map(differs).collect();
    assert!(wrong.is_empty(), "{} differ:\n{}", wrong.len(), wrong[..wrong.len().min(12)].concat());
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    /// One of the choices, which `|` parts.
    pub fn pick<'a>(&mut self, choices: &'a str) -> &'a str {
        choices.split('|').nth(self.below(choices.split('|').count())).unwrap()
    }

    /// Up to `most` picks in a row.
    pub fn picks(&mut self, most: usize, choices: &str) -> String {
        (0..self.below(most + 1)).map(|_| self.pick(choices)).collect()
    }
}

const CHILD: &str = "C_LIBRARY_TEST_CHILD";
const MARK: &str = "the child starts\n";

/// The command that runs the calling test again, as a process in which it does only `body`.
pub fn child(body: impl FnOnce()) -> Command {
    if std::env::var_os(CHILD).is_some() {
        print!("{MARK}");
        body();
        std::process::exit(0);
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.arg(std::thread::current().name().unwrap()).env(CHILD, "1");
    command.args(["--exact", "--include-ignored", "--nocapture"]);
    command
}

/// Without what the test harness printed first.
pub fn run_child(command: &mut Command, input: &str) -> Run {
    let mut run = Run::of(command, input);
    run.out = run.out.split_once(MARK).expect("the child has started").1.to_owned();
    run
}
