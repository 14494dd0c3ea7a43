//! Reads the `.table` files. `src/api/table/README.md` gives their syntax.

use std::fs;
use std::path::Path;

use crate::Result;
use crate::entry::{Entry, Row};
use crate::types::{Custom, Customs};

pub struct File {
    pub name: String,
    pub heading: String,
    pub feature: Option<String>,
    pub imports: String,
    /// The entry points of each row.
    pub families: Vec<Vec<Entry>>,
}

impl File {
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.families.iter().flatten()
    }
}

/// An unindented line, with the rustdoc before it and the indented lines after it.
#[derive(Default)]
struct Block {
    docs: String,
    head: String,
    body: Vec<String>,
}

pub fn read(folder: &Path) -> Result<Vec<File>> {
    let mut sources = Vec::new();
    for item in fs::read_dir(folder)? {
        let path = item?.path();
        if path.extension().is_some_and(|extension| extension == "table") {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            sources.push((name, blocks(&fs::read_to_string(&path)?)));
        }
    }
    sources.sort_by(|a, b| a.0.cmp(&b.0));
    let mut customs = Customs::new();
    for block in sources.iter().flat_map(|(_, blocks)| blocks).filter(|block| block.is_type()) {
        let custom = Custom::parse(&block.body).map_err(|e| format!("{}: {e}", block.head))?;
        customs.insert(block.head.clone(), custom);
    }
    sources.into_iter().map(|(name, blocks)| file(name, blocks, &customs)).collect()
}

impl Block {
    fn is_type(&self) -> bool {
        self.head.starts_with("type ") || self.head.starts_with("result ")
    }
}

fn blocks(text: &str) -> Vec<Block> {
    let (mut blocks, mut docs) = (Vec::<Block>::new(), String::new());
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        match blocks.last_mut() {
            _ if line.starts_with("///") => docs += &format!("{line}\n"),
            Some(block) if line.starts_with(' ') => block.body.push(line.trim().into()),
            _ => blocks.push(Block {
                docs: std::mem::take(&mut docs),
                head: line.into(),
                body: Vec::new(),
            }),
        }
    }
    blocks
}

fn file(name: String, blocks: Vec<Block>, customs: &Customs) -> Result<File> {
    let heading = blocks.iter().find_map(|block| block.head.strip_prefix("# "));
    let heading = heading.ok_or(format!("{name}.table has no heading"))?.into();
    let mut file =
        File { name, heading, feature: None, imports: String::new(), families: Vec::new() };
    for block in blocks.iter().filter(|block| !block.is_type() && !block.head.starts_with('#')) {
        if let Some(feature) = block.head.strip_prefix("feature ") {
            file.feature = Some(feature.into());
        } else if block.head.starts_with("use ") {
            file.imports += &format!("{}{}\n", block.head, block.body.concat());
        } else {
            let family = Row::parse(&block.docs, &block.head, &block.body)
                .and_then(|row| row.expand(customs))
                .map_err(|error| format!("{}.table: {}: {error}", file.name, block.head))?;
            let twins = family.iter().filter(|entry| entry.is("ucall")).map(Entry::with_user_data);
            let twins: Vec<_> = twins.collect();
            file.families.extend([family, twins].into_iter().filter(|family| !family.is_empty()));
        }
    }
    Ok(file)
}
