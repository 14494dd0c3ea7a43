//! Random legal and illegal calls over the whole table: errors, all state, and pixels.
//!
//! `FIXEDGL_TEST_SEED` is the first seed and `FIXEDGL_TEST_SCRIPTS` their number, in place of which
//! `FIXEDGL_TEST_SECONDS` runs for so long. `FIXEDGL_TEST_SIDE` is an index into [`Side::OURS`].
//! A failure is shrunk to a few calls.

pub mod grammar;
pub mod judge;
mod state;

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use crate::harness::Side;
use crate::harness::pictures::{CLEAR, READ_COLORS, listed};
use crate::harness::random::Random;
use crate::harness::registry::REGISTRY;
use crate::harness::script::{split_call, statements};
use grammar::Grammar;
use judge::Difference;

const SCRIPTS: u64 = 100;
const STEPS: usize = 30;

pub const POINT_ALL_ARRAYS: &str = "glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(3, GL_FLOAT, 0, GLfloat[noise 1 200]); glNormalPointer(GL_FLOAT, 0, GLfloat[noise 2 200])
    glColorPointer(4, GL_FLOAT, 0, GLfloat[noise 3 200]); glIndexPointer(GL_FLOAT, 0, GLfloat[noise 4 200])
    glSecondaryColorPointer(3, GL_FLOAT, 0, GLfloat[noise 5 200]); glEdgeFlagPointer(0, GLubyte[1,0,1,1,0,1,1,1,0,1,0,1,1,1,0,1])
    glFogCoordPointer(GL_FLOAT, 0, GLfloat[noise 7 200])
    glClientActiveTexture(GL_TEXTURE3); glTexCoordPointer(2, GL_FLOAT, 0, GLfloat[noise 8 200])
    glClientActiveTexture(GL_TEXTURE2); glTexCoordPointer(2, GL_FLOAT, 0, GLfloat[noise 9 200])
    glClientActiveTexture(GL_TEXTURE1); glTexCoordPointer(2, GL_FLOAT, 0, GLfloat[noise 10 200])
    glClientActiveTexture(GL_TEXTURE0); glTexCoordPointer(2, GL_FLOAT, 0, GLfloat[noise 11 200])";

/// The steps as they are, or each through a display list of ours. Some steps hold lists of their
/// own, which Mesa compiles too.
#[derive(Clone, Copy, Debug)]
enum Way {
    Direct,
    Listed,
}

fn grammar() -> Grammar {
    Grammar::parse(include_str!("calls.txt"))
}

fn script(side: Side, steps: &[String], way: Way, queries: &str) -> String {
    let step = |step: &String| match way {
        // Calls that do nothing keep the two sides' answers in line.
        Way::Listed if side == Side::Mesa => {
            format!("glFlush(); {step}; glFlush(); glFlush(); glGetError()\n")
        }
        Way::Listed => format!("{}; glGetError()\n", listed(step)),
        Way::Direct => format!("{step}; glGetError()\n"),
    };
    let plain_transfer = ["RED", "GREEN", "BLUE", "ALPHA", "DEPTH"]
        .map(|it| format!("glPixelTransferi(GL_{it}_SCALE, 1); glPixelTransferi(GL_{it}_BIAS, 0)"));
    format!(
        "glDrawBuffer(GL_FRONT_AND_BACK); {CLEAR}; glClear(GL_ACCUM_BUFFER_BIT); glDrawBuffer(GL_BACK)
         glMapGrid1f(1, 0, 1); glMapGrid2f(1, 0, 1, 1, 0, 1)
         glTexGenfv(GL_Q, GL_EYE_PLANE, [0.1, 0.2, 0, 1])
         glStencilMask(255); glStencilFunc(GL_ALWAYS, 0, 255); {POINT_ALL_ARRAYS}\n{}{}{}
         glPixelTransferi(GL_MAP_COLOR, 0); glPixelTransferi(GL_MAP_STENCIL, 0)
         glPixelTransferi(GL_INDEX_SHIFT, 0); glPixelTransferi(GL_INDEX_OFFSET, 0)
         glPixelStorei(GL_PACK_ROW_LENGTH, 0); glPixelStorei(GL_PACK_SKIP_ROWS, 0)
         glPixelStorei(GL_PACK_SKIP_PIXELS, 0); glReadBuffer(GL_BACK); {READ_COLORS}
         glReadPixels(0, 0, 64, 64, GL_DEPTH_COMPONENT, GL_FLOAT, GLfloat[out 4096])
         glReadPixels(0, 0, 64, 64, GL_STENCIL_INDEX, GL_FLOAT, GLfloat[out 4096]); glGetError()
         glEndQuery(GL_SAMPLES_PASSED); glDeleteBuffers(3, [1, 2, 3]); glFinish()",
        steps.iter().map(step).collect::<String>(),
        queries,
        plain_transfer.join(";"),
    )
}

/// A script that Mesa itself does not survive says nothing about us.
fn difference(steps: &[String], way: Way, queries: &str) -> Option<Difference> {
    let ours = Side::OURS[setting("FIXEDGL_TEST_SIDE").unwrap_or(0) as usize];
    let [for_mesa, script] = [Side::Mesa, ours].map(|side| script(side, steps, way, queries));
    let Some(found) = ours.try_play(&script) else {
        return Some(Difference { call: "the script".into(), detail: "fixedgl crashed".into() });
    };
    let Some(expected) = Side::Mesa.try_play(&for_mesa) else {
        eprintln!("Mesa did not survive a script");
        return None;
    };
    judge::compare(&for_mesa, &expected, &found)
}

/// Drops ever smaller runs of steps, for as long as `fails` holds.
pub fn shrink(mut steps: Vec<String>, fails: impl Fn(&[String]) -> bool) -> Vec<String> {
    let mut run = steps.len().div_ceil(2);
    while run > 0 {
        let mut start = 0;
        while start < steps.len() {
            let fewer = [&steps[..start], &steps[steps.len().min(start + run)..]].concat();
            if fails(&fewer) { steps = fewer } else { start += run }
        }
        run /= 2;
    }
    steps
}

/// The fewest steps, with the fewest vertices, that still differ in the same call.
fn smallest(steps: Vec<String>, way: Way, first: Difference) -> (Vec<String>, Difference) {
    let is_of_state = first.call.starts_with("glIs") || first.call.contains("v(");
    let queries = if is_of_state { state::on_each_unit(&first.call) } else { String::new() };
    let fails =
        |steps: &[String]| difference(steps, way, &queries).is_some_and(|it| it.call == first.call);
    let mut steps = shrink(steps, fails);
    for index in 0..steps.len().min(4) {
        let calls: Vec<_> = statements(&steps[index]).map(String::from).collect();
        let [opening, inner @ .., closing] = &calls[..] else { continue };
        if opening.starts_with("glBegin") {
            let with = |inner: &[String]| {
                let step = format!("{opening}; {}; {closing}", inner.join("; "));
                [&steps[..index], &[step], &steps[index + 1..]].concat()
            };
            steps = with(&shrink(inner.to_vec(), |inner| fails(&with(inner))));
        }
    }
    let last = difference(&steps, way, &queries).unwrap_or(first);
    (steps, last)
}

pub fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|value| value.parse().expect("a whole number"))
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn random_calls_do_what_they_do_on_mesa() {
    let (grammar, first) = (grammar(), setting("FIXEDGL_TEST_SEED").unwrap_or(0));
    let end = setting("FIXEDGL_TEST_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
    let count = setting("FIXEDGL_TEST_SCRIPTS").unwrap_or(SCRIPTS);
    let goes_on = |seed: &u64| end.map_or(seed - first < count, |end| Instant::now() < end);
    let (mut scripts, mut with_pixels, mut failures) = (0, 0, 0);
    let mut queries = state::read_all();
    for seed in (first..).take_while(goes_on) {
        let (way, random) = ([Way::Direct, Way::Listed][seed as usize % 2], &mut Random(seed));
        let mut steps: Vec<_> =
            (0..STEPS).map(|_| grammar.step(random, matches!(way, Way::Direct))).collect();
        judge::avoid_exclusions(&mut steps);
        scripts += 1;
        with_pixels += u32::from(!judge::is_excluded("pixels", &steps.concat()));
        let Some(first) = difference(&steps, way, &queries) else { continue };
        let (steps, Difference { call, detail }) = smallest(steps, way, first);
        eprintln!("seed {seed}, {way:?}: {call}: {detail}\n    {}", steps.join("\n    "));
        if steps.is_empty() {
            // It would hide everything else.
            queries = queries.replace(&call, "");
        }
        failures += 1;
    }
    eprintln!("{scripts} scripts, {with_pixels} of them with pixels compared");
    assert_eq!(failures, 0, "scripts differ from Mesa");
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn queries_take_the_names_that_they_take_on_mesa() {
    let mut forms = state::forms().concat();
    forms.extend(
        ["glDisable(?)", "glDisableClientState(?)", "glHint(?, GL_NICEST)"].map(Into::into),
    );
    let calls = forms.iter().flat_map(|form| state::with_every_name(form));
    let calls: Vec<_> = calls.filter(|call| !judge::is_excluded("name", call)).collect();
    let script = calls.join("; glGetError()\n") + "; glGetError()";
    let [expected, found] = [Side::Mesa, Side::Core].map(|side| side.play(&script));
    let differs = |index: &usize| expected[2 * index + 1] != found[2 * index + 1];
    let differing: Vec<_> = (0..calls.len()).filter(differs).map(|index| &calls[index]).collect();
    assert!(differing.is_empty(), "{differing:#?}");
}

#[test]
fn random_scripts_reach_every_command() {
    let (grammar, random) = (grammar(), &mut Random(0));
    let steps = (0..60_000).map(|_| grammar.step(random, true));
    let all: Vec<_> = steps.chain(state::forms().concat()).collect();
    let calls = all.iter().flat_map(|step| statements(step));
    let reached: BTreeSet<_> = calls.map(|call| split_call(call).0).collect();
    let missed: Vec<_> = REGISTRY.commands.difference(&reached).collect();
    assert_eq!(missed, [&"glGetString"], "only strings are left to tests/state");
}
