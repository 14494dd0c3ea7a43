//! The log of what a function's code reads, writes and calls. A stretch of it tells whether two
//! pieces of code can change places, whether a loop's bound stays put, and whether a borrow clashes.

use super::Translator;
use super::facts::{Effects, Fact};
use super::refusal::{Advice, Result};
use super::rust::Expr;
use super::value::{Place, Step, Value};
use crate::source::ast::Span;
use std::ops::Range;

#[derive(Clone)]
pub enum Access {
    Read(Place),
    Write(Place),
    /// The reading at this position only names the target of an assignment.
    Store(usize),
    /// The end of a loop's body that starts at this position.
    Repeat(usize),
    Call(Span),
    /// A loop counts with this global.
    Count(Span),
    Observable,
    RunsLoop,
}

/// A stretch of the log, with what its calls do.
#[derive(Default)]
pub struct Summary {
    pub reads: Vec<Place>,
    pub writes: Vec<Place>,
    pub counts: Vec<Span>,
    pub is_observable: bool,
    /// A call takes all the globals: `true` if it may change them.
    pub lends_globals: Option<bool>,
}

impl Summary {
    pub fn writes_to(&self, place: &Place) -> bool {
        self.writes.iter().any(|written| written.overlaps(place))
    }

    pub fn touches(&self, place: &Place) -> bool {
        self.writes_to(place) || self.reads.iter().any(|read| read.overlaps(place))
    }

    pub fn is_pure(&self) -> bool {
        self.writes.is_empty() && !self.is_observable
    }

    /// Whether it matters which of the two runs first.
    pub fn clashes(&self, other: &Self) -> bool {
        (self.is_observable && other.is_observable)
            || self.writes.iter().any(|place| other.touches(place))
            || other.writes.iter().any(|place| self.touches(place))
    }

    /// Whether Rust would refuse this code while `place` is borrowed.
    pub fn breaks_loan(&self, place: &Place, is_unique: bool) -> bool {
        let lends =
            place.is_global && self.lends_globals.is_some_and(|changes| changes || is_unique);
        // Rust does not tell a vector's length from its elements.
        let whole = place.path.iter().position(|step| *step == Step::Element);
        let place = Place {
            path: place.path[..whole.unwrap_or(place.path.len())].to_vec(),
            ..place.clone()
        };
        lends || if is_unique { self.touches(&place) } else { self.writes_to(&place) }
    }
}

impl Translator<'_> {
    pub fn log(&mut self, access: Access) {
        self.body.log.push(access);
    }

    pub fn now(&self) -> usize {
        self.body.log.len()
    }

    pub fn read(&mut self, mut value: Value) -> Value {
        if let Some(place) = &mut value.place {
            place.entry = Some(self.now());
            self.log(Access::Read(place.clone()));
        }
        value
    }

    /// A part of `place`, which is then all that counts as read.
    pub fn narrow(&mut self, place: &Option<Place>, step: Step) -> Option<Place> {
        let mut place = place.clone()?;
        place.path.push(step);
        if let Some(Access::Read(read)) = place.entry.and_then(|at| self.body.log.get_mut(at))
            && read.root == place.root
        {
            // Where one reading leads to several parts, it stays that of their whole.
            let shared = read.path.iter().zip(&place.path).take_while(|(a, b)| a == b).count();
            read.path = place.path
                [..if shared == read.path.len() { place.path.len() } else { shared }]
                .to_vec();
        }
        Some(place)
    }

    /// The expression of a place that is about to be changed. Calls in its indices are made first, and
    /// so only once.
    pub fn write(&mut self, target: &Value) -> Result<Expr> {
        let Some(place) = &target.place else {
            return Advice::Pointer.refuse("a write to what a call or a choice has given");
        };
        let mut is_shared = |expr: &Expr| matches!(expr, Expr::Unary("*", inner) if !matches!(**inner, Expr::Local(_)));
        if place.is_copy() {
            place.fields().take(1).for_each(|method| self.facts.learn(Fact::Inlined(method)));
            return Advice::Pointer.refuse("a write to what a call or a choice has given");
        }
        if target.expr.any(&mut is_shared) {
            return Advice::Pointer.refuse("a write through a pointer that is kept");
        }
        self.facts.learn(Fact::Written(place.root));
        self.log(Access::Write(place.clone()));
        Ok(self.with_fixed_indices(target.expr.clone(), &Expr::has_call))
    }

    /// Evaluates now those indices of a place for which `test` holds, and those that are read from
    /// the very array, since a write to the place might change them.
    pub fn with_fixed_indices(&mut self, place: Expr, test: &dyn Fn(&Expr) -> bool) -> Expr {
        match place {
            Expr::Field(base, name, span) => {
                Expr::Field(Box::new(self.with_fixed_indices(*base, test)), name, span)
            }
            Expr::Index(base, index) => {
                let is_own = index
                    .any(&mut |it| matches!(it, Expr::Index(array, _) if base.is_within(array)));
                let base = self.with_fixed_indices(*base, test);
                base.index(match *index {
                    Expr::From(start) if test(&start) => {
                        Expr::From(Box::new(self.temporary("start", *start)))
                    }
                    index @ Expr::From(_) => index,
                    index if is_own || test(&index) => self.temporary("index", index),
                    index => index,
                })
            }
            other => other,
        }
    }

    pub fn since(&self, start: usize) -> Summary {
        self.summary(start..self.now())
    }

    pub fn summary(&self, range: Range<usize>) -> Summary {
        let mut summary = Summary::default();
        let mut called = std::collections::HashSet::new();
        let global = |root: &Span| Place { is_global: true, ..Place::new(*root) };
        for access in self.body.log.get(range).unwrap_or_default() {
            match access {
                Access::Read(place) => summary.reads.push(place.clone()),
                Access::Write(place) => summary.writes.push(place.clone()),
                Access::Count(global) => summary.counts.push(*global),
                Access::Observable | Access::RunsLoop => summary.is_observable = true,
                Access::Call(function) if called.insert(*function) => {
                    let effects = self.facts.effects(*function);
                    summary.reads.extend(effects.reads.iter().map(global));
                    summary.writes.extend(effects.writes.iter().map(global));
                    summary.counts.extend(&effects.counts);
                    summary.is_observable |= effects.is_observable;
                    summary.lends_globals = summary.lends_globals.max(self.globals_for(*function));
                }
                Access::Call(_) | Access::Store(_) | Access::Repeat(_) => {}
            }
        }
        super::work::spend(summary.reads.len() + summary.writes.len());
        summary
    }

    /// Whether a function takes the globals, and then whether as `&mut`.
    pub fn globals_for(&self, function: Span) -> Option<bool> {
        let effects = self.facts.effects(function);
        effects.takes_globals().then_some(effects.is_lent || !effects.writes.is_empty())
    }

    /// What the function at hand does by itself.
    pub fn own_effects(&self) -> Effects {
        let mut effects = Effects::default();
        for access in &self.body.log {
            if let Access::Read(place) | Access::Write(place) = access {
                effects.named_fields.extend(place.fields());
            }
            if let Access::Write(place) = access {
                effects.changed_fields.extend(place.fields());
            }
            match access {
                Access::Read(place) if place.is_global => _ = effects.reads.insert(place.root),
                Access::Write(place) if place.is_global => _ = effects.writes.insert(place.root),
                Access::Read(_) | Access::Write(_) | Access::Store(_) | Access::Repeat(_) => {}
                Access::Call(function) => _ = effects.calls.insert(*function),
                Access::Count(global) => _ = effects.counts.insert(*global),
                Access::Observable => effects.is_observable = true,
                Access::RunsLoop => effects.runs_loop = true,
            }
        }
        effects
    }
}
