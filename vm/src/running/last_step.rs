//! What one step did, for a recorder that cannot afford a [`Snapshot`](crate::Snapshot) of each.

use slpc_ir::frame::ValueType;

use super::stepwise::Machine;
use crate::inspect::objects;
use crate::inspect::view::{Object, Value};
use crate::machines::for_target::TargetProcessor;
use crate::memory::heap::HeapEvent;

/// Questions that are cheap enough to ask after every step: none searches the stack or the heap.
impl Machine<'_> {
    /// The object that begins at an address.
    pub fn object_at(&self, address: i32) -> Option<Object> {
        objects::object(self.inspector(), address)
    }

    /// The address of the top of the stack.
    pub fn stack_pointer(&self) -> i32 {
        self.processor.position().sp
    }

    /// The word that stands for no object.
    pub fn null(&self) -> i32 {
        self.inspector().null()
    }

    /// If the last step returned from a compiled function that has a result, that result.
    pub fn returned(&self) -> Option<Value> {
        let from = self.previous_pc.filter(|&from| self.linkages[from].may_return)?;
        let function = self.map.info.functions.in_force(from)?;
        let ty = *self.map.info.layout.results.get(function)?;
        let raw = match &self.processor {
            TargetProcessor::Svm(svm) => svm.rv,
            _ => self.registers().iter().find(|register| register.name == "$a0")?.value,
        };
        (ty != ValueType::Void).then(|| self.inspector().value(ty, raw))
    }
}

/// Watches a machine's steps from its first, and tells where objects come and go.
#[derive(Clone, Debug, Default)]
pub struct HeapFollower {
    /// Where the next object will be, on a machine that lays them end to end.
    next: i32,
}

impl HeapFollower {
    /// The addresses at which the last step made or freed an object, or added to a dispatch table.
    /// Call it once after each.
    pub fn changes(&mut self, machine: &Machine<'_>) -> Vec<i32> {
        if let Some(heap) = machine.inspector().course_heap() {
            let writes = machine.last_writes.iter();
            return writes.filter_map(|write| heap.owner_of(write.address)).collect();
        }
        if machine.processor.heap().is_none() {
            let made = machine.object_at(self.next).inspect(|object| self.next += object.size);
            return Vec::from_iter(made.map(|object| object.address));
        }
        let address = |event: &HeapEvent| match event {
            HeapEvent::Allocated(it) | HeapEvent::Released(it) | HeapEvent::Collected(it) => {
                it.address
            }
        };
        machine.memory.record.iter().flat_map(|record| &record.heap_events).map(address).collect()
    }
}
