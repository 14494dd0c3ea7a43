//! A second view of the running program: its scene from outside, its draws and their matrices.
//!
//! It is the host's tool, and `explain` hands it finished frames. It draws them with a context of its
//! own, in a window that the program does not see or into a picture.

mod controls;
mod frame;
mod history;
mod page;
mod panes;
mod report;

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use crate::context::{Buffers, Context};
use crate::explain::{self, say};
use crate::host::tool::{self, Hooks};
use crate::host::{self, Host, Offscreen};
use crate::render::Gpu;
use crate::window::Event;
use controls::{Controls, Request};
use frame::FrameRecorder;

const TITLE: &str = "fixedgl inspector";
const SIZE: [u32; 2] = [1280, 760];

/// Where the inspector is to appear.
#[derive(Clone, PartialEq)]
enum Outlet {
    /// In a window, or with no display in a picture whose name is told.
    Window,
    Picture(PathBuf),
}

struct Inspector {
    outlet: Outlet,
    controls: Controls,
    is_saved: bool,
}

thread_local! {
    // Never dropped, since the picture may be saved while the program exits.
    static INSPECTOR: ManuallyDrop<Box<RefCell<Option<Inspector>>>> =
        ManuallyDrop::new(Box::new(RefCell::new(Inspector::from_environment())));
}

fn with<R>(action: impl FnOnce(&mut Inspector) -> R) -> Option<R> {
    INSPECTOR.with(|inspector| inspector.borrow_mut().as_mut().map(action))
}

impl Inspector {
    fn new(outlet: Outlet) -> Self {
        Self { outlet, controls: Controls::from_environment(), is_saved: false }
    }

    fn from_environment() -> Option<Self> {
        let setting = std::env::var_os("FIXEDGL_INSPECT")?;
        let text = setting.to_string_lossy().trim().to_lowercase();
        match text.as_str() {
            "" | "0" | "off" | "no" | "false" => None,
            "1" | "on" | "yes" | "true" => Some(Self::new(Outlet::Window)),
            _ if text.ends_with(".png") => Some(Self::new(Outlet::Picture(setting.into()))),
            _ => {
                say(format_args!(
                    "FIXEDGL_INSPECT takes 1 or the name of a .png file, not `{text}`"
                ));
                None
            }
        }
    }
}

/// Makes the inspector available in every window of the process.
pub fn install() {
    let draw = |context: &mut Context| _ = with(|inspector| draw(inspector, context));
    tool::install(Hooks { window_created, frame_ended, toggle, event, draw, run_ended });
}

fn outlet() -> Option<Outlet> {
    with(|inspector| inspector.outlet.clone())
}

fn start_recording() {
    explain::record_with(Some(|| Box::new(FrameRecorder::default())));
}

fn window_created() {
    if outlet().is_some() {
        start_recording();
    }
}

fn toggle() {
    if tool::has_window() {
        close();
    } else if outlet().is_none() {
        INSPECTOR.with(|it| it.replace(Some(Inspector::new(Outlet::Window))));
        start_recording();
        // What is on the screen was drawn while nobody watched.
        host::with(Host::request_all_displays);
    }
}

fn close() {
    tool::close_window();
    INSPECTOR.with(|inspector| inspector.take());
    explain::record_with(None);
    tool::set_paused(false);
}

fn frame_ended() {
    if outlet() != Some(Outlet::Window) || host::with(|host| host.is_headless()) {
        return;
    }
    if tool::has_window() {
        tool::redisplay();
    } else if let Err(error) = tool::open_window(TITLE, SIZE, buffers()) {
        say(format_args!("the inspector cannot open its window: {error}"));
        close();
    }
}

fn buffers() -> Buffers {
    Buffers { double: true, depth: true, ..Buffers::default() }
}

fn event(event: Event) {
    let Some(request) = with(|inspector| inspector.controls.handle(event)).flatten() else {
        return;
    };
    match request {
        Request::Redraw => {}
        Request::Pause(is_paused) => tool::set_paused(is_paused),
        Request::Step => {
            tool::set_paused(true);
            tool::step();
        }
        Request::Close => close(),
    }
    tool::redisplay();
}

fn draw(inspector: &mut Inspector, context: &mut Context) {
    if let Err(error) = page::draw(context, &mut inspector.controls) {
        log::warn!("the inspector's picture is incomplete: {error}");
    }
}

/// Saves the picture, if one is due. `screenshot` is where the program's own goes.
fn run_ended(gpu: &Gpu, screenshot: Option<&Path>, is_headless: bool) {
    with(|inspector| {
        let path = match &inspector.outlet {
            Outlet::Picture(path) => path.clone(),
            Outlet::Window if is_headless => unasked_path(screenshot),
            Outlet::Window => return,
        };
        if std::mem::replace(&mut inspector.is_saved, true) {
            return;
        }
        match save(inspector, gpu, &path) {
            Err(error) => say(format_args!("the inspector's picture is lost: {error}")),
            Ok(()) if inspector.outlet == Outlet::Window => {
                say(format_args!("the inspector's picture is in {}", path.display()));
            }
            Ok(()) => {}
        }
    });
}

fn unasked_path(screenshot: Option<&Path>) -> PathBuf {
    let Some(screenshot) = screenshot else {
        // A name that cannot be guessed, since others may write to this folder.
        let noise = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ());
        return std::env::temp_dir().join(format!("fixedgl-inspector-{noise:016x}.png"));
    };
    let mut name = screenshot.file_stem().unwrap_or_default().to_owned();
    name.push("-inspector.png");
    screenshot.with_file_name(name)
}

fn save(
    inspector: &mut Inspector,
    gpu: &Gpu,
    path: &Path,
) -> Result<(), Box<dyn std::error::Error>> {
    Ok(Offscreen::render(gpu, SIZE, buffers(), |context| draw(inspector, context))?.save(path)?)
}
