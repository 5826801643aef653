//! What the printer needs to know of a machine instruction, on any processor.

use std::ops::Range;

pub(super) struct Instruction {
    /// Where it lies in the executable.
    pub(super) bytes: Range<usize>,
    pub(super) text: String,
    pub(super) role: Role,
    /// Whether it is a return, a trap or a jump without a condition.
    pub(super) never_goes_on: bool,
}

pub(super) enum Role {
    NoOp,
    /// A jump to a fixed address, with its text up to that address.
    Jump {
        before_target: String,
        target: usize,
    },
    /// It reads a large constant, which lies at this address after the function's code.
    ReadsConstant(usize),
    /// It loads or stores at this offset from a register that may hold the base.
    Accesses(i32),
    Other,
}

impl Instruction {
    pub(super) fn mnemonic(&self) -> &str {
        self.text.split(' ').next().unwrap_or_default()
    }
}
