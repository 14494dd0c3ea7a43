//! Numbers, characters and strings.

use super::Parser;
use crate::source::ast::ExprKind;
use crate::source::lexer::Class;

impl Parser<'_> {
    /// Takes the literal at the cursor, if one is there.
    pub(super) fn literal(&mut self) -> Option<ExprKind> {
        let outcome = match self.class(self.at)? {
            Class::Number => {
                let text = self.take().replace('\'', "");
                // A snippet's reader has a message of its own.
                match self.is_snippet || is_number(&text.to_ascii_lowercase()) {
                    true => Ok(ExprKind::Number(text)),
                    false => Err("a number with an unknown form or suffix"),
                }
            }
            Class::Character => bytes(self.take(), '\'').and_then(|bytes| match bytes[..] {
                [byte] => Ok(ExprKind::Character(byte)),
                _ => Err("a character constant that is not one byte"),
            }),
            Class::String => {
                let mut parts = Vec::new();
                while self.class(self.at) == Some(Class::String) {
                    parts.push(bytes(self.take(), '"'));
                }
                let parts: Result<Vec<_>, _> = parts.into_iter().collect();
                parts.map(|parts| ExprKind::String(parts.concat()))
            }
            Class::Fault => Err(self.take()),
            _ => return None,
        };
        Some(outcome.unwrap_or_else(|what| ExprKind::Unsupported(what.into())))
    }
}

fn is_number(text: &str) -> bool {
    let (digits, radix, exponent_mark) = match text.as_bytes() {
        [b'0', b'x', ..] => (&text[2..], 16, 'p'),
        [b'0', b'b', ..] => (&text[2..], 2, 'e'),
        _ => (text, 10, 'e'),
    };
    let all = |digits: &str, radix| !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    if !digits.contains(['.', exponent_mark]) {
        let whole = digits.trim_end_matches(['u', 'l']);
        let radix = if radix == 10 && whole.starts_with('0') { 8 } else { radix };
        let suffix = &digits[whole.len()..];
        return all(whole, radix)
            && ["", "u", "l", "ul", "lu", "ll", "ull", "llu"].contains(&suffix);
    }
    let digits = digits.strip_suffix(['f', 'l']).unwrap_or(digits);
    let (mantissa, exponent) = digits.split_once(exponent_mark).unwrap_or((digits, "0"));
    let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    all(&mantissa.replacen('.', "", 1), radix) && all(exponent, 10)
}

/// The value of a literal, or what keeps it from having one.
fn bytes(literal: &str, quote: char) -> Result<Vec<u8>, &'static str> {
    const OPEN: &str = "a quotation that does not end";
    let (prefix, rest) = literal.split_once(quote).ok_or(OPEN)?;
    let inside = rest.strip_suffix(quote).ok_or(OPEN)?;
    match prefix {
        "" | "u8" => unescaped(inside).ok_or("an escape that has no value"),
        "R" | "u8R" => {
            let (delimiter, rest) = inside.split_once('(').ok_or(OPEN)?;
            let text = rest.strip_suffix(delimiter).and_then(|rest| rest.strip_suffix(')'));
            Ok(text.ok_or(OPEN)?.into())
        }
        _ if quote == '"' => Err("a wide string"),
        _ => Err("a wide character"),
    }
}

fn unescaped(mut text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, rest)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        let first = rest.chars().next()?;
        let (skip, radix, most) = match first {
            '0'..='7' => (0, 8, 3),
            'x' => (1, 16, usize::MAX),
            'u' => (1, 16, 4),
            'U' => (1, 16, 8),
            _ => {
                // An unknown escape is its character, as in GCC.
                let at = "abefnrtv".find(first);
                bytes.extend(at.map(|at| b"\x07\x08\x1b\x0c\n\r\t\x0b"[at]));
                bytes.extend(rest[..first.len_utf8()].bytes().filter(|_| at.is_none()));
                text = &rest[first.len_utf8()..];
                continue;
            }
        };
        let end = skip + rest[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let value = u32::from_str_radix(&rest[skip..end], radix).ok()?;
        match first {
            'u' | 'U' => bytes.extend(char::from_u32(value)?.to_string().bytes()),
            _ => bytes.push(value as u8),
        }
        text = &rest[end..];
    }
    bytes.extend(text.bytes());
    Some(bytes)
}
