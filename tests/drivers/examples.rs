//! Every example draws the same on a strict compiler, on softpipe and on zink as on llvmpipe.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use fixedgl::testing::Image;

use crate::display::Display;
use crate::egl::STAND_IN;
use crate::program::eventually;
use crate::support::*;

struct Driver {
    name: &'static str,
    settings: &'static [(&'static str, &'static str)],
    /// How the stand-in for EGL starts to describe it, from inside the example's process.
    told: &'static str,
}

const LLVMPIPE: Driver = Driver { name: "llvmpipe", settings: &[], told: "EGL: lenient llvmpipe" };
const STRICT: Driver = Driver {
    name: "strict",
    settings: &[("disable_glsl_line_continuations", "true"), ("MESA_SHADER_CACHE_DISABLE", "true")],
    told: "EGL: strict llvmpipe",
};
const SOFTPIPE: Driver = Driver {
    name: "softpipe",
    settings: &[("GALLIUM_DRIVER", "softpipe")],
    told: "EGL: lenient softpipe",
};
/// What softpipe is compared with, since it cannot multisample.
const ONE_SAMPLE: Driver =
    Driver { name: "llvmpipe-one-sample", settings: &[("EGL_LACKS", "multisampling")], ..LLVMPIPE };
/// `LIBGL_ALWAYS_SOFTWARE` makes it take lavapipe. Without the second setting, Mesa 22 shows nothing on a window.
const ZINK: Driver = Driver {
    name: "zink",
    settings: &[("GALLIUM_DRIVER", "zink"), ("MESA_LOADER_DRIVER_OVERRIDE", "zink")],
    told: "EGL: lenient zink",
};

/// This one makes its own window, so it cannot run with no display.
const OWN_CONTEXT: &str = "own_context";

static EXAMPLES: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--all-features", "--examples"]);
    assert!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status().unwrap().success());
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("debug/examples")
});

type Pictures = Vec<(String, Image)>;

static ON_LLVMPIPE: LazyLock<Pictures> = LazyLock::new(|| LLVMPIPE.pictures());

impl Driver {
    fn command(&self, example: &str) -> Command {
        let mut command = on_software(EXAMPLES.join(example));
        command.envs(self.settings.iter().copied()).env("LD_LIBRARY_PATH", &*STAND_IN);
        command
    }

    fn pictures(&self) -> Pictures {
        let entries = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        let names = paths
            .filter(|path| path.is_file() || path.join("main.rs").exists())
            .map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned())
            .filter(|name| name != OWN_CONTEXT);
        names.map(|name| (name.clone(), self.picture(&name))).collect()
    }

    /// The file stays, to be looked at.
    fn picture(&self, example: &str) -> Image {
        let name = format!("{example}-on-{}.png", self.name);
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        _ = std::fs::remove_file(&path);
        let mut command = self.command(example);
        command.env("FIXEDGL_FRAMES", "1").env("FIXEDGL_SCREENSHOT", &path);
        let Outcome { code, errors } = Outcome::of(&mut command);
        let is_clean = code == Some(0) && !errors.contains("fixedgl:");
        assert!(is_clean && errors.contains(self.told), "{example}: {code:?}\n{errors}");
        Image::load(path).unwrap()
    }

    /// Stripes of the program's own, with an orange teapot over them that turns by the real clock.
    fn assert_own_context_draws(&self) {
        // With GLX out of reach, glutin takes the EGL that tells of its driver.
        let no_glx = tempfile::tempdir().unwrap();
        for name in ["libGL.so.1", "libGL.so"] {
            std::fs::write(no_glx.path().join(name), "").unwrap();
        }
        let libraries = std::env::join_paths([no_glx.path(), &STAND_IN]).unwrap();
        let display = Display::new();
        let mut command = self.command(OWN_CONTEXT);
        let mut running = display.start(command.env("LD_LIBRARY_PATH", libraries));
        running.expect(self.told);
        eventually("the teapot over the stripes", || {
            let picture = display.look([0, 0], [640, 480]);
            let ([red, green, blue, _], corner) = (picture.pixel(320, 240), picture.pixel(0, 0));
            let is_stripe = corner.iter().zip([26, 51, 77]).all(|(a, b)| a.abs_diff(b) <= 1);
            (red > 128 && red > green && green > blue && is_stripe).then_some(())
        });
    }

    /// `allowed` is the share of a picture's drawn pixels that may be outliers.
    fn assert_examples_draw(&self, reference: &Pictures, allowed: f64) {
        assert!(reference.len() >= 11);
        for (name, expected) in reference {
            let background = expected.pixel(0, 0);
            let drawn = expected.pixels().iter().filter(|pixel| **pixel != background).count();
            assert!(drawn > 10_000, "{name} is nearly blank");
            let actual = self.picture(name);
            let wrong =
                outliers(&actual, expected, background) + outliers(expected, &actual, background);
            assert!(wrong as f64 <= allowed * drawn as f64, "{name}: {wrong} of {drawn} pixels");
        }
        self.assert_own_context_draws();
    }
}

/// GL lets rasterisers differ by a pixel at an edge, and a little in interpolation and filtering. So
/// this counts the drawn pixels with a channel well outside the range of those around it in `other`.
/// The background does not count: lines that move by a pixel open and close the gaps between them.
fn outliers(picture: &Image, other: &Image, background: [u8; 4]) -> usize {
    const SLACK: u8 = 8;
    let is_outlier = |index: usize, pixel: [u8; 4]| {
        let (x, y) = (index as u32 % picture.width(), index as u32 / picture.width());
        let near = |n: u32| other.get((x + n % 3).checked_sub(1)?, (y + n / 3).checked_sub(1)?);
        let around: Vec<_> = (0..9).filter_map(near).collect();
        (0..3).any(|channel| {
            around.iter().all(|near| near[channel].saturating_add(SLACK) < pixel[channel])
                || around.iter().all(|near| near[channel] > pixel[channel].saturating_add(SLACK))
        })
    };
    assert_eq!((picture.width(), picture.height()), (other.width(), other.height()));
    let pairs = picture.pixels().iter().zip(other.pixels()).enumerate();
    pairs
        .filter(|(index, (pixel, same_place))| {
            pixel != same_place && **pixel != background && is_outlier(*index, **pixel)
        })
        .count()
}

#[test]
#[ignore = "needs a driver, EGL's headers and Xvfb"]
fn on_a_compiler_that_keeps_to_glsl_330() {
    STRICT.assert_examples_draw(&ON_LLVMPIPE, 0.0);
}

#[test]
#[ignore = "needs a driver, EGL's headers and Xvfb"]
fn on_softpipe() {
    SOFTPIPE.assert_examples_draw(&ONE_SAMPLE.pictures(), 0.005);
}

#[test]
#[ignore = "needs Mesa's Vulkan drivers, EGL's headers and Xvfb"]
fn on_zink_over_lavapipe() {
    ZINK.assert_examples_draw(&ON_LLVMPIPE, 0.005);
}
