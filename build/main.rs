//! Turns the table in `src/api/table` into Rust source, C headers and a page of the manual.

mod command;
mod constants;
mod entry;
mod families;
mod headers;
mod manual;
mod rust;
mod signatures;
mod table;
mod types;

use std::path::{Path, PathBuf};
use std::{env, error::Error, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TABLE: &str = "src/api/table";
const LIBRARIES: [&str; 3] = ["gl", "glu", "glut"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed={TABLE}");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let files = table::read(Path::new(TABLE))?;
    let mut public_constants = String::new();
    let mut all_constants = Vec::new();
    for library in LIBRARIES {
        let lines = constants::read(Path::new(TABLE), library)?;
        public_constants += &constants::public(&lines);
        fs::write(out.join(format!("{library}.rs")), constants::internal(&lines, library))?;
        fs::write(out.join(format!("{library}.h")), headers::header(library, &lines, &files))?;
        all_constants.extend(lines);
    }
    fs::write(out.join("constants.rs"), public_constants)?;
    fs::write(out.join("prelude.rs"), signatures::source(&files, &all_constants))?;
    fs::write(out.join("families.rs"), families::source(&files))?;
    fs::write(out.join("entries.rs"), rust::source(&files))?;
    fs::write(out.join("supported.md"), manual::supported(&files))?;
    fs::write(out.join("entries.tsv"), manual::listing(&files))?;
    command::prepare()
}
