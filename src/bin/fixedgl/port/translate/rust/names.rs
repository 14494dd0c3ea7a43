//! The author's names, changed only where Rust would refuse or misread them.

use std::collections::HashSet;

const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return self Self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield None Some Ok Err NULL Null GLenum GLOBALS drop borrowed_globals";

/// Those that the port itself may need.
const TYPES: &str = "Clone Copy Default Font Global Globals SharedBuffer String Vec bool c char f32 \
    f64 fixedgl i16 i32 i64 i8 std str u16 u32 u64 u8 usize";

pub fn value(name: &str) -> String {
    let name = name.replace("::", "_").replace(|c: char| !c.is_alphanumeric(), "_");
    if KEYWORDS.split(' ').any(|word| word == name) { name + "_" } else { name }
}

pub fn ty(name: &str) -> String {
    let name = value(name);
    if TYPES.split(' ').any(|word| word == name) { name + "_" } else { name }
}

/// `name`, or else the first of `name_2`, `name_3`... that is free.
pub fn free(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{}_{number}", name.trim_end_matches('_')));
    [name.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|name| !super::work::spend(5) || !is_taken(name))
        .unwrap_or_default()
}

pub fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
}

pub fn is_camel_case(name: &str) -> bool {
    !name.starts_with(char::is_lowercase) && !name.contains('_')
}

/// The names in Rust source that are outside its comments and strings, and are no field's or
/// parameter's. One that stands before `::` has the colons with it.
pub fn words(source: &str) -> HashSet<&str> {
    let mut words = HashSet::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let through = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let length = match first {
            '/' if rest.starts_with("//") => through("\n"),
            '/' if rest.starts_with("/*") => through("*/"),
            'b' | '\'' if character_length(rest) > 0 => character_length(rest),
            '.' if rest.starts_with("..") => 2,
            '.' => rest[1..].find(|c| !in_word(c)).map_or(rest.len(), |at| at + 1),
            '"' => {
                let mut is_escaped = false;
                let mut closes = |c| {
                    let closes = c == '"' && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    closes
                };
                rest[1..].find(&mut closes).map_or(rest.len(), |at| at + 2)
            }
            _ if in_word(first) => {
                let length = rest.find(|c| !in_word(c)).unwrap_or(rest.len());
                let before = &source[..source.len() - rest.len()];
                let is_label = rest[length..].starts_with(": ")
                    && !before.ends_with("const ")
                    && !before.ends_with("static ");
                if !is_label {
                    words.insert(
                        &rest[..length + if rest[length..].starts_with("::") { 2 } else { 0 }],
                    );
                }
                length
            }
            _ => first.len_utf8(),
        };
        rest = &rest[length..];
    }
    words
}

/// Of the literal such as `'a'` or `b'\n'` that `text` starts with, or 0.
fn character_length(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('b').unwrap_or(text).strip_prefix('\'') else { return 0 };
    let end = match inside.as_bytes() {
        [b'\\', _, rest @ ..] => rest.iter().position(|byte| *byte == b'\'').map(|at| at + 3),
        [_, b'\'', ..] => Some(2),
        _ => None,
    };
    end.map_or(0, |end| text.len() - inside.len() + end)
}
