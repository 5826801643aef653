//! What one step did, for a recorder that cannot afford a [`Snapshot`](crate::Snapshot) of each.

use slpc_ir::frame::ValueType;

use super::status::Status;
use super::stepwise::Machine;
use crate::inspect::objects;
use crate::inspect::view::{Object, Value};
use crate::machines::for_target::TargetProcessor;
use crate::memory::heap::HeapEvent;

/// Following a run. None of these searches the stack or the heap.
impl Machine<'_> {
    /// Like [`step`](Self::step), and gives the addresses at which an object was made or freed.
    pub fn step_with_objects(&mut self) -> (Status, Vec<i32>) {
        let (steps, old_top) = (self.steps, self.heap_pointer());
        let status = self.step();
        let events = self.memory.record.iter().flat_map(|record| &record.heap_events);
        let managed = events.filter(|_| self.steps > steps).map(|event| match event {
            HeapEvent::Allocated(it) | HeapEvent::Released(it) | HeapEvent::Collected(it) => {
                it.address
            }
        });
        let packed = old_top.filter(|_| self.heap_pointer() > old_top);
        (status, managed.chain(packed).collect())
    }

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

    /// Where the next object will be, on a machine that frees none.
    fn heap_pointer(&self) -> Option<i32> {
        if let TargetProcessor::Svm(svm) = &self.processor { Some(svm.hp) } else { None }
    }
}
