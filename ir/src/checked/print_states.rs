//! Prints how each symbol went from declared to initialised to used, by line number.

use super::program::History;
use crate::resolved::print::Tags;
use crate::resolved::{Binding, Resolved};
use crate::{Dump, Source, Span};

pub(super) fn table(
    program: &Resolved,
    histories: &[(Binding, History)],
    source: &Source,
    dump: &mut Dump,
) {
    let tags = Tags::new(program);
    // A function's parameters and locals are indented under it.
    let name = |binding| match binding {
        Binding::Var(var) if program.owner(var).is_some() => format!("  {}", tags.tagged(binding)),
        Binding::Function(_) => format!("function {}", tags.tagged(binding)),
        _ => tags.tagged(binding),
    };
    let line = |span: Option<Span>| {
        span.map_or("-".to_owned(), |span| format!("line {}", source.line_of(span)))
    };
    let width =
        histories.iter().map(|&(binding, _)| name(binding).len()).max().unwrap_or(0).clamp(6, 28);
    let row = |[name, declared, initialised, used, state]: [&str; 5]| {
        format!("{name:<width$}  {declared:<10}  {initialised:<12}  {used:<10}  {state}")
    };
    dump.plain(row(["symbol", "declared", "initialised", "used", "final state"]));
    for &(binding, history) in histories {
        let span = binding.name(program).span;
        let state = match history {
            History { used: Some(_), .. } => "used",
            History { initialised: Some(_), may_stay_unset: false, .. } => "initialised",
            _ => "declared",
        };
        let declared = line(Some(span));
        let initialised = line(history.initialised);
        let used = line(history.used);
        dump.line(span, row([&name(binding), &declared, &initialised, &used, state]));
    }
}
