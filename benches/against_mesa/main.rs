//! Runs one C GLUT program on Mesa with freeglut and on fixedgl, in turn, and reports the ratios.
//!
//!     tools/benchmark [--quick] [WORKLOAD...]
//!
//! `docs/performance.md` explains the figures.

mod report;
mod runs;
mod workloads;

use std::error::Error;

use runs::{Bench, Side};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const WORKLOADS: [&str; 9] = [
    "matrices",
    "cubes",
    "listed-cubes",
    "spheres",
    "teapots",
    "terrain",
    "points",
    "polygons",
    "text",
];

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    if let [runs::RUST_SIDE, name, size, seconds, picture] = arguments[..] {
        return workloads::run(name, size.parse()?, seconds.parse()?, picture.into());
    }
    // `cargo test --all-targets` runs benchmarks too, but without this flag.
    if !arguments.contains(&"--bench") {
        return Ok(());
    }
    let mut chosen: Vec<_> = arguments.iter().copied().filter(|a| !a.starts_with("--")).collect();
    if let Some(unknown) = chosen.iter().find(|name| !WORKLOADS.contains(name)) {
        return Err(format!("{unknown} is none of {}", WORKLOADS.join(", ")).into());
    }
    if chosen.is_empty() {
        chosen = WORKLOADS.into();
    }
    let is_quick = arguments.contains(&"--quick");
    let bench = Bench::build(if is_quick { 3 } else { 10 })?;
    report::whole_frames(&bench, &chosen)?;
    report::cpu_share(&bench, &chosen)?;
    if !is_quick {
        report::growth(&bench, &chosen)?;
        report::memory(&bench, [Side::Mesa, Side::C])?;
    }
    Ok(())
}
