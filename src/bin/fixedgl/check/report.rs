//! What was found, for the terminal, as JSON and as CSV.

use super::Options;
use super::entries::Entry;
use super::trace::Draw;
use serde_json::{Value, json};
use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};
use std::{fs, iter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Match,
    Differs,
    CompileError,
    Crash,
    Timeout,
    Unreadable,
}

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Differs => "differs",
            Self::CompileError => "compile-error",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Unreadable => "unreadable",
        }
    }
}

pub struct Finding {
    pub name: String,
    pub verdict: Verdict,
    /// One line.
    pub summary: String,
    pub frame: Option<u32>,
    pub draw: Option<usize>,
    /// The first that differ, of the submission and of the reference.
    pub draws: [Option<Draw>; 2],
    pub causes: Vec<String>,
    pub hints: Vec<String>,
    /// The matrices, or what the compiler or the program said.
    pub details: String,
    pub picture: Option<PathBuf>,
}

impl Finding {
    pub fn new(entry: &Entry, verdict: Verdict, summary: String) -> Self {
        Self {
            name: entry.name.clone(),
            verdict,
            summary,
            frame: None,
            draw: None,
            draws: [None, None],
            causes: Vec::new(),
            hints: Vec::new(),
            details: String::new(),
            picture: None,
        }
    }

    fn in_full(&self) -> String {
        let verb = if self.verdict == Verdict::Match { "matches" } else { "does not match" };
        let mut text = format!("{} {verb}: {}\n", self.name, self.summary);
        if !self.details.is_empty() {
            _ = writeln!(text, "{}\n", self.details.trim_end());
        }
        self.causes.iter().for_each(|cause| _ = writeln!(text, "likely cause: {cause}"));
        self.hints.iter().for_each(|hint| _ = writeln!(text, "hint: {hint}"));
        if let Some(picture) = &self.picture {
            _ = writeln!(
                text,
                "submission, reference and difference, side by side: {}",
                picture.display()
            );
        }
        text.trim_end().to_owned() + "\n"
    }

    fn as_json(&self) -> Value {
        let [submission, reference] = self.draws.each_ref().map(|draw| {
            let draw = draw.as_ref()?;
            let (file, line) = draw.source.clone().unzip();
            Some(json!({
                "call": draw.call, "file": file, "line": line,
                "modelview": draw.modelview, "projection": draw.projection, "viewport": draw.viewport,
            }))
        });
        json!({
            "name": self.name, "result": self.verdict.word(), "summary": self.summary,
            "frame": self.frame, "draw": self.draw, "submission": submission, "reference": reference,
            "causes": self.causes, "hints": self.hints, "details": self.details,
            "picture": self.picture.as_ref().map(|path| path.to_string_lossy()),
        })
    }

    fn as_row(&self) -> [String; COLUMNS.len()] {
        let source = self.draws[0].as_ref().and_then(|draw| draw.source.as_ref());
        [
            self.name.clone(),
            self.verdict.word().into(),
            self.summary.clone(),
            self.frame.map(|frame| frame.to_string()).unwrap_or_default(),
            self.draw.map(|draw| draw.to_string()).unwrap_or_default(),
            source.map(|(file, line)| format!("{file}:{line}")).unwrap_or_default(),
            self.causes.join("; "),
            self.hints.join(" "),
            self.picture.as_ref().map(|path| path.display().to_string()).unwrap_or_default(),
        ]
    }
}

const COLUMNS: [&str; 9] =
    ["name", "result", "summary", "frame", "draw", "source", "causes", "hints", "picture"];

/// Keeps a student's text from steering the terminal.
pub fn printable(text: &str) -> String {
    let is_harmless = |character: char| !character.is_control() || matches!(character, '\n' | '\t');
    text.replace("\r\n", "\n")
        .chars()
        .map(|it| if is_harmless(it) { it } else { '\u{fffd}' })
        .collect()
}

fn on_one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn cell(text: &str) -> String {
    let text = on_one_line(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

fn csv(findings: &[Finding]) -> String {
    let rows = findings.iter().map(|finding| finding.as_row().map(|text| cell(&text)).join(","));
    let text: String = iter::once(COLUMNS.join(",")).chain(rows).map(|row| row + "\r\n").collect();
    // Without the mark, Excel reads names in a legacy code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn table(findings: &[Finding]) -> String {
    let width =
        findings.iter().map(|finding| finding.name.chars().count()).max().unwrap_or(0).min(40);
    let mut text = String::new();
    for Finding { name, verdict, summary, causes, .. } in findings {
        let cause = causes.first().map(|cause| format!(": {cause}")).unwrap_or_default();
        let summary = if *verdict == Verdict::Match { "" } else { summary };
        let row = format!("{name:<width$}  {:<13}  {summary}{cause}", verdict.word());
        _ = writeln!(text, "{}", on_one_line(row.trim_end()));
    }
    let matches = findings.iter().filter(|finding| finding.verdict == Verdict::Match).count();
    _ = writeln!(text, "{matches} of {} match", findings.len());
    if let Some(folder) = findings.iter().find_map(|finding| finding.picture.as_ref()?.parent()) {
        _ = writeln!(text, "side-by-side pictures are in {}", folder.display());
    }
    text
}

pub struct Outputs<'a> {
    json: Option<&'a Path>,
    csv: Option<&'a Path>,
}

fn is_standard_output(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl<'a> Outputs<'a> {
    /// Finds a wrong path before a whole class has been run for nothing.
    pub fn prepare(options: &'a Options) -> Result<Self, String> {
        let (json, csv) = (options.json.as_deref(), options.csv.as_deref());
        if json.is_some() && json == csv {
            return Err("--json and --csv cannot go to the same place".into());
        }
        for path in json.into_iter().chain(csv).filter(|path| !is_standard_output(path)) {
            crate::run::output_path(path)?;
            let is_this = |input: &PathBuf| {
                path.canonicalize()
                    .is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path))
            };
            if options.submission.iter().chain(&options.against).chain(&options.input).any(is_this)
            {
                return Err(format!("cannot write {}: it is one of the inputs", path.display()));
            }
        }
        Ok(Self { json, csv })
    }

    pub fn write(&self, findings: &[Finding], is_class: bool) -> Result<(), String> {
        let json = || format!("{:#}\n", Value::from_iter(findings.iter().map(Finding::as_json)));
        let files =
            [self.json.map(|path| (path, json())), self.csv.map(|path| (path, csv(findings)))];
        let mut shown = printable(&if is_class { table(findings) } else { findings[0].in_full() });
        for (path, text) in files.into_iter().flatten() {
            if is_standard_output(path) {
                shown = text;
            } else {
                fs::write(path, text)
                    .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
            }
        }
        match io::stdout().write_all(shown.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string()),
            _ => Ok(()),
        }
    }
}
