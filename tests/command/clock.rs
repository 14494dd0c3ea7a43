//! `fixedgl check` runs both sides under the same conditions.

use crate::check::lab_with;
use crate::support::*;

/// Kept for good: it was recorded before traces named their clock's rule.
const OLD_TRACE: &str = include_str!("traces/clock-1.jsonl");
const PROGRAM: &str = include_str!("traces/clock-1.c");

fn check(folder: &Folder, submission: &str, reference: &str) -> Run {
    folder.fixedgl(&["check", submission, "--against", reference, "--time-limit", "120"])
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_trace_accepts_its_program_under_either_rule() {
    let folder = Folder::with(&[("class/lab.c", PROGRAM), ("class/old.jsonl", OLD_TRACE)]);
    let record =
        ["run", "class/lab.c", "--headless", "--frames", "5", "--trace", "class/new.jsonl"];
    folder.fixedgl(&record).output();
    for trace in ["class/old.jsonl", "class/new.jsonl"] {
        check(&folder, "class/lab.c", trace).output();
        check(&folder, trace, "class/lab.c").output();
    }
    assert_eq!(check(&folder, "class/new.jsonl", "class/old.jsonl").code, Some(1));
    folder.write("right.c", PROGRAM);
    check(&folder, "class", "right.c").output();
}

#[test]
fn a_rule_that_is_not_known_is_named() {
    let with_rule = |rule| OLD_TRACE.replacen('}', &format!(",\"clock\":{rule}}}"), 1);
    let folder = Folder::with(&[("old.jsonl", OLD_TRACE)]);
    for (rule, phrase) in [("3", "clock rule 3"), ("\"fast\"", "\"clock\" is not a whole number")] {
        folder.write("other.jsonl", with_rule(rule));
        check(&folder, "old.jsonl", "other.jsonl").assert_fails(2, &[phrase]);
    }
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn a_callback_finishes_unless_the_other_sides_does_not() {
    let looping = |head: &str, turn: &str| {
        let body = format!(
            "for (int i = 0; {head}; i++) {{ glClear(GL_COLOR_BUFFER_BIT); {turn} glutSolidCube(1); glutSwapBuffers(); }}"
        );
        lab_with(&[("glutSwapBuffers();", &body)])
    };
    let turn = "glRotatef(5, 0, 1, 0);";
    let folder = Folder::with(&[
        ("right.c", &looping("i < 9", turn)),
        ("late.c", &looping("i < 9", &format!("if (i < 7) {turn}"))),
        ("endless.c", &looping("", &format!("usleep(50000); {turn}"))),
    ]);
    assert!(check(&folder, "late.c", "right.c").out.contains("of frame 8"));
    for [one, other] in [["endless.c", "right.c"], ["right.c", "endless.c"]] {
        let run = folder.fixedgl(&["check", one, "--against", other, "--time-limit", "16"]);
        assert!(run.output().contains("still drawing"));
    }
}
