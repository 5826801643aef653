//! `--function NAME`, which narrows a figure to one function.

use indexmap::IndexSet;
use slpc_common::failure::Failure;
use slpc_common::render::printable::readable;

use crate::debugger::names::is_called;

/// How many functions a hint lists.
const LISTED: usize = 8;

/// Whether a part of the program is to be drawn. `function` is `None` for the program itself.
pub(super) fn is_wanted(function: Option<&str>, wanted: Option<&str>) -> bool {
    wanted.is_none_or(|wanted| function.is_some_and(|function| is_called(function, wanted)))
}

/// Fails if none of the `functions` is the one that is wanted.
pub(super) fn check<'a>(
    functions: impl Iterator<Item = &'a str> + Clone,
    wanted: Option<&str>,
) -> Result<(), Failure> {
    match wanted {
        Some(name) if !functions.clone().any(|function| is_called(function, name)) => {
            let failure = Failure::usage(readable(&format!("there is no function `{name}`")));
            Err(failure.help(match listed(functions) {
                Some(names) => readable(&format!("the program has {names}")),
                None => "the program has no functions".to_owned(),
            }))
        }
        _ => Ok(()),
    }
}

/// What to do about a figure that is too large.
pub(super) fn hint<'a>(functions: impl Iterator<Item = &'a str>, wanted: Option<&str>) -> String {
    match listed(functions) {
        Some(names) if wanted.is_none() => format!("draw one function with `--function`: {names}"),
        _ => "draw a smaller program; `--dump-after` prints one of any size".to_owned(),
    }
}

/// Such as `Tree`, or `Tree of fib`.
pub(super) fn title(subject: &str, wanted: Option<&str>) -> String {
    readable(&wanted.map_or(subject.to_owned(), |name| format!("{subject} of {name}")))
}

fn listed<'a>(functions: impl Iterator<Item = &'a str>) -> Option<String> {
    let names: IndexSet<_> = functions.collect();
    let first: Vec<_> = names.iter().take(LISTED).map(|name| format!("`{name}`")).collect();
    let rest = if names.len() > LISTED { ", ..." } else { "" };
    (!first.is_empty()).then(|| first.join(", ") + rest)
}
