//! Whether a function could tell that two of its parameters are one place.
//!
//! Rust lends it a copy for one of them. That does the same as C unless the function reads through
//! one after it has written through the other, or the order of its writes decides what is left.

use super::access::Access;
use super::facts::Fact;
use super::value::Place;
use super::{Translator, syntax};
use crate::source::ast::{Span, StmtKind, Type};
use std::collections::HashSet;

/// Past this many accesses through parameters, the worst is assumed.
const MOST_ACCESSES: usize = 1000;

impl Translator<'_> {
    /// At the end of a function's body.
    pub fn note_aliasing(&mut self, index: usize) {
        let function = &self.functions[index];
        let is_shared = |it: &&super::signatures::Parameter| {
            it.ty.is_reference() || it.ty.is_textual() || matches!(it.source.ty, Type::Reference(_))
        };
        let parameters = function.parameters.iter().filter(is_shared).map(|it| it.source.span);
        let roots: Vec<Span> = [function.span].into_iter().chain(parameters).collect();
        let rank = |place: &Place| roots.iter().position(|root| *root == place.root);
        let log = &self.body.log;
        let stores: HashSet<_> = log
            .iter()
            .filter_map(|it| if let Access::Store(at) = it { Some(*at) } else { None })
            .collect();
        let (mut reads, mut writes, mut loops) = (Vec::new(), Vec::new(), Vec::new());
        for (at, access) in log.iter().enumerate() {
            match access {
                Access::Read(place) if rank(place).is_some() && !stores.contains(&at) => {
                    reads.push((at, place))
                }
                Access::Write(place) if rank(place).is_some() => writes.push((at, place)),
                Access::Repeat(start) => loops.push(*start..at),
                _ => {}
            }
        }
        let is_in_step = |a: &Place, b: &Place| a.path.iter().zip(&b.path).all(|(a, b)| a == b);
        let may_follow = |first: usize, second: usize| {
            first < second || loops.iter().any(|it| it.contains(&first) && it.contains(&second))
        };
        let pairs = || writes.iter().flat_map(|write| reads.iter().map(move |read| (write, read)));
        let crossings = || {
            pairs()
                .filter(|(write, read)| write.1.root != read.1.root && may_follow(write.0, read.0))
        };
        let calls_one = log
            .iter()
            .any(|it| matches!(it, Access::Call(callee) if self.facts.has(Fact::Crossed(*callee))));

        // The later parameter's copy is written back last, so it must have had the last word.
        let body = function.source.body.as_deref().unwrap_or_default();
        let is_straight = !syntax::any_statement(body, &|it| {
            !matches!(it, StmtKind::Empty | StmtKind::Expr(_) | StmtKind::Declaration(_))
        });
        let last = writes.iter().filter_map(|it| rank(it.1)).max();
        let is_overwritten = |(at, place): &(usize, &Place)| {
            let overwrites = |later: &(usize, &Place)| {
                later.0 > *at && rank(later.1) == last && later.1.path == place.path
            };
            rank(place) == last
                || (is_straight
                    && !place.path.contains(&super::value::Step::Element)
                    && writes.iter().any(overwrites))
        };
        let is_unknown = reads.len() + writes.len() + loops.len() > MOST_ACCESSES
            || (calls_one && !writes.is_empty())
            || !writes.iter().all(is_overwritten);
        let is_crossed = is_unknown || crossings().next().is_some();
        let is_entangled =
            is_unknown || crossings().any(|(write, read)| is_in_step(write.1, read.1));
        let span = function.span;
        for (fact, holds) in
            [(Fact::Crossed(span), is_crossed), (Fact::Entangled(span), is_entangled)]
        {
            if holds {
                self.facts.learn(fact);
            }
        }
    }

    /// Whether `function` would notice that these overlapping places are lent as two.
    pub fn notices(&self, function: Option<Span>, first: &Place, second: &Place) -> bool {
        let fact =
            if first.path.len() == second.path.len() { Fact::Entangled } else { Fact::Crossed };
        function.is_none_or(|function| self.facts.has(fact(function)))
    }
}
