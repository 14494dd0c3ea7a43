//! The inspector's page: where its parts lie, and the list of draws.

use super::controls::{Choice, Controls};
use super::{panes, report};
use crate::context::{Capability, ClearMask, Context, Error, Rect};
use crate::glut::BitmapFont;

pub type Color = [f32; 4];

const PAPER: Color = [0.11, 0.12, 0.14, 1.0];
const CHOSEN_ROW: Color = [0.2, 0.3, 0.45, 1.0];
pub const INK: Color = [0.88, 0.89, 0.9, 1.0];
pub const FAINT: Color = [0.56, 0.59, 0.63, 1.0];
pub const HEADING: Color = [0.5, 0.76, 1.0, 1.0];
pub const MARK: Color = [1.0, 0.35, 0.85, 1.0];

pub const FONT: BitmapFont = BitmapFont::Fixed8By13;
const LETTER: i32 = 8;
const LINE: i32 = 15;
const GAP: i32 = 10;
const KEYS: &str = "drag: orbit   wheel: zoom   R: reset   up, down: draw   left, right: vertex   \
                    space: pause   N: step   Tab: next window   Esc: close";

/// A line of text.
pub type Line = (Color, String);

/// In window coordinates, from the bottom left.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    height: i32,
    picture: Rect,
    list: Rect,
    outside: Rect,
    cube: Rect,
    columns: [Rect; 3],
    footer: Rect,
}

impl Layout {
    fn of([width, height]: [u32; 2]) -> Self {
        let (width, height) = (width as i32, height as i32);
        let between = |left: i32, right: i32, bottom: i32, top: i32| {
            Rect::new(left, bottom, (right - left).max(0), (top - bottom).max(0))
        };
        let (side, right) = ((width / 4).min(320), width - GAP);
        let (bottom, top) = (LINE + 2 * GAP, height - GAP - LINE - 3);
        let (middle, under_picture) = (bottom + (height / 2).min(19 * LINE), top - side * 2 / 3);
        let across = |share: i32| side + GAP + (right - side) * share / 100;
        Self {
            height,
            picture: between(GAP, side, under_picture, top),
            list: between(GAP, side, bottom, under_picture - GAP - LINE - 3),
            outside: between(across(0), across(58) - GAP, middle + GAP, top),
            cube: between(across(58), right, middle + GAP, top),
            columns: [[0, 33], [33, 65], [65, 100]]
                .map(|[from, to]| between(across(from), across(to) - GAP, bottom, middle)),
            footer: between(GAP, right, GAP / 2, GAP / 2 + LINE),
        }
    }

    pub fn rows(&self) -> usize {
        (self.list.height / LINE) as usize
    }

    /// The list's row under the mouse, whose y runs down.
    pub fn row_at(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let down = y - (self.height - self.list.y - self.list.height);
        let is_inside = x < self.list.x + self.list.width && (0..self.list.height).contains(&down);
        is_inside.then_some((down / LINE) as usize)
    }
}

pub fn draw(gl: &mut Context, controls: &mut Controls) -> Result<(), Error> {
    let layout = Layout::of(gl.size());
    controls.layout = layout;
    gl.enable(Capability::ScissorTest)?;
    fill(gl, Rect::of_size(gl.size()), PAPER)?;
    write(gl, layout.footer, &[(FAINT, KEYS.into())])?;
    let Some(choice) = controls.choice() else {
        return title(
            gl,
            layout.outside,
            "The program has drawn no points, lines or polygons yet.",
        );
    };

    let paused = if controls.is_paused { ", paused" } else { "" };
    let (window, frame) = (choice.window, choice.frame.number);
    title(gl, layout.picture, &format!("Window {window}, frame {frame}{paused}"))?;
    panes::picture(gl, layout.picture, &choice)?;
    let space = if choice.draw().histories[0].camera.is_some() { "world" } else { "eye" };
    title(gl, layout.outside, &format!("From outside, with the axes of {space} coordinates"))?;
    panes::outside(gl, layout.outside, &choice, controls.orbit)?;
    title(gl, layout.cube, "In the normalised cube")?;
    panes::cube(gl, layout.cube, &choice, controls.orbit)?;

    list(gl, controls, &choice)?;
    let size = |rect: Rect| [rect.width / LETTER, rect.height / LINE].map(|count| count as usize);
    let [left, middle, right] = layout.columns;
    write(gl, left, &report::modelview(&choice, size(left)))?;
    write(gl, middle, &report::projection(&choice, size(middle)))?;
    write(gl, right, &report::view_and_vertex(&choice, size(right)[0]))
}

fn list(gl: &mut Context, controls: &mut Controls, choice: &Choice) -> Result<(), Error> {
    let (rect, rows) = (controls.layout.list, controls.layout.rows().max(1));
    let draws = &choice.frame.draws;
    let part = if choice.frame.is_whole { "" } else { " (the rest are left out)" };
    title(gl, rect, &format!("Draw {} of {}{part}", choice.index + 1, draws.len()))?;

    let first = controls.first_listed.clamp((choice.index + 1).saturating_sub(rows), choice.index);
    controls.first_listed = first;
    let top = rect.y + rect.height - (choice.index - first) as i32 * LINE;
    fill(gl, Rect::new(rect.x, top - LINE, rect.width, LINE), CHOSEN_ROW)?;
    let line = |(index, draw): (usize, &super::frame::Inspected)| {
        let color = if draw.shares_view_with(choice.draw()) { INK } else { FAINT };
        let line = draw.seen.call.as_ref().and_then(|call| call.place.line());
        let at = line.map(|line| format!("{}: ", line.number)).unwrap_or_default();
        (color, format!("{:>3}  {at}{}", index + 1, draw.seen.name()))
    };
    write(gl, rect, &Vec::from_iter(draws.iter().enumerate().skip(first).take(rows).map(line)))
}

pub fn fill(gl: &mut Context, rect: Rect, color: Color) -> Result<(), Error> {
    gl.scissor(rect)?;
    gl.clear_color(color)?;
    gl.clear(ClearMask::COLOR | ClearMask::DEPTH)
}

fn title(gl: &mut Context, over: Rect, text: &str) -> Result<(), Error> {
    let rect = Rect::new(over.x, over.y + over.height + 3, over.width, LINE);
    write(gl, rect, &[(HEADING, text.into())])
}

/// Writes from the top down, as much as fits.
fn write(gl: &mut Context, rect: Rect, lines: &[Line]) -> Result<(), Error> {
    gl.scissor(rect)?;
    for (row, (color, text)) in (1..=rect.height / LINE).zip(lines) {
        gl.color(*color);
        gl.window_pos([rect.x as f32, (rect.y + rect.height - row * LINE + 3) as f32, 0.0])?;
        gl.draw_bitmap_text(FONT, text)?;
    }
    Ok(())
}
