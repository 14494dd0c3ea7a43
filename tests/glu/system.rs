//! The tessellator against the system's GLU.

use std::ffi::c_void;

use glam::DVec3;
use libloading::Library;
use proptest::prelude::*;

use super::tessellator::{RULES, vertices};
use super::*;

type Tess = *mut c_void;

#[derive(Default)]
struct Output {
    corners: Vec<[f64; 3]>,
    /// The positions of crossings, which a vertex's data then points to.
    made: Vec<Rc<[f64; 3]>>,
}

extern "C" fn vertex(data: &[f64; 3], output: &mut Output) {
    output.corners.push(*data);
}

extern "C" fn combine(
    at: &[f64; 3],
    _: Tess,
    _: Tess,
    data: &mut *const [f64; 3],
    output: &mut Output,
) {
    let position = Rc::new(*at);
    *data = Rc::as_ptr(&position);
    output.made.push(position);
}

/// Setting it makes GLU give plain triangles.
extern "C" fn edge_flag(_: u8) {}

fn system_corners(glu: &Library, rule: GLenum, contours: &[Vec<[f64; 3]>]) -> Vec<[f64; 3]> {
    macro_rules! call {
        ($name:literal($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {
            glu.get::<unsafe extern "C" fn($($type),*) $(-> $result)?>($name).unwrap()($($argument),*)
        };
    }
    let mut output = Output::default();
    let callbacks = [
        (GLU_TESS_VERTEX_DATA, vertex as *const ()),
        (GLU_TESS_COMBINE_DATA, combine as *const ()),
        (GLU_TESS_EDGE_FLAG, edge_flag as *const ()),
    ];
    // SAFETY: these are GLU's prototypes, and what the pointers reach outlives the tessellator.
    unsafe {
        let tess = call!(b"gluNewTess"() -> Tess);
        for (which, function) in callbacks {
            call!(b"gluTessCallback"(tess => Tess, which => GLenum, function => *const ()));
        }
        call!(b"gluTessProperty"(tess => Tess, GLU_TESS_WINDING_RULE => GLenum, rule.0.into() => f64));
        call!(b"gluTessNormal"(tess => Tess, 0.0 => f64, 0.0 => f64, 1.0 => f64));
        call!(b"gluTessBeginPolygon"(tess => Tess, &raw mut output => *mut Output));
        for contour in contours {
            call!(b"gluTessBeginContour"(tess => Tess));
            for corner in contour {
                call!(b"gluTessVertex"(tess => Tess, corner => *const [f64; 3], corner => *const [f64; 3]));
            }
            call!(b"gluTessEndContour"(tess => Tess));
        }
        call!(b"gluTessEndPolygon"(tess => Tess));
        call!(b"gluDeleteTess"(tess => Tess));
    }
    output.corners
}

#[test]
#[ignore = "needs the system's GLU"]
fn every_rule_gives_the_triangles_that_glu_gives() {
    // SAFETY: the library's initialisers ask nothing of us.
    let glu = unsafe { Library::new("libGLU.so.1") }.expect("tools/test installs it");
    // GLU itself goes wrong where corners lie a rounding error from edges, so these lie anywhere.
    let corner = (0.0..6.0, 0.0..6.0).prop_map(|(x, y)| [x, y, 0.0]);
    let contours = prop::collection::vec(prop::collection::vec(corner, 3..12), 1..4);
    proptest!(seeded(), |(contours in contours)| {
        for rule in RULES {
            let expected = system_corners(&glu, rule, &contours);
            let found = vertices(&contours, |tess| {
                gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule);
                gluTessCallback(tess, GLU_TESS_EDGE_FLAG, GluCallback::edge_flag(|_| ()));
            });
            // GLU places a crossing by weights of single precision.
            assert_near(area(&found), area(&expected), 1e-5);
            assert_eq!(found.len(), expected.len());
            let sum = |triangle: &[[f64; 3]]| triangle.iter().copied().map(DVec3::from).sum::<DVec3>();
            for triangle in expected.chunks(3) {
                assert!(found.chunks(3).any(|ours| sum(ours).abs_diff_eq(sum(triangle), 1e-5)));
            }
        }
    });
}
