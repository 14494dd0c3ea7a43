//! EGL libraries that have less than Mesa's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use fixedgl::prelude::*;
use fixedgl::testing::render;

use crate::display::Display;
use crate::support::*;

/// Compiles a C file of this folder as `library`, and gives the folder for `LD_LIBRARY_PATH`.
fn build(source: &str, library: &str, option: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(source);
    std::fs::create_dir_all(&folder).unwrap();
    let mut cc = Command::new("cc");
    cc.arg(format!("{}/tests/drivers/{source}.c", env!("CARGO_MANIFEST_DIR")));
    cc.args([
        "-Wall",
        "-Wextra",
        "-Werror",
        "-shared",
        "-fPIC",
        "-Wl,--no-as-needed",
        "-ldl",
        option,
    ]);
    assert!(cc.arg("-o").arg(folder.join(library)).status().unwrap().success());
    folder
}

pub static STAND_IN: LazyLock<PathBuf> = LazyLock::new(|| {
    let system = Command::new("cc").arg("-print-file-name=libEGL.so.1").output().unwrap().stdout;
    let system = format!("-DSYSTEM_EGL={:?}", String::from_utf8(system).unwrap().trim());
    build("egl_stand_in", "libEGL.so.1", &system)
});

fn run(mut command: Command, lacks: &str) -> Outcome {
    static OLD_GLX: LazyLock<PathBuf> = LazyLock::new(|| build("old_glx", "libGL.so.1", "-lGLX"));
    let libraries = std::env::join_paths([&*STAND_IN, &*OLD_GLX]).unwrap();
    Outcome::of(command.env("LD_LIBRARY_PATH", libraries).env("EGL_LACKS", lacks))
}

/// The first word of each thing that the stand-in told.
fn used(outcome: &Outcome) -> Vec<&str> {
    outcome.assert_finished();
    outcome
        .errors
        .lines()
        .filter_map(|line| line.strip_prefix("EGL: ")?.split(' ').next())
        .collect()
}

fn draw() {
    assert_eq!(render(1, 1, fill_with_red).pixel(0, 0), RED);
}

#[test]
#[ignore = "needs a driver and EGL's headers"]
fn with_no_display_each_platform_stands_in_for_the_last() {
    const DEVICES: &str = "EGL_EXT_device_base EGL_EXT_device_enumeration";
    let command = child(draw);
    assert_eq!(used(&run(command(), "")), ["device", "lenient"]);
    assert_eq!(used(&run(command(), DEVICES)), ["surfaceless", "lenient"]);
    assert!(used(&run(command(), "working-device")).ends_with(&[
        "device",
        "surfaceless",
        "lenient"
    ]));
    let bare = format!("{DEVICES} EGL_MESA_platform_surfaceless EGL_KHR_surfaceless_context");
    assert_eq!(used(&run(command(), &bare)), ["default", "lenient"]);
}

#[test]
#[ignore = "needs a driver and EGL's headers"]
fn with_no_display_either_api_is_enough() {
    let command = child(draw);
    assert_eq!(used(&run(command(), "es-api")), ["device", "lenient"]);
    assert_eq!(used(&run(command(), "desktop-api")), ["device", "ES"]);
    let errors = run(command(), "es-api desktop-api").errors;
    assert!(errors.contains("EGL has no configuration for OpenGL"), "{errors}");
}

#[test]
#[ignore = "needs a driver, EGL's headers and Xvfb"]
fn a_window_passes_an_old_glx_over_for_an_egl_with_either_api() {
    let command = child(|| {
        glutCreateWindow("EGL");
        draw();
    });
    let display = Display::new();
    let command = || {
        let mut command = command();
        command.env_remove("FIXEDGL_HEADLESS").env("DISPLAY", &display.name);
        command
    };
    assert_eq!(used(&run(command(), "es-api")), ["lenient"]);
    assert_eq!(used(&run(command(), "desktop-api")), ["ES"]);
    let errors = run(command(), "es-api desktop-api").errors;
    assert!(errors.contains("it lacks GLX_ARB_create_context"), "{errors}");
}
