use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use fixedgl::prelude::*;
use fixedgl::testing::render;

use crate::scenes::{lit_view, objects, quad};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does the work, and the counter allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise, passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise, passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
#[ignore = "needs a driver"]
fn matrices_vertices_lists_shapes_and_text_allocate_nothing_once_warm() {
    let frame = || {
        objects(3000, |_| quad());
        objects(300, |_| glCallList(1));
        objects(300, |_| glutSolidSphere(0.4, 8, 8));
        objects(300, |_| {
            glRasterPos2i(0, 0);
            glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'a');
        });
    };
    render(8, 8, || {
        lit_view();
        glNewList(1, GL_COMPILE);
        quad();
        glEndList();
        (0..5).for_each(|_| frame());
        let before = ALLOCATIONS.get();
        assert!(before > 0, "the counter is not in use");
        frame();
        assert_eq!(ALLOCATIONS.get() - before, 0);
    });
}
