//! Seeded random input, and the matrices that GL's calls make of it.

use fixedgl::prelude::*;
use fixedgl::testing::{Tolerance, modelview};
use fixedgl::{Matrix, ViewVolume};
use glam::DVec3;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// For a chain of calls in single precision, where sums of large terms may nearly cancel.
pub const CHAIN: Tolerance = Tolerance::absolute(5e-5);

pub fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1992);
    ProptestConfig { rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// What `calls` make of the identity.
pub fn gl(calls: impl FnOnce()) -> Matrix {
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    calls();
    assert_eq!(glGetError(), GL_NO_ERROR);
    modelview()
}

pub fn gl_ortho(v: ViewVolume) -> Matrix {
    gl(|| glOrtho(v.left, v.right, v.bottom, v.top, v.near, v.far))
}

pub fn gl_frustum(v: ViewVolume) -> Matrix {
    gl(|| glFrustum(v.left, v.right, v.bottom, v.top, v.near, v.far))
}

pub fn gl_translate([x, y, z]: [f64; 3]) {
    glTranslated(x, y, z);
}

/// A camera, as `gluLookAt` takes it.
#[derive(Clone, Copy, Debug)]
pub struct Shot {
    pub eye: [f64; 3],
    pub at: [f64; 3],
    pub up: [f64; 3],
}

impl Shot {
    pub fn gaze(self) -> DVec3 {
        DVec3::from(self.at) - DVec3::from(self.eye)
    }

    pub fn gl(self) -> Matrix {
        let Self { eye: [x, y, z], at, up } = self;
        gl(|| gluLookAt(x, y, z, at[0], at[1], at[2], up[0], up[1], up[2]))
    }
}

pub fn shot() -> impl Strategy<Value = Shot> {
    (point(), point(), point()).prop_map(|(eye, at, up)| Shot { eye, at, up }).prop_filter(
        "the camera must have a gaze, and an up vector away from it",
        |shot| {
            let across = shot.gaze().normalize().cross(DVec3::from(shot.up).normalize());
            shot.gaze().length() > 1.0 && across.length() > 0.3
        },
    )
}

pub fn point() -> impl Strategy<Value = [f64; 3]> {
    prop::array::uniform3(-10.0..10.0)
}

pub fn angle() -> impl Strategy<Value = f64> {
    -360.0..360.0
}

/// Fit for `glFrustum` too, and off the axis.
pub fn volume() -> impl Strategy<Value = ViewVolume> {
    (-4.0..2.0, 1.0..8.0, -4.0..2.0, 1.0..8.0, 0.5..5.0, 1.0..40.0).prop_map(
        |(left, width, bottom, height, near, depth)| {
            ViewVolume::new(left, left + width, bottom, bottom + height, near, near + depth)
        },
    )
}

pub fn bounds(v: ViewVolume) -> [f64; 6] {
    [v.left, v.right, v.bottom, v.top, v.near, v.far]
}

/// Each number is within `part` of its own size, or of 1 if it is smaller.
#[track_caller]
pub fn assert_near<const N: usize>(found: [f64; N], expected: [f64; N], part: f64) {
    let near = |index: usize| {
        (found[index] - expected[index]).abs() <= part * expected[index].abs().max(1.0)
    };
    assert!((0..N).all(near), "{found:?} is not {expected:?}");
}
