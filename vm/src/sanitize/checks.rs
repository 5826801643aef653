//! The conventions of the LCMC course, as checks on the instruction that is about to run.
//!
//! 1. `lw` reads only a word that has been written and is still in use, and no return address.
//! 2. A method is called only through a slot that its dispatch table has.
//! 3. `js` jumps only to the address of a label, or to one that a call has saved.
//! 4. A function gives `fp` back as it found it, and removes exactly its own frame.

use slpc_ir::machine::svm::Instr;

use super::alarm::Alarm;
use super::shadow::Shadow;
use super::tables::{JUMP_WORDS, heap_tables, methods_in_code};
use super::tag::{Caller, Kind, Tag};
use crate::machines::svm::Svm;
use crate::memory::{Memory, Unit};

pub(crate) fn check(shadow: &Shadow, svm: &Svm<'_>, memory: &Memory) -> Result<(), Alarm> {
    // The machine itself reports a pop from an empty stack.
    let Ok(operand) = memory.load(Unit::Word, svm.sp) else { return Ok(()) };
    let tag = shadow.tag(svm.sp);
    match svm.next_instruction() {
        Some(Instr::Lw) => {
            if svm.code.get(svm.pc + 1) == Some(&Instr::Js) {
                check_slot(shadow, memory, operand, tag)?;
            }
            check_read(shadow, memory, operand, tag)
        }
        Some(Instr::Js) => check_jump(shadow, svm, operand, tag),
        _ => Ok(()),
    }
}

fn check_read(shadow: &Shadow, memory: &Memory, address: i32, pointer: Tag) -> Result<(), Alarm> {
    // The machine itself reports an address outside the memory, such as `null`.
    if !(0..memory.size).contains(&address) {
        return Ok(());
    }
    let word = shadow.tag(address);
    match word.kind {
        Kind::Unwritten | Kind::Popped | Kind::ReturnAddress(_) => {
            Err(Alarm::BadRead { address, pointer, word })
        }
        _ => Ok(()),
    }
}

/// Checks the `lw` that fetches the target of a call, if it reads through a dispatch pointer.
fn check_slot(shadow: &Shadow, memory: &Memory, address: i32, pointer: Tag) -> Result<(), Alarm> {
    if !matches!(pointer.kind, Kind::DispatchPointer { .. }) {
        return Ok(());
    }
    let tables = heap_tables(shadow, memory);
    let Some(table) = tables.iter().find(|table| table.is_target_of(pointer)) else {
        return Ok(());
    };
    let slot = address.wrapping_sub(table.start);
    if (0..table.methods).contains(&slot) {
        return Ok(());
    }
    Err(Alarm::NoSuchSlot { slot, table: table.start, methods: table.methods, pointer })
}

fn check_jump(shadow: &Shadow, svm: &Svm<'_>, target: i32, tag: Tag) -> Result<(), Alarm> {
    match tag.kind {
        Kind::ReturnAddress(caller) => check_return(shadow, svm, target, caller, tag),
        _ if ends_an_epilogue(svm) => Err(Alarm::BadReturnAddress { target, tag }),
        Kind::Label => Ok(()),
        Kind::LabelWithOffset { label } => {
            let offset = target.wrapping_sub(label);
            match methods_in_code(svm.code, label) {
                Some(methods) if offset % JUMP_WORDS == 0 => {
                    let slot = offset / JUMP_WORDS;
                    if (0..methods).contains(&slot) {
                        return Ok(());
                    }
                    Err(Alarm::NoSuchSlot { slot, table: label, methods, pointer: tag })
                }
                _ if offset == 0 => Ok(()),
                _ => Err(Alarm::NotALabel { target, tag }),
            }
        }
        _ => Err(Alarm::NotALabel { target, tag }),
    }
}

/// Whether the `js` that is about to run is meant as a return.
fn ends_an_epilogue(svm: &Svm<'_>) -> bool {
    use Instr::*;
    matches!(svm.code[..svm.pc], [.., Sfp, Lrv, Lra] | [.., Sfp, Lra])
}

fn check_return(
    shadow: &Shadow,
    svm: &Svm<'_>,
    target: i32,
    caller: Caller,
    return_address: Tag,
) -> Result<(), Alarm> {
    let call = return_address.made_at;
    if svm.fp != caller.fp {
        let tag = shadow.registers.fp;
        return Err(Alarm::UnbalancedFramePointer { fp: svm.fp, expected: caller.fp, tag, call });
    }
    let Some(control_link) = caller.control_link else { return Ok(()) };
    // The course's functions leave their result where the control link was. slpc's own leave it in
    // `tm`, and the caller pushes it.
    let top = svm.sp + 1;
    let caller_pushes_result = svm.code.get(target as usize) == Some(&Instr::Lrv);
    if top == control_link || (caller_pushes_result && top == control_link + 1) {
        return Ok(());
    }
    let expected = control_link + i32::from(caller_pushes_result);
    Err(Alarm::UnbalancedStack { top, expected, call })
}
