//! The part of GLUT that needs the host: windows, callbacks, menus and the main loop.

pub(crate) mod callbacks;
pub(crate) mod colormap;
pub(crate) mod game_mode;
pub(crate) mod input;
pub(crate) mod main_loop;
pub(crate) mod menus;
pub(crate) mod options;
pub(crate) mod placement;
pub(crate) mod pointer;
pub(crate) mod query;
mod state;
mod threads;
pub(crate) mod timers;
pub(crate) mod windows;
