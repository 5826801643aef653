//! The heap, as objects.

use slpc_ir::frame::ValueType;
use slpc_ir::machine::wtm::{COUNT_OFFSET, FIELDS_OFFSET};

use super::course_objects::CourseHeap;
use super::inspector::Inspector;
use super::view::{Cell, Object, Role};
use crate::memory::Unit;

/// The objects, in order of address.
pub(crate) fn objects(machine: Inspector<'_>) -> impl Iterator<Item = Object> {
    let heap = machine.processor.heap();
    let managed = heap.into_iter().flat_map(move |heap| heap.objects(machine.memory));
    // The SVM's objects lie end to end from address 0, where the WTM never has one.
    let packed = std::iter::successors(described(machine, 0), move |last| {
        described(machine, last.address + last.size)
    });
    let of_a_student = machine.course_heap().into_iter().flat_map(CourseHeap::into_objects);
    let managed = managed.filter_map(move |block| described(machine, block.address));
    managed.chain(packed).chain(of_a_student)
}

/// The objects that the program can still reach. On a machine without reference counts that cannot
/// be told, and all are given.
pub(crate) fn reachable(machine: Inspector<'_>) -> Vec<Object> {
    let reached = machine.processor.heap().and_then(|it| it.trial_deletion(machine.memory).ok());
    objects(machine)
        .filter(|it| reached.as_ref().is_none_or(|set| set.contains(it.address)))
        .collect()
}

/// The object that a reference with this address leads to.
pub(crate) fn object(machine: Inspector<'_>, address: i32) -> Option<Object> {
    match machine.course_heap() {
        Some(heap) => heap.object(address),
        None => described(machine, address),
    }
}

/// An object whose class is described, by a compiler's layout or by the WTM's `class` row.
fn described(machine: Inspector<'_>, address: i32) -> Option<Object> {
    let header = machine.header(address)?;
    let fields = match header.layout {
        Some(layout) => {
            let fields = layout.fields.iter().zip(address + layout.fields_offset..);
            let cells = fields.map(|(&field, at)| machine.variable_cell(field, at));
            cells.map(|cell| Cell { role: Role::Field, ..cell }).collect()
        }
        None => numbered_fields(machine, address)?,
    };
    let count = machine.processor.heap().map(|_| machine.load(Unit::Word, address + COUNT_OFFSET));
    Some(Object { address, size: header.size, class: header.class, count, fields })
}

/// The fields of a WTM object, as far as its `class` and `ref` rows describe them.
fn numbered_fields(machine: Inspector<'_>, address: i32) -> Option<Vec<Cell>> {
    let heap = machine.processor.heap()?;
    let object = heap.object(machine.memory, address)?;
    let field = |offset| {
        let is_reference = heap.holds_reference(object, offset);
        let ty = if is_reference { ValueType::Object } else { ValueType::Int };
        let (address, name) = (address + offset, (offset - FIELDS_OFFSET).to_string());
        let raw = machine.load(Unit::Word, address);
        Cell { address, size: 1, name, role: Role::Field, raw, value: machine.value(ty, raw) }
    };
    Some((FIELDS_OFFSET..object.size).map(field).collect())
}
