//! GLU's objects and images. `tests/oracle` compares their pictures with the system's GLU.

mod images;
mod nurbs;
mod quadrics;
#[cfg(target_os = "linux")]
mod system;
mod tessellator;

use std::cell::RefCell;
use std::rc::Rc;

use fixedgl::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1994), failure_persistence: None, ..Config::default() }
}

/// What callbacks have been given.
struct Log<T>(Rc<RefCell<Vec<T>>>);

impl<T: 'static> Log<T> {
    fn new() -> Self {
        Self(Rc::default())
    }

    fn writer(&self) -> impl Fn(T) + 'static {
        let entries = Rc::clone(&self.0);
        move |entry| entries.borrow_mut().push(entry)
    }

    fn take(&self) -> Vec<T> {
        self.0.take()
    }
}

impl Log<[f64; 3]> {
    fn callback(&self) -> GluCallback {
        let write = self.writer();
        GluCallback::vertex(move |numbers| write([numbers[0], numbers[1], numbers[2]]))
    }
}

/// The area of triangles in the plane of x and y, less that of the clockwise ones.
fn area(corners: &[[f64; 3]]) -> f64 {
    let twice =
        |[a, b, c]: &[[f64; 3]; 3]| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    corners.as_chunks().0.iter().map(twice).sum::<f64>() / 2.0
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}
