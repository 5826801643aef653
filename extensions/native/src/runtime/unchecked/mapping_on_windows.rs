//! Zeroed memory that costs nothing until it is touched.
//!
//! Windows charges for *committed* memory whether or not it is touched, and memory that is only
//! *reserved* cannot be touched. So a mapping is reserved, and an exception handler commits each
//! part of it at the first access.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{io, ptr};

use windows_sys::Win32::Foundation::EXCEPTION_ACCESS_VIOLATION;
use windows_sys::Win32::System::Diagnostics::Debug::{
    AddVectoredExceptionHandler, EXCEPTION_CONTINUE_EXECUTION, EXCEPTION_CONTINUE_SEARCH,
    EXCEPTION_POINTERS,
};
use windows_sys::Win32::System::Memory::{
    MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, PAGE_READWRITE, VirtualAlloc, VirtualFree,
};

/// How much is committed at a time.
const CHUNK_BYTES: usize = 256 << 10;

pub(super) struct Mapping {
    addresses: Range<usize>,
}

impl Mapping {
    pub(super) fn new(bytes: usize) -> io::Result<Mapping> {
        static HAS_HANDLER: OnceLock<bool> = OnceLock::new();
        // SAFETY: the handler is a function, so it stays valid for as long as the process lives.
        let add_handler = || unsafe { !AddVectoredExceptionHandler(1, Some(commit)).is_null() };
        if !HAS_HANDLER.get_or_init(add_handler) {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        // SAFETY: with no address given, the system picks addresses that nothing else uses.
        let start = unsafe { VirtualAlloc(ptr::null(), bytes, MEM_RESERVE, PAGE_READWRITE) };
        if start.is_null() {
            return Err(io::Error::last_os_error());
        }
        let addresses = start as usize..start as usize + bytes;
        live_mappings().push(addresses.clone());
        Ok(Mapping { addresses })
    }

    pub(super) fn start(&self) -> *mut u8 {
        self.addresses.start as *mut u8
    }

    pub(super) fn len(&self) -> usize {
        self.addresses.len()
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        live_mappings().retain(|addresses| *addresses != self.addresses);
        // SAFETY: `new` reserved these addresses, and nothing borrows them any more.
        unsafe { VirtualFree(self.start().cast(), 0, MEM_RELEASE) };
    }
}

/// No mapping is touched while this lock is held, so the handler can always take it.
fn live_mappings() -> MutexGuard<'static, Vec<Range<usize>>> {
    static LIVE: Mutex<Vec<Range<usize>>> = Mutex::new(Vec::new());
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Commits the chunk of a mapping that was touched, and has the instruction tried again. Any other
/// exception is left to the next handler.
unsafe extern "system" fn commit(exception: *mut EXCEPTION_POINTERS) -> i32 {
    // SAFETY: the system passes a valid description of the exception.
    let record = unsafe { &*(*exception).ExceptionRecord };
    if record.ExceptionCode != EXCEPTION_ACCESS_VIOLATION {
        return EXCEPTION_CONTINUE_SEARCH;
    }
    let address = record.ExceptionInformation[1];
    let Some(mapping) = live_mappings().iter().find(|it| it.contains(&address)).cloned() else {
        return EXCEPTION_CONTINUE_SEARCH;
    };
    let start = address - (address - mapping.start) % CHUNK_BYTES;
    let bytes = CHUNK_BYTES.min(mapping.end - start);
    // SAFETY: the chunk lies in a live mapping. Pages that are committed already keep their bytes.
    let chunk = unsafe { VirtualAlloc(start as *const _, bytes, MEM_COMMIT, PAGE_READWRITE) };
    if chunk.is_null() { EXCEPTION_CONTINUE_SEARCH } else { EXCEPTION_CONTINUE_EXECUTION }
}
