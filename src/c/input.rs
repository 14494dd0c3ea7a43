//! Bytes to read with one of look-ahead, from a text, a file or standard input.

use std::io::{self, BufRead, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub trait Input {
    /// The next byte, which stays unread. `None` at the end.
    fn peek(&mut self) -> Option<u8>;

    /// Passes the byte that [`Input::peek`] gave.
    fn advance(&mut self);

    /// How many more bytes a width allows.
    fn room(&self) -> usize {
        usize::MAX
    }

    fn take_if(&mut self, test: &dyn Fn(u8) -> bool) -> Option<u8> {
        self.peek().filter(|byte| test(*byte)).inspect(|_| self.advance())
    }

    fn take_byte(&mut self) -> Option<u8> {
        self.take_if(&|_| true)
    }

    fn take_one_of(&mut self, bytes: &[u8]) -> Option<u8> {
        self.take_if(&|byte| bytes.contains(&byte))
    }

    fn take_while(&mut self, test: &dyn Fn(u8) -> bool) -> Vec<u8> {
        std::iter::from_fn(|| self.take_if(test)).collect()
    }

    fn skip_space(&mut self) {
        while self.take_if(&is_space).is_some() {}
    }
}

/// C's `isspace`, which unlike Rust's has the vertical tab.
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// A C string, which ends at a zero.
impl Input for &[u8] {
    fn peek(&mut self) -> Option<u8> {
        self.first().copied().filter(|byte| *byte != 0)
    }

    fn advance(&mut self) {
        *self = &self[1..];
    }
}

/// At most `left` bytes of an input: a field's width.
pub struct Limited<'a> {
    pub input: &'a mut dyn Input,
    pub left: usize,
}

impl Input for Limited<'_> {
    fn peek(&mut self) -> Option<u8> {
        if self.left == 0 { None } else { self.input.peek() }
    }

    fn advance(&mut self) {
        self.left -= 1;
        self.input.advance();
    }

    fn room(&self) -> usize {
        self.left
    }
}

/// As in C, the end of standard input lasts until it is cleared, also on a terminal.
static HAS_ENDED: AtomicBool = AtomicBool::new(false);

/// Reads from `std::io::stdin`'s own buffer, so that a program can mix the two.
pub struct StandardInput(io::StdinLock<'static>);

impl StandardInput {
    pub fn lock() -> Self {
        // A prompt has no newline. If it cannot be shown, the input still counts.
        _ = io::stdout().flush();
        Self(io::stdin().lock())
    }

    pub fn has_ended() -> bool {
        HAS_ENDED.load(Relaxed)
    }

    pub fn clear_end() {
        HAS_ENDED.store(false, Relaxed);
    }
}

impl Input for StandardInput {
    fn peek(&mut self) -> Option<u8> {
        while !Self::has_ended() {
            match self.0.fill_buf() {
                Ok([first, ..]) => return Some(*first),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => HAS_ENDED.store(true, Relaxed),
            }
        }
        None
    }

    fn advance(&mut self) {
        self.0.consume(1);
    }
}
