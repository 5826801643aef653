//! Where the machine is: in the source, and in the code.

use slpc_common::render::printable::{Paint, printable, readable, shorten};
use slpc_passes::kit::counted;

use super::table::table;
use super::view::{View, function_name};
use crate::debugger::breakpoints::Breakpoints;
use crate::debugger::runner::Stop;

/// How many lines `list` shows on each side.
const CONTEXT: usize = 5;

/// A longer source line loses its middle.
const LINE_CHARS: usize = 160;

impl View<'_> {
    /// Why the machine stopped, and the line that it is at.
    pub(in crate::debugger) fn stop(&self, stop: Stop, with_instruction: bool) -> String {
        let pc = self.machine.pc();
        let ran = counted(self.machine.steps() as usize, "instruction");
        let cause = match stop {
            Stop::Ended => return format!("The program ended after {ran}.\n"),
            Stop::Arrived | Stop::Watch => "Paused".to_owned(),
            Stop::Returned => "Returned".to_owned(),
            Stop::Breakpoint => "Breakpoint".to_owned(),
            Stop::Halt => "Breakpoint (`halt`)".to_owned(),
            // The terminal has echoed `^C` on this line.
            Stop::Interrupted => "\nInterrupted".to_owned(),
            Stop::StillRunning => format!("Still running after {ran}; paused"),
            Stop::Trapped => "Stopped by the error".to_owned(),
        };
        let line = self.lines.current(self.machine);
        let preposition = if stop == Stop::Returned { "to" } else { "in" };
        let function = self.call().map(|call| format!(" {preposition} {}", function_name(&call)));
        let headline = format!("{cause}{} at line {line}", function.unwrap_or_default());
        let mut text = Paint::Bold.apply(&headline, self.colour) + "\n";
        text += &self.source_line(line, "  ");
        if let Some(result) = self.machine.returned().filter(|_| stop == Stop::Returned) {
            text += &(readable(&format!("The result is {result}.")) + "\n");
        }
        if with_instruction {
            text += &table(b"<><", &[self.instruction("next", pc)]);
        }
        text
    }

    /// The selected call, and the line that it is at.
    pub(in crate::debugger) fn place_of_call(&self) -> Result<String, String> {
        let call = self.call()?;
        let line = self.source_line(self.line_of(self.selected, &call), "  ");
        Ok(self.heading(self.selected, &call) + &line)
    }

    /// The source around a line, or around the selected call.
    pub(in crate::debugger) fn list(
        &self,
        around: Option<usize>,
        breakpoints: &Breakpoints<'_>,
    ) -> Result<String, String> {
        let current = self.call().map(|call| self.line_of(self.selected, &call));
        let current = current.unwrap_or_else(|_| self.lines.current(self.machine));
        let middle = around.unwrap_or(current);
        self.lines.check(middle)?;
        let last = (middle + CONTEXT).min(self.source.line_count());
        let listed = (middle.saturating_sub(CONTEXT).max(1)..=last).map(|line| {
            let breakpoint = if breakpoints.contains(line) { '*' } else { ' ' };
            let arrow = if line == current { '>' } else { ' ' };
            self.source_line(line, &format!("{breakpoint}{arrow}"))
        });
        Ok(listed.collect())
    }

    pub(in crate::debugger) fn registers(&self) -> String {
        let machine = self.machine;
        let mut rows = vec![["pc".to_owned(), machine.pc().to_string()]];
        rows.extend(
            machine.registers().iter().map(|it| [it.name.to_owned(), it.value.to_string()]),
        );
        let is_trapped = machine.trap().is_some();
        let previous = machine.previous_pc().filter(|_| !is_trapped).map(|pc| ("previous", pc));
        let next = match machine.status().is_over() {
            true => is_trapped.then_some(("failed", machine.pc())),
            false => Some(("next", machine.pc())),
        };
        let code = previous.into_iter().chain(next).map(|(role, pc)| self.instruction(role, pc));
        let ran = counted(machine.steps() as usize, "instruction");
        format!("{}After {ran}:\n{}", table(b"<>", &rows), table(b"<><", &Vec::from_iter(code)))
    }

    fn instruction(&self, role: &str, address: usize) -> [String; 3] {
        let text = self.machine.instruction(address).unwrap_or_default();
        let label = self.machine.label(address).map(|label| readable(&label) + ": ");
        [role.to_owned(), address.to_string(), label.unwrap_or_default() + &text]
    }

    pub(super) fn source_line(&self, line: usize, marks: &str) -> String {
        let text = self.source.slice(self.source.line_span(line).unwrap_or_default());
        let width = self.source.line_count().to_string().len();
        let margin = Paint::Cyan.apply(&format!("{marks} {line:>width$} │"), self.colour);
        format!("{margin} {}", printable(&shorten(text, LINE_CHARS))).trim_end().to_owned() + "\n"
    }
}
