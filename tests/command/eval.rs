//! `fixedgl eval`.

use crate::support::*;

fn eval(arguments: &[&str]) -> Run {
    Folder::with(&[]).fixedgl(&[&["eval"], arguments].concat())
}

#[track_caller]
fn assert_shows(output: &str, phrases: &[&str]) {
    let mut rest = &output.split_whitespace().collect::<Vec<_>>().join(" ")[..];
    for phrase in phrases {
        rest = rest
            .split_once(phrase)
            .unwrap_or_else(|| panic!("no {phrase:?} in its place:\n{output}"))
            .1;
    }
}

#[test]
fn the_view_along_x() {
    let output = eval(&["glTranslatef(0,0,-5); glRotatef(-90,0,1,0)", "--point", "1,2,3"]).output();
    let translation = "[ 1 0 0 0 ] [ 0 1 0 0 ] [ 0 0 1 -5 ] [ 0 0 0 1 ]";
    let both = "[ 0 0 -1 0 ] [ 0 1 0 0 ] [ 1 0 0 -5 ] [ 0 0 0 1 ]";
    assert_shows(
        &output,
        &[translation, "glRotatef(-90,0,1,0)", both, "right side view", "eye (-3, 2, -4, 1)"],
    );
}

#[test]
fn a_slide_with_variables_and_comments_reaches_a_pixel() {
    let slide = "glViewport(0, 0, 100, 100); float d = 5; // the distance\n\
        glMatrixMode(GL_PROJECTION); glFrustum(-1, 1, -1, 1, 1, 2 * d);\n\
        glMatrixMode(GL_MODELVIEW); glTranslatef(0.0f, 0.0f, \u{2212}d);";
    let mut command = Folder::with(&[]).command(&["eval", "-", "--point", "-1.05,2.05,0"]);
    let output = Run::of(command.current_dir("/"), slide).output();
    assert_shows(&output, &["projection [ 1 0 0 0 ]", "one-point perspective", "pixel (39, 70)"]);
}

#[test]
fn integer_division_is_cs_and_is_noted() {
    assert_shows(
        &eval(&["glScalef(640/480, 3/2.0, 1)"]).output(),
        &["640/480 is 1", "[ 1 0 0 0 ] [ 0 1.5 0 0 ]"],
    );
}

#[test]
fn a_variable_keeps_its_declared_type() {
    let text = "int w, h = 1; float z; w = 800; h = 600.5; z = 3; glScalef(w / h, h, z / 2)";
    assert_shows(
        &eval(&[text]).output(),
        &["h is an int", "800/600 is 1", "[ 1 0 0 0 ] [ 0 600 0 0 ] [ 0 0 1.5 0 ]"],
    );
    assert_shows(&eval(&["int a = 1; float a = 1; glScalef(a / 2, 1, 1)"]).output(), &["[ 0.5 0"]);
}

#[test]
fn a_leading_zero_makes_an_integer_octal() {
    assert_shows(
        &eval(&["glScalef(045, 045.0, 007)"]).output(),
        &["045 is 37", "[ 37 0 0 0 ] [ 0 45 0 0 ] [ 0 0 7 0 ]"],
    );
}

#[test]
fn a_gl_error_is_shown_and_the_rest_goes_on() {
    let run = eval(&["glFrustum(-1,1,-1,1,0,9); glScalef(2,2,2)"]);
    assert_eq!(run.code, Some(1));
    assert_shows(&run.out, &["GL_INVALID_VALUE", "[ 2 0 0 0 ]"]);
}

#[test]
fn a_typing_mistake_is_pointed_at() {
    for (text, marks, phrase) in [
        ("glTranslate(1,2,3)", "^^^^^^^^^^^", "did you mean glTranslatef?"),
        ("glRotatef(90,0,1)", "         ^^^^^^^^", "takes 4 arguments, not 3"),
        ("glScalef(1,2 3)", "             ^", "`,` or `)`"),
        ("glScalef(1,2,3", "              ^", "ends here"),
        ("glScalef(1,2.0.1,3)", "           ^^^^^", "not a number"),
        ("glScalef(1,090,3)", "           ^^^", "octal"),
        ("int a = 3e9", "        ^^^", "does not fit"),
        ("glScalef((int)3e9,1,1)", "         ^^^^^^^^", "does not fit"),
        ("float d; glScalef(d,1,1)", "                  ^", "d = 5"),
        ("glTranslatef(0,0,-d)", "                  ^", "d = 5"),
        ("glMatrixMode(GL_PROJECTON)", "             ^^^^^^^^^^^^", "GL_PROJECTION?"),
    ] {
        eval(&[text]).assert_fails(2, &[phrase, &format!("| {text}\n   | {marks}\n")]);
    }
    eval(&["", "--point", "1;2;3"]).assert_fails(2, &["1,2.5,-3"]);
}
