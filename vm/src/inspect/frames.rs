//! The stack, as calls and frames.

use std::cmp::Reverse;
use std::ops::Range;

use slpc_ir::frame::{Content, Slot, SlotId};

use super::course_frames;
use super::inspector::Inspector;
use super::view::{Call, Cell, InlinedCall, Role, StackFrame, Value};
use crate::calls::from_stack::Activation;
use crate::memory::Unit;

/// The active calls, innermost first, each with at most so many temporaries.
pub(crate) fn calls(machine: Inspector<'_>, temporaries: usize) -> impl Iterator<Item = Call> {
    let is_described = machine.activations().next().is_some();
    // Each call owns the stack from where its callee's frame ends.
    let mut low = machine.processor.position().sp;
    let described = machine.activations().map(move |call| {
        let arguments = machine.map.info.layout.frames[call.function].size;
        let is_function = machine.map.function_name(call.function).is_some();
        let high = call.entry.saturating_add(if is_function { arguments } else { 0 });
        described_call(machine, call, std::mem::replace(&mut low, high)..high, temporaries)
    });
    let seen = (0..=machine.seen.len()).rev().take_while(move |_| !is_described);
    described.chain(seen.map(move |depth| seen_call(machine, depth, temporaries)))
}

/// A call of generated code, whose frames the layout describes. It owns the addresses in `stack`.
fn described_call(
    machine: Inspector<'_>,
    call: Activation,
    stack: Range<i32>,
    max_temporaries: usize,
) -> Call {
    let slots = machine.slots(machine.newest_slot(call), call.entry);
    let slots: Vec<_> =
        slots.filter(|(slot, _)| !matches!(slot.content, Content::InlinedCall(_))).collect();
    let frames = slots.chunk_by(|(one, _), (other, _)| one.frame == other.frame);
    let frames: Vec<_> = frames.map(|slots| frame(machine, slots)).collect();
    // The temporaries are whatever lies in the gaps between the named slots.
    let mut named: Vec<_> = frames.iter().flat_map(|it| &it.cells).map(Cell::addresses).collect();
    named.sort_by_key(|range| range.start);
    named.push(stack.end..stack.end);
    let mut low = stack.start;
    let gaps = named.into_iter().map(|slot| std::mem::replace(&mut low, slot.end)..slot.start);
    Call {
        function: machine.map.function_name(call.function).map(str::to_owned),
        pc: call.pc,
        span: machine.map.span(call.pc),
        frames,
        temporaries: gaps.flat_map(|gap| temporaries(machine, gap)).take(max_temporaries).collect(),
        inlined: inlined(machine, call),
    }
}

/// The calls that are inlined where `call` is. Each owns the slots that were made after its marker
/// slot, except those of the inlined calls inside it.
fn inlined(machine: Inspector<'_>, call: Activation) -> Vec<InlinedCall> {
    let (all, mut newest) = (&machine.map.info.layout.slots, machine.newest_slot(call));
    let describe = |(mark, function): (SlotId, &str)| {
        let mark = &all[mark];
        let chain = std::iter::successors(newest, |slot| Some(&all[slot.previous?]));
        let own = chain.take_while(|&slot| !std::ptr::eq(slot, mark));
        let addresses = own.map(|slot| call.entry.wrapping_add(machine.map.offset(slot))).collect();
        newest = mark.previous.map(|slot| &all[slot]);
        InlinedCall { function: function.to_owned(), span: mark.span, addresses }
    };
    machine.map.inlined_at(call.pc).map(describe).collect()
}

/// `slots` are of one frame, and there is at least one.
fn frame(machine: Inspector<'_>, slots: &[(&Slot, i32)]) -> StackFrame {
    let mut cells: Vec<_> = slots.iter().map(|&(slot, at)| machine.slot_cell(slot, at)).collect();
    cells.sort_by_key(|cell| Reverse(cell.address));
    let (slot, address) = slots[0];
    let frame = &machine.map.info.layout.frames[slot.frame];
    StackFrame { kind: frame.kind, span: frame.span, address: address - slot.offset, cells }
}

/// The call at this depth, known only from the jumps that were made. Depth 0 is the program.
fn seen_call(machine: Inspector<'_>, depth: usize, max_temporaries: usize) -> Call {
    let now = machine.processor.position();
    let this = machine.seen[..depth].last().copied();
    let top_of = |call| course_frames::top_of(machine, call);
    // The call owns the stack from `low` up to `high`.
    let (pc, low) = match machine.seen.get(depth) {
        Some(&callee) => (callee.site, top_of(callee).max(now.sp)),
        None => (now.pc, now.sp),
    };
    let high = this.map_or(machine.stack_base, top_of);
    let frame = match this {
        Some(call) => course_frames::of_call(machine, call, pc, low),
        None => course_frames::of_program(machine, low),
    };
    let frame = frame.filter(|frame| !frame.cells.is_empty());
    let high = frame.as_ref().and_then(|it| it.cells.last()).map_or(high, |cell| cell.address);
    let name = |target| machine.map.label(target).unwrap_or_else(|| format!("code {target}"));
    Call {
        function: this.map(|call| name(call.target)),
        pc,
        span: machine.map.span(pc),
        frames: frame.into_iter().collect(),
        temporaries: temporaries(machine, low..high).take(max_temporaries).collect(),
        inlined: Vec::new(),
    }
}

/// The words in a range of addresses, lowest first; on the SLPVM, then any bytes that are left.
fn temporaries(machine: Inspector<'_>, mut range: Range<i32>) -> impl Iterator<Item = Cell> {
    range.start = range.start.max(0);
    std::iter::from_fn(move || {
        let (address, word) = (range.start, machine.map.word);
        let unit = if range.len() < word.addresses() as usize { Unit::Byte } else { word };
        range.nth(unit.addresses() as usize - 1)?;
        let raw = machine.memory.load(unit, address).ok()?;
        Some(Cell {
            address,
            size: unit.addresses(),
            name: String::new(),
            role: Role::Temporary,
            raw,
            value: Value::Int(raw),
        })
    })
}
