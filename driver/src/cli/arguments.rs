//! Puts the command first among the arguments, so that options may stand anywhere.
//!
//! `slpc -O a.slp` becomes `slpc run -O a.slp`, and `slpc -O build a.slp` becomes
//! `slpc build -O a.slp`.

use std::ffi::OsString;
use std::path::Path;

use clap::{Arg, ArgMatches, Command};
use slpc_common::failure::Failure;
use slpc_common::typos::meant_command;

/// Reorders `arguments`, which begin with the program's name.
pub(crate) fn command_first(
    mut arguments: Vec<OsString>,
    grammar: &Command,
) -> Result<Vec<OsString>, Failure> {
    let Some(at) = first_operand(&arguments, grammar) else { return Ok(arguments) };
    let word = arguments[at].to_string_lossy();
    let command = if commands(grammar).any(|name| name == word) {
        arguments.remove(at)
    } else if let Some(meant) = mistyped(&word, grammar) {
        let failure = Failure::usage(format_args!("there is no file or command `{word}`"));
        return Err(failure.help(format_args!("did you mean `{} {meant}`?", grammar.get_name())));
    } else {
        "run".into()
    };
    arguments.insert(1, command);
    Ok(arguments)
}

/// Parses arguments whose command is first. clap would copy the global options into every command,
/// which is much of slpc's start, so it sees the others only when it has something to say.
pub(crate) fn parse(arguments: Vec<OsString>, grammar: Command) -> clap::error::Result<ArgMatches> {
    let named = arguments.get(1).and_then(|name| grammar.find_subcommand(name)).cloned();
    let narrow = named.map(|command| {
        let root = Command::new("slpc").args_override_self(true);
        root.args(grammar.get_arguments().cloned()).subcommand(command)
    });
    let matches = narrow.and_then(|it| it.try_get_matches_from(&arguments).ok());
    matches.map_or_else(|| grammar.try_get_matches_from(arguments), Ok)
}

fn commands(grammar: &Command) -> impl Iterator<Item = &str> {
    grammar.get_subcommands().map(Command::get_name).chain(["help"])
}

fn mistyped<'a>(word: &str, grammar: &'a Command) -> Option<&'a str> {
    if word.contains(['.', '/', '\\']) || Path::new(word).exists() {
        return None;
    }
    meant_command(word, &Vec::from_iter(commands(grammar)))
}

/// The position of the first argument that is neither an option nor an option's value.
fn first_operand(arguments: &[OsString], grammar: &Command) -> Option<usize> {
    let mut at = 1;
    loop {
        let word = arguments.get(at)?.to_string_lossy();
        // Before any command, these are about slpc as a whole.
        if matches!(&*word, "-h" | "--help" | "-V" | "--version") {
            return None;
        }
        if word == "-" || word == "--" || !word.starts_with('-') {
            return Some(at);
        }
        at += if value_follows(&word, grammar) { 2 } else { 1 };
    }
}

fn value_follows(option: &str, grammar: &Command) -> bool {
    let with_values = || {
        let all = grammar.get_subcommands().chain([grammar]).flat_map(Command::get_arguments);
        all.filter(|it| it.get_action().takes_values())
    };
    if let Some(name) = option.strip_prefix("--") {
        return with_values().filter_map(Arg::get_long).any(|long| long == name);
    }
    // In a cluster such as `-Om`, the first letter that takes a value takes the rest of the word.
    let takes_value = |letter| with_values().filter_map(Arg::get_short).any(|it| it == letter);
    option.find(takes_value) == Some(option.len() - 1)
}
