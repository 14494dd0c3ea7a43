//! The observer: cuts a thread's calls into frames and draws, for hints, trace and inspector.

use std::rc::Rc;

use glam::Mat4;

use super::attention::{Attention, ROOM, ROOM_WHILE_BLANK};
use super::call::KeptCall;
use super::hints::{Hints, Moment, WindowHints};
use super::trace::Trace;
use crate::context::observer::{Argument, Call, Callback, Detail, Event, Family, Observer};
use crate::context::probe::Draw;
use crate::context::{Context, Error, current};
use crate::gl;
use crate::math::Matrix;

/// A draw, and the program's call that made it, if that was seen.
#[derive(Clone, Debug)]
pub struct SeenDraw {
    pub draw: Draw,
    pub call: Option<Rc<KeptCall>>,
}

impl SeenDraw {
    pub fn modelview(&self) -> Matrix {
        Matrix::from_single(self.draw.modelview)
    }

    pub fn projection(&self) -> Matrix {
        Matrix::from_single(self.draw.pipeline.projection)
    }

    pub fn viewport(&self) -> [i32; 4] {
        let rect = self.draw.pipeline.viewport.rect;
        [rect.x, rect.y, rect.width, rect.height]
    }

    /// The call, as the subject of a sentence.
    pub fn name(&self) -> String {
        self.call.as_ref().map_or_else(|| "a draw".to_owned(), ToString::to_string)
    }
}

/// What is known of one context. The context keeps it.
#[derive(Default)]
struct Window {
    /// GLUT's id, or 0.
    id: i32,
    frames: u64,
    is_watched: bool,
    has_drawn: bool,
    /// The `glBegin` that has had no `glEnd` yet.
    begin: Option<Rc<KeptCall>>,
    /// A single-buffered window has shown what it drew, so a clear starts another frame.
    is_flushed: bool,
    hints: WindowHints,
    recorder: Option<Box<dyn Recorder>>,
}

/// Gathers one window's frames, as the inspector does.
pub trait Recorder {
    /// A call has succeeded. `matrix_before` is what the current matrix was before it.
    fn after(&mut self, context: &Context, call: &Call, matrix_before: Mat4);
    fn draw(&mut self, context: &Context, seen: &SeenDraw);
    /// `is_whole` says that every draw of the frame was seen.
    fn frame_ended(&mut self, context: &Context, window: i32, number: u64, is_whole: bool);
}

pub type NewRecorder = fn() -> Box<dyn Recorder>;

/// A callback that has not returned.
struct Running {
    callback: Callback,
    has_ended_a_frame: bool,
}

pub struct Watcher {
    attention: Attention,
    hints: Hints,
    trace: Option<&'static Trace>,
    new_recorder: Option<NewRecorder>,
    running: Vec<Running>,
    /// The current matrix before the call that is running.
    matrix_before: Mat4,
}

impl Watcher {
    pub fn from_environment() -> Self {
        let mut watcher = Self {
            attention: Attention::new(),
            hints: Hints::from_environment(),
            trace: Trace::from_environment(),
            new_recorder: None,
            running: Vec::new(),
            matrix_before: Mat4::IDENTITY,
        };
        watcher.attention.is_undivided = watcher.needs_everything();
        watcher
    }

    fn needs_everything(&self) -> bool {
        self.trace.is_some() || self.new_recorder.is_some() || self.hints.is_collecting()
    }

    fn recorder<'a>(&self, window: &'a mut Window) -> Option<&'a mut Box<dyn Recorder>> {
        Some(window.recorder.get_or_insert_with(self.new_recorder?))
    }

    pub fn record_with(&mut self, new_recorder: Option<NewRecorder>) {
        self.new_recorder = new_recorder;
        self.attention.is_undivided = self.needs_everything();
    }

    fn is_idle(&self) -> bool {
        !self.attention.is_undivided && self.hints.is_off()
    }

    /// Goes on with other hints, which know nothing of what came before.
    pub fn swap_hints(&mut self, context: &mut Context, hints: Hints) -> Hints {
        self.with_window(context, |watcher, window, context| {
            watcher.take_draws(window, context, None);
            let earlier = std::mem::replace(&mut watcher.hints, hints);
            watcher.attention.is_undivided = watcher.needs_everything();
            window.hints = WindowHints::default();
            watcher.start_frame(window, context);
            earlier
        })
    }

    #[inline]
    fn with_window<R>(
        &mut self,
        context: &mut Context,
        action: impl FnOnce(&mut Self, &mut Window, &mut Context) -> R,
    ) -> R {
        let known = context.observed.notes.take().and_then(|notes| notes.downcast().ok());
        let mut window: Box<Window> = known.unwrap_or_else(|| {
            let mut window = Box::default();
            self.start_frame(&mut window, context);
            window
        });
        let result = action(self, &mut window, context);
        context.observed.notes = Some(window);
        result
    }

    fn start_frame(&mut self, window: &mut Window, context: &mut Context) {
        window.is_watched = !self.is_idle() && self.attention.affords_a_frame();
        if window.is_watched {
            let is_worth_more = self.attention.is_undivided || !window.hints.has_shown_anything();
            let room = if is_worth_more { ROOM_WHILE_BLANK } else { ROOM };
            context.start_probe(room, self.trace.is_some());
        } else {
            context.stop_probe();
        }
        self.look(window);
    }

    fn look(&mut self, window: &Window) {
        let detail = self.attention.renew(window.is_watched);
        current::watch(if self.is_idle() { Detail::Failures } else { detail });
    }

    /// Passes on the draws that `call`, if there is one, has completed.
    fn take_draws(&mut self, window: &mut Window, context: &mut Context, call: Option<&Call>) {
        let draws = context.take_draws();
        let begin = if context.is_inside_begin_end() { None } else { window.begin.take() };
        if draws.is_empty() {
            return;
        }
        // Unless every call is seen, the draws may be those of earlier ones.
        let call = call.filter(|_| current::detail() >= Detail::Objects);
        let call = begin.or_else(|| call.map(|call| Rc::new(self.attention.keep(call))));
        window.has_drawn = true;
        for draw in draws {
            self.attention.saw_a_draw(draw.vertex_count);
            let seen = SeenDraw { draw, call: call.clone() };
            if let Some(trace) = self.trace {
                trace.write(window.frames + 1, window.id, &seen);
            }
            if let Some(recorder) = self.recorder(window) {
                recorder.draw(context, &seen);
            }
            self.hints.draw(&mut window.hints, context, seen);
        }
        if window.hints.has_shown_anything() && !self.attention.is_undivided {
            context.limit_probe(ROOM);
        }
    }

    fn end_frame(&mut self, window: &mut Window, context: &mut Context) {
        let callback = self.running.last().map(|running| running.callback);
        let is_open = context.is_inside_begin_end();
        if is_open {
            self.hints.block_left_open(window.begin.as_deref());
        }
        let is_whole = context.probe_room() > 0 && !is_open;
        self.hints.frame_ended(&mut window.hints, context, callback, is_whole);
        (window.frames, window.has_drawn, window.is_flushed) = (window.frames + 1, false, false);
        if let Some(recorder) = &mut window.recorder {
            recorder.frame_ended(context, window.id, window.frames, is_whole);
        }
        self.running.iter_mut().for_each(|running| running.has_ended_a_frame = true);
        self.attention.frame_ended();
        self.start_frame(window, context);
    }

    fn returned(&mut self, window: &mut Window, context: &mut Context) {
        let Some(&Running { callback, has_ended_a_frame }) = self.running.last() else { return };
        let is_display = callback == Callback::Display;
        let is_on_screen = window.has_drawn && !context.buffers().double;
        if is_on_screen || (is_display && !has_ended_a_frame) {
            self.end_frame(window, context);
        }
        let is_frame = self.running.pop().is_some_and(|running| running.has_ended_a_frame);
        self.hints.returned(&mut window.hints, context, is_frame);
    }
}

impl Observer for Watcher {
    fn before(&mut self, context: &mut Context, call: &Call) {
        let clears = matches!(call.arguments, [Argument::Mask(bits)] if bits & gl::COLOR_BUFFER_BIT != 0)
            && call.entry.family == Family::glClear;
        if clears || context.observed.notes.is_none() {
            self.with_window(context, |watcher, window, context| {
                if window.is_flushed && !context.pipeline().scissor.enabled {
                    watcher.end_frame(window, context);
                }
            });
        }
        self.matrix_before = *context.top(context.current_stack());
    }

    fn after(&mut self, context: &mut Context, call: &Call, error: Option<Error>) {
        if self.is_idle() {
            return current::watch(Detail::Failures);
        }
        self.with_window(context, |watcher, window, context| {
            let (attention, is_watched) = (&mut watcher.attention, window.is_watched);
            let matrix_before = watcher.matrix_before;
            let moment = Moment { call, error, matrix_before, is_watched, attention };
            watcher.hints.after(&mut window.hints, context, moment);
            if let Some(recorder) = watcher.recorder(window).filter(|_| error.is_none()) {
                recorder.after(context, call, matrix_before);
            }
            if matches!(
                call.entry.family,
                Family::glFlush | Family::glFinish | Family::glutSwapBuffers
            ) {
                window.is_flushed = !context.buffers().double && (window.has_drawn || !is_watched);
            }
            if is_watched {
                watcher.take_draws(window, context, Some(call));
                if context.is_inside_begin_end() && call.entry.family == Family::glBegin {
                    window.begin.get_or_insert_with(|| Rc::new(watcher.attention.keep(call)));
                }
            }
            if let Some(detail) = watcher.attention.count_call(is_watched) {
                current::watch(detail);
            }
        });
    }

    fn event(&mut self, context: &mut Context, event: Event) {
        self.with_window(context, |watcher, window, context| {
            watcher.take_draws(window, context, None);
            match event {
                Event::WindowCreated(id) => {
                    window.id = id;
                    if watcher.new_recorder.is_some() {
                        watcher.start_frame(window, context);
                    }
                    watcher.hints.window_created(&mut window.hints);
                }
                Event::Entered(callback) => {
                    watcher.running.push(Running { callback, has_ended_a_frame: false });
                    watcher.hints.entered(&mut window.hints, context, callback);
                    let is_input = callback == Callback::Input && !window.is_watched;
                    if is_input {
                        watcher.attention.input_came();
                    }
                    // A recorder may have come since this frame was planned.
                    if is_input || (watcher.new_recorder.is_some() && !window.has_drawn) {
                        watcher.start_frame(window, context);
                    }
                    watcher.look(window);
                }
                Event::Returned => watcher.returned(window, context),
                Event::Shown => watcher.end_frame(window, context),
            }
        });
    }
}
