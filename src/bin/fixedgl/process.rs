//! Child processes that leave nothing running behind them.

use crate::interruption;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

/// How a child ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(i32),
    /// By a signal, or on Windows by an exception with this code.
    Killed(i32),
    TimedOut,
}

impl From<ExitStatus> for Ending {
    #[cfg(unix)]
    fn from(status: ExitStatus) -> Self {
        use std::os::unix::process::ExitStatusExt;
        status.code().map_or_else(|| Self::Killed(status.signal().unwrap_or(0)), Self::Exited)
    }

    #[cfg(not(unix))]
    fn from(status: ExitStatus) -> Self {
        match status.code().unwrap_or(1) {
            code if code.cast_unsigned() >> 28 == 0xC => Self::Killed(code),
            code => Self::Exited(code),
        }
    }
}

impl Ending {
    /// What the program did, if a fault of its own ended it.
    pub fn fault(self) -> Option<&'static str> {
        let Self::Killed(cause) = self else { return None };
        #[cfg(unix)]
        return match cause {
            libc::SIGSEGV | libc::SIGBUS => Some("an invalid memory access (segmentation fault)"),
            libc::SIGFPE => Some("an integer division by zero"),
            libc::SIGILL | libc::SIGTRAP => Some("an illegal instruction"),
            libc::SIGABRT => Some("abort()"),
            _ => None,
        };
        #[cfg(not(unix))]
        match cause.cast_unsigned() {
            0xC000_0005 => Some("an invalid memory access"),
            0xC000_0094 => Some("an integer division by zero"),
            0xC000_00FD => Some("a stack overflow"),
            _ => None,
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self, self.fault()) {
            (_, Some(fault)) => write!(f, "crashed on {fault}"),
            (Self::Exited(code), _) => write!(f, "exited with code {code}"),
            (Self::Killed(signal), _) => write!(f, "was ended by signal {signal}"),
            (Self::TimedOut, _) => write!(f, "passed the time limit"),
        }
    }
}

/// Runs `command` on the user's terminal. A signal that asks us to end goes to the child instead.
pub fn run_attached(command: &mut Command) -> io::Result<Ending> {
    end_with_us(command);
    interruption::wait_and_pass_on(command.spawn()?).map(Ending::from)
}

/// Runs `command` for at most `limit`, or until we are asked to end. Then it ends it and every
/// process that it started. Nobody reads a pipe meanwhile, so its output should go to a file.
pub fn run_limited(command: &mut Command, limit: Duration) -> io::Result<Ending> {
    end_with_us(command);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let mut child = command.spawn()?;
    let start = Instant::now();
    let ending = loop {
        if let Some(signal) = interruption::signal() {
            break Ok(Ending::Killed(signal));
        }
        match child.try_wait().transpose() {
            Some(status) => break status.map(Ending::from),
            None if start.elapsed() >= limit => break Ok(Ending::TimedOut),
            None => thread::sleep(Duration::from_millis(5)),
        }
    };
    end_family(&mut child);
    child.wait()?;
    ending
}

#[cfg(unix)]
fn end_family(child: &mut Child) {
    // SAFETY: a plain system call. A group's id is not given out again while it has members.
    unsafe { libc::killpg(child.id().cast_signed(), libc::SIGKILL) };
    // It may have left its group; the error only says that it has ended already.
    child.kill().ok();
}

#[cfg(not(unix))]
fn end_family(child: &mut Child) {
    if matches!(child.try_wait(), Ok(None)) {
        Command::new("taskkill").args(["/F", "/T", "/PID", &child.id().to_string()]).output().ok();
        child.kill().ok();
    }
}

/// Has the child killed if we are, where the system can do that.
fn end_with_us(#[allow(unused_variables)] command: &mut Command) {
    #[cfg(target_os = "linux")]
    // SAFETY: `prctl` is a plain system call, which may be made between `fork` and `exec`.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
}
