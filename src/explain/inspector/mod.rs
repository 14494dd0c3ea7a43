//! A second view of the running program: its scene from outside, its draws and their matrices.
//!
//! The watcher hands in finished frames. The inspector draws them with a context of its own, in a
//! window that the program does not see or into a picture.

mod controls;
mod frame;
mod history;
mod page;
mod panes;
mod report;

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::hints::say;
use crate::context::{Buffers, Context, current};
use crate::glut::toolkit::callbacks::Callbacks;
use crate::glut::toolkit::companion::{self, Hooks};
use crate::glut::toolkit::frames;
use crate::image::Image;
use crate::pipeline::{ColorBuffer, Rect};
use crate::render::{Canvas, Device, Gpu};
use controls::{Controls, Request};

pub use frame::Recorder;

const TITLE: &str = "fixedgl inspector";
const SIZE: [u32; 2] = [1280, 760];

/// Where the inspector is to appear.
#[derive(Clone, PartialEq)]
enum Outlet {
    /// In a window, or with no display in a picture whose name is told.
    Window(Option<i32>),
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
            "1" | "on" | "yes" | "true" => Some(Self::new(Outlet::Window(None))),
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

/// Called once the program has a window. Says whether the inspector wants its frames.
pub fn attach() -> bool {
    companion::attach(Hooks { frame_ended, summoned, run_ended });
    let is_open = with(|_| ()).is_some();
    if is_open {
        companion::end_run_at_exit();
    }
    is_open
}

fn summoned() {
    match with(|inspector| inspector.outlet.clone()) {
        Some(Outlet::Window(Some(id))) => companion::close_window(id),
        Some(_) => {}
        None => {
            INSPECTOR.with(|it| it.replace(Some(Inspector::new(Outlet::Window(None)))));
            super::with_watcher(|watcher, _| watcher.set_inspected(true));
            companion::end_run_at_exit();
            // What is on the screen was drawn while nobody watched.
            companion::redisplay_program();
        }
    }
}

fn closed() {
    INSPECTOR.with(|inspector| inspector.take());
    super::with_watcher(|watcher, _| watcher.set_inspected(false));
    companion::set_paused(false);
}

fn frame_ended() {
    match with(|inspector| inspector.outlet.clone()) {
        Some(Outlet::Window(Some(id))) => companion::redisplay(id),
        Some(Outlet::Window(None)) if !companion::is_headless() => open(),
        _ => {}
    }
}

fn buffers() -> Buffers {
    Buffers { double: true, depth: true, ..Buffers::default() }
}

fn open() {
    let callbacks = Callbacks {
        display: Some(Rc::new(|()| {
            with(|inspector| current::with(|context| draw(inspector, context)));
            frames::swap_buffers();
        })),
        keyboard: Some(Rc::new(|(key, ..)| act(|controls| controls.press(key)))),
        special: Some(Rc::new(|(key, ..)| act(|controls| controls.press_special(key)))),
        mouse: Some(Rc::new(|(button, state, x, y)| {
            act(|controls| controls.click(button, state, [x, y]));
        })),
        motion: Some(Rc::new(|(x, y)| act(|controls| controls.drag([x, y])))),
        close: Some(Rc::new(|()| closed())),
        ..Callbacks::default()
    };
    match companion::open_window(TITLE, SIZE, buffers(), callbacks) {
        Ok(id) => _ = with(|inspector| inspector.outlet = Outlet::Window(Some(id))),
        Err(error) => {
            say(format_args!("the inspector cannot open its window: {error}"));
            closed();
        }
    }
}

fn act(input: impl FnOnce(&mut Controls) -> Request) {
    let outcome = with(|inspector| (input(&mut inspector.controls), inspector.outlet.clone()));
    let Some((request, Outlet::Window(Some(id)))) = outcome else { return };
    match request {
        Request::Redraw => {}
        Request::Pause(is_paused) => companion::set_paused(is_paused),
        Request::Step => {
            companion::set_paused(true);
            companion::step();
        }
        Request::Close => companion::close_window(id),
    }
    companion::redisplay(id);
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
            Outlet::Window(None) if is_headless => unasked_path(screenshot),
            Outlet::Window(_) => return,
        };
        if std::mem::replace(&mut inspector.is_saved, true) {
            return;
        }
        match save(inspector, gpu, &path) {
            Err(error) => say(format_args!("the inspector's picture is lost: {error}")),
            Ok(()) if inspector.outlet == Outlet::Window(None) => {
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
    let mut canvas = Canvas::new(gpu, SIZE, buffers())?;
    let mut context = Context::with_device(Box::new(canvas.clone()));
    draw(inspector, &mut context);
    context.submit();
    let pixels = canvas.read_color(ColorBuffer::Back, Rect::of_size(SIZE));
    Ok(Image::new(SIZE[0], SIZE[1], pixels)?.save(path)?)
}
