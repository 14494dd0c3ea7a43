//! Hints. GL lets an implementation follow none of them, and this one always does its best.

use super::{Context, Error};

gl_enum! {
    /// What a hint is about.
    #[non_exhaustive]
    pub enum HintTarget: "a hint such as GL_LINE_SMOOTH_HINT" {
        PerspectiveCorrection = PERSPECTIVE_CORRECTION_HINT,
        PointSmooth = POINT_SMOOTH_HINT,
        LineSmooth = LINE_SMOOTH_HINT,
        PolygonSmooth = POLYGON_SMOOTH_HINT,
        Fog = FOG_HINT,
        GenerateMipmap = GENERATE_MIPMAP_HINT,
        TextureCompression = TEXTURE_COMPRESSION_HINT,
    }
}

gl_enum! {
    /// What a program prefers.
    pub enum Hint: "GL_FASTEST, GL_NICEST or GL_DONT_CARE" {
        DontCare = DONT_CARE,
        Fastest = FASTEST,
        Nicest = NICEST,
    }
}

/// The hints that have been given.
#[derive(Clone, Debug, Default)]
pub(super) struct Hints(Vec<(HintTarget, Hint)>);

impl Hints {
    pub fn get(&self, target: HintTarget) -> Hint {
        self.0.iter().find(|given| given.0 == target).map_or(Hint::DontCare, |given| given.1)
    }
}

impl Context {
    /// Notes a preference, which [`get`](Self::get) gives back. It changes no picture.
    pub fn hint(&mut self, target: HintTarget, hint: Hint) -> Result<(), Error> {
        listed!(self.hint(target, hint));
        self.hints.0.retain(|given| given.0 != target);
        self.hints.0.push((target, hint));
        Ok(())
    }
}
