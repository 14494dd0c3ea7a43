//! Drawing inside a context that the program made itself.

use std::rc::Rc;

use fixedgl::context::{Buffers, Rect};
use fixedgl::embed::Embedded;
use fixedgl::prelude::*;
use glow::HasContext;
use glutin::api::egl::{context::PossiblyCurrentContext, device::Device, display::Display};
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::ContextAttributesBuilder;
use glutin::prelude::*;

const BLUE: [u8; 4] = [0, 0, 255, 255];
const RED: [u8; 4] = [255, 0, 0, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];

/// A context with a blue framebuffer of 4 x 1 pixels.
struct Host {
    gl: Rc<glow::Context>,
    framebuffer: glow::Framebuffer,
    _context: PossiblyCurrentContext,
}

impl Host {
    fn new() -> Self {
        let device = Device::query_devices().unwrap().last().unwrap();
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
        // SAFETY: nothing native is passed, and the context is current for every GL call.
        unsafe {
            let display = Display::with_device(&device, None).unwrap();
            let config = display.find_configs(template.build()).unwrap().next().unwrap();
            let context =
                display.create_context(&config, &ContextAttributesBuilder::new().build(None));
            let _context = context.unwrap().make_current_surfaceless().unwrap();
            let gl =
                glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            let (framebuffer, color) =
                (gl.create_framebuffer().unwrap(), gl.create_renderbuffer().ok());
            gl.bind_renderbuffer(glow::RENDERBUFFER, color);
            gl.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA8, 4, 1);
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            let point = glow::COLOR_ATTACHMENT0;
            gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, point, glow::RENDERBUFFER, color);
            gl.clear_color(0.0, 0.0, 1.0, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            Self { gl: Rc::new(gl), framebuffer, _context }
        }
    }

    /// Two pixels, of which the left one is red and the right one transparent.
    fn half_red(&self) -> Embedded {
        let buffers = Buffers { alpha: true, ..Buffers::default() };
        // SAFETY: the context stays current until the test ends.
        let mut legacy = unsafe { Embedded::new(Rc::clone(&self.gl), [2, 1], buffers) }.unwrap();
        legacy.draw(|| {
            glClear(GL_COLOR_BUFFER_BIT);
            glColor3f(1, 0, 0);
            glRectf(-1, -1, 0, 1);
        });
        legacy
    }

    fn pixels(&self) -> [[u8; 4]; 4] {
        let mut pixels = [[0; 4]; 4];
        let room = glow::PixelPackData::Slice(Some(pixels.as_flattened_mut()));
        // SAFETY: the context is current, and there is room for four pixels.
        unsafe { self.gl.read_pixels(0, 0, 4, 1, glow::RGBA, glow::UNSIGNED_BYTE, room) };
        pixels
    }
}

const MIDDLE: Rect = Rect { x: 1, y: 0, width: 2, height: 1 };

#[test]
#[ignore = "needs a driver"]
fn show_replaces_its_rectangle_and_overlay_blends() {
    let host = Host::new();
    let legacy = host.half_red();
    legacy.overlay(Some(host.framebuffer), MIDDLE);
    assert_eq!(host.pixels(), [BLUE, RED, BLUE, BLUE]);
    legacy.show(Some(host.framebuffer), MIDDLE);
    assert_eq!(host.pixels(), [BLUE, RED, BLACK, BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn the_programs_state_neither_hinders_us_nor_changes() {
    let host = Host::new();
    let gl = &host.gl;
    // SAFETY: the context is current, and each query fills at most four values.
    let state = || unsafe {
        [
            glow::VIEWPORT,
            glow::SCISSOR_TEST,
            glow::COLOR_WRITEMASK,
            glow::COLOR_CLEAR_VALUE,
            glow::BLEND_SRC_RGB,
            glow::CURRENT_PROGRAM,
            glow::VERTEX_ARRAY_BINDING,
            glow::ARRAY_BUFFER_BINDING,
            glow::DRAW_FRAMEBUFFER_BINDING,
            glow::ACTIVE_TEXTURE,
            glow::UNPACK_ALIGNMENT,
        ]
        .map(|name| {
            let mut values = [0.0; 4];
            gl.get_parameter_f32_slice(name, &mut values);
            values
        })
    };
    // SAFETY: the context is current.
    unsafe {
        gl.viewport(5, 6, 7, 8);
        gl.enable(glow::SCISSOR_TEST);
        gl.color_mask(false, true, false, true);
        gl.blend_func(glow::DST_COLOR, glow::ZERO);
        gl.active_texture(glow::TEXTURE9);
    }
    let before = state();
    let legacy = host.half_red();
    legacy.overlay(Some(host.framebuffer), MIDDLE);
    assert_eq!(state(), before);
    assert_eq!(host.pixels(), [BLUE, RED, BLUE, BLUE]);
    // SAFETY: the context is current.
    assert_eq!(unsafe { gl.get_error() }, glow::NO_ERROR);
}
