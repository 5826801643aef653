//! The cuts for a text that has no tree: assembly, an added language, or a syntax error.
//!
//! Brackets, `;` and line ends stand in for the grammar.

use std::collections::BTreeMap;

use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Tokens, is_name};

/// How many ends are tried for a piece that starts at a given token.
const ENDS_TRIED: usize = 3;

/// Removes comments and whole lines: by halves, then by quarters, and at last one by one.
pub(super) fn lines(tokens: &Tokens<'_>) -> Vec<Cut> {
    let text = tokens.text;
    let mut boundaries = vec![0];
    boundaries.extend(text.match_indices('\n').map(|(newline, _)| newline + 1));
    boundaries.push(text.len());
    let line_count = boundaries.len() - 1;

    let mut cuts = Vec::new();
    let mut length = boundaries.len() / 2;
    while length > 0 {
        for first in (0..line_count).step_by(length) {
            let end = line_count.min(first + length);
            cuts.push(Cut::removal(boundaries[first]..boundaries[end]));
        }
        length /= 2;
    }
    cuts.extend(tokens.comments.iter().cloned().map(Cut::removal));
    cuts
}

/// Removes whatever looks like a statement or a declaration, or a few of them.
pub(super) fn statements(tokens: &Tokens<'_>) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for start in (0..tokens.count()).filter(|&start| may_start_statement(tokens, start)) {
        let ends = tokens.balanced_ends(start).filter(|&end| may_start_statement(tokens, end));
        cuts.extend(ends.take(ENDS_TRIED).map(|end| Cut::removal(tokens.place(start..end))));
    }
    cuts
}

/// Puts what is between braces in the place of the `if` or the loop that they belong to.
pub(super) fn blocks(tokens: &Tokens<'_>) -> Vec<Cut> {
    let hoist_block = |open: usize| {
        let end = tokens.balanced_ends(open).next().filter(|&end| end > open + 2)?;
        let start = (0..=open).rfind(|&index| may_start_statement(tokens, index))?;
        Some(Cut::hoist(tokens.place(start..end), tokens.place(open + 1..end - 1)))
    };
    (0..tokens.count()).filter(|&index| tokens.word(index) == "{").filter_map(hoist_block).collect()
}

/// Removes a few tokens or bracketed groups, puts a constant in their place, or takes their
/// brackets off.
pub(super) fn pieces(tokens: &Tokens<'_>) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for start in 0..tokens.count() {
        for (index, end) in tokens.balanced_ends(start).take(ENDS_TRIED).enumerate() {
            let place = tokens.place(start..end);
            cuts.push(Cut::removal(place.clone()));
            cuts.push(Cut::constant(place.clone(), "1"));
            let is_one_group = index == 0 && end > start + 2;
            if is_one_group {
                let inside = tokens.place(start + 1..end - 1);
                cuts.push(Cut::hoist(place, inside.clone()));
                cuts.extend(["true", "false"].map(|truth| {
                    Cut::new(Kind::Guess(truth == "true"), [Edit::replace(inside.clone(), truth)])
                }));
            }
        }
    }
    cuts
}

/// Removes a function's parameter, together with the matching argument of each call.
pub(super) fn parameters(tokens: &Tokens<'_>) -> Vec<Cut> {
    // For each name before a `(`, and each position in the list after it: the edits that remove it.
    let mut removals = BTreeMap::<(&str, usize), Vec<Edit>>::new();
    for open in 1..tokens.count() {
        let name = tokens.word_before(open);
        if tokens.word(open) != "(" || !is_name(name) {
            continue;
        }
        let mut start = open + 1;
        let ends = tokens.balanced_ends(start).filter(|&end| matches!(tokens.word(end), "," | ")"));
        for (position, end) in ends.enumerate() {
            // An element goes with the comma after it. The last goes with the one before it.
            let removed = match tokens.word(end) {
                "," => start..end + 1,
                _ if position > 0 => start - 1..end,
                _ => start..end,
            };
            let edit = Edit::remove(tokens.place(removed));
            removals.entry((name, position)).or_default().push(edit);
            start = end + 1;
        }
    }
    removals.into_values().map(|edits| Cut::new(Kind::Removal, edits)).collect()
}

fn may_start_statement(tokens: &Tokens<'_>, index: usize) -> bool {
    matches!(tokens.word_before(index), "" | ";" | "{" | "}" | "let" | "in")
}
