//! Which instructions call and which may return, worked out once so that a step only looks it up.

use slpc_ir::code::Code;
use slpc_ir::machine::Label;
use slpc_ir::machine::slpvm::{Instr, Reg};

use crate::machines::code_map::{CodeMap, Linkage};

/// The linkage at each address, and at the end of the code.
pub(crate) fn linkages(map: &CodeMap<'_>) -> Vec<Linkage> {
    let mut linkages: Vec<_> = (0..=map.end).map(|address| map.linkage(address)).collect();
    // The SLPVM has no plain jump, so its programs use `jal`. A `jal` is a call only if the code
    // at its target uses `$ra`.
    if let (Code::Slpvm(code), false) = (map.code, map.is_generated()) {
        let is_used = return_address_is_used(&code.instrs);
        for (linkage, instr) in linkages.iter_mut().zip(&code.instrs) {
            linkage.calls = matches!(instr, Instr::Jal(target) if at(&is_used, *target));
        }
    }
    linkages
}

/// For each address, whether the code from there on uses `$ra` before it is replaced.
/// Only forward jumps are followed, so one pass from the end of the code is enough.
fn return_address_is_used(code: &[Instr]) -> Vec<bool> {
    use Instr::*;
    let mut is_used = vec![false; code.len() + 1];
    for (address, &instr) in code.iter().enumerate().rev() {
        let next = is_used[address + 1];
        is_used[address] = match instr {
            Push(Reg::Ra) | Sw(Reg::Ra, ..) | Mov(_, Reg::Ra) | Jr(Reg::Ra) => true,
            Pop(Reg::Ra) | Top(Reg::Ra) | Lw(Reg::Ra, ..) | Mov(Reg::Ra, _) | Jal(_) | Jr(_) => {
                false
            }
            Beq(r, s, target) => at(&is_used, target) || r != s && next,
            _ => next,
        };
    }
    is_used
}

/// A faulty pass may leave a target outside the code.
fn at(is_used: &[bool], target: Label) -> bool {
    is_used.get(target.index()) == Some(&true)
}
