//! Random matrix calls, good and bad, against Mesa and GLU; and the recording of their answers.

use std::fmt::Write as _;

use crate::differential::grammar::Grammar;
use crate::differential::{setting, shrink};
use crate::harness::random::Random;
use crate::harness::script::statements;
use crate::harness::{Answers, Side};

const RULES: &str = "\
$any = -3..3 -3..3 -3..3 -100..100 0 1 -1
$size = 0.1..9 0.1..9 0.1..9 10..1000 0 1 -1
$mode = GL_MODELVIEW GL_PROJECTION GL_TEXTURE
$row = $any,$any,$any,$any
$push = glPushMatrix();glPushMatrix();glPushMatrix();glPushMatrix();glPushMatrix();glPushMatrix()
$matrix = [$row,$row,$row,$row]
3 glMatrixMode($mode)
4 glLoadIdentity()
1 glLoadMatrix*($matrix)
1 glMultMatrix*($matrix)
1 glLoadTransposeMatrix*($matrix)
1 glMultTransposeMatrix*($matrix)
2 glPushMatrix()
1 $push; $push; $push
4 glPopMatrix()
3 glTranslate*($any, $any, $any)
3 glRotate*(-720..720, $any, $any, $any)
2 glScale*($any, $any, $any)
2 glOrtho($any, $any, $any, $any, $any, $size)
2 glFrustum($any, $any, $any, $any, $size, $size)
2 gluPerspective($angle, $size, $size, $size)
$angle = 1..179 1..179 45 0
2 gluLookAt($any, $any, $any, $any, $any, $any, $any, $any, $any)
1 gluOrtho2D($any, $any, $any, $any)
1 gluPickMatrix(0..64, 0..64, $size, $size, [0..9, 0..9, 1..99, 1..99])
1 glViewport(-9..9, -9..9, -9..99, -9..99)
1 glDepthRange(-0.5..1.5, -0.5..1.5)
1 list glBegin(GL_POINTS); $step; glEnd()
";

/// After each step: the error, the stacks' depths, and their tops.
const QUERIES: &str = "glGetError(); glGetIntegerv(GL_MODELVIEW_STACK_DEPTH, [out 1])
    glGetIntegerv(GL_PROJECTION_STACK_DEPTH, [out 1]); glGetIntegerv(GL_TEXTURE_STACK_DEPTH, [out 1])
    glGetFloatv(GL_MODELVIEW_MATRIX, [out 16]); glGetFloatv(GL_PROJECTION_MATRIX, [out 16])
    glGetFloatv(GL_TEXTURE_MATRIX, [out 16]); glGetFloatv(GL_VIEWPORT, [out 4])
    glGetFloatv(GL_DEPTH_RANGE, [out 2]);";

fn steps(seed: u64, count: usize) -> Vec<String> {
    let (grammar, random) = (Grammar::parse(RULES), &mut Random(seed));
    (0..count).map(|_| grammar.step(random, true)).collect()
}

/// Whether the entries agree to 1e-5 of the largest.
fn agree(expected: &[f64], found: &[f64]) -> bool {
    let size = expected.iter().fold(0.0, |size, entry| entry.abs().max(size));
    let near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-5 * size;
    expected.iter().zip(found).all(near)
        || [expected, found].iter().all(|it| !it.iter().sum::<f64>().is_finite())
}

fn difference(script: &str) -> Option<String> {
    let [expected, found] = [Side::Mesa, Side::Core].map(|side| side.play(script));
    let mut all = statements(script).zip(expected.iter().zip(&found));
    let (call, (expected, found)) = all.find(|(_, (expected, found))| !agree(expected, found))?;
    Some(format!("{call}\nMesa {expected:?}\nwe   {found:?}"))
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn random_matrix_calls_agree_with_mesa_and_glu() {
    let script =
        |steps: &[String]| steps.iter().map(|it| format!("{it}; {QUERIES}")).collect::<String>();
    let first = setting("FIXEDGL_TEST_SEED").unwrap_or(0);
    for seed in first..first + 200 {
        let steps = steps(seed, 40);
        if difference(&script(&steps)).is_some() {
            let steps = shrink(steps, |steps| difference(&script(steps)).is_some());
            panic!("seed {seed}:\n{}\n{}", steps.join("\n"), difference(&script(&steps)).unwrap());
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn points_project_and_unproject_as_with_glu() {
    let rules = "\
$frame = [1..2,-0.3..0.3,-0.3..0.3,-0.05..0.05,-0.3..0.3,1..2,-0.3..0.3,0,-0.3..0.3,-0.3..0.3,1..2,-0.1..0,-2..2,-2..2,-2..2,1]
$matrix = $frame $frame $frame $frame $frame [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]
$rest = $matrix,$matrix,[-9..9,-9..9,1..999,1..999],[0],[0],[0]
1 gluProject(-2..2, -2..2, -2..2, $rest)
1 gluUnProject(0..999, 0..999, 0..1, $rest)
";
    let (grammar, random) = (Grammar::parse(rules), &mut Random(0));
    let script: String = (0..2000).map(|_| grammar.step(random, true) + "\n").collect();
    assert_eq!(difference(&script.replace("[0]", "[out 1]")), None);
}

/// One line for each step: its calls, the error, then the depth and the top of the current stack.
fn recording() -> String {
    let mut text = String::from(
        "# Recorded from Mesa and GLU by tools/record-matrices. A line is calls | glGetError | the\n\
         # depth of the current stack | its top, column by column. A blank line starts a new context.\n",
    );
    let lecture = [
        "glMatrixMode(GL_PROJECTION); glLoadIdentity(); gluPerspective(45, 1.333, 0.1, 100)",
        "glLoadIdentity(); glOrtho(-1, 3, -2, 4, 2, 10)",
        "glLoadIdentity(); glFrustum(-1, 3, -2, 4, 2, 10)",
        "glLoadIdentity(); gluPerspective(45, 1, 0, 100)",
        "glMatrixMode(GL_MODELVIEW); glTranslatef(0, 0, -5); glRotatef(-90, 0, 1, 0)",
        "glLoadIdentity(); gluLookAt(5, 0, 0, 0, 0, 0, 0, 1, 0)",
        "glLoadIdentity(); gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0)",
    ];
    let random = (0..12).map(|seed| steps(seed, 25));
    for steps in [lecture.map(String::from).to_vec()].into_iter().chain(random) {
        let queries = format!("{QUERIES} glGetIntegerv(GL_MATRIX_MODE, [out 1]);");
        let script: String = steps.iter().map(|step| format!("{step}; {queries}")).collect();
        let mut answers = Side::Mesa.play(&script).into_iter();
        text.push('\n');
        for step in steps {
            let answers: Answers =
                answers.by_ref().skip(statements(&step).count()).take(10).collect();
            let stack = answers[9][0] as usize - 0x1700;
            let top: Vec<_> =
                answers[4 + stack].iter().map(|&it| (it as f32).to_string()).collect();
            let (error, depth) = (answers[0][0] as u32, answers[1 + stack][0]);
            writeln!(text, "{step} | {error:#X} | {depth} | {}", top.join(" ")).unwrap();
        }
    }
    text
}

/// `tools/record-matrices` takes the file that this leaves.
#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn the_recorded_matrices_are_what_mesa_gives() {
    let (fresh, kept) = (recording(), include_str!("../state/matrices.txt"));
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/matrices.txt"), &fresh).unwrap();
    assert_eq!(fresh.lines().count(), kept.lines().count());
    for (fresh, kept) in fresh.lines().zip(kept.lines()) {
        let [fresh, kept] = [fresh, kept].map(|line| line.rsplit_once('|').unwrap_or((line, "")));
        let numbers = |text: &str| text.split_whitespace().flat_map(str::parse).collect::<Vec<_>>();
        assert_eq!(fresh.0, kept.0);
        assert!(agree(&numbers(fresh.1), &numbers(kept.1)), "{}", fresh.0);
    }
}
