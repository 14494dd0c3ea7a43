//! The examples run, and the showroom's port draws what its original draws.

use crate::support::*;
use fixedgl::testing::Image;
use std::process::Command;

/// The last frame of `command`, which must give no hint and no GL error.
fn picture(command: &mut Command, keys: &str) -> Image {
    let folder = Folder::with(&[]);
    command
        .env("FIXEDGL_HEADLESS", "1")
        .env("FIXEDGL_FRAMES", "8")
        .env("FIXEDGL_KEYS", keys)
        .env("FIXEDGL_WAIT", "0");
    let run = Run::of(
        command.env("FIXEDGL_SCREENSHOT", folder.path("out.png")).env_remove("FIXEDGL_HINTS"),
        "",
    );
    // Some keys stop an animation.
    let said = Vec::from_iter(run.err.lines().filter(|line| !line.contains("draw nothing more")));
    assert_eq!((run.code, said), (Some(0), vec![]), "{command:?}");
    Image::load(folder.path("out.png")).unwrap()
}

fn example(name: &str) -> Command {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--all-features", "--example", name]).current_dir(project(""));
    Run::of(&mut build, "").output();
    Command::new(target_folder().join("debug/examples").join(name))
}

#[test]
#[ignore = "needs a driver"]
fn the_port_draws_what_the_original_draws() {
    let source = project("examples/showroom/showroom.c");
    let (folder, mut seen) = (Folder::with(&[]), Vec::<Image>::new());
    for keys in ["1", "2", "3l", "ts"] {
        let original = picture(&mut folder.command(&["run", source.to_str().unwrap()]), keys);
        let difference = picture(&mut example("showroom"), keys).compare(&original, 0);
        assert!(difference.matches(), "after {keys}: {difference}");
        assert!(seen.iter().all(|other| other.compare(&original, 8).differing_fraction() > 0.01));
        seen.push(original);
    }
}

#[test]
#[ignore = "needs a driver"]
fn each_example_draws_and_answers_its_keys() {
    for (name, keys) in [
        ("lecture", "o"),
        ("lecture", "f"),
        ("lecture", "l"),
        ("look_at", "<left>"),
        ("robot_arm", "e"),
        ("solar_system", " "),
        ("cameras", "+"),
        ("drawing_styles", "<left>"),
        ("normalization", " "),
        ("transforms", "<right>"),
        ("wireframe", "p"),
    ] {
        let [before, after] = ["", keys].map(|keys| picture(&mut example(name), keys));
        assert!(before.compare(&after, 8).differing_pixels() > 100, "{name} ignores {keys:?}");
    }
}

#[test]
#[ignore = "needs a driver"]
fn the_manual_shows_the_classical_views_as_they_are_drawn() {
    let shown = Image::load(project("docs/pictures/classical_views.png")).unwrap();
    let difference = picture(&mut example("classical_views"), "").compare(&shown, 64);
    assert!(difference.differing_fraction() < 0.01, "run tools/make-pictures: {difference}");
}
