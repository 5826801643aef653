//! Entering generated code, and looking at its memory: all that slpc has of `unsafe`.
//!
//! The code runs as a coroutine, on a stack of its own. Whenever it needs the runtime it is
//! suspended, and a run ends by never resuming it, so nothing ever unwinds through it.
//!
//! Everything here relies on the code touching only its stack and the mapping around the base. The
//! passes see to that for any core that verifies: indices are checked, references and classes are
//! masked, addresses never outlive their variables, and calls check the stack's limit.

#![allow(unsafe_code)]

use std::sync::atomic::AtomicUsize;
use std::{io, slice};

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, Yielder};
use memmap2::{Mmap, MmapOptions, MmapRaw};

use crate::contract::{HEADER, Header, STACK_LIMIT, WORD};

/// What the code asked for when it was suspended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Request {
    pub(super) service: u32,
    /// Those that the service does not take, and the high half of a number, hold anything.
    pub(super) first: usize,
    pub(super) second: i32,
    pub(super) frame_pointer: usize,
}

/// The zeroed memory around the base. The system gives its pages only as they are touched.
pub(super) struct Data {
    mapping: MmapRaw,
    below: usize,
}

impl Data {
    pub(super) fn new(bytes_below: usize, heap_words: usize) -> io::Result<Data> {
        let below = bytes_below.max(-HEADER as usize).next_multiple_of(64);
        let mapping = MmapOptions::new()
            .len(below + heap_words * WORD as usize)
            .no_reserve_swap()
            .map_anon()?;
        Ok(Data { mapping: mapping.into(), below })
    }

    fn base(&self) -> *mut u8 {
        self.mapping.as_mut_ptr().wrapping_add(self.below)
    }

    pub(super) fn stack_limit(&self) -> &AtomicUsize {
        // SAFETY: the word is aligned and inside the mapping, which lives as long as `self`. Rust
        // reaches it only through this atomic, and the generated code only reads it, whole.
        unsafe { AtomicUsize::from_ptr(self.base().wrapping_offset(STACK_LIMIT as isize).cast()) }
    }
}

/// The memory of a suspended [`Process`].
pub(super) struct Memory<'a> {
    /// All that lies below the header, which is at its end.
    pub(super) lower: &'a mut [u8],
    pub(super) header: &'a mut Header,
    pub(super) heap: &'a mut [i32],
}

/// A loaded program, which runs only inside [`Process::resume`].
pub(super) struct Process<'a> {
    coroutine: Coroutine<(), Request, ()>,
    code: Mmap,
    data: &'a Data,
    /// The address above the stack.
    pub(super) stack_start: usize,
    /// The frame pointer of the last request.
    innermost: usize,
}

impl<'a> Process<'a> {
    /// `code` must be an `Executable`'s, `data` sized by its map, and used by no other process.
    pub(super) fn new(code: Mmap, data: &'a Data, stack_bytes: usize) -> io::Result<Process<'a>> {
        let (stack, entry, base) = (DefaultStack::new(stack_bytes)?, code.as_ptr(), data.base());
        let stack_start = stack.base().get();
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
        Ok(Process { coroutine, code, data, stack_start, innermost: stack_start })
    }

    pub(super) fn code_start(&self) -> usize {
        self.code.as_ptr() as usize
    }

    /// Runs the code until it asks for something. After a service that ends the run, it must not
    /// be resumed: the next instruction is a trap.
    pub(super) fn resume(&mut self) -> Option<Request> {
        self.coroutine.resume(()).as_yield().inspect(|it| self.innermost = it.frame_pointer)
    }

    pub(super) fn memory(&mut self) -> Memory<'_> {
        let (Data { mapping, below }, base) = (self.data, self.data.base());
        // SAFETY: the three parts are aligned, lie in the mapping, and overlap neither each other
        // nor the stack limit. Any bits are a valid value of their types. The code cannot run, and
        // no other `Memory` exists, while `self` is borrowed.
        unsafe {
            Memory {
                lower: slice::from_raw_parts_mut(mapping.as_mut_ptr(), below - -HEADER as usize),
                header: &mut *base.offset(HEADER as isize).cast(),
                heap: slice::from_raw_parts_mut(
                    base.cast(),
                    (mapping.len() - below) / WORD as usize,
                ),
            }
        }
    }

    /// Where each active call returns to in the code, innermost first.
    pub(super) fn return_addresses(&self) -> impl Iterator<Item = usize> {
        let mut frame = self.innermost;
        std::iter::from_fn(move || {
            // SAFETY: it is the frame pointer of a generated function that is still active: the one
            // that made the request, or one that the last return address led into. Such a frame
            // starts with the caller's frame pointer and the return address, and the stack stays
            // as it is while `self` is borrowed.
            let [caller, address] =
                (frame < self.stack_start).then(|| unsafe { *(frame as *const [usize; 2]) })?;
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

extern "C" fn suspend(
    service: u32,
    first: usize,
    second: i32,
    frame_pointer: usize,
    yielder: &Yielder<(), Request>,
) {
    yielder.suspend(Request { service, first, second, frame_pointer });
}
