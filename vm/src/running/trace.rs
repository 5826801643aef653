//! `--trace` and `--trace-heap`.
//!
//! ```text
//!      7  push $a0                  $sp = 9997, [9997] = 20
//! heap: alloc   Node at 1, 4 words
//! ```

use std::io::{self, BufWriter, Write};

use crate::errors::trap_kind::TrapKind;
use crate::machines::code_map::CodeMap;
use crate::machines::for_target::TargetProcessor;
use crate::machines::processor::{Event, Register};
use crate::memory::heap::{Block, HeapEvent};
use crate::memory::{Memory, MemoryWrite};
use crate::running::config::Config;

/// One `release` can free a million objects; its line shows only this many of the writes.
const WRITES_SHOWN: usize = 4;

/// Steps a machine and logs what it does.
pub(crate) struct Tracer<'a> {
    map: &'a CodeMap<'a>,
    config: &'a Config,
    log: BufWriter<&'a mut dyn Write>,
}

impl<'a> Tracer<'a> {
    pub(crate) fn new(map: &'a CodeMap<'a>, config: &'a Config, log: &'a mut dyn Write) -> Self {
        Tracer { map, config, log: BufWriter::new(log) }
    }

    pub(crate) fn step(
        &mut self,
        processor: &mut TargetProcessor<'_>,
        memory: &mut Memory,
    ) -> io::Result<Result<Event, TrapKind>> {
        let pc = processor.position().pc;
        let before = (self.config.trace && pc < self.map.end).then(|| processor.registers());
        memory.record.get_or_insert_default();
        let outcome = processor.step(memory);
        let record = memory.take_record();
        if let Some(before) = before {
            self.instruction(pc, changes(&before, &processor.registers(), &record.writes))?;
        }
        if self.config.trace_heap {
            record.heap_events.into_iter().try_for_each(|event| match event {
                HeapEvent::Allocated(object) => self.object("alloc", object, ""),
                HeapEvent::Released(object) => self.object("release", object, ""),
                HeapEvent::Collected(object) => {
                    self.object("release", object, ", garbage in a cycle")
                }
            })?;
        }
        Ok(outcome)
    }

    /// Lists the objects that are left.
    pub(crate) fn finish(
        &mut self,
        processor: &TargetProcessor<'_>,
        memory: &Memory,
    ) -> io::Result<()> {
        match processor.heap() {
            _ if !self.config.trace_heap => {}
            None => writeln!(self.log, "heap: only the WTM has a managed heap to trace")?,
            Some(heap) => {
                let objects = || heap.objects(memory);
                let words = objects().map(|object| object.size).sum::<i32>();
                let count = objects().count();
                let noun = if count == 1 { "object" } else { "objects" };
                writeln!(self.log, "heap: {count} {noun} still live at the end, {words} words")?;
                let reached = heap.trial_deletion(memory).ok();
                for object in objects() {
                    let is_garbage =
                        reached.as_ref().is_some_and(|it| !it.contains(object.address));
                    self.object(
                        "live",
                        object,
                        if is_garbage { ", garbage in a cycle" } else { "" },
                    )?;
                }
            }
        }
        self.flush()
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.log.flush()
    }

    fn instruction(&mut self, pc: usize, changes: String) -> io::Result<()> {
        let text = self.map.text(pc).unwrap_or_default();
        writeln!(self.log, "{}", format!("{pc:>6}  {text:<24}  {changes}").trim_end())
    }

    fn object(&mut self, verb: &str, object: Block, remark: &str) -> io::Result<()> {
        let Block { address, size, class } = object;
        let class = self.map.class_name(class);
        writeln!(self.log, "heap: {verb:<7} {class} at {address}, {size} words{remark}")
    }
}

fn changes(before: &[Register], after: &[Register], writes: &[MemoryWrite]) -> String {
    let changed = after.iter().zip(before).filter(|(now, then)| now != then);
    let registers = changed.map(|(now, _)| format!("{} = {}", now.name, now.value));
    let stores =
        writes.iter().take(WRITES_SHOWN).map(|it| format!("[{}] = {}", it.address, it.new));
    let more = (writes.len() > WRITES_SHOWN).then(|| "...".to_owned());
    registers.chain(stores).chain(more).collect::<Vec<_>>().join(", ")
}
