//! What the user does, in GLUT's terms.

use winit::event::{
    DeviceEvent, ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent,
};
use winit::keyboard::{self, KeyLocation, NamedKey};

/// A key that has no character. The values are GLUT's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecialKey {
    F1 = 1,
    F2,
    F3,
    F4,
    F5,
    F6,
    F7,
    F8,
    F9,
    F10,
    F11,
    F12,
    Left = 100,
    Up,
    Right,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    Insert,
    NumLock,
    Begin,
    KeypadDelete,
    LeftShift,
    RightShift,
    LeftControl,
    RightControl,
    LeftAlt,
    RightAlt,
    LeftSuper,
    RightSuper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// In Latin-1, with ASCII's control characters.
    Character(u8),
    Special(SpecialKey),
}

/// The modifier keys that are held or locked, with the bits that GLUT and GLFW give them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers(pub u8);

impl Modifiers {
    pub const SHIFT: u8 = 1;
    pub const CONTROL: u8 = 2;
    pub const ALT: u8 = 4;
    pub const SUPER: u8 = 8;
    pub const CAPS_LOCK: u8 = 16;

    pub fn any_of(self, keys: u8) -> bool {
        self.0 & keys != 0
    }

    /// What typing `character` gives while these are held.
    pub fn apply(self, character: u8) -> u8 {
        match character {
            b' ' | b'@'..=b'~' if self.any_of(Self::CONTROL) => character & 0x1F,
            _ => character,
        }
    }
}

/// Something that happened to a window. Places are in the program's units, from the upper left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The new size in the screen's pixels, or `None` if it is the scale that has changed.
    Resized(Option<[u32; 2]>),
    Moved,
    /// The window system has lost the picture.
    Exposed,
    Occluded(bool),
    /// It has got or lost the focus, as it does when it is minimised or restored.
    Refocused,
    CloseRequested,
    Modifiers(Modifiers),
    Key {
        key: Key,
        down: bool,
        repeat: bool,
    },
    Pointer([i32; 2]),
    /// The program has moved the pointer, perhaps to where it was.
    PointerWarped([i32; 2]),
    PointerLeft,
    /// Buttons have GLUT's numbers.
    Button {
        button: i32,
        down: bool,
    },
    /// One notch. Wheel 0 turns up (1) or down (-1), and wheel 1 left or right.
    Wheel {
        wheel: i32,
        direction: i32,
    },
}

/// Turns winit's events into ours.
#[derive(Default)]
pub(super) struct Translator {
    modifiers: Modifiers,
    /// Touchpads scroll by parts of a notch.
    notches: [f64; 2],
    wheel_button_rose: bool,
}

impl Translator {
    /// On X11, a wheel that is only buttons, as in a remote session, comes from winit as two
    /// notches: its press and its release. The device's own event, just before, tells them apart.
    pub fn overhear(&mut self, event: &DeviceEvent) {
        self.wheel_button_rose = cfg!(not(any(windows, target_os = "macos")))
            && matches!(
                event,
                DeviceEvent::Button { button: 4..=7, state: ElementState::Released }
            );
    }

    pub fn translate(&mut self, event: WindowEvent, scale: f64, mut emit: impl FnMut(Event)) {
        match event {
            WindowEvent::Resized(size) => emit(Event::Resized(Some(size.into()))),
            WindowEvent::ScaleFactorChanged { .. } => emit(Event::Resized(None)),
            WindowEvent::Focused(_) => emit(Event::Refocused),
            WindowEvent::Moved(_) => emit(Event::Moved),
            WindowEvent::RedrawRequested => emit(Event::Exposed),
            WindowEvent::Occluded(occluded) => emit(Event::Occluded(occluded)),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => emit(Event::CloseRequested),
            WindowEvent::ModifiersChanged(held) => {
                let held = held.state();
                let keys = [held.shift_key(), held.control_key(), held.alt_key(), held.super_key()];
                let held = keys.iter().rev().fold(0, |bits, &key| bits << 1 | u8::from(key));
                self.modifiers = Modifiers(held | self.modifiers.0 & Modifiers::CAPS_LOCK);
                emit(Event::Modifiers(self.modifiers));
            }
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => {
                // A key that was down when the window got the focus was meant for another window.
                let down = event.state.is_pressed();
                if down && !is_synthetic && !event.repeat {
                    let is_on = self.caps_lock_after(&event.logical_key);
                    is_on.and_then(|is_on| self.set_caps_lock(is_on)).map(&mut emit);
                }
                if let Some(key) = self.key(&event).filter(|_| !(is_synthetic && down)) {
                    emit(Event::Key { key, down, repeat: event.repeat });
                }
            }
            WindowEvent::CursorMoved { position, .. } => {
                emit(Event::Pointer([position.x, position.y].map(|at| (at / scale).floor() as i32)))
            }
            WindowEvent::CursorLeft { .. } => emit(Event::PointerLeft),
            WindowEvent::MouseInput { state, button, .. } => {
                emit(Event::Button { button: button_number(button), down: state.is_pressed() })
            }
            WindowEvent::MouseWheel { .. } if std::mem::take(&mut self.wheel_button_rose) => {}
            WindowEvent::MouseWheel { delta, .. } => self.scroll(delta, scale, emit),
            _ => {}
        }
    }

    /// Gives the event that tells of a change.
    pub fn set_caps_lock(&mut self, is_on: bool) -> Option<Event> {
        (self.modifiers.any_of(Modifiers::CAPS_LOCK) != is_on).then(|| {
            self.modifiers.0 ^= Modifiers::CAPS_LOCK;
            Event::Modifiers(self.modifiers)
        })
    }

    /// winit does not report Caps Lock, but its key and the case of letters show it.
    fn caps_lock_after(&self, pressed: &keyboard::Key) -> Option<bool> {
        match pressed {
            keyboard::Key::Named(NamedKey::CapsLock) => {
                Some(!self.modifiers.any_of(Modifiers::CAPS_LOCK))
            }
            // With Shift, systems differ on the case.
            keyboard::Key::Character(text) if self.modifiers.0 & !Modifiers::CAPS_LOCK == 0 => {
                text.chars().next().filter(char::is_ascii_alphabetic).map(char::is_uppercase)
            }
            _ => None,
        }
    }

    fn key(&self, event: &KeyEvent) -> Option<Key> {
        let character = match &event.logical_key {
            keyboard::Key::Character(text) => u8::try_from(text.chars().next()?).ok()?,
            keyboard::Key::Named(NamedKey::Space) => b' ',
            keyboard::Key::Named(name) => return named_key(*name, event.location),
            _ => return None,
        };
        Some(Key::Character(self.modifiers.apply(character)))
    }

    fn scroll(&mut self, delta: MouseScrollDelta, scale: f64, mut emit: impl FnMut(Event)) {
        const PIXELS_A_NOTCH: f64 = 20.0;
        let turned = match delta {
            MouseScrollDelta::LineDelta(x, y) => [y, x].map(f64::from),
            MouseScrollDelta::PixelDelta(by) => [by.y, by.x].map(|by| by / scale / PIXELS_A_NOTCH),
        };
        for (wheel, (notches, turned)) in (0..).zip(self.notches.iter_mut().zip(turned)) {
            *notches += turned;
            for _ in 0..notches.abs() as u8 {
                emit(Event::Wheel { wheel, direction: notches.signum() as i32 });
            }
            *notches = notches.fract();
        }
    }
}

/// X11's numbers less one, as in freeglut: 3 to 6 are the wheels.
fn button_number(button: MouseButton) -> i32 {
    match button {
        MouseButton::Left => 0,
        MouseButton::Middle => 1,
        MouseButton::Right => 2,
        MouseButton::Back => 7,
        MouseButton::Forward => 8,
        MouseButton::Other(number) => i32::from(number).max(10) - 1,
    }
}

fn named_key(name: NamedKey, location: KeyLocation) -> Option<Key> {
    use SpecialKey::*;
    let side = |left, right| if location == KeyLocation::Right { right } else { left };
    Some(Key::Special(match name {
        NamedKey::Delete if location == KeyLocation::Numpad => KeypadDelete,
        NamedKey::Delete => return Some(Key::Character(127)),
        NamedKey::Backspace => return Some(Key::Character(8)),
        NamedKey::Tab => return Some(Key::Character(9)),
        NamedKey::Enter => return Some(Key::Character(13)),
        NamedKey::Escape => return Some(Key::Character(27)),
        NamedKey::F1 => F1,
        NamedKey::F2 => F2,
        NamedKey::F3 => F3,
        NamedKey::F4 => F4,
        NamedKey::F5 => F5,
        NamedKey::F6 => F6,
        NamedKey::F7 => F7,
        NamedKey::F8 => F8,
        NamedKey::F9 => F9,
        NamedKey::F10 => F10,
        NamedKey::F11 => F11,
        NamedKey::F12 => F12,
        NamedKey::ArrowLeft => Left,
        NamedKey::ArrowUp => Up,
        NamedKey::ArrowRight => Right,
        NamedKey::ArrowDown => Down,
        NamedKey::PageUp => PageUp,
        NamedKey::PageDown => PageDown,
        NamedKey::Home => Home,
        NamedKey::End => End,
        NamedKey::Insert => Insert,
        NamedKey::NumLock => NumLock,
        NamedKey::Clear => Begin,
        NamedKey::Shift => side(LeftShift, RightShift),
        NamedKey::Control => side(LeftControl, RightControl),
        NamedKey::Alt => side(LeftAlt, RightAlt),
        NamedKey::Super => side(LeftSuper, RightSuper),
        _ => return None,
    }))
}
