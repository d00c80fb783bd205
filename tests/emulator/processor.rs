//! The ATmega328P: `processor.c`, compiled against libsimavr and loaded when the suite runs.
#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

pub const CYCLES_PER_US: u64 = 16;

/// What lies outside the core. Registers are named by their addresses in data space.
pub trait Outside {
    /// A PIN or TWI register is read.
    fn read(&mut self, cycle: u64, address: u16) -> u8;
    /// A DDR or PORT register has changed, a TWI register is written, or a byte has left through UDR0.
    fn write(&mut self, cycle: u64, address: u16, value: u8);
}

#[repr(C)]
struct Hooks<T> {
    context: *mut T,
    read: extern "C" fn(&mut T, u64, u16) -> u8,
    write: extern "C" fn(&mut T, u64, u16, u8),
}

extern "C" fn read_hook<T: Outside>(outside: &mut T, cycle: u64, address: u16) -> u8 {
    outside.read(cycle, address)
}

extern "C" fn write_hook<T: Outside>(outside: &mut T, cycle: u64, address: u16, value: u8) {
    outside.write(cycle, address, value);
}

type Handle = *mut c_void;

struct Library {
    new: unsafe extern "C" fn(*const c_char) -> Handle,
    free: unsafe extern "C" fn(Handle),
    run: unsafe extern "C" fn(Handle, *const c_void, u64) -> u64,
    receive: unsafe extern "C" fn(Handle, u8),
    reset: unsafe extern "C" fn(Handle),
    hang: unsafe extern "C" fn(Handle, c_int),
    data: unsafe extern "C" fn(Handle) -> *mut u8,
    lowest_stack: unsafe extern "C" fn(Handle) -> u16,
}

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    const RTLD_NOW: c_int = 2;
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).expect("a folder to compile in");
    let path = folder.path().join("processor.so");
    let compiled = Command::new("cc")
        .args(["-O2", "-Wall", "-Wextra", "-shared", "-fPIC"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/emulator/processor.c"))
        .args(["-lsimavr", "-o"])
        .arg(&path)
        .status();
    assert!(
        compiled.is_ok_and(|status| status.success()),
        "this suite needs cc, libsimavr-dev and libelf-dev"
    );

    // SAFETY: the library is the one just compiled, and each field has the type of its function there.
    unsafe {
        let library = dlopen(c_path(&path).as_ptr(), RTLD_NOW);
        assert!(!library.is_null(), "{} could not be loaded", path.display());
        Library {
            new: function(library, c"processor_new"),
            free: function(library, c"processor_free"),
            run: function(library, c"processor_run"),
            receive: function(library, c"processor_receive"),
            reset: function(library, c"processor_reset"),
            hang: function(library, c"processor_hang"),
            data: function(library, c"processor_data"),
            lowest_stack: function(library, c"processor_lowest_stack"),
        }
    }
});

/// # Safety
/// `F` must be a pointer to a function of the type that `name` has in the library.
unsafe fn function<F>(library: *mut c_void, name: &CStr) -> F {
    let address = unsafe { dlsym(library, name.as_ptr()) };
    assert!(!address.is_null(), "processor.c has no {name:?}");
    unsafe { std::mem::transmute_copy(&address) }
}

fn c_path(path: &Path) -> CString {
    CString::new(path.as_os_str().as_bytes()).expect("a path has no zero byte")
}

/// Every call below is safe because the handle comes from `processor_new` and lives until `drop`.
pub struct Processor(Handle);

impl Processor {
    pub fn new(elf: &Path) -> Self {
        let handle = unsafe { (LIBRARY.new)(c_path(elf).as_ptr()) };
        assert!(!handle.is_null(), "simavr could not read {}", elf.display());
        Self(handle)
    }

    /// Runs to the first instruction boundary at or after cycle `until`, and returns that cycle.
    pub fn run<T: Outside>(&mut self, outside: &mut T, until: u64) -> u64 {
        let hooks = Hooks { context: outside, read: read_hook::<T>, write: write_hook::<T> };
        let reached = unsafe { (LIBRARY.run)(self.0, (&raw const hooks).cast(), until) };
        assert_ne!(reached, 0, "the firmware crashed");
        reached
    }

    pub fn receive(&mut self, byte: u8) {
        unsafe { (LIBRARY.receive)(self.0, byte) }
    }

    pub fn reset(&mut self) {
        unsafe { (LIBRARY.reset)(self.0) }
    }

    /// Sends the program into an endless loop.
    pub fn hang(&mut self, with_interrupts: bool) {
        unsafe { (LIBRARY.hang)(self.0, with_interrupts.into()) }
    }

    /// The registers, past any side effect of reading or writing them.
    pub fn registers(&mut self) -> &mut [u8; 256] {
        unsafe { &mut *(LIBRARY.data)(self.0).cast() }
    }

    /// The lowest value that the stack pointer has had.
    pub fn lowest_stack(&self) -> u16 {
        unsafe { (LIBRARY.lowest_stack)(self.0) }
    }
}

impl Drop for Processor {
    fn drop(&mut self) {
        unsafe { (LIBRARY.free)(self.0) }
    }
}
