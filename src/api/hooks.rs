//! freeglut's error and warning hooks, which take a `printf` format and a `va_list`.

use std::ffi::{CString, c_char, c_void};
use std::sync::Arc;

use crate::messages::Hook;

/// As a parameter, every ABI's `va_list` is one pointer: to the arguments, or to a small struct.
pub type VaList = *mut c_void;

/// A C function pointer, which may be null, alone or with its user data.
pub trait ForeignHook {
    /// # Safety
    /// The function has this signature, and stays loaded for as long as it is the hook.
    unsafe fn to_hook(self) -> Option<Hook>;
}

impl ForeignHook for Option<unsafe extern "C-unwind" fn(*const c_char, VaList)> {
    unsafe fn to_hook(self) -> Option<Hook> {
        let function = self?;
        // SAFETY: the caller vouches for the function.
        Some(hook(move |format, list| unsafe { function(format, list) }))
    }
}

impl ForeignHook
    for (Option<unsafe extern "C-unwind" fn(*const c_char, VaList, *mut c_void)>, *mut c_void)
{
    unsafe fn to_hook(self) -> Option<Hook> {
        let (function, data) = (self.0?, self.1.expose_provenance());
        Some(hook(move |format, list| {
            // SAFETY: the caller vouches for the function.
            unsafe { function(format, list, std::ptr::with_exposed_provenance_mut(data)) }
        }))
    }
}

/// Stable Rust cannot fill a `va_list`. So the message is the format, with each `%` doubled, and
/// the list is zeros, which may be copied and are never read as arguments.
fn hook(function: impl Fn(*const c_char, VaList) + Send + Sync + 'static) -> Hook {
    Arc::new(move |message| {
        let format = CString::new(message.replace('%', "%%").replace('\0', "")).unwrap_or_default();
        let mut list = [0_u64; 8];
        function(format.as_ptr(), list.as_mut_ptr().cast());
    })
}
