//! `GLUT_MULTISAMPLE` takes what the driver has.

use std::collections::BTreeSet;

use fixedgl::prelude::*;

use crate::support::*;

/// `samples` is what Mesa's `driver` has, and `shades` what they can make of white on black.
fn assert_samples(driver: &str, samples: i32, shades: &[u8]) {
    let command = child(|| {
        glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_MULTISAMPLE);
        glutInitWindowSize(32, 32);
        glutCreateWindow("samples");
        let told = [GL_SAMPLE_BUFFERS, GL_SAMPLES].map(|name| {
            let mut value = [-1];
            glGetIntegerv(name, &mut value);
            value[0]
        });
        assert_eq!(told, [samples.min(1), samples]);
        assert_eq!(glutGet(GLUT_WINDOW_NUM_SAMPLES), samples);

        glRotatef(10, 0, 0, 1);
        glRectf(-2, -2, 2, 0);
        let mut pixels = [0u8; 32 * 32];
        glReadPixels(0, 0, 32, 32, GL_RED, GL_UNSIGNED_BYTE, &mut pixels);
        let quarters = pixels.map(|red| (f32::from(red) / 255.0 * 4.0).round() as u8);
        assert_eq!(Vec::from_iter(BTreeSet::from(quarters)), shades);
    });
    for backend in ["core", "gles"] {
        let settings = [("GALLIUM_DRIVER", driver), ("FIXEDGL_BACKEND", backend)];
        Outcome::of(command().envs(settings)).assert_finished();
    }
}

#[test]
#[ignore = "needs a driver"]
fn llvmpipe_gives_four_samples() {
    assert_samples("llvmpipe", 4, &[0, 1, 2, 3, 4]);
}

#[test]
#[ignore = "needs a driver"]
fn softpipe_gives_none() {
    assert_samples("softpipe", 0, &[0, 4]);
}
