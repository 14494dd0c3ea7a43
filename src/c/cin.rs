//! C++'s `cin`, whose rules for bad input are not `scanf`'s.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::input::{Input, StandardInput, is_space};
use super::numbers::{Integer, Real};
use super::target::{IntegerSlot, Slot, Target, TextSlot};

/// The stream's `failbit` and `eofbit`.
static HAS_FAILED: AtomicBool = AtomicBool::new(false);
static IS_AT_END: AtomicBool = AtomicBool::new(false);

/// Standard input as a C++ stream: `cin >> a >> b` is `cin().read(&mut a).read(&mut b)`.
pub fn cin() -> Cin {
    Cin(())
}

/// What [`cin`] gives.
#[derive(Clone, Copy, Debug)]
pub struct Cin(());

impl Cin {
    /// `>>`: skips white space, and reads a number, a word, or one character into a `u8` or `i8`.
    ///
    /// What is no number gives 0, and one out of range the nearest that is in range. Both fail, as
    /// does the end of the input, which leaves `target` as it is. After a failure nothing is read.
    #[track_caller]
    pub fn read<T: Target + ?Sized>(self, target: &mut T) -> Self {
        let Some(mut stream) = Stream::open() else { return self };
        stream.skip_space();
        let has_read = stream.peek().is_some() && extract(&mut stream, target.slot());
        HAS_FAILED.store(!has_read, Relaxed);
        self
    }

    /// Whether nothing has failed: the stream as a condition.
    pub fn ok(self) -> bool {
        !HAS_FAILED.load(Relaxed)
    }

    /// `cin.clear()`: forgets a failure. The input that caused it is still unread.
    pub fn clear(self) {
        HAS_FAILED.store(false, Relaxed);
        IS_AT_END.store(false, Relaxed);
    }
}

/// `getline(cin, line)`: the rest of the line, without its newline. False if [`cin`] has failed, as
/// it does when nothing is left.
pub fn getline(line: &mut String) -> bool {
    let Some(mut stream) = Stream::open() else { return false };
    let text = stream.take_while(&|byte| byte != b'\n');
    let has_newline = stream.take_byte().is_some();
    let has_read = has_newline || !text.is_empty();
    // Windows' streams are in text mode.
    let bare = text.strip_suffix(b"\r").filter(|_| cfg!(windows) && has_newline);
    TextSlot::String(line).store(bare.unwrap_or(&text));
    HAS_FAILED.store(!has_read, Relaxed);
    has_read
}

struct Stream(StandardInput);

impl Stream {
    /// C++'s sentry: a stream that is not good fails.
    fn open() -> Option<Self> {
        let is_good = cin().ok() && !IS_AT_END.load(Relaxed);
        HAS_FAILED.store(!is_good, Relaxed);
        is_good.then(|| Self(StandardInput::lock()))
    }
}

impl Input for Stream {
    fn peek(&mut self) -> Option<u8> {
        let byte = self.0.peek();
        IS_AT_END.store(byte.is_none(), Relaxed);
        byte
    }

    fn advance(&mut self) {
        self.0.advance();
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
