//! Builds and runs the C programs in `programs/`.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use fixedgl::testing::Image;

#[path = "../common/library.rs"]
mod library;

/// How long a loaded machine may take over anything.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub const BLACK: [u8; 4] = [0, 0, 0, 255];
pub const WHITE: [u8; 4] = [255; 4];
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];

fn executable(name: &str) -> PathBuf {
    static BUILT: LazyLock<Mutex<HashMap<String, PathBuf>>> = LazyLock::new(Mutex::default);
    let build = || {
        let source = format!("{}/tests/glut/programs/{name}.c", env!("CARGO_MANIFEST_DIR"));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("glut-{name}"));
        let mut cc = Command::new("cc");
        cc.args(["-Wall", "-Wextra", "-Werror", "-rdynamic", &source, "-lglut", "-lGL", "-o"])
            .arg(&path);
        assert!(cc.status().unwrap().success());
        path
    };
    BUILT.lock().unwrap().entry(name.into()).or_insert_with(build).clone()
}

/// A program and its arguments, on freeglut and with no display.
pub fn on_freeglut(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(executable(words.next().unwrap()));
    command.args(words).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// The same on fixedgl.
pub fn program(line: &str) -> Command {
    let mut command = on_freeglut(line);
    command.env("LD_PRELOAD", &*library::PATH).env("FIXEDGL_HINTS", "off");
    command
}

/// Ends a process that is still running when its test is over.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Waits until `look` finds something.
#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A running program, and what it has printed on either stream.
pub struct Running {
    pub process: Process,
    lines: Receiver<String>,
    pub log: Vec<String>,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        command.stdin(Stdio::piped()).stderr(writer.try_clone().unwrap()).stdout(writer);
        let process = Process(command.spawn().unwrap());
        command.stdout(Stdio::null()).stderr(Stdio::null());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(reader)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Self { process, lines, log: Vec::new() }
    }

    /// Waits for a line that starts so, among those not yet read, and gives the lines before it.
    #[track_caller]
    pub fn expect(&mut self, start: &str) -> &[String] {
        let (first, deadline) = (self.log.len(), Instant::now() + PATIENCE);
        while let Ok(line) = self.lines.recv_timeout(deadline.duration_since(Instant::now())) {
            let is_found = line.starts_with(start);
            self.log.push(line);
            if is_found {
                return &self.log[first..self.log.len() - 1];
            }
            assert!(Instant::now() < deadline, "{start:?} never came");
        }
        panic!("{start:?} never came after line {first} of {:#?}", self.log);
    }

    pub fn answer(&mut self, text: &str) {
        self.process.0.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// Waits for the end, and gives the exit code and all lines.
    #[track_caller]
    pub fn finish(mut self) -> (Option<i32>, Vec<String>) {
        let status = eventually("the program's end", || self.process.0.try_wait().unwrap());
        self.log.extend(self.lines.iter());
        (status.code(), self.log)
    }
}

pub struct Outcome {
    pub code: Option<i32>,
    pub log: Vec<String>,
    pub picture: Image,
}

impl Outcome {
    /// The numbers in what it has printed, once it has succeeded.
    #[track_caller]
    pub fn numbers(&self) -> Vec<u32> {
        assert_eq!(self.code, Some(0), "{:?}", self.log);
        let words = self.log.iter().flat_map(|line| line.split(' '));
        words.map(|word| word.parse().unwrap_or_else(|_| panic!("{:?}", self.log))).collect()
    }

    pub fn lines_with(&self, word: &str) -> Vec<&str> {
        self.log.iter().map(String::as_str).filter(|line| line.contains(word)).collect()
    }
}

/// Runs a program with no display. `settings` are `FIXEDGL_` variables without that prefix.
#[track_caller]
pub fn headless(line: &str, settings: &[(&str, &str)]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let (mut command, path) = (program(line), folder.path().join("out.png"));
    command.env("FIXEDGL_HEADLESS", "1").env("FIXEDGL_SCREENSHOT", &path);
    command.envs(settings.iter().map(|(name, value)| (format!("FIXEDGL_{name}"), value)));
    let (code, log) = Running::start(&mut command).finish();
    let picture = Image::load(path).unwrap_or_else(|error| panic!("{error}: {log:#?}"));
    Outcome { code, log, picture }
}

/// What `probe.c` draws in its first window.
pub fn probe_picture(width: u32, height: u32) -> Image {
    Image::from_fn(width, height, |x, y| if x < width / 2 && y < height / 2 { RED } else { BLUE })
}

/// Which of its ten cells `habits.c` has painted.
pub fn painted_cells(picture: &Image) -> Vec<u32> {
    let middle = |cell| picture.pixel((2 * cell + 1) * picture.width() / 20, picture.height() / 2);
    (0..10).filter(|cell| middle(*cell) == WHITE).collect()
}
