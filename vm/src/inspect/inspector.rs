//! What inspection reads from, and how it gives a word its meaning.

use slpc_ir::frame::{Content, ObjectLayout, Slot, Storage, ValueType, Variable};
use slpc_ir::machine::svm;

use super::course_objects::CourseHeap;
use super::view::{Cell, Role, Value};
use crate::calls::from_jumps::SeenCall;
use crate::calls::from_stack::{Activation, activations};
use crate::machines::code_map::CodeMap;
use crate::machines::for_target::TargetProcessor;
use crate::memory::{Memory, Unit};
use crate::sanitize::shadow::Shadow;

const ELEMENTS_SHOWN: usize = 32;

/// A stopped machine.
#[derive(Clone, Copy)]
pub(crate) struct Inspector<'a> {
    pub(crate) map: &'a CodeMap<'a>,
    pub(crate) processor: &'a TargetProcessor<'a>,
    pub(crate) memory: &'a Memory,
    /// `$sp` at the start.
    pub(crate) stack_base: i32,
    /// The calls that were seen to begin and not to end, outermost first.
    pub(crate) seen: &'a [SeenCall],
    /// What the sanitizer knows of each word, if it has followed the run.
    pub(crate) shadow: Option<&'a Shadow>,
}

/// What the header of an object says.
pub(super) struct Header<'a> {
    pub(super) class: String,
    pub(super) size: i32,
    /// Known only in generated code.
    pub(super) layout: Option<&'a ObjectLayout>,
}

impl<'a> Inspector<'a> {
    /// The heap, if this is hand-written code for the LCMC machine.
    pub(crate) fn course_heap(self) -> Option<CourseHeap<'a>> {
        let shadow = self.shadow.filter(|_| !self.map.is_generated())?;
        Some(CourseHeap::new(shadow, self.memory, self.processor.as_lcmc()?.hp))
    }

    pub(super) fn activations(self) -> impl Iterator<Item = Activation> {
        activations(self.map, self.memory, self.processor.position())
    }

    /// `newest` and the slots that came alive before it, of the call that was entered at `entry`,
    /// each with its address. Those that are not on the stack, yet or any more, are left out.
    pub(super) fn slots(
        self,
        newest: Option<&'a Slot>,
        entry: i32,
    ) -> impl Iterator<Item = (&'a Slot, i32)> {
        let (slots, sp) = (&self.map.info.layout.slots, self.processor.position().sp);
        std::iter::successors(newest, |slot| Some(&slots[slot.previous?]))
            .map(move |slot| (slot, entry.wrapping_add(self.map.offset(slot))))
            .filter(move |&(_, address)| sp <= address)
    }

    pub(super) fn newest_slot(self, call: Activation) -> Option<&'a Slot> {
        Some(&self.map.info.layout.slots[self.map.info.alive.in_force(call.pc)?])
    }

    pub(super) fn slot_cell(self, slot: &Slot, address: i32) -> Cell {
        let raw = self.load(self.unit_of_slot(slot), address);
        let frame = &self.map.info.layout.frames[slot.frame];
        let (name, role, value) = match slot.content {
            Content::Variable(variable) => return self.variable_cell(variable, address),
            Content::Array(variable, length) => return self.array_cell(variable, length, address),
            Content::CallerFrame => ("caller's $fp", Role::CallerFrame, Value::Address(raw)),
            Content::AccessLink if frame.parent.is_none() && frame.level > 0 => {
                ("unused link", Role::UnusedLink, Value::Address(raw))
            }
            Content::AccessLink => ("access link", Role::AccessLink, Value::Address(raw)),
            Content::ReturnAddress => ("return address", Role::ReturnAddress, Value::Code(raw)),
            _ => ("", Role::Temporary, Value::Int(raw)),
        };
        Cell { address, size: self.map.word.addresses(), name: name.to_owned(), role, raw, value }
    }

    pub(super) fn variable_cell(self, variable: Variable, address: i32) -> Cell {
        let (unit, name) = (self.unit_of_variable(variable), &self.map.info.names[variable.name]);
        let raw = self.load(unit, address);
        let (role, value) = self.meaning(variable, raw);
        Cell { address, size: unit.addresses(), name: name.to_owned(), role, raw, value }
    }

    fn array_cell(self, variable: Variable, length: u32, address: i32) -> Cell {
        let addresses = (address..).take(ELEMENTS_SHOWN.min(length as usize));
        let first =
            addresses.map(|at| self.value(variable.ty, self.load(Unit::Word, at))).collect();
        Cell { value: Value::Array { length, first }, ..self.variable_cell(variable, address) }
    }

    /// What a variable's slot is for, and what the word `raw` in it means.
    pub(super) fn meaning(self, Variable { ty, storage, .. }: Variable, raw: i32) -> (Role, Value) {
        match storage {
            Storage::Reference => (Role::Reference, self.value(ty, self.load(self.unit(ty), raw))),
            Storage::Home => (Role::Home, Value::Address(raw)),
            _ => (Role::Variable, self.value(ty, raw)),
        }
    }

    pub(crate) fn null(self) -> i32 {
        let machine = self.map.code.target();
        if machine.is_stack_machine() { svm::null_on(machine) } else { 0 }
    }

    pub(crate) fn value(self, ty: ValueType, raw: i32) -> Value {
        match ty {
            ValueType::Bool => Value::Bool(raw != 0),
            ValueType::Void => Value::Void,
            ValueType::Object if raw == self.null() => Value::Null,
            ValueType::Object => match self.header(raw) {
                Some(Header { class, .. }) => Value::Object { class, address: raw },
                None => Value::Address(raw),
            },
            _ => Value::Int(raw),
        }
    }

    /// Reads the object at an address, if one is alive there.
    pub(super) fn header(self, address: i32) -> Option<Header<'a>> {
        match self.processor {
            TargetProcessor::Wtm(wtm) => {
                let object = wtm.heap.object(self.memory, address)?;
                let class = self.map.class_name(object.class);
                Some(Header { layout: self.map.object_layout(&class), class, size: object.size })
            }
            TargetProcessor::Svm(svm) if (0..svm.hp).contains(&address) => {
                let class = self.map.class_name(self.load(Unit::Word, address));
                let layout = self.map.object_layout(&class)?;
                let size = layout.fields_offset + layout.fields.len() as i32;
                Some(Header { class, size, layout: Some(layout) })
            }
            _ => None,
        }
    }

    pub(super) fn load(self, unit: Unit, address: i32) -> i32 {
        self.memory.load(unit, address).unwrap_or(0)
    }

    fn unit_of_slot(self, slot: &Slot) -> Unit {
        match slot.content {
            Content::Variable(variable) => self.unit_of_variable(variable),
            _ => self.map.word,
        }
    }

    fn unit_of_variable(self, variable: Variable) -> Unit {
        if variable.storage == Storage::Value { self.unit(variable.ty) } else { self.map.word }
    }

    fn unit(self, ty: ValueType) -> Unit {
        let is_byte = ty == ValueType::Bool && self.map.word == Unit::FourBytes;
        if is_byte { Unit::Byte } else { self.map.word }
    }
}
