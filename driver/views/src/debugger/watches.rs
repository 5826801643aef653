//! The variables, fields and registers whose changes stop the machine.
//!
//! A watch is on a place, not on a name: it follows the variable into calls that reach it through
//! a `var` parameter or an access link, and ends when that place is given up.

use std::ops::Range;

use slpc_common::render::printable::readable;
use slpc_vm::{Cell, Machine, Role, Value};

use super::names::{look_up, register};

#[derive(Default)]
pub(super) struct Watches(Vec<Watch>);

struct Watch {
    /// As the user wrote it.
    name: String,
    target: Target,
    /// The value as it was last seen.
    value: Value,
}

enum Target {
    Register,
    /// A variable of the call at this depth, or one element of it.
    Stack {
        depth: usize,
        name: String,
        addresses: Range<i32>,
        index: Option<i32>,
    },
    Field {
        object: i32,
        class: String,
        address: i32,
    },
}

impl Watches {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` if the name means nothing in that call.
    pub(super) fn add(&mut self, machine: &Machine<'_>, call: usize, name: &str) -> Option<String> {
        let target = match look_up(machine, call, name) {
            Some(cell) => Target::of(machine, &cell)?,
            None => register(machine, name).map(|_| Target::Register)?,
        };
        let watch = Watch { value: target.read(machine, name)?, name: name.to_owned(), target };
        let reply = watch.describe();
        self.remove(name);
        self.0.push(watch);
        Some(reply)
    }

    /// `false` if there is no watch of that name.
    pub(super) fn remove(&mut self, name: &str) -> bool {
        self.0.extract_if(.., |watch| watch.name == name).count() > 0
    }

    /// Removes them all, and counts them.
    pub(super) fn clear(&mut self) -> usize {
        self.0.drain(..).count()
    }

    pub(super) fn list(&self) -> String {
        self.0.iter().map(Watch::describe).collect()
    }

    /// To be called after every step, with the line that it ran. Tells whether a value has changed.
    pub(super) fn follow(
        &mut self,
        machine: &Machine<'_>,
        line: impl Fn() -> usize,
        notes: &mut Vec<String>,
    ) -> bool {
        let mut has_changed = false;
        self.0.retain_mut(|watch| {
            if !watch.target.may_have_changed(machine) {
                return true;
            }
            let Some(old) = watch.refresh(machine, notes) else { return false };
            if old != watch.value {
                let Watch { name, value, .. } = watch;
                notes.push(format!("Line {} changed {name} from {old} to {value}", line()));
                has_changed = true;
            }
            true
        });
        has_changed
    }

    /// To be called after `back` or `restart`. Says which watches have ended.
    pub(super) fn refresh_all(&mut self, machine: &Machine<'_>) -> Vec<String> {
        let mut notes = Vec::new();
        self.0.retain_mut(|watch| watch.refresh(machine, &mut notes).is_some());
        notes
    }
}

impl Watch {
    /// Reads the value anew, and gives the old one; or `None` if the watch has ended.
    fn refresh(&mut self, machine: &Machine<'_>, notes: &mut Vec<String>) -> Option<Value> {
        let Some(value) = self.target.read(machine, &self.name) else {
            notes
                .push(format!("The watch on {} has ended, since it does not exist now", self.name));
            return None;
        };
        Some(std::mem::replace(&mut self.value, value))
    }

    fn describe(&self) -> String {
        let Watch { name, value, .. } = self;
        let limit = match value {
            Value::Array { length, first } if first.len() < *length as usize => {
                format!(" The rest are watched one at a time, as `{name}[{}]`.", first.len())
            }
            _ => String::new(),
        };
        readable(&format!("Watching {name}, which is {value}.")) + &readable(&limit) + "\n"
    }
}

impl Target {
    fn of(machine: &Machine<'_>, cell: &Cell) -> Option<Target> {
        let address = if cell.role == Role::Reference { cell.raw } else { cell.address };
        if address < machine.stack_pointer() {
            let object = machine.objects().find(|it| it.addresses().contains(&address))?;
            return Some(Target::Field { object: object.address, class: object.class, address });
        }
        let depth = machine.call_depth();
        machine.calls().enumerate().find_map(|(number, call)| {
            let mut cells = call.frames.into_iter().flat_map(|frame| frame.cells);
            let owner =
                cells.find(|it| it.role == Role::Variable && it.addresses().contains(&address))?;
            let is_array = |it: &Cell| matches!(it.value, Value::Array { .. });
            let index = (is_array(&owner) && !is_array(cell)).then(|| address - owner.address);
            let (depth, addresses) = (depth.saturating_sub(number), owner.addresses());
            Some(Target::Stack { depth, name: owner.name, addresses, index })
        })
    }

    /// A quick test, since reading a variable takes a search through the calls.
    fn may_have_changed(&self, machine: &Machine<'_>) -> bool {
        let mut written = machine.last_writes().iter().filter(|write| write.old != write.new);
        match self {
            Target::Register => true,
            Target::Stack { addresses, .. } => {
                machine.stack_pointer() > addresses.start
                    || written.any(|it| addresses.contains(&it.address))
            }
            // Freeing an object writes to its first word.
            Target::Field { object, address, .. } => {
                written.any(|it| [object, address].contains(&&it.address))
            }
        }
    }

    /// `None` if the place no longer holds what was watched.
    fn read(&self, machine: &Machine<'_>, written_name: &str) -> Option<Value> {
        let cell = match self {
            Target::Register => return Some(Value::Int(register(machine, written_name)?.1)),
            Target::Stack { depth, name, addresses, index } => {
                let call = machine.calls().nth(machine.call_depth().checked_sub(*depth)?)?;
                let mut cells = call.frames.into_iter().flat_map(|frame| frame.cells);
                let whole = cells.find(|it| it.address == addresses.start && it.name == *name)?;
                index.map_or(Some(whole.clone()), |index| machine.element(&whole, index))?
            }
            Target::Field { object, class, address } => {
                let object = machine.object_at(*object).filter(|it| it.class == *class)?;
                object.fields.into_iter().find(|field| field.address == *address)?
            }
        };
        Some(cell.value)
    }
}
