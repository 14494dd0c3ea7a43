//! The colours that a colour-index window is shown in.

use super::state::{warn, with, with_window};
use super::windows;
use crate::glut::constants as glut;
use crate::host::WindowId;
use crate::math::single::saturate;
use crate::render::Canvas;

pub(super) const SIZE: usize = 256;

#[derive(Clone)]
pub(super) struct Colormap(Box<[[f32; 3]; SIZE]>);

impl Default for Colormap {
    /// IRIS GL's eight colours: black, red, green, yellow, blue, magenta, cyan and white.
    fn default() -> Self {
        let color = |index| [1, 2, 4].map(|bit| f32::from(index < 8 && index & bit != 0));
        Self(Box::new(std::array::from_fn(color)))
    }
}

impl Colormap {
    pub fn apply(&self, canvas: &Canvas) {
        canvas.set_palette(&self.0.map(|color| color.map(|part| (part * 255.0).round() as u8)));
    }
}

pub(crate) fn set_color(index: i32, red: f32, green: f32, blue: f32) {
    with_window("glutSetColor", |window, shown| match window.colormap.0.get_mut(index as usize) {
        Some(color) => {
            *color = [red, green, blue].map(saturate);
            window.colormap.apply(&shown.canvas);
        }
        None => warn(format!("glutSetColor: the colour map has no cell {index}")),
    });
}

/// `glutGetColor`: -1 where there is no such cell or component.
pub(crate) fn color(index: i32, component: i32) -> f32 {
    let part = [glut::RED, glut::GREEN, glut::BLUE].iter().position(|name| *name == component);
    with_window("glutGetColor", |window, _| Some(window.colormap.0.get(index as usize)?[part?]))
        .flatten()
        .unwrap_or(-1.0)
}

pub(crate) fn copy_colormap(source: WindowId) {
    windows::exists("glutCopyColormap", source);
    if let Some(colormap) = with(|glut, host| Some(glut.window(host, source)?.colormap.clone())) {
        with_window("glutCopyColormap", |window, shown| {
            colormap.apply(&shown.canvas);
            window.colormap = colormap;
        });
    }
}
