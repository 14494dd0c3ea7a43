//! A `Context` that safe code carries out of `render_context` keeps its driver.

use std::cell::RefCell;

use fixedgl::Context;
use fixedgl::context::Buffers;
use fixedgl::prelude::*;
use fixedgl::testing::{render, render_context};

use crate::display::Display;
use crate::support::*;

fn taken_context() -> Context {
    let mut taken = Context::new();
    render_context(1, 1, Buffers::default(), |context| taken = std::mem::take(context)).unwrap();
    taken
}

fn drawn_by(context: &mut Context) -> [u8; 4] {
    context.as_current(|| {
        let mut pixel = [0; 4];
        fill_with_red();
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixel);
        pixel
    })
}

#[test]
#[ignore = "needs a driver"]
fn a_taken_context_draws_after_its_thread_has_let_go_of_the_driver() {
    struct DrawsWhenDropped(Context, std::sync::mpsc::Sender<[u8; 4]>);
    impl Drop for DrawsWhenDropped {
        fn drop(&mut self) {
            self.1.send(drawn_by(&mut self.0)).unwrap();
        }
    }
    thread_local! {
        static LAST: RefCell<Option<DrawsWhenDropped>> = const { RefCell::new(None) };
    }
    let (sender, pixels) = std::sync::mpsc::channel();
    std::thread::spawn(|| {
        // Thread-locals are dropped in the reverse order of their first use.
        LAST.take();
        LAST.set(Some(DrawsWhenDropped(taken_context(), sender)));
        assert_eq!(render(1, 1, fill_with_red).pixel(0, 0), RED);
    })
    .join()
    .unwrap();
    assert_eq!(pixels.recv(), Ok(RED));
}

#[test]
#[ignore = "needs a driver and Xvfb"]
fn the_driver_makes_way_for_a_window_only_once_no_context_has_it() {
    let command = child(|| {
        let taken = Some(taken_context()).filter(|_| std::env::var_os("KEEP").is_some());
        glutCreateWindow("second driver");
        assert!(taken.is_none());
        assert_eq!(render(1, 1, fill_with_red).pixel(0, 0), RED);
    });
    let display = Display::new();
    let run = |settings: &[(&str, &str)]| {
        let mut command = command();
        command.env_remove("FIXEDGL_HEADLESS").env("DISPLAY", &display.name);
        Outcome::of(command.envs(settings.iter().copied()))
    };
    run(&[]).assert_finished();
    let Outcome { code, errors } = run(&[("KEEP", "1")]);
    assert!(code == Some(1) && errors.contains("taken out of it lives"), "{errors}");
}
