//! Runs jobs in parallel, and sees to it that no process outlives them.

use crate::interruption;
use std::io::{self, IsTerminal, Write};
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

/// When it is dropped, whatever the jobs have left running is ended.
pub struct Supervisor;

impl Supervisor {
    pub fn start() -> Self {
        interruption::defer();
        system::take_charge();
        Self
    }

    /// The results of `job` in order, or the signal that has interrupted them.
    pub fn map<T: Sync, R: Send + Sync>(
        &self,
        items: &[T],
        jobs: usize,
        shows_progress: bool,
        job: impl Fn(&T) -> R + Sync,
    ) -> Result<Vec<R>, i32> {
        let results: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            while let index = next.fetch_add(1, Relaxed)
                && index < items.len()
                && interruption::signal().is_none()
            {
                _ = results[index].set(job(&items[index]));
            }
        };
        let shows_progress = shows_progress && io::stderr().is_terminal();
        thread::scope(|scope| {
            let workers: Vec<_> = (0..jobs.min(items.len())).map(|_| scope.spawn(work)).collect();
            let mut shown = None;
            while !workers.iter().all(|worker| worker.is_finished()) {
                let done = results.iter().filter(|result| result.get().is_some()).count();
                if shows_progress && shown.replace(done) != Some(done) {
                    _ = write!(io::stderr(), "\r{}", progress_bar(done, items.len()));
                }
                if interruption::signal().is_some() {
                    system::kill_children();
                }
                thread::sleep(Duration::from_millis(10));
            }
        });
        if shows_progress {
            let width = progress_bar(items.len(), items.len()).len();
            _ = write!(io::stderr(), "\r{:width$}\r", "");
        }
        match interruption::signal() {
            Some(signal) => Err(signal),
            None => Ok(results.into_iter().filter_map(OnceLock::into_inner).collect()),
        }
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        system::bury_children();
    }
}

fn progress_bar(done: usize, all: usize) -> String {
    const WIDTH: usize = 40;
    format!("[{:<WIDTH$}] {done}/{all}", "#".repeat(done * WIDTH / all))
}

/// Keeps a runaway program from filling the disk or the memory that the others need.
pub fn restrain(#[allow(unused_variables)] command: &mut Command) {
    #[cfg(target_os = "linux")]
    // SAFETY: `setrlimit` is a plain system call, which may be made between `fork` and `exec`.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            let limits = [
                (libc::RLIMIT_CORE, 0),
                (libc::RLIMIT_FSIZE, 512 << 20),
                (libc::RLIMIT_DATA, 3 << 30),
            ];
            for (resource, most) in limits {
                // It fails only where a lower limit is in force already.
                libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most });
            }
            Ok(())
        });
    }
}

#[cfg(target_os = "linux")]
mod system {
    use std::fs;

    /// Has a process that leaves its group and its parent become our child, where we can find it.
    pub fn take_charge() {
        // SAFETY: a plain system call.
        unsafe { libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1) };
        INHERITED.get_or_init(all_children);
    }

    /// A shell that became this process by `exec` may have left it children that are not ours.
    static INHERITED: std::sync::OnceLock<Vec<libc::pid_t>> = std::sync::OnceLock::new();

    fn all_children() -> Vec<libc::pid_t> {
        let child = |entry: fs::DirEntry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            let status = fs::read(entry.path().join("stat")).ok()?;
            // After the name, which may hold anything, come the state and the parent.
            let status = String::from_utf8_lossy(&status);
            let parent = status.rsplit_once(") ")?.1.split(' ').nth(1)?;
            (parent.parse() == Ok(std::process::id())).then_some(id)
        };
        fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
    }

    pub fn kill_children() -> Vec<libc::pid_t> {
        let mut children = all_children();
        children.retain(|id| INHERITED.get().is_some_and(|inherited| !inherited.contains(id)));
        // SAFETY: a plain system call. A child keeps its id until we have waited for it.
        children.retain(|&id| unsafe { libc::kill(id, libc::SIGKILL) } == 0);
        children
    }

    /// Each that ends hands us its own children.
    pub fn bury_children() {
        while let children = kill_children()
            && !children.is_empty()
        {
            for id in children {
                // SAFETY: a plain system call, for a child that nobody else waits for by now.
                unsafe { libc::waitpid(id, std::ptr::null_mut(), 0) };
            }
        }
    }
}

/// Elsewhere, ending each program's group or tree is all that can be done.
#[cfg(not(target_os = "linux"))]
mod system {
    pub fn take_charge() {}
    pub fn kill_children() {}
    pub fn bury_children() {}
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bar_fills_with_what_is_done() {
        assert_eq!(
            super::progress_bar(1, 4),
            format!("[{}{}] 1/4", "#".repeat(10), " ".repeat(30))
        );
    }
}
