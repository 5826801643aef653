//! A machine that goes one instruction at a time, forward and back.

use std::collections::VecDeque;

use slpc_ir::code::Code;

use crate::calls::from_jumps::{Change, WatchedCalls};
use crate::calls::linkages::linkages;
use crate::calls::tail_calls::TailCalls;
use crate::errors::run_error::RunError;
use crate::errors::trap_kind::TrapKind;
use crate::machines::code_map::{CodeMap, Linkage};
use crate::machines::for_target::TargetProcessor;
use crate::machines::processor::{Event, Position};
use crate::memory::{Memory, MemoryWrite};
use crate::running::config::Config;
use crate::running::status::Status;
use crate::sanitize::Sanitizer;
use crate::sanitize::shadow::ShadowUndo;

/// Any of the machines, for a debugger to drive.
///
/// It runs the same `step` function as [`run`](crate::run()), but keeps the output for you to read
/// and writes no traces.
#[derive(Debug)]
pub struct Machine<'a> {
    pub(super) map: CodeMap<'a>,
    pub(super) config: Config,
    pub(super) processor: TargetProcessor<'a>,
    pub(super) memory: Memory,
    /// `$sp` at the start.
    pub(super) stack_base: i32,
    pub(super) status: Status,
    pub(super) steps: u64,
    pub(super) previous_pc: Option<usize>,
    pub(super) output: String,
    pub(super) last_writes: Vec<MemoryWrite>,
    pub(super) linkages: Vec<Linkage>,
    pub(super) watched: WatchedCalls,
    pub(super) tail_calls: TailCalls,
    /// It is there for `--sanitize`, and for LCMC code whose objects no layout describes.
    pub(super) sanitizer: Option<Sanitizer>,
    history: VecDeque<Undo<'a>>,
    history_limit: usize,
    checks_heap: bool,
}

/// The state before a step, less the memory, which that step's writes restore.
#[derive(Debug)]
struct Undo<'a> {
    processor: TargetProcessor<'a>,
    status: Status,
    steps: u64,
    previous_pc: Option<usize>,
    output_length: usize,
    last_writes: Vec<MemoryWrite>,
    tail_call_stores: Vec<MemoryWrite>,
    observed: Observed,
}

/// What the machine's observers changed in a step.
#[derive(Debug, Default)]
struct Observed {
    calls: Change,
    /// It is boxed so that the history of the other machines stays small.
    shadow: Option<Box<ShadowUndo>>,
}

/// Stepping forward and back.
impl<'a> Machine<'a> {
    /// A machine that is about to run the first instruction. Fails only with
    /// [`RunError::NoMemory`].
    pub fn new(code: &'a Code, config: &Config) -> Result<Machine<'a>, RunError> {
        let map = CodeMap::new(code);
        let bytes = config.memory_bytes;
        let mut memory = Memory::new(bytes, map.word).ok_or(RunError::NoMemory { bytes })?;
        memory.record.get_or_insert_default();
        let processor = TargetProcessor::new(&map, &memory);
        let needs_shadow = config.sanitize || !map.is_generated();
        Ok(Machine {
            sanitizer: Sanitizer::new(&processor, &memory, config.sanitize)
                .filter(|_| needs_shadow),
            config: config.clone(),
            stack_base: processor.position().sp,
            status: if map.end == 0 { Status::Halted } else { Status::Running },
            steps: 0,
            previous_pc: None,
            output: String::new(),
            last_writes: Vec::new(),
            linkages: linkages(&map),
            watched: WatchedCalls::new(map.end),
            tail_calls: TailCalls::new(&map),
            history: VecDeque::new(),
            history_limit: 0,
            checks_heap: false,
            map,
            processor,
            memory,
        })
    }

    /// Lets [`back`](Self::back) undo up to this many steps, at about 300 bytes each.
    #[must_use]
    pub fn with_history(mut self, steps: usize) -> Self {
        self.set_history(steps);
        self
    }

    /// Changes that limit, and forgets the steps beyond it. With no history, steps are much faster.
    pub fn set_history(&mut self, steps: usize) {
        self.history_limit = steps;
        self.history.drain(..self.history.len().saturating_sub(steps));
    }

    /// Makes a WTM `lw` or `sw` in freed space a [`TrapKind::UseAfterFree`].
    #[must_use]
    pub fn with_heap_checks(mut self) -> Self {
        self.checks_heap = true;
        self
    }

    /// Runs one instruction, unless the run is over, and gives the new status.
    pub fn step(&mut self) -> Status {
        if self.status.is_over() {
            return self.status;
        }
        if self.history_limit == 0 {
            self.advance();
            return self.status;
        }
        let undo = Undo {
            processor: self.processor.clone(),
            status: self.status,
            steps: self.steps,
            previous_pc: self.previous_pc,
            output_length: self.output.len(),
            last_writes: std::mem::take(&mut self.last_writes),
            tail_call_stores: self.tail_calls.stores.clone(),
            observed: self.advance(),
        };
        self.history.push_back(undo);
        if self.history.len() > self.history_limit
            && let Some(Undo { last_writes: mut spare, .. }) = self.history.pop_front()
        {
            // The next step reuses the list of the step that is forgotten, to save an allocation.
            spare.clear();
            self.memory.record.get_or_insert_default().writes = spare;
        }
        self.status
    }

    /// Undoes the last step, also one that trapped. `false` if the history holds no more.
    pub fn back(&mut self) -> bool {
        let Some(undo) = self.history.pop_back() else { return false };
        for write in std::mem::replace(&mut self.last_writes, undo.last_writes).iter().rev() {
            self.memory.put(write.unit, write.address, write.old);
        }
        self.processor = undo.processor;
        self.status = undo.status;
        self.steps = undo.steps;
        self.previous_pc = undo.previous_pc;
        self.output.truncate(undo.output_length);
        self.tail_calls.stores = undo.tail_call_stores;
        self.watched.undo(undo.observed.calls);
        self.undo_shadow(undo.observed.shadow.as_deref().copied());
        true
    }

    /// Runs one instruction, and lets everything that watches the run follow it.
    fn advance(&mut self) -> Observed {
        self.memory.record.get_or_insert_default().heap_events.clear();
        let Position { pc: from, sp, .. } = self.processor.position();
        let checked = self.check_step();
        let shadow = checked.ok().flatten();
        let outcome = checked.and_then(|_| self.processor.step(&mut self.memory));
        self.previous_pc = Some(from);
        let record = self.memory.record.get_or_insert_default();
        std::mem::swap(&mut self.last_writes, &mut record.writes);
        record.writes.clear();
        self.status = outcome.map_or_else(Status::Trapped, |event| self.handle(event));
        if outcome.is_err() {
            self.undo_shadow(shadow);
            return Observed::default();
        }
        self.steps += 1;
        let now = self.processor.position();
        self.tail_calls.follow(from, &self.last_writes, now.sp < sp);
        let calls = self.watched.follow(self.linkages[from], from, now);
        Observed { calls, shadow: shadow.filter(|_| self.history_limit > 0).map(Box::new) }
    }

    /// Makes the checks that come before an instruction, and lets the sanitizer follow it.
    fn check_step(&mut self) -> Result<Option<ShadowUndo>, TrapKind> {
        if self.config.max_steps == Some(self.steps) {
            return Err(TrapKind::StepLimit);
        }
        if let (true, TargetProcessor::Wtm(wtm)) = (self.checks_heap, &self.processor) {
            wtm.check_access(&self.memory)?;
        }
        match &mut self.sanitizer {
            Some(sanitizer) => sanitizer.before_step(&self.processor, &self.memory),
            None => Ok(None),
        }
    }

    fn undo_shadow(&mut self, undo: Option<ShadowUndo>) {
        if let (Some(sanitizer), Some(undo)) = (&mut self.sanitizer, undo) {
            sanitizer.shadow.undo(undo);
        }
    }

    /// Prints what an instruction asks to print, and gives the status after it.
    fn handle(&mut self, event: Event) -> Status {
        if let Event::Print(value) = event {
            self.output += &format!("{value}\n");
        }
        match event {
            Event::Halt => Status::Halted,
            _ if self.processor.position().pc >= self.map.end => Status::Halted,
            Event::Breakpoint => Status::Breakpoint,
            _ => Status::Running,
        }
    }
}
