//! The expected trees follow from the C and C++ standards.

mod grammar;
mod macros;
mod print;
mod programs;
mod robustness;

use super::ast::{ItemKind, Unit};
use super::{Input, Setting};

fn try_unit(text: &str, is_cpp: bool) -> Result<Unit, String> {
    let input = Input { path: "lab.c".into(), text: text.into(), mended: text.into() };
    let setting =
        Setting { defines: &[], first_header: None, our_header: |_| None, has_header: &|_| false };
    Ok(super::parse(&[input], &[(0, is_cpp)], &setting)?.units.remove(0))
}

/// Each text gives its tree, as C++ or as C.
#[track_caller]
fn assert_items(is_cpp: bool, cases: &[(&str, &str)]) {
    let tree = |text| print::items(&try_unit(text, is_cpp).unwrap().items);
    assert_all(cases, tree);
}

/// Each text gives its tree as the body of a function that follows `head`.
#[track_caller]
fn assert_bodies(is_cpp: bool, head: &str, cases: &[(&str, &str)]) {
    assert_all(cases, |text| {
        let unit = try_unit(&format!("{head}\nvoid test() {{\n{text}\n}}"), is_cpp).unwrap();
        let Some(ItemKind::Function(function)) = unit.items.last().map(|item| &item.kind) else {
            return print::items(&unit.items);
        };
        let body = print::body(function.body.as_ref().unwrap());
        body[1..body.len() - 1].into()
    });
}

#[track_caller]
fn assert_all<'a>(cases: &[(&'a str, &str)], tree: impl Fn(&'a str) -> String) {
    let wrong = cases.iter().map(|(text, wanted)| (text, wanted, tree(text)));
    let wrong = wrong.filter(|(_, wanted, actual)| *wanted != actual);
    let show = |(text, wanted, actual)| format!("{text}\n  wanted {wanted}\n  actual {actual}");
    let report: Vec<_> = wrong.map(show).collect();
    assert!(report.is_empty(), "\n{}", report.join("\n"));
}
