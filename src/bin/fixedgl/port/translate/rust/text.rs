//! The author's words as Rust text: literals and comments, which nothing in them can end.

use super::Expr;
use crate::source::ast::{Comment, Trivia};

/// A string literal. Rust's escapes cover all that could end it or mislead a reader.
pub fn string(text: &str) -> String {
    format!("{text:?}")
}

/// What a string or character literal says, if it has no escape that is hard to read back.
pub fn as_text(expr: &Expr) -> Option<String> {
    let Expr::Atom(literal) = expr else { return None };
    let inside = literal.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    let (mut text, mut characters) = (String::new(), inside.chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                plain @ ('\\' | '"' | '\'') => plain,
                _ => return None,
            },
            plain => plain,
        });
    }
    Some(text)
}

pub fn byte(value: u8) -> String {
    match value {
        b'"' => "b'\"'".into(),
        0 => "b'\\0'".into(),
        _ => format!("b'{}'", value.escape_ascii()),
    }
}

/// Lines of a comment after `marker`. The space keeps `/` and `!` from making documentation.
pub fn comment(marker: &str, lines: &[String]) -> String {
    // rustc refuses the characters that change the direction of text.
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let line = |line: &String| {
        let line = line.replace(is_unsafe, "\u{fffd}").replace('\t', "    ");
        // The third slash of a `///` is no text.
        let line = line.strip_prefix('/').filter(|rest| !rest.starts_with('/')).unwrap_or(&line);
        let line = format!("{marker} {}", line.strip_prefix(' ').unwrap_or(line));
        format!("{}\n", line.trim_end())
    };
    lines.iter().map(line).collect()
}

/// `code`, which is whole lines or nothing, among its comments.
pub fn commented(trivia: &Trivia, code: &str) -> String {
    let blank = |is_there: bool| if is_there { "\n" } else { "" };
    let mut text = String::new();
    for Comment { lines, follows_blank_line } in &trivia.before {
        text += blank(*follows_blank_line);
        text += &comment("//", lines);
    }
    text += blank(trivia.follows_blank_line);
    match &trivia.after {
        Some(after) if after.lines.len() == 1 && !code.is_empty() => {
            format!("{text}{} {}", code.trim_end(), comment("//", &after.lines))
        }
        Some(after) => text + &comment("//", &after.lines) + code,
        None => text + code,
    }
}

/// Whole lines between braces.
pub fn braces(lines: &str) -> String {
    let lines = lines.trim_matches('\n');
    let indent = |line: &str| if line.is_empty() { "\n".into() } else { format!("    {line}\n") };
    if lines.is_empty() || !super::work::spend(lines.len() / 16) {
        "{}".into()
    } else {
        format!("{{\n{}}}", lines.split('\n').map(indent).collect::<String>())
    }
}
