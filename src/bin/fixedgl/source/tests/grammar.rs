use super::{assert_bodies, assert_items, try_unit};

const HEAD: &str = "struct Vec { float x; }; typedef float real; int a, b, x, y, *p;";

#[test]
fn operators_have_their_precedence() {
    assert_bodies(
        false,
        "",
        &[
            ("a = b += c - d - e * f;", "(a = (b += ((c - d) - (e * f))));"),
            ("a || b && c | d ^ e & f == g;", "(a || (b && (c | (d ^ (e & (f == g))))));"),
            ("a < b >> 1 + c >= d;", "((a < (b >> (1 + c))) >= d);"),
            ("a ? b, c : d ? e : f, g >>= 1;", "((a ? (b , c) : (d ? e : f)) , (g >>= 1));"),
            ("-*a++ + !b->c[1].d(2);", "((-(*(a++))) + (!(*b).c[1].d(2)));"),
            (
                "sizeof a * sizeof(int *) / sizeof (a)[0];",
                "(((sizeof a) * sizeof(Ptr<int>)) / (sizeof GROUP(a)[0]));",
            ),
        ],
    );
}

#[test]
fn what_is_a_type_decides_the_parse() {
    assert_bodies(
        true,
        HEAD,
        &[
            ("(a) - b; (real) - b;", "(GROUP(a) - b); CAST((-b), real);"),
            ("(GLfloat)(a) / b;", "(CAST(GROUP(a), GLfloat) / b);"),
            ("(float(a) / b);", "GROUP((Make<float>(a) / b));"),
            ("a * b; real * c;", "(a * b); Ptr<real> c;"),
            (
                "{ int real; (real) - b; } (real) - b;",
                "{int real; (GROUP(real) - b);} CAST((-b), real);",
            ),
            ("x < a && y > (b);", "((x < a) && (y > GROUP(b)));"),
            (
                "Vec v(a, b), w(real(a) + 1); Vec f(real);",
                "Vec v(a, b); Vec w((Make<real>(a) + 1)); ;",
            ),
            ("Vec(a, b).x; Vec{1};", "Make<Vec>(a, b).x; Make<Vec>(1);"),
            (
                "int map[2], string; map[0] < string;",
                "Arr<int, 2> map; int string; (map[0] < string);",
            ),
            ("f((void (CALLBACK *)())g);", "f(CAST(g, Ptr<Fn<void>>));"),
            (
                "Window *w = (Window *)p; M_PI * a + 1;",
                "Ptr<Window> w = CAST(p, Ptr<Window>); ((M_PI * a) + 1);",
            ),
        ],
    );
}

#[test]
fn a_method_sees_members_that_are_declared_below_it() {
    assert_items(
        true,
        &[(
            "struct A { int f() { return (byte) - 1; } int g(); int byte; }; int A::g() { byte * 2; }",
            "struct A {int f() {return (GROUP(byte) - 1);} int g(); int byte;}; int A::g() {(byte * 2);}",
        )],
    );
}

#[test]
fn declarators_are_read_from_the_inside_out() {
    assert_items(
        false,
        &[
            ("int *a[2][3], (*b)[4];", "Arr<Arr<Ptr<int>, 3>, 2> a; Ptr<Arr<int, 4>> b;"),
            ("char const *const s;", "Const<Ptr<Const<char>>> s;"),
            ("long unsigned int long n; signed m;", "unsigned long long n; int m;"),
            ("void (*on(int k))(float, char *);", "Ptr<Fn<void, float, Ptr<char>>> on(int k);"),
            ("static float x, f(void), y;", "static float x; static float y; static float f();"),
            ("typedef struct { int x; } *Q, P;", "struct P {int x;}; typedef Ptr<P> Q;"),
            (
                "struct { int x; } v; enum { A, B = 2, };",
                "struct v_type {int x;}; v_type v; enum  {A, B = 2};",
            ),
            ("struct p { int new; } p = {.new = 1};", "struct p {int new;}; p p = {.new = 1};"),
            (
                "n = 2; f(a, b) char *b; { return a; }",
                "int n = 2; int f(int a, Ptr<char> b) {return a;}",
            ),
            ("static inline g(register i, ...);", "static int g(int i, ...);"),
        ],
    );
}

#[test]
fn classes_and_the_standard_library_are_read() {
    assert_items(
        true,
        &[
            (
                "class V { public: explicit V(int a = 1) : x(a), y{2} {} ~V(); V(const V &) = default; };",
                "struct V {void V(int a = 1) : x(a), y(2) {} void ~V(); void V(Ref<Const<V>> ) {}};",
            ),
            (
                "struct V { friend V operator*(float, V); int operator()(int) const; static int n; };\
             V::V() {} V V::operator>>(V v) {} int V::n = 0;",
                "struct V {friend V operator*(float , V ); int operator()(int ); static int n;}; \
             void V::V() {} V V::operator>>(V v) {} int V::n = 0;",
            ),
            (
                "enum class K { A }; constexpr K k[] = {K::A};",
                "enum class K {A}; Open<Const<K>> k = {K::A};",
            ),
            ("using R = float; extern \"C\" { R r; }", "typedef float R; R r;"),
        ],
    );
    assert_bodies(
        true,
        HEAD,
        &[
            (
                "std::vector<vector<int>> v(a, vector<int>(b));",
                "vector<vector<int>> v(a, Make<vector<int>>(b));",
            ),
            ("array<pair<int, Vec *>, 2 + 1> v;", "array<pair<int, Ptr<Vec>>, (2 + 1)> v;"),
            ("vector<int>::iterator i;", "vector<int>::iterator i;"),
            (
                "max<int>(a, numeric_limits<float>::max());",
                "max<int>(a, numeric_limits<float>::max());",
            ),
            ("for (const auto &v : p) ::a++;", "for (Ref<Const<auto>> v : p) {(::a++);}"),
            ("p = new int *[a]; delete[] p;", "(p = (new Arr<Ptr<int>, a>())); (delete p);"),
            ("static_cast<real>(a) and not b;", "(CAST(a, real) && (!b));"),
        ],
    );
}

#[test]
fn statements_are_read() {
    assert_bodies(
        false,
        "",
        &[
            ("if (a) if (b) c; else d;", "if (a) {if (b) {c;} else {d;}}"),
            ("if (a) b; else if (c) d; else { e; }", "if (a) {b;} else {if (c) {d;} else {e;}}"),
            ("for (int i = 0;; i++) continue;", "for (int i = 0; ; (i++)) {continue;}"),
            ("do a; while (b); top: goto top;", "do {a;} while (b); top: goto top;"),
            ("switch (a) case 1: default: break;", "switch (a) {case 1: default: break;}"),
            ("f((int[]){1}[0]);", "f(CAST({1}, Open<int>)[0]);"),
        ],
    );
}

#[test]
fn literals_have_their_values() {
    assert_bodies(
        true,
        "",
        &[
            (r#""a\n" "\x41\1012\u00e9";"#, r#""a\012AA2\303\251";"#),
            (r#"R"x(\")x"; '\0'; '\xe7';"#, r#""\\\""; '\000'; '\347';"#),
            ("1'000u + .5e-3f + 0x1p+2;", "((1000u + .5e-3f) + 0x1p+2);"),
            (
                "f(L\"a\", 'ab');",
                "f(<a wide string>, <a character constant that is not one byte>);",
            ),
            ("09;", "<a number with an unknown form or suffix>;"),
        ],
    );
}

#[test]
fn what_has_no_node_is_named_and_the_rest_is_read() {
    assert_items(
        true,
        &[
            ("class B : public A, C { int x; } b; B *c;", "<a class with a base: B b> Ptr<B> c;"),
            (
                "template <class T> T sq(T x) { return x; } int a = sq<int>(2);",
                "<a template: sq> int a = sq<int>(2);",
            ),
            ("template <class T = int> struct L {}; L<int> l;", "<a template: L> L<int> l;"),
            ("typedef union { int a; } U, *P; P p;", "<a union: U P> P p;"),
            ("namespace n { int a; } int b;", "<a namespace: n> int b;"),
            (
                "struct S { int a : 1; operator int() { return 1; } int b; };",
                "struct S {<a bit-field: a> <a conversion operator: > int b;};",
            ),
            (
                "#pragma pack(push, 1)\nstruct H { int a; };\n#pragma pack(pop)\nstruct G {};",
                "<a packed struct: H> struct G {};",
            ),
            (
                "struct H { int a; } __attribute__((packed)); int __attribute__((unused)) b;",
                "<the attribute packed: H> int b;",
            ),
            (
                "int a = ; } int b;",
                "<text that does not parse: expected an expression: a> <text that does not parse: expected a name: > int b;",
            ),
        ],
    );
    assert_bodies(
        true,
        HEAD,
        &[
            ("f([&](int i) { return i; }, 2);", "f(<a lambda>, 2);"),
            ("try { a; } catch (...) { b; } x;", "<a `try`> x;"),
            ("if (int c = a) throw 1;", "if (<a declaration in a condition>) {<a `throw`>;}"),
            ("a = 1 b = 2; x;", "<text that does not parse: expected `;`> x;"),
        ],
    );
}

#[test]
fn comments_stay_with_what_they_describe() {
    assert_items(
        false,
        &[
            ("/**\n * a\n * b\n */\nint x; // c\n// d", "/*a|b*/ int x;/*c*/ /*d*/ "),
            ("int x, // a\n y /* b */ = 1;", "/*b*/ int x/*a*/; int y = 1;"),
            ("// a\n#define N 1 // b\n", "/*a*/ DEFINE(N = 1)/*b*/"),
            ("int v[] = {1, // a\n// b\n2};", "Open<int> v = {1/*a*/, /*b*/ 2};"),
            (
                "f() // a\n{ // b\n#define N 1\nx;\n// c\n}",
                "/*b*/ DEFINE(N = 1) int f() {/*a*/ x; /*c*/ ;}",
            ),
        ],
    );
    assert_bodies(
        false,
        "#define F(x) x;",
        &[
            ("if (a /* a */) { b; } // b\nelse c; // c", "/*a*/ if (a) {b;} else {/*b*/ c;/*c*/}"),
            ("a;\nF(b /* b */)", "a; /*b*/ b;"),
        ],
    );
}

#[test]
fn nodes_know_their_lines() {
    let unit = try_unit("int a = \\\n 1;\n/*\n*/\n\nvoid f() {\n}\n", false).unwrap();
    let place = |item: &crate::source::ast::Item| {
        (item.span.line, item.span.last_line, item.trivia.follows_blank_line)
    };
    assert_eq!(unit.items.iter().map(place).collect::<Vec<_>>(), [(1, 2, false), (6, 7, true)]);
}
