//! Translates a C or C++ program into the Rust that a careful person would write.
//!
//! One walk over the syntax tree types each expression as C does and builds its Rust. The walk is
//! repeated until it learns no new [fact](facts). Whatever has no faithful translation is refused
//! at the smallest statement or item around it, and becomes a `todo!` and a [`Gap`].

mod access;
mod accessors;
mod aliasing;
mod arguments;
mod assignment;
mod borrows;
mod callbacks;
mod calls;
mod casts;
mod constructors;
mod conversions;
mod expressions;
mod facts;
mod functions;
mod globals;
mod initializers;
mod items;
mod layout;
mod lending;
mod library;
mod lists;
mod literals;
mod loops;
mod macros;
mod objects;
mod operators;
mod output;
mod overloads;
mod places;
mod records;
mod refusal;
mod resolution;
mod rust;
mod scope;
mod sequencing;
mod signatures;
mod statements;
mod switch;
mod syntax;
mod types;
mod value;
mod variables;
mod work;

use crate::source::Program;
use crate::source::ast::Span;
use facts::{Facts, Vote};
use refusal::{Advice, Refusal};
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::PathBuf;

/// Real programs need under twenty. Each link of a chain of pointer parameters may need one more.
const MOST_PASSES: usize = 100;

pub struct Options {
    /// C leaves the order of a call's arguments open, so a port takes that of the user's compiler.
    pub arguments_right_to_left: bool,
}

pub struct Port {
    pub rust: String,
    pub gaps: Vec<Gap>,
    /// Those of fixedgl that it needs beyond the default.
    pub features: Vec<&'static str>,
}

/// What is left to the user.
pub struct Gap {
    pub file: PathBuf,
    pub line: u32,
    pub what: String,
    pub advice: String,
}

/// The error is a message that says where the work grew beyond its bound.
pub fn translate(program: &Program, options: &Options) -> Result<Port, String> {
    work::allow_for(program.files.iter().map(|file| file.text.len()).sum());
    let lines: Vec<_> = program.files.iter().map(|file| file.text.lines().collect()).collect();
    let mut facts = Facts::default();
    let (mut passes, mut elections) = (0, 0);
    loop {
        let mut pass = Translator::new(program, &lines, options, facts);
        pass.facts.has_grown = false;
        pass.declare_all();
        pass.define_all();
        pass.facts.close_effects();
        if work::is_spent() {
            return Err(pass.excess());
        }
        passes += 1;
        // Until then a refusal may only be the way in which a fact was learnt.
        if !pass.facts.has_grown {
            pass.changed_in_gaps
                .iter()
                .for_each(|global| pass.facts.learn(facts::Fact::Written(*global)));
        }
        // Votes count only once all else is settled, and constants follow the counters' types.
        match (pass.facts.has_grown, elections) {
            (true, _) if passes < MOST_PASSES => {}
            (true, _) => {
                let what = format!("a program whose types do not settle in {MOST_PASSES} passes");
                pass.note(Span { line: 1, ..Span::default() }, &Advice::ByHand.on(what));
                return pass.finish();
            }
            (false, 0) => pass.facts.elect(&pass.counters, &pass.votes, true),
            (false, 1) => pass.facts.elect(&pass.constants, &pass.votes, false),
            (false, _) => return pass.finish(),
        }
        elections += usize::from(!pass.facts.has_grown);
        facts = pass.facts;
    }
}

/// One pass.
struct Translator<'a> {
    program: &'a Program,
    /// Of each file.
    lines: &'a [Vec<&'a str>],
    options: &'a Options,
    facts: Facts,
    /// The one that is being read.
    unit: usize,
    names: scope::Names,
    entries: Vec<output::Entry>,
    globals: Vec<globals::Global<'a>>,
    functions: Vec<signatures::Function<'a>>,
    prototypes: HashMap<String, Vec<&'a crate::source::ast::Item>>,
    function_at: HashMap<Span, usize>,
    /// Each function that is called or registered, with the function that does so.
    uses: Vec<(Option<usize>, usize)>,
    /// The fields that tell whether a `static` local has been set.
    flags: Vec<String>,
    possible_counters: Vec<Span>,
    /// The arrays that GL was pointed to: in which function, and where in its log.
    kept_arrays: Vec<(value::Place, Option<usize>, usize)>,
    imports: BTreeSet<&'static str>,
    word_counts: OnceCell<HashMap<&'a str, usize>>,
    /// The globals that refused statements may change.
    changed_in_gaps: Vec<Span>,
    records: Vec<records::Record<'a>>,
    macros: HashMap<Span, macros::Macro<'a>>,
    body: scope::Body,
    /// The items that have been seen, since a header's come once in each unit.
    seen: HashSet<(Span, bool)>,
    read_fields: HashSet<Span>,
    counters: Vec<Span>,
    constants: Vec<Span>,
    votes: Vec<Vote>,
    /// Those that the author's ways would trip.
    lints: BTreeSet<&'static str>,
    gaps: BTreeMap<(u32, u32, String), Advice>,
    /// How many expressions are being translated, one inside another.
    depth: usize,
    last_paid: Span,
}

impl<'a> Translator<'a> {
    fn new(
        program: &'a Program,
        lines: &'a [Vec<&'a str>],
        options: &'a Options,
        facts: Facts,
    ) -> Self {
        Self {
            program,
            lines,
            options,
            facts,
            unit: 0,
            names: scope::Names::default(),
            entries: Vec::new(),
            globals: Vec::new(),
            functions: Vec::new(),
            prototypes: HashMap::new(),
            function_at: HashMap::new(),
            uses: Vec::new(),
            flags: Vec::new(),
            possible_counters: Vec::new(),
            kept_arrays: Vec::new(),
            imports: BTreeSet::new(),
            word_counts: OnceCell::new(),
            changed_in_gaps: Vec::new(),
            records: Vec::new(),
            macros: HashMap::new(),
            body: scope::Body::new(),
            seen: HashSet::new(),
            read_fields: HashSet::new(),
            counters: Vec::new(),
            constants: Vec::new(),
            votes: Vec::new(),
            lints: BTreeSet::new(),
            gaps: BTreeMap::new(),
            depth: 0,
            last_paid: Span::default(),
        }
    }

    fn is_cpp(&self) -> bool {
        self.program.units[self.unit].is_cpp
    }

    /// The author's lines, without their common margin.
    fn original(&self, span: Span) -> Vec<String> {
        /// A generated source may be one line, which every gap would repeat.
        const LONGEST: usize = 400;
        let all = self.lines.get(span.file as usize).map_or(&[][..], Vec::as_slice);
        let count = span.last_line.saturating_sub(span.line) as usize + 1;
        let lines = || all.iter().skip((span.line as usize).saturating_sub(1)).take(count);
        let margin = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let least = lines().filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
        let cut = |line: &&str| {
            line.get(least..).unwrap_or_default().chars().take(LONGEST).collect::<String>()
        };
        lines().map(|line| format!(" {}", cut(line))).collect()
    }

    fn note(&mut self, span: Span, refusal: &Refusal) {
        self.gaps.insert((span.file, span.line, refusal.what.clone()), refusal.advice);
    }

    /// Notes a gap, and gives the `todo!` for it.
    fn todo(&mut self, span: Span, refusal: &Refusal) -> rust::Expr {
        self.note(span, refusal);
        let text = format!("{}: {}", refusal.what, refusal.advice.text());
        rust::Expr::Format("todo", vec![rust::Piece::Text(text)])
    }

    /// Pays for work on the code at `span`.
    fn spend(&mut self, units: usize, span: Span) -> refusal::Result<()> {
        if !work::is_spent() {
            self.last_paid = span;
        }
        if work::spend(units) { Ok(()) } else { Advice::ByHand.refuse("too much work") }
    }

    fn excess(&self) -> String {
        let Span { file, line, .. } = self.last_paid;
        format!(
            "{}:{}: this passes the limit on the work of translating: split the longest functions, \
             and nest macros and expressions less deeply",
            self.program.files[file as usize].path.display(),
            line.max(1)
        )
    }

    fn finish(mut self) -> Result<Port, String> {
        let rust = self.source();
        if work::is_spent() {
            return Err(self.excess());
        }
        let gap = |((file, line, what), advice): ((u32, u32, String), Advice)| Gap {
            file: self
                .program
                .files
                .get(file as usize)
                .map(|it| it.path.clone())
                .unwrap_or_default(),
            line,
            what,
            advice: advice.text().into(),
        };
        let features =
            if rust::names::words(&rust).contains("stbi_load") { vec!["images"] } else { vec![] };
        Ok(Port { rust, gaps: self.gaps.into_iter().map(gap).collect(), features })
    }
}
