//! Drawing in exit handlers.
//!
//! A driver's own handlers run among the program's, and take its compiler down. Mesa then still
//! draws what it has drawn before, and crashes on any shader or state that needs new machine code.
//! So from `exit` on, only kinds of draws that have been seen are passed to it.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash};

use foldhash::HashSet;
use foldhash::fast::FixedState as Hasher;

use super::DriverError;
use super::fixed_state::FixedState;
use crate::pipeline::ActiveTextures;

const MOST_KINDS: usize = 4096;

thread_local!(static IS_EXITING: Cell<bool> = const { Cell::new(false) });

/// Nothing but exit handlers will run on this thread.
#[cfg(feature = "window")]
pub fn note_exit() {
    IS_EXITING.set(true);
}

pub(super) fn is_exiting() -> bool {
    IS_EXITING.get()
}

/// The kinds of draws that the driver has had.
#[derive(Default)]
pub struct Seen(HashSet<u64>);

impl Seen {
    /// Comes before a draw of this kind.
    pub fn admit(&mut self, kind: impl Hash) -> Result<(), DriverError> {
        let kind = Hasher::default().hash_one(kind);
        if self.0.contains(&kind) {
            return Ok(());
        }
        if is_exiting() {
            return Err(DriverError(
                "an exit handler has drawn in a way that the program had not before, and that was \
                 left out: the driver is shutting down. Draw it before calling exit"
                    .into(),
            ));
        }
        if self.0.len() < MOST_KINDS {
            self.0.insert(kind);
        }
        Ok(())
    }
}

/// Stands for the state that a driver may build into its code, as opposed to numbers that it reads.
pub fn compiled_state(state: &FixedState, textures: &ActiveTextures) -> u64 {
    let FixedState { stencil, multisample, .. } = state;
    let stencil = stencil.test.then_some((
        stencil.function,
        [stencil.on_fail, stencil.on_depth_fail, stencil.on_pass],
        [stencil.value_mask, stencil.write_mask],
    ));
    let samplers = textures.each_ref().map(|active| {
        active.as_ref().map(|active| {
            let sampler = &active.texture.sampler;
            (sampler.min_filter, sampler.mag_filter, sampler.wrap, sampler.max_anisotropy > 1.0)
        })
    });
    Hasher::default().hash_one((
        (state.scissor.is_some(), state.depth_test, state.depth_write, stencil),
        (state.blend.map(|blend| (blend.rgb, blend.alpha, blend.equation)), state.logic_op),
        (state.color_mask, state.polygon_offset.map(|offset| offset.map(f32::to_bits))),
        (state.polygon_smooth, state.clip_distances, multisample.alpha_to_coverage),
        samplers,
    ))
}
