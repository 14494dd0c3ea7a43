//! What one frame leaves on the matrix stacks for the next.

use glam::Mat4;

use super::{HintKind, Moment, Outbox};
use crate::context::observer::{Call, Callback, Detail, Family};
use crate::context::{Context, MatrixMode, current};
use crate::explain::call::{KeptCall, numbers};
use crate::explain::place::Place;

const STACKS: [(MatrixMode, &str); 2] =
    [(MatrixMode::Modelview, "modelview"), (MatrixMode::Projection, "projection")];

/// One run of a callback.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    callback: Callback,
    number: u64,
    /// The depths of the stacks when it began.
    depths: [usize; 2],
}

/// The thread's running callbacks.
#[derive(Default)]
pub struct Callbacks {
    running: Vec<Run>,
    count: u64,
}

impl Callbacks {
    pub fn enter(&mut self, stacks: &mut Stacks, context: &Context, callback: Callback) {
        self.count += 1;
        let depths = STACKS.map(|(mode, _)| context.stack_depth(mode));
        self.running.push(Run { callback, number: self.count, depths });
        stacks.run = self.running.last().copied();
    }

    pub fn exit(&mut self) {
        self.running.pop();
    }

    pub fn is_in(&self, callback: Callback) -> bool {
        self.running.last().is_some_and(|run| run.callback == callback)
    }

    pub fn is_yet_to_run(&self) -> bool {
        self.count == 0
    }

    pub fn is_outside(&self) -> bool {
        self.running.is_empty()
    }
}

/// The first call of its kind in a frame or a callback.
#[derive(Clone, Copy)]
struct First {
    stack: MatrixMode,
    depth: usize,
    run: Option<Run>,
    before: Mat4,
    /// What its frame or callback left on its stack, once that has ended. The inner value is
    /// missing if the call's work was popped.
    left: Option<Option<Mat4>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Projection,
    Camera,
    /// A translation that backs away from the scene, as a camera does.
    StepBack,
}

/// A `glPushMatrix`, and the callback that made it.
type Push = (KeptCall, Option<Run>);

#[derive(Default)]
pub struct Stacks {
    /// The latest callback that began with this context.
    run: Option<Run>,
    /// By [`Role`].
    firsts: [Option<First>; 3],
    latest_projection: Option<Mat4>,
    /// For each stack, by depth, the push that was seen to make that depth in this run.
    pushes: [Vec<Option<Push>>; 2],
}

impl Stacks {
    #[inline]
    pub fn after(
        &mut self,
        outbox: &mut Outbox,
        callbacks: &Callbacks,
        context: &Context,
        moment: &mut Moment,
    ) {
        let role = match moment.call.entry.family {
            Family::gluPerspective | Family::glFrustum | Family::glOrtho | Family::gluOrtho2D => {
                Role::Projection
            }
            Family::gluLookAt => Role::Camera,
            Family::glTranslate if steps_back(context, moment.call) => Role::StepBack,
            Family::glPushMatrix => return self.pushed(callbacks, context, moment),
            _ => return,
        };
        if self.piles_up(role, callbacks, context, moment.matrix_before) {
            outbox.once(HintKind::MissingLoadIdentity, || {
                words_for_a_pile(role, context.current_stack(), KeptCall::of(moment.call))
            });
        }
    }

    fn piles_up(
        &mut self,
        role: Role,
        callbacks: &Callbacks,
        context: &Context,
        before: Mat4,
    ) -> bool {
        let (stack, run) = (context.current_stack(), callbacks.running.last().copied());
        let after = *context.top(stack);
        // `gluOrtho2D(-1, 1, -1, 1)` can be repeated at will.
        let moves_the_picture = [0, 1, 3].iter().any(|&row| before.row(row) != after.row(row));
        if stack == MatrixMode::Texture || (role == Role::Projection && !moves_the_picture) {
            return false;
        }
        let depth = context.stack_depth(stack);
        let first = &mut self.firsts[role as usize];
        let is_first = first.is_none_or(|first| first.left.is_some() || first.run != run);
        let earlier = is_first
            .then(|| first.replace(First { stack, depth, run, before, left: None }))
            .flatten()
            .filter(|earlier| earlier.left == Some(Some(before)) && earlier.before != before)
            .filter(|earlier| earlier.stack == stack && before != Mat4::IDENTITY);
        let in_the_same_callback =
            |earlier: &First| earlier.run.map(|run| run.callback) == run.map(|run| run.callback);
        match role {
            Role::Projection => {
                self.latest_projection.replace(after) == Some(before) || earlier.is_some()
            }
            Role::Camera => earlier.as_ref().is_some_and(in_the_same_callback),
            // A frame may step forward again, and leave only a turn behind on purpose.
            Role::StepBack => earlier.is_some_and(|earlier| {
                in_the_same_callback(&earlier)
                    && earlier.before.w_axis.distance(before.w_axis) > 0.5
            }),
        }
    }

    /// A frame or a callback ends.
    pub fn leave(&mut self, callbacks: &Callbacks, context: &Context) {
        let run = callbacks.running.last().copied();
        for first in self.firsts.iter_mut().flatten().filter(|first| first.run == run) {
            let is_kept = context.stack_depth(first.stack) >= first.depth;
            first.left = Some(is_kept.then(|| *context.top(first.stack)));
        }
    }

    fn pushed(&mut self, callbacks: &Callbacks, context: &Context, moment: &mut Moment) {
        let mode = context.current_stack();
        let Some(stack) = STACKS.iter().position(|stack| stack.0 == mode) else { return };
        let pushes = &mut self.pushes[stack];
        pushes.resize(context.stack_depth(mode), None);
        pushes.push(Some((moment.attention.keep(moment.call), callbacks.running.last().copied())));
    }

    /// The push that made the stack this deep, unless calls have gone unseen.
    fn push_to(&self, stack: usize, depth: usize) -> Option<&Push> {
        self.pushes[stack].get(depth)?.as_ref().filter(|_| current::detail() >= Detail::Objects)
    }

    /// A callback that has drawn a frame returns.
    pub fn check_balance(&self, outbox: &mut Outbox, callbacks: &Callbacks, context: &Context) {
        let Some(run) = self.run.filter(|run| callbacks.running.last() == Some(run)) else {
            return;
        };
        for (stack, (mode, name)) in STACKS.into_iter().enumerate() {
            let (was, is) = (run.depths[stack], context.stack_depth(mode));
            if is <= was {
                continue;
            }
            outbox.once(HintKind::UnmatchedPush, || {
                let push = self.push_to(stack, is).filter(|push| push.1 == Some(run));
                let message = format!(
                    "{}glPushMatrix() has no glPopMatrix(): the frame began with the {name} stack \
                     {was} deep, and leaves it {is} deep. At {} the stack overflows.",
                    if push.is_some() { "" } else { "a " },
                    mode.max_depth()
                );
                let remedy = "Pop each matrix that the frame pushes, under the same glMatrixMode. \
                              The pop that is missing may be that of a later push.";
                (push.map_or(Place::Unknown, |push| push.0.place), message, remedy)
            });
        }
    }
}

fn steps_back(context: &Context, call: &Call) -> bool {
    let is_perspective = context.pipeline().projection.z_axis.w != 0.0;
    is_perspective && numbers(call).is_some_and(|[_, _, z]| z <= -1.0)
}

fn words_for_a_pile(role: Role, stack: MatrixMode, call: KeptCall) -> (Place, String, String) {
    let fault = match role {
        Role::Projection => "is multiplied onto the projection before it, so projections pile up",
        _ => "is multiplied onto what the last frame left, so the camera moves further each frame",
    };
    let mode = match (role, stack) {
        (Role::Projection, MatrixMode::Modelview) => "glMatrixMode(GL_PROJECTION) and ",
        (Role::Camera | Role::StepBack, MatrixMode::Projection) => {
            "glMatrixMode(GL_MODELVIEW) and "
        }
        _ => "",
    };
    (call.place, format!("{call} {fault}."), format!("Call {mode}glLoadIdentity() before it."))
}
