//! Limits, and seeded mutations. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a fuzzer of those.

use super::{print, try_unit};
use crate::source::{LARGEST_SOURCE, with_deep_stack};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const SAMPLE: &str = "#include <vector> \n #define N 3 \n #define SQ(x) ( ( x ) * ( x ) ) \n \
    #define CAT(a,...) a ## __VA_ARGS__ # a \n using namespace std ; \n \
    typedef struct { float x , y ; int b : 1 ; } P , * Q ; enum K { A = 1 , B } ; \n \
    template < class T > T id ( T t ) { return t ; } typedef void ( * F ) ( int a , P ) ; \n \
    class V { public : V ( int a = 0 ) : x ( a ) { } ~ V ( ) ; V operator + ( const V & v ) const ; int x ; } ; \n \
    vector < pair < int , V >> all ( N ) ; extern \"C\" { int m [ N ] [ 2 ] = { { 1 , 2 } , { . x = 3 } } ; } \n \
    old ( a , b ) int a , b ; { } void ( * on ( int k , int j ) ) ( int a , int b ) ; \n \
    int main ( int n , char * * v ) { void g ( int k , int j ) ; float f , h ( int k , int j ) ; \n \
    for ( int i = 0 ; i < N ; i ++ ) if ( SQ ( i ) > 1 ) break ; else if ( n ) { n = ( float ) - i ; } else ; \n \
    switch ( n ) { case 'a' : case 1 ... 2 : default : do n -- ; while ( n ? 1 : 0 ) ; } \n \
    for ( auto & p : all ) p . second = * new V ( [ ] ( ) { return sizeof ( P ) ; } ( ) ) ; \n \
    try { } catch ( ... ) { } end : return static_cast < int > ( \"s\" [ 0 ] ) ; }";

fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1989);
    }
    config
}

/// The sample's words with a few replaced, by its own or by `others`, and perhaps cut short.
fn damaged(others: BoxedStrategy<String>) -> impl Strategy<Value = Vec<String>> {
    let words: Vec<_> = SAMPLE.split(' ').map(String::from).collect();
    let other = prop_oneof![select(words.clone()), others];
    let changes = prop::collection::vec((0..words.len(), other), 0..12);
    (changes, 0..words.len() * 3).prop_map(move |(changes, length)| {
        let mut words = words.clone();
        changes.into_iter().for_each(|(at, other)| words[at] = other);
        words.truncate(length);
        words
    })
}

fn hostile() -> BoxedStrategy<String> {
    let words = "\n#if \n#else\n \n#endif\n \n#define \n#undef \n#include CAT( defined \\\n /* // \" ' \
        R\"( __attribute__ :: operator 0x '\\x' \"\\u\" union friend \n#pragma";
    prop_oneof![4 => select(words.split(' ').collect::<Vec<_>>()).prop_map(String::from), 1 => ".{0,3}"]
        .boxed()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_gets_a_tree_whose_lines_are_its_own(words in damaged(hostile()), is_cpp: bool) {
        let text = words.join(" ");
        let lines = 1..=text.split('\n').count() as u32;
        for item in try_unit(&text, is_cpp).unwrap().items {
            prop_assert!(lines.contains(&item.span.line) && lines.contains(&item.span.last_line));
        }
    }

    #[test]
    fn each_comment_is_in_the_tree_once(words in damaged(Just(String::new()).boxed()), is_cpp: bool) {
        // Between a header's angle brackets nothing is a comment.
        let words: Vec<_> = words.iter().filter(|word| *word != "#include").collect();
        let commented = words.iter().enumerate().map(|(at, word)| format!("{word} /* c{at}c */ "));
        let tree = print::items(&try_unit(&commented.collect::<String>(), is_cpp).unwrap().items);
        for at in 0..words.len() {
            prop_assert_eq!(tree.matches(&format!("c{at}c")).count(), 1, "{} in {}", at, tree);
        }
    }
}

fn refusal(text: &str) -> String {
    try_unit(text, true).map(drop).unwrap_err()
}

#[test]
fn deep_nesting_is_refused() {
    let openings =
        ["(", "- ", "{", "f(", "a[", "(int)", "a = ", "a ? b : ", "if (a) ", "F(", "sizeof "];
    let others = ["for (;;) ", "struct A {", "new int(", "do "];
    let statements = openings.iter().chain(&others).map(|open| {
        let close = if *open == "F(" { ")" } else { "" };
        format!("void f() {{ {} a {}", open.repeat(300), close.repeat(300))
    });
    let types = ["int *", "int (", "void f(int (*)("].map(|text| {
        let (head, open) = text.split_at(text.find(' ').unwrap() + 1);
        format!("{head}{} a;", open.repeat(300))
    });
    for text in statements.chain(types) {
        let message = refusal(&format!("#define F(x) x\n{text}"));
        assert_eq!(
            message, "lab.c:2: this is nested too deeply: the limit is 256 levels",
            "{text}"
        );
    }
}

#[test]
fn a_chain_is_taken_up_to_its_limit() {
    for (first, link) in [("a", " + a"), ("a", "->b"), ("if (a)", "; else if (a)")] {
        let text = |count| format!("void f() {{ {first}{}; }}", link.repeat(count));
        let count = if link == "->b" { 500 } else { 1000 };
        with_deep_stack(|| assert_eq!(try_unit(&text(count), true).unwrap().items.len(), 1));
        assert!(refusal(&text(1300)).contains("limit of 1000 links"), "{link}");
    }
}

#[test]
fn a_macro_bomb_is_refused() {
    let line = |level| format!("#define M{} M{level} M{level} M{level} M{level}\n", level + 1);
    let seed = format!("#define M0 \"{}\"\n", "a".repeat(10_000));
    let text = seed + &(0..30).map(line).collect::<String>() + "char *s = M30;";
    assert!(refusal(&text).ends_with("the sources expand beyond the limit of 2000000 tokens"));
}

#[test]
fn a_large_source_is_refused() {
    let message = refusal(&format!("\n\n{}", " ".repeat(LARGEST_SOURCE)));
    assert_eq!(message, "lab.c:3: the sources pass the limit of 2 MiB");
}
