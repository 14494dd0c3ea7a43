//! Mends what other compilers accept and ours do not. No line moves.

use super::tokens::{self, Kind, Token};

/// Of `main`, in tokens.
const LONGEST_PARAMETERS: usize = 100;

/// Whether `tokens` define the function where a program starts.
pub fn defines_main(tokens: &[Token]) -> bool {
    !mains(tokens, &tokens::significant(tokens)).is_empty()
}

pub fn mend(tokens: &mut [Token]) {
    mend_void_main(tokens);
    // `ios::nocreate` is gone; opening for input creates no file either.
    for at in 1..tokens.len() {
        if tokens[at].text == "nocreate" && tokens[at - 1].text == "::" {
            tokens[at].text = "in".into();
        }
    }
    for token in tokens {
        if let Some(text) = mended(token) {
            token.text = text;
        }
    }
}

/// Where in `code`, the significant tokens, `main` is defined. Branches of an `#if` may have one each.
fn mains(tokens: &[Token], code: &[usize]) -> Vec<usize> {
    let text = |at: usize| code.get(at).map_or("", |&index| &tokens[index].text);
    let is_definition = |&at: &usize| {
        if !matches!(text(at), "main" | "_tmain") || text(at + 1) != "(" {
            return false;
        }
        // The body follows, or K&R's declarations of the parameters.
        let close = (at..code.len()).take(LONGEST_PARAMETERS).find(|&at| text(at) == ")");
        close.is_some_and(|at| matches!(text(at + 1), "{" | "#" | "int" | "char" | "try"))
    };
    (0..code.len()).filter(is_definition).collect()
}

/// `void main` becomes `int main`, and its `return;` becomes `return 0;`.
fn mend_void_main(tokens: &mut [Token]) {
    let code = tokens::significant(tokens);
    let mains = mains(tokens, &code);
    for (index, &name) in mains.iter().enumerate() {
        if name > 0 && tokens[code[name - 1]].text == "void" {
            tokens[code[name - 1]].text = "int ".into();
        }
        let mut depth = 0;
        for pair in code[name..*mains.get(index + 1).unwrap_or(&code.len())].windows(2) {
            match [tokens[pair[0]].text.as_str(), tokens[pair[1]].text.as_str()] {
                ["{", _] => depth += 1,
                ["}", _] if depth <= 1 => break,
                ["}", _] => depth -= 1,
                // A lambda's `return` is its own.
                ["]", "(" | "{"] => break,
                ["return", ";"] => tokens[pair[0]].text = "return 0".into(),
                _ => {}
            }
        }
    }
}

fn mended(token: &Token) -> Option<String> {
    let text = &token.text;
    match token.kind {
        // No-break and ideographic spaces come with code that is copied from slides.
        Kind::Blank if !text.is_ascii() && !text.starts_with('/') => {
            Some(text.replace(|c: char| !c.is_ascii(), " "))
        }
        Kind::Mark if text == "\u{200b}" => Some(String::new()),
        // `case 'ç':` means the one byte that the keyboard callback gets.
        Kind::Character if !text.is_ascii() => {
            let byte = u8::try_from(token.inside().parse::<char>().ok()?).ok()?;
            Some(format!("'\\x{byte:x}'"))
        }
        Kind::Word => glew_flag(text),
        _ => None,
    }
}

/// GLEW has a variable for each version and extension, thousands in all.
fn glew_flag(word: &str) -> Option<String> {
    const KINDS: [&str; 9] = ["VERSION", "ARB", "EXT", "NV", "ATI", "AMD", "SGIS", "APPLE", "KHR"];
    let name = word.strip_prefix("GLEW_")?;
    let (kind, rest) = name.split_once('_')?;
    (KINDS.contains(&kind) && !matches!(rest, "MAJOR" | "MINOR" | "MICRO"))
        .then(|| format!("glewIsSupported(\"GL_{name}\")"))
}
