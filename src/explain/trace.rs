//! Writes each draw's matrices as JSON Lines. `docs/check.md` describes the format.

use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use glam::Mat4;

use super::hints::say;
use super::watcher::SeenDraw;
use crate::clock_rule::ClockRule;

/// Leaves room, below the 256 MiB that `fixedgl check` reads, for saving it again with CRLF.
const MOST_BYTES: usize = 250 << 20;
const CUT_SHORT: &str = "{\"cut_short\":true}\n";

/// One for the process, which all threads write to.
pub struct Trace {
    path: PathBuf,
    output: Mutex<Output>,
}

struct Output {
    file: File,
    length: usize,
    /// It has failed, is full, or its run has been ended.
    is_closed: bool,
}

/// How many bytes the process's trace has, if there is one.
pub fn length() -> Option<usize> {
    Some(Trace::from_environment()?.output().length)
}

/// Takes back what has been written since the trace had this length, and writes no more.
pub fn close_at(length: usize) {
    if let Some(trace) = Trace::from_environment() {
        let mut output = trace.output();
        output.is_closed = true;
        // A pipe keeps what it has got.
        _ = output.file.set_len(length as u64);
    }
}

impl Trace {
    pub fn from_environment() -> Option<&'static Self> {
        static TRACE: OnceLock<Option<Trace>> = OnceLock::new();
        let open = || {
            let path = std::env::var_os("FIXEDGL_TRACE").filter(|path| !path.is_empty())?;
            let clock = ClockRule::from_environment().unwrap_or_default() as u8;
            let header =
                format!("{{\"format\":\"fixedgl-trace\",\"version\":1,\"clock\":{clock}}}\n");
            let file = File::create(&path)
                .and_then(|mut file| file.write_all(header.as_bytes()).map(|()| file));
            let file = file.inspect_err(|error| complain(path.as_ref(), error)).ok()?;
            let output = Output { file, length: header.len(), is_closed: false };
            Some(Self { path: path.into(), output: Mutex::new(output) })
        };
        TRACE.get_or_init(open).as_ref()
    }

    fn output(&self) -> MutexGuard<'_, Output> {
        self.output.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes at once, so that a program that crashes leaves all of its draws.
    pub fn write(&self, frame: u64, window: i32, seen: &SeenDraw) {
        let Output { file, length, is_closed } = &mut *self.output();
        if *is_closed {
            return;
        }
        let line = line(frame, window, seen);
        let written = if *length + line.len() <= MOST_BYTES {
            file.write_all(line.as_bytes()).map(|()| *length += line.len())
        } else {
            *length += CUT_SHORT.len();
            let full = format!("it has reached {} MiB, and ends here", MOST_BYTES >> 20);
            file.write_all(CUT_SHORT.as_bytes()).and(Err(io::Error::other(full)))
        };
        if let Err(error) = written {
            complain(&self.path, &error);
            *is_closed = true;
        }
    }
}

fn complain(path: &Path, error: &io::Error) {
    say(format_args!("cannot write the trace {}: {error}", path.display()));
}

fn line(frame: u64, window: i32, seen: &SeenDraw) -> String {
    let mut line = format!("{{\"frame\":{frame},\"window\":{window}");
    if let Some(call) = &seen.call {
        _ = write!(line, ",\"call\":{}", string(&call.to_string()));
        if let Some(at) = call.place.line() {
            let file = string(&at.file.to_string_lossy());
            _ = write!(line, ",\"file\":{file},\"line\":{}", at.number);
        }
    }
    let [x, y, width, height] = seen.viewport();
    _ = writeln!(
        line,
        ",\"vertices\":{},\"modelview\":{},\"projection\":{},\"viewport\":[{x},{y},{width},{height}]}}",
        seen.draw.vertex_count,
        rows(seen.draw.modelview),
        rows(seen.draw.pipeline.projection),
    );
    line
}

fn rows(matrix: Mat4) -> String {
    let row = |index| format!("[{}]", matrix.row(index).to_array().map(number).join(","));
    format!("[{}]", [0, 1, 2, 3].map(row).join(","))
}

/// JSON has no number for what is not finite.
fn number(value: f32) -> String {
    match value {
        f32::INFINITY => "\"Infinity\"".to_owned(),
        f32::NEG_INFINITY => "\"-Infinity\"".to_owned(),
        _ if value.is_nan() => "\"NaN\"".to_owned(),
        _ if value == 0.0 || (1e-5..1e9).contains(&value.abs()) => (value + 0.0).to_string(),
        _ => format!("{value:e}"),
    }
}

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\0'..' ' => _ = write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_texts_are_json() {
        let values = [-0.0, 0.1, -4.371139e-8, 3e20, f32::NAN, f32::NEG_INFINITY];
        let expected = ["0", "0.1", "-4.371139e-8", "3e20", "\"NaN\"", "\"-Infinity\""];
        assert_eq!(values.map(number), expected);
        assert_eq!(string("C:\\実験\\\"a\"\n.c"), r#""C:\\実験\\\"a\"\u000a.c""#);
    }
}
