//! Calls, their frames and their variables.

use std::cmp::Reverse;

use slpc_common::render::printable::readable;
use slpc_ir::frame::{Content, FrameKind, Storage};
use slpc_passes::kit::counted;
use slpc_vm::{Call, Cell, Role, StackFrame, Value};

use super::memory::in_full;
use super::table::{MAX_ROWS, left_out, table};
use super::view::{ENDED, View, function_name};
use crate::debugger::names::{indexed, look_up, object, register};

/// How many calls a long backtrace shows at its inner end, and at its outer.
const INNER_CALLS: usize = 20;
const OUTER_CALLS: usize = 5;

/// How many open blocks of one call are drawn.
const MAX_FRAMES: usize = 20;

impl View<'_> {
    pub(in crate::debugger) fn print(&self, name: &str) -> Result<String, String> {
        if let Some(object) = object(self.machine, name) {
            return Ok(readable(&in_full(&object)) + "\n");
        }
        if let Some(cell) = look_up(self.machine, self.selected, name) {
            let fields = match cell.value {
                Value::Object { address, .. } => self.fields_at(address),
                _ => None,
            };
            let fields = fields.map(|fields| format!(" {fields}")).unwrap_or_default();
            return Ok(readable(&format!("{name} = {}{fields}", self.described(&cell))) + "\n");
        }
        let value = register(self.machine, name)
            .filter(|_| !self.machine.is_yet_to_come(self.selected, name));
        let (_, value) = value.ok_or_else(|| self.explain_unknown(name))?;
        Ok(readable(&format!("{name} = {value}")) + "\n")
    }

    pub(in crate::debugger) fn explain_unknown(&self, path: &str) -> String {
        let owner = path.rsplit_once('.').and_then(|(owner, field)| {
            let by_title = || object(self.machine, owner).map(|_| "an object".to_owned());
            let value = look_up(self.machine, self.selected, owner).map(|it| it.value.to_string());
            Some((owner, field, value.or_else(by_title)?))
        });
        if let Some((array, index)) = indexed(path) {
            return match self.machine.variable(self.selected, array).map(|it| it.value) {
                Some(Value::Array { length, .. }) => {
                    readable(&format!("`{index}` is no index from 0 to {}", length - 1))
                }
                Some(_) => readable(&format!("`{array}` is not an array")),
                None => self.explain_unknown(array),
            };
        }
        let first = path.split('.').next().unwrap_or(path);
        readable(&match owner {
            Some((owner, field, value)) => format!("`{owner}` is {value}, with no field `{field}`"),
            None if self.machine.is_yet_to_come(self.selected, path) => {
                format!(
                    "`{first}` does not exist yet: an initialiser that comes before has made this call"
                )
            }
            None if first.contains('@') => {
                format!("there is no object `{path}`; `heap` lists them")
            }
            None if path.starts_with('$') => format!("there is no register `{path}`"),
            None if !self.lines.is_compiled() => NO_VARIABLES.to_owned(),
            None if self.call().is_err() => ENDED.to_owned(),
            None => format!("there is no variable `{path}` here; `locals` lists this call's"),
        })
    }

    pub(in crate::debugger) fn locals(&self) -> Result<String, String> {
        if !self.lines.is_compiled() {
            return Err(NO_VARIABLES.to_owned());
        }
        let call = self.call()?;
        let all: Vec<_> = call.frames.iter().rev().flat_map(variables).collect();
        if all.is_empty() {
            return Ok("There are no variables here.\n".to_owned());
        }
        let shown = all.iter().take(MAX_ROWS).map(|cell| {
            let meant = self.machine.variable(self.selected, &cell.name);
            let is_hidden = meant.is_some_and(|it| it.address != cell.address);
            let note = if is_hidden { " (hidden by a later declaration)" } else { "" };
            readable(&format!("{} = {}{note}", cell.name, self.described(cell))) + "\n"
        });
        Ok(shown.collect::<String>() + &left_out(all.len().saturating_sub(MAX_ROWS)))
    }

    pub(in crate::debugger) fn backtrace(&self) -> Result<String, String> {
        self.call()?;
        let count = self.machine.call_depth() + 1;
        let folded = count.saturating_sub(INNER_CALLS + OUTER_CALLS);
        let mut calls = self.machine.calls().enumerate();
        let line = |(number, call)| self.heading(number, &call);
        let mut text: String = calls.by_ref().take(INNER_CALLS).map(line).collect();
        if folded > 0 {
            text += &format!("    ... {} ...\n", counted(folded, "more call"));
        }
        text.extend(calls.skip(folded).take(OUTER_CALLS).map(line));
        Ok(text)
    }

    /// The selected call's part of the stack, from high addresses to low.
    pub(in crate::debugger) fn frame(&self) -> Result<String, String> {
        let call = self.call()?;
        let mut text = self.heading(self.selected, &call);
        if call.frames.len() > MAX_FRAMES {
            text +=
                &format!("... {} ...\n", counted(call.frames.len() - MAX_FRAMES, "outer frame"));
        }
        for frame in call.frames.iter().take(MAX_FRAMES).rev() {
            if frame.kind == FrameKind::Block {
                text += &format!("block at line {}\n", self.source.line_of(frame.span));
            }
            let offset = |cell: &Cell| match cell.address - frame.address {
                0 => "0".to_owned(),
                offset => format!("{offset:+}"),
            };
            let rows = frame.cells.iter().map(|cell| self.slot(cell, offset(cell)));
            text += &table(b">><<<", &Vec::from_iter(rows));
        }
        if !call.temporaries.is_empty() {
            let rows = call.temporaries.iter().rev().map(|cell| self.slot(cell, String::new()));
            text = text + "temporaries\n" + &table(b">><<<", &Vec::from_iter(rows));
        }
        Ok(text)
    }

    /// A cell's value, and for a `var` parameter where its variable is.
    fn described(&self, cell: &Cell) -> String {
        let Cell { value, raw, .. } = cell;
        match (self.machine.before_tail_call(cell), cell.role) {
            (Some(old), _) => format!("{old} (already {value} for the tail call)"),
            (None, Role::Reference) => format!("{value} (var, at @{raw})"),
            (None, Role::Home) => format!("{value} (copied back there)"),
            _ => value.to_string(),
        }
    }

    fn slot(&self, cell: &Cell, offset: String) -> [String; 5] {
        let (address, pointers) = (cell.address.to_string(), self.pointers_to(cell.address));
        let value = match self.machine.before_tail_call(cell) {
            Some(old) => format!("{} (for the tail call; it was {old})", cell.value),
            None => self.described(cell),
        };
        [address, offset, cell.name.clone(), value, pointers]
    }

    /// Such as `#1  sum(n = 3, total = 0) at line 6`.
    pub(super) fn heading(&self, number: usize, call: &Call) -> String {
        let own = call.frames.last().filter(|it| matches!(it.kind, FrameKind::Function(_)));
        let arguments = own.map(|frame| {
            let parameters = variables(frame).take(self.parameter_count(call.pc));
            let named = parameters.map(|cell| {
                let value =
                    self.machine.before_tail_call(cell).unwrap_or_else(|| cell.value.clone());
                format!("{} = {value}", cell.name)
            });
            format!("({})", Vec::from_iter(named).join(", "))
        });
        let call_text = readable(&(function_name(call) + &arguments.unwrap_or_default()));
        format!("#{number:<2} {call_text} at line {}\n", self.line_of(number, call))
    }

    /// The parameters of the function at an address are the variables that are alive at its entry.
    fn parameter_count(&self, address: usize) -> usize {
        let (info, slots) = (self.code.info(), &self.code.info().layout.slots);
        let entry = info.functions.iter().take_while(|&(entry, _)| entry <= address).last();
        let newest = entry.and_then(|(entry, _)| info.alive.in_force(entry));
        let alive = std::iter::successors(newest, |&slot| slots[slot].previous);
        let is_variable = |it| matches!(it, Content::Variable(it) if it.storage != Storage::Home);
        alive.filter(|&slot| is_variable(slots[slot].content)).count()
    }
}

const NO_VARIABLES: &str = "assembly has no variables; see `regs`, `frame` and `mem`";

/// In order of declaration: those above `$fp` and then those below, each by its distance from it.
fn variables(frame: &StackFrame) -> impl Iterator<Item = &Cell> {
    let is_variable = |cell: &&Cell| matches!(cell.role, Role::Variable | Role::Reference);
    let mut cells: Vec<_> = frame.cells.iter().filter(is_variable).collect();
    cells.sort_by_key(|it| {
        (Reverse(it.address > frame.address), it.address.abs_diff(frame.address))
    });
    cells.into_iter()
}
