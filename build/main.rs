//! Turns the table in `src/api/table` into Rust source.

mod command;

use std::fmt::Write as _;
use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/api/table");
    let mut source = String::new();
    for line in fs::read_to_string("src/api/table/gl.constants")?.lines() {
        if let Some((name, value)) = line.strip_prefix("GL_").and_then(|row| row.split_once(' ')) {
            let guard = if name.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
            writeln!(source, "pub const {guard}{name}: u32 = {value};")?;
        }
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("gl.rs"), source)?;
    command::prepare()
}
