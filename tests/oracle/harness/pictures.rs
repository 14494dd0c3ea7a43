//! Compares scenes by pixel, on every kind of context.

use std::path::{Path, PathBuf};

use fixedgl::testing::Image;

use super::{SIZE, Side};

/// A channel may be off by this many of its 255 steps: the two sides round in different places.
pub const ROUNDING: u8 = 2;
pub const CLEAR: &str =
    "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)";
pub const READ_COLORS: &str =
    "glReadPixels(0, 0, 64, 64, GL_RGBA, GL_UNSIGNED_BYTE, GLubyte[out 16384])";

pub fn image(channels: &[f64]) -> Image {
    let pixels = channels.as_chunks::<4>().0.iter().map(|pixel| pixel.map(|channel| channel as u8));
    Image::new(SIZE, SIZE, pixels.collect()).unwrap()
}

/// Saves Mesa's picture, ours and the difference side by side.
pub fn save(name: &str, expected: &Image, found: &Image) -> PathBuf {
    let name = name.replace(|character: char| !character.is_alphanumeric(), "_");
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).with_extension("png");
    let all = expected.beside(found).beside(expected.compare(found, ROUNDING).picture());
    let enlarged = |x, y| {
        let [red, green, blue, _] = all.pixel(x / 4, y / 4);
        [red, green, blue, 255]
    };
    Image::from_fn(all.width() * 4, all.height() * 4, enlarged).save(&path).unwrap();
    path
}

fn picture(side: Side, scene: &str) -> Image {
    let answers = side.play(&format!("{CLEAR}; {scene}; {READ_COLORS}; glGetError()"));
    let [.., colors, error] = &answers[..] else { unreachable!() };
    assert_eq!(error[0], 0.0, "{side:?} reports an error for:\n{scene}");
    image(colors)
}

/// The scenes of one test. It fails when dropped, with every scene that differed.
#[derive(Default)]
pub struct Scenes {
    failures: Vec<String>,
}

impl Scenes {
    /// Every pixel is Mesa's.
    pub fn same(&mut self, name: &str, scene: &str) {
        self.close(name, scene, |_| 0);
    }

    /// Every pixel is Mesa's, but for as many as `slack` allows a side.
    pub fn close(&mut self, name: &str, scene: &str, slack: impl Fn(Side) -> usize) {
        self.alike(name, scene, scene, slack);
    }

    /// Our picture of `scene` is Mesa's picture of `reference`.
    pub fn alike(
        &mut self,
        name: &str,
        scene: &str,
        reference: &str,
        slack: impl Fn(Side) -> usize,
    ) {
        let expected = picture(Side::Mesa, reference);
        let is_blank = expected.pixels().iter().all(|pixel| *pixel == expected.pixels()[0]);
        assert!(!is_blank, "{name} draws nothing, so it compares nothing");
        for side in Side::OURS {
            let found = picture(side, scene);
            let difference = expected.compare(&found, ROUNDING);
            let (count, largest) = (difference.differing_pixels(), difference.largest());
            if count > slack(side) {
                let path = save(&format!("{name} {side:?}"), &expected, &found);
                let path = path.display();
                self.failures
                    .push(format!("{name}, {side:?}: {count} pixels, by {largest}: {path}"));
            }
        }
    }
}

impl Drop for Scenes {
    fn drop(&mut self) {
        assert!(
            self.failures.is_empty() || std::thread::panicking(),
            "\n{}",
            self.failures.join("\n")
        );
    }
}

/// The scene, drawn from a display list.
pub fn listed(scene: &str) -> String {
    format!("glNewList(9, GL_COMPILE); {scene}; glEndList(); glCallList(9)")
}
