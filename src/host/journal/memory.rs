//! Notices that a C program has written to its variables.
//!
//! That tells a key which sets a mode from one which does nothing, at the cost of no frame. It sees
//! the static variables of a shared object on Linux. For all else, the command looks at the pictures.

use std::path::Path;

/// Of a huge array, only the ends are watched.
const MOST_BYTES_AT_AN_END: usize = 256 << 10;

/// Ranges of memory by their addresses, each with what it held at the last look.
pub struct Watch(Vec<(usize, Vec<u8>)>);

impl Watch {
    pub fn of(shared_object: Option<&Path>) -> Self {
        let ends = |(start, length): (usize, usize)| {
            let head = length.min(MOST_BYTES_AT_AN_END);
            let tail = (length - head).min(MOST_BYTES_AT_AN_END);
            [(start, vec![0; head]), (start + length - tail, vec![0; tail])]
        };
        Self(shared_object.into_iter().flat_map(writable_segments).flat_map(ends).collect())
    }

    /// Whether anything has changed since the last time.
    pub fn take_change(&mut self) -> bool {
        let mut has_changed = false;
        for (address, known) in &mut self.0 {
            let (now, length) = (*address as *const libc::c_void, known.len());
            // SAFETY: the range lies in a segment of the program, which is never unloaded. It is
            // read only by C's functions, as the program's own threads may be writing to it.
            unsafe {
                if libc::memcmp(known.as_ptr().cast(), now, length) != 0 {
                    libc::memcpy(known.as_mut_ptr().cast(), now, length);
                    has_changed = true;
                }
            }
        }
        has_changed
    }
}

/// Their addresses and lengths.
#[cfg(target_os = "linux")]
fn writable_segments(shared_object: &Path) -> Vec<(usize, usize)> {
    use std::ffi::{CStr, c_int, c_void};
    type Search<'a> = (&'a [u8], Vec<(usize, usize)>);

    unsafe extern "C" fn visit(info: *mut libc::dl_phdr_info, _: usize, search: *mut c_void) -> c_int {
        // SAFETY: the loader passes a whole description, and `search` is the one below.
        let (info, (name, found)) = unsafe { (&*info, &mut *search.cast::<Search>()) };
        // SAFETY: a name that is not null is a C string.
        if info.dlpi_name.is_null() || unsafe { CStr::from_ptr(info.dlpi_name) }.to_bytes() != *name {
            return 0;
        }
        // SAFETY: the object has that many headers.
        let headers = unsafe { std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()) };
        for header in headers {
            if header.p_type == libc::PT_LOAD && header.p_flags & libc::PF_W != 0 {
                found.push(((info.dlpi_addr + header.p_vaddr) as usize, header.p_memsz as usize));
            }
        }
        1
    }

    let mut search: Search = (shared_object.as_os_str().as_encoded_bytes(), Vec::new());
    // SAFETY: `visit` has the signature that is asked for, and `search` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
    search.1
}

#[cfg(not(target_os = "linux"))]
fn writable_segments(_: &Path) -> Vec<(usize, usize)> {
    Vec::new()
}
