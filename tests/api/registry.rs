//! The table against the Khronos registry.

use std::collections::{BTreeMap, BTreeSet};

const ENTRIES: &str = include_str!(concat!(env!("OUT_DIR"), "/entries.tsv"));
const CONSTANTS: &str = include_str!("../../src/api/table/gl.constants");
const VERSIONS: [&str; 6] = ["1.0", "1.1", "1.2", "1.3", "1.4", "1.5"];

fn registry() -> &'static str {
    std::str::from_utf8(khronos_api::GL_XML).unwrap()
}

fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

/// The names of this kind that a version of GL brought.
fn brought(version: &str, kind: &str) -> BTreeSet<String> {
    let start = format!("<feature api=\"gl\" name=\"GL_VERSION_{}\"", version.replace('.', "_"));
    let feature = between(registry(), &start, "</feature>").next().unwrap();
    between(feature, &format!("<{kind} name=\""), "\"").map(String::from).collect()
}

/// The version, further names and prototype of each export.
fn table() -> BTreeMap<&'static str, [&'static str; 3]> {
    let row = |line: &'static str| {
        let fields: Vec<_> = line.split('\t').collect();
        (fields[0], [fields[1], fields[4], fields[5]])
    };
    ENTRIES.lines().map(row).collect()
}

/// A declaration's type, with the names that mean the same made one.
fn plain_type(declaration: &str) -> String {
    let c_type = declaration.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    let same = [("GLclampf", "GLfloat"), ("GLclampd", "GLdouble"), ("GLvoid", "void"), (" ", "")];
    same.iter().fold(c_type.to_owned(), |text, (from, to)| text.replace(from, to))
}

/// The types of each command's result and parameters.
fn signatures() -> BTreeMap<String, Vec<String>> {
    let untagged = |text: &str| -> String {
        text.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect()
    };
    let signature = |command| {
        let parts =
            between(command, "<proto", "</proto>").chain(between(command, "<param", "</param>"));
        let name = between(command, "<name>", "</name>").next().unwrap().to_owned();
        (name, parts.map(|part| plain_type(&untagged(part))).collect())
    };
    let commands = between(registry(), "<commands", "</commands>").next().unwrap();
    between(commands, "<command", "</command>").map(signature).collect()
}

#[test]
fn each_version_has_exactly_its_commands() {
    let (table, mut total) = (table(), Vec::new());
    for version in VERSIONS {
        let ours = table.iter().filter(|(name, row)| !name.starts_with("glu") && row[0] == version);
        let ours: BTreeSet<_> = ours.map(|(name, _)| name.to_string()).collect();
        let theirs = brought(version, "command");
        let wrong: Vec<_> = ours.symmetric_difference(&theirs).collect();
        assert!(wrong.is_empty(), "GL {version}: {wrong:?}");
        total.push(total.last().unwrap_or(&0) + ours.len());
    }
    assert_eq!((total[1], total[5]), (336, 452));
}

#[test]
fn prototypes_are_the_registrys() {
    let signatures = signatures();
    for (name, [_, _, prototype]) in
        table().into_iter().filter(|(name, _)| !name.starts_with("glu"))
    {
        // Its pointer may be an offset into a buffer object, as that of the core command may.
        if name == "glEdgeFlagPointerEXT" {
            continue;
        }
        let parts = prototype.trim_end_matches(')').split(['(', ',']);
        let ours: Vec<_> = parts.filter(|part| *part != "void").map(plain_type).collect();
        assert_eq!(ours, signatures[name], "{name}");
    }
}

#[test]
fn further_names_are_the_registrys_and_take_as_many_parameters() {
    let signatures = signatures();
    for (name, [_, aliases, _]) in table().into_iter().filter(|(name, _)| !name.starts_with("glu"))
    {
        for alias in aliases.split_whitespace() {
            assert_eq!(
                signatures.get(alias).map(Vec::len),
                Some(signatures[name].len()),
                "{alias}"
            );
        }
    }
}

#[test]
fn commands_that_began_as_arb_or_ext_keep_those_names() {
    let (table, signatures) = (table(), signatures());
    let mut missing = Vec::new();
    for name in VERSIONS[1..].iter().flat_map(|version| brought(version, "command")) {
        for alias in ["ARB", "EXT"].map(|suffix| format!("{name}{suffix}")) {
            let is_ours = table.contains_key(alias.as_str())
                || table[name.as_str()][1].split(' ').any(|own| own == alias);
            // The EXT names of queries belong to OpenGL ES.
            let is_of_es = alias.contains("Quer") && alias.ends_with("EXT");
            if signatures.contains_key(&alias) && !is_ours && !is_of_es {
                missing.push(alias);
            }
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn constants_are_the_registrys() {
    let ours: BTreeMap<_, _> = CONSTANTS
        .lines()
        .filter(|line| line.starts_with("GL_"))
        .filter_map(|line| line.split_once(' '))
        .collect();
    let theirs: BTreeMap<_, _> = between(registry(), "<enum value=\"", "/>")
        .filter_map(|text| Some((between(text, " name=\"", "\"").next()?, text.split('"').next()?)))
        .collect();
    for (name, value) in &ours {
        assert_eq!(theirs.get(name), Some(value), "{name}");
    }
    for name in VERSIONS.iter().flat_map(|version| brought(version, "enum")) {
        assert!(ours.contains_key(name.as_str()), "{name} is missing");
    }
}

#[test]
fn glu_has_its_59_functions() {
    let table = table();
    let glu = table.keys().filter(|name| name.starts_with("glu") && !name.starts_with("glut"));
    assert_eq!(glu.map(|name| 1 + table[name][1].split_whitespace().count()).sum::<usize>(), 59);
}
