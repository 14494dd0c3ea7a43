//! Pixel rectangles and bitmaps. Mesa accumulates through the sRGB curve, against the
//! specification, so `tests/pixels` checks accumulation by arithmetic.

use crate::harness::pictures::{Scenes, listed};

const IMAGE: &str = "glDrawPixels(9, 7, GL_RGBA, GL_UNSIGNED_BYTE, GLubyte[noise 1 252])";

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn zooms_and_positions() {
    let mut scenes = Scenes::default();
    for zoom in ["1, 1", "3, 2", "-2, -1", "2.4, 0.8"] {
        for place in ["30, 30", "30.5, 29.4", "3, 60"] {
            let scene = format!("glPixelZoom({zoom}); glWindowPos2f({place}); {IMAGE}");
            scenes.same(&format!("zoom {zoom} at {place}"), &scene);
        }
    }
}

#[test]
#[ignore = "needs Mesa, a display and --features capi"]
fn fragments_of_rectangles_and_bitmaps() {
    let mut scenes = Scenes::default();
    let bitmap = "glBitmap(19, 9, 2.5, 1, 7, 11, [noise 2 36])";
    for (name, state) in [
        ("blended", "glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)"),
        ("alpha tested", "glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5)"),
        ("scissored", "glEnable(GL_SCISSOR_TEST); glScissor(23, 22, 9, 13)"),
        ("inverted", "glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_XOR)"),
        ("scaled", "glPixelTransferf(GL_RED_SCALE, 0.5); glPixelTransferf(GL_BLUE_BIAS, 0.25)"),
        (
            "unpacked",
            "glPixelStorei(GL_UNPACK_LSB_FIRST, 1); glPixelStorei(GL_UNPACK_ALIGNMENT, 1)",
        ),
    ] {
        let draws = format!(
            "glWindowPos2f(20, 20); {bitmap}; {IMAGE}; glWindowPos2f(31, 22); glCopyPixels(18, 18, 20, 20, GL_COLOR)"
        );
        scenes.same(
            name,
            &format!(
                "glColor4ub(40, 200, 90, 180); glRectf(-1, -1, 0, 1); glColor4ub(250, 30, 0, 140)
            {state}; {}",
                listed(&draws)
            ),
        );
    }
}
