//! One menu on the screen, with freeglut's measures. It has a canvas and a context of its own, so
//! the program's pixels and state stay as they are.

use super::{Choice, Menu, MenuId};
use crate::context::{Buffers, ClearMask, Error, Primitive};
use crate::glut::fonts::BitmapFont;
use crate::host::{Offscreen, Overlay};
use crate::render::Gpu;

const BORDER: i32 = 2;
const MARGIN: i32 = 6;
const ARROW_WIDTH: i32 = 16;

const FACE: [f32; 4] = [0.85, 0.85, 0.85, 1.0];
const EDGE: [f32; 4] = [0.3, 0.3, 0.3, 1.0];
const INK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const HIGHLIGHT: [f32; 4] = [0.2, 0.4, 0.75, 1.0];
const HIGHLIGHTED_INK: [f32; 4] = [1.0; 4];

pub struct Pane {
    pub menu: MenuId,
    /// The upper left corner, in the top-level window.
    corner: [i32; 2],
    /// The items as they were when the pane opened.
    items: Vec<(String, Choice)>,
    active: Option<usize>,
    /// The size of the whole menu. The canvas is no larger than the window.
    size: [i32; 2],
    room: [i32; 2],
    /// How much of the menu lies above the canvas.
    scrolled: i32,
    font: BitmapFont,
    target: Offscreen,
}

fn row_height(font: BitmapFont) -> i32 {
    font.height() as i32 + BORDER
}

fn measure(menu: &Menu, font: BitmapFont) -> [i32; 2] {
    let widths = menu.items.iter().map(|item| {
        let arrow = if let Choice::SubMenu(_) = item.choice { ARROW_WIDTH } else { 0 };
        font.width(&item.label) as i32 + arrow
    });
    let height = menu.items.len() as i32 * row_height(font);
    [widths.max().unwrap_or(0) + 2 * MARGIN, height + 2 * BORDER]
}

impl Pane {
    /// A pane in a window of size `room`, with its top at `y`. It starts at `right_of`, or else ends at
    /// `left_of`, or else is moved to fit. A menu that is too large gets a smaller font, then scrolls.
    pub fn new(
        gpu: &Gpu,
        (id, menu): (MenuId, &Menu),
        room: [u32; 2],
        [left_of, right_of, y]: [i32; 3],
    ) -> Option<Self> {
        let room = room.map(|length| length as i32);
        let fits = |[width, height]: [i32; 2]| width <= room[0] && height <= room[1];
        let is_small = menu.font.height() <= BitmapFont::Helvetica12.height();
        let font = if is_small || fits(measure(menu, menu.font)) {
            menu.font
        } else {
            BitmapFont::Helvetica12
        };
        let size = measure(menu, font);
        let [width, height] = [0, 1].map(|axis| size[axis].min(room[axis]));
        let x =
            if right_of + width > room[0] && left_of >= width { left_of - width } else { right_of };
        let target = Offscreen::new(gpu, [width as u32, height as u32], Buffers::default()).ok()?;
        let mut pane = Self {
            menu: id,
            corner: [x.clamp(0, room[0] - width), y.clamp(0, room[1] - height)],
            target,
            items: menu.items.iter().map(|item| (item.label.clone(), item.choice)).collect(),
            active: None,
            size,
            room,
            scrolled: 0,
            font,
        };
        pane.draw().ok()?;
        Some(pane)
    }

    pub fn overlay(&self) -> Overlay {
        Overlay { canvas: self.target.canvas.clone(), corner: self.corner }
    }

    fn shown_size(&self) -> [i32; 2] {
        [0, 1].map(|axis| self.size[axis].min(self.room[axis]))
    }

    pub fn contains(&self, at: [i32; 2]) -> bool {
        let within = |axis: usize| {
            (0..self.shown_size()[axis]).contains(&at[axis].saturating_sub(self.corner[axis]))
        };
        within(0) && within(1)
    }

    /// The top of an item, on the canvas.
    fn top_of(&self, index: usize) -> i32 {
        BORDER + index as i32 * row_height(self.font) - self.scrolled
    }

    pub fn choice(&self) -> Option<Choice> {
        self.active.map(|index| self.items[index].1)
    }

    /// Where a sub-menu of the active item goes, as [`Pane::new`] takes it.
    pub fn beside_active(&self) -> [i32; 3] {
        let [x, y] = self.corner;
        [
            x,
            x + self.shown_size()[0],
            y + self.active.map_or(0, |index| self.top_of(index) - BORDER),
        ]
    }

    /// Activates the item at a place in the pane. A long menu slides with the pointer, so that its
    /// ends meet the window's. Says whether that is another item than before.
    pub fn point_at(&mut self, [_, y]: [i32; 2]) -> bool {
        let (y, row, shown) = (y - self.corner[1], row_height(self.font), self.shown_size()[1]);
        let (hidden, travel) = (i64::from(self.size[1] - shown), i64::from(shown - row).max(1));
        let scrolled = (hidden * i64::from(y - row / 2) / travel).clamp(0, hidden) as i32;
        let index = usize::try_from(y + scrolled - BORDER).ok().map(|y| y / row as usize);
        self.activate(index.filter(|index| *index < self.items.len()), scrolled)
    }

    /// Activates the next item, or the one before.
    pub fn step(&mut self, forward: bool) {
        let Some(last) = self.items.len().checked_sub(1) else { return };
        let index = match (self.active, forward) {
            (Some(index), true) if index < last => index + 1,
            (Some(index @ 1..), false) => index - 1,
            (_, true) => 0,
            (_, false) => last,
        };
        let hidden = i64::from(self.size[1] - self.shown_size()[1]);
        self.activate(Some(index), (hidden * index as i64 / last.max(1) as i64) as i32);
    }

    pub fn deactivate(&mut self) {
        self.activate(None, self.scrolled);
    }

    fn activate(&mut self, active: Option<usize>, scrolled: i32) -> bool {
        let before = (self.active, self.scrolled);
        (self.active, self.scrolled) = (active, scrolled);
        if before != (active, scrolled) {
            _ = self.draw();
        }
        before.0 != active
    }

    fn draw(&mut self) -> Result<(), Error> {
        let ([width, height], row) = (self.shown_size(), row_height(self.font));
        let tops: Vec<_> = (0..self.items.len()).map(|index| self.top_of(index)).collect();
        let gl = &mut self.target.context;
        let place = |x: i32, y: i32| {
            [2.0 * x as f32 / width as f32 - 1.0, 1.0 - 2.0 * y as f32 / height as f32]
        };
        gl.clear_color(EDGE)?;
        gl.clear(ClearMask::COLOR)?;
        gl.color(FACE);
        gl.rect(place(1, 1), place(width - 1, height - 1))?;
        for (index, ((label, choice), top)) in self.items.iter().zip(tops).enumerate() {
            if !(-row..height).contains(&top) {
                continue;
            }
            let is_active = self.active == Some(index);
            if is_active {
                gl.color(HIGHLIGHT);
                gl.rect(place(BORDER, top), place(width - BORDER, top + row))?;
            }
            gl.color(if is_active { HIGHLIGHTED_INK } else { INK });
            let baseline = height - top - row * 3 / 4;
            gl.window_pos([MARGIN as f32, baseline as f32, 0.0])?;
            gl.draw_bitmap_text(self.font, label)?;
            if let Choice::SubMenu(_) = choice {
                let (tip, middle) = (width - MARGIN, top + row / 2);
                gl.begin(Primitive::Triangles)?;
                for [x, y] in
                    [place(tip, middle), place(tip - 6, middle - 5), place(tip - 6, middle + 5)]
                {
                    gl.vertex([x, y, 0.0, 1.0]);
                }
                gl.end()?;
            }
        }
        gl.submit();
        Ok(())
    }
}
