//! Records a run on the real machine, for as long as the page stays small and quick to make.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use slpc_ir::Source;
use slpc_ir::code::Code;
use slpc_passes::Language;
use slpc_vm::{Cell, Extent, Machine, Snapshot};

use super::excerpt::Excerpt;
use super::notices::{Notice, notices};
use super::pool::{NAME_CHARS, Pool};
use crate::debugger::lines::{Follower, Lines};
use crate::failure::Failure;
use crate::render::printable::shorten;
use crate::settings::Settings;

/// The recording ends at the first of these: instructions, bytes of data, and cells looked at.
const MAX_STEPS: u64 = 20_000;
const MAX_BYTES: usize = 5_000_000;
const MAX_WORK: usize = 2_000_000;

/// How many instructions are kept on each side of one that ran.
const NEIGHBOURS: usize = 16;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Trace {
    registers: Vec<&'static str>,
    /// The state before the first instruction, and after each.
    steps: Vec<Step>,
    /// The steps at which a step by lines ends.
    line_stops: Vec<usize>,
    code: BTreeMap<usize, Instruction>,
    #[serde(flatten)]
    pool: Pool,
    output: String,
    /// Whether the program goes on after the last step.
    is_cut: bool,
    /// The run-time error that follows the last step.
    error: Option<Notice>,
    extent: Shown,
}

/// `pc`; the pool's lists of registers, calls, objects and written addresses; the depth of calls;
/// and the length of the output. An array, because there are so many.
type Step = [usize; 7];

#[derive(Serialize)]
struct Instruction {
    text: String,
    label: Option<String>,
    line: usize,
    place: Option<[u32; 2]>,
}

/// The most that one step shows.
#[derive(Serialize)]
struct Shown {
    temporaries: usize,
    objects: usize,
}

const SHOWN: Shown = Shown { temporaries: 40, objects: 40 };
const CALLS_SHOWN: usize = 16;

pub(super) fn record(
    code: &Code,
    source: &Source,
    excerpt: &Excerpt,
    settings: &Settings,
    language: Language,
) -> Result<Trace, Failure> {
    let refused = |error| Failure::usage(error).help("ask for less with `--memory`");
    let mut machine = Machine::new(code, &settings.config(language)).map_err(refused)?;
    let lines = Lines::new(code, source);
    let mut recording = Recording::default();
    recording.follow(&mut machine, source, &lines);
    let Recording { mut steps, line_stops, pool, .. } = recording;

    let (is_cut, mut output) = (!machine.status().is_over(), machine.output().to_owned());
    let error = machine.trap().map(|trap| trap.diagnostic(source));
    if let (false, None, Some([.., printed])) = (is_cut, &error, steps.last_mut()) {
        output += settings.farewell(language);
        *printed = output.len();
    }
    Ok(Trace {
        registers: machine.registers().iter().map(|it| it.name).collect(),
        code: instructions(&steps, &machine, &lines, excerpt),
        error: notices(source, excerpt, error.as_slice()).pop(),
        extent: SHOWN,
        steps,
        line_stops,
        pool,
        output,
        is_cut,
    })
}

#[derive(Default)]
struct Recording {
    steps: Vec<Step>,
    line_stops: Vec<usize>,
    pool: Pool,
    work: usize,
    /// A write stays marked until the next.
    last_writes: usize,
}

impl Recording {
    fn follow(&mut self, machine: &mut Machine<'_>, source: &Source, lines: &Lines<'_>) {
        let mut extent = Extent::default();
        // One more than is shown tells the page that there are more.
        (extent.temporaries, extent.objects) = (SHOWN.temporaries + 1, SHOWN.objects + 1);
        extent.calls = CALLS_SHOWN;
        let mut follower = Follower::new(lines, machine);
        let mut is_stop = lines.start(machine.pc()).is_some();
        while machine.trap().is_none() {
            self.line_stops.extend(is_stop.then_some(self.steps.len()));
            self.add(&machine.snapshot(extent), source, lines);
            let is_full =
                machine.steps() >= MAX_STEPS || self.pool.bytes > MAX_BYTES || self.work > MAX_WORK;
            if is_full || machine.status().is_over() {
                break;
            }
            is_stop = !machine.step().is_over() && follower.arrival(machine).is_some();
        }
    }

    fn add(&mut self, state: &Snapshot, source: &Source, lines: &Lines<'_>) {
        if self.steps.is_empty() || !state.writes.is_empty() {
            self.last_writes = self.pool.list(state.writes.iter().map(|it| it.address.into()));
        }
        self.steps.push([
            state.pc,
            self.pool.list(state.registers.iter().map(|it| it.value.into())),
            self.pool.stack(&state.calls, source, lines),
            self.pool.heap(&state.objects),
            self.last_writes,
            state.call_depth,
            state.output_length,
        ]);
        let slots = state.calls.iter().flat_map(|it| &it.frames).flat_map(|it| &it.cells);
        let temporaries = state.calls.iter().flat_map(|it| &it.temporaries);
        let fields = state.objects.iter().flat_map(|it| &it.fields);
        // Copying a huge name costs as much as many cells.
        let cost = |cell: &Cell| 1 + cell.name.len() / 256;
        self.work += slots.chain(temporaries).chain(fields).map(cost).sum::<usize>();
    }
}

/// The instructions that ran, and those around them.
fn instructions(
    steps: &[Step],
    machine: &Machine<'_>,
    lines: &Lines<'_>,
    excerpt: &Excerpt,
) -> BTreeMap<usize, Instruction> {
    let ran: BTreeSet<_> = steps.iter().map(|&[pc, ..]| pc).collect();
    let near = ran.iter().flat_map(|pc| pc.saturating_sub(NEIGHBOURS)..=pc + NEIGHBOURS);
    let describe = |address| {
        let instruction = Instruction {
            text: shorten(&machine.instruction(address)?, 2 * NAME_CHARS).into_owned(),
            label: machine.label(address).map(|it| shorten(&it, NAME_CHARS).into_owned()),
            line: lines.line(address),
            place: lines.instruction_span(address).and_then(|span| excerpt.range(span.range())),
        };
        Some((address, instruction))
    };
    BTreeSet::from_iter(near).into_iter().filter_map(describe).collect()
}
