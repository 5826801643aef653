//! The lines at which the machine stops.

use std::collections::{BTreeMap, BTreeSet};

use slpc_common::render::printable::readable;
use slpc_ir::Representation;
use slpc_ir::assembly::Stem;
use slpc_ir::code::Code;
use slpc_ir::frame::Content;
use slpc_vm::Machine;
use slpc_vm::lines::Lines;

use super::command::Place;
use super::condition::Condition;
use super::names::{function_at, is_called, register};

pub(super) struct Breakpoints<'a> {
    code: &'a Code,
    lines: &'a Lines<'a>,
    set: BTreeMap<usize, Option<Condition>>,
}

impl<'a> Breakpoints<'a> {
    pub(super) fn new(code: &'a Code, lines: &'a Lines<'a>) -> Self {
        Breakpoints { code, lines, set: BTreeMap::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    pub(super) fn contains(&self, line: usize) -> bool {
        self.set.contains_key(&line)
    }

    /// Whether a machine that is about to run a line stops. It also does if the condition cannot
    /// be tested, and then `notes` gets the reason.
    pub(super) fn stops(
        &self,
        line: usize,
        machine: &Machine<'_>,
        notes: &mut Vec<String>,
    ) -> bool {
        let Some(Some(condition)) = self.set.get(&line) else { return self.contains(line) };
        condition.holds(machine).unwrap_or_else(|name| {
            notes.push(format!("Cannot test `{condition}`: `{name}` has no value to compare here"));
            true
        })
    }

    pub(super) fn set(
        &mut self,
        place: &Place,
        condition: Option<&Condition>,
    ) -> Result<String, String> {
        let lines = self.resolve(place)?;
        self.set.extend(lines.iter().map(|&line| (line, condition.cloned())));
        let confirm = |&line| match *place {
            Place::Line(asked) if asked != line => {
                format!("Line {asked} has no code; breakpoint moved to {}.\n", self.describe(line))
            }
            _ => self.confirm(line),
        };
        Ok(lines.iter().map(confirm).collect())
    }

    /// Fails if a condition has a name that is nowhere in the program, and so must be a typo.
    pub(super) fn check(&self, condition: &Condition, machine: &Machine<'_>) -> Result<(), String> {
        let info = self.code.info();
        let variables = info.layout.slots.values().filter_map(|slot| match slot.content {
            Content::Variable(variable) => Some(variable),
            _ => None,
        });
        let fields = info.layout.objects.values().flat_map(|object| object.fields.iter().copied());
        let known: BTreeSet<_> = variables.chain(fields).map(|it| &info.names[it.name]).collect();
        let is_known = |name: &str| {
            known.contains(name) || name.contains('@') || register(machine, name).is_some()
        };
        match condition.names().find(|name| !is_known(name)) {
            Some(name) => {
                Err(readable(&format!("the program has no variable or register `{name}`")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn delete(&mut self, place: &Place) -> Result<String, String> {
        let mut lines = self.resolve(place)?;
        lines.retain(|line| self.set.remove(line).is_some());
        if lines.is_empty() {
            return Err("there is no breakpoint there; `break` lists them".to_owned());
        }
        Ok(lines.iter().map(|line| format!("Deleted the breakpoint at line {line}.\n")).collect())
    }

    /// Removes them all, and counts them.
    pub(super) fn clear(&mut self) -> usize {
        std::mem::take(&mut self.set).len()
    }

    pub(super) fn list(&self) -> String {
        if self.set.is_empty() {
            return "There are no breakpoints.\n".to_owned();
        }
        self.set.keys().map(|&line| self.confirm(line)).collect()
    }

    /// The addresses of the functions, the methods and the hand-written labels with this name.
    pub(super) fn entries(&self, name: &str) -> Result<Vec<usize>, String> {
        let info = self.code.info();
        let mut entries = Vec::new();
        for (entry, _) in info.functions.iter() {
            if function_at(info, entry).is_some_and(|function| is_called(function, name)) {
                entries.push(entry);
            }
        }
        for (address, label) in info.labels.iter() {
            if let Stem::Name(label) = label.stem
                && !self.lines.is_compiled()
                && is_called(&info.names[label], name)
            {
                entries.push(address);
            }
        }
        if entries.is_empty() { Err(no_function(name)) } else { Ok(entries) }
    }

    fn confirm(&self, line: usize) -> String {
        format!("Breakpoint set at {}.\n", self.describe(line))
    }

    fn describe(&self, line: usize) -> String {
        match &self.set[&line] {
            Some(condition) => readable(&format!("line {line}, if {condition}")),
            None => format!("line {line}"),
        }
    }

    /// The lines that a place stands for. Several functions may share a name.
    fn resolve(&self, place: &Place) -> Result<BTreeSet<usize>, String> {
        match place {
            &Place::Line(line) => Ok(BTreeSet::from([self.lines.first_with_code(line)?])),
            Place::Name(name) => {
                let first_line =
                    |entry| (entry..self.code.size()).find_map(|it| self.lines.start(it));
                let lines: BTreeSet<_> =
                    self.entries(name)?.into_iter().filter_map(first_line).collect();
                if lines.is_empty() { Err(no_function(name)) } else { Ok(lines) }
            }
        }
    }
}

fn no_function(name: &str) -> String {
    format!("the code has no function or label `{}`", readable(name))
}
