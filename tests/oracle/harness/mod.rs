//! Plays the same script on Mesa's compatibility profile and on fixedgl.

mod invoke;
pub mod pictures;
mod player;
pub mod random;
pub mod registry;
pub mod script;

use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

pub use player::SIZE;

/// Only a player that hangs takes so long.
const PATIENCE: Duration = Duration::from_secs(20);

/// For each call of a script, its result and then what it wrote.
pub type Answers = Vec<Vec<f64>>;

/// The oracle, or fixedgl on one kind of context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Mesa,
    Core,
    /// Forward-compatible 3.3, as on macOS.
    Strict,
    Es,
    /// With no capability that the context's version does not promise.
    BareStrict,
    BareEs,
}

impl Side {
    pub const OURS: [Self; 5] =
        [Self::Core, Self::Strict, Self::Es, Self::BareStrict, Self::BareEs];

    /// `pixels` if the side lacks Mesa's wide lines and its order of rows, which breaks ties.
    pub fn if_strict(self, pixels: usize) -> usize {
        if matches!(self, Self::Core | Self::Es) { 0 } else { pixels }
    }

    fn environment(self) -> Vec<(&'static str, &'static str)> {
        let bare = |side: Self| [side.environment(), vec![("FIXEDGL_WITHOUT", "all")]].concat();
        match self {
            Self::Mesa => vec![(player::ROLE, "mesa")],
            Self::Core => vec![],
            Self::Strict => vec![("MESA_GL_VERSION_OVERRIDE", "3.3FC")],
            Self::Es => vec![("FIXEDGL_BACKEND", "gles"), ("MESA_GLES_VERSION_OVERRIDE", "3.0")],
            Self::BareStrict => bare(Self::Strict),
            Self::BareEs => bare(Self::Es),
        }
    }

    /// Plays the script in a new context. `None` if the player crashes or hangs.
    pub fn try_play(self, script: &str) -> Option<Answers> {
        static PLAYERS: [Mutex<Option<Player>>; 6] = [const { Mutex::new(None) }; 6];
        let mut player = PLAYERS[self as usize].lock().unwrap_or_else(PoisonError::into_inner);
        let answers = player.get_or_insert_with(|| Player::start(self)).play(script);
        player.take_if(|_| answers.is_none());
        answers
    }

    pub fn play(self, script: &str) -> Answers {
        // An earlier script may have left Mesa damaged.
        let again = || (self == Self::Mesa).then(|| self.try_play(script))?;
        self.try_play(script)
            .or_else(again)
            .unwrap_or_else(|| panic!("{self:?} did not survive:\n{script}"))
    }
}

/// It ends by itself once its socket closes.
struct Player {
    process: Child,
    socket: UnixStream,
}

impl Player {
    fn start(side: Side) -> Self {
        let (socket, far_end) = UnixStream::pair().unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let mut command = Command::new(std::env::current_exe().unwrap());
        for (name, _) in Side::OURS.into_iter().flat_map(Side::environment) {
            command.env_remove(name);
        }
        command.envs([(player::ROLE, "fixedgl"), ("LIBGL_ALWAYS_SOFTWARE", "1")]);
        // Scripts make errors on purpose, and pictures this small gain nothing from threads.
        command.envs([("FIXEDGL_HINTS", "off"), ("LP_NUM_THREADS", "0")]);
        command.envs(side.environment()).stdin(OwnedFd::from(far_end));
        Self { process: command.spawn().unwrap(), socket }
    }

    fn play(&mut self, script: &str) -> Option<Answers> {
        player::send(&mut self.socket, script.as_bytes()).ok()?;
        let bytes = player::receive(&mut self.socket).ok()?;
        let mut numbers = bytes.as_chunks().0.iter().map(|&bytes| f64::from_ne_bytes(bytes));
        let mut answers = Vec::new();
        while let Some(count) = numbers.next() {
            answers.push(numbers.by_ref().take(count as usize).collect());
        }
        Some(answers)
    }
}

impl Drop for Player {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
