//! Lays a program out afresh, without its comments. What fits on one line stays on one.

use std::collections::BTreeMap;

use pretty::{Arena, DocAllocator, DocBuilder};
use slpc_ir::Dialect;

use super::outline::Outline;
use super::tokens::{Tokens, is_name};

const WIDTH: usize = 80;
const INDENT: isize = 2;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Something that has begun and not yet ended.
enum Open {
    /// An item, which ends before the token with this index.
    Item(usize),
    Parenthesis,
    /// `{` or `let`.
    Block,
}

pub(crate) fn lay_out(outline: &Outline<'_>) -> String {
    let (docs, tokens) = (Arena::new(), &outline.tokens);
    let items = outline.lists().into_iter().flatten().map(|item| tokens.within(&item.place));
    let items: BTreeMap<_, _> = items.map(|indices| (indices.start, indices.end)).collect();
    let is_fool18 = outline.ast.rules.dialect == Dialect::Fool18;
    let (mut doc, mut outer) = (docs.nil(), Vec::<(Open, Doc<'_>)>::new());
    for (index, word) in tokens.words().enumerate() {
        let before = tokens.word(index.wrapping_sub(1));
        while let Some((open, start)) = outer.pop_if(|(open, _)| ends(open, index, word)) {
            doc = start
                + match open {
                    // There a function has no brackets around its statements.
                    Open::Item(_) if is_fool18 && !matches!(before, "}" | ";") => {
                        doc.nest(INDENT).group()
                    }
                    Open::Block => doc.nest(INDENT),
                    _ => doc.group(),
                };
            if !matches!(open, Open::Item(_)) {
                break;
            }
        }
        let may_break = items.contains_key(&index)
            || matches!(before, "{" | "let")
            || matches!(word, "}" | "in");
        doc += match (before, word) {
            ("", _) | ("{", "}") => docs.nil(),
            _ if may_break => docs.line(),
            _ if is_spaced(tokens, index) => docs.space(),
            _ => docs.nil(),
        };
        if let Some(&end) = items.get(&index) {
            outer.push((Open::Item(end), std::mem::replace(&mut doc, docs.nil())));
        }
        doc += docs.text(word);
        if let "(" | "{" | "let" = word {
            let open = if word == "(" { Open::Parenthesis } else { Open::Block };
            outer.push((open, std::mem::replace(&mut doc, docs.nil())));
        }
    }
    let doc = outer.into_iter().rfold(doc, |inner, (_, start)| start + inner.group());
    format!("{}\n", doc.group().pretty(WIDTH))
}

/// What stands before and after an expression in the shortest program that prints it.
pub(crate) fn printing(dialect: Dialect) -> [&'static str; 2] {
    match dialect {
        Dialect::Simple | Dialect::Slp => ["{ print ", "; }"],
        Dialect::Fool18 => ["let int x = ", "; in print(x);"],
        _ => ["print(", ");"],
    }
}

fn ends(open: &Open, index: usize, word: &str) -> bool {
    match open {
        Open::Item(end) => *end <= index,
        Open::Parenthesis => word == ")",
        Open::Block => matches!(word, "}" | "in"),
    }
}

/// Whether a space stands before the token with this index.
fn is_spaced(tokens: &Tokens<'_>, index: usize) -> bool {
    let [earlier, before, word] = [2, 1, 0].map(|back| tokens.word(index.wrapping_sub(back)));
    let is_operand = |word: &str| {
        is_name(word)
            || word.starts_with(|c: char| c.is_ascii_digit())
            || matches!(word, ")" | "}" | "true" | "false")
    };
    match (before, word) {
        (_, ")" | "," | ";" | "." | ":") | ("(" | "." | ":" | "!", _) => false,
        ("-", _) => is_operand(earlier),
        // `fun f:int (x:int)`
        (_, "(") => earlier == ":" || !(is_name(before) || before == "print"),
        _ => true,
    }
}
