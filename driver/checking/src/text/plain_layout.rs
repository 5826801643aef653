//! Lays out the texts that have no syntax tree.

use pretty::{Arena, DocAllocator};

use super::layout::WIDTH;
use super::tokens::Tokens;

/// Deeper levels are indented no further, or a deep text would be mostly spaces.
const DEEPEST_INDENT: usize = 10;

/// The same lines without the blank ones and the spaces that cuts leave, indented by their braces.
pub(super) fn lines(text: &str) -> String {
    let mut result = String::new();
    let mut depth = 0_usize;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let indent = if line.starts_with('}') { depth.saturating_sub(1) } else { depth };
        result += &"  ".repeat(indent.min(DEEPEST_INDENT));
        for (index, word) in line.split_whitespace().enumerate() {
            let is_attached =
                word.starts_with([';', ',', ')', ']']) || result.ends_with(['(', '[']);
            if index > 0 && !is_attached {
                result.push(' ');
            }
            result += word;
        }
        result.push('\n');
        depth = (depth + line.matches('{').count()).saturating_sub(line.matches('}').count());
    }
    result
}

/// Lists without their comments. A list that does not fit on its line keeps its first two elements
/// there, and any `: type` after them, and gets a line for each of the others.
pub(super) fn s_expressions(tokens: &Tokens<'_>) -> String {
    let docs = Arena::<()>::new();
    let mut list = docs.nil();
    let mut elements = 0;
    // For each list around this place: its text so far, and how many elements that has.
    let mut outer_lists = Vec::new();
    for (index, word) in tokens.words().enumerate() {
        if let ")" | "]" = word
            && let Some((outer, outer_elements)) = outer_lists.pop()
        {
            let indent = if outer_lists.len() < DEEPEST_INDENT { 2 } else { 0 };
            list = outer + (list + docs.text(word)).nest(indent).group();
            elements = outer_elements;
            continue;
        }
        list += match elements {
            0 => docs.nil(),
            _ if outer_lists.is_empty() => docs.hardline(),
            _ if elements == 1 || word == ":" || tokens.word_before(index) == ":" => docs.space(),
            _ => docs.line(),
        };
        elements += 1;
        if let "(" | "[" = word {
            outer_lists.push((std::mem::replace(&mut list, docs.nil()), elements));
            elements = 0;
        }
        list += docs.text(word);
    }
    let whole = outer_lists.into_iter().rfold(list, |inner, (outer, _)| outer + inner);
    format!("{}\n", whole.pretty(WIDTH))
}
