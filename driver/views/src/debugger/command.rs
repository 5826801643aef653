//! The debugger's commands, and how a line of input becomes one.

use slpc_common::render::printable::readable;
use slpc_common::typos::meant_command;

use super::condition::Condition;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Command {
    /// A motion, so many times.
    Go(Motion, u64),
    Back(u64),
    Restart,
    Break(Option<Place>),
    BreakIf(Place, Condition),
    Watch(Option<String>),
    Delete(Option<Place>),
    Frame(Option<usize>),
    /// So many calls outwards.
    Up(usize),
    Down(usize),
    Query(Query),
    Help,
    Quit,
}

/// How far the machine is to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Instruction,
    Step,
    Next,
    Finish,
    Continue,
}

/// A command that changes nothing.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Query {
    Print(String),
    Locals,
    Backtrace,
    Registers,
    Memory { start: String, end: String, hide_zeros: bool },
    Heap,
    List(Option<usize>),
    Disassemble(Option<Place>),
}

/// Where a breakpoint is wanted.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Place {
    Line(usize),
    /// A function or a label; for `delete`, also what is watched.
    Name(String),
}

/// Each command's usage, which begins with its name, and its other spellings.
const COMMANDS: &[(&str, &[&str])] = &[
    ("continue", &["c", "cont", "run"]),
    ("step [N]", &["s"]),
    ("next [N]", &["n"]),
    ("finish", &["fin"]),
    ("stepi [N]", &["si"]),
    ("back [N]", &[]),
    ("restart", &[]),
    ("break [PLACE] [if NAME == N]", &["b", "br"]),
    ("watch [NAME]", &["w"]),
    ("delete [PLACE]", &["d", "del"]),
    ("print NAME", &["p"]),
    ("locals", &[]),
    ("backtrace", &["bt", "where"]),
    ("frame [N]", &["f"]),
    ("up [N]", &[]),
    ("down [N]", &[]),
    ("regs", &["r", "registers"]),
    ("mem START END [!]", &["m", "memory"]),
    ("heap", &[]),
    ("list [LINE]", &["l"]),
    ("disassemble [PLACE]", &["dis", "disas"]),
    ("help", &["h", "?"]),
    ("quit", &["q", "exit"]),
];

/// Reads a line. `None` if it is empty, or a comment that starts with `#`.
pub(super) fn parse(line: &str) -> Result<Option<Command>, String> {
    // The `!` of `mem` is a word of its own, even without a space before it.
    let line =
        line.trim_end().strip_suffix('!').map_or(line.to_owned(), |rest| format!("{rest} !"));
    let words: Vec<_> = line.split_whitespace().collect();
    let Some((word, arguments)) = words.split_first().filter(|(it, _)| !it.starts_with('#')) else {
        return Ok(None);
    };
    let word = word.to_lowercase();
    let (usage, _) = COMMANDS
        .iter()
        .find(|(usage, others)| name(usage) == word || others.contains(&word.as_str()))
        .ok_or_else(|| unknown(&word))?;
    match with_arguments(name(usage), arguments) {
        None => Err(format!("cannot read `{}`; write `{usage}`", readable(&words.join(" ")))),
        command => Ok(command),
    }
}

/// Whether an empty line after this one should do the same again.
pub fn repeats(line: &str) -> bool {
    matches!(parse(line), Ok(Some(Command::Go(..) | Command::Back(_))))
}

fn with_arguments(name: &str, arguments: &[&str]) -> Option<Command> {
    let times = || optional(arguments, |it| it.parse::<u64>().ok().filter(|&times| times > 0));
    let go = |motion| Some(Command::Go(motion, times()?.unwrap_or(1)));
    let number = || optional(arguments, |it| it.parse().ok());
    Some(match (name, arguments) {
        ("continue", []) => go(Motion::Continue)?,
        ("finish", []) => go(Motion::Finish)?,
        ("step", _) => go(Motion::Step)?,
        ("next", _) => go(Motion::Next)?,
        ("stepi", _) => go(Motion::Instruction)?,
        ("back", _) => Command::Back(times()?.unwrap_or(1)),
        ("restart", []) => Command::Restart,
        ("break", [at, "if", condition @ ..]) => {
            Command::BreakIf(place(at)?, Condition::parse(&condition.join(" "))?)
        }
        ("watch", _) => Command::Watch(optional(arguments, |it| Some(it.to_owned()))?),
        ("up", _) => Command::Up(times()?.unwrap_or(1).try_into().ok()?),
        ("down", _) => Command::Down(times()?.unwrap_or(1).try_into().ok()?),
        ("disassemble", _) => Command::Query(Query::Disassemble(optional(arguments, place)?)),
        ("break", _) => Command::Break(optional(arguments, place)?),
        ("delete", _) => Command::Delete(optional(arguments, place)?),
        ("frame", _) => Command::Frame(number()?),
        ("print", [name]) => Command::Query(Query::Print((*name).to_owned())),
        ("locals", []) => Command::Query(Query::Locals),
        ("backtrace", []) => Command::Query(Query::Backtrace),
        ("regs", []) => Command::Query(Query::Registers),
        ("mem", [start, end] | [start, end, "!"]) => Command::Query(Query::Memory {
            start: (*start).to_owned(),
            end: (*end).to_owned(),
            hide_zeros: arguments.len() == 3,
        }),
        ("heap", []) => Command::Query(Query::Heap),
        ("list", _) => Command::Query(Query::List(number()?)),
        ("help", _) => Command::Help,
        ("quit", []) => Command::Quit,
        _ => return None,
    })
}

/// Reads an argument that may be left out. Gives `Some(None)` if it is, and `None` if it is wrong.
fn optional<T>(arguments: &[&str], read: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
    match arguments {
        [] => Some(None),
        [argument] => read(argument).map(Some),
        _ => None,
    }
}

fn place(word: &str) -> Option<Place> {
    if word.starts_with(|c: char| c.is_alphabetic() || "_$@".contains(c)) {
        return Some(Place::Name(word.to_owned()));
    }
    word.parse().ok().map(Place::Line)
}

fn name(usage: &str) -> &str {
    usage.split_once(' ').map_or(usage, |(name, _)| name)
}

fn unknown(word: &str) -> String {
    let word = readable(word);
    let names: Vec<_> = COMMANDS.iter().map(|(usage, _)| name(usage)).collect();
    match meant_command(&word, &names) {
        Some(meant) => format!("there is no command `{word}`; did you mean `{meant}`?"),
        None => format!("there is no command `{word}`; `help` lists them"),
    }
}
