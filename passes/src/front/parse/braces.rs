//! Makes one error of a forgotten brace.
//!
//! The grammar misses a `}` only at the end of the file, and all that lies between seems to be in
//! the wrong place. The indentation shows where the writer meant the block to end.

use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::lexer::Lexer;
use super::token::Kind;

/// Where the braces do not balance, keeps one error for that and drops those that follow from it.
/// `stumble` is the first place where the parser wanted a brace and found none.
pub(super) fn drop_follow_on_errors(
    text: &str,
    dialect: Dialect,
    stumble: Option<u32>,
    errors: &mut Vec<Diagnostic>,
) {
    let Some(imbalance) = imbalance(text, dialect) else { return };
    let count = errors.len();
    match (imbalance, stumble) {
        (Imbalance::LeftOpen { open, outside }, _)
            if stumble.is_none_or(|at| outside.start <= at) =>
        {
            errors.retain(|error| error.span().is_none_or(|span| span.start < outside.start));
            if errors.len() < count {
                errors.push(
                    Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a `}` is missing")
                        .at(outside, "by its indentation, this comes after the block")
                        .at(open, "this `{` is never closed"),
                );
            }
        }
        (_, Some(at)) => {
            let is_later = |error: &Diagnostic| error.span().is_some_and(|span| span.start > at);
            if !errors.iter().all(is_later) {
                errors.retain(|error| !is_later(error));
            }
        }
        (_, None) => {}
    }
}

enum Imbalance {
    /// The first `{` whose indented lines end without a `}`, and the token there.
    LeftOpen { open: Span, outside: Span },
    /// A `{` is missing, or the indentation does not tell which `}` is.
    Unplaced,
}

struct Block {
    brace: Span,
    /// That of the line with the brace.
    indentation: usize,
    /// Whether a line inside stands further in. If none does, the indentation tells nothing.
    is_indented: bool,
}

fn imbalance(text: &str, dialect: Dialect) -> Option<Imbalance> {
    let (mut lexer, mut blocks, mut suspect) = (Lexer::new(text, dialect), Vec::new(), None);
    let (mut indentation, mut previous_end) = (0, 0);
    loop {
        let token = lexer.next();
        if token.kind == Kind::End {
            let is_open = !blocks.is_empty() && lexer.stopped_at.is_none();
            return is_open.then(|| suspect.unwrap_or(Imbalance::Unplaced));
        }
        let gap = text.get(previous_end..token.span.start as usize)?;
        previous_end = token.span.end as usize;
        if let Some((_, margin)) = gap.rsplit_once('\n') {
            indentation = margin.len();
            if let Some(block) = blocks.last_mut()
                && ends_before(block, token.kind, indentation)
            {
                suspect
                    .get_or_insert(Imbalance::LeftOpen { open: block.brace, outside: token.span });
            }
        }
        match token.kind {
            Kind::OpenBrace => {
                blocks.push(Block { brace: token.span, indentation, is_indented: false })
            }
            Kind::CloseBrace if blocks.pop().is_none() => return Some(Imbalance::Unplaced),
            _ => {}
        }
    }
}

/// Whether a line that begins so lies outside the block.
fn ends_before(block: &mut Block, first: Kind, indentation: usize) -> bool {
    block.is_indented |= indentation > block.indentation;
    let is_its_end = first == Kind::CloseBrace && indentation == block.indentation;
    block.is_indented && indentation <= block.indentation && !is_its_end
}
