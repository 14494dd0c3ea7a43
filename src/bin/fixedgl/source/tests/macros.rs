use super::{assert_bodies, assert_items};

#[test]
fn a_use_that_is_one_node_is_marked() {
    let head = "#define N 1 + 2\n#define SQ(x) ((x) * (x))\n#define BAD(x) x * x\n\
        #define FIRST(a, b) a\n#define TWICE(x) SQ(x + 1)\n#define RED 1, 0\n#define SET(x) x = 1;\nint a;";
    assert_bodies(
        false,
        head,
        &[
            ("f(N, N * 3);", "f(MACRO((1 + 2)), (1 + (2 * 3)));"),
            (
                "SQ(a + 1);",
                "FUNCTION(GROUP((GROUP(ARGUMENT(0, (a + 1))) * GROUP(ARGUMENT(0, (a + 1))))));",
            ),
            ("BAD(a);", "FUNCTION((ARGUMENT(0, a) * ARGUMENT(0, a)));"),
            ("BAD(a + 1);", "MACRO(((a + (1 * a)) + 1));"),
            ("FIRST(N, b);", "MACRO(MACRO((1 + 2)));"),
            (
                "TWICE(a);",
                "MACRO(FUNCTION(GROUP((GROUP(ARGUMENT(0, (a + 1))) * GROUP(ARGUMENT(0, (a + 1)))))));",
            ),
            ("f(RED); SET(a) SQ;", "f(1, 0); (a = 1); SQ;"),
            ("SQ(1, 2);", "<a use of the macro SQ with the wrong arguments>;"),
        ],
    );
}

#[test]
fn a_value_is_as_at_the_first_use() {
    assert_items(
        false,
        &[
            (
                "#define A B\n#define B 1\nint a = A;\n#undef B\n#define B 2\n",
                "DEFINE(A = MACRO(1)) DEFINE(B = 1) int a = MACRO(MACRO(1)); DEFINE(B = 2)",
            ),
            (
                "#define T float\n#define H (R)-1\ntypedef T R;",
                "DEFINE(T) DEFINE(H = CAST((-1), R)) typedef float R;",
            ),
            ("#ifndef LAB_H\n#define LAB_H\n#define ON\n#endif", "DEFINE(ON)"),
        ],
    );
}

/// The examples of C11 6.10.3.5, quoted so that their tokens show.
#[test]
fn expansion_follows_the_standard() {
    let head = "#define QUOTE(...) #__VA_ARGS__\n#define SHOW(...) QUOTE(__VA_ARGS__)\n\
        #define x 2\n#define f(a) f(x * (a))\n#define g f\n#define z z[0]\n#define m(a) a(w)\n\
        #define w 0,1\n#define t(a) a\n#define p() int\n#define q(x) x\n#define r(x,y) x ## y\n\
        #define j(x,y,z) x ## y ## z\n#define LOG(s, ...) log(s, ## __VA_ARGS__)";
    let cases = [
        (
            "f(y+1) + f(f(z)) % t(t(g)(0) + t)(1)",
            "f(2 * (y+1)) + f(2 * (f(2 * (z[0])))) % f(2 * (0)) + t(1)",
        ),
        ("g(x+(3,4)-w) & m(f)^m(m)", "f(2 * (2+(3,4)-0,1)) & f(2 * (0,1))^m(0,1)"),
        ("p() i[q()] = { q(1), r(2,3), r(4,), r(,5) }", "int i[] = { 1, 23, 4, 5 }"),
        ("j(1,2,3),j(,4,5),j(6,,7),j(8,9,),j(,,12)", "123,45,67,89,12"),
        ("LOG(a) LOG(a,b)", "log(a) log(a,b)"),
        ("__LINE__ __FILE__", "16 \\\"lab.c\\\""),
    ];
    for (text, tokens) in cases {
        let wanted = format!("MACRO(MACRO(\"{tokens}\"));");
        assert_bodies(false, head, &[(&format!("SHOW({text});"), &wanted)]);
    }
}

#[test]
fn conditions_take_the_compilers_branch() {
    let head = "#include <limits.h>\n#define TWO 2\n#define HAS defined(TWO)";
    for (condition, holds) in [
        ("TWO * 3 == 6 && defined TWO && !defined(THREE) && HAS", true),
        ("UNKNOWN || 0 && 1 / 0", false),
        ("-1 < 0u", false),
        ("(1 << 40) >> 39 == 2 && 'a' == 97 && 010 + 0x10 == 24", true),
        ("INT_MAX > 32767 && __cplusplus >= 201103L && true", true),
        ("defined M_PI", false),
        ("defined _WIN32", cfg!(windows)),
    ] {
        let text = format!("#if {condition}\nyes;\n#elif 1\nno;\n#else\n#if 1\n'\n#endif\n#endif");
        assert_bodies(true, head, &[(&text, if holds { "yes;" } else { "no;" })]);
    }
    assert_items(
        false,
        &[
            (
                "#include <math.h>\n#ifndef M_PI\n#define M_PI 3\n#endif\nint a = M_PI;",
                "int a = M_PI;",
            ),
            (
                "#if 1 +\n#endif\n#error don't\n#endif",
                "<an #if whose condition has no value: > <an #error: > <an #endif with no #if: >",
            ),
            ("#ifdef A\nint a;", "<an #if with no #endif: >"),
        ],
    );
}
