//! A stopped machine with its code and source, from which the debugger's answers are made.

use slpc_common::render::printable::readable;
use slpc_ir::Source;
use slpc_ir::code::Code;
use slpc_vm::lines::Lines;
use slpc_vm::{Call, Machine, Status};

pub(in crate::debugger) const ENDED: &str = "the program has ended; `back` undoes a step";

#[derive(Clone, Copy)]
pub(in crate::debugger) struct View<'a> {
    pub(in crate::debugger) machine: &'a Machine<'a>,
    pub(in crate::debugger) code: &'a Code,
    pub(in crate::debugger) source: &'a Source,
    pub(in crate::debugger) lines: &'a Lines<'a>,
    /// The call that is asked about; 0 is the innermost.
    pub(in crate::debugger) selected: usize,
    pub(in crate::debugger) colour: bool,
}

impl View<'_> {
    pub(super) fn call(&self) -> Result<Call, String> {
        if self.machine.status() == Status::Halted && self.lines.is_compiled() {
            return Err(ENDED.to_owned());
        }
        let (number, last) = (self.selected, self.outermost());
        let call = (number <= last).then(|| self.machine.calls().nth(number)).flatten();
        call.ok_or_else(|| format!("there is no call #{number}; the calls run from #0 to #{last}"))
    }

    /// The number of the program itself among the calls.
    pub(in crate::debugger) fn outermost(&self) -> usize {
        self.machine.call_depth()
    }

    /// The line that the call of this number is at.
    pub(super) fn line_of(&self, number: usize, call: &Call) -> usize {
        if number == 0 { self.lines.current(self.machine) } else { self.lines.line(call.pc) }
    }

    /// A note of the registers that point into the stack at an address, such as `<- $fp $sp`.
    pub(super) fn pointers_to(&self, address: i32) -> String {
        let pointers = self.machine.registers().into_iter().filter(|it| {
            it.value == address && matches!(it.name.trim_start_matches('$'), "fp" | "sp" | "hp")
        });
        let names: Vec<_> = pointers.map(|it| it.name).collect();
        if names.is_empty() { String::new() } else { format!("<- {}", names.join(" ")) }
    }
}

pub(super) fn function_name(call: &Call) -> String {
    call.function.as_deref().map_or("the program".to_owned(), readable)
}
