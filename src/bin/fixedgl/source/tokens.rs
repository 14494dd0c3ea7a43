//! Cuts C and C++ into tokens that keep every character, so that a spelling can be mended and
//! all else left as it is.

/// The longer ones come first.
const OPERATORS: [&str; 25] = [
    "<<=", ">>=", "...", "->*", "::", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&",
    "||", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// White space and comments.
    Blank,
    /// A name, a keyword or a number.
    Word,
    /// With its quotes.
    String,
    Character,
    /// What follows `#include`, with its quotes or angle brackets.
    Header,
    /// An operator, or any other single character.
    Mark,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
}

impl Token {
    /// A string, character or header without the marks at its ends.
    pub fn inside(&self) -> &str {
        self.text.get(1..self.text.len().saturating_sub(1)).unwrap_or_default()
    }
}

/// Tokens whose texts, joined, are `source`.
pub fn split(source: &str) -> Vec<Token> {
    pieces(source).map(|(kind, text)| Token { kind, text: text.to_owned() }).collect()
}

/// As [`split`], with no copies.
pub fn pieces(mut source: &str) -> impl Iterator<Item = (Kind, &str)> {
    let (mut last, mut last_two) = ("", ["", ""]);
    std::iter::from_fn(move || {
        let (kind, length) = measure(source, source.chars().next()?, last, last_two);
        let (text, rest) = source.split_at(length);
        if kind != Kind::Blank {
            last_two = [last_two[1], text];
        }
        (last, source) = (text, rest);
        Some((kind, text))
    })
}

/// The positions of the tokens that are not blank.
pub fn significant(tokens: &[Token]) -> Vec<usize> {
    (0..tokens.len()).filter(|&index| tokens[index].kind != Kind::Blank).collect()
}

/// `last` is the token before, and `last_two` are those before that are not blank.
fn measure(source: &str, first: char, last: &str, last_two: [&str; 2]) -> (Kind, usize) {
    let through = |end: &str, from: usize| {
        source[from..].find(end).map_or(source.len(), |at| from + at + end.len())
    };
    let run = |of: &dyn Fn(char) -> bool| source.find(|c| !of(c)).unwrap_or(source.len());
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    match first {
        '<' | '"' if matches!(last_two, ["#", "include" | "import"]) => {
            match source[1..].find([if first == '<' { '>' } else { '"' }, '\n']) {
                Some(at) if source[1 + at..].starts_with('\n') => (Kind::Mark, 1),
                end => (Kind::Header, end.map_or(source.len(), |at| at + 2)),
            }
        }
        '"' if matches!(last, "R" | "LR" | "uR" | "UR" | "u8R") => {
            // A delimiter has at most 16 characters.
            match source.bytes().take(18).position(|byte| byte == b'(') {
                Some(open) => (Kind::String, through(&format!("){}\"", &source[1..open]), open)),
                None => (Kind::String, quoted_length(source, first)),
            }
        }
        '"' => (Kind::String, quoted_length(source, first)),
        '\'' => (Kind::Character, quoted_length(source, first)),
        '/' if source.starts_with("//") => (Kind::Blank, through("\n", 2)),
        '/' if source.starts_with("/*") => (Kind::Blank, through("*/", 2)),
        _ if is_number(source) => (Kind::Word, number_length(source)),
        _ if first.is_whitespace() => (Kind::Blank, run(&char::is_whitespace)),
        _ if in_word(first) => (Kind::Word, run(&in_word)),
        '(' | ')' | ',' | ';' => (Kind::Mark, 1),
        _ => {
            let operator = OPERATORS.iter().find(|operator| source.starts_with(*operator));
            (Kind::Mark, operator.map_or(first.len_utf8(), |operator| operator.len()))
        }
    }
}

/// Whether `text` starts as a number does.
pub fn is_number(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// The standard's preprocessing number, which takes in more than the valid ones.
fn number_length(source: &str) -> usize {
    let goes_on = |&(at, c): &(usize, char)| match c {
        '+' | '-' => source[..at].ends_with(['e', 'E', 'p', 'P']),
        '\'' => source[at + 1..].starts_with(|c: char| c.is_ascii_alphanumeric()),
        _ => c.is_alphanumeric() || c == '_' || c == '.',
    };
    source.char_indices().find(|place| !goes_on(place)).map_or(source.len(), |(at, _)| at)
}

/// An open quote ends with its line, as the apostrophe in `#error don't` does.
fn quoted_length(source: &str, quote: char) -> usize {
    let mut characters = source.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '\n' => return at,
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    source.len()
}

/// `text` as a C string literal.
pub fn literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}
