//! The part of GLUT that needs a driver: windows, input, menus and the main loop.

pub(crate) mod callbacks;
mod clock;
pub(crate) mod colormap;
pub(crate) mod companion;
pub(crate) mod frames;
pub(crate) mod game_mode;
pub(crate) mod input;
pub(crate) mod main_loop;
pub(crate) mod menus;
pub(crate) mod options;
pub(crate) mod placement;
pub(crate) mod pointer;
pub(crate) mod query;
mod run;
mod state;
pub(crate) mod windows;
