//! Puts a top-level window's picture together from its canvases, and shows it.

use super::state::Host;
use super::tool;
use super::windows::WindowId;
use crate::context::{Context, current};
use crate::image::Image;
use crate::messages::{fail, warn};
use crate::pipeline::Rect;
use crate::render::{Canvas, Device, Gpu, Layer};

/// What a toolkit shows over a top-level window's picture, such as a menu.
pub struct Overlay {
    pub canvas: Canvas,
    /// The upper left one.
    pub corner: [i32; 2],
}

impl Host {
    pub fn set_overlays(&mut self, top: WindowId, overlays: Vec<Overlay>) {
        let Some(window) = self.window(top) else { return };
        // One that comes or changes is noticed by its canvas.
        let has_lost_one = overlays.len() < window.overlays.len();
        window.overlays = overlays;
        window.needs_present |= has_lost_one;
        self.frames.is_drawn |= has_lost_one;
    }

    /// The canvases that make a top-level window's picture, from the bottom of the stack up.
    pub(super) fn layers(&self, top: WindowId) -> Vec<Layer<'_>> {
        let Some(top_window) = self.windows.get(&top) else { return vec![] };
        let whole = top_window.placement.size;
        let place = |[x, y]: [i32; 2], [width, height]: [u32; 2]| {
            let bottom = (whole[1] as i32 - height as i32).saturating_sub(y);
            Rect::new(x, bottom, width as i32, height as i32)
        };
        let (mut layers, mut waiting) = (Vec::new(), vec![(top, Rect::of_size(whole))]);
        while let Some((id, bounds)) = waiting.pop() {
            let Some(window) = self.windows.get(&id) else { continue };
            let rect = place(self.origin(id), window.placement.size);
            let is_shown = id == top || !window.placement.hidden;
            if let Some(clip) = rect.intersection(bounds).filter(|_| is_shown) {
                layers.push(Layer { canvas: &window.canvas, rect, clip });
                waiting.extend(window.children.iter().rev().map(|child| (*child, clip)));
            }
        }
        layers.extend(top_window.overlays.iter().map(|Overlay { canvas, corner }| Layer {
            canvas,
            rect: place(*corner, canvas.size()),
            clip: Rect::of_size(whole),
        }));
        layers
    }

    /// Shows a top-level window's picture, if it has changed.
    pub(super) fn present(&mut self, top: WindowId) {
        let Some(window) = self.window(top) else { return };
        let is_stale = std::mem::take(&mut window.needs_present);
        let layers = self.layers(top);
        let changed = layers.iter().filter(|layer| layer.canvas.take_front_changed()).count() > 0;
        let window = &self.windows[&top];
        if let (Some(surface), Some(gpu)) = (&window.surface, self.gpu())
            && (changed || is_stale)
            && let Err(error) = surface.present(gpu, window.placement.size, &layers)
        {
            warn(error.to_string());
        }
        self.fail_if_driver_failed();
        self.frames.is_drawn |= changed && top != tool::WINDOW;
    }

    pub(super) fn fail_if_driver_failed(&self) {
        if let Some(error) = self.gpu().and_then(Gpu::take_failure) {
            fail(error);
        }
    }

    /// Shows whatever has been drawn, flushed or not.
    pub fn present_all(&mut self) {
        current::with(Context::submit);
        for top in self.tops() {
            self.present(top);
        }
    }

    /// What a top-level window shows, in the program's units.
    pub(super) fn picture(&self, top: WindowId) -> Option<Image> {
        let [width, height] = self.windows.get(&top)?.placement.size;
        let mut pixels = vec![[0, 0, 0, 255]; width as usize * height as usize];
        for Layer { canvas, rect, clip } in self.layers(top) {
            let Some(shown) = rect.intersection(clip) else { continue };
            let source = canvas.picture();
            for y in shown.y..shown.y + shown.height {
                let from = ((y - rect.y) * rect.width + shown.x - rect.x) as usize;
                let to = (y * width as i32 + shown.x) as usize;
                let length = shown.width as usize;
                pixels[to..][..length].copy_from_slice(&source[from..][..length]);
            }
        }
        Image::new(width, height, pixels).ok()
    }
}
