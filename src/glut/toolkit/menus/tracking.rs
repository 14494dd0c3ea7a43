//! An open menu, which takes the mouse and the keyboard until an item is chosen or it is dismissed.

use super::pane::Pane;
use super::{Choice, MenuId, Menus};
use crate::glut::constants as glut;
use crate::glut::toolkit::callbacks::invoke;
use crate::glut::toolkit::state::{Glut, with};
use crate::host::{self, Host, WindowId};
use crate::window::{Event, Key, SpecialKey};

pub struct Popup {
    /// The window whose menu it is.
    window: WindowId,
    top: WindowId,
    /// The menu, then its open sub-menus.
    panes: Vec<Pane>,
    /// Where it was opened, until the pointer has moved away: a click that opens it chooses nothing.
    opened_at: Option<[i32; 2]>,
}

/// How an event ends a menu.
enum Outcome {
    Dismissed,
    Chosen(MenuId, i32),
}

impl Menus {
    /// Closes the open menu if its window has been closed.
    pub fn dismiss_if_closed(&mut self, host: &mut Host) {
        if let Some(popup) = self.popup.take_if(|popup| host.window(popup.window).is_none()) {
            host.set_overlays(popup.top, Vec::new());
        }
    }

    fn show(&mut self, host: &mut Host, popup: Popup) {
        host.set_overlays(popup.top, popup.panes.iter().map(Pane::overlay).collect());
        self.popup = Some(popup);
    }
}

impl Glut {
    fn new_pane(&self, host: &Host, top: WindowId, id: MenuId, place: [i32; 3]) -> Option<Pane> {
        let menu = self.menus.all.get(&id).filter(|menu| !menu.items.is_empty())?;
        Pane::new(host.gpu()?, (id, menu), host.windows.get(&top)?.placement.size, place)
    }

    /// Opens the sub-menu of the innermost pane's active item, if it has one.
    fn unfold(&self, host: &Host, popup: &mut Popup) -> Option<()> {
        let pane = popup.panes.last()?;
        let Choice::SubMenu(id) = pane.choice()? else { return None };
        popup.panes.push(self.new_pane(host, popup.top, id, pane.beside_active())?);
        Some(())
    }

    fn point(&self, host: &Host, popup: &mut Popup, at: [i32; 2]) {
        const SLIP: u32 = 3;
        popup.opened_at.take_if(|[x, y]| x.abs_diff(at[0]).max(y.abs_diff(at[1])) > SLIP);
        match popup.panes.iter().rposition(|pane| pane.contains(at)) {
            _ if popup.opened_at.is_some() => {}
            Some(depth) if popup.panes[depth].point_at(at) => {
                popup.panes.truncate(depth + 1);
                self.unfold(host, popup);
            }
            Some(depth) => {
                popup.panes.truncate(depth + 2);
                popup.panes[depth + 1..].iter_mut().for_each(Pane::deactivate);
            }
            None => popup.panes.last_mut().into_iter().for_each(Pane::deactivate),
        }
    }

    fn track(&self, host: &Host, popup: &mut Popup, event: Event) -> Option<Outcome> {
        let pointer = self.input.pointer.seen.map(|(_, at)| at).unwrap_or_default();
        let is_inside = popup.panes.iter().any(|pane| pane.contains(pointer));
        let has_parent = popup.panes.len() > 1;
        let innermost = popup.panes.last_mut()?;
        let has_active = innermost.choice().is_some();
        let chosen = match innermost.choice() {
            Some(Choice::Value(value)) => Some(Outcome::Chosen(innermost.menu, value)),
            _ => None,
        };
        match event {
            Event::Pointer(at) | Event::PointerWarped(at) => self.point(host, popup, at),
            Event::Button { down: true, .. } if !is_inside => return Some(Outcome::Dismissed),
            Event::Button { down: true, .. } => {
                popup.opened_at = None;
                self.point(host, popup, pointer);
            }
            Event::Button { down: false, .. } => return chosen,
            Event::Wheel { direction, .. } => innermost.step(direction < 0),
            Event::Key { key, down: true, .. } => match key {
                Key::Character(27) => return Some(Outcome::Dismissed),
                Key::Character(13) if chosen.is_some() => return chosen,
                Key::Special(SpecialKey::Down) => innermost.step(true),
                Key::Special(SpecialKey::Up) => innermost.step(false),
                Key::Special(SpecialKey::Left) if has_parent => _ = popup.panes.pop(),
                // The pointer may have opened a sub-menu that has no active item yet.
                Key::Special(SpecialKey::Right) | Key::Character(13) if !has_active => {
                    innermost.step(true)
                }
                Key::Special(SpecialKey::Right) | Key::Character(13) => {
                    self.unfold(host, popup)?;
                    popup.panes.last_mut()?.step(true);
                }
                _ => {}
            },
            _ => {}
        }
        None
    }
}

/// Opens the menu that a window has on a button. False if it has none.
pub fn open(window: WindowId, button: i32) -> bool {
    let opened = with(|glut, host| {
        let id = *glut.window(host, window)?.menus.get(button as usize)?;
        glut.menus.all.contains_key(&id).then_some(id)
    });
    let Some(id) = opened else { return false };
    // First, since programs bring their menus up to date there.
    report(window, id, glut::MENU_IN_USE);
    let shown = with(|glut, host| {
        let top = host.top_of(window);
        let [x, y] = glut.input.pointer.seen.map(|(_, at)| at).unwrap_or_default();
        let panes = vec![glut.new_pane(host, top, id, [0, x, y])?];
        glut.menus.show(host, Popup { window, top, panes, opened_at: Some([x, y]) });
        Some(())
    });
    if shown.is_none() {
        report(window, id, glut::MENU_NOT_IN_USE);
    }
    true
}

/// Lets an open menu have an event of a top-level window. False if the event is not the menu's.
pub fn intercept(top: WindowId, event: Event) -> bool {
    let Some(mut popup) = with(|glut, _| glut.menus.popup.take()) else { return false };
    let is_press = matches!(event, Event::Button { down: true, .. });
    // A key's release still goes to the program, which may have seen it pressed.
    let is_input = matches!(
        event,
        Event::Pointer(_)
            | Event::PointerWarped(_)
            | Event::Button { .. }
            | Event::Wheel { .. }
            | Event::Key { down: true, .. }
    );
    let (window, root) = (popup.window, popup.panes[0].menu);
    let outcome = with(|glut, host| {
        let outcome = if popup.top != top {
            is_press.then_some(Outcome::Dismissed)
        } else if matches!(event, Event::Resized(_)) {
            Some(Outcome::Dismissed)
        } else {
            if let Event::Pointer(at) | Event::PointerWarped(at) = event {
                glut.input.pointer.seen = Some((top, at));
            }
            glut.track(host, &mut popup, event)
        };
        match outcome {
            Some(_) => host.set_overlays(popup.top, Vec::new()),
            None => glut.menus.show(host, popup),
        }
        outcome
    });
    if outcome.is_some() {
        host::with(Host::present_all);
        report(window, root, glut::MENU_NOT_IN_USE);
    }
    if let Some(Outcome::Chosen(id, value)) = outcome
        && let Some(callback) = with(|glut, _| glut.menus.all.get(&id)?.on_choice.clone())
    {
        make_current(window, id);
        invoke(&callback, value);
    }
    is_input
}

fn make_current(window: WindowId, menu: MenuId) {
    with(|glut, host| {
        host.make_current(window);
        glut.menus.current = menu;
    });
}

/// Tells the program that a menu has come into use, or gone out of it.
fn report(window: WindowId, menu: MenuId, status: i32) {
    make_current(window, menu);
    let (on_state, on_status, [x, y]) = with(|glut, host| {
        let (at, origin) = (glut.input.pointer.seen.unwrap_or_default().1, host.origin(window));
        let at = [0, 1].map(|axis| at[axis].saturating_sub(origin[axis]));
        (glut.menus.on_state.clone(), glut.menus.on_status.clone(), at)
    });
    on_state.inspect(|callback| invoke(callback, status));
    on_status.inspect(|callback| invoke(callback, (status, x, y)));
}
