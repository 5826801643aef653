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
const UNDO_POINTS: usize = 100_000;

/// One command runs at most this many instructions, so that a script always ends.
const INSTRUCTIONS_PER_COMMAND: u64 = 200_000_000;

/// It also pauses after printing this much, because the machine keeps all its output.
const BYTES_PER_COMMAND: usize = 16 << 20;

/// How many instructions run between two looks at Ctrl-C, the output and those limits.
const CHECK_INTERVAL: u64 = 1 << 14;

/// Why the machine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The step is complete.
    Arrived,
    /// The step is complete, and ended with the return from a call.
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
    /// Messages about watches and conditions, which are printed when the machine next stops.
    pub(super) notes: Vec<String>,
    config: Config,
    lines: &'a Lines<'a>,
    console: &'a dyn Console,
    /// The instruction counts to which `back` returns, the latest last.
    undo_points: VecDeque<u64>,
    /// How much of the output has been passed on.
    printed_bytes: usize,
}

/// How many instructions had run, and how many bytes had been printed, when a command began.
struct CommandStart {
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
            notes: Vec::new(),
            config,
            lines,
            console,
            undo_points: VecDeque::new(),
            printed_bytes: 0,
        })
    }

    /// Takes the machine back to before its first instruction.
    pub(super) fn reset(&mut self) -> Result<(), Failure> {
        self.machine = new_machine(self.code, &self.config)?;
        self.printed_bytes = 0;
        self.notes.extend(self.watches.refresh_all(&self.machine));
        Ok(())
    }

    /// Runs to the first statement, and on to a breakpoint if there are any.
    pub(super) fn start(&mut self, breakpoints: &Breakpoints<'_>) -> Result<Stop, Failure> {
        let stop = match self.lines.start(self.machine.pc()) {
            _ if self.machine.status().is_over() => Stop::Ended,
            Some(line) if breakpoints.stops(line, &self.machine, &mut self.notes) => {
                Stop::Breakpoint
            }
            Some(_) => Stop::Arrived,
            None => self.go(Motion::Step, 1, breakpoints)?,
        };
        self.undo_points.clear();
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
        let start = CommandStart { steps: self.machine.steps(), output: self.printed_bytes };
        let mut follower = Follower::new(self.lines, &self.machine);
        let mut stop = Stop::Arrived;
        for time in 0..times {
            // Finishing an outer call takes several motions, but is one step for `back`.
            if time == 0 || motion != Motion::Finish {
                self.add_undo_point();
            }
            stop = self.go_once(motion, &mut follower, breakpoints, &start)?;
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
        start: &CommandStart,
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
            if line.is_some_and(|line| breakpoints.stops(line, &self.machine, &mut self.notes)) {
                return Ok(Stop::Breakpoint);
            } else if has_changed {
                return Ok(Stop::Watch);
            }
            if self.machine.steps().is_multiple_of(CHECK_INTERVAL)
                && let Some(stop) = self.check_limits(start)?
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
                self.add_undo_point();
            }
        }
    }

    /// Whether a watched value has changed. A watch that only ends does not stop the machine.
    fn follow_watches(&mut self) -> bool {
        let line = || self.lines.of_instruction(self.machine.previous_pc().unwrap_or(0));
        self.watches.follow(&self.machine, line, &mut self.notes)
    }

    /// Passes on the output so far, and says whether Ctrl-C or a limit ends the command.
    fn check_limits(&mut self, start: &CommandStart) -> Result<Option<Stop>, Failure> {
        self.show_output()?;
        if self.console.take_interrupt() {
            return Ok(Some(Stop::Interrupted));
        }
        let ran = self.machine.steps() - start.steps;
        let printed = self.printed_bytes - start.output;
        if ran > LONG_RUN {
            self.machine.set_history(0);
        }
        let is_over_budget = ran >= INSTRUCTIONS_PER_COMMAND || printed >= BYTES_PER_COMMAND;
        Ok(is_over_budget.then_some(Stop::StillRunning))
    }

    /// Undoes up to so many steps. `None` if there are none.
    pub(super) fn back(&mut self, times: u64) -> Result<Option<Stop>, Failure> {
        let kept = self.undo_points.len().saturating_sub(times.try_into().unwrap_or(usize::MAX));
        let Some(&target) = self.undo_points.get(kept) else { return Ok(None) };
        let is_past = |it: &Machine<'_>| it.steps() > target || it.status().is_over();
        let mut undone = 0;
        while is_past(&self.machine) && self.machine.back() {
            undone += 1;
        }
        if is_past(&self.machine) {
            let Some(machine) = self.repeat_run(target)? else {
                // Ctrl-C cancels the command, so the steps that were undone are made again.
                for _ in 0..undone {
                    self.machine.step();
                }
                return Ok(Some(Stop::Interrupted));
            };
            self.machine = machine;
        }
        self.undo_points.truncate(kept);
        self.printed_bytes = self.machine.output().len();
        self.notes.extend(self.watches.refresh_all(&self.machine));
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
            if left.is_multiple_of(CHECK_INTERVAL) && self.console.take_interrupt() {
                return Ok(None);
            }
            machine.step();
        }
        Ok(Some(machine.with_history(HISTORY)))
    }

    fn add_undo_point(&mut self) {
        if self.undo_points.len() == UNDO_POINTS {
            self.undo_points.pop_front();
        }
        self.undo_points.push_back(self.machine.steps());
    }

    fn show_output(&mut self) -> Result<(), Failure> {
        let output = self.machine.output();
        let new_output = &output[self.printed_bytes..];
        self.printed_bytes = output.len();
        self.console.print(new_output)
    }
}

fn new_machine<'a>(code: &'a Code, config: &Config) -> Result<Machine<'a>, Failure> {
    let refused = |error| Failure::usage(error).help("ask for less with `--memory`");
    Ok(Machine::new(code, config).map_err(refused)?.with_history(HISTORY))
}
