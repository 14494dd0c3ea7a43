//! GL's errors, and calls that come before any window.

use super::{HintKind, Moment, Outbox, first_enum};
use crate::context::observer::{Call, Entry, Family, Site};
use crate::context::{Context, Error};
use crate::explain::call::{KeptCall, numbers};
use crate::explain::place::Place;

/// A loop over bad values must not fill the terminal.
const MOST_OF_ONE_RULE: usize = 3;
const MOST_ERRORS: usize = 40;

#[derive(Default)]
pub struct Errors {
    /// Each with its call's family and, where that is what was wrong, its enumerant.
    given: Vec<(Error, Family, Option<u32>)>,
    has_started_glut: bool,
    has_had_a_window: bool,
    /// The first call on a context that has no window. A plain test makes nothing but these, so it
    /// is a mistake only once the program turns out to want a window.
    early_call: Option<KeptCall>,
    display_mode: Option<KeptCall>,
}

impl Errors {
    #[inline]
    pub fn after(&mut self, outbox: &mut Outbox, context: &mut Context, moment: &Moment) {
        if let Some(error) = moment.error {
            self.of_call(outbox, context, moment.call, error);
        }
        if let Some(cause) = context.observed.glu_error.take().filter(|_| moment.error.is_none()) {
            outbox.once(HintKind::GluError, || {
                let call = KeptCall::of(moment.call);
                let remedy = "GLU tells only an error callback or a return value, not glGetError.";
                (call.place, format!("{call} fails: {cause}."), remedy)
            });
        }
        if context.observed.list_error.is_some() {
            self.of_lists(outbox, context, Some(moment.call));
        }
        if !self.has_had_a_window {
            self.check_for_window(outbox, context, moment.call);
        }
    }

    #[cold]
    fn of_call(&mut self, outbox: &mut Outbox, context: &Context, call: &Call, error: Error) {
        let family = call.entry.family;
        let value = first_enum(call).filter(|_| matches!(error, Error::InvalidEnum(_)));
        let alike = self.given.iter().filter(|given| given.0 == error).count();
        let is_misplaced = error == Error::INSIDE_BEGIN_END;
        // After a missing glEnd every call fails, and the first one says it all.
        if alike >= if is_misplaced { 1 } else { MOST_OF_ONE_RULE }
            || self.given.len() == MOST_ERRORS
            || self.given.contains(&(error, family, value))
        {
            return;
        }
        self.given.push((error, family, value));

        let (kind, remedy) = match error {
            _ if is_misplaced => (
                HintKind::InsideBeginEnd,
                "Move it before the glBegin, or add the glEnd() that is missing above it. Only \
                 vertices, their attributes, materials and display lists go in there."
                    .to_owned(),
            ),
            Error::StackOverflow(_) if family == Family::glPushMatrix => {
                let depth = context.current_stack().max_depth();
                (
                    HintKind::UnmatchedPush,
                    format!("Give each push its glPopMatrix(). The stack holds {depth} matrices."),
                )
            }
            Error::InvalidValue(_) if has_no_distance(call) => {
                (HintKind::NearNotPositive, super::arguments::NEAR_REMEDY.to_owned())
            }
            _ => (HintKind::Error, remedy(family, error).to_owned()),
        };
        if matches!(kind, HintKind::UnmatchedPush | HintKind::InsideBeginEnd)
            && outbox.has_given(kind)
        {
            return;
        }
        let call = KeptCall::of(call);
        outbox.give(kind, call.place, format!("{call} fails with {error}."), remedy);
    }

    /// Reports what a command in a display list has raised, unless compiling it has done so.
    pub fn of_lists(&mut self, outbox: &mut Outbox, context: &mut Context, call: Option<&Call>) {
        let Some(error) = context.observed.list_error.take() else { return };
        if self.given.len() == MOST_ERRORS || self.given.iter().any(|given| given.0 == error) {
            return;
        }
        self.given.push((error, Family::glCallList, None));
        let call = call
            .filter(|call| matches!(call.entry.family, Family::glCallList | Family::glCallLists))
            .map(KeptCall::of);
        let (place, list) = call.map_or_else(
            || (Place::Unknown, "a display list".to_owned()),
            |call| (call.place, format!("the list of {call}")),
        );
        let is_misplaced = error == Error::INSIDE_BEGIN_END;
        outbox.give(
            if is_misplaced { HintKind::InsideBeginEnd } else { HintKind::Error },
            place,
            format!("a call in {list} fails with {error}."),
            "Look for it between that list's glNewList and glEndList.".to_owned(),
        );
    }

    fn check_for_window(&mut self, outbox: &mut Outbox, context: &Context, call: &Call) {
        let family = call.entry.family;
        self.has_started_glut |= starts_glut(family);
        if context.size() != [0, 0] {
            self.has_had_a_window = true;
            return;
        }
        if self.early_call.is_none() && needs_a_window(call.entry) {
            self.early_call = Some(KeptCall::of(call));
        }
        // C has no plain tests, but it may try matrices out.
        if self.has_started_glut || (call.site == Site::C && family == Family::glClear) {
            self.report_early_call(outbox);
        }
    }

    pub fn window_created(&mut self, outbox: &mut Outbox) {
        self.has_had_a_window = true;
        self.report_early_call(outbox);
    }

    fn report_early_call(&self, outbox: &mut Outbox) {
        let Some(call) = &self.early_call else { return };
        outbox.once(HintKind::BeforeWindow, || {
            let message = format!(
                "{call} comes before any window exists, so it is lost: a window starts with GL \
                 state of its own."
            );
            (call.place, message, "Move it, and the GL calls around it, after glutCreateWindow.")
        });
    }

    pub fn mode_asked(&mut self, call: &Call) {
        self.display_mode = Some(KeptCall::of(call));
    }

    /// The latest `glutInitDisplayMode`.
    pub fn display_mode(&self) -> Option<&KeptCall> {
        self.display_mode.as_ref()
    }
}

fn starts_glut(family: Family) -> bool {
    matches!(
        family,
        Family::glutInit
            | Family::glutInitDisplayMode
            | Family::glutInitDisplayString
            | Family::glutInitWindowSize
            | Family::glutInitWindowPosition
            | Family::glutInitContextVersion
            | Family::glutInitContextFlags
            | Family::glutInitContextProfile
    )
}

fn needs_a_window(entry: &Entry) -> bool {
    match entry.family {
        Family::gluPerspective
        | Family::gluLookAt
        | Family::gluOrtho2D
        | Family::gluBuild1DMipmaps
        | Family::gluBuild2DMipmaps
        | Family::gluBuild3DMipmaps
        | Family::gluBuild1DMipmapLevels
        | Family::gluBuild2DMipmapLevels
        | Family::gluBuild3DMipmapLevels => true,
        Family::glFlush | Family::glFinish | Family::glLoadIdentity => false,
        _ => entry.is_gl && !entry.is_query,
    }
}

fn has_no_distance(call: &Call) -> bool {
    call.entry.family == Family::glFrustum
        && numbers(call).is_some_and(|[_, _, _, _, near, far]| near <= 0.0 || far <= 0.0)
}

fn remedy(family: Family, error: Error) -> &'static str {
    match (family, error) {
        (Family::glPopMatrix, Error::StackUnderflow(_)) => {
            "Remove it, or add its glPushMatrix(). Both must come under the same glMatrixMode."
        }
        (Family::glEnd, _) => {
            "Remove it, or look why the glBegin above it is missing or has failed."
        }
        (Family::glBegin, Error::InvalidOperation(_)) => {
            "Add a glEnd() before it: blocks do not nest."
        }
        (Family::glBegin, _) => {
            "Mind the plural: GL_POINTS and GL_LINES, not GL_POINT and GL_LINE."
        }
        (Family::glClear, _) => "Join GL_COLOR_BUFFER_BIT and GL_DEPTH_BUFFER_BIT with a single |.",
        (Family::glEnable | Family::glDisable, Error::InvalidEnum(_)) => {
            "Give one capability a call, by its GL_ name, such as GL_DEPTH_TEST or GL_TEXTURE_2D."
        }
        (Family::glOrtho | Family::gluOrtho2D | Family::glFrustum, _) => {
            "The order is left, right, bottom, top, then near and far where the call has them."
        }
        (_, Error::InvalidEnum(_)) => "The call is ignored. Give it a constant that it takes.",
        (_, Error::InvalidValue(_)) => "The call is ignored. Give it values within that rule.",
        (_, Error::StackOverflow(_)) => "The call is ignored. Give each push its pop.",
        (_, Error::StackUnderflow(_)) => "The call is ignored. Give each pop its push.",
        (_, Error::OutOfMemory(_)) => "The call is ignored. Ask for less, or free what is unused.",
        (_, Error::InvalidOperation(_)) => {
            "The call is ignored. Make it where that rule holds, or set up what it needs first."
        }
    }
}
