//! What C leaves undefined gets a message, and damages nothing.

use fixedgl::c;

use crate::support::*;

#[test]
fn each_mistake_is_told_with_its_line() {
    let mut command = child(|| {
        let mut name = c::chars::<6>("ab");
        c::strcat(&mut name, "cdé");
        assert_eq!(&name, b"abcd\0\0");
        c::sscanf("abcdefgh", "%s").read(&mut name);
        assert_eq!(c::text(&name), "abcde");
        c::strcpy(&mut [], "");
        assert_eq!(c::text(b"caf\xe9\0"), "caf");
        assert_eq!(c::sscanf("1", "%d").read(&mut name).count(), 0);
        assert_eq!(c::sscanf("1", "%y").read(&mut 0).count(), 0);
        assert_eq!(c::fmt("%d and %d", 1).to_string(), "%d and %d");
        assert_eq!(c::fscanf(c::File::NULL, "%d").read(&mut 0).count(), c::EOF);
        assert_eq!(c::fopen("x", "q"), c::File::NULL);
        assert_eq!(c::fread(&mut name, usize::MAX, 2, c::stdin()), 0);
        assert_eq!((&name, c::getchar()), (b"123456", i32::from(b'7')));
        let file = c::fopen(file!(), "r");
        assert_eq!([c::fclose(file), c::fclose(file)], [0, c::EOF]);
        assert!(c::feof(file));
    });
    let expected = [
        "it needs 7 bytes, and its array has 6",
        "it needs 9 bytes, and its array has 6",
        "it needs 1 bytes, and its array has 0",
        "0xe9, which is not UTF-8",
        "%d does not suit",
        "does not know, in \"%y\"",
        "takes one conversion",
        "fscanf got File::NULL",
        "mode starts with r, w or a",
        "its data has 6",
        "fclose got a file that has been closed",
        "feof got a file that has been closed",
    ];
    let run = run_child(&mut command, "1234567");
    assert_eq!((run.code, run.err.lines().count()), (Some(0), expected.len()), "{}", run.err);
    for (line, phrase) in run.err.lines().zip(expected) {
        assert!(line.contains(phrase) && line.contains(file!()), "{line}");
    }
}

#[test]
fn no_format_makes_a_panic() {
    let pieces = "%|%|%|[|]|^|-|*|.|#|0|9|60000|99999999999999999999|l|h|d|c|s|f|g|a|n|x|é| |\0";
    let mut command = child(|| {
        let mut random = Random(7);
        for _ in 0..20_000 {
            let (format, text) = (random.picks(6, pieces), random.picks(4, pieces));
            let (mut small, mut string) = ([0_u8; 2], String::new());
            let scan = c::sscanf(&text, &format).read(&mut small).read(&mut string).read(&mut 0.0);
            assert!((-1..=3).contains(&scan.count()));
            c::fmt(&format, 1e-4).to_string();
            c::fmt(&format, i64::MIN).to_string();
            c::fmt(&format, &text).to_string();
        }
    });
    run_child(&mut command, "").output();
}

#[test]
fn numbers_of_another_type_are_converted_by_value() {
    let (mut whole, mut real, mut mode) = (0_usize, 0.0_f64, fixedgl::prelude::GL_POINTS);
    c::sscanf("2.75 3 0x4", "%f %d %i").read(&mut whole).read(&mut real).read(&mut mode);
    assert_eq!((whole, real, mode), (2, 3.0, fixedgl::prelude::GL_TRIANGLES));
    assert_eq!(format!("{} {}", c::fmt("%d", 2.75), c::fmt("%.1f", 3)), "2 3.0");
    assert_eq!([0, 1, 2, 9].map(|index| c::byte("ab", index)), [b'a', b'b', 0, 0]);
}
