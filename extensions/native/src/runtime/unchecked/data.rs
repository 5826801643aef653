//! The memory around the base: arrays, tables, globals, the header and the heap.

use std::sync::atomic::AtomicUsize;
use std::{io, slice};

use super::mapping::Mapping;
use crate::contract::{HEADER, Header, STACK_LIMIT, WORD};

/// The base is aligned to a cache line.
const ALIGNMENT: usize = 64;

/// All of a program's data but its stack. It starts as zeros.
pub(in crate::runtime) struct Data {
    mapping: Mapping,
    /// How many bytes lie below the base.
    below: usize,
}

/// The data of a suspended program, in its parts.
pub(in crate::runtime) struct Memory<'a> {
    /// All that lies below the header.
    pub(in crate::runtime) lower: &'a mut [u8],
    pub(in crate::runtime) header: &'a mut Header,
    pub(in crate::runtime) heap: &'a mut [i32],
}

impl Data {
    pub(in crate::runtime) fn new(bytes_below: usize, heap_words: usize) -> io::Result<Data> {
        let below = bytes_below.max(-HEADER as usize).next_multiple_of(ALIGNMENT);
        Ok(Data { mapping: Mapping::new(below + heap_words * WORD as usize)?, below })
    }

    pub(super) fn base(&self) -> *mut u8 {
        self.mapping.start().wrapping_add(self.below)
    }

    pub(in crate::runtime) fn stack_limit(&self) -> &AtomicUsize {
        // SAFETY: the word is aligned and inside the mapping, which lives as long as `self`. Rust
        // reaches it only through this atomic, and the generated code only reads it, whole.
        unsafe { AtomicUsize::from_ptr(self.base().wrapping_offset(STACK_LIMIT as isize).cast()) }
    }

    /// # Safety
    ///
    /// While the result lives, the generated code must not run and no other `Memory` may exist.
    pub(super) unsafe fn memory(&self) -> Memory<'_> {
        let lower_bytes = self.below - -HEADER as usize;
        let heap_words = (self.mapping.len() - self.below) / WORD as usize;
        // SAFETY: the three parts are aligned, lie in the mapping, and overlap neither each other
        // nor the stack limit. Any bits are a valid value of their types.
        unsafe {
            Memory {
                lower: slice::from_raw_parts_mut(self.mapping.start(), lower_bytes),
                header: &mut *self.base().offset(HEADER as isize).cast(),
                heap: slice::from_raw_parts_mut(self.base().cast(), heap_words),
            }
        }
    }
}
