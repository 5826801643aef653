//! Remembers a call's parameters while a tail call overwrites them, one at a time.
//!
//! Until the jump, the frame holds some old values and some new, which no call ever had together.

use std::collections::HashSet;

use crate::machines::code_map::CodeMap;
use crate::memory::MemoryWrite;

#[derive(Debug)]
pub(crate) struct TailCalls {
    /// The part that the instruction at each address plays. Empty if the code has no tail calls.
    parts: Vec<Part>,
    /// What the tail call that is under way has stored.
    pub(crate) stores: Vec<MemoryWrite>,
}

/// What an instruction has to do with a tail call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Nothing,
    Prepares,
    Jumps,
}

impl TailCalls {
    pub(crate) fn new(map: &CodeMap<'_>) -> TailCalls {
        let jumps = &map.info.tail_calls;
        let calls: HashSet<_> = jumps.iter().map(|(_, span)| span).collect();
        let part = |address| match map.span(address) {
            _ if jumps.at(address).is_some() => Part::Jumps,
            Some(span) if calls.contains(&span) => Part::Prepares,
            _ => Part::Nothing,
        };
        let parts = if calls.is_empty() { Vec::new() } else { (0..map.end).map(part).collect() };
        TailCalls { parts, stores: Vec::new() }
    }

    /// Follows a step from the address `from`. A step that pushes has not written a parameter.
    pub(crate) fn follow(&mut self, from: usize, writes: &[MemoryWrite], has_pushed: bool) {
        match self.parts.get(from) {
            Some(Part::Prepares) if !has_pushed => self.stores.extend(writes),
            Some(Part::Jumps) => self.stores.clear(),
            _ => {}
        }
    }
}
