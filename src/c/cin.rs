//! C++'s `cin` and `ifstream`, whose rules for bad input are not `scanf`'s.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::file::{self, File};
use super::input::{Input, is_space};
use super::numbers::{Integer, Real};
use super::target::{IntegerSlot, Slot, Target, TextSlot};

/// A stream's `failbit` and `eofbit`.
#[derive(Clone, Copy, Default)]
struct State {
    has_failed: bool,
    is_at_end: bool,
}

static STATES: Mutex<BTreeMap<File, State>> = Mutex::new(BTreeMap::new());

/// Standard input as a C++ stream: `cin >> a >> b` is `cin().read(&mut a).read(&mut b)`.
pub fn cin() -> Cin {
    stream(file::stdin())
}

/// A file as C++'s `ifstream`. One that could not be opened has failed.
pub fn stream(file: File) -> Cin {
    Cin(file)
}

/// What [`cin`] and [`stream`] give.
#[derive(Clone, Copy, Debug)]
pub struct Cin(File);

impl Cin {
    /// `>>`: skips white space, and reads a number, a word, or one character into a `u8` or `i8`.
    ///
    /// What is no number gives 0, and one out of range the nearest that is in range. Both fail, as
    /// does the end of the input, which leaves `target` as it is. After a failure nothing is read.
    #[track_caller]
    pub fn read<T: Target + ?Sized>(self, target: &mut T) -> Self {
        let slot = target.slot();
        self.attempt(|input| {
            input.skip_space();
            input.peek().is_some() && extract(input, slot)
        });
        self
    }

    /// `getline(stream, line)`: the rest of the line, without its newline. False if the stream has
    /// failed, as it does when nothing is left.
    #[track_caller]
    pub fn getline(self, line: &mut String) -> bool {
        self.attempt(|input| {
            let text = input.take_while(&|byte| byte != b'\n');
            let has_newline = input.take_byte().is_some();
            // Windows' streams are in text mode.
            let bare = text.strip_suffix(b"\r").filter(|_| cfg!(windows) && has_newline);
            TextSlot::String(line).store(bare.unwrap_or(&text));
            has_newline || !text.is_empty()
        });
        self.ok()
    }

    /// Whether nothing has failed: the stream as a condition.
    pub fn ok(self) -> bool {
        self.0 != File::NULL && !self.state(|state| state.has_failed)
    }

    /// Whether a read has met the end.
    pub fn eof(self) -> bool {
        self.state(|state| state.is_at_end)
    }

    /// `cin.clear()`: forgets a failure. The input that caused it is still unread.
    pub fn clear(self) {
        self.state(std::mem::take);
    }

    fn state<R>(self, action: impl FnOnce(&mut State) -> R) -> R {
        action(STATES.lock().unwrap_or_else(PoisonError::into_inner).entry(self.0).or_default())
    }

    /// C++'s sentry: a stream that is not good fails, and reads nothing.
    #[track_caller]
    fn attempt(self, read: impl FnOnce(&mut Watched) -> bool) {
        let mut is_at_end = self.eof();
        let has_read = self.ok()
            && !is_at_end
            && file::with_input(self.0, ">>", |input| {
                read(&mut Watched { input, is_at_end: &mut is_at_end })
            })
            .unwrap_or(false);
        self.state(|state| *state = State { has_failed: !has_read, is_at_end });
    }
}

/// `getline(cin, line)`: see [`Cin::getline`].
#[track_caller]
pub fn getline(line: &mut String) -> bool {
    cin().getline(line)
}

/// Input that notes whether its end has been seen.
struct Watched<'a> {
    input: &'a mut dyn Input,
    is_at_end: &'a mut bool,
}

impl Input for Watched<'_> {
    fn peek(&mut self) -> Option<u8> {
        let byte = self.input.peek();
        *self.is_at_end = byte.is_none();
        byte
    }

    fn advance(&mut self) {
        self.input.advance();
    }
}

#[track_caller]
fn extract(input: &mut dyn Input, slot: Slot) -> bool {
    match slot {
        Slot::Integer(slot) if matches!(slot.range().end(), 127 | 255) => {
            input.take_byte().map(|byte| slot.set(byte.into())).is_some()
        }
        Slot::Integer(slot) => extract_integer(input, slot),
        Slot::Single(slot) => {
            let real = extract_real(input);
            *slot = real.unwrap_or_default().single.clamp(f32::MIN, f32::MAX);
            real.is_some_and(|real| real.single.is_finite())
        }
        Slot::Double(slot) => {
            let real = extract_real(input);
            *slot = real.unwrap_or_default().double.clamp(f64::MIN, f64::MAX);
            real.is_some_and(|real| real.double.is_finite())
        }
        Slot::Text(slot) => {
            slot.store(&input.take_while(&|byte| !is_space(byte)));
            true
        }
    }
}

fn extract_integer(input: &mut dyn Input, slot: &mut dyn IntegerSlot) -> bool {
    let Some(integer) = Integer::read(input, 10) else {
        slot.set(0);
        return false;
    };
    let (least, most) = slot.range().into_inner();
    let (value, is_unsigned) = (integer.value(), least == 0);
    // An unsigned type takes a minus sign and wraps round, but `bool` does not.
    let wraps = is_unsigned && most > 1 && integer.magnitude <= most;
    let fits = wraps || slot.range().contains(&value);
    let nearest = if is_unsigned { most } else { value.clamp(least, most) };
    slot.set(if fits { value } else { nearest });
    fits
}

fn extract_real(input: &mut dyn Input) -> Option<Real> {
    let is_negative = input.take_one_of(b"+-") == Some(b'-');
    let (real, is_whole) = Real::read_decimal(input, false)?;
    is_whole.then(|| real.negated_if(is_negative))
}
