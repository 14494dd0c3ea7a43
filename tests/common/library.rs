//! The shared library, built on first use.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub static PATH: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["rustc", "--quiet", "--lib", "--all-features", "--crate-type", "cdylib"]);
    assert!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status().unwrap().success());
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("debug/libfixedgl.so")
});
