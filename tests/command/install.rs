//! The command and the C library, installed away from the checkout.

use crate::capture::{HALF, assert_half};
use crate::support::*;
use std::process::Command;

const CAPTURE: [(&str, &str); 3] =
    [("FIXEDGL_HEADLESS", "1"), ("FIXEDGL_FRAMES", "1"), ("FIXEDGL_SCREENSHOT", "out.png")];

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments.split(' ')).arg("--target-dir").arg(target_folder().join("installed"));
    command
}

#[test]
#[ignore = "needs a driver, and builds the crate again"]
fn the_command_from_the_package_needs_no_checkout() {
    let folder = Folder::with(&[("half.c", HALF)]);
    Run::of(cargo("package --allow-dirty --no-verify").current_dir(project("")), "").output();
    let name = concat!("fixedgl-", env!("CARGO_PKG_VERSION"));
    let archive = target_folder().join(format!("installed/package/{name}.crate"));
    Run::of(Command::new("tar").arg("-xzf").arg(archive).current_dir(folder.path("")), "").output();
    assert!(!folder.path(name).join("tests").exists());

    let mut install =
        cargo(&format!("install --debug --locked --features cli --root . --path {name}"));
    Run::of(install.current_dir(folder.path("")), "").output();
    std::fs::remove_dir_all(folder.path(name)).unwrap();

    let mut run = Command::new(folder.path("bin/fixedgl"));
    Run::of(run.args(["run", "half.c"]).envs(CAPTURE).current_dir(folder.path("")), "").output();
    assert_half(&folder, [255, 0, 0, 255]);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs a driver and pkg-config, and builds the crate again"]
fn a_makefile_finds_the_installed_library_through_pkg_config() {
    let makefile = "half: half.c\n\t$(CC) -w half.c -o half `pkg-config --cflags --libs fixedgl`\n";
    let folder = Folder::with(&[("half.c", &HALF.replace("gl\\", "GL/")), ("Makefile", makefile)]);
    let mut install = Command::new(project("tools/install-c-library"));
    install.arg(folder.path("prefix")).env("PROFILE", "dev");
    Run::of(install.env("CARGO_TARGET_DIR", target_folder().join("installed")), "").output();

    let mut make = Command::new("make");
    make.env("PKG_CONFIG_PATH", folder.path("prefix/lib/pkgconfig"));
    Run::of(make.current_dir(folder.path("")), "").output();
    let mut run = Command::new(folder.path("half"));
    Run::of(run.envs(CAPTURE).env_remove("LD_LIBRARY_PATH").current_dir(folder.path("")), "");
    assert_half(&folder, [255, 0, 0, 255]);
}
