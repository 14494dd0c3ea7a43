//! Reads a source file, however its editor saved it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The text in `bytes`, with Unix line ends.
pub fn decode(bytes: &[u8]) -> String {
    let text = decode_utf32(bytes).unwrap_or_else(|| decode_other(bytes));
    // DOS editors end a file with Ctrl+Z, and joined files keep marks in the middle.
    let text = text.trim_end_matches(['\u{1a}', '\0']).replace('\u{feff}', "");
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn decode_utf32(bytes: &[u8]) -> Option<String> {
    let number = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|unit| char::from_u32(number(unit.try_into().ok()?))).collect()
}

fn decode_other(bytes: &[u8]) -> String {
    let encoding = Encoding::for_bom(bytes).map_or_else(|| guess(bytes), |(marked, _)| marked);
    let (text, _, is_damaged) = encoding.decode(bytes);
    if is_damaged || encoding.is_single_byte() {
        without_false_continuations(&text)
    } else {
        text.into_owned()
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Code is mostly ASCII, so in UTF-16 every other byte is zero.
    let zeros_from = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros_from(1) > bytes.len() / 4 {
        UTF_16LE
    } else if zeros_from(0) > bytes.len() / 4 {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    }
}

/// A stray byte, pasted from another file, must not spoil the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good >= 2 * bad
}

/// In Shift-JIS, GBK and Big5 a character's second byte may be a backslash, which at the end of a
/// `//` comment swallows the next line. A few such characters are too few to tell the code page by.
fn without_false_continuations(text: &str) -> String {
    let mend = |line: &str| match line.trim_end().strip_suffix('\\') {
        Some(start) if start.contains("//") && start.ends_with(|c: char| !c.is_ascii()) => {
            format!("{start}\n")
        }
        _ => line.to_owned(),
    };
    text.split_inclusive('\n').map(mend).collect()
}
