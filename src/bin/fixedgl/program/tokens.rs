//! Cuts C and C++ into tokens, finely enough to mend a spelling and leave all else as it is.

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
    /// Any other single character.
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
pub fn split(mut source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut last_two = ["", ""];
    while let Some(first) = source.chars().next() {
        let (kind, length) = measure(source, first, last_two);
        let (text, rest) = source.split_at(length);
        if kind != Kind::Blank {
            last_two = [last_two[1], text];
        }
        tokens.push(Token { kind, text: text.to_owned() });
        source = rest;
    }
    tokens
}

/// The positions of the tokens that are not blank.
pub fn significant(tokens: &[Token]) -> Vec<usize> {
    (0..tokens.len()).filter(|&index| tokens[index].kind != Kind::Blank).collect()
}

fn measure(source: &str, first: char, last_two: [&str; 2]) -> (Kind, usize) {
    let through = |end: &str, from: usize| {
        source[from..].find(end).map_or(source.len(), |at| from + at + end.len())
    };
    let run = |of: &dyn Fn(char) -> bool| source.find(|c| !of(c)).unwrap_or(source.len());
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    match first {
        '<' | '"' if matches!(last_two, ["#", "include" | "import"]) => {
            let end = through(if first == '<' { ">" } else { "\"" }, 1);
            if source[..end].contains('\n') { (Kind::Mark, 1) } else { (Kind::Header, end) }
        }
        '"' if matches!(last_two[1], "R" | "LR" | "uR" | "UR" | "u8R") => {
            match source.lines().next().and_then(|line| line.split_once('(')) {
                Some((open, _)) => (Kind::String, through(&format!("){}\"", &open[1..]), 1)),
                None => (Kind::String, quoted_length(source, first)),
            }
        }
        '"' => (Kind::String, quoted_length(source, first)),
        '\'' => (Kind::Character, quoted_length(source, first)),
        '/' if source.starts_with("//") => (Kind::Blank, through("\n", 2)),
        '/' if source.starts_with("/*") => (Kind::Blank, through("*/", 2)),
        '0'..='9' => (Kind::Word, run(&|c| in_word(c) || c == '\'')),
        _ if first.is_whitespace() => (Kind::Blank, run(&char::is_whitespace)),
        _ if in_word(first) => (Kind::Word, run(&in_word)),
        _ => (Kind::Mark, first.len_utf8()),
    }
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
