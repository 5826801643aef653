//! A run-time error, with all that is needed to report it once the machine is gone.

use std::{error, fmt};

use slpc_ir::{Diagnostic, Source, Span};

use crate::calls::backtrace::{ActiveCall, Backtrace};
use crate::calls::from_stack::activations;
use crate::errors::trap_kind::TrapKind;
use crate::machines::code_map::CodeMap;
use crate::machines::for_target::TargetProcessor;
use crate::memory::{MAX_MEMORY_BYTES, Memory};
use crate::running::config::Config;
use crate::sanitize::alarm::{Alarm, Explanation};

/// A run-time error. Its `Display` is the cause in one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trap {
    kind: TrapKind,
    /// The kind that the message names. When memory runs out, it may differ from `kind`.
    cause: TrapKind,
    pc: usize,
    span: Option<Span>,
    backtrace: Box<Backtrace>,
    note: Option<String>,
    help: Option<String>,
    alarm: Option<Box<AlarmReport>>,
}

/// What the sanitizer adds to a [`TrapKind::BrokenConvention`].
#[derive(Clone, Debug, PartialEq, Eq)]
struct AlarmReport {
    message: String,
    /// The other places that had a part in it.
    history: Vec<(Span, String)>,
}

impl Trap {
    pub(crate) fn new(
        kind: TrapKind,
        map: &CodeMap<'_>,
        memory: &Memory,
        processor: &TargetProcessor<'_>,
        config: &Config,
    ) -> Trap {
        let position = processor.position();
        let calls = activations(map, memory, position)
            .map(|call| (call.pc, map.function_name(call.function)));
        let backtrace = Box::new(Backtrace::new(map, calls));
        let cause = cause(kind, processor, memory);
        let (note, help) = (note(cause, map, memory, config), help(cause, &backtrace, config));
        Trap {
            kind,
            cause,
            pc: position.pc,
            span: map.span(position.pc),
            backtrace,
            note,
            help,
            alarm: None,
        }
    }

    /// The same error for a back end that runs programs itself. `calls` are the active ones,
    /// innermost first; the first gives the error its place.
    pub fn in_calls(
        kind: TrapKind,
        calls: impl Iterator<Item = ActiveCall<impl AsRef<str>>>,
        config: &Config,
    ) -> Trap {
        let mut calls = calls.peekable();
        let (pc, span) = calls.peek().map_or((0, None), |call| (call.place, Some(call.span)));
        let backtrace = Box::new(Backtrace::fold(calls));
        let (note, help) = (memory_note(kind, config), help(kind, &backtrace, config));
        Trap { kind, cause: kind, pc, span, backtrace, note, help, alarm: None }
    }

    /// Adds the sanitizer's account of the convention that was broken.
    pub(crate) fn with_alarm(self, map: &CodeMap<'_>, alarm: Option<Alarm>) -> Trap {
        let Some(Explanation { message, history, help }) = alarm.map(Alarm::explain) else {
            return self;
        };
        let in_source = |(address, text): (u32, String)| Some((map.span(address as usize)?, text));
        let history = history.into_iter().filter_map(in_source).collect();
        let alarm = Some(Box::new(AlarmReport { message, history }));
        Trap { alarm, help: Some(help.to_owned()), ..self }
    }

    /// Lists these calls instead: in hand-written code, they cannot be read from the stack.
    pub(crate) fn with_calls(
        self,
        map: &CodeMap<'_>,
        calls: impl Iterator<Item = (usize, Option<String>)>,
    ) -> Trap {
        Trap { backtrace: Box::new(Backtrace::new(map, calls)), ..self }
    }

    /// What went wrong.
    pub fn kind(&self) -> TrapKind {
        self.kind
    }

    /// The address of the instruction that could not run.
    pub fn pc(&self) -> usize {
        self.pc
    }

    /// The source of that instruction.
    pub fn span(&self) -> Option<Span> {
        self.span
    }

    /// The error as it is shown to people: its place in `source`, the active calls, and a hint.
    pub fn diagnostic(&self, source: &Source) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(self.kind.code(), self.to_string());
        if let Some(span) = self.span {
            diagnostic = diagnostic.at(span, remark(self.kind));
        }
        for (span, text) in self.alarm.iter().flat_map(|alarm| &alarm.history) {
            diagnostic = diagnostic.at(*span, text);
        }
        diagnostic.notes.extend(self.backtrace.lines(source).chain(self.note.clone()));
        diagnostic.help.clone_from(&self.help);
        diagnostic
    }
}

impl fmt::Display for Trap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(alarm) = &self.alarm {
            return f.write_str(&alarm.message);
        }
        match (self.kind, self.cause) {
            (TrapKind::StackFull, TrapKind::HeapFull) => {
                write!(f, "out of memory: the heap is full")
            }
            (_, cause) => cause.fmt(f),
        }
    }
}

impl error::Error for Trap {}

/// The stack and the heap share one memory. When that is full, the larger of the two is to blame,
/// whichever of them asked for the last word.
fn cause(kind: TrapKind, processor: &TargetProcessor<'_>, memory: &Memory) -> TrapKind {
    let heap = match processor {
        TargetProcessor::Svm(svm) => svm.hp,
        _ => processor.heap().map_or(0, |heap| heap.top() - 1),
    };
    let stack = memory.size.saturating_sub(processor.position().sp);
    match kind {
        TrapKind::StackFull if heap > stack => TrapKind::HeapFull,
        TrapKind::HeapFull if stack > memory.size / 2 => TrapKind::StackFull,
        _ => kind,
    }
}

fn remark(kind: TrapKind) -> &'static str {
    match kind {
        TrapKind::DivisionByZero => "the divisor is 0",
        TrapKind::Null => "the object is null",
        TrapKind::BadIndex(..) => "there is no such element",
        TrapKind::StackFull | TrapKind::HeapFull => "the memory ran out here",
        _ => "the program stopped here",
    }
}

fn note(kind: TrapKind, map: &CodeMap<'_>, memory: &Memory, config: &Config) -> Option<String> {
    let bytes = config.memory_bytes.min(MAX_MEMORY_BYTES);
    Some(match kind {
        TrapKind::HeapFull if map.code.target().is_stack_machine() => {
            format!("the memory has {bytes} bytes, and this machine never frees an object")
        }
        TrapKind::BadAddress(address) if address == memory.size && address > 0 => {
            "that is just past its end, where a pop from an empty stack would read".to_owned()
        }
        TrapKind::BadAddress(_) if memory.size > 0 => {
            format!("addresses run from 0 to {}", memory.size - 1)
        }
        TrapKind::BadJump(_) => format!("code addresses run from 0 to {}", map.end),
        TrapKind::StepLimit => format!("the limit is {}", config.max_steps?),
        _ => return memory_note(kind, config),
    })
}

fn memory_note(kind: TrapKind, config: &Config) -> Option<String> {
    let bytes = config.memory_bytes.min(MAX_MEMORY_BYTES);
    matches!(kind, TrapKind::StackFull | TrapKind::HeapFull)
        .then(|| format!("the memory has {bytes} bytes"))
}

fn help(kind: TrapKind, backtrace: &Backtrace, config: &Config) -> Option<String> {
    // The advice is four times the present size, rounded up to a power of two.
    let megabytes = (config.memory_bytes >> 18).next_power_of_two().min(MAX_MEMORY_BYTES >> 20);
    let more_memory = format!("`-m {megabytes}M`");
    let can_grow = config.memory_bytes < MAX_MEMORY_BYTES;
    Some(match kind {
        TrapKind::StackFull if backtrace.is_recursive() && can_grow => {
            format!("check that the recursion ends; if it does, give it more memory: {more_memory}")
        }
        TrapKind::StackFull if backtrace.is_recursive() => "check that the recursion ends".into(),
        TrapKind::StackFull | TrapKind::HeapFull if can_grow => {
            format!("if the program needs more memory, ask for it: {more_memory}")
        }
        TrapKind::StepLimit => {
            "check that the program ends; if it does, raise `--max-steps`".into()
        }
        TrapKind::BadIndex(_, length) => {
            format!("its indices run from 0 to {}", length.wrapping_sub(1))
        }
        TrapKind::Null => "compare it with `null` before using it".into(),
        TrapKind::NotAnInstruction(_) => "put `halt` or a jump before a table".into(),
        TrapKind::NotAnObject(_) | TrapKind::UseAfterFree(_) => {
            "`--trace-heap` shows where each object is made and freed".into()
        }
        _ => return None,
    })
}
