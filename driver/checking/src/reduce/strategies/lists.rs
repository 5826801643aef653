//! The cuts for a text in s-expressions, whose brackets are its syntax tree.

use std::ops::Range;

use crate::reduce::cut::{Cut, Kind};
use crate::text::{Edit, Tokens, is_name};

/// A list of at most this many tokens is replaced by each expression inside it, at any depth.
const SHORT_LIST_TOKENS: usize = 60;

/// An atom or a list, as the indices of its tokens.
type Element = Range<usize>;

/// Removes an element, or puts a constant or a part of it in its place.
pub(super) fn elements(tokens: &Tokens<'_>) -> Vec<Cut> {
    let ends = element_ends(tokens);
    let element_at = |start: usize| Some(start..ends[start]?);
    let mut cuts = Vec::new();
    for element in (0..tokens.count()).filter_map(element_at) {
        let place = tokens.place(element.clone());
        cuts.push(Cut::removal(place.clone()));
        cuts.push(Cut::constant(place.clone(), "1"));
        for (truth, constant) in [(true, "#t"), (false, "#f")] {
            cuts.push(Cut::new(Kind::Guess(truth), [Edit::replace(place.clone(), constant)]));
        }
        let parts: Vec<Element> = if element.len() <= SHORT_LIST_TOKENS {
            (element.start + 1..element.end).filter_map(element_at).collect()
        } else {
            children(&ends, &element)
        };
        cuts.extend(parts.into_iter().map(|part| Cut::hoist(place.clone(), tokens.place(part))));
    }
    cuts
}

/// Turns `(let ([x value]) body)` into `body`, with `value` in the place of each `x`.
pub(super) fn bindings(tokens: &Tokens<'_>) -> Vec<Cut> {
    let ends = element_ends(tokens);
    let inline = |start: usize| {
        let whole = start..ends[start]?;
        let [_keyword, bindings, body] = &children(&ends, &whole)[..] else { return None };
        let [binding] = &children(&ends, bindings)[..] else { return None };
        let [name, value] = &children(&ends, binding)[..] else { return None };
        let name = Some(tokens.word(name.start)).filter(|name| is_name(name))?;
        let value = &tokens.text[tokens.place(value.clone())];
        let mut cut = Cut::hoist(tokens.place(whole), tokens.place(body.clone()));
        let uses = body.clone().filter(|&index| tokens.word(index) == name);
        cut.edits.extend(uses.map(|index| Edit::replace(tokens.places[index].clone(), value)));
        Some(cut)
    };
    (0..tokens.count()).filter_map(inline).collect()
}

/// For each token at which an element starts, the index of the token after that element.
fn element_ends(tokens: &Tokens<'_>) -> Vec<Option<usize>> {
    let mut ends = vec![None; tokens.count()];
    let mut open_lists = Vec::new();
    for (index, word) in tokens.words().enumerate() {
        match word {
            "(" | "[" => open_lists.push(index),
            ")" | "]" => {
                if let Some(start) = open_lists.pop() {
                    ends[start] = Some(index + 1);
                }
            }
            _ => ends[index] = Some(index + 1),
        }
    }
    ends
}

/// The elements of a list. An atom has none.
fn children(ends: &[Option<usize>], list: &Element) -> Vec<Element> {
    let mut children = Vec::new();
    let mut start = list.start + 1;
    while start < list.end
        && let Some(end) = ends[start]
    {
        children.push(start..end);
        start = end;
    }
    children
}
