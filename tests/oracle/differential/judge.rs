//! Compares the two sides' answers to one script.

use std::sync::LazyLock;

use super::grammar::ILLEGAL;
use crate::harness::registry::Scalar;
use crate::harness::script::{Call, statements};
use crate::harness::{Answers, pictures};

/// Of a vector's largest entry: single precision, after a few operations in another order.
const RELATIVE: f64 = 2e-5;
/// Of a picture's pixels. Rounding moves a vertex, a depth or a texture coordinate across a
/// threshold now and then, and with it a pixel.
const STRAY_SHARE: f64 = 0.002;

const SETTLE: &str = "glBegin(GL_POINTS); glEnd(); glFlush()";
const INVALID_ENUM: f64 = 0x500 as f64;

pub struct Exclusion {
    pub kind: &'static str,
    pub patterns: Vec<&'static str>,
}

pub static EXCLUSIONS: LazyLock<Vec<Exclusion>> = LazyLock::new(|| {
    let lines = include_str!("exclusions.txt").lines();
    let rules = lines.filter(|line| line.starts_with(char::is_alphabetic)).map(|line| {
        let (rule, _reason) = line.split_once(':').expect("an exclusion needs a reason");
        let (kind, patterns) = rule.split_once(' ').unwrap();
        Exclusion { kind, patterns: patterns.split(' ').collect() }
    });
    rules.collect()
});

pub fn is_excluded(kind: &str, call: &str) -> bool {
    let rules = EXCLUSIONS.iter().filter(|rule| rule.kind == kind);
    rules.flat_map(|rule| &rule.patterns).any(|pattern| call.contains(pattern))
}

/// Changes the steps as the `never`, `apart` and `settled` rules say.
pub fn avoid_exclusions(steps: &mut Vec<String>) {
    let occurs = |pattern: &str, text: &str| pattern.split('|').any(|choice| text.contains(choice));
    for Exclusion { kind, patterns } in EXCLUSIONS.iter() {
        let has_all = |text: &str| patterns.iter().all(|pattern| occurs(pattern, text));
        match *kind {
            "never" => steps.retain(|step| !has_all(step)),
            "apart" if has_all(&steps.concat()) => steps.retain(|step| !occurs(patterns[0], step)),
            "settled" => {
                for step in steps.iter_mut() {
                    for call in patterns {
                        *step = step.replace(call, &format!("{SETTLE}; {call}"));
                    }
                }
            }
            _ => {}
        }
    }
}

pub fn agree(expected: &[f64], found: &[f64]) -> bool {
    // What an untouched array holds is far above every real answer.
    let size = expected.iter().map(|it| it.abs()).filter(|&it| it < 1e12).fold(1.0, f64::max);
    let size = if expected.iter().all(|it| it.fract() == 0.0) { 0.0 } else { size };
    let near = |(a, b): (&f64, &f64)| {
        let overflows =
            [(i32::MIN.into(), i32::MAX.into()), (0.0, u32::MAX.into())].contains(&(*a, *b));
        a == b
            || overflows
            || (a.is_nan() && b.is_nan())
            || (a - b).abs() <= RELATIVE * size.max(a.abs()).max(0.01)
    };
    expected.len() == found.len() && expected.iter().zip(found).all(near)
}

/// Whether an entry of a hit record is within single precision of depth 0, from either side. Such
/// depths come in steps of 128, which no name or count reaches.
fn is_depth_zero(entry: f64) -> bool {
    entry % 128.0 == 0.0 && (entry as u32).cast_signed().unsigned_abs() <= 4096
}

/// Mesa's answer, less the faults that the exclusions name.
fn corrected(call: &str, expected: &[f64], found: &[f64]) -> Vec<f64> {
    let (is_truncated, is_unclamped) =
        (is_excluded("truncated", call), is_excluded("unclamped", call));
    let is_hits = call.starts_with("glSelectBuffer");
    let correct = |(&expected, &found): (&f64, &f64)| match expected {
        _ if is_truncated && (expected - found).abs() <= 1.0 => found,
        _ if is_hits && is_depth_zero(expected) && is_depth_zero(found) => found,
        _ if is_unclamped && expected.abs() < 1e12 => expected.clamp(0.0, 1.0),
        _ => expected,
    };
    expected.iter().zip(found).map(correct).collect()
}

/// How many values are off by more than rounding, if that is too many.
fn stray_values(scalar: Scalar, expected: &[f64], found: &[f64]) -> Option<usize> {
    let tolerance = scalar.full_scale() * (f64::from(pictures::ROUNDING) + 0.5) / 255.0;
    let count = expected.iter().zip(found).filter(|(a, b)| (*a - *b).abs() > tolerance).count();
    (count as f64 > STRAY_SHARE * expected.len() as f64).then_some(count)
}

/// The first call whose answers differ, and how.
pub struct Difference {
    pub call: String,
    pub detail: String,
}

pub fn compare(script: &str, expected: &Answers, found: &Answers) -> Option<Difference> {
    let (mut has_illegal_name, mut has_other_errors) = (false, false);
    statements(script).zip(expected.iter().zip(found)).find_map(|(call, (expected, found))| {
        has_illegal_name |= call.contains(ILLEGAL);
        has_other_errors |= is_excluded("errors", call);
        if call == "glGetError()" && std::mem::take(&mut has_other_errors) {
            has_illegal_name = false;
            return None;
        }
        // Of a call's two faults, either may be reported.
        let may_choose = call == "glGetError()" && std::mem::take(&mut has_illegal_name);
        let has_chosen = may_choose
            && expected[0] != 0.0
            && found[0] != 0.0
            && [expected[0], found[0]].contains(&INVALID_ENUM);
        if expected == found || has_chosen || is_excluded("answer", call) {
            return None;
        }
        let detail = if call.starts_with("glReadPixels") || call.starts_with("glGetTexImage") {
            let count = stray_values(Call::parse(call).out_type()?, expected, found)?;
            let mut detail = format!("{count} values differ");
            if is_excluded("pixels", script) {
                return None;
            } else if call == pictures::READ_COLORS {
                let path = pictures::save(
                    &format!("random {count}"),
                    &pictures::image(expected),
                    &pictures::image(found),
                );
                detail += &format!(": {}", path.display());
            }
            detail
        } else if agree(&corrected(call, expected, found), found) {
            return None;
        } else {
            let shown = expected.iter().zip(found).rposition(|(a, b)| a != b).unwrap_or(0) + 1;
            format!("Mesa {:?}, we {:?}", &expected[..shown], &found[..shown])
        };
        Some(Difference { call: call.into(), detail })
    })
}
