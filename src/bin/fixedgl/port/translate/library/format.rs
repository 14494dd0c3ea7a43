//! The conversions of printf's and scanf's formats.

use crate::port::translate::types::{LONG, Scalar, Scalar::*};

/// One `%` of a format.
pub struct Conversion<'t> {
    flags: &'t str,
    width: &'t str,
    precision: Option<&'t str>,
    pub size: &'t str,
    pub letter: char,
}

impl<'t> Conversion<'t> {
    /// What follows a `%`, and the text after it.
    pub fn parse(text: &'t str) -> Option<(Self, &'t str)> {
        let split = |text: &'t str, of: &str| {
            text.split_at(text.find(|c| !of.contains(c)).unwrap_or(text.len()))
        };
        let (flags, rest) = split(text, "-+ #0");
        let (width, rest) = split(rest, "0123456789");
        let (precision, rest) = match rest.strip_prefix('.').map(|rest| split(rest, "0123456789")) {
            Some((digits, rest)) => (Some(digits), rest),
            None => (None, rest),
        };
        let (size, rest) = split(rest, "hlzjt");
        let letter = rest.chars().next()?;
        Some((Self { flags, width, precision, size, letter }, &rest[letter.len_utf8()..]))
    }

    /// The type that the argument is read as.
    pub fn number(&self) -> Option<Scalar> {
        let [signed, unsigned] = match self.size {
            "" => [I32, U32],
            "hh" => [I8, U8],
            "h" => [I16, U16],
            "l" => LONG,
            _ => [I64, U64],
        };
        match self.letter {
            'd' | 'i' => Some(signed),
            'u' | 'x' | 'X' | 'o' => Some(unsigned),
            'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'a' | 'A' => Some(F64),
            _ => None,
        }
    }

    /// What follows the colon in Rust's format, if Rust has the same.
    pub fn style(&self) -> Option<String> {
        let has = |flag| self.flags.contains(flag);
        let is_number = self.number().is_some();
        let end = match (self.letter, self.precision) {
            ('d' | 'i' | 'u' | 's' | 'c', None) => String::new(),
            ('x' | 'X' | 'o', None) => self.letter.into(),
            ('f', digits) => {
                format!(".{}", digits.map_or(Some(6), |it| format!("0{it}").parse::<u8>().ok())?)
            }
            _ => return None,
        };
        let align = match (self.width.is_empty(), has('-')) {
            (false, true) => "<",
            (false, false) if !is_number => ">",
            _ => "",
        };
        let sign = if has('+') && matches!(self.letter, 'd' | 'i' | 'f') { "+" } else { "" };
        let zero =
            if has('0') && !has('-') && is_number && !self.width.is_empty() { "0" } else { "" };
        (!has(' ') && !has('#') && self.width.len() < 4)
            .then(|| format!("{align}{sign}{zero}{}{end}", self.width))
    }

    pub fn spelled(&self) -> String {
        let precision = self.precision.map(|digits| format!(".{digits}")).unwrap_or_default();
        format!("%{}{}{precision}{}{}", self.flags, self.width, self.size, self.letter)
    }
}
