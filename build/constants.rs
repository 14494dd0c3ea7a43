//! The `.constants` files, and the Rust that they yield.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::Result;

pub enum Line {
    /// A version or an extension, which the header defines as a macro.
    Section(String),
    Constant(Constant),
}

pub struct Constant {
    pub name: String,
    pub value: String,
    pub rust_type: String,
}

pub fn read(folder: &Path, library: &str) -> Result<Vec<Line>> {
    let text = fs::read_to_string(folder.join(format!("{library}.constants")))?;
    let mut lines = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let words: Vec<_> = line.split_whitespace().collect();
        lines.push(match words[..] {
            [section] => Line::Section(section.trim_matches(['[', ']']).into()),
            [name, value, ref rest @ ..] => Line::Constant(Constant {
                name: name.into(),
                value: value.into(),
                rust_type: rest.first().copied().unwrap_or(default_type(name)).into(),
            }),
            [] => continue,
        });
    }
    Ok(lines)
}

fn default_type(name: &str) -> &'static str {
    let stem = name.trim_end_matches("_ARB").trim_end_matches("_EXT");
    match name {
        "GL_TRUE" | "GL_FALSE" => "bool",
        _ if name.starts_with("GLUT_") => "i32",
        _ if stem.ends_with("_BIT") || stem.ends_with("_ATTRIB_BITS") => "u32",
        _ => "GLenum",
    }
}

pub fn constants(lines: &[Line]) -> impl DoubleEndedIterator<Item = &Constant> {
    lines.iter().filter_map(|line| match line {
        Line::Constant(constant) => Some(constant),
        Line::Section(_) => None,
    })
}

/// The prelude's constants.
pub fn public(lines: &[Line]) -> String {
    let declare = |Constant { name, value, rust_type }: &Constant| {
        let typed = match rust_type.as_str() {
            "GLenum" => format!("GLenum({value})"),
            "bool" => (value != "0").to_string(),
            _ => value.clone(),
        };
        format!("/// `{value}`\npub const {name}: {rust_type} = {typed};\n")
    };
    constants(lines).map(declare).collect()
}

/// The crate's own constants: plain numbers with no prefix, and their names by value.
pub fn internal(lines: &[Line], library: &str) -> String {
    let declare = |Constant { name, value, rust_type }: &Constant| {
        let name = &name[library.len() + 1..];
        let guard = if name.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let number = if rust_type == "i32" { "i32" } else { "u32" };
        format!("pub const {guard}{name}: {number} = {value};\n")
    };
    let mut source: String = constants(lines).map(declare).collect();
    if library == "gl" {
        // Reversed, so that the oldest name of a value is the one that stays.
        let names: BTreeMap<u32, &str> = constants(lines)
            .rev()
            .filter(|constant| constant.rust_type == "GLenum")
            .filter_map(|constant| {
                let value = u32::from_str_radix(constant.value.strip_prefix("0x")?, 16).ok()?;
                (value >= 0x100).then_some((value, constant.name.as_str()))
            })
            .collect();
        source += &format!("static NAMES: &[(u32, &str)] = &{:?};\n", Vec::from_iter(names));
    }
    source
}
