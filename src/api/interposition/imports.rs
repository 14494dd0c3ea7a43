//! Rewrites the addresses that the dynamic linker gave the loaded ELF objects for their imports.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use libc::{Elf64_Phdr, Elf64_Sym};

const DT_PLTRELSZ: usize = 2;
const DT_STRTAB: usize = 5;
const DT_SYMTAB: usize = 6;
const DT_RELA: usize = 7;
const DT_RELASZ: usize = 8;
const DT_JMPREL: usize = 23;

/// The relocations that store a symbol's address: in data, in the GOT and for the PLT.
const STORE_ADDRESS: [u32; 3] =
    if cfg!(target_arch = "x86_64") { [1, 6, 7] } else { [257, 1025, 1026] };

/// `Elf64_Rela`, with `r_info` in its little-endian halves.
#[repr(C)]
struct Relocation {
    offset: usize,
    kind: u32,
    symbol: u32,
    addend: isize,
}

/// An executable or a shared library.
struct Object {
    base: usize,
    segments: Vec<Elf64_Phdr>,
}

/// Where an object keeps the address of a symbol that it does not define.
struct Import {
    name: *const c_char,
    slot: usize,
    /// The dynamic linker has made its page read-only.
    is_protected: bool,
}

fn loaded_objects() -> Vec<Object> {
    unsafe extern "C" fn add(info: *mut libc::dl_phdr_info, _: usize, all: *mut c_void) -> c_int {
        // SAFETY: the dynamic linker describes an object, and `all` is the vector below.
        unsafe {
            let info = &*info;
            let segments = std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into());
            let object = Object { base: info.dlpi_addr as usize, segments: segments.to_vec() };
            (*all.cast::<Vec<Object>>()).push(object);
        }
        0
    }

    let mut all: Vec<Object> = Vec::new();
    // SAFETY: `add` takes what is passed here.
    unsafe { libc::dl_iterate_phdr(Some(add), (&raw mut all).cast()) };
    all
}

fn page_size() -> usize {
    // SAFETY: a plain query.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

fn page_of(address: usize) -> usize {
    address & !(page_size() - 1)
}

impl Object {
    /// The segments of this kind that have all of `flags`.
    fn ranges(&self, kind: u32, flags: u32) -> impl Iterator<Item = Range<usize>> {
        let fits = move |it: &&Elf64_Phdr| it.p_type == kind && it.p_flags & flags == flags;
        self.segments.iter().filter(fits).map(|segment| {
            let start = self.base.wrapping_add(segment.p_vaddr as usize);
            start..start + segment.p_memsz as usize
        })
    }

    fn holds(&self, address: usize, flags: u32) -> bool {
        self.ranges(libc::PT_LOAD, flags).any(|range| range.contains(&address))
    }

    fn is_fixedgl(&self) -> bool {
        self.holds(loaded_objects as *const () as usize, 0)
    }

    fn dynamic_value(&self, tag: usize) -> Option<usize> {
        let range = self.ranges(libc::PT_DYNAMIC, 0).next()?;
        // SAFETY: the dynamic segment is mapped, and holds pairs of a tag and a value.
        let entries = range.step_by(16).map(|address| unsafe { *(address as *const [usize; 2]) });
        entries.take_while(|entry| entry[0] != 0).find(|entry| entry[0] == tag).map(|it| it[1])
    }

    /// glibc has added the base to these, except where the dynamic segment is read-only.
    fn dynamic_address(&self, tag: usize) -> Option<usize> {
        let value = self.dynamic_value(tag)?;
        [value, self.base.wrapping_add(value)].into_iter().find(|address| self.holds(*address, 0))
    }

    fn relocations(&self, table: usize, size: usize) -> &[Relocation] {
        let Some((start, size)) = self.dynamic_address(table).zip(self.dynamic_value(size)) else {
            return &[];
        };
        // SAFETY: the dynamic linker has read the same table.
        unsafe { std::slice::from_raw_parts(start as _, size / size_of::<Relocation>()) }
    }

    fn import(&self, relocation: &Relocation, symbols: usize, names: usize) -> Option<Import> {
        let slot = self.base.wrapping_add(relocation.offset);
        let is_address = STORE_ADDRESS.contains(&relocation.kind) && relocation.addend == 0;
        if !is_address || !slot.is_multiple_of(8) || !self.holds(slot, libc::PF_W) {
            return None;
        }
        // SAFETY: a relocation's symbol is in the object's table.
        let symbol = unsafe { &*(symbols as *const Elf64_Sym).add(relocation.symbol as usize) };
        let mut protected = self.ranges(libc::PT_GNU_RELRO, 0);
        (symbol.st_shndx == 0).then(|| Import {
            name: (names + symbol.st_name as usize) as _,
            slot,
            is_protected: protected.any(|it| (page_of(it.start)..page_of(it.end)).contains(&slot)),
        })
    }

    fn imports(&self) -> impl Iterator<Item = Import> {
        let tables = self.dynamic_address(DT_SYMTAB).zip(self.dynamic_address(DT_STRTAB));
        let all = [self.relocations(DT_RELA, DT_RELASZ), self.relocations(DT_JMPREL, DT_PLTRELSZ)];
        all.into_iter().flatten().filter_map(move |it| self.import(it, tables?.0, tables?.1))
    }
}

impl Import {
    fn bind(&self, function: *const c_void) {
        let protect = |protection| {
            // SAFETY: the page is the object's data, and stays readable.
            unsafe { libc::mprotect(page_of(self.slot) as _, page_size(), protection) == 0 }
        };
        if self.is_protected && !protect(libc::PROT_READ | libc::PROT_WRITE) {
            return;
        }
        // SAFETY: the slot is aligned and writable, and holds a function's address.
        unsafe { (self.slot as *mut *const c_void).write_volatile(function) };
        if self.is_protected {
            protect(libc::PROT_READ);
        }
    }
}

pub fn is_in_executable() -> bool {
    loaded_objects().first().is_some_and(Object::is_fixedgl)
}

/// Whether `address` lies in the object that holds fixedgl.
pub fn is_ours(address: *const c_void) -> bool {
    loaded_objects().iter().any(|object| object.is_fixedgl() && object.holds(address.addr(), 0))
}

/// Binds each import for which `replacement` has a function, in every other object, once.
pub fn rebind(replacement: fn(&CStr) -> Option<*const c_void>) {
    // A slot may be a variable that the program has set since.
    static DONE: Mutex<Vec<usize>> = Mutex::new(Vec::new());
    let mut done = DONE.lock().unwrap_or_else(PoisonError::into_inner);
    for object in loaded_objects() {
        if object.is_fixedgl() || done.contains(&object.base) {
            continue;
        }
        done.push(object.base);
        for import in object.imports() {
            // SAFETY: a symbol's name is a C string in the object's table.
            if let Some(function) = replacement(unsafe { CStr::from_ptr(import.name) }) {
                import.bind(function);
            }
        }
    }
}
