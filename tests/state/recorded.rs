//! Replays matrix calls whose results were recorded from Mesa and GLU.

use fixedgl::prelude::*;

use crate::get;

fn number(text: &str) -> f64 {
    let named = [
        ("GL_MODELVIEW", 0x1700),
        ("GL_PROJECTION", 0x1701),
        ("GL_TEXTURE", 0x1702),
        ("GL_POINTS", 0),
    ];
    let integer = match text.strip_prefix("0x") {
        Some(hex) => u32::from_str_radix(hex, 16).ok(),
        None => named.iter().find(|(name, _)| *name == text).map(|(_, value)| *value),
    };
    integer.map_or_else(|| text.parse().unwrap(), f64::from)
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(['[', ']', ',', ' ', ')']).filter(|it| !it.is_empty()).map(number).collect()
}

fn play(call: &str) {
    let (name, arguments) = call.trim().split_once('(').unwrap();
    let all = numbers(arguments);
    match (name, &all[..]) {
        ("glBegin", &[mode]) => glBegin(mode),
        ("glEnd", []) => glEnd(),
        ("glMatrixMode", &[mode]) => glMatrixMode(mode),
        ("glLoadIdentity", []) => glLoadIdentity(),
        ("glPushMatrix", []) => glPushMatrix(),
        ("glPopMatrix", []) => glPopMatrix(),
        ("glLoadMatrixf", matrix) => glLoadMatrixf(matrix),
        ("glLoadMatrixd", matrix) => glLoadMatrixd(matrix),
        ("glMultMatrixf", matrix) => glMultMatrixf(matrix),
        ("glMultMatrixd", matrix) => glMultMatrixd(matrix),
        ("glLoadTransposeMatrixf", matrix) => glLoadTransposeMatrixf(matrix),
        ("glLoadTransposeMatrixd", matrix) => glLoadTransposeMatrixd(matrix),
        ("glMultTransposeMatrixf", matrix) => glMultTransposeMatrixf(matrix),
        ("glMultTransposeMatrixd", matrix) => glMultTransposeMatrixd(matrix),
        ("glTranslatef", &[x, y, z]) => glTranslatef(x, y, z),
        ("glTranslated", &[x, y, z]) => glTranslated(x, y, z),
        ("glScalef", &[x, y, z]) => glScalef(x, y, z),
        ("glScaled", &[x, y, z]) => glScaled(x, y, z),
        ("glRotatef", &[angle, x, y, z]) => glRotatef(angle, x, y, z),
        ("glRotated", &[angle, x, y, z]) => glRotated(angle, x, y, z),
        ("glOrtho", &[l, r, b, t, n, f]) => glOrtho(l, r, b, t, n, f),
        ("glFrustum", &[l, r, b, t, n, f]) => glFrustum(l, r, b, t, n, f),
        ("glViewport", &[x, y, width, height]) => glViewport(x, y, width, height),
        ("glDepthRange", &[near, far]) => glDepthRange(near, far),
        ("gluOrtho2D", &[l, r, b, t]) => gluOrtho2D(l, r, b, t),
        ("gluPerspective", &[angle, aspect, n, f]) => gluPerspective(angle, aspect, n, f),
        ("gluPickMatrix", [x, y, w, h, viewport @ ..]) => gluPickMatrix(x, y, w, h, viewport),
        ("gluLookAt", &[a, b, c, d, e, f, g, h, i]) => gluLookAt(a, b, c, d, e, f, g, h, i),
        _ => panic!("unknown call: {call}"),
    }
}

fn check(line: &str) {
    let [calls, error, depth, top] = line.split(" | ").collect::<Vec<_>>()[..] else {
        panic!("unknown line: {line}")
    };
    calls.split(';').for_each(play);
    assert_eq!(f64::from(u32::from(glGetError())), number(error), "error of {calls}");
    let stack = get::<1>(GL_MATRIX_MODE)[0] as usize - 0x1700;
    assert_eq!(get(GL_MODELVIEW_STACK_DEPTH + stack), [number(depth)], "depth after {calls}");
    let (expected, found) = (numbers(top), get::<16>(GL_MODELVIEW_MATRIX + stack));
    let size = expected.iter().fold(0.0, |size, entry| entry.abs().max(size));
    let is_near = expected.iter().zip(found).all(|(a, b)| (a - b).abs() <= 1e-5 * size);
    assert!(is_near, "after {calls}:\nMesa {expected:?}\nwe   {found:?}");
}

#[test]
fn matrices_errors_and_depths_are_those_recorded_from_mesa() {
    let contexts: Vec<_> = include_str!("matrices.txt").split("\n\n").skip(1).collect();
    assert!(contexts.len() > 10);
    for lines in contexts {
        // A new thread has a new context.
        std::thread::spawn(|| lines.lines().for_each(check)).join().unwrap();
    }
}
