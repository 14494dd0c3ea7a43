//! Calls that are made while another one is under way.

use fixedgl::Context;
use fixedgl::context::MatrixMode;
use fixedgl::prelude::*;

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

#[test]
fn a_glu_callback_may_use_glu_when_it_is_dropped() {
    macro_rules! check {
        ($new:ident, $delete:ident, $set:ident, $which:ident) => {
            let owning = |owned| {
                let owner = OnDrop(move || $delete(owned));
                GluCallback::error(move |_| _ = &owner)
            };
            let [object, replaced, unset, last] = [(); 4].map(|()| $new());
            $set(object, $which, owning(replaced));
            $set(object, $which, owning(last));
            $delete(object);
            assert_eq!(glGetError(), GL_NO_ERROR);
            $set(object, $which, owning(unset));
            assert_eq!(glGetError(), GL_INVALID_VALUE);
            for deleted in [replaced, unset, last] {
                $delete(deleted);
                assert_eq!(glGetError(), GL_INVALID_VALUE);
            }
        };
    }
    check!(gluNewQuadric, gluDeleteQuadric, gluQuadricCallback, GLU_ERROR);
    check!(gluNewTess, gluDeleteTess, gluTessCallback, GLU_TESS_ERROR);
    check!(gluNewNurbsRenderer, gluDeleteNurbsRenderer, gluNurbsCallback, GLU_ERROR);

    let (tess, owned) = (gluNewTess(), gluNewTess());
    let owner = OnDrop(move || gluDeleteTess(owned));
    gluTessCallback(tess, GLU_TESS_BEGIN, GluCallback::end(move || _ = &owner));
    assert_eq!(glGetError(), GL_INVALID_VALUE);
}

#[test]
fn the_old_value_of_a_global_may_use_that_global_when_it_is_dropped() {
    type Value = Option<OnDrop<fn()>>;
    static GLOBAL: Global<Value> = Global::new(None);
    GLOBAL.set(Some(OnDrop(|| assert!(GLOBAL.with(|value| value.is_none())))));
    GLOBAL.set(None);
}

#[test]
fn a_call_inside_with_current_is_named_once() {
    if std::env::var_os("CALL_INSIDE").is_some() {
        let quadric = gluNewQuadric();
        Context::with_current(|context| {
            for _ in 0..2 {
                glPushMatrix();
                glEnable(GL_LIGHTING);
                gluSphere(quadric, 1, 4, 4);
                // This one needs no context.
                assert_eq!(gluErrorString(GL_NO_ERROR), "no error");
            }
            assert_eq!(context.stack_depth(MatrixMode::Modelview), 1);
        });
        return;
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.arg("a_call_inside_with_current_is_named_once").env("CALL_INSIDE", "1");
    let output = child.output().unwrap();
    assert!(output.status.success());
    let said = String::from_utf8(output.stderr).unwrap();
    let named: Vec<_> = said.lines().filter_map(|line| line.split(' ').nth(1)).collect();
    assert_eq!(named, ["glPushMatrix", "glEnable", "gluSphere"], "{said}");
}
