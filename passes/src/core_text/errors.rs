//! Reporting an error, and going on after it.

use slpc_ir::{Diagnostic, ErrorCode};

use super::lexer::Kind;
use super::parser::Parser;
use crate::kit::cursor::Recovery;
use crate::kit::{Failed, Parsed};
use crate::spelling::LookAlike;

impl Parser<'_> {
    #[cold]
    pub(super) fn unexpected(&mut self, wanted: &str) -> Failed {
        let error = self.unexpected_token(wanted);
        // At the end of the file, every open block would report the same error again.
        if self.tokens.at_end() { self.tokens.give_up(error) } else { self.fail(error) }
    }

    pub(super) fn unexpected_token(&self, wanted: &str) -> Diagnostic {
        let token = self.tokens.peek();
        if let Some(typeset) = token.text.chars().next().and_then(LookAlike::of) {
            return typeset.error().at(token.span, "");
        }
        let shown: String = token.text.chars().take(40).flat_map(char::escape_debug).collect();
        let (found, span) = match token.kind {
            Kind::End => {
                ("the end of the file".to_owned(), self.tokens.previous().span.last_byte())
            }
            _ => (format!("`{shown}`"), token.span),
        };
        let message = format!("expected {wanted}, but found {found}");
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, message).at(span, "");
        match wanted {
            "a name" if token.kind == Kind::Word => {
                error.help("a reserved word can be a name if it stands in backquotes")
            }
            _ => error,
        }
    }

    /// Reports an error that ends the current rule.
    pub(super) fn fail(&mut self, error: Diagnostic) -> Failed {
        self.tokens.report(error);
        Failed
    }

    /// Reports an error, if there is one, after which parsing can go straight on.
    pub(super) fn report(&mut self, error: Option<Diagnostic>) {
        if let Some(error) = error {
            self.tokens.report(error);
        }
    }

    /// Parses a statement, or skips it if it is broken. Fails only if reading cannot go on.
    pub(super) fn recovering<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if let Ok(parsed) = parse(self) {
            return Ok(Some(parsed));
        }
        self.skip_rest_of_statement();
        if self.tokens.has_given_up() { Err(Failed) } else { Ok(None) }
    }

    /// Skips to the end of a statement, or to the brace that ends its scope.
    fn skip_rest_of_statement(&mut self) {
        let outer_braces = self.tokens.open_braces();
        self.tokens.synchronise(|tokens| {
            let inner_braces = tokens.open_braces() - outer_braces;
            match (tokens.peek().text, inner_braces) {
                ("}", 0) => Recovery::ResumeHere,
                (";", 0) => Recovery::ResumeAfter,
                ("}", 1) => {
                    // A block ends the statement, unless the token after it carries that on.
                    let mut after = tokens.fork();
                    after.take();
                    let goes_on = ["else", ";", ")", ","].contains(&after.peek().text);
                    if goes_on { Recovery::Skip } else { Recovery::ResumeAfter }
                }
                _ => Recovery::Skip,
            }
        });
    }
}
