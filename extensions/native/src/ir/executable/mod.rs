//! Machine code that is ready to be loaded anywhere. Its invariants:
//!
//! - it starts with the program, and its pieces lie in order inside it;
//! - every method in the class rows has a piece.

mod print;

use std::ops::Range;

use cranelift_codegen::ir::SourceLoc;
use slpc_ir::machine::wtm::Instr;
use slpc_ir::{Dump, Representation, Source};

use super::sites::Site;
use super::symbols::{Callee, Symbols};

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
    /// The bytes in the largest stack frame.
    pub(crate) largest_frame: usize,
    pub(crate) symbols: Symbols,
}

/// The code of one routine or stub.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) of: Callee,
    pub(crate) bytes: Range<usize>,
    /// Where each of its calls is completed, and what it calls, in order.
    pub(crate) calls: Vec<(usize, Callee)>,
    /// Cranelift's own listing, on a processor whose code the printer cannot read back.
    pub(crate) listing: Option<String>,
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

impl Representation for Executable {
    fn dump(&self, source: &Source) -> Dump {
        print::program(self, source)
    }

    fn verify(&self) -> Result<(), String> {
        let first = self.pieces.first().map(|piece| (piece.of, piece.bytes.start));
        let bounds = self.pieces.iter().flat_map(|piece| [piece.bytes.start, piece.bytes.end]);
        let is_missing = |row: &Instr| match row {
            Instr::Method(label) => {
                self.pieces.get(label.index()).is_none_or(|it| it.of != Callee::Routine(label.0))
            }
            _ => false,
        };
        if first != Some((Callee::Routine(0), 0)) {
            Err("the code does not start with the program".into())
        } else if !bounds.chain([self.code.len()]).is_sorted() {
            Err("a function overlaps another, or lies outside the code".into())
        } else if self.symbols.rows.iter().any(is_missing) {
            Err("a method has no code".into())
        } else {
            Ok(())
        }
    }

    fn size(&self) -> usize {
        self.code.len()
    }
}

slpc_ir::stage!(Executable, "native");
