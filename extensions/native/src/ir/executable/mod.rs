//! Machine code that is ready to be loaded anywhere. Its invariants:
//!
//! - it starts with the program, and its pieces lie in order inside it;
//! - every method in the class rows has a piece.

#[cfg_attr(target_arch = "aarch64", path = "decode_aarch64.rs")]
#[cfg_attr(target_arch = "x86_64", path = "decode_x86_64.rs")]
mod decode;
mod instruction;
mod print;
mod program;

use slpc_ir::machine::wtm::Instr;
use slpc_ir::{Dump, Representation, Source};

pub use self::program::Executable;
pub(crate) use self::program::Piece;
use super::symbols::Callee;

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
