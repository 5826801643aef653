//! Lays a program of a dialect out afresh, without its comments. What fits on one line stays on one.

use std::collections::BTreeMap;

use pretty::{Arena, DocAllocator, DocBuilder};
use slpc_ir::Dialect;

use super::outline::Outline;
use super::tokens::{Tokens, is_name};

pub(super) const WIDTH: usize = 80;
const INDENT: isize = 2;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A construct that has begun and has not ended yet.
#[derive(Clone, Copy)]
enum Open {
    /// A declaration or a statement, which ends before the token with this index.
    Item {
        end: usize,
    },
    Parenthesis,
    /// `{` or `let`.
    Block,
}

impl Open {
    fn ends_at(self, index: usize, word: &str) -> bool {
        match self {
            Open::Item { end } => end <= index,
            Open::Parenthesis => word == ")",
            Open::Block => matches!(word, "}" | "in"),
        }
    }
}

pub(super) fn lay_out(outline: &Outline<'_>) -> String {
    let tokens = &outline.tokens;
    let items = outline.lists().into_iter().flatten().map(|item| tokens.indices_in(&item.place));
    let item_ends: BTreeMap<_, _> = items.map(|indices| (indices.start, indices.end)).collect();
    let is_fool18 = outline.ast.rules.dialect == Dialect::Fool18;

    let docs = Arena::new();
    // `doc` is the text of the innermost open construct. Each entry of `open` holds a construct
    // and the text before it.
    let mut doc = docs.nil();
    let mut open: Vec<(Open, Doc<'_>)> = Vec::new();
    for (index, word) in tokens.words().enumerate() {
        let previous = tokens.word_before(index);
        while let Some((construct, before)) = open.pop_if(|(it, _)| it.ends_at(index, word)) {
            let finished = match construct {
                // A function of fool18 has no braces, so it indents its statements itself.
                Open::Item { .. } if is_fool18 && !matches!(previous, "}" | ";") => {
                    doc.nest(INDENT).group()
                }
                Open::Block => doc.nest(INDENT),
                _ => doc.group(),
            };
            doc = before + finished;
            // Several items can end together, but a bracket closes only one construct.
            if !matches!(construct, Open::Item { .. }) {
                break;
            }
        }

        let may_break = item_ends.contains_key(&index)
            || matches!(previous, "{" | "let")
            || matches!(word, "}" | "in");
        doc += match (previous, word) {
            ("", _) | ("{", "}") => docs.nil(),
            _ if may_break => docs.line(),
            _ if has_space_before(tokens, index) => docs.space(),
            _ => docs.nil(),
        };

        if let Some(&end) = item_ends.get(&index) {
            open.push((Open::Item { end }, std::mem::replace(&mut doc, docs.nil())));
        }
        doc += docs.text(word);
        if let "(" | "{" | "let" = word {
            let construct = if word == "(" { Open::Parenthesis } else { Open::Block };
            open.push((construct, std::mem::replace(&mut doc, docs.nil())));
        }
    }
    let whole = open.into_iter().rfold(doc, |inner, (_, before)| before + inner.group());
    format!("{}\n", whole.group().pretty(WIDTH))
}

/// The text before and after an expression, in the shortest program that prints it.
pub(crate) fn print_frame(dialect: Dialect) -> [&'static str; 2] {
    match dialect {
        Dialect::Simple | Dialect::Slp => ["{ print ", "; }"],
        Dialect::Fool18 => ["let int x = ", "; in print(x);"],
        _ => ["print(", ");"],
    }
}

fn has_space_before(tokens: &Tokens<'_>, index: usize) -> bool {
    let previous = tokens.word_before(index);
    let before_previous = tokens.word_before(index.saturating_sub(1));
    match (previous, tokens.word(index)) {
        (_, ")" | "," | ";" | "." | ":") | ("(" | "." | ":" | "!", _) => false,
        // A `-` after an operand subtracts. Any other is a sign.
        ("-", _) => ends_an_operand(before_previous),
        // The parameters in `fun f:int (x:int)` stand apart, and the arguments in `f(x)` do not.
        (_, "(") => before_previous == ":" || !(is_name(previous) || previous == "print"),
        _ => true,
    }
}

fn ends_an_operand(word: &str) -> bool {
    is_name(word)
        || word.starts_with(|c: char| c.is_ascii_digit())
        || matches!(word, ")" | "}" | "true" | "false")
}
