//! Pieces of messages that several passes need.

use slpc_ir::limits::DIAGNOSTICS_SHOWN;

use crate::pipeline::pass::Context;
use crate::spelling;

/// A hint may search the whole program, so only errors that are likely to be shown get one.
pub(super) fn worth_a_hint(cx: &Context<'_>) -> bool {
    cx.reported() < DIAGNOSTICS_SHOWN
}

/// The known name that `name` is most likely a slip for, if that is worth finding.
pub(super) fn nearest<'n>(
    cx: &Context<'_>,
    name: &str,
    known: impl Iterator<Item = &'n str>,
) -> Option<&'n str> {
    worth_a_hint(cx).then(|| spelling::nearest(name, known))?
}

/// "1 argument", "2 arguments".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn wrong_count(callee: &str, expected: usize, given: usize) -> String {
    format!("`{callee}` takes {}, but is given {given}", counted(expected, "argument"))
}
