//! What can be read from a [`Machine`] between two steps.

use slpc_ir::Span;

use super::stepwise::Machine;
use crate::errors::trap::Trap;
use crate::inspect::inspector::Inspector;
use crate::inspect::view::{Call, Cell, Extent, Object, Snapshot, Value};
use crate::inspect::{frames, objects, variables};
use crate::machines::processor::Register;
use crate::memory::{MemoryWrite, Unit};
use crate::running::status::Status;

/// The state in the machine's terms: registers, memory and instructions.
impl Machine<'_> {
    /// Whether the machine can go on.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The run-time error that it has stopped at, if any.
    pub fn trap(&self) -> Option<Trap> {
        let Status::Trapped(kind) = self.status else { return None };
        let alarm =
            self.sanitizer.as_ref().and_then(|it| it.cause_of(kind, &self.processor, &self.memory));
        let trap = Trap::new(kind, &self.map, &self.memory, &self.processor, &self.config)
            .with_alarm(&self.map, alarm);
        if self.map.is_generated() {
            return Some(trap);
        }
        let calls = frames::calls(self.inspector(), 0).map(|call| (call.pc, call.function));
        Some(trap.with_calls(&self.map, calls))
    }

    /// The address of the next instruction.
    pub fn pc(&self) -> usize {
        self.processor.position().pc
    }

    /// The address of the instruction that the last step ran.
    pub fn previous_pc(&self) -> Option<usize> {
        self.previous_pc
    }

    /// How many instructions have run.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// All that the program has printed.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// The registers, without `pc`.
    pub fn registers(&self) -> Vec<Register> {
        self.processor.registers()
    }

    /// How many addresses the memory has: words, or bytes on the SLPVM.
    pub fn memory_size(&self) -> i32 {
        self.memory.size
    }

    /// What one address holds: a word, or on the SLPVM a byte from 0 to 255.
    pub fn read(&self, address: i32) -> Option<i32> {
        match self.map.word {
            Unit::Word => self.read_word(address),
            _ => self.memory.load(Unit::Byte, address).ok().map(|byte| byte & 0xff),
        }
    }

    /// The word that starts at an address.
    pub fn read_word(&self, address: i32) -> Option<i32> {
        self.memory.load(self.map.word, address).ok()
    }

    /// What the last step stored, in order.
    pub fn last_writes(&self) -> &[MemoryWrite] {
        &self.last_writes
    }

    /// The instruction at a code address, as assembly text.
    pub fn instruction(&self, address: usize) -> Option<String> {
        self.map.text(address)
    }

    /// A label that stands at a code address.
    pub fn label(&self, address: usize) -> Option<String> {
        self.map.label(address)
    }
}

/// The state in the program's terms: calls, variables and objects.
impl Machine<'_> {
    /// The source of the next instruction.
    pub fn span(&self) -> Option<Span> {
        self.map.span(self.pc())
    }

    /// How many calls have not returned. It takes no search, so it can be asked at every step.
    pub fn call_depth(&self) -> usize {
        self.watched.calls.len()
    }

    /// The active calls with their frames, innermost first; the last is the program.
    pub fn calls(&self) -> impl Iterator<Item = Call> {
        frames::calls(self.inspector(), Extent::default().temporaries)
    }

    /// What a name means in the source of the `call`th of [`calls`](Self::calls): a variable in
    /// scope there, or a field of `this`. Fields may follow, as in `list.next.value`.
    pub fn variable(&self, call: usize, path: &str) -> Option<Cell> {
        variables::find(self.inspector(), call, path).ok()
    }

    /// One element of an array, if it has that index.
    pub fn element(&self, array: &Cell, index: i32) -> Option<Cell> {
        let Value::Array { length, first } = &array.value else { return None };
        let address = (0..*length as i32).contains(&index).then(|| array.address + index)?;
        let raw = self.read(address)?;
        let is_bool = matches!(first.first()?, Value::Bool(_));
        let value = if is_bool { Value::Bool(raw != 0) } else { Value::Int(raw) };
        Some(Cell { address, raw, value, name: format!("{}[{index}]", array.name), ..*array })
    }

    /// Whether the name is that of a variable which is in scope there, but has not been made yet.
    /// A function can see one when an earlier initialiser calls it.
    pub fn is_yet_to_come(&self, call: usize, path: &str) -> bool {
        variables::find(self.inspector(), call, path) == Err(variables::Absence::NotYetDeclared)
    }

    /// The value that a parameter had for its call, if a tail call is half-way through giving the
    /// parameters new ones and has overwritten this.
    pub fn before_tail_call(&self, parameter: &Cell) -> Option<Value> {
        let store = self.tail_calls.stores.iter().find(|it| it.address == parameter.address)?;
        variables::former_value(self.inspector(), parameter.address, store.old)
    }

    /// The objects in the heap, in order of address. On the SVM only generated code shows any. In a
    /// student's code for the LCMC machine, the dispatch tables come first.
    pub fn objects(&self) -> impl Iterator<Item = Object> {
        objects::objects(self.inspector())
    }

    /// The WTM's objects that are not merely garbage in a cycle. Once a program has dropped its
    /// variables, any object here is a leak.
    pub fn reachable_objects(&self) -> Vec<Object> {
        objects::reachable(self.inspector())
    }

    /// The whole state as plain data, cut down to `extent`.
    pub fn snapshot(&self, extent: Extent) -> Snapshot {
        let mut objects = self.objects();
        Snapshot {
            status: self.status,
            steps: self.steps,
            pc: self.pc(),
            span: self.span(),
            registers: self.registers(),
            calls: frames::calls(self.inspector(), extent.temporaries).take(extent.calls).collect(),
            call_depth: self.call_depth(),
            objects: objects.by_ref().take(extent.objects).collect(),
            has_more_objects: objects.next().is_some(),
            writes: self.last_writes.iter().copied().take(extent.writes).collect(),
            output_length: self.output.len(),
        }
    }

    pub(super) fn inspector(&self) -> Inspector<'_> {
        let Machine { map, processor, memory, stack_base, .. } = self;
        let shadow = self.sanitizer.as_ref().map(|sanitizer| &sanitizer.shadow);
        let seen = &self.watched.calls;
        Inspector { map, processor, memory, stack_base: *stack_base, seen, shadow }
    }
}
