//! A bound on the translator's work, so that no source keeps it busy for long.
//!
//! Some steps cost the square of a function's size, and what is translated twice, once for its type,
//! doubles with each level of nesting. Coursework never comes near to feeling that, so no step has a
//! limit of its own: each pays from one allowance, and stops short when that is spent. What comes of
//! such a pass is thrown away. A count, unlike a clock, gives the same answer on every machine.

use std::cell::Cell;

/// The unit is a visit to one node of a tree.
pub const EXPRESSION: usize = 50;
const LEAST: usize = 20_000_000;
const PER_BYTE: usize = 1000;
const MOST: usize = 300_000_000;

thread_local! {
    /// Not the translator's field, since the walks over trees know of no translator.
    static LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

pub fn allow_for(source_bytes: usize) {
    LEFT.set(source_bytes.saturating_mul(PER_BYTE).saturating_add(LEAST).min(MOST));
}

/// Tells whether the work may go on.
pub fn spend(units: usize) -> bool {
    LEFT.set(LEFT.get().saturating_sub(units));
    !is_spent()
}

pub fn is_spent() -> bool {
    LEFT.get() == 0
}
