//! Spends time on a hint only where someone will read it.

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
