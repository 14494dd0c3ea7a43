//! The imports against the table in `docs/architecture.md`.

use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => [path.with_extension("rs"), path.with_extension("table")]
            .into_iter()
            .filter(|file| file.exists())
            .collect(),
    }
}

/// Each module, with those that it may use.
fn layers() -> Vec<(&'static str, Vec<&'static str>)> {
    let table = include_str!("../../docs/architecture.md").lines();
    let rows = table.skip_while(|line| !line.starts_with("| module")).skip(2);
    let row = |line: &'static str| {
        let cells: Vec<_> = line.split('|').collect();
        let names = |cell: &'static str| cell.split('`').skip(1).step_by(2);
        (names(cells[1]).next().unwrap(), names(cells[3]).collect())
    };
    rows.take_while(|line| line.starts_with('|')).map(row).collect()
}

fn code_of(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]").next().unwrap().lines();
    code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

#[test]
fn modules_use_only_what_the_page_allows_and_that_lies_below() {
    let layers = layers();
    let listed = |name: &str| layers.iter().position(|(module, _)| *module == name);
    for entry in std::fs::read_dir("src").unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned();
        assert!(listed(&name).is_some() || name == "lib" || name == "bin", "{name} is not listed");
    }
    for (module, allowed) in &layers {
        assert!(allowed.iter().all(|used| listed(used).is_some() && listed(used) < listed(module)));
        for file in sources(&Path::new("src").join(module)) {
            for path in code_of(&file).split("crate::").skip(1) {
                let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                let is_allowed =
                    listed(used).is_none() || used == *module || allowed.contains(&used);
                assert!(is_allowed, "{} uses {used}", file.display());
            }
        }
    }
}

#[test]
fn glow_winit_and_glutin_stay_in_their_modules() {
    for file in sources(Path::new("src")) {
        for (library, homes) in [
            ("glow::", &["src/render", "src/embed.rs"][..]),
            ("winit::", &["src/window"]),
            ("glutin::", &["src/window"]),
        ] {
            let is_at_home = homes.iter().any(|home| file.starts_with(home));
            assert!(is_at_home || !code_of(&file).contains(library), "{}", file.display());
        }
    }
}
