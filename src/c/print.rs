//! `printf`'s conversions, as values for `print!` and `format!`.

use std::ffi::c_long;
use std::fmt::{self, Display};

use super::input::Input;
use super::numbers::Integer;
use super::strings::before_zero;
use super::{floats, report};
use crate::api::public::GLenum;

/// For a width or a precision. Rust's own formats end at 65,535.
const LARGEST_FIELD: usize = 60_000;

/// `%g`, which is also how `cout <<` prints a `float` or a `double`: six significant digits, and no
/// zeros at the end. A precision, a width and `+` count as they do in C.
///
/// ```
/// use fixedgl::c::g;
///
/// assert_eq!(format!("{} {} {}", g(0.1 + 0.2), g(2.0), g(1e6)), "0.3 2 1e+06");
/// assert_eq!(format!("{:6.3}", g(12.3456)), "  12.3");
/// ```
pub fn g(value: impl Into<f64>) -> impl Display {
    General(value.into())
}

struct General(f64);

impl Display for General {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let precision = formatter.precision().map(|digits| digits.min(LARGEST_FIELD));
        let digits = Conversion { letter: b'g', precision, ..Default::default() }.digits(self.0);
        formatter.pad_integral(self.0.is_sign_positive(), "", &digits)
    }
}

/// What `printf(spec, value)` prints, for a format with one conversion.
///
/// A number of another kind than the conversion's is converted by value. A format with no
/// conversion, with several, or with `*` is printed as it is, and gets a message.
///
/// ```
/// use fixedgl::c::fmt;
///
/// let line = format!("{} {} {}|", fmt("%.2e", 1234.5), fmt("%#x", 255), fmt("%-4s", "ab"));
/// assert_eq!(line, "1.23e+03 0xff ab  |");
/// ```
#[track_caller]
pub fn fmt<T: Printable>(spec: &str, value: T) -> impl Display + use<T> {
    let Some(text) = print(spec, value.argument()) else {
        report(format!("fmt takes one conversion that suits its value, and {spec:?} is not that"));
        return spec.to_owned();
    };
    text
}

fn print(spec: &str, argument: Argument) -> Option<String> {
    let (mut text, mut rest, mut argument) = (String::new(), spec, Some(argument));
    while let Some((before, after)) = rest.split_once('%') {
        text += before;
        let mut bytes = after.as_bytes();
        match bytes.take_one_of(b"%") {
            Some(_) => text.push('%'),
            None => text += &Conversion::take(&mut bytes)?.print(argument.take()?)?,
        }
        rest = after.get(after.len() - bytes.len()..)?;
    }
    argument.is_none().then(|| text + rest)
}

#[derive(Default)]
struct Conversion {
    flags: Vec<u8>,
    width: usize,
    precision: Option<usize>,
    /// Of the integer that the length modifier names.
    bits: u32,
    letter: u8,
}

impl Conversion {
    /// From after the `%`.
    fn take(spec: &mut &[u8]) -> Option<Self> {
        let number = |spec: &mut &[u8]| {
            let digits = spec.take_while(&|byte| byte.is_ascii_digit());
            let value = Integer::read(&mut &*digits, 10).map_or(0, Integer::value);
            usize::try_from(value).ok().filter(|value| *value <= LARGEST_FIELD)
        };
        let flags = spec.take_while(&|byte| b"-+ #0'".contains(&byte));
        let width = number(spec)?;
        let precision = if spec.take_one_of(b".").is_some() { Some(number(spec)?) } else { None };
        let bits = match &*spec.take_while(&|byte| b"hlLqjzt".contains(&byte)) {
            b"hh" => 8,
            b"h" => 16,
            b"" => 32,
            b"l" => c_long::BITS,
            b"z" | b"t" => usize::BITS,
            _ => 64,
        };
        Some(Self { flags, width, precision, bits, letter: spec.take_byte()? })
    }

    fn has(&self, flag: u8) -> bool {
        self.flags.contains(&flag)
    }

    fn print(&self, argument: Argument) -> Option<String> {
        let (integer, real) = match argument {
            Argument::Integer(value) => (value, value as f64),
            Argument::Real(value) => (value as i128, value),
            Argument::Text(text) => return (self.letter == b's').then(|| self.text(text)),
        };
        match self.letter {
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' => Some(self.integer(integer)),
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => Some(self.real(real)),
            b'c' => Some(self.pad("", &char::from(integer as u8).to_string(), 1, false)),
            _ => None,
        }
    }

    /// C counts bytes, not characters.
    fn text(&self, text: &[u8]) -> String {
        let text = before_zero(text);
        let text = &text[..text.len().min(self.precision.unwrap_or(usize::MAX))];
        self.pad("", &String::from_utf8_lossy(text), text.len(), false)
    }

    fn integer(&self, value: i128) -> String {
        let (unused, is_signed) = (128 - self.bits, matches!(self.letter, b'd' | b'i'));
        let value = match value << unused {
            high if is_signed => high >> unused,
            high => (high as u128 >> unused) as i128,
        };
        let digits = match self.letter {
            _ if value == 0 => String::new(),
            b'o' => format!("{value:o}"),
            b'x' | b'X' => format!("{value:x}"),
            _ => value.abs().to_string(),
        };
        let mut digits = format!("{digits:0>0$}", self.precision.unwrap_or(1));
        if self.letter == b'o' && self.has(b'#') && !digits.starts_with('0') {
            digits.insert(0, '0');
        }
        let prefix = match self.letter {
            _ if is_signed => self.sign(value < 0),
            b'x' | b'X' if self.has(b'#') && value != 0 => "0x",
            _ => "",
        };
        self.number(prefix, &digits, self.precision.is_none())
    }

    fn real(&self, value: f64) -> String {
        let base = if matches!(self.letter, b'a' | b'A') && value.is_finite() { "0x" } else { "" };
        let prefix = format!("{}{base}", self.sign(value.is_sign_negative()));
        self.number(&prefix, &self.digits(value), value.is_finite())
    }

    fn digits(&self, value: f64) -> String {
        let (value, precision, keeps_point) = (value.abs(), self.precision, self.has(b'#'));
        match self.letter.to_ascii_lowercase() {
            _ if value.is_nan() => "nan".into(),
            _ if value.is_infinite() => "inf".into(),
            b'f' => floats::fixed(value, precision.unwrap_or(6), keeps_point),
            b'e' => floats::scientific(value, precision.unwrap_or(6), keeps_point),
            b'g' => floats::general(value, precision.unwrap_or(6), keeps_point),
            _ => floats::hexadecimal(value, precision, keeps_point),
        }
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        let signs = [(is_negative, "-"), (self.has(b'+'), "+"), (self.has(b' '), " ")];
        signs.into_iter().find_map(|(applies, sign)| applies.then_some(sign)).unwrap_or("")
    }

    fn number(&self, prefix: &str, digits: &str, takes_zeros: bool) -> String {
        let text = self.pad(prefix, digits, digits.len(), takes_zeros && self.has(b'0'));
        if self.letter.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text }
    }

    fn pad(&self, prefix: &str, body: &str, length: usize, with_zeros: bool) -> String {
        let (gap, none) = (self.width.saturating_sub(prefix.len() + length), "");
        match (self.has(b'-'), with_zeros) {
            (true, _) => format!("{prefix}{body}{none:gap$}"),
            (false, true) => format!("{prefix}{none:0>gap$}{body}"),
            (false, false) => format!("{none:gap$}{prefix}{body}"),
        }
    }
}

/// What [`fmt()`] prints: a number, a `bool`, a `GLenum`, a text, or bytes that hold a C string.
#[diagnostic::on_unimplemented(
    message = "printf cannot print `{Self}`",
    label = "a number, a `&str` or `&` of an array of `u8` fits"
)]
pub trait Printable {
    #[doc(hidden)]
    fn argument(&self) -> Argument<'_>;
}

pub enum Argument<'a> {
    Integer(i128),
    Real(f64),
    Text(&'a [u8]),
}

macro_rules! printable {
    (|$value:ident| $argument:expr; $($type:ty),*) => {$(
        impl Printable for $type {
            fn argument(&self) -> Argument<'_> {
                let $value = self;
                $argument
            }
        }
    )*};
}

printable!(|value| Argument::Integer(*value as i128); i8, u8, i16, u16, i32, u32, i64, u64);
printable!(|value| Argument::Integer(*value as i128); isize, usize, bool, char);
printable!(|value| Argument::Integer(value.0.into()); GLenum);
printable!(|value| Argument::Real(f64::from(*value)); f32);
printable!(|value| Argument::Real(*value); f64);
printable!(|value| Argument::Text(value.as_bytes()); str, String);
printable!(|value| Argument::Text(value); [u8], Vec<u8>);

impl<const N: usize> Printable for [u8; N] {
    fn argument(&self) -> Argument<'_> {
        Argument::Text(self)
    }
}

impl<T: Printable + ?Sized> Printable for &T {
    fn argument(&self) -> Argument<'_> {
        (**self).argument()
    }
}
