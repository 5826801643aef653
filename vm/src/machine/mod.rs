//! A machine that goes one instruction at a time, forward and back.

mod call_stack;

use std::collections::VecDeque;

use slpc_ir::Span;
use slpc_ir::code::Code;

use self::call_stack::{CallStack, Change};
use crate::any_processor::AnyProcessor;
use crate::code_map::CodeMap;
use crate::config::Config;
use crate::inspect::inspector::Inspector;
use crate::inspect::view::{Call, Cell, Extent, Object, Snapshot};
use crate::inspect::{calls, objects, variables};
use crate::memory::{Memory, MemoryWrite, Unit};
use crate::processor::{Event, Register};
use crate::run_error::RunError;
use crate::status::Status;
use crate::trap::Trap;
use crate::trap_kind::TrapKind;

/// Any of the three machines, for a debugger to drive.
///
/// It runs the same `step` function as [`run`](crate::run()), but keeps the output for you to read
/// and writes no traces.
#[derive(Debug)]
pub struct Machine<'a> {
    map: CodeMap<'a>,
    config: Config,
    processor: AnyProcessor<'a>,
    memory: Memory,
    /// `$sp` at the start.
    stack_base: i32,
    status: Status,
    steps: u64,
    output: String,
    last_writes: Vec<MemoryWrite>,
    call_stack: CallStack,
    history: VecDeque<Undo<'a>>,
    history_limit: usize,
    checks_heap: bool,
}

/// The state before a step, less the memory, which that step's writes restore.
#[derive(Debug)]
struct Undo<'a> {
    processor: AnyProcessor<'a>,
    status: Status,
    steps: u64,
    output_length: usize,
    last_writes: Vec<MemoryWrite>,
    calls: Change,
}

/// Moving.
impl<'a> Machine<'a> {
    /// A machine that is about to run the first instruction. Fails only with
    /// [`RunError::NoMemory`].
    pub fn new(code: &'a Code, config: &Config) -> Result<Machine<'a>, RunError> {
        let (map, bytes) = (CodeMap::new(code), config.memory_bytes);
        let mut memory = Memory::new(bytes, map.word).ok_or(RunError::NoMemory { bytes })?;
        memory.record.get_or_insert_default();
        let processor = AnyProcessor::new(&map, &memory);
        Ok(Machine {
            config: config.clone(),
            stack_base: processor.position().sp,
            status: if map.end == 0 { Status::Halted } else { Status::Running },
            steps: 0,
            output: String::new(),
            last_writes: Vec::new(),
            call_stack: CallStack::new(map.end),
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
        self.history_limit = steps;
        self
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
        let mut undo = Undo {
            processor: self.processor.clone(),
            status: self.status,
            steps: self.steps,
            output_length: self.output.len(),
            last_writes: std::mem::take(&mut self.last_writes),
            calls: Change::default(),
        };
        let (from, outcome) = (self.pc(), self.execute());
        self.last_writes = self.memory.take_record().writes;
        self.status = outcome.map_or_else(Status::Trapped, |event| self.handle(event));
        if outcome.is_ok() {
            self.steps += 1;
            let (linkage, to) = (self.map.linkage(from), self.processor.position());
            undo.calls = self.call_stack.follow(linkage, from, to);
        }
        self.history.push_back(undo);
        if self.history.len() > self.history_limit {
            self.history.pop_front();
        }
        self.status
    }

    /// Undoes the last step, also one that trapped. `false` if the history holds no more.
    pub fn back(&mut self) -> bool {
        let Some(undo) = self.history.pop_back() else { return false };
        for write in std::mem::replace(&mut self.last_writes, undo.last_writes).iter().rev() {
            self.memory.put(write.unit, write.address, write.old);
        }
        (self.processor, self.status, self.steps) = (undo.processor, undo.status, undo.steps);
        self.output.truncate(undo.output_length);
        self.call_stack.undo(undo.calls);
        true
    }

    fn execute(&mut self) -> Result<Event, TrapKind> {
        if self.config.max_steps == Some(self.steps) {
            return Err(TrapKind::StepLimit);
        }
        if let (true, AnyProcessor::Wtm(wtm)) = (self.checks_heap, &self.processor) {
            wtm.check_access(&self.memory)?;
        }
        self.processor.step(&mut self.memory)
    }

    fn handle(&mut self, event: Event) -> Status {
        if let Event::Print(value) = event {
            self.output += &format!("{value}\n");
        }
        match event {
            Event::Halt => Status::Halted,
            _ if self.pc() >= self.map.end => Status::Halted,
            Event::Breakpoint => Status::Breakpoint,
            _ => Status::Running,
        }
    }
}

/// Looking, in the machine's terms.
impl Machine<'_> {
    /// Whether the machine can go on.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The run-time error that it has stopped at, if any.
    pub fn trap(&self) -> Option<Trap> {
        let Status::Trapped(kind) = self.status else { return None };
        Some(Trap::new(kind, &self.map, &self.memory, self.processor.position(), &self.config))
    }

    /// The address of the next instruction.
    pub fn pc(&self) -> usize {
        self.processor.position().pc
    }

    /// The address of the instruction that the last step ran, if the history holds it.
    pub fn previous_pc(&self) -> Option<usize> {
        self.history.back().map(|undo| undo.processor.position().pc)
    }

    /// How many instructions have run.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// All that the program has printed.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// The registers, without `pc`.
    pub fn registers(&self) -> Vec<Register> {
        self.processor.registers()
    }

    /// How many addresses the memory has: words, or bytes on the SLPVM.
    pub fn memory_size(&self) -> i32 {
        self.memory.size
    }

    /// What one address holds: a word, or on the SLPVM a byte from 0 to 255.
    pub fn read(&self, address: i32) -> Option<i32> {
        match self.map.word {
            Unit::Word => self.read_word(address),
            _ => self.memory.load(Unit::Byte, address).ok().map(|byte| byte & 0xff),
        }
    }

    /// The word that starts at an address.
    pub fn read_word(&self, address: i32) -> Option<i32> {
        self.memory.load(self.map.word, address).ok()
    }

    /// What the last step stored, in order.
    pub fn last_writes(&self) -> &[MemoryWrite] {
        &self.last_writes
    }

    /// The instruction at a code address, as assembly text.
    pub fn instruction(&self, address: usize) -> Option<String> {
        self.map.text(address)
    }

    /// A label that stands at a code address.
    pub fn label(&self, address: usize) -> Option<String> {
        self.map.label(address)
    }
}

/// Looking, in the program's terms.
impl Machine<'_> {
    /// The source of the next instruction.
    pub fn span(&self) -> Option<Span> {
        self.map.span(self.pc())
    }

    /// How many calls have not returned. It takes no search, so it can be asked at every step.
    pub fn call_depth(&self) -> usize {
        self.call_stack.calls.len()
    }

    /// The active calls with their frames, innermost first; the last is the program.
    pub fn calls(&self) -> impl Iterator<Item = Call> {
        calls::calls(self.inspector(), Extent::default().temporaries)
    }

    /// What a name means in the source of the `call`th of [`calls`](Self::calls): a variable in
    /// scope there, or a field of `this`. Fields may follow, as in `list.next.value`.
    pub fn variable(&self, call: usize, path: &str) -> Option<Cell> {
        variables::find(self.inspector(), call, path)
    }

    /// The objects in the heap, in order of address. On the SVM only generated code shows any.
    pub fn objects(&self) -> impl Iterator<Item = Object> {
        objects::objects(self.inspector())
    }

    /// The WTM's objects that are not merely garbage in a cycle. Once a program has dropped its
    /// variables, any object here is a leak.
    pub fn reachable_objects(&self) -> Vec<Object> {
        objects::reachable(self.inspector())
    }

    /// The whole state as plain data, cut down to `extent`.
    pub fn snapshot(&self, extent: Extent) -> Snapshot {
        let mut objects = self.objects();
        Snapshot {
            status: self.status,
            steps: self.steps,
            pc: self.pc(),
            span: self.span(),
            registers: self.registers(),
            calls: calls::calls(self.inspector(), extent.temporaries).take(extent.calls).collect(),
            call_depth: self.call_depth(),
            objects: objects.by_ref().take(extent.objects).collect(),
            has_more_objects: objects.next().is_some(),
            writes: self.last_writes.iter().copied().take(extent.writes).collect(),
            output_length: self.output.len(),
        }
    }

    fn inspector(&self) -> Inspector<'_> {
        let Machine { map, processor, memory, stack_base, .. } = self;
        Inspector { map, processor, memory, stack_base: *stack_base, seen: &self.call_stack.calls }
    }
}
