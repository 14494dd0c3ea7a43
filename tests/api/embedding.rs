//! Drawing inside a context that the program made itself.

use std::ffi::{CStr, c_void};
use std::rc::Rc;

use fixedgl::context::{Buffers, Rect};
use fixedgl::embed::Embedded;
use fixedgl::prelude::*;
use glow::HasContext;
use glutin::api::egl::{context::PossiblyCurrentContext, device::Device, display::Display};
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;

const BLUE: [u8; 4] = [0, 0, 255, 255];
const RED: [u8; 4] = [255, 0, 0, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];

/// A context with a blue sRGB framebuffer of 4 x 1 pixels.
struct Host {
    gl: Rc<glow::Context>,
    framebuffer: glow::Framebuffer,
    context: PossiblyCurrentContext,
}

impl Host {
    fn new() -> Self {
        Self::with(ContextAttributesBuilder::new(), |_| None)
    }

    /// `replace` gives the functions that are not to be the driver's.
    fn with(kind: ContextAttributesBuilder, replace: fn(&CStr) -> Option<*const c_void>) -> Self {
        let device = Device::query_devices().unwrap().last().unwrap();
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
        // SAFETY: nothing native is passed, and the context is current for every GL call.
        unsafe {
            let display = Display::with_device(&device, None).unwrap();
            let config = display.find_configs(template.build()).unwrap().next().unwrap();
            let context = display.create_context(&config, &kind.build(None));
            let context = context.unwrap().make_current_surfaceless().unwrap();
            let gl = glow::Context::from_loader_function_cstr(|name| {
                replace(name).unwrap_or_else(|| display.get_proc_address(name))
            });
            let (framebuffer, color) =
                (gl.create_framebuffer().unwrap(), gl.create_renderbuffer().ok());
            gl.bind_renderbuffer(glow::RENDERBUFFER, color);
            gl.renderbuffer_storage(glow::RENDERBUFFER, glow::SRGB8_ALPHA8, 4, 1);
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            let point = glow::COLOR_ATTACHMENT0;
            gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, point, glow::RENDERBUFFER, color);
            gl.clear_color(0.0, 0.0, 1.0, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            Self { gl: Rc::new(gl), framebuffer, context }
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

    /// Calls a function of one parameter that glow lacks.
    fn call<T>(&self, name: &CStr, argument: T) {
        let address = self.context.display().get_proc_address(name);
        // SAFETY: the context is current, and callers pass the type that the function takes.
        unsafe { std::mem::transmute::<*const c_void, extern "system" fn(T)>(address)(argument) }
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

const GREY: [u8; 4] = [128, 128, 128, 255];

/// Makes a picture of four pixels that each kind of the program's state would spoil: a red flat
/// triangle whose last vertex is red, nothing where it is clipped by depth, and two grey ones.
fn delicate_picture(host: &Host) {
    let buffers = Buffers { depth: true, ..Buffers::default() };
    // SAFETY: the context stays current until the test ends.
    let mut legacy = unsafe { Embedded::new(Rc::clone(&host.gl), [4, 1], buffers) }.unwrap();
    legacy.draw(|| {
        glOrtho(0, 4, 0, 1, -1, 1);
        glShadeModel(GL_FLAT);
        glBegin(GL_TRIANGLES);
        for (x, y, red) in [(1, -9, 0), (1, 9, 0), (-9, 0, 1)] {
            glColor3f(red, 1 - red, 0);
            glVertex2f(x, y);
        }
        glEnd();
        glShadeModel(GL_SMOOTH);
        glTranslatef(0, 0, 5);
        glRectf(1, 0, 2, 1);
        glTranslatef(0, 0, -5);
        glColor3ub(128, 128, 128);
        glRectf(2, -9, 3, 9);
        glRasterPos2f(3, 0);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &GREY);
    });
    legacy.show(Some(host.framebuffer), Rect { x: 0, y: 0, width: 4, height: 1 });
    assert_eq!(legacy.take_failure(), None);
}

/// Turns these switches on, and asserts that they neither spoil the picture nor change.
fn assert_switches_are_harmless(host: &Host, switches: &[u32]) {
    let gl = &host.gl;
    // SAFETY: the context is current, and no pointer is passed.
    unsafe {
        switches.iter().for_each(|switch| gl.enable(*switch));
        assert_eq!(gl.get_error(), glow::NO_ERROR);
        delicate_picture(host);
        assert_eq!(switches.iter().find(|switch| !gl.is_enabled(**switch)), None);
        assert_eq!(gl.get_error(), glow::NO_ERROR);
    }
    assert_eq!(host.pixels(), [RED, BLACK, GREY, GREY]);
}

#[test]
#[ignore = "needs a driver"]
fn state_that_we_never_set_is_reset_and_restored() {
    for profile in [GlProfile::Core, GlProfile::Compatibility] {
        let api = ContextApi::OpenGl(Some(Version::new(3, 3)));
        let kind = ContextAttributesBuilder::new().with_context_api(api).with_profile(profile);
        let host = Host::with(kind, |_| None);
        let mut switches = vec![
            glow::CLIP_DISTANCE7,
            glow::COLOR_LOGIC_OP,
            glow::DEPTH_CLAMP,
            glow::FRAMEBUFFER_SRGB,
            glow::PRIMITIVE_RESTART,
            glow::RASTERIZER_DISCARD,
        ];
        host.call(c"glLogicOp", glow::CLEAR);
        host.call(c"glPrimitiveRestartIndex", 1);
        host.call(c"glProvokingVertex", glow::FIRST_VERTEX_CONVENTION);
        if profile == GlProfile::Compatibility {
            switches.push(GL_POLYGON_STIPPLE.into());
            host.call(c"glPolygonStipple", [0u8; 128].as_ptr());
        }
        // SAFETY: the context is current, and the query fills at most two values.
        unsafe {
            host.gl.polygon_mode(glow::FRONT_AND_BACK, glow::POINT);
            assert_switches_are_harmless(&host, &switches);
            let mut modes = [0; 2];
            host.gl.get_parameter_i32_slice(glow::POLYGON_MODE, &mut modes);
            assert_eq!(modes[0] as u32, glow::POINT);
            let provoking = host.gl.get_parameter_i32(glow::PROVOKING_VERTEX);
            assert_eq!(provoking as u32, glow::FIRST_VERTEX_CONVENTION);
        }
    }
}

#[test]
#[ignore = "needs a driver"]
fn so_it_is_on_es() {
    let api = ContextApi::Gles(Some(Version::new(3, 0)));
    let host = Host::with(ContextAttributesBuilder::new().with_context_api(api), |_| None);
    let switches =
        [glow::FRAMEBUFFER_SRGB, glow::PRIMITIVE_RESTART_FIXED_INDEX, glow::RASTERIZER_DISCARD];
    assert_switches_are_harmless(&host, &switches);
}

#[test]
#[ignore = "needs a driver"]
fn the_bindings_that_we_use_come_back() {
    let host = Host::new();
    let gl = &host.gl;
    // SAFETY: the context is current, and the query of an attribute fills four values.
    unsafe {
        let (buffer, sampler) = (gl.create_buffer().ok(), gl.create_sampler().ok());
        let (solid, renderbuffer) = (gl.create_texture().ok(), gl.create_renderbuffer().ok());
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, buffer);
        gl.buffer_data_size(glow::UNIFORM_BUFFER, 1024, glow::STATIC_DRAW);
        gl.bind_buffer_range(glow::UNIFORM_BUFFER, 3, buffer, 256, 512);
        gl.bind_buffer(glow::UNIFORM_BUFFER, None);
        gl.bind_sampler(0, sampler);
        gl.bind_texture(glow::TEXTURE_3D, solid);
        gl.bind_renderbuffer(glow::RENDERBUFFER, renderbuffer);
        gl.vertex_attrib_4_f32(4, 1.0, 2.0, 3.0, 4.0);

        let buffers = Buffers { multisample: true, ..Buffers::default() };
        Embedded::new(Rc::clone(gl), [2, 1], buffers).unwrap().draw(|| {
            glEnable(GL_TEXTURE_3D);
            glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &RED);
            glutSolidSphere(1, 80, 80);
        });

        let range = |index| {
            [glow::UNIFORM_BUFFER_BINDING, glow::UNIFORM_BUFFER_START, glow::UNIFORM_BUFFER_SIZE]
                .map(|name| gl.get_parameter_indexed_i32(name, index) as u32)
        };
        let id = buffer.unwrap().0.get();
        assert_eq!([0, 1, 3].map(range), [[id, 0, 0], [0, 0, 0], [id, 256, 512]]);
        assert_eq!(gl.get_parameter_buffer(glow::UNIFORM_BUFFER_BINDING), None);
        assert_eq!(gl.get_parameter_sampler(glow::SAMPLER_BINDING), sampler);
        assert_eq!(gl.get_parameter_texture(glow::TEXTURE_BINDING_3D), solid);
        assert_eq!(gl.get_parameter_renderbuffer(glow::RENDERBUFFER_BINDING), renderbuffer);
        let mut attribute = [0.0; 4];
        gl.get_vertex_attrib_parameter_f32_slice(4, glow::CURRENT_VERTEX_ATTRIB, &mut attribute);
        assert_eq!((attribute, gl.get_error()), ([1.0, 2.0, 3.0, 4.0], glow::NO_ERROR));
    }
}

#[test]
#[ignore = "needs a driver"]
fn a_program_that_does_not_link_is_told() {
    extern "system" fn ignore(_program: u32) {}
    let host = Host::with(ContextAttributesBuilder::new(), |name| {
        (name == c"glLinkProgram").then_some(ignore as *const c_void)
    });
    let legacy = host.half_red();
    assert!(legacy.take_failure().unwrap().to_string().contains("refused a shader"));
    assert_eq!(legacy.take_failure(), None);
    legacy.show(Some(host.framebuffer), MIDDLE);
    assert!(legacy.take_failure().is_some());
}

#[test]
#[ignore = "needs a driver"]
fn a_context_that_is_taken_out_never_calls_the_driver() {
    let first = Host::new();
    let mut taken = first.half_red().draw_with(std::mem::take);
    drop(first);

    // In this context the same names mean other objects.
    let second = Host::new();
    let legacy = second.half_red();
    taken.as_current(|| {
        glClear(GL_COLOR_BUFFER_BIT);
        glRectf(-1, -1, 1, 1);
        glFinish();
    });
    drop(taken);
    legacy.show(Some(second.framebuffer), MIDDLE);
    assert_eq!(second.pixels(), [BLUE, RED, BLACK, BLUE]);
}

#[test]
#[ignore = "needs a driver"]
fn its_objects_are_deleted_with_it() {
    let host = Host::new();
    // SAFETY: the context is current, and any name may be asked about.
    let is_texture =
        |name: u32| unsafe { host.gl.is_texture(glow::NativeTexture(name.try_into().unwrap())) };
    let legacy = host.half_red();
    assert!((1..10).any(is_texture));
    drop(legacy);
    assert!(!(1..10).any(is_texture));
}
