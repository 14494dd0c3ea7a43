//! Allocation that can fail, for all memory whose size a program decides.
//!
//! Rust aborts when an ordinary allocation fails, where GL has an error. Vectors can be asked for
//! fallibly, but boxes, trees, other crates and the driver cannot. So each request here also makes
//! sure of a margin beyond it, by allocating that much and freeing it untouched, and those live in
//! the margin. A global allocator with a reserve was rejected: that choice is the program's.

use std::cell::Cell;
use std::collections::HashMap;

use bytemuck::Zeroable;

use crate::error::Error;

/// Above the size up to which glibc would let a freed block change its strategy.
const MARGIN: usize = 32 << 20;
/// How much may be asked for between two looks at the margin.
const CREDIT: usize = 4 << 20;
/// Working memory up to this size is taken from the margin, so that a full context still works.
const SMALL: usize = 256 << 10;
/// The most that an allocator adds to a small block, for its header and its alignment.
pub const OVERHEAD: usize = 24;

pub const NO_MEMORY: Error = Error::OutOfMemory("the system has too little memory left");

/// Checks that ordinary allocations can take `bytes` more, and keep them.
pub fn check_kept(bytes: usize) -> Result<(), Error> {
    thread_local!(static LEFT: Cell<usize> = const { Cell::new(CREDIT) });
    if let Some(left) = LEFT.get().checked_sub(bytes) {
        LEFT.set(left);
        return Ok(());
    }
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(bytes.saturating_add(CREDIT + MARGIN)).or(Err(NO_MEMORY))?;
    // The optimiser may remove an allocation that is not used, and assume that it succeeded.
    std::hint::black_box(&mut probe);
    LEFT.set(CREDIT);
    Ok(())
}

/// Checks that ordinary allocations can take `bytes` more for a while.
#[inline]
pub fn check(bytes: usize) -> Result<(), Error> {
    if bytes <= SMALL { Ok(()) } else { check_kept(bytes) }
}

/// [`check`] for work whose needs come to light step by step. It looks only now and then.
#[derive(Debug, Default)]
pub struct Forecast {
    checked: usize,
}

impl Forecast {
    /// Checks that the work can take `bytes` in all.
    #[inline]
    pub fn reach(&mut self, bytes: usize) -> Result<(), Error> {
        if bytes > self.checked {
            let ahead = bytes.saturating_add(bytes / 8);
            check(ahead)?;
            self.checked = ahead;
        }
        Ok(())
    }
}

/// Makes room for `count` more. A large vector grows by an eighth, so little of it is spare.
#[inline]
pub fn reserve<T>(values: &mut Vec<T>, count: usize) -> Result<(), Error> {
    #[cold]
    fn grow<T>(values: &mut Vec<T>, count: usize) -> Result<(), Error> {
        let capacity = values.capacity();
        let step = capacity.min(CREDIT / size_of::<T>()).max(capacity / 8);
        let count = count.max(capacity + step - values.len());
        check(count.saturating_mul(size_of::<T>()))?;
        values.try_reserve_exact(count).or(Err(NO_MEMORY))
    }
    if count <= values.capacity() - values.len() { Ok(()) } else { grow(values, count) }
}

/// Makes room for `count` more in a table of names.
pub fn reserve_map<T>(map: &mut HashMap<u32, T>, count: usize) -> Result<(), Error> {
    if count > map.capacity() - map.len() {
        // A table has a power of two of slots, and some stay free.
        check(map.len().saturating_add(count).saturating_mul(3 * size_of::<(u32, T)>()))?;
    }
    map.try_reserve(count).or(Err(NO_MEMORY))
}

#[inline]
pub fn push<T>(values: &mut Vec<T>, value: T) -> Result<(), Error> {
    reserve(values, 1).map(|()| values.push(value))
}

#[inline]
pub fn with_capacity<T>(count: usize) -> Result<Vec<T>, Error> {
    if count <= SMALL / size_of::<T>() {
        return Ok(Vec::with_capacity(count));
    }
    let mut values = Vec::new();
    reserve(&mut values, count).map(|()| values)
}

/// The system gives pages of zeros only once they are written.
pub fn zeroed<T: Zeroable>(count: usize) -> Result<Vec<T>, Error> {
    check(count.saturating_mul(size_of::<T>()))?;
    bytemuck::try_zeroed_vec(count).or(Err(NO_MEMORY))
}

pub fn copied<T: Copy>(values: &[T]) -> Result<Vec<T>, Error> {
    let mut copy = with_capacity(values.len())?;
    copy.extend_from_slice(values);
    Ok(copy)
}

#[inline]
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    if items.len() <= SMALL / size_of::<T>() {
        return Ok(items.collect());
    }
    let mut values = with_capacity(items.len())?;
    values.extend(items);
    Ok(values)
}

/// Stops at the first error, and asks for no memory that the items before it do not need.
pub fn try_collect<T>(items: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let mut values = with_capacity(items.size_hint().0.min(SMALL / size_of::<T>()))?;
    for item in items {
        push(&mut values, item?)?;
    }
    Ok(values)
}

/// The memory that a vector holds.
pub fn held<T>(values: &Vec<T>) -> usize {
    values.capacity() * size_of::<T>() + OVERHEAD
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_demand_that_grows_with_the_vector_seldom_moves_it() {
        let (mut values, mut moves) = (Vec::new(), 0);
        for count in 0..1000 {
            let capacity = values.capacity();
            super::reserve(&mut values, count + 1).unwrap();
            moves += usize::from(values.capacity() != capacity);
            values.push(count);
        }
        assert!(moves <= 12, "{moves}");
    }
}
