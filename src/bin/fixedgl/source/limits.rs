//! How much the front end takes. Within these limits its time is linear, and the tree is low
//! enough for recursive walkers.

use std::{fmt, panic, thread};

/// In bytes, over all the user's files but vendored libraries.
pub const LARGEST_SOURCE: usize = 2 << 20;
/// Those that are read from files or made by macros, over all units.
pub const MOST_TOKENS: usize = 2_000_000;
pub const DEEPEST_INCLUDE: usize = 64;
/// Of brackets, statements, prefixes, declarators and macros.
pub const DEEPEST_NESTING: usize = 256;
/// What `a + b + c` and `else if` may add to the tree's height, beyond [`DEEPEST_NESTING`].
pub const LONGEST_CHAIN: usize = 1000;
const STACK: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Size,
    Tokens,
    Includes,
    Nesting,
    Chain,
}

/// A limit, and where it was passed.
#[derive(Clone, Copy, Debug)]
pub struct Excess {
    pub file: u32,
    pub line: u32,
    pub limit: Limit,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Size => write!(f, "the sources pass the limit of {} MiB", LARGEST_SOURCE >> 20),
            Self::Tokens => {
                write!(f, "the sources expand beyond the limit of {MOST_TOKENS} tokens")
            }
            Self::Includes => {
                write!(f, "#include is nested beyond the limit of {DEEPEST_INCLUDE} files")
            }
            Self::Nesting => {
                write!(f, "this is nested too deeply: the limit is {DEEPEST_NESTING} levels")
            }
            Self::Chain => write!(
                f,
                "this chain of operators or of `else if` passes the limit of {LONGEST_CHAIN} links"
            ),
        }
    }
}

/// Runs `work` on a stack that holds the deepest nesting, whatever the caller's is.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let job = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
        let outcome = job.expect("the system starts a thread").join();
        outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}
