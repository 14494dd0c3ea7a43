//! Fixed-function drawing inside a program that made its own window and glow context.
//!
//! The program clears its window in stripes with glow, and fixedgl lays a lit teapot over them.

use std::error::Error;
use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::Instant;

use fixedgl::context::{Buffers, Rect};
use fixedgl::embed::Embedded;
use fixedgl::prelude::*;
use glow::HasContext;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use raw_window_handle::HasWindowHandle;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

fn teapot(width: u32, height: u32, seconds: f32) {
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &[1.0, 0.6, 0.2, 1.0]);

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, width as f32 / height as f32, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0, 2, 4, 0, 0, 0, 0, 1, 0);
    glRotatef(30.0 * seconds, 0, 1, 0);
    glutSolidTeapot(1);
}

/// The fields drop in this order, so the context outlives what draws through it.
struct Scene {
    legacy: Embedded,
    gl: Rc<glow::Context>,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
    start: Instant,
}

impl Scene {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let wanted = Window::default_attributes()
            .with_title("fixedgl in a context of our own")
            .with_inner_size(LogicalSize::new(640, 480));
        let (window, config) = DisplayBuilder::new().with_window_attributes(Some(wanted)).build(
            event_loop,
            ConfigTemplateBuilder::new(),
            |mut configs| configs.next().expect("the display has a configuration"),
        )?;
        let (window, display) = (window.ok_or("no window was made")?, config.display());
        let core = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .build(Some(window.window_handle()?.as_raw()));
        let on_window = window.build_surface_attributes(Default::default())?;
        let buffers = Buffers { alpha: true, depth: true, ..Buffers::default() };

        // SAFETY: the window outlives the surface and the context, which stays current from here.
        unsafe {
            let surface = display.create_window_surface(&config, &on_window)?;
            let context = display.create_context(&config, &core)?.make_current(&surface)?;
            _ = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN));
            let gl = Rc::new(glow::Context::from_loader_function_cstr(|name| {
                display.get_proc_address(name)
            }));
            let legacy = Embedded::new(Rc::clone(&gl), window.inner_size().into(), buffers)?;
            Ok(Self { legacy, gl, context, surface, window, start: Instant::now() })
        }
    }

    fn draw(&mut self) -> Result<(), Box<dyn Error>> {
        let [width, height] = <[u32; 2]>::from(self.window.inner_size()).map(|side| side.max(1));
        self.window.resize_surface(&self.surface, &self.context);

        // SAFETY: the context is current.
        unsafe {
            self.gl.enable(glow::SCISSOR_TEST);
            for (stripe, y) in (0..height as i32).step_by(40).enumerate() {
                self.gl.scissor(0, y, width as i32, 40);
                self.gl.clear_color(0.1, 0.2, if stripe % 2 == 0 { 0.3 } else { 0.4 }, 1.0);
                self.gl.clear(glow::COLOR_BUFFER_BIT);
            }
        }

        self.legacy.resize([width, height])?;
        self.legacy.draw(|| teapot(width, height, self.start.elapsed().as_secs_f32()));
        self.legacy.overlay(None, Rect { x: 0, y: 0, width: width as i32, height: height as i32 });

        self.surface.swap_buffers(&self.context)?;
        self.window.request_redraw();
        Ok(())
    }
}

#[derive(Default)]
struct App {
    scene: Option<Scene>,
    failure: Option<Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Scene::open(event_loop) {
            Ok(scene) => self.scene = Some(scene),
            Err(error) => self.failure = Some(error),
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.scene) {
            (WindowEvent::RedrawRequested, Some(scene)) => self.failure = scene.draw().err(),
            (WindowEvent::CloseRequested, _) => self.scene = None,
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.scene.is_none() || self.failure.is_some() {
            self.scene = None;
            event_loop.exit();
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut app = App::default();
    EventLoop::new()?.run_app(&mut app)?;
    app.failure.map_or(Ok(()), Err)
}
