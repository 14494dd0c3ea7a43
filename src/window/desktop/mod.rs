//! The connection to the window system.
//!
//! GLUT programs own their loop, and make windows before it runs, so winit's is pumped. Events
//! wait in a queue, and the program is called back outside winit, except during a live resize.

#[cfg_attr(any(windows, target_os = "macos"), path = "native.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "unix.rs")]
mod platform;

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;
use std::time::Duration;

use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};

use super::event::{Event, Translator};
use super::onscreen::Onscreen;
use super::surface::{Look, Surface, SurfaceId};
use crate::render::DriverError;

/// The main monitor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screen {
    /// In the program's units.
    pub size: [u32; 2],
    /// The time from one refresh to the next.
    pub period: Duration,
}

impl Default for Screen {
    fn default() -> Self {
        Self { size: [1920, 1080], period: Duration::from_nanos(1_000_000_000_u64.div_ceil(60)) }
    }
}

/// The window system has gone away.
#[derive(Debug)]
pub struct Disconnected;

pub struct Desktop {
    /// Borrowed while it is pumped.
    event_loop: RefCell<EventLoop<()>>,
    inbox: RefCell<Inbox>,
    gl: OnceCell<Rc<Onscreen>>,
    screen: OnceCell<Screen>,
}

struct Inbox {
    keyboard: platform::Keyboard,
    events: VecDeque<(SurfaceId, Event)>,
    translator: Translator,
    scales: HashMap<SurfaceId, f64>,
}

impl Desktop {
    /// False where it is plain, without trying, that there is no display.
    pub fn may_exist() -> bool {
        platform::may_have_display()
    }

    /// # Errors
    /// Why there is no display. A process can connect once.
    pub fn connect() -> Result<Self, String> {
        let event_loop = platform::event_loop()?;
        super::waker::install(event_loop.create_proxy());
        let inbox = Inbox {
            keyboard: platform::Keyboard::new(&event_loop),
            events: VecDeque::new(),
            translator: Translator::default(),
            scales: HashMap::new(),
        };
        Ok(Self {
            event_loop: RefCell::new(event_loop),
            inbox: RefCell::new(inbox),
            gl: OnceCell::new(),
            screen: OnceCell::new(),
        })
    }

    pub fn screen(&self) -> Screen {
        if self.screen.get().is_none() {
            self.inside_loop(|active| self.measure_screen(active));
        }
        self.screen.get().copied().unwrap_or_default()
    }

    fn measure_screen(&self, active: &ActiveEventLoop) {
        self.screen.get_or_init(|| {
            let monitor = active.primary_monitor().or_else(|| active.available_monitors().next());
            let Some(monitor) = monitor else { return Screen::default() };
            let rate = monitor.refresh_rate_millihertz().filter(|rate| *rate >= 20_000);
            Screen {
                size: monitor.size().to_logical::<u32>(monitor.scale_factor()).into(),
                period: rate
                    .map_or(Screen::default().period, |rate| Duration::from_secs(1000) / rate),
            }
        });
    }

    /// Opens a window. The first one brings the thread's driver. `None` during a live resize: ask
    /// again later.
    pub fn open(&self, look: &Look) -> Option<Result<Surface, DriverError>> {
        self.inside_loop(|active| {
            self.measure_screen(active);
            let (gl, window) = match self.gl.get() {
                Some(gl) => (Rc::clone(gl), gl.create_window(active, look.attributes())?),
                None => Onscreen::start(active, look.attributes())?,
            };
            self.gl.get_or_init(|| Rc::clone(&gl));
            let surface = Surface::new(gl, window, look)?;
            let mut inbox = self.inbox.borrow_mut();
            inbox.scales.insert(surface.id(), surface.scale());
            inbox.keyboard.offer_focus(surface.id());
            Ok(surface)
        })
    }

    /// Runs `task` where winit allows windows to be made on every platform.
    fn inside_loop<T>(&self, task: impl FnOnce(&ActiveEventLoop) -> T) -> Option<T> {
        let mut event_loop = self.event_loop.try_borrow_mut().ok()?;
        let (mut task, mut result) = (Some(task), None);
        while task.is_some() {
            let mut run = |active: &ActiveEventLoop| {
                if let Some(task) = task.take() {
                    result = Some(task(active));
                }
            };
            let mut handler = Handler::new(&self.inbox, &mut run, || ());
            if let PumpStatus::Exit(_) =
                event_loop.pump_app_events(Some(Duration::ZERO), &mut handler)
            {
                break;
            }
        }
        result
    }

    /// Gathers events, and waits up to `timeout` for the first.
    ///
    /// Windows and macOS do not return while the user drags a window's edge. They want each new
    /// size drawn at once, so `redraw` is called from inside. There, this does nothing.
    pub fn wait(&self, timeout: Option<Duration>, redraw: fn()) -> Result<(), Disconnected> {
        let Ok(mut event_loop) = self.event_loop.try_borrow_mut() else { return Ok(()) };
        let timeout =
            if self.inbox.borrow().events.is_empty() { timeout } else { Some(Duration::ZERO) };
        let redraw = if platform::KEEPS_CONTROL_IN_RESIZE { redraw } else { || () };
        let mut pump = || {
            event_loop.pump_app_events(timeout, &mut Handler::new(&self.inbox, &mut |_| (), redraw))
        };
        // A busy loop spends much of its time here under Xlib's lock, which `exit` needs.
        let is_brief = timeout == Some(Duration::ZERO) && !platform::KEEPS_CONTROL_IN_RESIZE;
        match if is_brief { super::signals::deferred(pump) } else { pump() } {
            PumpStatus::Continue => Ok(()),
            PumpStatus::Exit(_) => Err(Disconnected),
        }
    }

    pub fn peek_event(&self) -> Option<(SurfaceId, Event)> {
        self.inbox.borrow().events.front().copied()
    }

    pub fn next_event(&self) -> Option<(SurfaceId, Event)> {
        self.inbox.borrow_mut().events.pop_front()
    }
}

struct Handler<'a> {
    inbox: &'a RefCell<Inbox>,
    task: &'a mut dyn FnMut(&ActiveEventLoop),
    redraw: fn(),
    resized: bool,
}

impl<'a> Handler<'a> {
    fn new(
        inbox: &'a RefCell<Inbox>,
        task: &'a mut dyn FnMut(&ActiveEventLoop),
        redraw: fn(),
    ) -> Self {
        Self { inbox, task, redraw, resized: false }
    }
}

impl ApplicationHandler for Handler<'_> {
    fn new_events(&mut self, active: &ActiveEventLoop, cause: StartCause) {
        if cause != StartCause::Init {
            (self.task)(active);
        }
    }

    fn resumed(&mut self, active: &ActiveEventLoop) {
        (self.task)(active);
    }

    fn about_to_wait(&mut self, active: &ActiveEventLoop) {
        (self.task)(active);
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        self.inbox.borrow_mut().translator.overhear(&event);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, id: SurfaceId, event: WindowEvent) {
        self.resized |= matches!(event, WindowEvent::Resized(_));
        let wants_picture = event == WindowEvent::RedrawRequested;
        self.inbox.borrow_mut().receive(id, event);
        if wants_picture && std::mem::take(&mut self.resized) {
            (self.redraw)();
        }
    }
}

impl Inbox {
    fn receive(&mut self, id: SurfaceId, event: WindowEvent) {
        match event {
            WindowEvent::ScaleFactorChanged { scale_factor, .. } => {
                self.scales.insert(id, scale_factor);
            }
            WindowEvent::CursorEntered { .. } => self.keyboard.offer_focus(id),
            WindowEvent::Focused(true) => {
                if let Some(is_on) = self.keyboard.is_caps_lock_on() {
                    self.events.extend(self.translator.set_caps_lock(is_on).map(|it| (id, it)));
                }
            }
            WindowEvent::Destroyed => _ = self.scales.remove(&id),
            _ => {}
        }
        let scale = self.scales.get(&id).copied().unwrap_or(1.0);
        self.translator.translate(event, scale, |event| self.events.push_back((id, event)));
    }
}

/// The cause, without the place in winit's source that it comes with.
fn describe(error: winit::error::EventLoopError) -> String {
    if let winit::error::EventLoopError::RecreationAttempt = error {
        return "another thread has had it, and only one thread of a process can".into();
    }
    let text = error.to_string();
    text.split_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(&*text, |(_, cause)| cause)
        .into()
}
