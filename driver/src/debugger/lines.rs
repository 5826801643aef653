//! Where the lines of the source begin in the code. The debugger and the walk page step by these.

use std::collections::BTreeSet;

use slpc_ir::code::{Code, DebugInfo};
use slpc_ir::{Representation, Source, Span};
use slpc_vm::Machine;

/// A table from code addresses to source lines.
pub(crate) struct Lines<'a> {
    info: &'a DebugInfo,
    source: &'a Source,
    /// For each address, the line whose code begins there, or 0.
    starts: Vec<u32>,
    with_code: BTreeSet<usize>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(code: &'a Code, source: &'a Source) -> Lines<'a> {
        let (info, starts) = (code.info(), vec![0; code.size() + 1]);
        let mut lines = Lines { info, source, starts, with_code: BTreeSet::new() };
        // In hand-written assembly, each instruction is a statement.
        let is_compiled = lines.is_compiled();
        let statement = |at| match is_compiled {
            true => info.statements.at(at),
            false => info.spans.in_force(at),
        };
        for address in 0..code.size() {
            statement(address).into_iter().for_each(|span| lines.begin(address, span));
        }
        (0..code.size()).for_each(|address| lines.begin_continuation(address));
        lines
    }

    /// Whether the code came from a source program, so that its variables have names.
    pub(crate) fn is_compiled(&self) -> bool {
        self.info.functions.iter().next().is_some()
    }

    /// The line whose code begins at an address.
    pub(crate) fn start(&self, address: usize) -> Option<usize> {
        self.starts.get(address).filter(|&&line| line > 0).map(|&line| line as usize)
    }

    /// The line to show for a machine that is at an address.
    pub(crate) fn line(&self, address: usize) -> usize {
        let of_instruction = || Some(self.source.line_of(self.instruction_span(address)?));
        self.start(address).or_else(of_instruction).unwrap_or(1)
    }

    /// The source of the instruction at an address.
    pub(crate) fn instruction_span(&self, address: usize) -> Option<Span> {
        self.info.spans.in_force(address)
    }

    /// The first line with code, from this one on.
    pub(crate) fn with_code_from(&self, line: usize) -> Option<usize> {
        self.with_code.range(line..).next().copied()
    }

    fn begin(&mut self, address: usize, span: Span) {
        let line = self.source.line_of(span);
        self.starts[address] = line as u32;
        self.with_code.insert(line);
    }

    /// A statement may go on over several lines. Each that has more code than a brace gets a start.
    fn begin_continuation(&mut self, address: usize) {
        if let Some(statement) = self.info.statements.in_force(address)
            && let Some(span) = self.info.spans.in_force(address)
            && statement.contains(span)
            && self.starts[address] == 0
            && self.info.functions.at(address).is_none()
            && !self.source.slice(span).starts_with(['{', '}'])
            && !self.with_code.contains(&self.source.line_of(span))
        {
            self.begin(address, span);
        }
    }

    /// The last start at or before an address, in the same function.
    fn last_start(&self, address: usize) -> Option<Start> {
        let function = self.info.functions.in_force(address);
        let (at, line) = (0..=address).rev().find_map(|at| Some((at, self.start(at)?)))?;
        (self.info.functions.in_force(at) == function).then_some(Start { line, address: at })
    }
}

#[derive(Clone, Copy)]
struct Start {
    line: usize,
    address: usize,
}

/// A place at which a step by lines ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrival {
    /// This line is about to run.
    Line(usize),
    /// A call has returned into the middle of a line.
    Return,
}

/// Watches a machine's steps, so that several statements on one line count once.
pub(crate) struct Follower<'a> {
    lines: &'a Lines<'a>,
    depth: usize,
    /// The last start that this call passed.
    last: Option<Start>,
}

impl<'a> Follower<'a> {
    pub(crate) fn new(lines: &'a Lines<'a>, machine: &Machine<'_>) -> Follower<'a> {
        Follower { lines, depth: machine.call_depth(), last: lines.last_start(machine.pc()) }
    }

    /// To be called after every step.
    pub(crate) fn arrival(&mut self, machine: &Machine<'_>) -> Option<Arrival> {
        let (address, depth) = (machine.pc(), machine.call_depth());
        let returned = depth < self.depth;
        if returned {
            self.last = self.lines.last_start(address.saturating_sub(1));
        } else if depth > self.depth {
            self.last = None;
        }
        self.depth = depth;
        if let Some(line) = self.lines.start(address) {
            // A jump backwards runs the same line anew.
            let last = self.last.replace(Start { line, address });
            if last.is_none_or(|last| last.line != line || last.address >= address) {
                return Some(Arrival::Line(line));
            }
        }
        returned.then_some(Arrival::Return)
    }
}
