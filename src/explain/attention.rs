//! How closely hints watch, so that they cost a running program next to nothing.
//!
//! Watching is paid for with credit, in units of about one watched call. A program starts with
//! enough for its first frames and earns a little with each frame, so the heavier its frames are,
//! the more rarely one is watched. No clock is read: the same run gives the same hints.

use super::call::KeptCall;
use super::place::Place;
use crate::context::observer::{Call, Detail, Site};

const FIRST_CREDIT: i64 = 24_000;
const CREDIT_FOR_A_FRAME: i64 = 12;
/// Input is rare, and often changes what is drawn.
const CREDIT_FOR_INPUT: i64 = 500;
const COST_OF_A_FRAME: i64 = 200;
const COST_OF_A_DRAW: i64 = 8;
const COST_OF_A_STACK_WALK: i64 = 100;

const CALLS_IN_A_WATCHED_FRAME: u32 = 1500;
const STACK_WALKS_IN_A_FRAME: u32 = 32;
/// The calls of state that are seen in any other frame. The view is set early in a frame.
const CALLS_IN_ANOTHER_FRAME: u32 = 48;

/// The vertices that are copied in a watched frame.
pub const ROOM: usize = 8_000;
/// As long as a window has shown nothing, it is worth much more to know why.
pub const ROOM_WHILE_BLANK: usize = 400_000;

#[derive(Debug)]
pub struct Attention {
    credit: i64,
    calls: u32,
    stack_walks: u32,
    has_seen_a_frame: bool,
    /// For tests, traces and the inspector, which see everything.
    pub is_undivided: bool,
}

impl Attention {
    pub fn new() -> Self {
        let credit = FIRST_CREDIT;
        Self { credit, calls: 0, stack_walks: 0, has_seen_a_frame: false, is_undivided: false }
    }

    /// Whether the frame that starts now can be watched.
    pub fn affords_a_frame(&mut self) -> bool {
        let affords = self.is_undivided || self.credit > 0;
        self.spend(if affords { COST_OF_A_FRAME } else { 0 });
        affords
    }

    pub fn frame_ended(&mut self) {
        self.has_seen_a_frame = true;
        self.spend(-CREDIT_FOR_A_FRAME);
    }

    pub fn input_came(&mut self) {
        self.spend(-CREDIT_FOR_INPUT);
    }

    pub fn saw_a_draw(&mut self, vertices: usize) {
        self.spend(COST_OF_A_DRAW + vertices.min(ROOM) as i64 / 2);
    }

    fn spend(&mut self, cost: i64) {
        self.credit = (self.credit - cost).clamp(-FIRST_CREDIT, FIRST_CREDIT);
    }

    /// Starts a frame or a callback, and gives the calls to see in it.
    pub fn renew(&mut self, is_watched: bool) -> Detail {
        (self.calls, self.stack_walks) = (0, 0);
        if is_watched { Detail::Objects } else { Detail::Frames }
    }

    /// Counts a call. Once there have been too many, gives the calls to see from now on.
    #[inline]
    pub fn count_call(&mut self, is_watched: bool) -> Option<Detail> {
        self.calls = self.calls.saturating_add(1);
        self.credit -= i64::from(is_watched && self.calls <= CALLS_IN_A_WATCHED_FRAME);
        let most = if is_watched { CALLS_IN_A_WATCHED_FRAME } else { CALLS_IN_ANOTHER_FRAME };
        // A long set-up must not hide the projection that follows it.
        let fewer = if self.has_seen_a_frame { Detail::Failures } else { Detail::Frames };
        (self.calls > most && !self.is_undivided).then_some(fewer)
    }

    /// Keeps a call that may matter later, with its place if that is affordable.
    pub fn keep(&mut self, call: &Call) -> KeptCall {
        if call.site == Site::C && !self.is_undivided {
            if self.stack_walks == STACK_WALKS_IN_A_FRAME {
                return KeptCall::at(call, Place::Unknown);
            }
            self.stack_walks += 1;
            self.spend(COST_OF_A_STACK_WALK);
        }
        KeptCall::of(call)
    }
}
