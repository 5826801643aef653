//! Finds a forgotten `}` by the indentation.
//!
//! The grammar misses a `}` only at the end of the file, and all that lies between seems to be in
//! the wrong place. The indentation shows where the writer meant the block to end.

use slpc_ir::{Diagnostic, Dialect, ErrorCode, Span};

use super::lexer::Lexer;
use super::token::Kind;

/// Replaces the errors that follow from a forgotten `}` with one that names it.
pub(super) fn blame_open_brace(text: &str, dialect: Dialect, errors: &mut Vec<Diagnostic>) {
    let Some((open, outside)) = left_open(text, dialect) else { return };
    let count = errors.len();
    errors.retain(|error| error.span().is_none_or(|span| span.start < outside.start));
    if errors.len() < count {
        errors.push(
            Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a `}` is missing")
                .at(outside, "by its indentation, this comes after the block")
                .at(open, "this `{` is never closed"),
        );
    }
}

struct Block {
    brace: Span,
    /// That of the line with the brace.
    indentation: usize,
    /// Whether a line inside stands further in. If none does, the indentation tells nothing.
    is_indented: bool,
}

/// If a `}` is missing: the first `{` whose indented lines end without one, and the token there.
fn left_open(text: &str, dialect: Dialect) -> Option<(Span, Span)> {
    let (mut lexer, mut blocks, mut suspect) = (Lexer::new(text, dialect), Vec::new(), None);
    let (mut indentation, mut previous_end) = (0, 0);
    loop {
        let token = lexer.next();
        if token.kind == Kind::End {
            return suspect.filter(|_| !blocks.is_empty() && lexer.stopped_at.is_none());
        }
        let gap = text.get(previous_end..token.span.start as usize)?;
        previous_end = token.span.end as usize;
        if let Some((_, margin)) = gap.rsplit_once('\n') {
            indentation = margin.len();
            if let Some(block) = blocks.last_mut()
                && ends_before(block, token.kind, indentation)
            {
                suspect.get_or_insert((block.brace, token.span));
            }
        }
        match token.kind {
            Kind::OpenBrace => {
                blocks.push(Block { brace: token.span, indentation, is_indented: false })
            }
            Kind::CloseBrace => _ = blocks.pop(),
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
