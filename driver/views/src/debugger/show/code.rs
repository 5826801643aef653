//! `disassemble`: instructions, under the source lines that they come from.

use std::ops::Range;

use slpc_common::render::printable::readable;
use slpc_ir::Representation;
use slpc_passes::kit::counted;

use super::table::MAX_ROWS;
use super::view::View;
use crate::debugger::breakpoints::Breakpoints;
use crate::debugger::command::Place;

impl View<'_> {
    /// The code of a line or a function, or else of the selected call's function.
    pub(in crate::debugger) fn disassemble(
        &self,
        place: Option<&Place>,
        breakpoints: &Breakpoints<'_>,
    ) -> Result<String, String> {
        let here = self.call().map_or(self.machine.pc(), |call| call.pc);
        let (addresses, focus): (Vec<_>, _) = match place {
            None => (self.function_around(here).collect(), here),
            Some(&Place::Line(asked)) => {
                let line = self.lines.first_with_code(asked)?;
                let is_of_line = |&address: &usize| self.lines.of_instruction(address) == line;
                ((0..self.code.size()).filter(is_of_line).collect(), 0)
            }
            Some(Place::Name(name)) => {
                let entries = breakpoints.entries(name)?;
                let code = entries.iter().flat_map(|&entry| self.function_around(entry));
                (code.collect(), entries[0])
            }
        };
        // If there are too many rows, those shown have the focus a quarter of the way down.
        let before_focus = addresses.partition_point(|&address| address < focus);
        let latest_first = addresses.len().saturating_sub(MAX_ROWS);
        let first = before_focus.saturating_sub(MAX_ROWS / 4).min(latest_first);
        let shown = &addresses[first..addresses.len().min(first + MAX_ROWS)];
        let skipped = |count| match count {
            0 => String::new(),
            _ => format!("  ... {} ...\n", counted(count, "more instruction")),
        };
        Ok(skipped(first)
            + &self.listing(shown, here)
            + &skipped(addresses.len() - first - shown.len()))
    }

    fn listing(&self, addresses: &[usize], here: usize) -> String {
        let (mut text, mut last_line) = (String::new(), None);
        for &address in addresses {
            if let Some(label) = self.machine.label(address) {
                text += &(readable(&label) + ":\n");
            }
            let line = self.lines.start(address).filter(|_| self.lines.is_compiled());
            if let Some(line) = line.filter(|_| line != last_line) {
                text += &self.source_line(line, "  ");
                last_line = Some(line);
            }
            let arrow = if address == here { "=>" } else { "" };
            let instruction = readable(&self.machine.instruction(address).unwrap_or_default());
            text += &format!("{arrow:2}{address:>9}  {instruction}\n");
        }
        text
    }

    /// The addresses of the function that holds one. In hand-written code that is the whole program.
    fn function_around(&self, address: usize) -> Range<usize> {
        let entries = || self.code.info().functions.iter().map(|(entry, _)| entry);
        let start = entries().take_while(|&entry| entry <= address).last().unwrap_or(0);
        start..entries().find(|&entry| entry > address).unwrap_or(self.code.size())
    }
}
