//! Runs a program to its end.

use std::io::{BufWriter, Write};

use slpc_ir::code::Code;

use crate::errors::run_error::RunError;
use crate::errors::trap::Trap;
use crate::errors::trap_kind::TrapKind;
use crate::machines::code_map::CodeMap;
use crate::machines::for_target::TargetProcessor;
use crate::machines::processor::Event;
use crate::memory::Memory;
use crate::running::config::Config;
use crate::running::stepwise::Machine;
use crate::running::trace::Tracer;
use crate::sanitize::Sanitizer;

/// The output is flushed after this many steps, so that an endless loop does not hold it back.
const SLICE_STEPS: u64 = 1 << 22;

/// The longest run that is repeated to find its calls.
const REPLAYED_STEPS: u64 = SLICE_STEPS;

/// Runs `code`, writing what it prints to `output` and the traces that `config` asks for to `log`.
///
/// Both are buffered here, and flushed before this returns, also with an error.
pub fn run(
    code: &Code,
    config: &Config,
    output: &mut dyn Write,
    log: &mut dyn Write,
) -> Result<(), RunError> {
    let map = CodeMap::new(code);
    let bytes = config.memory_bytes;
    let memory = Memory::new(bytes, map.word).ok_or(RunError::NoMemory { bytes })?;
    let processor = TargetProcessor::new(&map, &memory);
    let mut run = Run {
        sanitizer: config.sanitize.then(|| Sanitizer::new(&processor, &memory, true)).flatten(),
        processor,
        memory,
        output: BufWriter::with_capacity(1 << 16, output),
        tracer: (config.trace || config.trace_heap).then(|| Tracer::new(&map, config, log)),
    };
    let mut steps_left = config.max_steps.unwrap_or(u64::MAX);
    let trap = loop {
        let steps = steps_left.min(SLICE_STEPS);
        steps_left -= steps;
        let outcome = run.slice(steps)?;
        run.flush()?;
        match outcome {
            Err(kind) => break Some(kind),
            Ok(Event::Halt) => break None,
            Ok(_) if run.processor.position().pc >= map.end => break None,
            Ok(_) if steps_left == 0 => break Some(TrapKind::StepLimit),
            Ok(_) => {}
        }
    };
    if let Some(tracer) = &mut run.tracer {
        tracer.finish(&run.processor, &run.memory)?;
    }
    let Some(kind) = trap else { return Ok(()) };
    let alarm =
        run.sanitizer.as_ref().and_then(|it| it.cause_of(kind, &run.processor, &run.memory));
    let trap = Trap::new(kind, &map, &run.memory, &run.processor, config).with_alarm(&map, alarm);
    drop(run);
    let is_short = config.max_steps.unwrap_or(u64::MAX) - steps_left <= REPLAYED_STEPS;
    let replayed = (is_short && !map.is_generated()).then(|| replay(code, config)).flatten();
    Err(RunError::Trap(replayed.unwrap_or(trap)))
}

/// The calls of hand-written code are known only by watching its jumps, which would slow every run
/// down. So a short run that has ended in an error is repeated, without output, on a [`Machine`],
/// which does watch them.
fn replay(code: &Code, config: &Config) -> Option<Trap> {
    let mut machine = Machine::new(code, config).ok()?;
    while !machine.step().is_over() {}
    machine.trap()
}

struct Run<'a> {
    processor: TargetProcessor<'a>,
    memory: Memory,
    output: BufWriter<&'a mut dyn Write>,
    tracer: Option<Tracer<'a>>,
    sanitizer: Option<Sanitizer>,
}

impl Run<'_> {
    /// Runs so many steps, unless the program halts or traps before.
    fn slice(&mut self, mut steps: u64) -> std::io::Result<Result<Event, TrapKind>> {
        while steps > 0 {
            let outcome = if self.tracer.is_none() && self.sanitizer.is_none() {
                self.processor.run(&mut self.memory, &mut steps)
            } else {
                steps -= 1;
                self.watched_step()?
            };
            match outcome {
                Ok(Event::Nothing | Event::Breakpoint) => {}
                Ok(Event::Print(value)) => self.print(value)?,
                Ok(Event::Halt) | Err(_) => return Ok(outcome),
            }
        }
        Ok(Ok(Event::Nothing))
    }

    /// Runs one instruction with the sanitizer, the tracer or both.
    fn watched_step(&mut self) -> std::io::Result<Result<Event, TrapKind>> {
        if let Some(sanitizer) = &mut self.sanitizer
            && let Err(kind) = sanitizer.before_step(&self.processor, &self.memory)
        {
            return Ok(Err(kind));
        }
        match &mut self.tracer {
            Some(tracer) => tracer.step(&mut self.processor, &mut self.memory),
            None => Ok(self.processor.step(&mut self.memory)),
        }
    }

    fn print(&mut self, value: i32) -> std::io::Result<()> {
        writeln!(self.output, "{value}")?;
        // A trace and the output often share a terminal, where they must appear in order.
        if self.tracer.is_some() { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        let logged = self.tracer.as_mut().map_or(Ok(()), Tracer::flush);
        self.output.flush().and(logged)
    }
}
