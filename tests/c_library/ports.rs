//! A C program under `fixedgl run`, and its port, see the same numbers and times.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use fixedgl::prelude::*;
use fixedgl::{Image, c};

use crate::support::*;

fn fixedgl_run(sources: &[impl AsRef<Path>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fixedgl"));
    command.arg("run").args(sources.iter().map(AsRef::as_ref)).env("FIXEDGL_HEADLESS", "1");
    command
}

fn stars() {
    fn display() {
        glClear(GL_COLOR_BUFFER_BIT);
        glPointSize(5);
        glBegin(GL_POINTS);
        for _ in 0..50 {
            let (x, y) = (c::rand() % 200, c::rand() % 200);
            glVertex2f(x as f64 / 100.0 - 1.0, y as f64 / 100.0 - 1.0);
        }
        glEnd();
        glFlush();
    }
    glutInit();
    glutCreateWindow("stars");
    glutDisplayFunc(display);
    glutMainLoop();
}

#[test]
#[ignore = "needs a C compiler and a driver"]
fn the_stars_stand_in_the_same_places() {
    let commands = [child(stars), fixedgl_run(&[program("stars.c")])];
    let [port, original] = commands.map(|mut command| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("stars.png");
        Run::of(command.env("FIXEDGL_HEADLESS", "1").env("FIXEDGL_SCREENSHOT", &path), "").output();
        Image::load(path).unwrap()
    });
    assert!(original.pixels().iter().filter(|pixel| pixel[0] == 255).count() > 40 * 25);
    assert_eq!(port, original);
}

fn times() {
    let mut frames = 0;
    c::srand(c::time() as u32);
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE);
    glutCreateWindow("times");
    glutDisplayFunc(move || {
        glClear(GL_COLOR_BUFFER_BIT);
        glutSwapBuffers();
        glutPostRedisplay();
        frames += 1;
        let sleeps = [0, 3_600_000_000, 1_250_000, 1_000_500, 70_000, 30_000];
        if frames == 7 {
            let end = c::clock() + 2 * c::CLOCKS_PER_SEC;
            while c::clock() < end {}
            return;
        }
        c::sleep(Duration::from_micros(sleeps.get(frames - 1).copied().unwrap_or(0)));
        let (time, clock, ticks) = (c::time(), c::clock(), c::ticks());
        let fraction = clock % 1_000_000;
        println!("{time} {clock} {ticks} {time} {fraction} {time} {clock} {time} {clock}");
        println!("{}", c::rand());
    });
    glutMainLoop();
}

#[test]
#[ignore = "needs a C++ compiler and a driver"]
fn both_sides_see_the_same_times() {
    let settings =
        [("FIXEDGL_HEADLESS", "1"), ("FIXEDGL_FRAMES", "10"), ("FIXEDGL_TIME", "1700000000")];
    let port = run_child(child(times).envs(settings), "").output();
    assert_eq!(port, Run::of(fixedgl_run(&[program("times.cpp")]).envs(settings), "").output());
    // The sleeps and the wait add up to 3604.35 seconds.
    assert!(port.lines().nth(16).unwrap().starts_with("1700003604 "), "{port}");
}

fn run_files(files: &[(&str, &str)], time: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    Run::of(fixedgl_run(&[&folder]).env("FIXEDGL_TIME", time), "").output()
}

#[test]
#[ignore = "needs a C compiler"]
fn a_program_keeps_its_own_time_clock_and_sleep() {
    let main = r#"int printf(const char *, ...); extern float time; extern int clock; int sleep(void);
        int main(void) { time += 1.5f; printf("%g %d %d", time, clock, sleep()); return 0; }"#;
    let other = "float time; int clock = 4; int sleep(void) { return 5 + time; }";
    assert_eq!(run_files(&[("main.c", main), ("other.c", other)], "7"), "1.5 4 6");
}

#[test]
#[ignore = "needs a C compiler"]
fn without_the_variable_a_c_program_has_the_systems_clock() {
    let main = r#"#include <stdio.h>
        #include <sys/time.h>
        #include <time.h>
        #include <unistd.h>
        int main(void) {
            struct timeval before, after;
            gettimeofday(&before, NULL), usleep(2000), sleep(0), gettimeofday(&after, NULL);
            timersub(&after, &before, &after);
            printf("%ld %d", (long)time(NULL), clock() > 0 && (after.tv_sec || after.tv_usec >= 2000));
        }"#;
    let (before, output) = (c::time(), run_files(&[("main.c", main)], ""));
    let time = output.strip_suffix(" 1").expect(&output).parse().unwrap();
    assert!((before - 1..=c::time()).contains(&time));
}
