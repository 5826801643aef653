//! Zeroed memory that costs nothing until it is touched. Unix gives that when it is asked to.

use std::io;

use memmap2::{MmapOptions, MmapRaw};

pub(super) struct Mapping(MmapRaw);

impl Mapping {
    pub(super) fn new(bytes: usize) -> io::Result<Mapping> {
        Ok(Mapping(MmapOptions::new().len(bytes).no_reserve_swap().map_anon()?.into()))
    }

    pub(super) fn start(&self) -> *mut u8 {
        self.0.as_mut_ptr()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }
}
