//! `glutInit` and its kin: what later windows are made with.

use super::state::{warn, with};
use crate::context::Buffers;
use crate::glut::constants as glut;
use crate::glut::fonts::JOIN_DOTS;

/// Display modes that are options and queries too.
pub(super) const SAMPLES: i32 = glut::MULTISAMPLE as i32;
pub(super) const AUX_BUFFERS: i32 = glut::AUX as i32;

#[derive(Clone, Copy)]
pub(super) struct Options {
    pub initialised: bool,
    pub display_mode: u32,
    pub size: [i32; 2],
    pub position: [i32; 2],
    pub iconic: bool,
    /// One of the `GLUT_ACTION_` values.
    pub on_close: i32,
    pub share_context: bool,
    pub negative_positions: bool,
    pub skip_stale_motion: bool,
    /// Kept for `glutGet`. Every context is OpenGL 1.5.
    pub context_version: [i32; 2],
    pub context_flags: i32,
    pub context_profile: i32,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            initialised: false,
            display_mode: glut::RGBA | glut::SINGLE | glut::DEPTH,
            size: [300, 300],
            position: [-1, -1],
            iconic: false,
            on_close: glut::ACTION_EXIT,
            share_context: false,
            negative_positions: false,
            skip_stale_motion: false,
            context_version: [1, 0],
            context_flags: 0,
            context_profile: 0,
        }
    }
}

impl Options {
    /// These options where they are not the defaults, and `base`'s elsewhere.
    pub fn over(self, base: Self) -> Self {
        let default = Self::default();
        macro_rules! merged {
            ($($field:ident),*) => {
                Self { $($field: if self.$field == default.$field { base.$field } else { self.$field }),* }
            };
        }
        merged!(
            initialised,
            display_mode,
            size,
            position,
            iconic,
            on_close,
            share_context,
            negative_positions,
            skip_stale_motion,
            context_version,
            context_flags,
            context_profile
        )
    }

    pub fn has(&self, mode: u32) -> bool {
        self.display_mode & mode != 0
    }

    pub fn buffers(&self) -> Buffers {
        Buffers {
            double: self.has(glut::DOUBLE),
            alpha: self.has(glut::ALPHA),
            depth: self.has(glut::DEPTH),
            stencil: self.has(glut::STENCIL),
            accumulation: self.has(glut::ACCUM),
            multisample: self.has(glut::MULTISAMPLE),
            indexed: self.has(glut::INDEX),
        }
    }

    pub fn window_size(&self) -> [u32; 2] {
        match self.size {
            [width @ (1..), height @ (1..)] => [width as u32, height as u32],
            _ => [300, 300],
        }
    }

    pub fn window_position(&self) -> Option<[i32; 2]> {
        (self.negative_positions || self.position.iter().all(|at| *at >= 0))
            .then_some(self.position)
    }

    /// Follows X11's `WIDTHxHEIGHT+X+Y`, either half of which may be missing. A negative offset
    /// counts from the screen's other edge.
    fn set_geometry(&mut self, geometry: &str, screen: [u32; 2]) -> Option<()> {
        let (size, offsets) =
            geometry.split_at(geometry.find(['+', '-']).unwrap_or(geometry.len()));
        if !size.is_empty() {
            let (width, height) = size.trim_start_matches('=').split_once(['x', 'X'])?;
            self.size = [width.parse().ok()?, height.parse().ok()?];
        }
        if !offsets.is_empty() {
            let (x, y) = offsets.split_at(offsets[1..].find(['+', '-'])? + 1);
            for (axis, text) in [x, y].into_iter().enumerate() {
                let far_edge = (screen[axis] as i32).saturating_sub(self.size[axis]);
                let edge = if text.starts_with('-') { far_edge } else { 0 };
                self.position[axis] = edge.saturating_add(text.parse().ok()?);
            }
        }
        Some(())
    }
}

fn change<R>(action: impl FnOnce(&mut Options) -> R) -> R {
    with(|glut, _| {
        let result = action(&mut glut.options);
        glut.offer_setup();
        result
    })
}

/// `glutInit`. Says for each argument whether it is left to the program.
pub(crate) fn init(arguments: &[impl AsRef<str>]) -> Vec<bool> {
    if with(|glut, _| glut.has_returned) {
        super::main_loop::reset();
    }
    change(|options| options.initialised = true);
    let mut kept = vec![true; arguments.len()];
    let mut rest = arguments.iter().map(AsRef::as_ref).enumerate().skip(1);
    while let Some((index, argument)) = rest.next() {
        match argument {
            "-iconic" => change(|options| options.iconic = true),
            "-gldebug" | "-sync" | "-direct" | "-indirect" => {}
            "-geometry" | "-display" => match rest.next() {
                Some((index, value)) => {
                    kept[index] = false;
                    set_by_flag(argument, value);
                }
                None => warn(format!("{argument} needs a value")),
            },
            _ => continue,
        }
        kept[index] = false;
    }
    kept
}

fn set_by_flag(flag: &str, value: &str) {
    if flag == "-display" {
        if std::env::var("DISPLAY").as_deref() != Ok(value) {
            warn(format!("-display has no effect: set DISPLAY={value} instead"));
        }
        return;
    }
    let screen = crate::host::with(|host| host.screen().size);
    let understood = change(|options| options.set_geometry(value, screen));
    if understood.is_none() {
        warn(format!("-geometry takes WIDTHxHEIGHT+X+Y, not `{value}`"));
    }
}

pub(crate) fn init_display_mode(mode: u32) {
    change(|options| options.display_mode = mode);
}

/// `glutInitDisplayString`: each capability that is named is asked for, unless it is `=0`.
pub(crate) fn init_display_string(capabilities: &str) {
    let mut mode = 0;
    for word in capabilities.split_whitespace() {
        let (name, wanted) =
            word.split_at(word.find(['=', '<', '>', '~', '!']).unwrap_or(word.len()));
        let bit = match name {
            "double" => glut::DOUBLE,
            "depth" => glut::DEPTH,
            "stencil" => glut::STENCIL,
            "alpha" => glut::ALPHA,
            "acc" | "acca" => glut::ACCUM,
            "samples" => glut::MULTISAMPLE,
            "index" => glut::INDEX,
            "stereo" => glut::STEREO,
            "luminance" => glut::LUMINANCE,
            "borderless" => glut::BORDERLESS,
            "rgb" | "rgba" | "single" | "red" | "green" | "blue" | "buffer" | "conformant"
            | "slow" | "num" | "aux" => 0,
            _ => {
                warn(format!("glutInitDisplayString does not know `{name}`"));
                0
            }
        };
        mode |= if matches!(wanted, "=0" | "<=0" | "<1") { 0 } else { bit };
    }
    init_display_mode(mode);
}

pub(crate) fn init_window_size(width: i32, height: i32) {
    change(|options| options.size = [width, height]);
}

pub(crate) fn init_window_position(x: i32, y: i32) {
    change(|options| options.position = [x, y]);
}

pub(crate) fn init_context_version(major: i32, minor: i32) {
    change(|options| options.context_version = [major, minor]);
}

pub(crate) fn init_context_flags(flags: i32) {
    change(|options| options.context_flags = flags);
}

pub(crate) fn init_context_profile(profile: i32) {
    change(|options| options.context_profile = profile);
}

/// `glutSetOption`.
pub(crate) fn set_option(option: i32, value: i32) {
    if option == glut::WINDOW_CURSOR {
        return super::pointer::set_cursor(value);
    }
    if option == glut::ACTION_ON_WINDOW_CLOSE {
        super::threads::warn_if_on_other_thread("glutSetOption");
    }
    change(|options| {
        match option {
            glut::INIT_WINDOW_X => options.position[0] = value,
            glut::INIT_WINDOW_Y => options.position[1] = value,
            glut::INIT_WINDOW_WIDTH => options.size[0] = value,
            glut::INIT_WINDOW_HEIGHT => options.size[1] = value,
            glut::INIT_DISPLAY_MODE => options.display_mode = value as u32,
            glut::ACTION_ON_WINDOW_CLOSE => options.on_close = value,
            glut::RENDERING_CONTEXT => options.share_context = value != 0,
            glut::ALLOW_NEGATIVE_WINDOW_POSITION => options.negative_positions = value != 0,
            glut::SKIP_STALE_MOTION_EVENTS => options.skip_stale_motion = value != 0,
            glut::STROKE_FONT_DRAW_JOIN_DOTS => JOIN_DOTS.set(value != 0),
            // These are wishes that a driver is free to pass over.
            SAMPLES | AUX_BUFFERS | glut::DIRECT_RENDERING => {}
            _ => warn(format!("glutSetOption does not have the option {option:#X}")),
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn geometry_is_read_as_x11_reads_it() {
        let read = |text| {
            let mut options = Options::default();
            options.set_geometry(text, [1000, 800]).map(|()| (options.size, options.position))
        };
        assert_eq!(read("200x100"), Some(([200, 100], [-1, -1])));
        assert_eq!(read("+5+7"), Some(([300, 300], [5, 7])));
        assert_eq!(read("200x100-10-0"), Some(([200, 100], [790, 700])));
        for bad in ["200", "x", "200x100+5", "+", "é+é+é"] {
            assert_eq!(read(bad), None, "{bad}");
        }
    }
}
