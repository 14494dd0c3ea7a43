//! The front end for C and C++, which `run`, `eval` and `port` share.
//!
//! `run` needs only decoding, tokens and mended spellings. A translator needs the parse that the
//! compiler made, and that depends on which names are types and on what macros expand to. So there
//! is a preprocessor and a parser with a symbol table here, where a grammar alone (tree-sitter's)
//! would have to guess.

pub mod ast;
pub mod encoding;
mod lexer;
mod limits;
mod parser;
mod preprocessor;
pub mod snippet;
pub mod spelling;
mod stream;
mod system;
#[cfg(test)]
mod tests;
pub mod tokens;

pub use ast::{File, Program};
pub use limits::{LARGEST_SOURCE, with_deep_stack};

use ast::Unit;
use limits::{Excess, Limit};
use parser::Parsed;
use preprocessor::Library;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// One of the user's files.
pub struct Input {
    pub path: PathBuf,
    pub text: String,
    /// With the same lines as `text`. It includes another input by its [`copy_name`], in quotes.
    pub mended: String,
}

/// What the compiler's command line and the machine would add to the inputs.
pub struct Setting<'a> {
    /// `NAME` or `NAME=VALUE`.
    pub defines: &'a [String],
    /// One of ours that is included unasked.
    pub first_header: Option<&'a str>,
    pub our_header: fn(&str) -> Option<&'static str>,
    /// For `__has_include`.
    pub has_header: &'a (dyn Fn(&str) -> bool + Sync),
}

const COPY_PREFIX: &str = "fixedgl-";

/// The name by which the input of this index is included.
pub fn copy_name(index: usize) -> String {
    format!("{COPY_PREFIX}{index}")
}

pub struct Units {
    pub units: Vec<Unit>,
    /// The variables of a `for` that are used after it, as Visual C++ 6 allowed.
    pub outliving: BTreeSet<String>,
}

/// Parses the inputs that `units` name, each by its index and whether it is named as C++. The
/// error is a message that names a file, a line and the limit that was passed there.
pub fn parse(
    inputs: &[Input],
    units: &[(usize, bool)],
    setting: &Setting,
) -> Result<Units, String> {
    check_size(inputs)?;
    with_deep_stack(|| parse_units(inputs, units, setting))
        .map_err(|excess| refusal(inputs, excess))
}

fn refusal(inputs: &[Input], excess: Excess) -> String {
    format!("{}:{}: {}", inputs[excess.file as usize].path.display(), excess.line, excess.limit)
}

fn parse_units(
    inputs: &[Input],
    units: &[(usize, bool)],
    setting: &Setting,
) -> Result<Units, Excess> {
    let mut library = Library::new(inputs, setting);
    let mut parse_as =
        |index, is_cpp| parser::unit(preprocessor::run(&mut library, index, is_cpp)?);
    let units = units.iter().enumerate();
    let units = units.filter(|(at, unit)| *at == 0 || !system::is_vendored(&inputs[unit.0].path));
    let units: Vec<_> = units.map(|(_, unit)| *unit).collect();
    let as_named = units.iter().map(|&(index, is_cpp)| parse_as(index, is_cpp));
    let mut parsed = as_named.collect::<Result<Vec<_>, _>>()?;

    // Some build everything with g++, and so write C++ in files named .c. `run` finds out when the
    // compiler or the linker fails; these are the signs that one of them would.
    let (c, cpp): (Vec<_>, Vec<_>) = parsed.iter().partition(|parsed| !parsed.unit.is_cpp);
    let cannot_link =
        !c.is_empty() && !cpp.is_empty() && !cpp.iter().any(|parsed| parsed.has_extern_c);
    let needs_cpp = cannot_link || c.iter().any(|parsed| parsed.shows_cpp);
    if needs_cpp || c.iter().any(|parsed| parsed.syntax_errors > 0) {
        let as_cpp = units.iter().map(|&(index, _)| parse_as(index, true));
        let as_cpp = as_cpp.collect::<Result<Vec<_>, _>>()?;
        let errors = |all: &[Parsed]| all.iter().map(|one| one.syntax_errors).sum::<usize>();
        if errors(&as_cpp) < errors(&parsed) + usize::from(needs_cpp) {
            parsed = as_cpp;
        }
    }
    let outliving = parsed.iter().flat_map(|parsed| parsed.outliving.clone()).collect();
    Ok(Units { units: parsed.into_iter().map(|parsed| parsed.unit).collect(), outliving })
}

pub fn check_size(inputs: &[Input]) -> Result<(), String> {
    let mut room = LARGEST_SOURCE;
    for (file, input) in (0..).zip(inputs) {
        if file > 0 && system::is_vendored(&input.path) {
            continue;
        }
        room = room.checked_sub(input.text.len()).ok_or_else(|| {
            let newlines = input.text.bytes().take(room).filter(|&byte| byte == b'\n').count();
            refusal(inputs, Excess { file, line: newlines as u32 + 1, limit: Limit::Size })
        })?;
    }
    Ok(())
}
