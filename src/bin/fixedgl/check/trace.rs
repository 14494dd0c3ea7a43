//! Reads traces. `docs/check.md` describes the format.

use serde_json::{Map, Value};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const FORMAT: &str = "fixedgl-trace";
const VERSION: u64 = 1;
/// The newest rule of the simulated clock. A trace that names none was recorded under the first.
pub const CLOCK: u32 = 2;
const MOST_BYTES: u64 = 256 << 20;
const LONGEST_LINE: usize = 64 << 10;

#[derive(Debug)]
pub struct Trace {
    pub clock: u32,
    pub draws: Vec<Draw>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Draw {
    pub frame: u32,
    pub window: u32,
    pub call: Option<String>,
    /// The file and the line.
    pub source: Option<(String, u32)>,
    /// By rows.
    pub modelview: [[f64; 4]; 4],
    pub projection: [[f64; 4]; 4],
    pub viewport: [i32; 4],
}

#[derive(Debug, thiserror::Error)]
pub enum TraceError {
    #[error("it cannot be read: {0}")]
    Io(#[from] io::Error),
    #[error(
        "it is no C or C++ source, no program, and no trace: a trace starts with {{\"format\":\"{FORMAT}\",...}}"
    )]
    NoTrace,
    #[error("the file is empty")]
    Empty,
    #[error(
        "the trace has format version {0}, and this fixedgl reads version {VERSION}: install a newer fixedgl"
    )]
    Newer(u64),
    #[error(
        "the trace was recorded under clock rule {0}, and this fixedgl has rules 1 to {CLOCK}: install a newer fixedgl"
    )]
    NewerClock(u32),
    #[error("the trace is too large, at more than {} MiB: record fewer frames", MOST_BYTES >> 20)]
    Oversized,
    #[error("the trace is damaged at line {0}: {1}")]
    Damaged(usize, String),
}

pub fn read(path: &Path) -> Result<Trace, TraceError> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a plain file").into());
    }
    if metadata.len() > MOST_BYTES {
        return Err(TraceError::Oversized);
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    parse(&bytes)
}

/// The draws of a trace that has just been written, from the line that starts at byte `start`.
pub fn read_from(path: &Path, start: u64) -> Option<Vec<Draw>> {
    let (mut file, mut text) = (File::open(path).ok()?, String::new());
    io::Seek::seek(&mut file, io::SeekFrom::Start(start)).ok()?;
    file.take(MOST_BYTES).read_to_string(&mut text).ok()?;
    Some(text.lines().filter_map(|line| draw(&object(line).ok()?).ok()).collect())
}

/// Follows a byte-order mark. Bytes that are not UTF-8 can only be in the name of a file.
fn decode(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    encoding_rs::UTF_8.decode(bytes).0
}

pub fn starts_like_one(start: &[u8]) -> bool {
    let text = decode(start);
    text.trim_start().starts_with('{') && text.contains(FORMAT)
}

pub fn parse(bytes: &[u8]) -> Result<Trace, TraceError> {
    let text = decode(bytes);
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' });
    // DOS ends a file with Ctrl+Z.
    let lines = lines.map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\x1a'));
    let mut lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty());

    let (number, first) = lines.next().ok_or(TraceError::Empty)?;
    let header = match object(first) {
        Ok(header) if header.get("format").is_some_and(|format| format == FORMAT) => header,
        Err(why) if first.contains(FORMAT) => return Err(TraceError::Damaged(number, why)),
        Ok(draw) if draw.contains_key("modelview") => {
            return Err(TraceError::Damaged(
                number,
                "the line with the format's version is missing".into(),
            ));
        }
        _ => return Err(TraceError::NoTrace),
    };
    match whole(&header, "version", 1).map_err(|why| TraceError::Damaged(number, why))?.into() {
        VERSION => {}
        newer => return Err(TraceError::Newer(newer)),
    }
    let clock = if header.contains_key("clock") { whole(&header, "clock", 1) } else { Ok(1) };
    let clock = clock.map_err(|why| TraceError::Damaged(number, why))?;
    if clock > CLOCK {
        return Err(TraceError::NewerClock(clock));
    }
    let draw = |(number, line)| {
        object(line).and_then(|it| draw(&it)).map_err(|why| TraceError::Damaged(number, why))
    };
    Ok(Trace { clock, draws: lines.map(draw).collect::<Result<_, _>>()? })
}

type Object = Map<String, Value>;

fn object(line: &str) -> Result<Object, String> {
    if line.len() > LONGEST_LINE {
        return Err(format!("the line is too long, at more than {} KiB", LONGEST_LINE >> 10));
    }
    match serde_json::from_str(line) {
        Ok(Value::Object(object)) => Ok(object),
        Ok(_) => Err("the line is not a JSON object".into()),
        Err(error) if error.is_eof() => Err("the line is cut off".into()),
        Err(error) => Err(format!("the line is not JSON from column {} on", error.column())),
    }
}

fn draw(object: &Object) -> Result<Draw, String> {
    if object.contains_key("cut_short") {
        return Err("the program drew more than a trace can hold: record fewer frames".into());
    }
    if object.contains_key("format") {
        return Err("a second trace starts here".into());
    }
    let text = |key| object.get(key).and_then(Value::as_str).map(str::to_owned);
    let integer = |value: &Value| integer(value).and_then(|value| i32::try_from(value).ok());
    Ok(Draw {
        frame: whole(object, "frame", 1)?,
        window: whole(object, "window", 0)?,
        call: text("call"),
        source: text("file").zip(whole(object, "line", 1).ok()),
        modelview: matrix(object, "modelview")?,
        projection: matrix(object, "projection")?,
        viewport: four(field(object, "viewport")?, integer)
            .ok_or("\"viewport\" is not four whole numbers")?,
    })
}

fn field<'a>(object: &'a Object, key: &str) -> Result<&'a Value, String> {
    object.get(key).ok_or_else(|| format!("{key:?} is missing"))
}

/// Some tools write 1 back as 1.0.
fn integer(value: &Value) -> Option<i64> {
    value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64)
}

fn whole(object: &Object, key: &str, least: u32) -> Result<u32, String> {
    let number = integer(field(object, key)?).and_then(|number| u32::try_from(number).ok());
    number
        .filter(|number| *number >= least)
        .ok_or_else(|| format!("{key:?} is not a whole number from {least} up"))
}

fn four<T>(value: &Value, each: impl Fn(&Value) -> Option<T>) -> Option<[T; 4]> {
    value.as_array()?.iter().map(each).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Entries are single precision, however many digits they are written with.
fn matrix(object: &Object, key: &str) -> Result<[[f64; 4]; 4], String> {
    let entry = |value: &Value| match value.as_str() {
        Some("NaN") => Some(f64::NAN),
        Some("Infinity") => Some(f64::INFINITY),
        Some("-Infinity") => Some(f64::NEG_INFINITY),
        _ => value.as_f64().map(|number| f64::from(number as f32)),
    };
    four(field(object, key)?, |row| four(row, entry))
        .ok_or_else(|| format!("{key:?} is not four rows of four numbers"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use serde_json::json;

    const SAMPLE: &str = include_str!("../../../../tests/command/traces/version-1.jsonl");

    fn any_draw() -> impl Strategy<Value = Draw> {
        let matrix = || any::<[[f32; 4]; 4]>().prop_map(|rows| rows.map(|row| row.map(f64::from)));
        let source = proptest::option::of((any::<String>(), 1..u32::MAX));
        (
            1..u32::MAX,
            any::<u32>(),
            any::<Option<String>>(),
            source,
            matrix(),
            matrix(),
            any::<[i32; 4]>(),
        )
            .prop_map(|(frame, window, call, source, modelview, projection, viewport)| {
                Draw { frame, window, call, source, modelview, projection, viewport }
            })
    }

    fn line(draw: &Draw) -> String {
        let (file, line) = draw.source.clone().unzip();
        let Draw { frame, window, call, modelview, projection, viewport, .. } = draw;
        json!({
            "frame": frame, "window": window, "call": call, "file": file, "line": line,
            "modelview": modelview, "projection": projection, "viewport": viewport, "later": [1],
        })
        .to_string()
    }

    fn encoded(text: &str, encoding: u8) -> Vec<u8> {
        let marked = format!("\u{feff}{text}");
        match encoding {
            0 => text.into(),
            1 => marked.into(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn draws_come_back_however_the_file_is_saved(
            draws in proptest::collection::vec(any_draw(), 0..4),
            ending in proptest::sample::select(&["\n", "\r\n", "\r", " \n\n"]),
            encoding in 0..4_u8,
        ) {
            let header = SAMPLE.lines().take(1).map(str::to_owned);
            let text = Vec::from_iter(header.chain(draws.iter().map(line))).join(ending);
            prop_assert_eq!(parse(&encoded(&text, encoding)).unwrap().draws, draws);
        }

        #[test]
        fn a_trace_that_is_cut_inside_a_line_is_refused_there(length in 30..SAMPLE.len()) {
            let (kept, rest) = SAMPLE.split_at(length);
            let lines = kept.lines().count();
            match parse(kept.as_bytes()) {
                Ok(Trace { draws, .. }) => {
                    prop_assert!(kept.ends_with('\n') || rest.starts_with('\n'));
                    prop_assert_eq!(draws.len(), lines - 1);
                }
                Err(error) => prop_assert!(matches!(error, TraceError::Damaged(at, _) if at == lines)),
            }
        }

        #[test]
        fn a_changed_byte_harms_only_its_own_line(at in 0..SAMPLE.len(), byte in 14..=u8::MAX) {
            let mut bytes = SAMPLE.as_bytes().to_vec();
            bytes[at] = byte;
            let (line, whole) = (SAMPLE[..at].matches('\n').count(), parse(SAMPLE.as_bytes()).unwrap().draws);
            match parse(&bytes) {
                Ok(Trace { draws, .. }) => {
                    prop_assert_eq!(draws.len(), whole.len());
                    prop_assert!((0..draws.len()).all(|index| index + 1 == line || draws[index] == whole[index]));
                }
                Err(TraceError::Damaged(number, _)) => prop_assert_eq!(number, line + 1),
                Err(_) => prop_assert_eq!(line, 0),
            }
        }

        #[test]
        fn noise_is_no_trace(bytes in any::<Vec<u8>>()) {
            prop_assert!(parse(&bytes).is_err());
        }
    }
}
