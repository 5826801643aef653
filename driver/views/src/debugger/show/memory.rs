//! Raw memory, and the heap's objects.

use std::collections::HashMap;

use slpc_common::render::printable::readable;
use slpc_vm::Object;

use super::table::{MAX_ROWS, left_out, table};
use super::view::{View, function_name};
use crate::debugger::names::register;

impl View<'_> {
    /// The addresses from `start` to `end`, both included.
    pub(in crate::debugger) fn memory(
        &self,
        start: &str,
        end: &str,
        hide_zeros: bool,
    ) -> Result<String, String> {
        let (start, end) = (self.address(start)?, self.address(end)?);
        if start > end {
            return Err(format!("the range runs backwards; write `mem {end} {start}`"));
        }
        let contents = (start..=end).filter_map(|at| Some((at, self.machine.read(at)?)));
        let mut contents = contents.filter(|&(_, value)| value != 0 || !hide_zeros);
        let names = self.names();
        let rows = contents.by_ref().take(MAX_ROWS).map(|(address, value)| {
            let name = names.get(&address).cloned().unwrap_or_default();
            [address.to_string(), value.to_string(), name, self.pointers_to(address)]
        });
        let text = table(b">><<", &Vec::from_iter(rows));
        Ok(match contents.next() {
            Some((next, _)) => {
                let flag = if hide_zeros { " !" } else { "" };
                format!("{text}  ... `mem {next} {end}{flag}` shows more\n")
            }
            None if text.is_empty() => format!("Everything from {start} to {end} is 0.\n"),
            None => text,
        })
    }

    /// Reads a number, a register, or a register with an offset such as `$fp-2`.
    fn address(&self, text: &str) -> Result<i32, String> {
        let (base, offset) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
        let relative = || {
            let offset = if offset.is_empty() { 0 } else { offset.parse().ok()? };
            i64::from(register(self.machine, base)?.1).checked_add(offset)
        };
        let address =
            text.trim_start_matches('@').parse().ok().or_else(relative).ok_or_else(|| {
                format!("`{}` is not an address; write a number, `$sp` or `$fp-2`", readable(text))
            })?;
        let size = self.machine.memory_size();
        i32::try_from(address).ok().filter(|it| (0..size).contains(it)).ok_or_else(|| {
            format!("there is no address {address}; addresses run from 0 to {}", size - 1)
        })
    }

    /// What the slots of the innermost calls and the fields of the first objects are called.
    fn names(&self) -> HashMap<i32, String> {
        let mut names = HashMap::new();
        for call in self.machine.calls().take(MAX_ROWS) {
            let owner = function_name(&call);
            let cells = call.frames.iter().flat_map(|frame| &frame.cells);
            names.extend(cells.map(|it| (it.address, format!("{} of {owner}", it.name))));
        }
        for object in self.machine.objects().take(MAX_ROWS) {
            let owner = title(&object);
            names.extend(
                object.fields.iter().map(|it| (it.address, format!("{} of {owner}", it.name))),
            );
            names.insert(object.address, owner);
        }
        names
    }

    pub(in crate::debugger) fn heap(&self) -> String {
        let mut objects = self.machine.objects();
        let rows = objects.by_ref().take(MAX_ROWS).map(|object| {
            let count = object.count.map(|count| format!("count {count}"));
            [title(&object), count.unwrap_or_default(), fields(&object)]
        });
        match &Vec::from_iter(rows)[..] {
            [] => "There are no objects in the heap.\n".to_owned(),
            rows => table(b"<<<", rows) + &left_out(objects.count()),
        }
    }

    pub(super) fn fields_at(&self, address: i32) -> Option<String> {
        self.machine.object_at(address).as_ref().map(fields)
    }
}

/// Such as `Node@1 {next = null}, count 2`.
pub(super) fn in_full(object: &Object) -> String {
    let count = object.count.map(|count| format!(", count {count}"));
    format!("{} {}{}", title(object), fields(object), count.unwrap_or_default())
}

fn title(object: &Object) -> String {
    format!("{}@{}", object.class, object.address)
}

fn fields(object: &Object) -> String {
    let named = object.fields.iter().map(|field| format!("{} = {}", field.name, field.value));
    format!("{{{}}}", Vec::from_iter(named).join(", "))
}
