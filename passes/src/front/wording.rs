//! Pieces of messages that several passes need.

use slpc_ir::limits::DIAGNOSTICS_SHOWN;

use crate::pipeline::pass::Context;

/// A hint may search the whole program, so only errors that are likely to be shown get one.
pub(super) fn worth_a_hint(cx: &Context<'_>) -> bool {
    cx.reported() < DIAGNOSTICS_SHOWN
}

/// The known name that `name` is most likely a slip for.
pub(super) fn nearest<'n>(
    cx: &Context<'_>,
    name: &str,
    known: impl Iterator<Item = &'n str>,
) -> Option<&'n str> {
    /// Comparing takes quadratic time, and nobody types a longer name.
    const LONGEST: usize = 64;
    /// The nearest scopes come first, and the name is not likely to be further away than this.
    const CANDIDATES: usize = 10_000;
    if !worth_a_hint(cx) || name.len() > LONGEST {
        return None;
    }
    let slips = (name.len() + 1) / 3;
    let distance = |other: &str| {
        if other.eq_ignore_ascii_case(name) { 0 } else { strsim::osa_distance(name, other) }
    };
    let similar = known.take(CANDIDATES).filter(|other| other.len().abs_diff(name.len()) <= slips);
    similar
        .map(|other| (distance(other), other))
        .filter(|&(far, _)| far <= slips)
        .min_by_key(|&(far, _)| far)
        .map(|(_, near)| near)
}

/// "1 argument", "2 arguments".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn wrong_count(callee: &str, expected: usize, given: usize) -> String {
    format!("`{callee}` takes {}, but is given {given}", counted(expected, "argument"))
}
