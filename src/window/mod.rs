//! Windows, input and the driver's contexts, with or without a display. The only user of winit
//! and glutin.

mod driver;
mod offscreen;

pub use driver::Driver;
