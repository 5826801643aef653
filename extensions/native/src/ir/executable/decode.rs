//! slpc makes no code for this processor, so there is none to read.

use super::instruction::Instruction;

pub(super) fn decode(_code: &[u8], _start: usize) -> Vec<Instruction> {
    Vec::new()
}
