//! Where the lines of the source begin in the code. The debugger and the walk page step by these.

use std::collections::{BTreeSet, HashSet};

use slpc_ir::code::{Code, DebugInfo};
use slpc_ir::{Representation, Source, Span};

use crate::running::stepwise::Machine;

/// A table from code addresses to source lines.
pub struct Lines<'a> {
    info: &'a DebugInfo,
    source: &'a Source,
    /// For each address, the line whose code begins there, or 0.
    starts: Vec<u32>,
    /// The lines whose code begins at some address.
    with_code: BTreeSet<usize>,
}

impl<'a> Lines<'a> {
    /// Builds the table for code that was made from `source`.
    pub fn new(code: &'a Code, source: &'a Source) -> Lines<'a> {
        let info = code.info();
        let starts = vec![0; code.size() + 1];
        let mut lines = Lines { info, source, starts, with_code: BTreeSet::new() };
        if lines.is_compiled() {
            lines.begin_statements();
        } else {
            // In hand-written assembly, each instruction is a statement.
            let spans = (0..code.size()).filter_map(|at| Some((at, info.spans.in_force(at)?)));
            spans.for_each(|(address, span)| lines.begin(address, span));
        }
        lines
    }

    /// Whether the code came from a source program, so that its variables have names.
    pub fn is_compiled(&self) -> bool {
        self.info.functions.iter().next().is_some()
    }

    /// The line whose code begins at an address.
    pub fn start(&self, address: usize) -> Option<usize> {
        self.starts.get(address).filter(|&&line| line > 0).map(|&line| line as usize)
    }

    /// The line that a machine is about to begin. A statement with no code has the address of what
    /// follows it, where a jump may arrive without running it.
    pub fn starting(&self, machine: &Machine<'_>) -> Option<usize> {
        let line = self.start(machine.pc())?;
        let passed = machine.previous_pc().and_then(|from| self.info.bypasses.at(from));
        (passed.is_none() || passed != self.info.statements.at(machine.pc())).then_some(line)
    }

    /// The line to show for a machine.
    pub fn current(&self, machine: &Machine<'_>) -> usize {
        self.starting(machine).unwrap_or_else(|| self.of_instruction(machine.pc()))
    }

    /// The line to show for a call that is at an address.
    pub fn line(&self, address: usize) -> usize {
        self.start(address).unwrap_or_else(|| self.of_instruction(address))
    }

    /// The line that the instruction at an address came from.
    pub fn of_instruction(&self, address: usize) -> usize {
        self.instruction_span(address).map_or(1, |span| self.source.line_of(span))
    }

    /// The source of the instruction at an address.
    pub fn instruction_span(&self, address: usize) -> Option<Span> {
        self.info.spans.in_force(address)
    }

    /// The first line with code, from this one on; or why there is none.
    pub fn first_with_code(&self, line: usize) -> Result<usize, String> {
        self.check(line)?;
        let found = self.with_code.range(line..).next().copied();
        found.ok_or_else(|| format!("there is no code on line {line} or after it"))
    }

    /// Fails if the file has no such line.
    pub fn check(&self, line: usize) -> Result<(), String> {
        match self.source.line_count() {
            last if (1..=last).contains(&line) => Ok(()),
            last => Err(format!("there is no line {line}; the lines run from 1 to {last}")),
        }
    }

    fn begin_statements(&mut self) {
        let tail_calls: HashSet<_> = self.info.tail_calls.iter().map(|(_, call)| call).collect();
        let mut last = None;
        for (address, span) in self.info.statements.iter() {
            // A tail call has become several statements, but it is still one to the user.
            if last.replace(span) != Some(span) || !tail_calls.contains(&span) {
                self.begin(address, span);
            }
        }
        let lines_with_statements = self.with_code.clone();
        // The later lines of the current statement that have been given a start.
        let mut continued = HashSet::new();
        for address in 0..self.starts.len() - 1 {
            if self.starts[address] > 0 {
                continued.clear();
            } else if let Some(span) = self.continuation(address)
                && let line = self.source.line_of(span)
                && !lines_with_statements.contains(&line)
                && continued.insert(line)
            {
                self.begin(address, span);
            }
        }
    }

    fn begin(&mut self, address: usize, span: Span) {
        let line = self.source.line_of(span);
        self.starts[address] = line as u32;
        self.with_code.insert(line);
    }

    /// A statement may go on over several lines. This gives the span of an instruction that could
    /// begin one of the later lines; a lone brace does not count.
    fn continuation(&self, address: usize) -> Option<Span> {
        let (statement, span) =
            (self.info.statements.in_force(address)?, self.instruction_span(address)?);
        let is_code = self.source.slice(span).starts_with(|first| !matches!(first, '{' | '}'));
        (is_code && statement.contains(span) && self.info.functions.at(address).is_none())
            .then_some(span)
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
pub enum Arrival {
    /// This line is about to run.
    Line(usize),
    /// A call has returned into the middle of a line.
    Return,
}

/// Watches a machine's steps, so that several statements on one line count once.
pub struct Follower<'a> {
    lines: &'a Lines<'a>,
    depth: usize,
    /// The last start that this call passed.
    last: Option<Start>,
}

impl<'a> Follower<'a> {
    /// Starts to follow a machine from where it is.
    pub fn new(lines: &'a Lines<'a>, machine: &Machine<'_>) -> Follower<'a> {
        Follower { lines, depth: machine.call_depth(), last: lines.last_start(machine.pc()) }
    }

    /// Where the last step has arrived, if a step by lines would end there. Call it after every step.
    pub fn arrival(&mut self, machine: &Machine<'_>) -> Option<Arrival> {
        let (address, depth) = (machine.pc(), machine.call_depth());
        let returned = depth < self.depth;
        if returned {
            self.last = self.lines.last_start(address.saturating_sub(1));
        } else if depth > self.depth {
            self.last = None;
        }
        self.depth = depth;
        if let Some(line) = self.lines.starting(machine) {
            // A jump backwards runs the same line anew.
            let last = self.last.replace(Start { line, address });
            if last.is_none_or(|last| last.line != line || last.address >= address) {
                return Some(Arrival::Line(line));
            }
        }
        returned.then_some(Arrival::Return)
    }
}
