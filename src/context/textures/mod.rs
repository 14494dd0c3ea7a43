//! Texture objects and their bindings.

use crate::pipeline::{ActiveTextures, Pipeline};

#[derive(Debug, Default)]
pub(super) struct Textures {}

impl Textures {
    pub(super) fn active(&self, _pipeline: &Pipeline) -> ActiveTextures<'_> {
        Default::default()
    }
}
