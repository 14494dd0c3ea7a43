//! Windows, input and the driver's contexts, with or without a display. The only user of winit
//! and glutin.

mod config;
mod desktop;
mod driver;
mod event;
mod offscreen;
mod onscreen;
mod signals;
mod surface;
mod waker;

pub use desktop::{Desktop, Screen};
pub use driver::Driver;
pub use event::{Event, Key, Modifiers, SpecialKey};
pub use signals::spawn_without_signals;
pub use surface::{Cursor, Look, Surface};
pub use waker::wake;
