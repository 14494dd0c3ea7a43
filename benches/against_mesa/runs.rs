//! Builds the workloads for each side, runs them, and reads their figures.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{SystemTime, UNIX_EPOCH};

use fixedgl::testing::Image;
use tempfile::TempDir;

use crate::Result;
use crate::workloads::SIDE;

const SECONDS_IN_A_ROUND: f64 = 0.25;
const STARTS_IN_A_ROUND: usize = 3;
/// The first argument that makes this program the Rust side.
pub const RUST_SIDE: &str = "rust-side";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Mesa,
    C,
    Rust,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub side: Side,
    pub workload: String,
    pub size: u32,
    pub rasterizes: bool,
    pub hints: bool,
}

impl Run {
    pub fn new(side: Side, workload: &str) -> Self {
        Self { side, workload: workload.into(), size: 1, rasterizes: true, hints: true }
    }
}

pub struct Figures {
    by_name: HashMap<String, f64>,
    pub picture: Image,
}

impl Figures {
    pub fn get(&self, name: &str) -> f64 {
        self.by_name.get(name).copied().unwrap_or(f64::NAN)
    }

    pub fn frame(&self) -> f64 {
        self.get("frame_ms")
    }
}

pub struct Bench {
    folder: TempDir,
    rounds: usize,
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

impl Bench {
    pub fn build(rounds: usize) -> Result<Self> {
        if std::env::var_os("DISPLAY").is_none() {
            return Err("freeglut needs an X display: tools/benchmark makes one".into());
        }
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let bench = Self { folder: TempDir::new()?, rounds };
        let build = "rustc --release --lib --features capi --crate-type cdylib";
        output(Command::new(env!("CARGO")).current_dir(root).args(build.split(' ')))?;
        let release = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("release");
        let compile = |side| {
            let mut command = Command::new("cc");
            command.args(["-O2", "-Wall", "-Werror", "-o"]).arg(bench.program(side)?);
            command.arg(root.join("benches/against_mesa/workloads.c")).arg("-lm");
            match side {
                Side::Mesa => command.args(["-lglut", "-lGLU", "-lGL"]),
                _ => command.arg("-I").arg(root.join("include")).arg(release.join("libfixedgl.so")),
            };
            output(&mut command)
        };
        compile(Side::Mesa)?;
        compile(Side::C)?;
        Ok(bench)
    }

    fn program(&self, side: Side) -> Result<PathBuf> {
        Ok(match side {
            Side::Rust => std::env::current_exe()?,
            _ => self.folder.path().join(format!("{side:?}")),
        })
    }

    /// The workload ends after `seconds`, or after 10,000 frames.
    pub fn once(&self, run: &Run, seconds: f64) -> Result<Figures> {
        let picture = self.folder.path().join("picture");
        let mut command = Command::new(self.program(run.side)?);
        command.args((run.side == Side::Rust).then_some(RUST_SIDE)).arg(&run.workload);
        command.args([run.size.to_string(), seconds.to_string()]).arg(&picture);
        command.env("FIXEDGL_VSYNC", "off").env("vblank_mode", "0");
        command.envs((!run.rasterizes).then_some(("GALLIUM_NOOP", "1")));
        command.envs((!run.hints).then_some(("FIXEDGL_HINTS", "off")));
        let start = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs_f64();
        let mut by_name = HashMap::new();
        for line in output(&mut command)?.lines() {
            let (name, value) = line.split_once(' ').ok_or("a figure has no value")?;
            by_name.insert(name.to_owned(), value.parse::<f64>()?);
        }
        if by_name.get("error") != Some(&0.0) {
            return Err(format!("{run:?} met a GL error").into());
        }
        by_name.insert("first_frame_ms".into(), (by_name["first_frame_at"] - start) * 1000.0);
        let pixels = std::fs::read(picture)?.as_chunks().0.to_vec();
        Ok(Figures { by_name, picture: Image::new(SIDE, SIDE, pixels)? })
    }

    /// The time to the first frame, ours over Mesa's. One start is a single short sample, where a
    /// frame's time is a median of many, so it takes more rounds.
    pub fn first_frame_ratio(&self, workload: &str) -> Result<f64> {
        let mut least = [f64::INFINITY; 2];
        for _ in 0..self.rounds * STARTS_IN_A_ROUND {
            for (least, side) in least.iter_mut().zip([Side::C, Side::Mesa]) {
                *least =
                    least.min(self.once(&Run::new(side, workload), 0.0)?.get("first_frame_ms"));
            }
        }
        Ok(least[0] / least[1])
    }

    /// Takes the runs in turn, round after round, so that a slow spell of the machine meets them
    /// all. Each figure is the least of its rounds.
    pub fn in_turn<const N: usize>(&self, runs: [Run; N]) -> Result<[Figures; N]> {
        let round = || runs.iter().map(|run| self.once(run, SECONDS_IN_A_ROUND)).collect();
        let first: Result<Vec<_>> = round();
        let mut best = first?;
        for _ in 1..self.rounds {
            for (best, next) in best.iter_mut().zip(round()?) {
                for (name, value) in &mut best.by_name {
                    *value = value.min(next.get(name));
                }
            }
        }
        best.try_into().map_err(|_| "a run gave no figures".into())
    }
}
