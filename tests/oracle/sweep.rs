//! Each command's rule for `glBegin` and `glEnd`, and its rule for display lists.

use std::collections::BTreeMap;

use crate::differential::POINT_ALL_ARRAYS;
use crate::differential::grammar::Grammar;
use crate::differential::judge::is_excluded;
use crate::harness::Side;
use crate::harness::random::Random;
use crate::harness::registry::{REGISTRY, Scalar};
use crate::harness::script::{split_call, statements};

const INVALID_OPERATION: f64 = 0x502 as f64;

/// Section 2.6.3 of the specification, by the starts of the names.
const LEGAL_INSIDE: &str = "glVertex glColor3 glColor4 glSecondaryColor3 glIndex glNormal3 \
    glTexCoord glMultiTexCoord glFogCoord glEdgeFlag glMaterial glArrayElement glEvalCoord \
    glEvalPoint glCallList glEnd";

/// Section 5.4, likewise.
const NEVER_COMPILED: &str = "glGen glDelete glIs glGet glNewList glEndList glFeedbackBuffer \
    glSelectBuffer glRenderMode glClientActiveTexture glEnableClientState glDisableClientState \
    glInterleavedArrays glPushClientAttrib glPopClientAttrib glPixelStore glReadPixels \
    glAreTexturesResident glBindBuffer glBuffer glMapBuffer glUnmapBuffer glFlush glFinish";

fn starts_with_any(name: &str, starts: &str) -> bool {
    starts.split_whitespace().any(|start| name.starts_with(start))
}

fn is_legal_inside(name: &str) -> bool {
    let lookalikes = ["Pointer", "IndexMask", "EndList", "EndQuery"];
    starts_with_any(name, LEGAL_INSIDE) && !lookalikes.iter().any(|end| name.ends_with(end))
}

fn is_compiled(name: &str) -> bool {
    !starts_with_any(name, NEVER_COMPILED) && !name.ends_with("Pointer")
}

/// A call of each command: a random one with legal enumerants, or else one with zeros.
fn examples() -> BTreeMap<&'static str, String> {
    let with_zeros = |&name: &&'static str| {
        let parameters = REGISTRY.prototypes[name].parameters.iter();
        let zero = |is_array: bool| if is_array { "[out 64]" } else { "0" };
        let zeros = parameters.map(|it| zero(it.is_pointer && it.scalar != Scalar::Void));
        (name, format!("{name}({})", zeros.collect::<Vec<_>>().join(", ")))
    };
    let mut examples: BTreeMap<_, _> = REGISTRY.commands.iter().map(with_zeros).collect();
    let (grammar, random) =
        (Grammar::parse(include_str!("differential/calls.txt")), &mut Random(1));
    for step in (0..30_000).map(|_| grammar.step(random, true)) {
        let is_plain = |call: &&str| !call.contains("0x7777") && !call.contains("PROXY");
        for call in statements(&step).filter(is_plain) {
            // An offset would point into a buffer that is not bound here.
            let parameters = &REGISTRY.prototypes[split_call(call).0].parameters;
            if call.contains('[') || parameters.iter().all(|it| !it.is_pointer) {
                *examples.get_mut(split_call(call).0).unwrap() = call.into();
            }
        }
    }
    examples
}

/// The commands for which the last `glGetError` of `script` is not as `rule` says.
fn offenders(
    side: Side,
    script: impl Fn(&str) -> String,
    rule: impl Fn(&str) -> bool,
) -> Vec<&'static str> {
    let is_wrong = |(name, call): &(&str, String)| {
        let answers = side.play(&format!("{POINT_ALL_ARRAYS}; {}", script(call)));
        let is_refused = answers[answers.len() - 1] == [INVALID_OPERATION];
        is_refused != rule(name) && !(side == Side::Mesa && is_excluded("sweep", name))
    };
    examples().into_iter().filter(is_wrong).map(|(name, _)| name).collect()
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn only_vertex_commands_are_legal_between_begin_and_end() {
    let inside = |call: &str| match call {
        "glEnd()" => "glBegin(GL_POINTS); glEnd(); glGetError()".into(),
        _ => format!("glBegin(GL_POINTS); {call}; glEnd(); glGetError()"),
    };
    for side in [Side::Core, Side::Mesa] {
        assert_eq!(offenders(side, inside, |name| !is_legal_inside(name)), [""; 0], "{side:?}");
    }
}

/// A command that was compiled is refused when its list is called inside a primitive.
#[test]
#[ignore = "needs a driver and --features capi"]
fn commands_that_go_into_lists_run_when_the_list_does() {
    let called_inside = |call: &str| {
        format!(
            "glNewList(7, GL_COMPILE); {call}; glEndList(); glGetError()
             glBegin(GL_POINTS); glCallList(7); glEnd(); glGetError()"
        )
    };
    let is_refused = |name: &str| is_compiled(name) && (!is_legal_inside(name) || name == "glEnd");
    assert_eq!(offenders(Side::Core, called_inside, is_refused), [""; 0]);
}

/// The commands that the test above cannot tell about show in the current values or in feedback.
#[test]
#[ignore = "needs a driver and --features capi"]
fn vertex_commands_wait_in_their_list() {
    let observe = |inside: &str, before: &str| {
        let script = format!(
            "{POINT_ALL_ARRAYS}; glEdgeFlag(0); glEnable(GL_MAP1_VERTEX_3); glEnable(GL_MAP2_VERTEX_3)
             glScalef(0.1, 0.1, 0.1); glFeedbackBuffer(99, GL_2D, [out 99]); glRenderMode(GL_FEEDBACK)
             glNewList(1, GL_COMPILE); glVertex2i(0, 0); glEndList(); {before}
             glBegin(GL_POINTS); {inside}; glEnd(); glRenderMode(GL_RENDER)
             glGetFloatv(GL_CURRENT_COLOR, [out 4]); glGetFloatv(GL_CURRENT_SECONDARY_COLOR, [out 4])
             glGetFloatv(GL_CURRENT_NORMAL, [out 3]); glGetFloatv(GL_CURRENT_INDEX, [out 1])
             glGetFloatv(GL_CURRENT_FOG_COORD, [out 1]); glGetFloatv(GL_EDGE_FLAG, [out 1])
             glGetFloatv(GL_CURRENT_TEXTURE_COORDS, [out 4]); glGetMaterialfv(GL_FRONT, GL_SHININESS, [out 1])"
        );
        let mut answers = Side::Core.play(&script);
        answers.split_off(answers.len() - 9)
    };
    let untouched = observe("", "");
    for (name, call) in examples().into_iter().filter(|(name, _)| is_legal_inside(name)) {
        let call = match name {
            "glEnd" => continue,
            "glCallList" | "glEdgeFlag" => format!("{name}(1)"),
            "glEdgeFlagv" => "glEdgeFlagv([1])".into(),
            "glCallLists" => "glCallLists(1, GL_INT, GLint[1])".into(),
            "glMaterialf" | "glMateriali" => format!("{name}(GL_FRONT, GL_SHININESS, 9)"),
            "glMaterialfv" | "glMaterialiv" => format!("{name}(GL_FRONT, GL_SHININESS, [9])"),
            _ => numbered(name, &call),
        };
        let (direct, compile) =
            (observe(&call, ""), format!("glNewList(7, GL_COMPILE); {call}; glEndList()"));
        assert_ne!(direct, untouched, "{call} does nothing");
        assert_eq!(observe("", &compile), untouched, "{call} runs while it is compiled");
        assert_eq!(observe("glCallList(7)", &compile), direct, "{call} does not run from its list");
    }
}

/// The call with 2 for every number, which is no attribute's initial value.
fn numbered(name: &str, example: &str) -> String {
    let argument = |text: &&str| match *text {
        unit if unit.starts_with("GL_TEXTURE") => "GL_TEXTURE0",
        array if array.starts_with('[') => "[2, 2, 2, 2]",
        _ => "2",
    };
    format!("{name}({})", split_call(example).1.iter().map(argument).collect::<Vec<_>>().join(", "))
}
