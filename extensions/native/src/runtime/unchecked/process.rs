//! Runs generated code as a coroutine, on a stack of its own.
//!
//! Whenever the code needs the runtime it is suspended. A run ends by never resuming it, so nothing
//! ever unwinds through it.

use std::io;

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, Yielder};
use memmap2::{Mmap, MmapMut};
use wasmtime_internal_jit_icache_coherence::clear_cache;

use super::data::{Data, Memory};
use crate::contract::{HEADER, Header};

/// What the code asked for when it was suspended.
///
/// An argument that the service does not take holds any bits. So does the high half of `first`,
/// unless it is an address.
#[derive(Clone, Copy, Debug)]
pub(in crate::runtime) struct Request {
    pub(in crate::runtime) service: u32,
    pub(in crate::runtime) first: usize,
    pub(in crate::runtime) second: i32,
    pub(in crate::runtime) frame_pointer: usize,
}

/// A loaded program, which runs only inside [`Process::resume`].
pub(in crate::runtime) struct Process<'a> {
    coroutine: Coroutine<(), Request, ()>,
    code: Mmap,
    data: &'a Data,
    /// The address above the stack.
    pub(in crate::runtime) stack_start: usize,
    /// The frame pointer of the last request.
    innermost_frame: usize,
}

impl<'a> Process<'a> {
    /// `code` must start with an `Executable`'s code. `data` must have the size that its map asks
    /// for, and be used by no other process.
    pub(in crate::runtime) fn new(
        code: MmapMut,
        data: &'a Data,
        stack_bytes: usize,
    ) -> io::Result<Process<'a>> {
        let code = code.make_exec()?;
        // An Arm processor could otherwise run what its instruction cache holds from older code at
        // these addresses.
        // SAFETY: the range is that of a live mapping.
        unsafe { clear_cache(code.as_ptr().cast(), code.len()) }
            .map_err(|error| io::Error::other(error.to_string()))?;

        let stack = DefaultStack::new(stack_bytes)?;
        let stack_start = stack.base().get();
        let (entry, base) = (code.as_ptr(), data.base());
        let coroutine = Coroutine::with_stack(stack, move |yielder: &Yielder<(), Request>, ()| {
            // SAFETY: the header is in the mapping, and `resume` borrows the process, so no `Memory`
            // refers to it. The code starts with the program, which takes the base by the C
            // convention, and the process keeps both mapped.
            unsafe {
                let header = base.offset(HEADER as isize).cast::<Header>();
                (*header).suspend = suspend as *const () as usize;
                (*header).yielder = std::ptr::from_ref(yielder) as usize;
                std::mem::transmute::<*const u8, extern "C" fn(*mut u8)>(entry)(base);
            }
        });
        Ok(Process { coroutine, code, data, stack_start, innermost_frame: stack_start })
    }

    pub(in crate::runtime) fn code_start(&self) -> usize {
        self.code.as_ptr() as usize
    }

    /// Runs the code until it asks for something. After a service that ends the run, it must not
    /// be resumed: the next instruction is a trap.
    pub(in crate::runtime) fn resume(&mut self) -> Option<Request> {
        let request = self.coroutine.resume(()).as_yield()?;
        self.innermost_frame = request.frame_pointer;
        Some(request)
    }

    pub(in crate::runtime) fn memory(&mut self) -> Memory<'_> {
        // SAFETY: while `self` is borrowed, the code cannot run and no other `Memory` can be made.
        unsafe { self.data.memory() }
    }

    /// Where each active call returns to, as an offset into the code, innermost first.
    pub(in crate::runtime) fn return_addresses(&self) -> impl Iterator<Item = usize> {
        let mut frame = self.innermost_frame;
        std::iter::from_fn(move || {
            if frame >= self.stack_start {
                return None;
            }
            // SAFETY: it is the frame pointer of a generated function that is still active: the one
            // that made the request, or one that the last return address led into. Such a frame
            // starts with the caller's frame pointer and the return address, and the stack stays
            // as it is while `self` is borrowed.
            let [caller, address] = unsafe { *(frame as *const [usize; 2]) };
            let offset = address.checked_sub(self.code_start()).filter(|&it| it <= self.code.len());
            frame = if offset.is_some() { caller } else { self.stack_start };
            offset
        })
    }
}

impl Drop for Process<'_> {
    fn drop(&mut self) {
        // SAFETY: the stack holds only generated code and the two functions here, none of which
        // owns anything, so it can be forgotten without unwinding.
        unsafe { self.coroutine.force_reset() }
    }
}

/// The one Rust function that generated code calls.
extern "C" fn suspend(
    service: u32,
    first: usize,
    second: i32,
    frame_pointer: usize,
    yielder: &Yielder<(), Request>,
) {
    yielder.suspend(Request { service, first, second, frame_pointer });
}
