//! The cuts for a text that has no tree: assembly, an added language, or a syntax error.
//!
//! Brackets, `;` and line ends stand in for the grammar.

use super::cut::{Cut, Kind};
use crate::text::{Edit, Place, Tokens};

/// How many ends are tried for a piece that starts at a token.
const ENDS: usize = 3;

const DEEPEST_INDENT: usize = 10;

/// Removes comments, and whole lines: by halves, then by quarters, and at last one by one.
pub(super) fn lines(tokens: &Tokens<'_>) -> Vec<Cut> {
    let text = tokens.text;
    let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
    let starts: Vec<_> = [0].into_iter().chain(breaks).chain([text.len()]).collect();
    let lengths = std::iter::successors(Some(starts.len() / 2), |length| Some(length / 2));
    let runs = lengths.take_while(|&length| length > 0).flat_map(|length| {
        let starts = &starts;
        (0..starts.len() - 1)
            .step_by(length)
            .map(move |at| starts[at]..starts[(at + length).min(starts.len() - 1)])
    });
    runs.chain(tokens.comments.iter().cloned()).map(removal).collect()
}

/// Removes whatever looks like a statement or a declaration.
pub(super) fn statements(tokens: &Tokens<'_>) -> Vec<Cut> {
    let is_edge = |index| is_edge(tokens, index);
    let starts = (0..tokens.places.len()).filter(|&start| is_edge(start));
    let pieces = starts.flat_map(|start| {
        tokens
            .balanced_ends(start)
            .filter(|&end| is_edge(end))
            .take(ENDS)
            .map(move |end| start..end)
    });
    pieces.map(|piece| removal(tokens.place(piece))).collect()
}

/// Removes a few tokens or bracketed groups, puts `1` in their place, or takes their brackets off.
pub(super) fn pieces(tokens: &Tokens<'_>) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for start in 0..tokens.places.len() {
        for (count, end) in tokens.balanced_ends(start).take(ENDS).enumerate() {
            let place = tokens.place(start..end);
            cuts.push(removal(place.clone()));
            cuts.push(Cut::new(Kind::Constant, [Edit::replace(place.clone(), "1")]));
            if count == 0 && end > start + 2 {
                cuts.push(Cut::hoist(place, tokens.place(start + 1..end - 1)));
            }
        }
    }
    cuts
}

/// Puts what is between braces in the place of the `if` or the loop that they belong to.
pub(super) fn blocks(tokens: &Tokens<'_>) -> Vec<Cut> {
    let opens = (0..tokens.places.len()).filter(|&index| tokens.word(index) == "{");
    let cuts = opens.filter_map(|open| {
        let end = tokens.balanced_ends(open).next().filter(|&end| end > open + 2)?;
        let start = (0..=open).rfind(|&index| is_edge(tokens, index))?;
        Some(Cut::hoist(tokens.place(start..end), tokens.place(open + 1..end - 1)))
    });
    cuts.collect()
}

/// Whether a statement may start at this token.
fn is_edge(tokens: &Tokens<'_>, index: usize) -> bool {
    matches!(tokens.word(index.wrapping_sub(1)), "" | ";" | "{" | "}" | "let" | "in")
}

/// The text without the empty lines and the spaces that cuts leave, and indented by its braces.
pub(super) fn tidied(text: &str) -> String {
    let (mut tidied, mut depth) = (String::new(), 0_usize);
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let outer = depth.saturating_sub(line.trim_start().starts_with('}').into());
        tidied += &"  ".repeat(outer.min(DEEPEST_INDENT));
        for (index, word) in line.split_whitespace().enumerate() {
            let is_joined = word.starts_with([';', ',', ')', ']']) || tidied.ends_with(['(', '[']);
            tidied.extend([if index == 0 || is_joined { "" } else { " " }, word]);
        }
        tidied.push('\n');
        depth = (depth + line.matches('{').count()).saturating_sub(line.matches('}').count());
    }
    tidied
}

fn removal(place: Place) -> Cut {
    Cut::new(Kind::Removal, [Edit::remove(place)])
}
