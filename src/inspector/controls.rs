//! What the user has chosen to see, and how keys and the mouse change that.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::frame::{Frame, Inspected};
use super::page::Layout;
use crate::window::{Event, Key, SpecialKey};

const DEGREES_PER_PIXEL: f32 = 0.4;
const ESCAPE: u8 = 27;

/// What input asks of the host.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    Redraw,
    Pause(bool),
    Step,
    Close,
}

/// From where the scene is seen, in degrees from the program's own line of sight.
#[derive(Clone, Copy)]
pub struct Orbit {
    pub azimuth: f32,
    pub elevation: f32,
    pub zoom: f32,
}

impl Default for Orbit {
    fn default() -> Self {
        Self { azimuth: 58.0, elevation: 20.0, zoom: 1.0 }
    }
}

#[derive(Default)]
pub struct Controls {
    /// The latest of each window.
    pub frames: BTreeMap<i32, Rc<Frame>>,
    window: Option<i32>,
    draw: Option<usize>,
    vertex: i64,
    pub orbit: Orbit,
    pub is_paused: bool,
    pointer: [i32; 2],
    is_dragging: bool,
    /// As last drawn.
    pub layout: Layout,
    /// The draw in the list's first row.
    pub first_listed: usize,
}

/// What is shown.
pub struct Choice {
    pub window: i32,
    pub frame: Rc<Frame>,
    pub index: usize,
    pub vertex: usize,
}

impl Choice {
    pub fn draw(&self) -> &Inspected {
        &self.frame.draws[self.index]
    }

    /// The draws that share the chosen one's view.
    pub fn scene(&self) -> impl Iterator<Item = &Inspected> {
        self.frame.draws.iter().filter(|draw| draw.shares_view_with(self.draw()))
    }

    pub fn position(&self) -> Option<[f32; 4]> {
        let mesh = &self.draw().seen.draw.mesh;
        Some(mesh.vertices[*mesh.elements.get(self.vertex)? as usize].position)
    }
}

/// Until the user chooses, the inspector shows the largest draw that is seen in perspective.
fn interest(draw: &Inspected) -> (bool, usize) {
    (draw.seen.draw.pipeline.projection.w_axis.w != 1.0, draw.seen.draw.vertex_count)
}

impl Controls {
    pub fn from_environment() -> Self {
        let number =
            std::env::var("FIXEDGL_INSPECT_DRAW").ok().and_then(|text| text.trim().parse().ok());
        Self { draw: number.map(|number: usize| number.saturating_sub(1)), ..Self::default() }
    }

    pub fn choice(&self) -> Option<Choice> {
        let most_interesting =
            || self.frames.iter().max_by_key(|(_, frame)| frame.draws.iter().map(interest).max());
        let chosen = self.window.and_then(|window| self.frames.get_key_value(&window));
        let (&window, frame) = chosen.or_else(most_interesting)?;
        let index = match self.draw {
            Some(index) => index.min(frame.draws.len() - 1),
            None => {
                (0..frame.draws.len()).rev().max_by_key(|&index| interest(&frame.draws[index]))?
            }
        };
        let count = frame.draws[index].seen.draw.mesh.elements.len().max(1);
        let vertex = self.vertex.rem_euclid(count as i64) as usize;
        Some(Choice { window, frame: Rc::clone(frame), index, vertex })
    }

    fn choose_draw(&mut self, pick: impl FnOnce(usize) -> usize) {
        if let Some(Choice { window, frame, index, .. }) = self.choice() {
            self.draw = Some(pick(index).min(frame.draws.len() - 1));
            (self.window, self.vertex) = (Some(window), 0);
        }
    }

    fn next_window(&mut self) {
        let Some(choice) = self.choice() else { return };
        let later = self.frames.range(choice.window + 1..).chain(&self.frames);
        (self.window, self.draw, self.vertex) = (later.map(|(&id, _)| id).next(), None, 0);
    }

    /// `None` for an event that changes nothing.
    pub fn handle(&mut self, event: Event) -> Option<Request> {
        match event {
            Event::CloseRequested => return Some(Request::Close),
            Event::Key { key: Key::Character(key), down: true, .. } => {
                return Some(self.press(key));
            }
            Event::Key { key: Key::Special(key), down: true, .. } => {
                return Some(self.press_special(key));
            }
            Event::Pointer(to) => self.move_pointer(to)?,
            Event::Button { down, .. } => self.click(down),
            Event::Wheel { wheel: 0, direction } => self.turn_wheel(direction),
            _ => return None,
        }
        Some(Request::Redraw)
    }

    fn press(&mut self, key: u8) -> Request {
        match key.to_ascii_lowercase() {
            b' ' => {
                self.is_paused = !self.is_paused;
                return Request::Pause(self.is_paused);
            }
            b'n' => {
                self.is_paused = true;
                return Request::Step;
            }
            ESCAPE => return Request::Close,
            b'\t' => self.next_window(),
            b'r' => self.orbit = Orbit::default(),
            b'+' | b'=' => self.zoom(1.0),
            b'-' => self.zoom(-1.0),
            _ => {}
        }
        Request::Redraw
    }

    fn press_special(&mut self, key: SpecialKey) -> Request {
        let page = self.layout.rows();
        match key {
            SpecialKey::F12 => return Request::Close,
            SpecialKey::Up => self.choose_draw(|index| index.saturating_sub(1)),
            SpecialKey::Down => self.choose_draw(|index| index + 1),
            SpecialKey::PageUp => self.choose_draw(|index| index.saturating_sub(page)),
            SpecialKey::PageDown => self.choose_draw(|index| index + page),
            SpecialKey::Home => self.choose_draw(|_| 0),
            SpecialKey::End => self.choose_draw(|_| usize::MAX),
            SpecialKey::Left => self.vertex -= 1,
            SpecialKey::Right => self.vertex += 1,
            _ => {}
        }
        Request::Redraw
    }

    fn zoom(&mut self, notches: f32) {
        self.orbit.zoom = (self.orbit.zoom * 1.2_f32.powf(notches)).clamp(0.01, 100.0);
    }

    fn click(&mut self, is_down: bool) {
        let (first, row) = (self.first_listed, self.layout.row_at(self.pointer));
        self.is_dragging = is_down && row.is_none();
        if let Some(row) = row.filter(|_| is_down) {
            self.choose_draw(|_| first + row);
        }
    }

    fn turn_wheel(&mut self, direction: i32) {
        match self.layout.row_at(self.pointer) {
            Some(_) => self.choose_draw(|index| index.saturating_add_signed(-direction as isize)),
            None => self.zoom(direction as f32),
        }
    }

    /// `None` unless that orbits.
    fn move_pointer(&mut self, to: [i32; 2]) -> Option<()> {
        let from = std::mem::replace(&mut self.pointer, to);
        self.is_dragging.then(|| {
            let [right, down] =
                [0, 1].map(|axis| (to[axis] - from[axis]) as f32 * DEGREES_PER_PIXEL);
            self.orbit.azimuth -= right;
            self.orbit.elevation = (self.orbit.elevation + down).clamp(-90.0, 90.0);
        })
    }
}
