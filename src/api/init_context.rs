//! `glutInitContextFunc`. It is a timer with no delay, since a pass runs timers before it displays.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::glut::toolkit::callbacks::Callback;
use crate::glut::toolkit::{main_loop, windows};
use crate::messages::warn;

thread_local! {
    /// The callbacks that are still to be called, by window.
    static WAITING: RefCell<BTreeMap<i32, Callback<()>>> = const { RefCell::new(BTreeMap::new()) };
}

pub fn register(callback: Option<Callback<()>>) {
    let window = windows::current_window();
    if window == 0 {
        return warn("glutInitContextFunc needs a current window, and has no effect".into());
    }
    let _old = WAITING.try_with(|waiting| match callback {
        Some(callback) => waiting.borrow_mut().insert(window, callback),
        None => waiting.borrow_mut().remove(&window),
    });
    main_loop::set_timer(0, Some(Rc::new(call)), window);
}

fn call(window: i32) {
    if let Ok(Some(callback)) = WAITING.try_with(|waiting| waiting.borrow_mut().remove(&window)) {
        let before = windows::current_window();
        windows::set_window(window);
        if windows::current_window() == window {
            callback(());
        }
        if before != 0 {
            windows::set_window(before);
        }
    }
}
