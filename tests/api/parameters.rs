//! A C line stays one line: what each kind of parameter takes.

use fixedgl::prelude::*;
use fixedgl::testing::modelview;
use fixedgl::{Matrix, assert_matrix_eq};

fn floats<const N: usize>(name: GLenum) -> [f32; N] {
    let mut values = [0.0; N];
    glGetFloatv(name, &mut values);
    values
}

#[test]
fn any_number_fits_and_converts_as_in_c() {
    let (count, small) = (3usize, &-2i8);
    glTranslatef(count, small, 0.5f64);
    assert_eq!(modelview().rows().map(|row| row[3]), [3.0, -2.0, 0.5, 1.0]);
    glViewport(1.9, -1.9, 640u16, 480usize);
    assert_eq!(floats(GL_VIEWPORT), [1.0, -1.0, 640.0, 480.0]);
    glColor3ub(255, 256 + 51, -1);
    assert_eq!(floats(GL_CURRENT_COLOR), [1.0, 0.2, 1.0, 1.0]);
}

#[test]
fn enumerants_add_compare_match_and_print() {
    for i in 0..8usize {
        glEnable(GL_LIGHT0 + i);
    }
    assert!(glIsEnabled(GL_LIGHT7));
    let mut mode = 0;
    glGetIntegerv(GL_MATRIX_MODE, &mut mode);
    assert_eq!(mode, GL_MODELVIEW);
    glPopMatrix();
    assert!(matches!(glGetError(), GL_STACK_UNDERFLOW));
    assert_eq!(format!("{0:?} {0} {0:#x}", GL_INVALID_ENUM), "GL_INVALID_ENUM 1280 0x500");
    assert_eq!(gluErrorString(GL_INVALID_ENUM), "invalid enumerant");
}

#[test]
fn masks_take_all_their_bits() {
    glStencilMask(0xFFFFFFFF);
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glPopAttrib();
    glDepthMask(GL_FALSE);
    assert_eq!((floats(GL_DEPTH_WRITEMASK), glGetError()), ([0.0], GL_NO_ERROR));
}

#[test]
fn arrays_come_in_any_shape_and_type() {
    let moved = Matrix::from_rows([
        [1.0, 0.0, 0.0, 7.0],
        [0.0, 1.0, 0.0, 8.0],
        [0.0, 0.0, 1.0, 9.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    let nested = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [7, 8, 9, 1]];
    let loads: [&dyn Fn(); 5] = [
        &|| glLoadMatrixf(&nested),
        &|| glLoadMatrixd(nested.as_flattened()),
        &|| glLoadMatrixf(&nested.to_vec()),
        &|| glLoadMatrixd(&moved),
        &|| glLoadTransposeMatrixf(&moved.rows()),
    ];
    for load in loads {
        glLoadIdentity();
        load();
        assert_matrix_eq!(modelview(), moved);
    }
    let mut read = [[0; 4]; 4];
    glGetDoublev(GL_MODELVIEW_MATRIX, &mut read);
    assert_eq!(read, nested);
}

#[test]
fn a_short_array_is_an_error_that_changes_nothing() {
    glColor4fv(&[0.5, 0.5, 0.5]);
    assert_eq!((glGetError(), floats(GL_CURRENT_COLOR)), (GL_INVALID_VALUE, [1.0; 4]));
    glLightfv(GL_LIGHT0, GL_POSITION, &[1, 2, 3]);
    assert_eq!(glGetError(), GL_INVALID_VALUE);
    let mut short = [5.0; 15];
    glGetFloatv(GL_MODELVIEW_MATRIX, &mut short);
    assert_eq!((glGetError(), short), (GL_INVALID_VALUE, [5.0; 15]));
}

/// The x of each point that `draw` makes, in a view where it is its own window coordinate.
fn fed_back(draw: impl Fn()) -> Vec<f32> {
    let values = SharedBuffer::<f32>::zeroed(64);
    glViewport(0, 0, 16, 16);
    glLoadIdentity();
    gluOrtho2D(0, 16, 0, 16);
    glFeedbackBuffer(64, GL_2D, &values);
    glRenderMode(GL_FEEDBACK);
    draw();
    let count = glRenderMode(GL_RENDER) as usize;
    values.to_vec()[..count].chunks(3).map(|point| point[1]).collect()
}

#[test]
fn untyped_data_is_converted_by_value_and_bytes_are_raw() {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[1.0, 0.0, 2.0, 0.0, 3.0, 0.0]);
    assert_eq!(fed_back(|| glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, &[2, 0])), [3.0, 1.0]);
    glVertexPointer(2, GL_FLOAT, 0, &[4f32.to_ne_bytes(), [0; 4]]);
    assert_eq!(fed_back(|| glDrawArrays(GL_POINTS, 0, 1)), [4.0]);
}

#[test]
fn a_shared_buffer_is_read_when_drawn_and_a_slice_when_given() {
    glEnableClientState(GL_VERTEX_ARRAY);
    let shared = SharedBuffer::new([9.0, 9.0, 1.0, 0.0]);
    glVertexPointer(2, GL_FLOAT, 0, &shared.starting_at(2));
    shared.set(2, 5.0);
    assert_eq!(fed_back(|| glDrawArrays(GL_POINTS, 0, 1)), [5.0]);

    let mut plain = vec![1.0, 0.0];
    glVertexPointer(2, GL_FLOAT, 0, &plain);
    plain[0] = 5.0;
    assert_eq!(fed_back(|| glDrawArrays(GL_POINTS, 0, 1)), [1.0]);
}

#[test]
fn a_bad_enum_in_a_list_fails_when_the_list_runs() {
    glNewList(1, GL_COMPILE);
    glMatrixMode(0x7777);
    glEndList();
    assert_eq!(glGetError(), GL_NO_ERROR);
    glCallList(1);
    assert_eq!(glGetError(), GL_INVALID_ENUM);
}

#[test]
fn each_thread_has_a_context_of_its_own() {
    glScalef(2, 2, 2);
    let other = std::thread::spawn(modelview).join().unwrap();
    assert_eq!((other.rows()[0][0], modelview().rows()[0][0]), (1.0, 2.0));
}

#[test]
fn buffer_objects_take_wide_integers_by_their_own_size() {
    let (positions, indices) = ([1.0, 0.0, 2.0, 0.0, 3.0, 0.0], [2usize, 0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, size_of_val(&indices), &indices, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &positions);
    assert_eq!(fed_back(|| glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, NULL)), [3.0, 1.0]);
}

#[test]
fn elements_far_apart_are_read_one_by_one() {
    let positions: SharedBuffer<f64> = (0..2000).map(|i| f64::from(i / 2 % 16)).collect();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &positions);
    assert_eq!(fed_back(|| glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, &[999, 2])), [7.0, 2.0]);
}

#[test]
fn an_enabled_array_is_read_only_if_the_state_uses_it() {
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &[0, 0]);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_eq!(glGetError(), GL_NO_ERROR);
    glEnable(GL_LIGHTING);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_eq!(glGetError(), GL_INVALID_OPERATION);
}

#[test]
fn a_context_made_current_inside_with_current_keeps_its_state() {
    let mut other = fixedgl::Context::new();
    other.as_current(glPushMatrix);
    fixedgl::Context::with_current(|_| other.as_current(|| ()));
    assert_eq!(other.pop_matrix(), Ok(()));
}

#[test]
fn enumerants_take_part_in_cs_arithmetic() {
    // The values are gl.h's and glut.h's.
    assert_eq!(GL_LIGHTING | GL_LIGHT0, 0x0B50 | 0x4000);
    assert_eq!(GLUT_DEPTH | GL_DOUBLE, 0x10 | 0x140A);
    assert_eq!(GL_DEPTH_TEST | GL_COLOR_BUFFER_BIT, 0x0B71 | 0x4000);
    assert_eq!(GL_LIGHT3 & 7, 3);
    assert_eq!([2 + GL_LIGHT0, GL_LIGHT3 - 1_usize], [GL_LIGHT2; 2]);
}

#[test]
fn structs_are_drawn_by_their_stride_and_offsets() {
    use fixedgl::bytemuck::{Pod, Zeroable};

    #[derive(Clone, Copy, Pod, Zeroable)]
    #[bytemuck(crate = "fixedgl::bytemuck")]
    #[repr(C)]
    struct Vertex {
        first: [f32; 2],
        color: [u8; 4],
        second: [i16; 2],
    }

    impl VertexStruct for Vertex {}

    let vertices = [(1.0, 3), (2.0, 4)].map(|(first, second)| Vertex {
        first: [first, 0.0],
        color: [9; 4],
        second: [second, 0],
    });
    let (stride, second) = (size_of::<Vertex>(), std::mem::offset_of!(Vertex, second));
    let drawn = || fed_back(|| glDrawArrays(GL_POINTS, 0, 2));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, stride, &vertices);
    assert_eq!(drawn(), [1.0, 2.0]);
    glVertexPointer(2, GL_SHORT, stride, bytes_from(&vertices, second));
    assert_eq!(drawn(), [3.0, 4.0]);
    glVertexPointer(2, GL_SHORT, stride, bytes_from(&vertices, usize::MAX));
    assert_eq!((drawn(), glGetError()), (vec![], GL_INVALID_OPERATION));

    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, size_of_val(&vertices), &vec![vertices], GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, stride, second);
    assert_eq!(drawn(), [3.0, 4.0]);
    glVertexPointer(2, GL_FLOAT, stride, NULL);
    assert_eq!(drawn(), [1.0, 2.0]);
}
