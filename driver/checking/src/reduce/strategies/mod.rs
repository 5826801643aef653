//! The cuts that a text offers. A strategy lists all its cuts of one sort.
//!
//! No strategy needs to be right: a cut that spoils the program, or loses the fault, is not made.

mod classes;
mod constants;
mod declarations;
mod inlining;
mod lifting;
mod lines;
mod lists;
mod pruning;

use std::cmp::Reverse;
use std::io;

use super::cut::Cut;
use crate::text::{Notation, Outline, Tokens};

/// The strategies for a syntax tree. Those that gain most for a run of the compiler come first.
const FOR_TREES: &[fn(&Outline<'_>) -> Vec<Cut>] =
    &[pruning::items, pruning::statements, pruning::deep_expressions, pruning::expressions];

/// These look through the whole tree for each cut, so they are only for a short text.
const FOR_SMALL_TREES: &[fn(&Outline<'_>) -> Vec<Cut>] = &[
    declarations::parameters,
    classes::fields,
    classes::superclasses,
    inlining::variables_and_functions,
    pruning::parentheses,
    declarations::types,
    lifting::prints_for_calls,
    lifting::operations,
    lifting::locals,
    lifting::bodies,
];

const FOR_S_EXPRESSIONS: &[fn(&Tokens<'_>) -> Vec<Cut>] = &[lists::elements, lists::bindings];

const FOR_LINES: &[fn(&Tokens<'_>) -> Vec<Cut>] =
    &[lines::statements, lines::lines, lines::blocks, lines::pieces, lines::parameters];

const SHORT_TEXT_BYTES: usize = 16 << 10;

/// The cuts of one strategy that save about as many bytes. They tend to work or fail together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Class {
    strategy: usize,
    log2_of_bytes_saved: u32,
}

/// Whether a text is short enough for every strategy.
pub(super) fn offers_every_cut(text: &str) -> bool {
    text.len() <= SHORT_TEXT_BYTES
}

/// The first cut that `accept` takes. Each strategy offers its largest cuts first.
pub(super) fn find_cut(
    text: &str,
    notation: &Notation,
    accept: impl FnMut(&Cut, Class) -> io::Result<bool>,
) -> io::Result<Option<(Cut, Class)>> {
    let strategies = match notation {
        Notation::Dialect(parser) => {
            let Some(ast) = parser.parse(text) else { return Ok(None) };
            let outline = Outline::new(text, &ast);
            let costly = if offers_every_cut(text) { FOR_SMALL_TREES } else { &[] };
            let cuts = FOR_TREES.iter().chain(costly).map(|strategy| strategy(&outline));
            return first_accepted(cuts, accept);
        }
        Notation::SExpressions if offers_every_cut(text) => FOR_S_EXPRESSIONS,
        Notation::SExpressions => &FOR_S_EXPRESSIONS[..1],
        Notation::Lines(_) => FOR_LINES,
    };
    let tokens = Tokens::new(text, notation.lexicon());
    first_accepted(strategies.iter().map(|strategy| strategy(&tokens)), accept)
}

fn first_accepted(
    cuts_by_strategy: impl Iterator<Item = Vec<Cut>>,
    mut accept: impl FnMut(&Cut, Class) -> io::Result<bool>,
) -> io::Result<Option<(Cut, Class)>> {
    for (strategy, mut cuts) in cuts_by_strategy.enumerate() {
        cuts.sort_by_cached_key(|cut| Reverse(cut.bytes_saved()));
        for cut in cuts {
            let class = Class { strategy, log2_of_bytes_saved: cut.bytes_saved().max(1).ilog2() };
            if accept(&cut, class)? {
                return Ok(Some((cut, class)));
            }
        }
    }
    Ok(None)
}
