//! The lines at which the machine stops.

use std::collections::BTreeSet;

use slpc_ir::assembly::Stem;
use slpc_ir::code::Code;
use slpc_ir::frame::FrameKind;
use slpc_ir::{Representation, Source};

use super::command::Place;
use super::lines::Lines;
use crate::render::printable::{counted, readable};

pub(super) struct Breakpoints<'a> {
    code: &'a Code,
    source: &'a Source,
    lines: &'a Lines<'a>,
    set: BTreeSet<usize>,
}

impl<'a> Breakpoints<'a> {
    pub(super) fn new(code: &'a Code, source: &'a Source, lines: &'a Lines<'a>) -> Self {
        Breakpoints { code, source, lines, set: BTreeSet::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    pub(super) fn contains(&self, line: usize) -> bool {
        self.set.contains(&line)
    }

    pub(super) fn set(&mut self, place: &Place) -> Result<String, String> {
        let lines = self.resolve(place)?;
        self.set.extend(&lines);
        let confirm = |&line| match *place {
            Place::Line(asked) if asked != line => {
                format!("Line {asked} has no code; breakpoint moved to line {line}.\n")
            }
            _ => format!("Breakpoint set at line {line}.\n"),
        };
        Ok(lines.iter().map(confirm).collect())
    }

    /// Removes one breakpoint, or all.
    pub(super) fn delete(&mut self, place: Option<&Place>) -> Result<String, String> {
        let Some(place) = place else {
            let count = std::mem::take(&mut self.set).len();
            return Ok(format!("Deleted {}.\n", counted(count, "breakpoint")));
        };
        let mut lines = self.resolve(place)?;
        lines.retain(|line| self.set.remove(line));
        if lines.is_empty() {
            return Err("there is no breakpoint there; `break` lists them".to_owned());
        }
        Ok(lines.iter().map(|line| format!("Deleted the breakpoint at line {line}.\n")).collect())
    }

    pub(super) fn list(&self) -> String {
        if self.set.is_empty() {
            return "There are no breakpoints.\n".to_owned();
        }
        self.set.iter().map(|line| format!("Breakpoint set at line {line}.\n")).collect()
    }

    /// The lines that a place stands for. Several functions may share a name.
    fn resolve(&self, place: &Place) -> Result<BTreeSet<usize>, String> {
        match place {
            &Place::Line(line) => {
                check_line(self.source, line)?;
                let found = self.lines.with_code_from(line).map(|line| BTreeSet::from([line]));
                found.ok_or_else(|| format!("there is no code on line {line} or after it"))
            }
            Place::Name(name) => {
                let first_line =
                    |entry| (entry..self.code.size()).find_map(|it| self.lines.start(it));
                let lines: BTreeSet<_> = self.entries(name).filter_map(first_line).collect();
                if lines.is_empty() {
                    return Err(format!("the code has no function or label `{}`", readable(name)));
                }
                Ok(lines)
            }
        }
    }

    /// The addresses of the functions, the methods and the hand-written labels with this name.
    fn entries(&self, name: &str) -> impl Iterator<Item = usize> {
        let info = self.code.info();
        let is_named = move |symbol| {
            let full: &str = &info.names[symbol];
            full == name || full.split_once('.').is_some_and(|(_, method)| method == name)
        };
        let functions = info.functions.iter().filter(move |&(_, frame)| {
            matches!(info.layout.frames[frame].kind, FrameKind::Function(it) if is_named(it))
        });
        let labels = info.labels.iter().filter(move |(_, label)| {
            !self.lines.is_compiled() && matches!(label.stem, Stem::Name(it) if is_named(it))
        });
        functions.map(|(address, _)| address).chain(labels.map(|(address, _)| address))
    }
}

/// Fails if the file has no such line.
pub(super) fn check_line(source: &Source, line: usize) -> Result<(), String> {
    let last = source.line_count();
    if (1..=last).contains(&line) {
        return Ok(());
    }
    Err(format!("there is no line {line}; the lines run from 1 to {last}"))
}
