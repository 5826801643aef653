//! Moves the machine forward and back, and passes on what the program prints.

use std::collections::VecDeque;

use slpc_common::failure::Failure;
use slpc_ir::code::Code;
use slpc_vm::lines::{Arrival, Follower, Lines};
use slpc_vm::{Config, Machine, Status};

use super::breakpoints::Breakpoints;
use super::command::Motion;
use super::console::Console;
use super::watches::Watches;

/// How many instructions the machine can undo. To go further back, the run is repeated.
const HISTORY: usize = 2_000;

/// A command that runs more instructions than this goes on without history, which is faster.
const LONG_RUN: u64 = 1 << 19;

/// How many steps `back` can undo.
const MARKS: usize = 100_000;

/// One command runs at most this many instructions, so that a script always ends.
const INSTRUCTIONS_PER_COMMAND: u64 = 200_000_000;

/// It also pauses after printing this much, because the machine keeps all its output.
const BYTES_PER_COMMAND: usize = 16 << 20;

/// How many instructions run between two looks at Ctrl-C, the output and those limits.
const SLICE: u64 = 1 << 14;

/// Why the machine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// It got where it was sent.
    Arrived,
    /// The same, and that is where a call returned to.
    Returned,
    Breakpoint,
    /// Something that is watched has changed.
    Watch,
    /// It has passed the SLPVM's `halt`.
    Halt,
    Interrupted,
    /// The command has run or printed as much as one may.
    StillRunning,
    Ended,
    Trapped,
}

pub(super) struct Runner<'a> {
    pub(super) machine: Machine<'a>,
    pub(super) code: &'a Code,
    pub(super) watches: Watches,
    /// What the user has yet to be told of watches and conditions.
    pub(super) news: Vec<String>,
    config: Config,
    lines: &'a Lines<'a>,
    console: &'a dyn Console,
    /// The instruction counts to which `back` returns, the latest last.
    marks: VecDeque<u64>,
    /// How much of the output has been passed on.
    shown: usize,
}

/// The counts at which a command began.
struct Outset {
    steps: u64,
    output: usize,
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        code: &'a Code,
        config: Config,
        lines: &'a Lines<'a>,
        console: &'a dyn Console,
    ) -> Result<Runner<'a>, Failure> {
        let machine = new_machine(code, &config)?;
        Ok(Runner {
            machine,
            code,
            watches: Watches::default(),
            news: Vec::new(),
            config,
            lines,
            console,
            marks: VecDeque::new(),
            shown: 0,
        })
    }

    /// Takes the machine back to before its first instruction.
    pub(super) fn reset(&mut self) -> Result<(), Failure> {
        (self.machine, self.shown) = (new_machine(self.code, &self.config)?, 0);
        self.news.extend(self.watches.catch_up(&self.machine));
        Ok(())
    }

    /// Runs to the first statement, and on to a breakpoint if there are any.
    pub(super) fn start(&mut self, breakpoints: &Breakpoints<'_>) -> Result<Stop, Failure> {
        let stop = match self.lines.start(self.machine.pc()) {
            _ if self.machine.status().is_over() => Stop::Ended,
            Some(line) if breakpoints.stops(line, &self.machine, &mut self.news) => {
                Stop::Breakpoint
            }
            Some(_) => Stop::Arrived,
            None => self.go(Motion::Step, 1, breakpoints)?,
        };
        self.marks.clear();
        if stop == Stop::Arrived && !breakpoints.is_empty() {
            return self.go(Motion::Continue, 1, breakpoints);
        }
        Ok(stop)
    }

    /// Makes a motion so many times, unless something stops the machine sooner.
    pub(super) fn go(
        &mut self,
        motion: Motion,
        times: u64,
        breakpoints: &Breakpoints<'_>,
    ) -> Result<Stop, Failure> {
        // A Ctrl-C from before this command does not count.
        self.console.take_interrupt();
        let outset = Outset { steps: self.machine.steps(), output: self.shown };
        let mut follower = Follower::new(self.lines, &self.machine);
        let mut stop = Stop::Arrived;
        for time in 0..times {
            // Finishing an outer call takes several motions, but is one step for `back`.
            if time == 0 || motion != Motion::Finish {
                self.mark();
            }
            stop = self.go_once(motion, &mut follower, breakpoints, &outset)?;
            if !matches!(stop, Stop::Arrived | Stop::Returned) {
                break;
            }
        }
        self.machine.set_history(HISTORY);
        self.show_output().map(|()| stop)
    }

    fn go_once(
        &mut self,
        motion: Motion,
        follower: &mut Follower<'_>,
        breakpoints: &Breakpoints<'_>,
        outset: &Outset,
    ) -> Result<Stop, Failure> {
        let depth = self.machine.call_depth();
        loop {
            match self.machine.step() {
                Status::Halted => return Ok(Stop::Ended),
                Status::Trapped(_) => return Ok(Stop::Trapped),
                Status::Breakpoint => return Ok(Stop::Halt),
                _ => {}
            }
            let arrival = follower.arrival(&self.machine);
            let line = if let Some(Arrival::Line(line)) = arrival { Some(line) } else { None };
            let has_changed = !self.watches.is_empty() && self.follow_watches();
            if line.is_some_and(|line| breakpoints.stops(line, &self.machine, &mut self.news)) {
                return Ok(Stop::Breakpoint);
            } else if has_changed {
                return Ok(Stop::Watch);
            }
            if self.machine.steps().is_multiple_of(SLICE)
                && let Some(stop) = self.pause(outset)?
            {
                return Ok(stop);
            }
            let now = self.machine.call_depth();
            let is_there = match motion {
                Motion::Instruction => true,
                Motion::Step => arrival.is_some(),
                Motion::Next => now < depth || now == depth && line.is_some(),
                Motion::Finish => now < depth,
                Motion::Continue => false,
            };
            if is_there {
                return Ok(if now < depth { Stop::Returned } else { Stop::Arrived });
            }
            // After `continue`, `back` goes line by line.
            if motion == Motion::Continue && arrival.is_some() {
                self.mark();
            }
        }
    }

    /// Whether something has changed. A watch that only ends does not stop the machine.
    fn follow_watches(&mut self) -> bool {
        let line = || self.lines.of_instruction(self.machine.previous_pc().unwrap_or(0));
        self.watches.follow(&self.machine, line, &mut self.news)
    }

    fn pause(&mut self, outset: &Outset) -> Result<Option<Stop>, Failure> {
        self.show_output()?;
        if self.console.take_interrupt() {
            return Ok(Some(Stop::Interrupted));
        }
        let (ran, printed) = (self.machine.steps() - outset.steps, self.shown - outset.output);
        if ran > LONG_RUN {
            self.machine.set_history(0);
        }
        let is_spent = ran >= INSTRUCTIONS_PER_COMMAND || printed >= BYTES_PER_COMMAND;
        Ok(is_spent.then_some(Stop::StillRunning))
    }

    /// Undoes up to so many steps. `None` if there are none.
    pub(super) fn back(&mut self, times: u64) -> Result<Option<Stop>, Failure> {
        let kept = self.marks.len().saturating_sub(times.try_into().unwrap_or(usize::MAX));
        let Some(&target) = self.marks.get(kept) else { return Ok(None) };
        let is_past = |it: &Machine<'_>| it.steps() > target || it.status().is_over();
        let mut undone = 0;
        while is_past(&self.machine) && self.machine.back() {
            undone += 1;
        }
        if is_past(&self.machine) {
            let Some(machine) = self.repeat_run(target)? else {
                (0..undone).for_each(|_| _ = self.machine.step());
                return Ok(Some(Stop::Interrupted));
            };
            self.machine = machine;
        }
        self.marks.truncate(kept);
        self.shown = self.machine.output().len();
        self.news.extend(self.watches.catch_up(&self.machine));
        Ok(Some(Stop::Arrived))
    }

    /// A run never varies, so a new machine reaches the same state in as many steps.
    /// `None` if Ctrl-C has stopped it.
    fn repeat_run(&self, steps: u64) -> Result<Option<Machine<'a>>, Failure> {
        // A Ctrl-C from before this command does not count.
        self.console.take_interrupt();
        let mut machine = new_machine(self.code, &self.config)?.with_history(0);
        for left in (1..=steps).rev() {
            if left == steps.min(HISTORY as u64) {
                machine.set_history(HISTORY);
            }
            if left.is_multiple_of(SLICE) && self.console.take_interrupt() {
                return Ok(None);
            }
            machine.step();
        }
        Ok(Some(machine.with_history(HISTORY)))
    }

    fn mark(&mut self) {
        if self.marks.len() == MARKS {
            self.marks.pop_front();
        }
        self.marks.push_back(self.machine.steps());
    }

    fn show_output(&mut self) -> Result<(), Failure> {
        let output = self.machine.output();
        self.console.print(&output[std::mem::replace(&mut self.shown, output.len())..])
    }
}

fn new_machine<'a>(code: &'a Code, config: &Config) -> Result<Machine<'a>, Failure> {
    let refused = |error| Failure::usage(error).help("ask for less with `--memory`");
    Ok(Machine::new(code, config).map_err(refused)?.with_history(HISTORY))
}
