//! What one pass over the program learns for the next.
//!
//! How a declaration is written depends on all its uses: a global that is never written is a `const`,
//! a pointer that is indexed is a slice. So each pass starts from the most hopeful reading, notes
//! where that failed, and the program is translated again until a pass learns nothing. Facts only
//! grow, so this ends. The alternative, an analysis for each question, would repeat the typing.

use super::library::Style;
use super::types::Scalar;
use crate::source::ast::Span;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// A span is that of a declaration or of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// A variable, what a pointer or reference leads to, or a method's object, is changed.
    Written(Span),
    /// A global's first value is no constant in Rust.
    Computed(Span),
    /// A global is more than the counter of some loops.
    Shared(Span),
    /// A global is not even that.
    Unused(Span),
    /// A local constant is the length of an array.
    Length(Span),
    /// A pointer leads to several elements.
    Indexed(Span),
    /// A pointer that is no parameter leads to what another variable owns.
    Borrows(Span),
    /// Such a pointer is set after its declaration.
    Repointed(Span),
    /// A borrow would clash with other uses of its place, so the place stands for it.
    Substituted(Span),
    /// The indices of such a place change meanwhile.
    Aliased(Span),
    /// A function can tell if one parameter leads to a part of what another does.
    Crossed(Span),
    /// It can also tell if both lead to the same.
    Entangled(Span),
    /// The reference that a method returns is written through.
    Inlined(Span),
    /// Some allocation holds several of this record.
    Allocated(Span),
    /// A C string is changed as a whole.
    Edited(Span),
    /// A C string's characters are changed one by one.
    Bytes(Span),
    /// A pointer to `unsigned char` is given text.
    Textual(Span),
    /// A pointer to text is kept.
    Static(Span),
    /// An integer holds a GLUT font.
    Font(Span),
    /// GL keeps a pointer to an array, and writes there later.
    Kept(Span),
    /// A stream is given more than one style of numbers.
    Restyled(Span),
    /// A loop is no `for` in Rust.
    Uncounted(Span),
    /// Some `char` may be above 127, and so negative.
    NegativeChars,
    /// Some string is not ASCII, so one cannot be cut at any byte.
    WideText,
}

/// What a function does, with all that it calls.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effects {
    /// Fields of the globals.
    pub reads: BTreeSet<Span>,
    pub writes: BTreeSet<Span>,
    /// Fields of any record that it names, and those that it changes.
    pub named_fields: BTreeSet<Span>,
    pub changed_fields: BTreeSet<Span>,
    /// Globals that it uses as counters of loops.
    pub counts: BTreeSet<Span>,
    pub calls: BTreeSet<Span>,
    /// It draws, reads, prints or takes a random number.
    pub is_observable: bool,
    /// It runs GLUT's loop, so it cannot hold the globals while it does.
    pub runs_loop: bool,
    /// It is a callback, or calls one, and callbacks are lent the globals as `&mut`.
    pub is_lent: bool,
}

impl Effects {
    pub fn add(&mut self, other: &Self) {
        super::work::spend(4 * (other.reads.len() + other.writes.len()));
        self.reads.extend(&other.reads);
        self.writes.extend(&other.writes);
        self.named_fields.extend(&other.named_fields);
        self.changed_fields.extend(&other.changed_fields);
        self.counts.extend(&other.counts);
        self.is_observable |= other.is_observable;
        self.runs_loop |= other.runs_loop;
        self.is_lent |= other.is_lent;
    }

    pub fn takes_globals(&self) -> bool {
        let uses_any = !self.reads.is_empty() || !self.writes.is_empty();
        uses_any && !self.runs_loop
    }
}

/// A use of an integer constant or a loop's counter, which would need no cast if it had this type.
#[derive(Clone, Copy)]
pub struct Vote {
    pub on: Span,
    pub wish: Scalar,
}

#[derive(Default)]
pub struct Facts {
    known: HashSet<Fact>,
    effects: BTreeMap<Span, Effects>,
    /// The types of the counters and constants on which the vote is over. Others are `usize`.
    elected: HashMap<Span, Option<Scalar>>,
    /// The first style that each stream is given.
    styles: HashMap<Span, Style>,
    /// The names of all parameters and locals, which no `const` may have.
    pub local_names: HashSet<String>,
    pub has_grown: bool,
}

impl Facts {
    pub fn has(&self, fact: Fact) -> bool {
        self.known.contains(&fact)
    }

    pub fn count(&self) -> usize {
        self.known.len()
    }

    pub fn learn(&mut self, fact: Fact) {
        self.has_grown |= self.known.insert(fact);
    }

    pub fn style(&self, stream: Span) -> Option<Style> {
        self.styles.get(&stream).copied()
    }

    pub fn learn_style(&mut self, stream: Span, style: Style) {
        self.has_grown |= !self.styles.contains_key(&stream);
        if *self.styles.entry(stream).or_insert(style) != style {
            self.learn(Fact::Restyled(stream));
        }
    }

    pub fn effects(&self, function: Span) -> &Effects {
        static NONE: Effects = Effects {
            reads: BTreeSet::new(),
            writes: BTreeSet::new(),
            named_fields: BTreeSet::new(),
            changed_fields: BTreeSet::new(),
            counts: BTreeSet::new(),
            calls: BTreeSet::new(),
            is_observable: false,
            runs_loop: false,
            is_lent: false,
        };
        self.effects.get(&function).unwrap_or(&NONE)
    }

    pub fn learn_effects(&mut self, function: Span, found: &Effects) {
        let known = self.effects.entry(function).or_default();
        let before = known.clone();
        known.add(found);
        known.calls.extend(&found.calls);
        self.has_grown |= *known != before;
    }

    /// Hands each function's effects up to its callers.
    pub fn close_effects(&mut self) {
        let mut callers: HashMap<Span, Vec<Span>> = HashMap::new();
        for (caller, effects) in &self.effects {
            effects
                .calls
                .iter()
                .for_each(|callee| callers.entry(*callee).or_default().push(*caller));
        }
        let mut changed: BTreeSet<Span> = self.effects.keys().copied().collect();
        while let Some(callee) = changed.pop_first().filter(|_| super::work::spend(1)) {
            let effects = self.effects(callee).clone();
            for caller in callers.get(&callee).into_iter().flatten() {
                let known = self.effects.entry(*caller).or_default();
                let before = known.clone();
                known.add(&effects);
                if *known != before {
                    changed.insert(*caller);
                    self.has_grown = true;
                }
            }
        }
    }

    /// The type in which a counter or a constant that is not negative is kept, if not its own.
    pub fn elected(&self, candidate: Span) -> Option<Scalar> {
        self.elected.get(&candidate).copied().unwrap_or(Some(Scalar::Size))
    }

    /// Gives each candidate the type that saves the most casts. A counter is an integer in any case.
    pub fn elect(&mut self, candidates: &[Span], votes: &[Vote], are_counters: bool) {
        let mut wishes: HashMap<Span, Vec<Scalar>> = HashMap::new();
        for vote in votes.iter().filter(|vote| !(are_counters && vote.wish.is_float())) {
            wishes.entry(vote.on).or_default().push(vote.wish);
        }
        for candidate in candidates {
            let wishes = wishes.get(candidate).map_or(&[][..], Vec::as_slice);
            let for_size = wishes.iter().filter(|wish| **wish == Scalar::Size).count();
            let against = wishes.iter().filter(|wish| **wish == Scalar::I32).count();
            let winner = match wishes {
                _ if for_size > 0 && for_size >= against => Some(Scalar::Size),
                [first, rest @ ..] if !are_counters && rest.iter().all(|it| it == first) => {
                    Some(*first)
                }
                _ => None,
            };
            self.elected.entry(*candidate).or_insert(winner);
        }
    }
}
