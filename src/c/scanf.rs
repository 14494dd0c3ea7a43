//! `scanf` as a chain, which takes one variable at a time.
//!
//! A single call would borrow all its variables at once, and Rust refuses that for two elements of
//! one array. Each link matches the format up to its conversion, and the end matches the rest.

use super::file::{self, EOF, File, stdin};
use super::input::{Input, Limited, is_space};
use super::numbers::{Integer, Real};
use super::report;
use super::target::{Slot, Target, Value};

/// Reads standard input by a format: `scanf("%d,%f", &n, &x)` is
/// `scanf("%d,%f").read(&mut n).read(&mut x)`.
pub fn scanf(format: &str) -> Scanf<'_> {
    Scanf::new(Source::File(stdin()), format)
}

/// As [`scanf`], from a file.
#[track_caller]
pub fn fscanf(file: File, format: &str) -> Scanf<'_> {
    let mut scanf = Scanf::new(Source::File(file), format);
    if file::with_input(file, "fscanf", |_| ()).is_none() {
        scanf.stop = Some(Stop::EndOfInput);
    }
    scanf
}

/// As [`scanf`], from a text.
///
/// ```
/// let (mut p, mut name) = ([0; 2], String::new());
/// let scan = fixedgl::c::sscanf("3/4 left", "%d/%d %s");
/// assert_eq!(scan.read(&mut p[0]).read(&mut p[1]).read(&mut name).count(), 3);
/// assert_eq!((p, &*name), ([3, 4], "left"));
/// ```
pub fn sscanf<'a>(text: &'a str, format: &'a str) -> Scanf<'a> {
    Scanf::new(Source::Text(text.as_bytes()), format)
}

/// A call of [`scanf`], [`fscanf`] or [`sscanf`] that is under way. It ends when it is dropped.
#[derive(Debug)]
pub struct Scanf<'a> {
    source: Source<'a>,
    /// What is left of it.
    format: &'a [u8],
    stored: i32,
    /// For `%n`.
    consumed: usize,
    stop: Option<Stop>,
}

#[derive(Debug)]
enum Source<'a> {
    Text(&'a [u8]),
    File(File),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stop {
    EndOfInput,
    Mismatch,
    UnknownConversion,
}

impl<'a> Scanf<'a> {
    fn new(source: Source<'a>, format: &'a str) -> Self {
        Self { source, format: format.as_bytes(), stored: 0, consumed: 0, stop: None }
    }

    /// Reads the next conversion into `target`, which stays as it is once the input has not matched.
    ///
    /// The variable's type gives the size, so `%f` and `%lf` both suit `f32` and `f64`.
    #[track_caller]
    pub fn read<T: Target + ?Sized>(mut self, target: &mut T) -> Self {
        self.store_next(target.slot());
        self
    }

    /// C's result: how many variables were read, or [`EOF`] if the input ended before the first.
    pub fn count(mut self) -> i32 {
        self.finish();
        if self.stored == 0 && self.stop == Some(Stop::EndOfInput) { EOF } else { self.stored }
    }

    #[track_caller]
    fn store_next(&mut self, slot: Slot) {
        let (format, was_going) = (String::from_utf8_lossy(self.format), self.stop.is_none());
        if let Some((letter, value)) = self.next_value() {
            if slot.store(value) {
                self.stored += i32::from(letter != b'n');
            } else {
                report(format!("scanf's %{} does not suit this variable's type", letter as char));
                self.stop = Some(Stop::Mismatch);
            }
        } else if was_going && self.stop == Some(Stop::UnknownConversion) {
            report(format!("scanf stops at a conversion that it does not know, in {format:?}"));
        }
    }

    fn finish(&mut self) {
        while self.next_value().is_some() {}
    }

    /// Matches up to and including the next conversion that has a variable.
    fn next_value(&mut self) -> Option<(u8, Value)> {
        if self.stop.is_some() || self.format.peek().is_none() {
            return None;
        }
        let mut step = |input: &mut dyn Input| {
            let mut input = Limited { input, left: usize::MAX - self.consumed };
            let result = match_format(&mut self.format, &mut input);
            self.consumed = usize::MAX - input.left;
            result
        };
        let result = match &mut self.source {
            Source::Text(text) => step(text),
            Source::File(file) => {
                file::with_input(*file, "fscanf", step).unwrap_or(Err(Stop::EndOfInput))
            }
        };
        result.inspect_err(|stop| self.stop = Some(*stop)).ok()?
    }
}

impl Drop for Scanf<'_> {
    fn drop(&mut self) {
        self.finish();
    }
}

/// `input` has counted down from `usize::MAX` since the call began.
fn match_format(format: &mut &[u8], input: &mut Limited) -> Result<Option<(u8, Value)>, Stop> {
    while let Some(byte) = format.take_byte() {
        if is_space(byte) {
            input.skip_space();
        } else if byte != b'%' {
            match_byte(input, byte)?;
        } else if format.take_one_of(b"%").is_some() {
            input.skip_space();
            match_byte(input, b'%')?;
        } else {
            let is_stored = format.take_one_of(b"*").is_none();
            let digits = Input::take_while(format, &|byte| byte.is_ascii_digit());
            let width = Integer::read(&mut &*digits, 10).map(|width| width.unsigned() as usize);
            while format.take_one_of(b"hlLqjzt").is_some() {}
            let letter = format.take_byte().ok_or(Stop::UnknownConversion)?;
            let value = match letter {
                b'n' => Value::Integer((usize::MAX - input.left) as i128),
                _ => convert(letter, width.filter(|width| *width > 0), format, input)?,
            };
            if is_stored {
                return Ok(Some((letter, value)));
            }
        }
    }
    Ok(None)
}

fn match_byte(input: &mut dyn Input, byte: u8) -> Result<(), Stop> {
    input.peek().ok_or(Stop::EndOfInput)?;
    input.take_one_of(&[byte]).map(drop).ok_or(Stop::Mismatch)
}

fn convert(
    letter: u8,
    width: Option<usize>,
    format: &mut &[u8],
    input: &mut dyn Input,
) -> Result<Value, Stop> {
    if !b"diuoxXaAeEfFgGcs[".contains(&letter) {
        return Err(Stop::UnknownConversion);
    }
    if !b"c[".contains(&letter) {
        input.skip_space();
    }
    input.peek().ok_or(Stop::EndOfInput)?;
    let left = width.unwrap_or(if letter == b'c' { 1 } else { usize::MAX });
    let field = &mut Limited { input, left };
    let signed = |integer: Integer| Value::Integer(integer.signed().into());
    let unsigned = |integer: Integer| Value::Integer(integer.unsigned().into());
    let value = match letter {
        b'd' => Integer::read(field, 10).map(signed),
        b'i' => Integer::read(field, 0).map(signed),
        b'u' => Integer::read(field, 10).map(unsigned),
        b'o' => Integer::read(field, 8).map(unsigned),
        b'x' | b'X' => Integer::read(field, 16).map(unsigned),
        b'c' => Some(Value::Characters(field.take_while(&|_| true))),
        b's' => Some(Value::Text(field.take_while(&|byte| !is_space(byte)))),
        b'[' => {
            let set = take_set(format).ok_or(Stop::UnknownConversion)?;
            let text = field.take_while(&|byte| set[usize::from(byte)]);
            (!text.is_empty()).then_some(Value::Text(text))
        }
        _ => Real::read(field).map(Value::Real),
    };
    if b"diuoxX".contains(&letter) {
        // glibc looks past an integer that fills its width, which `feof` shows.
        input.peek();
    }
    value.ok_or(Stop::Mismatch)
}

/// The bytes that a `%[` accepts. `None` if its `]` is missing.
fn take_set(format: &mut &[u8]) -> Option<[bool; 256]> {
    let is_inverted = format.take_one_of(b"^").is_some();
    // A `]` in the first place is a member.
    let length = 1 + format.get(1..)?.iter().position(|byte| *byte == b']')?;
    let members = &format[..length];
    *format = &format[length + 1..];
    let mut set = [is_inverted; 256];
    for (index, &member) in members.iter().enumerate() {
        let range = match members.get(index.saturating_sub(1)..index + 2) {
            Some(&[first, b'-', last]) if first <= last => first..=last,
            _ => member..=member,
        };
        range.for_each(|byte| set[usize::from(byte)] = !is_inverted);
    }
    Some(set)
}
