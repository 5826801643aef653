//! The instruction sets of the machines.
//!
//! Each is one table. The assembler, the printers, the linker and the verifier read that table
//! through [`Instruction`], and so are written once.

mod instruction;
mod instruction_set;
pub mod slpvm;
pub mod svm;
pub mod wtm;

pub use instruction::{Flow, Instruction, Label};
// The tables that the assembler and the printers read.
#[doc(hidden)]
pub use {
    instruction::{Form, InstructionTable, Operand},
    instruction_set::InstructionSet,
};
