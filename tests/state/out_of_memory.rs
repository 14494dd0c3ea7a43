//! When the system has too little memory left there is an error, and no abort.

use fixedgl::glu::{TessellationError, WindingRule, tessellate};
use fixedgl::prelude::*;

use crate::allocations::{peak_mebibytes, with_mebibytes};
use crate::positions;

/// A little more than the margin that fixedgl leaves free.
const LEFT: isize = 40;
const SIDE: i32 = 4096;

/// As many bytes as an RGBA image of that side has. Until they are written they cost nothing.
fn zeros() -> Vec<u8> {
    vec![0; 4 * (SIDE * SIDE) as usize]
}

fn point(x: i32) {
    glBegin(GL_POINTS);
    glVertex2f(x, 4);
    glEnd();
}

#[track_caller]
fn assert_out_of_memory(call: impl FnOnce()) {
    assert_eq!(glGetError(), GL_NO_ERROR);
    with_mebibytes(LEFT, call);
    assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
    assert_eq!((positions(|| point(3)), glGetError()), (vec![[3.0, 4.0]], GL_NO_ERROR));
}

fn compile(name: u32, commands: impl FnOnce()) {
    glNewList(name, GL_COMPILE);
    commands();
    glEndList();
}

#[test]
fn a_list_that_does_not_fit_leaves_the_old_one() {
    let zeros = zeros();
    glVertexPointer(2, GL_SHORT, 0, &zeros[..1 << 22]);
    glEnableClientState(GL_VERTEX_ARRAY);
    compile(1, || point(7));
    let commands: [&dyn Fn(); 5] = [
        &|| (0..100_000).for_each(|_| glLoadMatrixf(&[0; 16])),
        &|| (0..200_000).for_each(point),
        &|| glDrawArrays(GL_POINTS, 0, 1 << 20),
        &|| glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, &zeros),
        &|| glBitmap(2 * SIDE, 2 * SIDE, 0, 0, 0, 0, &zeros),
    ];
    for commands in commands {
        assert_out_of_memory(|| compile(1, commands));
        assert_eq!(positions(|| glCallList(1)), [[7.0, 4.0]]);
    }
}

#[test]
fn a_list_past_two_gibibytes_is_refused_before_it_is_made() {
    let zeros = vec![0_u8; 16 << 27];
    let image = || glDrawPixels(1 << 14, 1 << 13, GL_RGBA, GL_FLOAT, &zeros);
    let peak = peak_mebibytes(|| compile(1, image));
    assert_eq!((glGetError(), glIsList(1)), (GL_OUT_OF_MEMORY, false));
    assert!(peak < 1.0, "{peak} MiB");
}

#[test]
fn pixels_and_textures() {
    let (zeros, mut room, byte) = (zeros(), zeros(), GL_UNSIGNED_BYTE);
    assert_out_of_memory(|| glDrawPixels(SIDE, SIDE, GL_RGBA, byte, &zeros));
    assert_out_of_memory(|| glDrawPixels(SIDE, SIDE, GL_RED, GL_FLOAT, &zeros));
    assert_out_of_memory(|| glBitmap(2 * SIDE, 2 * SIDE, 0, 0, 0, 0, &zeros));
    let define = || glTexImage2D(GL_TEXTURE_2D, 0, 4, SIDE, SIDE, 0, GL_RGBA, byte, NULL);
    assert_out_of_memory(define);
    define();
    assert_out_of_memory(|| glGenerateMipmap(GL_TEXTURE_2D));
    let shorts = bytemuck::cast_slice_mut::<u8, u16>(&mut room);
    assert_out_of_memory(|| glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, shorts));
}

#[test]
fn glu_images() {
    let (zeros, mut room, byte) = (zeros(), zeros(), GL_UNSIGNED_BYTE);
    let codes = with_mebibytes(LEFT, || {
        [
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, SIDE, SIDE, GL_RGBA, byte, &zeros),
            gluScaleImage(GL_RGBA, 1, 1, byte, &zeros, SIDE, SIDE, byte, &mut room),
        ]
    });
    assert_eq!(codes, [GLU_OUT_OF_MEMORY; 2]);
}

#[test]
fn buffers_arrays_and_names() {
    let zeros = zeros();
    assert_out_of_memory(|| glVertexPointer(2, GL_FLOAT, 0, &zeros));
    assert_out_of_memory(|| glDrawElements(GL_POINTS, SIDE * SIDE, GL_UNSIGNED_BYTE, &zeros));
    assert_out_of_memory(|| glCallLists(SIDE * SIDE, GL_UNSIGNED_BYTE, &zeros));
    assert_out_of_memory(|| assert_eq!(glGenLists(4_000_000), 0));
    let mut names = vec![0_u32; 1 << 21];
    assert_out_of_memory(|| glGenTextures(1 << 20, &mut names));
    assert_out_of_memory(|| glGenBuffers(1 << 21, &mut names));
    assert_out_of_memory(|| (1..200_000).for_each(|name| glBindTexture(GL_TEXTURE_2D, name)));
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    assert_out_of_memory(|| glBufferData(GL_ARRAY_BUFFER, zeros.len(), &zeros, GL_STATIC_DRAW));
}

#[test]
fn shapes_polygons_and_surfaces() {
    assert_out_of_memory(|| glutSolidSphere(1, 1000, 1000));
    assert_out_of_memory(|| gluCylinder(gluNewQuadric(), 1, 1, 1, 200, 4000));

    let parabola = [Vec::from_iter((0..200_000).map(f64::from).map(|x| [x, x * x, 0.0]))];
    let refused = with_mebibytes(LEFT, || tessellate(&parabola, WindingRule::Odd, None).err());
    assert_eq!(refused, Some(TessellationError::OutOfMemory));

    let (nurbs, knots, points) = (gluNewNurbsRenderer(), [0, 0, 1, 1], [0; 12]);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 1300);
    gluNurbsProperty(nurbs, GLU_V_STEP, 1300);
    assert_out_of_memory(|| {
        gluNurbsSurface(nurbs, 4, &knots, 4, &knots, 6, 3, &points, 2, 2, GL_MAP2_VERTEX_3);
    });
}

#[test]
#[cfg(feature = "window")]
#[ignore = "needs a driver"]
fn a_texture_that_the_driver_has_no_room_for_comes_once_it_has() {
    let image = fixedgl::testing::render(1, 1, || {
        let green = [0_u8, 255, 0, 255].repeat(1 << 20);
        glTexImage2D(GL_TEXTURE_2D, 0, 4, 1024, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, &green);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glEnable(GL_TEXTURE_2D);
        glRecti(-1, -1, 1, 1);
        with_mebibytes(LEFT, glFlush);
        assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
        glRecti(-1, -1, 1, 1);
    });
    assert_eq!(image.pixel(0, 0), [0, 255, 0, 255]);
}
