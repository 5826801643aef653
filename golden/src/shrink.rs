//! Cuts a failing case down to a size that can be read.

use std::time::{Duration, Instant};

use crate::case::Case;
use crate::mutate::tokens;

const PATIENCE: Duration = Duration::from_secs(10);

/// Removes lines, bracketed groups and tokens from `case` for as long as it still `fails`.
pub(crate) fn shrink(case: &Case, fails: impl Fn(&Case) -> bool) -> Case {
    let (mut best, start) = (case.clone(), Instant::now());
    loop {
        let before = best.text.len();
        // From the end, since a declaration can go only after its uses have.
        for at in (0..tokens(&best.text).len()).rev().take_while(|_| start.elapsed() < PATIENCE) {
            let mut smaller =
                cuts(&tokens(&best.text), at).into_iter().map(|text| Case { text, ..best.clone() });
            best = smaller.find(&fails).unwrap_or(best);
        }
        if best.text.len() == before {
            return best;
        }
    }
}

/// Shorter texts that differ from `tokens` at `at`.
fn cuts(tokens: &[&str], at: usize) -> Vec<String> {
    let Some(token) = tokens.get(at) else { return Vec::new() };
    let replace =
        |end: usize, new: &str| [&tokens[..at].concat(), new, &tokens[end..].concat()].concat();
    if at == 0 || tokens[at - 1].starts_with('\n') {
        let ends = balanced_ends(tokens, at).filter(|&end| tokens[end - 1].starts_with('\n'));
        return ends.take(3).map(|end| replace(end, "")).collect();
    }
    let group =
        balanced_ends(tokens, at).next().filter(|&end| token.starts_with('(') && end > at + 4);
    group.into_iter().flat_map(|end| ["1", "(1)", "true"].map(|new| replace(end, new))).collect()
}

/// Each place after `start` at which every bracket opened since is closed.
fn balanced_ends(tokens: &[&str], start: usize) -> impl Iterator<Item = usize> {
    let depths = tokens[start..].iter().scan(0_usize, |depth, token| {
        *depth += usize::from(token.starts_with(['(', '{']));
        *depth = depth.checked_sub(usize::from(token.starts_with([')', '}'])))?;
        Some(*depth)
    });
    (start + 1..).zip(depths).filter(|&(_, depth)| depth == 0).map(|(end, _)| end)
}
