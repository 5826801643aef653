//! Turns the many errors that one forgotten brace causes into a single error.
//!
//! The grammar notices a missing `}` only at the end of the file, and everything up to there seems
//! to be in the wrong block. The indentation shows where the writer meant the block to end.

use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::lexer::Lexer;
use super::token::Kind;
use crate::kit::cursor::Lexer as _;

/// If the braces do not balance, keeps one error for that and drops those that follow from it.
/// `brace_missed_at` is the first offset at which the grammar needed a brace and found none.
pub(super) fn drop_follow_on_errors(
    text: &str,
    dialect: Dialect,
    brace_missed_at: Option<u32>,
    errors: &mut Vec<Diagnostic>,
) {
    let Some(imbalance) = find_imbalance(text, dialect) else { return };
    if let Imbalance::Unclosed { brace, first_outside } = imbalance
        && brace_missed_at.is_none_or(|offset| first_outside.start <= offset)
    {
        // The indentation shows the mistake no later than the grammar does, so it is believed.
        let count = errors.len();
        errors.retain(|error| error.span().is_none_or(|span| span.start < first_outside.start));
        if errors.len() < count {
            let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a `}` is missing")
                .at(first_outside, "by its indentation, this comes after the block")
                .at(brace, "this `{` is never closed");
            errors.push(error);
        }
    } else if let Some(offset) = brace_missed_at {
        let is_later = |error: &Diagnostic| error.span().is_some_and(|span| span.start > offset);
        // At least one error must stay, or the program would be accepted.
        if !errors.iter().all(is_later) {
            errors.retain(|error| !is_later(error));
        }
    }
}

/// How a text's braces fail to balance.
enum Imbalance {
    /// The indented lines after `brace` end without a `}`, and `first_outside` comes after them.
    Unclosed { brace: Span, first_outside: Span },
    /// Either a `{` is missing, or the indentation does not show where the missing `}` belongs.
    Unlocated,
}

struct OpenBlock {
    brace: Span,
    /// The indentation of the line on which the brace stands.
    indentation: usize,
    /// Whether some line in the block is indented further. If none is, indentation tells nothing.
    has_indented_line: bool,
}

impl OpenBlock {
    /// Whether a line with this indentation and first token comes after the block should have
    /// ended.
    fn should_have_ended(&self, indentation: usize, first: Kind) -> bool {
        let is_closing_line = first == Kind::CloseBrace && indentation == self.indentation;
        self.has_indented_line && indentation <= self.indentation && !is_closing_line
    }
}

fn find_imbalance(text: &str, dialect: Dialect) -> Option<Imbalance> {
    let mut lexer = Lexer::silent(text, dialect);
    let mut blocks: Vec<OpenBlock> = Vec::new();
    let mut first_unclosed = None;
    let mut indentation = 0;
    let mut previous_end = 0;
    for token in &mut lexer {
        let gap = text.get(previous_end..token.span.start as usize)?;
        previous_end = token.span.end as usize;
        if let Some((_, margin)) = gap.rsplit_once('\n') {
            indentation = margin.len();
            if let Some(block) = blocks.last_mut() {
                block.has_indented_line |= indentation > block.indentation;
                if first_unclosed.is_none() && block.should_have_ended(indentation, token.kind) {
                    let brace = block.brace;
                    first_unclosed = Some(Imbalance::Unclosed { brace, first_outside: token.span });
                }
            }
        }
        match token.kind {
            Kind::OpenBrace => {
                blocks.push(OpenBlock { brace: token.span, indentation, has_indented_line: false });
            }
            Kind::CloseBrace if blocks.is_empty() => return Some(Imbalance::Unlocated),
            Kind::CloseBrace => _ = blocks.pop(),
            _ => {}
        }
    }
    // A comment that is never closed may hide the missing braces, and it has its own error.
    if blocks.is_empty() || lexer.has_stopped_early() {
        return None;
    }
    Some(first_unclosed.unwrap_or(Imbalance::Unlocated))
}
