//! The frames of hand-written code that keeps to the FOOL courses' calling convention.

use slpc_ir::Target;
use slpc_ir::assembly::Stem;
use slpc_ir::code::Code;
use slpc_ir::frame::FrameKind;

use super::inspector::Inspector;
use super::view::{Cell, Role, StackFrame, Value};
use crate::calls::convention::{Shape, function_shape, globals};
use crate::calls::from_jumps::SeenCall;
use crate::machines::for_target::TargetProcessor;
use crate::memory::Unit;

/// The address just above the part of the stack that belongs to a call.
pub(super) fn top_of(machine: Inspector<'_>, call: SeenCall) -> i32 {
    call.sp.saturating_add(shape(machine, call).map_or(0, |shape| shape.arguments + 2))
}

/// The frame of a call that is at `pc`, as far as it lies at `low` or above.
pub(super) fn of_call(
    machine: Inspector<'_>,
    call: SeenCall,
    pc: usize,
    low: i32,
) -> Option<StackFrame> {
    let shape = shape(machine, call).filter(|shape| pc <= shape.removed_at)?;
    let Stem::Name(name) = machine.map.info.labels.at(call.target)?.stem else { return None };
    // A method's access link is its object.
    let link = machine.load(Unit::Word, call.sp);
    let is_method =
        matches!(machine.processor, TargetProcessor::Svm(svm) if (0..svm.hp).contains(&link));
    let slot = |offset: i32| match offset {
        _ if offset > shape.arguments => ("control link".to_owned(), Role::CallerFrame),
        1.. => (format!("argument {offset}"), Role::Variable),
        0 if is_method => ("object".to_owned(), Role::UnusedLink),
        0 => ("access link".to_owned(), Role::AccessLink),
        -1 => ("return address".to_owned(), Role::ReturnAddress),
        _ => (format!("local {}", -1 - offset), Role::Variable),
    };
    let cells = cells(machine, call.sp, (-1 - shape.locals..=shape.arguments + 1).rev(), low, slot);
    let span = machine.map.span(call.target)?;
    Some(StackFrame { kind: FrameKind::Function(name), span, address: call.sp, cells })
}

/// The frame of an LCMC program's own declarations, as far as it lies at `low` or above.
pub(super) fn of_program(machine: Inspector<'_>, low: i32) -> Option<StackFrame> {
    let (Code::Svm(code), Target::Lcmcvm) = (machine.map.code, machine.map.code.target()) else {
        return None;
    };
    let slot = |offset: i32| match offset {
        -1 => ("unused".to_owned(), Role::Temporary),
        _ => (format!("global {}", -1 - offset), Role::Variable),
    };
    let address = machine.stack_base;
    let cells = cells(machine, address, (-1 - globals(&code.instrs)?..0).rev(), low, slot);
    Some(StackFrame { kind: FrameKind::Program, span: machine.map.span(0)?, address, cells })
}

fn shape(machine: Inspector<'_>, call: SeenCall) -> Option<Shape> {
    let Code::Svm(code) = machine.map.code else { return None };
    function_shape(&code.instrs, call.target)
}

/// The cells at these offsets from `fp` that lie at `low` or above. `slot` names each offset.
fn cells(
    machine: Inspector<'_>,
    fp: i32,
    offsets: impl Iterator<Item = i32>,
    low: i32,
    slot: impl Fn(i32) -> (String, Role),
) -> Vec<Cell> {
    let heap = machine.course_heap();
    let cell = |offset: i32| {
        let address = fp.checked_add(offset).filter(|&address| address >= low)?;
        let (raw, (name, role)) = (machine.memory.load(Unit::Word, address).ok()?, slot(offset));
        let object = heap.as_ref().map(|heap| heap.value_at(address));
        let value = match role {
            _ if let Some(object @ Value::Object { .. }) = object => object,
            Role::CallerFrame | Role::AccessLink | Role::UnusedLink => Value::Address(raw),
            Role::ReturnAddress => Value::Code(raw),
            _ => Value::Int(raw),
        };
        Some(Cell { address, size: 1, name, role, raw, value })
    };
    offsets.filter_map(cell).collect()
}
