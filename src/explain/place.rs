//! Where in the user's source a call was made.

use std::fmt;
use std::panic::Location;
use std::path::PathBuf;

use crate::context::observer::Site;

/// Cheap to keep. Only [`Place::line`] reads debug information.
#[derive(Clone, Copy, Debug, Default)]
pub enum Place {
    #[default]
    Unknown,
    Rust(&'static Location<'static>),
    /// The address that a C call returns to.
    #[cfg(feature = "capi")]
    Code(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceLine {
    pub file: PathBuf,
    pub number: u32,
}

impl Place {
    /// The place of the call that is running. For a C call this walks the stack.
    pub fn of(site: Site) -> Self {
        match site {
            Site::Rust(location) => Self::Rust(location),
            #[cfg(feature = "capi")]
            Site::C => stack::caller().map_or(Self::Unknown, Self::Code),
            #[cfg(not(feature = "capi"))]
            Site::C => Self::Unknown,
        }
    }

    pub fn line(self) -> Option<SourceLine> {
        match self {
            Self::Unknown => None,
            Self::Rust(at) => Some(SourceLine { file: at.file().into(), number: at.line() }),
            #[cfg(feature = "capi")]
            Self::Code(address) => stack::line(address),
        }
    }
}

impl SourceLine {
    /// The source from this line on, for a few lines, if the file is at hand.
    pub fn text(&self) -> Option<String> {
        const LARGEST_FILE: u64 = 4 << 20;
        self.file.metadata().ok().filter(|file| file.is_file() && file.len() < LARGEST_FILE)?;
        let bytes = std::fs::read(&self.file).ok()?;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        let lines = lines.skip((self.number as usize).checked_sub(1)?).take(4);
        Some(lines.map(String::from_utf8_lossy).collect())
    }
}

impl fmt::Display for SourceLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file.display(), self.number)
    }
}

#[cfg(feature = "capi")]
mod stack {
    use std::collections::BTreeMap;
    use std::ffi::c_void;
    use std::sync::{Mutex, PoisonError};

    use super::SourceLine;

    /// Looks an address up once: a program calls from few places, again and again.
    fn remembered<T: Clone>(
        known: &Mutex<BTreeMap<usize, T>>,
        address: usize,
        look_up: impl FnOnce() -> T,
    ) -> T {
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(address).or_insert_with(look_up).clone()
    }

    /// The first return address on the stack that lies outside this library.
    pub fn caller() -> Option<usize> {
        static MODULES: Mutex<BTreeMap<usize, Option<usize>>> = Mutex::new(BTreeMap::new());
        let (mut ours, mut found) = (None, None);
        backtrace::trace(|frame| {
            let address = frame.ip() as usize;
            let module = remembered(&MODULES, address, || module_of(frame));
            if *ours.get_or_insert(module) != module {
                found = Some(address);
            }
            found.is_none()
        });
        found
    }

    #[cfg(unix)]
    fn module_of(frame: &backtrace::Frame) -> Option<usize> {
        let mut info = std::mem::MaybeUninit::<libc::Dl_info>::uninit();
        // SAFETY: `dladdr` takes any address, and has filled `info` when it returns other than 0.
        unsafe {
            (libc::dladdr(frame.ip(), info.as_mut_ptr()) != 0)
                .then(|| info.assume_init().dli_fbase as usize)
        }
    }

    #[cfg(not(unix))]
    fn module_of(frame: &backtrace::Frame) -> Option<usize> {
        frame.module_base_address().map(|base| base as usize)
    }

    pub fn line(address: usize) -> Option<SourceLine> {
        static LINES: Mutex<BTreeMap<usize, Option<SourceLine>>> = Mutex::new(BTreeMap::new());
        remembered(&LINES, address, || {
            let mut line = None;
            backtrace::resolve(address as *mut c_void, |symbol| {
                // In a statically linked program, the first foreign caller is the C library's.
                let is_start_up =
                    symbol.name().is_some_and(|name| name.as_bytes().starts_with(b"__libc"));
                if let (None, false, Some(file), Some(number)) =
                    (&line, is_start_up, symbol.filename(), symbol.lineno())
                {
                    line = Some(SourceLine { file: file.to_owned(), number });
                }
            });
            line
        })
    }
}
