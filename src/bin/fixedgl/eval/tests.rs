//! Seeded property tests of how calls are read. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a fuzzer of them.

use super::{arguments, evaluate};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1992);
    }
    config
}

const SAMPLE: &str = "float d = 5, m [ 16 ] = { 1 , 0 , 0 , 0 , 0 , 1 , 0 , 0 , 0 , 0 , 1 , 0 , 2 , 3 , 4 , 1 } ; \
    glViewport ( 0 , 0 , 64 , 48 ) ; glMatrixMode ( GL_PROJECTION ) ; glPushMatrix ( ) ; \
    glFrustum ( -1 , 1 , -1 , 1 , 1 , 9 ) ; glPopMatrix ( ) ; gluPerspective ( 45 , 4 / 3 , .1f , 1e2 ) ; \
    glMatrixMode ( GL_MODELVIEW ) ; gluLookAt ( 1 , 2 , d , 0 , 0 , 0 , 0 , 1 , 0 ) ; /* é */ \
    glRotatef ( - 90 , 0 , sqrt ( 2 ) , ( int ) 1.5 ) ; glScalef ( 1 , 2 , 3 ) ; glMultMatrixd ( m )";

/// A good text with a few of its tokens replaced.
fn damaged() -> impl Strategy<Value = String> {
    let tokens: Vec<_> = SAMPLE.split(' ').collect();
    let extremes = vec!["", "0", "1e38", "1e-45", "1e308", "-2147483648", "\u{2212}", "//", "\n"];
    let other = prop_oneof![
        2 => select(tokens.clone()).prop_map(String::from),
        4 => select(extremes).prop_map(String::from),
        1 => ".{0,3}",
    ];
    prop::collection::vec((0..tokens.len(), other), 0..4).prop_map(move |changes| {
        let mut tokens: Vec<_> = tokens.iter().map(ToString::to_string).collect();
        changes.into_iter().for_each(|(at, other)| tokens[at] = other);
        tokens.join(" ")
    })
}

/// The text of a sum, and its value.
fn arithmetic() -> impl Strategy<Value = (String, f64)> {
    let leaf = (0.5..9.0_f64).prop_map(|value| (format!("{value:?}"), value));
    leaf.prop_recursive(5, 32, 3, |part| {
        (part.clone(), part.clone(), part, 0..3).prop_map(|((a, x), (b, y), (c, z), form)| {
            match form {
                0 => (format!("({a} - {b} - {c})"), x - y - z),
                1 => (format!("({a}+{b}*-{c})"), x + y * -z),
                _ => (format!("({a} / 4 * {b})"), x / 4.0 * y),
            }
        })
    })
}

#[test]
fn the_undamaged_sample_is_accepted() {
    assert!(!evaluate(SAMPLE, &[]).unwrap().has_gl_error);
}

#[test]
fn deep_nesting_is_refused() {
    for open in ["(", "-", "{", "sin(", "(int)"] {
        let mistake = arguments::calls(&format!("glScalef({}", open.repeat(100_000))).unwrap_err();
        assert_eq!(mistake.message, "this is nested too deeply: the limit is 256 levels");
    }
}

#[test]
fn forms_that_c_would_refuse_are_read_as_they_are_meant() {
    for (source, value) in [
        ("a = 2, b = 3 f(a--b)", 5.0),
        ("long = 30\nf(\u{2013}long)", -30.0),
        ("const d = 2.5; f(d)", 2.5),
        ("GLint n = 7 f(n / 2 ++1)", 4.0),
        ("f(5f / 2)", 2.5),
        ("m[] = {1, 2,} n[2][2] = ({{1, 2}, {3, 4}}) f(1)", 1.0),
    ] {
        let calls = arguments::calls(source).unwrap();
        assert_eq!(calls[0].arguments[0].number().unwrap(), value, "{source}");
    }
}

#[test]
fn c_that_the_calculator_lacks_is_marked() {
    for (source, marked) in [
        ("unsigned n = 1", "unsigned"),
        ("float *p = 0", "*"),
        ("float d 5", "5"),
        ("f((char)300)", "char"),
        ("f(7 % 2)", "%"),
        ("d = 1; d += 2", "+="),
        ("d = 1; f(d = 2)", "="),
        ("if (0) f(1);", "if"),
        ("f(1) - 2", "-"),
        ("f 1, 2)", "1"),
        ("f(1 (2, 3)", "("),
        ("void f() {}", "void"),
    ] {
        assert_eq!(&source[arguments::calls(source).unwrap_err().span], marked, "{source}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_gets_a_view_or_a_mark(source in prop_oneof![4 => damaged(), 1 => ".{0,40}"]) {
        match evaluate(&source, &[[1.0, 2.0, 3.0]]) {
            Ok(report) => prop_assert!(report.text.contains("view  ")),
            Err(mistake) => prop_assert!(mistake.shown_in(&source).ends_with('^')),
        }
    }

    #[test]
    fn arithmetic_has_cs_precedence((text, value) in arithmetic()) {
        let source = format!("f({text})");
        prop_assert_eq!(arguments::calls(&source).unwrap()[0].arguments[0].number().unwrap(), value);
    }

    #[test]
    fn a_stray_character_is_the_one_marked(index in 0..120_usize, stray in "[@$?§]") {
        let at = SAMPLE.match_indices(' ').nth(index).unwrap().0;
        let source = format!("{}{stray}{}", &SAMPLE[..at], &SAMPLE[at..]);
        prop_assert_eq!(arguments::calls(&source).unwrap_err().span, at..at + stray.len());
    }
}
