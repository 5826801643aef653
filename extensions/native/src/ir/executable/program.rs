//! Machine code, with what the runtime and the printer must know about it.

use std::ops::Range;

use cranelift_codegen::ir::SourceLoc;

use crate::ir::sites::Site;
use crate::ir::symbols::{Callee, Symbols};

/// A program as this computer's instructions.
#[derive(Clone, Debug, Default)]
pub struct Executable {
    pub(crate) code: Vec<u8>,
    /// The routines in order, and then the stubs.
    pub(crate) pieces: Vec<Piece>,
    /// The site of each run of instructions, in order of address.
    pub(crate) origins: Vec<(Range<usize>, SourceLoc)>,
    /// Each loop has a no-op, which a run with a time limit replaces with these bytes: a call.
    pub(crate) polls: Vec<(usize, Vec<u8>)>,
    /// The return address of each dispatch, and the number of its selector.
    pub(crate) dispatches: Vec<(usize, u32)>,
    /// The bytes in the largest stack frame.
    pub(crate) largest_frame: usize,
    pub(crate) symbols: Symbols,
}

/// The code of one routine or stub.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) of: Callee,
    pub(crate) bytes: Range<usize>,
    /// Its direct calls, in order: where the callee's address is filled in, and the callee.
    pub(crate) calls: Vec<(usize, Callee)>,
}

impl Executable {
    /// The site of the instruction that covers an address. A stub's have none.
    pub(crate) fn site_at(&self, address: usize) -> SourceLoc {
        let next = self.origins.partition_point(|(bytes, _)| bytes.end <= address);
        let found = self.origins.get(next).filter(|(bytes, _)| bytes.contains(&address));
        found.map_or(SourceLoc::default(), |&(_, site)| site)
    }

    /// The calls of the source that wait for a return to this address, innermost first.
    pub(crate) fn calls_returning_to(&self, address: usize) -> impl Iterator<Item = &Site> {
        self.symbols.sites.with_callers(self.site_at(address.wrapping_sub(1)))
    }
}
