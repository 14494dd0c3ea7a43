//! Game mode: a window that fills the screen. The display's own mode is never changed.

use super::state::{warn, with};
use super::windows;
use crate::glut::constants as glut;
use crate::host::{Placement, WindowId};

#[derive(Default)]
pub(super) struct GameMode {
    window: WindowId,
    /// The size that was asked for. The picture has it, and is stretched over the screen.
    size: Option<[u32; 2]>,
}

/// `glutGameModeString`: `WIDTHxHEIGHT:BITS@RATE`, any part of which may be missing.
pub(crate) fn set_mode(mode: &str) {
    let size = mode.trim().split([':', '@']).next().unwrap_or_default();
    let length =
        |text: &str| text.trim().parse().ok().filter(|length| (1..=1 << 13).contains(length));
    let parsed = size.split_once(['x', 'X']).and_then(|(w, h)| Some([length(w)?, length(h)?]));
    if parsed.is_none() && !size.is_empty() {
        warn(format!("glutGameModeString takes WIDTHxHEIGHT:BITS@RATE, not `{mode}`"));
    }
    with(|glut, _| glut.game_mode.size = parsed);
}

pub(crate) fn enter() -> WindowId {
    leave();
    let (asked, screen) = with(|glut, host| {
        glut.adopt_setup();
        (glut.game_mode.size, host.screen().size)
    });
    let placement = Placement {
        title: "GLUT".into(),
        full_screen: true,
        stretched: asked.is_some(),
        ..Placement::new(None, asked.unwrap_or(screen))
    };
    let id = windows::create(0, placement);
    with(|glut, _| glut.game_mode.window = id);
    id
}

pub(crate) fn leave() {
    windows::close(with(|glut, _| std::mem::take(&mut glut.game_mode.window)));
}

/// `glutGameModeGet`.
pub(crate) fn get(query: i32) -> i32 {
    with(|state, host| {
        let screen = host.screen();
        let [width, height] = state.game_mode.size.unwrap_or(screen.size);
        match query {
            glut::GAME_MODE_ACTIVE => host.window(state.game_mode.window).is_some().into(),
            glut::GAME_MODE_POSSIBLE => 1,
            glut::GAME_MODE_WIDTH => width as i32,
            glut::GAME_MODE_HEIGHT => height as i32,
            glut::GAME_MODE_PIXEL_DEPTH => 32,
            glut::GAME_MODE_REFRESH_RATE => screen.period.as_secs_f64().recip().round() as i32,
            glut::GAME_MODE_DISPLAY_CHANGED => 0,
            _ => super::query::unknown("glutGameModeGet", query),
        }
    })
}
