//! Depth and back buffers that are missing, not cleared or not shown.

use super::{HintKind, Outbox, place_of};
use crate::context::observer::Callback;
use crate::context::probe::Tally;
use crate::context::{BufferName, Comparison, Context};
use crate::explain::call::KeptCall;
use crate::explain::watcher::SeenDraw;

/// An animation may swap in its idle or timer callback, which has had its turn after so many frames.
const FRAMES_TO_WAIT_FOR_A_SWAP: u32 = 3;

#[derive(Default)]
pub struct Buffers {
    /// A test reads the back buffer, and need not swap.
    pub is_a_window: bool,
    /// The counts at the end of the last frame.
    tally: Tally,
    /// This frame's first draw that the depth buffer may hide.
    tested: Option<SeenDraw>,
    last_frame_kept_depth: bool,
    /// The latest draw into a back buffer, while there has been no swap.
    unseen: Option<SeenDraw>,
    unseen_frames: u32,
}

impl Buffers {
    pub fn draw(
        &mut self,
        outbox: &mut Outbox,
        context: &Context,
        seen: &SeenDraw,
        display_mode: Option<&KeptCall>,
    ) {
        let (pipeline, buffers) = (&seen.draw.pipeline, context.buffers());
        let depth = pipeline.depth;
        let hides =
            depth.test && matches!(depth.function, Comparison::Less | Comparison::LessOrEqual);
        if hides && buffers.depth && depth.write {
            self.tested.get_or_insert_with(|| seen.clone());
        } else if hides && !buffers.depth && context.size() != [0, 0] {
            outbox.once(HintKind::NoDepthBuffer, || {
                let message = format!(
                    "{} draws with GL_DEPTH_TEST on, but the window has no depth buffer: what is \
                     drawn later covers what is nearer.",
                    seen.name()
                );
                let at = display_mode.and_then(|call| call.place.line());
                let at = at.map(|line| format!(" on line {}", line.number)).unwrap_or_default();
                let remedy =
                    format!("Add GLUT_DEPTH to glutInitDisplayMode{at}, before glutCreateWindow.");
                (place_of(seen), message, remedy)
            });
        }
        let is_hidden =
            matches!(pipeline.color.draw_buffer, BufferName::Back | BufferName::BackLeft);
        if is_hidden && self.is_a_window && context.observed.tally.swaps == 0 {
            self.unseen = Some(seen.clone());
        }
    }

    pub fn frame_ended(
        &mut self,
        outbox: &mut Outbox,
        context: &Context,
        callback: Option<Callback>,
        is_animated: bool,
    ) {
        let now = context.observed.tally;
        let before = std::mem::replace(&mut self.tally, now);
        let keeps_depth =
            now.color_clears > before.color_clears && now.depth_clears == before.depth_clears;
        let keeps_it_again =
            std::mem::replace(&mut self.last_frame_kept_depth, keeps_depth) && keeps_depth;
        let is_display = callback == Some(Callback::Display);
        let is_never_cleared = now.depth_clears == 0 && (is_display || now.color_clears > 0);
        if let Some(seen) = self.tested.take().filter(|_| is_never_cleared || keeps_it_again) {
            outbox.once(HintKind::DepthNotCleared, || {
                let fault = match is_never_cleared {
                    true => "is never cleared, so whatever it holds hides the scene",
                    false => "is not cleared with the colours, so earlier frames hide this one",
                };
                let message = format!(
                    "{} draws with GL_DEPTH_TEST on, but the depth buffer {fault}.",
                    seen.name()
                );
                let remedy =
                    "Start each frame with glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT).";
                (place_of(&seen), message, remedy)
            });
        }

        self.unseen.take_if(|_| now.swaps > 0);
        let Some(seen) = self.unseen.as_ref().filter(|_| is_display) else { return };
        self.unseen_frames = self.unseen_frames.saturating_add(1);
        if !is_animated || self.unseen_frames >= FRAMES_TO_WAIT_FOR_A_SWAP {
            outbox.once(HintKind::NeverSwaps, || {
                let message = format!(
                    "{} draws into the back buffer of a GLUT_DOUBLE window that never swaps, so it \
                     is never shown.",
                    seen.name()
                );
                let remedy =
                    "End the display callback with glutSwapBuffers(): glFlush() is not enough.";
                (place_of(seen), message, remedy)
            });
        }
    }
}
