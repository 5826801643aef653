//! Finds the active calls of generated code, at any instruction.
//!
//! `$fp` is no guide while a frame is being built or removed. But the code says how deep the stack
//! is at each instruction, so `$sp` gives the place at which the function was entered, and every
//! slot lies at a known distance from that.

use slpc_ir::frame::FrameId;

use crate::machines::code_map::CodeMap;
use crate::machines::processor::Position;
use crate::memory::Memory;

/// A call that has not returned, or the program itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Activation {
    pub(crate) function: FrameId,
    /// The instruction that it is at: the next to run, or the call that it waits for.
    pub(crate) pc: usize,
    /// `$sp` when it was entered.
    pub(crate) entry: i32,
}

/// The active calls, innermost first. There are none in hand-written code.
pub(crate) fn activations(
    map: &CodeMap<'_>,
    memory: &Memory,
    position: Position,
) -> impl Iterator<Item = Activation> {
    let innermost = activation(map, map.through_table(position.pc), position.sp);
    std::iter::successors(innermost, move |callee| caller(map, memory, position, callee))
}

fn activation(map: &CodeMap<'_>, pc: usize, sp: i32) -> Option<Activation> {
    let function = map.info.functions.in_force(pc)?;
    Some(Activation { function, pc, entry: sp.checked_add(map.depth(pc)?)? })
}

fn caller(
    map: &CodeMap<'_>,
    memory: &Memory,
    position: Position,
    callee: &Activation,
) -> Option<Activation> {
    map.function_name(callee.function)?;
    let slot = map.return_offset(callee.function).map(|offset| callee.entry.wrapping_add(offset));
    let return_address = match slot {
        Some(slot) if position.sp <= slot && !map.is_replacing_frame(callee.pc) => {
            memory.load(map.word, slot).ok()?
        }
        _ => position.ra,
    };
    let call = usize::try_from(return_address).ok()?.checked_sub(1)?;
    let entry = callee.entry.checked_add(map.frame_growth(call, callee.function)?)?;
    // The SVM's `js` pops its target, so the stack was deeper before the call than after it.
    let caller = activation(map, call, entry.checked_add(map.stack_effect(call)?)?)?;
    // Each caller must lie higher on the stack, so the walk ends even if the stack is damaged.
    let is_program = map.function_name(caller.function).is_none();
    (is_program || caller.entry > callee.entry).then_some(caller)
}
