//! The mistakes that earn a hint, one file for each group. A false alarm costs more than a missed
//! hint, so each rule also says when to keep quiet.

mod arguments;
mod blank;
mod buffers;
mod errors;
mod hint;
mod shading;
mod sight;
mod stacks;
mod views;

use super::attention::Attention;
use super::call::KeptCall;
use super::place::Place;
use super::watcher::SeenDraw;
use crate::context::observer::{Argument, Call, Callback, Family};
use crate::context::{Context, Error};
use crate::math::print::significant;
use hint::Outbox;

pub use hint::{Hint, HintKind, say};

/// A call that has just run.
pub struct Moment<'a> {
    pub call: &'a Call<'a>,
    pub error: Option<Error>,
    /// What the current matrix was.
    pub matrix_before: glam::Mat4,
    /// Whether this frame's per-object calls and draws are seen.
    pub is_watched: bool,
    pub attention: &'a mut Attention,
}

/// What the hints know of one context.
#[derive(Default)]
pub struct WindowHints {
    blank: blank::Blank,
    buffers: buffers::Buffers,
    shading: shading::Shading,
    stacks: stacks::Stacks,
    views: views::Views,
}

impl WindowHints {
    pub fn has_shown_anything(&self) -> bool {
        self.blank.has_shown_anything
    }
}

/// What the hints know of a thread.
#[derive(Default)]
pub struct Hints {
    is_off: bool,
    outbox: Outbox,
    errors: errors::Errors,
    arguments: arguments::Arguments,
    stacks: stacks::Callbacks,
    /// Whether the program has asked for more frames, which may mend what this one lacks.
    is_animated: bool,
}

impl Hints {
    pub fn from_environment() -> Self {
        let setting = std::env::var("FIXEDGL_HINTS").unwrap_or_default().to_lowercase();
        Self { is_off: ["off", "0", "no", "false"].contains(&setting.trim()), ..Self::default() }
    }

    pub fn collecting() -> Self {
        let mut hints = Self::default();
        hints.outbox.collected = Some(Vec::new());
        hints
    }

    pub fn is_off(&self) -> bool {
        self.is_off
    }

    pub fn is_collecting(&self) -> bool {
        self.outbox.collected.is_some()
    }

    pub fn into_collected(self) -> Vec<Hint> {
        self.outbox.collected.unwrap_or_default()
    }

    pub fn after(&mut self, window: &mut WindowHints, context: &mut Context, mut moment: Moment) {
        if self.is_off {
            return;
        }
        let (call, outbox) = (moment.call, &mut self.outbox);
        self.errors.after(outbox, context, &moment);
        if moment.error.is_some() {
            return;
        }
        match call.entry.family {
            Family::gluPerspective | Family::glFrustum | Family::gluLookAt => {
                self.arguments.check(outbox, context, call);
            }
            Family::glutIdleFunc | Family::glutTimerFunc => self.is_animated = true,
            Family::glutPostRedisplay => self.is_animated |= self.stacks.is_in(Callback::Display),
            Family::glutInitDisplayMode => return self.errors.mode_asked(call),
            _ => {}
        }
        if !context.is_recording() {
            window.stacks.after(outbox, &self.stacks, context, &mut moment);
            window.views.after(context, &mut moment);
        }
    }

    pub fn draw(&mut self, window: &mut WindowHints, context: &Context, seen: SeenDraw) {
        if self.is_off || seen.draw.mesh.indices.is_empty() {
            return;
        }
        window.views.draw(&mut self.outbox, &seen);
        window.shading.draw(&mut self.outbox, context, &seen);
        window.buffers.draw(&mut self.outbox, context, &seen, self.errors.display_mode());
        window.blank.draw(context, seen);
    }

    /// A frame ends between `glBegin` and `glEnd`.
    pub fn block_left_open(&mut self, begin: Option<&KeptCall>) {
        if !self.is_off {
            self.outbox.once(HintKind::InsideBeginEnd, || {
                let name = begin.map_or_else(|| "a glBegin".to_owned(), ToString::to_string);
                let message = format!("{name} has had no glEnd() when the frame ends.");
                let place = begin.map_or(Place::Unknown, |begin| begin.place);
                (place, message, "Add it after the last vertex.")
            });
        }
    }

    /// `is_whole` says that every draw of the frame was seen.
    pub fn frame_ended(
        &mut self,
        window: &mut WindowHints,
        context: &mut Context,
        callback: Option<Callback>,
        is_whole: bool,
    ) {
        if self.is_off {
            return;
        }
        let outbox = &mut self.outbox;
        self.errors.of_lists(outbox, context, None);
        window.stacks.leave(&self.stacks, context);
        window.shading.frame_ended(outbox, is_whole);
        window.buffers.frame_ended(outbox, context, callback, self.is_animated);
        // What is drawn before the main loop may only be waiting for the first reshape.
        let is_early = callback == Some(Callback::Reshape)
            || (callback.is_none() && self.stacks.is_yet_to_run());
        let is_judged = is_whole && !is_early;
        window.blank.frame_ended(outbox, context, is_judged);
    }

    pub fn window_created(&mut self, window: &mut WindowHints) {
        window.buffers.is_a_window = true;
        self.errors.window_created(&mut self.outbox);
    }

    pub fn entered(&mut self, window: &mut WindowHints, context: &Context, callback: Callback) {
        self.stacks.enter(&mut window.stacks, context, callback);
    }

    /// `is_frame` says that the callback has drawn a frame.
    pub fn returned(&mut self, window: &mut WindowHints, context: &Context, is_frame: bool) {
        window.stacks.leave(&self.stacks, context);
        if !self.is_off && is_frame {
            window.blank.returned(&mut self.outbox, context, self.is_animated);
            window.stacks.check_balance(&mut self.outbox, &self.stacks, context);
        }
        self.stacks.exit();
        if self.is_collecting() && self.stacks.is_outside() {
            window.views.check_aspect(&mut self.outbox, context.pipeline());
        }
    }
}

fn place_of(seen: &SeenDraw) -> Place {
    seen.call.as_ref().map_or(Place::Unknown, |call| call.place)
}

/// A number in a sentence.
fn rounded(value: impl Into<f64>) -> String {
    significant(value.into(), 4)
}

fn rgb(color: [f32; 4]) -> String {
    format!("({}, {}, {})", rounded(color[0]), rounded(color[1]), rounded(color[2]))
}

fn first_enum(call: &Call) -> Option<u32> {
    call.arguments.iter().find_map(|argument| match argument {
        Argument::Enum(value) => Some(*value),
        _ => None,
    })
}
