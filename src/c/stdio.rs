//! An open `FILE` of the C library, with the rules kept whose breach C leaves undefined.

use std::ffi::{CStr, CString, c_long};
use std::ptr::NonNull;

use super::input::Input;

/// The pointer is to an open stream until this is dropped, and nothing else has it.
pub struct Stream {
    file: NonNull<libc::FILE>,
    /// C wants a seek between reading and writing. `None` if neither has come since the last.
    is_writing: Option<bool>,
}

// SAFETY: a `FILE` is not bound to the thread that opened it.
unsafe impl Send for Stream {}

impl Stream {
    /// `mode` starts with r, w or a.
    pub fn open(path: &CStr, mode: &str) -> Option<Self> {
        // glibc ignores letters that it does not know, but Microsoft's library ends the process.
        let has = |letter: &u8| mode.as_bytes()[1..].contains(letter);
        let options = b"+b".iter().copied().filter(has);
        let exclusive = (has(&b'x') && mode.starts_with('w')).then_some(b'x');
        let mode =
            CString::new(Vec::from_iter(mode.bytes().take(1).chain(options).chain(exclusive)));
        // SAFETY: both are C strings.
        let file = unsafe { libc::fopen(path.as_ptr(), mode.ok()?.as_ptr()) };
        Some(Self { file: NonNull::new(file)?, is_writing: None })
    }

    fn prepare(&mut self, is_writing: bool) -> *mut libc::FILE {
        if self.is_writing == Some(!is_writing) {
            self.seek(0, libc::SEEK_CUR);
        }
        self.is_writing = Some(is_writing);
        self.file.as_ptr()
    }

    pub fn read(&mut self, to: &mut [u8]) -> usize {
        // SAFETY: the stream is open, and the length is the slice's.
        unsafe { libc::fread(to.as_mut_ptr().cast(), 1, to.len(), self.prepare(false)) }
    }

    pub fn write(&mut self, from: &[u8]) -> usize {
        // SAFETY: the stream is open, and the length is the slice's.
        let written =
            unsafe { libc::fwrite(from.as_ptr().cast(), 1, from.len(), self.prepare(true)) };
        // There, `std::process::exit` passes over the C library's buffers.
        if cfg!(windows) && !self.flush() { 0 } else { written }
    }

    pub fn flush(&mut self) -> bool {
        // SAFETY: the stream is open, and was last written to.
        self.is_writing != Some(true) || unsafe { libc::fflush(self.file.as_ptr()) } == 0
    }

    pub fn seek(&mut self, offset: i64, whence: i32) -> bool {
        let Some(offset) = c_long::try_from(offset).ok().filter(|_| (0..=2).contains(&whence))
        else {
            return false;
        };
        // SAFETY: the stream is open, and `whence` is one of C's three.
        let has_moved = unsafe { libc::fseek(self.file.as_ptr(), offset, whence) } == 0;
        self.is_writing.take_if(|_| has_moved);
        has_moved
    }

    #[allow(clippy::useless_conversion, reason = "a long may have 32 bits")]
    pub fn position(&self) -> i64 {
        // SAFETY: the stream is open.
        unsafe { libc::ftell(self.file.as_ptr()) }.into()
    }

    pub fn has_ended(&self) -> bool {
        // SAFETY: the stream is open.
        unsafe { libc::feof(self.file.as_ptr()) != 0 }
    }
}

impl Input for Stream {
    fn peek(&mut self) -> Option<u8> {
        let byte = self.take_byte()?;
        // SAFETY: the stream is open, and C takes back one byte that was just read.
        unsafe { libc::ungetc(byte.into(), self.file.as_ptr()) };
        Some(byte)
    }

    fn advance(&mut self) {
        self.take_byte();
    }

    fn take_byte(&mut self) -> Option<u8> {
        // SAFETY: the stream is open.
        u8::try_from(unsafe { libc::fgetc(self.prepare(false)) }).ok()
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        // SAFETY: the stream is open, and is not used again.
        unsafe { libc::fclose(self.file.as_ptr()) };
    }
}
