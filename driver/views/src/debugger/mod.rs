//! `slpc debug`: reads a command, moves the machine or looks at it, and answers.

mod breakpoints;
mod command;
mod condition;
mod console;
pub(crate) mod names;
mod runner;
mod show;
mod watches;

use slpc_ir::Source;
use slpc_ir::code::Code;
use slpc_passes::Language;
use slpc_passes::kit::counted;
use slpc_vm::Status;
use slpc_vm::lines::Lines;

use self::breakpoints::Breakpoints;
pub use self::command::repeats;
use self::command::{Command, Motion, Place, Query};
pub use self::console::Console;
use self::runner::{Runner, Stop};
use self::show::{ENDED, View};
use slpc_common::failure::Failure;
use slpc_common::render::message::{Level, Message};
use slpc_common::render::messages;
use slpc_common::render::printable::readable;
use slpc_common::settings::Settings;

/// Debugs a program until the user quits. It fails if the program then stands at a run-time error.
pub fn debug(
    console: &dyn Console,
    source: &Source,
    language: Language,
    code: &Code,
    settings: &Settings,
    breakpoints: &[usize],
) -> Result<(), Failure> {
    let lines = Lines::new(code, source);
    let runner = Runner::new(code, settings.config(language), &lines, console)?;
    let mut debugger = Debugger {
        breakpoints: Breakpoints::new(code, &lines),
        farewell: settings.farewell(language),
        colour: console.has_colour(),
        selected: 0,
        console,
        source,
        lines: &lines,
        runner,
    };
    debugger.start(breakpoints)?;
    while let Some(line) = console.read_line()? {
        match command::parse(&line) {
            Ok(None) => {}
            Ok(Some(Command::Quit)) => break,
            Ok(Some(command)) => debugger.execute(command)?,
            Err(mistake) => debugger.answer(Err(mistake))?,
        }
    }
    if debugger.runner.machine.trap().is_some() { Err(Failure::Trapped) } else { Ok(()) }
}

struct Debugger<'a> {
    console: &'a dyn Console,
    source: &'a Source,
    lines: &'a Lines<'a>,
    runner: Runner<'a>,
    breakpoints: Breakpoints<'a>,
    /// The call that `print`, `locals` and `finish` are about; 0 is the innermost.
    selected: usize,
    farewell: &'static str,
    colour: bool,
}

impl Debugger<'_> {
    fn start(&mut self, breakpoints: &[usize]) -> Result<(), Failure> {
        for &line in breakpoints {
            let reply = self.breakpoints.set(&Place::Line(line), None);
            self.answer(reply)?;
        }
        let stop = self.runner.start(&self.breakpoints)?;
        self.report(stop, false)
    }

    fn execute(&mut self, command: Command) -> Result<(), Failure> {
        let reply = match command {
            Command::Go(motion, times) => return self.go(motion, times),
            Command::Back(times) => match self.runner.back(times)? {
                Some(stop) => return self.report(stop, false),
                None => Err("there is no earlier step to go back to".to_owned()),
            },
            Command::Restart => return self.runner.reset().and_then(|()| self.start(&[])),
            Command::Break(Some(place)) => self.breakpoints.set(&place, None),
            Command::BreakIf(place, condition) => {
                let checked = self.breakpoints.check(&condition, &self.runner.machine);
                checked.and_then(|()| self.breakpoints.set(&place, Some(&condition)))
            }
            Command::Break(None) => Ok(self.breakpoints.list() + &self.runner.watches.list()),
            Command::Watch(name) => self.watch(name.as_deref()),
            Command::Delete(place) => self.delete(place),
            Command::Up(calls) => self.up(calls),
            Command::Down(_) if self.selected == 0 => Err("this is the innermost call".to_owned()),
            Command::Down(calls) => self.select_and_show_line(self.selected.saturating_sub(calls)),
            Command::Frame(call) => self.select_and_show_frame(call.unwrap_or(self.selected)),
            Command::Query(query) => self.query(&query),
            Command::Help => Ok(include_str!("help.txt").to_owned()),
            Command::Quit => return Ok(()),
        };
        self.answer(reply)
    }

    fn go(&mut self, motion: Motion, times: u64) -> Result<(), Failure> {
        let machine = &self.runner.machine;
        let refusal = match machine.status() {
            Status::Halted => ENDED,
            Status::Trapped(_) => "the program has stopped at an error; `back` undoes a step",
            _ if motion == Motion::Finish && machine.call_depth() <= self.selected => {
                "this is the program itself, not a call; `continue` runs it to its end"
            }
            _ => {
                // To finish the selected call, every call inside it must finish first.
                let times = if motion == Motion::Finish { self.selected as u64 + 1 } else { times };
                let stop = self.runner.go(motion, times, &self.breakpoints)?;
                return self.report(stop, motion == Motion::Instruction);
            }
        };
        self.answer(Err(refusal.to_owned()))
    }

    fn watch(&mut self, name: Option<&str>) -> Result<String, String> {
        let Runner { machine, watches, .. } = &mut self.runner;
        match name {
            None if watches.is_empty() => Ok("Nothing is watched.\n".to_owned()),
            None => Ok(watches.list()),
            Some(name) if names::object(machine, name).is_some() => {
                Err(readable(&format!("watch one of its fields, as `watch {name}.FIELD`")))
            }
            Some(name) => watches
                .add(machine, self.selected, name)
                .ok_or_else(|| self.view().explain_unknown(name)),
        }
    }

    fn delete(&mut self, place: Option<Place>) -> Result<String, String> {
        match place {
            Some(Place::Name(name)) if self.runner.watches.remove(&name) => {
                Ok(readable(&format!("Deleted the watch on {name}.")) + "\n")
            }
            Some(place) => self.breakpoints.delete(&place),
            None => {
                let watches = match self.runner.watches.clear() {
                    0 => String::new(),
                    1 => " and 1 watch".to_owned(),
                    count => format!(" and {count} watches"),
                };
                Ok(format!(
                    "Deleted {}{watches}.\n",
                    counted(self.breakpoints.clear(), "breakpoint")
                ))
            }
        }
    }

    fn up(&mut self, calls: usize) -> Result<String, String> {
        match self.view().outermost() {
            last if last == self.selected => {
                Err("this is the program itself; nothing called it".to_owned())
            }
            last => self.select_and_show_line(self.selected.saturating_add(calls).min(last)),
        }
    }

    /// Selects a call, and shows where it is.
    fn select_and_show_line(&mut self, call: usize) -> Result<String, String> {
        let place = View { selected: call, ..self.view() }.place_of_call()?;
        self.selected = call;
        Ok(place)
    }

    /// Selects a call, and shows its frame.
    fn select_and_show_frame(&mut self, call: usize) -> Result<String, String> {
        let frame = View { selected: call, ..self.view() }.frame()?;
        self.selected = call;
        Ok(frame)
    }

    fn query(&self, query: &Query) -> Result<String, String> {
        let view = self.view();
        match query {
            Query::Print(name) => view.print(name),
            Query::Locals => view.locals(),
            Query::Backtrace => view.backtrace(),
            Query::Registers => Ok(view.registers()),
            Query::Memory { start, end, hide_zeros } => view.memory(start, end, *hide_zeros),
            Query::Heap => Ok(view.heap()),
            Query::List(line) => view.list(*line, &self.breakpoints),
            Query::Disassemble(place) => view.disassemble(place.as_ref(), &self.breakpoints),
        }
    }

    /// Says why and where the machine has stopped.
    fn report(&mut self, stop: Stop, with_instruction: bool) -> Result<(), Failure> {
        self.selected = 0;
        for note in self.runner.notes.drain(..) {
            self.console.print(&(readable(&note) + ".\n"))?;
        }
        if let Some(trap) = self.runner.machine.trap() {
            for message in messages(self.source, &[trap.diagnostic(self.source)]) {
                self.console.report(&message);
            }
        } else if stop == Stop::Ended {
            self.console.print(self.farewell)?;
        }
        self.console.print(&self.view().stop(stop, with_instruction))
    }

    /// Prints a reply, or the reason why there is none. A mistake never ends the session.
    fn answer(&mut self, reply: Result<String, String>) -> Result<(), Failure> {
        match reply {
            Ok(text) => return self.console.print(&text),
            Err(mistake) => self.console.report(&Message::bare(Level::Error, &mistake)),
        }
        Ok(())
    }

    fn view(&self) -> View<'_> {
        let Debugger { source, lines, selected, colour, .. } = *self;
        let Runner { machine, code, .. } = &self.runner;
        View { machine, code, source, lines, selected, colour }
    }
}
