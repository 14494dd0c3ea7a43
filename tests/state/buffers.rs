//! Buffer objects, as a Rust program uses them.

use fixedgl::prelude::*;

use crate::{get, points, positions};

fn fill<T>(target: GLenum, name: u32, data: &[T])
where
    for<'a> &'a [T]: Data,
{
    glBindBuffer(target, name);
    glBufferData(target, size_of_val(data), data, GL_STATIC_DRAW);
}

#[test]
fn unsuffixed_literals_draw_as_the_type_that_the_draw_names() {
    fill(GL_ARRAY_BUFFER, 1, &[9.0, 1.0, 2.0, 3.0, 4.0]);
    fill(GL_ELEMENT_ARRAY_BUFFER, 2, &[7, 1, 0]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 8, 4);
    let drawn = positions(|| glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, 2));
    assert_eq!(drawn, [[3.0, 4.0], [1.0, 2.0]]);
}

#[test]
fn a_mapping_changes_the_buffer_and_stops_draws_until_it_ends() {
    fill(GL_ARRAY_BUFFER, 1, &[1.0_f32, 2.0]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    let mapping = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY).unwrap();
    assert!(mapping.write(4, &30.0_f32.to_ne_bytes()));
    assert!(!mapping.write(5, &[0; 4]));
    assert!(positions(|| glDrawArrays(GL_POINTS, 0, 1)).is_empty());
    assert_eq!(glGetError(), GL_INVALID_OPERATION);
    assert!(glUnmapBuffer(GL_ARRAY_BUFFER));
    assert_eq!(positions(|| glDrawArrays(GL_POINTS, 0, 1)), [[1.0, 30.0]]);

    let mut read = [0.0_f32];
    glGetBufferSubData(GL_ARRAY_BUFFER, 4, 4, &mut read);
    assert_eq!(read, [30.0]);
}

#[test]
fn a_deleted_buffer_leaves_its_arrays_also_those_on_the_stack() {
    fill(GL_ARRAY_BUFFER, 1, &[1.0_f32, 2.0]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteBuffers(1, &1);
    glPopClientAttrib();
    assert_eq!([GL_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_BUFFER_BINDING].map(get), [[0.0]; 2]);
    assert!(positions(|| glDrawArrays(GL_POINTS, 0, 1)).is_empty());
    assert_eq!(glGetError(), GL_INVALID_OPERATION);
}

#[test]
fn new_names_are_unused_ones() {
    glBindBuffer(GL_ARRAY_BUFFER, 2);
    let mut names = [0; 3];
    glGenBuffers(3, &mut names);
    names.sort_unstable();
    assert!(names[0] > 0 && names[0] < names[1] && names[1] < names[2] && !names.contains(&2));
}

#[test]
fn numbers_convert_in_a_buffer_as_in_a_slice() {
    // C takes a negative number for an unsigned type modulo 2¹⁶, which makes these 65535, 0, 0.
    let color = [-1, 0, 65536];
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[1, 2]);
    let red = [([1.0, 2.0], [1.0, 0.0, 0.0, 1.0])];
    glColorPointer(3, GL_UNSIGNED_SHORT, 0, &color);
    assert_eq!(points(|| glDrawArrays(GL_POINTS, 0, 1)), red);
    fill(GL_ARRAY_BUFFER, 1, &color);
    glColorPointer(3, GL_UNSIGNED_SHORT, 0, NULL);
    assert_eq!(points(|| glDrawArrays(GL_POINTS, 0, 1)), red);
}
