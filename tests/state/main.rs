//! GL's state from Rust. Expected values come from the specification, from geometry, or from a
//! recording of Mesa. All but `drawing` runs anywhere: feedback shows what would be drawn.

mod allocations;
mod arrays;
mod buffers;
#[cfg(feature = "window")]
mod drawing;
mod evaluators;
mod limits;
mod out_of_memory;
mod outside;
mod queries;
mod recorded;

use fixedgl::prelude::*;

/// A state variable of `N` numbers.
fn get<const N: usize>(name: GLenum) -> [f64; N] {
    let mut numbers = [f64::NAN; N];
    glGetDoublev(name, &mut numbers);
    numbers
}

/// The x, y and colour of each point that `draw` gives, in a world 64 pixels wide.
fn points(draw: impl FnOnce()) -> Vec<([f32; 2], [f32; 4])> {
    let values = SharedBuffer::<f32>::zeroed(1 << 17);
    glViewport(0, 0, 64, 64);
    glLoadIdentity();
    glOrtho(0, 64, 0, 64, -64, 64);
    glFeedbackBuffer(values.len(), GL_3D_COLOR, &values);
    glRenderMode(GL_FEEDBACK);
    draw();
    let count = glRenderMode(GL_RENDER) as usize;
    let point =
        |&[_, x, y, _, red, green, blue, alpha]: &[f32; 8]| ([x, y], [red, green, blue, alpha]);
    values.to_vec()[..count].as_chunks().0.iter().map(point).collect()
}

fn positions(draw: impl FnOnce()) -> Vec<[f32; 2]> {
    points(draw).into_iter().map(|(position, _)| position).collect()
}
