//! Each case is a fault that the translator once had.

use super::{compare, program::HEADERS};

/// Declarations, `@`, and the body of a function. Names at file scope are each case's own.
const CASES: &[&str] = &[
    // A value that is not used still has its effects, and draws no warning.
    r#"int say(void) { printf("said"); return 4; }
    @ unsigned u = 1; int a[8] = {0}; u - say(); 3u * u++; abs(say()); a[say()]; printf("%u", u);"#,
    // A constant or a counter that is kept in another type has its address taken.
    r#"int two = 2, truth = 1 < 2; int get(const int *p) { return *p; }
    @ int a[3] = {0}; for (int i = 0; i < 3; i++) a[i] = a[two] + get(&i) + get(&two) + get(&truth);
    printf("%d", a[2]);"#,
    // An assignment changes its own index.
    r#"@ int a[2] = {0, 5}; int b = a[a[0]] = 1; printf("%d", b);"#,
    // A constant is converted twice.
    r#"#define LARGE 32767.0f
    @ int a = (char)(int)1e3f; printf("%d %d", a, (char)(int)LARGE);"#,
    // Arithmetic on an index wraps round.
    r#"@ int a[8] = {0}; for (int i = 0; i < 8; i++) {
        a[i] = i * 1103515245u % 7; a[i] += i - 1 < sizeof a; a[i] += (int)(i * 2000000000LL) < 0;
        printf("%d %d %d ", a[i], a[i], a[i]); }"#,
    // C++ runs `<<` from the left, and an assignment from the right.
    r#"@
    #ifdef __cplusplus
    int i = 1, a[8] = {0}; cout << i++ << i << ++i << i; a[i] = i++; i = i++; cout << a[3] << a[4] << i;
    #endif"#,
    // An argument changes a global on one of its paths, and the callee is lent them all.
    r#"int first, second; int raised(int n) { return n + first++; }
    @ int sum = raised(first < 1 && ++second); printf("%d %d", sum, second);"#,
    // Labels nest, and braces hold one `if`.
    r#"@ for (int i = 0; i < 3; i++) switch (i) { case 0: case 1:
        for (int j = 0; j < 3; j++) switch (j) { default:
            if (i) { if (j == 1) break; if (j) continue; } printf("j%d", j); }
        if (i < 2) { if (i) break; if (i < 0) continue; } printf("i%d", i); }
    for (int k = 0; k < 1; k++) { { if (k) {} } }"#,
];

#[test]
#[ignore = "needs a C compiler"]
fn old_faults_stay_mended() {
    let (mut source, mut calls) = (String::new(), String::new());
    for (index, case) in CASES.iter().enumerate() {
        let (head, body) = case.split_once('@').unwrap();
        source += &format!("{head}\nvoid case_{index}(void) {{\n{body}\n}}\n");
        calls += &format!("printf(\"\\n{index}: \");\ncase_{index}();\n");
    }
    for is_cpp in [false, true] {
        let header = HEADERS[usize::from(is_cpp)];
        let source = format!("{header}{source}int main(void) {{\n{calls}}}\n");
        compare("cases", is_cpp, &source).unwrap_or_else(|fault| panic!("{fault}"));
    }
}
