//! Files, as handles to the C library's own streams.
//!
//! So modes, buffering and Windows' text mode are C's, and `exit` writes what is still buffered. A
//! handle is a number in a table, so one that is null or closed gets a message, and no crash.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use bytemuck::Pod;

use super::input::{Input, Limited, StandardInput};
use super::report;
use super::stdio::Stream;
use super::strings::before_zero;
use super::target::TextTarget;

/// What [`getchar`], [`fgetc`] and `scanf` give at the end of the input.
pub const EOF: i32 = -1;
/// For [`fseek`]: from the start.
pub const SEEK_SET: i32 = 0;
/// For [`fseek`]: from the current place.
pub const SEEK_CUR: i32 = 1;
/// For [`fseek`]: from the end.
pub const SEEK_END: i32 = 2;

/// C's `FILE *`. It is `Copy` like the pointer, and any thread may use it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct File(usize);

impl File {
    /// No file: what [`fopen`] gives when it fails.
    pub const NULL: Self = Self(0);
    const STDIN: Self = Self(1);
}

static STREAMS: Mutex<BTreeMap<usize, Stream>> = Mutex::new(BTreeMap::new());

/// `None` for standard input, which is not in the table.
#[track_caller]
fn with_stream<R>(file: File, function: &str, action: impl FnOnce(&mut Stream) -> R) -> Option<R> {
    let result =
        STREAMS.lock().unwrap_or_else(PoisonError::into_inner).get_mut(&file.0).map(action);
    if file == File::NULL {
        report(format!(
            "{function} got File::NULL, which fopen gives for a file that it cannot open"
        ));
    } else if result.is_none() && file != File::STDIN {
        report(format!("{function} got a file that has been closed"));
    }
    result
}

#[track_caller]
pub(super) fn with_input<R>(
    file: File,
    function: &str,
    action: impl FnOnce(&mut dyn Input) -> R,
) -> Option<R> {
    match file {
        File::STDIN => Some(action(&mut StandardInput::lock())),
        _ => with_stream(file, function, |stream| action(stream)),
    }
}

/// Standard input, for [`fgets`] and its kin.
pub fn stdin() -> File {
    File::STDIN
}

/// Opens a file in one of C's modes, such as `"r"`, `"wb"` or `"a+"`, or gives [`File::NULL`].
#[track_caller]
pub fn fopen(path: &str, mode: &str) -> File {
    static NEXT: AtomicUsize = AtomicUsize::new(File::STDIN.0 + 1);
    if !mode.starts_with(['r', 'w', 'a']) {
        report(format!("fopen's mode starts with r, w or a, and {mode:?} does not"));
        return File::NULL;
    }
    let stream = CString::new(path).ok().and_then(|path| Stream::open(&path, mode));
    let Some(stream) = stream else { return File::NULL };
    let number = NEXT.fetch_add(1, Ordering::Relaxed);
    STREAMS.lock().unwrap_or_else(PoisonError::into_inner).insert(number, stream);
    File(number)
}

/// Closes a file. 0, or [`EOF`] if it was not open or its data could not be written.
#[track_caller]
pub fn fclose(file: File) -> i32 {
    let result = with_stream(file, "fclose", Stream::flush);
    STREAMS.lock().unwrap_or_else(PoisonError::into_inner).remove(&file.0);
    if result.unwrap_or(file == File::STDIN) { 0 } else { EOF }
}

/// Hands what has been written to the system. 0, or [`EOF`] on failure.
#[track_caller]
pub fn fflush(file: File) -> i32 {
    if with_stream(file, "fflush", Stream::flush).unwrap_or(file == File::STDIN) { 0 } else { EOF }
}

/// The next byte of standard input, or [`EOF`].
pub fn getchar() -> i32 {
    fgetc(File::STDIN)
}

/// The next byte, or [`EOF`].
#[track_caller]
pub fn fgetc(file: File) -> i32 {
    with_input(file, "fgetc", |input| input.take_byte()).flatten().map_or(EOF, i32::from)
}

/// Reads a line with its newline, but at most `size` − 1 bytes. False, with `line` as it was, if
/// nothing is left.
#[track_caller]
pub fn fgets<T: TextTarget + ?Sized>(line: &mut T, size: i32, file: File) -> bool {
    let Ok(left) = usize::try_from(size.saturating_sub(1)) else { return false };
    let text = with_input(file, "fgets", |input| {
        let mut input = Limited { input, left };
        let mut text = input.take_while(&|byte| byte != b'\n');
        text.extend(input.take_byte());
        text
    });
    let Some(text) = text.filter(|text| !text.is_empty() || left == 0) else { return false };
    line.text_slot().store(&text);
    true
}

/// Writes the low byte of `byte`, and gives that or [`EOF`].
#[track_caller]
pub fn fputc(byte: i32, file: File) -> i32 {
    let written = with_stream(file, "fputc", |stream| stream.write(&[byte as u8]));
    if written == Some(1) { byte & 0xff } else { EOF }
}

/// Writes a text, and adds no newline. 1, or [`EOF`] on failure.
#[track_caller]
pub fn fputs(text: &str, file: File) -> i32 {
    let bytes = before_zero(text.as_bytes());
    let written = with_stream(file, "fputs", |stream| stream.write(bytes));
    if written == Some(bytes.len()) { 1 } else { EOF }
}

/// Whether a read has met the end. Also true of a file that is not open, so that a loop ends.
#[track_caller]
pub fn feof(file: File) -> bool {
    match file {
        File::STDIN => StandardInput::has_ended(),
        _ => with_stream(file, "feof", |stream| stream.has_ended()).unwrap_or(true),
    }
}

/// Goes to `offset` from [`SEEK_SET`], [`SEEK_CUR`] or [`SEEK_END`]. 0, or -1 on failure, as always
/// for standard input.
#[track_caller]
pub fn fseek(file: File, offset: i64, whence: i32) -> i32 {
    let has_moved = with_stream(file, "fseek", |stream| stream.seek(offset, whence));
    if has_moved == Some(true) { 0 } else { -1 }
}

/// The current place in bytes from the start, or -1.
#[track_caller]
pub fn ftell(file: File) -> i64 {
    with_stream(file, "ftell", |stream| stream.position()).unwrap_or(-1)
}

/// Goes to the start. Of standard input, it only forgets that the end was met.
#[track_caller]
pub fn rewind(file: File) {
    match file {
        File::STDIN => StandardInput::clear_end(),
        _ => _ = with_stream(file, "rewind", |stream| stream.seek(0, SEEK_SET)),
    }
}

/// Reads `count` items of `size` bytes into the start of `to`, and gives how many were whole.
///
/// What `to` has no room for is left unread, with a message.
#[track_caller]
pub fn fread<T: Bytes + ?Sized>(to: &mut T, size: usize, count: usize, file: File) -> usize {
    let to = to.bytes_mut();
    let length = fitting_length("fread", size, count, to.len());
    let to = &mut to[..length];
    let read = if file == File::STDIN {
        let mut input = StandardInput::lock();
        to.iter_mut().map_while(|place| input.take_byte().map(|byte| *place = byte)).count()
    } else {
        with_stream(file, "fread", |stream| stream.read(to)).unwrap_or(0)
    };
    read / size.max(1)
}

/// Writes `count` items of `size` bytes from the start of `from`, and gives how many were whole.
///
/// What lies past the end of `from` is left out, with a message.
#[track_caller]
pub fn fwrite<T: Bytes + ?Sized>(from: &T, size: usize, count: usize, file: File) -> usize {
    let from = &from.bytes()[..fitting_length("fwrite", size, count, from.bytes().len())];
    with_stream(file, "fwrite", |stream| stream.write(from)).unwrap_or(0) / size.max(1)
}

#[track_caller]
fn fitting_length(function: &str, size: usize, count: usize, room: usize) -> usize {
    if size.saturating_mul(count) > room {
        report(format!("{function} was asked for {count} x {size} bytes, but its data has {room}"));
    }
    size.saturating_mul(count).min(room)
}

/// What [`fread`] and [`fwrite`] take as memory: a number, or an array, slice or `Vec` of numbers,
/// of arrays, or of other `bytemuck::Pod` values.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read or written as bytes",
    label = "a number, or an array, slice or `Vec` of numbers, fits"
)]
pub trait Bytes {
    #[doc(hidden)]
    fn bytes(&self) -> &[u8];
    #[doc(hidden)]
    fn bytes_mut(&mut self) -> &mut [u8];
}

macro_rules! as_bytes {
    ($cast:ident, $cast_mut:ident: $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Bytes for $type {
            fn bytes(&self) -> &[u8] {
                bytemuck::$cast(self)
            }

            fn bytes_mut(&mut self) -> &mut [u8] {
                bytemuck::$cast_mut(self)
            }
        }
    )*};
}

as_bytes!(bytes_of, bytes_of_mut: [] i8, [] u8, [] i16, [] u16, [] i32, [] u32, [] i64, [] u64);
as_bytes!(bytes_of, bytes_of_mut: [] isize, [] usize, [] f32, [] f64);
as_bytes!(cast_slice, cast_slice_mut: [T: Pod] [T], [T: Pod] Vec<T>, [T: Pod, const N: usize] [T; N]);
