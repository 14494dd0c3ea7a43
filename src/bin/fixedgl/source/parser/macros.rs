//! Marks the nodes that are exactly a macro's expansion or one of its arguments.

use super::{Outcome, Parser, Stop};
use crate::source::ast::{Expr, ExprKind, MacroUse, Span};
use crate::source::limits::Excess;
use crate::source::stream::{Origin, Region, Stream};
use std::collections::HashMap;
use std::mem;

#[derive(Clone, Copy)]
enum Mark {
    Macro { definition: Span, acts_as_function: bool },
    Argument(usize),
}

#[derive(Default)]
pub struct Marks {
    /// For the tokens that a region spans: whether they were one node, and its marks, outer first.
    ranges: HashMap<(usize, usize), (bool, Vec<Mark>)>,
}

impl Marks {
    /// For a first pass, which only finds out what is a node.
    pub fn of(stream: &Stream) -> Self {
        let range = |region: &Region| ((region.start, region.end), (false, Vec::new()));
        Self { ranges: stream.regions.iter().map(range).collect() }
    }

    /// For the second pass.
    pub fn settled(mut self, stream: &Stream) -> Self {
        let is_node = |region: &&Region| self.ranges[&(region.start, region.end)].0;
        let regions: Vec<_> = stream.regions.iter().filter(is_node).collect();
        // For each argument the call that it belongs to, and for each call how many do.
        let (mut owners, mut counts) = (vec![None; regions.len()], vec![0; regions.len()]);
        let mut calls: Vec<usize> = Vec::new();
        for (at, region) in regions.iter().enumerate() {
            while calls.pop_if(|call| regions[*call].end < region.end).is_some() {}
            match (region.origin, calls.last()) {
                (Origin::Function { .. }, _) => calls.push(at),
                (Origin::Argument { call, .. }, Some(&nearest)) if regions[nearest].id == call => {
                    owners[at] = Some(nearest);
                    counts[nearest] += 1;
                }
                _ => {}
            }
        }
        let acts = |at: usize| match regions[at].origin {
            Origin::Function { places, .. } => places == Some(counts[at]),
            _ => true,
        };
        for (at, region) in regions.iter().enumerate() {
            let mark = match region.origin {
                Origin::Object(definition) | Origin::Function { definition, .. } => {
                    Mark::Macro { definition, acts_as_function: acts(at) }
                }
                Origin::Argument { index, .. } if owners[at].is_some_and(acts) => {
                    Mark::Argument(index)
                }
                _ => continue,
            };
            self.ranges.entry((region.start, region.end)).or_default().1.push(mark);
        }
        self
    }
}

impl Parser<'_> {
    /// The expression from the token `start` to the last that was taken.
    pub(super) fn node(&mut self, start: usize, kind: ExprKind) -> Outcome<Expr> {
        let span = self.span_from(start);
        let mut expr = Expr { kind, span };
        self.grow(start)?;
        let Some((is_node, marks)) = self.marks.ranges.get_mut(&(start, self.at)) else {
            return Ok(expr);
        };
        *is_node = true;
        for mark in mem::take(marks).into_iter().rev() {
            self.grow(start)?;
            let kind = match mark {
                Mark::Macro { definition, acts_as_function } => {
                    ExprKind::Macro(Box::new(MacroUse {
                        definition,
                        acts_as_function,
                        expansion: expr,
                    }))
                }
                Mark::Argument(index) => ExprKind::Argument(index, Box::new(expr)),
            };
            expr = Expr { kind, span };
        }
        Ok(expr)
    }

    /// Parses the values of the macros that were first used before the token `end`, while the
    /// names that they may use are in scope.
    pub(super) fn parse_values(&mut self, end: usize) -> Result<(), Excess> {
        while let Some((value, rest)) = self.waiting_values.split_first()
            && value.position < end
        {
            self.waiting_values = rest;
            let mut marks = Marks::of(&value.stream);
            for is_last_pass in [false, true] {
                let names = mem::take(&mut self.names);
                let mut parser = Parser { names, marks, ..Parser::new(&value.stream, self.is_cpp) };
                let expr = parser.whole_expression()?;
                (self.names, marks) = (parser.names, parser.marks.settled(&value.stream));
                if let Some(expr) = expr.filter(|_| is_last_pass) {
                    self.values.insert(value.definition, expr);
                }
            }
        }
        Ok(())
    }

    /// Runs `parse` in a scope of its own.
    pub(super) fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.parse_values(self.at).map_err(Stop::Excess)?;
        self.names.enter();
        let outcome = parse(self);
        self.parse_values(self.at).map_err(Stop::Excess)?;
        self.names.leave();
        outcome
    }
}
