//! The source as the lexer cuts it: a card for each token, line by line.

use slpc_common::failure::Failure;
use slpc_ir::{Source, Span};
use slpc_passes::Lexeme;

use crate::draw::figure::{Arrangement, Card, Content, Figure, Panel, Row, Tone};
use crate::draw::output::MOST_CARDS;

/// With `within`, only the tokens inside those spans.
pub(in crate::draw) fn figure(
    source: &Source,
    tokens: &[Lexeme],
    within: Option<&[Span]>,
) -> Result<Figure, Failure> {
    let is_wanted =
        |token: &&Lexeme| within.is_none_or(|it| it.iter().any(|span| span.contains(token.span)));
    let (mut cards, mut starts, mut last_line) = (Vec::new(), Vec::new(), 0);
    let digits = source.line_count().to_string().len();
    for &Lexeme { kind, span, .. } in tokens.iter().filter(is_wanted).take(MOST_CARDS) {
        let line = source.line_of(span);
        if std::mem::replace(&mut last_line, line) != line {
            starts.push(cards.len());
            let number = Row::text(Content::Caption, &format!("{line:>digits$}"), None);
            cards.push(Card { tone: Tone::Bare, rows: vec![number] });
        }
        let text = Row::text(Content::Heading, source.slice(span), Some(span));
        let rows = vec![text, Row::text(Content::Caption, kind, Some(span))];
        cards.push(Card { tone: tone(kind), rows });
    }
    if cards.is_empty() {
        return Err(Failure::usage("the file has no tokens"));
    }
    let hint_if_too_large = match within {
        None => "draw one function with `--function`, or a shorter file",
        Some(_) => "put the lines that matter in a file of their own; they need not be a program",
    };
    let panels = vec![Panel::new(Arrangement::Lines(starts), cards, Vec::new())];
    Ok(Figure {
        title: "Tokens".to_owned(),
        panels,
        hint_if_too_large: hint_if_too_large.to_owned(),
    })
}

fn tone(kind: &str) -> Tone {
    match kind {
        "keyword" => Tone::Keyword,
        "name" => Tone::Accent,
        "number" => Tone::Leaf,
        "error" => Tone::Garbage,
        _ => Tone::Plain,
    }
}
