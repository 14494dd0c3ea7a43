//! Pop-up menus: what the program builds.

mod pane;
mod tracking;

use std::collections::BTreeMap;

pub(super) use tracking::{intercept, open};

use super::callbacks::{self, Callback};
use super::state::{warn, with, with_window};
use super::threads::warn_if_on_other_thread;
use crate::glut::fonts::BitmapFont;
use crate::host::journal;

/// Menus count from 1.
pub(crate) type MenuId = i32;

/// What choosing an item does.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    /// Calls the menu's callback with this.
    Value(i32),
    SubMenu(MenuId),
}

struct Item {
    label: String,
    choice: Choice,
}

struct Menu {
    items: Vec<Item>,
    font: BitmapFont,
    on_choice: Option<Callback<i32>>,
    on_destroy: Option<Callback<()>>,
    /// `glutSetMenuData`'s pointer.
    data: usize,
}

#[derive(Default)]
pub(super) struct Menus {
    all: BTreeMap<MenuId, Menu>,
    last: MenuId,
    /// 0 if there is none.
    current: MenuId,
    on_state: Option<Callback<i32>>,
    on_status: Option<Callback<(i32, i32, i32)>>,
    popup: Option<tracking::Popup>,
}

impl Menus {
    pub fn has_any(&self) -> bool {
        !self.all.is_empty()
    }

    pub fn item_count(&self) -> usize {
        self.all.get(&self.current).map_or(0, |menu| menu.items.len())
    }
}

/// Tells the journal of each entry that can be chosen, by its window, button and path.
pub(super) fn describe() {
    fn list(menus: &Menus, path: &str, open: &[MenuId]) {
        let Some(menu) = open.last().and_then(|id| menus.all.get(id)) else { return };
        for (index, Item { label, choice }) in menu.items.iter().enumerate() {
            match *choice {
                Choice::Value(_) => journal::describe(format_args!("menu {path}{index} {label}")),
                Choice::SubMenu(id) if open.contains(&id) => {}
                Choice::SubMenu(id) => {
                    list(menus, &format!("{path}{index}/"), &[open, &[id]].concat())
                }
            }
        }
    }
    with(|glut, _| {
        for (id, window) in &glut.windows {
            for (button, menu) in window.menus.iter().enumerate() {
                list(&glut.menus, &format!("{id} {button} "), &[*menu]);
            }
        }
    });
}

/// Acts on the current menu. If there is none, says so in the name of `function`.
fn with_menu<R>(function: &str, action: impl FnOnce(&mut Menu) -> R) -> Option<R> {
    let result = with(|glut, _| glut.menus.all.get_mut(&glut.menus.current).map(action));
    if result.is_none() && !warn_if_on_other_thread(function) {
        warn(format!("{function} needs a current menu, and has no effect"));
    }
    result
}

fn exists(function: &str, id: MenuId) -> bool {
    let exists = with(|glut, _| glut.menus.all.contains_key(&id));
    if !exists && !warn_if_on_other_thread(function) {
        warn(format!("{function}: there is no menu {id}"));
    }
    exists
}

pub(crate) fn create(on_choice: Option<Callback<i32>>) -> MenuId {
    let font = BitmapFont::Helvetica18;
    let on_choice = on_choice.map(|callback| journal::watched("glutCreateMenu", 0, callback));
    let menu = Menu { items: Vec::new(), font, on_choice, on_destroy: None, data: 0 };
    with(|glut, _| {
        // In freeglut a menu is a window too, and programs may count on the ids that result.
        glut.last_window += 1;
        let menus = &mut glut.menus;
        (menus.last, menus.current) = (menus.last + 1, menus.last + 1);
        menus.all.insert(menus.last, menu);
        glut.offer_setup();
        glut.menus.last
    })
}

pub(crate) fn destroy(id: MenuId) {
    if !exists("glutDestroyMenu", id) {
        return;
    }
    let before = current();
    if let Some(callback) = with(|glut, _| glut.menus.all.get_mut(&id)?.on_destroy.take()) {
        set_current(id);
        callbacks::invoke(&callback, ());
    }
    // Dropped out here, since the program's closure goes with it.
    let _menu = with(|glut, _| {
        glut.menus.current = if before == id { 0 } else { before };
        glut.menus.all.remove(&id)
    });
}

pub(crate) fn current() -> MenuId {
    with(|glut, _| glut.menus.current)
}

pub(crate) fn set_current(id: MenuId) {
    if exists("glutSetMenu", id) {
        with(|glut, _| glut.menus.current = id);
    }
}

pub(crate) fn add_item(label: &str, choice: Choice) {
    with_menu("glutAddMenuEntry or glutAddSubMenu", |menu| {
        menu.items.push(Item { label: label.into(), choice });
    });
}

/// Acts on an item of the current menu. They count from 1.
fn with_item(function: &str, number: i32, action: impl FnOnce(&mut Vec<Item>, usize)) {
    with_menu(function, |menu| match usize::try_from(number) {
        Ok(number @ 1..) if number <= menu.items.len() => action(&mut menu.items, number - 1),
        _ => warn(format!("{function}: the menu has no item {number}")),
    });
}

pub(crate) fn change_item(number: i32, label: &str, choice: Choice) {
    with_item("glutChangeToMenuEntry or glutChangeToSubMenu", number, |items, index| {
        items[index] = Item { label: label.into(), choice };
    });
}

pub(crate) fn remove_item(number: i32) {
    with_item("glutRemoveMenuItem", number, |items, index| _ = items.remove(index));
}

/// Gives a button of the current window a menu; 0 takes it away.
fn bind(function: &str, button: i32, menu: MenuId) {
    with_window(function, |window, _| match window.menus.get_mut(button as usize) {
        Some(bound) => *bound = menu,
        None => warn(format!("{function}: {button} is not the left, middle or right button")),
    });
}

pub(crate) fn attach(button: i32) {
    if with_menu("glutAttachMenu", |_| ()).is_some() {
        bind("glutAttachMenu", button, current());
    }
}

pub(crate) fn detach(button: i32) {
    bind("glutDetachMenu", button, 0);
}

pub(crate) fn set_font(id: MenuId, font: BitmapFont) {
    if exists("glutSetMenuFont", id) {
        with(|glut, _| _ = glut.menus.all.entry(id).and_modify(|menu| menu.font = font));
    }
}

pub(crate) fn data() -> usize {
    with(|glut, _| glut.menus.all.get(&glut.menus.current).map_or(0, |menu| menu.data))
}

pub(crate) fn set_data(data: usize) {
    with_menu("glutSetMenuData", |menu| menu.data = data);
}

pub(crate) fn on_destroy(mut callback: Option<Callback<()>>) {
    with_menu("glutMenuDestroyFunc", |menu| std::mem::swap(&mut menu.on_destroy, &mut callback));
}

pub(crate) fn on_state(mut callback: Option<Callback<i32>>) {
    with(|glut, _| std::mem::swap(&mut glut.menus.on_state, &mut callback));
}

pub(crate) fn on_status(mut callback: Option<Callback<(i32, i32, i32)>>) {
    with(|glut, _| std::mem::swap(&mut glut.menus.on_status, &mut callback));
}
