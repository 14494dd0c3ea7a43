//! `testing::render` and its kin.

use fixedgl::context::{Buffers, ClearMask, Primitive};
use fixedgl::testing::{Image, render_context};

/// The lower left half in `color`, on blue.
fn triangle(color: [f32; 4]) -> Image {
    render_context(32, 32, Buffers::default(), |gl| {
        gl.clear_color([0.0, 0.0, 1.0, 0.0]).unwrap();
        gl.clear(ClearMask::COLOR).unwrap();
        gl.color(color);
        gl.begin(Primitive::Triangles).unwrap();
        for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]] {
            gl.vertex([x, y, 0.0, 1.0]);
        }
        gl.end().unwrap();
    })
    .unwrap()
}

#[test]
#[ignore = "needs a driver"]
fn threads_draw_side_by_side() {
    std::thread::scope(|scope| {
        for red in [0u8, 85, 170, 255] {
            scope.spawn(move || {
                let image = triangle([f32::from(red) / 255.0, 1.0, 0.0, 1.0]);
                assert_eq!(image.pixel(20, 4), [red, 255, 0, 255]);
                assert_eq!(image.pixel(20, 28), [0, 0, 255, 255]);
            });
        }
    });
}

#[test]
#[ignore = "needs a driver"]
fn a_size_beyond_the_driver_is_an_error() {
    let error = render_context(1 << 20, 1, Buffers::default(), |_| ()).unwrap_err();
    assert!(error.to_string().contains("1048576 x 1 pixels"), "{error}");
}
