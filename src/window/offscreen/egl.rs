//! EGL's device platform: no window, no surface and no display server.

use std::ffi::{CStr, c_void};
use std::sync::OnceLock;

use glutin::api::egl::context::PossiblyCurrentContext;
use glutin::api::egl::device::Device;
use glutin::api::egl::display::Display;
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::NotCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;

use crate::render::{Binding, DriverError};
use crate::window::driver::{create_context, failed, first_success};

pub struct Offscreen(PossiblyCurrentContext);

impl Offscreen {
    pub fn open() -> Result<Self, DriverError> {
        // EGL has one display for each device, so no thread may close it under the others.
        static CONFIG: OnceLock<Result<Config, DriverError>> = OnceLock::new();
        let config = CONFIG.get_or_init(choose_device).as_ref().map_err(Clone::clone)?;
        let NotCurrentContext::Egl(context) = create_context(config, None)? else {
            unreachable!("an EGL configuration makes EGL contexts");
        };
        Ok(Self(context.treat_as_possibly_current()))
    }
}

fn choose_device() -> Result<Config, DriverError> {
    let mut devices: Vec<_> = Device::query_devices().map_err(failed("loading libEGL"))?.collect();
    // Mesa heeds this variable only where it chooses the device itself.
    if std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| value == "1" || value == "true") {
        devices.sort_by_key(|device| !device.extensions().contains("EGL_MESA_device_software"));
    }
    let has_choice = devices.len() > 1;
    first_success(devices, "device", |device| {
        // SAFETY: no native display is passed.
        let display = unsafe { Display::with_device(&device, None) }
            .map_err(failed("opening the EGL device"))?;
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
        // SAFETY: the template names no native window.
        let configs = unsafe { display.find_configs(template.build()) }
            .map_err(failed("listing EGL's configurations"))?;
        first_success(configs.take(1).map(Config::Egl), "configuration", |config| {
            // A device can be present and still too old.
            if has_choice {
                create_context(&config, None)?;
            }
            Ok(config)
        })
    })
}

impl Binding for Offscreen {
    fn make_current(&self) -> Result<(), DriverError> {
        self.0.make_current_surfaceless().map_err(failed("making the context current"))
    }

    fn function(&self, name: &CStr) -> *const c_void {
        self.0.display().get_proc_address(name)
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        // EGL keeps a context for as long as it is current.
        _ = self.0.make_not_current_in_place();
    }
}
