//! Reporting an error, and going on after it.

use slpc_ir::limits::DIAGNOSTICS_COUNTED;
use slpc_ir::{Diagnostic, ErrorCode};

use super::lexer::Kind;
use super::parser::{CORE_DEPTH, Failed, Parsed, Parser};
use crate::spelling::LookAlike;

impl Parser<'_> {
    #[cold]
    pub(super) fn unexpected(&mut self, wanted: &str) -> Failed {
        let error = self.unexpected_token(wanted);
        // Every open brace would complain of the same end.
        if self.tokens.next.kind == Kind::End { self.give_up(error) } else { self.fail(error) }
    }

    pub(super) fn unexpected_token(&self, wanted: &str) -> Diagnostic {
        let token = self.tokens.next;
        if let Some(typeset) = token.text.chars().next().and_then(LookAlike::of) {
            return typeset.error().at(token.span, "");
        }
        let shown: String = token.text.chars().take(40).flat_map(char::escape_debug).collect();
        let (found, span) = match token.kind {
            Kind::End => ("the end of the file".to_owned(), self.tokens.previous.last_byte()),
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

    #[cold]
    pub(super) fn too_deep(&mut self) -> Failed {
        let message = format!("the program nests more than {CORE_DEPTH} deep");
        let error = Diagnostic::new(ErrorCode::TREE_TOO_DEEP, message);
        self.give_up(error.at(self.tokens.previous, "the limit is passed here"))
    }

    pub(super) fn fail(&mut self, error: Diagnostic) -> Failed {
        if !self.has_given_up {
            self.errors.push(error);
        }
        self.has_given_up |= self.errors.len() == DIAGNOSTICS_COUNTED;
        Failed
    }

    /// Reports an error after which parsing can go straight on.
    pub(super) fn report(&mut self, error: Option<Diagnostic>) {
        error.into_iter().for_each(|error| _ = self.fail(error));
    }

    pub(super) fn give_up(&mut self, error: Diagnostic) -> Failed {
        let failed = self.fail(error);
        self.has_given_up = true;
        failed
    }

    /// Parses a statement, or skips it if it is broken. Fails only if reading cannot go on.
    pub(super) fn recovering<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        parse(self).map(Some).or_else(|Failed| self.recover().map(|()| None))
    }

    /// Skips to the end of a statement, or to the brace that ends its scope.
    fn recover(&mut self) -> Parsed<()> {
        let mut open = 0;
        while !self.has_given_up {
            match (self.tokens.next.text, open) {
                ("}", 0) | ("", _) => return Ok(()),
                ("{", _) => open += 1,
                ("}", _) => open -= 1,
                _ => {}
            }
            let last = self.tokens.take().text;
            let goes_on = ["else", ";", ")", ","].contains(&self.tokens.next.text);
            if open == 0 && (last == ";" || last == "}" && !goes_on) {
                return Ok(());
            }
        }
        Err(Failed)
    }
}
