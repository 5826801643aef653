//! Finding the next statement after an error.

use super::parser::{Parsed, Parser};
use super::token::Kind;

/// What shows where an item of a list ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// A statement of Simple or SimpLanPlus ends with `;` or with its block.
    SemicolonOrBlock,
    /// A declaration of FOOL ends with `;`.
    Semicolon,
    /// Nothing ends a fool18 statement or a fool17 class, but the next is likely to begin a line.
    Line,
}

impl Parser<'_> {
    /// Parses one item of a list. After an error, skips the rest of it and gives `None`.
    pub(super) fn recovering<T>(
        &mut self,
        ending: Ending,
        item: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let (first, braces) = (self.token(), self.braces);
        self.statement_start = first.span.start;
        let parsed = item(self).ok();
        if parsed.is_none() {
            if self.token() == first && !self.at(Kind::Semicolon) {
                self.advance();
            }
            // The head of a `for` loop has semicolons of its own.
            while self.slice(first.span) == "for"
                && !matches!(self.token().kind, Kind::OpenBrace | Kind::CloseBrace | Kind::End)
                && !self.at_line_start()
            {
                self.advance();
            }
            self.skip_item(ending, braces);
            if self.token() == first {
                self.advance();
            }
            // What the skipping ran into is not a new error.
            if matches!(self.token().kind, Kind::End | Kind::Semicolon | Kind::CloseBrace) {
                self.quiet_until = Some(self.token().span.start);
            }
        }
        parsed
    }

    fn skip_item(&mut self, ending: Ending, braces: usize) {
        let mut lets = 0_usize;
        while !self.at(Kind::End) {
            let kind = self.token().kind;
            let outside = self.braces <= braces && lets == 0;
            let stops_before = match kind {
                Kind::CloseBrace => braces > 0,
                Kind::In => ending == Ending::Semicolon,
                Kind::Semicolon | Kind::Return | Kind::Class => ending == Ending::Line,
                Kind::Name | Kind::Print | Kind::If => {
                    ending == Ending::Line && self.at_line_start()
                }
                _ => false,
            };
            if outside && stops_before {
                return;
            }
            self.advance();
            let is_over = match kind {
                Kind::Semicolon => outside,
                Kind::CloseBrace => ending == Ending::SemicolonOrBlock && self.braces <= braces,
                _ => false,
            };
            if is_over && !self.at(Kind::Else) {
                return;
            }
            lets = (lets + usize::from(kind == Kind::Let))
                .saturating_sub(usize::from(kind == Kind::In));
        }
    }
}
