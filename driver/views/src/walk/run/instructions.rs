//! The code that the Run view lists.

use std::collections::BTreeSet;

use serde::Serialize;
use slpc_common::render::printable::shorten;
use slpc_ir::Representation;
use slpc_ir::code::Code;
use slpc_ir::machine::svm::Instr;
use slpc_vm::Machine;
use slpc_vm::lines::Lines;

use super::shapes::{NAME_CHARS, short};
use crate::walk::subject::Subject;

/// Of longer code, only the instructions that ran are listed, with so many on each side.
const MAX_WHOLE: usize = 20_000;
const NEIGHBOURS: usize = 16;

#[derive(Serialize)]
pub(super) struct Instruction {
    address: usize,
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    line: usize,
    place: Option<[u32; 2]>,
}

/// Those that are worth listing, in order.
pub(super) fn instructions(
    code: &Code,
    ran: impl Iterator<Item = usize>,
    machine: &Machine<'_>,
    lines: &Lines<'_>,
    subject: &Subject<'_>,
) -> Vec<Instruction> {
    let listed: BTreeSet<_> = match code.size() {
        size @ ..=MAX_WHOLE => (0..size).collect(),
        _ => ran.flat_map(|pc| pc.saturating_sub(NEIGHBOURS)..=pc + NEIGHBOURS).collect(),
    };
    let describe = |address| {
        Some(Instruction {
            address,
            text: shorten(&machine.instruction(address)?, 2 * NAME_CHARS).into_owned(),
            label: machine.label(address).as_deref().map(short),
            line: lines.line(address),
            place: lines.instruction_span(address).and_then(|span| subject.extent(span)),
        })
    };
    listed.into_iter().filter(|&address| !is_operand(code, address)).filter_map(describe).collect()
}

/// On the LCMC machine an operand has an address of its own, after that of its instruction.
fn is_operand(code: &Code, address: usize) -> bool {
    matches!(code, Code::Svm(linked) if matches!(linked.instrs.get(address), Some(Instr::Word(_))))
}
