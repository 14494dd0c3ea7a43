//! Vertex arrays, as a Rust program gives them.

use fixedgl::prelude::*;

use crate::{get, points, positions};

#[test]
fn a_slice_is_copied_and_a_shared_buffer_is_read_at_the_draw() {
    glEnableClientState(GL_VERTEX_ARRAY);
    let mut slice = [1.0, 2.0];
    glVertexPointer(2, GL_FLOAT, 0, &slice);
    slice[0] = 9.0;
    assert_eq!(positions(|| glDrawArrays(GL_POINTS, 0, 1)), [[1.0, 2.0]]);

    let shared = SharedBuffer::new(slice);
    glVertexPointer(2, GL_FLOAT, 0, &shared);
    shared.set(1, 7.0);
    assert_eq!(positions(|| glDrawArrays(GL_POINTS, 0, 1)), [[9.0, 7.0]]);
}

#[test]
fn strides_count_the_bytes_of_the_named_type() {
    let rows = SharedBuffer::new([1.0, 2.0, 1.0, 0.0, 0.0, 3.0, 4.0, 0.0, 0.5, 1.0]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 20, &rows);
    glColorPointer(3, GL_FLOAT, 20, &rows.starting_at(2));
    assert_eq!(
        points(|| glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, &[1, 0])),
        [([3.0, 4.0], [0.0, 0.5, 1.0, 1.0]), ([1.0, 2.0], [1.0, 0.0, 0.0, 1.0])]
    );
    assert_eq!(get(GL_CURRENT_COLOR), [1.0; 4], "a draw leaves the current colour alone");
}

#[test]
fn interleaved_arrays_enable_what_the_format_names() {
    glEnableClientState(GL_NORMAL_ARRAY);
    glInterleavedArrays(
        GL_C3F_V3F,
        0,
        &[[0.0, 1.0, 0.0, 5.0, 6.0, 0.0], [0.0, 0.0, 1.0, 7.0, 8.0, 0.0]],
    );
    assert!(!glIsEnabled(GL_NORMAL_ARRAY));
    assert_eq!(points(|| glDrawArrays(GL_POINTS, 1, 1)), [([7.0, 8.0], [0.0, 0.0, 1.0, 1.0])]);
}

#[test]
fn several_draws_in_one_call() {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_INT, 0, &[0, 0, 1, 1, 2, 2, 3, 3]);
    let runs = positions(|| glMultiDrawArrays(GL_POINTS, &[2, 0], &[2, 1], 2));
    assert_eq!(runs, [[2.0, 2.0], [3.0, 3.0], [0.0, 0.0]]);
    let lists = [&[3][..], &[1, 1]];
    let picked = positions(|| glMultiDrawElements(GL_POINTS, &[1, 2], GL_UNSIGNED_INT, &lists, 2));
    assert_eq!(picked, [[3.0, 3.0], [1.0, 1.0], [1.0, 1.0]]);
}

#[test]
fn a_list_keeps_the_elements_that_it_was_compiled_with() {
    let shared = SharedBuffer::new([1, 2]);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, &shared);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndList();
    shared.set(0, 50);
    glColor3f(0, 1, 0);
    assert_eq!(points(|| glCallList(1)), [([1.0, 2.0], [0.0, 1.0, 0.0, 1.0])]);
}

#[test]
fn a_draw_past_the_end_of_an_array_is_an_error_and_draws_nothing() {
    glEnableClientState(GL_VERTEX_ARRAY);
    let draws: [fn(); 5] = [
        || glDrawArrays(GL_POINTS, 0, 3),
        || glDrawArrays(GL_POINTS, i32::MAX, i32::MAX),
        || glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, &[0, u32::MAX]),
        || glArrayElement(2),
        || {
            glVertexPointer(2, GL_FLOAT, 0, NULL);
            glDrawArrays(GL_POINTS, 0, 1);
        },
    ];
    for draw in draws {
        glVertexPointer(2, GL_FLOAT, 0, &[1, 1, 2, 2, 3]);
        assert_eq!(positions(draw), [[0.0; 2]; 0]);
        assert_eq!(glGetError(), GL_INVALID_OPERATION);
    }
}

#[test]
fn the_client_stack_restores_pointers_and_switches() {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[1, 2]);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexPointer(3, GL_INT, 0, &[4, 5, 6]);
    glDisableClientState(GL_VERTEX_ARRAY);
    glPopClientAttrib();
    assert_eq!(positions(|| glDrawArrays(GL_POINTS, 0, 1)), [[1.0, 2.0]]);
}

#[test]
fn the_ends_of_a_signed_range_are_minus_one_and_one() {
    glEnableClientState(GL_NORMAL_ARRAY);
    let ranges = [(GL_BYTE, 127), (GL_SHORT, 32767), (GL_INT, i32::MAX)];
    for (kind, most) in ranges {
        glNormalPointer(kind, 0, &[most, -most - 1, most]);
        glArrayElement(0);
        assert_eq!(get(GL_CURRENT_NORMAL), [1.0, -1.0, 1.0], "{kind:?}");
    }
}

#[test]
fn memory_that_shows_too_few_bytes_is_too_short() {
    use fixedgl::context::{ArrayKind, ArrayLayout, ArrayPointer, DataType, Memory, Primitive};

    /// Shows at most so many bytes, or nothing at all, and claims success.
    struct Short(Option<usize>);

    impl Memory for Short {
        fn read(&self, _: usize, _: &mut [u8]) -> bool {
            true
        }
        fn view(&self, _: usize, length: usize, look: &mut dyn FnMut(&[u8])) -> bool {
            self.0.inspect(|most| look(&vec![0; length.min(*most)]));
            true
        }
        fn write(&self, _: usize, _: &[u8]) -> bool {
            false
        }
        fn address(&self) -> usize {
            0
        }
    }

    let mut gl = fixedgl::Context::new();
    let layout = ArrayLayout { size: 2, data_type: DataType::Float, stride: 0 };
    gl.set_array_enabled(ArrayKind::Vertex, true).unwrap();
    for shown in [None, Some(0), Some(8), Some(23), Some(24)] {
        let memory = ArrayPointer::Memory(std::rc::Rc::new(Short(shown)));
        gl.array_pointer(ArrayKind::Vertex, layout, memory).unwrap();
        let error = gl.draw_arrays(Primitive::Triangles, 0, 3).err().map(|error| error.code());
        assert_eq!(error, (shown != Some(24)).then_some(GL_INVALID_OPERATION.into()), "{shown:?}");
    }
}
