//! Guesses which command was meant by a word that names none.

use slpc_passes::kit::nearest;

/// The command that `word` is a misspelling of, or else the beginning of.
pub fn meant_command<'a>(word: &str, commands: &[&'a str]) -> Option<&'a str> {
    let is_abbreviated = |command: &&str| word.len() > 1 && command.starts_with(word);
    let commands = commands.iter().copied();
    nearest(word, commands.clone()).or_else(|| commands.clone().find(is_abbreviated))
}
