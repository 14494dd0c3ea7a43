//! C's globals in a `Global`.

#![forbid(unsafe_code)]

use std::panic::catch_unwind;

use fixedgl::prelude::*;

#[test]
fn writes_take_effect() {
    struct Globals {
        eye: [f32; 3],
        names: [GLuint; 2],
        trail: Vec<[f32; 2]>,
    }
    static GLOBALS: Global<Globals> =
        Global::new(Globals { eye: [0.0, 0.0, 5.0], names: [0; 2], trail: Vec::new() });
    GLOBALS.with(|g| g.eye[0] += 1.0);
    {
        let g = &mut *GLOBALS.borrow_mut();
        g.trail.push([1.0, 1.0]);
        glGenTextures(2, &mut g.names);
    }
    let g = GLOBALS.borrow_mut();
    assert_eq!((g.eye, &g.trail[..]), ([1.0, 0.0, 5.0], &[[1.0, 1.0]][..]));
    assert!(!g.names.contains(&0) && g.names[0] != g.names[1]);
}

#[test]
fn a_canvas_is_made_and_read_on_a_small_stack() {
    type Canvas = [[[f32; 3]; 1024]; 768];
    struct Globals {
        canvas: Canvas,
        quadric: GLUquadric,
    }
    static CONSTANT: Global<Canvas> = Global::new([[[0.0; 3]; 1024]; 768]);
    static GLOBALS: Global<Globals> =
        Global::lazy(|| Globals { canvas: [[[0.25; 3]; 1024]; 768], quadric: gluNewQuadric() });
    let program = || {
        assert_eq!(CONSTANT.with(|canvas| canvas[1][1][0]), 0.0);
        let g = &mut *GLOBALS.borrow_mut();
        g.canvas[767][1023][2] += 1.0;
        assert_eq!(g.canvas[767][1023], [0.25, 0.25, 1.25]);
        // It would be unknown, had another thread made it.
        gluDeleteQuadric(g.quadric);
        assert_eq!(glGetError(), GL_NO_ERROR);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(program).unwrap().join().unwrap();
}

#[test]
fn a_global_holds_every_type_of_the_prelude() {
    struct Globals {
        hits: SharedBuffer<u32>,
        begin: GluCallback,
        tess: GLUtesselator,
        _others: (Font, GLenum, GLUnurbs, GLUquadric, Null, String),
    }
    static BEGUN: Global<Vec<GLenum>> = Global::new(Vec::new());
    static GLOBALS: Global<Globals> = Global::lazy(|| Globals {
        hits: SharedBuffer::zeroed(64),
        begin: GluCallback::begin(|kind| BEGUN.with(|begun| begun.push(kind))),
        tess: gluNewTess(),
        _others: (
            GLUT_BITMAP_8_BY_13,
            GL_LINES,
            GLUnurbs::NULL,
            GLUquadric::NULL,
            NULL,
            "x".into(),
        ),
    });
    GLOBALS.with(|g| {
        glSelectBuffer(64, &g.hits);
        glRenderMode(GL_SELECT);
        glPushName(7);
        glRectf(0, 0, 1, 1);
        assert_eq!((glRenderMode(GL_RENDER), g.hits.get(3)), (1, 7));

        gluTessCallback(g.tess, GLU_TESS_BEGIN, g.begin.clone());
        gluTessBeginPolygon(g.tess, NULL);
        gluTessBeginContour(g.tess);
        for corner in [[0, 0, 0], [1, 0, 0], [0, 1, 0]] {
            gluTessVertex(g.tess, &corner, &corner);
        }
        gluTessEndContour(g.tess);
        gluTessEndPolygon(g.tess);
    });
    assert_eq!(*BEGUN.borrow_mut(), [GL_TRIANGLES]);
    let elsewhere = std::thread::spawn(|| {
        GLOBALS.with(|g| gluTessCallback(gluNewTess(), GLU_TESS_BEGIN, g.begin.clone()));
        glGetError()
    });
    assert_eq!(elsewhere.join().unwrap(), GL_INVALID_VALUE);
}

#[test]
fn a_second_borrow_names_the_first_and_leaves_the_global_usable() {
    static COUNT: Global<i32> = Global::new(0);
    let (line, nested) = (line!(), || COUNT.with(|_| drop(COUNT.borrow_mut())));
    let message = catch_unwind(nested).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains(&format!("already borrowed, at {}:{line}:", file!())), "{message}");
    assert_eq!(COUNT.with(|count| *count), 0);
}

#[test]
fn a_large_value_that_is_made_from_itself_panics() {
    static LARGE: Global<[u8; 1 << 20]> = Global::lazy(|| [LARGE.with(|all| all[0]); 1 << 20]);
    let message = catch_unwind(|| LARGE.with(|_| ())).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains("already borrowed"), "{message}");
}

#[test]
fn threads_take_turns() {
    static COUNT: Global<i32> = Global::lazy(|| 0);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..5000).for_each(|_| *COUNT.borrow_mut() += 1));
        }
    });
    assert_eq!(*COUNT.borrow_mut(), 20_000);
}

#[test]
#[allow(deprecated, reason = "it is tested")]
fn the_deprecated_methods_work() {
    let angle = Global::new(1);
    angle.update(|value| value + angle.get());
    assert_eq!(angle.get(), 2);
}
