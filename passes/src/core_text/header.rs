//! The lines before the program: the format's version, and how far compiling has got.

use slpc_ir::core::{Form, TEXT_HEADING, TEXT_VERSION};
use slpc_ir::{Diagnostic, ErrorCode, Span};

use super::lexer::Kind;
use super::parser::Parser;
use crate::kit::Parsed;

impl Parser<'_> {
    /// `header = "slpc" "core" NUMBER {("after" pass | "counted" | "without" form {"," form}) ";"}`
    ///
    /// Gives the pass.
    pub(super) fn header(&mut self) -> Parsed<Option<String>> {
        self.version()?;
        let mut after = None;
        loop {
            if self.tokens.eat("after") {
                after = Some(self.hyphenated()?.0);
            } else if self.tokens.eat("counted") {
                self.core.is_counted = true;
            } else if self.tokens.eat("without") {
                self.absent_form()?;
                while self.tokens.eat(",") {
                    self.absent_form()?;
                }
            } else {
                break;
            }
            self.expect(";")?;
        }
        if !self.core.is_counted {
            self.core.rule_out(Form::Counting);
        }
        Ok(after)
    }

    fn version(&mut self) -> Parsed<()> {
        let (start, wanted) = (self.tokens.here(), format!("{TEXT_HEADING} {TEXT_VERSION}"));
        let has_heading = TEXT_HEADING.split(' ').all(|word| self.tokens.eat(word));
        let version = self.tokens.take();
        let error = match version.kind {
            Kind::Number if has_heading && version.text == TEXT_VERSION.to_string() => {
                return Ok(());
            }
            Kind::Number if has_heading => {
                let message = "this version of core text is not one that this slpc reads";
                Diagnostic::new(ErrorCode::CORE_VERSION, message)
                    .at(version.span, "")
                    .help(format!("it reads `{wanted}`; a later version needs a later slpc"))
            }
            _ => Diagnostic::new(ErrorCode::CORE_VERSION, "core text must begin with its version")
                .at(start, "")
                .help(format!("make the first line `{wanted}`")),
        };
        Err(self.fail(error))
    }

    fn absent_form(&mut self) -> Parsed<()> {
        let (name, span) = self.hyphenated()?;
        let Some(&form) = Form::ALL.iter().find(|form| form.name() == name) else {
            let all: Vec<_> = Form::ALL.iter().map(|form| form.name()).collect();
            let error =
                Diagnostic::new(ErrorCode::UNDECLARED, format!("there is no form `{name}`"));
            return Err(self.fail(error.at(span, "").help(format!("they are {}", all.join(", ")))));
        };
        self.core.rule_out(form);
        Ok(())
    }

    /// `WORD {"-" WORD} | QUOTED`
    fn hyphenated(&mut self) -> Parsed<(String, Span)> {
        let (start, mut text) = (self.tokens.here(), String::new());
        while self.tokens.peek().kind == Kind::Word {
            text += self.tokens.take().text;
            if !self.tokens.eat("-") {
                return Ok((text, start.to(self.tokens.previous().span)));
            }
            text.push('-');
        }
        Ok((text + &self.spelling()?, start))
    }
}
