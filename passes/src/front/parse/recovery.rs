//! Error recovery in panic mode: after a syntax error, the parser skips to the next statement or
//! declaration. This file says which tokens mark that place in each dialect.

use super::parser::{Parser, has_line_break_between};
use super::token::{Kind, Token};
use crate::kit::Parsed;
use crate::kit::cursor::Recovery;

/// What ends each item in a list of statements or declarations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Terminator {
    /// A statement of Simple or SimpLanPlus ends with `;` or with its block.
    SemicolonOrBlock,
    /// A declaration of FOOL ends with `;`.
    Semicolon,
    /// No token ends a fool18 statement or a fool17 class, but the next one usually starts a line.
    LineEnd,
}

impl Parser<'_> {
    /// Parses one item of a list. After an error, it skips the rest of the item and gives `None`.
    pub(super) fn recovering<T>(
        &mut self,
        terminator: Terminator,
        item: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let first = self.peek();
        let outer_braces = self.tokens.open_braces();
        self.statement_start = first.span.start;
        let parsed = item(self).ok();
        if parsed.is_none() {
            self.recover(terminator, first, outer_braces);
        }
        parsed
    }

    /// Skips a broken item, which began with `first` when `outer_braces` braces were open.
    #[cold]
    fn recover(&mut self, terminator: Terminator, first: Token, outer_braces: usize) {
        // A `;` on its own is a whole item, so it is left to end the skipping below.
        if !self.at(Kind::Semicolon) {
            self.tokens.ensure_progress(first.span);
        }
        if self.slice(first.span) == "for" {
            self.skip_for_header();
        }
        self.skip_rest_of_item(terminator, outer_braces);
        self.tokens.ensure_progress(first.span);
        // The skipping may have run into the end of the list, which is not a new error.
        if matches!(self.peek().kind, Kind::End | Kind::Semicolon | Kind::CloseBrace) {
            self.tokens.ignore_errors_here();
        }
    }

    /// No dialect has `for`, but people write it. The semicolons in its header do not end it.
    fn skip_for_header(&mut self) {
        let text = self.text;
        self.tokens.synchronise(|tokens| {
            let at_brace = tokens.at(Kind::OpenBrace) || tokens.at(Kind::CloseBrace);
            let at_line_start = has_line_break_between(text, tokens.previous(), tokens.peek());
            if at_brace || at_line_start { Recovery::ResumeHere } else { Recovery::Skip }
        });
    }

    fn skip_rest_of_item(&mut self, terminator: Terminator, outer_braces: usize) {
        let text = self.text;
        // How many `let`s have been skipped whose `in` is still to come.
        let mut inner_lets = 0_usize;
        self.tokens.synchronise(|tokens| {
            let [current, next, ..] = *tokens.ahead();
            // A token inside one of the item's own blocks or `let`s does not end the item.
            let inner_braces = tokens.open_braces().saturating_sub(outer_braces);
            let is_top_level = inner_braces == 0 && inner_lets == 0;

            let follows_item = match current.kind {
                Kind::CloseBrace => outer_braces > 0,
                Kind::In => terminator == Terminator::Semicolon,
                Kind::Semicolon | Kind::Return | Kind::Class => terminator == Terminator::LineEnd,
                Kind::Name | Kind::Print | Kind::If => {
                    terminator == Terminator::LineEnd
                        && has_line_break_between(text, tokens.previous(), current)
                }
                _ => false,
            };
            if is_top_level && follows_item {
                return Recovery::ResumeHere;
            }

            let ends_item = match current.kind {
                Kind::Semicolon => is_top_level,
                Kind::CloseBrace => terminator == Terminator::SemicolonOrBlock && inner_braces <= 1,
                _ => false,
            };
            if ends_item && next.kind != Kind::Else {
                return Recovery::ResumeAfter;
            }

            match current.kind {
                Kind::Let => inner_lets += 1,
                Kind::In => inner_lets = inner_lets.saturating_sub(1),
                _ => {}
            }
            Recovery::Skip
        });
    }
}
