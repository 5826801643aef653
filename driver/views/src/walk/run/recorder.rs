//! Writes down each step of a machine.
//!
//! What a call's part of the stack looks like depends only on where that call is in the code. So
//! the stack is inspected once for each such place, and a step costs little more than its changes.

use rustc_hash::FxHashMap;
use serde::Serialize;
use slpc_ir::{Source, Span};
use slpc_vm::lines::{Arrival, Lines};
use slpc_vm::{Call, Cell, HeapFollower, Machine, Value};

use super::inlined::{ResultTypes, parts};
use super::shapes::{Id, Shapes, Table, short};
use super::tape::Tape;

/// In hand-written code, stacks that are deeper than this look alike, since only their top is shown.
const DEPTH_IN_SIGHT: i32 = 256;

/// About how many bytes of JSON a row of `places`, `callers` or `results` takes.
const ROW_BYTES: usize = 24;

#[derive(Default, Serialize)]
pub(super) struct Recording {
    pub(super) tape: Tape,
    /// An instruction, and the calls that own the stack there: one, and any that are inlined in it.
    pub(super) places: Vec<(usize, Vec<Id>)>,
    /// The calls that wait: a place, `$sp` there, and the number of its own caller, from 1.
    callers: Table<(Id, i32, usize)>,
    /// What calls have returned.
    results: Table<String>,
    #[serde(flatten)]
    shapes: Shapes,
}

pub(super) struct Recorder<'a> {
    pub(super) recording: Recording,
    /// How many cells have been inspected.
    pub(super) work: usize,
    source: &'a Source,
    lines: &'a Lines<'a>,
    places: FxHashMap<PlaceKey, Id>,
    /// For each place, the calls that are inlined there, innermost first.
    inlined_calls: Vec<Vec<Span>>,
    result_types: ResultTypes,
    /// The depth of calls and the place at the last step.
    last_place: Option<(usize, Id)>,
    /// The program, and then each call that has not returned.
    entries: Vec<Entry>,
    heap: HeapFollower,
    /// The number of the shape of each object, from 1.
    objects: FxHashMap<i32, i32>,
}

/// How a call began.
#[derive(Clone, Copy)]
struct Entry {
    pc: usize,
    sp: i32,
    /// A number in `callers`, from 1.
    caller: usize,
}

/// All that decides how a call's part of the stack looks. In generated code `pc` is enough, but
/// hand-written code may reach one instruction with different stacks.
#[derive(Clone, Copy, Hash, PartialEq, Eq)]
struct PlaceKey {
    pc: usize,
    entry: Option<usize>,
    depth: i32,
    /// `$sp`, if it has left the memory.
    sp_outside_memory: Option<i32>,
    callee: Option<usize>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(
        machine: &Machine<'_>,
        source: &'a Source,
        lines: &'a Lines<'a>,
        result_types: ResultTypes,
    ) -> Self {
        Recorder {
            recording: Recording::default(),
            work: 0,
            source,
            lines,
            places: FxHashMap::default(),
            inlined_calls: Vec::new(),
            result_types,
            last_place: None,
            entries: vec![Entry { pc: machine.pc(), sp: machine.stack_pointer(), caller: 0 }],
            heap: HeapFollower::default(),
            objects: FxHashMap::default(),
        }
    }

    /// An estimate of the recording's size as JSON.
    pub(super) fn bytes(&self) -> usize {
        let Recording { tape, places, callers, results, shapes } = &self.recording;
        tape.bytes() + shapes.bytes + (places.len() + callers.len() + results.len()) * ROW_BYTES
    }

    /// Adds the state that the machine is in, at the start or after a step.
    pub(super) fn add(&mut self, machine: &Machine<'_>, arrival: Option<Arrival>) {
        let (pc, sp) = (machine.pc(), machine.stack_pointer());
        self.entries.truncate(machine.call_depth() + 1);
        if let Some(site) = machine.previous_pc()
            && self.entries.len() == machine.call_depth()
        {
            let waiting = (self.place(machine, site, Some(pc)), sp, self.entry().caller);
            let caller = self.recording.callers.insert_full(waiting).0 + 1;
            self.entries.push(Entry { pc, sp, caller });
        }
        let place = self.place(machine, pc, None);
        let result = self.result(machine, place).map(|value| short(&value.to_string()));
        let result = result.map_or(0, |text| self.recording.results.insert_full(text).0 + 1);
        let own = [place, self.entry().caller, machine.output().len(), result];
        let registers = machine.registers().into_iter().map(|register| register.value);
        let tape = &mut self.recording.tape;
        tape.counters(own.into_iter().map(|counter| counter as i32).chain(registers));
        machine.last_writes().iter().for_each(|&write| tape.store(write, sp));
        self.heap.changes(machine).into_iter().for_each(|address| self.object(machine, address));
        self.recording.tape.end_step(arrival);
    }

    /// The result of the call that the last step ended, whether or not that was inlined.
    fn result(&mut self, machine: &Machine<'_>, place: Id) -> Option<Value> {
        let (last_depth, last_place) = self.last_place.replace((machine.call_depth(), place))?;
        let inlined_before = &self.inlined_calls[last_place];
        let has_left_inlined = last_depth == machine.call_depth()
            && inlined_before.len() > self.inlined_calls[place].len();
        if has_left_inlined {
            self.result_types.result(inlined_before[0], machine)
        } else {
            machine.returned()
        }
    }

    fn entry(&self) -> Entry {
        self.entries[self.entries.len() - 1]
    }

    /// The place of the innermost call, or with a `callee` that has just begun, of its caller.
    fn place(&mut self, machine: &Machine<'_>, pc: usize, callee: Option<usize>) -> Id {
        let (entry, sp) = (self.entry(), machine.stack_pointer());
        let key = PlaceKey {
            pc,
            entry: (self.entries.len() > 1).then_some(entry.pc),
            depth: entry.sp.saturating_sub(sp).clamp(0, DEPTH_IN_SIGHT),
            sp_outside_memory: (!(0..=machine.memory_size()).contains(&entry.sp.min(sp)))
                .then_some(sp),
            callee,
        };
        if let Some(&known) = self.places.get(&key) {
            return known;
        }
        let mut shapes = Vec::new();
        let mut inlined_calls = Vec::new();
        if let Some(call) = machine.calls().nth(usize::from(callee.is_some())) {
            inlined_calls.extend(call.inlined.iter().map(|inlined| inlined.span));
            self.work += cost_of_call(&call);
            let line = self.lines.line(call.pc);
            for part in parts(call, line, self.source) {
                shapes.push(self.recording.shapes.call(&part, sp, self.source));
            }
        }
        self.places.insert(key, self.recording.places.len());
        self.inlined_calls.push(inlined_calls);
        self.recording.places.push((pc, shapes));
        self.recording.places.len() - 1
    }

    fn object(&mut self, machine: &Machine<'_>, address: i32) {
        let object = machine.object_at(address);
        self.work += object.as_ref().map_or(0, |object| cost(&object.fields));
        let shape = object.map_or(0, |object| self.recording.shapes.object(&object) as i32 + 1);
        let old = self.objects.insert(address, shape).unwrap_or(0);
        self.recording.tape.object(address, shape - old);
    }
}

fn cost_of_call(call: &Call) -> usize {
    cost(&call.temporaries) + call.frames.iter().map(|frame| cost(&frame.cells)).sum::<usize>()
}

/// Copying a huge name costs as much as many cells.
fn cost(cells: &[Cell]) -> usize {
    cells.iter().map(|cell| 1 + cell.name.len() / 256).sum()
}
