//! `glutGet` and its kin.

use super::options::{AUX_BUFFERS, SAMPLES};
use super::state::{Glut, warn, with};
use crate::glut::constants as glut;
use crate::host::{Host, Window};

pub(super) fn unknown(function: &str, query: i32) -> i32 {
    warn(format!("{function} does not have the query {query:#X}"));
    -1
}

/// `glutGet`.
pub(crate) fn get(query: i32) -> i32 {
    with(|state, host| {
        of_program(state, host, query)
            .or_else(|| of_screen(host, query))
            .or_else(|| of_window(host, query))
            .unwrap_or_else(|| unknown("glutGet", query))
    })
}

fn of_program(state: &mut Glut, host: &mut Host, query: i32) -> Option<i32> {
    let options = &state.options;
    Some(match query {
        glut::ELAPSED_TIME => host.read_clock().as_millis() as i32,
        glut::WINDOW_CURSOR => state.windows.get(&host.current).map_or(0, |window| window.cursor),
        glut::INIT_STATE => (options.initialised && !state.has_returned).into(),
        glut::INIT_WINDOW_X => options.window_position().map_or(-1, |[x, _]| x),
        glut::INIT_WINDOW_Y => options.window_position().map_or(-1, |[_, y]| y),
        glut::INIT_WINDOW_WIDTH => options.size[0],
        glut::INIT_WINDOW_HEIGHT => options.size[1],
        glut::INIT_DISPLAY_MODE => options.display_mode as i32,
        glut::INIT_MAJOR_VERSION => options.context_version[0],
        glut::INIT_MINOR_VERSION => options.context_version[1],
        glut::INIT_FLAGS => options.context_flags,
        glut::INIT_PROFILE => options.context_profile,
        glut::DISPLAY_MODE_POSSIBLE => (!options.has(glut::STEREO | glut::LUMINANCE)).into(),
        glut::ACTION_ON_WINDOW_CLOSE => options.on_close,
        glut::RENDERING_CONTEXT => options.share_context.into(),
        glut::DIRECT_RENDERING => glut::TRY_DIRECT_CONTEXT,
        glut::ALLOW_NEGATIVE_WINDOW_POSITION => options.negative_positions.into(),
        glut::SKIP_STALE_MOTION_EVENTS => options.skip_stale_motion.into(),
        glut::STROKE_FONT_DRAW_JOIN_DOTS => crate::glut::fonts::JOIN_DOTS.get().into(),
        SAMPLES => 4,
        AUX_BUFFERS | glut::GEOMETRY_VISUALIZE_NORMALS => 0,
        glut::MENU_NUM_ITEMS => state.menus.item_count() as i32,
        // The freeglut whose behaviour this is.
        glut::VERSION => 30400,
        _ => return None,
    })
}

fn of_screen(host: &mut Host, query: i32) -> Option<i32> {
    // The program's unit is a 96th of an inch.
    const MILLIMETRES: f32 = 25.4 / 96.0;
    let (axis, unit) = match query {
        glut::SCREEN_WIDTH => (0, 1.0),
        glut::SCREEN_HEIGHT => (1, 1.0),
        glut::SCREEN_WIDTH_MM => (0, MILLIMETRES),
        glut::SCREEN_HEIGHT_MM => (1, MILLIMETRES),
        _ => return None,
    };
    Some((host.screen().size[axis] as f32 * unit).round() as i32)
}

/// With no current window, all of these are 0.
fn of_window(host: &Host, query: i32) -> Option<i32> {
    fn bits(present: bool, bits: i32) -> i32 {
        i32::from(present) * bits
    }
    let answer: fn(&Window) -> i32 = match query {
        glut::WINDOW_X => |window| window.position()[0],
        glut::WINDOW_Y => |window| window.position()[1],
        glut::WINDOW_WIDTH => |window| window.placement.size[0] as i32,
        glut::WINDOW_HEIGHT => |window| window.placement.size[1] as i32,
        glut::WINDOW_BORDER_WIDTH => |window| window.border()[0],
        glut::WINDOW_BORDER_HEIGHT => |window| window.border()[1],
        glut::FULL_SCREEN => |window| window.placement.full_screen.into(),
        glut::WINDOW_PARENT => |window| window.parent,
        glut::WINDOW_NUM_CHILDREN => |window| window.children.len() as i32,
        glut::WINDOW_BUFFER_SIZE => |window| match window.buffers.indexed {
            true => 8,
            false => 24 + bits(window.buffers.alpha, 8),
        },
        glut::WINDOW_RED_SIZE | glut::WINDOW_GREEN_SIZE | glut::WINDOW_BLUE_SIZE => {
            |window| bits(!window.buffers.indexed, 8)
        }
        glut::WINDOW_ALPHA_SIZE => |window| bits(window.buffers.alpha, 8),
        glut::WINDOW_DEPTH_SIZE => |window| bits(window.buffers.depth, 24),
        glut::WINDOW_STENCIL_SIZE => |window| bits(window.buffers.stencil, 8),
        glut::WINDOW_ACCUM_RED_SIZE..=glut::WINDOW_ACCUM_ALPHA_SIZE => {
            |window| bits(window.buffers.accumulation, 16)
        }
        glut::WINDOW_NUM_SAMPLES => |window| crate::render::Device::samples(&window.canvas) as i32,
        glut::WINDOW_DOUBLEBUFFER => |window| window.buffers.double.into(),
        glut::WINDOW_RGBA => |window| (!window.buffers.indexed).into(),
        glut::WINDOW_COLORMAP_SIZE => {
            |window| bits(window.buffers.indexed, super::colormap::SIZE as i32)
        }
        glut::WINDOW_STEREO | glut::WINDOW_SRGB | glut::WINDOW_FORMAT_ID => |_| 0,
        _ => return None,
    };
    super::threads::warn_if_on_other_thread("glutGet of a window's state");
    Some(host.windows.get(&host.current).map_or(0, answer))
}

/// `glutDeviceGet`. There is a keyboard and a mouse, and nothing else.
pub(crate) fn device_get(query: i32) -> i32 {
    with(|state, host| match query {
        glut::HAS_KEYBOARD | glut::HAS_MOUSE => 1,
        glut::NUM_MOUSE_BUTTONS => 3,
        glut::DEVICE_IGNORE_KEY_REPEAT => {
            state.window(host, host.current).is_some_and(|window| window.ignores_repeat).into()
        }
        glut::DEVICE_KEY_REPEAT => (!state.input.no_repeat).into(),
        glut::HAS_SPACEBALL..=glut::JOYSTICK_POLL_RATE => 0,
        _ => unknown("glutDeviceGet", query),
    })
}

/// `glutLayerGet`. There are no overlays, and a window's picture is never damaged.
pub(crate) fn layer_get(query: i32) -> i32 {
    match query {
        glut::OVERLAY_POSSIBLE | glut::HAS_OVERLAY | glut::NORMAL_DAMAGED => 0,
        glut::LAYER_IN_USE => glut::NORMAL,
        glut::TRANSPARENT_INDEX | glut::OVERLAY_DAMAGED => -1,
        _ => unknown("glutLayerGet", query),
    }
}

/// `glutVideoResizeGet`. No screen can resize its video.
pub(crate) fn video_resize_get(query: i32) -> i32 {
    match query {
        glut::VIDEO_RESIZE_POSSIBLE..=glut::VIDEO_RESIZE_HEIGHT => 0,
        _ => unknown("glutVideoResizeGet", query),
    }
}
