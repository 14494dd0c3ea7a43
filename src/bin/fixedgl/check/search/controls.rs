//! All that a user could do to a program, going by the callbacks and menus that it has.

use super::random::Random;
use crate::check::play::{Callback, Input, Journal, Kind, MenuEntry, Window};
use std::collections::BTreeSet;

const BUTTONS: [&str; 3] = ["", "middle-", "right-"];
const SPECIAL_KEYS: &str =
    "left right up down page-up page-down home end insert f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11";

/// In hundredths of a window's width and height. The middle is where the object to pick is.
const PLACES: [[u32; 2]; 9] =
    [[50, 50], [23, 31], [78, 64], [61, 19], [37, 82], [5, 4], [94, 7], [8, 93], [55, 43]];

#[derive(Default)]
pub struct Controls {
    windows: Vec<Window>,
    callbacks: BTreeSet<Callback>,
    menu_entries: Vec<MenuEntry>,
}

/// Inputs that usually end a program are tried last, so that they cost no run of their own.
pub fn may_quit(input: &Input) -> bool {
    let name = input.name.to_lowercase();
    match input.kind {
        Kind::Key => matches!(&*input.actions, "q" | "Q" | "<esc>"),
        _ => ["quit", "exit", "salir", "sair", "keluar"].iter().any(|word| name.contains(word)),
    }
}

impl Controls {
    /// Adds what a run has shown. A program may set callbacks and menus at any time.
    pub fn learn(&mut self, journal: &Journal) {
        self.callbacks.extend(journal.registered.iter().cloned());
        for window in &journal.windows {
            if self.windows.iter().all(|known| known.id != window.id) {
                self.windows.push(*window);
            }
        }
        for entry in &journal.menu_entries {
            let place = |it: &MenuEntry| (it.window, it.button, it.path.clone());
            if self.menu_entries.iter().all(|known| place(known) != place(entry)) {
                self.menu_entries.push(entry.clone());
            }
        }
    }

    /// Whether any window has one of these callbacks, named without `glut` and `Func`.
    pub fn has_any(&self, names: &[&str]) -> bool {
        self.windows.iter().any(|window| self.has(window, names))
    }

    fn has(&self, window: &Window, names: &[&str]) -> bool {
        let callback = |name| Callback { window: window.id, name: format!("glut{name}Func") };
        names.iter().any(|name| self.callbacks.contains(&callback(name)))
    }

    /// That of the first window.
    pub fn size(&self) -> [u32; 2] {
        self.windows.first().map_or([300, 300], |window| window.size)
    }

    /// Every key and menu entry, and the mouse at a few places.
    pub fn all(&self) -> Vec<Input> {
        let mut all = Vec::new();
        for window in &self.windows {
            let mut inputs = self.keys(window);
            let entries = self.menu_entries.iter().filter(|entry| entry.window == window.id);
            inputs.extend(entries.map(|entry| self.choose(window, entry)));
            for (index, pair) in PLACES.windows(2).enumerate() {
                // The left button is tried everywhere, and all else at three places.
                let is_tried = |input: &Input| index < 3 || input.actions.starts_with("<click");
                inputs
                    .extend(self.pointer(window, [pair[0], pair[1]]).into_iter().filter(is_tried));
            }
            if self.has(window, &["Mouse", "MouseWheel"]) {
                inputs.extend(
                    ["<wheel-up>", "<wheel-down>"].map(|turn| Input::new(Kind::Wheel, turn)),
                );
            }
            all.extend(inputs.into_iter().map(|input| self.sent_to(window, input)));
        }
        all
    }

    /// A click, a drag or a move, anywhere.
    pub fn any_pointer_input(&self, random: &mut Random) -> Option<Input> {
        let places = [(); 2].map(|()| [(); 2].map(|()| random.below(100) as u32));
        let of_window = |window| {
            self.pointer(window, places).into_iter().map(move |it| self.sent_to(window, it))
        };
        random.pick(&Vec::from_iter(self.windows.iter().flat_map(of_window))).cloned()
    }

    fn keys(&self, window: &Window) -> Vec<Input> {
        let mut keys = Vec::new();
        if self.has(window, &["Keyboard", "KeyboardUp"]) {
            keys.extend(('!'..='~').filter(|key| !matches!(key, '<' | '>')).map(String::from));
            keys.extend(
                "space lt gt enter tab backspace delete esc"
                    .split(' ')
                    .map(|key| format!("<{key}>")),
            );
            // The three that are left out are Backspace, Tab and Enter.
            keys.extend(
                ('a'..='z').filter(|key| !"him".contains(*key)).map(|key| format!("<ctrl+{key}>")),
            );
        }
        if self.has(window, &["Special", "SpecialUp"]) {
            keys.extend(SPECIAL_KEYS.split(' ').map(|key| format!("<{key}>")));
        }
        if self.has(window, &["Special"]) {
            // Otherwise it opens the inspector.
            keys.push("<f12>".into());
        }
        keys.into_iter().map(|key| Input::new(Kind::Key, key)).collect()
    }

    fn pointer(&self, window: &Window, places: [[u32; 2]; 2]) -> Vec<Input> {
        let [[x, y], [to_x, to_y]] = places.map(|place| point_in(window, place));
        let mut inputs = Vec::new();
        for (number, button) in BUTTONS.iter().enumerate() {
            // A click would leave the menu open, to take the keys that follow.
            if self
                .menu_entries
                .iter()
                .any(|entry| (entry.window, entry.button) == (window.id, number))
            {
                continue;
            }
            if self.has(window, &["Mouse"]) {
                inputs.push(Input::new(Kind::Click, format!("<{button}click {x},{y}>")));
            }
            if self.has(window, &["Mouse", "Motion"]) {
                inputs
                    .push(Input::new(Kind::Drag, format!("<{button}drag {x},{y},{to_x},{to_y}>")));
            }
        }
        if self.has(window, &["PassiveMotion", "Entry"]) {
            inputs.push(Input::new(Kind::Move, format!("<move {x},{y}>")));
        }
        inputs
    }

    fn choose(&self, window: &Window, entry: &MenuEntry) -> Input {
        let [x, y] = self.free_point(window);
        let steps: Vec<_> = entry.path.iter().map(|index| "<down>".repeat(*index)).collect();
        let actions = format!(
            "<{}click {x},{y}><down>{}<enter>",
            BUTTONS[entry.button],
            steps.join("<right>")
        );
        Input {
            name: format!("menu entry {:?}", entry.label.trim()),
            ..Input::new(Kind::Menu, actions)
        }
    }

    /// Keys go to the window under the pointer.
    fn sent_to(&self, window: &Window, mut input: Input) -> Input {
        if self.windows.len() > 1 {
            let [x, y] = self.free_point(window);
            input.approach = format!("<window {}>", window.top);
            if matches!(input.kind, Kind::Key | Kind::Wheel) {
                input.approach += &format!("<move {x},{y}>");
            }
            input.name += &format!(" in window {}", window.id);
        }
        input
    }

    /// One that no later window covers, if there is one.
    fn free_point(&self, window: &Window) -> [i32; 2] {
        let covers = |other: &Window, at: [i32; 2]| {
            let is_within = |axis: usize| {
                at[axis].saturating_sub(other.origin[axis]).cast_unsigned() < other.size[axis]
            };
            other.top == window.top && other.id > window.id && is_within(0) && is_within(1)
        };
        let mut points = PLACES.iter().chain(&[[0, 0]]).map(|place| point_in(window, *place));
        points
            .find(|at| !self.windows.iter().any(|other| covers(other, *at)))
            .unwrap_or(window.origin)
    }
}

fn point_in(window: &Window, hundredths: [u32; 2]) -> [i32; 2] {
    let offset =
        |axis: usize| (u64::from(window.size[axis]) * u64::from(hundredths[axis]) / 100) as i32;
    [0, 1].map(|axis| window.origin[axis].saturating_add(offset(axis)))
}
