//! Chooses the driver interface, the pixel format and the kind of context for windows.

use glutin::config::{Api, ColorBufferType, Config, ConfigTemplateBuilder, GetGlConfig};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use raw_window_handle::{RawDisplayHandle, RawWindowHandle};

use super::driver::{apis, failed, first_success};
use crate::render::DriverError;

/// A context of the best kind that any interface has. Only Windows needs a `window` for that.
///
/// # Safety
/// The display and the window outlive the result.
pub unsafe fn best_context(
    display: RawDisplayHandle,
    window: Option<RawWindowHandle>,
) -> Result<PossiblyCurrentContext, DriverError> {
    first_success(preferences(window), "display", |preference| {
        // SAFETY: the caller's promise.
        let display = unsafe { Display::new(display, preference) }
            .map_err(failed("opening the driver's display"))?;
        check_versions_can_be_chosen(&display)?;
        first_success(apis()?, "context", |api| {
            create_context(&plain_config(&display, api, window)?, attributes(api), window)
        })
    })
}

/// A context like `first`, which has the same textures.
pub fn shared_context(
    first: &PossiblyCurrentContext,
    window: Option<RawWindowHandle>,
) -> Result<PossiblyCurrentContext, DriverError> {
    let is_es = |api| matches!(api, ContextApi::Gles(_));
    let same = apis()?.into_iter().filter(|api| is_es(*api) == is_es(first.context_api()));
    first_success(same, "context", |api| {
        let config = first.config();
        create_context(&config, attributes(api).with_sharing(first), window)
    })
}

fn attributes(api: ContextApi) -> ContextAttributesBuilder {
    let attributes = ContextAttributesBuilder::new().with_context_api(api);
    match api {
        ContextApi::OpenGl(_) => attributes.with_profile(GlProfile::Core),
        ContextApi::Gles(_) => attributes,
    }
}

fn create_context(
    config: &Config,
    attributes: ContextAttributesBuilder,
    window: Option<RawWindowHandle>,
) -> Result<PossiblyCurrentContext, DriverError> {
    // SAFETY: the window, if there is one, is alive.
    unsafe { config.display().create_context(config, &attributes.build(window)) }
        .map(NotCurrentGlContext::treat_as_possibly_current)
        .map_err(failed("making an OpenGL 3.3 or OpenGL ES 3.0 context"))
}

/// Without this extension glutin makes a context of any version, such as the 1.1 of a Windows with
/// no graphics driver. That would count as a success, and the next interface would never be tried.
#[cfg(not(target_os = "macos"))]
fn check_versions_can_be_chosen(display: &Display) -> Result<(), DriverError> {
    use glutin::display::GetDisplayExtensions;
    let (extensions, needed) = match display {
        #[cfg(windows)]
        Display::Wgl(display) => (display.extensions(), "WGL_ARB_create_context"),
        #[cfg(not(windows))]
        Display::Glx(display) => (display.extensions(), "GLX_ARB_create_context"),
        Display::Egl(_) => return Ok(()),
    };
    match extensions.contains(needed) {
        true => Ok(()),
        false => {
            Err(DriverError(format!("the driver is too old for OpenGL 3.3: it lacks {needed}")))
        }
    }
}

/// CGL's pixel format carries the version.
#[cfg(target_os = "macos")]
fn check_versions_can_be_chosen(_: &Display) -> Result<(), DriverError> {
    Ok(())
}

/// The driver interfaces to try, best first.
#[cfg(not(any(windows, target_os = "macos")))]
fn preferences(_: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    // On X11, Mesa's software GLX shows a picture through shared memory, and its EGL does not.
    let hook = Box::new(winit::platform::x11::register_xlib_error_hook);
    vec![DisplayApiPreference::Glx(hook), DisplayApiPreference::Egl]
}

#[cfg(windows)]
fn preferences(window: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    vec![DisplayApiPreference::Wgl(window), DisplayApiPreference::Egl]
}

#[cfg(target_os = "macos")]
fn preferences(_: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    vec![DisplayApiPreference::Cgl]
}

/// Eight bits a colour and as little else as can be had: programs draw into our own buffers.
fn plain_config(
    display: &Display,
    api: ContextApi,
    window: Option<RawWindowHandle>,
) -> Result<Config, DriverError> {
    let template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    // Unless it is told, glutin asks EGL for ES 2.0, which a driver may lack.
    let template = template.with_api(match api {
        ContextApi::OpenGl(_) => Api::OPENGL,
        ContextApi::Gles(_) => Api::GLES3,
    });
    let template = window.into_iter().fold(template, |t, w| t.compatible_with_native_window(w));
    // SAFETY: the window, if there is one, is alive.
    let configs = unsafe { display.find_configs(template.build()) }
        .map_err(failed("listing the driver's pixel formats"))?;
    let eight_bits = ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 };
    let mut flawed = Vec::new();
    for config in configs {
        let unusual = config.color_buffer_type() != Some(eight_bits);
        let extras = (config.num_samples(), config.alpha_size(), config.depth_size());
        let flaws = (!config.hardware_accelerated(), unusual, extras);
        // Drivers list hundreds, and each question about one is a search, so stop at a flawless one.
        if flaws == Default::default() {
            return Ok(config);
        }
        flawed.push((flaws, config));
    }
    flawed
        .into_iter()
        .min_by_key(|(flaws, _)| *flaws)
        .map(|(_, config)| config)
        .ok_or_else(|| DriverError("the driver has no pixel format for a window".into()))
}
