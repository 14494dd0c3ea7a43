//! Whatever the text, the front end and the translator come to an end, and without a panic.
//!
//! `FIXEDGL_TEST_SEED` is the first seed, and `FIXEDGL_TEST_SECONDS` runs the mutations for so long.
//! `FIXEDGL_TEST_SOURCES` names a file that lists more programs to mutate, a path a line.

use super::{STACK_BYTES, translate};
use crate::program::{self, CompilerOptions, Recipe};
use crate::source::tokens;
use random::Random;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

#[path = "../../../../tests/oracle/harness/random.rs"]
mod random;

const MUTANTS: u64 = 150;
/// Far beyond what any input takes on a busy machine.
const HANG: Duration = Duration::from_secs(60);
const SAMPLES: [&str; 2] = [include_str!("samples/lab.c"), include_str!("samples/lab.cpp")];
const WORDS: &str = "int unsigned char float double void bool auto const static struct enum typedef \
    string vector<int> GLenum FILE NULL this sizeof return break continue default main \
    0 -1 1e39 1e-400 4294967295u 9223372036854775807 18446744073709551615u 0x 08 '\\xff' \"\" \"é\" \
    \"%\" \"%*.*s%n\" \"%99999999999999999999d\" \"%.70000f\" * & [] [0] [4000000000] () {} :: , = ++ << %";

/// Tells whether the text was translated in full. The error says what must never happen.
fn attempt(path: &Path, text: &str) -> Result<bool, &'static str> {
    fs::write(path, text).unwrap();
    let options = CompilerOptions::default();
    let recipe = Recipe { sources: vec![path.into()], options, time_limit: None };
    let (sender, receiver) = mpsc::channel();
    let work = move || {
        let options = translate::Options { arguments_right_to_left: true };
        let port = program::parse(&recipe).map(|tree| translate::translate(&tree, &options));
        sender.send(matches!(port, Ok(Ok(port)) if port.gaps.is_empty()))
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();
    receiver.recv_timeout(HANG).map_err(|error| match error {
        RecvTimeoutError::Timeout => "hangs",
        RecvTimeoutError::Disconnected => "panics",
    })
}

/// Pieces of one class can mostly stand for each other.
fn class(piece: &str) -> Option<u8> {
    const TYPES: &str =
        "int unsigned char float double void bool auto string vector<int> GLenum FILE";
    const KEYWORDS: &str = "if else for while do switch case return struct class include define";
    let is_among = |words: &str| words.split(' ').any(|word| word == piece);
    match piece.chars().next()? {
        _ if is_among(TYPES) => Some(0),
        _ if is_among("+ - * / % & | ^ < > = << >> == && || += ,") => Some(1),
        '0'..='9' | '\'' => Some(2),
        '"' => Some(3),
        first => (first.is_alphabetic() && !is_among(KEYWORDS)).then_some(4),
    }
}

/// Most changes keep the grammar, so that they reach the translator.
fn mutated(text: &str, donor: &str, random: &mut Random) -> String {
    let below = |random: &mut Random, end: usize| (random.fraction() * end as f64) as usize;
    let mut pieces = Vec::from_iter(tokens::pieces(text).map(|(_, piece)| piece));
    let own = Vec::from_iter(pieces.iter().copied().filter(|it| !it.trim().is_empty()));
    let (words, lines) = (Vec::from_iter(WORDS.split(' ')), Vec::from_iter(donor.lines()));
    let is_like = |a: &str, b: &str| class(a).is_some() && class(a) == class(b);
    for _ in 0..*random.pick(&[1, 1, 3, 10, 30]) {
        let start = below(random, pieces.len());
        let find = |test: &dyn Fn(&str) -> bool| (start..pieces.len()).find(|at| test(pieces[*at]));
        let (other, word) = (*random.pick(&own), *random.pick(&words));
        match below(random, 10) {
            0..=3 => find(&|it| is_like(it, other)).into_iter().for_each(|at| pieces[at] = other),
            4..=6 => find(&|it| is_like(it, word)).into_iter().for_each(|at| pieces[at] = word),
            7 => pieces.insert(start, word),
            8 => {
                let at = find(&|it| it.contains('\n')).unwrap_or(0);
                pieces.splice(at..at, ["\n", *random.pick(&lines), "\n"]);
            }
            _ => _ = pieces.drain(start..pieces.len().min(start + 1 + below(random, 4))),
        }
    }
    pieces.concat()
}

#[test]
fn mutated_programs_are_translated_or_refused() {
    let setting = |name| env::var(name).ok().map(|it| it.parse::<u64>().expect("a whole number"));
    let first = setting("FIXEDGL_TEST_SEED").unwrap_or(0);
    let end = setting("FIXEDGL_TEST_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
    let goes_on = |seed: &u64| end.map_or(seed - first < MUTANTS, |end| Instant::now() < end);
    let list = env::var_os("FIXEDGL_TEST_SOURCES").map(|list| fs::read_to_string(list).unwrap());
    let read = |path| program::decode(&fs::read(path).unwrap());
    let mut texts = Vec::from_iter(list.unwrap_or_default().lines().map(read));
    // The samples use more of the language than most programs do, so they get half the turns.
    let turns = texts.len().max(SAMPLES.len());
    texts.extend(SAMPLES.into_iter().cycle().take(turns).map(String::from));

    // A stack overflow ends the process, and so leaves its input here.
    let folder = tempfile::Builder::new().prefix("fixedgl-mutant-").tempdir().unwrap();
    let (mut count, mut whole, mut failures) = (0, 0, 0);
    for seed in (first..).take_while(goes_on) {
        let random = &mut Random(seed);
        let (text, donor) = (random.pick(&texts), random.pick(&texts));
        let text = mutated(text, donor, random);
        let path = folder.path().join(random.pick(&["lab.c", "lab.cpp"]));
        count += 1;
        match attempt(&path, &text) {
            Ok(is_whole) => whole += u32::from(is_whole),
            Err(fault) => {
                let kept = env::temp_dir().join(format!("fixedgl-mutant-{seed}"));
                let kept = kept.with_extension(path.extension().unwrap());
                fs::copy(path, &kept).unwrap();
                eprintln!("{} {fault}", kept.display());
                failures += 1;
            }
        }
    }
    eprintln!("{count} mutants, {whole} of them translated in full");
    assert_eq!(failures, 0);
}

#[test]
fn the_samples_are_translated_in_full() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in ["lab.c", "lab.cpp"].into_iter().zip(SAMPLES) {
        assert_eq!(attempt(&folder.path().join(name), text), Ok(true), "{name}");
    }
}

#[test]
fn what_grows_without_bound_is_refused() {
    let nested = |open: &str| format!("{}n{}", open.repeat(60), ")".repeat(60));
    let doubled = (0..60).map(|at| format!("typedef pair<T{at}, T{at}> T{};\n", at + 1));
    let folder = tempfile::tempdir().unwrap();
    for (head, value) in [
        ("#define F(x) ((x) + n++)".into(), nested("F(")),
        ("int f(int a = f());\nint f(int a) { return a; }".into(), "f()".into()),
        ("struct A { A(int a, A b = 1) {} };".into(), "sizeof A(1), (A(1), 0)".into()),
        (format!("typedef int T0;\n{}", String::from_iter(doubled)), String::from("sizeof(T60)")),
    ] {
        let text = format!("using namespace std;\nint n;\n{head}\nint main() {{ n = {value}; }}");
        assert_eq!(attempt(&folder.path().join("lab.cpp"), &text), Ok(false), "{text}");
    }
}
