//! Runs a program up to the moment at which its memory is to be drawn.

use slpc_common::failure::Failure;
use slpc_common::render::printable::readable;
use slpc_ir::Source;
use slpc_ir::code::Code;
use slpc_passes::kit::counted;
use slpc_vm::lines::{Arrival, Follower, Lines};
use slpc_vm::{Config, Machine, Status};

use super::narrowing::{self, is_wanted};
use crate::debugger::names::function_at;

/// How long the search goes on, unless `--max-steps` says otherwise.
const MOST_STEPS: u64 = 20_000_000;

pub(in crate::draw) struct Moment<'a> {
    /// Without a line, it is the run-time error, or else the last line that runs.
    pub(in crate::draw) line: Option<usize>,
    /// Which of the times that the line runs, from 1.
    pub(in crate::draw) visit: u64,
    /// Without a line, only the lines of this function count.
    pub(in crate::draw) function: Option<&'a str>,
}

pub(in crate::draw) struct Stopped<'a> {
    pub(super) machine: Machine<'a>,
    pub(super) code: &'a Code,
    pub(super) source: &'a Source,
    /// The moment, in words.
    pub(super) when: String,
}

impl Moment<'_> {
    pub(in crate::draw) fn reach<'a>(
        &self,
        code: &'a Code,
        source: &'a Source,
        config: &Config,
    ) -> Result<Stopped<'a>, Failure> {
        let lines = Lines::new(code, source);
        if lines.is_compiled() {
            let entries: Vec<_> = code.info().functions.iter().collect();
            narrowing::check(
                entries.iter().filter_map(|it| function_at(code.info(), it.0)),
                self.function,
            )?;
        }
        let wanted = self
            .line
            .map(|line| lines.first_with_code(line))
            .transpose()
            .map_err(Failure::usage)?;
        let mut config = config.clone();
        config.max_steps.get_or_insert(MOST_STEPS);
        let new_machine = || Machine::new(code, &config).map_err(Failure::usage);
        let mut machine = new_machine()?;
        let mut visits = 0;
        // The last line that could be the moment, and the step at which it began.
        let mut last = None;
        let mut follower = Follower::new(&lines, &machine);
        let mut arrival = lines.start(machine.pc()).map(Arrival::Line);
        while !machine.status().is_over() {
            if let Some(Arrival::Line(line)) = arrival {
                visits += u64::from(Some(line) == wanted);
                if visits == self.visit {
                    return Ok(Stopped { machine, code, source, when: before(line, visits) });
                }
                if !lines.is_compiled()
                    || is_wanted(function_at(code.info(), machine.pc()), self.function)
                {
                    last = Some((line, machine.steps()));
                }
            }
            machine.step();
            arrival = follower.arrival(&machine);
        }
        if let Some(line) = wanted {
            return Err(never_reached(line, visits, &machine));
        }
        if let Some(trap) = machine.trap().filter(|_| self.function.is_none()) {
            let when = format!("at line {}: {trap}", lines.line(machine.pc()));
            return Ok(Stopped { machine, code, source, when });
        }
        let (line, steps) = last.ok_or_else(|| match self.function {
            Some(name) => Failure::usage(readable(&format!("`{name}` never runs"))),
            None => Failure::usage("the program has no line that runs"),
        })?;
        // A run never varies, so a new machine reaches the same state in as many steps.
        machine = new_machine()?;
        for _ in 0..steps {
            machine.step();
        }
        Ok(Stopped { machine, code, source, when: before(line, 1) })
    }
}

fn before(line: usize, visit: u64) -> String {
    match visit {
        ..=1 => format!("before line {line}"),
        _ => format!("before line {line}, visit {visit}"),
    }
}

fn never_reached(line: usize, visits: u64, machine: &Machine<'_>) -> Failure {
    let failure = Failure::usage(match visits {
        0 => format!("line {line} never runs"),
        _ => format!("line {line} runs only {}", counted(visits as usize, "time")),
    });
    match machine.status() {
        Status::Trapped(kind) => failure.help(format_args!("the run stops before that: {kind}")),
        _ => failure,
    }
}
