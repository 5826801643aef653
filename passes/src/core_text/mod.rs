//! Reads core text, which [`write_core`] writes and a person can.
//!
//! ```text
//! slpc core 1
//! function int twice(int n) { return n + n; }
//! print(twice(21));
//! ```
//!
//! Whatever the reader accepts has passed the verifier, so every later pass can rely on it.

mod errors;
mod expressions;
mod functions;
mod header;
mod lexer;
mod names;
mod parser;
mod records;
mod statements;

pub use slpc_ir::core::write_core;
use slpc_ir::core::{Core, TEXT_HEADING};
use slpc_ir::limits::with_deep_stack;
use slpc_ir::{Diagnostic, ErrorCode, Source};

use self::lexer::{Lexer, Tokens};
use self::parser::Parser;

pub(crate) const CORE_EXTENSION: &str = "core";

/// What a `.core` file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoreFile {
    /// The program. Its spans point into the file.
    pub core: Core,
    /// The pass after which it was written, if it says.
    pub after: Option<String>,
}

/// Whether a text begins as core text does, of any version. Only comments may come first.
pub fn is_core_text(text: &str) -> bool {
    let mut tokens = Tokens::new(Lexer::new(text));
    TEXT_HEADING.split(' ').all(|word| tokens.take().text == word)
}

/// The pass after which a text says that it was written. Only its header is read.
pub(crate) fn written_after(text: &str) -> Option<String> {
    Parser::new(text).header().ok()?
}

/// Reads and verifies core text.
pub fn read_core(source: &Source) -> Result<CoreFile, Vec<Diagnostic>> {
    let mut parser = Parser::new(source.text());
    let after = parser.header().ok();
    if after.is_some() {
        with_deep_stack(|| parser.program());
    }
    let mut errors = parser.tokens.take_diagnostics();
    let core = parser.core;
    if !errors.is_empty() {
        errors.sort_by_key(Diagnostic::span);
        return Err(errors);
    }
    match core.check() {
        Ok(()) => Ok(CoreFile { core, after: after.flatten() }),
        Err(fault) => {
            Err(vec![Diagnostic::new(ErrorCode::MALFORMED_CORE, fault.message).at(fault.span, "")])
        }
    }
}
