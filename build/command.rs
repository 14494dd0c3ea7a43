//! Lets the `fixedgl` command export the C symbols, and carry the headers that declare them.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, error::Error, fs};

pub fn prepare() -> Result<(), Box<dyn Error>> {
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return Ok(());
    }
    println!("cargo::rerun-if-changed=include");
    println!("cargo::rustc-env=FIXEDGL_TARGET={}", env::var("TARGET")?);

    let mut headers = Vec::new();
    for folder in ["GL", "fixedgl"] {
        for entry in fs::read_dir(format!("include/{folder}"))? {
            let entry = entry?;
            let name = format!("{folder}/{}", entry.file_name().to_string_lossy());
            headers.push((name, fs::read_to_string(entry.path())?));
        }
    }
    headers.sort();
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("headers.rs"), format!("&{headers:?}"))?;

    let functions: BTreeSet<_> = headers.iter().flat_map(|(_, text)| functions(text)).collect();
    let definitions = folder.join("exports.def");
    fs::write(&definitions, format!("EXPORTS\n{}\n", Vec::from_iter(functions).join("\n")))?;

    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let argument = match [target("OS"), target("ENV")].each_ref().map(String::as_str) {
        ["windows", "msvc"] => format!("/DEF:{}", definitions.display()),
        ["windows", _] => definitions.display().to_string(),
        ["macos", _] => "-Wl,-export_dynamic".into(),
        _ => "-rdynamic".into(),
    };
    println!("cargo::rustc-link-arg-bins={argument}");
    Ok(())
}

/// The names of the functions that `header` declares.
fn functions(header: &str) -> impl Iterator<Item = &str> {
    let declarations =
        header.lines().filter(|line| line.ends_with(");") && !line.starts_with("typedef"));
    let names = declarations
        .filter_map(|line| line.split('(').next()?.trim_end().rsplit([' ', '*']).next());
    names.filter(|name| name.starts_with("gl"))
}
