//! Runs a process, and does what it asks for.
//!
//! The memory has as many words as the WTM's. A global, an element and a word of an object take one
//! each, and so does each 8-byte slot of the stack, since it holds what a word of the WTM's would.

use std::sync::atomic::Ordering::Relaxed;

use slpc_ir::machine::wtm::COUNT_OFFSET;
use slpc_vm::{SharedHeap, TrapKind};

use super::output::Printer;
use super::unchecked::{Data, Memory, Process, Request};
use crate::contract::{HEADER, POINTER, Service, WORD};
use crate::ir::executable::Executable;

/// The count of `null` is put back to this whenever it reaches 0.
const NULL_COUNT: i32 = 1 << 30;

/// Why a run ended.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Halted,
    /// A call found no room for its frame.
    Overflowed,
    /// A dispatch found no method with its selector.
    NoSuchMethod,
    Trapped(TrapKind),
    /// The watcher asked for it.
    Stopped,
}

pub(super) struct Runtime<'a> {
    pub(super) process: Process<'a>,
    data: &'a Data,
    printer: Printer<'a>,
    heap: SharedHeap,
    /// How many words there are for the stack, the arrays and the heap together.
    words: i64,
    /// The address above the arrays.
    arrays_start: usize,
    /// The lowest address that any array has had. The memory below it is still zero.
    arrays_reach: usize,
}

impl<'a> Runtime<'a> {
    pub(super) fn new(
        executable: &Executable,
        mut process: Process<'a>,
        data: &'a Data,
        printer: Printer<'a>,
        words: usize,
    ) -> Runtime<'a> {
        let map = executable.symbols.map;
        let Memory { lower, header, .. } = process.memory();
        let arrays_start = lower.as_ptr_range().end as usize - (HEADER - map.arrays()) as usize;
        header.arrays_top = arrays_start;
        let heap = SharedHeap::new(&executable.symbols.rows, words as i32);
        let words = words as i64 - i64::from(map.globals);
        Runtime { process, data, printer, heap, words, arrays_start, arrays_reach: arrays_start }
    }

    pub(super) fn run(&mut self) -> End {
        loop {
            let free = self.words_beside_arrays() - i64::from(self.heap.top());
            let limit = self.process.stack_start as i64 - free * i64::from(POINTER);
            self.data.stack_limit().store(limit as usize, Relaxed);
            let Some(request) = self.process.resume() else { return End::Halted };
            if let Err(end) = self.serve(request) {
                return end;
            }
        }
    }

    fn serve(&mut self, request: Request) -> Result<(), End> {
        let (number, ceiling) = (request.first as i32, self.ceiling(request));
        let Memory { header, heap: words, .. } = self.process.memory();
        let trap = |kind| Err(End::Trapped(kind));
        match Service::ALL[request.service as usize].0 {
            Service::Print => self.printer.print(number),
            Service::Allocate => {
                let object = self.heap.allocate(words, &mut header.lists, number, ceiling);
                header.answer = object.map_err(End::Trapped)?;
            }
            Service::Free if number == 0 => words[COUNT_OFFSET as usize] = NULL_COUNT,
            Service::Free => {
                self.heap.free(words, &mut header.lists, number).map_err(End::Trapped)?
            }
            Service::DeclareArray => self.declare_array(request).map_err(End::Trapped)?,
            Service::MakeRoom => self
                .heap
                .make_room(words, &mut header.lists, ceiling)
                .map_err(|_| End::Overflowed)?,
            Service::Halt => return Err(End::Halted),
            Service::DivisionByZero => return trap(TrapKind::DivisionByZero),
            Service::Null => return trap(TrapKind::Null),
            Service::BadIndex => return trap(TrapKind::BadIndex(number, request.second)),
            Service::NoSuchMethod => return Err(End::NoSuchMethod),
        }
        if self.printer.is_closed() { Err(End::Stopped) } else { Ok(()) }
    }

    fn declare_array(&mut self, request: Request) -> Result<(), TrapKind> {
        let start = request.first;
        let bytes = request.second as usize * WORD as usize;
        self.process.memory().header.arrays_top = start;
        let ceiling = self.ceiling(request);
        let Memory { lower, header, heap: words } = self.process.memory();
        self.heap.make_room(words, &mut header.lists, ceiling)?;
        // Memory that no array has had yet is still zero, and is best left untouched.
        let end = start + bytes;
        let used_before = self.arrays_reach.clamp(start, end);
        let first = lower.as_ptr() as usize;
        lower[used_before - first..end - first].fill(0);
        self.arrays_reach = self.arrays_reach.min(start);
        Ok(())
    }

    /// How many words the arrays leave for the stack and the heap.
    fn words_beside_arrays(&mut self) -> i64 {
        // An array of many gigabytes may start below address 0, which wraps.
        let arrays = self.arrays_start.wrapping_sub(self.process.memory().header.arrays_top);
        self.words - arrays as i64 / i64::from(WORD)
    }

    /// How many words the heap may have beside all else.
    fn ceiling(&mut self, request: Request) -> i32 {
        let stack = (self.process.stack_start - request.frame_pointer) as i64 / i64::from(POINTER);
        (self.words_beside_arrays() - stack).max(0) as i32
    }
}
