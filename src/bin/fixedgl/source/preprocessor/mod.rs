//! Reads a unit's files, takes the branches that the compiler would, and expands the user's macros.
//!
//! The system's macros and ours count in `#if` but are not expanded elsewhere, so `GL_LINES` and
//! `M_PI` stay names. Markers travel with the tokens of each expansion and each argument, and end
//! as the stream's regions, from which the parser learns where a macro made a whole expression.

mod condition;
mod directives;
mod expansion;
mod substitution;

use super::ast::Span;
use super::lexer::{self, Class, Lexeme};
use super::limits::{Excess, Limit, MOST_TOKENS};
use super::stream::{Aside, AsideKind, MacroValue, Origin, Preprocessed, Stream};
use super::{Input, Setting, system};
use expansion::Queue;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

type Outcome<T> = Result<T, Excess>;

/// The files of a program, each cut into tokens once for all its units.
pub struct Library<'a> {
    inputs: &'a [Input],
    setting: &'a Setting<'a>,
    files: HashMap<Source, Rc<[Lexeme]>>,
    tokens_spent: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Source {
    Users(usize),
    Ours(String),
}

impl<'a> Library<'a> {
    pub fn new(inputs: &'a [Input], setting: &'a Setting<'a>) -> Self {
        Self { inputs, setting, files: HashMap::new(), tokens_spent: 0 }
    }

    fn lexemes(&mut self, source: &Source) -> Rc<[Lexeme]> {
        let read = || match source {
            Source::Users(index) => lexer::read(&self.inputs[*index].mended, *index as u32).into(),
            Source::Ours(name) => {
                let text = (self.setting.our_header)(name).unwrap_or_default();
                // Only the directives matter, and none that does goes on to a second line.
                let lines = text.split_inclusive('\n').filter(|line| line.starts_with('#'));
                lexer::read(&lines.filter(|line| !line.contains('\\')).collect::<String>(), 0)
                    .into()
            }
        };
        self.files.entry(source.clone()).or_insert_with(read).clone()
    }
}

struct Macro {
    name: Lexeme,
    /// A variadic macro's last one takes the rest.
    parameters: Option<Vec<Rc<str>>>,
    is_variadic: bool,
    body: Vec<Lexeme>,
    /// The index of the parameter that each token of the body names.
    places: Vec<Option<usize>>,
    owner: Owner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    /// With the span of its `Define` item.
    User(Span),
    /// Expanded without trace: from `-D`, an include guard, or a mere spelling.
    Nobody,
    System,
}

/// A macro, and its state in this unit.
struct Entry {
    definition: Rc<Macro>,
    is_expanding: bool,
    has_value: bool,
}

struct OpenFile {
    source: Source,
    lexemes: Rc<[Lexeme]>,
    at: usize,
    /// For each open `#if`, whether one of its branches has been taken.
    conditions: Vec<bool>,
}

struct Preprocessor<'a, 'b> {
    library: &'a mut Library<'b>,
    files: Vec<OpenFile>,
    /// Those that are not to be read again.
    once: HashSet<Source>,
    macros: Vec<Entry>,
    defined: HashMap<Rc<str>, usize>,
    origins: Vec<Origin>,
    /// For each file and line, the number of its next token.
    counters: HashMap<(u32, u32), u32>,
    /// Of expansions within expansions.
    depth: usize,
    is_in_condition: bool,
    is_packed: bool,
    saved_packing: Vec<bool>,
    output: Preprocessed,
}

/// The tokens of a macro's value are numbered apart, since when they are made depends on the unit.
const FIRST_VALUE_TOKEN: u32 = 1 << 31;

pub fn run(library: &mut Library, index: usize, is_cpp: bool) -> Outcome<Preprocessed> {
    let (inputs, setting) = (library.inputs, library.setting);
    let line = inputs[index].text.lines().count().max(1) as u32;
    let mut this = Preprocessor {
        library,
        files: Vec::new(),
        once: HashSet::new(),
        macros: Vec::new(),
        defined: HashMap::new(),
        origins: vec![Origin::Unnamed],
        counters: HashMap::new(),
        depth: 0,
        is_in_condition: false,
        is_packed: false,
        saved_packing: Vec::new(),
        output: Preprocessed {
            is_cpp,
            stream: Stream::default(),
            asides: Vec::new(),
            values: Vec::new(),
            system_headers: Default::default(),
            uses_namespace_std: false,
            end: Span { file: index as u32, line, last_line: line, token: 0 },
        },
    };
    system::predefined(is_cpp).for_each(|text| this.define_from_option(text, Owner::System));
    setting.defines.iter().for_each(|text| this.define_from_option(text, Owner::Nobody));
    this.open(Source::Users(index));
    if let Some(name) = setting.first_header {
        this.open(Source::Ours(name.into()));
    }

    let mut queue = Queue::of_files();
    while let Some(mut lexeme) = this.next_expanded(&mut queue)? {
        lexeme.is_packed = this.is_packed;
        let counter = this.counters.entry((lexeme.span.file, lexeme.span.line)).or_default();
        emit(&mut this.output.stream, lexeme, &this.origins, counter, is_cpp);
    }
    (0..this.macros.len()).try_for_each(|index| this.record_value(index))?;
    this.output.end.token =
        this.counters.get(&(index as u32, this.output.end.line)).copied().unwrap_or(0);
    Ok(this.output)
}

fn emit(stream: &mut Stream, lexeme: Lexeme, origins: &[Origin], counter: &mut u32, is_cpp: bool) {
    if lexeme.class == Class::Name && system::vanishes(&lexeme.text, is_cpp) {
        stream.pass_over(&lexeme);
    } else {
        stream.push(lexeme, origins, counter);
    }
}

impl Preprocessor<'_, '_> {
    fn open(&mut self, source: Source) {
        if !self.once.contains(&source) {
            let lexemes = self.library.lexemes(&source);
            if matches!(source, Source::Ours(_)) {
                self.once.insert(source.clone());
            }
            self.files.push(OpenFile { source, lexemes, at: 0, conditions: Vec::new() });
        }
    }

    /// The files' next token, after any comments and directives.
    fn next_in_files(&mut self) -> Outcome<Option<Lexeme>> {
        while let Some(file) = self.files.last_mut() {
            let Some(lexeme) = file.lexemes.get(file.at).cloned() else {
                self.close();
                continue;
            };
            if lexeme.starts_line && lexeme.is("#") {
                self.directive()?;
                continue;
            }
            file.at += 1;
            self.spend(weight(&lexeme), &lexeme)?;
            if lexeme.class != Class::Comment {
                return Ok(Some(lexeme));
            }
            self.put_comment(&lexeme, !lexeme.starts_line);
        }
        Ok(None)
    }

    fn put_comment(&mut self, lexeme: &Lexeme, trails: bool) {
        let trails = trails.then_some(lexeme.span.line);
        self.put_aside(AsideKind::Comment { comment: lexeme.to_comment(), trails });
    }

    fn put_aside(&mut self, kind: AsideKind) {
        self.output.asides.push(Aside { position: self.output.stream.tokens.len(), kind });
    }

    fn spend(&mut self, tokens: usize, place: &Lexeme) -> Outcome<()> {
        if self.files.last().is_some_and(|file| matches!(file.source, Source::Ours(_))) {
            return Ok(());
        }
        self.library.tokens_spent += tokens;
        if self.library.tokens_spent > MOST_TOKENS {
            return Err(place.exceeds(Limit::Tokens));
        }
        Ok(())
    }

    /// Expands an object-like macro of the user's as things stand, unless that has been done.
    fn record_value(&mut self, index: usize) -> Outcome<()> {
        let entry = &mut self.macros[index];
        let definition = entry.definition.clone();
        let Owner::User(span) = definition.owner else { return Ok(()) };
        if definition.parameters.is_some() || std::mem::replace(&mut entry.has_value, true) {
            return Ok(());
        }
        let mut queue = Queue::default();
        self.replace(index, &definition.name, &[], 0, &mut queue)?;
        let (mut stream, mut counter) = (Stream::default(), FIRST_VALUE_TOKEN);
        while let Some(lexeme) = self.next_expanded(&mut queue)? {
            emit(&mut stream, lexeme, &self.origins, &mut counter, self.output.is_cpp);
        }
        let position = self.output.stream.tokens.len();
        self.output.values.push(MacroValue { definition: span, position, stream });
        Ok(())
    }
}

/// A long token counts as several, or copies of one string could fill the memory.
fn weight(lexeme: &Lexeme) -> usize {
    1 + lexeme.text.len() / 32
}
