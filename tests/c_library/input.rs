//! `scanf`, `cin`, `atoi` and `atof` against the system's, on numbers that are often malformed.

use std::io::{Read, Write};
use std::process::Stdio;

use bytemuck::{Pod, bytes_of, cast_slice_mut};
use fixedgl::c;

use crate::support::*;

const PIECES: &str = " | | |\n|\t|\x0b|,|,|-|-|+|.|.|0|0|1|1|7|42|08|3.25|1e3|2E-2|a|bc|Z|]|%|32768|65536|\
    2147483648|4294967296|9223372036854775808|99999999999999999999|1e39|1e999|1e-320|1e-46|\
    1.00000005960464477539062500001|0x1F|0x1.8p1|0x.fffffffffffffcp-1022|0x1.000001p0|inf|NaN|Infinity";
/// The starts of numbers. A C library may refuse them in `scanf`, as the standard says.
const UNFINISHED: &str = "e|e+|x|0x|p|i|n";

fn takes_unfinished_numbers() -> bool {
    let mut number = 0_f32;
    // SAFETY: both are C strings, and `%f` takes a pointer to a float.
    unsafe { libc::sscanf(c"1e".as_ptr(), c"%f".as_ptr(), &raw mut number) == 1 }
}

fn scan(mut chain: c::Scanf, kinds: &str) -> String {
    let mut targets = [[u64::from_ne_bytes([1; 8]); 16]; 3];
    for (kind, target) in kinds.bytes().zip(&mut targets) {
        chain = match kind {
            b'b' => chain.read(&mut cast_slice_mut::<_, u8>(target)[0]),
            b'h' => chain.read(&mut cast_slice_mut::<_, i16>(target)[0]),
            b'i' => chain.read(&mut cast_slice_mut::<_, i32>(target)[0]),
            b'l' => chain.read(&mut target[0]),
            b'f' => chain.read(&mut cast_slice_mut::<_, f32>(target)[0]),
            b'd' => chain.read(&mut cast_slice_mut::<_, f64>(target)[0]),
            _ => chain.read(cast_slice_mut::<_, u8>(target)),
        };
    }
    format!("{} {} ", chain.count(), targets.map(|target| hex(&bytes_of(&target)[..16])).join(" "))
}

#[test]
#[ignore = "needs a C++ compiler and glibc"]
fn scanf_stores_counts_and_consumes_as_in_c() {
    // Each starts with the kind of its variable.
    let conversions = "id|id|ii|iu|ix|io|hhd|bhhu|lld|llu|lli|ff|ff|fg|dlf|dle|bc|sc|ss|s[0-9.]|\
        s[^,\n]|s[]a-c-]|in";
    let is_lenient = takes_unfinished_numbers();
    let pieces = if is_lenient { format!("{PIECES}|{UNFINISHED}") } else { PIECES.into() };
    let mut random = Random(3);
    let case = |_| {
        let (mut format, mut kinds) = (String::new(), String::new());
        for _ in 0..=random.below(3) {
            let (kind, conversion) = random.pick(conversions).split_at(1);
            let has_width = kind != "b" && (is_lenient || kind == "s");
            let width = if has_width { random.pick("|||||1|2|3|5") } else { "" };
            let skip = random.pick("|||||*");
            format += &format!("{}%{skip}{width}{conversion}", random.pick("||||| |,| ,|%%"));
            kinds += if skip.is_empty() { kind } else { "" };
        }
        [random.picks(4, &pieces), format + random.pick("||\n|,"), kinds]
    };
    assert_agree("scan", &Vec::from_iter((0..30_000).map(case)), |[text, format, kinds]| {
        let path = tempfile::NamedTempFile::new().unwrap();
        let file = c::fopen(path.path().to_str().unwrap(), "r+");
        c::fputs(text, file);
        c::rewind(file);
        let (of_text, of_file) =
            (scan(c::sscanf(text, format), kinds), scan(c::fscanf(file, format), kinds));
        let answer =
            format!("{of_text}0 0 {of_file}{} {} ", u8::from(c::feof(file)), c::ftell(file));
        c::fclose(file);
        answer
    });
}

#[test]
#[ignore = "needs a C++ compiler and glibc"]
fn texts_convert_and_compare_as_in_c() {
    let (mut random, pieces) = (Random(4), format!("{PIECES}|{UNFINISHED}|é|p-1070|p1020|fff"));
    let case = |_| [random.picks(4, &pieces), random.picks(2, &pieces)];
    assert_agree("strings", &Vec::from_iter((0..30_000).map(case)), |[a, b]| {
        format!("{} {} {} ", c::atoi(a), c::strcmp(a, b).signum(), hex(bytes_of(&c::atof(a))))
    });
}

fn extract<T: c::Target + Pod>(mut value: T) {
    c::cin().read(&mut value);
    print!("{} ", hex(bytes_of(&value)));
}

/// As `console` in the oracle.
fn console(step: char) {
    let (mut text, mut line, mut number) = (String::from("old"), c::chars::<8>("old"), 1);
    match step {
        'b' => {
            let mut value = true;
            c::cin().read(&mut value);
            print!("{} ", hex(&[value.into()]));
        }
        'c' => extract(1_u8),
        'h' => extract(1_i16),
        'H' => extract(1_u16),
        'i' => extract(1_i32),
        'I' => extract(1_u32),
        'l' => extract(1_i64),
        'L' => extract(1_u64),
        'f' => extract(1_f32),
        'd' => extract(1_f64),
        's' => _ = c::cin().read(&mut text),
        'n' => print!("{} ", u8::from(c::getline(&mut text))),
        '!' => c::cin().clear(),
        'g' => number = c::getchar(),
        'G' => print!("{} ", u8::from(c::fgets(&mut line, 8, c::stdin()))),
        _ => print!("{} ", c::scanf("%d,").read(&mut number).count()),
    }
    let [is_ok, has_ended] = [c::cin().ok(), c::feof(c::stdin())].map(u8::from);
    println!("{} {} {step} {number} {is_ok} {has_ended}", hex(text.as_bytes()), hex(&line));
}

#[test]
#[ignore = "needs a C++ compiler, glibc and libstdc++"]
fn cin_and_stdio_share_standard_input_as_in_cpp() {
    let mut ours = child(|| std::env::var("STEPS").unwrap().chars().for_each(console));
    let (mut random, pieces) = (Random(5), format!("{PIECES}|{UNFINISHED}| | | | | | | -| -| -"));
    for session in 0..200 {
        // Short ones meet the end of the input in every way.
        let length = if session % 4 == 0 { 400 } else { 6 };
        let input = random.picks(length, &pieces);
        let steps = random.picks(length * 2, "!b|!c|!h|!H|!i|!I|!l|!L|!f|!d|!s|!n|i|d|s|n|g|G|%");
        let theirs = Run::of(oracle("console").arg(&steps), &input).output();
        let ours = run_child(ours.env("STEPS", &steps), &input).output();
        let difference = ours.lines().zip(theirs.lines()).enumerate().find(|(_, (a, b))| a != b);
        assert_eq!((difference, ours.len()), (None, theirs.len()), "{steps} on {input:?}");
    }
}

#[test]
fn a_prompt_shows_before_its_answer_is_read() {
    let mut command = child(|| {
        let mut points = [[0_i32; 2]; 2];
        print!("x, y? ");
        c::scanf("%d,%d;").read(&mut points[1][0]).read(&mut points[1][1]);
        let rest = std::io::read_to_string(std::io::stdin()).unwrap();
        print!("{points:?} {rest}");
    });
    let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut shown, mut output) = (Vec::new(), process.stdout.take().unwrap());
    while !shown.ends_with(b"x, y? ") {
        shown.push(0);
        output.read_exact(shown.last_chunk_mut::<1>().unwrap()).unwrap();
    }
    process.stdin.take().unwrap().write_all(b"3, 4;more").unwrap();
    assert_eq!(std::io::read_to_string(output).unwrap(), "[[0, 0], [3, 4]] more");
    assert!(process.wait().unwrap().success());
}
