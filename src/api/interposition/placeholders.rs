//! Functions that stand for the GL commands that we lack. Each says its name once, and returns 0.
//!
//! Names come at run time, so there is a pool of identical pieces of code. Each passes on its own
//! address, which tells whose placeholder it is.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_void};
use std::sync::{Mutex, PoisonError};

use crate::context::{Error, current};
use crate::messages::say;

/// GL and all its extensions have about 3,300 commands. Any beyond the pool share its last piece.
const COUNT: usize = 4096;
const STRIDE: usize = 16;

struct Names {
    indices: BTreeMap<CString, usize>,
    /// By index. A name is taken out when it has been said.
    unsaid: Vec<Option<String>>,
}

static NAMES: Mutex<Names> = Mutex::new(Names { indices: BTreeMap::new(), unsaid: Vec::new() });

// SAFETY: each piece jumps to a C function with its one argument in place. The caller removes its
// own arguments in both ABIs, so any prototype fits.
#[unsafe(naked)]
extern "C" fn pool() {
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!(
        ".rept {count}", ".balign {stride}", "2: endbr64", "lea rdi, [rip + 2b]", "jmp {called}", ".endr",
        count = const COUNT, stride = const STRIDE, called = sym called,
    );
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!(
        ".rept {count}", ".balign {stride}", "adr x0, .", "b {called}", ".endr",
        count = const COUNT, stride = const STRIDE, called = sym called,
    );
}

fn first_piece() -> usize {
    (pool as *const () as usize).next_multiple_of(STRIDE)
}

/// The placeholder of this command.
pub fn of(name: &CStr) -> *const c_void {
    let Names { indices, unsaid } = &mut *NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let index = *indices.entry(name.into()).or_insert_with(|| {
        match unsaid.len() {
            COUNT => unsaid[COUNT - 1] = Some("a command that the program has loaded".into()),
            _ => unsaid.push(Some(name.to_string_lossy().into())),
        }
        unsaid.len() - 1
    });
    (first_piece() + index * STRIDE) as _
}

extern "C" fn called(piece: usize) -> usize {
    let index = (piece - first_piece()) / STRIDE;
    let name = NAMES.lock().unwrap_or_else(PoisonError::into_inner).unsaid[index].take();
    if let Some(name) = name {
        say(format_args!(
            "{name} has no effect: fixedgl is the fixed-function pipeline of OpenGL 1.5, and \
             lacks this command. The program needs the system's OpenGL for it"
        ));
    }
    // As in Mesa, for a command that the context lacks.
    current::with(|context| context.report(Error::InvalidOperation("fixedgl lacks this command")));
    0
}
