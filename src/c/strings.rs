//! C strings: texts that end at a zero, in a `&str` or in an array of bytes.

use super::input::Input;
use super::numbers::{Integer, Real};
use super::report;
use super::target::store_at;

pub(super) fn before_zero(bytes: &[u8]) -> &[u8] {
    bytes.split(|byte| *byte == 0).next().unwrap_or_default()
}

/// `text[index]`, which is 0 at the end, as in C, and also past it.
pub fn byte(text: &str, index: usize) -> u8 {
    text.as_bytes().get(index).copied().unwrap_or(0)
}

/// The C string in `bytes`: all before the first zero.
///
/// It also ends, with a message, before a byte that is not UTF-8.
#[track_caller]
pub fn text(bytes: &[u8]) -> &str {
    let Some(chunk) = before_zero(bytes).utf8_chunks().next() else { return "" };
    if let Some(byte) = chunk.invalid().first() {
        report(format!("a text is cut short at the byte {byte:#x}, which is not UTF-8"));
    }
    chunk.valid()
}

/// `char name[N] = "text"`: the bytes of `text`, and then zeros. As in C, a longer text is cut.
///
/// ```
/// const NAME: [u8; 4] = fixedgl::c::chars("ab");
/// assert_eq!(NAME, *b"ab\0\0");
/// ```
pub const fn chars<const N: usize>(text: &str) -> [u8; N] {
    let (mut array, mut index) = ([0; N], 0);
    while index < N && index < text.len() {
        array[index] = text.as_bytes()[index];
        index += 1;
    }
    array
}

/// Writes `from` and a zero to `to`. What does not fit is left out, with a message.
#[track_caller]
pub fn strcpy(to: &mut [u8], from: &str) {
    store_at(to, 0, before_zero(from.as_bytes()));
}

/// Adds `from` to the C string in `to`. What does not fit is left out, with a message.
#[track_caller]
pub fn strcat(to: &mut [u8], from: &str) {
    store_at(to, before_zero(to).len(), before_zero(from.as_bytes()));
}

/// What `snprintf` leaves of `text` in `size` bytes, one of which is the closing zero. A character
/// that would be cut in two is left out.
///
/// ```
/// assert_eq!(fixedgl::c::truncated(format!("{}", 12345), 4), "123");
/// assert_eq!(fixedgl::c::truncated("aé".into(), 3), "a");
/// ```
pub fn truncated(mut text: String, size: usize) -> String {
    let fits = |end: &usize| text.is_char_boundary(*end);
    text.truncate((0..size.min(text.len() + 1)).rfind(fits).unwrap_or(0));
    text
}

/// The difference of the first bytes that differ, or 0 for equal texts.
pub fn strcmp(a: &str, b: &str) -> i32 {
    let mut pairs = (0..).map(|index| (i32::from(byte(a, index)), i32::from(byte(b, index))));
    pairs.find(|(a, b)| a != b || *a == 0).map_or(0, |(a, b)| a - b)
}

/// The whole number that `text` starts with, after white space, or else 0.
pub fn atoi(text: &str) -> i32 {
    let mut input = text.as_bytes();
    input.skip_space();
    Integer::read(&mut input, 10).map_or(0, |integer| integer.signed() as i32)
}

/// The number that `text` starts with, after white space, or else 0.
pub fn atof(text: &str) -> f64 {
    let mut input = text.as_bytes();
    input.skip_space();
    // Of "infinite" and "0xg", which a stream refuses, a text can give the start.
    let sign = usize::from(matches!(input.first(), Some(b'+' | b'-')));
    let mut starts =
        [input.len(), sign + 3, sign + 1].into_iter().filter_map(|end| input.get(..end));
    starts.find_map(|mut start| Real::read(&mut start)).map_or(0.0, |real| real.double)
}
